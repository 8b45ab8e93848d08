//! Lexing input that arrives in pieces.

mod buffer;
mod error;
#[cfg(feature = "std")]
mod reader;

use core::fmt;
use core::ops::Range;

pub use buffer::Buffer;
use buffer::Input;
pub use error::StreamError;
#[cfg(feature = "std")]
pub use reader::Reader;

use crate::engine::{Engine, Lexicon, Rules, Scanner, Step, Window};
use crate::error::Error;
use crate::position::Position;
use crate::scan::at_line_start;
use crate::source::Sealed;
use crate::table::{Attempt, Ending, Kind, Match, NeedInput, RuleId, Walk};

const DEFAULT_LIMIT: usize = 8 << 20;

/// A lexer that is given its input piece by piece, made by `Token::stream()`.
///
/// The items and spans are those of the whole input as one slice, however it is cut.
///
/// ```
/// use lexgen::{Next, lexer};
///
/// lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token<'s> { skip ' ', Word(&'s str) = re("[a-z]+") }
/// }
///
/// let mut stream = Token::stream();
/// stream.push("he");
/// assert!(matches!(stream.next(), Next::NeedInput));
/// stream.push("llo");
/// stream.finish();
/// assert!(matches!(stream.next(), Next::Item(Ok(Token::Word("hello")), _)));
/// assert!(matches!(stream.next(), Next::Finished));
/// ```
pub struct Stream<T: Lexicon<'static>, S = ()> {
    input: Input<<T::Source as Sealed>::Buffer>,
    cursor: Cursor<T::Scanner, T::Owned, S>,
}

/// The answer of [`Stream::next`].
#[derive(Debug)]
pub enum Next<T, E> {
    /// A token or an error, and its span in the whole input.
    Item(Result<T, StreamError<E>>, Range<usize>),
    /// The next item depends on input yet to come: push more, or finish.
    NeedInput,
    /// There are no more items.
    Finished,
}

/// Apart from the input, so that it can move on while tokens borrow that.
struct Cursor<C: Scanner, Owned, S> {
    engine: Engine<C, Owned, S>,
    span: Range<usize>,
    paused: Option<Paused>,
    /// Up to here the generated scanner would only run into the end of the input again.
    table_until: usize,
    limit: usize,
    has_stopped: bool,
}

enum Paused {
    Matching(Walk),
    /// The rule's action may read on, and waits for all that it may see.
    BeforeAction(Match),
}

impl<T: Lexicon<'static>, S> Stream<T, S> {
    /// A stream with no input yet, in the mode `Main`.
    pub fn new(state: S) -> Self {
        let cursor = Cursor {
            engine: Engine::new(state),
            span: 0..0,
            paused: None,
            table_until: 0,
            limit: DEFAULT_LIMIT,
            has_stopped: false,
        };
        Stream { input: Input::new(), cursor }
    }

    /// Sets how many bytes one attempt to match, or one action, may look at. The default is
    /// 8 MiB and the least is 4. Passing it ends the stream with [`StreamError::TooLong`].
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.cursor.limit = bytes.max(4);
        self
    }

    /// Adds input, which may begin or end inside a character, and drops what has been lexed.
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        let cursor = &mut self.cursor;
        if cursor.has_stopped {
            return;
        }
        cursor.engine.doomed.sets().advance(
            T::Scanner::TABLES,
            self.input.bytes(),
            self.input.base(),
            cursor.span.end,
        );
        cursor.table_until = 0;
        self.input.discard_before(cursor.span.start);
        self.input.push(chunk.as_ref());
    }

    /// Says that no more input will come.
    pub fn finish(&mut self) {
        self.input.finish();
    }

    /// The next item, if the input so far decides it. A token may borrow from the stream.
    pub fn next<'b>(
        &'b mut self,
    ) -> Next<T::Borrowing<'b>, <T::Borrowing<'b> as Lexicon<'b>>::Error>
    where
        T::Borrowing<'b>: Rules<'b, S>,
    {
        self.cursor.next(&self.input)
    }

    /// The input of the last item, until more is pushed.
    pub fn slice(&self) -> &T::Source {
        let Range { start, end } = self.cursor.span;
        self.input.source().part(start - self.input.base()..end - self.input.base())
    }

    /// The line and column where the last item starts.
    pub fn position(&mut self) -> Position {
        self.input.locate(self.cursor.span.start)
    }

    /// [`Error::attempt`] for the last item.
    pub fn attempt<E>(&self, error: &Error<E>) -> Option<Attempt> {
        let (end, _) = self.input.end_after(error.span().start);
        error.attempt_in(
            self.input.bytes().get(..end.checked_sub(self.input.base())?)?,
            self.input.base(),
        )
    }

    /// The mode after the last item.
    pub fn mode(&self) -> T::Mode {
        T::mode(self.cursor.engine.modes.current.mode)
    }

    /// The user's state.
    pub fn state(&self) -> &S {
        &self.cursor.engine.state
    }

    /// The user's state, to change.
    pub fn state_mut(&mut self) -> &mut S {
        &mut self.cursor.engine.state
    }

    /// The user's state, by value.
    pub fn into_state(self) -> S {
        self.cursor.engine.state
    }
}

