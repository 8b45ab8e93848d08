//! Marks, and how a tape knows of them.
//!
//! A mark does not say when it is dropped. It shares a *pin* with the other marks of a short
//! stretch, and the tape asks now and then which pins are still shared.

use alloc::boxed::Box;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;
use core::fmt;

use super::{Branches, Cursor, Spot};
use crate::engine::{Copier, Replay};
use crate::lexicon::Lexicon;
use crate::steps;

/// How many items one pin serves.
const STRETCH: i64 = 64;

/// A place that a [`Cursor`] can come back to. While it is alive, the cursor keeps the items after it.
#[derive(Clone)]
pub struct Mark {
    pin: Token,
    number: i64,
    current: Spot,
    previous_end: usize,
}

/// The address of the inner part stands for a tape, for as long as anyone can ask.
type Token = Shared<Shared<()>>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct TapeId(usize);

#[inline(always)]
fn tape_of(token: &Token) -> TapeId {
    TapeId(Shared::as_ptr(&**token).addr())
}

#[derive(Default)]
pub(super) struct Pins(Vec<Pin>);

struct Pin {
    token: Token,
    /// That of the first item of its stretch.
    number: i64,
    /// The end of the item before that one.
    offset: usize,
}

impl Pin {
    #[inline(always)]
    fn is_alive(&self) -> bool {
        Shared::strong_count(&self.token) > 1
    }
}

impl Pins {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Nothing before the first mark.
    #[inline(always)]
    pub fn tape(&self) -> Option<TapeId> {
        self.0.last().map(|pin| tape_of(&pin.token))
    }

    /// Right after a sweep, it is exact.
    #[inline(always)]
    pub fn may_be_alive(&self) -> bool {
        self.0.len() > 1 || self.0.first().is_some_and(Pin::is_alive)
    }

    fn add(&mut self, number: i64, offset: usize) -> Token {
        let token = match self.0.last() {
            Some(last) if last.is_alive() => Shared::new((*last.token).clone()),
            _ => self.0.pop().map_or_else(Token::default, |dead| dead.token),
        };
        self.0.push(Pin { token: token.clone(), number, offset });
        token
    }

    /// Drops the dead ones, but for the last. Returns the least number and offset of the others.
    pub fn sweep(&mut self) -> Option<(i64, usize)> {
        steps::count(self.0.len());
        let last = self.0.pop()?;
        self.0.retain(Pin::is_alive);
        self.0.push(last);
        let alive = self.0.iter().filter(|pin| pin.is_alive());
        alive.map(|pin| (pin.number, pin.offset)).reduce(|a, b| (a.0.min(b.0), a.1.min(b.1)))
    }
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
        let pin = match self.tape.pins.0.last() {
            Some(pin) if (0..STRETCH).contains(&(number - pin.number)) => pin.token.clone(),
            _ => self.add_pin(number, Copier::new),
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
