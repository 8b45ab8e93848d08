//! [`Reporter`], which reports any number of errors in one source in linear time. `Error::report`, `message` and
//! `underline` each make one for a single error.

use core::fmt;
use core::ops::Range;

use super::diagnosis::Diagnosis;
use super::{Error, Excerpt, display};
use crate::lines::Lines;
use crate::position::{Locator, Position};
use crate::source::AsSource;
use crate::steps;

/// Reports read failed attempts again. All together may read this many times the length of the source.
const PASSES: usize = 16;
/// This many bytes of an attempt are read even when the allowance from [`PASSES`] is used up.
const SHORT_ATTEMPT: usize = 256;

/// Shows the errors of one source as [`Error::report`] does, and in linear time for any number of them.
/// It takes an [`Error`] or a parser's `Unexpected`, and needs no heap.
///
/// ```
/// lexgen::lexer! { enum Token { skip '\n', Name = re("[a-z]+") } }
///
/// let source = "a?\nb!";
/// let mut reporter = lexgen::Reporter::new(source);
/// let errors = Token::lexer(source).filter_map(Result::err);
/// let reports: Vec<_> = errors.map(|error| reporter.report(&error).to_string()).collect();
/// assert_eq!(reports[1], "2:2: unexpected `!`\n2 | b!\n  |  ^");
/// ```
///
/// Give it the errors in the order of the input, since it counts lines from the last one. Once it has read
/// failed attempts of 16 times the source's length, a long one is reported only as "no rule matches".
#[derive(Debug)]
pub struct Reporter<'s, I: ?Sized = str> {
    locator: Locator<'s, I>,
    /// How many more bytes of failed attempts may be read.
    allowance: usize,
}

/// What a [`Reporter`] shows: an [`Error`] or an `Unexpected`. It is a bound to name, and not a trait to
/// implement.
pub trait Reportable: fmt::Display {
    #[doc(hidden)]
    type Custom: fmt::Display;

    /// The lexer's error. If there is none, the span to underline and the lexer's options for lines.
    #[doc(hidden)]
    fn lexgen_cause(&self) -> Result<&Error<Self::Custom>, (Range<usize>, Lines)>;
}

impl<'s, I: AsSource + ?Sized> Reporter<'s, I> {
    /// A reporter for `source`, which is text or bytes, or holds them as a `String` does.
    pub fn new(source: &'s I) -> Self {
        let allowance = source.lexgen_source().as_ref().len().saturating_mul(PASSES);
        Reporter { locator: Locator::new(source), allowance }
    }

    /// The line and column of `error`, its cause, and its line of the source with carets.
    pub fn report<'a, R: Reportable>(
        &mut self,
        error: &'a R,
    ) -> impl fmt::Display + use<'a, 's, I, R>
    where
        's: 'a,
    {
        let (diagnosis, (span, lines)) = match error.lexgen_cause() {
            Ok(cause) => {
                let diagnosis = self.diagnose(cause);
                let span = diagnosis.span.clone();
                (Some(diagnosis), (span, cause.lines()))
            }
            Err(place) => (None, place),
        };
        let excerpt = Excerpt::new(self.locator.source.lexgen_source(), lines);
        let position = self.locate(span.start, lines);
        display(move |f| {
            let message = diagnosis.as_ref().map_or(error as &dyn fmt::Display, |it| it);
            excerpt.report(position, span.clone(), message, f)
        })
    }

    pub(super) fn diagnose<'a, E>(&mut self, error: &'a Error<E>) -> Diagnosis<'a, E, I::Source>
    where
        's: 'a,
    {
        let source = self.locator.source.lexgen_source();
        let (bytes, start) = (source.as_ref(), error.attempt_start());
        let end = bytes.len().min(start.saturating_add(self.allowance.max(SHORT_ATTEMPT)));
        let attempt = error.attempt_in(&bytes[..end], 0, |_| None);
        let len = attempt.as_ref().map_or(0, |attempt| attempt.span().len());
        steps::count(len);
        self.allowance = self.allowance.saturating_sub(len);
        let is_whole = |stop: usize| end == bytes.len() || stop + 4 <= end;
        let attempt = attempt.filter(|attempt| is_whole(attempt.span().end));
        Diagnosis::new(error, source, attempt, |offset| self.locate(offset, error.lines()))
    }

    fn locate(&mut self, offset: usize, lines: Lines) -> Position {
        if self.locator.lines.ends != lines.ends {
            self.locator = self.locator.with_line_ends(lines.ends);
        }
        self.locator.lines = lines;
        self.locator.locate(offset)
    }
}

impl<E: fmt::Display> Reportable for Error<E> {
    type Custom = E;

    fn lexgen_cause(&self) -> Result<&Error<E>, (Range<usize>, Lines)> {
        Ok(self)
    }
}
