//! The *trivia log*: the matches between two items that a cursor could not find again. Each `Tape` has one.
//! `Cursor::log_trivia` writes it in a lexer with trivia, and `Cursor::trivia` reads it.
//!
//! A *gap* is the stretch between two items. The lanes and the scanner pass over plain trivia as over skips,
//! and leave no trace. `Cursor::trivia` scans the gap again, so a parser that never asks pays nothing. A match
//! that cannot be found again that way, because it has effects or needed the table, gets a [`LogEntry`].
//!
//! A long row of matches that only needed the table becomes one entry, a *run*. A run keeps the failed paths
//! that the engine knew at its start, so lexing it again costs what the first time did.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::engine::ParkedPath;
use crate::table::ModeId;

/// A run starts after this many `Plain` log entries in a row.
const MAX_PLAIN: usize = 8;

/// A match in a gap, or a row of such matches.
#[derive(Clone)]
pub(in crate::cursor) struct LogEntry {
    /// The number of the item after the gap.
    pub number: i64,
    /// The mode in which the unlogged matches just before this entry were found, and in which a run is lexed.
    pub mode: ModeId,
    pub start: usize,
    pub end: usize,
    /// The index of the trivia's variant, or `None` for a skip or a run.
    pub variant: Option<u32>,
    pub reason: LogReason,
}

/// Why a stretch of a gap is in the log.
#[derive(Clone)]
pub(in crate::cursor) enum LogReason {
    /// One match without effects, or some skips.
    Plain,
    /// A match with effects or in a hold, or a place where the parser steered.
    Effects,
    /// A trivia token that an action emitted.
    Emitted,
    /// A long row of matches without effects, and the engine's paths at its start.
    Run(Box<[ParkedPath]>),
}

/// The log entries of one tape, in the order of the input.
#[derive(Default)]
pub(in crate::cursor) struct TriviaLog(Vec<LogEntry>);

impl TriviaLog {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Appends an entry, or merges it into the last. Unless `keeps_older`, the entries of earlier gaps are
    /// dropped.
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
            // A long row of skips takes no memory. An action may have gone back into the last skip.
            (Some(last), _) if is_skip(last) && is_skip(&logged) && logged.start <= last.end => {
                last.end = logged.end;
            }
            _ => self.0.push(logged),
        }
    }

    /// Starts a run after the last entry, if its gap ends in enough `Plain` ones. `paths` are the engine's.
    #[inline]
    pub fn start_run(&mut self, paths: impl Iterator<Item = ParkedPath>) {
        let Some(row @ [.., last]) = self.0.last_chunk::<MAX_PLAIN>() else { return };
        if row.iter().all(|it| matches!(it.reason, LogReason::Plain) && it.number == last.number) {
            let reason = LogReason::Run(paths.collect());
            self.0.push(LogEntry { start: last.end, variant: None, reason, ..*last });
        }
    }

    /// Whether the log has no entry in the gap before the item `number`, nor in a later gap.
    #[inline(always)]
    pub fn ends_before(&self, number: i64) -> bool {
        self.0.last().is_none_or(|last| last.number < number)
    }

    /// The entries in the gap before the item `number`.
    #[inline]
    pub fn before(&self, number: i64) -> &[LogEntry] {
        &self.0[self.first_of(number)..self.first_of(number + 1)]
    }

    /// A copy of the entries in the gaps before the items `first..=last`, and of the emitted trivia right after
    /// the item `last`.
    #[inline]
    pub fn part(&self, first: i64, last: i64) -> TriviaLog {
        TriviaLog(self.0[self.first_of(first)..self.end_of(last, true)].to_vec())
    }

    /// Drops the entries after the item `last`. With `keeps_emitted`, the emitted trivia right after it stays.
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

    /// Makes the entries after the item `last` empty, at `offset`.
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
