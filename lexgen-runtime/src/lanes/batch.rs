//! [`Batch`]: the matches that the lanes have found in one block of input, and a place among them. `Feed` owns one,
//! fills it and reads from it.

use super::kernel::{self, Arrays, COLUMN, MAX_BYTES, SPECIALS_PER_WORD};
use super::table::{LANES, LaneTable};
use crate::table::{Match, ModeId, RuleId};

/// The bit of `Batch::next` that closes the batch. It puts the index out of bounds, so one test covers both.
const CLOSED: u32 = 1 << 16;

/// The matches of one block, without the plain skips. A match is *special* unless its rule only gives an item.
///
/// A batch is *open* or *closed*. Only an open one gives out single matches.
#[derive(Default)]
pub(crate) struct Batch {
    /// The matches, followed by one with the rule `UNDECIDED` that marks their end.
    arrays: Arrays,
    /// The offset of the block in the input. The offsets in `arrays` count from it.
    pub base: usize,
    /// The length of the block.
    pub bytes: u32,
    /// The number of matches.
    len: u32,
    /// The index of the next match, with [`CLOSED`] set if the batch is closed.
    next: u32,
}

/// Some matches in a row. The three columns have the same length, which is not 0.
pub(crate) struct Chunk<'a> {
    /// What the starts and ends count from.
    pub base: usize,
    pub starts: &'a [u16],
    pub ends: &'a [u16],
    pub rules: &'a [u16],
    /// A bit for each special match. If there are any, the chunk has at most 64 matches.
    pub specials: u64,
}

#[cfg(feature = "std")]
std::thread_local! {
    /// The memory of the last batch. Clearing new memory takes as long as lexing a small file.
    static SPARE: core::cell::Cell<Option<Arrays>> = const { core::cell::Cell::new(None) };
}

impl Batch {
    /// The least input that the lanes take. Below it, the seams cost more than the lanes save.
    pub const MIN_BYTES: usize = LANES * 72;

    /// Finds the matches in a block at the start of `input`, where a match in `mode` starts at
    /// the offset `base`. `input` has at least [`MIN_BYTES`](Self::MIN_BYTES). Returns how many bytes were walked.
    pub fn fill(
        &mut self,
        table: &LaneTable,
        mode: ModeId,
        input: &[u8],
        base: usize,
        skips_trivia: bool,
    ) -> usize {
        // A block leaves either next to nothing, or enough for another.
        let left = if input.len() > MAX_BYTES { Self::MIN_BYTES + 64 } else { 0 };
        let bytes = (input.len() - left).min(MAX_BYTES) / 32 * 32;
        #[cfg(feature = "std")]
        if self.arrays.words.is_empty() {
            self.arrays = SPARE.try_with(|spare| spare.take()).ok().flatten().unwrap_or_default();
        }
        if self.arrays.words.is_empty() {
            self.arrays = Arrays::with_room();
        }
        let Arrays { words, spaced, .. } = &mut self.arrays;
        let mended = table.walk(mode, &input[..bytes], spaced, &mut words[COLUMN + 1..]);
        let len = kernel::extract(table.outcomes(skips_trivia), &mut self.arrays, bytes);
        let [starts, _, rules] = self.arrays.columns_mut();
        (starts[len], rules[len]) = (0, RuleId::UNDECIDED.0);
        (self.base, self.bytes, self.len, self.next) = (base, bytes as u32, len as u32, CLOSED);
        bytes + mended
    }

    /// Forgets the block.
    pub fn clear(&mut self) {
        (self.bytes, self.len, self.next) = (0, 0, CLOSED);
    }

    #[inline(always)]
    pub fn close(&mut self) {
        self.next |= CLOSED;
    }

    /// The next match, if the batch is open.
    #[inline(always)]
    pub fn peek(&self) -> Option<Match> {
        let (words, at) = (&*self.arrays.words, self.next as usize);
        if at + 2 * COLUMN >= words.len() {
            return None;
        }
        let (start, end) = (words[at] as usize, words[at + COLUMN] as usize);
        let rule = RuleId(words[at + 2 * COLUMN]);
        Some(Match { rule, start: self.base + start, end: self.base + end })
    }

