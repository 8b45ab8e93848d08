//! The kinds that a parser has asked for since the cursor last moved.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;

use crate::lexicon::HasKind;

/// The bit that says that `others` is current. The kinds have those before it.
const OTHERS: usize = 127;

/// A cursor's type names no kind, since its lexer need not have any.
pub(super) struct Asked {
    bits: [u64; 2],
    /// A `Vec` of the kinds that have no bit: late ones, and all in code stored before they had.
    others: Option<Box<dyn Any + Send>>,
}

impl Asked {
    #[inline(always)]
    pub fn new() -> Asked {
        Asked { bits: [0, 0], others: None }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.bits = [0, 0];
    }

    #[inline(always)]
    pub fn add<'s, T: HasKind<'s>>(&mut self, kind: T::Kind) {
        match T::index_of(kind) {
            index @ ..OTHERS => self.set(index),
            _ => self.add_other(kind),
        }
    }

    #[inline(never)]
    fn add_other<K: Copy + Eq + Send + 'static>(&mut self, kind: K) {
        let is_current = self.has(OTHERS);
        self.set(OTHERS);
        let others = self.others.get_or_insert_with(|| Box::new(Vec::<K>::new()));
        let Some(others) = others.downcast_mut::<Vec<K>>() else { return };
        if !is_current {
            others.clear();
        }
        if !others.contains(&kind) {
            others.push(kind);
        }
    }

    /// In the order of the enum.
    pub fn kinds<'s, T: HasKind<'s>>(&self) -> Vec<T::Kind> {
        let indexed =
            T::KINDS.iter().take(OTHERS).enumerate().filter(|(index, _)| self.has(*index));
        let mut kinds: Vec<_> = indexed.map(|(_, &kind)| kind).collect();
        let others = self.others.as_ref().filter(|_| self.has(OTHERS));
        for &kind in others.and_then(|it| it.downcast_ref::<Vec<T::Kind>>()).into_iter().flatten() {
            let is_before =
                |&other: &T::Kind| (T::index_of(other), other) < (T::index_of(kind), kind);
            kinds.insert(kinds.partition_point(is_before), kind);
        }
        kinds
    }

    #[inline(always)]
    fn set(&mut self, bit: usize) {
        self.bits[bit / 64] |= 1 << (bit % 64);
    }

    fn has(&self, bit: usize) -> bool {
        self.bits[bit / 64] & (1 << (bit % 64)) != 0
    }
}
