//! The failed attempts that a lexer remembers, so that it does not repeat them. `Engine` owns the lists, and `Walk`
//! reads and adds to them. `walk.rs` has the bound on time that this serves.
//!
//! A failed attempt proves that its states, each at its offset, lead to no match. Reps (1998)
//! stores all such pairs. The DFA can make them again, so one pair for each attempt is enough, and
//! it is moved along the input when it is needed. The proof is about the DFA and the input alone:
//! it holds in every mode, and wherever the lexer goes next.
//!
//! `look_ahead.rs` keeps the paths of long look-aheads in the same way.

use super::{Input, StateId, Tables};
use crate::inline_list::{Element, move_to_front, sort_by_key};
use crate::path_list::PathList;
use crate::steps;

/// An overrun (what an attempt reads past its match) of up to this many bytes is cheaper to repeat than to
/// remember.
pub(super) const SHORT: usize = 8;

/// From `state` at `offset` the DFA goes on for `len` bytes and finds no match. By then it has
/// died, reached the end of the input or joined another path.
#[derive(Clone, Copy)]
#[repr(C, packed(2))]
pub struct DoomedPath {
    pub(super) offset: usize,
    len: u32,
    pub(super) state: StateId,
}

impl Element for DoomedPath {
    const FILLER: Self = DoomedPath { offset: 0, len: 0, state: StateId::DEAD };
}

impl DoomedPath {
    /// The path from `state` at `offset` up to `end`. It is cut off at 4 GiB, and the rest is found again when the
    /// lexer gets there.
    pub(super) fn new(state: StateId, offset: usize, end: usize) -> DoomedPath {
        DoomedPath { offset, len: u32::try_from(end - offset).unwrap_or(u32::MAX), state }
    }

    #[inline]
    pub(crate) fn end(self) -> usize {
        self.offset + self.len as usize
    }

    /// The state at `offset`, if the path covers it.
    #[inline]
    pub(super) fn state_at(
        self,
        tables: &Tables,
        input: Input<'_>,
        offset: usize,
    ) -> Option<StateId> {
        let covers = (self.offset..=self.end()).contains(&offset);
        covers.then(|| tables.run(self.state, input.between(self.offset, offset)))
    }

    /// The rest of the path from `offset` on. `offset` must not be past its end.
    #[inline]
    pub(super) fn moved_to(self, tables: &Tables, input: Input<'_>, offset: usize) -> DoomedPath {
        let state = self.state_at(tables, input, offset);
        state.map_or(self, |state| DoomedPath::new(state, offset, self.end()))
    }
}

/// The memory of failed attempts, as a `Walk` uses it: a plain list of paths, or a list with a cursor's trail.
pub(crate) trait Doomed {
    /// How many paths a comparison runs.
    fn len(&self) -> usize;

    /// Moves the paths that are behind `offset` up to it, and keeps one of those that have merged.
    fn advance(&mut self, tables: &Tables, input: Input<'_>, offset: usize);

    /// The index of a path that is in `state` at the offset `at`.
    fn find(&self, tables: &Tables, input: Input<'_>, state: StateId, at: usize) -> Option<usize>;

    /// Remembers `path`, which ends on the path with the index `joined`, if it has one.
    fn insert(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        path: DoomedPath,
        joined: Option<usize>,
    );
}

/// A list of doomed paths. The generator gives it room for all the paths that can differ at one offset, and some to
/// spare.
pub(crate) type Paths = dyn PathList<DoomedPath>;

impl Paths {
    #[inline]
    fn keep(&mut self, is_kept: impl Fn(Option<DoomedPath>, DoomedPath) -> bool) {
        let kept = move_to_front(self.as_mut_slice(), is_kept);
        self.truncate(kept);
    }

    /// Forgets the paths that end by `offset`.
    #[inline]
    pub(crate) fn forget_before(&mut self, offset: usize) {
        steps::count(self.as_slice().len());
        self.keep(|_, path| path.end() > offset);
    }
}

impl Doomed for &mut Paths {
    fn len(&self) -> usize {
        self.as_slice().len()
    }

    fn advance(&mut self, tables: &Tables, input: Input<'_>, offset: usize) {
        self.forget_before(offset);
        for path in self.as_mut_slice() {
            *path = path.moved_to(tables, input, offset);
        }
        if self.len() > 1 {
            steps::count(self.len() * self.len().ilog2() as usize);
            sort_by_key(self.as_mut_slice(), |path| (path.offset, path.state.0, !path.len));
            let place = |path: DoomedPath| (path.offset, path.state);
            self.keep(|last_kept, path| last_kept.map(place) != Some(place(path)));
        }
    }

    fn find(&self, tables: &Tables, input: Input<'_>, state: StateId, at: usize) -> Option<usize> {
        steps::count(self.len());
        self.as_slice().iter().position(|path| path.state_at(tables, input, at) == Some(state))
    }

    fn insert(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        path: DoomedPath,
        joined: Option<usize>,
    ) {
        // After the lexer has gone back, the new path may be an earlier start of an old one.
        let is_extended = |old: &&mut DoomedPath| {
            path.state_at(tables, input, old.offset).is_some_and(|state| state == old.state)
        };
        if let Some(old) = joined.map(|index| &mut self.as_mut_slice()[index]).filter(is_extended) {
            *old = DoomedPath::new(path.state, path.offset, old.end());
        } else if self.push(path).is_err() {
            // Only paths left ahead by going back can fill the spare room. The shortest of them
            // is the cheapest to find again.
            steps::count(self.len());
            let ahead = self.as_mut_slice().iter_mut().filter(|old| old.offset > path.offset);
            if let Some(shortest) = ahead.min_by_key(|old| old.len) {
                *shortest = path;
            }
        }
    }
}
