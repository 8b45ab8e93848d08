//! What ends a line, and where the first one starts. `position` and the reports in `error` count lines with it, and
//! `table` and generated scanners ask it whether a match starts a line.

use core::ops::Range;

use crate::steps;

/// How many bytes are counted at a time. The count then fits a byte, which lets the compiler use whole vectors.
const CHUNK: usize = 224;

/// What ends a line, as in `#[lexer(line_ends = …)]`. CRLF is always one line end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineEnds {
    /// LF and CRLF.
    #[default]
    Lf,
    /// LF, CRLF and a lone CR.
    Cr,
    /// LF, CRLF, a lone CR, U+0085, U+2028 and U+2029.
    Unicode,
}

/// The byte order mark of UTF-8.
pub(crate) const BOM: &[u8] = b"\xEF\xBB\xBF";

/// The offset at which the input starts for a lexer with `skip_bom`.
#[inline(always)]
pub(crate) fn after_bom(input: &[u8]) -> usize {
    if input.starts_with(BOM) { BOM.len() } else { 0 }
}

/// The offset that rules look behind from, for a match at `offset` in a lexer with `skip_bom`. Just after a byte
/// order mark it is 0, so that rules see the start of the input.
#[inline(always)]
pub fn behind_bom(input: &[u8], offset: usize) -> usize {
    if offset == BOM.len() { offset - after_bom(input) } else { offset }
}

/// Whether `at` is the start of the input or follows a line feed.
#[inline]
pub fn at_line_start(input: &[u8], at: usize) -> bool {
    at == 0 || input.get(at - 1) == Some(&b'\n')
}

/// The options of a lexer that positions and reports follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lines {
    /// The option `line_ends`.
    pub ends: LineEnds,
    /// Whether the lexer has the option `skip_bom`.
    pub skips_bom: bool,
}

impl Lines {
    pub(crate) const DEFAULT: Lines = Lines { ends: LineEnds::Lf, skips_bom: false };

    /// The offset of the first line.
    #[inline(always)]
    pub(crate) fn first(self, input: &[u8]) -> usize {
        if self.skips_bom { after_bom(input) } else { 0 }
    }
}

impl LineEnds {
    pub(crate) const ALL: [LineEnds; 3] = [LineEnds::Lf, LineEnds::Cr, LineEnds::Unicode];

    pub(crate) fn others(self) -> [LineEnds; 2] {
        [1, 2].map(|step| LineEnds::ALL[(self as usize + step) % LineEnds::ALL.len()])
    }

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
    #[inline]
    pub(crate) fn count(self, bytes: &[u8], span: Range<usize>) -> usize {
        let feeds = |span: Range<usize>| count_bytes(&bytes[span], |byte| byte == b'\n');
        if self == LineEnds::Lf {
            return feeds(span);
        }
        let in_chunk = |chunk: Range<usize>| {
            if may_have_other_end(bytes, &chunk) {
                return chunk.filter(|&index| self.len_at(bytes, index) > 0).count();
            }
            feeds(chunk)
        };
        chunks(span).map(in_chunk).sum()
    }

    /// Whether the variants of `LineEnds` count `span` differently: a line end other than LF or CRLF has its last
    /// byte there.
    #[inline]
    pub(crate) fn disagree(bytes: &[u8], span: Range<usize>) -> bool {
        steps::count_in_bulk(span.len());
        let mut indexes = chunks(span).filter(|chunk| may_have_other_end(bytes, chunk)).flatten();
        indexes.any(|index| bytes[index] != b'\n' && LineEnds::Unicode.len_at(bytes, index) > 0)
    }

    /// The start of the line that holds `offset`.
    #[inline]
    pub(crate) fn line_start(self, bytes: &[u8], offset: usize) -> usize {
        self.line_start_in(bytes, 0..offset).unwrap_or(0)
    }

    /// The offset after the last line end that has its last byte in `span`.
    #[inline]
    pub(crate) fn line_start_in(self, bytes: &[u8], span: Range<usize>) -> Option<usize> {
        let start = span.clone().rfind(|&index| self.len_at(bytes, index) > 0).map(|last| last + 1);
        steps::count_in_bulk(span.end - start.unwrap_or(span.start));
        start
    }

    /// Where the text of the line that holds `offset` ends, or `limit` if that is sooner.
    #[inline]
    pub(crate) fn line_end(self, bytes: &[u8], offset: usize, limit: usize) -> usize {
        let end = |index: usize| {
            Some(self.len_at(bytes, index)).filter(|&len| len > 0).map(|len| index + 1 - len)
        };
        (offset..bytes.len().min(limit + 3)).find_map(end).unwrap_or(bytes.len()).min(limit)
    }
}

/// How many of `bytes` are wanted.
#[inline(always)]
pub(crate) fn count_bytes(bytes: &[u8], is_wanted: impl Fn(u8) -> bool) -> usize {
    let count = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(is_wanted(byte))).sum::<u8>();
    let whole = bytes.chunks_exact(CHUNK);
    usize::from(count(whole.remainder())) + whole.map(count).map(usize::from).sum::<usize>()
}

#[inline]
fn chunks(span: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    span.clone().step_by(CHUNK).map(move |start| start..span.end.min(start + CHUNK))
}

/// False only if LF and CRLF are all that ends a line in `chunk`. It has no branch, for speed.
#[inline]
fn may_have_other_end(bytes: &[u8], chunk: &Range<usize>) -> bool {
    let around = &bytes[chunk.start.saturating_sub(1)..bytes.len().min(chunk.end + 1)];
    around.iter().zip(&around[1..]).fold(around.ends_with(b"\r"), |found, (&first, &second)| {
        found
            | (first == b'\r') & (second != b'\n')
            | (first == 0xC2) & (second == 0x85)
            | (first == 0x80) & (second | 1 == 0xA9)
    })
}
