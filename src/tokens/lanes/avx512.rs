//! The functions of `extract` with AVX-512, whose compress instructions do their job directly.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::extract::{Matches, Room};
use super::table::{LaneState, LaneTable, SKIP, UNDECIDED};

/// Proof that this processor has the instructions.
#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    pub fn detect() -> Option<Avx512> {
        use std::arch::is_x86_feature_detected as has;
        (has!("avx512vbmi2") && has!("avx512bw") && has!("avx512f") && has!("popcnt"))
            .then_some(Avx512(()))
    }

    pub fn find_matches(self, states: &[LaneState], dead: LaneState, matches: &mut Matches) {
        // SAFETY: `self` exists only if the features were detected.
        unsafe { find_matches(states, dead, matches) }
    }

    pub fn copy_items(
        self,
        table: &LaneTable,
        matches: &Matches,
        first: usize,
        last: usize,
        base: u32,
        room: Room<'_>,
    ) -> (usize, usize) {
        // SAFETY: `self` exists only if the features were detected.
        unsafe { copy_items(table, matches, first, last, base, room) }
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,popcnt")]
fn find_matches(states: &[LaneState], dead: LaneState, matches: &mut Matches) {
    let (starts, states_before) =
        (&mut matches.starts[..matches.states_before.len()], &mut matches.states_before[..]);
    let mut offsets: __m512i = load(&core::array::from_fn::<u16, 32, _>(|index| index as u16));
    let mut count = 0;
    for (before, after) in states.as_chunks::<32>().0.iter().zip(states[1..].as_chunks::<32>().0) {
        let is_start = _mm512_cmplt_epu16_mask(load(after), _mm512_set1_epi16(dead as i16));
        // Compressing straight to memory is very slow on Zen 4.
        store(&mut starts[count..count + 32], _mm512_maskz_compress_epi16(is_start, offsets));
        store(
            &mut states_before[count..count + 32],
            _mm512_maskz_compress_epi16(is_start, load(before)),
        );
        count += is_start.count_ones() as usize;
        offsets = _mm512_add_epi16(offsets, _mm512_set1_epi16(32));
    }
    matches.len = count;
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,popcnt")]
fn copy_items(
    table: &LaneTable,
    matches: &Matches,
    mut next: usize,
    last: usize,
    base: u32,
    room: Room<'_>,
) -> (usize, usize) {
    let widened = |words: &[u16], from: usize| _mm512_cvtepu16_epi32(load(&words[from..from + 16]));
    let last_outcome = _mm512_set1_epi32(
        table.outcomes.len().checked_sub(1).expect("the dead state has an outcome") as i32,
    );
    let (shift, base) =
        (_mm512_set1_epi32(table.outcome_shift as i32), _mm512_set1_epi32(base as i32));
    let (spans, mut count) = (room.spans.as_flattened_mut(), 0);
    loop {
        let indexes = _mm512_min_epu32(
            _mm512_srlv_epi32(widened(&matches.states_before, next + 1), shift),
            last_outcome,
        );
        // SAFETY: each index is at most that of the last outcome, and an outcome has 4 bytes.
        let rules = unsafe { _mm512_i32gather_epi32::<4>(indexes, table.outcomes.as_ptr().cast()) };
        let undecided =
            u32::from(_mm512_cmpeq_epi32_mask(rules, _mm512_set1_epi32(UNDECIDED.into())));
        let stop = (undecided | 1 << (last - next).min(16)).trailing_zeros();
        let is_item = _mm512_cmplt_epu32_mask(rules, _mm512_set1_epi32(SKIP.into()))
            & ((1_u32 << stop) - 1) as u16;

        let ends = _mm512_slli_epi32::<16>(widened(&matches.starts, next + 1));
        let pairs = _mm512_maskz_compress_epi32(
            is_item,
            _mm512_or_si512(widened(&matches.starts, next), ends),
        );
        let spans = &mut spans[2 * count..2 * count + 32];
        store(
            &mut spans[..16],
            _mm512_add_epi32(_mm512_cvtepu16_epi32(_mm512_castsi512_si256(pairs)), base),
        );
        store(
            &mut spans[16..],
            _mm512_add_epi32(_mm512_cvtepu16_epi32(_mm512_extracti64x4_epi64::<1>(pairs)), base),
        );
        store(
            &mut room.rules[count..count + 16],
            _mm512_cvtepi32_epi16(_mm512_maskz_compress_epi32(is_item, rules)),
        );
        count += is_item.count_ones() as usize;
        if stop < 16 {
            return (next + stop as usize, count);
        }
        next += 16;
    }
}

/// Integers and vectors of them: no padding, and every bit pattern is a value.
trait Plain: Copy {}

impl Plain for u16 {}
impl Plain for u32 {}
impl Plain for __m256i {}
impl Plain for __m512i {}

#[inline(always)]
fn load<V: Plain, T: Plain>(from: &[T]) -> V {
    assert!(size_of_val(from) == size_of::<V>());
    // SAFETY: the sizes are equal, the read is unaligned, and both types are `Plain`.
    unsafe { from.as_ptr().cast::<V>().read_unaligned() }
}

#[inline(always)]
fn store<V: Plain, T: Plain>(to: &mut [T], vector: V) {
    assert!(size_of_val(to) == size_of::<V>());
    // SAFETY: the sizes are equal, the write is unaligned, and both types are `Plain`.
    unsafe { to.as_mut_ptr().cast::<V>().write_unaligned(vector) }
}
