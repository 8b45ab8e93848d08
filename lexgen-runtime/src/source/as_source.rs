//! [`AsSource`], which lets reports and `Locator` take a `&String` or the like for a [`Source`]. Rust does not
//! coerce generic arguments.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, borrow::ToOwned, boxed::Box, rc::Rc, string::String, vec::Vec};

use super::Source;

/// Text or bytes, or something that holds them, such as a `String`. Reports take any of these.
/// It is a bound to name, and not a trait to implement.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a source; pass a `&str` or a `&[u8]`")]
pub trait AsSource {
    /// `str` or `[u8]`.
    type Source: Source + ?Sized;

    /// The text or the bytes. `use lexgen::*` puts this method on every string, so its name has a prefix that keeps
    /// it from clashing with the user's traits.
    #[doc(hidden)]
    fn lexgen_source(&self) -> &Self::Source;
}

impl<I: Source + ?Sized> AsSource for I {
    type Source = I;

    fn lexgen_source(&self) -> &I {
        self
    }
}

macro_rules! holders {
    ($([$($parameters:tt)*] $holder:ty => $source:ty,)*) => {$(
        impl<$($parameters)*> AsSource for $holder {
            type Source = $source;

            fn lexgen_source(&self) -> &$source {
                self
            }
        }
    )*};
}

holders! {
    [] &str => str,
    [] &[u8] => [u8],
    [const N: usize] [u8; N] => [u8],
}

#[cfg(feature = "alloc")]
holders! {
    [] String => str,
    [] Vec<u8> => [u8],
    [] Box<str> => str,
    [] Rc<str> => str,
    [I: Source + ToOwned + ?Sized] Cow<'_, I> => I,
}
