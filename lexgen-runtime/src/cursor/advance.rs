//! Moves to the next item.
//!
//! Callers get only the step to a plain spot inline, so that a parser's own helpers stay small
//! enough to be inlined too.

use core::ops::Range;

use super::past::Moment;
use super::{Cursor, Spot};
use crate::action::Rules;
use crate::engine::{Step, first_byte, is_plain_trivia};
use crate::lexicon::{Lexicon, Scanner};
use crate::steps;
use crate::table::{Match, RuleId};

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// Moves on to the next item. At the end it does nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bump(&mut self)
    where
        T: Rules<'s, S>,
    {
        if !cfg!(lexgen_unoptimised) {
            if let Some(&spot) = self.tape.spots.get(self.tape.place) {
                if spot.rule < T::Scanner::ITEMS_END as usize {
                    self.tape.place += 1;
                    return self.move_to(spot);
                }
            }
        }
        self.scan_on();
    }

    #[inline(always)]
    fn move_to(&mut self, spot: Spot) {
        steps::count(1);
        self.previous_end = self.current.end;
        self.current.rule = spot.rule;
        self.current.start = spot.start;
        self.current.end = spot.end;
        self.asked.clear();
    }

    /// Moves to the item after the settled ones, which is carried out and may be the first guess.
    #[inline(always)]
    pub(super) fn pass(&mut self, found: Match, is_guess: bool) {
        self.move_to(Spot::of(found));
        if self.tape.is_kept {
            self.keep_current();
        } else if is_guess {
            self.tape.place += 1;
        } else if T::Scanner::HAS_EFFECTS || T::Scanner::HAS_MODES || Self::HAS_TRIVIA {
            self.tape.base += 1;
        }
    }

    #[inline(never)]
    fn keep_current(&mut self) {
        self.age(1);
        self.tape.settle(self.current);
        self.tape.place = self.tape.settled_end;
    }

    /// Moves to the spot that was just settled.
    #[inline(always)]
    pub(super) fn arrive(&mut self, spot: Spot) {
        self.tape.place = self.tape.settled();
        self.move_to(spot);
        let is_open = self.tape.place == self.tape.spots.len() && self.may_scan(spot.end);
        self.shown = &self.source.as_ref()[..if is_open { self.turn_ends } else { 0 }];
    }
}

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    #[inline(never)]
    pub(super) fn bump_out_of_line(&mut self) {
        self.bump();
    }

    /// It ends in a jump for all but a match of one byte, and so has no registers to save.
    #[inline(never)]
    fn scan_on(&mut self) {
        let from = self.current.end;
        if from >= self.shown.len() {
            return self.go_on_tape();
        }
        let first = first_byte::<T::Scanner>(self.shown, from, self.engine.mode());
        if first.rule.0 < T::Scanner::ITEMS_END && !is_plain_trivia::<T::Scanner>(first.rule) {
            return self.pass(first, false);
        }
        self.scan_from(first.start, false);
    }

    /// Moves to the next item. After a skip with effects it calls itself, and that inner call returns
    /// the offset after the next such skip. With actions inside a loop, the scanner could not keep
    /// its place in registers.
    #[inline(never)]
    fn scan_from(&mut self, mut start: usize, is_inner: bool) -> Option<usize> {
        let (input, mode) = (self.source.as_ref(), self.engine.mode());
        let found = loop {
            let found = T::Scanner::scan(input, start, mode);
            let is_skip =
                found.rule.0 >= T::Scanner::ITEMS_END && found.rule.0 < T::Scanner::SKIPS_END;
            if !is_skip && !is_plain_trivia::<T::Scanner>(found.rule) {
                break found;
            }
            start = found.end;
        };
        if self.is_plain_item(found.rule) {
            self.pass(found, false);
        } else if self.may_act(found.rule) {
            let offset = self.act(found, false)?;
            if is_inner {
                return Some(offset);
            }
            self.scan_after_skip(offset);
        } else {
            self.go_on_with(found);
        }
        None
    }

    #[inline(never)]
    fn go_on_with(&mut self, found: Match) {
        match self.step(found) {
            Ok(spot) => self.arrive(spot),
            Err(offset) => self.go_on(offset),
        }
    }

    #[inline(never)]
    fn scan_after_skip(&mut self, mut offset: usize) {
        while !self.engine.is_pending() {
            let Some(next) = self.scan_from(offset, true) else { return };
            offset = next;
        }
        self.go_on(offset);
    }

    /// Like [`scan_on`](Self::scan_on), it has no registers to save.
    #[inline(never)]
    fn go_on_tape(&mut self) {
        let place = self.tape.place;
        match self.tape.spots.get(place) {
            Some(&spot) if place < self.tape.settled_end => {
                self.tape.place += 1;
                self.move_to(spot);
            }
            _ => _ = self.take_guess(self.current.end, false),
        }
    }

    /// Moves to the item from `offset` on, by the first guess if there is one. It calls itself as
    /// [`scan_from`](Self::scan_from) does.
    #[inline(never)]
    fn take_guess(&mut self, offset: usize, is_inner: bool) -> Option<usize> {
        match self.tape.spots.get(self.tape.place).map(Spot::found) {
            Some(found) if self.may_act(found.rule) => {
                let offset = self.act(found, true)?;
                if is_inner {
                    return Some(offset);
                }
                self.take_guesses(offset);
            }
            Some(found) if self.is_plain_item(found.rule) => self.pass(found, true),
            _ => self.go_on_or_end(offset),
        }
        None
    }

    #[inline(never)]
    fn take_guesses(&mut self, mut offset: usize) {
        while let Some(next) = self.take_guess(offset, true) {
            offset = next;
        }
    }

    #[inline(never)]
    fn go_on_or_end(&mut self, offset: usize) {
        let is_out = !T::Scanner::HAS_EOF_RULES && offset >= self.source.as_ref().len();
        if self.is_at_end() {
        } else if is_out && !self.engine.is_pending() {
            self.pass(Match::empty(RuleId::END, offset), false);
        } else {
            self.go_on(offset);
        }
    }

    /// Whether the item of a match that is no plain trivia needs only its span.
    #[inline(always)]
    fn is_plain_item(&self, rule: RuleId) -> bool {
        rule.0 < T::Scanner::ITEMS_END
            || Self::variant_of_error().is_none() && self.engine.only_gives_item(rule)
    }

    /// Whether the rule has effects, and needs no careful step. With a memo, all do.
    #[inline(always)]
    fn may_act(&self, rule: RuleId) -> bool {
        T::Scanner::HAS_EFFECTS
            && rule.0 >= T::Scanner::SKIPS_END
            && (rule.0 as usize) < T::Scanner::TABLES.rules.len()
            && self.memo.is_none()
    }

    /// Moves to the item from `offset` on. Nothing after the current one is settled.
    #[inline(never)]
    pub(super) fn go_on(&mut self, offset: usize) {
        let spot = self.settle(offset);
        self.arrive(spot);
    }

    /// Moves to an item that was found some other way, or to the end if there is none.
    #[inline(never)]
    pub(super) fn arrive_at(&mut self, step: Option<Step<'s, T>>, span: Range<usize>) {
        let spot = self.put(step, span, RuleId::STORED);
        self.arrive(spot);
    }

    /// Moves to the item that the lexer had peeked at. It has passed over only skips on the way.
    pub(super) fn arrive_at_peeked(&mut self, step: Option<Step<'s, T>>, span: Range<usize>) {
        let (variant, mode) = (step.as_ref().and_then(Self::variant_of), self.engine.mode());
        if Self::HAS_TRIVIA && self.current.end < span.start {
            self.note_piece(mode, self.current.end..span.start, None, false);
        }
        if variant.is_some() {
            self.note_piece(mode, span.clone(), variant, false);
            return self.go_on(span.end);
        }
        let is_plain = match step {
            Some(Step::Plain(rule)) => self.engine.only_gives_item(rule),
            _ => step.is_none(),
        };
        let is_joined = self.engine.held().was_joined(span.clone());
        self.arrive_at(step, span);
        if T::Scanner::HAS_EFFECTS && (!is_plain || is_joined || self.engine.is_pending()) {
            self.tape.past.lost_until = Moment::of(self.tape.number());
        }
    }

    /// The item `n` after the current one, unless the end comes before. `n` is not 0.
    #[inline(never)]
    pub(super) fn look_ahead(&mut self, n: usize) -> Option<Spot> {
        (self.tape.is_looking, self.shown) = (true, &[]);
        let spot = loop {
            let ahead = &self.tape.spots[self.tape.place..self.tape.settled()];
            let last = *ahead.last().unwrap_or(&self.current);
            if ahead.len() >= n || last.rule() == RuleId::END {
                break ahead.get(n - 1).copied();
            }
            self.tape.start_keeping();
            self.settle(last.end);
        };
        self.tape.is_looking = false;
        spot
    }
}
