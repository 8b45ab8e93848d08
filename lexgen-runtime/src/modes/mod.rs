//! The mode stack, of a fixed depth so that it needs no heap.

mod depth;
mod held;

pub use depth::{Depth, ModeRoom};
pub use held::Held;
pub(crate) use held::Holder;

use crate::error::Fault;
use crate::inline_list::Element;
use crate::table::{ModeId, Transition};

/// An open mode.
#[derive(Clone, Copy, PartialEq)]
#[repr(C, packed)]
pub struct Frame {
    pub(crate) mode: ModeId,
    /// The start of the match that entered it; past every offset if no match did.
    pub(crate) opened_at: usize,
}

impl Frame {
    pub(crate) const MAIN: Frame = Frame { mode: ModeId::MAIN, opened_at: usize::MAX };
}

impl Element for Frame {
    const FILLER: Frame = Frame::MAIN;
}

pub(crate) struct Modes<D: Depth> {
    pub current: Frame,
    outer: D::List<Frame>,
    /// How many of `outer` have stayed since a cursor last saved them. A copy has never been saved.
    pub saved: u16,
    /// A copy of the modes has it too, so that undoing a match undoes its hold.
    pub holder: D::Holder,
}

impl<D: Depth> Modes<D> {
    #[inline(always)]
    pub fn new() -> Self {
        Modes {
            current: Frame::MAIN,
            outer: Default::default(),
            saved: 0,
            holder: Default::default(),
        }
    }

    /// The frames are those of other modes of this depth.
    #[cfg(feature = "alloc")]
    pub fn of(outer: &[Frame], current: Frame) -> Self {
        let mut modes = Modes { current, ..Self::new() };
        outer.iter().for_each(|&frame| _ = modes.outer.push(frame));
        modes
    }

    pub fn max_depth(&self) -> usize {
        self.outer.capacity()
    }

    #[inline]
    pub fn outer(&self) -> &[Frame] {
        self.outer.as_slice()
    }

    #[inline(always)]
    pub fn has_outer(&self) -> bool {
        !self.outer.is_empty()
    }

    /// From the outermost to the current one.
    pub fn frames(&self) -> impl DoubleEndedIterator<Item = Frame> {
        self.outer.as_slice().iter().copied().chain([self.current])
    }

    /// Goes back to the modes of `copy`, and keeps the hold.
    pub fn restore(&mut self, copy: Self) {
        *self = Modes { holder: self.holder, ..copy };
    }

    /// Changes mode for a match that starts at `opened_at`. A failure changes nothing.
    #[inline]
    pub fn apply(&mut self, transition: Transition, opened_at: usize) -> Result<(), Fault> {
        match transition {
            Transition::Stay => {}
            Transition::Goto(mode) => self.current = Frame { mode, opened_at },
            Transition::Push(mode) => {
                self.outer.push(self.current).map_err(|_| Fault::ModeOverflow)?;
                self.current = Frame { mode, opened_at };
            }
            Transition::Pop => {
                self.current = self.outer.pop().ok_or(Fault::ModeUnderflow)?;
                self.saved = self.saved.min(self.outer.len() as u16);
            }
        }
        Ok(())
    }
}

impl<D: Depth> Clone for Modes<D> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Modes { current: self.current, outer: self.outer.clone(), saved: 0, holder: self.holder }
    }
}
