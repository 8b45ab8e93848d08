//! Gathers the enum's variants from the rules that name them, for `Spec::check`. `PayloadKind` tells `plan` and `emit`
//! how their fields are made.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::Output;
use crate::diagnostic::{Diagnostics, suggestion};
use crate::hash::FastMap;
use crate::id::VariantId;
use crate::regex::Encoding;
use crate::syntax::{Body, Field, Head, Payload, Rule};
use crate::tokens::{is_punct, unraw};

pub const INTEGERS: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

pub struct Variant {
    pub attributes: TokenStream,
    pub name: Ident,
    /// The text of the variant's `name = "…"`, which messages show.
    pub shown_as: Option<String>,
    /// Whether the variant is trivia, which a cursor passes over.
    pub is_trivia: bool,
    pub payload: Option<Payload>,
    pub discriminant: Option<TokenStream>,
}

/// How a rule without an action makes a field.
#[derive(Clone, Copy, PartialEq)]
pub enum PayloadKind {
    /// `&'s str`.
    Text,
    /// `&'s [u8]`.
    Bytes,
    /// `&'static` something, which no lexeme is.
    Static,
    /// Anything else, by `FromStr` or `From`.
    Converted,
}

/// The variants in order of first mention, and what each rule gives.
pub fn gather(
    rules: &[Rule],
    has_kinds: bool,
    diagnostics: &mut Diagnostics,
) -> (Vec<Variant>, Vec<Output>) {
    let mut variants: Vec<Variant> = Vec::new();
    let mut ids = FastMap::default();
    let mut output = |rule: &Rule| match &rule.head {
        Head::Skip(_) => Output::Skip,
        Head::Error(_, cause, _) => Output::Error(cause.clone(), None),
        Head::Variant { attributes, name, payload, shown_as, is_trivia } => {
            let id = *ids.get_or_insert_with(unraw(name), || {
                variants.push(Variant {
                    attributes: TokenStream::new(),
                    name: name.clone(),
                    shown_as: None,
                    is_trivia: false,
                    payload: None,
                    discriminant: None,
                });
                VariantId::new(variants.len() - 1)
            });
            variants[id.index()].mention(attributes, payload.as_ref(), &rule.body, diagnostics);
            variants[id.index()].is_trivia |= is_trivia;
            if let Some((shown, place)) = shown_as {
                if variants[id.index()].shown_as.get_or_insert_with(|| shown.clone()) != shown {
                    diagnostics
                        .error(*place, format!("`{name}` already has another `name`; remove one"));
                }
            }
            Output::Variant(id)
        }
    };
    let mut outputs: Vec<Output> = rules.iter().map(&mut output).collect();
    for (rule, output) in rules.iter().zip(&mut outputs) {
        let (Head::Error(_, _, Some(name)), Output::Error(_, kind)) = (&rule.head, output) else {
            continue;
        };
        *kind = ids.get(&unraw(name)).copied();
        if kind.is_none() {
            let known: Vec<String> = variants.iter().map(|variant| unraw(&variant.name)).collect();
            let otherwise = format!("give it a rule, or add the line `{name},`");
            let fix = suggestion(&unraw(name), known.iter().map(String::as_str), &otherwise);
            diagnostics.error(name.span(), format!("unknown variant `{name}`; {fix}"));
        } else if !has_kinds {
            let fault = "this gives the error a kind, and the enum has none; put \
                         `#[lexer(kind = Kind)]` on it";
            diagnostics.error(name.span(), fault);
        }
    }
    (variants, outputs)
}

impl Variant {
    pub fn fields(&self) -> &[Field] {
        self.payload.as_ref().map_or(&[], |payload| &payload.fields)
    }

    fn mention(
        &mut self,
        attributes: &TokenStream,
        payload: Option<&Payload>,
        body: &Body,
        diagnostics: &mut Diagnostics,
    ) {
        let spelling = |payload: &Payload| {
            let of_field = |field: &Field| {
                let tokens = field.spelling.iter().map(|token| token.to_string().replace(' ', ""));
                (field.name.clone(), tokens.collect::<String>())
            };
            payload.fields.iter().map(of_field).collect::<Vec<_>>()
        };
        self.attributes.extend(attributes.clone());
        if let Body::Discriminant(value, place) = body {
            if self.discriminant.replace(value.clone()).is_some() {
                let fault = format!("`{}` already has a discriminant; remove one", self.name);
                diagnostics.error(*place, fault);
            }
        }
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
            (Some(first), Some(again)) => {
                for (first, again) in first.fields.iter_mut().zip(&again.fields) {
                    first.attributes.extend(again.attributes.clone());
                }
            }
            (None, Some(payload)) => self.payload = Some(payload.clone()),
            (_, None) => {}
        }
    }

    /// Whether the variant may be able to take any lexeme without failing, as a catch-all must. It is false only if the
    /// tokens of its type rule that out; the compiler judges other types.
    pub(super) fn holds_any_lexeme(&self, encoding: Encoding) -> bool {
        match self.fields() {
            [] => true,
            [field] => match (PayloadKind::of(field), field.spelling.as_slice()) {
                (PayloadKind::Text, _) => encoding == Encoding::Text,
                (PayloadKind::Static, _) => false,
                (_, [TokenTree::Ident(name)]) => !["bool", "char", "f32", "f64"]
                    .iter()
                    .chain(&INTEGERS)
                    .any(|parsed| name == parsed),
                _ => true,
            },
            _ => false,
        }
    }
}

impl PayloadKind {
    pub fn of(field: &Field) -> PayloadKind {
        let [TokenTree::Punct(ampersand), TokenTree::Punct(_), TokenTree::Ident(lifetime), target] =
            field.spelling.as_slice()
        else {
            return PayloadKind::Converted;
        };
        match target {
            _ if ampersand.as_char() != '&' => PayloadKind::Converted,
            _ if lifetime == "static" => PayloadKind::Static,
            TokenTree::Ident(name) if name == "str" => PayloadKind::Text,
            TokenTree::Group(slice)
                if slice.delimiter() == Delimiter::Bracket
                    && slice.stream().to_string() == "u8" =>
            {
                PayloadKind::Bytes
            }
            _ => PayloadKind::Converted,
        }
    }
}

/// If `field` has the type `Option<T>`, by whatever path, a copy of it with the type `T`.
pub fn inside_option(field: &Field) -> Option<Field> {
    let open = field.spelling.iter().position(|token| is_punct(Some(token), '<'))?;
    let name = field.spelling[..open].iter().rfind(|token| matches!(token, TokenTree::Ident(_)))?;
    let (close, inner) = field.spelling[open + 1..].split_last()?;
    let is_path = field.spelling[..open]
        .iter()
        .all(|token| matches!(token, TokenTree::Ident(_)) || is_punct(Some(token), ':'));
    (is_path && name.to_string() == "Option" && is_punct(Some(close), '>')).then(|| Field {
        ty: inner.iter().cloned().collect(),
        spelling: inner.to_vec(),
        ..field.clone()
    })
}
