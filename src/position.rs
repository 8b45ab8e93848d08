//! Lines and columns, worked out on demand.

use core::fmt;
use core::ops::Range;

use crate::lines::LineEnds;
use crate::scan::skip_until;
use crate::source::{Source, char_start, is_continuation};
use crate::steps;

/// How far a locator reads ahead, and how far it goes line by line rather than in bulk.
const NEAR: usize = 256;

/// A place in the input. Everything counts from 1, and lines end as [`LineEnds`] says.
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

    /// The position at the end of `span`, if this is the one at its start.
    pub(crate) fn after<I: Source + ?Sized>(
        mut self,
        source: &I,
        mut span: Range<usize>,
        line_ends: LineEnds,
    ) -> Position {
        let bytes = source.as_ref();
        steps::count(span.len());
        let lines = line_ends.count(bytes, span.clone());
        if lines > 0 {
            self = Position { line: self.line + lines, ..Position::START };
            span.start = line_ends.line_start(bytes, span.end);
        }
        let (chars, units) = widths(&bytes[span], I::IS_TEXT);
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
    mark: Mark,
    line_ends: LineEnds,
}

impl<'s, I: Source + ?Sized> Locator<'s, I> {
    /// A locator for `source`.
    #[inline]
    pub fn new(source: &'s I) -> Self {
        Locator { source, mark: Mark::START, line_ends: LineEnds::Lf }
    }

    /// A locator that counts lines as a lexer with these `line_ends` does.
    #[must_use]
    pub fn with_line_ends(self, line_ends: LineEnds) -> Self {
        Locator { line_ends, ..Locator::new(self.source) }
    }

    /// The position of the character that holds `offset`, or of the end if `offset` lies past it.
    #[inline]
    pub fn locate(&mut self, offset: usize) -> Position {
        self.mark
            .nearby(offset)
            .unwrap_or_else(|| self.mark.move_to(self.source, offset, self.line_ends))
    }
}

/// An offset whose position is known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub offset: usize,
    position: Position,
    /// This many offsets from there on differ only by one column each.
    known: usize,
}

impl Mark {
    pub const START: Mark = Mark { offset: 0, position: Position::START, known: 0 };

    #[inline(always)]
    pub fn nearby(&self, offset: usize) -> Option<Position> {
        let (ahead, Position { line, column, utf16_column }) =
            (offset.wrapping_sub(self.offset), self.position);
        (ahead < self.known).then(|| Position {
            line,
            column: column + ahead,
            utf16_column: utf16_column + ahead,
        })
    }

    pub fn move_to<I: Source + ?Sized>(
        &mut self,
        source: &I,
        offset: usize,
        line_ends: LineEnds,
    ) -> Position {
        let bytes = source.as_ref();
        // Mostly the offset is on one of the next lines.
        while offset.wrapping_sub(self.offset) < 2 * NEAR
            && self.known > 0
            && bytes.get(self.offset + self.known - 1) == Some(&b'\n')
        {
            let position = Position { line: self.position.line + 1, ..Position::START };
            *self = Mark::new(bytes, self.offset + self.known, position, line_ends);
            if let Some(position) = self.nearby(offset) {
                return position;
            }
        }
        let offset = char_start(source, offset);
        let position = if offset >= self.offset {
            self.position.after(source, self.offset..offset, line_ends)
        } else {
            self.position_behind(source, offset, line_ends)
        };
        *self = Mark::new(bytes, offset, position, line_ends);
        position
    }

    #[inline(always)]
    fn new(bytes: &[u8], offset: usize, position: Position, line_ends: LineEnds) -> Mark {
        let near = &bytes[..bytes.len().min(offset + NEAR)];
        let plain_end = match line_ends {
            LineEnds::Lf => skip_until(near, offset, &[(b'\n', b'\n'), (0x80, 0xFF)]),
            _ => skip_until(near, offset, &[(b'\n', b'\r'), (0x80, 0xFF)]),
        };
        Mark { offset, position, known: plain_end - offset + 1 }
    }

    fn position_behind<I: Source + ?Sized>(
        &self,
        source: &I,
        offset: usize,
        line_ends: LineEnds,
    ) -> Position {
        let (bytes, between) = (source.as_ref(), offset..self.offset);
        steps::count(between.len());
        let line = self.position.line - line_ends.count(bytes, between.clone());
        if line == self.position.line {
            let (chars, units) = widths(&bytes[between], I::IS_TEXT);
            let Position { column, utf16_column, .. } = self.position;
            return Position { line, column: column - chars, utf16_column: utf16_column - units };
        }
        let line_start = line_ends.line_start(bytes, offset);
        Position { line, ..Position::START }.after(source, line_start..offset, line_ends)
    }
}

impl<I: ?Sized> Clone for Locator<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Locator<'_, I> {}

/// The width of `bytes` in characters and in UTF-16 units.
fn widths(bytes: &[u8], is_text: bool) -> (usize, usize) {
    if !is_text || bytes.is_ascii() {
        return (bytes.len(), bytes.len());
    }
    let chars = bytes.iter().filter(|&&byte| !is_continuation(byte)).count();
    let surrogate_pairs = bytes.iter().filter(|&&byte| byte >= 0xF0).count();
    (chars, chars + surrogate_pairs)
}
