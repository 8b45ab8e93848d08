//! [`Source`] turns Rust text into tokens, and the spans of faults back into places in that text. `generate` and the
//! toolkit read Rust text through it.

use proc_macro2::TokenStream;

use super::{Error, Fault};
use crate::diagnostic::{Diagnostic, Diagnostics};

/// Rust text, as given and as the compiler reads it.
pub(crate) struct Source<'a> {
    original: &'a str,
    /// The text as the compiler reads it: without a byte-order mark, and with LF for CRLF, inside string literals too.
    pub text: String,
    /// The length of the `#!…` line that starts `text`, without its line feed.
    pub shebang_len: usize,
}

impl<'a> Source<'a> {
    pub fn new(original: &'a str) -> Source<'a> {
        let text = original.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        Source { original, text, shebang_len: 0 }
    }

    pub fn of_file(original: &'a str) -> Source<'a> {
        let source = Source::new(original);
        Source { shebang_len: shebang_len(&source.text), ..source }
    }

    pub fn tokens(&self) -> Result<TokenStream, Error> {
        let code = " ".repeat(self.shebang_len) + &self.text[self.shebang_len..];
        code.parse().map_err(|cause: proc_macro2::LexError| {
            let mut diagnostics = Diagnostics::default();
            diagnostics.error(
                cause.span(),
                "this is not made of Rust tokens; look for an unclosed bracket or quote, or a bad \
                 escape",
            );
            self.error(diagnostics)
        })
    }

    pub fn error(&self, diagnostics: Diagnostics) -> Error {
        let bom = self.original.len() - self.original.trim_start_matches('\u{FEFF}').len();
        // The offset in `text` of each line feed that has lost its carriage return.
        let shortened: Vec<usize> = (self.original[bom..].match_indices("\r\n").zip(0..))
            .map(|((at, _), earlier)| at - earlier)
            .collect();
        let in_original = |at: usize| bom + at + shortened.partition_point(|&feed| feed < at);
        let fault = |Diagnostic { place, problem }| {
            let start = place.first.byte_range().start;
            let (end, position) = (place.last.byte_range().end.max(start), place.first.start());
            Fault {
                span: Some(in_original(start)..in_original(end)),
                position: Some((position.line, position.column + 1)),
                ..Fault::new(problem)
            }
        };
        Error::new(diagnostics.0.into_iter().map(fault).collect())
    }
}

/// The length of the shebang line of `text`, or 0 if it has none. A `#!` at the start is a shebang unless an
/// attribute's `[` follows, perhaps after comments.
pub fn shebang_len(text: &str) -> usize {
    let Some(mut rest) = text.strip_prefix("#!") else { return 0 };
    while let Some(after) = after_comment(rest.trim_start()) {
        rest = after;
    }
    if rest.trim_start().starts_with('[') { 0 } else { text.find('\n').unwrap_or(text.len()) }
}

fn after_comment(text: &str) -> Option<&str> {
    let end = if text.starts_with("//") { "\n" } else { text.starts_with("/*").then_some("*/")? };
    Some(text[2..].split_once(end)?.1)
}
