//! Converts whatever an action returns (a payload, a token, an [`Outcome`], or a `Result` of one of those) to an
//! outcome or an error. Generated code wraps the value in [`Returned`], and calls `lexgen_into_outcome` on it.

use core::any::Any;
use core::convert::Infallible;
use core::fmt::Display;
use core::marker::PhantomData;

use super::Context;
use crate::error::{ErrorKind, Reason};
use crate::lexicon::Lexicon;

/// Lets an action decide whether its match gives a token.
///
/// ```
/// use lexgen::Outcome;
///
/// lexgen::lexer! {
///     enum Token {
///         Gap = ' '+ => |lex| if lex.slice().len() > 1 { Outcome::Token(Token::Gap) } else { Outcome::Skip },
///     }
/// }
/// assert_eq!([" ", "  "].map(|source| Token::lexer(source).count()), [0, 1]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome<T> {
    /// Yield this token.
    Token(T),
    /// Yield nothing.
    Skip,
}

/// An outcome, or a failure with the error type of `F`.
type ActionOutcome<T, F> = Result<Outcome<T>, ErrorKind<<F as Failures>::Error>>;

/// Stands for the payload of a variant with several fields or named ones. It has no values, so the
/// action has to return the token.
pub enum WholeToken {}

/// The value `R` of an action, for a rule of the enum `T` whose payload is `P`.
pub struct Returned<R, P, T>(R, PhantomData<(P, T)>);

impl<R, P, T> Returned<R, P, T> {
    /// Runs `action` and wraps its value. Passing a closure here tells the compiler the type of its parameter.
    #[inline(always)]
    pub fn by<'a, 's, S>(
        context: &'a mut Context<'_, 's, T, S>,
        action: impl FnOnce(&mut Context<'a, 's, T, S>) -> R,
    ) -> Self
    where
        T: Lexicon<'s>,
    {
        Returned(context.lend(action), PhantomData)
    }
}

// Method lookup tries this before `ActionResult`, which lets `|lex| lex.slice().parse()` infer
// that it parses the payload.
impl<P, X, T> Returned<Result<P, X>, P, T> {
    /// The outcome, with a payload passed through `wrap` and a failure through `F`.
    #[inline(always)]
    pub fn lexgen_into_outcome<F: Failure<X>>(
        self,
        wrap: impl FnOnce(P) -> Outcome<T>,
        _failure: F,
    ) -> ActionOutcome<T, F> {
        self.0.map(wrap).map_err(F::convert)
    }
}

/// Gives `lexgen_into_outcome` to every [`Returned`] that does not hold a `Result` of the payload.
pub trait ActionResult<R, P, T> {
    /// The outcome, with a payload passed through `wrap` and a failure through `F`.
    fn lexgen_into_outcome<F, Which>(
        self,
        wrap: impl FnOnce(P) -> Outcome<T>,
        failure: F,
    ) -> ActionOutcome<T, F>
    where
        F: Failures,
        R: ActionValue<P, T, F, Which>;
}

impl<R, P, T> ActionResult<R, P, T> for Returned<R, P, T> {
    #[inline(always)]
    fn lexgen_into_outcome<F, Which>(
        self,
        wrap: impl FnOnce(P) -> Outcome<T>,
        _failure: F,
    ) -> ActionOutcome<T, F>
    where
        F: Failures,
        R: ActionValue<P, T, F, Which>,
    {
        self.0.into_outcome(wrap)
    }
}

/// [`ActionResult`] for a variant with several fields or named ones. It is a separate trait so that its compile
/// error can name a different fix.
pub trait WholeResult<R, T>: Sized {
    /// The outcome, with a failure passed through `F`.
    fn lexgen_whole_into_outcome<F: Failures, Which>(self, failure: F) -> ActionOutcome<T, F>
    where
        R: WholeValue<T, F, Which>;
}

impl<R, T> WholeResult<R, T> for Returned<R, WholeToken, T> {
    #[inline(always)]
    fn lexgen_whole_into_outcome<F: Failures, Which>(self, _: F) -> ActionOutcome<T, F>
    where
        R: WholeValue<T, F, Which>,
    {
        self.0.into_whole()
    }
}

