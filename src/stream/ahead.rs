//! Matches that the lanes find ahead in a stream's buffer, so that giving one out takes few steps.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::engine::{Scanner, grammar, next_match};
use crate::lanes::{Batch, Grammar, LaneTable, MIN_JUDGED, Pace, SAMPLE, STRETCH};
use crate::table::{Match, ModeId, RuleId};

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
    /// Those of `batch`.
    matches: Vec<Packed>,
    base: usize,
    /// The matches from `next` up to `plain_end` are right, and only give items.
    next: usize,
    plain_end: usize,
    batch: Batch,
    is_to_be_judged: bool,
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
    pub fn take_plain(&mut self) -> Option<Match> {
        if self.next >= self.plain_end {
            return None;
        }
        let packed = self.matches.get(self.next)?;
        self.next += 1;
        Some(packed.unpacked(self.base))
    }

    /// The match from `offset` on in `mode`, if it is known.
    #[inline]
    pub fn take(&mut self, offset: usize, mode: ModeId) -> Option<Match> {
        if self.next >= self.plain_end && !self.catch_up(offset, mode) {
            self.misses += 1;
            return None;
        }
        self.next += 1;
        let found = self.matches.get(self.next - 1)?.unpacked(self.base);
        (found.rule != RuleId::UNDECIDED).then_some(found)
    }

    /// Moves on to `offset`, and returns whether the matches from there are right for `mode`.
    #[inline]
    pub fn catch_up(&mut self, offset: usize, mode: ModeId) -> bool {
        let Some(table) = self.table.as_deref().filter(|_| !self.is_spent()) else { return false };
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

    #[inline]
    fn is_spent(&self) -> bool {
        self.next >= self.matches.len()
    }

    /// How much of the `bytes` of input after `offset` the lanes leave to the scanner.
    #[inline]
    pub fn left_to_scanner(&self, offset: usize, bytes: usize) -> usize {
        if !self.is_spent() {
            0
        } else if bytes < Batch::MIN_BYTES {
            bytes
        } else {
            self.idle_until.saturating_sub(offset).min(bytes)
        }
    }

    /// Whether to look for more at `offset`, with `bytes` of input after it.
    #[inline]
    pub fn is_due(&self, offset: usize, bytes: usize) -> bool {
        bytes >= Batch::MIN_BYTES && self.is_spent() && offset >= self.idle_until
    }

    /// Finds matches from `offset` on, which is at the index `from` in `input`, or else leaves a
    /// stretch to the scanner.
    #[inline(never)]
    pub fn fill<C: Scanner>(&mut self, input: &[u8], from: usize, offset: usize, mode: ModeId) {
        let (bytes, misses) = (offset - self.base, core::mem::take(&mut self.misses));
        if core::mem::take(&mut self.is_to_be_judged) {
            let [_, _, rules] = self.batch.columns();
            self.pace.after_lanes_of_stream(offset, bytes, rules, misses);
        } else {
            self.sample::<C>(&input[..input.len().min(from + MIN_JUDGED)], from, offset, mode);
            self.wait_for_table(grammar::<C>(), offset, bytes);
        }
        self.fill_by_lanes(&input[from..], offset, mode);
    }

    /// Shows the pace the plain matches that come next. The scanner will find them again.
    fn sample<C: Scanner>(&mut self, input: &[u8], from: usize, offset: usize, mode: ModeId) {
        let (mut rules, mut count, mut at) = ([0; SAMPLE], 0, from);
        while count < SAMPLE {
            let Match { rule, end, .. } = next_match::<C>(input, at, mode);
            if rule.0 >= C::ITEMS_END && rule != RuleId::unmatched(mode) {
                break;
            }
            rules[count] = rule.0;
            count += 1;
            at = end;
        }
        self.pace.after_sample(offset, at - from, &rules[..count]);
    }

    /// Input that suits the scanner never pays for a table.
    fn wait_for_table(&mut self, grammar: Grammar, offset: usize, bytes: usize) {
        if offset < self.pace.scanner_until {
            self.dense_bytes = 0;
        } else if self.table.is_none() {
            self.dense_bytes += bytes;
            if self.dense_bytes >= STRETCH {
                self.table = grammar.lane_table(self.dense_bytes);
                if cfg!(feature = "std") {
                    // The lexer's cache keeps the count.
                    self.dense_bytes = 0;
                }
            }
        }
    }

    fn fill_by_lanes(&mut self, input: &[u8], offset: usize, mode: ModeId) {
        self.matches.clear();
        self.base = offset;
        self.next = 0;
        self.plain_end = 0;
        let Some(table) = self.table.as_deref().filter(|_| offset >= self.pace.scanner_until)
        else {
            self.idle_until = self.pace.scanner_until.max(offset.saturating_add(STRETCH));
            return;
        };
        self.batch.fill(table, mode, input, offset);
        let [starts, ends, rules] = self.batch.columns();
        let columns = starts.iter().zip(ends).zip(rules);
        self.matches.extend(columns.map(|((&start, &end), &rule)| Packed::new(start, end, rule)));
        self.plain_end = self.batch.next_special();
        self.idle_until = offset + (self.batch.end - offset) / 2;
        self.is_to_be_judged = true;
    }
}
