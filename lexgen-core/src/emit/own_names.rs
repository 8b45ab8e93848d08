//! Chooses the names that generated code declares in the same scope as the user's code, where the two could clash. The
//! `Emitter` holds one `OwnNames`.
//!
//! Hygiene does not help: it covers neither items nor code that is written to a file. So each name
//! is one that the user's code beside it does not mention, and each variable is also declared as a
//! function, or a `const` of its name outside would turn it into a pattern.

use proc_macro2::{Ident, TokenTree};
use quote::quote;

use super::names::ident;
use crate::hash::FastSet;
use crate::spec::Spec;
use crate::tokens::{flatten, is_punct, unraw};

pub struct OwnNames {
    /// The module of the run-time library that generated code calls.
    pub rt: Ident,
    pub scanner: Ident,
    /// The lifetime of the input, if the enum has none.
    pub input: Ident,
    /// Whether an attribute in the enum says `deprecated`.
    pub sees_deprecation: bool,
    in_types: FastSet<String>,
    anywhere: FastSet<String>,
}

impl OwnNames {
    pub fn new(spec: &Spec) -> OwnNames {
        let (name, kind, error) = (&spec.header.name, &spec.options.kind, &spec.options.error);
        let state = spec.options.state.iter().flat_map(|state| [&state.parameters, &state.ty]);
        let payloads =
            spec.variants.iter().flat_map(|variant| variant.fields()).map(|field| &field.ty);
        let actions = spec.rules.iter().filter_map(|rule| Some(&rule.action.as_ref()?.code));
        let values = spec.rules.iter().filter_map(|rule| rule.error_value());
        let (parameters, bounds) =
            (&spec.header.parameters.written, spec.header.parameters.where_clause());
        let types = flatten(
            quote!(#name #kind #parameters #bounds #error #(#state)* #(#payloads)* #(#values)*),
            |_| true,
        );
        let actions = flatten(quote!(#(#actions)*), |_| true);
        let anywhere = words(types.iter().chain(&actions));
        let binds_s = [&types, &actions].iter().any(|tokens| bound_lifetimes(tokens).contains("s"));
        let fields = spec.variants.iter().flat_map(|variant| variant.fields());
        let attributes = (fields.map(|field| &field.attributes))
            .chain(spec.variants.iter().map(|variant| &variant.attributes))
            .chain(spec.modes.iter().map(|mode| &mode.attributes))
            .chain([&spec.header.attributes]);
        let in_attributes = words(flatten(quote!(#(#attributes)*), |_| true).iter());
        OwnNames {
            sees_deprecation: in_attributes.contains("deprecated"),
            rt: fresh("lexgen_rt", &anywhere),
            scanner: fresh("lexgen_scanner", &anywhere),
            input: if binds_s { fresh("s", &anywhere) } else { ident("s") },
            in_types: words(types.iter()),
            anywhere,
        }
    }

    /// Avoids the words in `code` too, which is the user's code in a `#[derive(Logos)]`.
    #[cfg(feature = "logos")]
    pub fn avoid(&mut self, code: proc_macro2::TokenStream) {
        self.anywhere.extend(words(flatten(code, |_| true).iter()).iter().cloned());
        self.rt = fresh("lexgen_rt", &self.anywhere);
        self.scanner = fresh("lexgen_scanner", &self.anywhere);
    }

    /// A name like `wish` for a scope that holds the user's types, but no actions.
    pub fn beside_types(&self, wish: &str) -> Ident {
        fresh(wish, &self.in_types)
    }

    /// A name like `wish` for a scope that holds the user's actions too.
    pub fn beside_actions(&self, wish: &str) -> Ident {
        fresh(wish, &self.anywhere)
    }
}

fn fresh(wish: &str, taken: &FastSet<String>) -> Ident {
    let (mut name, mut number) = (wish.to_owned(), 1);
    while taken.contains(&name) {
        number += 1;
        name = format!("{wish}{number}");
    }
    ident(&name)
}

fn words<'a>(tokens: impl Iterator<Item = &'a TokenTree>) -> FastSet<String> {
    let word = |token: &TokenTree| match token {
        TokenTree::Ident(word) => Some(unraw(word)),
        _ => None,
    };
    tokens.filter_map(word).collect()
}

/// The lifetimes that a `for<…>` in `tokens` binds. They may not be declared again around it.
fn bound_lifetimes(tokens: &[TokenTree]) -> FastSet<String> {
    let mut is_inside = false;
    let inside = tokens.windows(2).filter(|pair| {
        let opens = is_punct(pair.last(), '<')
            && matches!(&pair[0], TokenTree::Ident(word) if word == "for");
        is_inside = opens || is_inside && !is_punct(pair.last(), '>');
        is_inside
    });
    words(inside.map(|pair| &pair[1]))
}
