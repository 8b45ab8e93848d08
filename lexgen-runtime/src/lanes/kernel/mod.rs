//! Turns the lanes' state after each byte into a list of matches, for `Batch::fill`. The steps are written once,
//! over [`Vectors`], which each *kernel* implements for one instruction set.

#[cfg(lexgen_sse2)]
mod avx2;
#[cfg(lexgen_avx512)]
#[clippy::msrv = "1.89"]
mod avx512;
#[cfg(lexgen_neon)]
mod neon;
mod scalar;
#[cfg(any(lexgen_sse2, lexgen_neon))]
mod shuffles;
#[cfg(test)]
mod tests;

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::state::{LaneState, SCALED_SHIFT};

/// How many matches one word of [`Arrays::specials`] has bits for.
pub const SPECIALS_PER_WORD: usize = 64;
/// How far past their contents the arrays may be read and written.
const SLACK: usize = 2 * SPECIALS_PER_WORD;
/// The length of the largest block of input.
pub const MAX_BYTES: usize = 8448;
/// The length of each column of [`Arrays`].
pub const COLUMN: usize = MAX_BYTES + SLACK;

/// What each state of the lanes means: whether a match has just started, and what a match that ends there is.
#[derive(Clone)]
pub struct Outcomes {
    /// States below this one follow the first byte of a match.
    pub starts_end: LaneState,
    /// A match that ends in one of these states only skips.
    pub skips: Range<LaneState>,
    /// At the index `state >> shift`, the code of a match that ends in `state`. It is long enough for any `u16`.
    pub codes: Vec<u16>,
    /// 0 or [`SCALED_SHIFT`].
    pub shift: u32,
    /// The codes from this index on are undecided.
    #[cfg_attr(not(lexgen_avx512), allow(dead_code, reason = "only that kernel gains by it"))]
    pub decided_end: usize,
    /// Matches with this code or a higher one are special: they do more than give an item.
    pub items_end: u16,
}

/// Three columns, for the starts, the ends and the rules of matches. They double as scratch space, which keeps all
/// the work in the cache: before [`extract`], the column of ends holds the state after each byte, from index 1 on.
#[derive(Default)]
pub struct Arrays {
    /// The three columns in a row, or nothing before the first use. They lie at fixed distances, so one test of an
    /// index covers them all.
    pub words: Box<[u16]>,
    /// A bit for each match that is special, and one after the last match.
    pub specials: Box<[u64]>,
    /// Room in which `LaneTable::walk` spreads out the lanes of a short block.
    pub spaced: Box<[u8]>,
}

impl Arrays {
    pub fn with_room() -> Arrays {
        let (words, specials) = (vec![0; 3 * COLUMN], vec![0; MAX_BYTES / SPECIALS_PER_WORD + 1]);
        Arrays { words: words.into(), specials: specials.into(), spaced: vec![0; MAX_BYTES].into() }
    }

    #[inline(always)]
    pub fn columns(&self) -> [&[u16]; 3] {
        let words = &self.words[..3 * COLUMN];
        [&words[..COLUMN], &words[COLUMN..2 * COLUMN], &words[2 * COLUMN..]]
    }

    #[inline(always)]
    pub fn columns_mut(&mut self) -> [&mut [u16]; 3] {
        let (starts, rest) = self.words[..3 * COLUMN].split_at_mut(COLUMN);
        let (ends, rules) = rest.split_at_mut(COLUMN);
        [starts, ends, rules]
    }
}

/// Turns the states after `bytes` bytes, a multiple of 32, into the matches that end among them
/// and do not only skip. Returns their number.
pub fn extract(outcomes: &Outcomes, arrays: &mut Arrays, bytes: usize) -> usize {
    #[cfg(lexgen_avx512)]
    if let Some(avx512) = avx512::Avx512::detect() {
        return avx512.extract(outcomes, arrays, bytes);
    }
    #[cfg(lexgen_sse2)]
    if let Some(avx2) = avx2::Avx2::detect() {
        return avx2.extract(outcomes, arrays, bytes);
    }
    #[cfg(lexgen_neon)]
    if let Some(neon) = neon::Neon::detect() {
        return neon.extract(outcomes, arrays, bytes);
    }
    scalar::Scalar.extract(outcomes, arrays, bytes)
}

/// An instruction set. A value of the type is the proof that this processor has it.
trait Vectors: Copy {
    /// A vector of `WIDTH` numbers of sixteen bits.
    type Words: Copy;
    /// How many numbers a vector holds: a power of two, at most 32.
    const WIDTH: usize;

    /// [`extract_with`], compiled for this instruction set.
    fn extract(self, outcomes: &Outcomes, arrays: &mut Arrays, bytes: usize) -> usize;

    /// Loads the first `WIDTH` words of `from`.
    fn load(self, from: &[u16]) -> Self::Words;

    fn splat(self, word: u16) -> Self::Words;

    /// The wrapping sums.
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words;

