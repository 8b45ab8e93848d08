//! Finds tokens without a branch for each.
//!
//! A block of input is cut into lanes that one loop walks side by side, in a table where a missing
//! edge starts the next match. That is a guess wherever a lane begins, a match needs fallback or
//! look-ahead, nothing matches, or a rule has effects. There the ordinary lexer takes over, until
//! it stops at an offset where the lanes started a match too. From there on they are right again.

#[cfg(lexgen_avx512)]
#[clippy::msrv = "1.89"]
mod avx512;
mod block;
mod cache;
mod extract;
mod table;

use core::ops::Range;

use block::Block;
pub(super) use block::Scratch;
pub use cache::LaneCache;

use super::Storage;
use super::entries::Entries;
use crate::table::Tables;

/// With more bytes than this to an item, the ordinary lexer's vector scans are faster.
const SPARSE: usize = 20;
/// The same where the items follow a pattern, as in data, so that its branches are predicted.
const SPARSE_IF_REGULAR: usize = 9;
/// How many items that is judged by.
const SAMPLE: usize = 192;
/// How much input the ordinary lexer takes before the choice is made again.
const STRETCH: usize = 16 << 10;
const MAX_STRETCHES: usize = 32;
/// From this much input on, the arrays come straight from the operating system.
const LARGE: usize = 4 << 20;

/// What the lanes need to know of a lexer.
pub(super) struct Grammar {
    pub tables: &'static Tables,
    pub items_end: u16,
    pub skips_end: u16,
    pub cache: &'static LaneCache,
}

/// The ordinary lexer.
pub(super) trait Stepper {
    /// Adds the items from `from` on, at least one, until one ends at or after `until` with the
    /// lexer at rest. Returns that end, or nothing after the last item.
    fn step_until(&mut self, from: usize, until: usize, entries: &mut Entries) -> Option<usize>;
}

/// As [`Stepper::step_until`], for a lexer at rest, by whichever way is faster block by block.
pub(super) fn fill(
    grammar: &Grammar,
    input: &[u8],
    span: Range<usize>,
    stepper: &mut dyn Stepper,
    storage: &mut Storage,
) -> Option<usize> {
    let Storage { entries, scratch } = storage;
    let (mut at, end) = (span.start, span.end.min(input.len()));
    let first_entry = entries.len();
    entries.expect(end.saturating_sub(at).min(STRETCH) / 2 + extract::SLACK);
    let Some(table) = grammar.cache.get(grammar, end.saturating_sub(at)) else {
        return stepper.step_until(at, span.end, entries);
    };
    // How many stretches the lanes sit out for needing too many repairs; doubles while they do.
    let mut penalty = 0;
    while let Some(block) = Block::walk(&table, input, at..end, scratch) {
        let (from, before) = (at, entries.len());
        let report = block.collect(stepper, entries)?;
        at = report.end;
        let has_failed = report.repaired_items + 2 * report.repairs > (entries.len() - before) / 2;
        penalty = if has_failed { (2 * penalty).clamp(1, MAX_STRETCHES) } else { 0 };
        let mut stretches =
            penalty.max(usize::from(suits_stepper(at - from, entries.rules_from(before))));
        while stretches > 0 && at < end {
            reserve_for_rest(entries, entries.len() - first_entry, at - span.start, end - at);
            let (from, before) = (at, entries.len());
            at = stepper.step_until(at, at.saturating_add(STRETCH).min(end), entries)?;
            stretches = (stretches - 1)
                .max(usize::from(suits_stepper(at - from, entries.rules_from(before))));
        }
        reserve_for_rest(
            entries,
            entries.len() - first_entry,
            at - span.start,
            end.saturating_sub(at),
        );
    }
    if at >= span.end { Some(at) } else { stepper.step_until(at, span.end, entries) }
}

/// Whether the ordinary lexer would be the faster on more input like the last `bytes`, whose
/// items had these `rules`. The lanes pay for each byte, and it pays for each surprise.
fn suits_stepper(bytes: usize, rules: &[u16]) -> bool {
    let is_regular = || {
        let (mut followers, mut history, mut surprises) = ([u16::MAX; 256], 0_u8, 0);
        for &rule in &rules[rules.len().saturating_sub(SAMPLE)..] {
            surprises +=
                usize::from(core::mem::replace(&mut followers[usize::from(history)], rule) != rule);
            history = history << 3 ^ rule as u8;
        }
        surprises < SAMPLE / 3
    };
    rules.len() < bytes / SPARSE || rules.len() < bytes / SPARSE_IF_REGULAR && is_regular()
}

/// Grows the array in one go, going by the input so far.
fn reserve_for_rest(entries: &mut Entries, items: usize, bytes_done: usize, bytes_left: usize) {
    if entries.capacity() - entries.len() < bytes_left.min(STRETCH) / 2 {
        let expected = items as u64 * bytes_left as u64 / bytes_done.max(1) as u64;
        // Growing a large array again may copy it, while pages that stay untouched cost nothing.
        let spare = if bytes_left < LARGE {
            expected / 8
        } else {
            (expected / 2).max(bytes_left as u64 / 8)
        };
        entries.expect((expected + spare) as usize + STRETCH / 2);
    }
}
