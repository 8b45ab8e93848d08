//! `Feed`: the matches of a slice, from the lanes wherever they are right and worth their cost.
//!
//! The *lanes* (`crate::lanes`) find a batch of matches ahead, for a block of input at a time. The feed is
//! their only driver, and says whether they or the generated scanner find the next matches. Its *readers* are
//! `FeedReader`, the cursor's `Guesser`, `tokens/fill.rs` and the stream's `Finder`.
//!
//! # The invariant
//!
//! Whoever reads a feed stands at an offset and in a mode. The feed is *in step* if its next match,
//! unless that is undecided, is the one that the ordinary lexer would find from there. Its batch is
//! open only then.
//!
//! A *plain* match, whose rule only gives an item, keeps a feed in step. After any other, the reader
//! leaves unless the match has kept its end and the lanes have guessed the mode after it. The batch opens
//! again only where the lanes began to look for a match at the reader's offset and in its mode. Meanwhile
//! the reader finds matches itself, as far as [`Feed::turn`] tells it to. Each of those is a *miss*.
//!
//! # When the lanes walk
//!
//! A block is at most [`GROWTH`] times what has been read since the one before began. So the lanes walk
//! no byte more than a few times, even if the reader goes back, and little for a reader that stops. After
//! some misses in a row, a new block starts where the reader stands. If the lanes have cost more than they have
//! saved, the scanner takes a stretch of input, which doubles while that goes on.

use crate::engine::Engine;
use crate::lanes::{Batch, Chunk, Grammar, TableRef};
use crate::lexicon::Scanner;
use crate::profile::Profile;
use crate::table::{Match, ModeId, RuleId};

/// No block of the lanes is longer than this. While there is no lane table, the scanner also takes this many
/// bytes before the next try to get one.
pub(crate) const STRETCH: usize = 16 << 10;
const GROWTH: usize = 4;
/// After this many misses in a row, the lanes are unlikely to fall into step by themselves.
const MAX_MISSES_IN_ROW: u32 = 6;
// The unit of credit is the time that the lanes save on one match. The costs were fitted to the benchmark.
/// With the profile `Code`, walking this many bytes costs one unit of credit.
const BYTES_PER_MATCH: usize = 32;
/// With the other profiles a match saves less, so walking this many bytes already costs one unit.
const BYTES_PER_MATCH_OF_DATA: usize = 9;
const COST_OF_MISS: isize = 16;
/// The most credit that is carried from block to block, so that good blocks make up for only a few bad ones.
const MAX_CREDIT: isize = 2048;
/// With fewer misses than this, a block is not given up for its balance: they say too little.
const MIN_MISSES: u32 = 8;

/// After a block that did not pay, the scanner's first stretch is this long, and longer by as much for each
/// miss.
const PENALTY: usize = 2 << 10;
const MAX_PENALTY: usize = 512 << 10;

pub(crate) struct Feed {
    pub batch: Batch,
    table: Option<TableRef>,
    /// Whether the lanes pass over trivia as over skips, as a cursor wants.
    skips_trivia: bool,
    /// The scanner has the input up to this offset.
    scanner_until: usize,
    /// The length of the last stretch that the scanner took, or 0 if the last block paid.
    penalty: usize,
    /// How long the next block may be.
    max_block_len: usize,
    /// What the lanes had saved before this block, less what it cost to walk.
    credit: isize,
    /// The number of misses in the current block.
    misses: u32,
    misses_in_row: u32,
    /// The input up to this offset has been counted toward earning the lane table.
    counted_until: usize,
}

/// Whether the lanes are faster for a reader that takes one match at a time. Unoptimised, each vector
/// instruction is several calls.
pub(crate) const fn suits_lanes<C: Scanner>() -> bool {
    matches!(C::PROFILE, Profile::Code | Profile::CodeWithCallbacks) && !cfg!(lexgen_unoptimised)
}

/// Who finds the next matches.
pub(crate) enum Turn {
    /// The feed is in step, and its next match is decided.
    Lanes,
    /// The reader finds matches itself, until an item ends at or after this offset.
    Scanner { until: usize },
}

impl Feed {
    /// Less input than this is always left to the scanner.
    pub const MIN_BYTES: usize = Batch::MIN_BYTES;

    /// A feed for a reader that is likely to read all its input.
    #[inline(always)]
    pub fn new(skips_trivia: bool) -> Feed {
        Feed {
            batch: Batch::default(),
            table: None,
            skips_trivia,
            scanner_until: 0,
            penalty: 0,
            max_block_len: usize::MAX,
            credit: 0,
            misses: 0,
            misses_in_row: 0,
            counted_until: 0,
        }
    }

    /// A feed for a reader that has read `bytes`, and may stop at any match.
    #[cfg(feature = "std")]
    #[inline]
    pub fn after_reading(bytes: usize) -> Feed {
        Feed { max_block_len: GROWTH * bytes, ..Feed::new(false) }
    }

    /// The next match, after [`Turn::Lanes`]. The feed is then out of step.
    #[inline(always)]
    pub fn take(&mut self) -> Option<Match> {
        let found = self.batch.take_below(u16::MAX);
        self.batch.close();
        found
    }

