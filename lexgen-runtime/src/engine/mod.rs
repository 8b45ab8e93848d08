//! What happens between a match and an item: modes, actions and the end of the input.
//!
//! The lexer, the cursor, `tokenize` and streams find matches in their own ways and share all of this.

#[cfg(feature = "alloc")]
mod course;
mod effects;
mod find;
mod parking;
#[cfg(feature = "alloc")]
mod replay;
mod step;
mod window;

#[cfg(feature = "alloc")]
pub(crate) use course::Course;
use effects::Stalls;
pub(crate) use effects::{Applied, Stalled};
pub(crate) use find::next_match;
#[cfg(feature = "__matches")]
pub(crate) use find::scan_once;
#[cfg(feature = "alloc")]
pub(crate) use find::{first_byte, next_match_inline};
pub(crate) use parking::ParkedPath;
#[cfg(feature = "alloc")]
pub(crate) use replay::Copier;
#[cfg(feature = "alloc")]
pub use replay::Replay;
#[cfg(feature = "alloc")]
pub(crate) use step::EngineOf;
pub(crate) use step::{Direct, Scene, Stepped, Way};
pub(crate) use window::Window;

use crate::action::{Queue, Reach};
use crate::error::{Error, Fault};
use crate::lexicon::{Lexicon, Scanner};
use crate::modes::{Depth, Held, Holder, Modes};
use crate::path_list::{PathList, Room};
use crate::table::{DoomedPath, ModeId, RuleId, Transition};

/// A token or an error.
pub(crate) type Item<'s, T> = Result<T, Error<<T as Lexicon<'s>>::Error>>;

/// All that a lexer carries from one match to the next, other than its place in the input.
///
/// It borrows no input, so that a stream can refill its buffer.
pub(crate) struct Engine<C: Scanner, Owned, S> {
    pub modes: Modes<C::ModeDepth>,
    pub doomed: <C::DoomedPaths as Room>::List<DoomedPath>,
    looks: [<C::LookPaths as Room>::List<DoomedPath>; 2],
    parked: <C::ParkedPaths as Room>::List<ParkedPath>,
    pub queue: Queue<Owned>,
    pub state: S,
    stalls: Stalls,
    /// How many open modes, from the innermost, have been told of the end of the input.
    closed_modes: u16,
    has_run_eof_rule: bool,
    /// Only `effects.rs` uses these two.
    reach: Reach,
    has_had_effects: bool,
}

/// What a match gave.
pub(crate) enum Step<'s, T: Lexicon<'s>> {
    /// An item that [`Window::item`] can make from this rule and the span, now or later.
    Plain(RuleId),
    Token(T),
    Failed(Error<T::Error>),
}

impl<C: Scanner, Owned, S> Engine<C, Owned, S> {
    #[inline(always)]
    pub fn new(state: S) -> Self {
        Engine {
            modes: Modes::new(),
            doomed: Default::default(),
            looks: Default::default(),
            parked: Default::default(),
            queue: Queue::new(),
            state,
            stalls: Stalls::default(),
            closed_modes: 0,
            has_run_eof_rule: false,
            reach: Reach::Known,
            has_had_effects: false,
        }
    }

    #[inline(always)]
    pub fn mode(&self) -> ModeId {
        if C::HAS_MODES { self.modes.current.mode } else { ModeId::MAIN }
    }

    pub const HAS_MORE: bool = <C::ModeDepth as Depth>::Holder::EXISTS;

    #[inline(always)]
    pub fn held(&self) -> Held {
        self.modes.holder.get()
    }

    /// Forgets everything but the user's state and the doomed paths, which hold anywhere.
    pub fn restart(&mut self, modes: Modes<C::ModeDepth>) {
        self.modes = modes;
        self.queue = Queue::new();
        self.stalls = Stalls::default();
        self.closed_modes = 0;
        self.has_run_eof_rule = false;
    }

    /// A change of mode that the caller asks for. Looking at the end of the input has closed no mode
    /// unless an `eof` rule ran, and after that none runs again.
    pub fn steer(&mut self, transition: Transition, opened_at: usize) -> Result<(), Fault> {
        let still_open = (self.modes.outer().len() + 1).saturating_sub(self.closed_modes as usize);
        self.modes.apply(transition, opened_at)?;
        let closed = (self.modes.outer().len() + 1).saturating_sub(still_open);
        self.closed_modes = if self.has_run_eof_rule { closed as u16 } else { 0 };
        Ok(())
    }
}

impl<C: Scanner, Owned, S: Clone> Engine<C, Owned, S> {
    /// Whether its lists are all empty.
    #[inline(always)]
    pub fn is_simple(&self) -> bool {
        self.doomed.is_empty()
            && self.looks.iter().all(|paths| paths.is_empty())
            && self.parked.is_empty()
            && self.modes.outer().is_empty()
            && !self.is_pending()
    }

    /// A clone, if it [`is_simple`](Self::is_simple).
    #[inline(always)]
    pub fn clone_simple(&self) -> Self {
        if !C::HAS_EFFECTS && !C::HAS_MODES {
            return Engine::new(self.state.clone());
        }
        let mut modes = Modes::new();
        if C::HAS_MODES {
            modes.current = self.modes.current;
        }
        let (doomed, queue, state) = (Default::default(), Queue::new(), self.state.clone());
        Engine {
            modes,
            doomed,
            looks: Default::default(),
            parked: Default::default(),
            queue,
            state,
            ..*self
        }
    }
}

impl<C: Scanner, Owned: Clone, S: Clone> Clone for Engine<C, Owned, S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Engine {
            modes: self.modes.clone(),
            doomed: self.doomed.clone(),
            looks: self.looks.clone(),
            parked: self.parked.clone(),
            queue: self.queue.clone(),
            state: self.state.clone(),
            ..*self
        }
    }
}
