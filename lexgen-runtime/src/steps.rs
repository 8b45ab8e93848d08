//! Counts the bytes that lexers look at, so that tests can show linear time without a clock. Loops throughout the
//! library call [`count`], which does nothing without the feature `__count-steps`.

#[cfg(feature = "__count-steps")]
std::thread_local! {
    static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
pub(crate) fn count(_steps: usize) {
    #[cfg(feature = "__count-steps")]
    STEPS.set(STEPS.get() + _steps);
}

/// Counts a pass that takes a word or a vector at a time, at one step for eight bytes.
#[inline(always)]
pub(crate) fn count_in_bulk(bytes: usize) {
    count(bytes.div_ceil(8));
}

/// The steps on this thread since the last call.
#[cfg(feature = "__count-steps")]
pub fn take() -> usize {
    STEPS.take()
}

/// Runs `work` without adding to this thread's count. Returns its result and its steps.
#[cfg(feature = "std")]
pub(crate) fn uncounted<R>(work: impl FnOnce() -> R) -> (R, usize) {
    #[cfg(feature = "__count-steps")]
    {
        let before = take();
        (work(), STEPS.replace(before))
    }
    #[cfg(not(feature = "__count-steps"))]
    (work(), 0)
}
