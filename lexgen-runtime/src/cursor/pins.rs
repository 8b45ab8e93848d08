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
/// This many of the newest pins are used again once they are dead, so nested marks allocate nothing.
const RECENT: usize = 4;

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
        self.0.len() > RECENT || self.0.iter().any(Pin::is_alive)
    }

    /// The pin for the item with this number, if the last one serves it.
    #[inline(always)]
    pub fn share(&self, number: i64) -> Option<Token> {
        let last = self.0.last().filter(|pin| (0..STRETCH).contains(&(number - pin.number)))?;
        Some(last.token.clone())
    }

    pub fn add(&mut self, number: i64, offset: usize) -> Token {
        let dead = (0..self.0.len()).rev().take(RECENT).find(|&index| !self.0[index].is_alive());
        let token = match (dead, self.0.last()) {
            (Some(index), _) => self.0.swap_remove(index).token,
            (None, Some(last)) => Shared::new((*last.token).clone()),
            (None, None) => Token::default(),
        };
        self.0.push(Pin { token: token.clone(), number, offset });
        token
    }

    /// Drops the dead ones, but for the recent. Returns the least number and offset of the others.
    pub fn sweep(&mut self) -> Option<(i64, usize)> {
        steps::count(self.0.len());
        let mut old = 0..self.0.len().saturating_sub(RECENT);
        self.0.retain(|pin| old.next().is_none() || pin.is_alive());
        let alive = self.0.iter().filter(|pin| pin.is_alive());
        alive.map(|pin| (pin.number, pin.offset)).reduce(|a, b| (a.0.min(b.0), a.1.min(b.1)))
    }
}
