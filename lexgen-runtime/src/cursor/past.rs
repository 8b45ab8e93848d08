//! What it takes to go back on the matches that a tape has carried out.
//!
//! Only matches with effects change the engine's course. So the course at any moment is the one that
//! was saved before the next such match, or the engine's own if there has been none since.

use alloc::vec::Vec;

use crate::engine::{Course, Saved};
use crate::modes::Depth;

/// A time on a tape. Each item has two: one for the skips before it, and one for its own matches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Moment(i64);

impl Moment {
    const NEVER: Moment = Moment(i64::MIN);

    #[inline(always)]
    pub fn before(number: i64) -> Moment {
        Moment(2 * number)
    }

    #[inline(always)]
    pub fn of(number: i64) -> Moment {
        Moment(2 * number + 1)
    }
}

pub(super) struct Past {
    /// The course before the last match, and the moment of that if it had effects. It stands apart so
    /// that a cursor which keeps no items needs no heap.
    pub newest: Saved,
    pub newest_at: Moment,
    /// In order, and at most one for each moment.
    older: Vec<(Moment, Saved)>,
    /// When an action last ran.
    pub acted_at: Moment,
    /// The effects up to this moment came before the cursor did, and were not saved.
    pub lost_until: Moment,
}

impl Past {
    #[inline(always)]
    pub fn new() -> Past {
        Past {
            newest: Saved::new(),
            newest_at: Moment::NEVER,
            older: Vec::new(),
            acted_at: Moment::NEVER,
            lost_until: Moment::NEVER,
        }
    }

    /// The same, with no saved courses, and with no actions if the last is taken back with `moment`.
    #[inline]
    pub fn until(&self, moment: Moment) -> Past {
        let acted_at = if self.acted_at < moment { self.acted_at } else { Moment::NEVER };
        Past { acted_at, lost_until: self.lost_until, ..Past::new() }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.older.len()
    }

    /// A match is about to be carried out in `course`.
    #[inline(always)]
    pub fn save<D: Depth, Owned>(&mut self, course: &mut Course<D, Owned>, keeps_older: bool) {
        if keeps_older && self.newest_at != Moment::NEVER {
            self.keep_newest(self.newest.is(course));
        }
        self.newest.update(course);
    }

    /// That match had no effects.
    #[inline(always)]
    pub fn drop_newest(&mut self) {
        self.newest_at = Moment::NEVER;
    }

    /// An item that changed nothing needs no entry. A skip does, to tell whose emitted tokens follow.
    #[inline]
    fn keep_newest(&mut self, is_unchanged: bool) {
        let (moment, is_item) = (self.newest_at, self.newest_at.0 & 1 == 1);
        if !(is_item && is_unchanged) && self.older.last().is_none_or(|last| last.0 != moment) {
            self.older.push((moment, self.newest.clone()));
        }
    }

    /// The first saved course from `moment` on, with its own moment.
    #[inline]
    pub fn since(&self, moment: Moment) -> Option<(Moment, &Saved)> {
        let older = self.older.get(self.older.partition_point(|entry| entry.0 < moment));
        let newest = Some((self.newest_at, &self.newest)).filter(|entry| entry.0 >= moment);
        older.map(|(moment, saved)| (*moment, saved)).or(newest)
    }

    /// Whether nothing has had effects from `moment` on.
    #[inline(always)]
    pub fn is_calm_since(&self, moment: Moment) -> bool {
        self.newest_at.max(self.acted_at).max(self.lost_until) < moment
            && self.older.last().is_none_or(|last| last.0 < moment)
    }

    #[inline]
    pub fn forget_before(&mut self, moment: Moment) {
        self.older.drain(..self.older.partition_point(|entry| entry.0 < moment));
    }
}
