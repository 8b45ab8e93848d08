//! Lines and columns, worked out on demand. Users and reports find a [`Position`] with a [`Locator`], and `Lexer`
//! and `Cursor` with a [`Tracker`].

mod landmark;
mod long_lines;
mod tracker;

use core::cell::Cell;
use core::fmt;
use core::ops::Range;

pub(crate) use landmark::Landmark;
use long_lines::LongLines;
pub(crate) use tracker::{Locating, Tracker};

use crate::lines::{LineEnds, Lines, count_bytes};
use crate::source::{AsSource, Source, is_continuation};
use crate::steps;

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
        steps::count_in_bulk(span.len());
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

    /// Takes a skipped byte order mark out of the columns of the first line. Landmarks count the mark like any
    /// character, so that they stay valid across `morph`.
    #[inline(always)]
    fn without_bom<I: Source + ?Sized>(self, source: &I, lines: Lines) -> Position {
        let bytes = if self.line == 1 { lines.first(source.as_ref()) } else { 0 };
        if bytes == 0 {
            return self;
        }
        let less = |column: usize| column.saturating_sub(if I::IS_TEXT { 1 } else { bytes }).max(1);
        Position { column: less(self.column), utf16_column: less(self.utf16_column), ..self }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Turns byte offsets into positions.
///
/// It moves from the last offset it was asked for, so its time is linear in the distance that
/// it covers, forwards or back.
///
/// ```
/// let mut locator = lexgen::Locator::new("a\r\n🦀b");
/// let position = locator.locate(7);
/// assert_eq!((position.line, position.column, position.utf16_column), (2, 2, 3));
/// ```
#[derive(Debug)]
pub struct Locator<'s, I: ?Sized = str> {
    pub(crate) source: &'s I,
    landmark: Landmark,
    long_lines: Option<LongLines>,
    pub(crate) lines: Lines,
}

impl<'s, I: AsSource + ?Sized> Locator<'s, I> {
    /// A locator for `source`, which is text or bytes, or holds them as a `String` does.
    #[inline]
    pub fn new(source: &'s I) -> Self {
        Locator::with_lines(source, Lines::DEFAULT)
    }

    #[inline]
    pub(crate) fn with_lines(source: &'s I, lines: Lines) -> Self {
        Locator { source, landmark: Landmark::START, long_lines: None, lines }
    }

    /// A locator that counts lines as a lexer with these `line_ends` does.
    #[must_use]
    pub fn with_line_ends(self, line_ends: LineEnds) -> Self {
        Locator::with_lines(self.source, Lines { ends: line_ends, ..self.lines })
    }

    /// A locator whose first line starts after a byte order mark, as in a lexer that skips it.
    #[must_use]
    pub fn skip_bom(self) -> Self {
        Locator { lines: Lines { skips_bom: true, ..self.lines }, ..self }
    }

    /// The position of the character that holds `offset`, or of the end if `offset` lies past it.
    #[inline]
    pub fn locate(&mut self, offset: usize) -> Position {
        let (landmark, long_lines) =
            (Cell::from_mut(&mut self.landmark), Cell::from_mut(&mut self.long_lines));
        let (source, lines) = (self.source.lexgen_source(), self.lines);
        Landmark::locate(landmark, long_lines, source, offset, lines.ends)
            .without_bom(source, lines)
    }
}

impl<I: ?Sized> Clone for Locator<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Locator<'_, I> {}

/// The width of `bytes` in characters and in UTF-16 units.
#[inline]
fn widths(bytes: &[u8], is_text: bool) -> (usize, usize) {
    if !is_text || bytes.is_ascii() {
        return (bytes.len(), bytes.len());
    }
    let chars = count_bytes(bytes, |byte| !is_continuation(byte));
    let surrogate_pairs = count_bytes(bytes, |byte| byte >= 0xF0);
    (chars, chars + surrogate_pairs)
}
