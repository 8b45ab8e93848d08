//! What lies between two items, in a lexer with trivia.
//!
//! The lanes and the scanner pass over plain trivia as over skips, and leave no trace. Whoever asks has
//! that stretch scanned again, so a parser that never asks pays nothing. A match that cannot be found
//! again so, because it has effects or needed the table, is noted here as a *piece*.
//!
//! A long row of matches that only needed the table becomes one piece, a *run*. It keeps the failed paths
//! that the engine knew at its start, so lexing it again costs what the first time did.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::engine::ParkedPath;
use crate::table::ModeId;

/// A run starts after this many plain pieces in a row.
const MAX_PLAIN: usize = 8;

#[derive(Clone)]
pub(in crate::cursor) struct LogEntry {
    /// That of the item after the gap.
    pub number: i64,
    /// That of the plain matches before it.
    pub mode: ModeId,
    pub start: usize,
    pub end: usize,
    /// The index of its variant. A skip has none.
    pub variant: Option<u32>,
    pub reason: LogReason,
}

#[derive(Clone)]
pub(in crate::cursor) enum LogReason {
    /// One match without effects, or some skips.
    Plain,
    Effects,
    Emitted,
    Run(Box<[ParkedPath]>),
}

/// In order.
#[derive(Default)]
pub(in crate::cursor) struct TriviaLog(Vec<LogEntry>);

impl TriviaLog {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Unless `keeps_older`, the earlier gaps go.
    #[inline]
    pub fn add(&mut self, logged: LogEntry, keeps_older: bool) {
        if !keeps_older && self.0.first().is_some_and(|first| first.number < logged.number) {
            self.forget_before(logged.number);
        }
        let is_skip =
            |it: &LogEntry| it.variant.is_none() && !matches!(it.reason, LogReason::Run(_));
        match (self.0.last_mut().filter(|last| last.number == logged.number), &logged.reason) {
            (Some(LogEntry { reason: LogReason::Run(_), end, .. }), LogReason::Plain) => {
                *end = logged.end
            }
            // A long row of skips takes no memory. An action may have gone back into the last.
            (Some(last), _) if is_skip(last) && is_skip(&logged) && logged.start <= last.end => {
                last.end = logged.end;
            }
            _ => self.0.push(logged),
        }
    }

    /// Starts a run after the last piece, if there are enough plain ones. `paths` are the engine's.
    #[inline]
    pub fn start_run(&mut self, paths: impl Iterator<Item = ParkedPath>) {
        let Some(row @ [.., last]) = self.0.last_chunk::<MAX_PLAIN>() else { return };
        if row.iter().all(|it| matches!(it.reason, LogReason::Plain) && it.number == last.number) {
            let reason = LogReason::Run(paths.collect());
            self.0.push(LogEntry { start: last.end, variant: None, reason, ..*last });
        }
    }

    /// Whether all are in earlier gaps than the one before the item with this number.
    #[inline(always)]
    pub fn end_before(&self, number: i64) -> bool {
        self.0.last().is_none_or(|last| last.number < number)
    }

    /// Those before the item with this number.
    #[inline]
    pub fn before(&self, number: i64) -> &[LogEntry] {
        &self.0[self.first_of(number)..self.first_of(number + 1)]
    }

    /// A copy of those before the items `first..=last`, and of the emitted tokens right after the last.
    #[inline]
    pub fn part(&self, first: i64, last: i64) -> TriviaLog {
        TriviaLog(self.0[self.first_of(first)..self.end_of(last, true)].to_vec())
    }

    /// Drops those after the item `last`, but with `keeps_emitted` not the emitted tokens right after it.
    #[inline]
    pub fn cut_after(&mut self, last: i64, keeps_emitted: bool) {
        self.0.truncate(self.end_of(last, keeps_emitted));
    }

    #[inline]
    fn end_of(&self, last: i64, with_emitted: bool) -> usize {
        let emitted = self
            .before(last + 1)
            .iter()
            .take_while(|it| with_emitted && matches!(it.reason, LogReason::Emitted));
        self.first_of(last + 1) + emitted.count()
    }

    /// Makes the pieces after the item `last` empty, at `offset`.
    #[inline]
    pub fn move_after(&mut self, last: i64, offset: usize) {
        let first = self.first_of(last + 1);
        self.0[first..].iter_mut().for_each(|it| (it.start, it.end) = (offset, offset));
    }

    #[inline]
    pub fn forget_before(&mut self, number: i64) {
        self.0.drain(..self.first_of(number));
    }

    #[inline]
    fn first_of(&self, number: i64) -> usize {
        self.0.partition_point(|logged| logged.number < number)
    }
}
