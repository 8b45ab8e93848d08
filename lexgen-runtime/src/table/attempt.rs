//! [`Attempt`], which runs the DFA again over unmatched input to explain why nothing matched. `Error::attempt`
//! returns one, and `error/diagnosis.rs` words messages from it.

use core::fmt;
use core::ops::Range;

use super::{RuleId, StateId, Tables, record};
use crate::format::code;
use crate::source::is_continuation;

/// How far the lexer got before it found that nothing matches; see
/// [`Error::attempt`](crate::Error::attempt).
#[derive(Clone)]
pub struct Attempt {
    tables: &'static Tables,
    state: StateId,
    span: Range<usize>,
    reached_end_of_input: bool,
    /// The attempt could have taken a line end on its way, or it has left the body of a string or the like, as for
    /// an escape.
    line_end_is_misplaced: bool,
}

impl Attempt {
    /// Walks `rest`, which begins at offset `start`, as far as whole characters go.
    #[inline]
    pub(crate) fn new(
        tables: &'static Tables,
        mut state: StateId,
        rest: &[u8],
        start: usize,
    ) -> Attempt {
        let (mut last_state, mut len) = (StateId::DEAD, 0);
        let (mut spans_lines, mut had_body) = (false, false);
        for (index, &byte) in rest.iter().enumerate() {
            state = tables.step(state, byte);
            if state == StateId::DEAD {
                break;
            }
            if !(tables.is_text && rest.get(index + 1).copied().is_some_and(is_continuation)) {
                if state != last_state {
                    spans_lines |= tables.step(state, b'\n') != StateId::DEAD;
                    had_body |= tables.is_body(state);
                }
                (last_state, len) = (state, index + 1);
            }
        }
        Attempt {
            tables,
            state: last_state,
            span: start..start + len,
            reached_end_of_input: len == rest.len(),
            line_end_is_misplaced: spans_lines || had_body && !tables.is_body(last_state),
        }
    }

    /// An attempt of which only the last state, and so the rules under way, are known.
    pub(crate) fn in_state(tables: &'static Tables, state: StateId) -> Attempt {
        Attempt {
            tables,
            state,
            span: 0..0,
            reached_end_of_input: false,
            line_end_is_misplaced: false,
        }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn state(&self) -> StateId {
        self.state
    }

    /// The bytes that could still have begun a match. Empty if no rule starts this way.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Whether the input ended before the match did, as in an unterminated string.
    pub fn reached_end_of_input(&self) -> bool {
        self.reached_end_of_input
    }

    /// Whether the attempt could have gone on for any distance, as inside a string.
    pub(crate) fn is_open_ended(&self) -> bool {
        self.state != StateId::DEAD && self.tables.is_looping(self.state)
    }

    /// Whether a line end that stops the attempt is itself out of place, rather than a sign of a missing closer.
    pub(crate) fn line_end_is_misplaced(&self) -> bool {
        self.line_end_is_misplaced
    }

    /// Whether a rule matched all that the attempt read, and failed only by its look-ahead.
    pub(crate) fn is_whole_match(&self) -> bool {
        self.tables.accept_code(self.state) != code::NOTHING
    }

    /// The names of the rules that were under way, each once: a variant or its `name`, `skip`,
    /// `more` or `error`.
    #[inline]
    pub fn rules(&self) -> impl Iterator<Item = &'static str> + use<> {
        let tables = self.tables;
        let number = |index: usize| u16::from_le_bytes(record(tables.under_way, index));
        let (state, pairs) = (self.state.0, tables.under_way.len() / 4);
        let (mut first, mut high) = (0, pairs);
        while first < high {
            let middle = (first + high) / 2;
            if number(2 * middle) < state { first = middle + 1 } else { high = middle }
        }
        (first..pairs)
            .take_while(move |pair| number(2 * pair) == state)
            .filter_map(move |pair| Some(tables.rule(RuleId(number(2 * pair + 1)))?.name))
    }
}

impl Tables {
    /// Whether plain text leaves `state` as it is, as inside a string.
    #[inline]
    fn is_body(&self, state: StateId) -> bool {
        b" z".iter().any(|&byte| self.step(state, byte) == state)
    }
}

impl fmt::Debug for Attempt {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Attempt at {:?} of ", self.span)?;
        f.debug_list().entries(self.rules()).finish()
    }
}
