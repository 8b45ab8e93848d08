//! The two kinds of input, text and bytes, behind the trait [`Source`] that every way of lexing is generic over. It
//! also has the helpers for UTF-8 that `scan`, `table` and `position` use.

mod as_source;
#[cfg(feature = "alloc")]
mod buffer;
#[cfg(all(feature = "alloc", any(lexgen_sse2, lexgen_neon), not(lexgen_unoptimised)))]
mod utf8;

use core::ops::Range;
use core::str::Utf8Error;

pub use as_source::AsSource;
#[cfg(feature = "alloc")]
pub use buffer::Buffer;

/// What a lexer reads: `str`, or `[u8]` under `#[lexer(bytes)]`. It is sealed, so no other type can be one.
pub trait Source: Sealed + AsRef<[u8]> + Sync + 'static {}

impl Source for str {}
impl Source for [u8] {}

/// The library's own operations on a [`Source`]. Users cannot name this trait, which seals that one.
pub trait Sealed {
    const IS_TEXT: bool;

    #[cfg(feature = "alloc")]
    type Buffer: Buffer<Source = Self>;

    /// The part in `span`. It is empty if `span` is out of bounds or splits a character.
    fn part(&self, span: Range<usize>) -> &Self;

    fn is_boundary(&self, offset: usize) -> bool;

    fn as_text(&self) -> Result<&str, Utf8Error>;
}

impl Sealed for str {
    const IS_TEXT: bool = true;

    #[cfg(feature = "alloc")]
    type Buffer = alloc::string::String;

    #[inline(always)]
    fn part(&self, Range { start, end }: Range<usize>) -> &str {
        #[inline(never)]
        fn any_part(text: &str, start: usize, end: usize) -> &str {
            text.get(start..end).unwrap_or("")
        }
        if cfg!(lexgen_unoptimised) {
            return any_part(self, start, end);
        }
        // Indexing would repeat these tests, and in actions the compiler leaves it out of line.
        let bytes = self.as_bytes();
        let is_inside = start < end && end < bytes.len();
        if is_inside && bytes[start] as i8 >= -0x40 && bytes[end] as i8 >= -0x40 {
            #[cfg(feature = "forbid-unsafe")]
            return &self[start..end];
            // SAFETY: both ends were just found to be in order, in bounds and on boundaries.
            #[cfg(not(feature = "forbid-unsafe"))]
            #[allow(unsafe_code)]
            return unsafe { self.get_unchecked(start..end) };
        }
        any_part(self, start, end)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline(always)]
    fn as_text(&self) -> Result<&str, Utf8Error> {
        Ok(self)
    }
}

impl Sealed for [u8] {
    const IS_TEXT: bool = false;

    #[cfg(feature = "alloc")]
    type Buffer = alloc::vec::Vec<u8>;

    #[inline]
    fn part(&self, span: Range<usize>) -> &[u8] {
        self.get(span).unwrap_or(&[])
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline]
    fn as_text(&self) -> Result<&str, Utf8Error> {
        core::str::from_utf8(self)
    }
}

/// The length of the UTF-8 sequence that starts with `lead`.
#[inline]
pub(crate) fn char_len(lead: u8) -> usize {
    match lead {
        ..0xC0 => 1,
        0xC0..0xE0 => 2,
        0xE0..0xF0 => 3,
        0xF0.. => 4,
    }
}

/// The start of the character that holds `offset`, or the end of `source` if that comes first.
#[inline]
pub(crate) fn char_start<I: Source + ?Sized>(source: &I, offset: usize) -> usize {
    (0..=offset.min(source.as_ref().len())).rfind(|&at| source.is_boundary(at)).unwrap_or(0)
}

/// The UTF-8 of the character that ends at `offset`.
#[inline]
pub(crate) fn char_before(bytes: &[u8], offset: usize) -> &[u8] {
    let before = bytes.get(offset.saturating_sub(4)..offset).unwrap_or_default();
    &before[before.iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0)..]
}

#[inline]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
