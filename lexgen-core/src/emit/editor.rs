//! Writes the extra code that only rust-analyzer gets, through `expand_for_editor`.
//!
//! rust-analyzer understands a token of the user's by what it becomes in the expansion. So the names that leave no
//! trace there are written once more, and so are the actions of a lexer with faults.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Emitter, Generics};
use crate::compile::Compiled;
use crate::spec::Rule;

/// The extra code for all `enums` of one `lexer!`. It goes after their lexers.
pub fn for_editor(library: &TokenStream, enums: &[Compiled]) -> TokenStream {
    let mut items = lets(enums);
    for Compiled { spec, automaton, plan } in enums {
        let emitter = Emitter::new(library, spec, automaton, plan);
        items.extend(emitter.variants_and_modes());
        items.extend(emitter.forgotten_actions());
    }
    quote! {
        #[allow(warnings)]
        const _: () = { #items };
    }
}

/// Declares each `let` as a constant, and mentions it for each use. All is in a block of its own, where it hides
/// nothing of the user's.
fn lets(enums: &[Compiled]) -> TokenStream {
    let outlines = || enums.iter().map(|compiled| &compiled.spec.outline);
    let Some(first) = outlines().next() else { return TokenStream::new() };
    let names = first.lets.iter().filter_map(in_rust);
    let mut uses = imports(&quote!(patterns), &first.in_lets.names);
    for rule in
        outlines().flat_map(|outline| &outline.in_rules).filter(|rule| !rule.names.is_empty())
    {
        // The closer of a fence names captures too. A group inside `re("…")` has no token, and so no definition.
        let (lets, others): (Vec<&Ident>, Vec<&Ident>) =
            rule.names.iter().partition(|&name| first.lets.contains(name));
        let tags: Vec<&Ident> =
            others.into_iter().filter(|&name| rule.captures.contains(name)).collect();
        uses.extend(imports(&quote!(patterns), lets));
        if !tags.is_empty() {
            let (captures, repeats) =
                (rule.captures.iter().filter_map(in_rust), imports(&quote!(captures), tags));
            uses.extend(quote!(const _: () = { mod captures { #(pub const #captures: () = ();)* } #repeats };));
        }
    }
    quote! {
        const _: () = {
            #[allow(non_upper_case_globals)]
            mod patterns { #(pub const #names: () = ();)* }
            #uses
        };
    }
}

impl Emitter<'_> {
    fn variants_and_modes(&self) -> TokenStream {
        let (token, outline) = (&self.spec.header.name, &self.spec.outline);
        let variants = imports(&quote!(#token), &outline.variants);
        let modes = self.mode_enum().map(|name| imports(&quote!(#name), &outline.modes));
        let kind = self.spec.options.kind.as_ref();
        let kinds = kind.map(|name| imports(&quote!(#name), &outline.variants));
        quote!(#variants #kinds #modes)
    }

    fn forgotten_actions(&self) -> Option<TokenStream> {
        let Generics { input, state, state_parameters, lifetimes, others, where_clause, .. } =
            &self.generics;
        let (library, token) = (self.library, self.token_type(input));
        let source = self.source_type();
        let typed = |rule: &Rule| {
            let code = &rule.action.as_ref()?.code;
            let captures = rule.captures.iter().flat_map(|captures| &captures.list);
            let slices = captures.map(|capture| match capture.is_optional {
                true => quote!(::core::option::Option<&#input #source>),
                false => quote!(&#input #source),
            });
            Some(quote! {
                let _: fn(&mut #library::Context<'_, #input, Self, #state>, #(#slices),*) -> _ = #code;
            })
        };
        let actions: Vec<TokenStream> =
            self.spec.forgotten_rules.iter().filter_map(typed).collect();
        (!actions.is_empty()).then(|| {
            quote! {
                impl<#input, #lifetimes #state_parameters #others>
                    #library::__private::Actions<#input, #state> for #token #where_clause
                {
                    fn actions() { #(#actions)* }
                }
            }
        })
    }
}

/// Mentions each of `names` by `use parent::{name as _}`, which fits a variant of any shape and brings no name into
/// scope.
fn imports<'a>(parent: &TokenStream, names: impl IntoIterator<Item = &'a Ident>) -> TokenStream {
    let names = names.into_iter().filter_map(in_rust);
    quote!(use #parent::{#(#names as _),*};)
}

/// `name` as a valid Rust identifier, if it can be one: a `let` may be named like a keyword. Only keywords are made
/// raw, since renaming misses raw names.
fn in_rust(name: &Ident) -> Option<Ident> {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
        extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
        ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";
    match name.to_string().as_str() {
        "self" | "Self" | "super" | "crate" => None,
        word if KEYWORDS.split(' ').any(|keyword| keyword == word) => {
            Some(Ident::new_raw(word, name.span()))
        }
        _ => Some(name.clone()),
    }
}
