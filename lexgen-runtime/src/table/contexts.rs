//! The kinds of character before a match that a lexer's rules tell apart.

use super::{ModeId, StateId, record};
use crate::source::char_before;

/// Each mode has a start state for each context. Numbers in byte strings are little-endian.
pub struct Contexts {
    /// How many there are.
    pub count: u8,
    /// The context at the start of the input.
    pub at_start: u8,
    /// The context after each character of one byte.
    pub narrow: &'static [u8],
    /// Sorted runs that cover all other characters: a context, and the first code point in three
    /// bytes. The last is that of bytes that are not UTF-8.
    pub wide: &'static [u8],
    /// By mode and context, a state of two bytes.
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
