//! Keeps what a lexer remembers of failed attempts while it is morphed into another.
//!
//! Without that, a parser that morphs there and back would make each long attempt again.

use super::Engine;
use crate::inline_list::Element;
use crate::lexicon::Scanner;
use crate::path_list::PathList;
use crate::steps;
use crate::table::{DoomedPath, Tables};

/// A remembered path of another lexer.
#[derive(Clone, Copy)]
pub(crate) struct ParkedPath {
    pub owner: &'static Tables,
    /// Which of its owner's lists it was in.
    pub list: u8,
    pub path: DoomedPath,
}

impl ParkedPath {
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
        let lists = [self.doomed.as_slice(), self.looks[0].as_slice(), self.looks[1].as_slice()];
        let own = lists.into_iter().zip(0..).flat_map(|(paths, list)| {
            paths.iter().map(move |&path| ParkedPath { owner: C::TABLES, list, path })
        });
        for parked in own.chain(self.parked.as_slice().iter().copied()) {
            steps::count(1);
            // A path that finds no room is only found again.
            let _ = match parked.list {
                _ if parked.path.end() <= offset => continue,
                _ if !parked.is_of(D::TABLES) => morphed.parked.push(parked),
                0 => morphed.doomed.push(parked.path),
                list => morphed.looks[usize::from(list - 1)].push(parked.path),
            };
        }
        morphed
    }
}
