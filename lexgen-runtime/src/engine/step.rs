//! The gate and the careful step, which every way of lexing shares.
//!
//! A way of lexing has a hot loop of its own, in which it finds a match and has it
//! [carried out](Engine::carry_out). That loop runs only while nothing
//! [is pending](Engine::is_pending). All else goes through [`Engine::step`].

use core::ops::Range;

use super::{Engine, Stalled, Step, Window};
use crate::action::{Acted, Context, Rules};
use crate::error::{Error, ErrorKind};
use crate::lexicon::{Lexicon, Scanner};
use crate::modes::{Held, Holder};
use crate::path_list::PathList;
use crate::table::{Ending, Input, Match, NeedInput, RuleId};

pub(crate) type EngineOf<'s, T, S> =
    Engine<<T as Lexicon<'s>>::Scanner, <T as Lexicon<'s>>::Owned, S>;

/// What one careful step came to.
pub(crate) enum Stepped<'s, T: Lexicon<'s>> {
    Item(Step<'s, T>),
    Skipped,
    /// There are no more items.
    End,
    /// What follows the input at hand decides. Only a stream has such input.
    NeedInput,
}

/// The parts of a step that a way of lexing may do differently.
pub(crate) trait Way<'s, T: Rules<'s, S>, S>: Sized {
    /// The match from `start` on, which is inside `input`.
    fn find(
        &mut self,
        engine: &mut EngineOf<'s, T, S>,
        input: Input<'_>,
        start: usize,
    ) -> Result<Match, NeedInput> {
        engine.find(input, start)
    }

    /// Carries out the rule that matched `span`.
    fn apply(
        &mut self,
        engine: &mut EngineOf<'s, T, S>,
        rule: RuleId,
        scene: &Scene<'_, 's, T>,
        span: &mut Range<usize>,
    ) -> Result<Option<Step<'s, T>>, NeedInput> {
        Ok(engine.apply(self, rule, scene, span, None))
    }

    /// Runs the action of a rule.
    #[inline(always)]
    fn act(&mut self, rule: RuleId, lex: &mut Context<'_, 's, T, S>, _: Stalled) -> Acted<'s, T> {
        T::act(rule, lex)
    }
}

/// The way that does nothing differently.
pub(crate) struct Direct;

impl<'s, T: Rules<'s, S>, S> Way<'s, T, S> for Direct {}

/// What an action can see of the input.
pub(crate) struct Scene<'a, 's, T: Lexicon<'s>> {
    pub window: Window<'s, T>,
    pub locating: crate::position::Locating<'a>,
}

impl<C: Scanner, Owned, S> Engine<C, Owned, S> {
    /// The gate: whether the next item depends on more than the next match.
    #[inline(always)]
    pub fn is_pending(&self) -> bool {
        self.has_emitted() || self.held().is_open()
    }

    /// Whether the scanner may be shown all the input. It would repeat a doomed path.
    #[inline(always)]
    pub fn may_scan(&self) -> bool {
        !self.is_pending() && self.doomed.is_empty()
    }

    /// Whether tokens that an action emitted are due. They wait for the item that is being joined.
    #[inline(always)]
    pub fn has_emitted(&self) -> bool {
        C::MAY_EMIT && !self.queue.is_empty() && !self.held().is_open()
    }

    /// Carries out `found`, or whatever comes next from its start on if it is not decided: an
    /// emitted token, the end of the input, or a match. It sets `span` to the bytes of that.
    #[inline]
    pub fn step<'s, T>(
        &mut self,
        way: &mut impl Way<'s, T, S>,
        mut found: Match,
        scene: &Scene<'_, 's, T>,
        ending: Ending,
        span: &mut Range<usize>,
    ) -> Stepped<'s, T>
    where
        T: Rules<'s, S, Scanner = C, Owned = Owned>,
    {
        if !found.is_decided() {
            let (bytes, base) = (scene.window.source.as_ref(), scene.window.base);
            *span = found.start..found.start;
            if let Some(step) = self.emitted() {
                return Stepped::Item(step);
            } else if found.start >= base + bytes.len() && ending == Ending::EndOfInput {
                return self.finish(way, scene, span).map_or(Stepped::End, Stepped::Item);
            } else if found.start >= base + bytes.len() {
                return Stepped::NeedInput;
            }
            match way.find(self, Input { bytes, base, ending }, found.start) {
                Ok(next) => found = next,
                Err(NeedInput) => return Stepped::NeedInput,
            }
        }
        *span = found.start..found.end;
        match way.apply(self, found.rule, scene, span) {
            Ok(step) => step.map_or(Stepped::Skipped, Stepped::Item),
            Err(NeedInput) => Stepped::NeedInput,
        }
    }

    /// The next token that an action emitted.
    #[inline]
    fn emitted<'s, T: Lexicon<'s, Owned = Owned>>(&mut self) -> Option<Step<'s, T>> {
        if !self.has_emitted() {
            return None;
        }
        T::borrowed(self.queue.pop()?).map(Step::Token)
    }

    /// The next item at the end of the input, where the empty `span` is. Each open mode's `eof` rule
    /// runs once, innermost first; a mode that is open several times counts where it first was.
    fn finish<'s, T>(
        &mut self,
        way: &mut impl Way<'s, T, S>,
        scene: &Scene<'_, 's, T>,
        span: &mut Range<usize>,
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
            let step = self.apply(way, rule, scene, span, Some(frame));
            self.modes.restore(modes);
            span.end = offset;
            if step.is_none() {
                span.start = offset;
            }
            let kind = match step.or_else(|| self.emitted()) {
                None => continue,
                Some(Step::Failed(error)) => error.into_kind(),
                Some(Step::Plain(rule)) => {
                    match T::build(rule, scene.window.lexeme(&(offset..offset))) {
                        Ok(_) => return Some(Step::Plain(rule)),
                        Err(kind) => kind,
                    }
                }
                token => return token,
            };
            let span = frame.opened_at.min(span.start)..offset;
            return Some(Step::Failed(Error::new(kind, span, C::TABLES, rule)));
        }
    }
}
