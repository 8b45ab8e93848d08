//! Input that no rule matches, under `_+` and `skip _`. Generated scanners and `walk.rs` pass over it in bulk.

use super::{Match, ModeId, RuleId, Tables, Unmatched};

impl Tables {
    /// The first index of `input` from `at` on where a match may start in `mode`, or its length.
    #[inline(always)]
    pub(super) fn next_candidate(&self, mode: ModeId, input: &[u8], at: usize) -> usize {
        self.mode(mode).next_candidate.map_or(at, |next| next(input, at))
    }

    /// The match at `start`. If there is none, one match that covers the unmatched input from there on. `scan` is
    /// the generated scanner, which stops after one unmatched byte.
    #[inline(always)]
    pub fn scan_or_search(
        &self,
        input: &[u8],
        start: usize,
        mode: ModeId,
        scan: impl Fn(usize) -> Match,
    ) -> Match {
        let (unmatched, mut at) = (RuleId::unmatched(mode), start);
        loop {
            let found = scan(at);
            if found.rule != unmatched {
                // Callers allow for more input by the end of the answer, and a look-ahead may lie far past that.
                let is_certain = found.is_decided()
                    && (self.conditions.is_empty() || found.end + self.margin <= input.len());
                return match is_certain {
                    _ if at == start => found,
                    true => Match::new(unmatched, start, at),
                    false => Match::undecided(start),
                };
            }
            at = self.next_candidate(mode, input, at + 1);
            if let Unmatched::Skip(rule) = self.unmatched {
                return Match::new(rule, start, at);
            } else if at >= input.len() {
                return Match::new(unmatched, start, at);
            }
        }
    }
}
