//! The lanes' table, made from the compact one when enough input has come to pay for it. It
//! therefore adds nothing to builds or binaries.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

use alloc::vec::Vec;

use super::Grammar;
use crate::steps;
use crate::table::{ModeId, RuleId, StateId};

/// Enough to hide the latency of a step, and few enough for the states to stay in registers.
pub const LANES: usize = 8;

/// The entries in a row: one for each byte, and padding that spreads rows over the cache's sets.
pub const ROW: usize = 288;
/// Past this many states, the table misses the caches more than the ordinary lexer mispredicts.
pub const MAX_STATES: usize = 16_000;
/// What x86-64 can multiply an index by for free.
const FREE_SCALE: usize = 8;
const MAX_GUESSES: usize = 4;

/// The outcome of a match that only skips.
pub const SKIP: u16 = u16::MAX - 2;
pub const UNDECIDED: u16 = RuleId::UNDECIDED.0;

/// A state of the lanes, as the offset of its row divided by the table's scale. First come copies
/// of the states after a match's first byte, which mean "a match starts at this byte", and then
/// all the states of the DFA.
pub type LaneState = u16;

#[derive(Clone)]
pub struct LaneTable {
    /// Every entry is a state, so that `entry * scale + byte` is in bounds. `walk` relies on it.
    entries: Vec<LaneState>,
    /// [`FREE_SCALE`] if the states then fit sixteen bits, or else [`ROW`].
    scale: usize,
    /// At `state >> outcome_shift`, what a match that ends in the state is: a rule that only
    /// gives an item, [`SKIP`] or [`UNDECIDED`].
    pub outcomes: Vec<u32>,
    pub outcome_shift: u32,
    /// The first state after the copies. It is the DFA's dead state, where each byte starts a match.
    pub dead: LaneState,
    /// The states that loop on most bytes: the insides of strings and comments.
    pub guesses: Vec<LaneState>,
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
        let copies = firsts.len();
        let states: Vec<StateId> = firsts
            .into_iter()
            .chain((0..tables.rows.len().min(MAX_STATES) as u16).map(StateId))
            .collect();
        let scale = if states.len() * ROW / FREE_SCALE <= usize::from(LaneState::MAX) {
            FREE_SCALE
        } else {
            ROW
        };
        let lane_state = |row: usize| (row.min(states.len() - 1) * (ROW / scale)) as LaneState;

        let mut entries = alloc::vec![0; states.len() * ROW];
        let outcome_shift = (ROW / scale).ilog2();
        let mut outcomes = alloc::vec![u32::from(UNDECIDED); usize::from(lane_state(usize::MAX) >> outcome_shift) + 1];
        for (row, (&state, entries)) in states.iter().zip(entries.chunks_mut(ROW)).enumerate() {
            for (byte, entry) in (0..=255).zip(entries) {
                let next = tables.step(state, byte);
                *entry = lane_state(if next == StateId::DEAD {
                    first_of[usize::from(byte)]
                } else {
                    copies + next.index()
                });
            }
            outcomes[usize::from(lane_state(row) >> outcome_shift)] =
                u32::from(match tables.accept_code(state) {
                    code if code < grammar.items_end => code,
                    code if code < grammar.skips_end => SKIP,
                    _ => UNDECIDED,
                });
        }
        let mut table = LaneTable {
            entries,
            scale,
            outcomes,
            outcome_shift,
            dead: lane_state(copies),
            guesses: Vec::new(),
        };
        let is_inside =
            |&state: &LaneState| b"a0 .(;".iter().all(|&byte| table.step(state, byte) == state);
        table.guesses =
            (copies..states.len()).map(lane_state).filter(is_inside).take(MAX_GUESSES).collect();
        table
    }

    #[inline(always)]
    pub fn step(&self, state: LaneState, byte: u8) -> LaneState {
        self.entries[usize::from(state) * self.scale + usize::from(byte)]
    }

    #[inline(always)]
    pub fn outcome(&self, state: LaneState) -> u16 {
        self.outcomes[usize::from(state >> self.outcome_shift)] as u16
    }

    /// Walks `LANES` stretches of `STRIDE` bytes from `starts`, and writes the state after each byte.
    pub fn walk<const STRIDE: usize>(
        &self,
        input: &[u8],
        starts: [LaneState; LANES],
        states: &mut [LaneState],
    ) {
        match self.scale {
            FREE_SCALE => self.walk_scaled::<STRIDE, FREE_SCALE>(input, starts, states),
            _ => self.walk_scaled::<STRIDE, ROW>(input, starts, states),
        }
    }

    #[inline(never)]
    fn walk_scaled<const STRIDE: usize, const SCALE: usize>(
        &self,
        input: &[u8],
        starts: [LaneState; LANES],
        states: &mut [LaneState],
    ) {
        let (input, states, entries) =
            (&input[..LANES * STRIDE], &mut states[..LANES * STRIDE], &self.entries[..]);
        let mut current = starts.map(|state| usize::from(state).min((entries.len() - ROW) / SCALE));
        steps::count(input.len());
        for offset in 0..STRIDE {
            for (lane, state) in current.iter_mut().enumerate() {
                let at = lane * STRIDE + offset;
                let index = *state * SCALE + usize::from(input[at]);
                #[cfg(feature = "forbid-unsafe")]
                let next = entries[index];
                // SAFETY: `SCALE` is the table's, and `state * SCALE` is at most the offset of the
                // last row: it was clamped above, or is an entry, which `new` clamps likewise.
                #[cfg(not(feature = "forbid-unsafe"))]
                let next = unsafe { *entries.get_unchecked(index) };
                (*state, states[at]) = (usize::from(next), next);
            }
        }
    }
}
