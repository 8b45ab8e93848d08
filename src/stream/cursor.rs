//! A stream's place in its input. It stands apart from the buffer, so that it can move on while
//! tokens borrow that. Offsets count from the start of the stream.

use core::ops::Range;

use super::ahead::Ahead;
use super::backlog::Backlog;
use super::{Next, StreamError};
use crate::engine::{Engine, Lexicon, Reach, Rules, Scanner, Step, Window};
use crate::lanes::STRETCH;
use crate::source::{Buffer, Sealed};
use crate::table::{Ending, Input, Kind, Match, NeedInput, RuleId, Walk};

pub(super) struct Cursor<C: Scanner, Owned, S> {
    pub engine: Engine<C, Owned, S>,
    pub span: Range<usize>,
    limit: usize,
    pub has_stopped: bool,
    ahead: Ahead,
    paused: Option<Paused>,
    /// Up to here the generated scanner would only run into the end of the input again.
    table_until: usize,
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

/// What [`Cursor::find`] came to.
enum Found {
    Match(Match),
    /// Skips up to this offset, from which the limit counts anew.
    Skips(usize),
}

impl<C: Scanner, Owned, S> Cursor<C, Owned, S> {
    pub fn new(state: S, limit: usize) -> Self {
        Cursor {
            engine: Engine::new(state),
            span: 0..0,
            limit,
            has_stopped: false,
            ahead: Ahead::default(),
            paused: None,
            table_until: 0,
        }
    }

    pub fn set_limit(&mut self, limit: usize) {
        if limit < self.limit.min(STRETCH) {
            self.ahead.abandon();
        }
        self.limit = limit;
    }

    /// Lets go of the input before the last item.
    pub fn prepare_for_input<B: Buffer>(&mut self, input: &Backlog<B>) {
        let bytes = Input { bytes: input.bytes(), base: input.base(), ending: Ending::Unknown };
        self.engine.advance_paths(bytes, self.span.end);
    }

    #[inline(always)]
    pub fn next<'b, T, B>(&mut self, input: &'b Backlog<B>) -> Next<T, T::Error>
    where
        T: Rules<'b, S, Scanner = C, Owned = Owned>,
        B: Buffer<Source = T::Source>,
    {
        let (token, span) = match self.next_cheap(input) {
            Some(cheap) => cheap,
            None => {
                let mut other = None;
                let Some(token) = self.next_token(input, &mut other) else {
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
        other: &mut Option<Next<T, T::Error>>,
    ) -> Option<T>
    where
        T: Rules<'b, S, Scanner = C, Owned = Owned>,
        B: Buffer<Source = T::Source>,
    {
        match self.next_special(input) {
            Next::Item(Ok(token), _) => return Some(token),
            answer => *other = Some(answer),
        }
        None
    }

    /// The next item, if it has been found ahead and is quick to make.
    #[inline(always)]
    pub fn next_cheap<'b, T, B>(&mut self, input: &'b Backlog<B>) -> Option<(T, Range<usize>)>
    where
        T: Lexicon<'b>,
        B: Buffer<Source = T::Source>,
    {
        let Match { rule, start, end } = self.ahead.peek_plain()?;
        let token = Window::<T> { source: input.source(), base: input.base() }.cheap(Match {
            rule,
            start,
            end,
        })?;
        self.ahead.pass();
        self.span = start..end;
        Some((token, start..end))
    }

    #[inline(never)]
    pub fn next_special<'b, T, B>(&mut self, input: &'b Backlog<B>) -> Next<T, T::Error>
    where
        T: Rules<'b, S, Scanner = C, Owned = Owned>,
        B: Buffer<Source = T::Source>,
    {
        let base = input.base();
        if let Some(Match { rule, start, end }) = self.ahead.peek_plain() {
            self.ahead.pass();
            self.span = start..end;
            return self.item(&Window { source: input.source(), base }, Step::Plain(rule));
        }
        while !self.has_stopped {
            let start = self.span.end;
            self.span.start = start;
            let (end, ending) = input.end_after(start);
            // Cutting the window at the limit makes what an attempt sees independent of the chunks.
            let is_cut = end - start > self.limit;
            let (end, ending) = if is_cut {
                (input.boundary_before(start + self.limit), Ending::Unknown)
            } else {
                (end, ending)
            };
            let window = Window::<T> { source: input.source().part(0..end - base), base };
            if let Some(step) = self.engine.emitted() {
                return self.item(&window, step);
            } else if start == end {
                return self.at_end(input, &window, ending);
            }
            // Only a limit that was lowered can end before what has already been read.
            let is_too_far = self.paused.as_ref().is_some_and(|paused| paused.reach() > end);
            let advanced =
                if is_too_far { Err(NeedInput) } else { self.advance(&window, ending, is_cut) };
            match advanced {
                Ok(Some(step)) => {
                    // The items after an action need not come this way.
                    if C::HAS_EFFECTS && !self.engine.has_emitted() {
                        self.ahead.catch_up(self.span.end, self.engine.mode());
                    }
                    return self.item(&window, step);
                }
                Ok(None) => {}
                Err(NeedInput) if is_cut => {
                    return self.stop(StreamError::TooLong { offset: start, limit: self.limit });
                }
                Err(NeedInput) => return Next::NeedInput,
            }
        }
        Next::Finished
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
            Found::Match(found) => found,
            Found::Skips(end) => {
                self.span.end = end;
                return Ok(None);
            }
        };
        self.span = found.start..found.end;
        if !reads_on::<C>(found.rule) {
            return Ok(self.engine.apply(found.rule, window, &mut self.span, None));
        }
        self.engine.reach = Reach::Known;
        if ending != Ending::Unknown || is_cut {
            let step = self.engine.apply(found.rule, window, &mut self.span, None);
            let took_all =
                self.engine.reach == Reach::Remainder && self.span.end == window.base + input.len();
            return if is_cut && (took_all || self.engine.reach == Reach::PastTheEnd) {
                Err(NeedInput)
            } else {
                Ok(step)
            };
        }
        // With no state that it could change, the action can be tried, and undone if it reads on.
        if !C::HAS_STATE && is_unit::<S>() && !has_waited {
            if let Ok(step) = self.engine.try_apply(found.rule, window, &mut self.span) {
                return Ok(step);
            }
        }
        self.paused = Some(Paused::BeforeAction(found));
        self.span = start..start;
        Err(NeedInput)
    }

