//! The traits that generated code implements.

use core::fmt::Debug;

use super::{Context, Depth, Lexeme, Outcome};
use crate::error::ErrorKind;
use crate::path_list::Room;
use crate::source::Source;
use crate::table::{Match, ModeId, RuleId, Shortcut, Tables};

/// A token enum that `lexer!` made, lexed from input that lives for `'s`.
///
/// Only generated code implements it. To write code for any lexer, use [`Rules`] as the bound.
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
    /// [`NoActions`] or [`WithActions`].
    #[doc(hidden)]
    type Actions;

    /// The item of a rule without an action; [`ErrorKind::NoMatch`] for any other id.
    #[doc(hidden)]
    fn build(
        rule: RuleId,
        lexeme: Lexeme<'s, Self::Source>,
    ) -> Result<Self, ErrorKind<Self::Error>>;

    /// The token of a rule below [`Scanner::CHEAP_END`]. With no error in its type, none of the
    /// code for one is mixed into the usual path.
    #[doc(hidden)]
    #[inline(always)]
    fn cheap(rule: RuleId, lexeme: Lexeme<'s, Self::Source>) -> Option<Self> {
        Self::build(rule, lexeme).ok()
    }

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

    #[doc(hidden)]
    fn mode(id: ModeId) -> Self::Mode;

    #[doc(hidden)]
    fn mode_id(mode: Self::Mode) -> ModeId;
}

/// A [`Lexicon`] whose actions run with the state `S`, as in `#[lexer(state = S)]`.
///
/// ```
/// use lexgen::{Lexer, Rules};
///
/// fn count_errors<'s, T: Rules<'s>>(lexer: Lexer<'s, T>) -> usize {
///     lexer.filter(Result::is_err).count()
/// }
///
/// lexgen::lexer! { enum Token { A = 'a' } }
/// assert_eq!(count_errors(Token::lexer("abab")), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no lexer whose state is `{S}`",
    label = "name the type of the state last, as in `Lexer<'s, {Self}, State>`",
    note = "`State` is the type in `#[lexer(state = …)]` on the enum; left out, it is `()`"
)]
pub trait Rules<'s, S = ()>: Lexicon<'s> {
    #[doc(hidden)]
    #[inline(always)]
    fn act(
        _rule: RuleId,
        _context: &mut Context<'_, 's, Self, S>,
    ) -> Result<Outcome<Self>, ErrorKind<Self::Error>> {
        Ok(Outcome::Skip)
    }
}

/// [`Rules`] as the bound of [`morph`](crate::Lexer::morph), whose fix is another.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`morph` keeps the state, and `{Self}` has no lexer whose state is `{S}`",
    label = "give both enums the same `state`, or start a second lexer on `remainder()` and then `bump` over what it has read"
)]
pub trait Morphs<'s, S>: Rules<'s, S> {}

#[diagnostic::do_not_recommend]
impl<'s, T: Rules<'s, S>, S> Morphs<'s, S> for T {}

/// The part of a lexer that knows bytes and rule ids, and none of the user's types.
///
/// Rules are numbered by what they need: first those that only give an item, then those that
/// only skip, then those with effects (an action, a change of mode, or `eof`).
pub trait Scanner: 'static {
    /// How many modes `push` can remember.
    type ModeDepth: Depth;
    /// How many failed attempts may have to be remembered at once.
    type DoomedPaths: Room;
    /// The same for the look-aheads with one verdict.
    type LookPaths: Room;
    /// How many paths of the other enums in its `lexer!` it keeps for them across `morph`.
    type ParkedPaths: Room;

    /// The DFA and the rules.
    const TABLES: &'static Tables;
    /// By mode, or none at all.
    const SHORTCUTS: &'static [Shortcut];
    /// The first id after the rules whose items cannot fail and take no more than a slice.
    const CHEAP_END: u16;
    /// The first id after the rules that only give an item.
    const ITEMS_END: u16;
    /// The first id after the rules that only skip.
    const SKIPS_END: u16;
    /// Some rule has effects.
    const HAS_EFFECTS: bool;
    /// Some mode has an `eof` rule, or there is `more`.
    const HAS_EOF_RULES: bool;
    /// Some action may call `emit`.
    const MAY_EMIT: bool;
    /// [`scan`](Self::scan) may pass over rules that only skip.
    const PASSES_SKIPS: bool = false;
    /// There are several modes, or a rule changes the mode.
    const HAS_MODES: bool;
    /// The lexer is declared with `state`.
    const HAS_STATE: bool;

    /// The match at `start`. If it is undecided, its end means nothing.
    fn scan(input: &[u8], start: usize, mode: ModeId) -> Match;

    /// Where `tokenize` keeps this lexer's lane table.
    fn lane_cache() -> &'static crate::__private::v2::LaneCache;
}

/// Marks a lexer whose tokens can all be made again from the input.
pub struct NoActions;

/// Marks a lexer whose tokens may have to be stored.
pub struct WithActions;
