//! Fills [`Tokens`] one item after another, for the lanes to fall back on.

use alloc::vec::Vec;
use core::ops::Range;

use super::lanes::{self, Stepper};
use super::{Entry, Storage, Tokens};
use crate::engine::{Item, Rules, Scanner, Step, Window};
use crate::error::{Error, ErrorKind};
use crate::lexer::Lexer;
use crate::table::RuleId;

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
            storage.entries.push(filler.store(Err(error), 0..len));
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
        let (input, from) = (self.lexer.source().as_ref(), self.lexer.span().end);
        let from = if self.lexer.is_at_rest() {
            from
        } else {
            self.step_until(from, from, &mut storage.entries)?
        };
        lanes::fill(&grammar, input, from..until, self, storage)
    }

    fn store(&mut self, item: Item<'s, T>, span: Range<usize>) -> Entry {
        self.made.push((item, span));
        Entry { start: self.made.len() as u32 - 1, end: 0, rule: Entry::MADE }
    }
}

impl<'s, T: Rules<'s, S>, S> Stepper for Filler<'_, 's, T, S> {
    fn step_until(&mut self, from: usize, until: usize, entries: &mut Vec<Entry>) -> Option<usize> {
        self.lexer.jump_to(from);
        loop {
            let (step, span) = self.lexer.step(|_, step, span| (step, span))?;
            let end = span.end;
            let entry = match step {
                Step::Plain(rule) => Entry { start: span.start as u32, end: end as u32, rule },
                step => {
                    let item =
                        Window { source: self.lexer.source(), base: 0 }.item(step, span.clone());
                    self.store(item, span)
                }
            };
            entries.push(entry);
            if end >= until && self.lexer.is_at_rest() {
                return Some(end);
            }
        }
    }
}
