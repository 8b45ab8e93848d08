//! The functions of `extract` with AVX-512, whose compress instructions do their job directly.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::extract::{Matches, Room};
use super::table::{LaneState, LaneTable, OUTCOME_GROUP, SKIP, UNDECIDED};

/// The 16-bit numbers in a vector.
const WIDTH: usize = 32;
/// With more groups of outcomes, looking them up one by one is faster.
const MAX_GROUPS: usize = 12;

/// Proof that this processor has the instructions.
#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    pub fn detect() -> Option<Avx512> {
        use std::arch::is_x86_feature_detected as has;
        (has!("avx512vbmi2") && has!("avx512bw") && has!("avx512f") && has!("popcnt"))
            .then_some(Avx512(()))
    }

    pub fn find_matches(self, table: &LaneTable, states: &[LaneState], matches: &mut Matches) {
        // SAFETY: `self` exists only if the features were detected.
        unsafe { find_matches(table, states, matches) }
    }

    pub fn copy_items(
        self,
        matches: &Matches,
        first: usize,
        last: usize,
        base: u32,
        room: Room<'_>,
    ) -> (usize, usize) {
        // SAFETY: `self` exists only if the features were detected.
        unsafe { copy_items(matches, first, last, base, room) }
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,popcnt")]
fn find_matches(table: &LaneTable, states: &[LaneState], matches: &mut Matches) {
    let (starts, before) =
        (&mut matches.starts[..matches.outcomes_before.len()], &mut matches.outcomes_before[..]);
    let (mut offsets, mut count) = (words(|index| index), 0);
    for (previous, next) in
        states.as_chunks::<WIDTH>().0.iter().zip(states[1..].as_chunks::<WIDTH>().0)
    {
        let is_start = _mm512_cmplt_epu16_mask(load(next), splat(table.dead()));
        // Compressing straight to memory is very slow on Zen 4.
        store(&mut starts[count..count + WIDTH], _mm512_maskz_compress_epi16(is_start, offsets));
        store(
            &mut before[count..count + WIDTH],
            _mm512_maskz_compress_epi16(is_start, load(previous)),
        );
        count += is_start.count_ones() as usize;
        offsets = _mm512_add_epi16(offsets, splat(WIDTH as u16));
    }
    matches.len = count;
    replace_by_outcomes(table, &mut before[..count.next_multiple_of(WIDTH)]);
}

/// Looks outcomes up with permutes, a group at a time. A gather takes twice as long.
#[target_feature(enable = "avx512f,avx512bw")]
fn replace_by_outcomes(table: &LaneTable, states: &mut [LaneState]) {
    let groups = table.outcomes.as_chunks::<OUTCOME_GROUP>().0;
    if groups.len() > MAX_GROUPS {
        return states.iter_mut().for_each(|state| *state = table.outcome(*state));
    }
    for states in states.as_chunks_mut::<WIDTH>().0 {
        let mut indexes = _mm512_srlv_epi16(load(states), splat(table.outcome_shift as u16));
        let mut outcomes = splat(UNDECIDED);
        for group in groups {
            let is_here = _mm512_cmplt_epu16_mask(indexes, splat(OUTCOME_GROUP as u16));
            outcomes = _mm512_mask_mov_epi16(
                outcomes,
                is_here,
                _mm512_permutex2var_epi16(load(&group[..WIDTH]), indexes, load(&group[WIDTH..])),
            );
            indexes = _mm512_sub_epi16(indexes, splat(OUTCOME_GROUP as u16));
        }
        store(states, outcomes);
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,popcnt")]
fn copy_items(
    matches: &Matches,
    mut next: usize,
    last: usize,
    base: u32,
    room: Room<'_>,
) -> (usize, usize) {
    // Each quarter of the starts and ends, interleaved, in the low halves of 32-bit numbers.
    let quarters =
        [0, 8, 16, 24].map(|first| words(|index| first + index / 4 + index % 4 / 2 * WIDTH as u16));
    let (spans, base, mut count) =
        (room.spans.as_flattened_mut(), _mm512_set1_epi32(base as i32), 0);
    loop {
        let rules = load(&matches.outcomes_before[next + 1..][..WIDTH]);
        let undecided = u64::from(_mm512_cmpeq_epi16_mask(rules, splat(UNDECIDED)));
        let stop = (undecided | 1 << (last - next).min(WIDTH)).trailing_zeros() as usize;
        let is_item = _mm512_cmplt_epu16_mask(rules, splat(SKIP)) & ((1_u64 << stop) - 1) as u32;

        let starts = _mm512_maskz_compress_epi16(is_item, load(&matches.starts[next..][..WIDTH]));
        let ends = _mm512_maskz_compress_epi16(is_item, load(&matches.starts[next + 1..][..WIDTH]));
        for (quarter, spans) in
            quarters.iter().zip(spans[2 * count..][..2 * WIDTH].as_chunks_mut::<16>().0)
        {
            store(
                spans,
                _mm512_add_epi32(
                    _mm512_maskz_permutex2var_epi16(0x5555_5555, starts, *quarter, ends),
                    base,
                ),
            );
        }
        store(&mut room.rules[count..][..WIDTH], _mm512_maskz_compress_epi16(is_item, rules));
        count += is_item.count_ones() as usize;
        if stop < WIDTH {
            return (next + stop, count);
        }
        next += WIDTH;
    }
}

#[target_feature(enable = "avx512f")]
#[inline]
fn splat(word: u16) -> __m512i {
    _mm512_set1_epi16(word as i16)
}

#[inline(always)]
fn words(word: impl Fn(u16) -> u16) -> __m512i {
    load(&core::array::from_fn::<u16, WIDTH, _>(|index| word(index as u16)))
}

/// Integers: no padding, and every bit pattern is a value.
trait Plain {}

impl Plain for u16 {}
impl Plain for u32 {}

#[inline(always)]
fn load(from: &[u16]) -> __m512i {
    assert!(size_of_val(from) == size_of::<__m512i>());
    // SAFETY: the sizes are equal, the read is unaligned, and any bits are a vector.
    unsafe { from.as_ptr().cast::<__m512i>().read_unaligned() }
}

#[inline(always)]
fn store<T: Plain>(to: &mut [T], vector: __m512i) {
    assert!(size_of_val(to) == size_of::<__m512i>());
    // SAFETY: the sizes are equal, the write is unaligned, and any bits are a `Plain` value.
    unsafe { to.as_mut_ptr().cast::<__m512i>().write_unaligned(vector) }
}
