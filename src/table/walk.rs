//! Longest match by table, able to pause when the input runs out.

use super::{DoomedSets, Ending, ModeId, NeedInput, RuleId, StateId, Tables};
use crate::format::code;
use crate::source::char_len;

/// A failed attempt this short is cheaper to repeat than to remember.
const SHORT_OVERRUN: usize = 32;

/// One attempt to match. Lengths count from `start`.
#[derive(Clone)]
pub(crate) struct Walk {
    start: usize,
    start_state: StateId,
    state: StateId,
    len: usize,
    best_rule: RuleId,
    best_len: usize,
    /// A second run of this attempt, in step with the doomed states.
    shadow_state: StateId,
    shadow_len: usize,
}

impl Walk {
    #[inline]
    pub fn new(tables: &Tables, mode: ModeId, at_line_start: bool, start: usize) -> Walk {
        let state = tables.start(mode, at_line_start);
        Walk {
            start,
            start_state: state,
            state,
            len: 0,
            best_rule: RuleId::unmatched(mode),
            best_len: 0,
            shadow_state: state,
            shadow_len: 0,
        }
    }

    /// The winning rule and the end of its match, or the error that covers one character.
    ///
    /// `input` begins at offset `base` and holds at least one character from `start` on. After
    /// [`NeedInput`], call again with a longer input; nothing is read twice.
    pub fn run(
        &mut self,
        tables: &Tables,
        doomed: &mut DoomedSets<'_>,
        input: &[u8],
        base: usize,
        ending: Ending,
    ) -> Result<(RuleId, usize), NeedInput> {
        let rest = &input[self.start - base..];
        if doomed.count() > 0 {
            doomed.advance(tables, input, base, self.start + 1);
        }
        let joined_at = match doomed.count() {
            0 => self.advance(tables, rest, ending, usize::MAX).map(|_| None)?,
            _ => self.advance_beside(doomed, tables, rest, ending)?,
        };
        let len = match self.best_len {
            0 if tables.is_text => char_len(rest[0]).min(rest.len()),
            len => len.max(1),
        };
        // A way to a doomed state that is too short to hold a cycle is bounded by the DFA's size.
        // Remembering all such ways would make each byte cost the square of that.
        let is_long = joined_at.map_or(self.len > len + SHORT_OVERRUN, |joined_at| {
            joined_at > len + doomed.capacity()
        });
        if is_long && doomed.capacity() > 0 {
            // The state after a match accepts, so the first doomed one is a byte later. After an
            // action has given input back, the others may already be further on than that.
            doomed.advance(tables, input, base, self.start + len + 1);
            let path = rest.iter().take(doomed.offset() - self.start);
            doomed.insert(path.fold(self.start_state, |state, &byte| tables.step(state, byte)));
        }
        Ok((self.best_rule, self.start + len))
    }

    /// Walks until the attempt is `limit` bytes long, and returns whether it can go on.
    fn advance(
        &mut self,
        tables: &Tables,
        rest: &[u8],
        ending: Ending,
        limit: usize,
    ) -> Result<bool, NeedInput> {
        while self.len < limit {
            let Some(&byte) = rest.get(self.len) else {
                let may_go_on = ending == Ending::Unknown && tables.has_edges(self.state);
                return if may_go_on { Err(NeedInput) } else { Ok(false) };
            };
            let (next, len) = (tables.step(self.state, byte), self.len + 1);
            if next == StateId::DEAD {
                return Ok(false);
            }
            let code = tables.accept_code(next);
            if code != code::NOTHING
                && let Some(rule) = tables.winner(code, &rest[len..], ending)?
            {
                (self.best_rule, self.best_len) = (rule, len);
            }
            (self.state, self.len) = (next, len);
        }
        Ok(true)
    }

    /// Walks until the attempt ends or joins a doomed state, and returns its length at that point.
    ///
    /// Moving the doomed states costs a step for each, so the shadow takes one byte while the
    /// attempt takes that many. An attempt that never joins then costs at most twice as much.
    fn advance_beside(
        &mut self,
        doomed: &mut DoomedSets<'_>,
        tables: &Tables,
        rest: &[u8],
        ending: Ending,
    ) -> Result<Option<usize>, NeedInput> {
        // `run` has moved them past the first byte, so this is at least 1.
        let doomed_len = doomed.offset() - self.start;
        while self.advance(
            tables,
            rest,
            ending,
            (self.shadow_len + 1).saturating_mul(doomed.count()),
        )? {
            let byte = rest[self.shadow_len];
            self.shadow_state = tables.step(self.shadow_state, byte);
            self.shadow_len += 1;
            match self.shadow_len.cmp(&doomed_len) {
                core::cmp::Ordering::Less => continue,
                core::cmp::Ordering::Equal => doomed.start_shadow(),
                core::cmp::Ordering::Greater => doomed.step_shadow(tables, byte),
            }
            if doomed.shadow_contains(self.shadow_state) {
                return Ok(Some(self.shadow_len));
            }
        }
        Ok(None)
    }
}
