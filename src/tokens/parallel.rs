//! Splits an input across threads.
//!
//! Each thread guesses that a match starts where its share does. The true items are then followed
//! from the share before until one of them is also the thread's; from there on they must agree.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;
use std::thread;

use super::entries::Entries;
use super::fill::{Filler, MAX_INPUT};
use super::{Part, Storage, Tokens};
use crate::engine::{Lexeme, Lexicon, NoActions, Rules, Scanner};
use crate::error::ErrorKind;
use crate::lexer::Lexer;
use crate::source::Source;
use crate::table::{ModeId, RuleId};

/// A smaller share is done before its thread has started.
const MIN_SHARE: usize = 256 << 10;
const MAX_THREADS: usize = 256;
/// How far to look for a good place to start, and how far to try each.
const SEARCH: usize = 512;
const TRIAL: usize = 1024;

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    /// [`tokenize`](Self::tokenize) on up to `threads` threads, with the same result. 0 means one
    /// for each processor.
    ///
    /// Each thread gets at least 256 KiB. Actions, changes of mode and `eof` rules have to run in
    /// order, so a lexer with any of them stays on the calling thread.
    pub fn tokenize_parallel(&mut self, threads: usize) -> Tokens<'s, T> {
        let (source, from) = (self.source(), self.span().end);
        let len = source.as_ref().len();
        let wanted = if threads == 0 {
            thread::available_parallelism().map_or(1, usize::from)
        } else {
            threads
        };
        let shares = wanted.min(MAX_THREADS).min((len - from) / MIN_SHARE);
        if shares < 2
            || len > MAX_INPUT
            || T::Scanner::HAS_EFFECTS
            || !self.is_at_rest()
            || T::Scanner::TABLES.modes.len() > 1
        {
            return self.tokenize();
        }
        let mut parts = Splitter::<T::Scanner, T::Source> { source, scanner: PhantomData }
            .tokenize(from, shares);
        self.jump_to(len);
        let storage = Storage { entries: parts.remove(0).entries, ..Storage::default() };
        Tokens { source, storage, parts, made: Vec::new() }
    }
}

struct Splitter<'s, C, I: ?Sized> {
    source: &'s I,
    scanner: PhantomData<fn() -> C>,
}

impl<C: Scanner, I: Source + ?Sized> Splitter<'_, C, I> {
    fn tokenize(&self, from: usize, shares: usize) -> Vec<Part> {
        let share = (self.source.as_ref().len() - from) / shares;
        let start = |index: usize| from + index * share;
        let end = |index: usize| if index + 1 == shares { usize::MAX } else { start(index + 1) };
        let lex_share = |index: usize| {
            self.lex(
                if index == 0 { from } else { self.guess_start(start(index)) },
                end(index),
                Entries::default(),
            )
        };
        let (first, guessed) = thread::scope(|scope| {
            let workers: Vec<_> = (1..shares)
                .map(|index| thread::Builder::new().spawn_scoped(scope, move || lex_share(index)))
                .collect();
            let first = lex_share(0);
            // The share of a thread that could not start counts as a wrong guess.
            (first, workers.into_iter().map(|worker| worker.ok()?.join().ok()).collect::<Vec<_>>())
        });

        let mut parts = Vec::new();
        let (mut part, mut at) =
            (Part { first_index: 0, misguessed: 0, entries: first.0 }, first.1);
        for (index, guess) in (1..).zip(guessed) {
            let (entries, guess_end) = guess.unwrap_or_default();
            let mut reach = TRIAL;
            // A match that ends where a guessed item does is followed by the same items.
            let agreed = loop {
                if let Some(last) = entries.find_end(at) {
                    break Some(last + 1);
                } else if at >= end(index) {
                    break None;
                }
                (part.entries, at) =
                    self.lex(at, at.saturating_add(reach).min(end(index)), part.entries);
                reach = reach.saturating_mul(2);
            };
            if let Some(misguessed) = agreed {
                let next = Part {
                    first_index: part.first_index + part.entries().len(),
                    misguessed,
                    entries,
                };
                parts.push(core::mem::replace(&mut part, next));
                at = guess_end;
            }
        }
        parts.push(part);
        parts.iter_mut().for_each(|part| part.entries.shrink_to_fit());
        parts
    }

    /// Adds the items from `from` until one ends at or after `until`. Returns where the last
    /// ends, or `usize::MAX` if the input did.
    fn lex(&self, from: usize, until: usize, entries: Entries) -> (Entries, usize) {
        let mut lexer = Lexer::<Bare<C, I>>::new(self.source, ());
        lexer.jump_to(from);
        let mut storage = Storage { entries, ..Storage::default() };
        let end = Filler { lexer: &mut lexer, made: Vec::new() }.fill(until, &mut storage);
        (storage.entries, end.unwrap_or(usize::MAX))
    }

    /// The offset near `near` that is followed by the fewest errors. A start inside a string
    /// would take every later string for the text between two.
    fn guess_start(&self, near: usize) -> usize {
        let bytes = self.source.as_ref();
        let boundary = |from: usize| {
            (from..bytes.len()).find(|&at| self.source.is_boundary(at)).unwrap_or(bytes.len())
        };
        let line = bytes[near..near + SEARCH]
            .iter()
            .position(|&byte| byte == b'\n')
            .map(|at| near + at + 1);
        let trial =
            Splitter { source: self.source.part(0..boundary(near + SEARCH + TRIAL)), ..*self };
        let mut best = (usize::MAX, boundary(near));
        for start in line.into_iter().chain((near..near + SEARCH).step_by(8).map(boundary)) {
            let (entries, _) = trial.lex(start, start + TRIAL / 2, Entries::default());
            let errors =
                entries.iter_from(0).filter(|entry| entry.rule.unmatched_mode().is_some()).count();
            best = if errors < best.0 { (errors, start) } else { best };
            if errors == 0 {
                break;
            }
        }
        best.1
    }
}

/// A lexer's scanner without its token type, which then need not cross threads.
struct Bare<C, I: ?Sized>(PhantomData<(C, I)>);

impl<'s, C: Scanner, I: Source + ?Sized> Lexicon<'s> for Bare<C, I> {
    type Source = I;
    type Mode = ();
    type Error = Infallible;
    type Owned = ();
    type Borrowing<'b> = Self;
    type Scanner = C;
    type Actions = NoActions;

    fn build(_: RuleId, _: Lexeme<'s, I>) -> Result<Self, ErrorKind> {
        Ok(Bare(PhantomData))
    }

    fn mode(_: ModeId) {}

    fn mode_id((): ()) -> ModeId {
        ModeId::MAIN
    }
}

impl<C: Scanner, I: Source + ?Sized> Rules<'_> for Bare<C, I> {}
