//! Shows a message with its line of the source and carets, and quotes input in messages. `Reporter`, [`report`] and
//! [`Locator::report`] use it.

use core::fmt::{self, Write};
use core::ops::Range;

use crate::lines::{Lines, after_bom};
use crate::position::{Locator, Position};
use crate::source::{AsSource, Source, char_start};

/// How many bytes of a long line are shown on each side of the place.
const REACH: usize = 80;
/// How many bytes of unexpected input a message quotes.
const MAX_QUOTED: usize = 24;

/// A value whose `Display` calls `write`.
pub(crate) fn display(write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result) -> impl fmt::Display {
    struct Displayed<F>(F);

    impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for Displayed<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }

    Displayed(write)
}

/// Puts `shown`, the displayed form of `text`, between backticks. As in Markdown, there are more of them than
/// `text` has in a row.
pub(crate) fn in_backticks(text: &[u8], shown: impl fmt::Display) -> impl fmt::Display {
    let run = text.split(|&byte| byte != b'`').map(<[u8]>::len).max().unwrap_or(0);
    let space = if run > 0 { " " } else { "" };
    display(move |f| write!(f, "{0:`<1$}{space}{shown}{space}{0:`<1$}", "", run + 1))
}

/// Displays `message` as [`Error::report`](crate::Error::report) does, for a parser's own errors: the
/// position of `span`, the message, and the line of `source` with carets. Lines end in LF or CRLF,
/// and the first starts after a byte order mark. For other line ends or many reports, use [`Locator::report`].
///
/// ```
/// let report = lexgen::report("one\ntwo three", 8..13, "no such name");
/// assert_eq!(report.to_string(), "2:5: no such name\n2 | two three\n  |     ^^^^^");
/// ```
pub fn report<I: AsSource + ?Sized>(
    source: &I,
    span: Range<usize>,
    message: impl fmt::Display,
) -> impl fmt::Display {
    Locator::new(source).skip_bom().report(span, message)
}

impl<'s, I: AsSource + ?Sized> Locator<'s, I> {
    /// [`report`] with this locator's line ends. Reports in the order of the input take linear time in all.
    ///
    /// ```
    /// let mut locator = lexgen::Locator::new("a\rb c").with_line_ends(lexgen::LineEnds::Cr);
    /// assert_eq!(locator.report(4..5, "odd").to_string(), "2:3: odd\n2 | b c\n  |   ^");
    /// ```
    pub fn report<M: fmt::Display>(
        &mut self,
        span: Range<usize>,
        message: M,
    ) -> impl fmt::Display + use<'s, I, M> {
        let (excerpt, position) =
            (Excerpt::new(self.source.lexgen_source(), self.lines), self.locate(span.start));
        display(move |f| excerpt.report(position, span.clone(), &message, f))
    }
}

/// A source to show parts of. It may not be the one that was lexed, so no span is trusted.
pub(crate) struct Excerpt<'a, I: ?Sized> {
    pub(super) source: &'a I,
    pub(super) lines: Lines,
}

impl<'a, I: Source + ?Sized> Excerpt<'a, I> {
    pub fn new(source: &'a I, lines: Lines) -> Self {
        Excerpt { source, lines }
    }

    /// Writes the position of `span`, the message, and the line with carets under the span.
    pub fn report(
        &self,
        position: Position,
        span: Range<usize>,
        message: &dyn fmt::Display,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        write!(f, "{position}: {message}")?;
        self.show_line(position.line, self.boundary(span.start)..self.boundary(span.end), f)
    }

    /// Whether a report for a span from `start` would show the character at `later`.
    pub(super) fn shows_together(&self, start: usize, later: usize) -> bool {
        let is_in_reach = later + 4 <= start + REACH;
        is_in_reach && self.lines.ends.count(self.source.as_ref(), start..later) == 0
    }

    /// The start of the character that holds `offset`.
    fn boundary(&self, offset: usize) -> usize {
        char_start(self.source, offset)
    }

    /// Quotes input that was not expected. A byte order mark cannot be seen, so it is named.
    pub(super) fn blame(&self, span: Range<usize>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rest = self.source.as_ref().get(span.start..).unwrap_or_default();
        if after_bom(rest) > 0 { f.write_str("byte order mark") } else { self.quote(span, f) }
    }

