//! Keeps the fragments of `macro_rules!` whole. `syntax` and the `logos` front end call [`keep_grouping`] on the types
//! and expressions that go into generated code.
//!
//! A fragment such as `$e:expr` arrives as an invisible group, and the compiler ignores those that
//! a procedural macro hands back, so `$e * 2` would become `1 + 1 * 2`. It does honour those inside
//! a group that was never opened. So only the lists that were taken apart need this.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;

use super::cursor::{Cursor, is_punct};
use super::expression::take_path;

/// How deep nested fragments are followed. No real macro nests deeper, and those below are left as they are.
const MAX_DEPTH: usize = 64;

/// `tokens` of a type or an expression, with visible brackets in place of invisible ones.
pub fn keep_grouping(tokens: TokenStream) -> TokenStream {
    regrouped(tokens, 0)
}

fn regrouped(tokens: TokenStream, depth: usize) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let visible = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None && depth < MAX_DEPTH => {
            fragment(group, tokens[..at].last(), tokens.get(at + 1), depth)
        }
        _ => token.clone().into(),
    };
    tokens.iter().enumerate().map(visible).collect()
}

/// The invisible `group` in a form that the compiler keeps whole. The tokens do not say what kind of fragment it is.
/// Parentheses suit expressions, types and patterns alike; the other cases are those where Rust forbids them.
fn fragment(
    group: &Group,
    before: Option<&TokenTree>,
    after: Option<&TokenTree>,
    depth: usize,
) -> TokenStream {
    let content: Vec<TokenTree> = group.stream().into_iter().collect();
    let opened = || regrouped(group.stream(), depth + 1);
    let enclosed = |delimiter| {
        let mut visible = Group::new(delimiter, group.stream());
        // A span of the macro's own keeps `unused_parens` quiet.
        visible.set_span(Span::call_site().located_at(group.span()));
        quote!(#visible)
    };
    let is_argument = (is_punct(before, '<') || is_punct(before, ','))
        && (is_punct(after, '>') || is_punct(after, ','));
    match content.as_slice() {
        _ if before.is_none() && after.is_none() => opened(),
        _ if matches!(before, Some(TokenTree::Ident(word)) if word == "as")
            && !is_punct(after, '>') =>
        {
            enclosed(Delimiter::Parenthesis)
        }
        [] | [_] => opened(),
        [tick, _] if is_punct(Some(tick), '\'') => opened(),
        _ if is_path(group) => with_turbofish(opened()),
        _ if is_argument && is_type(&content) => opened(),
        _ if is_argument => enclosed(Delimiter::Brace),
        _ => enclosed(Delimiter::Parenthesis),
    }
}

fn is_path(group: &Group) -> bool {
    let mut cursor = Cursor::inside(group);
    take_path(&mut cursor);
    cursor.is_empty()
}

/// `Vec<u8>` as `Vec::<u8>`, which is a path in an expression too.
fn with_turbofish(path: TokenStream) -> TokenStream {
    let (mut cursor, mut written) = (Cursor::new(path, Span::call_site()), TokenStream::new());
    while !cursor.is_empty() {
        let (from, is_name) = (cursor.at, cursor.ident_at(0).is_some());
        cursor.at += usize::from(cursor.take_angle_brackets().is_none());
        written.extend(cursor.since(from));
        written.extend((is_name && cursor.is_symbol("<")).then(|| quote!(::)));
    }
    written
}

/// Whether a generic argument that is no path is a type rather than a constant.
fn is_type(argument: &[TokenTree]) -> bool {
    match argument {
        [TokenTree::Ident(word), ..]
            if ["dyn", "extern", "fn", "for", "impl", "unsafe"]
                .iter()
                .any(|known| word == known) =>
        {
            true
        }
        [.., TokenTree::Ident(_), bang, TokenTree::Group(_)] if is_punct(Some(bang), '!') => true,
        _ => is_punct(argument.first(), '&') || is_punct(argument.first(), '*'),
    }
}
