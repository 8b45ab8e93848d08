//! Writes which rules and tokens a cursor passes over as `#[lexer(trivia)]`, for the impls in `scanner` and `items`. A
//! lexer without trivia gets nothing.

use proc_macro2::TokenStream;
use quote::quote;

use super::kinds::option;
use super::{Emitter, number};
use crate::id::VariantId;
use crate::spec::Output;

impl Emitter<'_> {
    /// The constant `Scanner::TRIVIA`: for each rule and then for the catch-all, the index of its variant if that is
    /// trivia.
    pub(super) fn trivia_by_rule(&self) -> Option<TokenStream> {
        let entry = |variant: Option<VariantId>| {
            let index = variant.filter(|&id| self.spec.variant(id).is_trivia).map(VariantId::index);
            index.map(number).map_or(quote!(None), |index| quote!(Some(#index)))
        };
        let of_rule = |&(_, id): &_| match self.spec.rule(id).output {
            Output::Variant(variant) => Some(variant),
            Output::Error(..) => self.spec.catch_all,
            Output::Skip => None,
        };
        let variants = self.plan.numbering.rules.iter().map(of_rule).chain([self.spec.catch_all]);
        let entries = variants.map(entry);
        self.spec.variants.iter().any(|variant| variant.is_trivia).then(
            || quote!(const TRIVIA: &'static [::core::option::Option<u32>] = &[#(#entries),*];),
        )
    }

    /// The method `Lexicon::lexgen_trivia`, which gives the index of a token's variant if that is trivia.
    pub(super) fn trivia_by_token(&self) -> Option<TokenStream> {
        let marked = self.spec.variants.iter().enumerate().filter(|(_, variant)| variant.is_trivia);
        let arms = marked.map(|(index, variant)| {
            let (name, index) = (&variant.name, number(index));
            let index = option(Some(quote!(#index)));
            quote!(Self::#name { .. } => #index,)
        });
        let (mut arms, is_exhaustive): (Vec<TokenStream>, _) =
            (arms.collect(), self.spec.variants.iter().all(|variant| variant.is_trivia));
        if arms.is_empty() {
            return None;
        }
        arms.extend((!is_exhaustive).then(|| quote!(_ => ::core::option::Option::None)));
        Some(quote! {
            #[inline]
            fn lexgen_trivia(&self) -> ::core::option::Option<::core::primitive::u32> {
                match *self { #(#arms)* }
            }
        })
    }
}
