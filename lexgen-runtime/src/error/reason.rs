//! [`Reason`], which keeps the message of a failure that is not of the lexer's own error type. `action` and
//! `payload` make one for `ErrorKind::Invalid`.

use core::any::{Any, type_name};
use core::char::ParseCharError;
use core::fmt;
use core::num::{ParseFloatError, ParseIntError};
use core::str::{ParseBoolError, Utf8Error};

/// Why a payload or an action failed, when the cause is not the lexer's own error type.
///
/// It displays as the cause did. Without `alloc`, that holds for the parse errors of `core` and for
/// `&'static str`, and of others only the type's name is left. To keep the value itself, declare
/// `#[lexer(error = E)]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason(Detail);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Detail {
    Int(Word<ParseIntError>),
    Float(Word<ParseFloatError>),
    Bool(Word<ParseBoolError>),
    Char(Word<ParseCharError>),
    Message(&'static str),
    #[cfg(feature = "alloc")]
    Text(alloc::boxed::Box<str>),
}

/// Pads a small cause to a word. With nothing smaller than a word in an error, the compiler moves items in whole
/// words.
#[derive(Clone, PartialEq, Eq)]
#[repr(align(8))]
struct Word<T>(T);

impl<T: fmt::Debug> fmt::Debug for Word<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Reason {
    pub(crate) fn new<X: Any + fmt::Display>(cause: &X) -> Reason {
        #[cfg(feature = "alloc")]
        let other = || Reason(Detail::Text(alloc::string::ToString::to_string(cause).into()));
        #[cfg(not(feature = "alloc"))]
        let other = Reason::named::<X>;
        Reason::without_allocating(cause).unwrap_or_else(other)
    }

    /// A reason that has only the name of the type `X`, for a cause whose message cannot be kept.
    pub(crate) fn named<X>() -> Reason {
        Reason(Detail::Message(type_name::<X>()))
    }

    #[inline]
    fn without_allocating(cause: &dyn Any) -> Option<Reason> {
        (cause.downcast_ref().cloned().map(Word).map(Detail::Int))
            .or_else(|| cause.downcast_ref().cloned().map(Word).map(Detail::Float))
            .or_else(|| cause.downcast_ref().cloned().map(Word).map(Detail::Bool))
            .or_else(|| cause.downcast_ref().cloned().map(Word).map(Detail::Char))
            .or_else(|| cause.downcast_ref().copied().map(Detail::Message))
            .or_else(|| cause.is::<Utf8Error>().then_some(Detail::Message("not UTF-8")))
            .map(Reason)
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Detail::Int(Word(cause)) => cause.fmt(f),
            Detail::Float(Word(cause)) => cause.fmt(f),
            Detail::Bool(Word(cause)) => cause.fmt(f),
            Detail::Char(Word(cause)) => cause.fmt(f),
            Detail::Message(message) => f.write_str(message),
            #[cfg(feature = "alloc")]
            Detail::Text(text) => f.write_str(text),
        }
    }
}
