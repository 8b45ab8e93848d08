//! `FeedReader`: a `Feed` for lexers that take one match at a time, and may stop at any. These are `Lexer` and
//! the drop-in's `Lexer` in `lexgen-logos`.
//!
//! Many such lexers read little: a clone that looks ahead, or a lexer on a long remainder. So the scanner has
//! the first bytes, and there is no feed until those are read.

use alloc::boxed::Box;
use core::mem::ManuallyDrop;

use crate::feed::{Feed, Turn, suits_lanes};
use crate::lexicon::Scanner;
use crate::profile::Profile;
use crate::table::{Match, ModeId, RuleId};

/// How many bytes a new lexer reads before it has a feed.
const PROBATION: usize = 512;
/// How many bytes a cloned or morphed lexer reads before it has a feed. A parser that comes back by cloning
/// makes a clone for each statement.
const PROBATION_OF_COPY: usize = 4096;
/// The offset before which a lexer with callbacks has no feed. The lanes often gain nothing there, and a small
/// file should not pay for trying them.
const PROBATION_WITH_CALLBACKS: usize = 8192;

/// A lexer's feed, which is allocated only once the lexer has read enough. A lexer that moves other than by the
/// matches from here has to call [`leave`](Self::leave).
pub struct FeedReader {
    /// The scanner has the matches before this offset. The feed is then out of step.
    scanner_until: usize,
    feed: ManuallyDrop<Option<Box<Feed>>>,
    /// A clone's first match, if the feed of its original had it. A clone that looks one match ahead then scans
    /// nothing.
    lent: Match,
}

const NONE: Match = Match { rule: RuleId::UNDECIDED, start: 0, end: 0 };

/// The compiler's own drop code would be too long to inline, so every clone without a feed would pay for a
/// call.
impl Drop for FeedReader {
    #[inline(always)]
    fn drop(&mut self) {
        #[inline(never)]
        fn free(_: Box<Feed>) {}
        if let Some(feed) = self.feed.take() {
            free(feed);
        }
    }
}

impl FeedReader {
    /// A reader that leaves all input to the scanner.
    pub const OFF: FeedReader =
        FeedReader { scanner_until: usize::MAX, feed: ManuallyDrop::new(None), lent: NONE };

    /// The reader for a lexer at the start of its input.
    pub const NEW: FeedReader =
        FeedReader { scanner_until: PROBATION, feed: ManuallyDrop::new(None), lent: NONE };

    /// The reader for a clone of this reader's lexer, which stands at `offset`.
    #[inline(always)]
    pub fn for_clone(&self, offset: usize) -> FeedReader {
        match self.feed.as_ref().and_then(|feed| feed.batch.peek()).filter(|it| it.is_decided()) {
            Some(lent) => FeedReader { scanner_until: offset, feed: ManuallyDrop::new(None), lent },
            None => FeedReader::of_copy(offset),
        }
    }

    /// The reader for a clone or a morphed lexer at `offset`, with no match to start with.
    #[inline(always)]
    pub fn of_copy(offset: usize) -> FeedReader {
        FeedReader {
            scanner_until: offset.wrapping_add(PROBATION_OF_COPY),
            feed: ManuallyDrop::new(None),
            lent: NONE,
        }
    }

    /// Whether this reader is to be asked for the match from `offset` on, before the scanner is.
    #[inline(always)]
    pub fn has_turn<C: Scanner>(&self, offset: usize) -> bool {
        (const { suits_lanes::<C>() }) && offset >= self.scanner_until
    }

    /// The next match, if the feed is in step. If the answer is undecided, its offsets mean nothing, and
    /// [`find`](Self::find) has to follow.
    #[inline(always)]
    pub fn take(&mut self) -> Match {
        match &mut *self.feed {
            Some(feed) => feed.batch.take_any(),
            None => self.take_lent(RuleId::UNDECIDED.0).unwrap_or(NONE),
        }
    }

    /// The next match, if the feed is in step and the match's rule is below `end`.
    #[inline(always)]
    pub fn take_below(&mut self, end: u16) -> Option<Match> {
        match &mut *self.feed {
            Some(feed) => feed.batch.take_below(end),
            None => self.take_lent(end),
        }
    }

    #[inline(always)]
    fn take_lent(&mut self, end: u16) -> Option<Match> {
        let lent = Some(self.lent).filter(|lent| lent.rule.0 < end)?;
        (self.lent.rule, self.scanner_until) =
            (NONE.rule, lent.end.wrapping_add(PROBATION_OF_COPY));
        Some(lent)
    }

    /// The match from `offset` on, unless the scanner has to find it. The feed need not be in step.
    #[inline(always)]
    pub fn find<C: Scanner>(&mut self, input: &[u8], offset: usize, mode: ModeId) -> Option<Match> {
        if let Some(found) = self.take_below(RuleId::UNDECIDED.0) {
            return Some(found);
        }
        if self.turn::<C>(input, offset, mode) { Some(self.take()) } else { None }
    }

    #[inline(never)]
    fn turn<C: Scanner>(&mut self, input: &[u8], offset: usize, mode: ModeId) -> bool {
        if self.feed.is_none() && input.len() - offset < Feed::MIN_BYTES {
            self.scanner_until = usize::MAX;
            return false;
        } else if C::PROFILE == Profile::CodeWithCallbacks && offset < PROBATION_WITH_CALLBACKS {
            self.scanner_until = PROBATION_WITH_CALLBACKS;
            return false;
        }
        let feed = self.feed.get_or_insert_with(|| Box::new(Feed::after_reading(PROBATION)));
        let Turn::Scanner { until } = feed.turn::<C>(input, 0, offset, mode) else { return true };
        self.scanner_until = until;
        false
    }

    /// Reports that a match with effects has kept its end, and that the lexer is now in `mode`. The feed stays
    /// in step only if the lanes guessed that mode.
    #[inline(always)]
    pub fn expect_mode(&mut self, mode: ModeId) {
        if let Some(feed) = &mut *self.feed {
            if feed.batch.peek().is_some_and(|next| !feed.is_in_mode(next.rule, mode)) {
                feed.leave();
            }
        }
    }

    /// Puts the feed out of step, or drops the lent match. The lexer calls this before it moves by itself.
    #[inline(always)]
    pub fn leave(&mut self) {
        match &mut *self.feed {
            Some(feed) => feed.leave(),
            None => _ = self.take_lent(RuleId::UNDECIDED.0),
        }
    }
}
