//! Splits an input across threads.
//!
//! Threads take shares as they come free, and guess that a match starts where each share does. The
//! true items are then followed from the share before until one of them is also a guessed one; from
//! there on they must agree.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::sync::atomic::{AtomicUsize, Ordering};
use std::sync::OnceLock;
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
/// The least share, as a fraction of what each thread would get in an even split.
const LEAST_FRACTION: usize = 12;
const MAX_THREADS: usize = 256;
/// How far to look for a good place to start, and how far to try each.
const SEARCH: usize = 512;
const TRIAL: usize = 1024;

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    /// [`tokenize`](Self::tokenize) on up to `threads` threads, with the same result. 0 means one
    /// for each processor.
    ///
    /// There is at most one thread for each 256 KiB. Actions, changes of mode and `eof` rules have
    /// to run in order, so a lexer with any of them stays on the calling thread, as does one that
    /// is not in `Main`.
    pub fn tokenize_parallel(&mut self, threads: usize) -> Tokens<'s, T> {
        let (source, from) = (self.source(), self.span().end);
        let len = source.as_ref().len();
        let wanted = if threads == 0 {
            thread::available_parallelism().map_or(1, usize::from)
        } else {
            threads
        };
        let threads = wanted.min(MAX_THREADS).min((len - from) / MIN_SHARE);
        if threads < 2 || len > MAX_INPUT || T::Scanner::HAS_EFFECTS || !self.is_at_rest() {
            return self.tokenize();
        }
        let mut parts = Splitter::<T::Scanner, T::Source> { source, scanner: PhantomData }
            .tokenize(from, threads);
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
    fn tokenize(&self, from: usize, threads: usize) -> Vec<Part> {
        let starts = share_starts(from, self.source.as_ref().len(), threads);
        let end = |index: usize| starts.get(index + 1).copied().unwrap_or(usize::MAX);
        let results: Vec<OnceLock<_>> = starts.iter().map(|_| OnceLock::new()).collect();
        let taken = AtomicUsize::new(0);
        let work = || {
            let indexes = core::iter::repeat_with(|| taken.fetch_add(1, Ordering::Relaxed));
            for index in indexes.take_while(|&index| index < starts.len()) {
                let start = if index == 0 { from } else { self.guess_start(starts[index]) };
                results[index].get_or_init(|| self.lex(start, end(index), Entries::default()));
            }
        };
        thread::scope(|scope| {
            // If a thread cannot start, the others take its shares.
            (1..threads).for_each(|_| _ = thread::Builder::new().spawn_scoped(scope, work));
            work();
        });

        let mut results = results.into_iter().filter_map(OnceLock::into_inner);
        let (entries, mut at) = results.next().unwrap_or_default();
        let (mut parts, mut part) = (Vec::new(), Part { first_index: 0, misguessed: 0, entries });
        for (index, (entries, guess_end)) in (1..).zip(results) {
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

/// Large shares first, which get huge pages, and small ones last, so that the threads finish
/// together even if one is slower.
fn share_starts(from: usize, len: usize, threads: usize) -> Vec<usize> {
    let least = MIN_SHARE.max((len - from) / threads / LEAST_FRACTION);
    let next = |&start: &usize| {
        Some(start + least.max((len - start) / (threads + 1)))
            .filter(|&next| len.saturating_sub(next) >= least)
    };
    core::iter::successors(Some(from), next).collect()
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