    /// A bit for each word that is below its bound.
    fn below(self, words: Self::Words, bounds: Self::Words) -> u32;

    /// Writes the words that `mask` has bits for. It may write `WIDTH` words in all.
    fn compress(self, words: Self::Words, mask: u32, to: &mut [u16]);

    /// Replaces each state by the code of its outcome. The number of states is a multiple of `WIDTH`.
    #[inline(always)]
    fn look_up(self, outcomes: &Outcomes, states: &mut [LaneState]) {
        look_up_one_by_one(outcomes, states);
    }
}

#[inline(always)]
fn look_up_one_by_one(outcomes: &Outcomes, states: &mut [LaneState]) {
    // With a constant shift, no index needs a check.
    let mut look_up = |shift: u32| {
        let codes = &outcomes.codes[..=usize::from(LaneState::MAX >> shift)];
        states.iter_mut().for_each(|state| *state = codes[usize::from(*state >> shift)]);
    };
    if outcomes.shift == 0 { look_up(0) } else { look_up(SCALED_SHIFT) }
}

#[inline(always)]
fn extract_with<V: Vectors>(v: V, outcomes: &Outcomes, arrays: &mut Arrays, bytes: usize) -> usize {
    let starts = find_starts(v, outcomes, arrays, bytes);
    let len = drop_skips(v, outcomes, arrays, starts.saturating_sub(1));
    v.look_up(outcomes, &mut arrays.columns_mut()[2][..len.next_multiple_of(V::WIDTH)]);
    mark_specials(v, outcomes, arrays, len);
    len
}

/// Lists where each match starts and, in the column of rules, the state in which the match before it ended. Returns
/// the number of starts.
#[inline(always)]
fn find_starts<V: Vectors>(v: V, outcomes: &Outcomes, arrays: &mut Arrays, bytes: usize) -> usize {
    let [starts, states, before] = arrays.columns_mut();
    let (bound, step) = (v.splat(outcomes.starts_end), v.splat(V::WIDTH as u16));
    let (mut offsets, mut count) = (v.load(&core::array::from_fn::<u16, 32, _>(|at| at as u16)), 0);
    // The mask is found a round early, so that no read waits to learn where the writes before it go.
    let mut is_start = v.below(v.load(&states[1..]), bound);
    for (previous, next) in
        states[..bytes].chunks_exact(V::WIDTH).zip(states[1 + V::WIDTH..].chunks_exact(V::WIDTH))
    {
        let (previous, next_is_start) = (v.load(previous), v.below(v.load(next), bound));
        v.compress(offsets, is_start, &mut starts[count..count + V::WIDTH]);
        v.compress(previous, is_start, &mut before[count..count + V::WIDTH]);
        count += is_start.count_ones() as usize;
        (offsets, is_start) = (v.add(offsets, step), next_is_start);
    }
    count
}

/// Drops the skips from the first `matches`, and lists the start, the end and the last state of the others. Returns
/// their number. It can work in place, since it never writes past what it has read.
#[inline(always)]
fn drop_skips<V: Vectors>(v: V, outcomes: &Outcomes, arrays: &mut Arrays, matches: usize) -> usize {
    let [starts, ends, states] = arrays.columns_mut();
    let to_first_skip = v.splat(outcomes.skips.start.wrapping_neg());
    let skips = v.splat(outcomes.skips.end - outcomes.skips.start);
    let (mut next, mut count) = (0, 0);
    while next < matches {
        let (start, end) = (v.load(&starts[next..]), v.load(&starts[next + 1..]));
        let state = v.load(&states[next + 1..]);
        let exist = u32::MAX >> (32 - V::WIDTH.min(matches - next));
        let is_kept = exist & !v.below(v.add(state, to_first_skip), skips);
        v.compress(start, is_kept, &mut starts[count..count + V::WIDTH]);
        v.compress(end, is_kept, &mut ends[count..count + V::WIDTH]);
        v.compress(state, is_kept, &mut states[count..count + V::WIDTH]);
        count += is_kept.count_ones() as usize;
        next += V::WIDTH;
    }
    count
}

/// Fills [`Arrays::specials`] for the first `len` matches.
#[inline(always)]
fn mark_specials<V: Vectors>(v: V, outcomes: &Outcomes, arrays: &mut Arrays, len: usize) {
    let (words, bound) =
        (&mut arrays.specials[..=len / SPECIALS_PER_WORD], v.splat(outcomes.items_end));
    for (word, rules) in
        words.iter_mut().zip(arrays.words[2 * COLUMN..].chunks_exact(SPECIALS_PER_WORD))
    {
        let mut plain = 0;
        for at in (0..SPECIALS_PER_WORD).step_by(V::WIDTH) {
            plain |= u64::from(v.below(v.load(&rules[at..]), bound)) << at;
        }
        *word = !plain;
    }
    words[len / SPECIALS_PER_WORD] |= u64::MAX << (len % SPECIALS_PER_WORD);
}
