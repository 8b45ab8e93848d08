//! The matches of a slice, from the lanes wherever they are right and worth their cost.
//!
//! # The invariant
//!
//! Whoever reads a feed stands at an offset and in a mode. The feed is *in step* if its next match,
//! unless that is undecided, is the one that the ordinary lexer would find from there. Its batch is
//! open only then.
//!
//! A *plain* match, whose rule only gives an item, keeps a feed in step. Taking any other closes
//! the batch, since an action may move the end or change the mode. It opens again only where the
//! lanes began to look for a match at the reader's offset and in its mode. Meanwhile the reader
//! finds matches itself, as far as [`Feed::turn`] tells it to. Whoever takes a [`Chunk`] asks
//! [`Feed::still_holds`] after each of its matches that is not plain.
//!
//! Each block starts at least halfway through the one before, even if the reader has gone back, so
//! the lanes walk no byte more than a few times.

mod pace;

use pace::{MIN_JUDGED, Pace, SAMPLE};
pub(crate) use pace::{Reading, STRETCH};

use crate::engine::{Engine, next_match, next_past_trivia};
use crate::lanes::{Batch, Chunk, Grammar, TableRef};
use crate::lexicon::Scanner;
use crate::table::{Match, ModeId, RuleId};

pub(crate) struct Feed {
    batch: Batch,
    table: Option<TableRef>,
    pace: Pace,
    /// How often the lanes were no help in this block.
    misses: u32,
    /// The input up to here has been counted toward a table.
    counted_until: usize,
}

/// Who finds the next matches.
pub(crate) enum Turn {
    /// The feed is in step, and its next match is decided.
    Lanes,
    /// The reader, until an item ends at or after this offset.
    Scanner { until: usize },
}

impl Feed {
    /// Less input than this is always left to the scanner.
    pub const MIN_BYTES: usize = Batch::MIN_BYTES;

    #[inline(always)]
    pub fn new(reading: Reading) -> Feed {
        Feed {
            batch: Batch::default(),
            table: None,
            pace: Pace::new(reading),
            misses: 0,
            counted_until: 0,
        }
    }

    /// The next match, if the feed is in step and the match is plain.
    #[inline(always)]
    pub fn take_plain<C: Scanner>(&mut self) -> Option<Match> {
        match self.batch.peek() {
            Some(found) if found.rule.0 < C::ITEMS_END => {
                self.batch.pass();
                Some(found)
            }
            _ => None,
        }
    }

    /// The next match, after [`Turn::Lanes`]. The feed is then out of step.
    #[inline(always)]
    pub fn take(&mut self) -> Option<Match> {
        let found = self.batch.peek();
        self.batch.pass();
        self.batch.close();
        found
    }

