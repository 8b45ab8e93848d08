//! What ends a line.

use core::ops::Range;

/// What ends a line, as in `#[lexer(line_ends = …)]`. CRLF is always one line end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineEnds {
    /// LF and CRLF.
    #[default]
    Lf,
    /// A lone CR too.
    Cr,
    /// Those, and U+0085, U+2028 and U+2029.
    Unicode,
}

impl LineEnds {
    /// The length of the line end whose last byte is at `index`, or 0.
    #[inline]
    pub(crate) fn len_at(self, bytes: &[u8], index: usize) -> usize {
        match (self, &bytes[..=index]) {
            (_, [.., b'\r', b'\n']) => 2,
            (_, [.., b'\n']) => 1,
            (LineEnds::Lf, _) => 0,
            (_, [.., b'\r']) => usize::from(bytes.get(index + 1) != Some(&b'\n')),
            (LineEnds::Unicode, [.., 0xC2, 0x85]) => 2,
            (LineEnds::Unicode, [.., 0xE2, 0x80, 0xA8 | 0xA9]) => 3,
            _ => 0,
        }
    }

    /// How many line ends have their last byte in `span`.
    pub(crate) fn count(self, bytes: &[u8], span: Range<usize>) -> usize {
        if self != LineEnds::Lf {
            return span.filter(|&index| self.len_at(bytes, index) > 0).count();
        }
        // Sums that fit a byte let the compiler count a whole vector at a time.
        let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
        bytes[span].chunks(224).map(|chunk| usize::from(in_chunk(chunk))).sum()
    }

    /// The start of the line that holds `offset`.
    pub(crate) fn line_start(self, bytes: &[u8], offset: usize) -> usize {
        (0..offset).rfind(|&index| self.len_at(bytes, index) > 0).map_or(0, |index| index + 1)
    }

    /// Where the text of the line that holds `offset` ends, or `limit` if that is sooner.
    pub(crate) fn line_end(self, bytes: &[u8], offset: usize, limit: usize) -> usize {
        let end = |index: usize| {
            Some(self.len_at(bytes, index)).filter(|&len| len > 0).map(|len| index + 1 - len)
        };
        (offset..bytes.len().min(limit + 3)).find_map(end).unwrap_or(bytes.len()).min(limit)
    }
}
