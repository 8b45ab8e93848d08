//! Checks a stream's UTF-8 for `Buffer::append`, without a branch for each character, in a form that the compiler
//! vectorises.
//!
//! With std's check alone, the benchmark's streams of twitter.json, which has Japanese text, are 10 to
//! 13% slower.

#![allow(unsafe_code)]

use super::is_continuation;

const BLOCK: usize = 64;
/// How many preceding bytes decide whether a byte may stand where it does.
const BEHIND: usize = 3;

/// A prefix of `bytes` that is valid UTF-8, not always the longest. If all is valid, less than two blocks are left.
#[inline]
pub fn valid_start(bytes: &[u8]) -> &str {
    let Some(first) = bytes.first_chunk::<BLOCK>() else { return "" };
    let mut padded = [0; BEHIND + BLOCK];
    padded[BEHIND..].copy_from_slice(first);
    let (mut window, mut checked) = (Some(&padded), 0);
    while window.is_some_and(is_well_formed) {
        checked += BLOCK;
        window = bytes[checked - BEHIND..].first_chunk();
    }
    // The last character may go on past what was checked.
    let end = bytes[..checked].iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0);
    // SAFETY: each byte up to and including `end` fits those before it, and none is missing
    // before `end`, since the byte there would have had to be a continuation.
    unsafe { core::str::from_utf8_unchecked(&bytes[..end]) }
}

/// Whether each byte of the block may follow the three before it, by table 3-7 of Unicode.
#[inline(always)]
fn is_well_formed(window: &[u8; BEHIND + BLOCK]) -> bool {
    let all = (0..BLOCK).fold(0, |all, at| all | window[at] | window[at + BEHIND]);
    all < 0x80 || has_no_fault(window)
}

#[inline(never)]
fn has_no_fault(window: &[u8; BEHIND + BLOCK]) -> bool {
    let mut faults = 0;
    for at in 0..BLOCK {
        let (third, second, last, byte) =
            (window[at], window[at + 1], window[at + 2], window[at + 3]);
        let must_continue = (last >= 0xC0) | (second >= 0xE0) | (third >= 0xF0);
        let is_never_used = (byte & 0xFE == 0xC0) | (byte >= 0xF5);
        let is_overlong = (last == 0xE0) & (byte < 0xA0) | (last == 0xF0) & (byte < 0x90);
        let is_no_scalar = (last == 0xED) & (byte >= 0xA0) | (last == 0xF4) & (byte >= 0x90);
        let is_misplaced = must_continue != is_continuation(byte);
        faults |= u8::from(is_misplaced | is_never_used | is_overlong | is_no_scalar);
    }
    faults == 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_library_at_each_edge_of_each_range() {
        const EDGES: [u8; 22] = [
            0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1,
            0xEC, 0xED, 0xEE, 0xEF, 0xF0, 0xF1, 0xF4, 0xF5,
        ];
        let places = [0, BLOCK - 4, BLOCK - 3, BLOCK - 2, BLOCK - 1, 2 * BLOCK - 2];
        for number in 0..EDGES.len().pow(4) {
            let four = [0, 1, 2, 3].map(|at| EDGES[number / EDGES.len().pow(at) % EDGES.len()]);
            let mut bytes = [b'a'; 2 * BLOCK + 2];
            bytes[places[number % 7 % places.len()]..][..4].copy_from_slice(&four);
            let valid = core::str::from_utf8(&bytes).map_or_else(|e| e.valid_up_to(), str::len);
            let found = valid_start(&bytes).len();
            assert!(found <= valid && valid - found < 2 * BLOCK, "{bytes:?}");
            assert!(core::str::from_utf8(&bytes[..found]).is_ok(), "{bytes:?}");
        }
    }
}
