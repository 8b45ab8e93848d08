//! Matches that were found ahead, and a place among them.

use super::kernel::{self, Arrays, MARKS};
use super::table::{LANES, LaneState, LaneTable};
use crate::table::{Match, ModeId, RuleId};

type Walk = fn(&LaneTable, ModeId, &[u8], &mut [LaneState]);

/// The lengths of lanes. Constants keep the lanes' addresses out of registers, and these spread
/// them over the sets of the cache. Below the last, the seams cost more than the lanes save.
const STRIDES: [(usize, Walk); 5] = [
    (1056, LaneTable::walk::<1056>),
    (544, LaneTable::walk::<544>),
    (288, LaneTable::walk::<288>),
    (152, LaneTable::walk::<152>),
    (72, LaneTable::walk::<72>),
];

/// Plain skips are left out. A match is *special* unless its rule only gives an item.
#[derive(Default)]
pub(crate) struct Batch {
    arrays: Arrays,
    len: usize,
    /// The offset of the block in the input. Those in the arrays count from it.
    pub base: usize,
    /// The end of the block.
    pub end: usize,
    /// The index of the next match.
    pub next: usize,
}

impl Batch {
    /// The least input that the lanes take.
    pub const MIN_BYTES: usize = LANES * STRIDES[STRIDES.len() - 1].0;

    /// Finds the matches in the largest block that fits at the start of `input`, where a match in
    /// `mode` starts at the offset `base`. `input` has at least [`MIN_BYTES`](Self::MIN_BYTES).
    pub fn fill(&mut self, table: &LaneTable, mode: ModeId, input: &[u8], base: usize) {
        let fitting = STRIDES.into_iter().find(|(stride, _)| LANES * stride <= input.len());
        let (stride, walk) = fitting.unwrap_or(STRIDES[0]);
        let bytes = LANES * stride;
        self.arrays.make_room(bytes);
        walk(table, mode, input, &mut self.arrays.ends[1..]);
        self.len = kernel::extract(&table.outcomes, &mut self.arrays, bytes);
        self.base = base;
        self.end = base + bytes;
        self.next = 0;
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The starts, ends and rules.
    #[inline(always)]
    pub fn columns(&self) -> [&[u16]; 3] {
        let Arrays { starts, ends, rules, .. } = &self.arrays;
        [&starts[..self.len], &ends[..self.len], &rules[..self.len]]
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Match {
        let Arrays { starts, ends, rules, .. } = &self.arrays;
        let offset = |within: u16| self.base + usize::from(within);
        Match::new(RuleId(rules[index]), offset(starts[index]), offset(ends[index]))
    }

    /// How many matches from the next on share its word of marks, and a bit for each special one.
    #[inline(always)]
    pub fn next_chunk(&self) -> (usize, u64) {
        let count = (self.len - self.next).min(MARKS - self.next % MARKS);
        let marks = self.arrays.specials[self.next / MARKS] >> (self.next % MARKS);
        (count, marks & (u64::MAX >> (MARKS - count)))
    }

    /// The mode that the lanes found this match in, if there is one and it is decided.
    #[inline(always)]
    pub fn mode_at(&self, table: &LaneTable, index: usize) -> Option<ModeId> {
        table.mode_of(RuleId(*self.arrays.rules[..self.len].get(index)?))
    }

    /// The index of the next special match, or else the length.
    #[inline]
    pub fn next_special(&self) -> usize {
        let mut word = self.next / MARKS;
        let mut marks = self.arrays.specials[word] & (u64::MAX << (self.next % MARKS));
        while marks == 0 {
            word += 1;
            marks = self.arrays.specials[word];
        }
        word * MARKS + marks.trailing_zeros() as usize
    }

    /// Passes the matches that start before `offset`. Returns whether the lanes began to look for
    /// the next one there, in `mode`.
    #[inline]
    pub fn seek(&mut self, table: &LaneTable, offset: usize, mode: ModeId) -> bool {
        let Arrays { starts, ends, .. } = &self.arrays;
        let (starts, within) = (&starts[..self.len], offset - self.base);
        while starts.get(self.next).is_some_and(|&start| usize::from(start) < within) {
            self.next += 1;
        }
        let Some(&start) = starts.get(self.next) else { return false };
        let end_before = self.next.checked_sub(1).map_or(0, |last| ends[last]);
        (usize::from(end_before) == within || usize::from(start) == within)
            && self.mode_at(table, self.next) == Some(mode)
    }
}
