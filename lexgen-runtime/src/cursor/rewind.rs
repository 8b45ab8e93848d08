//! Takes back the items from some moment on, so that a parser can have that input lexed otherwise.

use super::Cursor;
use super::past::Moment;
use crate::action::{Queue, Rules};
use crate::error::{Error, ErrorKind};
use crate::lexicon::Scanner;
use crate::table::Transition;

/// How far back to go.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rewind {
    /// To the start of the current item, which is to be lexed again.
    Again,
    /// The same, but the parser has had the item and passes a part of it, so its action stands.
    Into,
    /// To its end. The tokens that were emitted with it stay.
    After,
}

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    /// Goes back as far as `rewind` says, and changes the mode there. `Stay` stands for a jump. A
    /// failure changes nothing.
    #[inline(never)]
    pub(super) fn rewind(
        &mut self,
        rewind: Rewind,
        transition: Transition,
    ) -> Result<(), Error<T::Error>> {
        let kept = if rewind == Rewind::After { self.count_emitted() } else { 0 };
        let (past, number) = (&self.tape.past, self.tape.number());
        let (own, after) = (Moment::of(number), self.moment_after(kept));
        let from = if rewind == Rewind::After { after } else { own };
        let drops_action = past.acted_at >= if rewind == Rewind::Again { own } else { after };
        if drops_action && T::Scanner::HAS_STATE || Self::SAVES && past.lost_until >= from {
            return Err(self.refusal(ErrorKind::HadEffects));
        }
        let mut course = self.course_at(from);
        course.steer(transition, self.current.start).map_err(|it| self.refusal(it.kind()))?;
        if matches!(transition, Transition::Stay) {
            course.forget_stalls();
        }

        if self.is_marked() {
            self.leave_marks_behind();
        }
        let before = (rewind == Rewind::After).then(|| self.course_before_item());
        self.cut_after(kept, course);
        self.shown = &[];
        if let Some(before) = before {
            (self.tape.past.newest, self.tape.past.newest_at) = (before, own);
        } else {
            self.is_error_shown.set(false);
            self.engine.course.queue = Queue::new();
            self.tape.past.cut(from);
            self.tape.gaps.cut_after(number, false);
        }
        Ok(())
    }

    pub(super) fn refusal(&self, kind: ErrorKind<T::Error>) -> Error<T::Error> {
        Error::of_call(kind, self.span(), T::Scanner::TABLES)
    }
}
