//! A stream's place in its input. It stands apart from the buffer, so that it can move on while
//! tokens borrow that. Offsets count from the start of the stream.
//!
//! There are two quick ways to the next item: a feed that is in step, and the scanner on the part
//! of the buffer that it is `shown`. At most one is open, and only while no emitted token, paused
//! attempt or stop needs attention. Everything else closes both, and goes the one careful way.
//!
//! Who finds a match depends only on where it starts: the feed from `scanner_until` on, and before
//! that the table up to `table_until` and the scanner after it. All three give the same match, so
//! these offsets change only the speed. `shown` never passes `scanner_until`.

use core::ops::Range;

use super::backlog::Backlog;
use super::{Next, StreamError};
use crate::action::{Reach, Rules};
use crate::engine::{Duty, Engine, Step, Window, next_match};
use crate::error::Error;
use crate::feed::{Feed, Reading, STRETCH, Turn};
use crate::lexicon::{Lexicon, Scanner};
use crate::modes::{Held, Holder};
use crate::path_list::PathList;
use crate::position::{Landmark, Locating};
use crate::source::{Buffer, Sealed};
use crate::table::{Ending, Input, Kind, Match, ModeId, NeedInput, RuleId, StateId, Walk};

/// How far the attempt of an error is walked again, inside a stretch that already was.
const SHORT_ATTEMPT: usize = 32;

pub(super) struct Head<C: Scanner, Owned, S> {
    pub engine: Engine<C, Owned, S>,
    pub span: Range<usize>,
    limit: usize,
    pub has_stopped: bool,
    feed: Feed,
    /// The feed leaves the matches before this offset to the scanner.
    scanner_until: usize,
    /// An index into the buffer, or 0. No limit, invalid byte or doomed path lies before it.
    shown: usize,
    paused: Option<Paused>,
    /// Up to here the generated scanner would only run into the end of the input again.
    table_until: usize,
    /// The end of the last bytes that were not UTF-8.
    invalid_end: Option<usize>,
    /// For actions, which run while the backlog and its position are borrowed. Its offset is an
    /// index into the buffer.
    pub landmark: Landmark,
    /// How far attempts have been walked again to explain errors.
    explained_until: usize,
}

enum Paused {
    Matching(Walk),
    /// The rule's action reads on, or may, and waits for all that it is allowed to see.
    BeforeAction(Match),
}

impl Paused {
    fn reach(&self) -> usize {
        match self {
            Paused::Matching(walk) => walk.reach(),
            Paused::BeforeAction(found) => found.end,
        }
    }
}

/// What [`Head::find`] came to.
enum Progress {
    Match(Match),
    /// Skips up to this offset, from which the limit counts anew.
    Skips(usize),
}

impl<C: Scanner, Owned, S> Head<C, Owned, S> {
    pub fn new(state: S, limit: usize) -> Self {
        Head {
            engine: Engine::new(state),
            span: 0..0,
            limit,
            has_stopped: false,
            feed: Feed::new(Reading::Streamed),
            scanner_until: 0,
            shown: 0,
            paused: None,
            table_until: 0,
            invalid_end: None,
            landmark: Landmark::START,
            explained_until: 0,
        }
    }

    pub fn set_limit(&mut self, limit: usize) {
        if limit < self.limit.min(STRETCH) {
            self.feed.abandon();
        }
        self.shown = 0;
        self.limit = limit;
    }

    /// The start of the last item, or of the one that is being joined.
    pub fn item_start(&self) -> usize {
        self.engine.held().start_for(self.span.end).min(self.span.start)
    }

    /// Lets go of the input before the last item.
    pub fn prepare_for_input<B: Buffer>(&mut self, input: &Backlog<B>) {
        let bytes = Input { bytes: input.bytes(), base: input.base(), ending: Ending::Unknown };
        self.engine.advance_paths(bytes, self.span.end);
        self.shown = 0;
    }

