//! Carries out the rule of a match: its change of mode, its action, and what `more` holds.
//!
//! The hot paths of `Lexer` and `Cursor` call these methods of `Driver` inline. The careful step and the `eof`
//! rules go through `Driver::apply`.

use core::cell::Cell;
use core::ops::Range;

use super::mode_state::ModeState;
use super::{Driver, RawItem, Stepped, Way};
use crate::action::{Context, Outcome, ReadPastMatch, Rules};
use crate::error::{Error, ErrorKind};
use crate::lexicon::{Lexicon, Scanner};
use crate::modes::{Depth, Frame, Held, Holder};
use crate::source::Sealed;
use crate::table::{Match, RuleId, RuleKind, Transition};

/// How many modes actions may open without moving on.
const STALLED_NESTING: usize = 64;

/// What carrying out a match gave. An error goes separately, in a `Failure`.
pub(crate) enum Applied<T> {
    Token(T),
    /// The rule's own item, as if it had no effects.
    Plain,
    /// No token: the match was skipped, held or undecided, or it failed.
    Nothing,
}

/// The out-parameter for an error. If an error shared a place with a token, the token would be copied in pieces
/// that do not fit it, which stalls the processor.
type Failure<'s, T> = Option<Error<<T as Lexicon<'s>>::Error>>;

