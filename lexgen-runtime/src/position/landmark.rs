//! [`Landmark`], the last place whose position was asked for, from which the next is counted. `Locator`, `Tracker`
//! and streams each keep one.

use core::cell::Cell;

use super::Position;
use super::long_lines::{Located, LongLinesStore};
use crate::lines::LineEnds;
use crate::scan::skip_until;
use crate::source::{Source, char_start};

/// How far a landmark reads ahead, and how far it goes line by line rather than in bulk.
const NEAR: usize = 256;

/// An offset whose position is known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Landmark {
    pub offset: usize,
    pub position: Position,
    /// How many offsets, from `offset` on, are known to lie on this line at one column for each byte.
    known: usize,
}

impl Landmark {
    pub const START: Landmark = Landmark { offset: 0, position: Position::START, known: 0 };

    #[cfg(feature = "alloc")]
    pub fn at(offset: usize, position: Position) -> Landmark {
        Landmark { offset, position, known: 0 }
    }

    /// The position of `offset`. The landmark is moved in place, since copying one that was just written field by
    /// field would stall the processor.
    #[inline(always)]
    pub(super) fn locate<I: Source + ?Sized>(
        landmark: &Cell<Landmark>,
        long_lines: &Cell<Option<impl LongLinesStore>>,
        source: &I,
        offset: usize,
        line_ends: LineEnds,
    ) -> Position {
        let ahead = match landmark.get().columns_to(offset) {
            Some(columns) => columns,
            None => Landmark::approach(landmark, long_lines, source, offset, line_ends),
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
        long_lines: &Cell<Option<impl LongLinesStore>>,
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
        Landmark::move_to(landmark, long_lines, source, offset, line_ends);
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
    pub(super) fn move_to<I: Source + ?Sized>(
        landmark: &Cell<Landmark>,
        long_lines: &Cell<Option<impl LongLinesStore>>,
        source: &I,
        offset: usize,
        line_ends: LineEnds,
    ) {
        let (from, offset) = (landmark.get(), char_start(source, offset));
        let from = Located { offset: from.offset, position: from.position };
        let position = from.position_of(offset, source, line_ends, long_lines);
        landmark.set(Landmark::new(source.as_ref(), offset, position, line_ends));
    }

    #[inline(always)]
    pub(super) fn new(
        bytes: &[u8],
        offset: usize,
        position: Position,
        line_ends: LineEnds,
    ) -> Landmark {
        let near = &bytes[..bytes.len().min(offset + NEAR)];
        let plain_end = match line_ends {
            LineEnds::Lf => skip_until(near, offset, &[(b'\n', b'\n'), (0x80, 0xFF)]),
            _ => skip_until(near, offset, &[(b'\n', b'\r'), (0x80, 0xFF)]),
        };
        Landmark { offset, position, known: plain_end - offset + 1 }
    }
}
