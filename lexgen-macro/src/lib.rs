//! The procedural macro behind `lexgen::lexer!`. Depend on `lexgen-dfa`, not on this crate.

#![forbid(unsafe_code)]

use proc_macro::TokenStream;

/// Expands `$crate definition`, where the first token names the run-time library.
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let library: TokenStream = tokens.next().into_iter().collect();
    let definition: TokenStream = tokens.collect();
    let expand = if is_in_editor() { lexgen_core::expand_for_editor } else { lexgen_core::expand };
    expand(library.into(), definition.into()).into()
}

/// Whether the macro runs inside rust-analyzer, judged by the program's name. Writing `#[cfg(rust_analyzer)]` would
/// not do: the compiler warns of it, and a crate can forbid allowing that warning.
fn is_in_editor() -> bool {
    let program = std::env::current_exe().unwrap_or_default();
    program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
}
