//! Moves a `Cursor` to the next item, for `bump`, `next` and the methods built on them. It also looks ahead,
//! for `kind_at` and `span_at`.
//!
//! Callers get only the step to a plain tape entry inline, so that a parser's own helpers stay small enough to
//! be inlined too.

pub(super) mod refill;
mod settle;

use core::ops::Range;

use crate::action::Rules;
use crate::cursor::tape::mode_history::Moment;
use crate::cursor::tape::trivia_log::LogReason;
use crate::cursor::{Cursor, TapeEntry};
use crate::engine::{RawItem, first_byte, is_plain_trivia, scan_in_loop};
use crate::lexer::Peeked;
use crate::lexicon::{Lexicon, Scanner};
use crate::steps;
use crate::table::{Match, RuleId};

/// How many skips in a row are passed by nested calls. A longer row is left to a loop, which bounds the stack.
const MAX_NESTED_SKIPS: u32 = 3;

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// Moves on to the next item. At the end it does nothing. If that passes an error which the parser has
    /// not been shown, [`expect_end`](Self::expect_end) fails with it.
    ///
    /// [`Lexer::bump`](crate::Lexer::bump) is something else: it passes over bytes, as
    /// [`restart_at`](Self::restart_at) does here.
    ///
    /// ```
    /// lexgen::lexer! { enum Token { Letter = 'a'..='z' } }
    ///
    /// let mut cursor = Token::lexer("ab").cursor();
    /// cursor.bump();
    /// assert_eq!((cursor.slice(), cursor.previous_end()), ("b", 1));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bump(&mut self)
    where
        T: Rules<'s, S>,
    {
        self.check_passed();
        self.move_on();
    }

    /// Like [`bump`](Self::bump), but with no check for an unseen error, since the parser has been given the
    /// item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::cursor) fn move_on(&mut self)
    where
        T: Rules<'s, S>,
    {
        if !cfg!(lexgen_unoptimised) {
            if let Some(&entry) = self.tape.entries.get(self.tape.place) {
                if entry.rule < T::Scanner::ITEMS_END as usize {
                    self.tape.place += 1;
                    return self.move_to(entry);
                }
            }
        }
        self.scan_on();
    }

    #[inline(always)]
    fn move_to(&mut self, entry: TapeEntry) {
        steps::count(1);
        self.previous_end = self.current.end;
        self.current.rule = entry.rule;
        self.current.start = entry.start;
        self.current.end = entry.end;
        self.expected_set.clear();
    }

    /// Moves to `found`, which comes right after the settled entries and has been carried out. `is_guess` says
    /// that it is the tape's first guess.
    #[inline(always)]
    pub(in crate::cursor) fn pass(&mut self, found: Match, is_guess: bool) {
        self.move_to(TapeEntry::of(found));
        if self.tape.keeps_items {
            self.keep_current();
        } else if is_guess {
            self.tape.place += 1;
        } else if T::Scanner::HAS_EFFECTS || T::Scanner::HAS_MODES || Self::HAS_TRIVIA {
            self.tape.base += 1;
        }
    }

    #[inline(never)]
    fn keep_current(&mut self) {
        self.count_toward_sweep(1);
        self.tape.put_settled(self.current);
        self.tape.place = self.tape.settled_end;
    }

    /// Moves to the entry that was just settled.
    #[inline(always)]
    pub(in crate::cursor) fn arrive(&mut self, entry: TapeEntry) {
        self.tape.place = self.tape.settled();
        self.move_to(entry);
        self.show_from(entry.end);
    }

    /// Sets `shown`, so that the scanner goes on by itself from `offset` if it may.
    #[inline(always)]
    fn show_from(&mut self, offset: usize) {
        let is_open = self.tape.place == self.tape.entries.len() && self.may_scan(offset);
        self.shown = &self.source.as_ref()[..if is_open { self.turn_ends } else { 0 }];
    }
}

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    #[inline(never)]
    pub(in crate::cursor) fn move_over_error(&mut self) {
        self.is_error_shown.set(false);
        self.move_on();
    }

    /// Moves a new cursor to its first item: the one that the lexer has peeked at, or else the next from
    /// `offset`.
    #[inline(never)]
    pub(in crate::cursor) fn started(mut self, mut peeked: Peeked<'s, T>, offset: usize) -> Self {
        if peeked.is_peeked {
            self.arrive_at_peeked(peeked.take_step(), peeked.span());
        } else {
            self.find_from(offset);
        }
        self
    }

    /// The part of `move_on` that is out of line. It ends in a jump for all but a match of one byte, and so has
    /// no registers to save.
    #[inline(never)]
    fn scan_on(&mut self) {
        let from = self.current.end;
        if from < self.shown.len() { self.scan_shown(from, 0) } else { self.move_along_tape() }
    }

    /// Moves to the next item from the offset `from`, which is inside `shown`. `skips` counts the plain skips
    /// that were just passed.
    #[inline(always)]
    fn scan_shown(&mut self, from: usize, skips: u32) {
        let first = first_byte::<T::Scanner>(self.shown, from, self.engine.mode());
        if first.rule.0 < T::Scanner::ITEMS_END && !is_plain_trivia::<T::Scanner>(first.rule) {
            return self.pass(first, false);
        }
        self.scan_from(first.start, skips);
    }

    /// Runs the scanner at `start`, and goes on by the kind of match. Skips lead to a nested call, because in a
    /// loop over them the scanner would load the constants of all its rules on the way in.
    #[inline(never)]
    fn scan_from(&mut self, start: usize, skips: u32) {
        let found = scan_in_loop::<T::Scanner>(self.source.as_ref(), start, self.engine.mode());
        let Match { rule, start, end } = found;
        let is_skip = rule.0 >= T::Scanner::ITEMS_END && rule.0 < T::Scanner::SKIPS_END;
        if is_skip || is_plain_trivia::<T::Scanner>(rule) {
            self.scan_after_skip(end, skips + 1);
        } else if self.is_plain_item(rule) {
            self.pass(found, false);
        } else if self.may_act(rule) {
            self.take_effects(rule, start, end, false);
        } else {
            self.step_and_move(rule, start, end);
        }
    }

    #[inline(never)]
    fn scan_after_skip(&mut self, from: usize, skips: u32) {
        if from < self.shown.len() && skips <= MAX_NESTED_SKIPS {
            self.scan_shown(from, skips);
        } else {
            self.find_from(from);
        }
    }

    /// Moves on when the scanner is shown no more input: to the next tape entry, or else by `find_from`. Like
    /// [`scan_on`](Self::scan_on), it has no registers to save.
    #[inline(never)]
    fn move_along_tape(&mut self) {
        let place = self.tape.place;
        match self.tape.entries.get(place) {
            Some(&entry) if place < self.tape.settled_end => {
                self.tape.place += 1;
                self.move_to(entry);
            }
            Some(&entry) if self.may_act(entry.rule()) => {
                self.take_effects(entry.rule(), entry.start, entry.end, false);
            }
            _ if self.is_at_end() => {}
            _ => self.find_from(self.current.end),
        }
    }

    /// Carries out the next match, which has effects, and moves to its item. If the match is a skip, this goes
    /// on to the next item, or with `is_in_loop` returns the offset after the skip. It is out of line because
    /// with actions inside a loop, the compiler would prepare for all of them on the way in.
    #[inline(never)]
    fn take_effects(
        &mut self,
        rule: RuleId,
        start: usize,
        end: usize,
        is_in_loop: bool,
    ) -> Option<usize> {
        let offset = self.act(Match { rule, start, end })?;
        if is_in_loop {
            return Some(offset);
        }
        self.find_from(offset);
        None
    }

    /// Moves to the next item from `offset`, without a careful step if it can. No entry after the current item
    /// may be settled.
    #[inline(never)]
    fn find_from(&mut self, mut offset: usize) {
        while !self.engine.is_pending() {
            if offset >= self.source.as_ref().len() && self.engine.ends_quietly() {
                return self.pass(Match::empty(RuleId::END, offset), false);
            }
            let found @ Match { rule, start, end } =
                self.tape.guess_after(self.tape.place).unwrap_or_else(|| self.refill(offset));
            self.show_from(offset);
            if self.is_plain_item(rule) {
                return self.pass(found, self.tape.has_guess());
            } else if !self.may_act(rule) {
                return self.step_and_move(rule, start, end);
            }
            let Some(next) = self.take_effects(rule, start, end, true) else { return };
            offset = next;
        }
        // An emitted token may be trivia, which the careful step logs.
        let emitted = if Self::HAS_TRIVIA { None } else { self.engine.take_emitted() };
        let Some(token) = emitted.and_then(T::borrowed) else {
            return self.settle_and_move(offset);
        };
        self.pass(Match::empty(RuleId::EMITTED, offset), false);
        self.tape.store(Ok(token));
        self.show_from(offset);
    }

    /// Takes a careful step with this match, and moves to its item or else to the next one.
    #[inline(never)]
    fn step_and_move(&mut self, rule: RuleId, start: usize, end: usize) {
        match self.step(Match { rule, start, end }) {
            Ok(entry) => self.arrive(entry),
            Err(offset) => self.settle_and_move(offset),
        }
    }

    /// Whether the rule's item needs only its span. The caller has already ruled out plain trivia.
    #[inline(always)]
    fn is_plain_item(&self, rule: RuleId) -> bool {
        rule.0 < T::Scanner::ITEMS_END
            || Self::trivia_variant_of_error().is_none() && self.engine.only_gives_item(rule)
    }

    /// Whether the rule has effects, and needs no careful step.
    #[inline(always)]
    fn may_act(&self, rule: RuleId) -> bool {
        T::Scanner::HAS_EFFECTS
            && rule.0 >= T::Scanner::SKIPS_END
            && (rule.0 as usize) < T::Scanner::TABLES.rules.len()
    }

    /// Moves to the next item from `offset`, by careful steps. No entry after the current item may be settled.
    #[inline(never)]
    pub(in crate::cursor) fn settle_and_move(&mut self, offset: usize) {
        let entry = self.settle(offset);
        self.arrive(entry);
    }

    /// Moves to an item that was found some other way, or to the end if there is none.
    #[inline(never)]
    pub(in crate::cursor) fn arrive_at(
        &mut self,
        step: Option<RawItem<'s, T>>,
        span: Range<usize>,
    ) {
        let entry = self.put(step, span, RuleId::KEPT_ITEM);
        self.arrive(entry);
    }

    /// Moves to the item that the lexer had peeked at. The lexer has passed over only skips on the way.
    fn arrive_at_peeked(&mut self, step: Option<RawItem<'s, T>>, span: Range<usize>) {
        let (variant, mode) = (step.as_ref().and_then(Self::trivia_variant_of), self.engine.mode());
        if Self::HAS_TRIVIA && self.current.end < span.start {
            self.log_trivia(mode, self.current.end..span.start, None, LogReason::Effects);
        }
        if variant.is_some() {
            self.log_trivia(mode, span.clone(), variant, LogReason::Effects);
            return self.settle_and_move(span.end);
        }
        let is_plain = match step {
            Some(RawItem::Plain(rule)) => self.engine.only_gives_item(rule),
            _ => step.is_none(),
        };
        let is_joined = self.engine.held().was_joined(span.clone());
        self.arrive_at(step, span);
        if T::Scanner::HAS_EFFECTS && (!is_plain || is_joined || self.engine.is_pending()) {
            self.tape.history.lost_until = Moment::of(self.tape.number());
        }
    }

    /// Settles entries up to the item `n` after the current one, and returns its entry unless the end comes
    /// before. `n` must not be 0.
    #[inline(never)]
    pub(in crate::cursor) fn look_ahead(&mut self, n: usize) -> Option<TapeEntry> {
        (self.tape.is_looking, self.shown) = (true, &[]);
        let entry = loop {
            let ahead = &self.tape.entries[self.tape.place..self.tape.settled()];
            let last = *ahead.last().unwrap_or(&self.current);
            if ahead.len() >= n || last.rule() == RuleId::END {
                break ahead.get(n - 1).copied();
            }
            self.tape.start_keeping();
            self.settle(last.end);
        };
        self.tape.is_looking = false;
        entry
    }
}
