//! How a tape knows of its marks.
//!
//! A mark does not say when it is dropped. It shares a *pin* with the other marks of a short
//! stretch, and the tape asks now and then which pins are still shared.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;

use crate::steps;

/// How many items one pin serves.
const STRETCH: i64 = 64;

/// The address of the inner part stands for a tape, for as long as anyone can ask.
pub(super) type Token = Shared<Shared<()>>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct TapeId(usize);

#[inline(always)]
pub(super) fn tape_of(token: &Token) -> TapeId {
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

    /// The pin for the item with this number, if the last one serves it.
    #[inline(always)]
    pub fn share(&self, number: i64) -> Option<Token> {
        let last = self.0.last().filter(|pin| (0..STRETCH).contains(&(number - pin.number)))?;
        Some(last.token.clone())
    }

    pub fn add(&mut self, number: i64, offset: usize) -> Token {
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
