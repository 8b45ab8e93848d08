//! `Reader`, a `Stream` that fetches its own input from an `io::Read`. Users get one from `Token::reader`.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;
use std::io::{ErrorKind, Read};

use super::{Next, Stream, StreamError};
use crate::action::Rules;
use crate::lexicon::Lexicon;
use crate::position::Position;
use crate::table::{Match, RuleId};

const CHUNK: usize = 32 << 10;

/// A [`Stream`] that refills itself from an [`io::Read`](Read), made by `Token::reader(input)`.
/// It needs no `BufReader`.
///
/// It is an [`Iterator`] if the tokens own their payloads. Tokens that borrow the buffer go
/// through [`next_with`](Self::next_with).
///
/// ```
/// lexgen::lexer! {
///     enum Token { skip ' ', Int(u32) = re("[0-9]+") }
/// }
/// let mut sum = 0;
/// for (item, _span) in Token::reader("1 20 300".as_bytes()) {
///     let Token::Int(value) = item?;
///     sum += value;
/// }
/// assert_eq!(sum, 321);
/// # Ok::<(), lexgen::StreamError>(())
/// ```
pub struct Reader<T: Lexicon<'static>, R, S = ()> {
    stream: Stream<T, S>,
    input: R,
    chunk: Vec<u8>,
}

impl<T: Lexicon<'static>, S> Stream<T, S> {
    /// Takes all further input from `input`.
    pub fn reading<R: Read>(self, input: R) -> Reader<T, R, S> {
        Reader { stream: self, input, chunk: vec![0; CHUNK] }
    }
}

/// An item whose token may borrow the stream's buffer for `'b`.
type BorrowedItem<'b, T> = Result<
    <T as Lexicon<'static>>::Borrowing<'b>,
    StreamError<<<T as Lexicon<'static>>::Borrowing<'b> as Lexicon<'b>>::Error>,
>;

impl<T: Lexicon<'static>, R: Read, S> Reader<T, R, S> {
    /// See [`Stream::with_limit`].
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Self {
        Reader { stream: self.stream.with_limit(bytes), ..self }
    }

    /// The line and column where the last item starts.
    pub fn line_column(&mut self) -> Position {
        self.stream.line_column()
    }

    /// The stream, which has the last item's slice, the mode and the user's state.
    pub fn stream(&self) -> &Stream<T, S> {
        &self.stream
    }

    /// The stream, which holds what was read and not yet lexed, and the input.
    pub fn into_parts(self) -> (Stream<T, S>, R) {
        (self.stream, self.input)
    }

    /// Hands the next item and its span to `take`, or returns `None` at the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_with<U>(
        &mut self,
        take: impl for<'b> FnOnce(BorrowedItem<'b, T>, Range<usize>) -> U,
    ) -> Option<U>
    where
        for<'b> T::Borrowing<'b>: Rules<'b, S>,
    {
        let Match { mut rule, start, end } =
            match self.stream.progress.next_cheap(&self.stream.input) {
                Ok((token, span)) => return Some(take(Ok(token), span)),
                Err(found) => found,
            };
        loop {
            match self.stream.progress.next_carefully(&self.stream.input, rule, start, end) {
                Next::Item(item, span) => return Some(take(item, span)),
                Next::Finished => return None,
                Next::NeedInput => rule = RuleId::UNDECIDED,
            }
            if let Err(error) = self.refill() {
                let offset = self.stream.input.received();
                return Some(take(Err(StreamError::Io { offset, error }), offset..offset));
            }
        }
    }

    #[inline(never)]
    fn refill(&mut self) -> std::io::Result<()> {
        match self.input.read(&mut self.chunk) {
            Ok(0) => self.stream.finish(),
            Ok(len) => self.stream.push(&self.chunk[..len.min(CHUNK)]),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => {
                // Trying again after any other error could go on for ever.
                self.stream.progress.has_stopped =
                    !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
                return Err(error);
            }
        }
        Ok(())
    }
}

impl<T: Lexicon<'static>, R: Read, S> Iterator for Reader<T, R, S>
where
    for<'b> T::Borrowing<'b>: Rules<'b, S, Error = T::Error> + Into<T>,
{
    type Item = (Result<T, StreamError<T::Error>>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(|item, span| (item.map(Into::into), span))
    }
}

impl<T: Lexicon<'static>, R, S: fmt::Debug> fmt::Debug for Reader<T, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Reader").field(&self.stream).finish()
    }
}
