//! The numbers, layouts and hash that generated code and the run-time library agree on.
//!
//! The generator and the library do not depend on each other, so each has this file, and a test
//! fails if the two differ. A change to it makes a new format.

#![allow(dead_code, reason = "one side writes and the other reads")]

/// The number of the format. A generated file fits only a library with the same one.
pub const NUMBER: u32 = 3;

/// Rule codes. The rules come first, then the conditions of look-ahead, and then these.
pub mod code {
    /// The first of 256 codes, one for each mode, for input that no rule matches.
    pub const UNMATCHED: u16 = 0xFE00;
    /// For a cursor and for `peek`: the item is kept, since no rule can make it again from the input.
    pub const KEPT_ITEM: u16 = 0xFFF9;
    /// For a cursor: a kept token that an action emitted.
    pub const EMITTED: u16 = 0xFFFA;
    /// No match, because the input has run out.
    pub const END: u16 = 0xFFFB;
    /// In the lanes and in streams: matches that only skip.
    pub const SKIP: u16 = 0xFFFC;
    /// In `Tokens`, a stored token.
    pub const STORED_TOKEN: u16 = 0xFFFD;
    /// In `Tokens`, a stored error.
    pub const STORED_ERROR: u16 = 0xFFFE;
    /// A match that is left to the table.
    pub const UNDECIDED: u16 = 0xFFFF;
    /// What a state accepts if no match ends in it.
    pub const NOTHING: u16 = 0xFFFF;
}

/// The most bytes that a generated scanner falls back by itself.
pub const MAX_FALLBACK: usize = 16;

/// The most times that the closer of a fence repeats a capture.
pub const MAX_TAGS: usize = 4;

/// The search through unmatched input tests some of this many first bytes of a match.
pub const PROBED_BYTES: usize = 16;

/// Where the edges of a state are. It has its own for a stretch of classes, and takes the others
/// from the own edges of its template.
#[derive(Clone, Copy)]
pub struct Row {
    /// The index of the first own edge, below 2²⁴.
    pub first_edge: u32,
    pub first_class: u8,
    pub classes: u16,
    pub template: u16,
}

impl Row {
    pub const BYTES: usize = 8;

    pub const fn to_bytes(self) -> [u8; Row::BYTES] {
        let bits = self.first_edge as u64
            | (self.first_class as u64) << 24
            | (self.classes as u64) << 32
            | (self.template as u64) << 48;
        bits.to_le_bytes()
    }

    #[inline(always)]
    pub const fn from_bytes(bytes: [u8; Row::BYTES]) -> Row {
        let bits = u64::from_le_bytes(bytes);
        Row {
            first_edge: bits as u32 & 0xFF_FFFF,
            first_class: (bits >> 24) as u8,
            classes: (bits >> 32) as u16,
            template: (bits >> 48) as u16,
        }
    }
}

/// How many bytes of a lexeme the lookup of keywords compares.
pub const COMPARED: usize = 16;

/// What the keywords of one table need of their keys.
#[derive(Clone, Copy)]
pub struct KeyShape {
    /// Some are longer than eight bytes.
    pub two_words: bool,
    /// Some have letters that may come in either case.
    pub folds: bool,
}

impl KeyShape {
    /// `words` are the first [`COMPARED`] bytes, little-endian and padded with zeros.
    #[inline(always)]
    pub const fn key(self, words: [u64; 2], len: usize) -> u64 {
        let case = if self.folds { 0x2020_2020_2020_2020 } else { 0 };
        let first = words[0] | case;
        if self.two_words {
            first.wrapping_add((words[1] | case).rotate_left(29)).wrapping_add(len as u64)
        } else {
            first
        }
    }
}

/// The bucket of a key, and its slot before the bucket's displacement is added by exclusive or.
/// There is at least one bit of slot.
#[inline(always)]
pub const fn hash(key: u64, multiplier: u64, slot_bits: u32, bucket_bits: u32) -> (usize, usize) {
    let hash = (key.wrapping_mul(multiplier) >> (64 - slot_bits - bucket_bits)) as usize;
    (hash & ((1 << bucket_bits) - 1), hash >> bucket_bits)
}

/// To look-behind, the code point of a byte that is not UTF-8. It is in no class.
pub const NO_CHAR: u32 = 0x11_0000;
