//! Tells keywords from names with a perfect hash. The generator finds the hash, and the generated scanner calls
//! [`Keywords::find`] after it has scanned a name.

#[cfg(all(lexgen_rust_1_89, not(lexgen_unoptimised)))]
use core::hint::select_unpredictable as select;

use crate::format::{self, COMPARED, KeyShape};
use crate::scan::chunk_at;
use crate::table::RuleId;

/// For each length in bytes, the masks that keep that many bytes of two words.
const MASKS: &[[u64; 2]; COMPARED + 2] = &{
    let mut masks = [[u64::MAX; 2]; COMPARED + 2];
    let mut len = 0;
    while len < COMPARED {
        masks[len] = split((1 << (8 * len)) - 1);
        len += 1;
    }
    masks
};

/// A perfect hash table. `SLOTS` and `BUCKETS` are powers of two, and `SLOTS` is at least 2.
pub struct Keywords<const SLOTS: usize, const BUCKETS: usize> {
    multiplier: u64,
    displacements: [u16; BUCKETS],
    slots: [Keyword; SLOTS],
    /// The optimiser sees this as a constant, and drops the second word and the case folding where no keyword needs
    /// them.
    shape: KeyShape,
}

/// One entry of [`Keywords`]. A keyword of more than `COMPARED` bytes is listed by its first `COMPARED` bytes, with
/// a length of one more and the rule [`RuleId::UNDECIDED`], which leaves it to the table.
#[derive(Clone, Copy)]
pub struct Keyword {
    words: [u64; 2],
    /// The case bit of each letter that may come in either case.
    folds: [u64; 2],
    len: u8,
    rule: RuleId,
}

impl Keyword {
    /// A keyword spelled exactly as `text`.
    #[inline]
    pub const fn new(text: &[u8], rule: RuleId) -> Keyword {
        Keyword::folded(text, 0, rule)
    }

    /// A keyword with letters of either case. Bit `i` of `either_case` says that letter `i`, which `text` has in
    /// lower case, may come in either.
    #[inline]
    pub const fn folded(text: &[u8], either_case: u16, rule: RuleId) -> Keyword {
        let (mut bytes, mut folds, mut at) = (0, 0, 0);
        while at < text.len() && at < COMPARED {
            bytes |= (text[at] as u128) << (8 * at);
            folds |= ((either_case >> at & 1) as u128) << (8 * at + 5);
            at += 1;
        }
        Keyword { words: split(bytes), folds: split(folds), len: text.len() as u8, rule }
    }
}

impl<const SLOTS: usize, const BUCKETS: usize> Keywords<SLOTS, BUCKETS> {
    /// Places `keywords` by the hash that the generator found for them.
    #[inline]
    pub const fn new(multiplier: u64, displacements: [u16; BUCKETS], keywords: &[Keyword]) -> Self {
        let slots = [Keyword::new(b"", RuleId::UNDECIDED); SLOTS];
        let shape = KeyShape { two_words: false, folds: false };
        let mut table = Keywords { multiplier, displacements, slots, shape };
        let mut index = 0;
        while index < keywords.len() {
            table.shape.two_words |= keywords[index].len > 8;
            table.shape.folds |= keywords[index].folds[0] | keywords[index].folds[1] != 0;
            index += 1;
        }
        while index > 0 {
            index -= 1;
            let slot = table.slot(keywords[index].words, keywords[index].len as usize);
            assert!(table.slots[slot].len == 0, "two keywords share a slot");
            table.slots[slot] = keywords[index];
        }
        table
    }

    /// The rule of the keyword in `start..end`, or `name` if that is no keyword. The range must not be empty.
    #[inline(always)]
    #[clippy::msrv = "1.89"]
    pub fn find(&self, input: &[u8], start: usize, end: usize, name: RuleId) -> RuleId {
        let len = end.wrapping_sub(start);
        let len = if len > COMPARED { COMPARED + 1 } else { len };
        let [first, second] = words_at(input, start);
        let masks = &MASKS[len];
        let words = [first & masks[0], second & masks[1]];
        let keyword = &self.slots[self.slot(words, len)];
        let folds = if self.shape.folds { keyword.folds } else { [0; 2] };
        let mut difference =
            ((words[0] | folds[0]) ^ keyword.words[0]) | (len as u64 ^ keyword.len as u64);
        if self.shape.two_words {
            difference |= (words[1] | folds[1]) ^ keyword.words[1];
        }
        select(difference == 0, keyword.rule, name)
    }

    #[inline(always)]
    const fn slot(&self, words: [u64; 2], len: usize) -> usize {
        let key = self.shape.key(words, len);
        let (slot_bits, bucket_bits) = const { (SLOTS.ilog2(), BUCKETS.ilog2()) };
        let (bucket, slot) = format::hash(key, self.multiplier, slot_bits, bucket_bits);
        (slot ^ self.displacements[bucket] as usize) % SLOTS
    }
}

#[cfg(any(not(lexgen_rust_1_89), lexgen_unoptimised))]
#[inline(always)]
fn select(condition: bool, if_so: RuleId, if_not: RuleId) -> RuleId {
    if condition { if_so } else { if_not }
}

#[inline(always)]
const fn split(bytes: u128) -> [u64; 2] {
    [bytes as u64, (bytes >> 64) as u64]
}

/// The bytes from `start` on, followed by zeros.
#[inline(always)]
fn words_at(input: &[u8], start: usize) -> [u64; 2] {
    // Unoptimised, a pattern is much quicker than the calls behind `chunk_at`.
    if cfg!(lexgen_unoptimised) && start < input.len() {
        if let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, ..] = input[start..] {
            return [
                u64::from_le_bytes([a, b, c, d, e, f, g, h]),
                u64::from_le_bytes([i, j, k, l, m, n, o, p]),
            ];
        }
    }
    match chunk_at(input, start) {
        Some(chunk) => split(u128::from_le_bytes(*chunk)),
        None => padded(input, start),
    }
}

/// The last few bytes of the input, followed by zeros.
#[inline(always)]
fn padded(input: &[u8], start: usize) -> [u64; 2] {
    let rest = input.get(start..).unwrap_or_default();
    split(match input.last_chunk() {
        Some(&last) => {
            u128::from_le_bytes(last).wrapping_shr(8 * COMPARED.wrapping_sub(rest.len()) as u32)
        }
        None => rest.iter().rev().fold(0, |bytes, &byte| (bytes << 8) | u128::from(byte)),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_padded_at_every_length_and_offset() {
        let bytes: std::vec::Vec<u8> = (1..=40).collect();
        for len in 1..=bytes.len() {
            for start in 0..len {
                let byte = |at: usize| bytes[..len].get(start + at).copied().unwrap_or(0);
                let expected = split(u128::from_le_bytes(core::array::from_fn(byte)));
                assert_eq!(words_at(&bytes[..len], start), expected);
            }
        }
    }
}
