//! `Lexer::tokenize`, and [`Filler`], which fills the arrays of [`Tokens`] from the lanes and the ordinary lexer in
//! turn. `parallel.rs` runs a `Filler` on each thread.

use super::entries::{Entries, Entry};
use super::stored::Stored;
use super::{Storage, Tokens};
use crate::action::Rules;
use crate::engine::{RawItem, next_match_inline};
use crate::error::{Error, ErrorKind};
use crate::feed::{Feed, STRETCH, Turn};
use crate::feed_reader::FeedReader;
use crate::lexer::Lexer;
use crate::lexicon::Scanner;
use crate::table::{Ending, Match, RuleId};

/// The least and the most entries that the ordinary lexer is given room for at a time.
const MIN_ROOM: usize = 4;
const MAX_ROOM: usize = 128;
/// From this much input on, the arrays come straight from the operating system.
const LARGE: usize = 4 << 20;
/// The longest input, since entries hold offsets in 32 bits.
pub(super) const MAX_INPUT: usize = u32::MAX as usize;

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    /// All remaining items at once.
    ///
    /// An input of 4 GiB or more gives one item, the error [`ErrorKind::InputTooLarge`].
    pub fn tokenize(&mut self) -> Tokens<'s, T> {
        let mut tokens = self.tokenize_in(Storage::default());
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
        let mut stored = Stored::new();
        storage.entries.truncate(0);
        if len > MAX_INPUT {
            let error = Error::of_call(ErrorKind::InputTooLarge, 0..len, T::Scanner::TABLES);
            storage.entries.push(stored.entry(RawItem::Failed(error), 0..len));
        } else {
            if self.peeked.is_peeked {
                let (span, step) = (self.peeked.span(), self.peeked.take_step());
                self.jump_to(span.end);
                step.into_iter()
                    .for_each(|it| storage.entries.push(stored.entry(it, span.clone())));
            }
            let entries = &mut storage.entries;
            Filler { lexer: self, ending: Ending::EndOfInput, entries, stored: &mut stored }
                .fill(usize::MAX);
        }
        Tokens { source, storage, parts: Default::default(), stored }
    }
}

pub(super) struct Filler<'a, 's, T: Rules<'s, S>, S> {
    pub lexer: &'a mut Lexer<'s, T, S>,
    /// What follows the lexer's input.
    pub ending: Ending,
    pub entries: &'a mut Entries,
    pub stored: &'a mut Stored<'s, T>,
}

impl<'s, T: Rules<'s, S>, S> Filler<'_, 's, T, S> {
    /// Adds items until one ends at or after `until`. Returns `None` if the items run out before that.
    pub fn fill(&mut self, until: usize) -> Option<()> {
        self.lexer.reader = FeedReader::OFF;
        let (input, start) = (self.lexer.source().as_ref(), self.offset());
        let (input, first_entry) = (&input[..until.min(input.len())], self.entries.len());
        self.entries
            .reserve_estimate(input.len().saturating_sub(start).min(STRETCH) / 2 + MIN_ROOM);
        let (mut feed, mut reserved_at) = (Feed::new(false), start);
        while self.offset() < input.len() {
            let at = self.offset();
            if at - reserved_at >= STRETCH / 4 {
                self.reserve(self.entries.len() - first_entry, at - start, input.len() - at);
                reserved_at = at;
            }
            let turn = if self.lexer.engine.is_pending() {
                Turn::Scanner { until: at + 1 }
            } else {
                feed.turn::<T::Scanner>(input, 0, at, self.lexer.engine.mode())
            };
            match turn {
                Turn::Lanes => self.take_chunk(&mut feed),
                Turn::Scanner { until } => {
                    self.step_until(until.min(input.len()).min(at.saturating_add(STRETCH)))?;
                }
            }
        }
        self.step_until(until)
    }

    #[inline(always)]
    fn offset(&self) -> usize {
        self.lexer.span().end
    }

    /// Copies a chunk of the lanes' matches at once, and then carries out the special ones in order. It stops at
    /// the first that gives no item or makes the matches after it invalid.
    #[inline(always)]
    fn take_chunk(&mut self, feed: &mut Feed) {
        let Filler { lexer, entries, stored, .. } = self;
        let chunk = feed.take_chunk(usize::MAX);
        let ((spans, rules), mut specials) = (entries.room_with(&chunk), chunk.specials);
        let count = rules.len();
        let end = spans[count - 1][1] as usize;
        while specials != 0 {
            let index = specials.trailing_zeros() as usize;
            specials &= specials - 1;
            let (span, rule) = (&mut spans[index], &mut rules[index]);
            let found = Match::new(RuleId(*rule), span[0] as usize, span[1] as usize);
            let put = lexer.apply(
                found,
                #[inline(always)]
                |_, step, found| {
                    let entry = stored.entry(step, found);
                    (*span, *rule) = (entry.span, entry.rule.0);
                },
            );
            let next = rules.get(index + 1).copied().map(RuleId);
            let is_as_guessed =
                lexer.span().end == found.end && feed.still_holds(&lexer.engine, next);
            if put.is_none() || !is_as_guessed {
                entries.commit(index + usize::from(put.is_some()));
                if found.is_decided() {
                    feed.go_back(count - index - 1);
                    feed.count_miss();
                } else {
                    lexer.jump_to(found.start);
                    feed.go_back(count - index);
                }
                return;
            }
        }
        entries.commit(count);
        lexer.jump_to(end);
    }

    /// Adds items by the ordinary lexer until one ends at or after `until`. The scanner is
    /// inlined here, and its place stays in a register.
    #[inline(never)]
    fn step_until(&mut self, until: usize) -> Option<()> {
        let Filler { lexer, entries, stored, ending } = self;
        let (mut input, mut mode, mut at) = (lexer.scanned, lexer.engine.mode(), lexer.span().end);
        while at < until {
            let room = (entries.capacity() - entries.len()).clamp(MIN_ROOM, MAX_ROOM);
            let ((spans, rules), mut count) = (entries.room(room), 0);
            for (span, rule) in spans.iter_mut().zip(rules) {
                let found = next_match_inline::<T::Scanner>(input, at, mode);
                let mut entry = Entry::plain(found);
                at = found.end;
                if found.rule.0 >= T::Scanner::ITEMS_END && found.rule != RuleId::unmatched(mode) {
                    let Some(special) = lexer.step_from(
                        found,
                        *ending,
                        #[inline(always)]
                        |_, step, span| stored.entry(step, span),
                    ) else {
                        entries.commit(count);
                        return None;
                    };
                    entry = special;
                    (input, mode, at) = (lexer.scanned, lexer.engine.mode(), lexer.span().end);
                }
                (*span, *rule) = (entry.span, entry.rule.0);
                count += 1;
                if at >= until {
                    break;
                }
            }
            entries.commit(count);
        }
        lexer.jump_to(at);
        Some(())
    }

    /// Grows the arrays in one go for the bytes that are `left`, at the rate of `items` in the bytes that are
    /// `done`.
    fn reserve(&mut self, items: usize, done: usize, left: usize) {
        if self.entries.capacity() - self.entries.len() < left.min(STRETCH) / 2 {
            let expected = items as u64 * left as u64 / done.max(1) as u64;
            // Growing a large array again may copy it, while pages that stay untouched cost nothing.
            let spare =
                if left < LARGE { expected / 8 } else { (expected / 2).max(left as u64 / 8) };
            self.entries.reserve_estimate((expected + spare) as usize + STRETCH / 2);
        }
        self.stored.reserve_estimate(done, left);
    }
}
