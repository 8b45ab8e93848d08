//! Refills the tape with guesses: a chunk from the lanes, or a run of the scanner.
//!
//! Guesses reach only a bounded number of bytes ahead, so cutting them off costs a constant. After a
//! cut they reach less far, and then twice as far each time.

use super::{Cursor, Spot};
use crate::action::Rules;
use crate::engine::{next_match, next_match_inline};
use crate::feed::{Feed, Reading, Turn};
use crate::lanes::Chunk;
use crate::lexicon::Scanner;
use crate::table::{Match, ModeId, RuleId};

/// In bytes. The spots stay in the first cache.
const MAX_REACH: usize = 2048;
const MIN_REACH: usize = 32;
const BYTES_PER_SPOT: usize = 4;

pub(super) struct Guesser {
    pub feed: Feed,
    /// The feed leaves the matches before this offset to the scanner.
    turn_ends: usize,
    reach: usize,
}

impl Guesser {
    #[inline(always)]
    pub fn new(bytes: usize) -> Guesser {
        // A short input cannot pay for memory, and unoptimised code not for the copying.
        let is_idle = bytes < Feed::MIN_BYTES || cfg!(lexgen_unoptimised);
        let turn_ends = if is_idle { usize::MAX } else { 0 };
        Guesser { feed: Feed::new(Reading::Pulled), turn_ends, reach: MAX_REACH }
    }

    /// Whether it finds nothing ahead in this input.
    #[inline(always)]
    pub fn is_idle(&self) -> bool {
        self.turn_ends == usize::MAX
    }

    /// The last `count` guesses are gone.
    #[inline]
    pub fn was_wrong(&mut self, count: usize) {
        if count > 0 {
            self.reach = MIN_REACH;
            self.feed.go_back(count);
            self.feed.count_miss();
        }
    }
}

impl<'s, T: Rules<'s, S>, S> Cursor<'s, T, S> {
    /// The match after the settled items, which end at `offset`. If the tape has guesses after this
    /// call, it is the first. It is not decided if it needs the careful step.
    #[inline(always)]
    pub(super) fn guess(&mut self, offset: usize) -> Match {
        match self.tape.spots.get(self.tape.settled()) {
            Some(spot) if spot.rule() != RuleId::UNDECIDED => {
                Match::new(spot.rule(), spot.start, spot.end)
            }
            _ => self.refill(offset),
        }
    }

    #[inline(never)]
    fn refill(&mut self, offset: usize) -> Match {
        let (input, mode, guesser) = (self.source.as_ref(), self.engine.mode(), &mut self.guesser);
        guesser.feed.go_back(self.tape.cut_at(self.tape.settled()));
        if self.engine.is_pending() {
            return Match::empty(RuleId::NOT_SOUGHT, offset);
        } else if offset >= guesser.turn_ends {
            match guesser.feed.turn::<T::Scanner>(input, 0, offset, mode) {
                Turn::Lanes => return self.take_chunk(),
                Turn::Scanner { until } => guesser.turn_ends = until,
            }
        }
        let first = self.ask_scanner(offset, mode);
        if Self::may_guess_after(first)
            && first.end < self.guesser.turn_ends
            && !self.guesser.is_idle()
        {
            self.run_scanner(first, mode);
        }
        first
    }

    /// What the scanner says from `offset` on, if it may be asked.
    #[inline(always)]
    pub(super) fn ask_scanner(&self, offset: usize, mode: ModeId) -> Match {
        if self.may_scan(offset) {
            next_match::<T::Scanner>(self.source.as_ref(), offset, mode)
        } else {
            Match::empty(RuleId::NOT_SOUGHT, offset)
        }
    }

    #[inline(always)]
    pub(super) fn may_scan(&self, offset: usize) -> bool {
        self.engine.may_scan() && offset >= self.trail.frontier
    }

    /// The scanner cannot foresee a change of mode, as the lanes do.
    #[inline(always)]
    fn may_guess_after(found: Match) -> bool {
        if T::Scanner::HAS_MODES {
            found.rule.0 < T::Scanner::ITEMS_END
        } else {
            found.is_decided()
        }
    }

    /// Returns how far the next guesses reach.
    #[inline(always)]
    fn make_room(&mut self) -> usize {
        let reach = self.guesser.reach;
        self.guesser.reach = MAX_REACH.min(2 * reach);
        self.sweep_if_due();
        self.tape.spots.reserve(reach / BYTES_PER_SPOT);
        reach
    }

    #[inline(always)]
    fn take_chunk(&mut self) -> Match {
        let most = self.make_room() / BYTES_PER_SPOT;
        let Chunk { base, starts, ends, rules, .. } = self.guesser.feed.take_chunk(most);
        let spot = |((&start, &end), &rule): ((&u16, &u16), &u16)| Spot {
            start: base + usize::from(start),
            rule: usize::from(rule),
            end: base + usize::from(end),
        };
        self.tape.spots.extend(starts.iter().zip(ends).zip(rules).map(spot));
        self.steps_until_sweep = self.steps_until_sweep.saturating_sub(rules.len());
        Match::new(RuleId(rules[0]), base + usize::from(starts[0]), base + usize::from(ends[0]))
    }

    /// Adds `first` and what follows it. The scanner takes the end of what it is shown for the end
    /// of all, which can only change a match that ends within its margin of there.
    #[inline(never)]
    fn run_scanner(&mut self, first: Match, mode: ModeId) {
        let until = first.end.saturating_add(self.make_room()).min(self.guesser.turn_ends);
        let input = self.source.as_ref();
        let shown = input.get(..until.saturating_add(T::Scanner::TABLES.margin)).unwrap_or(input);
        // In a variable, its length stays in a register.
        let mut spots = core::mem::take(&mut self.tape.spots);
        let (mut found, before) = (first, spots.len());
        while found.is_decided() && found.end <= until {
            spots.push(Spot::of(found));
            if !Self::may_guess_after(found) {
                break;
            }
            found = next_match_inline::<T::Scanner>(shown, found.end, mode);
        }
        self.steps_until_sweep = self.steps_until_sweep.saturating_sub(spots.len() - before);
        self.tape.spots = spots;
    }
}
