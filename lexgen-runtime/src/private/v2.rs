//! Format 2 of generated code, which the generator writes.

#[cfg(feature = "std")]
pub use std::io::Read;

pub use crate::action::{
    ActionResult, AsCustom, AsReason, IntoAny, NoGuess, Returned, WholeResult, WholeToken,
};
pub use crate::lanes::LaneCache;
pub use crate::lexicon::{NoActions, NoStream, Scanner, WithActions};
pub use crate::lines::{LineEnds, at_line_start, behind_bom};
pub use crate::modes::{EnteringAtEnd, WithMore};
pub use crate::path_list::Spilling;
pub use crate::payload::{HoldsAnyLexeme, Lexeme, Split, Wanted, apart, pick, suits_table};
pub use crate::scan::{
    Keyword, Keywords, after_char, byte_at, skip_listed, skip_until, skip_while, starts_with,
};
pub use crate::table::{
    Captured, Condition, Contexts, LookAhead, Match, Mode, ModeId, Parts, Rule, RuleId, Shortcut,
    StateId, Tables, Unmatched, cut_after_run,
};
pub use crate::{__if_alloc as if_alloc, __if_std as if_std, __units as units};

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
