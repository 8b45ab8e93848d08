//! Says in words what is wrong with the input at an error, and what to underline. `Reporter` makes a [`Diagnosis`]
//! for each report, and `AttemptSummary` keeps a [`Finding`] for a stream's errors.

use core::fmt;
use core::ops::Range;

use super::{Error, ErrorKind, Excerpt, NOTHING_OPEN, display, is_unnamed};
use crate::lines::LineEnds;
use crate::position::Position;
use crate::source::Source;
use crate::table::Attempt;

/// An error together with its source. It displays as the error's message.
pub(super) struct Diagnosis<'a, E, I: ?Sized> {
    error: &'a Error<E>,
    excerpt: Excerpt<'a, I>,
    failure: Option<(Attempt, Finding)>,
    /// What to underline.
    pub span: Range<usize>,
    /// Where the token starts, if that is too far before the culprit to be shown with it.
    distant_start: Option<Position>,
}

/// Why an attempt matched nothing.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Finding {
    /// No rule gets beyond the first character.
    Unexpected,
    /// A rule matches, but its look-ahead does not hold.
    UnexpectedAfter,
    /// The attempt stops at a character that none of its rules takes.
    UnexpectedIn,
    /// The end of the input or of the line cuts the attempt off.
    Unterminated,
}

impl Finding {
    /// Judges why `attempt` failed. `source` begins at the offset `base`.
    pub fn of<I: Source + ?Sized>(
        attempt: &Attempt,
        source: &I,
        base: usize,
        line_ends: LineEnds,
    ) -> Finding {
        let (start, stop) = (attempt.span().start - base, attempt.span().end - base);
        let is_at_line_end = line_ends.line_end(source.as_ref(), stop, stop + 1) <= stop;
        let is_cut_off =
            attempt.reached_end_of_input() || is_at_line_end && !attempt.line_end_is_misplaced();
        let has_begun = attempt.is_open_ended() || stop > after_char(source, start);
        let is_named = names(attempt).next().is_some();
        if attempt.is_whole_match() && is_named {
            Finding::UnexpectedAfter
        } else if has_begun && is_cut_off {
            Finding::Unterminated
        } else if has_begun && (is_named || is_at_line_end) {
            Finding::UnexpectedIn
        } else {
            Finding::Unexpected
        }
    }

    /// Writes the message. `culprit` is the input at fault, unless the input has ended. `opening` stands in for the
    /// names of the rules if none of them has one.
    #[inline]
    pub fn write(
        self,
        attempt: &Attempt,
        culprit: Option<&dyn fmt::Display>,
        opening: &dyn fmt::Display,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        let rules = display(|f| {
            let separators = [""].into_iter().chain(core::iter::repeat(" or "));
            separators
                .zip(names(attempt))
                .try_for_each(|(before, name)| write!(f, "{before}{name}"))
        });
        let rules = if names(attempt).next().is_some() { &rules } else { opening };
        match (self, culprit) {
            (Finding::Unterminated, _) => write!(f, "unterminated {rules}"),
            (Finding::UnexpectedAfter, Some(_)) => write!(f, "unexpected input after {rules}"),
            (Finding::UnexpectedIn, Some(culprit)) => write!(f, "unexpected {culprit} in {rules}"),
            (Finding::Unexpected, Some(culprit)) => write!(f, "unexpected {culprit}"),
            (_, None) => write!(f, "unexpected end of input after {rules}"),
        }
    }
}

impl<'a, E, I: Source + ?Sized> Diagnosis<'a, E, I> {
    pub fn new(
        error: &'a Error<E>,
        source: &'a I,
        attempt: Option<Attempt>,
        locate: impl FnOnce(usize) -> Position,
    ) -> Self {
        let lines = error.lines();
        let (excerpt, mut span, mut distant_start) =
            (Excerpt::new(source, lines), error.span(), None);
        let failure = attempt.map(|attempt| {
            let (finding, Range { start, end: stop }) =
                (Finding::of(&attempt, source, 0, lines.ends), attempt.span());
            span = start..match finding {
                Finding::Unexpected => span.end,
                Finding::UnexpectedIn => after_char(source, stop),
                Finding::UnexpectedAfter | Finding::Unterminated => stop,
            };
            let blames_stop = matches!(finding, Finding::UnexpectedAfter | Finding::UnexpectedIn);
            if blames_stop && !excerpt.shows_together(start, stop) {
                (span.start, distant_start) = (stop, Some(start));
            }
            (attempt, finding)
        });
        Diagnosis { error, excerpt, failure, span, distant_start: distant_start.map(locate) }
    }
}

impl<E: fmt::Display, I: Source + ?Sized> fmt::Display for Diagnosis<'_, E, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (bytes, span) = (self.excerpt.source.as_ref(), self.span.clone());
        let quoted = |span: Range<usize>| display(move |f| self.excerpt.quote(span.clone(), f));
        let first_line = |span: Range<usize>| {
            quoted(span.start..self.excerpt.lines.ends.line_end(bytes, span.start, span.end))
        };
        let Some((attempt, finding)) = &self.failure else {
            return match *self.error.kind() {
                _ if span.end > bytes.len() => self.error.write_cause(f),
                _ if self.error.is_stray() => write!(f, "stray {}: {NOTHING_OPEN}", quoted(span)),
                ErrorKind::Unterminated if !self.error.names_variant() => {
                    write!(f, "unterminated {}", first_line(span))
                }
                ErrorKind::Unclosed { opener_len: len @ 1.. } => {
                    let opener = span.start..span.start + len;
                    let end = self.excerpt.lines.ends.line_end(bytes, opener.start, opener.end);
                    write!(
                        f,
                        "unclosed {}",
                        quoted(if end > opener.start { opener.start..end } else { opener })
                    )
                }
                _ => self.error.write_cause(f),
            };
        };
        let from = if *finding == Finding::Unexpected { span.start } else { attempt.span().end };
        let culprit = display(|f| self.excerpt.blame(from..span.end, f));
        let culprit = (from < bytes.len()).then_some(&culprit as &dyn fmt::Display);
        finding.write(attempt, culprit, &first_line(attempt.span()), f)?;
        self.distant_start.map_or(Ok(()), |position| write!(f, ", which starts at {position}"))
    }
}

pub(super) fn after_char<I: Source + ?Sized>(source: &I, at: usize) -> usize {
    (at + 1..at + 4).find(|&end| source.is_boundary(end)).unwrap_or(at + 4)
}

#[inline]
fn names(attempt: &Attempt) -> impl Iterator<Item = &'static str> {
    attempt.rules().filter(|name| !is_unnamed(name))
}
