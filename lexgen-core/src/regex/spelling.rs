//! Reads a regex as one string, or as one row of sets.

use super::{CharSet, Regex, RegexKind};

/// Names share their patterns, so a short one can be exponentially long when written out.
const MAX_STEPS: usize = 4096;

/// The characters of a regex that is a sequence of single ones.
pub fn spelled(regex: &Regex) -> Option<Vec<u32>> {
    let only_member = |set: &CharSet| match *set.ranges() {
        [(low, high)] if low == high => Some(low),
        _ => None,
    };
    row_of_sets(regex)?.into_iter().map(only_member).collect()
}

/// The sets of a regex that is a sequence of them.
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
