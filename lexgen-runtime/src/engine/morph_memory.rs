//! Keeps what a lexer remembers of failed attempts while it is morphed into another. `Lexer::morph`, `drop_in`
//! and the cursor's `TriviaLog` keep such paths as `ParkedPath`s.
//!
//! Without that, a parser that morphs there and back would make each long attempt again.

use super::Engine;
use crate::inline_list::Element;
use crate::lexicon::Scanner;
use crate::path_list::PathList;
use crate::steps;
use crate::table::{DoomedPath, Tables};

/// A remembered path that is kept outside the lists of the lexer that found it.
#[derive(Clone, Copy)]
pub(crate) struct ParkedPath {
    owner: &'static Tables,
    /// Which of its owner's lists the path was in: 0 for doomed paths, 1 for failed look-aheads, 2 for passed
    /// ones.
    list: u8,
    pub path: DoomedPath,
}

impl ParkedPath {
    #[inline]
    fn all_of<'a, C: Scanner>(
        doomed: &'a impl PathList<DoomedPath>,
        [failed, passed]: &'a [impl PathList<DoomedPath>; 2],
    ) -> impl Iterator<Item = ParkedPath> {
        let lists = [doomed.as_slice(), failed.as_slice(), passed.as_slice()];
        lists.into_iter().zip(0..).flat_map(|(paths, list)| {
            paths.iter().map(move |&path| ParkedPath { owner: C::TABLES, list, path })
        })
    }

    pub fn is_of(&self, tables: &Tables) -> bool {
        core::ptr::eq(self.owner, tables)
    }
}

impl Element for ParkedPath {
    const FILLER: Self = ParkedPath { owner: &Tables::EMPTY, list: 0, path: DoomedPath::FILLER };
}

impl<C: Scanner, Owned, S> Engine<C, Owned, S> {
    /// An engine for another lexer that goes on at `offset`, with this one's state.
    #[inline]
    pub fn morph<D: Scanner, Other>(self, offset: usize) -> Engine<D, Other, S> {
        let mut morphed = Engine::<D, Other, S>::new(self.state);
        morphed.acted_until = self.acted_until;
        let own = ParkedPath::all_of::<C>(&self.doomed, &self.look_ahead_paths);
        for parked in own.chain(self.parked.as_slice().iter().copied()) {
            steps::count(1);
            if parked.path.end() > offset && !morphed.unpark(parked) {
                _ = morphed.parked.push(parked);
            }
        }
        morphed
    }

    /// The paths that this engine's own lexer found, in a form that can be kept elsewhere.
    #[cfg(any(feature = "alloc", feature = "__matches"))]
    #[inline]
    pub fn paths(&self) -> impl Iterator<Item = ParkedPath> {
        ParkedPath::all_of::<C>(&self.doomed, &self.look_ahead_paths)
    }

    /// Puts `parked` back in its list if it belongs to this lexer, and returns whether it does. A path that
    /// finds no room is dropped, which only means that its attempt is made again.
    #[inline]
    pub fn unpark(&mut self, parked: ParkedPath) -> bool {
        _ = match parked.list {
            _ if !parked.is_of(C::TABLES) => return false,
            0 => self.doomed.push(parked.path),
            list => self.look_ahead_paths[usize::from(list - 1)].push(parked.path),
        };
        true
    }
}
