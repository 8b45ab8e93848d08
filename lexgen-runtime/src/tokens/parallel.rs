//! `Lexer::tokenize_parallel`, which splits an input into *shares* for several threads.
//!
//! Threads take shares as they come free, and guess that a match starts where each share does. They
//! then take turns, in the order of the shares, with the one lexer that does not guess. It goes on
//! until one of its items ends where a guessed one does; from there on they must agree.
//!
//! A guess sees little more than its share, so all guesses together read the input about once, and
//! so does the true lexer, which keeps its doomed paths throughout. A thread drops what it guessed
//! wrong before it takes another share, so at most one share for each thread is in memory in vain.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

use super::entries::Entries;
use super::fill::{Filler, MAX_INPUT};
use super::shares::Shares;
use super::stored::Stored;
use super::{Storage, Tokens};
use crate::action::Rules;
use crate::lexer::Lexer;
use crate::lexicon::{Lexicon, NoActions, Scanner};
use crate::source::Source;
use crate::steps;
use crate::table::{Ending, ModeId, RuleId};

/// The smallest share, in bytes. A smaller one would be done before its thread had started.
const MIN_SHARE: usize = 256 << 10;
const MAX_SHARE: usize = 2 << 20;
/// With this many shares for each, the threads finish together and wrong guesses are small beside the input.
const SHARES_PER_THREAD: usize = 24;
const MAX_THREADS: usize = 256;
/// How many bytes `guess_start` searches for a good place to start.
const SEARCH: usize = 512;
/// How many bytes are lexed to try one such place.
const TRIAL: usize = 384;
/// How often a thread looks whether its turn has come before it sleeps. Waking takes longer.
const SPINS: usize = 2000;

impl<'s, T: Rules<'s, S>, S> Lexer<'s, T, S> {
    /// [`tokenize`](Self::tokenize) on up to `threads` threads, with the same result. 0 means one
    /// for each processor.
    ///
    /// There is at most one thread for each 256 KiB. Actions, changes of mode and `eof` rules have
    /// to run in order, so a lexer with any of them stays on the calling thread.
    ///
    /// All threads together do at most about twice the work of `tokenize`. A thread may lex up to 2 MiB
    /// in vain, as inside a long comment, and drops that before it takes more.
    pub fn tokenize_parallel(&mut self, threads: usize) -> Tokens<'s, T> {
        let (source, from) = (self.source(), self.span().end);
        let len = source.as_ref().len();
        let wanted = if threads == 0 {
            thread::available_parallelism().map_or(1, usize::from)
        } else {
            threads
        };
        let threads = wanted.min(MAX_THREADS).min((len - from) / MIN_SHARE);
        if threads < 2 || len > MAX_INPUT || T::Scanner::HAS_EFFECTS || self.peeked.is_peeked {
            return self.tokenize();
        }
        let parts = Splitter::<T::Scanner, _>::new(source, from, self.engine.mode(), threads).run();
        self.jump_to(len);
        Tokens { source, storage: Storage::default(), parts, stored: Stored::new() }
    }
}

/// What the threads of one `tokenize_parallel` share.
struct Splitter<'s, C: Scanner, I: Source + ?Sized> {
    source: &'s I,
    from: usize,
    mode: ModeId,
    threads: usize,
    share_len: usize,
    shares: usize,
    taken: AtomicUsize,
    /// The share whose turn it is. It changes only while `truth` is locked.
    turn: AtomicUsize,
    turn_passed: Condvar,
    truth: Mutex<Truth<'s, C, I>>,
}

/// The one lexer that does not guess, and the entries that it has confirmed.
struct Truth<'s, C: Scanner, I: Source + ?Sized> {
    /// This lexer stands after the last item in `parts`.
    lexer: Lexer<'s, Bare<C, I>>,
    parts: Shares,
}

/// The memory of one thread.
#[derive(Default)]
struct Worker {
    index: usize,
    entries: Entries,
    spare: Entries,
}

