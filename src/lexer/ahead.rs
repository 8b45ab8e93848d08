//! The item that a lexer has made and not yet yielded.

use core::ops::Range;

use crate::engine::{Item, Lexicon, Modes, Scanner};
use crate::inline_list::{Capacity, Element};
use crate::table::{ModeId, RuleId};

pub(crate) struct Ahead<'s, T: Lexicon<'s>> {
    /// Only then do the other fields outlast a call. No item then means the end of the input.
    pub is_peeked: bool,
    pub item: Option<Item<'s, T>>,
    /// The rule, if the item can be made again from it, or else undecided.
    pub rule: RuleId,
    pub span: Range<usize>,
    pub modes_before: ModesBefore<<T::Scanner as Scanner>::ModeDepth>,
}

impl<'s, T: Lexicon<'s>> Ahead<'s, T> {
    #[inline(always)]
    pub fn new() -> Self {
        Ahead {
            is_peeked: false,
            item: None,
            rule: RuleId::UNDECIDED,
            span: 0..0,
            modes_before: ModesBefore { current: None, outer: Default::default() },
        }
    }

    /// There is no item yet, so the code to drop one is left out.
    #[inline(always)]
    pub fn put(&mut self, item: Item<'s, T>) {
        match item {
            Ok(token) => core::mem::forget(self.item.replace(Ok(token))),
            Err(error) => core::mem::forget(self.item.replace(Err(error))),
        }
    }
}

impl<'s, T: Lexicon<'s, Error: Clone> + Clone> Clone for Ahead<'s, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let mut copy = Ahead::new();
        if self.is_peeked {
            copy.is_peeked = true;
            copy.item = self.item.clone();
            copy.rule = self.rule;
            copy.span = self.span.clone();
            copy.modes_before.current = self.modes_before.current;
            copy.modes_before.outer = self.modes_before.outer.clone();
        }
        copy
    }
}

/// The modes that were open before a peeked item that may have changed them.
pub(crate) struct ModesBefore<D: Capacity> {
    current: Option<ModeId>,
    outer: D::List<ModeId>,
}

impl Element for ModeId {
    const FILLER: ModeId = ModeId::MAIN;
}

impl<D: Capacity> ModesBefore<D> {
    #[inline(always)]
    pub fn forget(&mut self) {
        self.current = None;
    }

    #[inline]
    pub fn remember(&mut self, modes: &Modes<D>) {
        self.current = Some(modes.current.mode);
        self.outer.truncate(0);
        modes.outer().iter().for_each(|frame| _ = self.outer.push(frame.mode));
    }

    /// The outer modes and the current one.
    #[inline]
    pub fn get(&self) -> Option<(&[ModeId], ModeId)> {
        Some((self.outer.as_slice(), self.current?))
    }
}
