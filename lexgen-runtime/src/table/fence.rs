//! The search for the closer of a fence, such as the `"##` of a raw string. The generated scanner and
//! `walk.rs` start it when they have found an opening.
//!
//! A closer is a row of literals and of *tags*, which are parts of the opening. So the input chooses it,
//! and comparing at each offset could take quadratic time. This is the two-way search of Crochemore and
//! Perrin (1991), which is linear and needs no heap. It cuts the closer at a critical position and
//! compares the right part first. A difference there moves the search past all that was equal, and one
//! in the left part moves it by a period.
//!
//! It stops at the first closer, so it need not remember what was equal. After a move by a short period
//! the left part is known to be equal, so the next comparison is the last, or moves past all that it read.

use core::cmp::Ordering;

use super::{Captured, Match, RuleId};
use crate::format::MAX_TAGS;
use crate::scan::skip_until;
use crate::steps;

/// Where the tags of a closer lie in the opening.
type Tags = [Captured; MAX_TAGS];

/// How a fence ends.
pub struct Fence {
    /// The literals before, between and after the tags.
    literals: &'static [&'static [u8]],
    tags: fn(&[u8]) -> Tags,
    /// The rule that takes the rest of the input if there is no closer. Under `| eof` it is the fence's own.
    pub(super) unclosed: Option<RuleId>,
    /// Always [`CloserSearch::find`]. Through a pointer, only lexers with a fence compile it.
    find: fn(&mut CloserSearch, &[u8]) -> Option<usize>,
}

impl Fence {
    /// A fence whose closer is `literals` with tags between them. `tags` finds the tags in an opening.
    #[inline]
    pub const fn new(
        literals: &'static [&'static [u8]],
        tags: fn(&[u8]) -> Tags,
        unclosed: Option<RuleId>,
    ) -> Fence {
        Fence { literals, tags, unclosed, find: CloserSearch::find }
    }

    /// The whole match that starts with `opening`. Without a closer in `input`, it is left to the table.
    #[inline(always)]
    pub fn close(&'static self, input: &[u8], opening: Match) -> Match {
        match self.len(input.get(opening.start..).unwrap_or_default(), opening.end - opening.start)
        {
            Some(len) => Match { end: opening.start + len, ..opening },
            None => Match::undecided(opening.start),
        }
    }

    #[cold]
    #[inline]
    fn len(&'static self, rest: &[u8], opening_len: usize) -> Option<usize> {
        CloserSearch::new(self, rest.get(..opening_len)?).resume(rest)
    }

    /// What `capture_until` takes of a whole match, whose first `opening_len` bytes are the opening.
    #[inline]
    pub fn inside(&self, lexeme: &[u8], opening_len: usize) -> Captured {
        let closer = Closer::new(self.literals, (self.tags)(lexeme.get(..opening_len)?), lexeme);
        let is_closer_at = |&at: &usize| {
            at >= opening_len
                && (self.unclosed.is_some() || closer.differs(&lexeme[at..], 0).is_none())
        };
        let end = lexeme.len().checked_sub(closer.len).filter(is_closer_at);
        Some((opening_len, end.unwrap_or(lexeme.len())))
    }
}

/// A search that can pause when the input runs out. Offsets count from the start of the opening.
#[derive(Clone)]
pub(super) struct CloserSearch {
    pub fence: &'static Fence,
    tags: Tags,
    /// No closer starts before this offset.
    pub at: usize,
    /// Where the two-way search cuts the closer. Mostly the first place that is tried has the closer, so this is
    /// worked out only after a miss.
    cut: Option<CriticalCut>,
}

#[derive(Clone, Copy)]
struct CriticalCut {
    position: usize,
    /// How far to move if only the left part differs.
    shift: usize,
}

impl CloserSearch {
    #[inline]
    pub fn new(fence: &'static Fence, opening: &[u8]) -> CloserSearch {
        CloserSearch { fence, tags: (fence.tags)(opening), at: opening.len(), cut: None }
    }

    /// The end of the first closer in `input`. If there is none, call again with more input.
    #[inline]
    pub fn resume(&mut self, input: &[u8]) -> Option<usize> {
        (self.fence.find)(self, input)
    }

