//! What happens between a match and an item: modes, actions and the end of the input.
//!
//! Slices, `tokenize` and streams find matches in their own ways and share all of this.

#[cfg(feature = "alloc")]
mod course;
mod effects;
mod find;
mod parking;
#[cfg(feature = "alloc")]
mod replay;
mod window;

#[cfg(feature = "alloc")]
pub(crate) use course::Course;
pub(crate) use effects::{Applied, Duty, Stalls};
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
pub(crate) use window::Window;

use core::ops::Range;

use crate::action::{Queue, Reach, Rules};
use crate::error::{Error, ErrorKind, Fault};
use crate::lexicon::{Lexicon, Scanner};
use crate::modes::{Depth, Frame, Held, Holder, Modes};
use crate::path_list::{PathList, Room};
use crate::position::Locating;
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
    pub stalls: Stalls,
    /// How many open modes, from the innermost, have been told of the end of the input.
    closed_modes: u16,
    has_run_eof_rule: bool,
    /// How far the last action looked. Streams reset it and read it.
    pub reach: Reach,
    /// A rule with effects has been carried out. `peek` resets it.
    pub has_had_effects: bool,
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

    /// Whether tokens that an action emitted are due. They wait for the item that is being joined.
    #[inline(always)]
    pub fn has_emitted(&self) -> bool {
        C::MAY_EMIT && !self.queue.is_empty() && !self.held().is_open()
    }

    /// Whether the next item depends on more than the next match.
    #[inline(always)]
    pub fn needs_care(&self) -> bool {
        self.has_emitted() || self.held().is_open()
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

    /// The next token that an action emitted.
    #[inline]
    pub fn emitted<'s, T: Lexicon<'s, Owned = Owned>>(&mut self) -> Option<Step<'s, T>> {
        if !self.has_emitted() {
            return None;
        }
        T::borrowed(self.queue.pop()?).map(Step::Token)
    }

    /// The next item at the end of the input, where the empty `span` is. Each open mode's `eof` rule
    /// runs once, innermost first; a mode that is open several times counts where it first was.
    pub fn finish<'s, T>(
        &mut self,
        window: &Window<'s, T>,
        span: &mut Range<usize>,
        locating: Locating<'_>,
    ) -> Option<Step<'s, T>>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        self.finish_by(window, span, |engine, rule, span, closing| {
            engine.apply(rule, window, span, closing, locating)
        })
    }

    /// [`finish`](Self::finish) with another function for [`apply`](Self::apply).
    pub fn finish_by<'s, T>(
        &mut self,
        window: &Window<'s, T>,
        span: &mut Range<usize>,
        mut apply: impl FnMut(
            &mut Self,
            RuleId,
            &mut Range<usize>,
            Option<Frame>,
        ) -> Option<Step<'s, T>>,
    ) -> Option<Step<'s, T>>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        if !C::HAS_EOF_RULES {
            return None;
        }
        let offset = span.end;
        loop {
            span.start = offset;
            let Some(frame) = self.modes.frames().rev().nth(self.closed_modes as usize) else {
                span.start = self.held().start_for(offset);
                if self.held().is_open() {
                    self.modes.holder.set(Held::new(span, false));
                }
                let error = || Error::of_call(ErrorKind::Unterminated, span.clone(), C::TABLES);
                return (span.start < offset).then(error).map(Step::Failed);
            };
            self.closed_modes += 1;
            let is_outermost = self
                .modes
                .frames()
                .rev()
                .skip(self.closed_modes as usize)
                .all(|outer| outer.mode != frame.mode);
            let Some(rule) = C::TABLES.mode(frame.mode).eof.filter(|_| is_outermost) else {
                continue;
            };
            self.has_run_eof_rule = true;
            // The stack stays as the input left it, for editors and so that this loop ends.
            let modes = self.modes.clone();
            let step = apply(self, rule, span, Some(frame));
            self.modes.restore(modes);
            span.end = offset;
            if step.is_none() {
                span.start = offset;
            }
            let kind = match step.or_else(|| self.emitted()) {
                None => continue,
                Some(Step::Failed(error)) => error.into_kind(),
                Some(Step::Plain(rule)) => match T::build(rule, window.lexeme(&(offset..offset))) {
                    Ok(_) => return Some(Step::Plain(rule)),
                    Err(kind) => kind,
                },
                token => return token,
            };
            let span = frame.opened_at.min(span.start)..offset;
            return Some(Step::Failed(Error::new(kind, span, C::TABLES, rule)));
        }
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
            && !self.needs_care()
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
