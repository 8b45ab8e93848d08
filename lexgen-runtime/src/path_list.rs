//! The lists in which `Engine` remembers the paths of failed attempts and of look-aheads (see `table/doomed.rs`).
//! The rules bound how many paths there can be at once. That bound may be in the thousands, and is then hardly ever
//! reached, so a list can start inside the lexer and spill to the heap.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::inline_list::{Element, Full, InlineList};

/// How many paths a list takes, and where it keeps them. Generated code names `[(); N]` for room
/// inside the lexer, [`Spilling`], or `()` for no room at all.
pub trait Room: 'static {
    /// The list that has this room.
    type List<T: Element>: PathList<T> + Default + Clone + Send + Sync + 'static;

    /// False if there is no room at all.
    const EXISTS: bool = true;
}

/// Room for `INSIDE` paths inside the lexer, and with `alloc` for `MOST` on the heap.
pub struct Spilling<const INSIDE: usize, const MOST: usize>;

/// A list of any room, so that the code which uses it is compiled once.
pub trait PathList<T> {
    fn as_slice(&self) -> &[T];
    fn as_mut_slice(&mut self) -> &mut [T];
    fn truncate(&mut self, len: usize);
    fn push(&mut self, path: T) -> Result<(), Full>;

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.as_slice().is_empty()
    }
}

impl Room for () {
    type List<T: Element> = ();

    const EXISTS: bool = false;
}

impl<T> PathList<T> for () {
    #[inline(always)]
    fn as_slice(&self) -> &[T] {
        &[]
    }

    fn as_mut_slice(&mut self) -> &mut [T] {
        &mut []
    }

    fn truncate(&mut self, _: usize) {}

    fn push(&mut self, _: T) -> Result<(), Full> {
        Err(Full)
    }
}

impl<const N: usize> Room for [(); N] {
    type List<T: Element> = InlineList<T, N>;
}

impl<T: Element, const N: usize> PathList<T> for InlineList<T, N> {
    #[inline(always)]
    fn as_slice(&self) -> &[T] {
        (**self).as_slice()
    }

    #[inline]
    fn as_mut_slice(&mut self) -> &mut [T] {
        (**self).as_mut_slice()
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        (**self).truncate(len);
    }

    #[inline]
    fn push(&mut self, path: T) -> Result<(), Full> {
        (**self).push(path)
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        (**self).is_empty()
    }
}

impl<const INSIDE: usize, const MOST: usize> Room for Spilling<INSIDE, MOST> {
    #[cfg(feature = "alloc")]
    type List<T: Element> = SpillingList<T, INSIDE, MOST>;
    #[cfg(not(feature = "alloc"))]
    type List<T: Element> = InlineList<T, INSIDE>;
}

/// A list that moves to the heap when it outgrows `INSIDE`. At least one of `inside` and `spilled` is always empty.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub struct SpillingList<T: Element, const INSIDE: usize, const MOST: usize> {
    inside: InlineList<T, INSIDE>,
    spilled: Vec<T>,
}

#[cfg(feature = "alloc")]
impl<T: Element, const INSIDE: usize, const MOST: usize> Default for SpillingList<T, INSIDE, MOST> {
    #[inline(always)]
    fn default() -> Self {
        SpillingList { inside: InlineList::default(), spilled: Vec::new() }
    }
}

#[cfg(feature = "alloc")]
impl<T: Element, const INSIDE: usize, const MOST: usize> PathList<T>
    for SpillingList<T, INSIDE, MOST>
{
    #[inline(always)]
    fn as_slice(&self) -> &[T] {
        if self.spilled.is_empty() { self.inside.as_slice() } else { &self.spilled }
    }

    fn as_mut_slice(&mut self) -> &mut [T] {
        if self.spilled.is_empty() { self.inside.as_mut_slice() } else { &mut self.spilled }
    }

    fn truncate(&mut self, len: usize) {
        self.inside.truncate(len);
        self.spilled.truncate(len);
    }

    fn push(&mut self, path: T) -> Result<(), Full> {
        if self.spilled.is_empty() && self.inside.push(path).is_ok() {
            return Ok(());
        } else if self.as_slice().len() >= MOST {
            return Err(Full);
        }
        self.spilled.extend(self.inside.as_slice().iter().copied().chain([path]));
        self.inside.truncate(0);
        Ok(())
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.inside.is_empty() && self.spilled.is_empty()
    }
}
