//! `Stream`, the lexer for input that arrives in pieces. Users get one from `Token::stream`, and `Reader` wraps
//! one.
//!
//! A stream has two halves: the `Backlog` buffers the input, and `StreamProgress` lexes it.

mod backlog;
mod error;
mod finder;
mod progress;
#[cfg(feature = "std")]
mod reader;

use core::fmt;
use core::ops::Range;

use backlog::Backlog;
pub use error::StreamError;
use progress::StreamProgress;
#[cfg(feature = "std")]
pub use reader::Reader;

use crate::action::Rules;
use crate::error::Error;
use crate::lexicon::{Lexicon, Scanner};
use crate::position::{Landmark, Position};
use crate::source::Sealed;
use crate::table::Attempt;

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
///
/// It keeps only the last item and the attempt that is under way. When more input comes, it goes on with
/// that attempt where it stopped.
///
/// # Actions that read on
///
/// An action has to see the same input however that was cut. So one that bumps waits for those bytes.
/// One that calls `remainder` waits until the input has ended or the [limit](Self::with_limit)'s worth has
/// come, and its `remainder` ends at the limit.
///
/// - An action that cannot change the state is tried, and runs again later if it did read on.
/// - One that can change the state runs only once. If it is a closure that plainly calls `bump` or
///   `remainder`, or its rule has `#[lexer(reads_on)]`, it waits as for `remainder`. Any other runs at
///   once, and if it then reads on, its item is the error [`ReadsOn`](crate::ErrorKind::ReadsOn).
pub struct Stream<T: Lexicon<'static>, S = ()> {
    input: Backlog<<T::Source as Sealed>::Buffer>,
    progress: StreamProgress<T::Scanner, T::Owned, S>,
}

/// The answer of [`Stream::next`].
#[derive(Debug)]
// When the enum has a tag of its own, the compiler sees which answer the usual path gives.
#[repr(usize)]
pub enum Next<T, E> {
    /// A token or an error, and its span in the whole input.
    Item(Result<T, StreamError<E>>, Range<usize>),
    /// The next item depends on input yet to come: push more, or finish.
    NeedInput,
    /// There are no more items.
    Finished,
}

impl<T: Lexicon<'static>, S> Stream<T, S> {
    /// A stream with no input yet, in the mode `Main`.
    pub fn new(state: S) -> Self {
        Stream {
            input: Backlog::new(<T::Scanner as Scanner>::TABLES.lines),
            progress: StreamProgress::new(state, DEFAULT_LIMIT),
        }
    }

    /// Sets how many bytes one attempt to match, or one action, may look at. The default is
    /// 8 MiB and the least is 4. Passing it ends the stream with [`StreamError::TooLong`]. The limit
    /// may be changed at any time. For a token that `more` joins, it counts from the token's start.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.progress.set_limit(bytes.max(4));
        self
    }

    /// Adds input, which may begin or end inside a character, and drops what has been lexed.
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        if !self.progress.has_stopped {
            self.progress.prepare_for_input(&self.input);
            if let Some((index, position)) = self.input.discard_before(self.progress.item_start()) {
                self.progress.landmark = Landmark::at(index, position);
            }
            self.input.push(chunk.as_ref());
        }
    }

    /// Says that no more input will come.
    pub fn finish(&mut self) {
        self.input.finish();
    }

    /// The next item, if the input so far decides it. A token may borrow from the stream.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<'b>(
        &'b mut self,
    ) -> Next<T::Borrowing<'b>, <T::Borrowing<'b> as Lexicon<'b>>::Error>
    where
        T::Borrowing<'b>: Rules<'b, S>,
    {
        self.progress.next(&self.input)
    }

    /// The input of the last item, until more is pushed.
    pub fn slice(&self) -> &T::Source {
        let Range { start, end } = self.progress.span;
        self.input.source().part(start - self.input.base()..end - self.input.base())
    }

    /// The line and column where the last item starts.
    pub fn line_column(&mut self) -> Position {
        self.input.locate(self.progress.item_start())
    }

    /// [`Error::attempt`] for the last item.
    pub fn attempt<E>(&self, error: &Error<E>) -> Option<Attempt> {
        let (end, _) = self.input.end_after(error.attempt_start());
        error.attempt_in(
            self.input.bytes().get(..end.checked_sub(self.input.base())?)?,
            self.input.base(),
            |mode| {
                self.progress.finder.start_after_invalid::<T::Scanner>(error.attempt_start(), mode)
            },
        )
    }

    /// The mode after the last item.
    pub fn mode(&self) -> T::Mode {
        T::mode(self.progress.engine.mode_state.modes.current.mode)
    }

    /// The user's state.
    pub fn state(&self) -> &S {
        &self.progress.engine.state
    }

    /// The user's state, to change.
    pub fn state_mut(&mut self) -> &mut S {
        &mut self.progress.engine.state
    }

    /// The user's state, by value.
    pub fn into_state(self) -> S {
        self.progress.engine.state
    }
}

impl<T: Lexicon<'static>, S: fmt::Debug> fmt::Debug for Stream<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("span", &self.progress.span)
            .field("mode", &self.mode())
            .field("state", self.state())
            .finish_non_exhaustive()
    }
}
