//! Makes payloads from lexemes.

use core::any::Any;
use core::fmt::Display;
use core::ops::Range;
use core::str::FromStr;

use crate::error::{ErrorKind, Reason};
use crate::source::Source;

/// The matched input, cut out only if a payload asks for it.
pub struct Lexeme<'s, I: ?Sized> {
    source: &'s I,
    start: usize,
    end: usize,
}

impl<I: ?Sized> Clone for Lexeme<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Lexeme<'_, I> {}

impl<'s, I: Source + ?Sized> Lexeme<'s, I> {
    #[inline(always)]
    pub(crate) fn new(source: &'s I, span: Range<usize>) -> Self {
        Lexeme { source, start: span.start, end: span.end }
    }

    /// The lexeme in the type of the input.
    #[inline(always)]
    pub fn slice(self) -> &'s I {
        self.source.part(self.start..self.end)
    }
}

impl<'s> Lexeme<'s, [u8]> {
    /// The lexeme of a byte lexer as text.
    #[inline]
    pub fn text<E>(self) -> Result<&'s str, ErrorKind<E>> {
        core::str::from_utf8(self.slice()).map_err(|cause| ErrorKind::Invalid(Reason::new(&cause)))
    }
}

/// A failed [`FromStr`], on its way to becoming an [`ErrorKind<E>`].
///
/// Method lookup takes the first of [`IntoCustom`], [`IntoReason`] and [`IntoName`] that applies.
pub struct ParseFailure<X, E>(X, core::marker::PhantomData<E>);

/// Parses a payload.
#[inline]
pub fn parse<P: FromStr, E>(text: &str) -> Result<P, ParseFailure<P::Err, E>> {
    text.parse().map_err(|cause| ParseFailure(cause, core::marker::PhantomData))
}

/// For a cause that converts to the lexer's error type.
pub trait IntoCustom<E>: Sized {
    /// The error item's cause.
    fn into_kind(self) -> ErrorKind<E>;

    /// `into_kind`, by a name that no trait of the user's has.
    fn lexgen_into_kind(self) -> ErrorKind<E> {
        self.into_kind()
    }
}

impl<X: Into<E>, E> IntoCustom<E> for ParseFailure<X, E> {
    fn into_kind(self) -> ErrorKind<E> {
        ErrorKind::Custom(self.0.into())
    }
}

/// For a cause that can be displayed.
pub trait IntoReason<E>: Sized {
    /// The error item's cause.
    fn into_kind(self) -> ErrorKind<E>;

    /// `into_kind`, by a name that no trait of the user's has.
    fn lexgen_into_kind(self) -> ErrorKind<E> {
        self.into_kind()
    }
}

impl<X: Any + Display, E> IntoReason<E> for &ParseFailure<X, E> {
    fn into_kind(self) -> ErrorKind<E> {
        ErrorKind::Invalid(Reason::new(&self.0))
    }
}

/// For any other cause.
pub trait IntoName<E>: Sized {
    /// The error item's cause.
    fn into_kind(self) -> ErrorKind<E>;

    /// `into_kind`, by a name that no trait of the user's has.
    fn lexgen_into_kind(self) -> ErrorKind<E> {
        self.into_kind()
    }
}

impl<X, E> IntoName<E> for &mut ParseFailure<X, E> {
    fn into_kind(self) -> ErrorKind<E> {
        ErrorKind::Invalid(Reason::named::<X>())
    }
}
