//! Makes tokens out of line in a lexer with many captures and conversions, so that its build time stays linear in their
//! number. `items` uses it if `Numbering::makes_out_of_line` is set.
//!
//! Each type has one conversion, out of line. Rules whose fields are made alike share one function, in
//! which only the last step, the choice of the variant, is written for each.

use proc_macro2::TokenStream;
use quote::quote;

use super::payloads::filled;
use super::{Emitter, number};
use crate::hash::FastMap;
use crate::id::RuleId;
use crate::spec::Variant;
use crate::syntax::Field;
use crate::tokens::is_punct;

/// Pieces of code, each once, in the order in which they came.
#[derive(Default)]
struct Distinct {
    indexes: FastMap<String, usize>,
    pieces: Vec<TokenStream>,
}

impl Distinct {
    fn index_of(&mut self, piece: TokenStream) -> usize {
        let text = piece.to_string();
        self.indexes.get(&text).copied().unwrap_or_else(|| {
            self.indexes.insert(text, self.pieces.len());
            self.pieces.push(piece);
            self.pieces.len() - 1
        })
    }
}

impl Emitter<'_> {
    /// Returns a statement that defines the conversions, and the arms for `rules` in a `match` that follows it. Each
    /// arm gives a `Result` with the token.
    pub(super) fn out_of_line_arms(
        &self,
        rules: &[(RuleId, &Variant)],
    ) -> (TokenStream, TokenStream) {
        let [lexeme, makers, values] =
            ["lexeme", "makers", "values"].map(|name| self.own.beside_types(name));
        let (mut conversions, mut shapes) = (Distinct::default(), Distinct::default());
        let mut by_shape: Vec<Vec<(RuleId, &Variant)>> = Vec::new();
        for &(id, variant) in rules {
            let convert = |field: &Field| {
                let value = self.converted(field, &lexeme);
                let question = may_fail(&value).then(|| quote!(?));
                let index = number(conversions.index_of(value));
                quote!((#makers.#index)(#lexeme)#question)
            };
            let (split, fields) = (self.split(id), self.values(id, convert));
            let shape = shapes.index_of(quote!(#split let #values = (#(#fields,)*);));
            by_shape.resize_with(shapes.pieces.len(), Vec::new);
            by_shape[shape].push((id, variant));
        }
        let (rt, input, source) = (&self.own.rt, &self.generics.input, self.source_type());
        let closures = conversions.pieces.iter().map(|value| {
            let made = if may_fail(value) { self.ok(value) } else { value.clone() };
            quote!(|#lexeme: #rt::Lexeme<#input, #source>| #rt::out_of_line(|| #made))
        });
        let arms = shapes.pieces.iter().zip(&by_shape).map(|(shape, rules)| self.arm(shape, rules));
        (quote!(let #makers = (#(#closures,)*);), arms.collect())
    }

    /// The one match arm for all `rules` whose fields are made alike. `shape` holds the statements that set `values`.
    fn arm(&self, shape: &TokenStream, rules: &[(RuleId, &Variant)]) -> TokenStream {
        let [rule, values] = ["rule", "values"].map(|name| self.own.beside_types(name));
        let paths = || rules.iter().map(|&(id, _)| (&self.own.scanner, self.names.constant(id)));
        let paths: Vec<_> = paths().map(|(scanner, name)| quote!(#scanner::rule::#name)).collect();
        let tokens = rules.iter().map(|&(id, variant)| {
            let indexes = (0..self.spec.rule(id).fillings.len()).map(number);
            filled(variant, indexes.map(|index| quote!(#values.#index)))
        });
        let patterns = paths[..paths.len() - 1].iter().cloned().chain([quote!(_)]);
        let (rt, token) =
            (&self.own.rt, self.ok(&quote!(match #rule { #(#patterns => #tokens,)* })));
        quote!(#(#paths)|* => #rt::out_of_line(|| { #shape #token }),)
    }

    fn ok(&self, value: &TokenStream) -> TokenStream {
        let (library, error) = (self.library, self.error_type());
        quote!(::core::result::Result::<_, #library::ErrorKind<#error>>::Ok(#value))
    }
}

fn may_fail(value: &TokenStream) -> bool {
    is_punct(value.clone().into_iter().last().as_ref(), '?')
}