    /// Takes the next match, if the batch is open and the rule's id is below `end`.
    #[inline(always)]
    pub fn take_below(&mut self, end: u16) -> Option<Match> {
        match self.peek() {
            Some(found) if found.rule.0 < end => {
                self.next += 1;
                Some(found)
            }
            _ => None,
        }
    }

    /// Takes the next match, whatever its rule. If it is undecided, close the batch before the next call.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn take_any(&mut self) -> Match {
        let Some(found) = self.peek() else { return Match::empty(RuleId::UNDECIDED, 0) };
        self.next += 1;
        found
    }

    /// Moves back by a number of matches, and closes the batch.
    #[inline(always)]
    pub fn go_back(&mut self, matches: usize) {
        self.next = self.index().saturating_sub(matches) as u32 | CLOSED;
    }

    /// The index of the next match.
    #[inline(always)]
    pub fn index(&self) -> usize {
        (self.next & !CLOSED).min(self.len) as usize
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.index() >= self.len as usize
    }

    /// Takes up to `most` of the matches that are left, and closes the batch.
    #[inline(always)]
    pub fn take_chunk(&mut self, most: usize) -> Chunk<'_> {
        let (index, words) = (self.index(), &self.arrays.specials);
        let mut count = (self.len as usize - index)
            .min(SPECIALS_PER_WORD - index % SPECIALS_PER_WORD)
            .min(most);
        let (mut word, mut marks) = (
            index / SPECIALS_PER_WORD,
            words[index / SPECIALS_PER_WORD] >> (index % SPECIALS_PER_WORD),
        );
        let specials = marks & (u64::MAX >> (SPECIALS_PER_WORD - count));
        if specials == 0 {
            marks <<= index % SPECIALS_PER_WORD;
            while marks == 0 {
                word += 1;
                marks = words[word];
            }
            count = most.min(word * SPECIALS_PER_WORD + marks.trailing_zeros() as usize - index);
        }
        self.next = (index + count) as u32 | CLOSED;
        let [starts, ends, rules] = self.arrays.columns().map(|column| &column[index..][..count]);
        Chunk { base: self.base, starts, ends, rules, specials }
    }

    /// Moves to the first match that starts at or after `offset`. It opens the batch, and returns
    /// true, if the lanes began to look for that match there and in `mode`.
    #[inline]
    pub fn seek(&mut self, table: &LaneTable, offset: usize, mode: ModeId) -> bool {
        self.close();
        let Some(within) = offset.checked_sub(self.base).filter(|_| self.len > 0) else {
            return false;
        };
        let ([starts, ends, rules], mut index) = (self.arrays.columns(), self.index());
        let (starts, is_behind) =
            (&starts[..self.len as usize], |&start: &u16| usize::from(start) < within);
        // Mostly the place is right, or one off.
        index += usize::from(starts.get(index).is_some_and(is_behind));
        if starts.get(index).is_some_and(is_behind) || !starts[..index].last().is_none_or(is_behind)
        {
            index = starts.partition_point(is_behind);
        }
        self.next = index as u32 | CLOSED;
        let Some(&start) = starts.get(index) else { return false };
        let end_before = index.checked_sub(1).map_or(0, |last| ends[last]);
        let is_in_step = (usize::from(end_before) == within || usize::from(start) == within)
            && table.mode_of(RuleId(rules[index])) == Some(mode);
        self.next ^= if is_in_step { CLOSED } else { 0 };
        is_in_step
    }
}

#[cfg(feature = "std")]
impl Drop for Batch {
    #[inline]
    fn drop(&mut self) {
        #[inline(never)]
        fn keep(arrays: &mut Arrays) {
            _ = SPARE.try_with(|spare| spare.set(Some(core::mem::take(arrays))));
        }
        if !self.arrays.words.is_empty() {
            keep(&mut self.arrays);
        }
    }
}
