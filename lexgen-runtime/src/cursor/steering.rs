//! A parser's changes of mode. Each lexes the current item again.

use alloc::boxed::Box;

use super::{Cursor, Spot, Tape};
use crate::action::Rules;
use crate::engine::Stepped;
use crate::error::{Error, ErrorKind};
use crate::lexicon::Scanner;
use crate::table::{ModeId, RuleId, Transition};

/// A branch takes about as much memory as this many spots.
const STEPS_OF_BRANCH: usize = 32;

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    /// Lexes the current item again from its start in `mode`, and then goes on in the modes as they
    /// were. At the end it does nothing.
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
    /// Changes nothing if the current item, or one that was looked at after it, has run an action
    /// or changed the mode. That cannot be taken back.
    #[inline]
    pub fn relex(&mut self, mode: T::Mode) -> Result<(), Error<T::Error>> {
        let mode = T::mode_id(mode);
        if self.relex_in_place(mode) || self.is_at_end() {
            Ok(())
        } else {
            self.relex_with_care(mode)
        }
    }

    /// Mostly the new item ends where the old one did, and the tape stays right. Marks can then share
    /// it, unless an action that one of them reaches would count for the other.
    #[inline(never)]
    fn relex_in_place(&mut self, mode: ModeId) -> bool {
        if T::Scanner::HAS_EFFECTS && (self.tape.pins.may_be_alive() || !self.is_calm()) {
            return false;
        }
        let found = self.ask_scanner(self.current.start, mode);
        let fits = found.rule.0 < T::Scanner::ITEMS_END && found.end == self.current.end;
        if fits && T::Scanner::HAS_MODES {
            self.current = Spot::of(found);
            self.asked.clear();
        }
        fits
    }

    #[inline(never)]
    fn relex_with_care(&mut self, mode: ModeId) -> Result<(), Error<T::Error>> {
        let modes = self.engine.course.modes.clone();
        self.steer(Transition::Goto(mode), |cursor, mut offset| {
            loop {
                let found = cursor.ask_scanner(offset, cursor.engine.mode());
                // The `eof` rules are those of the modes as they were.
                if found.start >= cursor.source.as_ref().len() && !cursor.engine.has_emitted() {
                    cursor.engine.course.modes.restore(modes);
                    return cursor.go_on(found.start);
                }
                let (stepped, span) = cursor.step(found);
                if let Stepped::Item(step) = stepped {
                    cursor.engine.course.modes.restore(modes);
                    return cursor.arrive_at(Some(step), span);
                }
                offset = span.end;
            }
        })
    }

    /// Remembers the current mode and enters `mode`, from the current item on.
    ///
    /// # Errors
    ///
    /// As for [`relex`](Self::relex), and if that passes `max_mode_depth`.
    pub fn push(&mut self, mode: T::Mode) -> Result<(), Error<T::Error>> {
        self.steer(Transition::Push(T::mode_id(mode)), Self::go_on)
    }

    /// Goes back to the mode before the last `push`, from the current item on.
    ///
    /// # Errors
    ///
    /// As for [`relex`](Self::relex), and if there is no such mode.
    pub fn pop(&mut self) -> Result<(), Error<T::Error>> {
        self.steer(Transition::Pop, Self::go_on)
    }

    /// Replaces the current mode, from the current item on.
    ///
    /// # Errors
    ///
    /// As for [`relex`](Self::relex).
    pub fn goto(&mut self, mode: T::Mode) -> Result<(), Error<T::Error>> {
        self.steer(Transition::Goto(T::mode_id(mode)), Self::go_on)
    }

    /// `lex` moves to the item from an offset on.
    fn steer(
        &mut self,
        transition: Transition,
        lex: impl FnOnce(&mut Self, usize),
    ) -> Result<(), Error<T::Error>> {
        let Spot { start, end, .. } = self.current;
        let failure =
            |kind: ErrorKind<T::Error>| Error::of_call(kind, start..end, T::Scanner::TABLES);
        if !self.is_calm() {
            return Err(failure(ErrorKind::HadEffects));
        }
        let before = self.tape.pins.may_be_alive().then(|| self.engine.course.copy());
        self.engine.course.steer(transition, start).map_err(|fault| failure(fault.kind()))?;
        // With one mode, the item stays what it is.
        if T::Scanner::HAS_MODES {
            self.guess_less(self.tape.spots.len() - self.tape.place);
            match before {
                Some(course) => {
                    let tape = core::mem::replace(&mut self.tape, Tape::new());
                    self.put_aside(Box::new((tape, course)));
                    self.age(STEPS_OF_BRANCH);
                }
                None => _ = self.tape.cut_at(self.tape.place),
            }
            self.current.end = self.previous_end;
            lex(self, start);
        }
        Ok(())
    }

    /// Whether neither the current item nor one that was settled after it has had effects.
    #[inline(always)]
    fn is_calm(&self) -> bool {
        let rule = self.current.rule();
        let has_effects = rule.0 >= T::Scanner::SKIPS_END
            && rule != RuleId::END
            && rule.unmatched_mode().is_none();
        !T::Scanner::HAS_EFFECTS
            || !has_effects
                && self.tape.is_calm()
                && !self.engine.is_pending()
                && !self.engine.held().was_joined(self.span())
    }
}
