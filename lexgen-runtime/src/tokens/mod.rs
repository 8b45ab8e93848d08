//! [`Tokens`], the result of `tokenize`: all the items of an input, in compact arrays.

mod entries;
mod fill;
mod iter;
mod kinds;
#[cfg(feature = "std")]
mod parallel;
mod shares;
mod stored;

use core::fmt;
use core::ops::Range;

use entries::{Entries, Slice};
pub use iter::{IntoTokens, TokensIter};
use shares::Shares;
use stored::Stored;

use crate::engine::{Item, Replay};
use crate::lexicon::Lexicon;

/// All the items of an input, made by `Token::tokenize(source)`: exactly those of `spanned()`.
///
/// An item takes 10 bytes, and its payload is made when it is read. So [`get`](Self::get) returns a
/// value, and there is no `tokens[i]`. What actions return is stored in full; to read that, the
/// token and error types need `Clone`. An error of an action or a mode, such as a stray closer, takes about
/// 75 bytes, and more if the lexer's own error type is large.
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
    /// The entries that `tokenize_parallel` found. If there are any, `storage` has none.
    parts: Shares,
    stored: Stored<'s, T>,
}

/// The memory of [`Tokens`], to be used again by [`Lexer::tokenize_in`](crate::Lexer::tokenize_in).
#[derive(Default)]
pub struct Storage {
    entries: Entries,
}

impl<'s, T: Lexicon<'s>> Tokens<'s, T> {
    /// The number of items, errors included.
    pub fn len(&self) -> usize {
        self.storage.entries.len() + self.parts.len()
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
        let (first, entries) = self.part_around(index);
        self.stored.item(self.source, entries.get(index - first)?)
    }

    /// The input.
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Gives up the items and keeps their memory.
    pub fn into_storage(self) -> Storage {
        self.storage
    }

    /// The index of the first item in the run of entries that holds the item `index`, and that run. If there is no
    /// such item, the run does not reach it.
    #[inline]
    fn part_around(&self, index: usize) -> (usize, Slice<'_>) {
        let own = (0, self.storage.entries.since(0));
        if index < self.storage.entries.len() {
            own
        } else {
            self.parts.around(index).unwrap_or(own)
        }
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
