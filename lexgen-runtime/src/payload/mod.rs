//! Makes payloads from lexemes. `engine` passes a [`Lexeme`] to generated code, which converts it with these
//! helpers.

mod conversion;
mod units;

use core::any::Any;
use core::fmt::Display;
use core::ops::Range;
use core::str::FromStr;

pub use conversion::{
    ByParsing, FromInput, FromOtherSlice, HoldsAnyLexeme, NoConversion, Wanted, may_fail,
};
pub use units::{pick, suits_table};

use crate::error::{ErrorKind, Reason};
use crate::source::Source;
use crate::table::Captured;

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

    /// The lexeme as bytes.
    #[inline(always)]
    pub fn bytes(self) -> &'s [u8] {
        self.source.as_ref().get(self.start..self.end).unwrap_or_default()
    }

    /// The lexeme as text. In a byte lexer, this fails if it is not UTF-8.
    #[inline(always)]
    pub fn text<E>(self) -> Result<&'s str, ErrorKind<E>> {
        self.slice().as_text().map_err(|cause| ErrorKind::Invalid(Reason::new(&cause)))
    }

    /// The part of the lexeme for a capture, if that took part in the match.
    #[inline(always)]
    pub fn optional_part(self, capture: Captured) -> Option<Self> {
        capture.map(|_| self.part(capture))
    }

    /// The part of the lexeme for a capture that takes part in every match.
    #[inline(always)]
    pub fn part(self, capture: Captured) -> Self {
        let (start, end) = capture.unwrap_or_default();
        Lexeme { source: self.source, start: self.start + start, end: self.start + end }
    }
}

/// Calls `make` out of line, which spares the optimiser a huge function.
#[inline(never)]
pub fn out_of_line<R>(make: impl FnOnce() -> R) -> R {
    make()
}

/// A lexeme with its captures, for the arguments of an action.
pub struct Split<'s, I: ?Sized, const N: usize>(&'s I, [Captured; N]);

impl<'s, I: Source + ?Sized, const N: usize> Split<'s, I, N> {
    /// Splits `lexeme`.
    #[inline(always)]
    pub fn new(lexeme: &'s I, split: impl FnOnce(&[u8]) -> [Captured; N]) -> Self {
        Split(lexeme, split(lexeme.as_ref()))
    }

    /// The input of the capture `index`, if that took part in the match.
    #[inline(always)]
    pub fn optional(&self, index: usize) -> Option<&'s I> {
        self.1[index].map(|_| self.required(index))
    }

    /// The input of the capture `index`, which takes part in every match.
    #[inline(always)]
    pub fn required(&self, index: usize) -> &'s I {
        let (start, end) = self.1[index].unwrap_or_default();
        self.0.part(start..end)
    }
}

/// A failed [`FromStr`], on its way to becoming an [`ErrorKind<E>`].
///
/// Method lookup takes the first of [`IntoCustom`], [`IntoReason`] and [`IntoName`] that applies.
pub struct ParseFailure<X, E>(X, core::marker::PhantomData<E>);

/// Parses a payload.
#[inline]
fn parse<P: FromStr, E>(text: &str) -> Result<P, ParseFailure<P::Err, E>> {
    text.parse().map_err(|cause| ParseFailure(cause, core::marker::PhantomData))
}

/// First choice for a `ParseFailure`: its cause converts to the lexer's error type.
pub trait IntoCustom<E>: Sized {
    /// The error item's cause.
    fn lexgen_into_kind(self) -> ErrorKind<E>;
}

impl<X: Into<E>, E> IntoCustom<E> for ParseFailure<X, E> {
    fn lexgen_into_kind(self) -> ErrorKind<E> {
        ErrorKind::Custom(self.0.into())
    }
}

/// Second choice for a `ParseFailure`: its cause can be displayed, and the message is kept.
pub trait IntoReason<E>: Sized {
    /// The error item's cause.
    fn lexgen_into_kind(self) -> ErrorKind<E>;
}

impl<X: Any + Display, E> IntoReason<E> for &ParseFailure<X, E> {
    fn lexgen_into_kind(self) -> ErrorKind<E> {
        ErrorKind::Invalid(Reason::new(&self.0))
    }
}

/// Last choice for a `ParseFailure`: only the name of its cause's type is kept.
pub trait IntoName<E>: Sized {
    /// The error item's cause.
    fn lexgen_into_kind(self) -> ErrorKind<E>;
}

impl<X, E> IntoName<E> for &mut ParseFailure<X, E> {
    fn lexgen_into_kind(self) -> ErrorKind<E> {
        ErrorKind::Invalid(Reason::named::<X>())
    }
}
