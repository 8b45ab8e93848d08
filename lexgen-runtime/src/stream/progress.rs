//! `StreamProgress`: a stream's place in its input, and how `Stream` and `Reader` get to the next item. It is
//! separate from the buffer, so that it can move on while tokens borrow the buffer. Offsets count from the
//! start of the stream.
//!
//! There are two *quick ways* to the next item: a feed that is in step, and the scanner on the part of the
//! buffer that it is `shown`. At most one is open, and only while no emitted token, paused attempt or stop
//! needs attention. Everything else closes both, and takes the engine's careful step.

use core::ops::Range;

use super::backlog::Backlog;
use super::finder::{Finder, Horizon};
use super::{Next, StreamError};
use crate::action::Rules;
use crate::engine::{Driver, Engine, RawItem, Stepped, Window, next_match_within};
use crate::error::Error;
use crate::feed::{STRETCH, suits_lanes};
use crate::lexicon::{Lexicon, Scanner};
use crate::modes::{Held, Holder};
use crate::position::{Landmark, Locating, Position};
use crate::source::{Buffer, Sealed};
use crate::table::{Ending, Input, Match, RuleId};

/// The most bytes that are walked again to explain an error, if its attempt starts before `explained_until`.
const SHORT_ATTEMPT: usize = 32;

pub(super) struct StreamProgress<C: Scanner, Owned, S> {
    pub engine: Engine<C, Owned, S>,
    /// The span of the last item or skip. Lexing goes on at its end.
    pub span: Range<usize>,
    limit: usize,
    pub has_stopped: bool,
    pub finder: Finder,
    /// How many bytes of the buffer the scanner may see, or 0 if that quick way is closed. No limit, invalid
    /// byte, doomed path or turn of the feed lies before this index.
    shown: usize,
    /// A known position for actions to count from, since they run while the backlog and its own position are
    /// borrowed. The landmark's offset is an index into the buffer.
    pub landmark: Landmark,
    /// How far attempts have been walked again to explain errors.
    explained_until: usize,
}

impl<C: Scanner, Owned, S> StreamProgress<C, Owned, S> {
    pub fn new(state: S, limit: usize) -> Self {
        StreamProgress {
            engine: Engine::new(state),
            span: 0..0,
            limit,
            has_stopped: false,
            finder: Finder::new::<C>(),
            shown: 0,
            landmark: Landmark::START,
            explained_until: 0,
        }
    }

    pub fn set_limit(&mut self, limit: usize) {
        if limit < self.limit.min(STRETCH) {
            self.finder.feed.abandon();
        }
        self.shown = 0;
        self.limit = limit;
    }

    /// The start of the last item, or of the one that is being joined.
    pub fn item_start(&self) -> usize {
        self.engine.held().start_for(self.span.end).min(self.span.start)
    }

    /// Moves the engine's paths past the last item and closes the scanner's quick way, so that the backlog may
    /// drop the input before that item.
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

