//! Helpers on token slices and source text, for the other files of `import`. Code is ported by [`Edits`] to the file's
//! text, and not printed from tokens, so that its layout and comments stay.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};

use crate::file::is;
use crate::tokens::flatten;

/// Replacements for byte ranges of the file. If two overlap, the one that starts first is applied.
#[derive(Default)]
pub struct Edits(Vec<(Range<usize>, String)>);

impl Edits {
    pub fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.0.push((range, text.into()));
    }

    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(at..at, text);
    }

    /// The text of `tokens` with the edits applied, and with its lines after the first indented `depth` levels.
    pub fn applied(mut self, file: &str, tokens: &[TokenTree], depth: usize) -> String {
        let whole = range_of(tokens);
        self.0.sort_by_key(|(range, _)| (range.start, range.end));
        let (mut text, mut copied) = (String::new(), whole.start);
        for (range, replacement) in self.0 {
            if range.start >= copied && range.end <= whole.end {
                text += &file[copied..range.start];
                text += &replacement;
                copied = range.end;
            }
        }
        text += &file[copied..whole.end];

        let spans_lines = |token: &TokenTree| {
            let written = &file[token.span().byte_range()];
            written.contains('\n') && !written.starts_with('/')
        };
        if flatten(stream(tokens), |_| true).iter().any(spans_lines) {
            return text;
        }
        let line = file[..whole.start].rsplit('\n').next().unwrap_or_default();
        let indent = &line[..line.len() - line.trim_start().len()];
        let lines: Vec<String> = (text.split('\n').enumerate())
            .map(|(index, line)| match line.strip_prefix(indent) {
                Some(rest) if index > 0 && !rest.is_empty() => "    ".repeat(depth) + rest,
                _ => line.to_owned(),
            })
            .collect();
        lines.join("\n")
    }
}

pub fn range_of(tokens: &[TokenTree]) -> Range<usize> {
    let ends = tokens.first().zip(tokens.last());
    ends.map_or(0..0, |(first, last)| first.span().byte_range().start..last.span().byte_range().end)
}

pub fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

pub fn list(tokens: TokenStream) -> Vec<TokenTree> {
    tokens.into_iter().collect()
}

/// Whether `tokens` begin with these words and signs.
pub fn begins(tokens: &[TokenTree], texts: &[&str]) -> bool {
    tokens.len() >= texts.len() && tokens.iter().zip(texts).all(|(token, text)| is(token, text))
}

/// Whether `tokens` end in these words and signs.
pub fn ends(tokens: &[TokenTree], texts: &[&str]) -> bool {
    tokens.len().checked_sub(texts.len()).is_some_and(|from| begins(&tokens[from..], texts))
}

/// How often `name` stands in `tokens`, in format strings too.
pub fn mentions(tokens: &[TokenTree], name: &str) -> usize {
    let is_mention = |token: &&TokenTree| match token {
        TokenTree::Literal(text) => text.to_string().contains(&format!("{{{name}")),
        _ => is(token, name),
    };
    flatten(stream(tokens), |_| true).iter().filter(is_mention).count()
}

/// `ty` with the lifetime `new` in place of each of `old`, all without their ticks.
pub fn with_lifetime(ty: &str, old: &[&str], new: &str) -> String {
    let rename = |piece: &str| {
        let (name, rest) = piece.split_at(piece.find(|it| !is_in_name(it)).unwrap_or(piece.len()));
        format!("'{}{rest}", if old.contains(&name) { new } else { name })
    };
    let mut pieces = ty.split('\'');
    pieces.next().unwrap_or_default().to_owned() + &pieces.map(rename).collect::<String>()
}

pub fn is_in_name(char: char) -> bool {
    char.is_alphanumeric() || char == '_'
}
