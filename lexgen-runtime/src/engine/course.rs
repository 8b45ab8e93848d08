//! The part of an engine that depends on which matches led to its place.

use crate::action::Queue;
use crate::error::Fault;
use crate::modes::{Depth, Frame, Modes};
#[cfg(feature = "alloc")]
use crate::path_list::{PathList, SpillingList};
use crate::table::{RuleId, Tables, Transition};

/// Doomed paths are no part of it, since they hold anywhere, and nor is the user's state.
pub(crate) struct Course<D: Depth, Owned> {
    pub modes: Modes<D>,
    pub queue: Queue<Owned>,
    pub(super) notes: Notes,
    /// The driver sets them, and whoever asks clears them before.
    pub effects: Effects,
}

#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C, packed)]
pub(super) struct Notes {
    /// How many matches in a row were given back whole, and where.
    pub stalls: u16,
    pub stalled_at: usize,
    /// How many open modes, from the innermost, have been told of the end of the input.
    pub closed_modes: u16,
    pub has_run_eof_rule: bool,
}

/// What the latest matches have done.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effects {
    /// More than giving an item or nothing.
    pub any: bool,
    pub action: bool,
}

/// A course between two items, but for the emitted tokens that wait. It is as large as its modes are deep.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(crate) struct Saved {
    pub current: Frame,
    outer: SpillingList<Frame, 3, { usize::MAX }>,
    notes: Notes,
}

#[cfg(feature = "alloc")]
impl Saved {
    #[inline(always)]
    pub fn new() -> Saved {
        Saved { current: Frame::MAIN, outer: Default::default(), notes: Notes::default() }
    }

    #[inline(always)]
    pub fn set<D: Depth, Owned>(&mut self, course: &Course<D, Owned>) {
        self.notes = course.notes;
        self.set_modes(&course.modes);
    }

    #[inline(always)]
    pub fn set_modes<D: Depth>(&mut self, modes: &Modes<D>) {
        self.current = modes.current;
        if !self.outer.is_empty() || modes.has_outer() {
            self.set_outer(modes.outer());
        }
    }

    #[inline(never)]
    fn set_outer(&mut self, outer: &[Frame]) {
        self.outer.truncate(0);
        outer.iter().for_each(|&frame| _ = self.outer.push(frame));
    }

    #[inline]
    pub fn is<D: Depth, Owned>(&self, Course { modes, notes, .. }: &Course<D, Owned>) -> bool {
        (self.current, self.outer.as_slice(), self.notes) == (modes.current, modes.outer(), *notes)
    }

    pub fn course<D: Depth, Owned>(&self) -> Course<D, Owned> {
        Course { notes: self.notes, ..Course::new(Modes::of(self.outer.as_slice(), self.current)) }
    }
}

impl<D: Depth, Owned> Course<D, Owned> {
    #[inline(always)]
    pub fn new(modes: Modes<D>) -> Self {
        Course { modes, queue: Queue::new(), notes: Notes::default(), effects: Effects::default() }
    }

    /// A copy, but for the emitted tokens that wait.
    #[inline(always)]
    pub fn copy(&self) -> Self {
        Course { notes: self.notes, ..Course::new(self.modes.clone()) }
    }

    /// The caller has moved on by itself, so no action is going round in circles.
    #[cfg(feature = "alloc")]
    pub fn forget_stalls(&mut self) {
        (self.notes.stalls, self.notes.stalled_at) = (0, 0);
    }

    /// Tells the open modes of the end of the input, up to the next whose `eof` rule has to run.
    pub(super) fn close_mode(&mut self, tables: &Tables) -> Option<(Frame, RuleId)> {
        loop {
            let mut open = self.modes.frames().rev().skip(self.notes.closed_modes.into());
            let frame = open.next()?;
            self.notes.closed_modes += 1;
            let rule = tables.mode(frame.mode).eof;
            if let Some(rule) = rule.filter(|_| open.all(|outer| outer.mode != frame.mode)) {
                self.notes.has_run_eof_rule = true;
                return Some((frame, rule));
            }
        }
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
