//! `Spanned`, the iterator over items and their spans that `Lexer::spanned` gives to users.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

use super::Lexer;
use crate::action::Rules;
use crate::error::Error;
use crate::lexicon::Lexicon;

/// An iterator over items and their spans, made by [`Lexer::spanned`]. It derefs to the lexer.
pub struct Spanned<'s, T: Lexicon<'s>, S = ()>(pub(super) Lexer<'s, T, S>);

impl<'s, T: Rules<'s, S>, S> Iterator for Spanned<'s, T, S> {
    type Item = (Result<T, Error<T::Error>>, Range<usize>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        #[allow(clippy::manual_map, reason = "unoptimised, a closure costs a call and two copies")]
        match self.0.next_item() {
            Some(item) => Some((item, self.0.span())),
            None => None,
        }
    }
}

impl<'s, T: Rules<'s, S>, S> FusedIterator for Spanned<'s, T, S> {}

impl<'s, T: Lexicon<'s>, S> Clone for Spanned<'s, T, S>
where
    Lexer<'s, T, S>: Clone,
{
    fn clone(&self) -> Self {
        Spanned(self.0.clone())
    }
}

impl<'s, T: Rules<'s, S>, S: fmt::Debug> fmt::Debug for Spanned<'s, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Spanned").field(&self.0).finish()
    }
}

impl<'s, T: Lexicon<'s>, S> Deref for Spanned<'s, T, S> {
    type Target = Lexer<'s, T, S>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lexicon<'s>, S> DerefMut for Spanned<'s, T, S> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
