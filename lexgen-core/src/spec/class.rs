//! Reads a pattern as a class of characters, however it was written. `Resolver::look_behind` needs that, since a
//! look-behind sees one character.

use crate::dfa::Dfa;
use crate::diagnostic::Problem;
use crate::id::{RuleId, StateId};
use crate::limits::{LimitPassed, Limits};
use crate::regex::{CharSet, Encoding, Regex, RegexKind};
use crate::term::Terms;

/// The characters that `regex` matches, if it matches no other strings.
pub fn of(regex: &Regex, encoding: Encoding, limits: Limits) -> Result<CharSet, Problem> {
    if let RegexKind::Set(set) = regex.kind() {
        return Ok(set.clone());
    }
    let too_large = |limit: LimitPassed| {
        Problem::new(
            limit,
            format!("this class {limit}; simplify it or raise `{}`", limit.option()),
        )
    };
    let mut terms = Terms::new(encoding, limits);
    let starts = [vec![(RuleId(0), terms.lower(regex).map_err(too_large)?)]];
    let built = Dfa::by_derivatives(&mut terms, encoding, &starts);
    let dfa = built.map_err(|blowup| too_large(blowup.limit))?.minimize();
    let (start, successors) = (dfa.starts[0], dfa.successors());
    let goes_on = |state: &StateId| !successors[state.index()].is_empty();
    if !dfa.accepts(start).is_empty() || successors[start.index()].iter().any(goes_on) {
        let unit = if encoding == Encoding::Text { "character" } else { "byte" };
        return Err(format!(
            "a look-behind sees one {unit}, so it takes a class such as `'a'..='z' | '_'`; for \
             more, use a mode"
        )
        .into());
    }
    let members = dfa.alphabet.runs.iter().filter(|run| dfa.target(start, run.2) != StateId::DEAD);
    Ok(CharSet::new(members.map(|run| (run.0, run.1))))
}
