//! What marks need when the tape is cut, and the sweep that drops what nothing needs. `Cursor::rewind` cuts,
//! `Cursor::reset` comes back, and whatever adds to the tape calls `count_toward_sweep`, which sweeps when that is due.
//!
//! Steering cuts the tape after the current item. Marks up to there still need its uncut part, so
//! that part is *shelved*, and the cursor goes on with a new tape. The shelf is a stack: coming back to a
//! shelved tape drops all later ones, whose text is then lexed again.
//!
//! A mark whose item is cut or dropped gets a tape of its own, with only that item and the tokens
//! that were emitted with it. Coming back to the mark shelves the cursor's tape and takes that one up.
//! So every tape holds what a plain lexer gives from its first item on.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::{replace, swap};

use crate::cursor::errors::attempts::FurthestFailure;
use crate::cursor::errors::passed_errors::PassedError;
use crate::cursor::tape::TapeId;
use crate::cursor::tape::mode_history::{ModeHistory, Moment};
use crate::cursor::tape::pins::{PinId, Pins};
use crate::cursor::{Cursor, Tape, TapeEntry};
use crate::engine::{Copier, ModeState, RawItem, SavedModeState};
use crate::lexicon::{Lexicon, Scanner};
use crate::table::RuleId;

/// The fewest steps between two sweeps. Sweeping more often would cost more than the steps between.
pub(in crate::cursor) const MIN_STEPS: usize = 64;
/// How many steps a new tape counts for. An empty tape takes about as much memory as this many entries.
const STEPS_OF_TAPE: usize = 32;

type ModeStateOf<'s, T> =
    ModeState<<<T as Lexicon<'s>>::Scanner as Scanner>::ModeDepth, <T as Lexicon<'s>>::Owned>;

/// A tape that is not in use, and the engine's mode state after its last settled item.
pub(in crate::cursor) struct Shelved<'s, T: Lexicon<'s>>(Tape<'s, T>, ModeStateOf<'s, T>);

/// Where a cursor stands, as a pin records it for `reset`.
#[derive(Clone, Copy)]
pub(in crate::cursor) struct MarkedState {
    pub tape: TapeId,
    pub number: i64,
    pub current: TapeEntry,
    pub previous_end: usize,
    pub is_error_shown: bool,
    pub has_passed_error: bool,
}

/// What a cursor needs only once it has had a mark.
pub(in crate::cursor) struct Marks<'s, T: Lexicon<'s>> {
    pub pins: Pins<MarkedState, Shelved<'s, T>, PassedError<T::Error>>,
    shelf: Vec<Shelved<'s, T>>,
    pub copier: Copier<'s, T>,
    pub failure: Option<FurthestFailure<'s, T>>,
}

