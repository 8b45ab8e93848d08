//! The *hold*: the input that `more` rules have matched, which becomes the start of the next match. `Modes` stores
//! it, and `engine` opens and closes it.
//!
//! A hold counts only for a match that starts just where it ends. So a skip ends it by moving on, and the scanner
//! and the lanes, which pass over skips, need not know of it. Every other match has to reach the engine, so the
//! fast paths are off while a hold is open.

use core::ops::Range;

/// Storage for a hold: [`Held`], or `()` in a lexer without `more`.
pub trait Holder: Copy + Default + Send + Sync + 'static {
    const EXISTS: bool;

    fn get(&self) -> Held;
    fn set(&mut self, held: Held);
}

/// The span of an open hold. Once closed, it is the span of the last item that included held input.
#[derive(Clone, Copy, Default)]
pub struct Held {
    start: usize,
    end: usize,
    is_open: bool,
    /// How many `more` rules in a row have given back their whole own match, at the end of this hold.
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

    /// Whether the item with `span` was joined from several matches. Only the last such item is known.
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
