//! Finds a position from another in time linear in their distance, also when going back. `Landmark` and `Tracker`
//! move by it.
//!
//! Back over a line end, the column has to be counted from the start of the line, however near the
//! offset is. So a place far into its line is remembered, in one slot for each order of magnitude
//! of its column. It is lost only to a place of the same order on another line. The way between
//! those two covers the column of the later one, and so pays for counting either again.

use core::borrow::BorrowMut;
use core::cell::Cell;

use super::{Position, widths};
use crate::lines::LineEnds;
use crate::source::Source;
use crate::steps;

/// Within this many bytes of the start of its line, a column is always counted, and no place is remembered.
const LONG: usize = 1024;
/// Each order of magnitude of columns is `2^ORDER_BITS` times the one before.
const ORDER_BITS: u32 = 4;
const ORDERS: usize = 5;

/// An offset and its position.
#[derive(Clone, Copy, Debug)]
pub(super) struct Located {
    pub offset: usize,
    pub position: Position,
}

/// The remembered places in long lines: one for each variant of [`LineEnds`] and each order of magnitude of the
/// column.
#[derive(Clone, Copy, Debug)]
pub(super) struct LongLines([[Located; ORDERS]; LineEnds::ALL.len()]);

impl Default for LongLines {
    fn default() -> LongLines {
        LongLines([[Located { offset: 0, position: Position::START }; ORDERS]; LineEnds::ALL.len()])
    }
}

/// [`LongLines`], in a box or not.
pub(super) trait LongLinesStore: BorrowMut<LongLines> + Default {}

impl<K: BorrowMut<LongLines> + Default> LongLinesStore for K {}

impl Located {
    /// The position of `offset`, counted from this place. `offset` must be on a character boundary.
    pub fn position_of<I: Source + ?Sized>(
        self,
        offset: usize,
        source: &I,
        line_ends: LineEnds,
        long_lines: &Cell<Option<impl LongLinesStore>>,
    ) -> Position {
        if offset >= self.offset {
            return self.position.after(source, self.offset..offset, line_ends);
        }
        let bytes = source.as_ref();
        steps::count_in_bulk(self.offset - offset);
        let line = self.position.line - line_ends.count(bytes, offset..self.offset);
        if line == self.position.line {
            return self.along_line(offset, source);
        }
        let first_column = Position { line, ..Position::START };
        let from_start = |start: usize| Located { offset: start, position: first_column };
        let near_start = line_ends.line_start_in(bytes, offset.saturating_sub(LONG)..offset);
        if let Some(start) = near_start.or((offset <= LONG).then_some(0)) {
            return from_start(start).along_line(offset, source);
        }

        let mut kept = long_lines.take().unwrap_or_default();
        let places = &mut kept.borrow_mut().0[line_ends as usize];
        let on_line = places.iter().copied().filter(|place| place.position.line == line);
        let position = on_line
            .min_by_key(|place| place.offset.abs_diff(offset))
            .unwrap_or_else(|| from_start(line_ends.line_start(bytes, offset)))
            .along_line(offset, source);
        let order = (position.column / LONG).max(1).ilog2() / ORDER_BITS;
        places[(order as usize).min(ORDERS - 1)] = Located { offset, position };
        long_lines.set(Some(kept));
        position
    }

    /// The position of an offset on the same line.
    fn along_line<I: Source + ?Sized>(self, offset: usize, source: &I) -> Position {
        let between = &source.as_ref()[offset.min(self.offset)..offset.max(self.offset)];
        steps::count_in_bulk(between.len());
        let ((chars, units), mut position) = (widths(between, I::IS_TEXT), self.position);
        let moved =
            |from: usize, by: usize| if offset < self.offset { from - by } else { from + by };
        position.column = moved(position.column, chars);
        position.utf16_column = moved(position.utf16_column, units);
        position
    }
}
