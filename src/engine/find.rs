//! Finds a match where the generated scanner cannot simply be shown the rest of the input.

use super::{Engine, Scanner};
use crate::table::{Input, Match, NeedInput, RuleId, Walk};

/// How many bytes the scanner is shown while there are doomed paths.
const GLIMPSE: usize = 112;

impl<C: Scanner, Owned, S> Engine<C, Owned, S> {
    /// What the generated scanner can say for certain at `start` if more input may follow: a match,
    /// perhaps after some skips, or else where the table has to go on. Nothing if it ran too far.
    ///
    /// It takes the end of what it is shown for the end of all, which can only change a match that
    /// ends near there.
    pub fn scan_part(&mut self, input: Input<'_>, start: usize) -> Option<Match> {
        let (from, margin) = (start - input.base, C::TABLES.margin);
        self.doomed.forget_before(start);
        let shown = if self.doomed.is_empty() {
            input.bytes
        } else {
            &input.bytes[..input.bytes.len().min(from + GLIMPSE)]
        };
        let found = C::scan(shown, from, self.modes.current.mode);
        let is_certain = |offset: usize| shown.len().saturating_sub(offset) >= margin;
        if found.rule != RuleId::UNDECIDED && is_certain(found.end) {
            Some(Match::new(found.rule, input.base + found.start, input.base + found.end))
        } else {
            is_certain(found.start).then(|| Match::undecided(input.base + found.start))
        }
    }

    /// The match at `start`, where `input` has at least one more character.
    pub fn walk(&mut self, input: Input<'_>, start: usize) -> Result<Match, NeedInput> {
        let mut walk = Walk::new(C::TABLES, self.modes.current.mode, input, start);
        let (rule, end) = walk.run(C::TABLES, &mut self.doomed, input)?;
        Ok(Match::new(rule, start, end))
    }
}
