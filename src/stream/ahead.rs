//! Matches that a stream finds ahead in its buffer, so that giving one out takes few steps.

use alloc::borrow::Cow;

use crate::engine::{Scanner, grammar};
use crate::lanes::{Batch, LaneTable, Pace, STRETCH};
use crate::table::{Match, ModeId, RuleId};

/// With less input than this, a batch is not worth starting.
const MIN_BYTES: usize = 128;

#[derive(Default)]
pub(super) struct Ahead {
    batch: Batch,
    /// The batch's matches from its next up to this one are right, and only give items.
    plain_end: usize,
    is_by_lanes: bool,
    /// How many items of the batch's block the ordinary way had to find.
    misses: usize,
    table: Option<Cow<'static, LaneTable>>,
    pace: Pace,
    /// No batch is started before this offset.
    idle_until: usize,
    /// The bytes that the lanes would have been good for, if they had a table.
    dense_bytes: usize,
}

impl Ahead {
    /// The next match, if it is known and only gives an item.
    #[inline(always)]
    pub fn plain(&mut self) -> Option<Match> {
        let index = self.batch.next;
        (index < self.plain_end).then(|| {
            self.batch.next = index + 1;
            self.batch.get(index)
        })
    }

    /// The match from `offset` on in `mode`, if it is known. If it is plain, so are the next few.
    #[inline]
    pub fn resume(&mut self, offset: usize, mode: ModeId) -> Option<Match> {
        let table = self.table.as_deref().filter(|_| self.is_by_lanes)?;
        if !self.batch.seek(table, offset, mode) {
            self.misses += 1;
            return None;
        }
        self.plain_end = self.batch.next_special();
        self.batch.next += 1;
        Some(self.batch.get(self.batch.next - 1)).filter(|found| found.rule != RuleId::UNDECIDED)
    }

    /// Gives up the rest of the batch.
    pub fn abandon(&mut self) {
        self.batch.next = self.batch.len();
    }

    /// Whether a new batch may start at `offset`, with `bytes` of input after it.
    #[inline]
    pub fn is_spent(&self, offset: usize, bytes: usize) -> bool {
        bytes >= MIN_BYTES && self.batch.next >= self.batch.len() && offset >= self.idle_until
    }

    /// Starts a batch at `offset`, from where `input` has the bytes, and `from` of them before.
    #[inline(never)]
    pub fn fill<C: Scanner>(&mut self, input: &[u8], from: usize, offset: usize, mode: ModeId) {
        self.judge_last_batch::<C>(offset);
        let is_time = offset >= self.pace.scanner_until && input.len() - from >= Batch::MIN_BYTES;
        if let Some(table) = self.table.as_deref().filter(|_| is_time) {
            self.batch.fill(table, mode, &input[from..], offset);
            self.plain_end = self.batch.next_special();
            self.idle_until = offset + (self.batch.end - offset) / 2;
            self.is_by_lanes = true;
        } else {
            self.fill_by_scanner::<C>(
                &input[..input.len().min(from + Batch::MAX_BYTES)],
                from,
                offset,
                mode,
            );
            self.is_by_lanes = false;
        }
    }

    fn fill_by_scanner<C: Scanner>(
        &mut self,
        input: &[u8],
        from: usize,
        offset: usize,
        mode: ModeId,
    ) {
        let certain_end = input.len().saturating_sub(C::TABLES.margin);
        let (mut at, mut reach) = (from, from);
        self.batch.fill_with(offset, input.len() - from, || {
            let found = C::scan(input, at, mode);
            let is_plain = found.rule.0 < C::ITEMS_END || found.rule == RuleId::unmatched(mode);
            reach = found.end;
            (is_plain && found.end <= certain_end).then(|| {
                at = found.end;
                Match::new(found.rule, found.start - from, found.end - from)
            })
        });
        self.plain_end = self.batch.len();
        // Where the scanner gets nowhere, it may have read the whole block for nothing.
        let is_poor = self.batch.len() < 4;
        self.idle_until = offset + (reach - from) + if is_poor { Batch::MIN_BYTES } else { 0 };
    }

    fn judge_last_batch<C: Scanner>(&mut self, offset: usize) {
        let (bytes, misses) = (offset - self.batch.base, core::mem::take(&mut self.misses));
        if self.is_by_lanes {
            return self.pace.after_lanes(offset, bytes, self.batch.rules(), misses);
        }
        // A batch that ended at an action says nothing against the lanes.
        let covered = self
            .batch
            .len()
            .checked_sub(1)
            .map_or(0, |last| self.batch.get(last).end - self.batch.base);
        if covered >= Batch::MAX_BYTES / 2 {
            self.pace.after_scanner(offset, covered, self.batch.rules());
        }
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
