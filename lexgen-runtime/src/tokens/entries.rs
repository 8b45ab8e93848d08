//! The arrays behind `Tokens`, with an *entry* for each item: eight bytes of span and two of rule. `Filler` writes
//! them.

use alloc::vec::Vec;
use core::ops::Range;

use crate::lanes::Chunk;
use crate::table::{Match, RuleId};

/// How many entries the arrays grow by at least, which are zeroed while they are in the cache.
const GROWTH: usize = 256;

/// `shrink_to_fit` leaves arrays alone that have room for at most this many entries.
const SMALL: usize = 64;

/// The spans and the rules of items. The arrays may be longer than `len`, so that vector code can write whole
/// vectors past it.
#[derive(Default)]
pub(super) struct Entries {
    spans: Vec<[u32; 2]>,
    rules: Vec<u16>,
    len: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// The start and the end. For a stored item, the first number is instead its index in `Stored`.
    pub span: [u32; 2],
    pub rule: RuleId,
}

impl Entry {
    #[inline(always)]
    pub fn plain(found: Match) -> Entry {
        Entry { span: [found.start as u32, found.end as u32], rule: found.rule }
    }
}

/// A run of entries. `spans` and `rules` have the same length.
#[derive(Clone, Copy, Default)]
pub(super) struct Slice<'a> {
    pub spans: &'a [[u32; 2]],
    pub rules: &'a [u16],
}

impl Slice<'_> {
    #[inline(always)]
    pub fn get(self, index: usize) -> Option<Entry> {
        let (span, rule) = (self.spans.get(index)?, self.rules.get(index)?);
        Some(Entry { span: [span[0], span[1]], rule: RuleId(*rule) })
    }
}

impl Entries {
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn capacity(&self) -> usize {
        self.rules.capacity()
    }

    #[inline]
    pub fn slice(&self, range: Range<usize>) -> Slice<'_> {
        Slice { spans: &self.spans[range.clone()], rules: &self.rules[range] }
    }

    #[inline]
    pub fn since(&self, index: usize) -> Slice<'_> {
        self.slice(index..self.len)
    }

    /// Space for `count` entries after the last, for [`commit`](Self::commit) to keep some of.
    #[inline(always)]
    pub fn room(&mut self, count: usize) -> (&mut [[u32; 2]], &mut [u16]) {
        let room = self.len..self.len + count;
        if self.rules.len() < room.end {
            self.grow(room.end);
        }
        (&mut self.spans[room.clone()], &mut self.rules[room])
    }

    #[inline(always)]
    pub fn commit(&mut self, count: usize) {
        self.len += count;
    }

    #[inline(always)]
    pub fn push(&mut self, entry: Entry) {
        let (spans, rules) = self.room(1);
        spans[0] = entry.span;
        rules[0] = entry.rule.0;
        self.commit(1);
    }

    /// [`room`](Self::room) for the matches of `chunk`, filled with them but not yet committed.
    #[inline(never)]
    pub fn room_with(&mut self, chunk: &Chunk<'_>) -> (&mut [[u32; 2]], &mut [u16]) {
        let Chunk { starts, ends, rules: found, .. } = *chunk;
        let (base, (spans, rules)) = (chunk.base as u32, self.room(found.len()));
        // Written as single numbers, the compiler interleaves whole vectors.
        for ((span, &start), &end) in
            spans.as_flattened_mut().chunks_exact_mut(2).zip(starts).zip(ends)
        {
            span[0] = base + u32::from(start);
            span[1] = base + u32::from(end);
        }
        rules.copy_from_slice(found);
        (spans, rules)
    }

    #[cfg(feature = "std")]
    #[inline]
    pub fn extend(&mut self, more: Slice<'_>) {
        let (spans, rules) = self.room(more.rules.len());
        spans.copy_from_slice(more.spans);
        rules.copy_from_slice(more.rules);
        self.commit(more.rules.len());
    }

    #[cfg(feature = "std")]
    #[inline]
    pub fn remove(&mut self, range: Range<usize>) {
        self.spans.copy_within(range.end..self.len, range.start);
        self.rules.copy_within(range.end..self.len, range.start);
        self.len -= range.len();
    }

    #[inline(never)]
    fn grow(&mut self, least: usize) {
        let len = least.max(self.capacity().min(least + GROWTH));
        self.spans.resize(len, [0; 2]);
        self.rules.resize(len, 0);
    }

    /// Reserves memory for `count` more entries. That is an estimate, so not getting it is no failure.
    #[inline]
    pub fn reserve_estimate(&mut self, count: usize) {
        let more = (self.len + count).saturating_sub(self.rules.len());
        _ = (self.spans.try_reserve(more), self.rules.try_reserve(more));
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// Frees the spare room, unless the arrays are too small for that to be worth two calls of the allocator.
    #[inline]
    pub fn shrink_to_fit(&mut self) {
        if self.capacity() <= SMALL {
            return;
        }
        self.spans.truncate(self.len);
        self.rules.truncate(self.len);
        self.spans.shrink_to_fit();
        self.rules.shrink_to_fit();
    }
}
