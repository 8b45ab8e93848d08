//! Matches that a stream finds ahead in its buffer, so that giving one out takes few steps.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::engine::{Scanner, grammar, next_match_inline};
use crate::lanes::{Batch, LaneTable, Pace, STRETCH};
use crate::table::{Match, ModeId, RuleId};

/// With less input than this, finding matches ahead is not worth starting.
const MIN_BYTES: usize = 128;

/// A match in one word, with offsets that count from [`Ahead::base`].
#[derive(Clone, Copy)]
struct Packed(u64);

impl Packed {
    #[inline(always)]
    fn new(start: u16, end: u16, rule: u16) -> Packed {
        Packed(u64::from(rule) | (u64::from(start) << 16) | (u64::from(end) << 32))
    }

    #[inline(always)]
    fn unpacked(self, base: usize) -> Match {
        let (start, end) = ((self.0 as u32) >> 16, self.0 >> 32);
        Match::new(RuleId(self.0 as u16), base + start as usize, base + end as usize)
    }
}

#[derive(Default)]
pub(super) struct Ahead {
    matches: Vec<Packed>,
    base: usize,
    /// The matches from `next` up to `plain_end` are right, and only give items.
    next: usize,
    plain_end: usize,
    /// If the lanes found the matches, `batch` has them too.
    is_by_lanes: bool,
    batch: Batch,
    /// How many items among them the ordinary way had to find.
    misses: usize,
    table: Option<Cow<'static, LaneTable>>,
    pace: Pace,
    /// No more are looked for before this offset.
    idle_until: usize,
    /// The bytes that the lanes would have been good for, if they had a table.
    dense_bytes: usize,
}

impl Ahead {
    /// The next match, if it is known and only gives an item.
    #[inline(always)]
    pub fn peek_plain(&self) -> Option<Match> {
        let packed = self.matches.get(self.next).filter(|_| self.next < self.plain_end)?;
        Some(packed.unpacked(self.base))
    }

    #[inline(always)]
    pub fn pass(&mut self) {
        self.next += 1;
    }

    /// The match from `offset` on in `mode`, if it is known.
    #[inline]
    pub fn take(&mut self, offset: usize, mode: ModeId) -> Option<Match> {
        if self.next >= self.plain_end && !self.catch_up(offset, mode) {
            self.misses += 1;
            return None;
        }
        self.pass();
        let found = self.matches.get(self.next - 1)?.unpacked(self.base);
        (found.rule != RuleId::UNDECIDED).then_some(found)
    }

    /// Moves on to `offset`, and returns whether the matches from there are right for `mode`.
    #[inline]
    pub fn catch_up(&mut self, offset: usize, mode: ModeId) -> bool {
        let Some(table) = self.table.as_deref().filter(|_| self.is_by_lanes) else { return false };
        self.batch.next = self.next;
        let is_in_step = self.batch.seek(table, offset, mode);
        self.next = self.batch.next;
        if is_in_step {
            self.plain_end = self.batch.next_special();
        }
        is_in_step
    }

    /// Gives up the matches that are left.
    pub fn abandon(&mut self) {
        self.next = self.matches.len();
    }

    /// Whether to look for more at `offset`, with `bytes` of input after it.
    #[inline]
    pub fn is_spent(&self, offset: usize, bytes: usize) -> bool {
        bytes >= MIN_BYTES && self.next >= self.matches.len() && offset >= self.idle_until
    }

    /// Finds matches from `offset` on, which is at the index `from` in `input`.
    #[inline(never)]
    pub fn fill<C: Scanner>(&mut self, input: &[u8], from: usize, offset: usize, mode: ModeId) {
        self.judge::<C>(offset);
        self.matches.clear();
        self.base = offset;
        self.next = 0;
        let is_time = offset >= self.pace.scanner_until && input.len() - from >= Batch::MIN_BYTES;
        let table = self.table.as_deref().filter(|_| is_time);
        self.is_by_lanes = table.is_some();
        if let Some(table) = table {
            self.batch.fill(table, mode, &input[from..], offset);
            let [starts, ends, rules] = self.batch.columns();
            let columns = starts.iter().zip(ends).zip(rules);
            self.matches
                .extend(columns.map(|((&start, &end), &rule)| Packed::new(start, end, rule)));
            self.plain_end = self.batch.next_special();
            self.idle_until = offset + (self.batch.end - offset) / 2;
        } else {
            self.fill_by_scanner::<C>(&input[..input.len().min(from + STRETCH)], from, mode);
        }
    }

    /// It stops at the first match that is not plain, so it never guesses.
    fn fill_by_scanner<C: Scanner>(&mut self, input: &[u8], from: usize, mode: ModeId) {
        let certain_end = input.len().saturating_sub(C::TABLES.margin);
        let (mut matches, mut at) = (core::mem::take(&mut self.matches), from);
        let stop = loop {
            let Match { rule, start, end } = next_match_inline::<C>(input, at, mode);
            if rule.0 >= C::ITEMS_END && rule != RuleId::unmatched(mode) || end > certain_end {
                break if rule == RuleId::UNDECIDED { start } else { end };
            }
            matches.push(Packed::new((start - from) as u16, (end - from) as u16, rule.0));
            at = end;
        };
        // Where the scanner gets nowhere, it may have read all that it was shown for nothing.
        let pause = if matches.len() < 4 { Batch::MIN_BYTES } else { 0 };
        self.idle_until = self.base + (if stop > certain_end { at } else { stop } - from) + pause;
        self.plain_end = matches.len();
        self.matches = matches;
    }

    /// Chooses the way to go on, by the matches that were found last.
    fn judge<C: Scanner>(&mut self, offset: usize) {
        let (bytes, misses) = (offset - self.base, core::mem::take(&mut self.misses));
        let rules = self.matches.iter().map(|packed| packed.unpacked(0).rule.0);
        if self.is_by_lanes {
            return self.pace.after_lanes(offset, bytes, rules, misses);
        }
        // What came after an action that ended them says nothing against the lanes.
        let covered = self.matches.last().map_or(0, |last| last.unpacked(0).end);
        self.pace.after_scanner(offset, covered, rules);
        if offset < self.pace.scanner_until {
            self.dense_bytes = 0;
        } else if self.table.is_none() {
            self.dense_bytes += bytes;
            if self.dense_bytes >= STRETCH {
                self.table = grammar::<C>().lane_table(self.dense_bytes);
                if cfg!(feature = "std") {
                    // The lexer's cache keeps the count.
                    self.dense_bytes = 0;
                }
            }
        }
    }
}
