//! Gives a type to whatever an action leaves open: in `|lex| lex.slice().into()`, the result is taken to be the
//! payload. Generated code calls the `lexgen_guess_*` methods on each action's result. Only the compiler looks at
//! the action, so it means what it would in a function.
//!
//! Each guess is a method that exists twice: on one shape of [`Returned`], and in [`NoGuess`] on
//! all. Method lookup tries the first, which fits a type that is still open and so fixes it. A
//! type that is known to be something else gets the second, which does nothing. The names have a
//! prefix because the user's traits are in scope where they are called.

use core::convert::Infallible;

use super::returned::{AsReason, Cause, Failure, Returned};
use crate::error::{ErrorKind, Reason};
use crate::lexicon::Lexicon;

/// Writes each guess twice: for the `Returned` that it fits, and in [`NoGuess`].
macro_rules! guesses {
    ($(#[doc = $doc:literal] $name:ident[$($parameters:tt)*]: $fitting:ty,)*) => {
        /// The fallback of each guess, for a [`Returned`] that does not fit it. Its methods do nothing.
        pub trait NoGuess: Sized {
            $(
                #[doc = $doc]
                #[inline(always)]
                fn $name(self) -> Self { self }
            )*
        }

        $(impl<$($parameters)*> $fitting {
            #[doc = $doc]
            #[inline(always)]
            pub fn $name(self) -> Self { self }
        })*
    };
}

// The guesses, in the order in which generated code calls them.
guesses! {
    /// If the payload is itself a `Result`, an action's `Err` is still a failure.
    lexgen_guess_nested[A, B, X, T]: Returned<Result<Result<A, B>, X>, Result<A, B>, T>,
    /// The value is the payload.
    lexgen_guess_payload[P, T]: Returned<P, P, T>,
    /// The `Ok` holds the payload.
    lexgen_guess_ok[P, X, T]: Returned<Result<P, X>, P, T>,
    /// The `Err` holds the lexer's error type.
    lexgen_guess_error['s, V, X, P, T: Lexicon<'s, Error = X>]: Returned<Result<V, X>, P, T>,
    /// The `Err` holds anything with a message, in a lexer without an error type.
    lexgen_guess_reason[V, P, T]: Returned<Result<V, AnyCause>, P, T>,
}

impl<R, P, T> NoGuess for Returned<R, P, T> {}

/// An error type that `?` can convert any failure to. It must not have `Display`, or its `From` would overlap with
/// the conversion of every type to itself.
pub struct AnyCause(Reason);

impl<X: Cause> From<X> for AnyCause {
    fn from(cause: X) -> AnyCause {
        AnyCause(Reason::new(&cause))
    }
}

impl Failure<AnyCause> for AsReason {
    fn convert(cause: AnyCause) -> ErrorKind<Infallible> {
        ErrorKind::Invalid(cause.0)
    }
}
