//! Splits a lexeme into captures where the generator could not tell the cut from lengths or a run of bytes.
//! Generated code has one [`SplitDfa`] for that.
//!
//! To cut `part rest`, the DFA of `part` runs over the stretch. Wherever it accepts, a *thread*
//! starts in the DFA of `rest` and carries that offset. Two threads in one state have the same
//! future, so only the later cut is kept, and there are never more threads than states. At the end,
//! the latest cut of an accepting thread is the POSIX one. That is one pass, and no heap.

use super::{StateId, Tables};
use crate::format::code;
use crate::inline_list::{Element, InlineList, List, sort_by_key};
use crate::source::char_len;
use crate::steps;

/// Where a capture starts and ends in its lexeme, if it takes part.
pub type Captured = Option<(usize, usize)>;

/// The DFA of the patterns that are matched again to split a lexeme.
pub struct SplitDfa(Tables);

#[derive(Clone, Copy)]
struct Thread {
    state: StateId,
    cut: usize,
}

impl Element for Thread {
    const FILLER: Self = Thread { state: StateId::DEAD, cut: 0 };
}

impl SplitDfa {
    /// The arguments are the fields of [`Tables`] with the same names.
    pub const fn new(
        is_text: bool,
        classes: &'static [u8; 256],
        rows: &'static [u8],
        edges: &'static [u8],
        accepts: &'static [u8],
    ) -> SplitDfa {
        SplitDfa(Tables { is_text, classes, rows, edges, accepts, ..Tables::EMPTY })
    }

    /// Whether `lexeme[start..end]` matches the pattern whose start state is `part`.
    #[inline]
    pub fn matches(&self, part: StateId, lexeme: &[u8], start: usize, end: usize) -> bool {
        let stretch = lexeme.get(start..end).unwrap_or_default();
        let live = |state, &byte| Some(self.0.step(state, byte)).filter(|&to| to != StateId::DEAD);
        stretch.iter().try_fold(part, live).is_some_and(|state| self.accepts(state))
    }

    /// The length of the longest prefix of `lexeme` that matches the pattern whose start state is `part`.
    #[inline]
    pub fn longest(&self, mut part: StateId, lexeme: &[u8]) -> usize {
        let mut longest = 0;
        for (index, &byte) in lexeme.iter().enumerate() {
            part = self.0.step(part, byte);
            if part == StateId::DEAD {
                break;
            } else if self.accepts(part) {
                longest = index + 1;
            }
        }
        longest
    }

    /// The last offset in `start..=end` with a match of `part` before it and of `rest` after it.
    /// `rest` has `STATES` states between characters.
    pub fn cut<const STATES: usize>(
        &self,
        part: StateId,
        rest: StateId,
        lexeme: &[u8],
        start: usize,
        end: usize,
    ) -> usize {
        let stretch = lexeme.get(start..end).unwrap_or_default();
        start + self.search(part, rest, stretch, &mut InlineList::<Thread, STATES>::default())
    }

    #[inline]
    fn search(
        &self,
        mut part: StateId,
        rest: StateId,
        stretch: &[u8],
        threads: &mut List<Thread>,
    ) -> usize {
        let mut at = 0;
        loop {
            if self.accepts(part) {
                match threads.as_mut_slice().iter_mut().find(|thread| thread.state == rest) {
                    Some(thread) => thread.cut = at,
                    None => _ = threads.push(Thread { state: rest, cut: at }),
                }
            }
            // The stretch matches, so a thread that is alone with none to come is the right one.
            if let (StateId::DEAD, [only]) = (part, threads.as_slice()) {
                return only.cut;
            }
            let Some(&lead) = stretch.get(at) else { break };
            let end = stretch.len().min(at + if self.0.is_text { char_len(lead) } else { 1 });
            part = self.0.run(part, &stretch[at..end]);
            self.advance(threads, &stretch[at..end]);
            at = end;
        }
        let accepting = threads.as_slice().iter().filter(|thread| self.accepts(thread.state));
        accepting.map(|thread| thread.cut).max().unwrap_or(0)
    }

    /// Moves every thread over `char`, and keeps the latest cut for each live state.
    #[inline]
    fn advance(&self, threads: &mut List<Thread>, char: &[u8]) {
        let all = threads.as_mut_slice();
        all.iter_mut().for_each(|thread| thread.state = self.0.run(thread.state, char));
        if all.len() > 1 {
            steps::count(all.len() * all.len().ilog2() as usize);
            sort_by_key(all, |thread| (thread.state.0, !thread.cut));
        }
        threads.keep(|last_kept, thread| {
            thread.state != last_kept.map_or(StateId::DEAD, |last| last.state)
        });
    }

    fn accepts(&self, state: StateId) -> bool {
        self.0.accept_code(state) != code::NOTHING
    }
}

/// The first offset in `start..end` whose byte is not in the run, or else `end`.
#[inline(always)]
pub fn cut_after_run(
    lexeme: &[u8],
    mut start: usize,
    end: usize,
    is_in_run: impl Fn(u8) -> bool,
) -> usize {
    while start < end && lexeme.get(start).is_some_and(|&byte| is_in_run(byte)) {
        steps::count(1);
        start += 1;
    }
    start
}
