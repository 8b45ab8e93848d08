//! `Mark`, `Cursor::mark` and `Cursor::reset`, by which users' parsers and `Cursor::attempt` come back to an
//! item.

use alloc::boxed::Box;
use core::fmt;

use crate::cursor::tape::pins::Handle;
use crate::cursor::{Cursor, Marks};
use crate::engine::{Copier, Replay};
use crate::lexicon::Lexicon;

/// A place that a [`Cursor`] can come back to. While it is alive, the cursor keeps the items after it.
#[derive(Clone)]
pub struct Mark(Handle);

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
        let place = self.place();
        let pins = self.marks.as_mut().map(|marks| &mut marks.pins);
        let reused = pins.and_then(|pins| pins.reuse(&mut self.tape.pinned, place.number, place));
        let handle = reused.unwrap_or_else(|| self.add_pin(Copier::new));
        if place.has_passed_error {
            self.lend_passed_error(handle.id);
        }
        self.tape.start_keeping();
        Mark(handle)
    }

    #[inline(never)]
    fn add_pin(&mut self, copier: fn() -> Copier<'s, T>) -> Handle {
        self.count_toward_sweep(1);
        let place = self.place();
        let marks = self.marks.get_or_insert_with(|| Box::new(Marks::new(copier())));
        marks.pins.add(&mut self.tape.pinned, place.number, place)
    }

    /// Comes back to `mark`, with its item, its modes, and the errors that had been shown or passed.
    /// A mark of another cursor changes nothing.
    ///
    /// The user's state stays as it is. The items after the mark are replayed, and their actions do not
    /// run again. But if the parser has steered since, the text from that place on is lexed again.
    #[inline]
    pub fn reset(&mut self, mark: &Mark) {
        self.forget_failure(true);
        let found = self.marks.as_ref().and_then(|marks| marks.pins.find(&mark.0));
        let Some((id, &place)) = found else { return };
        if place.tape != self.tape.id {
            self.take_up_tape_of(id);
        }
        self.go_to(place);
        self.passed_error = if place.has_passed_error { self.passed_error_at(id) } else { None };
        self.is_error_shown.set(place.is_error_shown);
        self.expected_set.clear();
        self.shown = &[];
    }
}

impl fmt::Debug for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mark").finish_non_exhaustive()
    }
}
