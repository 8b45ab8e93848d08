//! A whole input's items in compact arrays.

mod entries;
mod fill;
#[cfg(all(
    target_os = "linux",
    any(target_arch = "x86_64", target_arch = "aarch64"),
    feature = "std",
    not(any(feature = "forbid-unsafe", miri))
))]
mod huge_pages;
mod iter;
mod lanes;
#[cfg(feature = "std")]
mod parallel;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use entries::{Entries, Entry};
pub use iter::{IntoTokens, TokensIter};
pub use lanes::LaneCache;

use crate::engine::{Item, Lexicon, Replay, Step, Window};

/// All the items of an input, made by `Token::tokenize(source)`: exactly those of `spanned()`.
///
/// An item takes 10 bytes, and its payload is made when it is read. Only what actions return is
/// stored in full; to read that, the token and error types need `Clone`.
///
/// ```
/// lexgen::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token<'s> { skip ' ', Word(&'s str) = re("[a-z]+") }
/// }
/// let tokens = Token::tokenize("one two");
/// assert_eq!(tokens.len(), 2);
/// assert_eq!(tokens.get(1), Some((Ok(Token::Word("two")), 4..7)));
/// ```
pub struct Tokens<'s, T: Lexicon<'s>> {
    source: &'s T::Source,
    storage: Storage,
    /// What other threads found. Joining the arrays would take as long as filling them.
    parts: Vec<Part>,
    made: Vec<(Item<'s, T>, Range<usize>)>,
}

/// The memory of [`Tokens`], to be used again by [`Lexer::tokenize_in`](crate::Lexer::tokenize_in).
#[derive(Default)]
pub struct Storage {
    entries: Entries,
    scratch: lanes::Scratch,
}

struct Part {
    /// The index of the first item.
    first_index: usize,
    /// How many entries come before the share's guess had turned right.
    misguessed: usize,
    entries: Entries,
}

impl Part {
    fn entries(&self) -> entries::Iter<'_> {
        self.entries.iter_from(self.misguessed)
    }
}

impl<'s, T: Lexicon<'s>> Tokens<'s, T> {
    /// The number of items, errors included.
    pub fn len(&self) -> usize {
        self.parts
            .last()
            .map_or(self.storage.entries.len(), |part| part.first_index + part.entries().len())
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item at `index` and its span.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(Item<'s, T>, Range<usize>)>
    where
        T::Actions: Replay<T, T::Error>,
    {
        let in_parts = || {
            let part = self.parts[..self.parts.partition_point(|part| part.first_index <= index)]
                .last()?;
            part.entries.iter_from((index - part.first_index).checked_add(part.misguessed)?).next()
        };
        self.item(self.storage.entries.iter_from(index).next().or_else(in_parts)?)
    }

    /// The input.
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Gives up the items and keeps their memory.
    pub fn into_storage(self) -> Storage {
        self.storage
    }

    #[inline(always)]
    fn item(&self, entry: Entry) -> Option<(Item<'s, T>, Range<usize>)>
    where
        T::Actions: Replay<T, T::Error>,
    {
        let (rule, span) = (entry.rule, entry.span[0] as usize..entry.span[1] as usize);
        let window = Window { source: self.source, base: 0 };
        if rule != Entry::MADE {
            return Some((window.item(Step::Plain(rule), span.clone()), span));
        }
        let (item, span) = self.made.get(span.start)?;
        // Without actions, the only token that is stored is the catch-all for a failed change of mode.
        let item =
            T::Actions::replay(item).or_else(|| T::catch_all(window.lexeme(span)).map(Ok))?;
        Some((item, span.clone()))
    }
}

impl<'s, T> fmt::Debug for Tokens<'s, T>
where
    T: Lexicon<'s, Actions: Replay<T, T::Error>, Error: fmt::Debug> + fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl fmt::Debug for Storage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Storage")
            .field("capacity", &self.entries.capacity())
            .finish_non_exhaustive()
    }
}
