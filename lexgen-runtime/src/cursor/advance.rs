//! Moves to the next item.
//!
//! There are two quick ways: a feed that is in step, and the scanner in what is `shown`. Both are
//! closed at the end, while an emitted token waits, and while the history is in use. Callers get
//! only the first way inline, so that a parser's own helpers stay small enough to be inlined too.

use alloc::boxed::Box;
use core::ops::Range;

use super::Cursor;
use crate::action::Rules;
use crate::engine::{Applied, Duty, Step, first_byte, next_match};
use crate::feed::Turn;
use crate::lexicon::{Lexicon, Scanner};
use crate::path_list::PathList;
use crate::table::{Ending, Input, Match, RuleId};

/// Which of the quick ways were open.
#[derive(Clone, Copy, Default)]
pub(super) struct Ways<'s> {
    is_in_step: bool,
    shown: &'s [u8],
}

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// Moves on to the next item. At the end it does nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bump(&mut self)
    where
        T: Rules<'s, S>,
    {
        if !cfg!(lexgen_unoptimised) {
            if let Some(found) = self.feed.take_plain::<T::Scanner>() {
                return self.move_to(found);
            }
        }
        self.scan_on();
    }

    #[inline(always)]
    fn move_to(&mut self, found: Match) {
        self.previous_end = self.current.end;
        self.current.rule = found.rule.0 as usize;
        self.current.start = found.start;
        self.current.end = found.end;
        self.asked.clear();
    }

    #[inline(always)]
    pub(super) fn close_ways(&mut self) -> Ways<'s> {
        Ways { is_in_step: self.feed.leave(), shown: core::mem::take(&mut self.shown) }
    }

    /// The cursor stands where it did when they were closed.
    #[inline(always)]
    pub(super) fn reopen(&mut self, ways: Ways<'s>) {
        self.shown = ways.shown;
        if ways.is_in_step {
            self.feed.come_back();
        }
    }

    /// Moves to an item that was found the careful way, or to the end, and opens what ways it can.
    pub(super) fn arrive(&mut self, step: Option<Step<'s, T>>, span: Range<usize>) {
        let (rule, stored) = match step {
            None => (RuleId::END, None),
            Some(Step::Plain(rule)) => (rule, None),
            Some(Step::Token(token)) => (RuleId::STORED, Some(Ok(token))),
            Some(Step::Failed(error)) => (RuleId::STORED, Some(Err(Box::new(error)))),
        };
        self.stored = stored;
        self.move_to(Match::new(rule, span.start, span.end));
        self.close_ways();
        if rule == RuleId::END || self.engine.has_emitted() {
        } else if span.end >= self.turn_ends {
            self.feed.rejoin(span.end, self.engine.mode());
        } else if self.engine.doomed.is_empty() {
            self.shown = self.source.as_ref().get(..self.turn_ends).unwrap_or(self.source.as_ref());
        }
    }
}

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    #[inline(never)]
    pub(super) fn bump_out_of_line(&mut self) {
        self.bump();
    }

    #[inline(never)]
    fn act_on_feed(&mut self) {
        let mut offset = self.current.end;
        while let Some(found) = self.feed.take() {
            let Some(end) = self.act(found, true) else { return };
            offset = end;
        }
        self.go_on(offset);
    }

    /// It ends in a jump for all but a match of one byte, and so has no registers to save.
    #[inline(never)]
    fn scan_on(&mut self) {
        let from = self.current.end;
        if from >= self.shown.len() {
            return if T::Scanner::HAS_EFFECTS { self.act_on_feed() } else { self.go_on(from) };
        }
        let first = first_byte::<T::Scanner>(self.shown, from, self.engine.mode());
        if first.rule.0 < T::Scanner::ITEMS_END {
            return self.move_to(first);
        }
        self.scan_from(first.start);
    }

    #[inline(never)]
    fn scan_from(&mut self, mut start: usize) {
        let input = self.source.as_ref();
        loop {
            let found = T::Scanner::scan(input, start, self.engine.mode());
            if found.rule.0 < T::Scanner::ITEMS_END {
                return self.move_to(found);
            } else if found.rule.0 < T::Scanner::SKIPS_END {
                start = found.end;
            } else if found.rule.0 == RuleId::UNDECIDED.0 {
                return self.after_undecided(found.start);
            } else {
                let Some(end) = self.act(found, false) else { return };
                start = end;
            }
        }
    }

    #[inline(never)]
    fn after_undecided(&mut self, start: usize) {
        if start < self.source.as_ref().len() {
            self.go_on_with(Match::undecided(start));
        } else {
            self.go_on(start);
        }
    }

    /// Moves to the next item, given a decided match that is no plain skip. After a skip with
    /// effects it may instead return the end of that, for the same quick way to go on from.
    #[inline(always)]
    fn act(&mut self, found: Match, is_from_feed: bool) -> Option<usize> {
        let (mut span, mut failure) = (found.start..found.end, None);
        let duty = Duty::of::<T::Scanner>(found.rule, self.engine.mode());
        let applied = if !matches!(duty, Duty::Effects) {
            Applied::Plain
        } else if T::Scanner::HAS_MODES && self.memo.is_some() {
            self.go_on_with(found);
            return None;
        } else {
            let (window, locating) = (self.window(), self.positions.locating());
            self.engine.apply_effects(found.rule, &window, &mut span, None, locating, &mut failure)
        };
        if self.engine.needs_care() {
            self.shown = &[];
        } else if is_from_feed && span.end == found.end {
            self.feed.confirm::<T::Scanner>(self.engine.mode());
        }
        let rule = match applied {
            Applied::Plain => found.rule,
            Applied::Token(token) => {
                self.stored = Some(Ok(token));
                RuleId::STORED
            }
            Applied::Nothing if failure.is_none() && !self.engine.needs_care() => {
                return Some(span.end);
            }
            Applied::Nothing => {
                let step = failure.map(Step::Failed);
                if step.is_some() {
                    self.arrive(step, span)
                } else {
                    self.go_on(span.end)
                }
                return None;
            }
        };
        self.move_to(Match { rule, start: span.start, end: span.end });
        None
    }

    /// The careful way to the next item, whose search starts at `offset`.
    #[inline(never)]
    pub(super) fn go_on(&mut self, offset: usize) {
        if self.is_at_end() {
        } else if self.history.as_ref().is_some_and(|history| history.is_in_use()) {
            self.go_on_in_history();
        } else if let Some(step) = self.engine.emitted() {
            self.arrive(Some(step), offset..offset);
        } else if !T::Scanner::HAS_EOF_RULES && offset >= self.source.as_ref().len() {
            self.close_ways();
            self.move_to(Match::end_of_input(offset));
        } else {
            let found = self.ask_feed(offset);
            self.go_on_with(found);
        }
    }

    #[inline(never)]
    fn go_on_with(&mut self, found: Match) {
        let (step, mut span) = self.next_step(found, Self::ask_feed);
        let step = step.or_else(|| {
            let (window, memo, locating) =
                (self.window(), &mut self.memo, self.positions.locating());
            self.engine.finish_by(&window, &mut span, |engine, rule, span, closing| {
                super::memo::apply(memo, engine, rule, &window, span, closing, locating)
            })
        });
        self.arrive(step, span);
    }

    /// The first item from `found` on, unless the input runs out. `ask` gives the matches after it.
    pub(super) fn next_step(
        &mut self,
        mut found: Match,
        ask: fn(&mut Self, usize) -> Match,
    ) -> (Option<Step<'s, T>>, Range<usize>) {
        let (bytes, window) = (self.source.as_ref(), self.window());
        loop {
            if found.start >= bytes.len() {
                return (None, found.start..found.start);
            } else if found.rule == RuleId::UNDECIDED {
                let input = Input { bytes, base: 0, ending: Ending::EndOfInput };
                found =
                    self.engine.find(input, found.start).unwrap_or(Match::undecided(bytes.len()));
            }
            let (engine, mut span) = (&mut self.engine, found.start..found.end);
            if let Some(step) = super::memo::apply(
                &mut self.memo,
                engine,
                found.rule,
                &window,
                &mut span,
                None,
                self.positions.locating(),
            ) {
                return (Some(step), span);
            } else if let Some(step) = self.engine.emitted() {
                return (Some(step), span.end..span.end);
            }
            found = ask(self, span.end);
        }
    }

    fn ask_feed(&mut self, offset: usize) -> Match {
        let (input, mode) = (self.source.as_ref(), self.engine.mode());
        if offset >= self.turn_ends {
            match self.feed.turn::<T::Scanner>(input, 0, offset, mode) {
                Turn::Lanes => {
                    self.feed.count_miss();
                    return self.feed.take().unwrap_or(Match::undecided(offset));
                }
                Turn::Scanner { until } => self.turn_ends = until,
            }
        }
        self.ask_scanner(offset)
    }

    pub(super) fn ask_scanner(&mut self, offset: usize) -> Match {
        if !self.engine.doomed.is_empty() {
            return Match::undecided(offset);
        }
        next_match::<T::Scanner>(self.source.as_ref(), offset, self.engine.mode())
    }
}
