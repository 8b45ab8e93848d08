//! Fills in the error types that a callback leaves open, as logos 0.14 and 0.15 do. The code of `#[derive(Logos)]`
//! wraps a callback's result with [`returned`], and calls the `lexgen_guess_*` methods on it.
//!
//! Method lookup takes the inherent method if the types can be made to fit, and that fixes the open ones. Otherwise
//! it takes the method of [`NoGuess`], which does nothing.

use core::marker::PhantomData;

use crate::{FilterResult, Logos};

/// What a callback has returned, in a lexer with the tokens `T` and the errors `E`.
pub struct Returned<R, T, E>(pub R, PhantomData<(T, E)>);

/// Wraps what a callback of `T` has returned.
#[inline(always)]
pub fn returned<'s, T: Logos<'s>, R>(returned: R) -> Returned<R, T, T::Error> {
    Returned(returned, PhantomData)
}

macro_rules! guesses {
    ($($name:ident: $returned:ty,)*) => {
        $(impl<T, E> Returned<$returned, T, E> {
            #[inline(always)]
            pub fn $name(self) -> Self {
                self
            }
        })*

        /// The fallback of each guess, for a type that does not fit it. Its methods do nothing.
        pub trait NoGuess: Sized {
            $(
                #[doc(hidden)]
                #[inline(always)]
                fn $name(self) -> Self {
                    self
                }
            )*
        }
    };
}

guesses! {
    lexgen_guess_result: Result<T, E>,
    lexgen_guess_filter: FilterResult<T, E>,
    lexgen_guess_error: E,
}

impl<R, T, E> NoGuess for Returned<R, T, E> {}
