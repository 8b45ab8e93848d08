//! The methods of [`Tokens`] by which a parser reads kinds and spans without making payloads.

use core::ops::Range;

use super::Tokens;
use super::entries::Entry;
use super::stored::Stored;
use crate::error::ErrorKind;
use crate::format::code;
use crate::lexicon::{HasKind, Lexicon, kind_of_error};

impl<'s, T: Lexicon<'s>> Tokens<'s, T> {
    /// The span of the item at `index`.
    #[inline]
    pub fn span(&self, index: usize) -> Option<Range<usize>> {
        self.stored.span(self.entry(index)?)
    }

    /// The kind of the token at `index`; nothing past the end, or for an error item whose rule
    /// names no variant.
    ///
    /// No payload is made, so one that would fail to parse goes unnoticed: its match has the kind
    /// of its rule, where [`get`](Self::get) gives an error or the catch-all.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[lexer(kind = Kind)]
    ///     enum Token { Word(String) = re("[a-z]+"), Comma = ',' }
    /// }
    /// let tokens = Token::tokenize("one,?");
    /// assert_eq!((tokens.kind(1), tokens.span(1)), (Some(Kind::Comma), Some(3..4)));
    /// assert!(tokens.kinds().eq([(Some(Kind::Word), 0..3), (Some(Kind::Comma), 3..4), (None, 4..5)]));
    /// ```
    #[inline]
    pub fn kind(&self, index: usize) -> Option<T::Kind>
    where
        T: HasKind<'s>,
    {
        self.stored.kind(self.entry(index)?)
    }

    /// The [`kind`](Self::kind) and the span of each item, in order.
    #[inline]
    pub fn kinds(&self) -> impl ExactSizeIterator<Item = (Option<T::Kind>, Range<usize>)> + Clone
    where
        T: HasKind<'s>,
    {
        let (mut first, mut entries) = self.part_around(0);
        (0..self.len()).map(move |index| {
            if index - first >= entries.rules.len() {
                (first, entries) = self.part_around(index);
            }
            let entry = entries.get(index - first);
            let span = entry.and_then(|entry| self.stored.span(entry)).unwrap_or_default();
            (entry.and_then(|entry| self.stored.kind(entry)), span)
        })
    }

    #[inline]
    fn entry(&self, index: usize) -> Option<Entry> {
        let (first, entries) = self.part_around(index);
        entries.get(index - first)
    }
}

impl<'s, T: Lexicon<'s>> Stored<'s, T> {
    #[inline]
    fn span(&self, Entry { span: [first, end], rule }: Entry) -> Option<Range<usize>> {
        Some(match rule.0 {
            ..code::STORED_TOKEN => first as usize..end as usize,
            code::STORED_TOKEN => self.tokens.get(first as usize)?.1 as usize..end as usize,
            _ => self.errors.get(first as usize)?.1.clone(),
        })
    }

    #[inline]
    fn kind(&self, Entry { span: [first, _], rule }: Entry) -> Option<T::Kind>
    where
        T: HasKind<'s>,
    {
        match T::KINDS_BY_RULE.get(usize::from(rule.0)) {
            Some(&kind) => kind,
            None if rule.0 < code::STORED_TOKEN => T::CATCH_ALL_KIND,
            None if rule.0 == code::STORED_TOKEN => Some(self.tokens.get(first as usize)?.0.kind()),
            None => {
                let (error, _) = self.errors.get(first as usize)?;
                kind_of_error::<T>(error)
                    .filter(|_| !matches!(error.kind(), ErrorKind::InputTooLarge))
            }
        }
    }
}
