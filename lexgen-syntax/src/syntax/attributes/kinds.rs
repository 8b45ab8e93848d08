//! Picks the attributes of the token enum that `emit/kinds.rs` copies to the generated enum of kinds.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use super::cfg::{MAX_DEPTH, arguments, split};
use crate::tokens::{Cursor, open_invisible};

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

/// The `attributes` that the enum of kinds shares: `non_exhaustive` and the integer type of `repr`, each under any
/// `cfg_attr` that gives it.
pub fn attributes_for_kind(attributes: &TokenStream) -> TokenStream {
    let attributes = Cursor::new(attributes.clone(), Span::call_site()).attributes();
    let shared = attributes.iter().filter_map(|(_, brackets)| shared(brackets.stream(), 0));
    quote!(#(#[#shared])*)
}

fn shared(attribute: TokenStream, depth: usize) -> Option<TokenStream> {
    let word_among = |tokens: TokenStream, words: &[&str]| {
        open_invisible(tokens).into_iter().find(
            |token| matches!(token, TokenTree::Ident(ident) if words.iter().any(|word| ident == word)),
        )
    };
    if let Some(list) = arguments(attribute.clone(), "repr") {
        word_among(list.stream(), &INTEGERS).map(|integer| quote!(repr(#integer)))
    } else if let Some(list) =
        arguments(attribute.clone(), "cfg_attr").filter(|_| depth < MAX_DEPTH)
    {
        let (predicate, given) = split(&list);
        let given: Vec<_> = given.into_iter().filter_map(|one| shared(one, depth + 1)).collect();
        (!given.is_empty()).then(|| quote!(cfg_attr(#predicate, #(#given),*)))
    } else {
        word_among(attribute, &["non_exhaustive"]).map(TokenStream::from)
    }
}
