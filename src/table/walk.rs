//! Longest match by table, in linear time, and able to pause when the input runs out.
//!
//! # The bound
//!
//! Call a state *doomed* at an offset if a failing attempt is in it there. If `d` states are doomed
//! at a byte, that byte costs O((1 + d)²) steps. Nothing else about the DFA counts: neither its
//! size nor rules that take no part. Bytes that the caller goes back over count again.
//!
//! # The argument
//!
//! An attempt reads its match, and then an *overrun* in which nothing matches. Matches tile the
//! input, so only overruns need a bound. The generator marks as *looping* the states that an
//! overrun can be in on or after a cycle. An overrun that is in one stays among them.
//!
//! 1. Before that, an overrun repeats no state, so it is no longer than the way that its own rules
//!    spell out. It is not remembered. (With `'a'{100,} 'b'` on a run of `a`, 100 attempts are on
//!    that way at each byte, and `d` is 100.)
//! 2. In a looping state, the attempt is compared with the remembered paths each time its length
//!    has doubled, and stops if it has joined one. Paths that have joined stay together, so it
//!    stops within twice the length at which it joined. A comparison runs each path over the
//!    attempt, so all of them together cost O(`d`) for each byte of the attempt.
//! 3. If a comparison in the overrun found no path, then no pair of state and offset up to there
//!    was remembered. Those pairs and the match are at least half of the attempt, and the pairs are
//!    remembered from now on. An offset has only `d`, so these attempts read a byte O(`d`) times.
//! 4. Any other attempt is at most twice as long as its match and the way in 1, or is [`SHORT`].
//! 5. Moving the paths along with the lexer costs `d` steps a byte, and sorting them O(`d` log `d`).
//!
//! The generated scanner adds no more than a constant factor: it reads no further than the attempt
//! by table would, but for a vector's width, and while any path is remembered it is shown only a
//! short stretch of the input.

use super::{Doomed, DoomedPath, Ending, Input, ModeId, NeedInput, RuleId, StateId, Tables};
use crate::format::code;
use crate::scan::at_line_start;
use crate::source::char_len;

/// An overrun of up to this many bytes is cheaper to repeat than to remember.
const SHORT: usize = 8;

/// One attempt to match. Lengths count from `start`.
#[derive(Clone)]
pub(crate) struct Walk {
    start: usize,
    start_state: StateId,
    state: StateId,
    len: usize,
    best_rule: RuleId,
    best_len: usize,
    /// The length at the last comparison with the doomed paths.
    compared_len: usize,
}

impl Walk {
    #[inline]
    pub fn new(tables: &Tables, mode: ModeId, input: Input<'_>, start: usize) -> Walk {
        let state = tables.start(mode, at_line_start(input.bytes, start - input.base));
        Walk {
            start,
            start_state: state,
            state,
            len: 0,
            best_rule: RuleId::unmatched(mode),
            best_len: 0,
            compared_len: 0,
        }
    }

    /// The winning rule and the end of its match, or the error that covers one character.
    ///
    /// `input` holds the doomed paths' offsets, all that has been read, and at least one character
    /// from `start` on. After [`NeedInput`], call again with more; nothing is read twice.
    pub fn run(
        &mut self,
        tables: &Tables,
        doomed: &mut Doomed,
        input: Input<'_>,
    ) -> Result<(RuleId, usize), NeedInput> {
        let rest = &input.bytes[self.start - input.base..];
        let mut joined = None;
        while joined.is_none() && self.advance(tables, rest, input.ending)? {
            if self.compared_len == 0 {
                doomed.advance(tables, input, self.start);
            }
            joined = doomed.find(tables, input, self.state, self.start + self.len);
            if joined.is_none() {
                self.compared_len = self.len;
            }
        }
        let len = match self.best_len {
            0 if tables.is_text => char_len(rest[0]).min(rest.len()),
            len => len.max(1),
        };
        if self.compared_len > len && self.len > len + SHORT {
            let state = tables.run(self.start_state, &rest[..len]);
            let path = DoomedPath::new(state, self.start + len, self.start + self.len);
            doomed.insert(tables, input, path, joined);
        }
        Ok((self.best_rule, self.start + len))
    }

    /// Walks until a comparison is due, and returns whether the attempt got that far.
    #[inline]
    fn advance(&mut self, tables: &Tables, rest: &[u8], ending: Ending) -> Result<bool, NeedInput> {
        let due = self.compared_len.saturating_mul(2);
        while let Some(&byte) = rest.get(self.len) {
            let (next, len) = (tables.step(self.state, byte), self.len + 1);
            if next == StateId::DEAD {
                return Ok(false);
            }
            let accepted = tables.accept_code(next);
            if accepted != code::NOTHING {
                if let Some(rule) = tables.winner(accepted, &rest[len..], ending)? {
                    self.best_rule = rule;
                    self.best_len = len;
                }
            }
            self.state = next;
            self.len = len;
            if len >= due && tables.is_looping(next) {
                return Ok(true);
            }
        }
        let may_go_on = ending == Ending::Unknown && tables.has_edges(self.state);
        if may_go_on { Err(NeedInput) } else { Ok(false) }
    }
}
