//! [`Tracker`], what a `Lexer` or `Cursor` knows of positions. That knowledge has to outlast clones and `morph`.
//!
//! A clone may be morphed into an enum with other `line_ends`, asked for a position and dropped. If
//! it had to count from the start, that would be quadratic. So before a lexer is cloned or morphed,
//! it brings a place near whose position is known under every [`LineEnds`]. Mostly they all agree.

use core::cell::Cell;
use core::num::NonZeroU32;

use super::Position;
use super::landmark::Landmark;
use super::long_lines::{Located, LongLines};
use crate::lines::{LineEnds, Lines};
use crate::source::{Source, char_start};

/// A clone that is asked for a position counts from at most this far back. It never has to go
/// back itself, which may mean reading a long line.
const MAX_LAG: usize = 1024;

/// Boxed, since few lexers ever need the long lines, while all are cloned and moved.
#[cfg(feature = "alloc")]
type KeptLongLines = alloc::boxed::Box<LongLines>;
#[cfg(not(feature = "alloc"))]
type KeptLongLines = LongLines;

pub(crate) struct Tracker {
    landmark: Cell<Landmark>,
    /// The offset whose positions `others` holds.
    others_offset: Cell<usize>,
    others: Cell<Others>,
    long_lines: Cell<Option<KeptLongLines>>,
}

/// The positions of one offset under the two `LineEnds` that the lexer does not have, in the order
/// of [`LineEnds::others`]. Nothing if only LF and CRLF come before it.
type Others = Option<[Narrow; 2]>;

/// A position in 32-bit numbers. One that does not fit is lost, and is counted again from the start of the input.
#[derive(Clone, Copy)]
struct Narrow([NonZeroU32; 3]);

impl Narrow {
    fn new(position: Option<Position>) -> Narrow {
        let parts = position.map_or([0; 3], |it| [it.line, it.column, it.utf16_column]);
        let narrow = |part: usize| u32::try_from(part).ok().and_then(NonZeroU32::new);
        Narrow(parts.map(|part| narrow(part).unwrap_or(NonZeroU32::MAX)))
    }

    fn widen(self) -> Option<Position> {
        let [line, column, utf16_column] = self.0.map(|part| part.get() as usize);
        (!self.0.contains(&NonZeroU32::MAX)).then_some(Position { line, column, utf16_column })
    }
}

/// The parts of a tracker, or a stream's landmark, that an action borrows to find its position.
#[derive(Clone, Copy)]
pub(crate) struct Locating<'a> {
    landmark: &'a Cell<Landmark>,
    /// `None` in a stream, which never goes back.
    long_lines: Option<&'a Cell<Option<KeptLongLines>>>,
}

impl<'a> Locating<'a> {
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn forwards(landmark: &'a mut Landmark) -> Self {
        Locating { landmark: Cell::from_mut(landmark), long_lines: None }
    }

    #[inline]
    pub fn locate<I: Source + ?Sized>(self, source: &I, offset: usize, lines: Lines) -> Position {
        let (none, is_stream) = (Cell::new(None), self.long_lines.is_none());
        let long_lines = self.long_lines.unwrap_or(&none);
        let position = Landmark::locate(self.landmark, long_lines, source, offset, lines.ends);
        // A stream's landmark starts after the byte order mark.
        if is_stream { position } else { position.without_bom(source, lines) }
    }
}

impl Tracker {
    #[inline(always)]
    pub fn locating(&self) -> Locating<'_> {
        Locating { landmark: &self.landmark, long_lines: Some(&self.long_lines) }
    }

    #[inline(always)]
    pub fn new() -> Tracker {
        Tracker {
            landmark: Cell::new(Landmark::START),
            others_offset: Cell::new(0),
            others: Cell::new(None),
            long_lines: Cell::new(None),
        }
    }

    #[inline(always)]
    pub fn locate<I: Source + ?Sized>(&self, source: &I, offset: usize, lines: Lines) -> Position {
        Landmark::locate(&self.landmark, &self.long_lines, source, offset, lines.ends)
            .without_bom(source, lines)
    }

    /// Whether [`plain_copy`](Self::plain_copy) will do for a clone at `offset`.
    #[inline(always)]
    pub fn is_plain(&self, offset: usize) -> bool {
        let long_lines = self.long_lines.take();
        let is_plain = long_lines.is_none() && self.is_near(offset);
        self.long_lines.set(long_lines);
        is_plain
    }

    /// A copy for a clone at `offset`.
    pub fn copy<I: Source + ?Sized>(&self, source: &I, offset: usize, own: LineEnds) -> Tracker {
        if !self.is_near(offset) {
            self.move_all(source, offset, own);
        }
        let (copy, long_lines) = (self.plain_copy(), self.long_lines.take());
        copy.long_lines.set(Option::clone(&long_lines));
        self.long_lines.set(long_lines);
        copy
    }

    /// Switches from the line ends `own` to `new`, for a lexer that is morphed at `offset`.
    #[inline(never)]
    pub fn morph<I: Source + ?Sized>(
        &self,
        source: &I,
        offset: usize,
        own: LineEnds,
        new: LineEnds,
    ) {
        self.move_all(source, offset, own);
        let Landmark { offset, position, .. } = self.landmark.get();
        let under = |line_ends: LineEnds| {
            let index = own.others().iter().position(|&other| other == line_ends);
            self.others.get().zip(index).map_or(Some(position), |(all, index)| all[index].widen())
        };
        self.landmark.set(match under(new) {
            Some(position) => Landmark::new(source.as_ref(), offset, position, new),
            None => Landmark::START,
        });
        self.others.set(self.others.get().map(|_| new.others().map(under).map(Narrow::new)));
    }

    #[inline(always)]
    fn is_near(&self, offset: usize) -> bool {
        let is_near = |known: usize| offset.wrapping_sub(known) <= MAX_LAG;
        is_near(self.landmark.get().offset) && is_near(self.others_offset.get())
    }

    #[inline(always)]
    pub fn plain_copy(&self) -> Tracker {
        Tracker {
            landmark: self.landmark.clone(),
            others_offset: self.others_offset.clone(),
            others: self.others.clone(),
            long_lines: Cell::new(None),
        }
    }

    /// Moves the landmark, and the positions under the other line ends, to `offset`.
    fn move_all<I: Source + ?Sized>(&self, source: &I, offset: usize, own: LineEnds) {
        let offset = char_start(source, offset);
        let from = self.others_offset.replace(offset);
        if self.others.get().is_none() && LineEnds::disagree(source.as_ref(), from..offset) {
            let position = Landmark::locate(&self.landmark, &self.long_lines, source, from, own);
            self.others.set(Some([Narrow::new(Some(position)); 2]));
        }
        if let Some(mut others) = self.others.get() {
            for (other, line_ends) in others.iter_mut().zip(own.others()) {
                *other = Narrow::new(other.widen().map(|position| {
                    let place = Located { offset: from, position };
                    place.position_of(offset, source, line_ends, &self.long_lines)
                }));
            }
            self.others.set(Some(others));
        }
        Landmark::move_to(&self.landmark, &self.long_lines, source, offset, own);
    }
}