    pub(super) fn quote(&self, span: Range<usize>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (start, end) = (self.boundary(span.start), span.end.min(span.start + MAX_QUOTED));
        let quoted = &self.source.as_ref()[start..self.boundary(end).max(start)];
        let text = display(|f| {
            for chunk in quoted.utf8_chunks() {
                chunk.valid().chars().try_for_each(|char| match char {
                    ' '..='~' => f.write_char(char),
                    _ => write!(f, "{}", char.escape_debug()),
                })?;
                write!(f, "{}", chunk.invalid().escape_ascii())?;
            }
            f.write_str(if end < span.end { "…" } else { "" })
        });
        write!(f, "{}", in_backticks(quoted, text))
    }

    fn show_line(
        &self,
        line: usize,
        span: Range<usize>,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        let (bytes, line_ends) = (self.source.as_ref(), self.lines.ends);
        let first = self.lines.first(bytes);
        let span = span.start.max(first)..span.end;
        // A start that is further back than this is not shown.
        let near = span.start.saturating_sub(REACH + 4)..span.start;
        let line_start = line_ends.line_start_in(bytes, near).unwrap_or(first);
        let line_end = line_ends.line_end(bytes, span.start, span.start + REACH + 1);
        let from = self.boundary(span.start.saturating_sub(REACH)).max(line_start);
        let to = self.boundary(span.start + REACH).min(line_end).max(from);
        let [opening, closing] =
            [from > line_start, to < line_end].map(|is_cut| if is_cut { "…" } else { "" });

        write!(f, "\n{line} | {opening}")?;
        shown(&bytes[from..to]).try_for_each(|char| f.write_char(char))?;
        write!(f, "{closing}\n{:1$} | ", "", line.ilog10() as usize + 1)?;
        let start = span.start.min(to);
        write!(f, "{:1$}", "", opening.chars().count())?;
        for (index, between_tabs) in bytes[from..start].split(|&byte| byte == b'\t').enumerate() {
            write!(f, "{}{:2$}", if index > 0 { "\t" } else { "" }, "", width(between_tabs))?;
        }
        write!(f, "{:^<1$}", "", width(&bytes[start..span.end.clamp(start, to)]).max(1))
    }
}

/// The characters of `bytes`, with U+FFFD for whatever is not text or would steer a terminal.
#[inline]
fn shown(bytes: &[u8]) -> impl Iterator<Item = char> {
    let harmless = |char: char| match char {
        '\t' => char,
        _ if steers(char) => char::REPLACEMENT_CHARACTER,
        _ => char,
    };
    bytes.utf8_chunks().flat_map(move |chunk| {
        let invalid = chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER);
        chunk.valid().chars().map(harmless).chain(invalid)
    })
}

/// Whether printing `char` could disturb the layout: a control character, a line or paragraph separator, or a
/// change of direction.
#[inline]
fn steers(char: char) -> bool {
    char.is_control() || matches!(char, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// How many terminal cells `bytes` take, as [`shown`] prints them. Whole stretches are measured, since several
/// characters may make one emoji or syllable.
#[inline]
fn width(bytes: &[u8]) -> usize {
    let of_text = |text: &str| text.split(steers).map(|part| cells(part) + 1).sum::<usize>() - 1;
    bytes.utf8_chunks().map(|chunk| of_text(chunk.valid()) + chunk.invalid().len()).sum()
}

#[cfg(feature = "unicode-width")]
#[inline]
fn cells(text: &str) -> usize {
    unicode_width::UnicodeWidthStr::width(text)
}

/// Estimates the width by whole Unicode blocks: marks take no cell, and East Asian scripts and emoji take two.
#[cfg(not(feature = "unicode-width"))]
#[inline]
fn cells(text: &str) -> usize {
    let of_char = |char: char| match u32::from(char) {
        0x300..=0x36F | 0x200B..=0x200F | 0x20D0..=0x20FF | 0xFE00..=0xFE0F | 0xFEFF => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFE30..=0xFE6F | 0xFF00..=0xFF60 | 0xFFE0..=0xFFE6 => 2,
        0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(of_char).sum()
}
