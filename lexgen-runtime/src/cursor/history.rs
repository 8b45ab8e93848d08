//! The items that a cursor has looked at or may come back to.
//!
//! A *branch* is a run of items and the state of the engine after the last. A change of mode by the
//! parser gives other items from there on. If a mark still needs the old ones, their branch is put
//! aside and a new one starts, so each mark comes back to just what followed it.
//!
//! Marks do not say when they are dropped. The history looks for dead ones after as many steps as
//! it has items and pins, which costs a constant for each step and at most doubles the memory.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::advance::Ways;
use super::pins::{Mark, Pins};
use super::{Spot, Stored};
use crate::engine::{Copier, Course, Step, Window};
use crate::lexicon::{Lexicon, Scanner};
use crate::steps;

/// Sweeping more often than this would cost more than the steps between.
const MIN_STEPS: usize = 8;

pub(super) struct History<'s, T: Lexicon<'s>> {
    /// In the order of their ids.
    branches: Vec<Branch<'s, T>>,
    /// The index of the one that the cursor is on.
    active: usize,
    /// The index of the current item among those of that branch.
    pub at: usize,
    /// As they are after the last item of that branch.
    pub ways: Ways<'s>,
    pins: Pins,
    steps_until_sweep: usize,
    /// It is there from the first mark on.
    pub copier: Option<Copier<'s, T>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct BranchId(u64);

/// An item in a branch. Items are numbered, so that older ones can go.
#[derive(Clone, Copy)]
pub(super) struct Place {
    branch: BranchId,
    number: u64,
}

type CourseOf<'s, T> =
    Course<<<T as Lexicon<'s>>::Scanner as Scanner>::ModeDepth, <T as Lexicon<'s>>::Owned>;

struct Branch<'s, T: Lexicon<'s>> {
    id: BranchId,
    /// The cursor holds the stored item of the current one.
    items: VecDeque<Logged<'s, T>>,
    first_number: u64,
    /// No effects come after the start of the item with this number.
    calm_from: u64,
    /// The least number that was marked, as of the last sweep or mark.
    oldest_mark: Option<u64>,
    /// The engine has that of the active branch.
    course: Option<CourseOf<'s, T>>,
}

pub(super) struct Logged<'s, T: Lexicon<'s>> {
    pub found: Spot,
    pub previous_end: usize,
    pub stored: Stored<'s, T>,
}

impl<'s, T: Lexicon<'s>> Branch<'s, T> {
    fn new(id: BranchId) -> Self {
        let items = VecDeque::new();
        Branch { id, items, first_number: 0, calm_from: 0, oldest_mark: None, course: None }
    }
}

