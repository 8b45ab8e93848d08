//! Finds the next item. The scanner is one function that all callers share, and it answers in
//! registers. Only the making of the commonest items is inlined; all others come through `ahead`.

use core::ops::Range;

use super::Lexer;
use crate::engine::{Item, Lexicon, Rules, Scanner, Step, Window, scan, shortcut};
use crate::table::{Ending, Input, Match, RuleId};

/// What one match came to.
enum Stepped<'s, T: Lexicon<'s>> {
    Step(Step<'s, T>),
    Skipped,
    End,
}

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    #[inline(always)]
    pub(crate) fn window(&self) -> Window<'s, T> {
        Window { source: self.source, base: 0 }
    }

    #[inline(always)]
    pub(crate) fn ask_scanner(&self) -> Match {
        let (input, mode) = (self.scanned, self.engine.mode());
        let single = shortcut::<T::Scanner>(input, self.span.end, mode);
        if single.rule.0 == RuleId::UNDECIDED.0 {
            scan::<T::Scanner>(input, single.start, mode)
        } else {
            single
        }
    }

    #[inline(always)]
    pub(super) fn next_item(&mut self) -> Option<Item<'s, T>> {
        if !self.ahead.is_peeked {
            let Match { rule, start, end } = self.ask_scanner();
            self.span = start..end;
            if let Some(token) = self.window().cheap(rule, start..end) {
                return Some(Ok(token));
            } else if rule.0 == RuleId::unmatched(self.engine.mode()).0 {
                return Some(self.window().unmatched(rule, start..end));
            } else if !T::Scanner::HAS_EFFECTS && start >= self.source.as_ref().len() {
                return None;
            }
            self.fill_ahead(rule);
        } else {
            self.ahead.is_peeked = false;
            self.span = self.ahead.span();
        }
        self.ahead.take()
    }

    /// Puts the next item in `ahead`, which is empty, and leaves the span alone.
    #[inline]
    pub(super) fn look_ahead(&mut self) {
        let Match { rule, start, end } = self.ask_scanner();
        if let Some(token) = self.window().cheap(rule, start..end) {
            self.ahead.put(Ok(token));
            self.ahead.found = Match { rule, start, end };
            if T::Scanner::HAS_MODES {
                self.ahead.modes_before.forget();
            }
        } else {
            self.look_ahead_from(rule, start..end);
        }
        self.ahead.is_peeked = true;
    }

    #[inline(never)]
    fn look_ahead_from(&mut self, rule: RuleId, span: Range<usize>) {
        if T::Scanner::HAS_MODES {
            self.ahead.modes_before.remember(&self.engine.modes);
        }
        let span_before = core::mem::replace(&mut self.span, span);
        self.fill_ahead(rule);
        self.ahead.found.start = self.span.start;
        self.ahead.found.end = self.span.end;
        self.span = span_before;
    }

    /// Puts the next item in `ahead`, which is empty, given that `rule` was found at `span`.
    #[inline(never)]
    fn fill_ahead(&mut self, rule: RuleId) {
        self.ahead.found.rule = RuleId::UNDECIDED;
        let Some(step) = self.step_from(rule, Ending::EndOfInput) else { return };
        if let Step::Plain(rule) = step {
            self.ahead.found.rule = rule;
        }
        self.ahead.put(self.window().item(step, self.span()));
    }

    /// Moves to the next item, given that the scanner found `rule` at `span`.
    #[inline(always)]
    pub(crate) fn step_from(&mut self, mut rule: RuleId, ending: Ending) -> Option<Step<'s, T>> {
        loop {
            if rule == RuleId::UNDECIDED {
                match self.detour(ending) {
                    Stepped::Step(step) => return Some(step),
                    Stepped::Skipped => {}
                    Stepped::End => return None,
                }
            } else if let Some(step) = self.apply(rule) {
                return Some(step);
            }
            let found = self.ask_scanner();
            self.span = found.start..found.end;
            rule = found.rule;
        }
    }

    /// Carries out `rule`, which was found at `span`. Returns nothing for a skip.
    #[inline(always)]
    pub(crate) fn apply(&mut self, rule: RuleId) -> Option<Step<'s, T>> {
        let step = self.engine.apply(rule, &self.window(), &mut self.span);
        if T::Scanner::HAS_EFFECTS && !self.engine.queue.is_empty() {
            self.scanned = &[];
        }
        step
    }

    /// Everything that the generated scanner leaves undecided at the start of `span`.
    #[cold]
    #[inline(never)]
    fn detour(&mut self, ending: Ending) -> Stepped<'s, T> {
        let (bytes, start) = (self.source.as_ref(), self.span.start);
        self.span.end = start;
        let stepped = if T::Scanner::HAS_EFFECTS && !self.engine.queue.is_empty() {
            self.engine.emitted().map_or(Stepped::Skipped, Stepped::Step)
        } else if start >= bytes.len() {
            self.engine.finish(&self.window(), start).map_or(Stepped::End, Stepped::Step)
        } else if let Ok(found) = self.engine.find(Input { bytes, base: 0, ending }, start) {
            self.span = found.start..found.end;
            let step = self.engine.apply_rarely(found.rule, &self.window(), &mut self.span);
            step.map_or(Stepped::Skipped, Stepped::Step)
        } else {
            Stepped::End
        };
        let is_clear = self.engine.queue.is_empty() && self.engine.doomed.is_empty();
        self.scanned = if is_clear { bytes } else { &[] };
        stepped
    }
}
