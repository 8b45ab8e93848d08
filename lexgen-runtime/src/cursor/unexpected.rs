//! The error of a parser that finds the wrong item.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use crate::error::{Error, Excerpt, display};
use crate::lines::LineEnds;
use crate::source::AsSource;

/// The error of [`Cursor::expect`](crate::Cursor::expect). `K` is the enum of kinds, and `E` the
/// type in `#[lexer(error = E)]`. It is one pointer wide.
#[derive(Clone, PartialEq, Eq)]
pub struct Unexpected<K, E = Infallible>(Box<Details<K, E>>);

#[derive(Clone, PartialEq, Eq)]
struct Details<K, E> {
    span: Range<usize>,
    expected: Vec<K>,
    seen: Seen<K, E>,
    line_ends: LineEnds,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Seen<K, E> {
    Token(K),
    Error(Error<E>),
    End,
}

impl<K: Copy, E> Unexpected<K, E> {
    pub(super) fn new(
        span: Range<usize>,
        expected: Vec<K>,
        seen: Seen<K, E>,
        line_ends: LineEnds,
    ) -> Self {
        Unexpected(Box::new(Details { span, expected, seen, line_ends }))
    }

    /// The bytes of the item. At the end it is empty.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The kinds that were asked for, in the order of the enum.
    pub fn expected(&self) -> &[K] {
        &self.0.expected
    }

    /// The kind of the token; nothing for an error item, and at the end.
    pub fn found(&self) -> Option<K> {
        if let Seen::Token(kind) = self.0.seen { Some(kind) } else { None }
    }

    /// The error, if the item is one.
    pub fn lexer_error(&self) -> Option<&Error<E>> {
        if let Seen::Error(error) = &self.0.seen { Some(error) } else { None }
    }
}

impl<K: fmt::Display, E: fmt::Display> Unexpected<K, E> {
    /// The error in its line of `source`, as [`Error::report`] shows one.
    pub fn report<'a, I: AsSource + ?Sized>(&'a self, source: &'a I) -> impl fmt::Display + 'a {
        display(move |f| match &self.0.seen {
            Seen::Error(error) => write!(f, "{}", error.report(source)),
            _ => Excerpt::new(source.as_source(), self.0.line_ends).report(
                self.0.span.clone(),
                self,
                f,
            ),
        })
    }
}

impl<K: fmt::Display, E: fmt::Display> fmt::Display for Unexpected<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { expected, seen, .. } = &*self.0;
        let found: &dyn fmt::Display = match seen {
            Seen::Error(error) => return error.fmt(f),
            Seen::Token(kind) => kind,
            Seen::End if expected.is_empty() => &"end of the input",
            Seen::End => &"the end of the input",
        };
        for (index, kind) in expected.iter().enumerate() {
            let separator = if index + 1 == expected.len() { " or " } else { ", " };
            write!(f, "{}{kind}", if index == 0 { "expected " } else { separator })?;
        }
        write!(f, "{} {found}", if expected.is_empty() { "unexpected" } else { ", found" })
    }
}

impl<K: fmt::Debug, E: fmt::Debug> fmt::Debug for Unexpected<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Unexpected")
            .field("span", &self.0.span)
            .field("expected", &self.0.expected)
            .field("found", &self.0.seen)
            .finish()
    }
}

impl<K: fmt::Debug + fmt::Display, E: fmt::Debug + fmt::Display> core::error::Error
    for Unexpected<K, E>
{
}
