//! The `FeedReader` of `Lexer` and the drop-in without `std`, in place of `mod.rs`. A lexer then allocates no
//! feed, and uses only the scanner.

use crate::lexicon::Scanner;
use crate::table::{Match, ModeId, RuleId};

/// A reader with no feed. It never has the turn, so the scanner is always asked.
pub struct FeedReader;

#[allow(
    dead_code,
    missing_docs,
    clippy::extra_unused_type_parameters,
    reason = "it mirrors `mod.rs`"
)]
impl FeedReader {
    pub const OFF: FeedReader = FeedReader;
    pub const NEW: FeedReader = FeedReader;

    #[inline(always)]
    pub fn for_clone(&self, _: usize) -> FeedReader {
        FeedReader
    }

    #[inline(always)]
    pub fn of_copy(_: usize) -> FeedReader {
        FeedReader
    }

    #[inline(always)]
    pub fn has_turn<C: Scanner>(&self, _: usize) -> bool {
        false
    }

    pub fn take(&mut self) -> Match {
        Match::empty(RuleId::UNDECIDED, 0)
    }

    pub fn take_below(&mut self, _: u16) -> Option<Match> {
        None
    }

    pub fn find<C: Scanner>(&mut self, _: &[u8], _: usize, _: ModeId) -> Option<Match> {
        None
    }

    #[inline(always)]
    pub fn expect_mode(&mut self, _: ModeId) {}

    #[inline(always)]
    pub fn leave(&mut self) {}
}
