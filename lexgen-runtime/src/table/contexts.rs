//! Look-behind. A *context* is a kind of character before a match that the lexer's rules distinguish. Generated
//! code fills in [`Contexts`], and `Tables::start` picks a start state by it.

use super::{ModeId, StateId, record};
use crate::source::char_before;

/// The context after each character, and each mode's start state for each context. Numbers in byte strings are
/// little-endian.
pub struct Contexts {
    /// The number of contexts.
    pub count: u8,
    /// The context at the start of the input.
    pub at_start: u8,
    /// The context after each character of one byte.
    pub narrow: &'static [u8],
    /// Sorted runs that cover the characters of several bytes. Each is a context, and then its first code point in
    /// three bytes. The last run is for bytes that are not UTF-8.
    pub wide: &'static [u8],
    /// For each mode and then each context, the start state in two bytes.
    pub starts: &'static [u8],
}

impl Contexts {
    /// The context of a match that starts at `offset`.
    #[inline]
    pub fn at(&self, input: &[u8], offset: usize) -> u8 {
        let Some(&last) = input.get(offset.wrapping_sub(1)) else { return self.at_start };
        let narrow = self.narrow.get(usize::from(last));
        narrow.copied().unwrap_or_else(|| self.after_wide(char_before(input, offset)))
    }

    #[inline(never)]
    fn after_wide(&self, utf8: &[u8]) -> u8 {
        let char = core::str::from_utf8(utf8).ok().and_then(|text| text.chars().next());
        let run = |index: usize| u32::from_le_bytes(record(self.wide, index));
        let (mut low, mut high) = (0, self.wide.len() / 4);
        while low + 1 < high {
            let middle = (low + high) / 2;
            if run(middle) >> 8 <= char.map_or(0, u32::from) { low = middle } else { high = middle }
        }
        run(low) as u8
    }

    /// The context after a byte that is not UTF-8, in a lexer of text.
    #[cfg(feature = "alloc")]
    pub(super) fn after_invalid(&self) -> u8 {
        record::<4>(self.wide, self.wide.len() / 4 - 1)[0]
    }

    #[inline]
    pub(super) fn start(&self, mode: ModeId, context: u8) -> StateId {
        let index = usize::from(mode.0) * usize::from(self.count) + usize::from(context);
        StateId(u16::from_le_bytes(record(self.starts, index)))
    }
}
