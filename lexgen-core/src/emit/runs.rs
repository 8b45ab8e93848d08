//! Writes the helper functions that pass over a run of bytes on which a state loops, one for each distinct set of
//! bytes. The functions in `scanner` call them.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::{Namer, ident};
use super::{bytes, doc};
use crate::hash::FastMap;
use crate::plan::scanner::ByteSet;

/// With more ranges than this, the compares cost more than looking at one byte after another.
const MAX_RANGES: usize = 8;

#[derive(Default)]
pub struct Runs {
    names: FastMap<ByteSet, Ident>,
    namer: Namer,
    pub functions: TokenStream,
}

impl Runs {
    /// The name of the helper for `bytes`. A new helper is named for `topic`, and its doc mentions `rule`.
    pub fn helper(&mut self, bytes: &ByteSet, topic: &str, rule: &str) -> Ident {
        if let Some(name) = self.names.get(bytes) {
            return name.clone();
        }
        let name = ident(&self.namer.fresh(&format!("run_of_{topic}")));
        let (about, body) = (doc(&format!("Passes over a run of bytes in {rule}.")), body(bytes));
        self.functions.extend(quote! {
            #about
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name(input: &[u8], at: usize) -> usize { #body }
        });
        self.names.insert(bytes.clone(), name.clone());
        name
    }
}

fn body(bytes: &ByteSet) -> TokenStream {
    let stops = bytes.complement();
    if stops.is_empty() {
        return quote!(input.len());
    }
    // A single byte takes one instruction, and a range two.
    let cost = |set: &ByteSet| {
        set.0.iter().map(|(low, high)| if low == high { 2 } else { 3 }).sum::<usize>()
    };
    let (function, set) = if cost(&stops) <= cost(bytes) {
        (quote!(skip_until), &stops)
    } else {
        (quote!(skip_while), bytes)
    };
    if set.0.len() > MAX_RANGES {
        let pattern = bytes::pattern(bytes);
        let table = bytes::table(&quote!(#pattern => 1,), &quote!(0));
        return quote! {
            static MEMBERS: [u8; 256] = #table;
            rt::skip_listed(input, at, &MEMBERS)
        };
    }
    let ranges = bytes::ranges(set);
    quote!(rt::#function(input, at, #ranges))
}
