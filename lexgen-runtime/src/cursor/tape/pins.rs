//! What a cursor knows of its marks: a *pin* for each `Mark`. `steering/marks.rs` adds pins, and
//! `steering/cuts.rs` cuts them off and frees them.
//!
//! A mark does not tell the cursor when it is dropped. It shares a reference count with its pin, and the pin is
//! *dead* once no mark holds that count. Dead pins are used again, so marks seldom allocate.

use alloc::boxed::Box;
use alloc::collections::BinaryHeap;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;

use crate::steps;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::cursor) struct PinId(usize);

/// What a `Mark` holds: the id of its pin, and the reference that keeps the pin alive.
#[derive(Clone)]
pub(in crate::cursor) struct Handle {
    counter: Shared<()>,
    pub id: PinId,
}

/// The pins on one tape, each with the number of its item. The last is on top, where a cut takes them from.
pub(in crate::cursor) type Pinned = BinaryHeap<(i64, PinId)>;

/// The cursor's record of one mark. `P` says where the mark is, and `C` is what it keeps once a cut has taken
/// it off its tape. `E` is an error that the parser had moved over.
pub(in crate::cursor) struct Pin<P, C, E> {
    counter: Shared<()>,
    pub place: P,
    pub cut_off: Option<Box<C>>,
    /// This counts only if `place` says that there is a passed error. Otherwise it may be left from an earlier
    /// mark.
    pub passed_error: Option<Box<E>>,
}

impl<P, C, E> Pin<P, C, E> {
    #[inline(always)]
    fn is_alive(&self) -> bool {
        Shared::strong_count(&self.counter) > 1
    }
}

/// All the pins of a cursor. Each is on one tape, or cut off, or free.
pub(in crate::cursor) struct Pins<P, C, E> {
    all: Vec<Pin<P, C, E>>,
    free: Vec<PinId>,
}

impl<P, C, E> Pins<P, C, E> {
    pub fn new() -> Self {
        Pins { all: Vec::new(), free: Vec::new() }
    }

    #[inline(always)]
    pub fn get(&mut self, id: PinId) -> &mut Pin<P, C, E> {
        &mut self.all[id.0]
    }

    /// The id and the place of a mark's pin, or `None` for a mark of another cursor.
    #[inline(always)]
    pub fn find(&self, Handle { counter, id }: &Handle) -> Option<(PinId, &P)> {
        let pin = self.all.get(id.0).filter(|pin| Shared::ptr_eq(&pin.counter, counter))?;
        Some((*id, &pin.place))
    }

    /// Moves the last pin of a tape to the item `number`, if that pin is dead.
    #[inline(always)]
    pub fn reuse(&mut self, pinned: &mut Pinned, number: i64, place: P) -> Option<Handle> {
        let mut last = pinned.peek_mut()?;
        let (id, pin) = (last.1, self.all.get_mut(last.1.0).filter(|pin| !pin.is_alive())?);
        (last.0, pin.place) = (number, place);
        Some(Handle { counter: pin.counter.clone(), id })
    }

    pub fn add(&mut self, pinned: &mut Pinned, number: i64, place: P) -> Handle {
        let id = self.free.pop().unwrap_or(PinId(self.all.len()));
        match self.all.get_mut(id.0) {
            Some(pin) => pin.place = place,
            None => self.all.push(Pin {
                counter: Shared::new(()),
                place,
                cut_off: None,
                passed_error: None,
            }),
        }
        pinned.push((number, id));
        Handle { counter: self.get(id).counter.clone(), id }
    }

    /// The last live pin of a tape, with the number of its item. The dead pins after it are freed.
    #[inline]
    pub fn last(&mut self, pinned: &mut Pinned) -> Option<(i64, PinId)> {
        loop {
            let &(number, id) = pinned.peek()?;
            if self.get(id).is_alive() {
                return Some((number, id));
            }
            pinned.pop();
            self.free.push(id);
        }
    }

    /// Frees the dead pins of a tape, and returns the least item number among the live ones.
    pub fn sweep(&mut self, pinned: &mut Pinned) -> Option<i64> {
        steps::count(pinned.len());
        pinned.retain(|&(_, id)| {
            let is_alive = self.get(id).is_alive();
            self.free.extend((!is_alive).then_some(id));
            is_alive
        });
        pinned.iter().map(|pin| pin.0).min()
    }

    /// Frees the dead pins that were cut off, and gives the places of all live ones.
    pub fn sweep_cut_off(&mut self) -> impl Iterator<Item = &P> {
        steps::count(self.all.len());
        for (index, pin) in self.all.iter_mut().enumerate() {
            if !pin.is_alive() && pin.cut_off.take().is_some() {
                self.free.push(PinId(index));
            }
        }
        self.all.iter().filter(|pin| pin.is_alive()).map(|pin| &pin.place)
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }
}
