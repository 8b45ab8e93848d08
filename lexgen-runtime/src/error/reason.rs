//! The cause of a failure that is not of the lexer's own error type.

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
pub struct Reason(Cause);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause {
    Int(Word<ParseIntError>),
    Float(Word<ParseFloatError>),
    Bool(Word<ParseBoolError>),
    Char(Word<ParseCharError>),
    Message(&'static str),
    #[cfg(feature = "alloc")]
    Text(alloc::boxed::Box<str>),
}

/// With nothing smaller than a word in an error, the compiler moves items in whole words.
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
        let other = || Reason(Cause::Text(alloc::string::ToString::to_string(cause).into()));
        #[cfg(not(feature = "alloc"))]
        let other = Reason::named::<X>;
        Reason::without_allocating(cause).unwrap_or_else(other)
    }

    /// For a cause that cannot be displayed.
    pub(crate) fn named<X>() -> Reason {
        Reason(Cause::Message(type_name::<X>()))
    }

    fn without_allocating(cause: &dyn Any) -> Option<Reason> {
        (cause.downcast_ref().cloned().map(Word).map(Cause::Int))
            .or_else(|| cause.downcast_ref().cloned().map(Word).map(Cause::Float))
            .or_else(|| cause.downcast_ref().cloned().map(Word).map(Cause::Bool))
            .or_else(|| cause.downcast_ref().cloned().map(Word).map(Cause::Char))
            .or_else(|| cause.downcast_ref().copied().map(Cause::Message))
            .or_else(|| cause.is::<Utf8Error>().then_some(Cause::Message("not UTF-8")))
            .map(Reason)
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Int(Word(cause)) => cause.fmt(f),
            Cause::Float(Word(cause)) => cause.fmt(f),
            Cause::Bool(Word(cause)) => cause.fmt(f),
            Cause::Char(Word(cause)) => cause.fmt(f),
            Cause::Message(message) => f.write_str(message),
            #[cfg(feature = "alloc")]
            Cause::Text(text) => f.write_str(text),
        }
    }
}
