//! Stands in for `deep.rs` without `alloc` or without atomic pointers. `Modes` then keeps the whole stack inside
//! the lexer.

use super::Frame;
use crate::error::Fault;
use crate::inline_list::List;

#[derive(Clone, Default)]
pub struct DeepFrames;

impl DeepFrames {
    pub(crate) const NONE: DeepFrames = DeepFrames;

    pub(crate) fn is_empty(&self) -> bool {
        true
    }

    pub(crate) fn len(&self) -> usize {
        0
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn is(&self, _: &DeepFrames) -> bool {
        true
    }

    pub(crate) fn frames(&self) -> impl DoubleEndedIterator<Item = Frame> {
        core::iter::empty()
    }

    pub(crate) fn take_from(&mut self, _: &mut List<Frame>, _: usize) -> Result<(), Fault> {
        Ok(())
    }

    pub(crate) fn give_to(&mut self, _: &mut List<Frame>) {}
}
