//! The bottom of a deep stack of modes, which `Modes` keeps on the heap.
//!
//! A lexer holds only the top of its stack. The rest is a chain of chunks that never change, so clones,
//! marks and peeks share it, and copying a stack of any depth costs a constant. A chunk is half of what
//! the top holds, so pushing and popping at one depth moves nothing.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{Frame, MAX_TOP};
use crate::error::Fault;
use crate::inline_list::List;

const CHUNK: usize = MAX_TOP / 2;

#[derive(Clone, Default)]
pub struct DeepFrames(Option<Arc<Chunk>>);

struct Chunk {
    frames: [Frame; CHUNK],
    /// The number of frames in this chunk and all below it.
    depth: usize,
    below: DeepFrames,
}

impl DeepFrames {
    pub(crate) const NONE: DeepFrames = DeepFrames(None);

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |chunk| chunk.depth)
    }

    /// Whether `self` and `other` are the same chain of chunks, by address.
    #[inline]
    pub(crate) fn is(&self, other: &DeepFrames) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
    }

    /// The frames, from the outermost on.
    #[inline]
    pub(crate) fn frames(&self) -> impl DoubleEndedIterator<Item = Frame> {
        let chain = core::iter::successors(self.0.as_ref(), |chunk| chunk.below.0.as_ref());
        chain.collect::<Vec<_>>().into_iter().rev().flat_map(|chunk| &chunk.frames).copied()
    }

    /// Makes room in `top` for one more frame, by moving a chunk to the heap if it is full. Fails if the stack is
    /// already `max_depth` deep.
    #[cold]
    #[inline(never)]
    pub(crate) fn take_from(
        &mut self,
        top: &mut List<Frame>,
        max_depth: usize,
    ) -> Result<(), Fault> {
        if self.len() + top.len() >= max_depth {
            return Err(Fault::ModeOverflow);
        }
        if let Some(&frames) = top.as_slice().first_chunk().filter(|_| top.len() >= MAX_TOP) {
            let (depth, below) = (self.len() + CHUNK, DeepFrames(self.0.take()));
            self.0 = Some(Arc::new(Chunk { frames, depth, below }));
            top.as_mut_slice().copy_within(CHUNK.., 0);
            top.truncate(top.len() - CHUNK);
        }
        Ok(())
    }

    /// Moves the innermost chunk to `top`, which is empty.
    #[cold]
    #[inline(never)]
    pub(crate) fn give_to(&mut self, top: &mut List<Frame>) {
        if let Some(chunk) = self.0.take() {
            chunk.frames.iter().for_each(|&frame| _ = top.push(frame));
            self.clone_from(&chunk.below);
        }
    }
}

/// Drops the chain in a loop, since the compiler's own drop would recurse down it.
impl Drop for Chunk {
    fn drop(&mut self) {
        while let Some(mut below) = self.below.0.take().and_then(Arc::into_inner) {
            self.below.0 = below.below.0.take();
        }
    }
}
