//! One block of input, from bytes to entries.

use alloc::vec::Vec;
use core::ops::Range;

use super::Stepper;
use super::table::{LaneState, LaneTable, SKIP};
use super::walk::{LANES, match_starts, walk};
use crate::table::RuleId;
use crate::tokens::Entry;

/// The lengths of lanes. Constants keep the lanes' addresses out of registers, and these spread
/// them over the sets of the cache.
const LONG: usize = 1088;
const MEDIUM: usize = 336;
const SHORT: usize = 112;

pub const MIN_LEN: usize = LANES * SHORT;

/// How many bytes tell what a lane begins in.
const PROBE: usize = 40;
/// How many entries are gathered before they are copied out.
const BATCH: usize = 256;

#[derive(Default)]
pub struct Scratch {
    states: Vec<LaneState>,
    starts: Vec<u16>,
}

pub struct Block<'a> {
    table: &'a LaneTable,
    /// The offset of the block in the input. All others here count from it.
    base: usize,
    /// The state after each byte.
    states: &'a [LaneState],
    /// Where the lanes started a match, from 0 on.
    starts: &'a [u16],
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
        probes: bool,
        scratch: &'a mut Scratch,
    ) -> Option<Block<'a>> {
        type Walk = fn(&LaneTable, &[u8], [LaneState; LANES], &mut [LaneState]);
        let sizes: [(usize, Walk); 3] =
            [(LONG, walk::<LONG>), (MEDIUM, walk::<MEDIUM>), (SHORT, walk::<SHORT>)];
        let (stride, walk) = sizes.into_iter().find(|(stride, _)| LANES * stride <= span.len())?;
        let (input, len) = (&input[span.clone()], LANES * stride);
        if scratch.states.len() < len {
            scratch.states.resize(len, 0);
            scratch.starts.resize(len, 0);
        }
        let states = &mut scratch.states[..len];
        let guess = |lane: usize| {
            if probes && lane > 0 {
                guess(table, &input[lane * stride..][..PROBE])
            } else {
                table.dead
            }
        };
        walk(table, input, core::array::from_fn(guess), states);

        let count = match_starts(states, table.dead, &mut scratch.starts);
        let starts = &scratch.starts[..count];
        // The match that spans two lanes is undecided. Its last byte may be its first, in which
        // case it is also no place to resume at; that only makes a repair longer.
        for seam in (1..LANES).map(|lane| lane * stride) {
            if let Some(&end) =
                starts.get(starts.partition_point(|&start| usize::from(start) < seam))
            {
                states[usize::from(end) - 1] = table.dead;
            }
        }
        Some(Block { table, base: span.start, states, starts })
    }

    /// Adds the items that start in the block. Returns nothing if they were the last.
    pub fn collect(&self, stepper: &mut dyn Stepper, entries: &mut Vec<Entry>) -> Option<Report> {
        let mut report = Report { end: self.base, repairs: 0, repaired_items: 0 };
        let mut batch = [Entry { start: 0, end: 0, rule: SKIP }; BATCH];
        let mut next = 0;
        loop {
            next = self.copy_decided(next, &mut batch, entries);
            let entries_before = entries.len();
            report.end = self.base + usize::from(self.starts[next]);
            let resume = loop {
                report.end = stepper.step_until(report.end, report.end, entries)?;
                match self.states.get(report.end - self.base) {
                    Some(&state) if state >= self.table.dead => {}
                    state => break state.map(|_| report.end - self.base),
                }
            };
            report.repairs += 1;
            report.repaired_items += entries.len() - entries_before;
            let Some(resume) = resume else { return Some(report) };
            while usize::from(self.starts[next]) < resume {
                next += 1;
            }
        }
    }

    /// Adds the items from match `next` on, and returns the first match that is undecided. The
    /// last always is, because its end is unknown.
    fn copy_decided(
        &self,
        mut next: usize,
        batch: &mut [Entry; BATCH],
        entries: &mut Vec<Entry>,
    ) -> usize {
        let (base, outcomes) = (self.base as u32, &self.table.outcomes[..]);
        while next + 1 < self.starts.len() {
            let ends = &self.starts[next + 1..self.starts.len().min(next + BATCH)];
            let (mut start, mut count) = (base + u32::from(self.starts[next]), 0_u8);
            let undecided = ends.iter().position(|&end| {
                let rule = outcomes[usize::from(self.states[usize::from(end) - 1])];
                let end = base + u32::from(end);
                // A skip is written too, and then overwritten.
                batch[usize::from(count)] = Entry { start, end, rule };
                count += u8::from(rule.0 < SKIP.0);
                start = end;
                rule == RuleId::UNDECIDED
            });
            entries.extend_from_slice(&batch[..usize::from(count)]);
            match undecided {
                Some(index) => return next + index,
                None => next += ends.len(),
            }
        }
        next
    }
}

/// The state that best explains the bytes at the start of a lane: between matches if that meets
/// nothing undecided, or else inside the string or comment after which most matches follow.
fn guess(table: &LaneTable, bytes: &[u8]) -> LaneState {
    let matches_from = |start: LaneState| {
        let (mut state, mut matches, mut is_clean) = (table.step(start, bytes[0]), 0, true);
        for &byte in &bytes[1..] {
            let next = table.step(state, byte);
            matches += usize::from(next < table.dead);
            is_clean &=
                (next >= table.dead) | (table.outcomes[usize::from(state)] != RuleId::UNDECIDED);
            state = next;
        }
        is_clean.then_some((matches, start))
    };
    let inside = || {
        table
            .guesses
            .iter()
            .filter_map(|&state| matches_from(state))
            .max()
            .filter(|&(matches, _)| matches > 0)
    };
    matches_from(table.dead).or_else(inside).map_or(table.dead, |(_, state)| state)
}
