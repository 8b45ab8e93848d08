//! One block of input, from bytes to entries.

use alloc::vec::Vec;
use core::ops::Range;

use super::Stepper;
#[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "forbid-unsafe")))]
use super::avx512::Avx512;
use super::extract::{self, Matches, Room, SLACK};
use super::table::{LANES, LaneState, LaneTable, UNDECIDED};
use crate::tokens::entries::Entries;

/// The lengths of lanes. Constants keep the lanes' addresses out of registers, and these spread
/// them over the sets of the cache.
const LONG: usize = 2080;
const SHORT: usize = 416;

/// Below this, repairs at the seams cost more than the lanes save.
pub const MIN_LEN: usize = LANES * SHORT;

/// How many matches are given room at a time.
const BATCH: usize = 512;

#[derive(Default)]
pub struct Scratch {
    states: Vec<LaneState>,
    matches: Matches,
}

pub struct Block<'a> {
    /// States below this one start a match.
    dead: LaneState,
    /// The offset of the block in the input. All others here count from it.
    base: usize,
    /// The state after each byte.
    states: &'a [LaneState],
    matches: &'a Matches,
}

pub struct Report {
    /// Where the last item ends.
    pub end: usize,
    pub repairs: usize,
    pub repaired_items: usize,
}

impl<'a> Block<'a> {
    /// Walks the largest block that fits at the start of `span`, where a match starts.
    pub fn walk(
        table: &'a LaneTable,
        input: &[u8],
        span: Range<usize>,
        scratch: &'a mut Scratch,
    ) -> Option<Block<'a>> {
        type Walk = fn(&LaneTable, &[u8], &mut [LaneState]);
        let sizes: [(usize, Walk); 2] =
            [(LONG, LaneTable::walk::<LONG>), (SHORT, LaneTable::walk::<SHORT>)];
        let (stride, walk) = sizes.into_iter().find(|(stride, _)| LANES * stride <= span.len())?;
        let (input, len) = (&input[span.clone()], LANES * stride);
        let Scratch { states, matches } = scratch;
        if states.len() < len + SLACK {
            [&mut *states, &mut matches.starts, &mut matches.outcomes_before]
                .into_iter()
                .for_each(|array| array.resize(len + SLACK, 0));
        }
        let states = &mut states[..=len];
        walk(table, input, &mut states[1..]);
        find_matches(table, states, matches);
        // No lane saw the whole of a match that ends at or after a seam.
        for seam in (1..LANES).map(|lane| lane * stride) {
            let after =
                matches.starts[..matches.len].partition_point(|&start| usize::from(start) < seam);
            matches.outcomes_before[after] = UNDECIDED;
        }
        Some(Block { dead: table.dead(), base: span.start, states: &states[1..], matches })
    }

    /// Adds the items that start in the block. Returns nothing if they were the last.
    pub fn collect(&self, stepper: &mut dyn Stepper, entries: &mut Entries) -> Option<Report> {
        let mut report = Report { end: self.base, repairs: 0, repaired_items: 0 };
        let (starts, mut next) = (&self.matches.starts, 0);
        loop {
            next = self.copy_decided(next, entries);
            let entries_before = entries.len();
            report.end = self.base + usize::from(starts[next]);
            let is_inside = loop {
                report.end = stepper.step_until(report.end, report.end, entries)?;
                match self.states.get(report.end - self.base) {
                    Some(&state) if state >= self.dead => {}
                    state => break state.is_some(),
                }
            };
            report.repairs += 1;
            report.repaired_items += entries.len() - entries_before;
            if !is_inside {
                return Some(report);
            }
            while usize::from(starts[next]) < report.end - self.base {
                next += 1;
            }
        }
    }

    /// Adds the items from match `next` on, and returns the first match that is undecided. The
    /// last always is, because its end is unknown.
    fn copy_decided(&self, mut next: usize, entries: &mut Entries) -> usize {
        loop {
            let last = (self.matches.len - 1).min(next + BATCH);
            let (spans, rules) = entries.room(last - next + SLACK);
            let (stop, items) =
                copy_items(self.matches, next, last, self.base as u32, Room { spans, rules });
            entries.commit(items);
            if stop < next + BATCH {
                return stop;
            }
            next = stop;
        }
    }
}

fn find_matches(table: &LaneTable, states: &[LaneState], matches: &mut Matches) {
    #[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "forbid-unsafe")))]
    if let Some(avx512) = Avx512::detect() {
        return avx512.find_matches(table, states, matches);
    }
    extract::find_matches(table, states, matches);
}

fn copy_items(
    matches: &Matches,
    first: usize,
    last: usize,
    base: u32,
    room: Room<'_>,
) -> (usize, usize) {
    #[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "forbid-unsafe")))]
    if let Some(avx512) = Avx512::detect() {
        return avx512.copy_items(matches, first, last, base, room);
    }
    extract::copy_items(matches, first, last, base, room)
}
