//! How a `Lexer` finds its next item, for `next` and `peek`. `tokens/fill.rs` also uses `apply` and
//! `step_from`.
//!
//! Each caller gets only the commonest steps inline: a match from the feed or of one byte, and the making of a
//! cheap token. The scanner is a function that all callers share, and it answers in registers. All other items
//! come from one call out of line. Debug builds do not inline `next` and `peek`, since callers' frames would grow.

use core::ops::Range;

use super::Lexer;
use crate::action::Rules;
use crate::engine::{Applied, Direct, Driver, Effects, Item, RawItem, Stepped, Window, next_match};
use crate::lexicon::Scanner;
use crate::table::{Ending, Match, RuleId};

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    #[inline(always)]
    pub(crate) fn window(&self) -> Window<'s, T> {
        Window { source: self.source, base: 0 }
    }

    #[inline(always)]
    fn driver(&mut self) -> Driver<'_, 's, T, S> {
        let window = self.window();
        Driver::new(&mut self.engine, Direct, window, self.positions.locating())
    }

    #[inline(always)]
    pub(crate) fn ask_scanner(&self) -> Match {
        next_match::<T::Scanner>(self.scanned, self.span.end, self.engine.mode())
    }

    /// The next match, from the feed if it has the turn and else from the scanner. If the feed's answer is
    /// undecided, its offsets mean nothing.
    #[inline(always)]
    fn find_quickly(&mut self) -> Match {
        if self.has_feed_turn() { self.reader.take() } else { self.ask_scanner() }
    }

    /// The next match, or else an undecided one at the offset where the careful step has to go on.
    #[inline(always)]
    fn find(&mut self) -> Match {
        if self.has_feed_turn() && !self.engine.is_pending() {
            let (input, mode) = (self.source.as_ref(), self.engine.mode());
            if let Some(found) = self.reader.find::<T::Scanner>(input, self.span.end, mode) {
                return found;
            }
        }
        self.ask_scanner()
    }

    #[inline(always)]
    fn has_feed_turn(&self) -> bool {
        self.reader.has_turn::<T::Scanner>(self.span.end)
    }

    /// The body of `next`. Each branch sets the span itself. With no code where the branches meet, each goes
    /// straight on to the caller's code for its kind of item.
    #[inline(always)]
    pub(super) fn next_item(&mut self) -> Option<Item<'s, T>> {
        if self.peeked.is_peeked {
            return self.take_peeked();
        }
        let found = self.find_quickly();
        if let Some(token) = self.window().cheap(found) {
            self.span = found.start..found.end;
            Some(Ok(token))
        } else if found.rule.0 == RuleId::unmatched(self.engine.mode()).0 {
            self.span = found.start..found.end;
            Some(self.window().unmatched(found))
        } else if self.ends_at(found.start) {
            self.span = found.start..found.start;
            const { None }
        } else if let Some(token) = self.token_or_peeked(found.rule, found.start, found.end) {
            Some(Ok(token))
        } else {
            self.take_peeked()
        }
    }

    /// Yields the item in `peeked`. The writes come after any call, so that a caller's loop can keep its place
    /// in a register.
    #[inline(always)]
    fn take_peeked(&mut self) -> Option<Item<'s, T>> {
        let item = self.peeked.take();
        self.peeked.is_peeked = false;
        self.span = self.peeked.span();
        item
    }

    /// Whether the input ends at `offset`, with no more items to come.
    #[inline(always)]
    pub(crate) fn ends_at(&self, offset: usize) -> bool {
        offset >= self.source.as_ref().len()
            && self.engine.ends_quietly()
            && !self.engine.has_emitted()
    }

    /// Puts the next item in `peeked`, which must be empty, and leaves the span alone.
    #[inline]
    pub(super) fn fill_peeked(&mut self) {
        let found = self.find_quickly();
        if T::Scanner::HAS_EFFECTS {
            self.peeked.effects = Effects::default();
        }
        if let Some(token) = self.window().cheap(found) {
            self.peeked.put(token, found);
            if T::Scanner::HAS_MODES {
                self.peeked.forget_modes();
            }
        } else {
            self.fill_peeked_from(found.rule, found.start, found.end);
        }
        self.peeked.is_peeked = true;
    }

    #[inline(never)]
    fn fill_peeked_from(&mut self, rule: RuleId, start: usize, end: usize) {
        if T::Scanner::HAS_MODES {
            self.peeked.remember_modes(&self.engine.mode_state.modes);
        }
        let span = self.span();
        self.engine.mode_state.effects = Effects::default();
        if let Some(token) = self.token_or_peeked(rule, start, end) {
            self.peeked.put(token, self.peeked.found);
        }
        if T::Scanner::HAS_EFFECTS {
            self.peeked.effects = self.engine.mode_state.effects;
        }
        self.span = span;
    }

    /// Moves to the next item, given the match that `find_quickly` found. A token is returned, and an error is
    /// put in `peeked`, which must be empty. Either way, `peeked.found` gets the item's match.
    #[inline(never)]
    fn token_or_peeked(&mut self, rule: RuleId, start: usize, end: usize) -> Option<T> {
        if rule == RuleId::UNDECIDED && self.has_feed_turn() {
            self.reader.leave();
            return self.go_on(None);
        }
        let window = self.window();
        let taken = self.apply(
            Match { rule, start, end },
            #[inline(always)]
            |lexer, step, span| lexer.peeked.token_or_put(&window, step, span),
        );
        match taken {
            Some(token) => token,
            None => self.go_on((rule == RuleId::UNDECIDED).then_some(start)),
        }
    }

    /// The rest of [`token_or_peeked`](Self::token_or_peeked), when the first match gave no item.
    /// `undecided_at` is where the scanner left off, if it did. This is a separate function so that the first
    /// try has few registers to save.
    #[inline(never)]
    fn go_on(&mut self, undecided_at: Option<usize>) -> Option<T> {
        let found = undecided_at.map_or_else(|| self.find(), Match::undecided);
        let window = self.window();
        let taken = self.step_from(
            found,
            Ending::EndOfInput,
            #[inline(always)]
            |lexer, step, span| lexer.peeked.token_or_put(&window, step, span),
        );
        if taken.is_none() {
            self.peeked.found = Match::empty(RuleId::END, self.span.end);
        }
        taken?
    }

    /// Carries out matches, from `found` on, until one gives an item, and hands that to `take`. Returns `None`
    /// if the input runs out first.
    #[inline(always)]
    pub(crate) fn step_from<R>(
        &mut self,
        mut found: Match,
        ending: Ending,
        mut take: impl FnMut(&mut Self, RawItem<'s, T>, Range<usize>) -> R,
    ) -> Option<R> {
        loop {
            if let Some(taken) = self.apply(
                found,
                #[inline(always)]
                |lexer, step, span| take(lexer, step, span),
            ) {
                return Some(taken);
            } else if !found.is_decided() {
                match self.careful_step(ending) {
                    Stepped::Item(step) => return Some(take(self, step, self.span())),
                    Stepped::Skipped => {}
                    Stepped::End | Stepped::NeedInput => return None,
                }
            }
            found = self.find();
        }
    }

    /// Moves to `found` and carries it out. If the match is decided and gives an item, `take` gets the item.
    #[inline(always)]
    pub(crate) fn apply<R>(
        &mut self,
        found: Match,
        take: impl FnOnce(&mut Self, RawItem<'s, T>, Range<usize>) -> R,
    ) -> Option<R> {
        let (mut driver, mut failure) = (self.driver(), None);
        let (applied, span) = (driver.carry_out(found, None, &mut failure), driver.span);
        self.span = span.clone();
        if self.engine.is_pending() {
            self.scanned = &[];
        }
        if self.reader.has_turn::<T::Scanner>(found.start) {
            if span.end != found.end || self.engine.is_pending() {
                self.reader.leave();
            } else if T::Scanner::HAS_MODES {
                self.reader.expect_mode(self.engine.mode());
            }
        }
        match applied {
            Applied::Token(token) => Some(take(self, RawItem::Token(token), span)),
            Applied::Plain => Some(take(self, RawItem::Plain(found.rule), span)),
            Applied::Nothing => failure.map(|error| take(self, RawItem::Failed(error), span)),
        }
    }

    /// Takes the engine's careful step from the start of `span`, for all that the generated scanner leaves
    /// undecided.
    #[cold]
    #[inline(never)]
    pub(super) fn careful_step(&mut self, ending: Ending) -> Stepped<'s, T> {
        let (found, mut driver) = (Match::undecided(self.span.start), self.driver());
        let stepped = driver.step(found, ending);
        self.span = driver.span;
        self.scanned = if self.engine.may_scan() { self.source.as_ref() } else { &[] };
        stepped
    }
}
