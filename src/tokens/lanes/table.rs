//! The lanes' table, made from the compact one when an input is first large enough to pay for it.
//! It therefore adds nothing to builds or binaries.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::Grammar;
use crate::table::{ModeId, RuleId, StateId};

/// Past this, the table would miss the caches more often than the ordinary lexer mispredicts.
const MAX_ENTRIES: usize = 2 << 20;
/// Making this many entries takes about as long as the lanes save on one byte.
const ENTRIES_PER_BYTE: usize = 1;
const MAX_GUESSES: usize = 4;

/// A state of the lanes: first copies of the states after a match's first byte, which mean "a
/// match starts at this byte", then all the states of the DFA.
pub(super) type LaneState = u16;

#[derive(Clone)]
pub(super) struct LaneTable {
    /// One column for each class of bytes, indexed by state. Every entry is a state, so
    /// `columns[byte] + entry` is always in bounds; `walk` relies on it.
    entries: Vec<LaneState>,
    columns: [u32; 256],
    /// By state, what a match that ends there is: a rule that only gives an item, or
    /// [`SKIP`] or [`UNDECIDED`](RuleId::UNDECIDED).
    pub outcomes: Vec<RuleId>,
    /// The number of first copies. It is also the DFA's dead state, where every byte starts a match.
    pub dead: LaneState,
    /// The states that loop on most bytes: the insides of strings and comments.
    pub guesses: Vec<LaneState>,
}

pub(super) const SKIP: RuleId = RuleId(u16::MAX - 2);

impl LaneTable {
    fn new(grammar: &Grammar) -> Option<LaneTable> {
        let tables = grammar.tables;
        let mut samples = [0; 256];
        (0..=255).for_each(|byte| samples[usize::from(tables.classes[usize::from(byte)])] = byte);
        let samples = &samples[..class_count(grammar)];

        let mut firsts = alloc::vec![StateId::DEAD];
        let mut first_of = |&byte: &u8| {
            let [within, at_start] = [false, true]
                .map(|at_line_start| tables.step(tables.start(ModeId::MAIN, at_line_start), byte));
            let state = if within == at_start { within } else { StateId::DEAD };
            firsts.iter().position(|&first| first == state).unwrap_or_else(|| {
                firsts.push(state);
                firsts.len() - 1
            }) as LaneState
        };
        let restarts: Vec<LaneState> = samples.iter().map(&mut first_of).collect();
        let height = LaneState::try_from(firsts.len() + tables.rows.len())
            .ok()
            .filter(|&height| height <= i16::MAX as u16)?;
        let dead = firsts.len() as LaneState;
        let states: Vec<StateId> =
            firsts.into_iter().chain((0..height - dead).map(StateId)).collect();

        let mut entries = Vec::with_capacity(states.len() * samples.len());
        for (&byte, restart) in samples.iter().zip(restarts) {
            let target = |&state: &StateId| match tables.step(state, byte) {
                next if next == StateId::DEAD || next.0 >= height - dead => restart,
                next => dead + next.0,
            };
            entries.extend(states.iter().map(target));
        }
        let outcome = |&state: &StateId| match tables.accept_code(state) {
            code if code < grammar.items_end => RuleId(code),
            code if code < grammar.skips_end => SKIP,
            _ => RuleId::UNDECIDED,
        };
        let columns = tables.classes.map(|class| u32::from(class) * u32::from(height));
        let mut table = LaneTable {
            entries,
            columns,
            outcomes: states.iter().map(outcome).collect(),
            dead,
            guesses: Vec::new(),
        };
        let is_inside =
            |&state: &LaneState| b"a0 .(;".iter().all(|&byte| table.step(state, byte) == state);
        table.guesses = (dead..height).filter(is_inside).take(MAX_GUESSES).collect();
        Some(table)
    }

    #[inline(always)]
    pub fn step(&self, state: LaneState, byte: u8) -> LaneState {
        self.entries[self.index(usize::from(state), byte)]
    }

    #[inline(always)]
    pub fn index(&self, state: usize, byte: u8) -> usize {
        self.columns[usize::from(byte)] as usize + state
    }

    #[inline(always)]
    pub fn entries(&self) -> &[LaneState] {
        &self.entries
    }

    /// The number of states.
    pub fn height(&self) -> usize {
        self.outcomes.len()
    }
}

fn class_count(grammar: &Grammar) -> usize {
    usize::from(grammar.tables.classes.iter().copied().max().unwrap_or(0)) + 1
}

/// Keeps one lexer's table for the life of the program. Without `std` it is made for each input.
#[derive(Default)]
pub struct LaneCache {
    #[cfg(feature = "std")]
    table: std::sync::OnceLock<Option<LaneTable>>,
    /// The input lexed without the table so far, so that many small inputs earn it too.
    #[cfg(feature = "std")]
    bytes_seen: core::sync::atomic::AtomicUsize,
}

impl LaneCache {
    /// A cache with no table yet.
    pub const fn new() -> LaneCache {
        LaneCache {
            #[cfg(feature = "std")]
            table: std::sync::OnceLock::new(),
            #[cfg(feature = "std")]
            bytes_seen: core::sync::atomic::AtomicUsize::new(0),
        }
    }

    #[cfg(feature = "std")]
    pub(super) fn get(&self, grammar: &Grammar, bytes: usize) -> Option<Cow<'_, LaneTable>> {
        use core::sync::atomic::Ordering::Relaxed;
        let has_paid =
            || pays(grammar, bytes.saturating_add(self.bytes_seen.fetch_add(bytes, Relaxed)));
        if bytes < super::block::MIN_LEN || self.table.get().is_none() && !has_paid() {
            return None;
        }
        self.table.get_or_init(|| LaneTable::new(grammar)).as_ref().map(Cow::Borrowed)
    }

    #[cfg(not(feature = "std"))]
    pub(super) fn get(&self, grammar: &Grammar, bytes: usize) -> Option<Cow<'_, LaneTable>> {
        (bytes >= super::block::MIN_LEN && pays(grammar, bytes))
            .then(|| LaneTable::new(grammar).map(Cow::Owned))?
    }
}

fn pays(grammar: &Grammar, bytes: usize) -> bool {
    let entries = grammar.tables.rows.len() * class_count(grammar);
    entries <= MAX_ENTRIES && entries / ENTRIES_PER_BYTE <= bytes
}
