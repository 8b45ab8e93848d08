//! `Cursor::attempt`, for parsers that backtrack, and the furthest place where an attempt has failed.
//! `Cursor::unexpected` reports that place.

use core::cmp::Ordering;

use crate::cursor::asking::expected_set::Expectations;
use crate::cursor::{Cursor, TapeEntry};
use crate::engine::{RawItem, Replay};
use crate::lexicon::Lexicon;
use crate::table::RuleId;

/// Where the furthest failed attempt stood, and what it had expected there.
pub(in crate::cursor) struct FurthestFailure<'s, T: Lexicon<'s>> {
    pub progress: Progress,
    pub entry: TapeEntry,
    pub previous_end: usize,
    /// A copy of the item at that place, if the item is stored.
    pub stored: Option<RawItem<'s, T>>,
    pub expectations: Expectations,
}

/// How far a cursor has got, in a form that can be compared across tapes: the start of its item, and then the
/// item's number if it is an empty one, since those can share a start.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::cursor) struct Progress(usize, i64);

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// Runs `parse`, and comes back if it fails. What was expected at the start is then restored too.
    ///
    /// The cursor remembers where `parse` failed. Until it has passed that place,
    /// [`unexpected`](Self::unexpected) is the error of whichever got further, and at the same place
    /// it lists what both expected. As for [`mark`](Self::mark), a lexer with actions needs `Clone`.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { Name = 'a'..='z', Colon = ':', Plus = '+' }
    /// }
    /// let mut cursor = Token::lexer("a+").cursor();
    /// let label = cursor.attempt(|cursor| cursor.expect(Kind::Name).and_then(|_| cursor.expect(Kind::Colon)));
    /// assert!(label.is_err() && cursor.at(Kind::Name));
    /// assert_eq!(cursor.unexpected().to_string(), "expected `:`, found `+`");
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the error of `parse`.
    #[inline]
    pub fn attempt<V, E>(&mut self, parse: impl FnOnce(&mut Self) -> Result<V, E>) -> Result<V, E>
    where
        T::Actions: Replay<T, T::Error> + Replay<T::Owned, T::Error>,
    {
        let (mark, checkpoint) = (self.mark(), self.expected_set.begin_attempt());
        let result = parse(self);
        if result.is_err() {
            self.note_failure();
            self.reset(&mark);
        }
        self.expected_set.end_attempt(checkpoint, result.is_err());
        result
    }

    #[inline(never)]
    fn note_failure(&mut self) {
        let (progress, entry, previous_end) = (self.progress(), self.current, self.previous_end);
        let order = self.failure().map_or(Ordering::Greater, |known| progress.cmp(&known.progress));
        let stored = if order.is_gt() { self.copy_made(0) } else { None };
        let Some(marks) = &mut self.marks else { return };
        if order.is_gt() {
            let mut expectations =
                marks.failure.take().map(|old| old.expectations).unwrap_or_default();
            expectations.clear();
            marks.failure =
                Some(FurthestFailure { progress, entry, previous_end, stored, expectations });
        }
        if let Some(failure) = marks.failure.as_mut().filter(|_| order.is_ge()) {
            self.expected_set.add_to(&mut failure.expectations);
        }
    }

    /// The furthest failure, unless the cursor has passed it.
    #[inline(always)]
    pub(in crate::cursor) fn failure(&self) -> Option<&FurthestFailure<'s, T>> {
        self.marks.as_ref()?.failure.as_ref().filter(|it| it.progress >= self.progress())
    }

    /// Forgets the furthest failure. With `only_if_passed`, a failure that the cursor has not passed is kept.
    /// The allocation stays for the next failure.
    #[inline(always)]
    pub(in crate::cursor) fn forget_failure(&mut self, only_if_passed: bool) {
        let passed = if only_if_passed { self.progress() } else { Progress(usize::MAX, 0) };
        let failure = self.marks.as_mut().and_then(|marks| marks.failure.as_mut());
        if let Some(failure) = failure.filter(|it| it.progress < passed) {
            failure.progress = Progress(0, i64::MIN);
        }
    }

    #[inline(always)]
    pub(in crate::cursor) fn progress(&self) -> Progress {
        let may_share = self.span().is_empty() && self.current.rule() != RuleId::END;
        Progress(self.current.start, if may_share { self.tape.number() } else { i64::MAX })
    }
}
