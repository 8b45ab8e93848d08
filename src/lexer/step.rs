//! Finds the next item: by the generated scanner if it can decide, and else by a detour.

use core::ops::Range;

use super::Lexer;
use crate::engine::{Lexicon, Rules, Scanner, Step, Window};
use crate::table::{Ending, Input, Match, RuleId};

/// What [`Lexer::detour`] came to.
enum Detour<'s, T: Lexicon<'s>> {
    Step(Step<'s, T>),
    Skipped,
    End,
}

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    #[inline(always)]
    fn window(&self) -> Window<'s, T> {
        Window { source: self.source, base: 0 }
    }

    /// Moves to the next item and hands it to `finish`, which is inlined for plain items and
    /// again for all others, so that the two kinds never meet in memory.
    #[inline(always)]
    pub(crate) fn step<R>(
        &mut self,
        finish: impl FnOnce(Window<'s, T>, Step<'s, T>, Range<usize>) -> R,
    ) -> Option<R> {
        loop {
            let found =
                T::Scanner::scan(self.scanned, self.span.end, self.engine.modes.current.mode);
            self.span = found.start..found.end;
            if found.rule.0 < T::Scanner::ITEMS_END {
                return Some(finish(self.window(), Step::Plain(found.rule), self.span()));
            }
            let step = if found.rule.0 < T::Scanner::SKIPS_END {
                continue;
            } else if T::Scanner::HAS_EFFECTS && found.rule != RuleId::UNDECIDED {
                let Some(step) = self.apply(found.rule) else { continue };
                step
            } else {
                match self.detour() {
                    Detour::Step(step) => step,
                    Detour::Skipped => continue,
                    Detour::End => return None,
                }
            };
            return Some(finish(self.window(), step, self.span()));
        }
    }

    #[inline]
    fn apply(&mut self, rule: RuleId) -> Option<Step<'s, T>> {
        let step = self.engine.apply(rule, &self.window(), &mut self.span);
        if !self.engine.queue.is_empty() {
            self.scanned = &[];
        }
        step
    }

    /// Everything that the generated scanner leaves undecided at the start of `span`.
    #[cold]
    #[inline(never)]
    fn detour(&mut self) -> Detour<'s, T> {
        let (input, start) = (self.source.as_ref(), self.span.start);
        self.span.end = start;
        let detour = if let Some(peeked) = self.peeked.take() {
            self.span = peeked.span;
            peeked.item.map_or(Detour::End, |item| Detour::Step(Step::Made(item)))
        } else if T::Scanner::HAS_EFFECTS && !self.engine.queue.is_empty() {
            self.engine.emitted().map_or(Detour::Skipped, Detour::Step)
        } else if start >= input.len() {
            self.engine.finish(&self.window(), start).map_or(Detour::End, Detour::Step)
        } else {
            self.match_by_table(input, start)
        };
        let is_clear = self.engine.queue.is_empty() && self.engine.doomed.is_empty();
        self.scanned = if is_clear { input } else { &[] };
        detour
    }

    fn match_by_table(&mut self, input: &[u8], start: usize) -> Detour<'s, T> {
        let input = Input { bytes: input, base: 0, ending: Ending::EndOfInput };
        let glimpsed =
            if self.engine.doomed.is_empty() { None } else { self.engine.scan_part(input, start) };
        let found = glimpsed.unwrap_or(Match::undecided(start));
        let found = match found.rule {
            RuleId::UNDECIDED => self.engine.walk(input, found.start),
            _ => Ok(found),
        };
        let Ok(Match { rule, start, end }) = found else { return Detour::End };
        self.span = start..end;
        if (T::Scanner::ITEMS_END..T::Scanner::SKIPS_END).contains(&rule.0) {
            Detour::Skipped
        } else if T::Scanner::HAS_EFFECTS {
            self.apply(rule).map_or(Detour::Skipped, Detour::Step)
        } else {
            Detour::Step(Step::Plain(rule))
        }
    }

    /// Whether the next match is decided by the input alone, in the mode `Main`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn is_at_rest(&self) -> bool {
        self.peeked.is_none()
            && self.engine.queue.is_empty()
            && self.engine.modes.current.mode == crate::table::ModeId::MAIN
    }

    /// Moves on to the peeked item and returns its rule, if it is a plain one.
    #[cfg(feature = "alloc")]
    pub(crate) fn take_plain_peek(&mut self) -> Option<RuleId> {
        let peeked = self.peeked.take_if(|peeked| peeked.rule.is_some())?;
        self.span = peeked.span;
        peeked.rule
    }

    /// Passes over plain items and skips that were found some other way.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn jump_to(&mut self, offset: usize) {
        self.span = offset..offset;
    }
}
