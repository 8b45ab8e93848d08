//! The iterators over [`Tokens`]: [`TokensIter`] by reference, in which a parser can look ahead and go back, and
//! [`IntoTokens`] by value.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::Tokens;
use super::entries::Slice;
use crate::engine::{Item, Replay};
use crate::lexicon::Lexicon;

impl<'s, T: Lexicon<'s>> Tokens<'s, T> {
    /// The items and their spans, in order.
    #[inline]
    pub fn iter(&self) -> TokensIter<'_, 's, T> {
        TokensIter { tokens: self, entries: self.part_around(0).1, first: 0, at: 0 }
    }
}

/// The iterator of [`Tokens::iter`]. A parser can look any distance ahead in it, and come back.
///
/// ```
/// lexgen::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token { Name = 'a'..='z', Colon = ':' }
/// }
/// let tokens = Token::tokenize("a:b");
/// let mut iter = tokens.iter();
/// assert_eq!(iter.peek_nth(1), Some((Ok(Token::Colon), 1..2)));
///
/// let mark = iter.mark();
/// assert_eq!(iter.by_ref().count(), 3);
/// iter.reset(mark);
/// assert_eq!(iter.peek(), Some((Ok(Token::Name), 0..1)));
/// ```
pub struct TokensIter<'a, 's, T: Lexicon<'s>> {
    tokens: &'a Tokens<'s, T>,
    /// The run of entries that is being read. Only the result of `tokenize_parallel` has several.
    entries: Slice<'a>,
    /// The index, among all items, of the first in `entries`.
    first: usize,
    /// The index of the next item within `entries`.
    at: usize,
}

impl<'s, T: Lexicon<'s>> TokensIter<'_, 's, T> {
    /// The item that `next` will return, and its span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&self) -> Option<(Item<'s, T>, Range<usize>)>
    where
        T::Actions: Replay<T, T::Error>,
    {
        self.peek_nth(0)
    }

    /// The item that comes `n` after the next one, and its span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek_nth(&self, n: usize) -> Option<(Item<'s, T>, Range<usize>)>
    where
        T::Actions: Replay<T, T::Error>,
    {
        let entry = match self.entries.get(self.at.checked_add(n)?) {
            Some(entry) => entry,
            None => self.tokens.parts.get(self.mark().checked_add(n)?)?,
        };
        self.tokens.stored.item(self.tokens.source, entry)
    }

    /// The place to come back to with [`reset`](Self::reset): the index of the next item.
    #[inline]
    pub fn mark(&self) -> usize {
        self.first + self.at
    }

    /// Goes on from the item with the index `mark`, or from the end if there is none.
    #[inline]
    pub fn reset(&mut self, mark: usize) {
        if mark.wrapping_sub(self.first) >= self.entries.rules.len() {
            (self.first, self.entries) = self.tokens.part_around(mark);
        }
        self.at = (mark - self.first).min(self.entries.rules.len());
    }
}

impl<'s, T: Lexicon<'s, Actions: Replay<T, T::Error>>> Iterator for TokensIter<'_, 's, T> {
    type Item = (Item<'s, T>, Range<usize>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if self.at >= self.entries.rules.len() {
            let mark = self.mark();
            self.entries = self.tokens.parts.starting_at(mark)?;
            self.first = mark;
            self.at = 0;
        }
        let entry = self.entries.get(self.at)?;
        self.at += 1;
        self.tokens.stored.item(self.tokens.source, entry)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.reset(self.mark().saturating_add(n));
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.tokens.len() - self.mark();
        (len, Some(len))
    }
}

impl<'s, T: Lexicon<'s, Actions: Replay<T, T::Error>>> ExactSizeIterator for TokensIter<'_, 's, T> {}

impl<'s, T: Lexicon<'s, Actions: Replay<T, T::Error>>> FusedIterator for TokensIter<'_, 's, T> {}

impl<'s, T: Lexicon<'s>> Clone for TokensIter<'_, 's, T> {
    #[inline]
    fn clone(&self) -> Self {
        TokensIter { ..*self }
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
