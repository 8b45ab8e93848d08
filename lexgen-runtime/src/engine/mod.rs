//! What happens between a match and an item: changes of mode, actions and the end of the input.
//!
//! `Lexer`, `Cursor`, `tokenize` and `Stream` find matches in their own ways, and share this module to carry
//! them out. [`Engine`] is the state between two matches, and a [`Driver`] joins it with the input for one
//! step.
//!
//! An *item* is a token or an error. A rule has *effects* if it does more than give an item or skip, such as
//! running an action or changing the mode. A *hold* is the input that `more` rules keep for the next match to
//! *join*. A *doomed path* is what is remembered of a failed attempt, to keep the time linear (see
//! `table/walk.rs`).

mod driver;
mod effects;
mod end_of_input;
mod find;
mod mode_state;
mod morph_memory;
#[cfg(feature = "alloc")]
mod replay;
mod window;

pub(crate) use driver::{Direct, Driver, Found, Stepped, Way};
pub(crate) use effects::Applied;
pub(crate) use find::next_match;
#[cfg(any(feature = "alloc", feature = "__matches"))]
pub(crate) use find::scan_once;
#[cfg(feature = "alloc")]
pub(crate) use find::{
    first_byte, is_plain_trivia, next_match_inline, next_match_within, next_past_trivia,
    scan_in_loop,
};
#[cfg(feature = "alloc")]
pub(crate) use mode_state::SavedModeState;
pub(crate) use mode_state::{Effects, ModeState};
pub(crate) use morph_memory::ParkedPath;
#[cfg(feature = "alloc")]
pub(crate) use replay::Copier;
#[cfg(feature = "alloc")]
pub use replay::Replay;
pub(crate) use window::Window;

use crate::error::Error;
use crate::lexicon::{Lexicon, Scanner};
use crate::modes::{Held, Holder, Modes};
use crate::path_list::{PathList, Room};
use crate::table::{DoomedPath, ModeId, RuleId};

/// A token or an error.
pub(crate) type Item<'s, T> = Result<T, Error<<T as Lexicon<'s>>::Error>>;

pub(crate) type EngineOf<'s, T, S> =
    Engine<<T as Lexicon<'s>>::Scanner, <T as Lexicon<'s>>::Owned, S>;

/// All that a lexer carries from one match to the next, other than its place in the input.
///
/// An engine borrows no input, so that a stream can refill its buffer.
pub(crate) struct Engine<C: Scanner, Owned, S> {
    pub mode_state: ModeState<C::ModeDepth, Owned>,
    pub doomed: <C::DoomedPaths as Room>::List<DoomedPath>,
    /// The remembered paths of look-aheads: first those that failed, then those that passed.
    look_ahead_paths: [<C::LookPaths as Room>::List<DoomedPath>; 2],
    /// The paths of other lexers, kept for them across `morph`.
    parked: <C::ParkedPaths as Room>::List<ParkedPath>,
    /// The user's state.
    pub state: S,
    /// In a lexer with state, the end of the last match whose action has run.
    pub acted_until: usize,
}

/// The item that a match gave, in the form that [`Window::item`] takes.
pub(crate) enum RawItem<'s, T: Lexicon<'s>> {
    /// An item that [`Window::item`] can make from this rule and the span, now or later.
    Plain(RuleId),
    Token(T),
    Failed(Error<T::Error>),
}

impl<C: Scanner, Owned, S> Engine<C, Owned, S> {
    #[inline(always)]
    pub fn new(state: S) -> Self {
        let (doomed, look_ahead_paths, parked) =
            (Default::default(), Default::default(), Default::default());
        Engine {
            mode_state: ModeState::new(Modes::new()),
            doomed,
            look_ahead_paths,
            parked,
            state,
            acted_until: 0,
        }
    }

    #[inline(always)]
    pub fn mode(&self) -> ModeId {
        if C::HAS_MODES { self.mode_state.modes.current.mode } else { ModeId::MAIN }
    }

    #[inline(always)]
    pub fn held(&self) -> Held {
        self.mode_state.modes.holder.get()
    }

    /// Whether the next item depends on more than the next match, because emitted tokens wait or a hold is
    /// open. The hot loops run only while this is false.
    #[inline(always)]
    pub fn is_pending(&self) -> bool {
        self.has_emitted() || self.held().is_open()
    }

    /// Whether the end of the input gives no item, and runs no rule.
    #[inline(always)]
    pub fn ends_quietly(&self) -> bool {
        !(C::HAS_EOF_RULES || C::HAS_MODES && self.mode_state.modes.has_outer())
    }

    /// Whether the generated scanner may be shown all the input. It may not while something is pending, nor
    /// while there are doomed paths, which it would walk again.
    #[inline(always)]
    pub fn may_scan(&self) -> bool {
        !self.is_pending() && self.doomed.is_empty()
    }

    /// Whether tokens that an action emitted are due. While a hold is open, they wait for the item that joins
    /// it.
    #[inline(always)]
    pub fn has_emitted(&self) -> bool {
        C::MAY_EMIT && !self.mode_state.queue.is_empty() && !self.held().is_open()
    }

    /// Takes the next emitted token, if one is due.
    #[inline(always)]
    pub fn take_emitted(&mut self) -> Option<Owned> {
        if self.has_emitted() { self.mode_state.queue.pop() } else { None }
    }

    /// Whether the item of `rule` can be made from its span alone, provided that no hold is open. This is also
    /// true of the code for unmatched input.
    #[inline(always)]
    pub fn only_gives_item(&self, rule: RuleId) -> bool {
        rule.0 < C::ITEMS_END || rule.0 == RuleId::unmatched(self.mode()).0
    }
}

impl<C: Scanner, Owned, S: Clone> Engine<C, Owned, S> {
    /// Whether nothing is pending and all the engine's lists are empty, so that `clone_simple` loses nothing.
    #[inline(always)]
    pub fn is_simple(&self) -> bool {
        self.may_scan()
            && self.look_ahead_paths.iter().all(|paths| paths.is_empty())
            && self.parked.is_empty()
            && !self.mode_state.modes.has_outer()
            && self.mode_state.closing.is_empty()
    }

    /// A cheap clone that copies no list. The engine must be [simple](Self::is_simple).
    #[inline(always)]
    pub fn clone_simple(&self) -> Self {
        let mut engine = Engine::<C, Owned, S>::new(self.state.clone());
        if C::HAS_STATE {
            engine.acted_until = self.acted_until;
        }
        if C::HAS_EFFECTS || C::HAS_MODES {
            engine.mode_state.modes.current = self.mode_state.modes.current;
            engine.mode_state.counters = self.mode_state.counters;
        }
        engine
    }
}

impl<C: Scanner, Owned: Clone, S: Clone> Clone for Engine<C, Owned, S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Engine {
            mode_state: ModeState {
                queue: self.mode_state.queue.clone(),
                ..self.mode_state.copy()
            },
            doomed: self.doomed.clone(),
            look_ahead_paths: self.look_ahead_paths.clone(),
            parked: self.parked.clone(),
            state: self.state.clone(),
            acted_until: self.acted_until,
        }
    }
}
