//! Looking ahead and coming back: the cursor's moves in its history.
//!
//! Each of them takes the history out of the cursor for the while, so that `bump` lexes new items.

use alloc::boxed::Box;

use super::history::{History, Logged};
use super::{Cursor, Mark, Spot};
use crate::action::Rules;
use crate::engine::{Copier, Replay};
use crate::lexicon::{Lexicon, Scanner};
use crate::steps;
use crate::table::{Match, RuleId};

/// How many plain matches the history takes from the feed at a time.
const RUN: usize = 16;

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// The place of the current item, for [`reset`](Self::reset). The items after it are kept until
    /// the mark is dropped. If the lexer has actions, the token and error types need `Clone`.
    ///
    /// ```
    /// lexgen::lexer! { enum Token { Letter = 'a'..='z' } }
    ///
    /// let mut cursor = Token::lexer("abc").cursor();
    /// let mark = cursor.mark();
    /// assert_eq!(cursor.by_ref().count(), 3);
    /// cursor.reset(&mark);
    /// assert_eq!(cursor.slice(), "a");
    /// ```
    #[must_use]
    pub fn mark(&mut self) -> Mark
    where
        T::Actions: Replay<T, T::Error> + Replay<T::Owned, T::Error>,
    {
        let mut history = self.take_history();
        history.copier = Some(Copier::new());
        let mark = history.mark();
        self.history = Some(history);
        mark
    }

    /// Comes back to `mark`, with the items and the modes that followed it. No action runs again,
    /// and the user's state stays as it is. A mark of another cursor changes nothing.
    pub fn reset(&mut self, mark: &Mark) {
        let Some(mut history) = self.history.take_if(|history| history.is_in_use()) else { return };
        self.step_out(&mut history);
        history.go_to(mark, |course| self.engine.exchange_course(course));
        self.step_in(&mut history);
        self.asked.clear();
        self.history = Some(history);
    }

    /// The history, with the current item in it.
    pub(super) fn take_history(&mut self) -> Box<History<'s, T>> {
        let mut history = self.history.take().unwrap_or_else(|| Box::new(History::new()));
        if !history.is_in_use() {
            history.ways = self.close_ways();
            let (found, previous_end) = (self.current, self.previous_end);
            history.push(Logged { found, previous_end, stored: None }, None);
        }
        history
    }

    /// Gives the current item back to the history.
    #[inline(always)]
    fn step_out(&mut self, history: &mut History<'s, T>) {
        if self.is_stored() {
            let at = history.at;
            history.items()[at].stored = self.stored.take();
        }
    }

    #[inline(always)]
    fn step_in(&mut self, history: &mut History<'s, T>) {
        let at = history.at;
        let logged = &mut history.items()[at];
        (self.current, self.previous_end) = (logged.found, logged.previous_end);
        if self.is_stored() {
            self.stored = logged.stored.take();
        }
    }

    #[inline]
    pub(super) fn age(&mut self, history: &mut History<'s, T>, steps: usize) {
        if history.age(steps) {
            self.memo.iter_mut().for_each(|memo| memo.needed_from = history.needed_from());
        }
    }

    /// Whether the current item came from an action or from `more`, or changed the mode.
    #[inline]
    pub(super) fn has_had_effects(&self) -> bool {
        let rule = self.current.rule();
        T::Scanner::HAS_EFFECTS
            && rule.0 >= T::Scanner::SKIPS_END
            && rule != RuleId::END
            && rule.unmatched_mode().is_none()
            || self.engine.held().was_joined(self.span())
    }
}

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    /// [`bump`](Self::bump) while the history is in use.
    pub(super) fn go_on_in_history(&mut self) {
        let Some(mut history) = self.history.take() else { return };
        steps::count(1);
        self.step_out(&mut history);
        if history.at + 1 == history.items().len() {
            self.extend(&mut history);
        }
        history.at += 1;
        self.step_in(&mut history);
        self.asked.clear();
        self.age(&mut history, 1);
        if history.is_idle() {
            history.clear();
            self.reopen(history.ways);
        }
        self.history = Some(history);
    }

    /// The item `n` after the current one, unless the end comes before.
    #[inline(never)]
    pub(super) fn look_ahead(&mut self, n: usize) -> Option<&Logged<'s, T>> {
        if self.is_at_end() {
            return None;
        }
        let mut history = self.take_history();
        let index = history.at.saturating_add(n);
        if history.items().len() <= index {
            let asked = self.asked.save();
            self.step_out(&mut history);
            while history.items().len() <= index && self.extend(&mut history) {}
            self.step_in(&mut history);
            self.asked.restore(asked);
        }
        self.history.insert(history).items().get(index)
    }

    /// Lexes more items into the history, which the cursor has stepped out of. Returns whether
    /// there were any; the end counts, once.
    #[inline(never)]
    fn extend(&mut self, history: &mut History<'s, T>) -> bool {
        match history.items().back() {
            Some(last) if last.found.rule() != RuleId::END => self.current = last.found,
            _ => return false,
        }
        self.engine.has_had_effects = false;
        self.reopen(history.ways);
        let (known, mut previous_end) = (history.items().len(), self.current.end);
        while let Some(Match { rule, start, end }) = self.feed.take_plain::<T::Scanner>() {
            history.push(
                Logged { found: Spot::new(rule, start, end), previous_end, stored: None },
                None,
            );
            previous_end = end;
            if history.items().len() == known + RUN {
                break;
            }
        }
        if history.items().len() > known {
            history.ways = self.close_ways();
            return true;
        }
        self.bump();
        history.ways = self.close_ways();
        let is_own = self.has_had_effects();
        let effects_end = (is_own || self.engine.has_had_effects).then_some(u64::from(is_own));
        let (found, previous_end) = (self.current, self.previous_end);
        let stored = if self.is_stored() { self.stored.take() } else { None };
        history.push(Logged { found, previous_end, stored }, effects_end);
        true
    }
}