    /// A match whose action reads on starts at the cursor.
    fn find(&mut self, input: Input<'_>) -> Result<Found, NeedInput> {
        let start = self.span.end;
        let mut walk = match self.paused.take() {
            Some(Paused::BeforeAction(found)) => return Ok(Found::Match(found)),
            Some(Paused::Matching(walk)) => walk,
            None => {
                let found = self.known(input, start).unwrap_or_else(|| self.scan(input, start));
                let is_decided = found.rule != RuleId::UNDECIDED;
                if found.start > start && (!is_decided || reads_on::<C>(found.rule)) {
                    return Ok(Found::Skips(found.start));
                } else if is_decided {
                    return Ok(Found::Match(found));
                }
                Walk::new(C::TABLES, self.engine.mode(), input, start)
            }
        };
        let result = self.engine.walk(&mut walk, input);
        let (rule, end) = result.inspect_err(|_| self.paused = Some(Paused::Matching(walk)))?;
        Ok(Found::Match(Match::new(rule, start, end)))
    }

    /// The match from `start` on, if it is in a batch, or in one that is worth starting.
    #[inline]
    fn known(&mut self, input: Input<'_>, start: usize) -> Option<Match> {
        let (mode, from) = (self.engine.mode(), start - input.base);
        let is_spent = self.ahead.is_spent(start, input.bytes.len() - from);
        if is_spent && self.engine.doomed.is_empty() {
            self.ahead.fill::<C>(input.bytes, from, start, mode);
        }
        self.ahead.take(start, mode)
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
                self.span = input.invalid_from(offset).unwrap_or(offset..offset);
                Next::Item(
                    Err(StreamError::InvalidUtf8 { span: self.span.clone() }),
                    self.span.clone(),
                )
            }
            Ending::EndOfInput => match self.engine.finish(window, offset) {
                Some(step) => self.item(window, step),
                None if input.has_refused_input() => self.stop(StreamError::Refused { offset }),
                None => Next::Finished,
            },
        }
    }

    #[inline]
    fn item<'b, T: Lexicon<'b>>(
        &self,
        window: &Window<'b, T>,
        step: Step<'b, T>,
    ) -> Next<T, T::Error> {
        Next::Item(
            window.item(step, self.span.clone()).map_err(StreamError::Lex),
            self.span.clone(),
        )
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
