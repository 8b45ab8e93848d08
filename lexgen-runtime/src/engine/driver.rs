//! The *careful step*: the slow path to the next item, which handles every case. `Lexer`, `Cursor`, `tokenize`
//! and `Stream` all share it.
//!
//! Each of these ways of lexing has a hot loop of its own, in which it finds a match and has it
//! [carried out](Driver::carry_out). That loop runs only while nothing [is pending](super::Engine::is_pending).
//! All else goes through [`Driver::step`].

use core::ops::Range;

use super::{EngineOf, RawItem, Window};
use crate::action::{ReadPastMatch, Rules};
use crate::lexicon::Lexicon;
use crate::position::Locating;
use crate::table::{Ending, Input, Match, NeedInput};

/// An engine together with the input at hand, for the length of one step.
pub(crate) struct Driver<'a, 's, T: Lexicon<'s>, S, W = Direct> {
    pub engine: &'a mut EngineOf<'s, T, S>,
    #[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "only streams need it"))]
    pub way: W,
    pub window: Window<'s, T>,
    pub(super) locating: Locating<'a>,
    /// The span of the item or skip that the step gave.
    pub span: Range<usize>,
    /// How far the step's action looked past its match.
    pub(super) reach: ReadPastMatch,
}

/// The result of one careful step.
pub(crate) enum Stepped<'s, T: Lexicon<'s>> {
    Item(RawItem<'s, T>),
    Skipped,
    /// There are no more items.
    End,
    /// The result depends on input beyond the window.
    NeedInput,
}

/// The parts of a step that a way of lexing may do differently.
pub(crate) trait Way<'s, T: Rules<'s, S>, S>: Sized {
    /// Whether the input comes in chunks.
    const IS_STREAM: bool = false;

    /// Finds the next match from the offset `start`, which is inside `input`.
    fn find(driver: &mut Driver<'_, 's, T, S, Self>, input: Input<'_>, start: usize) -> Found {
        driver.engine.find(input, start)
    }

    /// Carries out the match that `find` gave.
    fn apply(driver: &mut Driver<'_, 's, T, S, Self>, found: Match) -> Stepped<'s, T> {
        driver.apply(found, None)
    }
}

pub(crate) type Found = Result<Match, NeedInput>;

/// The [`Way`] for input that is all in one slice. It keeps every default.
pub(crate) struct Direct;

impl<'s, T: Rules<'s, S>, S> Way<'s, T, S> for Direct {}

impl<'a, 's, T: Rules<'s, S>, S, W: Way<'s, T, S>> Driver<'a, 's, T, S, W> {
    #[inline(always)]
    pub fn new(
        engine: &'a mut EngineOf<'s, T, S>,
        way: W,
        window: Window<'s, T>,
        locating: Locating<'a>,
    ) -> Self {
        Driver { engine, way, window, locating, span: 0..0, reach: ReadPastMatch::NONE }
    }

    #[cfg(feature = "alloc")]
    pub fn reach(&self) -> ReadPastMatch {
        self.reach
    }

    /// Carries out `found` if it is decided. Otherwise it takes whatever comes next at `found.start`: an
    /// emitted token, a match, or the end of the input.
    #[inline]
    pub fn step(&mut self, found: Match, ending: Ending) -> Stepped<'s, T> {
        let (bytes, base, start) = (self.window.source.as_ref(), self.window.base, found.start);
        self.span = start..start;
        if found.is_decided() {
            W::apply(self, found)
        } else if let Some(token) = self.engine.take_emitted().and_then(T::borrowed) {
            Stepped::Item(RawItem::Token(token))
        } else if start < base + bytes.len() {
            let found = W::find(self, Input { bytes, base, ending }, start);
            found.map_or(Stepped::NeedInput, |found| W::apply(self, found))
        } else if ending == Ending::EndOfInput {
            self.finish(start)
        } else {
            Stepped::NeedInput
        }
    }
}
