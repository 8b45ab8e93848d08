//! Expressions that make a token of a lexeme and its captures.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::names::{at, located};
use super::{Emitter, number};
use crate::id::RuleId;
use crate::spec::{PayloadKind, Variant};
use crate::syntax::Field;

impl Emitter<'_> {
    /// The token of a rule without an action. It reads `lexeme`, and may return an error.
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

    /// A value for each field. `convert` gives the expression that makes one of `lexeme`.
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
                let (ty, error) = (&field.ty, self.error_type());
                let [rt, failure] = [&self.own.rt, &self.own.beside_types("failure")]
                    .map(|name| located(name, at(field.place.first)));
                quote_spanned! {at(field.place.first)=>
                    (&&&&#rt::Wanted::<#ty, #error, _>::of(#lexeme))
                        .lexgen_make()?
                        .map_err(|mut #failure| #failure.lexgen_into_kind())?
                }
            }
        }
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
