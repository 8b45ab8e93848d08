//! Finds the next matches: a chunk of guesses from the lanes, or else one from the scanner.
//!
//! The scanner never runs ahead. It has the input of lexers for data, and there the
//! processor overlaps its waiting with the parser's work.

use alloc::boxed::Box;

use crate::cursor::{Cursor, TapeEntry};
use crate::engine::next_past_trivia;
use crate::feed::{Feed, Turn, suits_lanes};
use crate::lanes::Chunk;
use crate::lexicon::Lexicon;
use crate::table::{Match, ModeId, RuleId};

/// This many guesses stay in the first cache, and cutting them off costs a constant.
const MAX_REACH: usize = 256;
/// After a cut, guesses reach this far, and then twice as far each time.
const MIN_REACH: usize = 8;

pub(in crate::cursor) struct Guesser {
    pub feed: Feed,
    /// How many guesses the next refill takes at most.
    reach: usize,
}

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// The match after the settled items, which end at `offset`, while nothing is pending. If the
    /// tape has guesses after this call, it is the first.
    #[inline(never)]
    pub(in crate::cursor) fn refill(&mut self, offset: usize) -> Match {
        let (input, mode) = (self.source.as_ref(), self.engine.mode());
        let undecided = self.tape.cut_at(self.tape.settled());
        if suits_lanes::<T::Scanner>() && offset >= self.turn_ends && offset < input.len() {
            self.age(self.guesser.as_ref().map_or(0, |guesser| guesser.reach));
            let new = || Box::new(Guesser { feed: Feed::new(true), reach: MAX_REACH });
            let Guesser { feed, reach } = &mut **self.guesser.get_or_insert_with(new);
            feed.go_back(undecided);
            if let Turn::Scanner { until } = feed.turn::<T::Scanner>(input, 0, offset, mode) {
                self.turn_ends = until.min(input.len());
                return self.ask_scanner(offset, mode);
            }
            let Chunk { base, starts, ends, rules, .. } = feed.take_chunk(*reach);
            let found = |((&start, &end), &rule): ((&u16, &u16), &u16)| {
                Match::new(RuleId(rule), base + usize::from(start), base + usize::from(end))
            };
            self.tape.entries.reserve(*reach);
            self.tape
                .entries
                .extend(starts.iter().zip(ends).zip(rules).map(found).map(TapeEntry::of));
            *reach = MAX_REACH.min(2 * *reach);
            return self.tape.entries[self.tape.settled()].found();
        }
        self.ask_scanner(offset, mode)
    }

    /// The last `count` guesses were wrong.
    #[inline]
    pub(in crate::cursor) fn guess_less(&mut self, count: usize) {
        if let Some(guesser) = self.guesser.as_mut().filter(|_| count > 0) {
            guesser.reach = MIN_REACH;
            guesser.feed.go_back(count);
            guesser.feed.count_miss();
        }
    }

    /// What the scanner says from `offset` on, if it may be asked.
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
