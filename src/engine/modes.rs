//! The mode stack, of a fixed depth so that it needs no heap.

use super::Array;
use crate::error::ErrorKind;
use crate::table::{ModeId, Transition};

/// An open mode.
#[derive(Clone, Copy)]
pub struct Frame {
    pub(crate) mode: ModeId,
    /// The start of the match that entered it; past every offset if no match did.
    pub(crate) opened_at: usize,
}

impl Frame {
    pub(crate) const MAIN: Frame = Frame { mode: ModeId::MAIN, opened_at: usize::MAX };
}

#[derive(Clone)]
pub(crate) struct Modes<F> {
    pub current: Frame,
    depth: usize,
    outer: F,
}

impl<F: Array<Frame>> Modes<F> {
    #[inline]
    pub fn new() -> Self {
        Modes { current: Frame::MAIN, depth: 0, outer: F::EMPTY }
    }

    pub fn max_depth(&self) -> usize {
        self.outer.as_ref().len()
    }

    /// From the outermost to the current one.
    pub fn frames(&self) -> impl DoubleEndedIterator<Item = Frame> {
        self.outer.as_ref()[..self.depth].iter().copied().chain([self.current])
    }

    /// Changes mode for a match that starts at `opened_at`. A failure changes nothing.
    #[inline]
    pub fn apply<E>(
        &mut self,
        transition: Transition,
        opened_at: usize,
    ) -> Result<(), ErrorKind<E>> {
        match transition {
            Transition::Stay => {}
            Transition::Goto(mode) => self.current = Frame { mode, opened_at },
            Transition::Push(mode) => {
                *self.outer.as_mut().get_mut(self.depth).ok_or(ErrorKind::ModeOverflow)? =
                    self.current;
                self.depth += 1;
                self.current = Frame { mode, opened_at };
            }
            Transition::Pop => {
                self.depth = self.depth.checked_sub(1).ok_or(ErrorKind::ModeUnderflow)?;
                self.current = self.outer.as_ref()[self.depth];
            }
        }
        Ok(())
    }
}
