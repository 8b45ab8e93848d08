//! Longest match by table, in linear time, and able to pause when the input runs out. `engine` runs a [`Walk`] for
//! each match that the generated scanner leaves undecided, and a stream keeps a paused one until more input comes.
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
//! Under `_+`, the attempt that ends a run of unmatched input is made twice. The search for the closer of a
//! fence is linear, and all that it reads becomes the match or the error.
//!
//! The generated scanner adds no more than a constant factor: it reads no further than the attempt
//! by table would, but for a vector's width, and while any path is remembered it is shown only a
//! short stretch of the input.

use super::doomed::SHORT;
use super::fence::CloserSearch;
use super::look_ahead::Look;
use super::{
    Doomed, DoomedPath, Ending, Input, ModeId, NeedInput, RuleId, StateId, Tables, Unmatched,
    Verdicts,
};
use crate::format::code;
use crate::source::{char_len, is_continuation};

/// One attempt to match, or under `_+` the latest of a row that failed. Lengths count from `start`.
#[derive(Clone)]
pub(crate) struct Walk {
    mode: ModeId,
    /// The start of the first attempt.
    origin: usize,
    start: usize,
    start_state: StateId,
    state: StateId,
    len: usize,
    best_rule: RuleId,
    best_len: usize,
    /// The length at which the attempt was last found to be on no doomed path.
    compared_len: usize,
    compared_state: StateId,
    /// A look-ahead that is waiting for input. It starts one byte after `len`.
    look: Option<Look>,
    /// The search for the closer, once the best match has turned out to be the opening of a fence.
    closer: Option<CloserSearch>,
}

impl Walk {
    #[inline]
    pub fn new(tables: &Tables, mode: ModeId, input: Input<'_>, start: usize) -> Walk {
        Walk::from_state(tables.start(mode, input.bytes, start - input.base), mode, start)
    }

    #[inline]
    pub fn from_state(state: StateId, mode: ModeId, start: usize) -> Walk {
        Walk {
            mode,
            origin: start,
            start,
            start_state: state,
            state,
            len: 0,
            best_rule: RuleId::unmatched(mode),
            best_len: 0,
            compared_len: 0,
            compared_state: state,
            look: None,
            closer: None,
        }
    }

    /// The offset up to which the attempt has read.
    #[cfg(feature = "alloc")]
    pub fn reach(&self) -> usize {
        let attempted = self.len + self.look.map_or(0, |look| 1 + look.len);
        self.start + self.closer.as_ref().map_or(attempted, |search| attempted.max(search.at))
    }

    /// The winning rule and the end of its match, or an error and its end.
    ///
    /// `input` holds the remembered paths' offsets, all that has been read, and at least one
    /// character from the start on. After [`NeedInput`], call again with more; nothing is read twice.
    pub fn run(
        &mut self,
        tables: &Tables,
        doomed: &mut dyn Doomed,
        mut verdicts: Verdicts<'_>,
        input: Input<'_>,
    ) -> Result<(RuleId, usize), NeedInput> {
        let unmatched = RuleId::unmatched(self.mode);
        while self.closer.is_none() {
            if self.start == input.base + input.bytes.len() {
                let has_ended = input.ending != Ending::Unknown;
                return if has_ended { Ok((unmatched, self.start)) } else { Err(NeedInput) };
            }
            let end = self.attempt(tables, doomed, &mut verdicts, input)?;
            let next =
                || input.base + tables.next_candidate(self.mode, input.bytes, end - input.base);
            match (self.best_len, tables.unmatched) {
                (0, Unmatched::Run) => {
                    *self =
                        Walk { origin: self.origin, ..Walk::new(tables, self.mode, input, next()) };
                }
                (0, Unmatched::Skip(rule)) => return Ok((rule, next())),
                _ if self.start > self.origin => return Ok((unmatched, self.start)),
                _ => match tables.rule(self.best_rule).and_then(|rule| rule.fence) {
                    Some(fence) => {
                        self.closer =
                            Some(CloserSearch::new(fence, input.between(self.start, end)));
                    }
                    None => return Ok((self.best_rule, end)),
                },
            }
        }
        self.close_fence(input)
    }

