//! What happens between a match and an item: modes, actions and the end of the input.
//!
//! Slices, `tokenize` and streams find matches in their own ways and share all of this.

mod action;
mod context;
mod find;
mod inference;
mod lexicon;
mod modes;
mod payload;
mod queue;
mod units;
mod window;

use core::ops::Range;

pub use action::{ActionResult, AsCustom, AsReason, Outcome, Returned};
pub use context::Context;
pub(crate) use context::Reach;
#[cfg(feature = "alloc")]
pub(crate) use find::grammar;
pub(crate) use find::{scan, shortcut};
pub use inference::NoGuess;
#[cfg(feature = "alloc")]
pub use lexicon::Replay;
pub use lexicon::{Lexicon, NoActions, Rules, Scanner, WithActions};
pub(crate) use modes::{Frame, Modes};
pub use payload::{IntoCustom, IntoName, IntoReason, Lexeme, parse};
use queue::Queue;
pub use units::{pick, suits_table};
pub(crate) use window::Window;

use crate::error::{Error, ErrorKind};
use crate::inline_list::Capacity;
use crate::source::Sealed;
use crate::table::{DoomedPath, Kind, ModeId, RuleId};

/// A token or an error.
pub(crate) type Item<'s, T> = Result<T, Error<<T as Lexicon<'s>>::Error>>;

/// All that a lexer carries from one match to the next, other than its place in the input.
///
/// It borrows no input, so that a stream can refill its buffer.
pub(crate) struct Engine<C: Scanner, Owned, S> {
    pub modes: Modes<C::ModeDepth>,
    pub doomed: <C::DoomedPaths as Capacity>::List<DoomedPath>,
    pub queue: Queue<Owned>,
    pub state: S,
    stalls: Stalls,
    /// How many open modes, from the innermost, have been told of the end of the input.
    closed_modes: usize,
    /// How far the last action looked. Streams reset it and read it.
    pub reach: Reach,
}

