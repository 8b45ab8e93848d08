//! What keeps lexing linear without a heap.
//!
//! A long attempt that fails proves that its states, each at its offset, lead to no match. Reps
//! (1998) stores all such pairs. The DFA can make them again, so it is enough to keep the doomed
//! states at one offset and move them along the input. An attempt that joins one of them stops.

use super::{StateId, Tables};

/// The doomed states at one offset. `W` holds three bit sets of the states that may fail to
/// accept, and is empty for a DFA in which such states form no cycle.
#[derive(Clone)]
pub(crate) struct Doomed<W> {
    words: W,
    offset: usize,
    count: usize,
}

impl<W: AsMut<[u64]>> Doomed<W> {
    #[inline]
    pub fn new(words: W) -> Self {
        Doomed { words, offset: 0, count: 0 }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// A view that does not depend on `W`, so that the code behind it is compiled once.
    #[inline]
    pub fn sets(&mut self) -> DoomedSets<'_> {
        let words = self.words.as_mut();
        let (states, rest) = words.split_at_mut(words.len() / 3);
        let (shadow, scratch) = rest.split_at_mut(states.len());
        DoomedSets { states, shadow, scratch, offset: &mut self.offset, count: &mut self.count }
    }
}

pub(crate) struct DoomedSets<'a> {
    states: &'a mut [u64],
    /// A copy of `states` that runs beside the current attempt.
    shadow: &'a mut [u64],
    scratch: &'a mut [u64],
    offset: &'a mut usize,
    count: &'a mut usize,
}

impl DoomedSets<'_> {
    /// At least the number of states that may fail to accept, or 0 if they form no cycle.
    pub(super) fn capacity(&self) -> usize {
        64 * self.states.len()
    }

    pub(super) fn count(&self) -> usize {
        *self.count
    }

    pub(super) fn offset(&self) -> usize {
        *self.offset
    }

    /// Moves the states forward to `target`, unless they are past it. `input` starts at `base`.
    pub fn advance(&mut self, tables: &Tables, input: &[u8], base: usize, target: usize) {
        while *self.count > 0 && *self.offset < target {
            *self.count = step_all(tables, self.states, self.scratch, input[*self.offset - base]);
            *self.offset += 1;
        }
        if *self.count == 0 {
            *self.offset = target;
        }
    }

    pub fn clear(&mut self) {
        self.states.fill(0);
        *self.count = 0;
    }

    /// Adds a state that is doomed at the current offset.
    pub(super) fn insert(&mut self, state: StateId) {
        *self.count += usize::from(insert(self.states, state));
    }

    pub(super) fn start_shadow(&mut self) {
        self.shadow.copy_from_slice(self.states);
    }

    pub(super) fn step_shadow(&mut self, tables: &Tables, byte: u8) {
        step_all(tables, self.shadow, self.scratch, byte);
    }

    pub(super) fn shadow_contains(&self, state: StateId) -> bool {
        self.shadow
            .get(state.index() / 64)
            .is_some_and(|word| word >> (state.index() % 64) & 1 == 1)
    }
}

/// Returns whether `state` is alive and new to `set`.
fn insert(set: &mut [u64], state: StateId) -> bool {
    let bit = 1 << (state.index() % 64);
    match set.get_mut(state.index() / 64) {
        Some(word) if state != StateId::DEAD && *word & bit == 0 => {
            *word |= bit;
            true
        }
        _ => false,
    }
}

/// Replaces each state by its successor and returns how many are left. `scratch` is all zeros,
/// before and after.
fn step_all(tables: &Tables, set: &mut [u64], scratch: &mut [u64], byte: u8) -> usize {
    let mut count = 0;
    for (index, word) in set.iter_mut().enumerate() {
        while *word != 0 {
            let state = StateId((index * 64) as u16 + word.trailing_zeros() as u16);
            count += usize::from(insert(scratch, tables.step(state, byte)));
            *word &= *word - 1;
        }
    }
    set.swap_with_slice(scratch);
    count
}
