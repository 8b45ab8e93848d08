//! One block of input, from bytes to entries.

use alloc::vec::Vec;
use core::ops::Range;

use super::Stepper;
#[cfg(lexgen_avx512)]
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
    #[cfg(lexgen_avx512)]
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
    #[cfg(lexgen_avx512)]
    if let Some(avx512) = Avx512::detect() {
        return avx512.copy_items(matches, first, last, base, room);
    }
    extract::copy_items(matches, first, last, base, room)
}

#[cfg(test)]
mod tests {
    use super::super::table::SKIP;
    use super::*;

    fn random_numbers(mut seed: u64) -> impl FnMut(usize) -> usize {
        move |below| {
            seed = seed
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            (seed >> 33) as usize % below
        }
    }

    /// The portable functions, and whichever this processor gets, against plain loops.
    #[test]
    fn extraction_agrees_with_plain_loops() {
        for seed in 0..300 {
            let mut random = random_numbers(seed);
            let (height, undecided_one_in) = (2 + random(1500), 1 + random(200));
            let outcome = |_| {
                if random(undecided_one_in) == 0 { UNDECIDED } else { [SKIP, 0, 7, 300][random(4)] }
            };
            let outcomes = (0..height.next_multiple_of(64)).map(outcome).collect();
            let table = LaneTable::with_outcomes(outcomes, 1 + random(height) as LaneState);
            let mut states: Vec<LaneState> =
                (0..=32 * (1 + random(20))).map(|_| random(height + 70) as LaneState).collect();
            states[1] = 0;

            let starts: Vec<usize> =
                (0..states.len() - 1).filter(|&at| states[at + 1] < table.dead()).collect();
            let (first, base) = (random(starts.len()), random(1 << 31) as u32);
            let decided = starts[first..].windows(2).map(|ends| {
                ([ends[0], ends[1]].map(|at| base + at as u32), table.outcome(states[ends[1]]))
            });
            let decided: Vec<_> = decided.take_while(|&(_, rule)| rule != UNDECIDED).collect();
            let items: Vec<_> = decided.iter().copied().filter(|&(_, rule)| rule != SKIP).collect();

            let (finders, copiers) =
                ([extract::find_matches, find_matches], [extract::copy_items, copy_items]);
            for (find, copy) in finders.into_iter().zip(copiers) {
                let room = states.len() + SLACK;
                let mut matches = Matches {
                    len: 0,
                    starts: alloc::vec![0; room],
                    outcomes_before: alloc::vec![0; room],
                };
                let (mut spans, mut rules) = (alloc::vec![[0; 2]; room], alloc::vec![0; room]);
                find(&table, &states, &mut matches);
                assert_eq!(matches.len, starts.len());
                let (stop, count) = copy(
                    &matches,
                    first,
                    starts.len() - 1,
                    base,
                    Room { spans: &mut spans, rules: &mut rules },
                );
                assert_eq!(stop, first + decided.len());
                assert_eq!(spans.into_iter().zip(rules).take(count).collect::<Vec<_>>(), items);
            }
        }
    }
}
