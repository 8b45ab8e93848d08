//! The *mode state*: the part of an engine that depends on which matches led to its place.
//!
//! Every `Engine` has a [`ModeState`]. A cursor keeps `SavedModeState`s in its `ModeHistory`, so that it can
//! take matches back.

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

/// The open modes, the emitted tokens that wait, and how far the end of the input has been dealt with.
///
/// Doomed paths are left out, since they are true whichever matches came before. The user's state is left out
/// too.
pub(crate) struct ModeState<D: Depth, Owned> {
    pub modes: Modes<D>,
    /// The tokens that actions have emitted, and that have not been given out yet.
    pub queue: Queue<Owned>,
    pub(super) counters: Counters,
    pub(super) closing: <D::ClosingModes as Room>::List<Closing>,
    /// The driver only sets these flags. A caller that wants to read them clears them before the match.
    pub effects: Effects,
}

/// What the engine counts to catch actions that make no progress, and to run each `eof` rule once.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C, packed)]
pub(super) struct Counters {
    /// How many matches in a row were given back whole by their actions, at the offset `stalled_at`.
    pub stalls: u16,
    pub stalled_at: usize,
    /// How many open modes, from the innermost, have been told of the end of the input.
    pub closed_modes: u16,
    pub has_run_eof_rule: bool,
    /// The end of the input has given an error.
    pub has_failed_at_end: bool,
}

/// A mode whose `eof` rule has run, or is due because another `eof` rule has entered the mode.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Closing {
    pub(super) mode: ModeId,
    /// How many modes were open around this one when it was entered. It is `None` once the mode's rule has run.
    pub(super) due_at_depth: Option<u16>,
}

impl Element for Closing {
    const FILLER: Closing = Closing { mode: ModeId::MAIN, due_at_depth: None };
}

/// What the matches since the flags were last cleared have done.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effects {
    /// A match did more than give an item or skip.
    pub any: bool,
    /// An action ran.
    pub action: bool,
    /// The error for an unclosed mode was given. `ModeState::forget_unclosed` can take that back.
    pub unclosed: bool,
}

/// A copy of a [`ModeState`] between two items, without the emitted tokens that wait.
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

    /// Makes this a copy of `mode_state`. Only the modes that have changed since the last update are copied, so
    /// no other `SavedModeState` may be updated from the same mode state.
    #[inline(always)]
    pub fn update<D: Depth, Owned>(&mut self, mode_state: &mut ModeState<D, Owned>) {
        self.counters = mode_state.counters;
        if D::ENTERS_AT_END && !(mode_state.closing.is_empty() && self.closing.is_empty()) {
            mode_state.closing.as_slice().clone_into(&mut self.closing);
        }
        self.set_modes(&mode_state.modes);
        mode_state.modes.unchanged_since_save = mode_state.modes.outer().len() as u16;
    }

    #[inline(always)]
    pub fn set_modes<D: Depth>(&mut self, modes: &Modes<D>) {
        self.current = modes.current;
        if !self.outer.is_empty() || modes.has_outer() {
            self.set_outer(modes.deep(), modes.outer(), modes.unchanged_since_save.into());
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
            (mode_state, mode_state.modes.unchanged_since_save.into());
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

    /// A copy without the emitted tokens that wait, and with the `effects` cleared.
    #[inline(always)]
    pub fn copy(&self) -> Self {
        ModeState {
            counters: self.counters,
            closing: self.closing.clone(),
            ..ModeState::new(self.modes.clone())
        }
    }

    /// Resets the count of stalls. The caller has moved on by itself, so no action is going round in circles.
    #[cfg(feature = "alloc")]
    pub fn forget_stalls(&mut self) {
        (self.counters.stalls, self.counters.stalled_at) = (0, 0);
    }

    /// Takes back the error for an unclosed mode, which was only peeked at.
    pub fn forget_unclosed(&mut self) {
        self.counters.has_failed_at_end = false;
    }

    /// Applies a change of mode that the parser asks for. If the end of the input has been looked at, modes
    /// count as closed only if an `eof` rule ran, and then no such rule runs again.
    pub fn steer(&mut self, transition: Transition, opened_at: usize) -> Result<(), Fault> {
        let still_open = (self.modes.depth() + 1).saturating_sub(self.counters.closed_modes.into());
        self.modes.apply(transition, opened_at, None)?;
        let closed = (self.modes.depth() + 1).saturating_sub(still_open);
        self.counters.closed_modes = if self.counters.has_run_eof_rule { closed as u16 } else { 0 };
        Ok(())
    }
}
