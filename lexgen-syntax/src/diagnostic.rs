//! Faults in a definition, each tied to the user's own tokens.
//!
//! The stages of the generator collect them in [`Diagnostics`]. The macro turns them into `compile_error!` calls, and
//! the `file` module of `lexgen-core` into lines and columns.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use crate::hash::FastSet;
use crate::limits::LimitPassed;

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

    /// A string that is equal for equal places. Stable Rust can compare spans only by how they print.
    pub fn key(self) -> String {
        format!("{self:?}")
    }
}

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FaultKind {
    /// The definition or the pattern is wrong.
    Invalid,
    /// `max_states` was passed.
    MaxStates,
    /// `max_work` was passed.
    MaxWork,
    /// `max_repeat` was passed.
    MaxRepeat,
    /// `max_nesting` was passed.
    MaxNesting,
    /// A limit that no option raises was passed, such as the number of modes.
    Ceiling,
    /// The file has no `lexer!`.
    NoLexer,
    /// A file could not be read or written.
    Io,
}

impl FaultKind {
    /// The option that raises the limit, if one does.
    pub fn option(self) -> Option<&'static str> {
        match self {
            FaultKind::MaxStates => Some("max_states"),
            FaultKind::MaxWork => Some("max_work"),
            FaultKind::MaxRepeat => Some("max_repeat"),
            FaultKind::MaxNesting => Some("max_nesting"),
            FaultKind::Invalid | FaultKind::Ceiling | FaultKind::NoLexer | FaultKind::Io => None,
        }
    }

    #[doc(hidden)]
    pub fn is_limit(self) -> bool {
        self == FaultKind::Ceiling || self.option().is_some()
    }
}

impl From<LimitPassed> for FaultKind {
    fn from(limit: LimitPassed) -> FaultKind {
        match limit {
            LimitPassed::States(_) => FaultKind::MaxStates,
            LimitPassed::Work(_) => FaultKind::MaxWork,
            LimitPassed::Nesting(_) => FaultKind::MaxNesting,
        }
    }
}

/// A fault that has no place yet. A bare message is of the kind [`FaultKind::Invalid`].
#[derive(Clone, Debug)]
pub struct Problem {
    pub kind: FaultKind,
    pub message: String,
}

impl Problem {
    pub fn new(kind: impl Into<FaultKind>, message: impl Into<String>) -> Problem {
        Problem { kind: kind.into(), message: message.into() }
    }
}

impl<M: Into<String>> From<M> for Problem {
    fn from(message: M) -> Problem {
        Problem::new(FaultKind::Invalid, message)
    }
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub place: Place,
    pub problem: Problem,
}

pub type Result<T> = std::result::Result<T, Diagnostic>;

pub fn fail<T>(place: impl Into<Place>, problem: impl Into<Problem>) -> Result<T> {
    Err(Diagnostic { place: place.into(), problem: problem.into() })
}

#[derive(Default)]
pub struct Diagnostics(pub Vec<Diagnostic>);

impl Diagnostics {
    pub fn error(&mut self, place: impl Into<Place>, problem: impl Into<Problem>) {
        self.0.push(Diagnostic { place: place.into(), problem: problem.into() });
    }

    /// Records the fault of `result`, if there is one, so that the caller can go on and find more.
    pub fn report<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|diagnostic| self.0.push(diagnostic)).ok()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Drops the faults that repeat an earlier one's place and message. Repeats arise because a `let` is checked for
    /// each enum, and a rule for each of its modes.
    pub fn drop_repeats(&mut self) {
        let mut seen = FastSet::default();
        self.0.retain(|fault| seen.insert((fault.place.key(), fault.problem.message.clone())));
    }

    pub fn into_compile_errors(self) -> TokenStream {
        // The compiler underlines from the first token of the call to the last.
        let call = |Diagnostic { place, problem: Problem { message, .. } }: Diagnostic| {
            let mut call = quote_spanned!(place.first=> ::core::compile_error!);
            call.extend(quote_spanned!(place.last=> { #message }));
            call
        };
        self.0.into_iter().map(call).collect()
    }
}

/// The advice that ends a message about the name `unknown`: "did you mean" with the closest of `known`, or `otherwise`
/// if none is close.
pub fn suggestion<'a>(
    unknown: &str,
    known: impl Iterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    // The distance takes quadratic time, and is at least the difference in length.
    let known = known.filter(|name| name.len() <= 64 && name.len().abs_diff(unknown.len()) <= 2);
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
