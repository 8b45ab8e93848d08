//! Picks the way from a lexeme to a payload whose type the generator cannot see into.
//!
//! Generated code calls `(&&&&wanted).lexgen_make()`. Method lookup peels the references off one by
//! one, and so takes the first of the traits here whose bounds hold.

use core::any::type_name;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::str::FromStr;

use super::{Lexeme, ParseFailure, parse};
use crate::error::{ErrorKind, Reason};
use crate::source::Source;

/// A lexeme that is to become a `P`, in a lexer with the error type `E`.
pub struct Wanted<'s, P, E, I: ?Sized>(Lexeme<'s, I>, PhantomData<(P, E)>);

/// A payload, or why there is none. The inner error is that of `FromStr`. The outer one is for bytes that are not
/// UTF-8 where text is needed, and for a float that overflows.
type MadeItem<P, X, E> = Result<Result<P, ParseFailure<X, E>>, ErrorKind<E>>;

impl<'s, P, E, I: ?Sized> Wanted<'s, P, E, I> {
    /// Wraps `lexeme`.
    #[inline(always)]
    pub fn of(lexeme: Lexeme<'s, I>) -> Self {
        Wanted(lexeme, PhantomData)
    }
}

/// First choice: `FromStr`.
pub trait ByParsing<P: FromStr, E> {
    /// The payload.
    fn lexgen_make(&self) -> MadeItem<P, P::Err, E>;
}

impl<P: FromStr, E, I: Source + ?Sized> ByParsing<P, E> for &&&Wanted<'_, P, E, I> {
    #[inline(always)]
    fn lexgen_make(&self) -> MadeItem<P, P::Err, E> {
        let text = self.0.text()?;
        if overflows_float::<P>(text) {
            return Err(ErrorKind::Invalid(Reason::new(&"number too large to fit in target type")));
        }
        Ok(parse(text))
    }
}

/// Whether `P` is a float and `text` a number too large for it, which `parse` would take for infinity. Types are
/// told by name, since a `TypeId` would need `P: 'static`; the names are compared when compiling.
#[inline(always)]
fn overflows_float<P>(text: &str) -> bool {
    #[inline(never)]
    fn overflows<F: FromStr + Into<f64>>(text: &str) -> bool {
        text.ends_with(|last: char| !last.is_alphabetic())
            && text.parse::<F>().is_ok_and(|value| value.into().is_infinite())
    }
    // A short number overflows only with an exponent, and of its characters only the `e` has this bit.
    let may_be_large =
        || text.len() > 38 || text.bytes().fold(0, |all, byte| all | byte) & 0x40 != 0;
    match type_name::<P>() {
        "f32" => may_be_large() && overflows::<f32>(text),
        "f64" => may_be_large() && overflows::<f64>(text),
        _ => false,
    }
}

/// Second choice: `From` a slice of the input's own type.
pub trait FromInput<P, E> {
    /// The payload.
    fn lexgen_make(&self) -> MadeItem<P, Infallible, E>;
}

impl<'s, P: From<&'s I>, E, I: Source + ?Sized> FromInput<P, E> for &&Wanted<'s, P, E, I> {
    #[inline(always)]
    fn lexgen_make(&self) -> MadeItem<P, Infallible, E> {
        Ok(Ok(self.0.slice().into()))
    }
}

/// Third choice: `From<&str>` in a lexer of bytes, or `From<&[u8]>` in a lexer of text.
pub trait FromOtherSlice<P, E> {
    /// The payload.
    fn lexgen_make(&self) -> MadeItem<P, Infallible, E>;
}

impl<'s, P: From<&'s str>, E> FromOtherSlice<P, E> for &Wanted<'s, P, E, [u8]> {
    #[inline(always)]
    fn lexgen_make(&self) -> MadeItem<P, Infallible, E> {
        Ok(Ok(self.0.text()?.into()))
    }
}

impl<'s, P: From<&'s [u8]>, E> FromOtherSlice<P, E> for &Wanted<'s, P, E, str> {
    #[inline(always)]
    fn lexgen_make(&self) -> MadeItem<P, Infallible, E> {
        Ok(Ok(self.0.bytes().into()))
    }
}

/// Whether the conversion that `_make` would call can fail on text. The closure is not called: only its type
/// counts.
#[inline(always)]
pub fn may_fail<P, X, E>(_make: impl FnOnce() -> MadeItem<P, X, E>) -> bool {
    // An `Option` of a type without values takes no room.
    size_of::<Option<X>>() > 0
}

/// Last choice, when no conversion exists. It only causes the compile error of `Payload`.
pub trait NoConversion<P, E> {
    /// Never compiles.
    fn lexgen_make(&self) -> MadeItem<P, Infallible, E>
    where
        P: Payload;
}

impl<P, E, I: ?Sized> NoConversion<P, E> for Wanted<'_, P, E, I> {
    fn lexgen_make(&self) -> MadeItem<P, Infallible, E> {
        Err(ErrorKind::NoMatch)
    }
}

/// A bound that no type meets. It only carries the message of a compile error.
#[diagnostic::on_unimplemented(
    message = "a lexeme cannot be made into the payload `{Self}`",
    label = "needs `{Self}: FromStr`, or `{Self}: From<&str>`",
    note = "implement one of those or `From<&[u8]>`, or give the rule an action: `=> |lex| …`"
)]
pub trait Payload {}

/// The bound on the payload of a catch-all, which has to be made from any lexeme without failing.
#[diagnostic::on_unimplemented(
    message = "the catch-all cannot fail, so its payload `{Self}` has to hold any lexeme",
    label = "needs `{Self}: From<{Slice}>`"
)]
pub trait HoldsAnyLexeme<Slice> {
    /// The payload.
    fn of(lexeme: Slice) -> Self;
}

#[diagnostic::do_not_recommend]
impl<P: From<Slice>, Slice> HoldsAnyLexeme<Slice> for P {
    #[inline(always)]
    fn of(lexeme: Slice) -> P {
        lexeme.into()
    }
}
