//! `lexgen::__private`: the items that only generated code names. A change to any of them makes a new format, which
//! needs a new number in `format.rs` and in [`check_format`].

#[cfg(feature = "std")]
pub use std::io::Read;

pub use crate::action::{
    ActionResult, AsCustom, AsReason, NoGuess, Returned, WholeResult, WholeToken,
};
pub use crate::keywords::{Keyword, Keywords};
pub use crate::lanes::LaneCache;
pub use crate::lexicon::{NoActions, NoStream, Scanner, WithActions};
pub use crate::lines::{LineEnds, Lines, at_line_start, behind_bom};
pub use crate::modes::{Held, ModeRoom, NoModes};
pub use crate::path_list::Spilling;
pub use crate::payload::{
    HoldsAnyLexeme, Lexeme, Split, Wanted, may_fail, out_of_line, pick, suits_table,
};
pub use crate::profile::Profile;
pub use crate::scan::{
    after_char, byte_at, next_candidate, skip_listed, skip_until, skip_while, starts_with,
};
pub use crate::table::{
    Captured, Condition, Contexts, Fence, LookAhead, Match, Mode, ModeId, Rule, RuleId, Shortcut,
    SplitDfa, StateId, Tables, Unmatched, cut_after_run,
};
pub use crate::{
    __check_format as check_format, __if_alloc as if_alloc, __if_std as if_std, __units as units,
};

/// The traits among which method lookup picks a conversion, without their names.
pub mod conversions {
    pub use crate::payload::{
        ByParsing as _, FromInput as _, FromOtherSlice as _, IntoCustom as _, IntoName as _,
        IntoReason as _, NoConversion as _,
    };
}

/// Holds the actions of a lexer with faults, for rust-analyzer alone.
pub trait Actions<'s, S> {
    /// Never called.
    fn actions();
}

#[cfg(feature = "__matches")]
pub use crate::{
    drop_in::{Memory, first_byte, scan},
    feed_reader::FeedReader,
};

#[cfg(feature = "std")]
pub use crate::feed::make_lane_table;
#[cfg(feature = "__count-steps")]
pub use crate::steps::take as take_steps;

/// A generated file starts with this call. Its form never changes, so it works with any release.
#[doc(hidden)]
#[macro_export]
macro_rules! __check_format {
    (3, $source:literal) => {};
    ($format:literal, $source:literal) => {
        ::core::compile_error!(::core::concat!(
            "this file was generated for another release of lexgen; generate it again with `lexgen expand ",
            $source,
            " -o ",
            ::core::file!(),
            "`, or in a build script use the `lexgen-core` of this release"
        ));
    };
}

/// Refuses files that lexgen 0.1 generated. They do not call `check_format!`, but they name the module `v1` or
/// `v2`, and so get the same error.
#[doc(hidden)]
#[macro_export]
macro_rules! __refuse_0_1 {
    ($($items:tt)*) => {
        $crate::__private::check_format!(2, "RULES.rs");
    };
}

pub mod v2 {
    pub use crate::__refuse_0_1 as if_alloc;
}
pub use v2 as v1;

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
