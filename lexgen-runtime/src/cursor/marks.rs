//! Marks, and coming back to them.

use alloc::boxed::Box;
use core::fmt;

use super::pins::{Token, tape_of};
use super::{Branches, Cursor, Spot};
use crate::engine::{Copier, Replay};
use crate::lexicon::Lexicon;

/// A place that a [`Cursor`] can come back to. While it is alive, the cursor keeps the items after it.
#[derive(Clone)]
pub struct Mark {
    pin: Token,
    number: i64,
    current: Spot,
    previous_end: usize,
}

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// The place of the current item, for [`reset`](Self::reset). The items after it are kept until
    /// the mark is dropped. If the lexer has actions, the token and error types need `Clone`.
    ///
    /// ```
    /// lexgen::lexer! { enum Token { Letter = 'a'..='z' } }
    ///
    /// let mut cursor = Token::lexer("abc").cursor();
    /// let mark = cursor.mark();
    /// assert_eq!(cursor.by_ref().count(), 3);
    /// cursor.reset(&mark);
    /// assert_eq!(cursor.slice(), "a");
    /// ```
    #[must_use]
    #[inline]
    pub fn mark(&mut self) -> Mark
    where
        T::Actions: Replay<T, T::Error> + Replay<T::Owned, T::Error>,
    {
        let number = self.tape.number();
        let pin = match self.tape.pins.share(number) {
            Some(pin) => pin,
            None => self.add_pin(number, Copier::new),
        };
        self.tape.start_keeping();
        Mark { pin, number, current: self.current, previous_end: self.previous_end }
    }

    #[inline(never)]
    fn add_pin(&mut self, number: i64, copier: fn() -> Copier<'s, T>) -> Token {
        self.branches.get_or_insert_with(|| Box::new(Branches::new(copier())));
        self.age(1);
        self.tape.pins.add(number, self.previous_end)
    }

    /// Comes back to `mark`, with the items and the modes that followed it. No action runs again,
    /// and the user's state stays as it is. A mark of another cursor changes nothing.
    #[inline]
    pub fn reset(&mut self, mark: &Mark) {
        let tape = tape_of(&mark.pin);
        self.forget_failure(true);
        if self.tape.pins.tape() == Some(tape) || self.change_branch(tape) {
            self.tape.place = (mark.number - self.tape.base) as usize;
            (self.current, self.previous_end) = (mark.current, mark.previous_end);
            self.asked.clear();
            self.shown = &[];
        }
    }
}

impl fmt::Debug for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mark").finish_non_exhaustive()
    }
}
