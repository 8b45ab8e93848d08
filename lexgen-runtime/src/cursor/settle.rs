//! Carries out matches, and puts their items on the tape.

use alloc::boxed::Box;
use core::ops::{ControlFlow, Range};

use super::{Cursor, Made, Memo, Spot};
use crate::action::{Acted, Context, Rules};
use crate::engine::{Applied, Direct, Driver, Found, Stalled, Step, Stepped, Way};
use crate::lexicon::{Lexicon, Scanner};
use crate::table::{Ending, Input, Match, RuleId, Trail};

/// The spot of a match's item, or else the offset after the match.
type Settled = ControlFlow<Spot, usize>;

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    /// Settles one more item, given the next match.
    #[inline(always)]
    pub(super) fn settle(&mut self, mut found: Match) -> Spot {
        loop {
            let has_memo = T::Scanner::HAS_MODES && self.memo.is_some();
            let settled = if found.is_decided() && !has_memo {
                self.carry_out(found)
            } else {
                self.carry_out_with_care(found.rule, found.start, found.end)
            };
            let offset = match settled {
                ControlFlow::Break(spot) => return spot,
                ControlFlow::Continue(offset) => offset,
            };
            self.tape.drop_guess();
            found = self.next_match(offset);
        }
    }

    #[inline(always)]
    fn carry_out(&mut self, found: Match) -> Settled {
        let (window, mut failure) = (self.window(), None);
        let mut driver = Driver::new(&mut self.engine, Direct, window, self.positions.locating());
        let (applied, span) = (driver.carry_out(found, None, &mut failure), driver.span);
        self.check_guesses(found.end, span.end);
        ControlFlow::Break(match (applied, failure) {
            (Applied::Plain, _) => self.put(found.rule, None, span),
            (Applied::Token(token), _) => self.put(RuleId::STORED, Some(Ok(token)), span),
            (Applied::Nothing, Some(error)) => self.put_step(Some(Step::Failed(error)), span),
            (Applied::Nothing, None) => return ControlFlow::Continue(span.end),
        })
    }

    #[inline(never)]
    fn carry_out_with_care(&mut self, rule: RuleId, start: usize, end: usize) -> Settled {
        let (stepped, span) = self.step(Match { rule, start, end });
        self.check_guesses(end, span.end);
        match stepped {
            Stepped::Item(step) => ControlFlow::Break(self.put_step(Some(step), span)),
            Stepped::Skipped => ControlFlow::Continue(span.end),
            Stepped::End | Stepped::NeedInput => ControlFlow::Break(self.put_step(None, span)),
        }
    }

    /// The engine's careful step.
    #[inline(always)]
    pub(super) fn step(&mut self, found: Match) -> (Stepped<'s, T>, Range<usize>) {
        self.age(1);
        let (window, locating) = (self.window(), self.positions.locating());
        let way = Retracing { trail: &mut self.trail, memo: self.memo.as_deref_mut() };
        let mut driver = Driver::new(&mut self.engine, way, window, locating);
        (driver.step(found, Ending::EndOfInput), driver.span)
    }

    /// The first guess has been carried out. It cuts off the others, unless they still follow.
    #[inline(always)]
    fn check_guesses(&mut self, guessed_end: usize, end: usize) {
        let place = self.tape.settled() + 1;
        let Some(next) = self.tape.spots.get(place) else { return };
        let is_in_mode = !T::Scanner::HAS_MODES
            || self
                .guesser
                .as_ref()
                .is_some_and(|it| it.feed.was_found_in(next.rule(), self.engine.mode()));
        if end != guessed_end || self.engine.is_pending() || !is_in_mode {
            let count = self.tape.cut_at(place);
            self.guess_less(count);
        }
    }

    /// Settles an item, or the end if there is none.
    #[inline(never)]
    pub(super) fn put_step(&mut self, step: Option<Step<'s, T>>, span: Range<usize>) -> Spot {
        let (rule, made) = match step {
            None => (RuleId::END, None),
            Some(Step::Plain(rule)) => (rule, None),
            Some(Step::Token(token)) => (RuleId::STORED, Some(Ok(token))),
            Some(Step::Failed(error)) => (RuleId::STORED, Some(Err(Box::new(error)))),
        };
        self.put(rule, made, span)
    }

    #[inline(always)]
    fn put(&mut self, rule: RuleId, made: Option<Made<'s, T>>, span: Range<usize>) -> Spot {
        let spot = Spot::of(Match::new(rule, span.start, span.end));
        if self.tape.is_kept {
            self.age(1);
        }
        self.tape.settle(spot, self.engine.take_effects() || made.is_some());
        if let Some(made) = made {
            self.tape.store(made);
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
    fn find(driver: &mut Driver<'_, 's, T, S, Self>, input: Input<'_>, start: usize) -> Found {
        driver.engine.find_on(driver.way.trail, input, start)
    }

    #[inline(always)]
    fn act(&mut self, rule: RuleId, lex: &mut Context<'_, 's, T, S>, at: Stalled) -> Acted<'s, T> {
        match &mut self.memo {
            Some(memo) if T::Scanner::HAS_MODES => memo.act(rule, lex, at),
            _ => T::act(rule, lex),
        }
    }
}
