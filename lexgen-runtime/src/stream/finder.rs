//! `Finder`, the stream's part of the engine's careful step: attempts that pause, and actions that wait for
//! input. `StreamProgress` owns one, and gives it to the `Driver` as its `Way`.
//!
//! Who finds a match depends only on where it starts: the feed from `scanner_until` on, and before
//! that the table up to `table_until` and the scanner after it. All three give the same match, so
//! these offsets change only the speed.

use core::mem::swap;

use crate::action::{ReadPastMatch, Rules};
use crate::engine::{Driver, Engine, Found, Stepped, Way};
use crate::feed::{Feed, Turn, suits_lanes};
use crate::format::code;
use crate::lexicon::Scanner;
use crate::path_list::PathList;
use crate::table::{Input, Match, ModeId, NeedInput, RuleId, RuleKind, StateId, Walk};

/// The rule of a match that stands for a stretch of plain skips. The stream's limit counts anew after it.
const SKIPPED: RuleId = RuleId(code::SKIP);

pub(super) struct Finder {
    pub feed: Feed,
    /// The feed leaves the matches before this offset to the scanner.
    pub scanner_until: usize,
    /// The table finds the matches before this offset, since the generated scanner would only run into the end
    /// of the buffered input again.
    pub table_until: usize,
    /// The end of the last bytes that were not UTF-8.
    pub invalid_end: Option<usize>,
    /// Why the input of this step ends where it does.
    pub horizon: Horizon,
    paused: Option<Paused>,
}

/// Why the input that one step sees ends where it does.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Horizon {
    /// The stream is finished or invalid bytes follow, so no match can go further.
    Final,
    /// The input was cut at the stream's limit.
    Limit,
    /// More input may come.
    Open,
}

/// What a step had begun when the input ran out.
enum Paused {
    /// The table is in the middle of an attempt.
    Matching(Walk),
    /// The rule's action reads on, and waits until the input reaches this offset or can grow no more.
    BeforeAction(Match, usize),
}

