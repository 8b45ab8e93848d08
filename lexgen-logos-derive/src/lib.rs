//! The derive macro of `lexgen-logos`. Depend on that crate, not on this one.

#![forbid(unsafe_code)]

use proc_macro::TokenStream;

/// Implements `Logos` for an enum, from its `#[logos]`, `#[token]` and `#[regex]` attributes.
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    #[cfg(feature = "debug")]
    eprint!("{}", lexgen_core::toolkit::debug_logos(item.clone().into()));
    lexgen_core::derive_logos(item.into()).into()
}

/// `Logos` with the meaning of logos 0.14 and 0.15, for the packages that patch those.
#[doc(hidden)]
#[proc_macro_derive(OldLogos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_old_logos(item: TokenStream) -> TokenStream {
    #[cfg(feature = "debug")]
    eprint!("{}", lexgen_core::toolkit::debug_old_logos(item.clone().into()));
    lexgen_core::derive_old_logos(item.into()).into()
}
