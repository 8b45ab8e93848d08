//! The items around a cursor, in a row.
//!
//! The first ones are *settled*: their rules have been carried out, and the engine stands after the
//! last. The others are *guesses*, which are matches that were found ahead. A *plain* one, whose
//! rule only gives an item, is right if all before it were. So the cursor just passes plain ones,
//! and every other guess is carried out in its place when the cursor gets there.
//!
//! A *place* is a number of spots passed. The cursor holds the item before its place itself, so an
//! item that nothing will come back to need not be on the tape at all.

pub(super) mod mode_history;
pub(super) mod pins;
pub(super) mod trivia_log;

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::error::Error;
use crate::lexicon::{Lexicon, Scanner};
use crate::steps;
use crate::table::{Match, RuleId};
use mode_history::{ModeHistory, Moment};
use pins::Pinned;
use trivia_log::TriviaLog;

/// How far [`Tape::plain_ahead`] looks.
const NEAR: usize = 8;

/// A [`Match`] whose rule is `END` at the end, and `KEPT_ITEM` or `EMITTED` if its item is [`MadeItem`].
#[derive(Clone, Copy)]
#[repr(C)]
pub(in crate::cursor) struct TapeEntry {
    pub start: usize,
    /// A whole word. The compiler may read half of one as more, and then wait for the last write.
    pub rule: usize,
    pub end: usize,
}

impl TapeEntry {
    #[inline(always)]
    pub fn of(Match { start, rule, end }: Match) -> TapeEntry {
        TapeEntry { start, rule: rule.0 as usize, end }
    }

    #[inline(always)]
    pub fn found(&self) -> Match {
        Match { start: self.start, rule: self.rule(), end: self.end }
    }

    #[inline(always)]
    pub fn rule(&self) -> RuleId {
        RuleId(self.rule as u16)
    }

    #[inline(always)]
    pub fn is_stored(&self) -> bool {
        self.rule == RuleId::KEPT_ITEM.0 as usize || self.rule == RuleId::EMITTED.0 as usize
    }
}

/// An item that cannot be made again from its rule.
pub(in crate::cursor) type MadeItem<'s, T> = Result<T, Box<Error<<T as Lexicon<'s>>::Error>>>;

/// Among the tapes that a cursor has, a later one has a greater id.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::cursor) struct TapeId(u64);

impl TapeId {
    pub const NONE: TapeId = TapeId(u64::MAX);

    pub fn next(self) -> TapeId {
        TapeId(self.0 + 1)
    }
}

pub(in crate::cursor) struct Tape<'s, T: Lexicon<'s>> {
    pub id: TapeId,
    pub entries: Vec<TapeEntry>,
    /// That of the cursor.
    pub place: usize,
    /// The place after the settled spots, unless the cursor has passed it.
    pub settled_end: usize,
    /// New items go on the tape, since the cursor is looking at them or a mark may need them.
    pub is_kept: bool,
    /// A look ahead is under way.
    pub is_looking: bool,
    /// The number of the item before place 0. Items that were never on the tape count too, at least
    /// in a lexer that has effects, modes or trivia.
    pub base: i64,
    /// The last item that was made, and while items are kept the place after it.
    pub newest: Option<MadeItem<'s, T>>,
    newest_place: usize,
    /// The others, by the place after each. It ends before that of the newest.
    older: Vec<Option<MadeItem<'s, T>>>,
    pub pinned: Pinned,
    pub history: ModeHistory,
    pub trivia_log: TriviaLog,
}

