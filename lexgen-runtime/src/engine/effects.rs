//! Carries out a rule: its change of mode and its action.

use core::cell::Cell;
use core::ops::Range;

use super::{Engine, Step, Window};
use crate::action::{Context, Outcome, Reach, Rules};
use crate::error::{Error, ErrorKind};
use crate::lexicon::Scanner;
use crate::modes::{Frame, Held, Holder};
use crate::position::Locating;
use crate::source::Sealed;
use crate::table::{Kind, ModeId, RuleId, Transition};

/// What a rule with effects gave. An error goes another way: a token that shared a place with one
/// would be copied in pieces that do not fit it, which stalls the processor.
pub(crate) enum Applied<T> {
    Token(T),
    /// The rule's own item, as if it had no effects.
    Plain,
    Nothing,
}

/// What a match asks of the engine, if no hold is open. Every way of lexing goes by this.
pub(crate) enum Duty {
    /// An item that needs only the rule and the span. Unmatched input has one too.
    Item,
    /// It is a plain skip, or undecided.
    Nothing,
    Effects,
}

impl Duty {
    #[inline(always)]
    pub fn of<C: Scanner>(rule: RuleId, mode: ModeId) -> Duty {
        if rule.0 < C::ITEMS_END || rule.0 == RuleId::unmatched(mode).0 {
            Duty::Item
        } else if !C::HAS_EFFECTS || rule.0 < C::SKIPS_END || rule.0 == RuleId::UNDECIDED.0 {
            Duty::Nothing
        } else {
            Duty::Effects
        }
    }
}

/// How many matches in a row were given back whole, and where.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(2))]
pub(crate) struct Stalls {
    count: u16,
    offset: usize,
}

impl Stalls {
    #[inline]
    pub fn count_at(self, offset: usize) -> usize {
        if self.offset == offset { self.count.into() } else { 0 }
    }
}