impl<'s, T: Lexicon<'s>> History<'s, T> {
    pub fn new() -> Self {
        History {
            branches: vec![Branch::new(BranchId(0))],
            active: 0,
            at: 0,
            ways: Ways::default(),
            pins: Pins::default(),
            steps_until_sweep: 0,
            copier: None,
        }
    }

    /// Those of the active branch.
    #[inline]
    pub fn items(&mut self) -> &mut VecDeque<Logged<'s, T>> {
        &mut self.branches[self.active].items
    }

    /// Whether it holds the current item.
    #[inline]
    pub fn is_in_use(&self) -> bool {
        !self.branches[self.active].items.is_empty()
    }

    /// Whether a mark may bring the cursor back to the current item.
    #[inline]
    pub fn is_marked(&self) -> bool {
        self.branches[self.active].oldest_mark.is_some()
    }

    /// Whether the cursor could do without it.
    #[inline]
    pub fn is_idle(&self) -> bool {
        matches!(&self.branches[..], [only] if only.oldest_mark.is_none() && self.at + 1 == only.items.len())
    }

    /// Whether nothing after the current item, or in it, has had effects.
    pub fn is_calm(&self) -> bool {
        let branch = &self.branches[self.active];
        branch.items.is_empty() || branch.first_number + self.at as u64 >= branch.calm_from
    }

    /// Adds an item. `effects_end` is 0 after effects before it, and 1 if it had some itself.
    #[inline(always)]
    pub fn push(&mut self, item: Logged<'s, T>, effects_end: Option<u64>) {
        let branch = &mut self.branches[self.active];
        if let Some(end) = effects_end {
            branch.calm_from = branch.first_number + branch.items.len() as u64 + end;
        }
        branch.items.push_back(item);
    }

    /// Drops the items of the active branch, which has no marks.
    pub fn clear(&mut self) {
        let branch = &mut self.branches[self.active];
        branch.items.clear();
        (branch.first_number, branch.calm_from, self.at) = (0, 0, 0);
    }

    pub fn mark(&mut self) -> Mark {
        let branch = &mut self.branches[self.active];
        let number = branch.first_number + self.at as u64;
        branch.oldest_mark = Some(branch.oldest_mark.map_or(number, |oldest| oldest.min(number)));
        self.pins.mark(Place { branch: branch.id, number })
    }

    /// Moves to `mark`, if it is of this history. On another branch, `exchange` gives the engine
    /// the course of that one and returns the one it had.
    pub fn go_to(
        &mut self,
        mark: &Mark,
        exchange: impl FnOnce(CourseOf<'s, T>) -> CourseOf<'s, T>,
    ) {
        let Some(place) = self.pins.place(mark) else { return };
        let Some(index) = index_of(&self.branches, place) else { return };
        if let Some(course) = self.branches[index].course.take() {
            self.branches[self.active].course = Some(exchange(course));
            (self.active, self.ways) = (index, Ways::default());
        }
        self.at = (place.number - self.branches[index].first_number) as usize;
    }

    /// Puts the active branch aside, with the `course` after its last item, and starts an empty one.
    pub fn branch_off(&mut self, course: CourseOf<'s, T>) {
        self.branches[self.active].course = Some(course);
        let last = self.branches[self.branches.len() - 1].id;
        self.branches.push(Branch::new(BranchId(last.0 + 1)));
        (self.active, self.at) = (self.branches.len() - 1, 0);
    }

    pub fn has_branches_aside(&self) -> bool {
        self.branches.len() > 1
    }

    /// The least offset that may be lexed again, if there are several branches.
    pub fn needed_from(&self) -> Option<usize> {
        let starts = self.branches.iter().filter_map(|it| Some(it.items.front()?.found.start));
        starts.min().filter(|_| self.has_branches_aside())
    }

    /// Counts some steps. If a sweep is then due, it drops what no mark needs and returns true.
    #[inline]
    pub fn age(&mut self, steps: usize) -> bool {
        self.steps_until_sweep = self.steps_until_sweep.saturating_sub(steps);
        self.steps_until_sweep == 0 && {
            self.sweep();
            true
        }
    }

    fn sweep(&mut self) {
        let History { branches, pins, .. } = self;
        steps::count(branches.len());
        branches.iter_mut().for_each(|branch| branch.oldest_mark = None);
        for place in pins.alive() {
            let Some(index) = index_of(branches, place) else { continue };
            let oldest = branches[index].oldest_mark.get_or_insert(place.number);
            *oldest = place.number.min(*oldest);
        }
        if branches.len() > 1 {
            branches.retain(|branch| branch.oldest_mark.is_some() || branch.course.is_none());
            self.active = branches.iter().take_while(|branch| branch.course.is_some()).count();
        }
        for branch in branches.iter_mut() {
            let marked = branch.oldest_mark.map(|number| (number - branch.first_number) as usize);
            let mut unneeded = marked.unwrap_or(usize::MAX);
            if branch.course.is_none() {
                unneeded = unneeded.min(self.at);
                self.at -= unneeded;
            }
            (0..unneeded).for_each(|_| drop(branch.items.pop_front()));
            branch.first_number += unneeded as u64;
        }
        self.steps_until_sweep = self.at + pins.len() + branches.len() + MIN_STEPS;
    }

    /// A copy of what is stored of the current item, which has `span`.
    pub fn copy(
        &self,
        stored: &Stored<'s, T>,
        window: &Window<'s, T>,
        span: Range<usize>,
    ) -> Option<Step<'s, T>> {
        let stored = stored.as_ref()?.as_ref().map_err(|error| &**error);
        self.copier.as_ref()?.item(stored, window, span)
    }
}

fn index_of<'s, T: Lexicon<'s>>(branches: &[Branch<'s, T>], place: Place) -> Option<usize> {
    branches.binary_search_by_key(&place.branch, |branch| branch.id).ok()
}
