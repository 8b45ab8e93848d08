//! The callback of a logos rule. It stays tokens, but `rules.rs` and `toolkit::import` recognise a few forms by their
//! spelling.

use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::diagnostic::{Place, Result};
use crate::tokens::{Cursor, expression, is_punct, keep_grouping, open_invisible};

#[derive(Clone)]
pub struct Callback {
    pub code: TokenStream,
    pub place: Place,
}

impl Callback {
    pub(super) fn parse(list: &mut Cursor) -> Result<Callback> {
        let from = list.at;
        expression::skip(list);
        if list.at == from {
            return list.expected("a callback: a closure, or the path of a function");
        }
        Ok(Callback { code: keep_grouping(list.since(from)), place: list.place_since(from) })
    }

    pub fn is_closure(&self) -> bool {
        let tokens = open_invisible(self.code.clone());
        tokens.iter().take(2).any(|token| is_punct(Some(token), '|'))
    }

    /// The argument and the body, if the callback is a closure `|argument| body` without type annotations.
    pub fn as_closure(&self) -> Option<(Ident, Vec<TokenTree>)> {
        let tokens: Vec<TokenTree> = self.code.clone().into_iter().collect();
        let [open, TokenTree::Ident(argument), close, body @ ..] = tokens.as_slice() else {
            return None;
        };
        let has_bars = is_punct(Some(open), '|') && is_punct(Some(close), '|');
        let has_type = is_punct(body.first(), '-') && is_punct(body.get(1), '>');
        (has_bars && !has_type).then(|| (argument.clone(), body.to_vec()))
    }

    /// Whether the callback does nothing but skip. The paths `logos::skip` and `logos::Skip` always count. The bare
    /// names count only if they are `trusted` to be those of logos.
    pub fn only_skips(&self, trusted: bool) -> bool {
        let (path, name) = match self.as_closure() {
            Some((_, body)) => (without_spaces(body.into_iter().collect()), "Skip"),
            None => (without_spaces(self.code.clone()), "skip"),
        };
        path.trim_start_matches("::").strip_prefix("logos::") == Some(name)
            || trusted && path == name
    }
}

/// The text of `tokens` without spaces.
pub fn without_spaces(tokens: TokenStream) -> String {
    tokens.to_string().split_whitespace().collect()
}
