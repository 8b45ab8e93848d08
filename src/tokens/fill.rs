//! Fills [`Tokens`], by the lanes or by the ordinary lexer, whichever is faster block by block.

use super::entries::{Entries, Entry};
use super::stored::Stored;
use super::{Storage, Tokens};
use crate::engine::{Rules, Scanner, Step, grammar, next_match_inline};
use crate::error::{Error, ErrorKind};
use crate::lanes::{Batch, LaneTable, Pace, STRETCH};
use crate::lexer::Lexer;
use crate::table::{Ending, Match, RuleId};

/// How many entries the ordinary lexer is given room for at a time.
const ROOM: usize = 128;
/// From this much input on, the arrays come straight from the operating system.
const LARGE: usize = 4 << 20;
/// Entries hold offsets in 32 bits.
pub(super) const MAX_INPUT: usize = u32::MAX as usize;

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    /// All remaining items at once.
    ///
    /// An input of 4 GiB or more gives one item, the error [`ErrorKind::InputTooLarge`].
    pub fn tokenize(&mut self) -> Tokens<'s, T> {
        let mut tokens = self.tokenize_in(Storage::default());
        tokens.storage.batch = Batch::default();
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
            storage.entries.push(stored.entry(Step::Failed(error), 0..len));
        } else {
            if let Some(step) = self.take_peeked() {
                storage.entries.push(stored.entry(step, self.span()));
            }
            let Storage { entries, batch } = &mut storage;
            Filler { lexer: self, ending: Ending::EndOfInput, entries, stored: &mut stored }
                .fill(usize::MAX, batch);
        }
        Tokens { source, storage, parts: Default::default(), stored }
    }
}

/// How the matches that were taken from a batch ended.
enum Chunk {
    Whole,
    /// An action gave no item, or the lanes may not have foreseen what it did.
    Diverted,
    /// The lexer stands before a match that the lanes left to it.
    Undecided,
}

/// The items have run out.
struct End;

pub(super) struct Filler<'a, 's, T: Rules<'s, S>, S> {
    pub lexer: &'a mut Lexer<'s, T, S>,
    /// What follows the lexer's input.
    pub ending: Ending,
    pub entries: &'a mut Entries,
    pub stored: &'a mut Stored<'s, T>,
}

impl<'s, T: Rules<'s, S>, S> Filler<'_, 's, T, S> {
    /// Adds items until one ends at or after `until`. They may run out before.
    pub fn fill(&mut self, until: usize, batch: &mut Batch) {
        let cache = T::Scanner::lane_cache();
        let mut pace = Pace::resumed(cache, self.offset());
        _ = self.try_fill(until, batch, &mut pace);
        pace.suspend(cache, self.offset());
    }

    fn try_fill(&mut self, until: usize, batch: &mut Batch, pace: &mut Pace) -> Result<(), End> {
        let (input, start) = (self.lexer.source().as_ref(), self.offset());
        let (end, first_entry) = (until.min(input.len()), self.entries.len());
        let bytes = end.saturating_sub(start);
        self.entries.expect(bytes.min(STRETCH) / 2 + ROOM);
        let table = (bytes >= Batch::MIN_BYTES).then(|| grammar::<T::Scanner>().lane_table(bytes));
        let table = table.flatten();
        while end.saturating_sub(self.offset()) >= Batch::MIN_BYTES {
            let (from, before) = (self.offset(), self.entries.len());
            if let Some(table) = table.as_deref().filter(|_| from >= pace.scanner_until) {
                batch.fill(table, self.lexer.mode_id(), &input[from..end], from);
                let misses = self.drain(table, batch)?;
                let rules = self.entries.since(before).rules;
                pace.after_lanes(self.offset(), self.offset() - from, rules, misses);
            } else {
                self.step_until(end.min(from + STRETCH))?;
                let rules = self.entries.since(before).rules;
                pace.after_scanner(self.offset(), self.offset() - from, rules);
            }
            let items = self.entries.len() - first_entry;
            self.reserve(items, self.offset() - start, end.saturating_sub(self.offset()));
        }
        self.step_until(until)
    }

    #[inline(always)]
    fn offset(&self) -> usize {
        self.lexer.span().end
    }

