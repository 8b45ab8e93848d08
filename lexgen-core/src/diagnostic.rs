//! Faults in a definition, each tied to the user's own tokens.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

/// A run of tokens. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub first: Span,
    pub last: Span,
}

impl From<Span> for Place {
    fn from(span: Span) -> Place {
        Place { first: span, last: span }
    }
}

impl Place {
    pub fn to(self, end: impl Into<Place>) -> Place {
        Place { first: self.first, last: end.into().last }
    }
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub place: Place,
    pub message: String,
}

impl Diagnostic {
    /// Every message about a limit ends by naming the option that raises it.
    #[cfg(feature = "generate")]
    pub fn is_about_a_limit(&self) -> bool {
        let last_word = self.message.rsplit_once(" raise ").map_or("", |(_, option)| option);
        last_word.starts_with("`max_") || last_word.starts_with("`#[lexer(max_")
    }
}

pub type Result<T> = std::result::Result<T, Diagnostic>;

pub fn fail<T>(place: impl Into<Place>, message: impl Into<String>) -> Result<T> {
    Err(Diagnostic { place: place.into(), message: message.into() })
}

#[derive(Default)]
pub struct Diagnostics(pub Vec<Diagnostic>);

impl Diagnostics {
    pub fn error(&mut self, place: impl Into<Place>, message: impl Into<String>) {
        self.0.push(Diagnostic { place: place.into(), message: message.into() });
    }

    /// Keeps the fault, if there is one, so that the caller can go on and find more.
    pub fn report<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|diagnostic| self.0.push(diagnostic)).ok()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_compile_errors(self) -> TokenStream {
        // The compiler underlines from the first token of the call to the last.
        let call = |Diagnostic { place, message }: Diagnostic| {
            let mut call = quote_spanned!(place.first=> ::core::compile_error!);
            call.extend(quote_spanned!(place.last=> { #message }));
            call
        };
        self.0.into_iter().map(call).collect()
    }
}

/// Ends a message about `unknown` with the closest of `known`, or else with `otherwise`.
pub fn suggestion<'a>(
    unknown: &str,
    known: impl Iterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    let near =
        known.map(|name| (edit_distance(&unknown.to_lowercase(), &name.to_lowercase()), name));
    match near.min().filter(|&(distance, _)| {
        distance <= unknown.len().div_ceil(4).min(2) && distance < unknown.len()
    }) {
        Some((_, name)) => format!("did you mean `{name}`?"),
        None => otherwise.to_owned(),
    }
}

fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.bytes().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
