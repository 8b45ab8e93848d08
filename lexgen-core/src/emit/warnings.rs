//! Shows warnings at the user's tokens, for `expand`. Stable Rust gives a macro only one way to raise one: to use
//! something deprecated.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::ident;
use crate::hash::FastSet;
use crate::warnings::Warning;

/// A use of a deprecated constant for each warning. Repeats are dropped: the enums of one call share their `let`s, so a
/// warning may come several times.
pub fn warnings(warnings: &[Warning]) -> TokenStream {
    let (mut output, mut seen) = (TokenStream::new(), FastSet::default());
    for Warning { lint, place, message } in warnings {
        if seen.insert(place.key() + lint.name()) {
            let name = lint.name().to_uppercase();
            let (definition, usage) = (ident(&name), Ident::new(&name, place.first));
            output.extend(quote! {
                const _: () = {
                    #[deprecated(note = #message)]
                    const #definition: () = ();
                    #usage
                };
            });
        }
    }
    output
}
