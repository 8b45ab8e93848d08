//! Gathers the enum's variants from the rules that name them.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::Output;
use crate::diagnostic::Diagnostics;
use crate::id::VariantId;
use crate::regex::Encoding;
use crate::syntax::{Head, Payload, Rule};

pub struct Variant {
    pub attributes: TokenStream,
    pub name: Ident,
    pub payload: Option<Payload>,
}

/// How a rule without an action makes its payload.
#[derive(Clone, Copy, PartialEq)]
pub enum PayloadKind {
    /// `&'s str`.
    Text,
    /// `&'s [u8]`.
    Bytes,
    /// `&'static` something, which no lexeme is.
    Static,
    /// Anything else, by `FromStr`.
    Parsed,
}

/// The variants in order of first mention, and what each rule gives.
pub fn gather(rules: &[Rule], diagnostics: &mut Diagnostics) -> (Vec<Variant>, Vec<Output>) {
    let mut variants: Vec<Variant> = Vec::new();
    let mut ids = HashMap::new();
    let mut output = |rule: &Rule| match &rule.head {
        Head::Skip(_) => Output::Skip,
        Head::Error(_, message) => Output::Error(message.clone()),
        Head::Variant { attributes, name, payload } => {
            let id = *ids
                .entry(name.to_string().trim_start_matches("r#").to_owned())
                .or_insert_with(|| {
                    variants.push(Variant {
                        attributes: TokenStream::new(),
                        name: name.clone(),
                        payload: None,
                    });
                    VariantId::new(variants.len() - 1)
                });
            variants[id.index()].mention(attributes, payload.as_ref(), diagnostics);
            Output::Variant(id)
        }
    };
    let outputs = rules.iter().map(&mut output).collect();
    (variants, outputs)
}

impl Variant {
    fn mention(
        &mut self,
        attributes: &TokenStream,
        payload: Option<&Payload>,
        diagnostics: &mut Diagnostics,
    ) {
        let spelling = |payload: &Payload| {
            payload
                .spelling
                .iter()
                .map(|token| token.to_string().replace(' ', ""))
                .collect::<String>()
        };
        self.attributes.extend(attributes.clone());
        match (&mut self.payload, payload) {
            (Some(first), Some(again)) if spelling(first) != spelling(again) => {
                diagnostics.error(
                    again.place,
                    format!(
                        "`{}` already has another payload type; give the type once, or use two \
                         variants",
                        self.name
                    ),
                );
            }
            (Some(first), Some(again)) => first.attributes.extend(again.attributes.clone()),
            (None, Some(payload)) => self.payload = Some(payload.clone()),
            (_, None) => {}
        }
    }

    pub fn payload_kind(&self) -> Option<PayloadKind> {
        let [TokenTree::Punct(ampersand), TokenTree::Punct(_), TokenTree::Ident(lifetime), target] =
            self.payload.as_ref()?.spelling.as_slice()
        else {
            return Some(PayloadKind::Parsed);
        };
        Some(match target {
            _ if ampersand.as_char() != '&' => PayloadKind::Parsed,
            _ if lifetime == "static" => PayloadKind::Static,
            TokenTree::Ident(name) if name == "str" => PayloadKind::Text,
            TokenTree::Group(slice)
                if slice.delimiter() == Delimiter::Bracket
                    && slice.stream().to_string() == "u8" =>
            {
                PayloadKind::Bytes
            }
            _ => PayloadKind::Parsed,
        })
    }

    pub(super) fn check_needs_no_action(&self, diagnostics: &mut Diagnostics) {
        if let (Some(payload), Some(PayloadKind::Static)) = (&self.payload, self.payload_kind()) {
            diagnostics.error(
                payload.place,
                "a lexeme borrows the input, so it is not `'static`; give the enum a lifetime and \
                 write `&'s str`, or add an action",
            );
        }
    }

    pub(super) fn holds_any_lexeme(&self, encoding: Encoding) -> bool {
        matches!(
            (self.payload_kind(), encoding),
            (None | Some(PayloadKind::Bytes), _) | (Some(PayloadKind::Text), Encoding::Text)
        )
    }
}