    #[inline(always)]
    pub fn next<'b, T, B>(&mut self, input: &'b Backlog<B>) -> Next<T, T::Error>
    where
        T: Rules<'b, S, Scanner = C, Owned = Owned>,
        B: Buffer<Source = T::Source>,
    {
        let (token, span) = match self.next_cheap(input) {
            Ok(cheap) => cheap,
            Err(Match { rule, start, end }) => {
                let mut other = None;
                let Some(token) = self.next_token(input, rule, start, end, &mut other) else {
                    return other.unwrap_or(Next::Finished);
                };
                (token, self.span.start..self.span.end)
            }
        };
        Next::Item(Ok(token), span)
    }

    /// [`next_special`](Self::next_special), with any answer but a token put in `other`. If a call
    /// could write the whole answer, the usual path could not keep its own in registers.
    #[inline(never)]
    fn next_token<'b, T, B>(
        &mut self,
        input: &'b Backlog<B>,
        rule: RuleId,
        start: usize,
        end: usize,
        other: &mut Option<Next<T, T::Error>>,
    ) -> Option<T>
    where
        T: Rules<'b, S, Scanner = C, Owned = Owned>,
        B: Buffer<Source = T::Source>,
    {
        match self.next_special(input, rule, start, end) {
            Next::Item(Ok(token), _) => return Some(token),
            answer => *other = Some(answer),
        }
        None
    }

    /// The next item, if it is quick to find and to make. Else the match for
    /// [`next_special`](Self::next_special), which is certain or undecided.
    #[inline(always)]
    pub fn next_cheap<'b, T, B>(
        &mut self,
        input: &'b Backlog<B>,
    ) -> Result<(T, Range<usize>), Match>
    where
        T: Lexicon<'b>,
        B: Buffer<Source = T::Source>,
    {
        let Match { rule, start, end } = match self.feed.take_plain::<C>() {
            Some(found) => found,
            None => self.scan_shown(input).ok_or(Match::undecided(0))?,
        };
        let window = Window::<T> { source: input.source(), base: input.base() };
        let Some(token) = window.cheap(Match { rule, start, end }) else {
            return Err(Match { rule, start, end });
        };
        self.span = start..end;
        Ok((token, start..end))
    }

    /// The scanner's answer, if what follows the part that it is shown cannot change it.
    #[inline(always)]
    fn scan_shown<B: Buffer>(&self, input: &Backlog<B>) -> Option<Match> {
        let (shown, base) = (input.bytes().get(..self.shown)?, input.base());
        let found = next_match::<C>(shown, self.span.end - base, self.engine.mode());
        if found.end + C::TABLES.margin > shown.len() {
            return None;
        }
        Some(Match::new(found.rule, base + found.start, base + found.end))
    }

    /// The next item, given the match that [`next_cheap`](Self::next_cheap) left.
    #[inline(never)]
    pub fn next_special<'b, T, B>(
        &mut self,
        input: &'b Backlog<B>,
        rule: RuleId,
        start: usize,
        end: usize,
    ) -> Next<T, T::Error>
    where
        T: Rules<'b, S, Scanner = C, Owned = Owned>,
        B: Buffer<Source = T::Source>,
    {
        let base = input.base();
        if let Duty::Item = Duty::of::<C>(rule, self.engine.mode()) {
            self.span = start..end;
            return self.item(&Window { source: input.source(), base }, Step::Plain(rule));
        }
        self.shown = 0;
        self.feed.leave();
        while !self.has_stopped {
            let start = self.span.end;
            self.span.start = start;
            let (end, ending) = input.end_after(start);
            // Cutting the window at the limit makes what an attempt sees independent of the chunks.
            let joined_start = self.engine.held().start_for(start);
            let is_cut = end - joined_start > self.limit;
            let (end, ending) = if is_cut {
                (input.boundary_before(joined_start + self.limit).max(start), Ending::Unknown)
            } else {
                (end, ending)
            };
            let window = Window::<T> { source: input.source().part(0..end - base), base };
            if let Some(step) = self.engine.emitted() {
                return self.item(&window, step);
            } else if start == end && !is_cut {
                return self.at_end(input, &window, ending);
            }
            // Only a hold or a lowered limit can make it end before what has already been read.
            let is_too_far =
                start == end || self.paused.as_ref().is_some_and(|paused| paused.reach() > end);
            let advanced =
                if is_too_far { Err(NeedInput) } else { self.advance(&window, ending, is_cut) };
            match advanced {
                Ok(Some(step)) => {
                    // An action may have given all back.
                    if !self.engine.needs_care() && self.invalid_end != Some(self.span.end) {
                        self.open_quick_ways(base, end);
                    }
                    return self.item(&window, step);
                }
                Ok(None) => {}
                Err(NeedInput) if is_cut => {
                    return self
                        .stop(StreamError::TooLong { offset: joined_start, limit: self.limit });
                }
                Err(NeedInput) => return Next::NeedInput,
            }
        }
        Next::Finished
    }

    /// Lets [`next_cheap`](Self::next_cheap) find the items from here to `end`.
    #[inline]
    fn open_quick_ways(&mut self, base: usize, end: usize) {
        let offset = self.span.end;
        if offset >= self.scanner_until {
            self.feed.rejoin(offset, self.engine.mode());
        } else if self.engine.doomed.is_empty() && offset >= self.table_until {
            self.shown = self.scanner_until.min(end) - base;
        }
    }

    /// Finds the next match and carries it out. Returns nothing for skips.
    fn advance<'b, T>(
        &mut self,
        window: &Window<'b, T>,
        ending: Ending,
        is_cut: bool,
    ) -> Result<Option<Step<'b, T>>, NeedInput>
    where
        T: Rules<'b, S, Scanner = C, Owned = Owned>,
    {
        let (input, start) = (window.source.as_ref(), self.span.end);
        let has_waited = matches!(self.paused, Some(Paused::BeforeAction(_)));
        let found = match self.find(Input { bytes: input, base: window.base, ending })? {
            Progress::Match(found) => found,
            Progress::Skips(end) => {
                self.span.end = end;
                return Ok(None);
            }
        };
        self.span = found.start..found.end;
        let locating = Locating::forwards(&mut self.landmark);
        if !reads_on::<C>(found.rule) {
            return Ok(self.engine.apply(found.rule, window, &mut self.span, None, locating));
        }
        self.engine.reach = Reach::Known;
        if ending != Ending::Unknown || is_cut {
            let step = self.engine.apply(found.rule, window, &mut self.span, None, locating);
            let took_all =
                self.engine.reach == Reach::Remainder && self.span.end == window.base + input.len();
            return if is_cut && (took_all || self.engine.reach == Reach::PastTheEnd) {
                Err(NeedInput)
            } else {
                Ok(step)
            };
        }
        // With no state that it could change, the action can be tried, and undone if it reads on.
        if !C::HAS_STATE && is_unit::<S>() && !has_waited && self.engine.queue.is_empty() {
            if let Ok(step) = self.engine.try_apply(found.rule, window, &mut self.span, locating) {
                return Ok(step);
            }
        }
        self.paused = Some(Paused::BeforeAction(found));
        self.span = start..start;
        Err(NeedInput)
    }

    /// The start state at `offset`, if looking behind would there see the placeholder of a byte.
    #[inline]
    pub fn start_after_invalid(&self, offset: usize, mode: ModeId) -> Option<StateId> {
        C::TABLES.contexts.and(self.invalid_end).filter(|&end| end == offset)?;
        C::TABLES.start_after_invalid(mode)
    }

    /// A match whose action reads on starts at the head.
    fn find(&mut self, input: Input<'_>) -> Result<Progress, NeedInput> {
        let start = self.span.end;
        let after_invalid = self.start_after_invalid(start, self.engine.mode());
        let (found, walk) = match (self.paused.take(), after_invalid) {
            (Some(Paused::BeforeAction(found)), _) => return Ok(Progress::Match(found)),
            // Only the table can start in that state.
            (Some(Paused::Matching(walk)), Some(_)) => (Match::undecided(start), Some(walk)),
            (None, Some(state)) => {
                (Match::undecided(start), Some(Walk::from_state(state, self.engine.mode(), start)))
            }
            (Some(Paused::Matching(walk)), None) => {
                (self.scan_again(input, start, &walk), Some(walk))
            }
            (None, None) => {
                (self.known(input, start).unwrap_or_else(|| self.scan(input, start)), None)
            }
        };
        let is_decided = found.rule != RuleId::UNDECIDED;
        if found.start > start && (!is_decided || reads_on::<C>(found.rule)) {
            return Ok(Progress::Skips(found.start));
        } else if is_decided {
            return Ok(Progress::Match(found));
        }
        let mut walk =
            walk.unwrap_or_else(|| Walk::new(C::TABLES, self.engine.mode(), input, start));
        let result = self.engine.walk(&mut walk, input);
        let (rule, end) = result.inspect_err(|_| self.paused = Some(Paused::Matching(walk)))?;
        Ok(Progress::Match(Match::new(rule, start, end)))
    }

    /// The match from `start` on, if it is in a batch, or in one that is worth starting.
    #[inline]
    fn known(&mut self, input: Input<'_>, start: usize) -> Option<Match> {
        if start < self.scanner_until {
            return None;
        }
        match self.feed.turn::<C>(input.bytes, input.base, start, self.engine.mode()) {
            Turn::Lanes => return self.feed.take(),
            Turn::Scanner { until } => self.scanner_until = until,
        }
        None
    }

    fn scan(&mut self, input: Input<'_>, start: usize) -> Match {
        if start >= self.table_until {
            if let Some(found) = self.engine.scan_part(input, start) {
                return found;
            } else if self.engine.doomed.is_empty() {
                self.table_until = input.base + input.bytes.len();
            }
        }
        Match::undecided(start)
    }

    /// The scanner is many times as fast as `walk`, but has to start over. It does so only if the
    /// input has doubled, which keeps the time linear.
    fn scan_again(&mut self, input: Input<'_>, start: usize, walk: &Walk) -> Match {
        let has_doubled = input.base + input.bytes.len() - walk.reach() >= walk.reach() - start;
        let found = if has_doubled { self.engine.scan_part(input, start) } else { None };
        found.unwrap_or(Match::undecided(start))
    }

    /// The next item when no input is left before `ending`.
    fn at_end<'b, T, B: Buffer>(
        &mut self,
        input: &Backlog<B>,
        window: &Window<'b, T>,
        ending: Ending,
    ) -> Next<T, T::Error>
    where
        T: Rules<'b, S, Scanner = C, Owned = Owned>,
    {
        let offset = self.span.end;
        match ending {
            Ending::Unknown => Next::NeedInput,
            Ending::Invalid => {
                let span = input.invalid_from(offset).unwrap_or(offset..offset);
                self.span = self.engine.held().start_for(offset)..span.end;
                self.engine.modes.holder.set(Held::default());
                self.invalid_end = Some(span.end);
                Next::Item(Err(StreamError::InvalidUtf8 { span }), self.span.clone())
            }
            Ending::EndOfInput => match self.engine.finish(
                window,
                &mut self.span,
                Locating::forwards(&mut self.landmark),
            ) {
                Some(step) => self.item(window, step),
                None if input.has_refused_input() => self.stop(StreamError::Refused { offset }),
                None => Next::Finished,
            },
        }
    }

    #[inline]
    fn item<'b, T: Lexicon<'b>>(
        &mut self,
        window: &Window<'b, T>,
        step: Step<'b, T>,
    ) -> Next<T, T::Error> {
        let item = window.item(step, self.span.clone());
        Next::Item(
            item.map_err(|error| StreamError::Lex(self.explained(error, window))),
            self.span.clone(),
        )
    }

    /// `error` with what its report would say, since the input will be gone. No byte is walked again
    /// for more than one long attempt, which keeps the time linear.
    #[inline(never)]
    fn explained<'b, T: Lexicon<'b>>(
        &mut self,
        error: Error<T::Error>,
        window: &Window<'b, T>,
    ) -> Error<T::Error> {
        let (bytes, start) = (window.source.as_ref(), error.attempt_start());
        let index = start.saturating_sub(window.base);
        let end = if start < self.explained_until {
            bytes.len().min(index + SHORT_ATTEMPT)
        } else {
            bytes.len()
        };
        let known_start = |mode| self.start_after_invalid(start, mode);
        let Some(attempt) = error.attempt_in(&bytes[..end], window.base, known_start) else {
            return error;
        };
        self.explained_until = self.explained_until.max(attempt.span().end);
        if end < bytes.len() && attempt.span().end + 4 > window.base + end {
            return error;
        }
        error.summarized(&attempt, window.source, window.base)
    }

    fn stop<T, E>(&mut self, error: StreamError<E>) -> Next<T, E> {
        self.has_stopped = true;
        self.span.end = self.span.start;
        Next::Item(Err(error), self.span.clone())
    }
}

/// Code of format 1 does not say whether it has a state, so the type has to.
fn is_unit<S>() -> bool {
    size_of::<S>() == 0 && core::any::type_name::<S>() == "()"
}

#[inline]
fn reads_on<C: Scanner>(rule: RuleId) -> bool {
    C::HAS_EFFECTS && C::TABLES.rule(rule).is_some_and(|rule| rule.kind == Kind::ReadingAction)
}
