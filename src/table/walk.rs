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
//! 2. In looping states the attempt is compared with the remembered paths, at lengths that double,
//!    and stops if it has joined one. Paths that have joined stay together, so a comparison at any
//!    later length shows it. A comparison at length `l` runs each path over `l` bytes, and is put
//!    off until the attempt has itself taken that many steps. So comparing costs a constant factor,
//!    and the attempt stops within 2`d` times the length of its last comparison that found nothing.
//! 3. If that length lies in the overrun, no pair of state and offset up to there was remembered,
//!    and they all are from now on. An offset has only `d` such pairs, and each pays O(`d`) steps.
//! 4. Any other attempt is paid for by its match or by the way in 1, or its overrun is [`SHORT`].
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
    /// Where the attempt was last found to be on no doomed path.
    compared_len: usize,
    compared_state: StateId,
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
            compared_state: state,
        }
    }

    /// The offset up to which the attempt has read.
    #[cfg(feature = "alloc")]
    pub fn reach(&self) -> usize {
        self.start + self.len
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
        while joined.is_none() && self.advance(tables, rest, input.ending, doomed.len())? {
            joined = self.compare(tables, doomed, input);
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

    /// The index of the doomed path that the attempt has joined by twice the last length compared.
    #[inline]
    fn compare(&mut self, tables: &Tables, doomed: &mut Doomed, input: Input<'_>) -> Option<usize> {
        let (mut state, mut len) = (self.state, self.len);
        if self.compared_len == 0 {
            doomed.advance(tables, input, self.start);
        } else if doomed.len() > 1 {
            (state, len) = (self.compared_state, self.compared_len);
            while len < self.len && (len < 2 * self.compared_len || !tables.is_looping(state)) {
                state = tables.step(state, input.bytes[self.start - input.base + len]);
                len += 1;
            }
        }
        let joined = doomed.find(tables, input, state, self.start + len);
        if joined.is_none() {
            self.compared_state = state;
            self.compared_len = len;
        }
        joined
    }

    /// Walks until a comparison is due, and returns whether the attempt got that far.
    #[inline]
    fn advance(
        &mut self,
        tables: &Tables,
        rest: &[u8],
        ending: Ending,
        paths: usize,
    ) -> Result<bool, NeedInput> {
        let due = self.compared_len.saturating_mul(2 * paths.max(1));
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