impl<'s, T: Rules<'s, S>, S, W: Way<'s, T, S>> Driver<'_, 's, T, S, W> {
    const HAS_MORE: bool = <<T::Scanner as Scanner>::ModeDepth as Depth>::Holder::EXISTS;
    const MAX_DEPTH: usize = <T::Scanner as Scanner>::ModeDepth::MAX_DEPTH;

    /// [`carry_out`](Self::carry_out), out of line.
    #[inline(never)]
    pub fn apply(&mut self, found: Match, closing: Option<Frame>) -> Stepped<'s, T> {
        let mut failure = None;
        match self.carry_out(found, closing, &mut failure) {
            Applied::Token(token) => Stepped::Item(RawItem::Token(token)),
            Applied::Plain => Stepped::Item(RawItem::Plain(found.rule)),
            Applied::Nothing => {
                failure.map(RawItem::Failed).map_or(Stepped::Skipped, Stepped::Item)
            }
        }
    }

    /// Carries out a match, and sets `self.span`. A hold may move the span's start, and an action its end. An
    /// undecided match gives nothing. If the rule is an `eof` rule, `closing` is its mode.
    #[inline(always)]
    pub fn carry_out(
        &mut self,
        found: Match,
        closing: Option<Frame>,
        failure: &mut Failure<'s, T>,
    ) -> Applied<T> {
        self.span = found.start..found.end;
        if self.engine.only_gives_item(found.rule) {
            if !self.engine.held().is_open() {
                return Applied::Plain;
            }
        } else if !T::Scanner::HAS_EFFECTS
            || found.rule.0 < T::Scanner::SKIPS_END
            || !found.is_decided()
        {
            return Applied::Nothing;
        }
        self.carry_out_effects(found, closing, failure)
    }

    /// The part of [`carry_out`](Self::carry_out) for a match that has effects, or that may join a hold.
    #[inline(always)]
    pub fn carry_out_effects(
        &mut self,
        found: Match,
        closing: Option<Frame>,
        failure: &mut Failure<'s, T>,
    ) -> Applied<T> {
        let held = self.engine.held();
        self.span = held.start_for(found.start)..found.end;
        let depth = if T::Scanner::HAS_MODES { self.engine.mode_state.modes.depth() } else { 0 };
        let applied = self.apply_joined(found, closing, depth, failure);
        if Self::HAS_MORE {
            let holds = matches!(applied, Applied::Nothing)
                && failure.is_none()
                && T::Scanner::TABLES.rule(found.rule).is_some_and(|rule| rule.is_more);
            let (mut next, is_joined) =
                (Held::new(&self.span, holds), self.span.start < found.start);
            if is_joined && self.span.end == found.start {
                next.stalls =
                    held.stalls.saturating_add(stall(self.engine.mode_state.modes.depth(), depth));
            }
            if holds || is_joined {
                self.engine.mode_state.modes.holder.set(next);
            } else if held.is_open() {
                self.engine.mode_state.modes.holder.set(Held::default());
            }
        }
        applied
    }

    /// Changes the mode and runs the action. `self.span` already includes what was held, `found` is the rule's
    /// own match, and `depth` is the depth of the modes before it.
    #[inline(always)]
    fn apply_joined(
        &mut self,
        found: Match,
        closing: Option<Frame>,
        depth: usize,
        failure: &mut Failure<'s, T>,
    ) -> Applied<T> {
        let (Match { rule: id, start: own_start, .. }, tables) = (found, T::Scanner::TABLES);
        let (span, window, held) = (&mut self.span, &self.window, self.engine.held());
        let ModeState { modes, queue, counters, effects, .. } = &mut self.engine.mode_state;
        let is_joined = Self::HAS_MORE && span.start < own_start;
        let Some(rule) = tables.rule(id) else {
            if !is_joined {
                return Applied::Plain;
            }
            let error = Error::new(ErrorKind::NoMatch, span.clone(), tables, id);
            *failure = Some(error.attempted_from(own_start));
            return Applied::Nothing;
        };
        // With `more`, rules without effects come this way too.
        let is_calm = Self::HAS_MORE
            && matches!(
                (rule.kind, rule.transition),
                (RuleKind::Item | RuleKind::Skip, Transition::Stay)
            )
            && !rule.is_more
            && closing.is_none();
        if !is_calm {
            effects.any = true;
        }
        let opened_at = closing.unwrap_or(modes.current).opened_at;
        // An error at the end of the input reaches back to where its mode was entered.
        let at_fault = |span: &Range<usize>| match closing {
            Some(_) => opened_at.min(span.start)..found.end,
            None => span.clone(),
        };
        if T::Scanner::HAS_MODES && !matches!(rule.transition, Transition::Stay) {
            if let Err(fault) = modes.apply(rule.transition, span.start, Some(span.len())) {
                return fail(failure, fault.kind(), id, at_fault(span));
            }
        }
        match rule.kind {
            // Without modes, an action is the only effect that a match can have.
            _ if !T::Scanner::HAS_MODES && !Self::HAS_MORE && closing.is_none() => {}
            RuleKind::Item if is_joined && rule.has_captures => {
                return match T::build(id, window.lexeme(&(own_start..span.end))) {
                    Ok(token) => Applied::Token(token),
                    Err(kind) => fail(failure, kind, id, span.clone()),
                };
            }
            RuleKind::Item => return Applied::Plain,
            RuleKind::Skip => return Applied::Nothing,
            RuleKind::Action | RuleKind::TriedAction | RuleKind::WaitingAction => {}
        }
        // What an action that does not wait could see past its match would depend on the chunks.
        let is_confined = W::IS_STREAM && rule.kind == RuleKind::Action && closing.is_none();
        let base = window.base;
        // Giving back what is held, only to hold it again, could go on for ever.
        let floor = if Self::HAS_MORE && rule.is_more { own_start } else { span.start };
        let own = if is_joined { held.stalls } else { 0 };
        effects.action = true;
        let mut context = Context {
            state: &mut self.engine.state,
            source: window.source,
            base,
            horizon: if is_confined { span.end - base } else { window.source.as_ref().len() },
            span: span.start - base..span.end - base,
            own_start: own_start - base,
            floor: floor - base,
            locating: self.locating,
            opened_at,
            modes,
            queue,
            fault: None,
            blamed: None,
            reach: Cell::new(ReadPastMatch::NONE),
        };
        let applied = match T::act(id, &mut context) {
            Ok(Outcome::Token(token)) => Applied::Token(token),
            Ok(Outcome::Skip) => Applied::Nothing,
            Err(kind) => fail(
                failure,
                kind,
                id,
                context.blamed.map_or(at_fault(&context.span()), |(start, end)| start..end),
            ),
        };
        let (end, fault) = (context.span().end, context.fault);
        (span.end, self.reach) = (end, context.reach.get());
        if T::Scanner::HAS_STATE {
            self.engine.acted_until = end;
        }
        // Giving a whole match back is useful only to try another mode. Doing so more often than it takes to
        // visit every mode, with some nesting, is a loop. Stalls that keep a hold (`own`) and those that give
        // everything back (`all`) have a count each, since with one count they could hide each other.
        if floor == end && closing.is_none() {
            let all = if counters.stalled_at == end { counters.stalls } else { 0 };
            let stalls = if end > span.start { own } else { all }
                .saturating_add(stall(modes.depth(), depth));
            if end == span.start {
                (counters.stalls, counters.stalled_at) = (stalls, end);
            }
            if usize::from(stalls) >= tables.modes.len() + Self::MAX_DEPTH.min(STALLED_NESTING) {
                let is_boundary = |&end: &usize| window.source.is_boundary(end - base);
                span.end = (end + 1..=end + 4).find(is_boundary).unwrap_or(end + 1);
                return fail(failure, ErrorKind::NoProgress, id, span.clone());
            }
        }
        match fault {
            _ if is_confined && self.reach != ReadPastMatch::NONE => {
                fail(failure, ErrorKind::ReadsOn, id, span.clone())
            }
            Some(fault) => fail(failure, fault.kind(), id, at_fault(span)),
            None => applied,
        }
    }
}

/// What a match that was given back whole adds to the count of stalls. A match that closes a mode adds nothing,
/// so that a stack of any depth can be emptied.
#[inline(always)]
fn stall(depth: usize, depth_before: usize) -> u16 {
    u16::from(depth >= depth_before)
}

#[inline(always)]
fn fail<'s, T: Lexicon<'s>>(
    failure: &mut Failure<'s, T>,
    kind: ErrorKind<T::Error>,
    rule: RuleId,
    span: Range<usize>,
) -> Applied<T> {
    *failure = Some(Error::new(kind, span, T::Scanner::TABLES, rule));
    Applied::Nothing
}
