//! [`Modes`], the stack of modes, which the engine's `ModeState` holds and rules, actions and parsers change. Its
//! top is inside the lexer, so that only deep nesting needs the heap.

#[cfg_attr(not(all(feature = "alloc", target_has_atomic = "ptr")), path = "shallow.rs")]
mod deep;
mod depth;
mod held;

pub(crate) use deep::DeepFrames;
pub use depth::{Depth, ModeRoom, NoModes};
pub use held::Held;
pub(crate) use held::Holder;

use crate::error::Fault;
use crate::inline_list::Element;
use crate::table::{ModeId, Transition};

/// With a heap, the lexer holds at most this many outer modes itself.
const MAX_TOP: usize = 32;

/// An open mode.
#[derive(Clone, Copy, PartialEq)]
#[repr(C, packed)]
pub struct Frame {
    pub(crate) mode: ModeId,
    /// The start of the match that entered the mode, or `usize::MAX` if no match did.
    pub(crate) opened_at: usize,
    /// 0 unless a match pushed this frame. Otherwise 1 more than the length of the match that entered its mode, up
    /// to 255.
    opener: u8,
}

impl Frame {
    pub(crate) const MAIN: Frame = Frame { mode: ModeId::MAIN, opened_at: usize::MAX, opener: 0 };

    /// If a match pushed this frame, the length of the match that entered its mode.
    pub(crate) fn opener_len(self) -> Option<usize> {
        usize::from(self.opener).checked_sub(1)
    }
}

impl Element for Frame {
    const FILLER: Frame = Frame::MAIN;
}

pub(crate) struct Modes<D: Depth> {
    pub current: Frame,
    /// The innermost of the outer modes; the rest are in `deep`. This is empty only if `deep` is.
    outer: D::List<Frame>,
    pub deep: D::Deep,
    /// How many frames of `outer` are unchanged since a cursor last saved them. In a clone it is 0.
    pub unchanged_since_save: u16,
    /// The input that `more` holds. It is copied with the modes, so that undoing a match undoes its hold.
    pub holder: D::Holder,
}

impl<D: Depth> Modes<D> {
    #[inline(always)]
    pub fn new() -> Self {
        Modes {
            current: Frame::MAIN,
            outer: Default::default(),
            deep: Default::default(),
            unchanged_since_save: 0,
            holder: Default::default(),
        }
    }

    /// Rebuilds a stack from its parts. They come from another `Modes<D>`, so they fit.
    #[cfg(feature = "alloc")]
    pub fn of(deep: DeepFrames, outer: &[Frame], current: Frame) -> Self {
        let mut modes = Modes { current, ..Self::new() };
        modes.deep.as_mut().fill(deep);
        outer.iter().for_each(|&frame| _ = modes.outer.push(frame));
        modes
    }

    /// How many modes are open around the current one.
    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.deep().len() + self.outer.len()
    }

    #[inline(always)]
    pub fn deep(&self) -> &DeepFrames {
        self.deep.as_ref().first().unwrap_or(const { &DeepFrames::NONE })
    }

    #[inline]
    pub fn outer(&self) -> &[Frame] {
        self.outer.as_slice()
    }

    #[inline(always)]
    pub fn has_outer(&self) -> bool {
        !self.outer.is_empty()
    }

    /// The open modes, from the outermost to the current one.
    pub fn frames(&self) -> impl DoubleEndedIterator<Item = Frame> {
        self.deep().frames().chain(self.outer.as_slice().iter().copied()).chain([self.current])
    }

    /// Goes back to the modes of `copy`, and keeps the hold.
    pub fn restore(&mut self, copy: Self) {
        *self = Modes { holder: self.holder, ..copy };
    }

    /// Changes mode for a match of `len` bytes at `opened_at`, or without `len` for a call. A failure
    /// changes nothing.
    #[inline(always)]
    pub fn apply(
        &mut self,
        transition: Transition,
        opened_at: usize,
        len: Option<usize>,
    ) -> Result<(), Fault> {
        let opener = len.map_or(0, |len| len.min(254) as u8 + 1);
        match transition {
            Transition::Stay => {}
            Transition::Goto(mode) => {
                let opener = if self.current.opener == 0 { 0 } else { opener.max(1) };
                self.current = Frame { mode, opened_at, opener };
            }
            Transition::Push(mode) => {
                let is_deep = |it: &&mut DeepFrames| {
                    self.outer.len() >= MAX_TOP.min(D::MAX_DEPTH) || !it.is_empty()
                };
                if let Some(deep) = self.deep.as_mut().first_mut().filter(is_deep) {
                    deep.take_from(&mut self.outer, D::MAX_DEPTH)?;
                    self.unchanged_since_save = 0;
                }
                self.outer.push(self.current).map_err(|_| Fault::ModeOverflow)?;
                self.current = Frame { mode, opened_at, opener };
            }
            Transition::Pop => {
                self.current = self.outer.pop().ok_or(Fault::ModeUnderflow)?;
                self.unchanged_since_save = self.unchanged_since_save.min(self.outer.len() as u16);
                let is_due = |it: &&mut DeepFrames| self.outer.is_empty() && !it.is_empty();
                if let Some(deep) = self.deep.as_mut().first_mut().filter(is_due) {
                    deep.give_to(&mut self.outer);
                }
            }
        }
        Ok(())
    }
}

impl<D: Depth> Clone for Modes<D> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Modes {
            outer: self.outer.clone(),
            deep: self.deep.clone(),
            unchanged_since_save: 0,
            ..*self
        }
    }
}