/// How many matches in a row were given back whole, and where.
#[derive(Clone, Copy, Default)]
struct Stalls {
    count: usize,
    offset: usize,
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
            queue: Queue::new(),
            state,
            stalls: Stalls::default(),
            closed_modes: 0,
            reach: Reach::Known,
        }
    }

    #[inline(always)]
    pub fn mode(&self) -> ModeId {
        if C::HAS_MODES { self.modes.current.mode } else { ModeId::MAIN }
    }

    /// Forgets everything but the user's state and the doomed paths, which hold anywhere.
    pub fn restart(&mut self, modes: Modes<C::ModeDepth>) {
        self.modes = modes;
        self.queue = Queue::new();
        self.stalls = Stalls::default();
        self.closed_modes = 0;
    }

    /// Carries out a rule that matched `span`, which an action may move the end of. Returns
    /// nothing for a skip.
    #[inline(always)]
    pub fn apply<'s, T>(
        &mut self,
        id: RuleId,
        window: &Window<'s, T>,
        span: &mut Range<usize>,
    ) -> Option<Step<'s, T>>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        if id.0 < C::ITEMS_END {
            Some(Step::Plain(id))
        } else if id.0 < C::SKIPS_END {
            None
        } else if C::HAS_EFFECTS {
            self.apply_in_mode(id, window, span, None)
        } else {
            Some(Step::Plain(id))
        }
    }

    /// [`apply`](Self::apply), without another copy of the actions in the caller.
    #[inline(never)]
    pub fn apply_rarely<'s, T>(
        &mut self,
        id: RuleId,
        window: &Window<'s, T>,
        span: &mut Range<usize>,
    ) -> Option<Step<'s, T>>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        self.apply(id, window, span)
    }

    /// [`apply`](Self::apply), but undone if the action turns out to depend on more input than
    /// `window` has. The queue must be empty, and the user's state is not restored.
    #[cfg(feature = "alloc")]
    pub fn try_apply<'s, T>(
        &mut self,
        id: RuleId,
        window: &Window<'s, T>,
        span: &mut Range<usize>,
    ) -> Result<Option<Step<'s, T>>, crate::table::NeedInput>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        let (modes, stalls) = (self.modes.clone(), self.stalls);
        let step = self.apply_rarely(id, window, span);
        if self.reach == Reach::Known {
            return Ok(step);
        }
        self.modes = modes;
        self.stalls = stalls;
        self.queue = Queue::new();
        Err(crate::table::NeedInput)
    }

    /// The next token that an action emitted.
    #[inline]
    pub fn emitted<'s, T: Lexicon<'s, Owned = Owned>>(&mut self) -> Option<Step<'s, T>> {
        T::borrowed(self.queue.pop()?).map(Step::Token)
    }

    /// The next item at the end of the input, which is at `offset`. Each open mode's `eof` rule
    /// runs once, innermost first; a mode that is open several times counts where it first was.
    pub fn finish<'s, T>(&mut self, window: &Window<'s, T>, offset: usize) -> Option<Step<'s, T>>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        if !C::HAS_EFFECTS {
            return None;
        }
        loop {
            let frame = self.modes.frames().rev().nth(self.closed_modes)?;
            self.closed_modes += 1;
            let is_outermost = self
                .modes
                .frames()
                .rev()
                .skip(self.closed_modes)
                .all(|outer| outer.mode != frame.mode);
            let Some(rule) = C::TABLES.mode(frame.mode).eof.filter(|_| is_outermost) else {
                continue;
            };
            // The stack stays as the input left it, for editors and so that this loop ends.
            let modes = self.modes.clone();
            let step = self.apply_in_mode(rule, window, &mut (offset..offset), Some(frame));
            self.modes = modes;
            let kind = match step.or_else(|| self.emitted()) {
                None => continue,
                Some(Step::Failed(error)) => error.into_kind(),
                Some(Step::Plain(rule)) => match T::build(rule, window.lexeme(&(offset..offset))) {
                    Ok(_) => return Some(Step::Plain(rule)),
                    Err(kind) => kind,
                },
                token => return token,
            };
            let span = frame.opened_at.min(offset)..offset;
            return Some(Step::Failed(Error::new(kind, span, C::TABLES, rule)));
        }
    }

    /// `closing` is the mode whose `eof` rule this is.
    #[inline(always)]
    fn apply_in_mode<'s, T>(
        &mut self,
        id: RuleId,
        window: &Window<'s, T>,
        span: &mut Range<usize>,
        closing: Option<Frame>,
    ) -> Option<Step<'s, T>>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        let Some(rule) = C::TABLES.rule(id) else { return Some(Step::Plain(id)) };
        let opened_at = closing.unwrap_or(self.modes.current).opened_at;
        let changed =
            if C::HAS_MODES { self.modes.apply(rule.transition, span.start) } else { Ok(()) };
        let result = match (changed, rule.kind) {
            (Err(fault), _) => Err(fault),
            (Ok(()), Kind::Item) => return Some(Step::Plain(id)),
            (Ok(()), Kind::Skip) => return None,
            (Ok(()), Kind::Action | Kind::ReadingAction) => {
                let reads_on = rule.kind == Kind::ReadingAction;
                let mut context = Context::new(self, window, span.clone(), opened_at, reads_on);
                let outcome = T::act(id, &mut context);
                let (end, fault, reach) = context.finish();
                span.end = end;
                self.reach = reach;
                if span.start == span.end && closing.is_none() && self.stalls_at(span.start) {
                    span.end += 1;
                    while !window.source.is_boundary(span.end - window.base) {
                        span.end += 1;
                    }
                    Err(ErrorKind::NoProgress)
                } else {
                    fault.map_or(outcome, Err)
                }
            }
        };
        match result {
            Ok(Outcome::Token(token)) => Some(Step::Token(token)),
            Ok(Outcome::Skip) => None,
            Err(kind) => Some(Step::Failed(Error::new(kind, span.clone(), C::TABLES, id))),
        }
    }

    /// Notes a match that was given back whole. That is useful only to try another mode, so more
    /// of them than it takes to empty the stack and visit every mode is a loop.
    #[cold]
    fn stalls_at(&mut self, offset: usize) -> bool {
        let count = if self.stalls.offset == offset { self.stalls.count + 1 } else { 1 };
        self.stalls = Stalls { count, offset };
        count >= C::TABLES.modes.len() + self.modes.max_depth()
    }
}

impl<C: Scanner, Owned, S: Clone> Engine<C, Owned, S> {
    /// Whether its lists are all empty.
    #[inline(always)]
    pub fn is_simple(&self) -> bool {
        self.doomed.is_empty()
            && self.modes.outer().is_empty()
            && (!C::HAS_EFFECTS || self.queue.is_empty())
    }

    /// A clone, if it [`is_simple`](Self::is_simple).
    #[inline(always)]
    pub fn clone_simple(&self) -> Self {
        let mut modes = Modes::new();
        if C::HAS_MODES {
            modes.current = self.modes.current;
        }
        let (doomed, queue, state) = (Default::default(), Queue::new(), self.state.clone());
        Engine { modes, doomed, queue, state, ..*self }
    }
}

impl<C: Scanner, Owned: Clone, S: Clone> Clone for Engine<C, Owned, S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Engine {
            modes: self.modes.clone(),
            doomed: self.doomed.clone(),
            queue: self.queue.clone(),
            state: self.state.clone(),
            ..*self
        }
    }
}
