//! The *passed error*: the first lexing error that a parser has moved over without being shown it.
//! `Cursor::bump` records it, marks keep a copy, and `Cursor::expect_end` fails with it.

use alloc::boxed::Box;

use crate::cursor::tape::pins::PinId;
use crate::cursor::{Cursor, TapeEntry};
use crate::error::Error;
use crate::lexicon::{Lexicon, Scanner};
use crate::table::RuleId;

pub(in crate::cursor) struct PassedError<E> {
    pub entry: TapeEntry,
    /// The error, unless it can be made again from the tape entry.
    pub stored: Option<Error<E>>,
}

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// Records the current item if it is the first unseen error. It is called before the cursor moves over an
    /// item without giving it to the parser.
    #[inline(always)]
    pub(in crate::cursor) fn check_passed(&mut self) {
        if T::KEEPS_PASSED_ERRORS && self.current.rule >= T::Scanner::CHEAP_END as usize {
            self.check_costly_item();
        }
    }

    #[inline(never)]
    fn check_costly_item(&mut self) {
        if !self.is_error_shown.take() && self.passed_error.is_none() && self.is_at_error() {
            self.keep_error();
        }
    }

    #[cold]
    fn keep_error(&mut self) {
        let stored = match self.stored().filter(|_| self.current.is_stored()) {
            Some(Err(error)) if self.marks.is_some() => self.copy_error(error),
            Some(_) => self.tape.take_made().and_then(Result::err).map(|error| *error),
            None => None,
        };
        self.passed_error = Some(Box::new(PassedError { entry: self.current, stored }));
    }

    /// Records that the parser has been given an `Unexpected` for the current item.
    #[inline]
    pub(in crate::cursor) fn note_shown(&self) {
        self.is_error_shown.set(T::KEEPS_PASSED_ERRORS && self.is_at_error());
    }

    /// Whether the current item is an error. To find out, it makes the payload only if that can fail.
    #[inline(always)]
    fn is_at_error(&self) -> bool {
        let (rule, lexeme) = (self.current.rule(), self.window().lexeme(&self.span()));
        if self.current.is_stored() {
            matches!(self.stored(), Some(Err(_)))
        } else if usize::from(rule.0) < T::Scanner::TABLES.rules.len() {
            T::may_fail(rule, lexeme) && T::build(rule, lexeme).is_err()
        } else {
            rule != RuleId::END
        }
    }

    /// Gives a new mark its own copy of the error that has been passed.
    #[cold]
    #[inline(never)]
    pub(in crate::cursor) fn lend_passed_error(&mut self, id: PinId) -> Option<()> {
        let copy = self.copy_passed(self.passed_error.as_ref()?);
        self.marks.as_mut()?.pins.get(id).passed_error = Some(copy);
        Some(())
    }

    /// A copy of the error that had been passed at a mark.
    #[cold]
    #[inline(never)]
    pub(in crate::cursor) fn passed_error_at(
        &mut self,
        id: PinId,
    ) -> Option<Box<PassedError<T::Error>>> {
        let own = self.marks.as_mut()?.pins.get(id).passed_error.take()?;
        let copy = self.copy_passed(&own);
        self.marks.as_mut()?.pins.get(id).passed_error = Some(own);
        Some(copy)
    }

    fn copy_passed(&self, passed: &PassedError<T::Error>) -> Box<PassedError<T::Error>> {
        let stored = passed.stored.as_ref().and_then(|error| self.copy_error(error));
        Box::new(PassedError { entry: passed.entry, stored })
    }

    fn copy_error(&self, error: &Error<T::Error>) -> Option<Error<T::Error>> {
        (self.marks.as_ref()?.copier.error)(error)
    }
}
