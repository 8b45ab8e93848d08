//! The entries that the threads of `tokenize_parallel` found, as `Tokens` keeps them. They stay in the threads' own
//! arrays, since joining those would take as long as filling them.

use alloc::vec::Vec;
use core::ops::Range;

use super::entries::{Entries, Entry, Slice};

#[derive(Default)]
pub(super) struct Shares {
    /// The entries of each thread.
    pub arrays: Vec<Entries>,
    /// The runs of valid entries in `arrays`, in the order of the input. None is empty.
    parts: Vec<Part>,
}

struct Part {
    /// The index, among all items, of the part's first.
    first: usize,
    array: usize,
    entries: Range<usize>,
}

impl Shares {
    pub fn len(&self) -> usize {
        self.parts.last().map_or(0, |part| part.first + part.entries.len())
    }

    #[cfg(feature = "std")]
    #[inline]
    pub fn push(&mut self, array: usize, entries: Range<usize>) {
        if !entries.is_empty() {
            self.parts.push(Part { first: self.len(), array, entries });
        }
    }

    #[cold]
    #[inline(never)]
    pub fn get(&self, index: usize) -> Option<Entry> {
        let (first, entries) = self.around(index)?;
        entries.get(index - first)
    }

    /// The part whose first item is `index`.
    #[cold]
    #[inline(never)]
    pub fn starting_at(&self, index: usize) -> Option<Slice<'_>> {
        self.around(index).filter(|&(first, _)| first == index).map(|(_, entries)| entries)
    }

    /// The last part that starts at or before the item `index`, and the index of its first item.
    #[inline(never)]
    pub fn around(&self, index: usize) -> Option<(usize, Slice<'_>)> {
        let part = self.parts[..self.parts.partition_point(|part| part.first <= index)].last()?;
        Some((part.first, self.arrays.get(part.array)?.slice(part.entries.clone())))
    }
}
