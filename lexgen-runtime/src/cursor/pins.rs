//! Knows which marks are alive. In the long run, making one allocates nothing.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;
use core::fmt;

use super::history::Place;
use crate::steps;

/// A place that a [`Cursor`](crate::Cursor) can come back to. While it is alive, the cursor keeps
/// the items after it.
#[derive(Clone)]
pub struct Mark {
    owner: Shared<()>,
    pin: usize,
}

impl fmt::Debug for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mark").finish_non_exhaustive()
    }
}

#[derive(Default)]
pub(super) struct Pins {
    all: Vec<Pin>,
    free: Vec<usize>,
}

struct Pin {
    owner: Shared<()>,
    place: Place,
}

impl Pin {
    fn is_alive(&self) -> bool {
        Shared::strong_count(&self.owner) > 1
    }
}

impl Pins {
    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn mark(&mut self, place: Place) -> Mark {
        loop {
            if let Some(pin) = self.free.pop() {
                self.all[pin].place = place;
                return Mark { owner: self.all[pin].owner.clone(), pin };
            }
            steps::count(self.all.len());
            self.free.extend((0..self.all.len()).filter(|&pin| !self.all[pin].is_alive()));
            // With half of them free, the marks to come pay for the next search.
            while self.free.is_empty() || 2 * self.free.len() < self.all.len() {
                self.free.push(self.all.len());
                self.all.push(Pin { owner: Shared::new(()), place });
            }
        }
    }

    /// Nothing for a mark of another cursor.
    pub fn place(&self, mark: &Mark) -> Option<Place> {
        let pin = self.all.get(mark.pin)?;
        Shared::ptr_eq(&pin.owner, &mark.owner).then_some(pin.place)
    }

    pub fn alive(&self) -> impl Iterator<Item = Place> {
        steps::count(self.all.len());
        self.all.iter().filter(|pin| pin.is_alive()).map(|pin| pin.place)
    }
}
