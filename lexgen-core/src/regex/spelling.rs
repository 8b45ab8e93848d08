//! Reads a regex as one fixed string, or as one sequence of sets. `spec` uses it for literal rules, the closers of
//! fences and `capture_until`.

use super::{CharSet, Regex, RegexKind};

/// The most nodes that are visited. The uses of a `let` share one tree, so a short pattern can be exponentially long
/// when written out.
const MAX_STEPS: usize = 4096;

/// The string that `regex` spells, if it is a sequence of single characters.
pub fn spelled(regex: &Regex) -> Option<Vec<u32>> {
    let only_member = |set: &CharSet| match *set.ranges() {
        [(low, high)] if low == high => Some(low),
        _ => None,
    };
    row_of_sets(regex)?.into_iter().map(only_member).collect()
}

/// The sets of `regex` in order, if it is a sequence of sets.
pub fn row_of_sets(regex: &Regex) -> Option<Vec<&CharSet>> {
    let (mut sets, mut pending) = (Vec::new(), vec![regex]);
    for _ in 0..MAX_STEPS {
        match pending.pop().map(Regex::kind) {
            None => return Some(sets),
            Some(RegexKind::Sequence(parts)) => pending.extend(parts.iter().rev()),
            Some(RegexKind::Set(set)) => sets.push(set),
            Some(_) => return None,
        }
    }
    None
}
