//! The iterators over [`Tokens`].

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Part, Tokens, entries};
use crate::engine::{Item, Lexicon, Replay};

impl<'s, T: Lexicon<'s>> Tokens<'s, T> {
    /// The items and their spans, in order.
    #[inline]
    pub fn iter(&self) -> TokensIter<'_, 's, T> {
        TokensIter {
            tokens: self,
            entries: self.storage.entries.iter_from(0),
            parts: self.parts.iter(),
        }
    }
}

/// The iterator of [`Tokens::iter`].
pub struct TokensIter<'a, 's, T: Lexicon<'s>> {
    tokens: &'a Tokens<'s, T>,
    entries: entries::Iter<'a>,
    parts: core::slice::Iter<'a, Part>,
}

impl<'s, T: Lexicon<'s, Actions: Replay<T, T::Error>>> Iterator for TokensIter<'_, 's, T> {
    type Item = (Item<'s, T>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.entries.next() {
                Some(entry) => return self.tokens.item(entry),
                None => self.entries = self.parts.next()?.entries(),
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len =
            self.entries.len() + self.parts.clone().map(|part| part.entries().len()).sum::<usize>();
        (len, Some(len))
    }
}

impl<'s, T: Lexicon<'s, Actions: Replay<T, T::Error>>> ExactSizeIterator for TokensIter<'_, 's, T> {}

impl<'s, T: Lexicon<'s, Actions: Replay<T, T::Error>>> FusedIterator for TokensIter<'_, 's, T> {}

impl<'s, T: Lexicon<'s>> Clone for TokensIter<'_, 's, T> {
    fn clone(&self) -> Self {
        TokensIter { tokens: self.tokens, entries: self.entries.clone(), parts: self.parts.clone() }
    }
}

impl<'a, 's, T: Lexicon<'s, Actions: Replay<T, T::Error>>> IntoIterator for &'a Tokens<'s, T> {
    type Item = (Item<'s, T>, Range<usize>);
    type IntoIter = TokensIter<'a, 's, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`Tokens`] by value.
pub struct IntoTokens<'s, T: Lexicon<'s>> {
    tokens: Tokens<'s, T>,
    indexes: Range<usize>,
}

impl<'s, T: Lexicon<'s, Actions: Replay<T, T::Error>>> IntoIterator for Tokens<'s, T> {
    type Item = (Item<'s, T>, Range<usize>);
    type IntoIter = IntoTokens<'s, T>;

    fn into_iter(self) -> Self::IntoIter {
        IntoTokens { indexes: 0..self.len(), tokens: self }
    }
}

impl<'s, T: Lexicon<'s, Actions: Replay<T, T::Error>>> Iterator for IntoTokens<'s, T> {
    type Item = (Item<'s, T>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.tokens.get(self.indexes.next()?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indexes.size_hint()
    }
}

impl<'s, T: Lexicon<'s, Actions: Replay<T, T::Error>>> ExactSizeIterator for IntoTokens<'s, T> {}

impl<'s, T: Lexicon<'s>> fmt::Debug for IntoTokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IntoTokens").finish_non_exhaustive()
    }
}

impl<'s, T: Lexicon<'s>> fmt::Debug for TokensIter<'_, 's, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokensIter").finish_non_exhaustive()
    }
}
