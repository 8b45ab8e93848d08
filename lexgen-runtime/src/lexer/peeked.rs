//! `Peeked`: the item that a `Lexer` has made and not yet yielded.
//!
//! `Lexer::peek` fills it, and the slow path of `next` passes errors through it. A new `Cursor` takes it over.

use core::ops::Range;

use crate::engine::{Effects, Item, RawItem, Window};
use crate::error::Error;
use crate::inline_list::{Capacity, Element};
use crate::lexicon::{Lexicon, Scanner};
use crate::modes::{self, DeepFrames, Modes};
use crate::table::{Match, ModeId, RuleId};

type Depth<'s, T> = <<T as Lexicon<'s>>::Scanner as Scanner>::ModeDepth;

pub(crate) struct Peeked<'s, T: Lexicon<'s>> {
    /// Whether `peek` has filled the other fields. If not, they mean nothing between calls. If so, an `item` of
    /// `None` means the end of the input.
    pub is_peeked: bool,
    pub item: Option<Item<'s, T>>,
    /// The item's match. The rule is `KEPT_ITEM` if the item cannot be made again from its rule, and `END` if
    /// there is no item.
    pub found: Match,
    /// What the rules on the way to the item have done.
    pub effects: Effects,
    /// The modes that were open before a peeked item that may have changed them.
    mode_before: Option<ModeId>,
    outer_before: <Depth<'s, T> as Capacity>::List<ModeId>,
    deep_before: <Depth<'s, T> as modes::Depth>::Deep,
}

impl<'s, T: Lexicon<'s>> Peeked<'s, T> {
    #[inline(always)]
    pub fn new() -> Self {
        Peeked {
            is_peeked: false,
            item: None,
            found: Match::new(RuleId(0), 0, 0),
            effects: Effects::default(),
            mode_before: None,
            outer_before: Default::default(),
            deep_before: Default::default(),
        }
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.found.start..self.found.end
    }

    /// Takes the item out, a token and an error by separate paths. Moving the whole item would copy the size of
    /// an error, and wait for the narrow writes that made the token. A constant `None` sets every word;
    /// otherwise a caller's loop would carry the unset ones round.
    #[inline(always)]
    pub fn take(&mut self) -> Option<Item<'s, T>> {
        if let Some(Ok(_)) = self.item {
            match self.take_token() {
                Some(token) => Some(Ok(token)),
                None => const { None },
            }
        } else {
            match self.take_error() {
                Some(error) => Some(Err(error)),
                None => const { None },
            }
        }
    }

    /// Gives up the peeked item, for a cursor to start with.
    #[cfg(feature = "alloc")]
    #[inline(never)]
    pub fn take_step(&mut self) -> Option<RawItem<'s, T>> {
        self.is_peeked = false;
        Some(match self.item.take()? {
            _ if self.found.rule != RuleId::KEPT_ITEM => RawItem::Plain(self.found.rule),
            Ok(token) => RawItem::Token(token),
            Err(error) => RawItem::Failed(error),
        })
    }

    /// Takes the item, which is a token. This is optimised before it is inlined, and so writes only the tag.
    #[inline]
    fn take_token(&mut self) -> Option<T> {
        match self.item.take() {
            Some(Ok(token)) => Some(token),
            other => {
                core::mem::forget(other);
                None
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn take_error(&mut self) -> Option<Error<T::Error>> {
        self.item.take()?.err()
    }

    /// Notes the match in `found`. A token is returned, and an error is put in `item`. A token that was written
    /// here field by field and then read back would stall the processor.
    #[inline(always)]
    pub fn token_or_put(
        &mut self,
        window: &Window<'s, T>,
        step: RawItem<'s, T>,
        span: Range<usize>,
    ) -> Option<T> {
        self.found.rule = if let RawItem::Plain(rule) = step { rule } else { RuleId::KEPT_ITEM };
        self.found.start = span.start;
        self.found.end = span.end;
        if let RawItem::Token(token) = step {
            return Some(token);
        }
        match window.item(step, span) {
            Ok(token) => return Some(token),
            Err(error) => core::mem::forget(self.item.replace(Err(error))),
        }
        None
    }

    /// Stores a token and its match. `item` must be empty, so that the code to drop an old one can be left out.
    #[inline(always)]
    pub fn put(&mut self, token: T, found: Match) {
        self.found.rule = found.rule;
        self.found.start = found.start;
        self.found.end = found.end;
        core::mem::forget(self.item.replace(Ok(token)));
    }
}

impl<'s, T: Lexicon<'s, Error: Clone> + Clone> Clone for Peeked<'s, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let mut copy = Peeked::new();
        if self.is_peeked {
            copy.is_peeked = true;
            copy.item = self.item.clone();
            copy.found = self.found;
            copy.effects = self.effects;
            copy.mode_before = self.mode_before;
            copy.outer_before = self.outer_before.clone();
            copy.deep_before = self.deep_before.clone();
        }
        copy
    }
}

impl Element for ModeId {
    const FILLER: ModeId = ModeId::MAIN;
}

impl<'s, T: Lexicon<'s>> Peeked<'s, T> {
    #[inline(always)]
    pub fn forget_modes(&mut self) {
        self.mode_before = None;
    }

    #[inline]
    pub fn remember_modes(&mut self, modes: &Modes<Depth<'s, T>>) {
        self.mode_before = Some(modes.current.mode);
        self.deep_before.clone_from(&modes.deep);
        self.outer_before.truncate(0);
        modes.outer().iter().for_each(|frame| _ = self.outer_before.push(frame.mode));
    }

    /// The mode that was current before the item, if that is peeked and may have changed it.
    #[inline]
    pub fn mode_before(&self) -> Option<ModeId> {
        self.mode_before.filter(|_| self.is_peeked)
    }

    /// The modes that were open around [`mode_before`](Self::mode_before), from the outermost on.
    #[inline]
    pub fn outer_before(&self) -> impl Iterator<Item = ModeId> {
        let deep =
            self.deep_before.as_ref().iter().flat_map(DeepFrames::frames).map(|frame| frame.mode);
        deep.chain(self.outer_before.as_slice().iter().copied())
    }
}
