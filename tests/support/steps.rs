//! The library's count of steps. Users' builds have none, and nor do the tests of such a build.

/// Whether [`take_steps`] can be called.
pub const COUNTS_STEPS: bool = cfg!(feature = "count-steps");

/// The steps on this thread since the last call.
pub fn take_steps() -> usize {
    #[cfg(feature = "count-steps")]
    return lexgen::__private::take_steps();
    #[cfg(not(feature = "count-steps"))]
    panic!("this test needs the feature `count-steps`")
}