impl<C: Scanner, Owned, S> Engine<C, Owned, S> {
    /// Carries out a rule that matched `span`, which a hold may move the start of and an action the
    /// end. Returns nothing for a skip. `closing` is the mode whose `eof` rule this is.
    #[inline(never)]
    pub fn apply<'s, T>(
        &mut self,
        id: RuleId,
        window: &Window<'s, T>,
        span: &mut Range<usize>,
        closing: Option<Frame>,
        locating: Locating<'_>,
    ) -> Option<Step<'s, T>>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        match Duty::of::<C>(id, self.mode()) {
            Duty::Nothing => return None,
            Duty::Item if !self.held().is_open() => return Some(Step::Plain(id)),
            Duty::Item | Duty::Effects => {}
        }
        let mut failure = None;
        match self.apply_effects(id, window, span, closing, locating, &mut failure) {
            Applied::Token(token) => Some(Step::Token(token)),
            Applied::Plain => Some(Step::Plain(id)),
            Applied::Nothing => failure.map(Step::Failed),
        }
    }

    /// [`apply`](Self::apply), but undone if the action turns out to depend on more input than
    /// `window` has. The queue must be empty, and the user's state is not restored.
    #[cfg(feature = "alloc")]
    pub fn try_apply<'s, T>(
        &mut self,
        id: RuleId,
        window: &Window<'s, T>,
        span: &mut Range<usize>,
        locating: Locating<'_>,
    ) -> Result<Option<Step<'s, T>>, crate::table::NeedInput>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        let (modes, stalls) = (self.modes.clone(), self.stalls);
        let step = self.apply(id, window, span, None, locating);
        if self.reach == Reach::Known {
            return Ok(step);
        }
        self.modes = modes;
        self.stalls = stalls;
        self.queue = crate::action::Queue::new();
        Err(crate::table::NeedInput)
    }

    /// [`apply`](Self::apply) for a rule with effects, inline. An error is put in `failure`.
    #[inline(always)]
    pub fn apply_effects<'s, T>(
        &mut self,
        id: RuleId,
        window: &Window<'s, T>,
        span: &mut Range<usize>,
        closing: Option<Frame>,
        locating: Locating<'_>,
        failure: &mut Option<Error<T::Error>>,
    ) -> Applied<T>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        if !Self::HAS_MORE {
            return self.apply_joined(id, window, span, span.start, closing, locating, failure);
        }
        let (held, own_start) = (self.held(), span.start);
        span.start = held.start_for(own_start);
        let applied = self.apply_joined(id, window, span, own_start, closing, locating, failure);
        let holds = matches!(applied, Applied::Nothing)
            && failure.is_none()
            && C::TABLES.rule(id).is_some_and(|rule| rule.holds);
        if holds || span.start < own_start {
            self.modes.holder.set(Held::new(span, holds));
        } else if held.is_open() {
            self.modes.holder.set(Held::default());
        }
        applied
    }

    /// `span` has what was held, and the rule's own match starts at `own_start`.
    #[inline(always)]
    #[expect(clippy::too_many_arguments, reason = "in a struct they would go through memory")]
    fn apply_joined<'s, T>(
        &mut self,
        id: RuleId,
        window: &Window<'s, T>,
        span: &mut Range<usize>,
        own_start: usize,
        closing: Option<Frame>,
        locating: Locating<'_>,
        failure: &mut Option<Error<T::Error>>,
    ) -> Applied<T>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        let is_joined = Self::HAS_MORE && span.start < own_start;
        let Some(rule) = C::TABLES.rule(id) else {
            if !is_joined {
                return Applied::Plain;
            }
            let error = Error::new(ErrorKind::NoMatch, span.clone(), C::TABLES, id);
            *failure = Some(error.attempted_from(own_start));
            return Applied::Nothing;
        };
        // With `more`, rules without effects come this way too.
        let is_calm = Self::HAS_MORE
            && matches!((rule.kind, rule.transition), (Kind::Item | Kind::Skip, Transition::Stay))
            && !rule.holds
            && closing.is_none();
        if !is_calm {
            self.has_had_effects = true;
        }
        let opened_at = closing.unwrap_or(self.modes.current).opened_at;
        if C::HAS_MODES {
            if let Err(fault) = self.modes.apply(rule.transition, span.start) {
                return fail::<C, T, _>(failure, fault.kind(), id, span.clone());
            }
        }
        match rule.kind {
            // Without modes, an action is the only effect that a match can have.
            _ if !C::HAS_MODES && !Self::HAS_MORE && closing.is_none() => {}
            Kind::Item if is_joined && rule.has_captures => {
                return match T::build(id, window.lexeme(&(own_start..span.end))) {
                    Ok(token) => Applied::Token(token),
                    Err(kind) => fail::<C, T, _>(failure, kind, id, span.clone()),
                };
            }
            Kind::Item => return Applied::Plain,
            Kind::Skip => return Applied::Nothing,
            Kind::Action | Kind::ReadingAction => {}
        }
        let reads_on = rule.kind == Kind::ReadingAction;
        // Giving back what is held, only to hold it again, could go on for ever.
        let floor = if Self::HAS_MORE && rule.holds { own_start } else { span.start };
        let base = window.base;
        let mut context = Context {
            state: &mut self.state,
            source: window.source,
            base,
            horizon: if reads_on { window.source.as_ref().len() } else { span.end - base },
            span: span.start - base..span.end - base,
            own_start: own_start - base,
            floor: floor - base,
            locating,
            opened_at,
            modes: &mut self.modes,
            queue: &mut self.queue,
            fault: None,
            reach: Cell::new(Reach::Known),
        };
        let applied = match T::act(id, &mut context) {
            Ok(Outcome::Token(token)) => Applied::Token(token),
            Ok(Outcome::Skip) => Applied::Nothing,
            Err(kind) => fail::<C, T, _>(failure, kind, id, context.span()),
        };
        let (end, fault, reach) = context.finish();
        span.end = end;
        self.reach = reach;
        if floor == end && closing.is_none() && self.stalls_at(end) {
            let is_boundary = |&end: &usize| window.source.is_boundary(end - window.base);
            span.end = (end + 1..=end + 4).find(is_boundary).unwrap_or(end + 1);
            return fail::<C, T, _>(failure, ErrorKind::NoProgress, id, span.clone());
        }
        match fault {
            Some(fault) => fail::<C, T, _>(failure, fault.kind(), id, span.clone()),
            None => applied,
        }
    }

    /// Notes a match that was given back whole. That is useful only to try another mode, so more
    /// of them than it takes to empty the stack and visit every mode is a loop.
    #[inline]
    fn stalls_at(&mut self, offset: usize) -> bool {
        let count = self.stalls.count_at(offset) + 1;
        self.stalls = Stalls { count: count.try_into().unwrap_or(u16::MAX), offset };
        count >= C::TABLES.modes.len() + self.modes.max_depth()
    }
}

#[inline(always)]
fn fail<C: Scanner, T, E>(
    failure: &mut Option<Error<E>>,
    kind: ErrorKind<E>,
    rule: RuleId,
    span: Range<usize>,
) -> Applied<T> {
    *failure = Some(Error::new(kind, span, C::TABLES, rule));
    Applied::Nothing
}
