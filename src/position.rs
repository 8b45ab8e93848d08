//! Lines and columns, worked out on demand.

use core::cell::Cell;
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
    landmark: Landmark,
    line_ends: LineEnds,
}

impl<'s, I: Source + ?Sized> Locator<'s, I> {
    /// A locator for `source`.
    #[inline]
    pub fn new(source: &'s I) -> Self {
        Locator { source, landmark: Landmark::START, line_ends: LineEnds::Lf }
    }

    /// A locator that counts lines as a lexer with these `line_ends` does.
    #[must_use]
    pub fn with_line_ends(self, line_ends: LineEnds) -> Self {
        Locator { line_ends, ..Locator::new(self.source) }
    }

    /// The position of the character that holds `offset`, or of the end if `offset` lies past it.
    #[inline]
    pub fn locate(&mut self, offset: usize) -> Position {
        Landmark::locate(Cell::from_mut(&mut self.landmark), self.source, offset, self.line_ends)
    }
}

/// An offset whose position is known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Landmark {
    pub offset: usize,
    position: Position,
    /// This many offsets from there on differ only by one column each.
    known: usize,
}

impl Landmark {
    pub const START: Landmark = Landmark { offset: 0, position: Position::START, known: 0 };

    /// The position of `offset`. The landmark moves in place, since copying one that was just written
    /// field by field would stall the processor.
    #[inline(always)]
    pub fn locate<I: Source + ?Sized>(
        landmark: &Cell<Landmark>,
        source: &I,
        offset: usize,
        line_ends: LineEnds,
    ) -> Position {
        let ahead = match landmark.get().columns_to(offset) {
            Some(columns) => columns,
            None => Landmark::approach(landmark, source, offset, line_ends),
        };
        let Position { line, column, utf16_column } = landmark.get().position;
        Position { line, column: column + ahead, utf16_column: utf16_column + ahead }
    }

    #[inline(always)]
    fn columns_to(&self, offset: usize) -> Option<usize> {
        let ahead = offset.wrapping_sub(self.offset);
        if ahead < self.known { Some(ahead) } else { None }
    }

    /// Moves to the line of `offset`, and returns how many columns are left to go.
    ///
    /// It never panics, and `extern "C"` tells callers so. They would otherwise keep each item in
    /// memory, ready to be dropped.
    #[inline(never)]
    #[allow(improper_ctypes_definitions, reason = "only Rust calls it")]
    extern "C" fn approach<I: Source + ?Sized>(
        landmark: &Cell<Landmark>,
        source: &I,
        offset: usize,
        line_ends: LineEnds,
    ) -> usize {
        // Mostly the offset is on one of the next lines.
        while let Some(next) = landmark.get().next_line(source.as_ref(), offset, line_ends) {
            landmark.set(next);
            if let Some(columns) = next.columns_to(offset) {
                return columns;
            }
        }
        Landmark::move_to(landmark, source, offset, line_ends);
        0
    }

    /// The landmark for the next line, if this one knows where that starts and `offset` is near there.
    #[inline(always)]
    fn next_line(&self, bytes: &[u8], offset: usize, line_ends: LineEnds) -> Option<Landmark> {
        let start = self.offset + self.known;
        let is_near = offset.wrapping_sub(start) < NEAR;
        (is_near && self.known > 0 && bytes.get(start - 1) == Some(&b'\n')).then(|| {
            let position = Position { line: self.position.line + 1, ..Position::START };
            Landmark::new(bytes, start, position, line_ends)
        })
    }

    /// Moves to the character that holds `offset`.
    #[inline(never)]
    pub fn move_to<I: Source + ?Sized>(
        landmark: &Cell<Landmark>,
        source: &I,
        offset: usize,
        line_ends: LineEnds,
    ) {
        let (from, offset) = (landmark.get(), char_start(source, offset));
        let position = if offset >= from.offset {
            from.position.after(source, from.offset..offset, line_ends)
        } else {
            from.position_behind(source, offset, line_ends)
        };
        landmark.set(Landmark::new(source.as_ref(), offset, position, line_ends));
    }

    #[inline(always)]
    fn new(bytes: &[u8], offset: usize, position: Position, line_ends: LineEnds) -> Landmark {
        let near = &bytes[..bytes.len().min(offset + NEAR)];
        let plain_end = match line_ends {
            LineEnds::Lf => skip_until(near, offset, &[(b'\n', b'\n'), (0x80, 0xFF)]),
            _ => skip_until(near, offset, &[(b'\n', b'\r'), (0x80, 0xFF)]),
        };
        Landmark { offset, position, known: plain_end - offset + 1 }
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
