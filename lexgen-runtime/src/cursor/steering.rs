//! A parser's changes of mode. Each lexes the current item again.

use alloc::boxed::Box;

use super::memo::Memo;
use super::{Cursor, Spot};
use crate::action::Rules;
use crate::error::{Error, ErrorKind};
use crate::lexicon::Scanner;
use crate::table::{RuleId, Transition};

/// A change of mode counts as this many steps of the history, so a small one is swept before each.
const STEPS: usize = 32;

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
    pub fn relex(&mut self, mode: T::Mode) -> Result<(), Error<T::Error>> {
        if self.is_at_end() {
            return Ok(());
        }
        let modes = self.engine.modes.clone();
        self.steer(Transition::Goto(T::mode_id(mode)), |cursor, start| {
            let found = cursor.ask_scanner(start);
            let (step, span) = cursor.next_step(found, Self::ask_scanner);
            cursor.engine.modes.restore(modes);
            if step.is_some() { cursor.arrive(step, span) } else { cursor.go_on(span.end) }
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
        if self.has_had_effects() || self.history.as_ref().is_some_and(|it| !it.is_calm()) {
            return Err(failure(ErrorKind::HadEffects));
        }
        let before =
            self.history.as_ref().filter(|it| it.is_marked()).map(|_| self.engine.course());
        self.engine.steer(transition, start).map_err(|fault| failure(fault.kind()))?;
        // With one mode, the item stays what it is.
        if !T::Scanner::HAS_MODES {
            return Ok(());
        }
        let mut history = self.history.take();
        let mut is_logging = false;
        if let Some(history) = history.as_mut().filter(|history| history.is_in_use()) {
            self.age(history, STEPS);
            let oldest = history.items().front().map_or(start, |oldest| oldest.found.start);
            match before.filter(|_| history.is_marked()) {
                Some(course) => history.branch_off(course),
                None => history.clear(),
            }
            is_logging = history.has_branches_aside();
            if let Some(copier) = history.copier.filter(|_| is_logging && T::Scanner::HAS_EFFECTS) {
                self.memo.get_or_insert_with(|| Box::new(Memo::new(copier))).record_from(oldest);
            }
        }
        self.close_ways();
        self.current = Spot::new(RuleId::UNDECIDED, start, self.previous_end);
        lex(self, start);
        self.history = history;
        if is_logging {
            self.history = Some(self.take_history());
        }
        Ok(())
    }
}
