//! The part of an engine that depends on which matches led to its place.

#[cfg(feature = "alloc")]
use alloc::{borrow::ToOwned, vec::Vec};

use crate::action::Queue;
use crate::error::Fault;
use crate::inline_list::Element;
#[cfg(feature = "alloc")]
use crate::modes::{DeepFrames, Frame};
use crate::modes::{Depth, Modes};
use crate::path_list::Room;
#[cfg(feature = "alloc")]
use crate::path_list::{PathList, SpillingList};
#[cfg(feature = "alloc")]
use crate::steps;
use crate::table::{ModeId, Transition};

/// Doomed paths are no part of it, since they hold anywhere, and nor is the user's state.
pub(crate) struct ModeState<D: Depth, Owned> {
    pub modes: Modes<D>,
    pub queue: Queue<Owned>,
    pub(super) counters: Counters,
    pub(super) closing: <D::ClosingModes as Room>::List<Closing>,
    /// The driver sets them, and whoever asks clears them before.
    pub effects: Effects,
}

#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C, packed)]
pub(super) struct Counters {
    /// How many matches in a row were given back whole, and where.
    pub stalls: u16,
    pub stalled_at: usize,
    /// How many open modes, from the innermost, have been told of the end of the input.
    pub closed_modes: u16,
    pub has_run_eof_rule: bool,
    /// The end of the input has given an error.
    pub has_failed_at_end: bool,
}

/// A mode whose `eof` rule has run, or is due because another has entered it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Closing {
    pub(super) mode: ModeId,
    /// How many modes were open around it when it was entered, until its rule has run.
    pub(super) due_at_depth: Option<u16>,
}

impl Element for Closing {
    const FILLER: Closing = Closing { mode: ModeId::MAIN, due_at_depth: None };
}

/// What the latest matches have done.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effects {
    /// More than giving an item or nothing.
    pub any: bool,
    pub action: bool,
    /// The error for an unclosed mode, which can be taken back.
    pub unclosed: bool,
}

/// A course between two items, but for the emitted tokens that wait.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(crate) struct SavedModeState {
    pub current: Frame,
    outer: SpillingList<Frame, 3, { usize::MAX }>,
    deep: DeepFrames,
    counters: Counters,
    closing: Vec<Closing>,
}

#[cfg(feature = "alloc")]
impl SavedModeState {
    #[inline(always)]
    pub fn new() -> SavedModeState {
        let (outer, counters) = Default::default();
        SavedModeState {
            current: Frame::MAIN,
            outer,
            deep: DeepFrames::NONE,
            counters,
            closing: Vec::new(),
        }
    }

    pub fn of<D: Depth, Owned>(mode_state: &ModeState<D, Owned>) -> SavedModeState {
        let mut saved = SavedModeState::new();
        saved.update(&mut mode_state.copy());
        saved
    }

    /// It copies only the modes that have changed, so no other may be updated from the same course.
    #[inline(always)]
    pub fn update<D: Depth, Owned>(&mut self, mode_state: &mut ModeState<D, Owned>) {
        self.counters = mode_state.counters;
        if D::ENTERS_AT_END && !(mode_state.closing.is_empty() && self.closing.is_empty()) {
            mode_state.closing.as_slice().clone_into(&mut self.closing);
        }
        self.set_modes(&mode_state.modes);
        mode_state.modes.saved = mode_state.modes.outer().len() as u16;
    }

    #[inline(always)]
    pub fn set_modes<D: Depth>(&mut self, modes: &Modes<D>) {
        self.current = modes.current;
        if !self.outer.is_empty() || modes.has_outer() {
            self.set_outer(modes.deep(), modes.outer(), modes.saved.into());
        }
    }

    #[inline(never)]
    fn set_outer(&mut self, deep: &DeepFrames, outer: &[Frame], unchanged: usize) {
        self.deep.clone_from(deep);
        steps::count(outer.len() - unchanged);
        self.outer.truncate(unchanged);
        outer[unchanged..].iter().for_each(|&frame| _ = self.outer.push(frame));
    }

    /// Whether [`update`](Self::update) would change nothing.
    #[inline]
    pub fn is<D: Depth, Owned>(&self, mode_state: &ModeState<D, Owned>) -> bool {
        let (ModeState { modes, counters, closing, .. }, from) =
            (mode_state, mode_state.modes.saved.into());
        (self.current, self.counters) == (modes.current, *counters)
            && self.outer.as_slice().get(from..) == modes.outer().get(from..)
            && self.deep.is(modes.deep())
            && (!D::ENTERS_AT_END || self.closing == closing.as_slice())
    }

    pub fn mode_state<D: Depth, Owned>(&self) -> ModeState<D, Owned> {
        let mut mode_state = ModeState::<D, Owned>::new(Modes::of(
            self.deep.clone(),
            self.outer.as_slice(),
            self.current,
        ));
        self.closing.iter().for_each(|&closing| _ = mode_state.closing.push(closing));
        ModeState { counters: self.counters, ..mode_state }
    }
}

impl<D: Depth, Owned> ModeState<D, Owned> {
    #[inline(always)]
    pub fn new(modes: Modes<D>) -> Self {
        let (counters, closing, effects) = Default::default();
        ModeState { modes, queue: Queue::new(), counters, closing, effects }
    }

    /// A copy, but for the emitted tokens that wait.
    #[inline(always)]
    pub fn copy(&self) -> Self {
        ModeState {
            counters: self.counters,
            closing: self.closing.clone(),
            ..ModeState::new(self.modes.clone())
        }
    }

    /// The caller has moved on by itself, so no action is going round in circles.
    #[cfg(feature = "alloc")]
    pub fn forget_stalls(&mut self) {
        (self.counters.stalls, self.counters.stalled_at) = (0, 0);
    }

    /// Takes back the error for an unclosed mode, which was only peeked at.
    pub fn forget_unclosed(&mut self) {
        self.counters.has_failed_at_end = false;
    }

    /// A change of mode that the caller asks for. Looking at the end of the input has closed no mode
    /// unless an `eof` rule ran, and after that none runs again.
    pub fn steer(&mut self, transition: Transition, opened_at: usize) -> Result<(), Fault> {
        let still_open = (self.modes.depth() + 1).saturating_sub(self.counters.closed_modes.into());
        self.modes.apply(transition, opened_at, None)?;
        let closed = (self.modes.depth() + 1).saturating_sub(still_open);
        self.counters.closed_modes = if self.counters.has_run_eof_rule { closed as u16 } else { 0 };
        Ok(())
    }
}
