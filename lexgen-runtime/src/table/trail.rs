//! [`Trail`], in which a `Cursor` remembers the doomed states of input that it lexes a second time.
//!
//! The lists in `doomed.rs` move their paths along with the lexer, and so forget what lies behind
//! it. A cursor goes back and forth in any order. So its lists move only forwards, to the
//! *frontier*, and an attempt that starts before the frontier leaves a *trail*: its state at every
//! offset that is a multiple of [`STRIDE`]. A later attempt sees that it has joined one by running
//! the states of the last such offset, which takes a constant for each.
//!
//! Each pair of state and offset is thus walked for the first time at most twice: once on the way
//! to the frontier and once behind it. The argument in `walk.rs` holds as it stands.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;

use super::doomed::Paths;
use super::{Doomed, DoomedPath, Input, StateId, Tables};

const STRIDE: usize = 32;

/// Maps an offset and a state to the end of the doomed path that passes through them.
type Pieces = BTreeMap<(usize, u16), usize>;

#[derive(Default)]
pub(crate) struct Trail {
    /// The lists hold all that is known from this offset on.
    pub frontier: usize,
    /// A map for each of the engine's three lists of paths. They are made on first use.
    pieces: Option<Box<[Pieces; 3]>>,
}

/// A list together with its trail.
pub(crate) struct Retraced<'a> {
    paths: &'a mut Paths,
    pieces: &'a mut Pieces,
    frontier: usize,
}

impl Trail {
    /// Pairs each of the engine's lists with its part of the trail.
    #[inline]
    pub fn paired_with<'a>(&'a mut self, lists: [&'a mut Paths; 3]) -> [Retraced<'a>; 3] {
        let ([a, b, c], [x, y, z]) = (lists, &mut **self.pieces.get_or_insert_default());
        let frontier = self.frontier;
        [(a, x), (b, y), (c, z)].map(|(paths, pieces)| Retraced { paths, pieces, frontier })
    }

    /// Drops the pieces that are of no use once no attempt starts before `offset`.
    #[inline]
    pub fn forget_before(&mut self, offset: usize) {
        for pieces in self.pieces.iter_mut().flat_map(|all| all.iter_mut()) {
            while let Some(first) = pieces.first_entry().filter(|it| it.key().0 + STRIDE < offset) {
                first.remove();
            }
        }
    }
}

// All is inline, so that only programs with a cursor compile the map.
impl Doomed for Retraced<'_> {
    #[inline]
    fn len(&self) -> usize {
        self.paths.len()
    }

    #[inline]
    fn advance(&mut self, tables: &Tables, input: Input<'_>, offset: usize) {
        self.paths.advance(tables, input, offset.max(self.frontier));
    }

    #[inline]
    fn find(&self, tables: &Tables, input: Input<'_>, state: StateId, at: usize) -> Option<usize> {
        if at >= self.frontier {
            return self.paths.find(tables, input, state, at);
        }
        let from = at - at % STRIDE;
        self.pieces.range((from, 0)..=(from, u16::MAX)).position(|(&(_, first), &end)| {
            DoomedPath::new(StateId(first), from, end).state_at(tables, input, at) == Some(state)
        })
    }

    #[inline]
    fn insert(&mut self, tables: &Tables, input: Input<'_>, path: DoomedPath, _: Option<usize>) {
        let (mut rest, end) = (path, path.end());
        let behind = path.offset.next_multiple_of(STRIDE)..self.frontier.min(end + 1);
        for at in behind.step_by(STRIDE) {
            rest = rest.moved_to(tables, input, at);
            let known = self.pieces.entry((at, rest.state.0)).or_default();
            *known = end.max(*known);
        }
        if end > self.frontier {
            self.paths.insert(tables, input, rest.moved_to(tables, input, self.frontier), None);
        }
    }
}
