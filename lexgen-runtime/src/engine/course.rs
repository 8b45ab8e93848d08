//! The part of an engine that depends on which matches led to its place.

use core::mem::replace;

use super::{Engine, Stalls};
use crate::action::Queue;
use crate::lexicon::Scanner;
use crate::modes::{Depth, Modes};

/// Doomed paths are no part of it, since they hold anywhere, and nor is the user's state.
pub(crate) struct Course<D: Depth, Owned> {
    modes: Modes<D>,
    queue: Queue<Owned>,
    stalls: Stalls,
    closed_modes: u16,
    has_run_eof_rule: bool,
}

impl<C: Scanner, Owned, S> Engine<C, Owned, S> {
    /// A copy of the course, while no emitted token waits.
    pub fn course(&self) -> Course<C::ModeDepth, Owned> {
        let Engine { stalls, closed_modes, has_run_eof_rule, .. } = *self;
        Course {
            modes: self.modes.clone(),
            queue: Queue::new(),
            stalls,
            closed_modes,
            has_run_eof_rule,
        }
    }

    /// Takes up `course`, and returns the one that it had.
    pub fn exchange_course(
        &mut self,
        course: Course<C::ModeDepth, Owned>,
    ) -> Course<C::ModeDepth, Owned> {
        Course {
            modes: replace(&mut self.modes, course.modes),
            queue: replace(&mut self.queue, course.queue),
            stalls: replace(&mut self.stalls, course.stalls),
            closed_modes: replace(&mut self.closed_modes, course.closed_modes),
            has_run_eof_rule: replace(&mut self.has_run_eof_rule, course.has_run_eof_rule),
        }
    }
}