impl<'s, T: Lexicon<'s>> Marks<'s, T> {
    pub fn new(copier: Copier<'s, T>) -> Self {
        Marks { pins: Pins::new(), shelf: Vec::new(), copier, failure: None }
    }
}

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    #[inline(always)]
    pub(in crate::cursor) fn place(&self) -> MarkedState {
        let (current, previous_end) = (self.current, self.previous_end);
        let (is_error_shown, has_passed_error) =
            (self.is_error_shown.get(), self.passed_error.is_some());
        MarkedState {
            tape: self.tape.id,
            number: self.tape.number(),
            current,
            previous_end,
            is_error_shown,
            has_passed_error,
        }
    }

    /// Moves the cursor to `place`, which must be on its current tape.
    #[inline(always)]
    pub(in crate::cursor) fn go_to(&mut self, place: MarkedState) {
        self.tape.place = (place.number - self.tape.base) as usize;
        (self.current, self.previous_end) = (place.current, place.previous_end);
    }

    /// Whether a mark is alive on the cursor's tape.
    #[inline]
    pub(in crate::cursor) fn is_marked(&mut self) -> bool {
        self.marks.as_mut().is_some_and(|marks| marks.pins.last(&mut self.tape.pinned).is_some())
    }

    /// Shelves the tape up to the current item, and goes on with a copy of that item.
    #[inline(never)]
    pub(in crate::cursor) fn leave_marks_behind(&mut self) {
        self.cut_off_marks_after(self.tape.number());
        let copy = self.copy_item();
        let emitted = self.count_emitted();
        self.cut_after(emitted, self.mode_state_after(emitted));
        self.shelve_for(copy);
    }

    /// Makes the tape that the pin `id` is on the cursor's current tape.
    #[cold]
    #[inline(never)]
    pub(in crate::cursor) fn take_up_tape_of(&mut self, id: PinId) -> Option<()> {
        if let Some(mut own) = self.marks.as_mut()?.pins.get(id).cut_off.take() {
            own.0.start_keeping();
            own.0.pinned.push((own.0.number(), id));
            self.shelve_for(*own);
            self.marks.as_mut()?.pins.get(id).place.tape = self.tape.id;
        }
        while self.tape.id != self.marks.as_mut()?.pins.get(id).place.tape {
            self.cut_off_marks_after(i64::MIN);
            Shelved(self.tape, self.engine.mode_state) = self.marks.as_mut()?.shelf.pop()?;
        }
        Some(())
    }

    /// Goes on with the tape `other`. The old tape is shelved if a mark on it is alive, and else dropped.
    fn shelve_for(&mut self, mut other: Shelved<'s, T>) {
        let is_needed = self.is_marked();
        other.0.id = self.tape.id.next();
        swap(&mut self.tape, &mut other.0);
        swap(&mut self.engine.mode_state, &mut other.1);
        if let Some(marks) = self.marks.as_mut().filter(|_| is_needed) {
            marks.shelf.push(other);
        }
        self.steps_until_sweep = self.steps_until_sweep.saturating_sub(STEPS_OF_TAPE);
    }

    /// Gives a tape of its own to each mark that lies after the item with this number.
    fn cut_off_marks_after(&mut self, number: i64) -> Option<()> {
        loop {
            let pins = &mut self.marks.as_mut()?.pins;
            let (_, id) = pins.last(&mut self.tape.pinned).filter(|last| last.0 > number)?;
            let (there, here) = (pins.get(id).place, self.place());
            self.tape.pinned.pop();
            self.go_to(there);
            let own = Box::new(self.copy_item());
            self.go_to(here);
            let pin = self.marks.as_mut()?.pins.get(id);
            (pin.place.tape, pin.cut_off) = (TapeId::NONE, Some(own));
        }
    }

    /// A tape with the current item and the tokens that were emitted with it.
    fn copy_item(&self) -> Shelved<'s, T> {
        let (number, emitted) = (self.tape.number(), self.count_emitted());
        let made = |n: usize| match self.copy_made(n)? {
            RawItem::Token(token) => Some(Ok(token)),
            RawItem::Failed(error) => Some(Err(Box::new(error))),
            RawItem::Plain(_) => None,
        };
        let mut tape = self.tape.starting_here((0..=emitted).map(made));
        tape.history = ModeHistory::of_item(
            &self.tape.history,
            Moment::of(number),
            self.mode_state_before_item(),
        );
        tape.trivia_log = self.tape.trivia_log.part(number, number + emitted as i64);
        let mut mode_state = self.mode_state_after(emitted);
        if let Some(marks) = self.marks.as_ref().filter(|_| self.owns_queue(emitted)) {
            let waiting = self.engine.mode_state.queue.iter().filter_map(marks.copier.emitted);
            waiting.for_each(|token| mode_state.queue.push(token));
        }
        Shelved(tape, mode_state)
    }

    /// Drops the items after the current one, except the first `emitted`, and goes on in `mode_state`.
    pub(in crate::cursor) fn cut_after(&mut self, emitted: usize, mode_state: ModeStateOf<'s, T>) {
        let mut old = replace(&mut self.engine.mode_state, mode_state);
        if self.owns_queue(emitted) {
            swap(&mut old.queue, &mut self.engine.mode_state.queue);
        }
        self.guess_less(self.tape.entries.len() - self.tape.place - emitted);
        self.tape.cut_after(emitted);
    }

    /// The mode state that the current item's own matches began in.
    pub(in crate::cursor) fn mode_state_before_item(&self) -> SavedModeState {
        let saved = self.tape.history.since(Moment::of(self.tape.number()));
        saved.map_or_else(|| SavedModeState::of(&self.engine.mode_state), SavedModeState::clone)
    }

    /// The mode state at `moment`, without the emitted tokens that wait.
    pub(in crate::cursor) fn mode_state_at(&self, moment: Moment) -> ModeStateOf<'s, T> {
        self.tape
            .history
            .since(moment)
            .map_or_else(|| self.engine.mode_state.copy(), SavedModeState::mode_state)
    }

    fn mode_state_after(&self, emitted: usize) -> ModeStateOf<'s, T> {
        self.mode_state_at(self.moment_after(emitted))
    }

    /// The moment just after the current item and `items` more.
    pub(in crate::cursor) fn moment_after(&self, items: usize) -> Moment {
        Moment::before(self.tape.number() + items as i64 + 1)
    }

    /// Whether the tokens that wait in the engine were emitted with the current item.
    fn owns_queue(&self, emitted: usize) -> bool {
        self.tape.history.acted_at < self.moment_after(emitted)
    }

    /// How many of the settled items after the current one are emitted tokens that come before the next match.
    pub(in crate::cursor) fn count_emitted(&self) -> usize {
        let ahead = self.tape.entries[self.tape.place..self.tape.settled()].iter().enumerate();
        let follows = |&(n, entry): &(usize, &TapeEntry)| {
            entry.rule() == RuleId::EMITTED && !self.tape.history.has_acted(self.moment_after(n))
        };
        ahead.take_while(follows).count()
    }

    /// Counts `steps` toward the next sweep, and sweeps if that is due, which changes the places on the tape.
    ///
    /// A sweep is due after as many steps as the last one kept things. That costs a constant for each step, and
    /// at most doubles the memory.
    #[inline(always)]
    pub(in crate::cursor) fn count_toward_sweep(&mut self, steps: usize) {
        self.steps_until_sweep = self.steps_until_sweep.saturating_sub(steps);
        if self.steps_until_sweep == 0 {
            self.sweep();
        }
    }

    #[inline(never)]
    fn sweep(&mut self) {
        let (mut first_marked, mut oldest, mut kept) = (None, self.previous_end, 0);
        if let Some(Marks { pins, shelf, .. }) = self.marks.as_deref_mut() {
            first_marked = pins.sweep(&mut self.tape.pinned);
            shelf.retain_mut(|Shelved(tape, _)| {
                let first_marked = pins.sweep(&mut tape.pinned);
                tape.sweep(first_marked);
                kept += first_marked.map_or(0, |_| tape.size());
                first_marked.is_some()
            });
            oldest = pins.sweep_cut_off().fold(oldest, |least, it| least.min(it.previous_end));
            kept += pins.len();
        }
        self.tape.sweep(first_marked);
        self.trail.forget_before(oldest);
        self.steps_until_sweep = kept + self.tape.size() + MIN_STEPS;
    }
}
