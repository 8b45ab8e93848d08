//! Passes over input that no rule matches, for the scanners of lexers with `_+` or `skip _`.
//!
//! The generator picks some *probes*: offsets at which a match can have only a few bytes. They are tested a
//! vector at a time, and the scanner tries only the places that pass.

use super::{ByteRange, chunk_at, first_stop, skip_until, vector};
use crate::format::PROBED_BYTES;
use crate::steps;

/// A vector's width of places where a match might start, with the bytes after them.
#[derive(Clone, Copy)]
pub struct Places<'a>(&'a [u8; vector::WIDTH + PROBED_BYTES - 1]);

impl Places<'_> {
    /// A mask of the places whose byte at `offset` is in `ranges`.
    #[inline(always)]
    pub fn having<const N: usize>(self, offset: usize, ranges: &[ByteRange; N]) -> vector::Stops {
        chunk_at(self.0, offset).map_or(0, |chunk| vector::stops::<N, true>(chunk, ranges))
    }
}

/// The first offset from `at` on that passes `probes`, or the end of `input`. Near the end, where more input may
/// follow, it is the first offset whose byte is in `first_bytes`.
#[inline(always)]
pub fn next_candidate<const N: usize>(
    input: &[u8],
    mut at: usize,
    first_bytes: &[ByteRange; N],
    probes: impl Fn(Places<'_>) -> vector::Stops,
) -> usize {
    // Unoptimised, each vector instruction is several calls.
    while let (Some(bytes), false) = (chunk_at(input, at), cfg!(lexgen_unoptimised)) {
        steps::count(vector::WIDTH);
        if let Some(offset) = first_stop(probes(Places(bytes))) {
            return at + offset;
        }
        at += vector::WIDTH;
    }
    skip_until(input, at, first_bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stops_where_all_probes_pass() {
        let digit = [(b'0', b'9'), (0x80, 0xFF)];
        let probes = |places: Places<'_>| {
            places.having(0, &digit) & places.having(PROBED_BYTES - 1, &[(b'.', b'.')])
        };
        for (start, last) in (0..70).flat_map(|start| [(start, b'.'), (start, b'x')]) {
            let mut input = [b' '; 70 + PROBED_BYTES];
            (input[start], input[start + PROBED_BYTES - 1]) = ([b'7', 0xFF][start % 2], last);
            let found = next_candidate(&input, 0, &digit, probes);
            if last == b'.' {
                assert_eq!(found, start);
            } else if start < 40 && !cfg!(lexgen_unoptimised) {
                assert_eq!(found, input.len(), "{start}");
            }
        }
    }
}
