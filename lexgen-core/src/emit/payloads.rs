//! Writes the expressions that make a token from a lexeme and its captures, for `items` and `out_of_line`.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::names::{at, located};
use super::{Emitter, number};
use crate::id::RuleId;
use crate::spec::{Filling, Output, PayloadKind, Rule, Variant};
use crate::syntax::Field;

impl Emitter<'_> {
    /// An expression for the token of a rule without an action. It reads the variable `lexeme`, and may return early
    /// with an error.
    pub(super) fn plain_token(&self, id: RuleId, variant: &Variant) -> TokenStream {
        let lexeme = self.own.beside_types("lexeme");
        let token = filled(variant, self.values(id, |field| self.converted(field, &lexeme)));
        match self.split(id) {
            Some(split) => quote!({ #split #token }),
            None => token,
        }
    }

    /// The statement that sets `captures`, if the rule has any.
    pub(super) fn split(&self, id: RuleId) -> Option<TokenStream> {
        self.spec.rule(id).captures.as_ref()?;
        let [lexeme, captures] = ["lexeme", "captures"].map(|name| self.own.beside_types(name));
        let (scanner, split) = (&self.own.scanner, self.split_name(id));
        Some(quote!(let #captures = #scanner::#split(#lexeme.bytes());))
    }

    /// An expression for each field of the rule's variant. `convert` gives the expression that makes a field from the
    /// variable `lexeme`.
    pub(super) fn values(
        &self,
        id: RuleId,
        mut convert: impl FnMut(&Field) -> TokenStream,
    ) -> impl Iterator<Item = TokenStream> {
        let [lexeme, captures] = ["lexeme", "captures"].map(|name| self.own.beside_types(name));
        self.spec.rule(id).fillings.iter().map(move |filling| {
            let value = convert(&filling.field);
            let Some(index) = filling.capture.map(number) else { return value };
            if filling.is_in_option {
                quote! {
                    match #lexeme.optional_part(#captures[#index]) {
                        ::core::option::Option::Some(#lexeme) => ::core::option::Option::Some(#value),
                        ::core::option::Option::None => ::core::option::Option::None,
                    }
                }
            } else {
                quote!({ let #lexeme = #lexeme.part(#captures[#index]); #value })
            }
        })
    }

    /// The catch-all's token, which cannot fail.
    pub(super) fn catch_all_token(&self, variant: &Variant) -> TokenStream {
        let lexeme = self.own.beside_types("lexeme");
        let value = |field: &Field| match PayloadKind::of(field) {
            PayloadKind::Converted => {
                let (span, ty) = (at(field.place.first), &field.ty);
                let rt = located(&self.own.rt, at(field.place.first));
                quote_spanned!(span=> <#ty as #rt::HoldsAnyLexeme<_>>::of(#lexeme.slice()))
            }
            _ => self.converted(field, &lexeme),
        };
        filled(variant, variant.fields().iter().map(value))
    }

    pub(super) fn converted(&self, field: &Field, lexeme: &Ident) -> TokenStream {
        let is_bytes = self.spec.options.bytes;
        match PayloadKind::of(field) {
            PayloadKind::Bytes => quote!(#lexeme.bytes()),
            PayloadKind::Text | PayloadKind::Static if is_bytes => quote!(#lexeme.text()?),
            PayloadKind::Text | PayloadKind::Static => quote!(#lexeme.slice()),
            PayloadKind::Converted => {
                let failure = located(&self.own.beside_types("failure"), at(field.place.first));
                let made = self.conversion_call(field, lexeme);
                quote_spanned! {at(field.place.first)=>
                    #made?.map_err(|mut #failure| #failure.lexgen_into_kind())?
                }
            }
        }
    }

    /// The call of whichever conversion the field's type has.
    fn conversion_call(&self, field: &Field, lexeme: &Ident) -> TokenStream {
        let (ty, error, span) = (&field.ty, self.error_type(), at(field.place.first));
        let rt = located(&self.own.rt, span);
        quote_spanned!(span=> (&&&&#rt::Wanted::<#ty, #error, _>::of(#lexeme)).lexgen_make())
    }

    /// The items of `Lexicon` by which a cursor notices the errors that a parser moves over. Only a lexer with kinds
    /// and no catch-all has them.
    pub(super) fn passed_errors(&self) -> Option<TokenStream> {
        self.spec.options.kind.as_ref().filter(|_| self.spec.catch_all.is_none())?;
        let [rule, lexeme] = ["rule", "lexeme"].map(|name| self.own.beside_types(name));
        let (rt, scanner, is_bytes) = (&self.own.rt, &self.own.scanner, self.spec.options.bytes);
        let test = |Filling { field, .. }: &Filling| match PayloadKind::of(field) {
            PayloadKind::Bytes => None,
            _ if is_bytes => Some(quote!(true)),
            PayloadKind::Text | PayloadKind::Static => None,
            PayloadKind::Converted if self.plan.numbering.makes_out_of_line => Some(quote!(true)),
            PayloadKind::Converted => {
                let made = self.conversion_call(field, &lexeme);
                Some(quote!(#rt::may_fail(|| #made)))
            }
        };
        let mut arms = TokenStream::new();
        for id in self.spec.rule_ids().filter(|&id| self.spec.rule(id).action.is_none()) {
            let (Rule { output, fillings, .. }, constant) =
                (self.spec.rule(id), self.names.constant(id));
            let mut tests: Vec<TokenStream> = fillings.iter().filter_map(test).collect();
            tests.extend(matches!(output, Output::Error(..)).then(|| quote!(true)));
            arms.extend(
                (!tests.is_empty()).then(|| quote!(#scanner::rule::#constant => #(#tests)||*,)),
            );
        }
        let (input, source) = (&self.generics.input, self.source_type());
        let may_fail = (!arms.is_empty()).then(|| {
            quote! {
                #[inline]
                fn may_fail(#rule: #rt::RuleId, #lexeme: #rt::Lexeme<#input, #source>) -> ::core::primitive::bool {
                    use #rt::conversions::*;
                    match #rule { #arms _ => false }
                }
            }
        });
        Some(quote!(const KEEPS_PASSED_ERRORS: ::core::primitive::bool = true; #may_fail))
    }
}

/// The variant with a value for each field.
pub(super) fn filled(variant: &Variant, values: impl Iterator<Item = TokenStream>) -> TokenStream {
    let name = &variant.name;
    let labels = variant.fields().iter().filter_map(|field| field.name.as_ref());
    match variant.fields().first() {
        None => quote!(Self::#name),
        Some(Field { name: None, .. }) => quote!(Self::#name(#(#values),*)),
        Some(_) => quote!(Self::#name { #(#labels: #values),* }),
    }
}