    /// Up to `most` matches at once, after [`Turn::Lanes`]. The feed is then out of step.
    #[inline(always)]
    pub fn take_chunk(&mut self, most: usize) -> Chunk<'_> {
        self.batch.take_chunk(most)
    }

    /// The last `count` matches of a chunk were not used. That only shortens the next search.
    #[inline(always)]
    pub fn go_back(&mut self, count: usize) {
        self.batch.go_back(count);
    }

    /// The lanes were no help with a match.
    #[inline(always)]
    pub fn count_miss(&mut self) {
        self.misses = self.misses.saturating_add(1);
    }

    /// Whether the rest of a chunk still holds after a match that was carried out and kept its
    /// end. `next` is the rule of the match after it.
    #[inline(always)]
    pub fn still_holds<C: Scanner, Owned, S>(
        &self,
        engine: &Engine<C, Owned, S>,
        next: Option<RuleId>,
    ) -> bool {
        let is_in_mode = |rule| self.table.iter().any(|it| it.mode_of(rule) == Some(engine.mode()));
        !engine.is_pending() && (!C::HAS_MODES || next.is_none_or(is_in_mode))
    }

    /// The reader is about to move by itself.
    #[inline(always)]
    pub fn leave(&mut self) {
        self.batch.close();
    }

    /// Falls into step with a reader at `offset` in `mode`, if the block at hand allows it.
    #[inline]
    pub fn rejoin(&mut self, offset: usize, mode: ModeId) -> bool {
        self.table.as_ref().is_some_and(|table| self.batch.seek(table, offset, mode))
    }

    /// Gives up the matches that are left.
    pub fn abandon(&mut self) {
        self.batch.clear();
    }

    /// Says who goes on from `offset` in `mode`. `input` starts at the offset `base`.
    #[inline(always)]
    pub fn turn<C: Scanner>(
        &mut self,
        input: &[u8],
        base: usize,
        offset: usize,
        mode: ModeId,
    ) -> Turn {
        let scan = if !C::TRIVIA.is_empty() && self.skips_trivia() {
            next_past_trivia::<C>
        } else {
            next_match::<C>
        };
        self.turn_for(grammar::<C>(), scan, input, base, offset, mode)
    }

    #[inline(always)]
    fn skips_trivia(&self) -> bool {
        self.pace.reading == Reading::Pulled
    }

    fn turn_for(
        &mut self,
        grammar: Grammar,
        scan: fn(&[u8], usize, ModeId) -> Match,
        input: &[u8],
        base: usize,
        offset: usize,
        mode: ModeId,
    ) -> Turn {
        if let Some(turn) = self.turn_in_block(offset, mode) {
            return turn;
        }
        let (rest, end) = (&input[offset - base..], base + input.len());
        if self.batch.bytes > 0 {
            let misses = self.misses as usize;
            self.pace.after_lanes(offset, offset - self.batch.base, self.batch.rules(), misses);
            self.batch.clear();
            self.pace.hand_on(grammar.cache, end);
        }
        // Unoptimised, each vector instruction is several calls.
        if rest.len() < Batch::MIN_BYTES || cfg!(lexgen_unoptimised) || !grammar.may_earn_table(end)
        {
            return Turn::Scanner { until: end.max(offset + 1) };
        }
        if self.pace.resume(grammar.cache, offset) {
            self.table = grammar.kept_table();
            self.pace.hand_on(grammar.cache, end);
        }
        if offset >= self.pace.scanner_until && (self.pace.wants_sample() || self.table.is_none()) {
            let shown = &input[..input.len().min(offset - base + MIN_JUDGED)];
            self.sample(scan, shown, base, offset, mode);
            self.pace.hand_on(grammar.cache, end);
        }
        if offset < self.pace.scanner_until {
            return Turn::Scanner { until: self.pace.scanner_until };
        }
        // Input that suits the scanner never pays for a table.
        if self.table.is_none() {
            let new = end.saturating_sub(self.counted_until.max(offset));
            self.counted_until = end;
            self.table = grammar.earn_table(end, new);
        }
        let Some(table) = &self.table else {
            self.pace.scanner_until = offset.saturating_add(STRETCH);
            return Turn::Scanner { until: self.pace.scanner_until };
        };
        self.batch.fill(table, mode, rest, offset, self.skips_trivia());
        self.misses = 0;
        self.turn_in_block(offset, mode).unwrap_or(Turn::Scanner { until: offset + 1 })
    }

    /// Nothing once the reader is through with the block.
    #[inline]
    fn turn_in_block(&mut self, offset: usize, mode: ModeId) -> Option<Turn> {
        if self.rejoin(offset, mode) {
            Some(Turn::Lanes)
        } else if offset < self.batch.base {
            Some(Turn::Scanner { until: self.batch.base })
        } else if !self.batch.is_spent() || offset - self.batch.base < self.batch.bytes as usize / 2
        {
            self.count_miss();
            Some(Turn::Scanner { until: offset + 1 })
        } else {
            None
        }
    }

    /// Shows the pace the matches that come next. They will be found again.
    fn sample(
        &mut self,
        scan: fn(&[u8], usize, ModeId) -> Match,
        input: &[u8],
        base: usize,
        offset: usize,
        mode: ModeId,
    ) {
        let (mut rules, mut count, mut at) = ([0; SAMPLE], 0, offset - base);
        while count < SAMPLE {
            let found = scan(input, at, mode);
            if !found.is_decided() {
                at = found.start;
                break;
            }
            (rules[count], at) = (found.rule.0, found.end);
            count += 1;
        }
        self.pace.after_sample(offset, base + at - offset, &rules[..count]);
    }
}

#[inline(always)]
fn grammar<C: Scanner>() -> Grammar {
    Grammar {
        tables: C::TABLES,
        items_end: C::ITEMS_END,
        skips_end: C::SKIPS_END,
        trivia: C::TRIVIA,
        cache: C::lane_cache(),
    }
}

/// For the project's tests, whose inputs are too small to earn the table. False if there can be none.
#[cfg(feature = "std")]
pub fn make_lane_table<C: Scanner>() -> bool {
    grammar::<C>().earn_table(usize::MAX, 0).is_some()
}