    /// Up to `most` matches at once, after [`Turn::Lanes`]. The feed is then out of step.
    #[inline(always)]
    pub fn take_chunk(&mut self, most: usize) -> Chunk<'_> {
        self.batch.take_chunk(most)
    }

    /// Hands back the last `count` matches of a chunk, which were not used. This only shortens the next search
    /// for the reader's place.
    #[inline(always)]
    pub fn go_back(&mut self, count: usize) {
        self.batch.go_back(count);
    }

    /// Records that the lanes were no help with a match.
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
        let is_in_mode = |rule| self.is_in_mode(rule, engine.mode());
        !engine.is_pending() && (!C::HAS_MODES || next.is_none_or(is_in_mode))
    }

    /// Whether the lanes have decided a match with this outcome, and in `mode`.
    #[inline(always)]
    pub fn is_in_mode(&self, outcome: RuleId, mode: ModeId) -> bool {
        self.table.as_ref().is_some_and(|table| table.mode_of(outcome) == Some(mode))
    }

    /// Puts the feed out of step. The reader calls this before it moves by itself.
    #[inline(always)]
    pub fn leave(&mut self) {
        self.batch.close();
    }

    /// Falls into step with a reader at `offset` in `mode`, if the block at hand allows it.
    #[inline]
    pub fn rejoin(&mut self, offset: usize, mode: ModeId) -> bool {
        let before = self.batch.index();
        let is_in_step =
            self.table.as_ref().is_some_and(|table| self.batch.seek(table, offset, mode));
        // Matches that the reader has jumped over, as in a string that a callback took, saved nothing.
        self.credit -= self.batch.index().saturating_sub(before) as isize;
        is_in_step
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
        if self.rejoin(offset, mode) {
            self.misses_in_row = 0;
            return Turn::Lanes;
        }
        self.turn_out_of_step(&grammar::<C>(), &input[offset - base..], offset, mode)
    }

    /// The rest of [`turn`](Self::turn), when the block at hand has no match for the reader: gives the scanner
    /// the turn, or walks a new block. `rest` is the input from `offset` on.
    fn turn_out_of_step(
        &mut self,
        grammar: &Grammar,
        rest: &[u8],
        offset: usize,
        mode: ModeId,
    ) -> Turn {
        if self.batch.bytes > 0 {
            let Some(read) = offset.checked_sub(self.batch.base) else {
                return Turn::Scanner { until: self.batch.base };
            };
            let has_hope = !self.batch.is_spent()
                && self.misses_in_row < MAX_MISSES_IN_ROW
                && (self.misses < MIN_MISSES || self.balance() >= 0);
            if has_hope || read < Batch::MIN_BYTES / GROWTH {
                self.count_miss();
                self.misses_in_row = self.misses_in_row.saturating_add(1);
                return Turn::Scanner { until: offset + 1 };
            }
            self.end_block(grammar.profile, offset, read);
        }
        let end = offset + rest.len();
        if rest.len() < Batch::MIN_BYTES
            || cfg!(lexgen_unoptimised)
            || grammar.profile == Profile::Steered
            || !grammar.may_earn_table(end)
        {
            return Turn::Scanner { until: end.max(offset + 1) };
        } else if offset < self.scanner_until {
            return Turn::Scanner { until: self.scanner_until };
        } else if self.table.is_none() {
            let new = end.saturating_sub(self.counted_until.max(offset));
            self.counted_until = end;
            self.table = grammar.earn_table(end, new);
        }
        let Some(table) = &self.table else {
            self.scanner_until = offset.saturating_add(STRETCH);
            return Turn::Scanner { until: self.scanner_until };
        };
        // A block leaves either next to nothing, or enough for another.
        let len = if rest.len() / 2 < self.max_block_len { rest.len() } else { self.max_block_len };
        let walked = self.batch.fill(table, mode, &rest[..len], offset, self.skips_trivia);
        let bytes_per_match = if grammar.profile == Profile::Code {
            BYTES_PER_MATCH
        } else {
            BYTES_PER_MATCH_OF_DATA
        };
        self.credit -= (walked / bytes_per_match) as isize;
        (self.misses, self.misses_in_row) = (0, 0);
        if self.rejoin(offset, mode) { Turn::Lanes } else { Turn::Scanner { until: offset + 1 } }
    }

    /// The credit with this block's matches and misses so far.
    fn balance(&self) -> isize {
        self.credit + self.batch.index() as isize - COST_OF_MISS * self.misses.min(1 << 16) as isize
    }

    /// Sets the credit, the scanner's next stretch and the next block's length. The reader leaves the block at
    /// `offset`, `read` bytes after its start.
    fn end_block(&mut self, profile: Profile, offset: usize, read: usize) {
        let balance = self.balance();
        let least = match profile {
            // With callbacks, the lanes gain too little to pay for frequent tries.
            Profile::CodeWithCallbacks => 2 * STRETCH,
            _ => PENALTY * (1 + self.misses.min(2 * MIN_MISSES) as usize),
        };
        self.penalty = if balance >= 0 { 0 } else { (2 * self.penalty).clamp(least, MAX_PENALTY) };
        self.credit = balance.clamp(0, MAX_CREDIT);
        self.scanner_until = offset.saturating_add(self.penalty);
        self.max_block_len = read.saturating_mul(GROWTH);
        self.batch.clear();
    }
}

#[inline(always)]
fn grammar<C: Scanner>() -> Grammar {
    Grammar {
        tables: C::TABLES,
        items_end: C::ITEMS_END,
        skips_end: C::SKIPS_END,
        trivia: C::TRIVIA,
        profile: C::PROFILE,
        cache: C::lane_cache(),
    }
}

/// Builds the lane table now, for the project's tests, whose inputs are too small to earn it. Returns false if
/// the lexer can have none.
#[cfg(feature = "std")]
pub fn make_lane_table<C: Scanner>() -> bool {
    grammar::<C>().earn_table(usize::MAX, 0).is_some()
}