impl<'b, T: Rules<'b, S>, S> Way<'b, T, S> for &mut Finder {
    const IS_STREAM: bool = true;

    /// Finds the next match, or goes on with the paused one. If skips come before a match that is undecided or
    /// whose action reads on, they are returned first as `SKIPPED`. So a match that pauses starts at `start`.
    fn find(driver: &mut Driver<'_, 'b, T, S, Self>, input: Input<'_>, start: usize) -> Found {
        let Driver { engine, way: finder, .. } = driver;
        let after_invalid = finder.start_after_invalid::<T::Scanner>(start, engine.mode());
        let (found, end) = (Match::undecided(start), input.base + input.bytes.len());
        let found = match (&finder.paused, after_invalid) {
            // Only a hold or a lowered limit can make the input end before what has been read.
            (Some(Paused::BeforeAction(found, _)), _) if found.end > end => return Err(NeedInput),
            (Some(Paused::Matching(walk)), _) if walk.reach() > end => return Err(NeedInput),
            (Some(Paused::BeforeAction(found, _)), _) => return Ok(*found),
            // Only the table can start in the state that follows invalid bytes.
            (_, Some(_)) => found,
            // The scanner is many times as fast as the table, but has to start over. It does so
            // only if the input has doubled, which keeps the time linear.
            (Some(Paused::Matching(walk)), _) if end - walk.reach() < walk.reach() - start => found,
            (Some(Paused::Matching(_)), _) => engine.scan_part(input, start).unwrap_or(found),
            (None, _) => finder.ask(engine, input, start).unwrap_or(found),
        };
        let paused = finder.paused.take();
        if found.start > start && (!found.is_decided() || reads_on::<T::Scanner>(found.rule)) {
            return Ok(Match::new(SKIPPED, start, found.start));
        } else if found.is_decided() {
            return Ok(found);
        }
        let mut walk = match (paused, after_invalid) {
            (Some(Paused::Matching(walk)), _) => walk,
            (_, Some(state)) => Walk::from_state(state, engine.mode(), start),
            _ => Walk::new(T::Scanner::TABLES, engine.mode(), input, start),
        };
        let result = engine.walk(&mut walk, input);
        let (rule, end) = result.inspect_err(|_| finder.paused = Some(Paused::Matching(walk)))?;
        Ok(Match::new(rule, start, end))
    }

    fn apply(driver: &mut Driver<'_, 'b, T, S, Self>, found: Match) -> Stepped<'b, T> {
        if found.rule == SKIPPED {
            driver.span = found.end..found.end;
            return Stepped::Skipped;
        } else if !reads_on::<T::Scanner>(found.rule) {
            return driver.apply(found, None);
        }
        let end = driver.window.base + driver.window.source.as_ref().len();
        let is_tried =
            T::Scanner::TABLES.rule(found.rule).is_some_and(|it| it.kind == RuleKind::TriedAction);
        let mut wanted_end = match driver.way.paused.take() {
            Some(Paused::BeforeAction(_, wanted_end)) => wanted_end,
            _ if is_tried => 0,
            _ => usize::MAX,
        };
        if driver.way.horizon != Horizon::Open {
            let (stepped, reach) = (driver.apply(found, None), driver.reach());
            let wants_more = reach.wanted_end > 0 || reach.saw_remainder && driver.span.end == end;
            let is_cut_short = wants_more && driver.way.horizon == Horizon::Limit;
            return if is_cut_short { Stepped::NeedInput } else { stepped };
        } else if wanted_end <= end {
            let (mut before, emitted) =
                (driver.engine.mode_state.copy(), driver.engine.mode_state.queue.len());
            let (stepped, reach) = (driver.apply(found, None), driver.reach());
            if reach == ReadPastMatch::NONE {
                return stepped;
            }
            swap(&mut before.queue, &mut driver.engine.mode_state.queue);
            before.queue.truncate(emitted);
            driver.engine.mode_state = before;
            wanted_end = if reach.saw_remainder { usize::MAX } else { reach.wanted_end };
        }
        driver.way.paused = Some(Paused::BeforeAction(found, wanted_end));
        driver.span = found.start..found.start;
        Stepped::NeedInput
    }
}

impl Finder {
    pub fn new<C: Scanner>() -> Finder {
        Finder {
            feed: Feed::new(false),
            scanner_until: if suits_lanes::<C>() { 0 } else { usize::MAX },
            table_until: 0,
            invalid_end: None,
            horizon: Horizon::Open,
            paused: None,
        }
    }

    /// The state to start in, if `offset` follows invalid bytes and the lexer has rules that look behind. Those
    /// rules would otherwise see the backlog's placeholder as a character.
    #[inline]
    pub fn start_after_invalid<C: Scanner>(&self, offset: usize, mode: ModeId) -> Option<StateId> {
        C::TABLES.contexts.and(self.invalid_end).filter(|&end| end == offset)?;
        C::TABLES.start_after_invalid(mode)
    }

    /// What the feed or the scanner says from `start` on, if it is the turn of either.
    #[inline]
    fn ask<C: Scanner, Owned, S>(
        &mut self,
        engine: &mut Engine<C, Owned, S>,
        input: Input<'_>,
        start: usize,
    ) -> Option<Match> {
        if suits_lanes::<C>() && start >= self.scanner_until {
            match self.feed.turn::<C>(input.bytes, input.base, start, engine.mode()) {
                Turn::Lanes => return self.feed.take(),
                Turn::Scanner { until } => self.scanner_until = until,
            }
        }
        if start < self.table_until {
            return None;
        }
        let found = engine.scan_part(input, start);
        if found.is_none() && engine.doomed.is_empty() {
            self.table_until = input.base + input.bytes.len();
        }
        found
    }
}

/// Whether the rule's action may read past its match, and so may have to wait for input.
#[inline]
fn reads_on<C: Scanner>(rule: RuleId) -> bool {
    C::HAS_EFFECTS
        && C::TABLES.rule(rule).is_some_and(|rule| {
            matches!(rule.kind, RuleKind::TriedAction | RuleKind::WaitingAction)
        })
}
