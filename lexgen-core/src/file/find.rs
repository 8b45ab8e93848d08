//! Finds the calls and imports of `lexer!` among the tokens of a file.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, LineColumn, TokenStream, TokenTree};
use quote::quote;

use super::{Error, Fault};
use crate::diagnostic::{Diagnostic, Diagnostics, FaultKind, Problem};

/// Rust text, as given and as the compiler reads it.
pub(crate) struct Source<'a> {
    original: &'a str,
    /// Without a byte-order mark, and with LF for CRLF, inside string literals too.
    pub text: String,
}

pub(crate) struct Call {
    pub definition: Group,
    /// The path of the run-time library.
    pub library: TokenStream,
    /// Those on the call, such as `#[cfg]`, each on a line.
    pub attributes: String,
    /// In [`Source::text`], from the attributes to any `;`.
    pub span: Range<usize>,
}

impl<'a> Source<'a> {
    pub fn new(original: &'a str) -> Source<'a> {
        Source { original, text: original.trim_start_matches('\u{FEFF}').replace("\r\n", "\n") }
    }

    pub fn tokens(&self) -> Result<TokenStream, Error> {
        self.text.parse().map_err(|cause: proc_macro2::LexError| {
            let problem = "this is not made of Rust tokens; look for an unclosed bracket or \
                           quote, or a bad escape"
                .into();
            self.error(Diagnostics(vec![Diagnostic { place: cause.span().into(), problem }]))
        })
    }

    /// The calls in order, and the text to delete so that the macro is not imported.
    pub fn calls_and_imports(&self) -> Result<(Vec<Call>, Vec<Range<usize>>), Error> {
        let (mut calls, mut imports) = (Vec::new(), Vec::new());
        let mut pending = vec![self.tokens()?];
        while let Some(stream) = pending.pop() {
            let tokens: Vec<TokenTree> = stream.into_iter().collect();
            for (at, token) in tokens.iter().enumerate() {
                match (&tokens[..at], token) {
                    ([.., name, bang], TokenTree::Group(group))
                        if is(name, "lexer") && is(bang, "!") =>
                    {
                        calls.push(self.call(&tokens, at, group))
                    }
                    // A call in there is incomplete until the compiler expands it.
                    ([.., keyword, _, _], TokenTree::Group(_)) if is(keyword, "macro_rules") => {}
                    (_, TokenTree::Group(group)) => pending.push(group.stream()),
                    (before, _) if is(token, "use") && !ends_in_visibility(before) => {
                        imports.extend(self.import(&tokens, at))
                    }
                    _ => {}
                }
            }
        }
        if calls.is_empty() {
            return Err(Error::plain(Problem::new(
                FaultKind::NoLexer,
                "there is no `lexer! { … }` in this file, outside of `macro_rules!`",
            )));
        }
        // Another crate's `lexer` may be a module, unless a call has nowhere else to come from.
        let is_ours = |(name, _): &(TokenTree, _)| is(name, "lexgen");
        if imports.iter().any(is_ours) || calls.iter().all(|call| !call.library.is_empty()) {
            imports.retain(is_ours);
        }
        let library = imports.first().map_or(quote!(::lexgen), |(name, _)| quote!(::#name));
        calls
            .iter_mut()
            .filter(|call| call.library.is_empty())
            .for_each(|call| call.library = library.clone());
        calls.sort_by_key(|call| call.span.start);
        Ok((calls, imports.into_iter().map(|(_, span)| span).collect()))
    }

    /// The call whose brackets are `tokens[at]`.
    fn call(&self, tokens: &[TokenTree], at: usize, definition: &Group) -> Call {
        let mut path = at - 2;
        while let [before @ .., first, second] = &tokens[..path]
            && is(first, ":")
            && is(second, ":")
        {
            path -= 2 + usize::from(matches!(before.last(), Some(TokenTree::Ident(_))));
        }
        let first = before_attributes(tokens, path);
        let attribute = |pair: &[TokenTree]| {
            self.text[pair[0].span().byte_range().start..pair[1].span().byte_range().end].to_owned()
                + "\n"
        };
        let attributes = tokens[first..path].chunks(2).map(attribute).collect();
        let last = tokens.get(at + 1).filter(|next| is(next, ";")).unwrap_or(&tokens[at]);
        let library: TokenStream =
            tokens[path..at.saturating_sub(4).max(path)].iter().cloned().collect();
        // The scanner's module sees only absolute paths.
        let is_relative =
            !library.is_empty() && !is(&tokens[path], ":") && !is(&tokens[path], "crate");
        let library = if is_relative { quote!(::#library) } else { library };
        Call {
            definition: definition.clone(),
            library,
            attributes,
            span: tokens[first].span().byte_range().start..last.span().byte_range().end,
        }
    }

    /// For `use name::lexer;` or `use name::{…, lexer, …};`: the name, and what to delete.
    fn import(&self, tokens: &[TokenTree], keyword: usize) -> Option<(TokenTree, Range<usize>)> {
        let (first, tokens) = (&tokens[before_attributes(tokens, keyword)], &tokens[keyword..]);
        let path = &tokens[1 + tokens[1..].iter().take_while(|token| is(token, ":")).count()..];
        let [library @ TokenTree::Ident(_), _, _, imported, end, ..] = path else { return None };
        if !is(end, ";") || ["crate", "self", "super"].iter().any(|local| is(library, local)) {
            return None;
        }
        let names: Vec<TokenTree> = match imported {
            TokenTree::Group(list) if list.delimiter() == Delimiter::Brace => {
                list.stream().into_iter().collect()
            }
            name => vec![name.clone()],
        };
        let is_edge =
            |at: Option<usize>| at.and_then(|at| names.get(at)).is_none_or(|token| is(token, ","));
        let at = (0..names.len()).find(|&at| {
            is(&names[at], "lexer") && is_edge(at.checked_sub(1)) && is_edge(Some(at + 1))
        })?;
        let range = |token: &TokenTree| token.span().byte_range();
        let span = match (names.get(at + 2), at) {
            (Some(next), _) => range(&names[at]).start..range(next).start,
            (None, 1..) => range(&names[at - 1]).start..range(&names[at]).end,
            (None, 0) => {
                range(first).start
                    ..self.text.len() - self.text[range(end).end..].trim_start_matches('\n').len()
            }
        };
        Some((library.clone(), span))
    }

    pub fn error(&self, diagnostics: Diagnostics) -> Error {
        let bom = self.original.len() - self.original.trim_start_matches('\u{FEFF}').len();
        let line_starts: Vec<usize> = [bom]
            .into_iter()
            .chain(self.original.match_indices('\n').map(|(at, _)| at + 1))
            .collect();
        let offset = |LineColumn { line, column }| {
            let start =
                line_starts.get(line.saturating_sub(1)).copied().unwrap_or(self.original.len());
            self.original[start..]
                .char_indices()
                .nth(column)
                .map_or(self.original.len(), |(at, _)| start + at)
        };
        let fault = |diagnostic: Diagnostic| {
            let (start, end) = (diagnostic.place.first.start(), diagnostic.place.last.end());
            let span = Some(offset(start)..offset(end.max(start)));
            Fault {
                span,
                position: Some((start.line, start.column + 1)),
                ..Fault::new(diagnostic.problem)
            }
        };
        Error::new(diagnostics.0.into_iter().map(fault).collect())
    }
}

/// Where the outer attributes of the item that starts at `item` begin.
fn before_attributes(tokens: &[TokenTree], mut item: usize) -> usize {
    while matches!(&tokens[..item], [.., pound, TokenTree::Group(_)] if is(pound, "#")) {
        item -= 2;
    }
    item
}

/// An import with one is a re-export, which others may rely on.
fn ends_in_visibility(tokens: &[TokenTree]) -> bool {
    tokens.iter().rev().take(2).any(|token| is(token, "pub"))
}

fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(ident) => ident == text,
        TokenTree::Punct(punct) => text.chars().eq([punct.as_char()]),
        _ => false,
    }
}
