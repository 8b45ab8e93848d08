//! Picks the bytes that tell where a match may start. Under `_+` and `skip _`, the scanner tries only the places that
//! have them. `Plan::new` picks them for each mode, and `emit/scanner/search.rs` writes them.
//!
//! A *probe* is an offset and all the bytes that a match can have there. Every match passes all probes, so the
//! choice among them changes only the speed.

use super::scanner::ByteSet;
use crate::automaton::Automaton;
use crate::dfa::{self, Dfa};
use crate::format::PROBED_BYTES;
use crate::id::{ModeId, RuleId, StateId};
use crate::regex::Encoding;
use crate::spec::{Spec, Trigger};

/// Up to this many rules have probes of their own. More of them share one set.
const MAX_GROUPS: usize = 4;
const MAX_PROBES: usize = 6;
/// A further probe is not worth its time if only this share of all places passes.
const RARE: f32 = 1e-4;
/// The most ranges in a probe, since each costs three instructions. A set with more is widened over its smallest gaps.
const MAX_RANGES: usize = 4;
/// The bytes that start a character beyond ASCII.
const LEADS: std::ops::RangeInclusive<usize> = 0xC2..=0xF4;

pub struct Probes {
    /// The bytes that can start a match. In text, none lies inside a character.
    pub first_bytes: ByteSet,
    /// Groups of probes. Every match passes all the probes of some group, and each group has a probe at offset 0.
    pub groups: Vec<Vec<(usize, ByteSet)>>,
}

impl Probes {
    pub fn new(spec: &Spec, automaton: &Automaton, mode: ModeId) -> Probes {
        let starts: Vec<StateId> =
            spec.contexts.ids().map(|it| automaton.start(mode, it)).collect();
        let is_own = |&id: &RuleId| {
            spec.rule(id).mode == mode && matches!(spec.rule(id).trigger, Trigger::Pattern { .. })
        };
        let rules: Vec<RuleId> = spec.rule_ids().filter(is_own).collect();
        let all = prefix(automaton, &starts, &|_| true);
        let of_rule = |&rule: &RuleId| rarest(prefix(automaton, &starts, &|other| other == rule));
        let first_bytes = all[0].clone();
        let groups = match rules.len() {
            2..=MAX_GROUPS => rules.iter().map(of_rule).collect(),
            _ => vec![rarest(all)],
        };
        Probes { first_bytes, groups }
    }
}

/// For each offset in the shortest match of the wanted rules, the bytes that their matches can have there. There is
/// at least one set, and each may hold too much.
fn prefix(
    automaton: &Automaton,
    starts: &[StateId],
    is_wanted: &dyn Fn(RuleId) -> bool,
) -> Vec<ByteSet> {
    let dfa: &Dfa = &automaton.dfa;
    let last_narrow = if dfa.alphabet.encoding == Encoding::Bytes { 0xFF } else { 0x7F };
    let is_end = |state: &StateId| dfa.accepts(*state).iter().any(|&rule| is_wanted(rule));
    let mut leads_to_end = vec![false; dfa.len()];
    for state in dfa::reachable(&dfa::reversed(&automaton.successors), dfa.states().filter(is_end))
    {
        leads_to_end[state.index()] = true;
    }
    // For each offset, the states whose characters end there, and the bytes that can stand there.
    let mut states = vec![Vec::new(); PROBED_BYTES + 4];
    let (mut bytes, mut prefix) = (vec![[false; 256]; PROBED_BYTES + 4], Vec::new());
    states[0] = starts.to_vec();
    for offset in 0..PROBED_BYTES {
        let mut sources: Vec<StateId> = std::mem::take(&mut states[offset]);
        if sources.iter().any(is_end) {
            break;
        }
        sources.sort_unstable();
        sources.dedup();
        for (&state, &(low, high, class)) in
            sources.iter().flat_map(|state| dfa.alphabet.runs.iter().map(move |run| (state, run)))
        {
            let target = dfa.target(state, class);
            if leads_to_end[target.index()] && low <= last_narrow {
                bytes[offset][low as usize..=high.min(last_narrow) as usize].fill(true);
                states[offset + 1].push(target);
            }
            if leads_to_end[target.index()]
                && high > last_narrow
                && states[offset + 4].last() != Some(&target)
            {
                bytes[offset][LEADS].fill(true);
                for len in 2..=4 {
                    bytes[offset + len - 1][0x80..].fill(true);
                    states[offset + len].push(target);
                }
            }
        }
        prefix.push(in_few_ranges(
            (0..=255).filter(|&byte| bytes[offset][usize::from(byte)]).collect(),
        ));
    }
    prefix
}

/// Picks probes from `prefix`: the one at offset 0, and then those that the fewest bytes of a text are likely to pass.
fn rarest(prefix: Vec<ByteSet>) -> Vec<(usize, ByteSet)> {
    let mut others: Vec<(usize, ByteSet)> = prefix.into_iter().enumerate().collect();
    let mut probes = vec![others.remove(0)];
    while probes.len() < MAX_PROBES
        && probes.iter().map(|probe| share(&probe.1)).product::<f32>() > RARE
    {
        // Of equally rare sets take the last, since neighbouring bytes tend to be alike.
        let by_share = |&a: &usize, &b: &usize| share(&others[a].1).total_cmp(&share(&others[b].1));
        let Some(index) = (0..others.len()).rev().min_by(by_share) else { break };
        probes.push(others.remove(index));
    }
    probes
}

/// A guess at the fraction of a text's bytes that are in `set`.
fn share(set: &ByteSet) -> f32 {
    let share_of = |byte: u8| match byte {
        b' ' => 0.1,
        b'0'..=b'9' | b'a'..=b'z' => 0.02,
        b'\n' | b'!'..=b'~' => 0.005,
        _ => 0.0005,
    };
    set.0.iter().flat_map(|&(low, high)| low..=high).map(share_of).sum()
}

/// Widens a set to at most `MAX_RANGES` ranges. The vector code takes no empty set and no range of all bytes, so the
/// result is never empty, and no range reaches across the end of ASCII.
fn in_few_ranges(ByteSet(mut ranges): ByteSet) -> ByteSet {
    if let Some(index) = ranges.iter().position(|&(low, high)| low < 0x80 && high >= 0x80) {
        ranges.insert(index + 1, (0x80, ranges[index].1));
        ranges[index].1 = 0x7F;
    }
    while ranges.len() > MAX_RANGES {
        let gaps = (1..ranges.len())
            .filter(|&next| ranges[next].0.is_ascii() == ranges[next - 1].1.is_ascii());
        let Some(next) = gaps.min_by_key(|&next| ranges[next].0 - ranges[next - 1].1) else {
            break;
        };
        ranges[next - 1].1 = ranges.remove(next).1;
    }
    ByteSet(if ranges.is_empty() { vec![(0, 0)] } else { ranges })
}
