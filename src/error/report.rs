//! Says in words what is wrong with the input at an error.

use core::fmt;
use core::ops::Range;

use super::{Error, Excerpt, NOTHING_OPEN, Origin, display};
use crate::source::Source;
use crate::table::Attempt;

/// An error, read beside its source.
pub(super) struct Diagnosis<'a, E, I: ?Sized> {
    excerpt: Excerpt<'a, I>,
    finding: Finding<'a, E>,
    /// What to underline.
    span: Range<usize>,
    /// Where the token starts, if that is too far before the culprit to be shown with it.
    distant_start: Option<usize>,
}

enum Finding<'a, E> {
    /// The error knows its cause.
    Cause(&'a Error<E>),
    /// The match closes what was never opened.
    Stray,
    /// No rule gets beyond the first character.
    Unexpected,
    /// A rule matches, but its look-ahead does not hold.
    UnexpectedAfter(Attempt),
    /// The attempt stops at a character that none of its rules takes.
    UnexpectedIn(Attempt),
    Unterminated(Attempt),
}

impl<'a, E: fmt::Display, I: Source + ?Sized> Diagnosis<'a, E, I> {
    pub fn new(error: &'a Error<E>, source: &'a I) -> Self {
        let line_ends = match error.origin {
            Origin::Unmatched(tables, _) => tables.line_ends,
            Origin::Other(_, rule) => rule.line_ends,
        };
        let (excerpt, span) = (Excerpt::new(source, line_ends), error.span());
        let Some(attempt) = error.attempt(source) else {
            let is_stray = error.is_stray() && span.end <= source.as_ref().len();
            let finding = if is_stray { Finding::Stray } else { Finding::Cause(error) };
            return Diagnosis { excerpt, finding, span, distant_start: None };
        };
        let stop = attempt.span().end;
        let is_at_line_end = line_ends.line_end(source.as_ref(), stop, stop + 1) <= stop;
        let is_cut_off =
            attempt.reached_end_of_input() || is_at_line_end && !attempt.is_in_detail();
        let has_begun = attempt.is_open_ended() || stop > after_char(source, span.start);
        let is_named = names(&attempt).next().is_some();
        let (finding, end) = if attempt.is_whole_match() && is_named {
            (Finding::UnexpectedAfter(attempt), stop)
        } else if has_begun && is_cut_off {
            (Finding::Unterminated(attempt), stop)
        } else if has_begun && (is_named || is_at_line_end) {
            (Finding::UnexpectedIn(attempt), after_char(source, stop))
        } else {
            (Finding::Unexpected, span.end)
        };
        let blames_stop = matches!(finding, Finding::UnexpectedAfter(_) | Finding::UnexpectedIn(_));
        if blames_stop && !excerpt.shows_together(span.start, stop) {
            return Diagnosis {
                excerpt,
                finding,
                span: stop..end,
                distant_start: Some(span.start),
            };
        }
        Diagnosis { excerpt, finding, span: span.start..end, distant_start: None }
    }

    pub fn report(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.excerpt.report(self.span.clone(), self, f)
    }
}

impl<E: fmt::Display, I: Source + ?Sized> fmt::Display for Diagnosis<'_, E, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Excerpt { source, line_ends }, span) = (&self.excerpt, self.span.clone());
        let quoted = |span: Range<usize>| display(move |f| self.excerpt.quote(span.clone(), f));
        match &self.finding {
            Finding::Cause(error) => error.write_cause(f),
            Finding::Stray => write!(f, "stray {}: {NOTHING_OPEN}", quoted(span)),
            Finding::Unexpected => write!(f, "unexpected {}", quoted(span)),
            Finding::UnexpectedAfter(attempt) => {
                let what = if span.end < source.as_ref().len() { "input" } else { "end of input" };
                write!(f, "unexpected {what} after {}", listed(attempt))
            }
            Finding::UnexpectedIn(attempt) => {
                let Range { start, end: stop } = attempt.span();
                write!(f, "unexpected {} in ", quoted(stop..span.end))?;
                match names(attempt).next() {
                    Some(_) => write!(f, "{}", listed(attempt)),
                    None => write!(f, "{}", quoted(start..stop)),
                }
            }
            Finding::Unterminated(attempt) if names(attempt).next().is_some() => {
                write!(f, "unterminated {}", listed(attempt))
            }
            Finding::Unterminated(_) => {
                let end = line_ends.line_end(source.as_ref(), span.start, span.end);
                write!(f, "unterminated {}", quoted(span.start..end))
            }
        }?;
        let position = self.distant_start.map(|start| self.excerpt.locate(start));
        position.map_or(Ok(()), |position| write!(f, ", which starts at {position}"))
    }
}

fn after_char<I: Source + ?Sized>(source: &I, at: usize) -> usize {
    (at + 1..at + 4).find(|&end| source.is_boundary(end)).unwrap_or(at + 4)
}

fn names(attempt: &Attempt) -> impl Iterator<Item = &'static str> {
    attempt.rules().filter(|name| !["skip", "error"].contains(name))
}

fn listed(attempt: &Attempt) -> impl fmt::Display {
    display(|f| {
        let separators = [""].into_iter().chain(core::iter::repeat(" or "));
        separators.zip(names(attempt)).try_for_each(|(before, name)| write!(f, "{before}{name}"))
    })
}
