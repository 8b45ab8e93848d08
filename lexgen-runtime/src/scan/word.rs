//! The vector step of `scan` on targets without SSE2 or NEON: tests eight bytes at a time in an ordinary integer.

use super::ByteRange;

pub const WIDTH: usize = 8;

const ONES: u64 = u64::from_le_bytes([0x01; WIDTH]);
const HIGH_BITS: u64 = u64::from_le_bytes([0x80; WIDTH]);

/// How many bits [`Stops`] has for each byte.
pub const BITS: usize = 8;

pub type Stops = u64;

/// The highest of eight bits for each byte that is inside `ranges` (outside, unless `STOP_INSIDE`).
#[inline(always)]
pub fn stops<const N: usize, const STOP_INSIDE: bool>(
    chunk: &[u8; WIDTH],
    ranges: &[ByteRange; N],
) -> Stops {
    let word = u64::from_le_bytes(*chunk);
    // The next match waits for this, so neither form ends by inverting its bits.
    let mut stops = if STOP_INSIDE { 0 } else { HIGH_BITS };
    for &(low, high) in ranges {
        let (low, end) = (u64::from(low), u64::from(high) + 1);
        if STOP_INSIDE {
            stops |= at_least(word, low) & below(word, end);
        } else {
            stops &= below(word, low) | at_least(word, end);
        }
    }
    HIGH_BITS & stops
}

/// Sets the high bit of each byte that is below `bound`, which is at most 256.
#[inline(always)]
fn below(word: u64, bound: u64) -> u64 {
    // With the high bits cleared, no difference borrows from the next byte.
    let low_bits = word & !HIGH_BITS;
    if bound <= 0x80 {
        !word & (ONES * (0x7F + bound) - low_bits)
    } else {
        !word | (ONES * (bound - 1) - low_bits)
    }
}

/// Sets the high bit of each byte that is at least `bound`, which is at most 256.
#[inline(always)]
fn at_least(word: u64, bound: u64) -> u64 {
    // With the high bits cleared, no sum carries into the next byte.
    let low_bits = word & !HIGH_BITS;
    if bound <= 0x80 {
        word | (low_bits + ONES * (0x80 - bound))
    } else {
        word & (low_bits + ONES * (0x100 - bound))
    }
}
