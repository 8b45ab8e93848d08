//! Writes a mode's `Probes` as a function that searches unmatched input, under `_+` and `skip _`. `Emitter::scanner`
//! writes it, and `tables` hands it to the library.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::names::ident;
use crate::emit::{Emitter, bytes, doc, number};
use crate::id::ModeId;

impl Emitter<'_> {
    pub(in crate::emit) fn next_candidate_name(&self, mode: ModeId) -> Option<Ident> {
        self.spec.searches().then(|| ident(&format!("next_candidate_in_mode_{}", mode.0)))
    }

    /// The function that finds where a match may start in `mode`, if the lexer searches.
    pub(super) fn next_candidate(&self, mode: ModeId) -> Option<TokenStream> {
        let (name, probes) =
            (self.next_candidate_name(mode)?, self.plan.mode_graphs[mode.index()].probes.as_ref()?);
        let groups = probes.groups.iter().map(|group| {
            let (offsets, sets): (Vec<_>, Vec<_>) =
                group.iter().map(|(offset, set)| (number(*offset), bytes::ranges(set))).unzip();
            quote!(#(places.having(#offsets, #sets))&*)
        });
        let (first_bytes, mode) =
            (bytes::ranges(&probes.first_bytes), &self.spec.modes[mode.index()].name);
        let about = doc(&format!("The next offset where a match may start in the mode `{mode}`."));
        Some(quote! {
            #about
            #[inline]
            fn #name(input: &[u8], at: usize) -> usize {
                rt::next_candidate(input, at, #first_bytes, #[inline(always)] |places| #(#groups)|*)
            }
        })
    }
}
