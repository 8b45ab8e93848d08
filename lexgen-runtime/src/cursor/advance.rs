//! Moves along the tape, and settles what is on it.
//!
//! Callers get only the step to a plain spot inline, so that a parser's own helpers stay small
//! enough to be inlined too.

use alloc::boxed::Box;
use core::ops::{ControlFlow, Range};

use super::{Cursor, Made, Memo, Spot};
use crate::action::{Context, Outcome, Rules};
use crate::engine::{Applied, Direct, EngineOf, Scene, Stalled, Step, Stepped, Way, next_match};
use crate::error::ErrorKind;
use crate::lexicon::{Lexicon, Scanner};
use crate::steps;
use crate::table::{Ending, Input, Match, NeedInput, RuleId, Trail};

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
        self.bump_slowly();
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
}

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    #[inline(never)]
    pub(super) fn bump_out_of_line(&mut self) {
        self.bump();
    }

    #[inline(never)]
    fn bump_slowly(&mut self) {
        if !self.is_direct {
            return self.bump_on_tape();
        }
        let found =
            next_match::<T::Scanner>(self.source.as_ref(), self.current.end, self.engine.mode());
        if found.rule.0 < T::Scanner::ITEMS_END {
            self.move_to(Spot::of(found));
        } else if !T::Scanner::HAS_EOF_RULES && found.start >= self.source.as_ref().len() {
            self.is_direct = false;
            self.move_to(Spot::of(Match::empty(RuleId::END, found.start)));
        } else {
            self.go_on_with(found.rule, found.start, found.end);
        }
    }

    #[inline(never)]
    fn bump_on_tape(&mut self) {
        if self.tape.place < self.tape.settled() {
            self.tape.place += 1;
            self.move_to(self.tape.spots[self.tape.place - 1]);
        } else if !self.is_at_end() {
            self.go_on(self.current.end);
        }
    }

    /// Moves to the item from `offset` on. Nothing after the current one is settled.
    #[inline(always)]
    pub(super) fn go_on(&mut self, offset: usize) {
        let found = self.guess(offset);
        self.go_on_with(found.rule, found.start, found.end);
    }

    #[inline(never)]
    fn go_on_with(&mut self, rule: RuleId, start: usize, end: usize) {
        let spot = self.settle(Match { rule, start, end }, false);
        self.arrive(spot);
    }

    /// Moves to the spot that was just settled.
    #[inline(always)]
    pub(super) fn arrive(&mut self, spot: Spot) {
        self.tape.place = self.tape.settled();
        self.move_to(spot);
        self.is_direct = self.guesser.is_idle()
            && spot.rule() != RuleId::END
            && !self.tape.is_pinned()
            && self.may_scan(spot.end);
    }

    /// The spot `n` after the current item and the place after it, unless the end comes before.
    #[inline(never)]
    pub(super) fn look_ahead(&mut self, n: usize) -> Option<(Spot, usize)> {
        self.is_direct = false;
        while self.tape.settled() - self.tape.place < n {
            let settled = &self.tape.spots[self.tape.place..self.tape.settled()];
            let last = *settled.last().unwrap_or(&self.current);
            if last.rule() == RuleId::END {
                return None;
            }
            let found = self.guess(last.end);
            self.settle(found, true);
        }
        let place = self.tape.place + n;
        Some((self.tape.spots[place - 1], place))
    }

    /// Settles one more item, given the next match.
    #[inline(always)]
    fn settle(&mut self, mut found: Match, is_looking: bool) -> Spot {
        loop {
            let has_memo = T::Scanner::HAS_MODES && T::Scanner::HAS_EFFECTS && self.memo.is_some();
            let settled =
                if found.is_decided() && (!has_memo || found.rule.0 < T::Scanner::ITEMS_END) {
                    self.carry_out(found, is_looking)
                } else {
                    self.carry_out_with_care(found.rule, found.start, found.end, is_looking)
                };
            match settled {
                ControlFlow::Break(spot) => return spot,
                ControlFlow::Continue(offset) => {
                    self.tape.drop_guess(is_looking);
                    found = self.guess(offset);
                }
            }
        }
    }

    /// The spot of the match's item, or else the offset after it.
    #[inline(always)]
    fn carry_out(&mut self, found: Match, is_looking: bool) -> ControlFlow<Spot, usize> {
        let (mut span, mut failure) = (found.start..found.end, None);
        let scene = Scene { window: self.window(), locating: self.positions.locating() };
        let applied =
            self.engine.carry_out(&mut Direct, found.rule, &scene, &mut span, None, &mut failure);
        if found.rule.0 >= T::Scanner::ITEMS_END {
            self.check_guesses(found.end, span.end);
        }
        ControlFlow::Break(match (applied, failure) {
            (Applied::Plain, _) => self.put(found.rule, None, span, is_looking),
            (Applied::Token(token), _) => {
                self.put(RuleId::STORED, Some(Ok(token)), span, is_looking)
            }
            (Applied::Nothing, None) => return ControlFlow::Continue(span.end),
            (Applied::Nothing, Some(error)) => {
                self.settle_step(Some(Step::Failed(error)), span, is_looking)
            }
        })
    }

    #[inline(never)]
    fn carry_out_with_care(
        &mut self,
        rule: RuleId,
        start: usize,
        end: usize,
        is_looking: bool,
    ) -> ControlFlow<Spot, usize> {
        let mut span = start..end;
        let stepped = self.step(Match { rule, start, end }, &mut span);
        self.check_guesses(end, span.end);
        match stepped {
            Stepped::Item(step) => {
                ControlFlow::Break(self.settle_step(Some(step), span, is_looking))
            }
            Stepped::Skipped => ControlFlow::Continue(span.end),
            Stepped::End | Stepped::NeedInput => {
                let rule = RuleId::END;
                ControlFlow::Break(self.put(rule, None, span, is_looking))
            }
        }
    }

    /// The engine's careful step.
    #[inline(always)]
    pub(super) fn step(&mut self, found: Match, span: &mut Range<usize>) -> Stepped<'s, T> {
        self.steps_until_sweep = self.steps_until_sweep.saturating_sub(1);
        self.sweep_if_due();
        let scene = Scene { window: self.window(), locating: self.positions.locating() };
        let way = &mut Retracing { trail: &mut self.trail, memo: self.memo.as_deref_mut() };
        self.engine.step(way, found, &scene, Ending::EndOfInput, span)
    }

    /// The first guess has been carried out. It cuts off the others, unless they still follow.
    #[inline(always)]
    fn check_guesses(&mut self, guessed_end: usize, end: usize) {
        let place = self.tape.settled() + 1;
        let Some(next) = self.tape.spots.get(place) else { return };
        if end != guessed_end
            || self.engine.is_pending()
            || !self.guesser.feed.was_found_in::<T::Scanner>(next.rule(), self.engine.mode())
        {
            self.guesser.was_wrong(self.tape.cut_at(place));
        }
    }

    /// Settles an item, or the end if there is none.
    #[inline(never)]
    pub(super) fn settle_step(
        &mut self,
        step: Option<Step<'s, T>>,
        span: Range<usize>,
        is_looking: bool,
    ) -> Spot {
        let (rule, made) = match step {
            None => (RuleId::END, None),
            Some(Step::Plain(rule)) => (rule, None),
            Some(Step::Token(token)) => (RuleId::STORED, Some(Ok(token))),
            Some(Step::Failed(error)) => (RuleId::STORED, Some(Err(Box::new(error)))),
        };
        self.put(rule, made, span, is_looking)
    }

    #[inline(always)]
    fn put(
        &mut self,
        rule: RuleId,
        made: Option<Made<'s, T>>,
        span: Range<usize>,
        is_looking: bool,
    ) -> Spot {
        let spot = Spot::of(Match::new(rule, span.start, span.end));
        let is_kept = is_looking || self.tape.is_pinned();
        self.tape.settle(spot, self.engine.take_effects() || made.is_some(), is_kept);
        if let Some(made) = made {
            self.tape.store(made, is_kept);
        }
        if is_kept {
            self.steps_until_sweep = self.steps_until_sweep.saturating_sub(1);
        }
        spot
    }
}

/// The cursor's part of the careful step: it may have been there before, on another branch.
struct Retracing<'a, 's, T: Lexicon<'s>> {
    trail: &'a mut Trail,
    memo: Option<&'a mut Memo<'s, T>>,
}

impl<'s, T: Rules<'s, S>, S> Way<'s, T, S> for Retracing<'_, 's, T> {
    fn find(
        &mut self,
        engine: &mut EngineOf<'s, T, S>,
        input: Input<'_>,
        start: usize,
    ) -> Result<Match, NeedInput> {
        engine.find_on(self.trail, input, start)
    }

    #[inline(always)]
    fn act(
        &mut self,
        rule: RuleId,
        context: &mut Context<'_, 's, T, S>,
        stalled: Stalled,
    ) -> Result<Outcome<T>, ErrorKind<T::Error>> {
        let run = |context: &mut Context<'_, 's, T, S>| T::act(rule, context);
        match &mut self.memo {
            Some(memo) if T::Scanner::HAS_MODES => memo.act(rule, context, stalled, run),
            _ => run(context),
        }
    }
}
