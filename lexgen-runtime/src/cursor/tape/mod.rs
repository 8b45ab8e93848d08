//! The *tape*: the items around a `Cursor`, as a row of entries that each hold a rule and a span. `advance`
//! fills it, and `steering` cuts it.
//!
//! The first entries are *settled*: their rules have been carried out, and the engine stands after the last.
//! The others are *guesses*, which are matches that the lanes found ahead. A *plain* guess, whose rule only
//! gives an item, is right if all before it were. So the cursor just passes plain guesses, and settles every
//! other guess in its place when it gets there.
//!
//! A *place* is a count of the entries passed. The cursor holds the item before its place itself, so an item
//! that nothing will come back to need not be on the tape at all. A *sweep* now and then drops the entries that
//! nothing can reach, which changes places. An item's *number* stays the same across sweeps.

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

/// One item on the tape, as its [`Match`]. The rule is `END` at the end of the input, and `KEPT_ITEM` or
/// `EMITTED` if the item is stored as a [`MadeItem`].
#[derive(Clone, Copy)]
#[repr(C)]
pub(in crate::cursor) struct TapeEntry {
    pub start: usize,
    /// The `RuleId`, widened to a word. The compiler may read a narrower field with a wider load, which then
    /// waits for the last write.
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

    /// Whether the entry's item is stored as a [`MadeItem`].
    #[inline(always)]
    pub fn is_stored(&self) -> bool {
        self.rule == RuleId::KEPT_ITEM.0 as usize || self.rule == RuleId::EMITTED.0 as usize
    }
}

/// An item that the tape stores, because it cannot be made again from its rule and span.
pub(in crate::cursor) type MadeItem<'s, T> = Result<T, Box<Error<<T as Lexicon<'s>>::Error>>>;

/// Tells a cursor's tapes from each other. Among the tapes that it has, a later one has a greater id.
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
    /// The cursor's place, which is the index of the entry after the current item.
    pub place: usize,
    /// The place after the settled entries, unless the cursor has passed it. `settled` allows for that.
    pub settled_end: usize,
    /// Whether items are *kept*: new ones go on the tape, since the cursor is looking ahead at them or a mark
    /// may need them.
    pub keeps_items: bool,
    /// Whether `Cursor::look_ahead` is under way, so that a sweep must go on keeping items.
    pub is_looking: bool,
    /// The number of the item before place 0. Items that were never on the tape count too, at least
    /// in a lexer that has effects, modes or trivia.
    pub base: i64,
    /// The last item that was stored.
    pub newest: Option<MadeItem<'s, T>>,
    /// While items are kept, the place after the entry of `newest`.
    newest_place: usize,
    /// The earlier stored items, each indexed by the place after its entry. The list ends before
    /// `newest_place`.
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
            keeps_items: false,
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

    /// The entry `n` after the current item, if `n` is at most `NEAR` and all entries up to it are plain.
    #[inline(always)]
    pub fn plain_ahead(&self, n: usize) -> Option<&TapeEntry> {
        let ahead = self.entries.get(self.place..)?.get(..n).filter(|_| n <= NEAR)?;
        let is_plain = |entry: &TapeEntry| entry.rule < T::Scanner::ITEMS_END as usize;
        ahead.last().filter(|_| ahead.iter().all(is_plain))
    }

    /// The number of the current item. Each item's number is one more than that of the item before.
    #[inline(always)]
    pub fn number(&self) -> i64 {
        self.base + self.place as i64
    }

    /// The number of the item that will be settled next.
    #[inline(always)]
    pub fn next_number(&self) -> i64 {
        self.base + self.settled() as i64 + 1
    }

    /// The place after the settled entries.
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
        if !self.keeps_items {
            (self.keeps_items, self.newest_place) = (true, self.place);
        }
    }

    /// Puts `entry`, whose rule has been carried out, in place of the first guess. If there is no guess, the
    /// entry is added only if items are kept.
    #[inline(always)]
    pub fn put_settled(&mut self, entry: TapeEntry) {
        let index = self.settled();
        match self.entries.get_mut(index) {
            Some(guess) => *guess = entry,
            None if self.keeps_items => self.entries.push(entry),
            None => self.base += 1,
        }
        self.settled_end = self.entries.len().min(index + 1);
    }

    /// Removes or passes the first guess, if there is one, because it gave no item.
    #[inline(always)]
    pub fn drop_guess(&mut self) {
        let index = self.settled();
        if index < self.entries.len() {
            if self.keeps_items {
                self.entries.remove(index);
            } else {
                (self.place, self.base) = (self.place + 1, self.base - 1);
            }
        }
    }

    /// Stores the item of the entry that was settled last.
    #[inline(always)]
    pub fn store(&mut self, made: MadeItem<'s, T>) {
        if self.keeps_items {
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

    /// The [`MadeItem`] of the entry before `place`. The answer means something only if that entry `is_stored`.
    #[inline(always)]
    pub fn made(&self, place: usize) -> Option<Result<&T, &Error<T::Error>>> {
        match self.older.get(place).unwrap_or(&self.newest) {
            Some(Ok(token)) => Some(Ok(token)),
            Some(Err(error)) => Some(Err(error)),
            None => None,
        }
    }

    /// Moves out the [`MadeItem`] of the current item, whose entry must be a stored one.
    pub fn take_made(&mut self) -> Option<MadeItem<'s, T>> {
        self.older.get_mut(self.place).unwrap_or(&mut self.newest).take()
    }

    /// Drops the entries from `place` on, and returns how many there were.
    #[inline(always)]
    pub fn cut_at(&mut self, place: usize) -> usize {
        let count = self.entries.len().saturating_sub(place);
        self.entries.truncate(place);
        self.settled_end = self.settled_end.min(place);
        count
    }

    /// Keeps `count` entries after the current item and drops the rest, along with their stored items, their
    /// mode history and their log entries.
    pub fn cut_after(&mut self, count: usize) {
        let end = self.place + count;
        self.cut_at(end);
        self.history.cut(Moment::before(self.base + end as i64 + 1));
        self.trivia_log.cut_after(self.base + end as i64, true);
        if self.keeps_items && self.newest_place > end {
            self.older.resize_with(end + 1, || None);
            (self.newest, self.newest_place) = (self.older.pop().flatten(), end);
        }
    }

    /// Makes all that follows the current item empty, at `offset`. Only tokens that were emitted with it may
    /// follow.
    pub fn move_emitted_to(&mut self, offset: usize) {
        self.entries[self.place..].iter_mut().for_each(|it| (it.start, it.end) = (offset, offset));
        self.trivia_log.move_after(self.number(), offset);
    }

    /// A new tape that starts with the current item. `made` has an element for each item to copy, from the
    /// current one on: its [`MadeItem`], if it is stored.
    pub fn starting_here(&self, made: impl Iterator<Item = Option<MadeItem<'s, T>>>) -> Self {
        let mut tape = Tape { base: self.number(), ..Tape::new() };
        for (count, made) in made.enumerate() {
            if count > 0 {
                tape.start_keeping();
                tape.put_settled(self.entries[self.place + count - 1]);
            }
            made.into_iter().for_each(|made| tape.store(made));
        }
        tape
    }

    /// About how much work a sweep of this tape is, counted in entries.
    pub fn size(&self) -> usize {
        self.entries.len() + self.history.len() + self.trivia_log.len()
    }

    /// Drops what neither the cursor nor a mark can get to. `first_marked` is the number of the first item that
    /// has a mark.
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
        self.keeps_items &= marked.is_some() || self.is_looking || self.settled_end > self.place;
    }
}
