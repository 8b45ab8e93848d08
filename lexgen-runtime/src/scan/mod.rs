//! The functions that generated scanners read their input with, most of them a vector at a time. `position` and the
//! search for a fence's closer use them too. Every function is sound for any argument.

mod search;
#[cfg_attr(lexgen_neon, path = "neon.rs")]
#[cfg_attr(lexgen_sse2, path = "sse2.rs")]
#[cfg_attr(not(any(lexgen_neon, lexgen_sse2)), path = "word.rs")]
mod vector;

pub use search::next_candidate;

use crate::source::char_len;
use crate::steps;

/// An inclusive range of bytes. Lists of ranges are sorted.
type ByteRange = (u8, u8);

/// The byte at `at`, if the input is that long.
#[inline(always)]
pub fn byte_at(input: &[u8], at: usize) -> Option<u8> {
    steps::count(1);
    if at < input.len() { Some(input[at]) } else { None }
}

/// Whether `text` stands at `at`.
#[inline(always)]
pub fn starts_with<const N: usize>(input: &[u8], at: usize, text: &[u8; N]) -> bool {
    steps::count(N);
    if cfg!(lexgen_unoptimised) {
        let mut same = 0;
        while same < N
            && at < input.len()
            && at + same < input.len()
            && input[at + same] == text[same]
        {
            same += 1;
        }
        return same == N;
    }
    chunk_at(input, at) == Some(text)
}

/// The offset after the character that starts at `at`.
#[inline]
pub fn after_char(input: &[u8], at: usize) -> usize {
    at + byte_at(input, at).map_or(0, char_len)
}

/// The offset of the first byte from `at` on that is in none of `ranges`, or of the end.
#[inline(always)]
pub fn skip_while<const N: usize>(input: &[u8], at: usize, ranges: &[ByteRange; N]) -> usize {
    skip::<N, false>(input, at, ranges)
}

/// The offset of the first byte from `at` on that is in one of `ranges`, or of the end.
#[inline(always)]
pub fn skip_until<const N: usize>(input: &[u8], at: usize, ranges: &[ByteRange; N]) -> usize {
    skip::<N, true>(input, at, ranges)
}

/// Like [`skip_while`], for sets too ragged for vector compares. Members are nonzero in `listed`.
#[inline]
pub fn skip_listed(input: &[u8], mut at: usize, listed: &[u8; 256]) -> usize {
    while byte_at(input, at).is_some_and(|byte| listed[usize::from(byte)] != 0) {
        at += 1;
    }
    at
}

#[inline(always)]
fn skip<const N: usize, const STOP_INSIDE: bool>(
    input: &[u8],
    at: usize,
    ranges: &[ByteRange; N],
) -> usize {
    // Unoptimised, each vector instruction is several calls.
    if cfg!(lexgen_unoptimised) {
        skip_bytewise(input, at, ranges, STOP_INSIDE)
    } else {
        skip_by_vectors::<N, STOP_INSIDE>(input, at, ranges)
    }
}

#[inline(always)]
fn skip_by_vectors<const N: usize, const STOP_INSIDE: bool>(
    input: &[u8],
    mut at: usize,
    ranges: &[ByteRange; N],
) -> usize {
    while let Some(chunk) = chunk_at(input, at) {
        steps::count(vector::WIDTH);
        if let Some(stop) = first_stop(vector::stops::<N, STOP_INSIDE>(chunk, ranges)) {
            return at + stop;
        }
        at += vector::WIDTH;
    }
    skip_last::<N, STOP_INSIDE>(input, at, ranges)
}

/// Scans the last bytes, when less than a vector is left: reads the last whole vector, and ignores what is before
/// `at`.
#[inline(always)]
fn skip_last<const N: usize, const STOP_INSIDE: bool>(
    input: &[u8],
    at: usize,
    ranges: &[ByteRange; N],
) -> usize {
    match input.last_chunk() {
        Some(chunk) if at < input.len() => {
            steps::count(vector::WIDTH);
            let before = vector::WIDTH - (input.len() - at);
            let stops = vector::stops::<N, STOP_INSIDE>(chunk, ranges);
            first_stop(stops >> (before * vector::BITS)).map_or(input.len(), |stop| at + stop)
        }
        _ => skip_bytewise(input, at, ranges, STOP_INSIDE),
    }
}

#[inline(always)]
fn first_stop(stops: vector::Stops) -> Option<usize> {
    if stops == 0 { None } else { Some(stops.trailing_zeros() as usize / vector::BITS) }
}

/// The plain twin of [`skip_by_vectors`], which also scans inputs shorter than a vector. It is inlined because a
/// scanner without calls has no registers to save.
#[inline(always)]
fn skip_bytewise(input: &[u8], mut at: usize, ranges: &[ByteRange], stop_inside: bool) -> usize {
    let len = input.len();
    'bytes: while at < len {
        steps::count(1);
        let (byte, mut rest) = (input[at], ranges);
        while let [others @ .., (low, high)] = rest {
            if *low <= byte {
                if (byte <= *high) == stop_inside {
                    break 'bytes;
                }
                at += 1;
                continue 'bytes;
            }
            rest = others;
        }
        if !stop_inside {
            break;
        }
        at += 1;
    }
    at
}

#[inline(always)]
pub(crate) fn chunk_at<const N: usize>(input: &[u8], at: usize) -> Option<&[u8; N]> {
    input.get(at..at.wrapping_add(N))?.first_chunk()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check<const N: usize>(ranges: [ByteRange; N]) {
        let inside = |byte| ranges.iter().any(|&(low, high)| (low..=high).contains(&byte));
        let (members, others): (std::vec::Vec<u8>, std::vec::Vec<u8>) =
            (0..=255).partition(|&byte| inside(byte));
        for (run, stops, until) in [(&members, &others, false), (&others, &members, true)] {
            let scan = if until { skip_by_vectors::<N, true> } else { skip_by_vectors::<N, false> };
            for len in 0..70 {
                for at in 0..=len {
                    for stop in at..=len {
                        let mut input: std::vec::Vec<u8> =
                            (0..len).map(|i| run[(i * 7 + stop) % run.len()]).collect();
                        if stop < len {
                            input[stop] = stops[(len * 31 + at * 5 + stop) % stops.len()];
                        }
                        assert_eq!(scan(&input, at, &ranges), stop, "{input:?} from {at}");
                        assert_eq!(skip_bytewise(&input, at, &ranges, until), stop);
                    }
                }
            }
            for byte in 0..=255 {
                let expected = if inside(byte) == until { 0 } else { 40 };
                assert_eq!(scan(&[byte; 40], 0, &ranges), expected, "{byte}");
            }
        }
    }

    #[test]
    fn scans_stop_at_every_length_and_offset() {
        check([(b' ', b' ')]);
        check([(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')]);
        check([(0, 0x1F), (b'"', b'"'), (b'\\', b'\\')]);
        check([(0, 0), (0x7F, 0x80), (0xFF, 0xFF)]);
        check([(0x80, 0xFF)]);
        check([(1, 0xFE)]);
    }

    #[test]
    fn offsets_past_the_end_stay_put() {
        for at in [4, 100, usize::MAX - 3, usize::MAX] {
            assert_eq!(skip_while(b"aaa", at, &[(b'a', b'a')]), at);
            assert_eq!(skip_by_vectors::<1, false>(&[b'a'; 3], at, &[(b'a', b'a')]), at);
            assert!(!starts_with(b"aaa", at, b"a"));
        }
    }
}
