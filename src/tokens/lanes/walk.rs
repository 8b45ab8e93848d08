//! The two inner loops: a state for every byte, and the offsets at which matches start.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

use super::table::{LaneState, LaneTable};
use crate::steps;

/// Enough to hide the latency of a step, and few enough for the states to stay in registers.
pub const LANES: usize = 8;

/// Walks `LANES` stretches of `STRIDE` bytes from `starts`, and writes the state after each byte.
#[inline(never)]
pub fn walk<const STRIDE: usize>(
    table: &LaneTable,
    input: &[u8],
    starts: [LaneState; LANES],
    states: &mut [LaneState],
) {
    let (input, states) = (&input[..LANES * STRIDE], &mut states[..LANES * STRIDE]);
    let entries = table.entries();
    let mut current = starts.map(|state| usize::from(state).min(table.height() - 1));
    steps::count(input.len());
    for offset in 0..STRIDE {
        for (lane, state) in current.iter_mut().enumerate() {
            let at = lane * STRIDE + offset;
            let index = table.index(*state, input[at]);
            #[cfg(feature = "forbid-unsafe")]
            let next = entries[index];
            // SAFETY: `state` is below the table's height: it was clamped above, or is an entry,
            // and `LaneTable::new` writes no other. Every column holds that many entries.
            #[cfg(not(feature = "forbid-unsafe"))]
            let next = unsafe { *entries.get_unchecked(index) };
            (*state, states[at]) = (usize::from(next), next);
        }
    }
}

/// For each mask, the positions of its set bits.
static POSITIONS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut mask = 0;
    while mask < 256 {
        let (mut rest, mut count) = (mask, 0);
        while rest != 0 {
            table[mask][count] = rest.trailing_zeros() as u16;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        mask += 1;
    }
    table
};

static COUNTS: [u8; 256] = {
    let mut table = [0; 256];
    let mut mask = 0;
    while mask < 256 {
        table[mask] = mask.count_ones() as u8;
        mask += 1;
    }
    table
};

/// Lists the offsets of the states below `dead`, and returns how many there are. The number of
/// states is a multiple of 16, and `starts` is at least as long.
pub fn match_starts(states: &[LaneState], dead: LaneState, starts: &mut [u16]) -> usize {
    let (mut count, mut base) = (0, [0_u16; 8]);
    for chunk in states.as_chunks::<16>().0 {
        for mask in below(chunk, dead).to_le_bytes().map(usize::from) {
            let offsets: [u16; 8] =
                core::array::from_fn(|index| POSITIONS[mask][index].wrapping_add(base[index]));
            starts[count..count + 8].copy_from_slice(&offsets);
            count += usize::from(COUNTS[mask]);
            base = base.map(|offset| offset.wrapping_add(8));
        }
    }
    count
}

/// A bit for each state that is below `bound`. States fit 15 bits.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid-unsafe")))]
#[inline(always)]
fn below(states: &[LaneState; 16], bound: LaneState) -> u16 {
    use core::arch::x86_64::{
        _mm_cmplt_epi16, _mm_loadu_si128, _mm_movemask_epi8, _mm_packs_epi16, _mm_set1_epi16,
    };
    // SAFETY: SSE2 is enabled, and the two unaligned loads read the 32 bytes of `states`.
    unsafe {
        let bound = _mm_set1_epi16(bound as i16);
        let low = _mm_cmplt_epi16(_mm_loadu_si128(states.as_ptr().cast()), bound);
        let high = _mm_cmplt_epi16(_mm_loadu_si128(states[8..].as_ptr().cast()), bound);
        _mm_movemask_epi8(_mm_packs_epi16(low, high)) as u16
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid-unsafe"))))]
#[inline(always)]
fn below(states: &[LaneState; 16], bound: LaneState) -> u16 {
    states.iter().zip(0..16).fold(0, |mask, (&state, bit)| mask | u16::from(state < bound) << bit)
}
