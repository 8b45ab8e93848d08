//! Fits two kinds of call to `Built`. Each still gives the same value, whatever its type.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote_spanned;

use super::endings::is_word;
use crate::gather::Gather;
use crate::tokens::{is_punct, keep_grouping};

/// No action nests deeper, and what lies below is left as it is.
const MAX_DEPTH: usize = 64;
const GATHERING: [&str; 3] = ["collect", "sum", "product"];

/// A parallel iterator of rayon gathers by traits that `Built` cannot have, so its items go through
/// a `Vec`. If `renames_into`, each `.into()` becomes a call that takes any type to `Built`.
pub fn for_built(code: TokenStream, renames_into: bool) -> TokenStream {
    Rewriter { renames_into, parallel_variables: Vec::new(), changes: 0 }.list(code, 0)
}

struct Rewriter {
    renames_into: bool,
    parallel_variables: Vec<Ident>,
    changes: usize,
}

impl Rewriter {
    fn list(&mut self, list: TokenStream, depth: usize) -> TokenStream {
        let tokens: Vec<TokenTree> = list.into_iter().gather();
        let (mut output, mut is_parallel, mut bound) = (TokenStream::new(), false, None);
        for (at, token) in tokens.iter().enumerate() {
            let (before, after) = (tokens[..at].last(), tokens.get(at + 1));
            let is_method = is_punct(before, '.');
            let is_bare_call =
                is_method && matches!(after, Some(TokenTree::Group(it)) if it.stream().is_empty());
            match token {
                TokenTree::Group(group) if depth < MAX_DEPTH => {
                    let changes = self.changes;
                    let inside = self.list(group.stream(), depth + 1);
                    // A group that is never opened keeps its fragments whole by itself.
                    if self.changes > changes {
                        let mut copy = Group::new(group.delimiter(), keep_grouping(inside));
                        copy.set_span(group.span());
                        output.extend([TokenTree::from(copy)]);
                        continue;
                    }
                }
                TokenTree::Ident(name) if name == "into" && is_bare_call && self.renames_into => {
                    output.extend([TokenTree::from(Ident::new("lexgen_into", name.span()))]);
                    self.changes += 1;
                    continue;
                }
                TokenTree::Ident(name) if is_method && GATHERING.iter().any(|it| name == it) => {
                    let was_parallel = std::mem::take(&mut is_parallel);
                    if was_parallel && is_bare_call {
                        output.extend(quote_spanned!(name.span()=> collect::<::std::vec::Vec<_>>().into_iter().));
                        self.changes += 1;
                    }
                }
                TokenTree::Ident(name) if is_method => {
                    let name = name.to_string();
                    is_parallel |= name.starts_with("par_") || name == "into_par_iter";
                    is_parallel &= !["iter", "into_iter"].contains(&name.as_str());
                }
                TokenTree::Ident(name)
                    if is_punct(after, '=') && before.is_some_and(|it| is_word(it, "let")) =>
                {
                    bound = Some(name.clone());
                }
                TokenTree::Ident(name) => is_parallel |= self.parallel_variables.contains(name),
                TokenTree::Punct(end) if end.as_char() == ';' => {
                    self.parallel_variables.extend(bound.take().filter(|_| is_parallel));
                    is_parallel = false;
                }
                _ if is_punct(Some(token), '=') => is_parallel = false,
                _ => {}
            }
            output.extend([token.clone()]);
        }
        output
    }
}
