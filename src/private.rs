//! What only generated code calls.

#[cfg(feature = "macro")]
pub use lexgen_macro::expand;

#[cfg(feature = "__count-steps")]
pub use crate::steps::take as take_steps;

/// Format 1 of generated code.
///
/// Users commit code that calls these items, so their names, signatures, table layouts and the
/// keyword hash never change. A new format gets a new module.
pub mod v1 {
    pub use crate::engine::{
        ActionResult, Array, AsCustom, AsReason, Frame, IntoCustom, IntoName, IntoReason, Lexeme,
        NoActions, Returned, Scanner, WithActions, parse,
    };
    pub use crate::scan::{
        Keyword, Keywords, after_char, at_line_start, byte_at, skip_listed, skip_until, skip_while,
        starts_with,
    };
    pub use crate::table::{
        Condition, LookAhead, Match, Mode, ModeId, Rule, RuleId, StateId, Tables,
    };
    #[cfg(feature = "alloc")]
    pub use crate::tokens::LaneCache;
    pub use crate::{__if_alloc as if_alloc, __if_std as if_std};
    #[cfg(feature = "std")]
    pub use std::io::Read;

    /// Without `alloc` there is no `tokenize`, and nothing to keep.
    #[cfg(not(feature = "alloc"))]
    #[derive(Default)]
    pub struct LaneCache;

    #[cfg(not(feature = "alloc"))]
    impl LaneCache {
        /// The cache.
        pub const fn new() -> LaneCache {
            LaneCache
        }
    }
}

// Generated code cannot test this crate's features with `cfg`, so it asks through these macros.

#[doc(hidden)]
#[macro_export]
#[cfg(feature = "alloc")]
macro_rules! __if_alloc {
    ($($items:tt)*) => { $($items)* };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "alloc"))]
macro_rules! __if_alloc {
    ($($items:tt)*) => {};
}

#[doc(hidden)]
#[macro_export]
#[cfg(feature = "std")]
macro_rules! __if_std {
    ($($items:tt)*) => { $($items)* };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "std"))]
macro_rules! __if_std {
    ($($items:tt)*) => {};
}
