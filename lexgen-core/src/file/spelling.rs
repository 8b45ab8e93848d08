//! Tests of single tokens, with which `find.rs`, `imports.rs` and `toolkit::import` read a file without parsing it.

use proc_macro2::TokenTree;

/// Where the outer attributes of the item that starts at `item` begin.
pub(crate) fn before_attributes(tokens: &[TokenTree], mut item: usize) -> usize {
    while matches!(&tokens[..item], [.., pound, TokenTree::Group(_)] if is(pound, "#")) {
        item -= 2;
    }
    item
}

pub(crate) fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(ident) => ident == text,
        TokenTree::Punct(punct) => text.chars().eq([punct.as_char()]),
        _ => false,
    }
}