    #[inline]
    fn find(&mut self, input: &[u8]) -> Option<usize> {
        let closer = Closer::new(self.fence.literals, self.tags, input);
        if closer.len == 0 {
            return Some(self.at);
        }
        loop {
            self.at = skip_until(input, self.at, &[(closer.byte(0), closer.byte(0))]);
            let window = input.get(self.at..self.at + closer.len)?;
            let position = self.cut.map_or(0, |cut| cut.position);
            self.at += match (closer.differs(window, position), self.cut) {
                (Some(index), Some(_)) => index - position + 1,
                (Some(_), None) => {
                    self.cut = Some(closer.critical_cut());
                    1
                }
                (None, Some(cut)) if closer.differs(&window[..position], 0).is_some() => cut.shift,
                (None, _) => return Some(self.at + closer.len),
            };
        }
    }
}

/// The text of a closer, in pieces.
struct Closer<'a> {
    pieces: [&'a [u8]; 2 * MAX_TAGS + 1],
    len: usize,
}

impl<'a> Closer<'a> {
    /// Puts a closer together. A tag that took no part in the `opening` is empty.
    #[inline]
    fn new(literals: &[&'a [u8]], tags: Tags, opening: &'a [u8]) -> Closer<'a> {
        let mut closer = Closer { pieces: [&[]; 2 * MAX_TAGS + 1], len: 0 };
        for (index, piece) in closer.pieces.iter_mut().enumerate() {
            let Some(&literal) = literals.get(index.div_ceil(2)) else { break };
            let tag = || tags[index / 2].and_then(|(start, end)| opening.get(start..end));
            *piece = if index % 2 == 0 { literal } else { tag().unwrap_or_default() };
            closer.len += piece.len();
        }
        closer
    }

    #[inline]
    fn byte(&self, mut index: usize) -> u8 {
        steps::count(1);
        for piece in &self.pieces {
            match piece.get(index) {
                Some(&byte) => return byte,
                None => index -= piece.len(),
            }
        }
        0
    }

    /// The first index, from `from` on, at which `window` differs from the closer.
    #[inline]
    fn differs(&self, window: &[u8], from: usize) -> Option<usize> {
        (from..window.len()).find(|&index| window[index] != self.byte(index))
    }

    /// Finds a critical position: the later start of the greatest suffixes under the two orders of bytes.
    #[inline]
    fn critical_cut(&self) -> CriticalCut {
        let (position, period) =
            self.greatest_suffix(Ordering::Less).max(self.greatest_suffix(Ordering::Greater));
        let is_periodic = (0..position).all(|index| self.byte(index) == self.byte(index + period));
        let shift = if is_periodic { period } else { position.max(self.len - position) + 1 };
        CriticalCut { position, shift }
    }

    /// The start and the period of the greatest suffix. `smaller` is how a byte compares with a greater one.
    #[inline]
    fn greatest_suffix(&self, smaller: Ordering) -> (usize, usize) {
        let (mut start, mut period, mut index) = (0, 1, 1);
        while index < self.len {
            match self.byte(index).cmp(&self.byte(index - period)) {
                Ordering::Equal => {}
                order if order == smaller => period = index + 1 - start,
                _ => {
                    start = index - (index - start) % period;
                    (period, index) = (1, start);
                }
            }
            index += 1;
        }
        (start, period)
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    static REPEATED: Fence =
        Fence::new(&[b"", b""], |opening| [Some((0, opening.len())), None, None, None], None);

    /// Every string of these letters, up to this length.
    fn strings(letters: &[u8], max_len: usize) -> Vec<Vec<u8>> {
        let mut all = std::vec![Vec::new()];
        let mut next = 0;
        while all[next].len() < max_len {
            for letter in letters {
                all.push([&all[next][..], &[*letter]].concat());
            }
            next += 1;
        }
        all
    }

    #[test]
    fn finds_the_first_closer_at_its_last_byte() {
        for (letters, tag_len, text_len) in [(&b"ab"[..], 6, 10), (b"abc", 4, 6)] {
            let texts = strings(letters, text_len);
            for tag in &strings(letters, tag_len)[1..] {
                for text in texts.iter().filter(|text| text.len() == text_len) {
                    let first = text.windows(tag.len()).position(|window| window == tag);
                    let (input, expected) =
                        ([&tag[..], text].concat(), first.map(|at| at + 2 * tag.len()));
                    assert_eq!(CloserSearch::new(&REPEATED, tag).resume(&input), expected);
                    let mut search = CloserSearch::new(&REPEATED, tag);
                    let found = (tag.len()..=input.len())
                        .find(|&end| search.resume(&input[..end]).is_some());
                    assert_eq!(found, expected, "{tag:?} in {text:?}");
                }
            }
        }
    }
}
