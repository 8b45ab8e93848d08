//! The procedural macro behind `lexgen::lexer!`. Depend on `lexgen-dfa`, not on this crate.

#![forbid(unsafe_code)]

use proc_macro::TokenStream;

/// Expands `$crate definition`, where the first token names the run-time library.
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let library: TokenStream = tokens.next().into_iter().collect();
    let definition: TokenStream = tokens.collect();
    lexgen_core::expand(library.into(), definition.into()).into()
}
