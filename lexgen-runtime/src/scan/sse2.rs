//! The vector step of `scan` on x86-64: tests sixteen bytes at a time with SSE2.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8, _mm_setzero_si128,
};

use super::ByteRange;

pub const WIDTH: usize = 16;

/// How many bits [`Stops`] has for each byte.
pub const BITS: usize = 1;

pub type Stops = u32;

/// A bit for each byte that is inside `ranges` (outside, unless `STOP_INSIDE`).
#[inline(always)]
pub fn stops<const N: usize, const STOP_INSIDE: bool>(
    chunk: &[u8; WIDTH],
    ranges: &[ByteRange; N],
) -> Stops {
    // The ranges are constants, so this is decided when compiling.
    let is_both_cases = has(ranges, (b'A', b'Z')) && has(ranges, (b'a', b'z'));
    // SAFETY: this file is compiled only where SSE2 is enabled, and the unaligned load reads
    // exactly the 16 bytes of `chunk`.
    let inside = unsafe {
        let bytes = _mm_loadu_si128(chunk.as_ptr().cast());
        let mut inside = _mm_setzero_si128();
        let mut index = 0;
        while index < N {
            let (low, high) = ranges[index];
            let hits = if is_both_cases && low == b'A' {
                _mm_setzero_si128()
            } else if low == high {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
            } else {
                // Moving `high` to `i8::MAX` leaves one signed compare. No range holds all bytes.
                let shift = 0x7F_u8.wrapping_sub(high);
                let below = low.wrapping_add(shift).wrapping_sub(1);
                let case = if is_both_cases && low == b'a' { 0x20 } else { 0 };
                let bytes = _mm_or_si128(bytes, _mm_set1_epi8(case));
                _mm_cmpgt_epi8(
                    _mm_add_epi8(bytes, _mm_set1_epi8(shift as i8)),
                    _mm_set1_epi8(below as i8),
                )
            };
            inside = _mm_or_si128(inside, hits);
            index += 1;
        }
        _mm_movemask_epi8(inside) as u32
    };
    if STOP_INSIDE { inside } else { inside ^ 0xFFFF }
}

#[inline(always)]
fn has<const N: usize>(ranges: &[ByteRange; N], (low, high): ByteRange) -> bool {
    let (mut found, mut index) = (false, 0);
    while index < N {
        found |= ranges[index].0 == low && ranges[index].1 == high;
        index += 1;
    }
    found
}
