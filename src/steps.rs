//! Counts the bytes that lexers look at, so that tests can show linear time without a clock.

#[cfg(feature = "__count-steps")]
std::thread_local! {
    static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
pub(crate) fn count(_steps: usize) {
    #[cfg(feature = "__count-steps")]
    STEPS.set(STEPS.get() + _steps);
}

/// The steps on this thread since the last call.
#[cfg(feature = "__count-steps")]
pub fn take() -> usize {
    STEPS.take()
}
