//! Look-ahead: decides which of the rules that match at an offset wins. `Walk` asks for look-aheads of any length,
//! and generated scanners call [`Tables::holds`] for bounded ones.
//!
//! A look-ahead of any length could read the same stretch for every offset before it. But its
//! verdict depends only on its state and offset, so one that has looped for a while is remembered
//! with its verdict, just as `walk.rs` remembers failed attempts, and by the same argument: a later
//! one stops when it has joined a remembered path. The paths move on with the offset that is asked
//! about. When the next attempt starts further back, catching up with them costs no more than the
//! attempt that moved them did.

use super::doomed::SHORT;
use super::{Doomed, DoomedPath, Ending, Input, NeedInput, RuleId, StateId, Tables};
use crate::format::code;
use crate::source::char_before;

/// A rule that wins if its look-ahead holds.
pub struct Condition {
    /// The rule that wins.
    pub rule: RuleId,
    /// The look-ahead that has to hold.
    pub look_ahead: LookAhead,
    /// What is accepted if the look-ahead does not hold, coded as in [`Tables::accepts`].
    pub otherwise: u16,
}

/// The `followed_by` or `not_followed_by` of a rule.
#[derive(Clone, Copy)]
pub struct LookAhead {
    /// The start state of the pattern.
    pub start: StateId,
    /// The end of the input counts as a match.
    pub eof: bool,
    /// True for `not_followed_by`.
    pub negated: bool,
}

/// The paths of look-aheads that found no match, and of those that found one.
pub(crate) type Verdicts<'a> = [&'a mut dyn Doomed; 2];

/// A look-ahead under way. It can pause when the input runs out.
#[derive(Clone, Copy)]
pub(super) struct Look {
    /// The condition that is being tested, coded as in [`Tables::accepts`].
    pub code: u16,
    state: StateId,
    pub len: usize,
    compared_len: usize,
}

impl Tables {
    /// Whether `look_ahead`, whose length is bounded, holds at `at`.
    #[inline]
    pub fn holds(&self, look_ahead: LookAhead, input: &[u8], at: usize) -> bool {
        let (mut state, rest) = (look_ahead.start, input.get(at..).unwrap_or_default());
        for &byte in rest {
            state = self.step(state, byte);
            if state == StateId::DEAD || self.accept_code(state) != code::NOTHING {
                return (state != StateId::DEAD) != look_ahead.negated;
            }
        }
        (look_ahead.eof && rest.is_empty()) != look_ahead.negated
    }

    /// Whether just one of the characters beside `at` is in the class `word`.
    #[inline]
    pub fn is_boundary(&self, word: LookAhead, input: &[u8], at: usize) -> bool {
        self.holds(word, input, at) != self.precedes(word, input, at)
    }

    fn precedes(&self, class: LookAhead, input: &[u8], at: usize) -> bool {
        let last = if self.is_text {
            char_before(input, at)
        } else {
            input.get(at.wrapping_sub(1)..at).unwrap_or_default()
        };
        self.accept_code(self.run(class.start, last)) != code::NOTHING
    }

    /// The rule that wins at the offset `at`, in a state that accepts `code`. After [`NeedInput`], `paused` holds
    /// the look-ahead to go on with.
    #[inline(never)]
    pub(super) fn winner(
        &self,
        mut code: u16,
        input: Input<'_>,
        at: usize,
        paused: &mut Option<Look>,
        verdicts: &mut Verdicts<'_>,
    ) -> Result<Option<RuleId>, NeedInput> {
        code = paused.map_or(code, |look| look.code);
        while let Some(index) = usize::from(code).checked_sub(self.rules.len()) {
            let Some(&Condition { rule, look_ahead, otherwise }) = self.conditions.get(index)
            else {
                return Ok(None);
            };
            let fresh = Look { code, state: look_ahead.start, len: 0, compared_len: 0 };
            let look = paused.get_or_insert(fresh);
            let follows = look.run(self, look_ahead, input, at, verdicts)?;
            *paused = None;
            let is_turned = self.rule(rule).is_some_and(|rule| rule.ends_at_boundary)
                && self.precedes(look_ahead, input.bytes, at - input.base);
            if follows ^ look_ahead.negated ^ is_turned {
                return Ok(Some(rule));
            }
            code = otherwise;
        }
        Ok(Some(RuleId(code)))
    }
}

impl Look {
    /// Whether the pattern of `look_ahead` matches at the offset `at`.
    fn run(
        &mut self,
        tables: &Tables,
        look_ahead: LookAhead,
        input: Input<'_>,
        at: usize,
        verdicts: &mut Verdicts<'_>,
    ) -> Result<bool, NeedInput> {
        let rest = &input.bytes[at - input.base..];
        let (follows, joined) = loop {
            let Some(&byte) = rest.get(self.len) else {
                match input.ending {
                    Ending::Unknown => return Err(NeedInput),
                    Ending::Invalid => break (false, None),
                    Ending::EndOfInput => break (look_ahead.eof && rest.is_empty(), None),
                }
            };
            let next = tables.step(self.state, byte);
            if next == StateId::DEAD || tables.accept_code(next) != code::NOTHING {
                break (next != StateId::DEAD, None);
            }
            (self.state, self.len) = (next, self.len + 1);
            if self.len >= SHORT.max(2 * self.compared_len) && tables.is_looping(next) {
                if let Some((follows, index)) = self.compare(tables, input, at, verdicts) {
                    break (follows, Some(index));
                }
            }
        };
        if self.compared_len > 0 {
            let path = DoomedPath::new(look_ahead.start, at, at + self.len);
            verdicts[usize::from(follows)].insert(tables, input, path, joined);
        }
        Ok(follows)
    }

    /// If the look-ahead has joined a remembered path, that path's verdict and index.
    fn compare(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        at: usize,
        verdicts: &mut Verdicts<'_>,
    ) -> Option<(bool, usize)> {
        for (follows, paths) in [false, true].into_iter().zip(verdicts) {
            if self.compared_len == 0 {
                paths.advance(tables, input, at);
            }
            if let Some(index) = paths.find(tables, input, self.state, at + self.len) {
                return Some((follows, index));
            }
        }
        self.compared_len = self.len;
        None
    }
}
