//! Stands in for `deep.rs` where there is no heap to share. The whole stack is then inside the lexer.

use super::Frame;
use crate::error::Fault;
use crate::inline_list::List;

#[derive(Clone)]
pub(crate) struct DeepFrames;

impl DeepFrames {
    pub const NONE: DeepFrames = DeepFrames;

    pub fn is_empty(&self) -> bool {
        true
    }

    pub fn len(&self) -> usize {
        0
    }

    #[cfg(feature = "alloc")]
    pub fn is(&self, _: &DeepFrames) -> bool {
        true
    }

    pub fn frames(&self) -> impl DoubleEndedIterator<Item = Frame> {
        core::iter::empty()
    }

    pub fn take_from(&mut self, _: &mut List<Frame>, _: usize) -> Result<(), Fault> {
        Ok(())
    }

    pub fn give_to(&mut self, _: &mut List<Frame>) {}
}
