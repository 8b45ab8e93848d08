//! A list of fixed capacity that needs no heap. Making or cloning one costs only as much as it holds. The stack of
//! modes, `path_list` and the threads of `SplitDfa` are built on it.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

use core::ops::{Deref, DerefMut};

/// The capacity of a list, as a type.
pub trait Capacity: 'static {
    /// A list of this capacity.
    type List<T: Element>: DerefMut<Target = List<T>> + Default + Clone + Send + Sync;
}

pub trait Element: Copy + Send + Sync + 'static {
    /// What fills the unused slots under `forbid-unsafe`, where they cannot be left uninitialised.
    const FILLER: Self;
}

#[cfg(not(feature = "forbid-unsafe"))]
type Slot<T> = core::mem::MaybeUninit<T>;
#[cfg(feature = "forbid-unsafe")]
type Slot<T> = T;

/// The storage of a list. Invariant: the first `len` slots exist and have been written.
#[repr(C)]
pub struct Slots<S: ?Sized> {
    len: u32,
    slots: S,
}

/// A list of any capacity, so that the code which uses it is compiled once.
pub type List<T> = Slots<[Slot<T>]>;

pub struct InlineList<T, const N: usize>(Slots<[Slot<T>; N]>);

/// There is no room for another element.
pub struct Full;

/// Moves the elements that `is_kept` accepts to the start of `all`, in order, and returns their number. `is_kept`
/// is given the last element kept and the one to judge.
#[inline]
pub fn move_to_front<T: Copy>(all: &mut [T], is_kept: impl Fn(Option<T>, T) -> bool) -> usize {
    let mut kept = 0;
    for index in 0..all.len() {
        if is_kept(all[..kept].last().copied(), all[index]) {
            all[kept] = all[index];
            kept += 1;
        }
    }
    kept
}

/// Heapsort. The sort of `core` would be an eighth of this library's release build.
#[inline]
pub fn sort_by_key<T: Copy, K: Ord>(all: &mut [T], key: impl Fn(T) -> K) {
    let (mut unsifted, mut end) = (all.len() / 2, all.len());
    while end > 1 {
        if unsifted > 0 {
            unsifted -= 1;
        } else {
            end -= 1;
            all.swap(0, end);
        }
        let mut parent = unsifted;
        while 2 * parent + 1 < end {
            let (left, right) = (2 * parent + 1, (2 * parent + 2).min(end - 1));
            let child = if key(all[left]) < key(all[right]) { right } else { left };
            if key(all[child]) <= key(all[parent]) {
                break;
            }
            all.swap(parent, child);
            parent = child;
        }
    }
}

impl<T: Element> List<T> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        // Without room the length is known when compiling.
        if self.slots.is_empty() { 0 } else { self.len as usize }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn push(&mut self, element: T) -> Result<(), Full> {
        #[cfg(not(feature = "forbid-unsafe"))]
        let element = Slot::new(element);
        let len = self.len.checked_add(1).ok_or(Full)?;
        *self.slots.get_mut(self.len as usize).ok_or(Full)? = element;
        self.len = len;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let last = *self.as_slice().last()?;
        self.len -= 1;
        Some(last)
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len().min(len) as u32;
    }

    #[inline]
    pub fn keep(&mut self, is_kept: impl Fn(Option<T>, T) -> bool) {
        let kept = move_to_front(self.as_mut_slice(), is_kept);
        self.truncate(kept);
    }

    #[inline]
    pub fn as_slice(&self) -> &[T] {
        let written = &self.slots[..self.len()];
        // SAFETY: only `push` and `clone` raise `len`, after writing the slots, and a
        // `MaybeUninit<T>` has the layout of a `T`.
        #[cfg(not(feature = "forbid-unsafe"))]
        let written = unsafe { &*(core::ptr::from_ref(written) as *const [T]) };
        written
    }

    #[inline]
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        let len = self.len();
        let written = &mut self.slots[..len];
        // SAFETY: as in `as_slice`, and only values of `T` can be written through the result.
        #[cfg(not(feature = "forbid-unsafe"))]
        let written = unsafe { &mut *(core::ptr::from_mut(written) as *mut [T]) };
        written
    }
}

impl<T: Element, const N: usize> Default for InlineList<T, N> {
    #[inline(always)]
    fn default() -> Self {
        #[cfg(not(feature = "forbid-unsafe"))]
        let slots = [const { Slot::uninit() }; N];
        #[cfg(feature = "forbid-unsafe")]
        let slots = [T::FILLER; N];
        InlineList(Slots { len: 0, slots })
    }
}

impl<T: Element, const N: usize> Clone for InlineList<T, N> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        if !self.is_empty() {
            copy.0.slots[..self.len()].copy_from_slice(&self.0.slots[..self.len()]);
            copy.0.len = self.0.len;
        }
        copy
    }
}

impl<T, const N: usize> Deref for InlineList<T, N> {
    type Target = List<T>;

    #[inline(always)]
    fn deref(&self) -> &List<T> {
        &self.0
    }
}

impl<T, const N: usize> DerefMut for InlineList<T, N> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut List<T> {
        &mut self.0
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_short_list_is_sorted_as_by_std() {
        for code in 0..4_usize.pow(8) {
            let mut ours: std::vec::Vec<_> = (0..code % 9).map(|at| code >> (2 * at) & 3).collect();
            let mut theirs = ours.clone();
            theirs.sort_unstable();
            super::sort_by_key(&mut ours, |item| item);
            assert_eq!(ours, theirs);
        }
    }
}
