//! The lanes' table, and the walk over it that `Batch::fill` calls. The table is made at run time from the compact
//! `Tables`, when enough input has come to pay for it. It therefore adds nothing to builds or binaries.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

use alloc::vec;
use alloc::vec::Vec;

use super::Grammar;
use super::kernel::{MAX_BYTES, Outcomes};
use super::rows::{RowMeaning, Rows};
use super::state::{FREE_SCALE, LaneState, ROW};
use crate::format::code;
use crate::steps;
use crate::table::{ModeId, RuleId};

/// Enough to hide the latency of a step, and few enough for the states to stay in registers.
pub const LANES: usize = 8;

/// The distance between the lanes while they are walked. A constant keeps their addresses out of registers, and
/// this one spreads them over the sets of the cache.
const SPACING: usize = MAX_BYTES / LANES;

pub struct LaneTable {
    /// Every entry is a state, so that `entry * scale + byte` is in bounds. `walk` relies on it.
    entries: Vec<LaneState>,
    /// [`FREE_SCALE`] if the states then fit sixteen bits, or else [`ROW`].
    scale: usize,
    /// For each mode, the state before a match.
    starts: Vec<LaneState>,
    rule_modes: Vec<ModeId>,
    outcomes: Outcomes,
    /// A variant of `outcomes` that counts trivia as skips, if the lexer has any trivia.
    past_trivia: Option<Outcomes>,
}

impl LaneTable {
    /// Builds the table. The DFA must have at most [`MAX_STATES`](super::state::MAX_STATES) states.
    pub(super) fn new(grammar: Grammar) -> LaneTable {
        let meaning = Rows::new(grammar);
        // Rows that start a match come first, the skips of both kinds lie together with the trivia
        // around them, and the undecided ones, which need no outcome, come last.
        let rank = |row: RowMeaning| match (row.starts_match(), meaning.outcome(row)) {
            (true, _) if meaning.is_trivia(row) => 1,
            (true, code::SKIP) => 2,
            (true, _) => 0,
            (false, code::SKIP) => 3,
            (false, _) if meaning.is_trivia(row) => 4,
            (false, code::UNDECIDED) => 6,
            (false, _) => 5,
        };
        let (all, mut rows, mut rows_below) = (meaning.all(), Vec::new(), [0; 7]);
        for (wanted, below) in rows_below.iter_mut().enumerate() {
            *below = rows.len();
            for &row in &all {
                if rank(row) == wanted {
                    rows.push(row);
                }
            }
        }
        let fits = rows.len() * ROW / FREE_SCALE <= usize::from(LaneState::MAX);
        let scale = if fits { FREE_SCALE } else { ROW };
        let (stride, shift) = (ROW / scale, (ROW / scale).ilog2());
        let state_at = |index: usize| (index * stride) as LaneState;
        let slot = |index: usize| usize::from(state_at(index) >> shift);

        let mut states = vec![0; meaning.keys()];
        for (index, &row) in rows.iter().enumerate() {
            states[meaning.key(row)] = state_at(index);
        }
        let mut entries = vec![0; rows.len() * ROW];
        let mut codes = vec![code::UNDECIDED; 1 << (LaneState::BITS - shift)];
        for (index, &row) in rows.iter().enumerate() {
            let next = meaning.mode_after(row);
            for byte in 0..256 {
                entries[index * ROW + byte] =
                    states[meaning.key(meaning.target(row, byte as u8, next))];
            }
            codes[slot(index)] = meaning.outcome(row);
        }
        let mut starts = vec![0; grammar.tables.modes.len()];
        for (mode, start) in starts.iter_mut().enumerate() {
            *start = states[meaning.key(RowMeaning::Between(mode as u8))];
        }
        let outcomes = Outcomes {
            starts_end: state_at(rows_below[3]),
            skips: state_at(rows_below[2])..state_at(rows_below[4]),
            codes,
            shift,
            decided_end: slot(rows_below[6]),
            items_end: grammar.items_end,
        };
        let skips = state_at(rows_below[1])..state_at(rows_below[5]);
        let past_trivia = (skips != outcomes.skips).then(|| Outcomes { skips, ..outcomes.clone() });
        LaneTable { entries, scale, starts, rule_modes: meaning.rule_modes, outcomes, past_trivia }
    }