    /// Adds the items of `batch`, which was filled from here, and runs their actions. Returns how
    /// often the lanes were no help. It gets at least halfway through the block.
    fn drain(&mut self, table: &LaneTable, batch: &mut Batch) -> Result<usize, End> {
        let (mut misses, mut is_in_step) = (0, self.lexer.is_at_rest());
        while batch.next < batch.len() {
            match is_in_step.then(|| self.take_chunk(table, batch)) {
                Some(Chunk::Whole) => continue,
                Some(Chunk::Diverted) => {}
                Some(Chunk::Undecided) | None => self.step()?,
            }
            misses += 1;
            is_in_step =
                self.lexer.is_at_rest() && batch.seek(table, self.offset(), self.lexer.mode_id());
        }
        let before = self.entries.len();
        self.step_until(batch.base + (batch.end - batch.base) / 2)?;
        Ok(misses + self.entries.len() - before)
    }

    /// Copies some matches of `batch` all at once, and then puts right the special ones, as long
    /// as those after them stay valid.
    #[inline(always)]
    fn take_chunk(&mut self, table: &LaneTable, batch: &mut Batch) -> Chunk {
        let Filler { lexer, entries, stored, .. } = self;
        let (mut count, mut specials) = batch.next_chunk();
        if specials == 0 {
            count = batch.next_special() - batch.next;
        }
        let (spans, rules) = entries.room_with(batch, count);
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
            let after = batch.next + index + 1;
            let is_as_guessed = lexer.span().end == found.end
                && lexer.is_at_rest()
                && (!T::Scanner::HAS_MODES || batch.mode_at(table, after) == Some(lexer.mode_id()));
            if put.is_none() || !is_as_guessed {
                entries.commit(index + usize::from(put.is_some()));
                batch.next = after;
                if found.rule != RuleId::UNDECIDED {
                    return Chunk::Diverted;
                }
                lexer.jump_to(found.start);
                return Chunk::Undecided;
            }
        }
        entries.commit(count);
        batch.next += count;
        lexer.move_to(batch.get(batch.next - 1));
        Chunk::Whole
    }

    /// Adds one item by the ordinary lexer.
    #[inline(never)]
    fn step(&mut self) -> Result<(), End> {
        let found = self.lexer.ask_scanner();
        let entry = entry_from(self.lexer, found, self.ending, self.stored)?;
        self.entries.push(entry);
        Ok(())
    }

    /// Adds items by the ordinary lexer until one ends at or after `until`. The scanner is
    /// inlined here, and its place stays in a register.
    #[inline(never)]
    fn step_until(&mut self, until: usize) -> Result<(), End> {
        let Filler { lexer, entries, stored, ending } = self;
        let (mut input, mut mode, mut at) = (lexer.scanned(), lexer.mode_id(), lexer.span().end);
        while at < until {
            let ((spans, rules), mut count) = (entries.room(ROOM), 0);
            for (span, rule) in spans.iter_mut().zip(rules) {
                let found = next_match_inline::<T::Scanner>(input, at, mode);
                let mut entry = Entry::plain(found);
                at = found.end;
                if found.rule.0 >= T::Scanner::ITEMS_END && found.rule != RuleId::unmatched(mode) {
                    let Ok(special) = entry_from(lexer, found, *ending, stored) else {
                        entries.commit(count);
                        return Err(End);
                    };
                    entry = special;
                    (input, mode, at) = (lexer.scanned(), lexer.mode_id(), lexer.span().end);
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
        Ok(())
    }

    /// Grows the arrays in one go, going by the `items` in the bytes that are `done`.
    fn reserve(&mut self, items: usize, done: usize, left: usize) {
        if self.entries.capacity() - self.entries.len() < left.min(STRETCH) / 2 {
            let expected = items as u64 * left as u64 / done.max(1) as u64;
            // Growing a large array again may copy it, while pages that stay untouched cost nothing.
            let spare =
                if left < LARGE { expected / 8 } else { (expected / 2).max(left as u64 / 8) };
            self.entries.expect((expected + spare) as usize + STRETCH / 2);
        }
        self.stored.expect(done, left);
    }
}

/// The entry of the next item, given what the scanner found.
#[inline(always)]
fn entry_from<'s, T: Rules<'s, S>, S>(
    lexer: &mut Lexer<'s, T, S>,
    found: Match,
    ending: Ending,
    stored: &mut Stored<'s, T>,
) -> Result<Entry, End> {
    lexer
        .step_from(
            found,
            ending,
            #[inline(always)]
            |_, step, span| stored.entry(step, span),
        )
        .ok_or(End)
}
