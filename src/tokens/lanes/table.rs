//! The lanes' table, made from the compact one when enough input has come to pay for it. It
//! therefore adds nothing to builds or binaries.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

use alloc::vec::Vec;

use super::Grammar;
pub use crate::format::code::{SKIP, UNDECIDED};
use crate::steps;
use crate::table::{ModeId, StateId};

/// Enough to hide the latency of a step, and few enough for the states to stay in registers.
pub const LANES: usize = 8;

/// The entries in a row: one for each byte, and padding that spreads rows over the cache's sets.
pub const ROW: usize = 288;
/// Past this many states, the table misses the caches more than the ordinary lexer mispredicts.
pub const MAX_STATES: usize = 16_000;
/// What x86-64 can multiply an index by for free.
const FREE_SCALE: usize = 8;
/// The number of outcomes is a multiple of this, for vector lookups.
pub const OUTCOME_GROUP: usize = 64;

/// A state of the lanes, as the offset of its row divided by the table's scale. First come copies
/// of the states after a match's first byte, which mean "a match starts at this byte", then
/// the DFA's dead state, then those in which a match is decided, and then the rest.
pub type LaneState = u16;

#[derive(Clone)]
pub struct LaneTable {
    /// Every entry is a state, so that `entry * scale + byte` is in bounds. `walk` relies on it.
    entries: Vec<LaneState>,
    /// [`FREE_SCALE`] if the states then fit sixteen bits, or else [`ROW`].
    scale: usize,
    /// At `state >> outcome_shift`, what a match that ends in the state is: a rule that only
    /// gives an item, [`SKIP`] or [`UNDECIDED`]. Past the end, all are undecided.
    pub outcomes: Vec<u16>,
    pub outcome_shift: u32,
    /// The first state after the copies. It is the DFA's dead state, where each byte starts a match.
    dead: LaneState,
}

impl LaneTable {
    /// The DFA has at most [`MAX_STATES`] states.
    pub(super) fn new(grammar: &Grammar) -> LaneTable {
        let tables = grammar.tables;
        let mut firsts = alloc::vec![StateId::DEAD];
        let first_of: [usize; 256] = core::array::from_fn(|byte| {
            let [within, at_start] = [false, true].map(|at_line_start| {
                tables.step(tables.start(ModeId::MAIN, at_line_start), byte as u8)
            });
            let state = if within == at_start { within } else { StateId::DEAD };
            firsts.iter().position(|&first| first == state).unwrap_or_else(|| {
                firsts.push(state);
                firsts.len() - 1
            })
        });
        let outcome = |state: StateId| match tables.accept_code(state) {
            code if code < grammar.items_end => code,
            code if code < grammar.skips_end => SKIP,
            _ => UNDECIDED,
        };
        let live = (1..tables.state_count().min(MAX_STATES) as u16).map(StateId);
        let (decided, undecided): (Vec<_>, Vec<_>) =
            live.partition(|&state| outcome(state) != UNDECIDED);
        let states = [&firsts[..], &[StateId::DEAD], &decided, &undecided].concat();
        let scale = if states.len() * ROW / FREE_SCALE <= usize::from(LaneState::MAX) {
            FREE_SCALE
        } else {
            ROW
        };
        let lane_state = |row: usize| (row * (ROW / scale)) as LaneState;
        let mut lane_states = alloc::vec![0; tables.state_count()];
        (firsts.len()..states.len())
            .for_each(|row| lane_states[states[row].index()] = lane_state(row));

        let mut entries = alloc::vec![0; states.len() * ROW];
        for (&state, row) in states.iter().zip(entries.chunks_mut(ROW)) {
            for (byte, entry) in (0..=255).zip(row) {
                *entry = match tables.step(state, byte) {
                    StateId::DEAD => lane_state(first_of[usize::from(byte)]),
                    next => lane_states[next.index()],
                };
            }
        }
        let (outcome_shift, last_decided) = ((ROW / scale).ilog2(), firsts.len() + decided.len());
        let index = |row: usize| usize::from(lane_state(row) >> outcome_shift);
        let mut outcomes =
            alloc::vec![UNDECIDED; (index(last_decided) + 1).next_multiple_of(OUTCOME_GROUP)];
        (0..=last_decided).for_each(|row| outcomes[index(row)] = outcome(states[row]));
        LaneTable { entries, scale, outcomes, outcome_shift, dead: lane_state(firsts.len()) }
    }

    /// A table whose edges all lead to state 0, for testing what comes after the walk.
    #[cfg(test)]
    pub fn with_outcomes(outcomes: Vec<u16>, dead: LaneState) -> LaneTable {
        let entries = alloc::vec![0; (usize::from(dead) + 1) * ROW];
        LaneTable { entries, scale: ROW, outcomes, outcome_shift: 0, dead }
    }

    pub fn dead(&self) -> LaneState {
        self.dead
    }

    #[inline(always)]
    pub fn outcome(&self, state: LaneState) -> u16 {
        self.outcomes.get(usize::from(state >> self.outcome_shift)).copied().unwrap_or(UNDECIDED)
    }

    /// Walks `LANES` stretches of `STRIDE` bytes, each as if a match started with it, and writes
    /// the state after each byte.
    pub fn walk<const STRIDE: usize>(&self, input: &[u8], states: &mut [LaneState]) {
        match self.scale {
            FREE_SCALE => self.walk_scaled::<STRIDE, FREE_SCALE>(input, states),
            _ => self.walk_scaled::<STRIDE, ROW>(input, states),
        }
    }

    #[inline(never)]
    fn walk_scaled<const STRIDE: usize, const SCALE: usize>(
        &self,
        input: &[u8],
        states: &mut [LaneState],
    ) {
        let (input, states, entries) =
            (&input[..LANES * STRIDE], &mut states[..LANES * STRIDE], &self.entries[..]);
        let mut current = [usize::from(self.dead); LANES];
        steps::count(input.len());
        for offset in 0..STRIDE {
            for (lane, state) in current.iter_mut().enumerate() {
                let at = lane * STRIDE + offset;
                let index = *state * SCALE + usize::from(input[at]);
                #[cfg(feature = "forbid-unsafe")]
                let next = entries[index];
                // SAFETY: `SCALE` is the table's, and `state` is `dead` or an entry. `new`
                // makes each of those 0 or `lane_state` of a row that exists, whatever the
                // compact table holds, and a row is longer than any byte.
                #[cfg(not(feature = "forbid-unsafe"))]
                let next = unsafe { *entries.get_unchecked(index) };
                (*state, states[at]) = (usize::from(next), next);
            }
        }
    }
}
