//! Writes the kind enum of `#[lexer(kind = Kind)]`, a copy of the token enum without fields, and its impls.
//! `emit::lexer` calls it if the option is set.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::names::{at, located};
use super::{Destination, Emitter, Generics, code, doc, number};
use crate::id::VariantId;
use crate::spec::{Output, Variant};
use crate::syntax::attributes_for_kind;
use crate::tokens::unraw;

/// How deep in a discriminant `Self` is replaced. No real one nests deeper, and what lies below is left as it is.
const MAX_DEPTH: usize = 64;

/// Replaces each `Self` in `tokens` by `name`, the token enum. In the kind enum, `Self` would mean the wrong type.
fn without_self(tokens: TokenStream, name: &Ident, depth: usize) -> TokenStream {
    let replaced = |token: TokenTree| match token {
        TokenTree::Ident(word) if word == "Self" => name.clone().into(),
        TokenTree::Group(group) if depth < MAX_DEPTH => {
            let inside = without_self(group.stream(), name, depth + 1);
            let mut replaced = Group::new(group.delimiter(), inside);
            replaced.set_span(group.span());
            replaced.into()
        }
        other => other,
    };
    tokens.into_iter().map(replaced).collect()
}

impl Emitter<'_> {
    pub(super) fn kind_enum(&self, kind: &Ident) -> TokenStream {
        let header = &self.spec.header;
        let (visibility, attributes) =
            (&header.visibility, attributes_for_kind(&header.attributes));
        let about = doc(&format!("The variants of `{}`, without their fields.", header.name));
        let variants = self.spec.variants.iter().map(|Variant { name, discriminant, .. }| {
            let about = doc(&format!("`{}::{name}`.", header.name));
            let discriminant =
                discriminant.iter().map(|value| without_self(value.clone(), &header.name, 0));
            let name = self.generated(name);
            quote!(#about #name #(= #discriminant)*)
        });
        let allowed = self.allow(&["dead_code", "non_camel_case_types", "unreachable_pub"]);
        let kind = self.generated(kind);
        quote! {
            #about
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            #[derive(::core::cmp::PartialOrd, ::core::cmp::Ord)]
            #allowed
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            #attributes
            #visibility enum #kind { #(#variants,)* }
        }
    }

    pub(super) fn kind_impls(&self, kind: &Ident) -> TokenStream {
        let (library, inherent_impl) = (self.library, self.inherent_impl());
        let Generics { input, lifetimes, others, where_clause, .. } = &self.generics;
        let (token, formatter) = (self.token_type(input), self.own.beside_types("formatter"));
        let names: Vec<&Ident> = self.spec.variants.iter().map(|variant| &variant.name).collect();
        let (count, literals) = (number(names.len()), self.spec.literals());
        let shown = self.spec.variants.iter().zip(&literals).map(|(variant, literal)| {
            variant.shown_as.clone().unwrap_or_else(|| shown(&variant.name, literal.as_deref()))
        });
        let literals =
            literals.iter().map(|literal| option(literal.as_ref().map(|text| quote!(#text))));
        let kind_of = |variant: Option<VariantId>| {
            option(variant.map(|variant| names[variant.index()]).map(|name| quote!(#kind::#name)))
        };
        let by_rule = self.plan.numbering.rules.iter().map(|&(_, id)| {
            kind_of(match self.spec.rule(id).output {
                Output::Variant(variant) | Output::Error(_, Some(variant)) => Some(variant),
                Output::Skip | Output::Error(_, None) => self.spec.catch_all,
            })
        });
        let catch_all = kind_of(self.spec.catch_all);
        let (asked, indexes) = (self.own.beside_types("asked"), (0..names.len()).map(number));
        let index =
            if self.spec.variants.iter().all(|it| it.discriminant.is_none()) && !names.is_empty() {
                quote!(#asked as ::core::primitive::usize)
            } else {
                quote!(match #asked { #(#kind::#names => #indexes,)* })
            };
        let show = match names.len() {
            0 => quote!(match *self {}),
            _ => quote!(#formatter.pad(match *self { #(Self::#names => #shown,)* })),
        };
        let reserved = self.reserve(&[formatter.clone(), asked.clone()]);
        let allowed = self.allow(&[
            "dead_code",
            "deprecated",
            "single_use_lifetimes",
            "unreachable_code",
            "unreachable_pub",
            "unused_qualifications",
        ]);
        let lints = quote! {
            #allowed
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        };
        quote! {
            #reserved

            #lints
            #inherent_impl {
                #[doc = " Which variant this is."]
                #[inline]
                pub const fn kind(&self) -> #kind {
                    match *self { #(Self::#names { .. } => #kind::#names,)* }
                }
            }

            #lints
            impl #kind {
                #[doc = " Every kind, in the order of the variants."]
                pub const ALL: [Self; #count] = [#(Self::#names),*];

                #[doc = " The text of a variant whose rules all match one and the same string."]
                pub const fn literal(self) -> ::core::option::Option<&'static ::core::primitive::str> {
                    match self { #(Self::#names => #literals,)* }
                }
            }

            #[automatically_derived]
            #lints
            impl ::core::fmt::Display for #kind {
                fn fmt(&self, #formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    #show
                }
            }

            #[automatically_derived]
            #lints
            impl<#input, #lifetimes #others> #library::HasKind<#input> for #token #where_clause {
                type Kind = #kind;

                const KINDS_BY_RULE: &'static [::core::option::Option<#kind>] = &[#(#by_rule),*];
                const CATCH_ALL_KIND: ::core::option::Option<#kind> = #catch_all;
                const KINDS: &'static [#kind] = &[#(#kind::#names),*];

                #[inline(always)]
                fn index_of(#asked: #kind) -> ::core::primitive::usize {
                    #index
                }

                #[inline]
                fn kind(&self) -> #kind {
                    match *self { #(Self::#names { .. } => #kind::#names,)* }
                }
            }
        }
    }

    /// The user's `name`, respanned so that lints take it for the macro's. An editor gets it unchanged, or renaming
    /// would miss it.
    fn generated(&self, name: &Ident) -> Ident {
        let is_for_editor = self.destination == Destination::Editor;
        if is_for_editor { name.clone() } else { located(name, at(name.span())) }
    }
}

/// What `Display` writes for a kind: its literal in backticks, or else its name. Control characters are escaped to keep
/// it on one line.
fn shown(name: &Ident, literal: Option<&str>) -> String {
    let printable =
        |char: char| if char.is_control() { char.escape_debug().to_string() } else { char.into() };
    match literal {
        Some(text) => code(&text.chars().map(printable).collect::<String>()),
        None => unraw(name),
    }
}

pub(super) fn option(value: Option<TokenStream>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}
