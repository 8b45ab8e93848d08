//! *Steering*: the methods by which a parser changes a `Cursor`'s mode, has an item lexed again, or jumps
//! forwards. Most of them take items back through `rewind.rs`.

pub(super) mod cuts;
pub(super) mod marks;
mod rewind;

use crate::action::Rules;
use crate::cursor::tape::mode_history::Moment;
use crate::cursor::tape::trivia_log::LogReason;
use crate::cursor::{Cursor, TapeEntry};
use crate::error::{Error, ErrorKind};
use crate::lexicon::Scanner;
use crate::source::Sealed;
use crate::table::{ModeId, RuleId, Transition};
use rewind::Rewind;

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    /// Lexes the current item again from its start in `mode`, and then goes on in the modes as they
    /// were before it. At the end, and at a token that an action emitted, it does nothing.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { Slash = '/', Name = 'a'..='z', pub mode Operand { Regex = '/' until('/') } }
    /// }
    /// let mut cursor = Token::lexer("/a/b").cursor();
    /// cursor.relex(TokenMode::Operand)?;
    /// assert!(cursor.eat(Kind::Regex) && cursor.eat(Kind::Name));
    /// # Ok::<(), lexgen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// In a lexer with `state`, it changes nothing if the current item, or one that was looked at
    /// after it, has run an action. That cannot be taken back. Nor can, in any lexer, the effects of
    /// an item that [`Lexer::peek`](crate::Lexer::peek) made before there was a cursor.
    #[inline]
    pub fn relex(&mut self, mode: T::Mode) -> Result<(), Error<T::Error>> {
        let mode = T::mode_id(mode);
        if self.relex_in_place(mode) { Ok(()) } else { self.relex_with_care(mode) }
    }

    /// The quick path of `relex`, which returns whether it applied. Mostly the new item ends where the old one
    /// did, so the tape stays right. Marks can then share the tape, unless an action reached from one of the
    /// two items would count for the other.
    #[inline(never)]
    fn relex_in_place(&mut self, mode: ModeId) -> bool {
        let is_marked = T::Scanner::HAS_EFFECTS && self.is_marked();
        let (history, own) = (&self.tape.history, Moment::of(self.tape.number()));
        // Without effects, only steering after this item can have changed the mode state.
        if history.newest_at >= own
            || T::Scanner::HAS_EFFECTS
                && (is_marked || !history.is_calm_since(own) || self.current.is_stored())
        {
            return false;
        }
        let found = self.ask_scanner(self.current.start, mode);
        let fits = found.rule.0 < T::Scanner::ITEMS_END
            && found.end == self.current.end
            && (!Self::HAS_TRIVIA || found.start == self.current.start);
        if fits && T::Scanner::HAS_MODES {
            self.current = TapeEntry::of(found);
            self.expected_set.clear();
            self.is_error_shown.set(false);
        }
        fits
    }

    #[inline(never)]
    fn relex_with_care(&mut self, mode: ModeId) -> Result<(), Error<T::Error>> {
        if !T::Scanner::HAS_MODES || matches!(self.current.rule(), RuleId::END | RuleId::EMITTED) {
            return Ok(());
        }
        let before = self.mode_state_before_item().mode_state::<_, ()>().modes;
        let mut offset = self.take_back_item(Transition::Goto(mode))?;
        let entry = loop {
            let mode = self.engine.mode();
            let found = self.ask_scanner(offset, mode);
            // Log the mode: its plain trivia could not be found again in the modes as they were.
            self.log_trivia(mode, found.start..found.start, None, LogReason::Effects);
            // The `eof` rules are those of the modes as they were.
            if found.start >= self.source.as_ref().len() && !self.engine.has_emitted() {
                break Err(found.start);
            }
            match self.step(found) {
                Ok(entry) => break Ok(entry),
                Err(end) => offset = end,
            }
        };
        // If the new item is taken back too, the cursor has to go back to the modes as they were.
        self.tape.history.newest.set_modes(&before);
        self.engine.mode_state.modes.restore(before);
        match entry {
            Ok(entry) => self.arrive(entry),
            Err(end) => self.settle_and_move(end),
        }
        Ok(())
    }

    /// Remembers the current mode and enters `mode`, from the current item on.
    ///
    /// That item is lexed again. [`Lexer::push`](crate::Lexer::push) keeps its last item, as
    /// [`push_after`](Self::push_after) does here.
    ///
    /// # Errors
    ///
    /// As for [`relex`](Self::relex), and if the push would exceed `max_mode_depth`.
    pub fn push(&mut self, mode: T::Mode) -> Result<(), Error<T::Error>> {
        self.steer(Transition::Push(T::mode_id(mode)))
    }

    /// Goes back to the mode before the last `push`, from the current item on.
    ///
    /// # Errors
    ///
    /// As for [`relex`](Self::relex), and if there is no such mode.
    pub fn pop(&mut self) -> Result<(), Error<T::Error>> {
        self.steer(Transition::Pop)
    }

    /// Replaces the current mode, from the current item on.
    ///
    /// # Errors
    ///
    /// As for [`relex`](Self::relex).
    pub fn goto(&mut self, mode: T::Mode) -> Result<(), Error<T::Error>> {
        self.steer(Transition::Goto(T::mode_id(mode)))
    }

    /// Remembers the current mode and enters `mode`, from the end of the current item on. That item
    /// stays, and the old mode skips nothing after it.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { skip ' ', Greater = '>', pub mode Markup { Text = re("[^<]+") } }
    /// }
    /// let mut cursor = Token::lexer("> a b").cursor();
    /// cursor.push_after(TokenMode::Markup)?;
    /// assert!(cursor.eat(Kind::Greater) && cursor.slice() == " a b");
    /// # Ok::<(), lexgen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Changes nothing if the push would exceed `max_mode_depth`, or if the lexer has `state` and an item that
    /// was looked at after the current one has run an action.
    pub fn push_after(&mut self, mode: T::Mode) -> Result<(), Error<T::Error>> {
        self.steer_after(Transition::Push(T::mode_id(mode)))
    }

    /// Goes back to the mode before the last `push`, from the end of the current item on.
    ///
    /// # Errors
    ///
    /// As for [`push_after`](Self::push_after), and if there is no such mode.
    pub fn pop_after(&mut self) -> Result<(), Error<T::Error>> {
        self.steer_after(Transition::Pop)
    }

    /// Replaces the current mode, from the end of the current item on.
    ///
    /// # Errors
    ///
    /// As for [`push_after`](Self::push_after).
    pub fn goto_after(&mut self, mode: T::Mode) -> Result<(), Error<T::Error>> {
        self.steer_after(Transition::Goto(T::mode_id(mode)))
    }

    /// Goes on from `offset`, which is then [`previous_end`](Self::previous_end). That passes over
    /// raw data, or takes `>` off `>>`. If it cuts the current item, the item's change of mode is
    /// taken back, and so are the tokens that were emitted with it. Otherwise those come next, at `offset`.
    /// What it passes over does not count as a lexing error.
    ///
    /// [`Lexer::restart_at`](crate::Lexer::restart_at) differs: it can go back, and is told the modes.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { Shift = ">>", Greater = '>' }
    /// }
    /// let mut cursor = Token::lexer(">>").cursor();
    /// cursor.restart_at(cursor.span().start + 1)?;
    /// assert!(cursor.at(Kind::Greater));
    /// # Ok::<(), lexgen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Changes nothing if `offset` is before the start of the current item, past the end or inside a
    /// character, or if the lexer has `state` and an item that was looked at after the current one
    /// has run an action. As for [`relex`](Self::relex), the effects of an item that the lexer had
    /// peeked at cannot be taken back.
    pub fn restart_at(&mut self, offset: usize) -> Result<(), Error<T::Error>> {
        if offset < self.current.start || !self.source.is_boundary(offset) {
            return Err(Error::of_call(ErrorKind::BadOffset, offset..offset, T::Scanner::TABLES));
        }
        let rewind = if offset < self.current.end { Rewind::Into } else { Rewind::After };
        self.rewind(rewind, Transition::Stay)?;
        self.current.end = offset;
        self.is_error_shown.set(false);
        self.tape.move_emitted_to(offset);
        if self.tape.has_guess() {
            self.move_on()
        } else {
            self.settle_and_move(offset)
        }
        Ok(())
    }

    fn steer(&mut self, transition: Transition) -> Result<(), Error<T::Error>> {
        // An emitted token was not lexed, so it stays. In a lexer with one mode, any item stays.
        if !T::Scanner::HAS_MODES || self.current.rule() == RuleId::EMITTED {
            return self.steer_after(transition);
        }
        let start = self.take_back_item(transition)?;
        self.settle_and_move(start);
        Ok(())
    }

    fn steer_after(&mut self, transition: Transition) -> Result<(), Error<T::Error>> {
        if T::Scanner::HAS_MODES {
            return self.rewind(Rewind::After, transition);
        }
        let changed = self.engine.mode_state.steer(transition, self.current.start);
        changed.map_err(|fault| self.refusal(fault.kind()))
    }

    /// Goes back to just before the current item, changes the mode there, and returns the item's start.
    fn take_back_item(&mut self, transition: Transition) -> Result<usize, Error<T::Error>> {
        let (mode, start) = (self.mode_before_item(), self.current.start);
        self.rewind(Rewind::Again, transition)?;
        self.tape.base -= 1;
        self.log_trivia(mode, start..start, None, LogReason::Effects);
        self.current.end = self.previous_end;
        Ok(start)
    }
}
