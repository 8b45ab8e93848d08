//! Takes back the items from some moment on, so that a parser can have that input lexed otherwise.

use alloc::boxed::Box;

use super::Cursor;
use super::past::Moment;
use crate::action::Rules;
use crate::engine::{Saved, Step};
use crate::error::{Error, ErrorKind};
use crate::lexicon::Scanner;
use crate::table::{RuleId, Transition};

/// A branch takes about as much memory as this many spots.
const STEPS_OF_BRANCH: usize = 32;

/// How far back to go.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rewind {
    /// To the start of the current item, which is to be lexed again.
    Again,
    /// The same, but the parser has had the item and passes a part of it, so its action stands.
    Into,
    /// To its end.
    Past,
    /// To its end too, but the tokens that were emitted with it stay.
    After,
}

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    /// Goes back as far as `rewind` says, and changes the mode there. A failure changes nothing.
    #[inline(never)]
    pub(super) fn rewind(
        &mut self,
        rewind: Rewind,
        transition: Transition,
    ) -> Result<(), Error<T::Error>> {
        let kept = if rewind == Rewind::After { self.count_emitted() } else { 0 };
        let (past, number) = (&self.tape.past, self.tape.number());
        let (own, after) = (Moment::of(number), Moment::before(number + kept as i64 + 1));
        let from = if matches!(rewind, Rewind::Again | Rewind::Into) { own } else { after };
        let drops_action = past.acted_at >= if rewind == Rewind::Again { own } else { after };
        if drops_action && self.engine.has_state() || Self::SAVES && past.lost_until >= from {
            return Err(self.refusal(ErrorKind::HadEffects));
        }
        let saved = past.since(from).map(|entry| entry.1);
        let mut course = saved.map_or_else(|| self.engine.course.copy(), Saved::course);
        course.steer(transition, self.current.start).map_err(|it| self.refusal(it.kind()))?;
        let keeps_queue = rewind == Rewind::After && saved.is_none();

        let mut left = past.until(from);
        let gaps = self.tape.gaps.part(number, number + kept as i64, rewind == Rewind::After);
        if rewind == Rewind::After {
            (left.newest, left.newest_at) = (self.course_before_item(), own);
        } else if rewind != Rewind::Again {
            course.forget_stalls();
        }
        self.guess_less(self.tape.spots.len() - self.tape.place - kept);
        self.shown = &[];
        let copier = self.branches.as_ref().map(|branches| branches.copier);
        if let Some(copier) = copier.filter(|_| self.tape.pins.may_be_alive()) {
            let waiting = self.engine.course.queue.iter().filter(|_| keeps_queue);
            waiting.filter_map(copier.emitted).for_each(|token| course.queue.push(token));
            let made = |n: usize| match self.copy_made(n).filter(|_| rewind == Rewind::After)? {
                Step::Token(token) => Some(Ok(token)),
                Step::Failed(error) => Some(Err(Box::new(error))),
                Step::Plain(_) => None,
            };
            let branch = self.tape.branch((0..=kept).map(made));
            let tape = core::mem::replace(&mut self.tape, branch);
            let course = core::mem::replace(&mut self.engine.course, course);
            self.put_aside(Box::new((tape, course)));
            self.age(STEPS_OF_BRANCH);
        } else {
            if keeps_queue {
                core::mem::swap(&mut course.queue, &mut self.engine.course.queue);
            }
            self.tape.cut_after(kept);
            self.engine.course = course;
        }
        (self.tape.past, self.tape.gaps) = (left, gaps);
        if let Some(memo) = self.memo.as_mut() {
            if drops_action {
                memo.forget(self.current.start..=usize::MAX);
            } else if matches!(rewind, Rewind::Into | Rewind::Past) {
                memo.forget(self.current.start..=self.current.start);
            }
        }
        Ok(())
    }

    /// The course that the current item's own matches began in.
    pub(super) fn course_before_item(&self) -> Saved {
        let saved = self.tape.past.since(Moment::of(self.tape.number()));
        saved.map_or_else(|| Saved::of(&self.engine.course), |entry| entry.1.clone())
    }

    /// How many of the settled items after the current one come before the next match.
    fn count_emitted(&self) -> usize {
        let ahead = &self.tape.spots[self.tape.place..self.tape.settled()];
        let skips = (self.tape.number() + 1..).map(Moment::before);
        let has_skip = |moment| self.tape.past.since(moment).is_some_and(|it| it.0 == moment);
        let pairs = ahead.iter().zip(skips);
        pairs.take_while(|&(spot, skip)| spot.rule() == RuleId::EMITTED && !has_skip(skip)).count()
    }

    pub(super) fn refusal(&self, kind: ErrorKind<T::Error>) -> Error<T::Error> {
        Error::of_call(kind, self.span(), T::Scanner::TABLES)
    }
}
