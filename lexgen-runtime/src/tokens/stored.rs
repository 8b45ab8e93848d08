//! The items that `Tokens` stores in full because they cannot be made again from the input, such as the results of
//! actions. [`Stored::item`] turns any entry back into its item.

use alloc::vec::Vec;
use core::ops::Range;

use super::entries::Entry;
use crate::engine::{Item, RawItem, Replay, Window};
use crate::error::{Error, ErrorKind};
use crate::format::code;
use crate::lexicon::{Lexicon, Scanner};
use crate::table::{Match, ModeId, RuleId};

pub(super) struct Stored<'s, T: Lexicon<'s>> {
    /// Each token with the start of its span. Its entry has the end.
    pub tokens: Vec<(T, u32)>,
    pub errors: Vec<(Error<T::Error>, Range<usize>)>,
}

impl<'s, T: Lexicon<'s>> Stored<'s, T> {
    pub fn new() -> Self {
        Stored { tokens: Vec::new(), errors: Vec::new() }
    }

    /// The entry for `step`, whose item is stored if need be.
    #[inline(always)]
    pub fn entry(&mut self, step: RawItem<'s, T>, span: Range<usize>) -> Entry {
        match step {
            RawItem::Plain(rule) => Entry::plain(Match::new(rule, span.start, span.end)),
            RawItem::Token(token) => {
                let index = self.tokens.len() as u32;
                self.tokens.push((token, span.start as u32));
                Entry { span: [index, span.end as u32], rule: RuleId(code::STORED_TOKEN) }
            }
            RawItem::Failed(error) => {
                let index = self.errors.len() as u32;
                self.errors.push((error, span));
                Entry { span: [index, 0], rule: RuleId(code::STORED_ERROR) }
            }
        }
    }

    /// Reserves room for the tokens of the bytes that are `left`, at the rate seen in the bytes that are `done`.
    pub fn reserve_estimate(&mut self, done: usize, left: usize) {
        let expected = self.tokens.len() as u64 * left as u64 / done.max(1) as u64;
        if self.tokens.capacity() - self.tokens.len() < self.tokens.len().min(expected as usize) {
            _ = self.tokens.try_reserve((expected + expected / 8) as usize);
        }
    }

    #[inline(always)]
    pub fn item(&self, source: &'s T::Source, entry: Entry) -> Option<(Item<'s, T>, Range<usize>)>
    where
        T::Actions: Replay<T, T::Error>,
    {
        let (window, [first, end]) = (Window::<T> { source, base: 0 }, entry.span);
        let span = first as usize..end as usize;
        if let Some(token) = window.cheap(Match::new(entry.rule, span.start, span.end)) {
            Some((Ok(token), span))
        } else if entry.rule.0 < code::STORED_TOKEN {
            // Knowing the rule keeps a parser's own `peek` and `advance` small enough to be inlined.
            let is_unmatched = const {
                !T::Scanner::HAS_EFFECTS
                    && !T::Scanner::HAS_MODES
                    && T::Scanner::CHEAP_END == T::Scanner::ITEMS_END
            };
            let rule = if is_unmatched { RuleId::unmatched(ModeId::MAIN) } else { entry.rule };
            Some((window.plain(rule, span.clone()), span))
        } else if entry.rule.0 == code::STORED_TOKEN {
            let (token, start) = self.tokens.get(first as usize)?;
            let span = *start as usize..span.end;
            let token = window.token_again(T::Actions::token(token), &span)?;
            Some((Ok(token), span))
        } else {
            let (error, span) = self.error(first)?;
            let is_refusal = matches!(error.kind(), ErrorKind::InputTooLarge);
            let item = if is_refusal {
                Err(error)
            } else {
                window.item(RawItem::Failed(error), span.clone())
            };
            Some((item, span))
        }
    }

    #[cold]
    #[inline(never)]
    fn error(&self, index: u32) -> Option<(Error<T::Error>, Range<usize>)>
    where
        T::Actions: Replay<T, T::Error>,
    {
        let (error, span) = self.errors.get(index as usize)?;
        Some((T::Actions::error(error)?, span.clone()))
    }
}
