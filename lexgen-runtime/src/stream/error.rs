//! `StreamError`, the error item that `Stream` and `Reader` give to users.

use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use crate::error::Error;

/// What a stream yields in place of a token. Offsets count bytes from the start of the stream.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError<E = Infallible> {
    /// The error that lexing a slice gives too. It displays what [`Error::message`] would.
    ///
    /// One rare case says only "no rule matches", to keep the time linear. That is an error whose failed
    /// attempt is long, and starts inside the long attempt of an earlier error.
    Lex(Error<E>),
    /// Bytes that are not UTF-8, in a text lexer. Lexing goes on after them. No match or look-ahead
    /// crosses them, and they are no `eof`.
    #[non_exhaustive]
    InvalidUtf8 {
        /// The bytes.
        span: Range<usize>,
    },
    /// An attempt to match passed the stream's limit. This is the last item.
    #[non_exhaustive]
    TooLong {
        /// Where the attempt began.
        offset: usize,
        /// The limit.
        limit: usize,
    },
    /// Input came after `finish`, or past the greatest offset. This is the last item.
    #[non_exhaustive]
    Refused {
        /// The end of the input that was lexed.
        offset: usize,
    },
    /// Reading failed. This is the last item, unless the cause is `WouldBlock` or `TimedOut`.
    #[cfg(feature = "std")]
    #[non_exhaustive]
    Io {
        /// How many bytes had been read.
        offset: usize,
        /// The cause.
        error: std::io::Error,
    },
}

impl<E: fmt::Display> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            StreamError::Lex(error) => error.fmt(f),
            StreamError::InvalidUtf8 { span } => write!(f, "invalid UTF-8 at bytes {span:?}"),
            StreamError::TooLong { offset, limit } => write!(
                f,
                "the match at byte {offset} runs past the stream's limit of {limit} bytes; raise \
                 it with `with_limit`"
            ),
            StreamError::Refused { offset } => write!(
                f,
                "the input after byte {offset} was not lexed: the stream was finished or had no \
                 offsets left"
            ),
            #[cfg(feature = "std")]
            StreamError::Io { offset, error } => {
                write!(f, "reading failed at byte {offset}: {error}")
            }
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for StreamError<E> {}