impl<C: Scanner, Owned, S> Cursor<C, Owned, S> {
    fn next<'b, T, B>(&mut self, input: &'b Input<B>) -> Next<T, T::Error>
    where
        T: Rules<'b, S, Scanner = C, Owned = Owned>,
        B: Buffer<Source = T::Source>,
    {
        let base = input.base();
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

            let step = if let Some(step) = self.engine.emitted() {
                step
            } else if start == end {
                return self.at_end(input, &window, ending);
            } else {
                let found = match self.find(window.source.as_ref(), base, ending, is_cut) {
                    Ok(Some(found)) => found,
                    Ok(None) => continue,
                    Err(NeedInput) if is_cut => {
                        return self
                            .stop(StreamError::TooLong { offset: start, limit: self.limit });
                    }
                    Err(NeedInput) => return Next::NeedInput,
                };
                self.span = found.start..found.end;
                let step = self.engine.apply(found.rule, &window, &mut self.span);
                if is_cut && self.span.end == end && found.end < end {
                    return self.stop(StreamError::TooLong { offset: start, limit: self.limit });
                }
                let Some(step) = step else { continue };
                step
            };
            return self.item(&window, step);
        }
        Next::Finished
    }

    /// The next match, ready to be applied. Nothing if the cursor has moved and needs a new window.
    fn find(
        &mut self,
        input: &[u8],
        base: usize,
        ending: Ending,
        is_cut: bool,
    ) -> Result<Option<Match>, NeedInput> {
        let (start, mode, tables) = (self.span.end, self.engine.modes.current.mode, C::TABLES);
        let new_walk = || Walk::new(tables, mode, at_line_start(input, start - base), start);
        let found = match self.paused.take() {
            Some(Paused::BeforeAction(found)) => found,
            Some(Paused::Matching(walk)) => self.walk(walk, input, base, ending)?,
            None if start < self.table_until || !self.engine.doomed.is_empty() => {
                self.walk(new_walk(), input, base, ending)?
            }
            None => {
                // The scanner takes the end of its input for the end of all, which can only
                // change a match that ends near there.
                let found = C::scan(input, start - base, mode);
                let is_certain =
                    |offset: usize| input.len().saturating_sub(offset) >= tables.margin;
                if found.rule != RuleId::UNDECIDED && is_certain(found.end) {
                    Match::new(found.rule, base + found.start, base + found.end)
                } else if base + found.start > start && is_certain(found.start) {
                    self.span.end = base + found.start;
                    return Ok(None);
                } else {
                    self.table_until = if is_certain(found.end) { 0 } else { base + input.len() };
                    self.walk(new_walk(), input, base, ending)?
                }
            }
        };
        let reads_on = C::HAS_EFFECTS
            && tables.rule(found.rule).is_some_and(|rule| rule.kind == Kind::ReadingAction);
        if reads_on && (found.start > start || ending == Ending::Unknown && !is_cut) {
            (self.paused, self.span.end) = (Some(Paused::BeforeAction(found)), found.start);
            return if found.start > start { Ok(None) } else { Err(NeedInput) };
        }
        Ok(Some(found))
    }

    fn walk(
        &mut self,
        mut walk: Walk,
        input: &[u8],
        base: usize,
        ending: Ending,
    ) -> Result<Match, NeedInput> {
        let result = walk.run(C::TABLES, &mut self.engine.doomed.sets(), input, base, ending);
        let (rule, end) = result.inspect_err(|_| self.paused = Some(Paused::Matching(walk)))?;
        Ok(Match::new(rule, self.span.end, end))
    }

    /// The next item when no input is left before `ending`.
    fn at_end<'b, T, B: Buffer>(
        &mut self,
        input: &Input<B>,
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
                // Those states were doomed only up to here.
                self.engine.doomed.sets().clear();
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

impl<T: Lexicon<'static>, S: fmt::Debug> fmt::Debug for Stream<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("span", &self.cursor.span)
            .field("mode", &self.mode())
            .field("state", self.state())
            .finish_non_exhaustive()
    }
}
