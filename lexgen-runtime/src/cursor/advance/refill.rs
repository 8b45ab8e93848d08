//! Finds a cursor's next matches when its tape has no guess left: a chunk of guesses from the lanes, or else
//! one match from the scanner. `advance/mod.rs` and `advance/settle.rs` call it.
//!
//! The scanner never runs ahead of the cursor. In lexers for data it has all the input, and there the processor
//! overlaps the scanner's waiting with the parser's work.

use alloc::boxed::Box;

use crate::cursor::{Cursor, TapeEntry};
use crate::engine::next_past_trivia;
use crate::feed::{Feed, Turn, suits_lanes};
use crate::lanes::Chunk;
use crate::lexicon::Lexicon;
use crate::table::{Match, ModeId, RuleId};

/// The most guesses in one refill. This many stay in the first-level cache, and cutting them off costs a
/// constant.
const MAX_GUESSES: usize = 256;
/// How many guesses the first refill after a cut takes. Each later one takes twice as many.
const MIN_GUESSES: usize = 8;

/// A cursor's feed, and how much to take from it at a time.
pub(in crate::cursor) struct Guesser {
    pub feed: Feed,
    /// How many guesses the next refill takes at most.
    max_guesses: usize,
}

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// The match after the settled items, which end at `offset`. Nothing may be pending in the engine. If the
    /// tape has guesses after this call, the match is the first of them.
    #[inline(never)]
    pub(in crate::cursor) fn refill(&mut self, offset: usize) -> Match {
        let (input, mode) = (self.source.as_ref(), self.engine.mode());
        let undecided = self.tape.cut_at(self.tape.settled());
        if suits_lanes::<T::Scanner>() && offset >= self.turn_ends && offset < input.len() {
            self.count_toward_sweep(self.guesser.as_ref().map_or(0, |guesser| guesser.max_guesses));
            let new = || Box::new(Guesser { feed: Feed::new(true), max_guesses: MAX_GUESSES });
            let Guesser { feed, max_guesses } = &mut **self.guesser.get_or_insert_with(new);
            feed.go_back(undecided);
            if let Turn::Scanner { until } = feed.turn::<T::Scanner>(input, 0, offset, mode) {
                self.turn_ends = until.min(input.len());
                return self.ask_scanner(offset, mode);
            }
            let Chunk { base, starts, ends, rules, .. } = feed.take_chunk(*max_guesses);
            let found = |((&start, &end), &rule): ((&u16, &u16), &u16)| {
                Match::new(RuleId(rule), base + usize::from(start), base + usize::from(end))
            };
            self.tape.entries.reserve(*max_guesses);
            self.tape
                .entries
                .extend(starts.iter().zip(ends).zip(rules).map(found).map(TapeEntry::of));
            *max_guesses = MAX_GUESSES.min(2 * *max_guesses);
            return self.tape.entries[self.tape.settled()].found();
        }
        self.ask_scanner(offset, mode)
    }

    /// Reports that the last `count` guesses were cut off. The feed counts a miss, and the next refill is
    /// short.
    #[inline]
    pub(in crate::cursor) fn guess_less(&mut self, count: usize) {
        if let Some(guesser) = self.guesser.as_mut().filter(|_| count > 0) {
            guesser.max_guesses = MIN_GUESSES;
            guesser.feed.go_back(count);
            guesser.feed.count_miss();
        }
    }

    /// The scanner's next match from `offset`, past plain trivia. It is undecided if the scanner may not be
    /// asked.
    #[inline(always)]
    pub(in crate::cursor) fn ask_scanner(&self, offset: usize, mode: ModeId) -> Match {
        if self.may_scan(offset) {
            next_past_trivia::<T::Scanner>(self.source.as_ref(), offset, mode)
        } else {
            Match::empty(RuleId::UNDECIDED, offset)
        }
    }

    #[inline(always)]
    pub(in crate::cursor) fn may_scan(&self, offset: usize) -> bool {
        self.engine.may_scan() && offset >= self.trail.frontier
    }
}