    /// Calls [`next_carefully`](Self::next_special), returns a token, and puts any other answer in `other`. If a
    /// call could write the whole answer, the usual path could not keep its own answer in registers.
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
        match self.next_carefully(input, rule, start, end) {
            Next::Item(Ok(token), _) => return Some(token),
            answer => *other = Some(answer),
        }
        None
    }

    /// The next token, if it is quick to find and to make. Otherwise the match to pass to
    /// [`next_carefully`](Self::next_special), which is either certain or undecided.
    #[inline(always)]
    pub fn next_cheap<'b, T, B>(
        &mut self,
        input: &'b Backlog<B>,
    ) -> Result<(T, Range<usize>), Match>
    where
        T: Lexicon<'b>,
        B: Buffer<Source = T::Source>,
    {
        let Match { rule, start, end } = match if suits_lanes::<C>() {
            self.finder.feed.batch.take_below(C::ITEMS_END)
        } else {
            None
        } {
            Some(found) => found,
            None => self.scan_shown(input).ok_or(Match::empty(RuleId::UNDECIDED, 0))?,
        };
        let window = Window::<T> { source: input.source(), base: input.base() };
        let Some(token) = window.cheap(Match { rule, start, end }) else {
            return Err(Match { rule, start, end });
        };
        self.span = start..end;
        Ok((token, start..end))
    }

    /// The scanner's next match in the `shown` part of the buffer. The match is undecided if the input after
    /// that part could change it.
    #[inline(always)]
    fn scan_shown<B: Buffer>(&self, input: &Backlog<B>) -> Option<Match> {
        let (shown, base) = (input.bytes().get(..self.shown)?, input.base());
        let (from, mode) = (self.span.end - base, self.engine.mode());
        let found = next_match_within::<C>(shown, from, mode, C::TABLES.margin);
        Some(Match::new(found.rule, base + found.start, base + found.end))
    }

    /// The next item, given the match that [`next_cheap`](Self::next_cheap) left.
    #[inline(never)]
    pub fn next_carefully<'b, T, B>(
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
        if self.engine.only_gives_item(rule) {
            self.span = start..end;
            return self.item(&Window { source: input.source(), base }, RawItem::Plain(rule));
        }
        self.shown = 0;
        self.finder.feed.leave();
        if C::TABLES.lines.skips_bom && self.span.end == 0 && !self.has_stopped {
            let Some(first) = input.first_line() else { return Next::NeedInput };
            (self.span, self.landmark) = (first..first, Landmark::at(first, Position::START));
        }
        while !self.has_stopped {
            let start = self.span.end;
            let (mut end, mut ending) = input.end_after(start);
            self.finder.horizon =
                if ending == Ending::Unknown { Horizon::Open } else { Horizon::Final };
            // Cutting the window at the limit makes what an attempt sees independent of the chunks.
            let (offset, limit) = (self.engine.held().start_for(start), self.limit);
            if end - offset > limit {
                end = input.boundary_before(offset + limit).max(start);
                (ending, self.finder.horizon) = (Ending::Unknown, Horizon::Limit);
            }
            let window = Window::<T> { source: input.source().part(0..end - base), base };
            let locating = Locating::forwards(&mut self.landmark);
            let mut driver = Driver::new(&mut self.engine, &mut self.finder, window, locating);
            let stepped = driver.step(Match::empty(RuleId::UNDECIDED, start), ending);
            let Driver { window, span, .. } = driver;
            self.span = span;
            match stepped {
                Stepped::Item(step) => {
                    self.open_quick_ways(base, end);
                    return self.item(&window, step);
                }
                Stepped::Skipped => {}
                Stepped::End if input.has_refused_input() => {
                    return self.stop(StreamError::Refused { offset: start });
                }
                Stepped::End => break,
                Stepped::NeedInput => match self.finder.horizon {
                    Horizon::Open => return Next::NeedInput,
                    Horizon::Limit => return self.stop(StreamError::TooLong { offset, limit }),
                    Horizon::Final => {
                        let span = input.invalid_from(start).unwrap_or(start..start);
                        self.span = offset..span.end;
                        self.engine.mode_state.modes.holder.set(Held::default());
                        self.finder.invalid_end = Some(span.end);
                        return Next::Item(
                            Err(StreamError::InvalidUtf8 { span }),
                            self.span.clone(),
                        );
                    }
                },
            }
        }
        Next::Finished
    }

    /// Opens a quick way if that is safe, so that [`next_cheap`](Self::next_cheap) finds the items up to `end`.
    #[inline]
    fn open_quick_ways(&mut self, base: usize, end: usize) {
        let (offset, finder) = (self.span.end, &mut self.finder);
        // An action may have given its whole match back, so that the stream stands right after invalid bytes.
        // Only the table can look behind at those.
        if self.engine.is_pending() || finder.invalid_end == Some(offset) {
        } else if offset >= finder.scanner_until {
            finder.feed.rejoin(offset, self.engine.mode());
        } else if self.engine.may_scan() && offset >= finder.table_until {
            self.shown = finder.scanner_until.min(end) - base;
        }
    }

    #[inline]
    fn item<'b, T: Lexicon<'b>>(
        &mut self,
        window: &Window<'b, T>,
        step: RawItem<'b, T>,
    ) -> Next<T, T::Error> {
        let item = window.item(step, self.span.clone());
        Next::Item(
            item.map_err(|error| StreamError::Lex(self.explained(error, window))),
            self.span.clone(),
        )
    }

    /// Adds to `error` what its report would say, since the input will be gone by then. No byte is walked again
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
        let known_start = |mode| self.finder.start_after_invalid::<C>(start, mode);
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
