//! Fills in the error types that a callback leaves open, as logos 0.14 and 0.15 do.
//!
//! Method lookup takes an inherent method if the types can be made to fit, which settles them, and
//! else the one of [`NoGuess`], which does nothing.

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

        /// For a type that is something else.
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
