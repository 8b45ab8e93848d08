//! *Settles* a cursor's tape entries: carries out their rules, and records the items, the mode history and the
//! trivia log on the tape. `advance/mod.rs` and `steering` call it.

use alloc::boxed::Box;
use core::ops::Range;

use crate::action::Rules;
use crate::cursor::tape::mode_history::Moment;
use crate::cursor::tape::trivia_log::LogReason;
use crate::cursor::{Cursor, TapeEntry};
use crate::engine::{Applied, Direct, Driver, Effects, RawItem, Stepped};
use crate::lexicon::Scanner;
use crate::table::{Ending, Input, Match, RuleId};

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    /// Whether the mode state is worth saving in the mode history. Without modes, `eof` rules and `more`, it
    /// has only a count of stalls.
    pub(in crate::cursor) const SAVES_MODE_STATE: bool =
        T::Scanner::HAS_MODES || T::Scanner::HAS_EOF_RULES;

    /// Carries out `found`, the next match, and moves to its item. Its rule has effects, and it may be the
    /// first guess. If it gives no item, or only trivia, this returns the offset after it.
    #[inline(always)]
    pub(in crate::cursor) fn act(&mut self, found: Match) -> Option<usize> {
        self.begin_match();
        let (window, mode, mut failure) = (self.window(), self.engine.mode(), None);
        let mut driver = Driver::new(&mut self.engine, Direct, window, self.positions.locating());
        let (applied, span) = (driver.carry_out_effects(found, None, &mut failure), driver.span);
        if self.engine.is_pending() {
            self.shown = &[];
        }
        let is_guess = self.tape.has_guess();
        if is_guess {
            self.check_guesses(self.tape.place, found.end, span.end);
        }
        let Range { start, end } = span;
        let variant = match applied {
            Applied::Plain if Self::trivia_variant_of_rule(found.rule).is_some() => {
                Self::trivia_variant_of_rule(found.rule)
            }
            Applied::Plain => {
                core::mem::forget(failure);
                self.end_match(Moment::of(self.tape.number() + 1));
                self.pass(Match::new(found.rule, start, end), is_guess);
                return None;
            }
            Applied::Token(token) if token.lexgen_trivia().is_some() => token.lexgen_trivia(),
            Applied::Token(token) => {
                core::mem::forget(failure);
                self.end_match(Moment::of(self.tape.number() + 1));
                self.pass(Match::new(RuleId::KEPT_ITEM, start, end), is_guess);
                self.tape.store(Ok(token));
                return None;
            }
            Applied::Nothing => match failure {
                Some(_) if Self::trivia_variant_of_error().is_some() => {
                    Self::trivia_variant_of_error()
                }
                Some(error) => {
                    self.end_match(Moment::of(self.tape.number() + 1));
                    self.arrive_at(Some(RawItem::Failed(error)), span);
                    return None;
                }
                None => None,
            },
        };
        self.end_match(Moment::before(self.tape.number() + 1));
        self.log_trivia(mode, span, variant, LogReason::Effects);
        if is_guess {
            self.tape.drop_guess();
        }
        Some(end)
    }

    /// Settles one more entry by careful steps. The entries settled so far end at `offset`.
    #[inline(never)]
    pub(in crate::cursor) fn settle(&mut self, mut offset: usize) -> TapeEntry {
        loop {
            let found = match self.tape.guess_after(self.tape.settled()) {
                Some(guess) => guess,
                None if self.engine.is_pending() => Match::empty(RuleId::UNDECIDED, offset),
                None => self.refill(offset),
            };
            match self.step(found) {
                Ok(entry) => return entry,
                Err(end) => offset = end,
            }
        }
    }

    /// Takes one careful step of the engine. It settles an item or the end and returns the entry. After a skip
    /// or trivia, `Err` has the offset to go on from.
    #[inline(never)]
    pub(in crate::cursor) fn step(&mut self, mut found: Match) -> Result<TapeEntry, usize> {
        let (held, is_emitted) = (self.engine.held(), self.engine.has_emitted());
        let input = Input { bytes: self.source.as_ref(), base: 0, ending: Ending::EndOfInput };
        // Only its start tells whether a match joins a hold.
        if !found.is_decided() && !is_emitted && found.start < input.bytes.len() {
            let from = found.start;
            found = self.engine.find_on(&mut self.trail, input, from).unwrap_or(found);
            if from < found.start {
                self.log_trivia(self.engine.mode(), from..found.start, None, LogReason::Plain);
            }
        }
        let is_joining = held.start_for(found.start) < found.start
            || held.is_open() && !self.engine.mode_state.queue.is_empty();
        if T::Scanner::HAS_EFFECTS && !is_emitted && !is_joining {
            self.begin_match();
        }
        let (window, locating) = (self.window(), self.positions.locating());
        let mode = self.engine.mode();
        let mut driver = Driver::new(&mut self.engine, Direct, window, locating);
        let (mut stepped, span) = (driver.step(found, Ending::EndOfInput), driver.span);
        if Self::HAS_TRIVIA {
            let variant = if let Stepped::Item(step) = &stepped {
                Self::trivia_variant_of(step)
            } else {
                None
            };
            if variant.is_some() || matches!(stepped, Stepped::Skipped) {
                let reason = match found.rule {
                    _ if is_emitted => LogReason::Emitted,
                    _ if held.is_open() || !found.is_decided() => LogReason::Effects,
                    rule if rule.0 < T::Scanner::SKIPS_END || rule == RuleId::unmatched(mode) => {
                        LogReason::Plain
                    }
                    _ => LogReason::Effects,
                };
                self.log_trivia(mode, span.clone(), variant, reason);
                self.tape.trivia_log.start_run(self.engine.paths());
                stepped = Stepped::Skipped;
            }
        }
        if T::Scanner::HAS_EFFECTS && !is_emitted {
            let at = if let Stepped::Item(_) = stepped { Moment::of } else { Moment::before };
            self.end_match(at(self.tape.next_number()));
        }
        self.check_guesses(self.tape.settled(), found.end, span.end);
        let stored = if is_emitted { RuleId::EMITTED } else { RuleId::KEPT_ITEM };
        match stepped {
            Stepped::Item(step) => Ok(self.put(Some(step), span, stored)),
            Stepped::End | Stepped::NeedInput => Ok(self.put(None, span, stored)),
            Stepped::Skipped => {
                self.tape.drop_guess();
                self.count_toward_sweep(1);
                Err(span.end)
            }
        }
    }

    /// Clears the flags of effects and saves the mode state. It is called before a match that may have effects,
    /// unless that match joins what `more` holds.
    #[inline(always)]
    fn begin_match(&mut self) {
        self.engine.mode_state.effects = Effects::default();
        if Self::SAVES_MODE_STATE {
            self.tape.history.save(&mut self.engine.mode_state, self.tape.keeps_items);
        }
    }

    /// Records the effects of a match in the mode history, at `moment`. It is called after the match is carried
    /// out, and before its item goes on the tape.
    #[inline(always)]
    fn end_match(&mut self, moment: Moment) {
        let effects = self.engine.mode_state.effects;
        if Self::SAVES_MODE_STATE && (effects.any || effects.unclosed) {
            self.tape.history.newest_at = moment;
        } else if Self::SAVES_MODE_STATE {
            self.tape.history.drop_newest();
        }
        if effects.action && (Self::SAVES_MODE_STATE || self.tape.keeps_items) {
            self.tape.history.note_action(moment, self.tape.keeps_items);
        }
    }

    /// Cuts off the later guesses unless they still follow, now that the guess after `place` has been carried
    /// out.
    #[inline(always)]
    fn check_guesses(&mut self, place: usize, guessed_end: usize, end: usize) {
        let next = self.tape.entries.get(place + 1).map(TapeEntry::rule);
        let has_strayed = self.guesser.iter().any(|it| !it.feed.still_holds(&self.engine, next));
        if end != guessed_end || has_strayed {
            let count = self.tape.cut_at(place + 1);
            self.guess_less(count);
        }
    }

    /// Puts a settled item on the tape, or the end if `step` is `None`. `stored` is the rule that the entry
    /// gets if its token has to be stored: `KEPT_ITEM` or `EMITTED`.
    pub(in crate::cursor) fn put(
        &mut self,
        step: Option<RawItem<'s, T>>,
        span: Range<usize>,
        stored: RuleId,
    ) -> TapeEntry {
        let (rule, made) = match step {
            None => (RuleId::END, None),
            Some(RawItem::Plain(rule)) => (rule, None),
            Some(RawItem::Token(token)) => (stored, Some(Ok(token))),
            Some(RawItem::Failed(error)) => (RuleId::KEPT_ITEM, Some(Err(Box::new(error)))),
        };
        let entry = TapeEntry::of(Match::new(rule, span.start, span.end));
        self.count_toward_sweep(1);
        self.tape.put_settled(entry);
        made.into_iter().for_each(|made| self.tape.store(made));
        entry
    }
}
