//! `Unexpected`, the error of a parser that finds the wrong item. `expecting.rs` makes it, and users show it by
//! `Display` or a `Reporter`.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use crate::cursor::asking::expected_set::THE_END;
use crate::error::{Error, Reportable, Reporter, display};
use crate::lines::Lines;
use crate::source::AsSource;

/// The error of [`Cursor::expect`](crate::Cursor::expect) and its kin. `K` is the enum of kinds, and
/// `E` the type in `#[lexer(error = E)]`. It is one pointer wide.
///
/// It lists kinds in the order of the enum, then texts and labels in the order they were tried, and then the
/// end of the input. If the item is an error, it shows that instead.
///
/// ```
/// lexgen::lexer! {
///     #[lexer(kind = Kind)]
///     enum Token { Name = re("[a-z]+"), Comma = ',', Dot = '.' }
/// }
/// let error = Token::lexer("a").cursor().expect(Kind::Dot).unwrap_err();
/// assert_eq!((error.expected(), error.found()), (&[Kind::Dot][..], Some(Kind::Name)));
/// assert_eq!(error.report("a").to_string(), "1:1: expected `.`, found Name\n1 | a\n  | ^");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Unexpected<K, E = Infallible>(Box<Details<K, E>>);

#[derive(Clone, PartialEq, Eq)]
struct Details<K, E> {
    expected: Vec<K>,
    labels: Vec<String>,
    seen: Seen<K, E>,
    lines: Lines,
}

/// The item that the parser found. At the end of the input it has neither a kind nor an error.
#[derive(Clone, PartialEq, Eq)]
pub(in crate::cursor) struct Seen<K, E> {
    pub span: Range<usize>,
    /// Where the last item ended, if the cursor was at the end of the input.
    pub last_end: Option<usize>,
    pub kind: Option<K>,
    pub error: Option<Error<E>>,
}

impl<K, E> Seen<K, E> {
    fn underline(&self) -> Range<usize> {
        let of_item = || self.last_end.map_or(self.span.clone(), |end| end..end);
        self.error.as_ref().map_or_else(of_item, Error::span)
    }
}

impl<K: fmt::Display, E> Unexpected<K, E> {
    pub(in crate::cursor) fn new(
        expected: Vec<K>,
        all_labels: impl Iterator<Item = String>,
        seen: Seen<K, E>,
        lines: Lines,
    ) -> Self {
        let mut labels = Vec::new();
        for label in all_labels {
            if !labels.contains(&label) && expected.iter().all(|kind| kind.to_string() != label) {
                labels.push(label);
            }
        }
        Unexpected(Box::new(Details { expected, labels, seen, lines }))
    }
}

impl<K: Copy, E> Unexpected<K, E> {
    /// The byte range of the item that was found. At the end of the input it is empty.
    pub fn span(&self) -> Range<usize> {
        self.0.seen.span.clone()
    }

    /// The span for a report, ours or miette's. For a token, that is [`span`](Self::span).
    ///
    /// At the end it is empty and follows the last item, so that it does not point below skipped blank
    /// lines. A line end that is a token counts as an item, and so does an empty token.
    ///
    /// For a lexer's error it is [`Error::span`]. Where no rule matches, [`report`](Self::report) reads
    /// the source again and may underline more. [`Error::underline`] gives that span.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { skip '\n', Name = 'a'..='z', Semicolon = ';' }
    /// }
    /// let mut cursor = Token::lexer("a\n\n").cursor();
    /// cursor.bump();
    /// let error = cursor.expect(Kind::Semicolon).unwrap_err();
    /// assert_eq!((error.span(), error.underline()), (3..3, 1..1));
    /// ```
    pub fn underline(&self) -> Range<usize> {
        self.0.seen.underline()
    }

    /// The kinds that were expected, in the order of the enum.
    pub fn expected(&self) -> &[K] {
        &self.0.expected
    }

    /// What else was expected, as the message shows it.
    pub fn labels(&self) -> &[String] {
        &self.0.labels
    }

    /// The [`kind`](crate::Cursor::kind) of the item.
    pub fn found(&self) -> Option<K> {
        self.0.seen.kind
    }

    /// The error, if the item is one.
    pub fn lexer_error(&self) -> Option<&Error<E>> {
        self.0.seen.error.as_ref()
    }

    /// Whether `source` ended too soon, in a token or between two. A prompt then asks for more.
    pub fn is_incomplete<I: AsSource + ?Sized>(&self, source: &I) -> bool {
        match self.lexer_error() {
            Some(error) => error.is_incomplete(source),
            None => self.span().start >= source.lexgen_source().as_ref().len(),
        }
    }
}

impl<K: fmt::Display, E: fmt::Display> Unexpected<K, E> {
    /// The error in its line of `source`, as [`Error::report`] shows one. For many, use a [`Reporter`].
    pub fn report<'a, I: AsSource + ?Sized>(&'a self, source: &'a I) -> impl fmt::Display + 'a {
        Reporter::new(source).report(self)
    }

    /// What [`report`](Self::report) says after the position, as [`Error::message`] does.
    pub fn message<'a, I: AsSource + ?Sized>(&'a self, source: &'a I) -> impl fmt::Display + 'a {
        display(move |f| match &self.0.seen.error {
            Some(error) => write!(f, "{}", error.message(source)),
            None => write!(f, "{self}"),
        })
    }
}

impl<K: fmt::Display, E: fmt::Display> Reportable for Unexpected<K, E> {
    type Custom = E;

    fn lexgen_cause(&self) -> Result<&Error<E>, (Range<usize>, Lines)> {
        self.0.seen.error.as_ref().ok_or_else(|| (self.0.seen.underline(), self.0.lines))
    }
}

impl<K: fmt::Display, E: fmt::Display> fmt::Display for Unexpected<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { expected, labels, seen, .. } = &*self.0;
        // Several kinds may have one name.
        let mut list = Vec::new();
        for name in expected.iter().map(K::to_string).chain(labels.iter().cloned()) {
            list.extend((!list.contains(&name)).then_some(name));
        }
        let found: &dyn fmt::Display = match (&seen.error, &seen.kind) {
            (Some(error), _) => return error.fmt(f),
            (_, Some(kind)) => kind,
            _ if list.is_empty() => &"end of the input",
            _ => &THE_END,
        };
        for (index, name) in list.iter().enumerate() {
            let separator = if index + 1 == list.len() { " or " } else { ", " };
            write!(f, "{}{name}", if index == 0 { "expected " } else { separator })?;
        }
        write!(f, "{} {found}", if list.is_empty() { "unexpected" } else { ", found" })
    }
}

impl<K: fmt::Debug, E: fmt::Debug> fmt::Debug for Unexpected<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { expected, labels, seen, .. } = &*self.0;
        f.debug_struct("Unexpected")
            .field("span", &seen.span)
            .field("expected", expected)
            .field("labels", labels)
            .field("found", &seen.kind)
            .field("lexer_error", &seen.error)
            .finish()
    }
}

impl<K: fmt::Debug + fmt::Display, E: fmt::Debug + fmt::Display> core::error::Error
    for Unexpected<K, E>
{
}
