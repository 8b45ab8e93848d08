//! The tapes that marks still need, and the sweep that drops what nothing needs.
//!
//! Steering by the parser gives other items from there on. If a mark may need the old ones,
//! their tape is put aside as a *branch* and a new one starts. So each mark comes back to just what
//! followed it.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;

use super::attempts::Failure;
use super::pins::TapeId;
use super::{Cursor, Memo, Tape};
use crate::engine::{Copier, Course};
use crate::lexicon::{Lexicon, Scanner};

/// Sweeping more often than this would cost more than the steps between.
pub(super) const MIN_STEPS: usize = 64;

/// A tape, and the course of the engine after its last settled item.
type Branch<'s, T> = Box<(
    Tape<'s, T>,
    Course<<<T as Lexicon<'s>>::Scanner as Scanner>::ModeDepth, <T as Lexicon<'s>>::Owned>,
)>;

/// What a cursor needs only once it has had a mark.
pub(super) struct Branches<'s, T: Lexicon<'s>> {
    aside: BTreeMap<TapeId, Branch<'s, T>>,
    pub copier: Copier<'s, T>,
    pub failure: Option<Failure<'s, T>>,
}

impl<'s, T: Lexicon<'s>> Branches<'s, T> {
    pub fn new(copier: Copier<'s, T>) -> Self {
        Branches { aside: BTreeMap::new(), copier, failure: None }
    }
}

impl<'s, T: Lexicon<'s>, S> Cursor<'s, T, S> {
    /// Takes up the branch with this tape, if there is one.
    #[cold]
    #[inline(never)]
    pub(super) fn change_branch(&mut self, id: TapeId) -> bool {
        let Some(branches) = &mut self.branches else { return false };
        let Some(mut branch) = branches.aside.remove(&id) else { return false };
        core::mem::swap(&mut self.tape, &mut branch.0);
        core::mem::swap(&mut self.engine.course, &mut branch.1);
        self.put_aside(branch);
        true
    }

    pub(super) fn put_aside(&mut self, branch: Branch<'s, T>) {
        let id = branch.0.pins.tape().filter(|_| branch.0.pins.may_be_alive());
        let (Some(id), Some(branches)) = (id, &mut self.branches) else { return };
        branches.aside.insert(id, branch);
        if T::Scanner::HAS_EFFECTS {
            let memo = self.memo.get_or_insert_with(|| Box::new(Memo::new(branches.copier)));
            memo.is_recording = true;
        }
    }

    /// A sweep is due after as many steps as the last one kept things, which costs a constant for
    /// each step and at most doubles the memory. Places on the tape change in it.
    #[inline(always)]
    pub(super) fn age(&mut self, steps: usize) {
        self.steps_until_sweep = self.steps_until_sweep.saturating_sub(steps);
        if self.steps_until_sweep == 0 {
            self.sweep();
        }
    }

    #[inline(never)]
    fn sweep(&mut self) {
        let mut oldest = self.tape.sweep().unwrap_or(usize::MAX).min(self.previous_end);
        let mut kept = self.tape.size();
        if let Some(branches) = &mut self.branches {
            branches.aside.retain(|_, branch| {
                let Some(offset) = branch.0.sweep() else { return false };
                (oldest, kept) = (oldest.min(offset), kept + branch.0.size());
                true
            });
            self.memo.take_if(|memo| !memo.forget_before(oldest, !branches.aside.is_empty()));
        }
        self.trail.forget_before(oldest);
        self.steps_until_sweep = kept + MIN_STEPS;
    }
}
