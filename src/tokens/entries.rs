//! The arrays themselves: eight bytes of span and two of rule for each item.

use alloc::vec::Vec;

use crate::table::RuleId;

/// The arrays may be longer than `len`, so that vector code can write whole vectors past it.
#[derive(Default)]
pub(super) struct Entries {
    spans: Vec<[u32; 2]>,
    rules: Vec<u16>,
    len: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// For [`Entry::MADE`], the first is the index of the stored item.
    pub span: [u32; 2],
    pub rule: RuleId,
}

impl Entry {
    pub const MADE: RuleId = RuleId(crate::format::code::STORED_TOKEN);
}

/// Some of the entries, in order.
#[derive(Clone)]
pub(super) struct Iter<'a>(
    core::iter::Zip<core::slice::Iter<'a, [u32; 2]>, core::slice::Iter<'a, u16>>,
);

impl Entries {
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn capacity(&self) -> usize {
        self.rules.capacity()
    }

    #[inline]
    pub fn iter_from(&self, index: usize) -> Iter<'_> {
        let kept = index.min(self.len)..self.len;
        Iter(self.spans[kept.clone()].iter().zip(&self.rules[kept]))
    }

    pub fn rules_from(&self, index: usize) -> &[u16] {
        &self.rules[index..self.len]
    }

    /// The index of the entry that ends at `offset`. No entry may be [`Entry::MADE`].
    #[cfg(feature = "std")]
    pub fn find_end(&self, offset: usize) -> Option<usize> {
        self.spans[..self.len].binary_search_by_key(&offset, |span| span[1] as usize).ok()
    }

    /// Space for `count` entries after the last, for [`commit`](Self::commit) to keep some of.
    #[inline]
    pub fn room(&mut self, count: usize) -> (&mut [[u32; 2]], &mut [u16]) {
        let room = self.len..self.len + count;
        if self.rules.len() < room.end {
            self.grow(room.end);
        }
        (&mut self.spans[room.clone()], &mut self.rules[room])
    }

    #[inline]
    pub fn commit(&mut self, count: usize) {
        self.len += count;
    }

    pub fn push(&mut self, entry: Entry) {
        let (spans, rules) = self.room(1);
        (spans[0], rules[0]) = (entry.span, entry.rule.0);
        self.commit(1);
    }

    #[inline(never)]
    fn grow(&mut self, len: usize) {
        self.spans.resize(len, [0; 2]);
        self.rules.resize(len, 0);
    }

    /// Asks for memory for `count` more. That is an estimate, so not getting it is no failure.
    pub fn expect(&mut self, count: usize) {
        let more = (self.len + count).saturating_sub(self.rules.len());
        _ = (self.spans.try_reserve(more), self.rules.try_reserve(more));
        #[cfg(all(
            target_os = "linux",
            any(target_arch = "x86_64", target_arch = "aarch64"),
            feature = "std",
            not(any(feature = "forbid-unsafe", miri))
        ))]
        {
            super::huge_pages::advise(&mut self.spans);
            super::huge_pages::advise(&mut self.rules);
        }
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    pub fn shrink_to_fit(&mut self) {
        self.grow(self.len);
        self.spans.shrink_to_fit();
        self.rules.shrink_to_fit();
    }
}

impl Iterator for Iter<'_> {
    type Item = Entry;

    #[inline]
    fn next(&mut self) -> Option<Entry> {
        self.0.next().map(|(&span, &rule)| Entry { span, rule: RuleId(rule) })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for Iter<'_> {}