impl<'s, C: Scanner, I: Source + ?Sized> Splitter<'s, C, I> {
    fn new(source: &'s I, from: usize, mode: ModeId, threads: usize) -> Self {
        let bytes = source.as_ref().len() - from;
        let share_len = (bytes / threads / SHARES_PER_THREAD).clamp(MIN_SHARE, MAX_SHARE);
        let shares = (bytes / share_len).max(1);
        let truth = Truth { lexer: lexer_at(source, from, mode), parts: Shares::default() };
        Splitter {
            source,
            from,
            mode,
            threads,
            share_len: bytes.div_ceil(shares),
            shares,
            taken: AtomicUsize::new(0),
            turn: AtomicUsize::new(0),
            turn_passed: Condvar::new(),
            truth: Mutex::new(truth),
        }
    }

    fn run(self) -> Shares {
        let arrays = thread::scope(|scope| {
            let spawn = |index: usize| {
                let (splitter, builder) = (&self, thread::Builder::new());
                builder.spawn_scoped(scope, move || steps::uncounted(|| splitter.work(index))).ok()
            };
            // If a thread cannot start, the others take its shares.
            let others: Vec<_> = (1..self.threads).map_while(spawn).collect();
            let mut arrays = alloc::vec![self.work(0)];
            for other in others {
                let (array, steps) =
                    other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                steps::count(steps);
                arrays.push(array);
            }
            arrays
        });
        let mut parts = self.truth.into_inner().unwrap_or_else(PoisonError::into_inner).parts;
        parts.arrays = arrays;
        parts
    }

    fn work(&self, index: usize) -> Entries {
        let mut worker = Worker { index, ..Worker::default() };
        let len = self.source.as_ref().len();
        loop {
            let share = self.taken.fetch_add(1, Ordering::Relaxed);
            if share >= self.shares {
                worker.entries.shrink_to_fit();
                return worker.entries;
            }
            let start = self.from + share * self.share_len;
            let (span, first) = (start..len.min(start + self.share_len), worker.entries.len());
            let start = if share == 0 { start } else { self.guess_start(start, &mut worker) };
            self.guess(start..span.end, &mut worker);
            self.in_turn(share, |truth| truth.verify(start..span.end, first, &mut worker));
            // Growing a large array again may copy it, while pages that stay untouched cost nothing.
            let kept = worker.entries.len() - first;
            if worker.entries.capacity() - worker.entries.len() < 2 * kept {
                worker
                    .entries
                    .reserve_estimate(2 * kept * (self.shares - share).div_ceil(self.threads));
            }
        }
    }

    /// Adds the items that follow if a match starts at the start of `span`, as far as the span shows.
    fn guess(&self, span: Range<usize>, worker: &mut Worker) {
        let (end, first) = (self.boundary_from(span.end), worker.entries.len());
        let mut lexer = lexer_at::<C, I>(self.source.part(0..end), span.start, self.mode);
        fill(&mut lexer, Ending::Unknown, end, &mut worker.entries);
        let is_certain = |span: &[u32; 2]| end - span[1] as usize >= C::TABLES.margin;
        let certain = worker.entries.since(first).spans.partition_point(is_certain);
        worker.entries.truncate(first + certain);
    }

