//! Lines and columns, worked out on demand.

use core::fmt;

use crate::source::{Source, is_continuation};
use crate::steps;

/// A place in the input. Everything counts from 1, and lines end in LF or CRLF.
///
/// Displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column in characters, or in bytes for byte input.
    pub column: usize,
    /// The column in UTF-16 units, or in bytes for byte input.
    pub utf16_column: usize,
}

impl Position {
    pub(crate) const START: Position = Position { line: 1, column: 1, utf16_column: 1 };

    /// The position after `bytes`, if they start here.
    pub(crate) fn after(mut self, mut bytes: &[u8], is_text: bool) -> Position {
        steps::count(bytes.len());
        if let Some(newline) = bytes.iter().rposition(|&byte| byte == b'\n') {
            self = Position { line: self.line + count_newlines(bytes), ..Position::START };
            bytes = &bytes[newline + 1..];
        }
        let (chars, units) = widths(bytes, is_text);
        self.column += chars;
        self.utf16_column += units;
        self
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Turns byte offsets into positions.
///
/// It moves from the last offset it was asked for, so asking for every token in order takes
/// linear time in all. Going back to an earlier line also reads that line up to the offset.
///
/// ```
/// let mut locator = lexgen::Locator::new("a\r\n🦀b");
/// let position = locator.locate(7);
/// assert_eq!((position.line, position.column, position.utf16_column), (2, 2, 3));
/// ```
#[derive(Debug)]
pub struct Locator<'s, I: ?Sized = str> {
    source: &'s I,
    offset: usize,
    position: Position,
}

impl<'s, I: Source + ?Sized> Locator<'s, I> {
    /// A locator for `source`.
    #[inline]
    pub fn new(source: &'s I) -> Self {
        Locator { source, offset: 0, position: Position::START }
    }

    /// The position of the character that holds `offset`, or of the end if `offset` lies past it.
    pub fn locate(&mut self, offset: usize) -> Position {
        let bytes = self.source.as_ref();
        let mut offset = offset.min(bytes.len());
        while !self.source.is_boundary(offset) {
            offset -= 1;
        }
        if offset >= self.offset {
            self.position = self.position.after(&bytes[self.offset..offset], I::IS_TEXT);
        } else {
            self.position = self.position_behind(offset);
        }
        self.offset = offset;
        self.position
    }

    #[inline]
    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    fn position_behind(&self, offset: usize) -> Position {
        let (before, between) = self.source.as_ref()[..self.offset].split_at(offset);
        steps::count(between.len());
        let line = self.position.line - count_newlines(between);
        if line == self.position.line {
            let (chars, units) = widths(between, I::IS_TEXT);
            let Position { column, utf16_column, .. } = self.position;
            return Position { line, column: column - chars, utf16_column: utf16_column - units };
        }
        let line_start = before.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
        Position { line, ..Position::START }.after(&before[line_start..], I::IS_TEXT)
    }
}

impl<I: ?Sized> Clone for Locator<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Locator<'_, I> {}

fn count_newlines(bytes: &[u8]) -> usize {
    // Sums that fit a byte let the compiler count a whole vector at a time.
    let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
    bytes.chunks(224).map(|chunk| usize::from(in_chunk(chunk))).sum()
}

/// The width of `bytes` in characters and in UTF-16 units.
fn widths(bytes: &[u8], is_text: bool) -> (usize, usize) {
    if !is_text || bytes.is_ascii() {
        return (bytes.len(), bytes.len());
    }
    let chars = bytes.iter().filter(|&&byte| !is_continuation(byte)).count();
    let surrogate_pairs = bytes.iter().filter(|&&byte| byte >= 0xF0).count();
    (chars, chars + surrogate_pairs)
}
