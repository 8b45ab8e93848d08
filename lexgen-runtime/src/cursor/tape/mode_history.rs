//! The *mode history*: what it takes to go back on the matches that a tape has settled. Each `Tape` has one.
//! `advance/settle.rs` writes it, and `steering`, `Cursor::mode` and `Cursor::trivia` read it.
//!
//! Only matches with effects change the engine's mode state. So the mode state at any moment is the one that
//! was saved before the next such match, or the engine's own if there has been none since.

use alloc::vec::Vec;

use crate::engine::{ModeState, SavedModeState};
use crate::modes::Depth;

/// A time on a tape. Each item has two: one for the skips before it, and one for its own matches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::cursor) struct Moment(i64);

impl Moment {
    const NEVER: Moment = Moment(i64::MIN);

    /// The moment of the skips before the item `number`.
    #[inline(always)]
    pub fn before(number: i64) -> Moment {
        Moment(2 * number)
    }

    /// The moment of the own matches of the item `number`.
    #[inline(always)]
    pub fn of(number: i64) -> Moment {
        Moment(2 * number + 1)
    }
}

pub(in crate::cursor) struct ModeHistory {
    /// The mode state before the last match. It is outside `older`, so that a cursor which keeps no items needs
    /// no heap.
    pub newest: SavedModeState,
    /// The moment of the last match if that had effects, and else `NEVER`.
    pub newest_at: Moment,
    /// The mode states saved before `newest`, in order, and at most one for each moment.
    older: Vec<(Moment, SavedModeState)>,
    /// When an action last ran.
    pub acted_at: Moment,
    /// When the actions before the last one ran, in order. They are recorded only while items are kept.
    earlier_actions: Vec<Moment>,
    /// The effects up to this moment happened before there was a cursor. They were not saved, so they cannot be
    /// taken back.
    pub lost_until: Moment,
}

impl ModeHistory {
    #[inline(always)]
    pub fn new() -> ModeHistory {
        ModeHistory {
            newest: SavedModeState::new(),
            newest_at: Moment::NEVER,
            older: Vec::new(),
            acted_at: Moment::NEVER,
            earlier_actions: Vec::new(),
            lost_until: Moment::NEVER,
        }
    }

    /// The history for a new tape that starts with one item of the history `whole`. That item has the moment
    /// `own`, and began in the mode state `before`.
    #[inline]
    pub fn of_item(whole: &ModeHistory, own: Moment, before: SavedModeState) -> ModeHistory {
        let acted_at = if whole.has_acted(own) { own } else { Moment::NEVER };
        let lost_until = whole.lost_until;
        ModeHistory { newest: before, newest_at: own, acted_at, lost_until, ..ModeHistory::new() }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.older.len() + self.earlier_actions.len()
    }

    /// Saves `mode_state` as the newest, just before a match is carried out in it.
    #[inline(always)]
    pub fn save<D: Depth, Owned>(
        &mut self,
        mode_state: &mut ModeState<D, Owned>,
        keeps_older: bool,
    ) {
        if keeps_older && self.newest_at != Moment::NEVER {
            self.keep_newest(self.newest.is(mode_state));
        }
        self.newest.update(mode_state);
    }

    /// Makes the newest saved mode state count for nothing, because its match had no effects or was taken back.
    #[inline(always)]
    pub fn drop_newest(&mut self) {
        self.newest_at = Moment::NEVER;
    }

    /// Copies the newest saved mode state to `older`, unless its match changed nothing or its moment has an
    /// entry.
    #[inline]
    fn keep_newest(&mut self, is_unchanged: bool) {
        if !is_unchanged && self.older.last().is_none_or(|last| last.0 != self.newest_at) {
            self.older.push((self.newest_at, self.newest.clone()));
        }
    }

    #[inline(always)]
    pub fn note_action(&mut self, moment: Moment, keeps_older: bool) {
        if keeps_older && self.acted_at != moment {
            self.earlier_actions.push(self.acted_at);
        }
        self.acted_at = moment;
    }

    #[inline]
    pub fn has_acted(&self, moment: Moment) -> bool {
        self.acted_at == moment || self.earlier_actions.binary_search(&moment).is_ok()
    }

    /// The first mode state that was saved at or after `moment`. `None` means that the engine's own is still
    /// right.
    #[inline]
    pub fn since(&self, moment: Moment) -> Option<&SavedModeState> {
        let older = self.older.get(self.older.partition_point(|entry| entry.0 < moment));
        older.map(|entry| &entry.1).or((self.newest_at >= moment).then_some(&self.newest))
    }

    /// Whether nothing has had effects from `moment` on.
    #[inline(always)]
    pub fn is_calm_since(&self, moment: Moment) -> bool {
        self.newest_at.max(self.acted_at).max(self.lost_until) < moment
            && self.older.last().is_none_or(|last| last.0 < moment)
    }

    /// Forgets what happened from `moment` on.
    #[inline]
    pub fn cut(&mut self, moment: Moment) {
        self.older.truncate(self.older.partition_point(|entry| entry.0 < moment));
        if self.newest_at >= moment {
            self.drop_newest();
        }
        while self.acted_at >= moment {
            self.acted_at = self.earlier_actions.pop().unwrap_or(Moment::NEVER);
        }
    }

    #[inline]
    pub fn forget_before(&mut self, moment: Moment) {
        self.older.drain(..self.older.partition_point(|entry| entry.0 < moment));
        self.earlier_actions.drain(..self.earlier_actions.partition_point(|&it| it < moment));
    }
}
