//! Fills [`Tokens`] one item after another, for the lanes to fall back on.

use alloc::vec::Vec;
use core::ops::Range;

use super::entries::{Entries, Entry};
use super::lanes::{self, Stepper};
use super::{Storage, Tokens};
use crate::engine::{Item, Rules, Scanner, Step};
use crate::error::{Error, ErrorKind};
use crate::lexer::Lexer;
use crate::table::RuleId;

/// How many entries are given room at a time.
const BATCH: usize = 128;
/// Entries hold offsets in 32 bits.
pub(super) const MAX_INPUT: usize = u32::MAX as usize;

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    /// All remaining items at once.
    ///
    /// An input of 4 GiB or more gives one item, the error [`ErrorKind::InputTooLarge`].
    pub fn tokenize(&mut self) -> Tokens<'s, T> {
        let mut tokens = self.tokenize_in(Storage::default());
        tokens.storage.scratch = lanes::Scratch::default();
        tokens.storage.entries.shrink_to_fit();
        tokens
    }

    /// [`tokenize`](Self::tokenize) in the memory of an earlier result, which is the faster way
    /// through many inputs.
    ///
    /// ```
    /// lexgen::lexer! { enum Token { A = 'a' } }
    ///
    /// let mut storage = lexgen::Storage::default();
    /// for len in [3, 5] {
    ///     let source = "a".repeat(len);
    ///     let tokens = Token::lexer(&source).tokenize_in(storage);
    ///     assert_eq!(tokens.len(), len);
    ///     storage = tokens.into_storage();
    /// }
    /// ```
    pub fn tokenize_in(&mut self, mut storage: Storage) -> Tokens<'s, T> {
        let (source, len) = (self.source(), self.source().as_ref().len());
        let mut filler = Filler { lexer: self, made: Vec::new() };
        storage.entries.clear();
        if len > MAX_INPUT {
            let error =
                Error::new(ErrorKind::InputTooLarge, 0..len, T::Scanner::TABLES, RuleId::UNDECIDED);
            storage.entries.push(store(&mut filler.made, Err(error), 0..len));
        } else {
            filler.fill(usize::MAX, &mut storage);
        }
        Tokens { source, storage, parts: Vec::new(), made: filler.made }
    }
}

pub(super) struct Filler<'a, 's, T: Rules<'s, S>, S> {
    pub lexer: &'a mut Lexer<'s, T, S>,
    pub made: Vec<(Item<'s, T>, Range<usize>)>,
}

impl<'s, T: Rules<'s, S>, S> Filler<'_, 's, T, S> {
    /// Adds items until one ends at or after `until`, and returns that end, unless they run out.
    pub fn fill(&mut self, until: usize, storage: &mut Storage) -> Option<usize> {
        let grammar = lanes::Grammar {
            tables: T::Scanner::TABLES,
            items_end: T::Scanner::ITEMS_END,
            skips_end: T::Scanner::SKIPS_END,
            cache: T::Scanner::lane_cache(),
        };
        if let Some(rule) = self.lexer.take_plain_peek() {
            storage.entries.push(plain(rule, self.lexer.span()));
        }
        let (input, from) = (self.lexer.source().as_ref(), self.lexer.span().end);
        let from = if self.lexer.is_at_rest() {
            from
        } else {
            self.step_until(from, from, &mut storage.entries)?
        };
        lanes::fill(&grammar, input, from..until, self, storage)
    }
}

impl<'s, T: Rules<'s, S>, S> Stepper for Filler<'_, 's, T, S> {
    fn step_until(&mut self, from: usize, until: usize, entries: &mut Entries) -> Option<usize> {
        let (lexer, made) = (&mut *self.lexer, &mut self.made);
        lexer.jump_to(from);
        loop {
            let (spans, rules) = entries.room(BATCH);
            for (index, (span, rule)) in spans.iter_mut().zip(rules).enumerate() {
                let entry = lexer.step(
                    #[inline(always)]
                    |window, step, span| match step {
                        Step::Plain(rule) => plain(rule, span),
                        step => store(made, window.item(step, span.clone()), span),
                    },
                );
                let Some(entry) = entry else {
                    entries.commit(index);
                    return None;
                };
                (*span, *rule) = (entry.span, entry.rule.0);
                if lexer.span().end >= until && lexer.is_at_rest() {
                    entries.commit(index + 1);
                    return Some(lexer.span().end);
                }
            }
            entries.commit(BATCH);
        }
    }
}

#[inline(always)]
fn plain(rule: RuleId, span: Range<usize>) -> Entry {
    Entry { span: [span.start as u32, span.end as u32], rule }
}

fn store<I>(made: &mut Vec<(I, Range<usize>)>, item: I, span: Range<usize>) -> Entry {
    made.push((item, span));
    Entry { span: [made.len() as u32 - 1, 0], rule: Entry::MADE }
}
