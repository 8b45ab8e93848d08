//! The tokens that a cursor passes over.

use core::ops::Range;

use super::Cursor;
use super::gaps::Piece;
use super::past::Moment;
use crate::engine::{Step, scan_once};
use crate::lexicon::{HasKind, Lexicon, Scanner};
use crate::table::{ModeId, RuleId};

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    pub(super) const HAS_TRIVIA: bool = !T::Scanner::TRIVIA.is_empty();

    /// The kind and the span of each token marked `#[lexer(trivia)]` between the item before and the
    /// current one, or the end. Each call reads those bytes again, and runs no action.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { #[lexer(trivia)] Space = ' '+, Name = re("[a-z]+") }
    /// }
    /// let cursor = Token::lexer("  a").cursor();
    /// assert_eq!(cursor.kind(), Some(Kind::Name));
    /// assert!(cursor.trivia().eq([(Kind::Space, 0..2)]));
    /// ```
    #[inline(always)]
    pub fn trivia(&self) -> impl Iterator<Item = (T::Kind, Range<usize>)>
    where
        T: HasKind<'s>,
    {
        let (input, mut pieces) = (self.source.as_ref(), self.tape.gaps.before(self.tape.number()));
        let last = (if Self::HAS_TRIVIA { self.current.start } else { 0 }, self.mode_before_item());
        let mut at = self.previous_end;
        core::iter::from_fn(
            #[inline(always)]
            move || {
                loop {
                    let (until, mode) = pieces.first().map_or(last, |it| (it.start, it.mode));
                    let (variant, span) = if at < until {
                        let (rule, end) = scan_again::<T::Scanner>(input, at, mode);
                        (Self::variant_of_rule(rule), at..end)
                    } else {
                        let piece;
                        (piece, pieces) = pieces.split_first()?;
                        (piece.variant, piece.start..piece.end)
                    };
                    at = span.end;
                    if let Some(&kind) = variant.and_then(|index| T::KINDS.get(index as usize)) {
                        return Some((kind, span));
                    }
                }
            },
        )
    }

    /// The mode that the current item's own matches began in.
    #[inline(always)]
    pub(super) fn mode_before_item(&self) -> ModeId {
        let own = Moment::of(self.tape.number());
        let saved = if T::Scanner::HAS_MODES { self.tape.past.since(own) } else { None };
        saved.map_or(self.engine.mode(), |(_, saved)| saved.current.mode)
    }

    /// The index of the item's variant, if it is trivia.
    #[inline(always)]
    pub(super) fn variant_of(step: &Step<'s, T>) -> Option<u32> {
        match step {
            Step::Plain(rule) => Self::variant_of_rule(*rule),
            Step::Token(token) => token.lexgen_trivia(),
            Step::Failed(_) => Self::variant_of_error(),
        }
    }

    /// That of the catch-all, if it is trivia.
    #[inline(always)]
    pub(super) fn variant_of_error() -> Option<u32> {
        *T::Scanner::TRIVIA.last()?
    }

    /// The codes past the rules stand for the catch-all.
    #[inline(always)]
    pub(super) fn variant_of_rule(rule: RuleId) -> Option<u32> {
        T::Scanner::TRIVIA.get(usize::from(rule.0)).copied().unwrap_or_else(Self::variant_of_error)
    }

    /// Notes a match before the next item. The plain ones before it were found in `mode`.
    #[inline(always)]
    pub(super) fn note_piece(
        &mut self,
        mode: ModeId,
        Range { start, end }: Range<usize>,
        variant: Option<u32>,
        is_emitted: bool,
    ) {
        if Self::HAS_TRIVIA {
            let piece =
                Piece { number: self.tape.next_number(), mode, start, end, variant, is_emitted };
            self.tape.gaps.add(piece, self.tape.is_kept);
        }
    }
}

/// A match that the scanner or the lanes have decided before.
#[inline(always)]
fn scan_again<C: Scanner>(input: &[u8], start: usize, mode: ModeId) -> (RuleId, usize) {
    match scan_once::<C>(input, start, mode) {
        (RuleId::UNDECIDED, _) => C::TABLES.plain_match(mode, input, start),
        found => found,
    }
}
