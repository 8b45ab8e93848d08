//! Format 1 of generated code, as an adapter to format 2. It differs in [`Tables`] and [`Scanner`].

#![allow(missing_docs, reason = "each item means what its namesake in format 2 does")]

use super::v2;
pub use super::v2::*;
use crate::modes::Depth;
pub use crate::payload::{IntoCustom, IntoName, IntoReason, parse};

pub struct Tables {
    pub is_text: bool,
    pub rules: &'static [Rule],
    pub modes: &'static [Mode],
    pub conditions: &'static [Condition],
    pub margin: usize,
    pub classes: &'static [u8; 256],
    pub rows: &'static [[u8; 8]],
    pub edges: &'static [[u8; 2]],
    pub accepts: &'static [[u8; 2]],
    pub under_way: &'static [[u8; 4]],
}

impl Tables {
    #[inline(always)]
    pub fn holds(&self, look_ahead: LookAhead, input: &[u8], at: usize) -> bool {
        self.upgraded(0).holds(look_ahead, input, at)
    }

    #[inline(always)]
    pub fn follow(&self, from: StateId, to: StateId, input: &[u8], at: usize) -> Option<usize> {
        self.upgraded(0).follow(from, to, input, at)
    }

    #[inline(always)]
    const fn upgraded(&self, looping_end: u16) -> v2::Tables {
        v2::Tables {
            is_text: self.is_text,
            rules: self.rules,
            modes: self.modes,
            conditions: self.conditions,
            margin: self.margin,
            looping_end,
            classes: self.classes,
            rows: self.rows.as_flattened(),
            edges: self.edges.as_flattened(),
            accepts: self.accepts.as_flattened(),
            under_way: self.under_way.as_flattened(),
            ..v2::Tables::EMPTY
        }
    }

    /// The first state that always accepts. Those come last, and no state has more than one code.
    const fn first_sure_state(&self) -> u16 {
        let (mut low, mut high) = (0, self.accepts.len());
        while low < high {
            let middle = (low + high) / 2;
            if (u16::from_le_bytes(self.accepts[middle]) as usize) < self.rules.len() {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        low as u16
    }
}

/// Counts the modes that `push` can remember.
pub struct Frame;

pub trait Array<T>: Depth {
    const LEN: usize;
}

impl<T: 'static, const N: usize> Array<T> for [T; N] {
    const LEN: usize = N;
}

pub trait Scanner: 'static {
    type Frames: Array<Frame>;
    /// Empty if the states that may fail to accept form no cycle.
    type Words: Array<u64>;

    const TABLES: &'static Tables;
    const ITEMS_END: u16;
    const SKIPS_END: u16;
    const HAS_EFFECTS: bool;

    fn scan(input: &[u8], start: usize, mode: ModeId) -> Match;

    fn lane_cache() -> &'static LaneCache;
}

impl<C: Scanner> v2::Scanner for C {
    type ModeDepth = C::Frames;
    /// Format 1 does not say how many there can be. Real lexers have fewer than ten.
    type DoomedPaths = [(); 256];
    type LookPaths = [(); 0];
    type ParkedPaths = [(); 0];

    // Format 1 does not tell looping states from the others that may fail, so all count.
    const TABLES: &'static v2::Tables =
        &C::TABLES.upgraded(if C::Words::LEN == 0 { 0 } else { C::TABLES.first_sure_state() });
    const SHORTCUTS: &'static [Shortcut] = &[];
    const CHEAP_END: u16 = C::ITEMS_END;
    const ITEMS_END: u16 = C::ITEMS_END;
    const SKIPS_END: u16 = C::SKIPS_END;
    const HAS_EFFECTS: bool = C::HAS_EFFECTS;
    const HAS_EOF_RULES: bool = C::HAS_EFFECTS;
    const MAY_EMIT: bool = C::HAS_EFFECTS;
    const PASSES_SKIPS: bool = true;
    const HAS_MODES: bool = C::Frames::LEN > 0;
    const HAS_STATE: bool = false;

    #[inline(always)]
    fn scan(input: &[u8], start: usize, mode: ModeId) -> Match {
        C::scan(input, start, mode)
    }

    #[inline]
    fn lane_cache() -> &'static LaneCache {
        C::lane_cache()
    }
}
