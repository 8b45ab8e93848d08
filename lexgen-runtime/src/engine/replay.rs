//! Copies of stored items, for `Tokens` and for a cursor's marks. Only lexers with actions need `Clone` for
//! them.

use core::ops::Range;

use super::{RawItem, Window};
use crate::error::Error;
use crate::lexicon::{Lexicon, NoActions, WithActions};

/// The bound of the methods that give an item more than once, such as [`Cursor::mark`](crate::Cursor::mark).
///
/// It always holds for a lexer without actions, whose items can be made again from the input. With
/// actions it holds if the token `T` and the error `E` are `Clone`. Only generic code has to name it:
///
/// ```
/// use lexgen::{Lexicon, Replay, Tokens};
///
/// fn count_errors<'s, T: Lexicon<'s>>(tokens: &Tokens<'s, T>) -> usize
/// where
///     T::Actions: Replay<T, T::Error>,
/// {
///     tokens.iter().filter(|(item, _)| item.is_err()).count()
/// }
///
/// lexgen::lexer! { enum Token { A = 'a' } }
/// assert_eq!(count_errors(&Token::tokenize("ab")), 1);
/// ```
#[diagnostic::on_unimplemented(
    message = "in a lexer with actions, `Tokens` and `mark` need `Clone` on the token and error types"
)]
pub trait Replay<T, E> {
    #[doc(hidden)]
    fn token(token: &T) -> Option<T>;
    #[doc(hidden)]
    fn error(error: &Error<E>) -> Option<Error<E>>;
}

impl<T, E> Replay<T, E> for NoActions {
    #[inline(always)]
    fn token(_: &T) -> Option<T> {
        None
    }

    fn error(error: &Error<E>) -> Option<Error<E>> {
        error.clone_builtin()
    }
}

impl<T: Clone, E: Clone> Replay<T, E> for WithActions {
    #[inline(always)]
    fn token(token: &T) -> Option<T> {
        Some(token.clone())
    }

    fn error(error: &Error<E>) -> Option<Error<E>> {
        Some(error.clone())
    }
}

type CopyOf<X> = fn(&X) -> Option<X>;

/// The functions of [`Replay`] as pointers, for the cursor's methods that do not have it as a bound.
pub(crate) struct Copier<'s, T: Lexicon<'s>> {
    pub token: CopyOf<T>,
    pub error: CopyOf<Error<T::Error>>,
    pub emitted: CopyOf<T::Owned>,
}

impl<'s, T: Lexicon<'s>> Copier<'s, T> {
    pub fn new() -> Self
    where
        T::Actions: Replay<T, T::Error> + Replay<T::Owned, T::Error>,
    {
        let error = <T::Actions as Replay<T, T::Error>>::error;
        Copier { token: T::Actions::token, error, emitted: T::Actions::token }
    }

    pub fn item(
        &self,
        item: Result<&T, &Error<T::Error>>,
        window: &Window<'s, T>,
        span: Range<usize>,
    ) -> Option<RawItem<'s, T>> {
        match item {
            Ok(token) => window.token_again((self.token)(token), &span).map(RawItem::Token),
            Err(error) => (self.error)(error).map(RawItem::Failed),
        }
    }
}

impl<'s, T: Lexicon<'s>> Clone for Copier<'s, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, T: Lexicon<'s>> Copy for Copier<'s, T> {}

impl<'s, T: Lexicon<'s>> Window<'s, T> {
    /// Returns `copy`, which [`Replay`] gave, or else makes the catch-all again. A lexer without actions gives
    /// no copy, and the only token that it stores is a catch-all that was peeked.
    #[inline(always)]
    pub fn token_again(&self, copy: Option<T>, span: &Range<usize>) -> Option<T> {
        copy.or_else(|| T::catch_all(self.lexeme(span)))
    }
}
