//! Shows an error in its line of the source.

use core::fmt::{self, Write};
use core::ops::Range;

use super::{Error, Origin};
use crate::lines::LineEnds;
use crate::position::Locator;
use crate::source::{Source, char_start};
use crate::table::Attempt;

/// How many bytes of a long line are shown on each side of the error's start.
const REACH: usize = 80;
/// How many bytes of unexpected input the message quotes.
const MAX_QUOTED: usize = 24;

/// What [`Error::report`] returns.
pub(super) struct Report<'a, E, I: ?Sized> {
    pub error: &'a Error<E>,
    pub source: &'a I,
}

impl<E: fmt::Display, I: Source + ?Sized> fmt::Display for Report<'_, E, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let position = Locator::new(self.source).with_line_ends(self.line_ends());
        let position = { position }.locate(self.error.span.start);
        write!(f, "{position}: ")?;
        let end = match self.error.attempt(self.source) {
            Some(attempt) => self.explain(&attempt, f)?,
            None => self.error.write_cause(f).map(|()| self.error.span.end)?,
        };
        self.show_line(position.line, self.boundary(self.error.span.start)..self.boundary(end), f)
    }
}

impl<E, I: Source + ?Sized> Report<'_, E, I> {
    fn line_ends(&self) -> LineEnds {
        match self.error.origin {
            Origin::Unmatched(tables, _) => tables.line_ends,
            Origin::Other(_, rule) => rule.line_ends,
        }
    }

    /// The start of the character that holds `offset`. The source may not be the one that was lexed.
    fn boundary(&self, offset: usize) -> usize {
        char_start(self.source, offset)
    }

    /// Says why nothing matched, and returns the end of what to underline.
    fn explain(&self, attempt: &Attempt, f: &mut fmt::Formatter<'_>) -> Result<usize, fmt::Error> {
        let (bytes, span, stop) = (self.source.as_ref(), self.error.span(), attempt.span().end);
        let names = || attempt.rules().filter(|name| !["skip", "error"].contains(name));
        let write_names = |f: &mut fmt::Formatter<'_>| {
            let separators = [""].into_iter().chain(core::iter::repeat(" or "));
            separators.zip(names()).try_for_each(|(before, name)| write!(f, "{before}{name}"))
        };
        let is_cut_off = self.line_ends().line_end(bytes, stop, stop + 1) <= stop;
        let after_char = |at: usize| {
            (at + 1..at + 4).find(|&end| self.source.is_boundary(end)).unwrap_or(at + 4)
        };
        let has_begun = attempt.is_open_ended() || stop > after_char(span.start);
        if attempt.is_whole_match() && names().next().is_some() {
            let what = if stop < bytes.len() { "input" } else { "end of input" };
            write!(f, "unexpected {what} after ").and_then(|()| write_names(f))?;
        } else if has_begun && is_cut_off && names().next().is_some() {
            f.write_str("unterminated ").and_then(|()| write_names(f))?;
        } else if has_begun && is_cut_off {
            f.write_str("unterminated ")?;
            self.quote(span.start..self.line_ends().line_end(bytes, span.start, stop), f)?;
        } else if has_begun && names().next().is_some() {
            f.write_str("unexpected ")?;
            self.quote(stop..after_char(stop), f)?;
            f.write_str(" in ").and_then(|()| write_names(f))?;
            return Ok(after_char(stop));
        } else {
            f.write_str("unexpected ")?;
            return self.quote(span.clone(), f).map(|()| span.end);
        }
        Ok(stop)
    }

    fn quote(&self, span: Range<usize>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (start, end) = (self.boundary(span.start), span.end.min(span.start + MAX_QUOTED));
        f.write_char('`')?;
        for chunk in self.source.as_ref()[start..self.boundary(end).max(start)].utf8_chunks() {
            chunk.valid().chars().try_for_each(|char| match char {
                ' '..='~' => f.write_char(char),
                _ => write!(f, "{}", char.escape_debug()),
            })?;
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_str(if end < span.end { "…`" } else { "`" })
    }

    fn show_line(
        &self,
        line: usize,
        span: Range<usize>,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        let (bytes, line_ends) = (self.source.as_ref(), self.line_ends());
        let line_start = line_ends.line_start(bytes, span.start);
        let line_end = line_ends.line_end(bytes, span.start, span.start + REACH + 1);
        let from = self.boundary(span.start.saturating_sub(REACH)).max(line_start);
        let to = self.boundary(span.start + REACH).min(line_end).max(from);
        let [opening, closing] =
            [from > line_start, to < line_end].map(|is_cut| if is_cut { "…" } else { "" });

        write!(f, "\n{line} | {opening}")?;
        shown(&bytes[from..to]).try_for_each(|char| f.write_char(char))?;
        write!(f, "{closing}\n{:1$} | ", "", line.ilog10() as usize + 1)?;
        let start = span.start.min(to);
        opening.chars().chain(shown(&bytes[from..start])).try_for_each(|char| match char {
            '\t' => f.write_char(char),
            _ => write!(f, "{:1$}", "", width(char)),
        })?;
        let carets: usize = shown(&bytes[start..span.end.clamp(start, to)]).map(width).sum();
        write!(f, "{:^<1$}", "", carets.max(1))
    }
}

/// The characters of `bytes`, with U+FFFD for whatever is not text or would steer a terminal.
fn shown(bytes: &[u8]) -> impl Iterator<Item = char> {
    let harmless = |char: char| match char {
        '\t' => char,
        '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if char.is_control() => char::REPLACEMENT_CHARACTER,
        _ => char,
    };
    bytes.utf8_chunks().flat_map(move |chunk| {
        let invalid = chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER);
        chunk.valid().chars().map(harmless).chain(invalid)
    })
}

/// The cells that a terminal gives `char`, by whole blocks: marks, East Asian scripts and emoji.
fn width(char: char) -> usize {
    match u32::from(char) {
        0x300..=0x36F | 0x200B..=0x200F | 0x20D0..=0x20FF | 0xFE00..=0xFE0F | 0xFEFF => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFE30..=0xFE6F | 0xFF00..=0xFF60 | 0xFFE0..=0xFFE6 => 2,
        0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    }
}