impl<'s, T: Lexicon<'s>> Tape<'s, T> {
    #[inline(always)]
    pub fn new() -> Self {
        Tape {
            id: TapeId(0),
            entries: Vec::new(),
            place: 0,
            settled_end: 0,
            is_kept: false,
            is_looking: false,
            base: 0,
            newest: None,
            newest_place: 0,
            older: Vec::new(),
            pinned: Pinned::new(),
            history: ModeHistory::new(),
            trivia_log: TriviaLog::default(),
        }
    }

    /// The spot `n` after the current item, if it is near and all up to it are plain.
    #[inline(always)]
    pub fn plain_ahead(&self, n: usize) -> Option<&TapeEntry> {
        let ahead = self.entries.get(self.place..)?.get(..n).filter(|_| n <= NEAR)?;
        let is_plain = |entry: &TapeEntry| entry.rule < T::Scanner::ITEMS_END as usize;
        ahead.last().filter(|_| ahead.iter().all(is_plain))
    }

    /// That of the current item. Each item has one more than the item before.
    #[inline(always)]
    pub fn number(&self) -> i64 {
        self.base + self.place as i64
    }

    /// That of the item that will be settled next.
    #[inline(always)]
    pub fn next_number(&self) -> i64 {
        self.base + self.settled() as i64 + 1
    }

    /// The place after the settled spots.
    #[inline(always)]
    pub fn settled(&self) -> usize {
        self.settled_end.max(self.place)
    }

    /// Whether a guess follows the current item, given that nothing settled does.
    #[inline(always)]
    pub fn has_guess(&self) -> bool {
        self.place < self.entries.len()
    }

    /// The guess after `place`, unless the lanes have left it undecided.
    #[inline(always)]
    pub fn guess_after(&self, place: usize) -> Option<Match> {
        self.entries.get(place).map(TapeEntry::found).filter(|guess| guess.is_decided())
    }

    /// Keeps the current item and those after it, until a sweep finds no need.
    #[inline(always)]
    pub fn start_keeping(&mut self) {
        if !self.is_kept {
            (self.is_kept, self.newest_place) = (true, self.place);
        }
    }

    /// Settles `entry` in place of the first guess. If there is none, it is added only if items are kept.
    #[inline(always)]
    pub fn settle(&mut self, entry: TapeEntry) {
        let index = self.settled();
        match self.entries.get_mut(index) {
            Some(guess) => *guess = entry,
            None if self.is_kept => self.entries.push(entry),
            None => self.base += 1,
        }
        self.settled_end = self.entries.len().min(index + 1);
    }

    /// The first guess, if there is one, gave no item.
    #[inline(always)]
    pub fn drop_guess(&mut self) {
        let index = self.settled();
        if index < self.entries.len() {
            if self.is_kept {
                self.entries.remove(index);
            } else {
                (self.place, self.base) = (self.place + 1, self.base - 1);
            }
        }
    }

    /// Stores the item of the spot that was settled last.
    #[inline(always)]
    pub fn store(&mut self, made: MadeItem<'s, T>) {
        if self.is_kept {
            self.keep_newest();
        }
        self.newest = Some(made);
    }

    #[inline(never)]
    fn keep_newest(&mut self) {
        self.older.resize_with(self.newest_place, || None);
        self.older.push(self.newest.take());
        self.newest_place = self.settled_end;
    }

    /// What is stored of the item before `place`, if its spot says so.
    #[inline(always)]
    pub fn made(&self, place: usize) -> Option<Result<&T, &Error<T::Error>>> {
        match self.older.get(place).unwrap_or(&self.newest) {
            Some(Ok(token)) => Some(Ok(token)),
            Some(Err(error)) => Some(Err(error)),
            None => None,
        }
    }

    /// The same for the current item, by value.
    pub fn take_made(&mut self) -> Option<MadeItem<'s, T>> {
        self.older.get_mut(self.place).unwrap_or(&mut self.newest).take()
    }

    /// Drops the spots from `place` on, and counts them.
    #[inline(always)]
    pub fn cut_at(&mut self, place: usize) -> usize {
        let count = self.entries.len().saturating_sub(place);
        self.entries.truncate(place);
        self.settled_end = self.settled_end.min(place);
        count
    }

    /// Drops all but `count` of the spots after the current item, with all that is known of them.
    pub fn cut_after(&mut self, count: usize) {
        let end = self.place + count;
        self.cut_at(end);
        self.history.cut(Moment::before(self.base + end as i64 + 1));
        self.trivia_log.cut_after(self.base + end as i64, true);
        if self.is_kept && self.newest_place > end {
            self.older.resize_with(end + 1, || None);
            (self.newest, self.newest_place) = (self.older.pop().flatten(), end);
        }
    }

    /// Moves what follows the current item, which is only tokens that were emitted with it.
    pub fn move_emitted_to(&mut self, offset: usize) {
        self.entries[self.place..].iter_mut().for_each(|it| (it.start, it.end) = (offset, offset));
        self.trivia_log.move_after(self.number(), offset);
    }

    /// A tape that starts with the current item and those after it. `made` has one for each.
    pub fn starting_here(&self, made: impl Iterator<Item = Option<MadeItem<'s, T>>>) -> Self {
        let mut tape = Tape { base: self.number(), ..Tape::new() };
        for (count, made) in made.enumerate() {
            if count > 0 {
                tape.start_keeping();
                tape.settle(self.entries[self.place + count - 1]);
            }
            made.into_iter().for_each(|made| tape.store(made));
        }
        tape
    }

    /// About how many spots' worth a sweep looks at.
    pub fn size(&self) -> usize {
        self.entries.len() + self.history.len() + self.trivia_log.len()
    }

    /// Drops what neither the cursor nor a mark can get to, given the first item that has a mark.
    pub fn sweep(&mut self, first_marked: Option<i64>) {
        let marked = first_marked.map(|number| (number - self.base).max(0) as usize);
        let count = marked.map_or(self.place, |marked| marked.min(self.place));
        steps::count(self.entries.len() - count);
        self.entries.drain(..count);
        self.older.drain(..count.min(self.older.len()));
        for place in [&mut self.place, &mut self.settled_end, &mut self.newest_place] {
            *place = place.saturating_sub(count);
        }
        self.base += count as i64;
        self.history.forget_before(Moment::before(self.base));
        self.trivia_log.forget_before(self.base);
        self.is_kept &= marked.is_some() || self.is_looking || self.settled_end > self.place;
    }
}
