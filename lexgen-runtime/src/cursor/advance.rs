//! Moves to the next item.
//!
//! Callers get only the step to a plain spot inline, so that a parser's own helpers stay small
//! enough to be inlined too.

use core::ops::Range;

use super::{Cursor, Spot};
use crate::action::Rules;
use crate::engine::{Step, first_byte};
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

    /// Moves to the spot that was just settled.
    #[inline(always)]
    fn arrive(&mut self, spot: Spot) {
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
        if first.rule.0 < T::Scanner::ITEMS_END {
            self.land(first)
        } else {
            self.scan_from(first.start)
        }
    }

    #[inline(never)]
    fn scan_from(&mut self, mut start: usize) {
        loop {
            let found = T::Scanner::scan(self.source.as_ref(), start, self.engine.mode());
            if found.rule.0 < T::Scanner::ITEMS_END {
                return self.land(found);
            } else if found.rule.0 >= T::Scanner::SKIPS_END {
                return self.go_on_with(found.rule, found.start, found.end);
            }
            start = found.end;
        }
    }

    /// Moves to a match past the end of the tape that needs nothing carried out.
    #[inline(always)]
    fn land(&mut self, found: Match) {
        self.move_to(Spot::of(found));
        if self.tape.is_kept {
            self.keep_current();
        }
    }

    #[inline(never)]
    fn keep_current(&mut self) {
        self.tape.settle(self.current, false);
        self.tape.place += 1;
        self.age(1);
    }

    #[inline(never)]
    fn go_on_tape(&mut self) {
        let (place, offset) = (self.tape.place, self.current.end);
        if place < self.tape.settled() {
            self.tape.place += 1;
            self.move_to(self.tape.spots[place]);
        } else if self.is_at_end() {
        } else if !T::Scanner::HAS_EOF_RULES
            && offset >= self.source.as_ref().len()
            && !self.engine.is_pending()
        {
            self.land(Match::empty(RuleId::END, offset));
        } else {
            self.go_on(offset);
        }
    }

    /// Moves to the item from `offset` on. Nothing after the current one is settled.
    #[inline(always)]
    pub(super) fn go_on(&mut self, offset: usize) {
        let found = self.next_match(offset);
        self.go_on_with(found.rule, found.start, found.end);
    }

    #[inline(never)]
    fn go_on_with(&mut self, rule: RuleId, start: usize, end: usize) {
        let spot = self.settle(Match { rule, start, end });
        self.arrive(spot);
    }

    /// Moves to an item that was found some other way, or to the end if there is none.
    pub(super) fn arrive_at(&mut self, step: Option<Step<'s, T>>, span: Range<usize>) {
        let spot = self.put_step(step, span);
        self.arrive(spot);
    }

    /// The rule of the item `n` after the current one, unless the end comes before.
    #[inline(never)]
    pub(super) fn look_ahead(&mut self, n: usize) -> Option<RuleId> {
        (self.tape.is_looking, self.shown) = (true, &[]);
        let rule = loop {
            let ahead = &self.tape.spots[self.tape.place..self.tape.settled()];
            let last = *ahead.last().unwrap_or(&self.current);
            if ahead.len() >= n || last.rule() == RuleId::END {
                break ahead.get(n - 1).map(Spot::rule);
            }
            self.tape.is_kept = true;
            let found = self.next_match(last.end);
            self.settle(found);
        };
        self.tape.is_looking = false;
        rule
    }
}