/// A value that the action of a variant with several fields or named ones may return.
#[diagnostic::on_unimplemented(
    message = "this action returns `{Self}`, but its variant has several fields or named ones",
    label = "return the whole `{T}`, or drop the action and fill the fields with captures, `<…>`"
)]
pub trait WholeValue<T, F: Failures, Which> {
    fn into_whole(self) -> ActionOutcome<T, F>;
}

#[diagnostic::do_not_recommend]
impl<T, F: Failures, Which, R: ActionValue<WholeToken, T, F, Which>> WholeValue<T, F, Which> for R {
    #[inline(always)]
    fn into_whole(self) -> ActionOutcome<T, F> {
        self.into_outcome(|never| match never {})
    }
}

/// A value that an action may return, for a rule of the enum `T` whose payload is `P`. `Which` is a marker that
/// only keeps the implementations from overlapping.
#[diagnostic::on_unimplemented(
    message = "this action returns `{Self}`, but its rule needs `{P}`",
    label = "returns `{Self}`",
    note = "an action returns its rule's payload (`()` if there is none), a token, an `Outcome`, \
            or a `Result` of one of those",
    note = "for an `Option`, say what went wrong with `.ok_or(…)`"
)]
pub trait ActionValue<P, T, F: Failures, Which> {
    fn into_outcome(self, wrap: impl FnOnce(P) -> Outcome<T>) -> ActionOutcome<T, F>;
}

pub struct AsPayload;
pub struct AsToken;
pub struct AsOutcome;

#[diagnostic::do_not_recommend]
impl<P, T, F: Failures> ActionValue<P, T, F, AsPayload> for P {
    #[inline(always)]
    fn into_outcome(self, wrap: impl FnOnce(P) -> Outcome<T>) -> ActionOutcome<T, F> {
        Ok(wrap(self))
    }
}

#[diagnostic::do_not_recommend]
impl<P, T, F: Failures> ActionValue<P, T, F, AsToken> for T {
    #[inline(always)]
    fn into_outcome(self, _: impl FnOnce(P) -> Outcome<T>) -> ActionOutcome<T, F> {
        Ok(Outcome::Token(self))
    }
}

#[diagnostic::do_not_recommend]
impl<P, T, F: Failures> ActionValue<P, T, F, AsOutcome> for Outcome<T> {
    #[inline(always)]
    fn into_outcome(self, _: impl FnOnce(P) -> Outcome<T>) -> ActionOutcome<T, F> {
        Ok(self)
    }
}

impl<P, T, X, F: Failure<X>, Which, R: ActionValue<P, T, F, Which>> ActionValue<P, T, F, (Which,)>
    for Result<R, X>
{
    #[inline(always)]
    fn into_outcome(self, wrap: impl FnOnce(P) -> Outcome<T>) -> ActionOutcome<T, F> {
        self.map_err(F::convert)?.into_outcome(wrap)
    }
}

/// How a lexer keeps the failures of its actions.
pub trait Failures {
    type Error;
}

/// Converts an action's failure of the type `X` to the cause of an error item.
pub trait Failure<X>: Failures {
    fn convert(cause: X) -> ErrorKind<Self::Error>;
}

/// Keeps a failure as [`ErrorKind::Custom`], in a lexer with `error = E`.
pub struct AsCustom<E>(pub PhantomData<E>);

impl<E> Failures for AsCustom<E> {
    type Error = E;
}

impl<X: Into<E>, E> Failure<X> for AsCustom<E> {
    fn convert(cause: X) -> ErrorKind<E> {
        ErrorKind::Custom(cause.into())
    }
}

/// Keeps only the message of a failure, as [`ErrorKind::Invalid`], in a lexer without an error type.
pub struct AsReason;

impl Failures for AsReason {
    type Error = Infallible;
}

impl<X: Cause> Failure<X> for AsReason {
    fn convert(cause: X) -> ErrorKind {
        ErrorKind::Invalid(Reason::new(&cause))
    }
}

/// A failure that can be kept as its message. The bound is a trait of its own so that its compile error can name
/// the fix.
#[diagnostic::on_unimplemented(
    message = "this action fails with `{Self}`, which has no `Display`",
    label = "add `#[lexer(error = {Self})]` to the enum, or fail with something that has `Display`",
    note = "a lexer without an error type keeps only the message of a failure"
)]
pub trait Cause: Any + Display {}

#[diagnostic::do_not_recommend]
impl<X: Any + Display> Cause for X {}