    /// The rule and the end of the fence whose opening has matched.
    #[inline]
    fn close_fence(&mut self, input: Input<'_>) -> Result<(RuleId, usize), NeedInput> {
        let (search, rest) =
            (self.closer.as_mut().ok_or(NeedInput)?, &input.bytes[self.start - input.base..]);
        match search.resume(rest) {
            Some(len) => Ok((self.best_rule, self.start + len)),
            None if input.ending == Ending::Unknown => Err(NeedInput),
            None => Ok((search.fence.unclosed.unwrap_or(self.best_rule), self.start + rest.len())),
        }
    }

    /// Finishes the attempt, and returns the end of its match or its error.
    fn attempt(
        &mut self,
        tables: &Tables,
        doomed: &mut dyn Doomed,
        verdicts: &mut Verdicts<'_>,
        input: Input<'_>,
    ) -> Result<usize, NeedInput> {
        let rest = &input.bytes[self.start - input.base..];
        let mut joined = None;
        while joined.is_none() && self.advance(tables, input, doomed.len(), verdicts)? {
            // A long error takes all that the attempt reads, and so pays for it.
            let is_paid = tables.unmatched == Unmatched::Attempt && self.best_len == 0;
            if !is_paid {
                joined = self.compare(tables, doomed, input);
            }
        }
        let mut len = match self.best_len {
            0 if tables.is_text => char_len(rest[0]).min(rest.len()),
            len => len.max(1),
        };
        if tables.unmatched == Unmatched::Attempt && self.best_len == 0 {
            let is_inside =
                |&at: &usize| tables.is_text && rest.get(at).copied().is_some_and(is_continuation);
            len = (len.max(self.len)..=rest.len()).find(|at| !is_inside(at)).unwrap_or(len);
        }
        if self.compared_len > len && self.len > len + SHORT {
            let state = tables.run(self.start_state, &rest[..len]);
            let path = DoomedPath::new(state, self.start + len, self.start + self.len);
            doomed.insert(tables, input, path, joined);
        }
        Ok(self.start + len)
    }

    /// Compares the attempt with the doomed paths, and returns the index of one that it has joined. With several
    /// paths, it compares at about twice the length of the last comparison, as step 2 of the argument says.
    #[inline]
    fn compare(
        &mut self,
        tables: &Tables,
        doomed: &mut dyn Doomed,
        input: Input<'_>,
    ) -> Option<usize> {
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
        input: Input<'_>,
        paths: usize,
        verdicts: &mut Verdicts<'_>,
    ) -> Result<bool, NeedInput> {
        let rest = &input.bytes[self.start - input.base..];
        let due = self.compared_len.saturating_mul(2 * paths.max(1));
        while let Some(&byte) = rest.get(self.len) {
            let (next, mut len) = (tables.step(self.state, byte), self.len + 1);
            if next == StateId::DEAD {
                return Ok(false);
            }
            let accepted = tables.accept_code(next);
            let is_sure = usize::from(accepted) < tables.rules.len();
            if next == self.state && (is_sure || accepted == code::NOTHING) {
                let end =
                    if tables.is_looping(next) { due.clamp(len, rest.len()) } else { rest.len() };
                len += tables.stay(next, &rest[len..end]);
            }
            if accepted != code::NOTHING {
                let winner = if is_sure {
                    Some(RuleId(accepted))
                } else {
                    tables.winner(accepted, input, self.start + len, &mut self.look, verdicts)?
                };
                if let Some(rule) = winner {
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
        let may_go_on = input.ending == Ending::Unknown && tables.has_edges(self.state);
        if may_go_on { Err(NeedInput) } else { Ok(false) }
    }
}
