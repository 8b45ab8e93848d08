//! Carries out matches, and puts their items on the tape.

use alloc::boxed::Box;
use core::ops::Range;

use super::{Cursor, Memo, Spot};
use crate::action::{Acted, Context, Rules};
use crate::engine::{Applied, Direct, Driver, Found, Stalled, Step, Stepped, Way};
use crate::lexicon::{Lexicon, Scanner};
use crate::table::{Ending, Input, Match, RuleId, Trail};

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    /// Moves to the item of the next match, which is decided, and may be the first guess. If it has
    /// none, this returns the offset after it.
    #[inline(always)]
    pub(super) fn act(&mut self, found: Match, is_guess: bool) -> Option<usize> {
        let (window, mut failure) = (self.window(), None);
        let mut driver = Driver::new(&mut self.engine, Direct, window, self.positions.locating());
        let (applied, span) = (driver.carry_out(found, None, &mut failure), driver.span);
        if self.engine.is_pending() {
            self.shown = &[];
        }
        if is_guess {
            self.check_guesses(self.tape.place, found.end, span.end);
        }
        let Range { start, end } = span;
        match (applied, failure) {
            (Applied::Plain, _) => self.pass(Match::new(found.rule, start, end), is_guess),
            (Applied::Token(token), _) => {
                self.pass(Match::new(RuleId::STORED, start, end), is_guess);
                self.tape.store(Ok(token));
            }
            (Applied::Nothing, Some(error)) => self.arrive_at(Some(Step::Failed(error)), span),
            (Applied::Nothing, None) => {
                if is_guess {
                    self.tape.drop_guess();
                }
                return Some(end);
            }
        }
        None
    }

    /// Settles one more item by careful steps. The settled ones end at `offset`.
    #[inline(never)]
    pub(super) fn settle(&mut self, mut offset: usize) -> Spot {
        loop {
            let found = match self.tape.guess_after(self.tape.settled()) {
                Some(guess) => guess,
                None if self.engine.is_pending() => Match::empty(RuleId::NOT_SOUGHT, offset),
                None => self.refill(offset),
            };
            let (stepped, span) = self.step(found);
            self.check_guesses(self.tape.settled(), found.end, span.end);
            match stepped {
                Stepped::Item(step) => return self.put(Some(step), span),
                Stepped::End | Stepped::NeedInput => return self.put(None, span),
                Stepped::Skipped => self.tape.drop_guess(),
            }
            self.age(1);
            offset = span.end;
        }
    }

    /// The engine's careful step.
    #[inline(always)]
    pub(super) fn step(&mut self, found: Match) -> (Stepped<'s, T>, Range<usize>) {
        let (window, locating) = (self.window(), self.positions.locating());
        let way = Retracing { trail: &mut self.trail, memo: self.memo.as_deref_mut() };
        let mut driver = Driver::new(&mut self.engine, way, window, locating);
        (driver.step(found, Ending::EndOfInput), driver.span)
    }

    /// The guess after `place` has been carried out. It cuts off the others, unless they still follow.
    #[inline(always)]
    fn check_guesses(&mut self, place: usize, guessed_end: usize, end: usize) {
        let next = self.tape.spots.get(place + 1).map(Spot::rule);
        let has_strayed = self.guesser.iter().any(|it| !it.feed.still_holds(&self.engine, next));
        if end != guessed_end || has_strayed {
            let count = self.tape.cut_at(place + 1);
            self.guess_less(count);
        }
    }

    /// Settles an item, or the end if there is none.
    pub(super) fn put(&mut self, step: Option<Step<'s, T>>, span: Range<usize>) -> Spot {
        let (rule, made) = match step {
            None => (RuleId::END, None),
            Some(Step::Plain(rule)) => (rule, None),
            Some(Step::Token(token)) => (RuleId::STORED, Some(Ok(token))),
            Some(Step::Failed(error)) => (RuleId::STORED, Some(Err(Box::new(error)))),
        };
        let spot = Spot::of(Match::new(rule, span.start, span.end));
        self.age(1);
        self.tape.settle(spot, self.engine.take_effects() || made.is_some());
        made.into_iter().for_each(|made| self.tape.store(made));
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
