//! The part of an engine that depends on which matches led to its place.

use crate::action::Queue;
use crate::error::Fault;
use crate::modes::{Depth, Modes};
use crate::table::Transition;

/// Doomed paths are no part of it, since they hold anywhere, and nor is the user's state.
pub(crate) struct Course<D: Depth, Owned> {
    pub modes: Modes<D>,
    pub queue: Queue<Owned>,
    pub(super) notes: Notes,
}

#[derive(Clone, Copy, Default)]
#[repr(C, packed(2))]
pub(super) struct Notes {
    /// How many matches in a row were given back whole, and where.
    pub stalls: u16,
    pub stalled_at: usize,
    /// How many open modes, from the innermost, have been told of the end of the input.
    pub closed_modes: u16,
    pub has_run_eof_rule: bool,
    /// The driver sets it, and [`Engine::take_effects`](super::Engine::take_effects) clears it.
    pub has_had_effects: bool,
}

impl<D: Depth, Owned> Course<D, Owned> {
    #[inline(always)]
    pub fn new(modes: Modes<D>) -> Self {
        Course { modes, queue: Queue::new(), notes: Notes::default() }
    }

    /// A copy, but for the emitted tokens that wait.
    #[inline(always)]
    pub fn copy(&self) -> Self {
        Course { notes: self.notes, ..Course::new(self.modes.clone()) }
    }

    /// A change of mode that the caller asks for. Looking at the end of the input has closed no mode
    /// unless an `eof` rule ran, and after that none runs again.
    pub fn steer(&mut self, transition: Transition, opened_at: usize) -> Result<(), Fault> {
        let still_open =
            (self.modes.outer().len() + 1).saturating_sub(self.notes.closed_modes.into());
        self.modes.apply(transition, opened_at)?;
        let closed = (self.modes.outer().len() + 1).saturating_sub(still_open);
        self.notes.closed_modes = if self.notes.has_run_eof_rule { closed as u16 } else { 0 };
        Ok(())
    }
}
