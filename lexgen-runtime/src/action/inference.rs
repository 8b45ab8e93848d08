//! Gives a type to whatever an action leaves to inference. The generator's `open_type` has the rule
//! and its limits, and picks the guesses.
//!
//! Each guess is a method that exists twice: on one shape of [`Returned`], and in [`NoGuess`] on
//! all. Method lookup tries the first, which fits a type that is still open and so settles it. A
//! type that is known to be something else gets the second, which does nothing. The names have a
//! prefix because the user's traits are in scope where they are called.

use core::convert::Infallible;
use core::fmt;
use core::iter::{Product, Sum};
use core::marker::PhantomData;
use core::str::FromStr;

use super::returned::{AsReason, Cause, Failure, Returned};
use crate::error::{ErrorKind, Reason};
use crate::lexicon::Lexicon;

/// Writes each guess twice: for the `Returned` that it fits, and in [`NoGuess`].
macro_rules! guesses {
    ($(#[doc = $doc:literal] $name:ident[$($parameters:tt)*]: $fitting:ty,)*) => {
        /// The guesses that do not apply.
        pub trait NoGuess: Sized {
            $(
                #[doc = $doc]
                #[inline(always)]
                fn $name(self) -> Self { self }
            )*

            /// No guess: takes the value out of a `Built`.
            #[inline(always)]
            fn lexgen_take_built(self) -> Self { self }
        }

        $(impl<$($parameters)*> $fitting {
            #[doc = $doc]
            #[inline(always)]
            pub fn $name(self) -> Self { self }
        })*
    };
}

// In the order in which generated code makes them.
guesses! {
    /// What `collect` and its kin build is the payload or a `Result` of it, as their input says.
    lexgen_guess_built[P, R, Origin, T]: Returned<Built<P, R, Origin>, P, T>,
    /// It was not made by `into`.
    lexgen_guess_origin[P, R, T]: Returned<Built<P, R>, P, T>,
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

impl<P, R, Origin, T> Returned<Built<P, R, Origin>, P, T> {
    /// See [`NoGuess`].
    #[inline(always)]
    pub fn lexgen_take_built(self) -> Returned<R, P, T> {
        Returned(self.0.0, PhantomData)
    }
}

/// What `?` can make of any failure. It has no `Display`, or it would convert to itself twice.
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

/// An `R` that is the payload `P` or a `Result` of it. Each way to build one is there for both, and
/// the compiler picks the one whose bounds hold. `Origin` keeps `From` apart from `From<Self>`.
pub struct Built<P, R, Origin = ()>(R, PhantomData<(P, Origin)>);

macro_rules! build_from_items {
    ($($Build:ident::$build:ident($Items:ident)),*) => {$(
        impl<P: $Build<A>, A> $Build<A> for Built<P, P> {
            #[inline(always)]
            fn $build<I: $Items<Item = A>>(items: I) -> Self {
                Built(P::$build(items), PhantomData)
            }
        }

        impl<P: $Build<A>, A, X> $Build<Result<A, X>> for Built<P, Result<P, X>> {
            #[inline(always)]
            fn $build<I: $Items<Item = Result<A, X>>>(items: I) -> Self {
                Built(Result::$build(items), PhantomData)
            }
        }
    )*};
}

build_from_items!(
    FromIterator::from_iter(IntoIterator),
    Sum::sum(Iterator),
    Product::product(Iterator)
);

impl<P, V: Into<P>> From<V> for Built<P, P, V> {
    #[inline(always)]
    fn from(value: V) -> Self {
        Built(value.into(), PhantomData)
    }
}

impl<P, X, V: Into<Result<P, X>>> From<V> for Built<P, Result<P, X>, V> {
    #[inline(always)]
    fn from(value: V) -> Self {
        Built(value.into(), PhantomData)
    }
}

/// `into`, for an action that ends in it several times. `From` ties a `Built` to one source type.
pub trait IntoAny: Sized {
    /// The value as an `R`. `Way` only keeps the implementations apart.
    #[inline(always)]
    fn lexgen_into<R: FromAny<Self, Way>, Way>(self) -> R {
        R::from_any(self)
    }
}

impl<V> IntoAny for V {}

#[diagnostic::on_unimplemented(message = "`into` cannot make `{Self}` of `{V}`; name the type")]
pub trait FromAny<V, Way> {
    fn from_any(value: V) -> Self;
}

impl<R, V: Into<R>> FromAny<V, ()> for R {
    #[inline(always)]
    fn from_any(value: V) -> R {
        value.into()
    }
}

impl<P, V: Into<P>> FromAny<V, [(); 0]> for Built<P, P> {
    #[inline(always)]
    fn from_any(value: V) -> Self {
        Built(value.into(), PhantomData)
    }
}

impl<P, X, V: Into<Result<P, X>>> FromAny<V, [(); 1]> for Built<P, Result<P, X>> {
    #[inline(always)]
    fn from_any(value: V) -> Self {
        Built(value.into(), PhantomData)
    }
}

// The action may show or check the value on its way.

macro_rules! show_as_inside {
    ($($Format:ident)*) => {$(
        impl<P, R: fmt::$Format, Origin> fmt::$Format for Built<P, R, Origin> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    )*};
}

show_as_inside!(Debug Display Binary Octal LowerHex UpperHex LowerExp UpperExp);

impl<P, R: PartialEq<Other>, Origin, Other> PartialEq<Other> for Built<P, R, Origin> {
    fn eq(&self, other: &Other) -> bool {
        self.0 == *other
    }
}

// Another branch of the action, or a macro, may make the payload in these ways.

impl<P: Default> Default for Built<P, P> {
    #[inline(always)]
    fn default() -> Self {
        Built(P::default(), PhantomData)
    }
}

impl<P: FromStr> FromStr for Built<P, P> {
    type Err = P::Err;

    #[inline(always)]
    fn from_str(text: &str) -> Result<Self, P::Err> {
        text.parse().map(|payload| Built(payload, PhantomData))
    }
}
