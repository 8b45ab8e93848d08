//! The input that `more` rules hold for the next match.
//!
//! A hold counts only for a match that starts just where it ends. So a skip ends it by moving on,
//! and the scanner and the lanes, which pass over skips, need not know of it. Every other match has
//! to reach the engine, so the quick ways are closed while one is open.

use core::ops::Range;

/// [`Held`], or nothing in a lexer without `more`.
pub trait Holder: Copy + Default + Send + Sync + 'static {
    const EXISTS: bool;

    fn get(&self) -> Held;
    fn set(&mut self, held: Held);
}

/// An open hold, or else the span of the last item that took one in.
#[derive(Clone, Copy, Default)]
pub struct Held {
    start: usize,
    end: usize,
    is_open: bool,
    /// How many `more` rules in a row have given their own match back whole at its end.
    pub(crate) stalls: u16,
}

impl Held {
    #[inline(always)]
    pub(crate) fn new(span: &Range<usize>, is_open: bool) -> Held {
        Held { start: span.start, end: span.end, is_open, stalls: 0 }
    }

    #[inline(always)]
    pub(crate) fn is_open(self) -> bool {
        self.is_open
    }

    /// Where a match at `offset` counts as starting.
    #[inline(always)]
    pub(crate) fn start_for(self, offset: usize) -> usize {
        if self.is_open && self.end == offset { self.start } else { offset }
    }

    /// Whether the item with `span` was made of several matches, if none such came after it.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn was_joined(self, span: Range<usize>) -> bool {
        !span.is_empty() && span == (self.start..self.end)
    }
}

impl Holder for () {
    const EXISTS: bool = false;

    #[inline(always)]
    fn get(&self) -> Held {
        Held { start: 0, end: 0, is_open: false, stalls: 0 }
    }

    #[inline(always)]
    fn set(&mut self, _: Held) {}
}

impl Holder for Held {
    const EXISTS: bool = true;

    #[inline(always)]
    fn get(&self) -> Held {
        *self
    }

    #[inline(always)]
    fn set(&mut self, held: Held) {
        *self = held;
    }
}
