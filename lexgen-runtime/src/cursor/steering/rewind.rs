//! Takes back a cursor's items from some moment on, so that the input can be lexed in another way. The steering
//! methods in `mod.rs` are built on it.

use crate::action::{Queue, Rules};
use crate::cursor::Cursor;
use crate::cursor::tape::mode_history::Moment;
use crate::error::{Error, ErrorKind};
use crate::lexicon::Scanner;
use crate::table::Transition;

/// How far back to go.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::cursor) enum Rewind {
    /// To the start of the current item, which is to be lexed again.
    Again,
    /// To the start of the current item, but the item's action stands: the parser has had the item, and passes
    /// over a part of it.
    Into,
    /// To the end of the current item. The tokens that were emitted with it stay.
    After,
}

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    /// Goes back as far as `rewind` says, and changes the mode there. `Transition::Stay` stands for the jump of
    /// `restart_at`. A failure changes nothing.
    #[inline(never)]
    pub(in crate::cursor) fn rewind(
        &mut self,
        rewind: Rewind,
        transition: Transition,
    ) -> Result<(), Error<T::Error>> {
        let kept = if rewind == Rewind::After { self.count_emitted() } else { 0 };
        let (history, number) = (&self.tape.history, self.tape.number());
        let (own, after) = (Moment::of(number), self.moment_after(kept));
        let from = if rewind == Rewind::After { after } else { own };
        let drops_action = history.acted_at >= if rewind == Rewind::Again { own } else { after };
        if drops_action && T::Scanner::HAS_STATE
            || Self::SAVES_MODE_STATE && history.lost_until >= from
        {
            return Err(self.refusal(ErrorKind::HadEffects));
        }
        let mut mode_state = self.mode_state_at(from);
        mode_state.steer(transition, self.current.start).map_err(|it| self.refusal(it.kind()))?;
        if matches!(transition, Transition::Stay) {
            mode_state.forget_stalls();
        }

        if self.is_marked() {
            self.leave_marks_behind();
        }
        let before = (rewind == Rewind::After).then(|| self.mode_state_before_item());
        self.cut_after(kept, mode_state);
        self.shown = &[];
        if let Some(before) = before {
            (self.tape.history.newest, self.tape.history.newest_at) = (before, own);
        } else {
            self.is_error_shown.set(false);
            self.engine.mode_state.queue = Queue::new();
            self.tape.history.cut(from);
            self.tape.trivia_log.cut_after(number, false);
        }
        Ok(())
    }

    pub(in crate::cursor) fn refusal(&self, kind: ErrorKind<T::Error>) -> Error<T::Error> {
        Error::of_call(kind, self.span(), T::Scanner::TABLES)
    }
}
