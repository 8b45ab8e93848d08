//! The buffer in which a stream owns its input, for `stream/backlog.rs`: a `String` for text, a `Vec<u8>` for
//! bytes.

use alloc::string::String;
use alloc::vec::Vec;

use super::Source;

pub trait Buffer: Default {
    type Source: Source + ?Sized;

    fn source(&self) -> &Self::Source;

    /// Appends the longest valid prefix of `bytes`. Returns its length, and the length of the invalid sequence
    /// after it. The second is `None` if the rest is empty or an incomplete character.
    fn append(&mut self, bytes: &[u8]) -> (usize, Option<usize>);

    fn remove_first(&mut self, len: usize);
}

impl Buffer for String {
    type Source = str;

    #[inline(always)]
    fn source(&self) -> &str {
        self
    }

    #[inline]
    fn append(&mut self, bytes: &[u8]) -> (usize, Option<usize>) {
        #[cfg(all(any(lexgen_sse2, lexgen_neon), not(lexgen_unoptimised)))]
        let start = super::utf8::valid_start(bytes);
        #[cfg(not(all(any(lexgen_sse2, lexgen_neon), not(lexgen_unoptimised))))]
        let start = "";
        self.reserve(bytes.len());
        self.push_str(start);
        let bytes = &bytes[start.len()..];
        let (text, invalid) = match core::str::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => (
                core::str::from_utf8(&bytes[..error.valid_up_to()]).unwrap_or_default(),
                error.error_len(),
            ),
        };
        self.push_str(text);
        (start.len() + text.len(), invalid)
    }

    #[inline]
    fn remove_first(&mut self, len: usize) {
        self.drain(..len);
    }
}

impl Buffer for Vec<u8> {
    type Source = [u8];

    #[inline(always)]
    fn source(&self) -> &[u8] {
        self
    }

    #[inline]
    fn append(&mut self, bytes: &[u8]) -> (usize, Option<usize>) {
        self.extend_from_slice(bytes);
        (bytes.len(), None)
    }

    #[inline]
    fn remove_first(&mut self, len: usize) {
        self.drain(..len);
    }
}