    pub(super) fn outcomes(&self, skips_trivia: bool) -> &Outcomes {
        self.past_trivia.as_ref().filter(|_| skips_trivia).unwrap_or(&self.outcomes)
    }

    /// The mode that a match with this outcome was found in, unless it is undecided.
    #[inline]
    pub fn mode_of(&self, outcome: RuleId) -> Option<ModeId> {
        self.rule_modes.get(usize::from(outcome.0)).copied().or(outcome.unmatched_mode())
    }

    /// Writes the state after each byte of the block `input`, which begins with a match in `mode`. The lanes of a
    /// short block are spread out in `spaced` for the walk. Returns how many bytes were walked twice.
    pub(super) fn walk(
        &self,
        mode: ModeId,
        input: &[u8],
        spaced: &mut [u8],
        states: &mut [LaneState],
    ) -> usize {
        let (start, stride) = (self.starts[usize::from(mode.0)], input.len() / LANES);
        let spread = if stride == SPACING {
            input
        } else {
            let lanes = spaced.chunks_mut(SPACING).zip(input.chunks(stride));
            lanes.for_each(|(to, lane)| to[..stride].copy_from_slice(lane));
            spaced
        };
        match self.scale {
            FREE_SCALE => self.walk_lanes::<FREE_SCALE>(start, stride, spread, states),
            _ => self.walk_lanes::<ROW>(start, stride, spread, states),
        }
        for lane in (1..LANES).filter(|_| stride < SPACING) {
            states.copy_within(lane * SPACING..lane * SPACING + stride, lane * stride);
        }
        self.mend_seams(stride, input, states)
    }

    /// Walks `len` bytes of each lane, as if a match started at the lane's first byte.
    #[inline(never)]
    fn walk_lanes<const SCALE: usize>(
        &self,
        start: LaneState,
        len: usize,
        input: &[u8],
        states: &mut [LaneState],
    ) {
        let (input, states, entries) =
            (&input[..MAX_BYTES], &mut states[..MAX_BYTES], &self.entries[..]);
        let mut current = [usize::from(start); LANES];
        steps::count(LANES * len);
        for offset in 0..len.min(SPACING) {
            for (lane, state) in current.iter_mut().enumerate() {
                let at = lane * SPACING + offset;
                let index = *state * SCALE + usize::from(input[at]);
                #[cfg(feature = "forbid-unsafe")]
                let next = entries[index];
                // SAFETY: `SCALE` is the table's, and `state` is one of `starts` or an entry.
                // `new` makes each of those 0 or `state_at` a row that exists, whatever the
                // compact table holds, and a row is longer than any byte.
                #[cfg(not(feature = "forbid-unsafe"))]
                let next = unsafe { *entries.get_unchecked(index) };
                *state = usize::from(next);
                states[at] = next;
            }
        }
    }

    /// Corrects the start of each lane, by walking on from the end of the lane before until the states agree.
    /// Returns how many bytes that took.
    fn mend_seams(&self, stride: usize, input: &[u8], states: &mut [LaneState]) -> usize {
        let (entries, states) = (&self.entries[..], &mut states[..input.len()]);
        let (mut at, mut mended) = (stride, 0);
        while at < input.len() {
            let (seam, mut state) = (at, states[at - 1]);
            'mending: loop {
                // Staying in one state, as in a comment, does not wait for the table.
                let row = &entries[usize::from(state) * self.scale..][..256];
                let before = state;
                while state == before {
                    let Some(&byte) = input.get(at) else { break 'mending };
                    state = row[usize::from(byte)];
                    if core::mem::replace(&mut states[at], state) == state {
                        break 'mending;
                    }
                    at += 1;
                }
            }
            mended += at - seam;
            at = (at / stride + 1) * stride;
        }
        steps::count(mended);
        mended
    }
}