    /// Waits until it is the turn of `share`, and then runs `work` with the true lexer.
    fn in_turn(&self, share: usize, work: impl FnOnce(&mut Truth<'s, C, I>)) {
        let is_early = || self.turn.load(Ordering::Relaxed) != share;
        (0..SPINS).take_while(|_| is_early()).for_each(|_| core::hint::spin_loop());
        let truth = self.truth.lock().unwrap_or_else(PoisonError::into_inner);
        let waited = self.turn_passed.wait_while(truth, |_| is_early());
        let mut truth = waited.unwrap_or_else(PoisonError::into_inner);
        self.turn.store(share + 1, Ordering::Relaxed);
        self.turn_passed.notify_all();
        work(&mut truth);
    }

    /// Picks an offset at or soon after `near` that is followed by the fewest errors. A start inside a string would
    /// take every later string for the text between two.
    fn guess_start(&self, near: usize, worker: &mut Worker) -> usize {
        let line = self.source.as_ref()[near..near + SEARCH].iter().position(|&byte| byte == b'\n');
        let others = (near..near + SEARCH).step_by(8).map(|at| self.boundary_from(at));
        let mut best = (usize::MAX, self.boundary_from(near));
        for start in line.map(|at| near + at + 1).into_iter().chain(others) {
            let first = worker.entries.len();
            self.guess(start..start + TRIAL, worker);
            let is_error = |&&rule: &&u16| RuleId(rule).unmatched_mode().is_some();
            best = best
                .min((worker.entries.since(first).rules.iter().filter(is_error).count(), start));
            worker.entries.truncate(first);
            if best.0 == 0 {
                break;
            }
        }
        best.1
    }

    fn boundary_from(&self, offset: usize) -> usize {
        let len = self.source.as_ref().len();
        (offset..len).find(|&at| self.source.is_boundary(at)).unwrap_or(len)
    }
}

impl<C: Scanner, I: Source + ?Sized> Truth<'_, C, I> {
    /// Checks the worker's entries from `first` on, which were guessed for `span`. Keeps the right ones, and lexes
    /// the rest of `span` itself.
    fn verify(&mut self, span: Range<usize>, first: usize, worker: &mut Worker) {
        let Worker { index, entries, spare } = worker;
        let (guessed, mut reach) = (entries.since(first), TRIAL);
        spare.truncate(0);
        let wrong = loop {
            let at = self.lexer.span().end;
            let agreed = guessed.spans.binary_search_by_key(&at, |span| span[1] as usize);
            if let Some(wrong) =
                agreed.ok().map(|last| last + 1).or((at == span.start).then_some(0))
            {
                self.lexer.jump_to(guessed.spans.last().map_or(at, |span| span[1] as usize));
                break wrong;
            } else if at >= span.end {
                break guessed.spans.len();
            }
            fill(&mut self.lexer, Ending::EndOfInput, span.end.min(at + reach), spare);
            reach = reach.saturating_mul(2);
        };
        // Moving the right entries costs more than a few wrong ones take.
        let is_worth_removing = wrong > guessed.spans.len() / 16;
        if is_worth_removing {
            entries.remove(first..first + wrong);
        }
        let right = if is_worth_removing { first } else { first + wrong }..entries.len();
        entries.extend(spare.since(0));
        self.parts.push(*index, right.end..entries.len());
        self.parts.push(*index, right);
        let before = entries.len();
        fill(&mut self.lexer, Ending::EndOfInput, span.end, entries);
        self.parts.push(*index, before..entries.len());
    }
}

fn lexer_at<C: Scanner, I: Source + ?Sized>(
    source: &I,
    offset: usize,
    mode: ModeId,
) -> Lexer<'_, Bare<C, I>> {
    let mut lexer = Lexer::new(source, ());
    lexer.jump_to(offset);
    lexer.engine.mode_state.modes.current.mode = mode;
    lexer
}

fn fill<C: Scanner, I: Source + ?Sized>(
    lexer: &mut Lexer<'_, Bare<C, I>>,
    ending: Ending,
    until: usize,
    entries: &mut Entries,
) {
    Filler { lexer, ending, entries, stored: &mut Stored::new() }.fill(until);
}

/// A lexer's scanner without its token type, which then need not cross threads.
struct Bare<C, I: ?Sized>(PhantomData<fn() -> (C, *const I)>);

impl<'s, C: Scanner, I: Source + ?Sized> Lexicon<'s> for Bare<C, I> {
    type Source = I;
    type Mode = ();
    type Error = Infallible;
    type Owned = ();
    type Borrowing<'b> = Self;
    type Scanner = C;
    type Actions = NoActions;

    fn mode(_: ModeId) {}

    fn mode_id((): ()) -> ModeId {
        ModeId::MAIN
    }
}

impl<C: Scanner, I: Source + ?Sized> Rules<'_> for Bare<C, I> {}
