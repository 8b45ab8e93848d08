//! Carries out a rule: its change of mode and its action.

use core::cell::Cell;
use core::ops::Range;

use super::{Engine, Scene, Step, Way};
use crate::action::{Context, Outcome, Reach, Rules};
use crate::error::{Error, ErrorKind};
use crate::lexicon::Scanner;
use crate::modes::{Frame, Held, Holder};
use crate::source::Sealed;
use crate::table::{Kind, RuleId, Transition};

/// What a match gave. An error goes another way: a token that shared a place with one
/// would be copied in pieces that do not fit it, which stalls the processor.
pub(crate) enum Applied<T> {
    Token(T),
    /// The rule's own item, as if it had no effects.
    Plain,
    Nothing,
}

/// How many matches in a row were given back whole, and where.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(2))]
pub(crate) struct Stalls {
    count: u16,
    offset: usize,
}

/// How often matches were given back whole just before this one: with all that `more` held for them,
/// and without. It tells the rounds of a loop apart.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Stalled([u16; 2]);

impl<C: Scanner, Owned, S> Engine<C, Owned, S> {
    /// Whether a rule with effects has been carried out since the last call.
    #[inline(always)]
    pub fn take_effects(&mut self) -> bool {
        C::HAS_EFFECTS && core::mem::take(&mut self.has_had_effects)
    }

    /// [`carry_out`](Self::carry_out), out of line. Returns nothing for a skip.
    #[inline(never)]
    pub fn apply<'s, T>(
        &mut self,
        way: &mut impl Way<'s, T, S>,
        id: RuleId,
        scene: &Scene<'_, 's, T>,
        span: &mut Range<usize>,
        closing: Option<Frame>,
    ) -> Option<Step<'s, T>>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        let mut failure = None;
        self.reach = Reach::Known;
        match self.carry_out(way, id, scene, span, closing, &mut failure) {
            Applied::Token(token) => Some(Step::Token(token)),
            Applied::Plain => Some(Step::Plain(id)),
            Applied::Nothing => failure.map(Step::Failed),
        }
    }

    /// How far the action looked in the last call of [`apply`](Self::apply).
    #[cfg(feature = "alloc")]
    pub fn reach(&self) -> Reach {
        self.reach
    }

    /// Carries out a rule that matched `span`, which a hold may move the start of and an action the
    /// end. A match that is not decided gives nothing, and an error is put in `failure`. `closing`
    /// is the mode whose `eof` rule this is.
    #[inline(always)]
    pub fn carry_out<'s, T>(
        &mut self,
        way: &mut impl Way<'s, T, S>,
        id: RuleId,
        scene: &Scene<'_, 's, T>,
        span: &mut Range<usize>,
        closing: Option<Frame>,
        failure: &mut Option<Error<T::Error>>,
    ) -> Applied<T>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        let (held, own_start) = (self.held(), span.start);
        if self.only_gives_item(id) {
            if !held.is_open() {
                return Applied::Plain;
            }
        } else if !C::HAS_EFFECTS || id.0 < C::SKIPS_END || id.0 == RuleId::UNDECIDED.0 {
            return Applied::Nothing;
        }
        span.start = held.start_for(own_start);
        let applied = self.apply_joined(way, id, scene, span, own_start, closing, failure);
        if Self::HAS_MORE {
            let holds = matches!(applied, Applied::Nothing)
                && failure.is_none()
                && C::TABLES.rule(id).is_some_and(|rule| rule.holds);
            let mut next = Held::new(span, holds);
            if span.start < own_start && span.end == own_start {
                next.stalls = held.stalls.saturating_add(1);
            }
            if holds || span.start < own_start {
                self.modes.holder.set(next);
            } else if held.is_open() {
                self.modes.holder.set(Held::default());
            }
        }
        applied
    }

    /// Whether the item of this rule needs only the span, if no hold is open. Unmatched input has one too.
    #[inline(always)]
    pub fn only_gives_item(&self, id: RuleId) -> bool {
        id.0 < C::ITEMS_END || id.0 == RuleId::unmatched(self.mode()).0
    }

    /// `span` has what was held, and the rule's own match starts at `own_start`.
    #[inline(always)]
    #[expect(clippy::too_many_arguments, reason = "in a struct they would go through memory")]
    fn apply_joined<'s, T>(
        &mut self,
        way: &mut impl Way<'s, T, S>,
        id: RuleId,
        &Scene { ref window, locating }: &Scene<'_, 's, T>,
        span: &mut Range<usize>,
        own_start: usize,
        closing: Option<Frame>,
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
        let (base, stalled) = (window.base, self.stalled(span.start, is_joined));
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
        let applied = match way.act(id, &mut context, stalled) {
            Ok(Outcome::Token(token)) => Applied::Token(token),
            Ok(Outcome::Skip) => Applied::Nothing,
            Err(kind) => fail::<C, T, _>(failure, kind, id, context.span()),
        };
        let (end, fault, reach) = context.finish();
        span.end = end;
        self.reach = reach;
        if floor == end && closing.is_none() && self.goes_in_circles(span, is_joined) {
            let is_boundary = |&end: &usize| window.source.is_boundary(end - window.base);
            span.end = (end + 1..=end + 4).find(is_boundary).unwrap_or(end + 1);
            return fail::<C, T, _>(failure, ErrorKind::NoProgress, id, span.clone());
        }
        match fault {
            Some(fault) => fail::<C, T, _>(failure, fault.kind(), id, span.clone()),
            None => applied,
        }
    }

    #[inline(always)]
    fn stalled(&self, start: usize, is_joined: bool) -> Stalled {
        let Stalls { count, offset } = self.stalls;
        Stalled([
            if offset == start { count } else { 0 },
            if is_joined { self.held().stalls } else { 0 },
        ])
    }

    /// Notes a match that was given back whole, which left `span`. That is useful only to try
    /// another mode, so more of them than it takes to empty the stack and visit every mode is a loop.
    /// Those at the end of a hold are counted apart, or the two kinds could hide each other.
    #[inline]
    fn goes_in_circles(&mut self, span: &Range<usize>, is_joined: bool) -> bool {
        let Stalled([all, own]) = self.stalled(span.start, is_joined);
        if span.is_empty() {
            self.stalls = Stalls { count: all.saturating_add(1), offset: span.start };
        }
        let count = usize::from(if span.is_empty() { all } else { own }) + 1;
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
