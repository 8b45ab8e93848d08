//! The traits by which generated code describes a lexer to this library: [`Lexicon`] makes tokens, [`Scanner`]
//! finds matches, and [`HasKind`] gives kinds. `engine` and every way of lexing are generic over them.

mod kind;
mod no_stream;
mod scanner;

use core::fmt::Debug;

pub use kind::HasKind;
#[cfg(feature = "alloc")]
pub(crate) use kind::{kind_of_error, only_rule_of, plain_kind};
pub use no_stream::NoStream;
pub use scanner::Scanner;

use crate::error::ErrorKind;
use crate::payload::Lexeme;
use crate::source::Source;
use crate::table::{ModeId, RuleId};

/// A token enum that `lexer!` made, lexed from input that lives for `'s`.
///
/// Only generated code implements it. To write code for any lexer, use
/// [`Rules`](crate::Rules) as the bound.
pub trait Lexicon<'s>: Sized {
    /// `str`, or `[u8]` under `#[lexer(bytes)]`.
    type Source: Source + ?Sized;
    /// The enum of the lexer's modes, or `()` if it declares none.
    type Mode: Copy + Debug + Eq;
    /// The type in `#[lexer(error = E)]`, or `Infallible`.
    type Error;
    /// This enum, borrowing no input.
    type Owned;
    /// This enum, borrowing input for `'b` instead.
    type Borrowing<'b>: Lexicon<'b, Source = Self::Source, Owned = Self::Owned, Scanner = Self::Scanner>;

    #[doc(hidden)]
    type Scanner: Scanner;
    /// Whether the lexer has actions, as a type. It serves only for the bound `Replay`.
    type Actions;

    /// Whether a cursor has `expect_end`, and error items for it to fail with.
    #[doc(hidden)]
    const KEEPS_PASSED_ERRORS: bool = false;

    /// False if `build` is sure to give a token for this rule and lexeme. Only a cursor with `KEEPS_PASSED_ERRORS`
    /// asks.
    #[doc(hidden)]
    #[inline(always)]
    fn may_fail(_rule: RuleId, _lexeme: Lexeme<'s, Self::Source>) -> bool {
        false
    }

    /// The item of a rule without an action; [`ErrorKind::NoMatch`] for any other id.
    #[doc(hidden)]
    #[inline(always)]
    fn build(
        rule: RuleId,
        lexeme: Lexeme<'s, Self::Source>,
    ) -> Result<Self, ErrorKind<Self::Error>> {
        match Self::cheap(rule, lexeme) {
            Some(token) => Ok(token),
            None => Err(ErrorKind::NoMatch),
        }
    }

    /// The token of a rule below [`Scanner::CHEAP_END`]. The result cannot be an error, so no code for errors is
    /// mixed into the usual path.
    #[doc(hidden)]
    #[inline(always)]
    fn cheap(_rule: RuleId, _lexeme: Lexeme<'s, Self::Source>) -> Option<Self> {
        None
    }

    /// The catch-all token that takes the place of an error item, if the enum has one.
    #[doc(hidden)]
    #[inline(always)]
    fn catch_all(_lexeme: Lexeme<'s, Self::Source>) -> Option<Self> {
        None
    }

    /// Shortens the lifetime of an emitted token. Only lexers that emit need it.
    #[doc(hidden)]
    fn borrowed(_token: Self::Owned) -> Option<Self> {
        None
    }

    /// The index of this token's variant, if that is trivia.
    #[doc(hidden)]
    #[inline(always)]
    fn lexgen_trivia(&self) -> Option<u32> {
        None
    }

    #[doc(hidden)]
    fn mode(id: ModeId) -> Self::Mode;

    #[doc(hidden)]
    fn mode_id(mode: Self::Mode) -> ModeId;
}

/// Marks a lexer whose tokens can all be made again from the input.
pub struct NoActions;

/// Marks a lexer whose tokens may have to be stored.
pub struct WithActions;
