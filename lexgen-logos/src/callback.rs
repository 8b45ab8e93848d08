//! The types that a callback can return, and their conversion to an [`Outcome`]. The code of `#[derive(Logos)]`
//! passes each callback's result through [`of_variant`] or [`of_skip`].

use crate::{Lexer, Logos};

/// From a callback: the match gives no item.
pub struct Skip;

/// From a callback: the match gives a token or no item.
pub enum Filter<T> {
    /// The payload; for a variant without one, `()` or any token.
    Emit(T),
    /// No item.
    Skip,
}

/// From a callback: the match gives a token, no item or an error.
pub enum FilterResult<T, E> {
    /// The payload; for a variant without one, `()` or any token.
    Emit(T),
    /// No item.
    Skip,
    /// An error, which is converted to the lexer's type.
    Error(E),
}

/// A callback that skips its match.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What a match gives once its callback has run.
pub enum Outcome<T, E> {
    /// A token.
    Token(T),
    /// No item.
    Skip,
    /// An error from a callback.
    Error(E),
    /// The error that input which matches nothing gives.
    DefaultError,
}

/// Calls a closure, and tells the compiler the type of its argument first.
#[inline(always)]
pub fn call<'l, 's, T: Logos<'s>, R>(
    lexer: &'l mut Lexer<'s, T>,
    callback: impl FnOnce(&'l mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// Converts what a variant's callback has `returned`. `make` builds the variant from its payload.
#[inline(always)]
pub fn of_variant<'s, T: Logos<'s>, P, R: ForVariant<'s, T, P>>(
    make: impl FnOnce(P) -> T,
    returned: R,
) -> Outcome<T, T::Error> {
    returned.outcome(make)
}

/// Converts what the callback of a `skip` has `returned`.
#[inline(always)]
pub fn of_skip<'s, T: Logos<'s>, R: ForSkip<T::Error>>(returned: R) -> Outcome<T, T::Error> {
    returned.error().map_or(Outcome::Skip, Outcome::Error)
}

/// What the callback of a variant of `T` with the payload `P` can return.
///
/// Programs rely on inference from exactly this set of types, so it cannot grow.
#[diagnostic::on_unimplemented(
    message = "a callback of this variant cannot return `{Self}`",
    label = "its payload is `{P}`",
    note = "it returns the payload, or that in an `Option`, `Result`, `Filter` or `FilterResult`",
    note = "without a payload it may also return `bool`, `Skip` or a token"
)]
pub trait ForVariant<'s, T: Logos<'s>, P> {
    fn outcome(self, make: impl FnOnce(P) -> T) -> Outcome<T, T::Error>;
}

/// Implements [`ForVariant`] for each line of the form `<parameters> returned type, payload type => |returned,
/// make| outcome;`.
macro_rules! for_variant {
    ($(<$($parameter:ident $(: $bound:path)?),*> $returned:ty, $payload:ty
        => |$value:pat_param, $make:pat_param| $outcome:expr;)*) => {$(
        impl<'s, T: Logos<'s>, $($parameter $(: $bound)?),*> ForVariant<'s, T, $payload> for $returned {
            #[inline(always)]
            fn outcome(self, $make: impl FnOnce($payload) -> T) -> Outcome<T, T::Error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

for_variant! {
    <P> P, P => |payload, make| Outcome::Token(make(payload));
    <P> Option<P>, P => |payload, make| payload.map(make).map_or(Outcome::DefaultError, Outcome::Token);
    <P> Filter<P>, P => |filter, make| filter.outcome_by(make);
    <P, E: Into<T::Error>> Result<P, E>, P => |result, make| of_result(result.map(make), Outcome::Token);
    <P, E: Into<T::Error>> FilterResult<P, E>, P => |filter, make| filter.outcome_by(make);

    <> bool, () => |holds, make| if holds { Outcome::Token(make(())) } else { Outcome::DefaultError };
    <> Skip, () => |Skip, _| Outcome::Skip;
    <E: Into<T::Error>> Result<Skip, E>, () => |result, _| of_result(result, |Skip| Outcome::Skip);

    <> T, () => |token, _| Outcome::Token(token);
    <> Filter<T>, () => |filter, _| filter.outcome_by(|token| token);
    <E: Into<T::Error>> Result<T, E>, () => |result, _| of_result(result, Outcome::Token);
    <E: Into<T::Error>> FilterResult<T, E>, () => |filter, _| filter.outcome_by(|token| token);
}

#[inline(always)]
fn of_result<V, T, E>(
    result: Result<V, impl Into<E>>,
    of_value: impl FnOnce(V) -> Outcome<T, E>,
) -> Outcome<T, E> {
    result.map_or_else(|error| Outcome::Error(error.into()), of_value)
}

impl<V> Filter<V> {
    #[inline(always)]
    fn outcome_by<T, E>(self, make: impl FnOnce(V) -> T) -> Outcome<T, E> {
        if let Filter::Emit(value) = self { Outcome::Token(make(value)) } else { Outcome::Skip }
    }
}

impl<V, F> FilterResult<V, F> {
    #[inline(always)]
    fn outcome_by<T, E>(self, make: impl FnOnce(V) -> T) -> Outcome<T, E>
    where
        F: Into<E>,
    {
        match self {
            FilterResult::Emit(value) => Outcome::Token(make(value)),
            FilterResult::Skip => Outcome::Skip,
            FilterResult::Error(error) => Outcome::Error(error.into()),
        }
    }
}

/// What the callback of a `skip` can return, if errors are of the type `E`.
#[diagnostic::on_unimplemented(
    message = "a callback of `skip` cannot return `{Self}`",
    label = "it returns `()` or `Skip`, or one of them in a `Result`"
)]
pub trait ForSkip<E>: Sized {
    #[inline(always)]
    fn error(self) -> Option<E> {
        None
    }
}

impl<E> ForSkip<E> for () {}

impl<E> ForSkip<E> for Skip {}

impl<E, F: Into<E>> ForSkip<E> for Result<(), F> {
    #[inline(always)]
    fn error(self) -> Option<E> {
        self.err().map(Into::into)
    }
}

impl<E, F: Into<E>> ForSkip<E> for Result<Skip, F> {
    #[inline(always)]
    fn error(self) -> Option<E> {
        self.map(|Skip| ()).error()
    }
}
