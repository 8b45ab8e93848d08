//! Finds the states of keywords, which a hash lookup can replace. `CodeGraph::new` leaves them out of the code.
//!
//! A state *shadows* a looping state if it accepts too, and each of its edges is either the
//! loop's own or leads, where the loop stays, to another shadow. From a shadow the match is then
//! exactly as long as from the loop; only the rule may differ. If few strings lead to the shadows,
//! the scanner can run the loop in their place and look the lexeme up afterwards.

use super::COST_OF_CODE;
use super::perfect_hash::{Keyword, PerfectHash};
use super::view::{View, Wide};
use crate::dfa;
use crate::format::COMPARED;
use crate::hash::FastMap;
use crate::id::{RuleId, StateId};
use crate::limits::{Budget, LimitPassed};

/// A state that more than `MAX_SPELLINGS` strings lead to, or strings of `MAX_LEN` bytes, is not taken for a keyword.
const MAX_SPELLINGS: usize = 64;
const MAX_LEN: usize = 64;
/// The most looping states that are tried. Each costs a pass over the candidates, and real lexers have one or two kinds
/// of name.
const MAX_LOOPS: usize = 16;

pub struct KeywordTable {
    /// The rule of the looping state, which wins if the lexeme is no keyword.
    pub name_rule: RuleId,
    pub keywords: Vec<Keyword>,
    pub hash: PerfectHash,
}

#[derive(Default)]
pub struct Keywords {
    pub tables: Vec<KeywordTable>,
    /// The loop that stands in for each shadow.
    stand_ins: FastMap<StateId, StateId>,
    /// For each looping state, its index in `tables`, and the UTF-8 lead bytes on which a shadow may go elsewhere.
    pub loops: FastMap<StateId, (usize, Vec<u8>)>,
}

impl Keywords {
    pub fn stand_in(&self, state: StateId) -> StateId {
        self.stand_ins.get(&state).copied().unwrap_or(state)
    }
}

pub fn find(view: &View<'_>, start: StateId, budget: &mut Budget) -> Result<Keywords, LimitPassed> {
    budget.spend(view.dfa.len() / 8)?;
    let states = dfa::reachable(&view.automaton.successors, [start]);
    budget.spend(dfa::cost_of_search(&view.automaton.successors, &states))?;
    let loops = states
        .iter()
        .filter(|&&state| view.narrow_row(state).contains(&state))
        .filter_map(|&state| Some((state, view.sure_rule(state)?)));
    let candidates = spelled_states(view, &states, budget)?;
    let mut found = Keywords::default();
    for (name, name_rule) in loops.take(MAX_LOOPS) {
        let shadows = shadows(view, name, &candidates);
        let mut keywords: Vec<Keyword> = Vec::new();
        for (state, spellings) in &shadows {
            let rule = view.sure_rule(*state).filter(|&rule| rule != name_rule);
            keywords.extend(
                spellings.iter().filter(|_| rule.is_some()).map(|spelling| entry(spelling, rule)),
            );
        }
        budget.spend(view.dfa.len() / 64 + candidates.len() + COST_OF_CODE * keywords.len())?;
        keywords.sort_unstable();
        keywords.dedup();
        if keywords.is_empty()
            || shadows.iter().any(|(state, _)| found.stand_ins.contains_key(state))
        {
            continue;
        }
        let Some(hash) = PerfectHash::find(&keywords) else { continue };
        let leads = view.leads_that_differ(name, shadows.iter().map(|&&(state, _)| state));
        found.stand_ins.extend(shadows.iter().map(|&&(state, _)| (state, name)));
        found.loops.insert(name, (found.tables.len(), leads));
        found.tables.push(KeywordTable { name_rule, keywords, hash });
    }
    Ok(found)
}

fn entry(spelling: &Keyword, rule: Option<RuleId>) -> Keyword {
    if spelling.text.len() <= COMPARED {
        return Keyword { rule, ..spelling.clone() };
    }
    Keyword {
        rule: None,
        text: [&spelling.text[..COMPARED], b"*"].concat(),
        either_case: spelling.either_case % (1 << COMPARED),
    }
}

type Spelled = (StateId, Vec<Keyword>);

/// The shadows of the looping state `name` among `candidates`.
fn shadows<'a>(view: &View<'_>, name: StateId, candidates: &'a [Spelled]) -> Vec<&'a Spelled> {
    let name_row = view.narrow_row(name);
    let mut is_shadow = vec![false; view.dfa.len()];
    let is_shadow: &mut [bool] = &mut is_shadow;
    let mut shadows = Vec::new();
    for candidate @ &(state, _) in candidates.iter().rev() {
        let (row, mut class) = (view.narrow_row(state), 0);
        while class < row.len()
            && (row[class].0 == name_row[class].0
                || name_row[class].0 == name.0 && is_shadow[row[class].index()])
        {
            class += 1;
        }
        // Where the two differ on wide characters, the loop leaves those to the table. That would
        // be a loss for a loop that can scan them.
        let keeps_wide =
            view.wide(state) == view.wide(name) || !matches!(view.wide(name), Wide::AllTo(_));
        if class == row.len() && keeps_wide && view.sure_rule(state).is_some() {
            is_shadow[state.index()] = true;
            shadows.push(candidate);
        }
    }
    shadows
}

/// The states that the scanner reaches by only a few strings, with those strings, each state before its successors. The
/// first of `states` must be the start state.
fn spelled_states(
    view: &View<'_>,
    states: &[StateId],
    budget: &mut Budget,
) -> Result<Vec<Spelled>, LimitPassed> {
    let order = dfa::topological_order(&view.automaton.successors, states);
    let mut spellings: Vec<Option<Vec<Keyword>>> = vec![None; view.dfa.len()];
    order.iter().for_each(|state| spellings[state.index()] = Some(Vec::new()));
    spellings[states[0].index()] =
        Some(vec![Keyword { rule: None, text: Vec::new(), either_case: 0 }]);
    let mut spelled = Vec::new();
    for state in order {
        let own = spellings[state.index()]
            .take()
            .filter(|own| own.iter().all(|spelling| spelling.text.len() < MAX_LEN));
        let made = extend_spellings(view, state, own.as_deref(), &mut spellings);
        budget.spend(view.narrow_runs.len() / 4 + 2 * made)?;
        spelled.extend(own.map(|own| (state, own)));
    }
    Ok(spelled)
}

/// Extends `own`, the spellings of `state`, along each edge into the `spellings` of its target. `None` stands for too
/// many spellings. Returns how many it has made.
fn extend_spellings(
    view: &View<'_>,
    state: StateId,
    own: Option<&[Keyword]>,
    spellings: &mut [Option<Vec<Keyword>>],
) -> usize {
    if let Wide::AllTo(target) | Wide::MostlyTo(target) = view.wide(state) {
        spellings[target.index()] = None;
    }
    let (row, mut made) = (view.dfa.row(state), 0);
    for &(low, high, class) in &view.narrow_runs {
        let target = row[class.index()];
        let Some(known) = &mut spellings[target.index()] else { continue };
        for byte in low..=high {
            let either_case = byte.is_ascii_alphabetic()
                && view.dfa.step(state, u32::from(byte ^ 0x20)) == target;
            let extended = |spelling: &Keyword| Keyword {
                rule: None,
                text: [&spelling.text[..], &[byte]].concat(),
                either_case: spelling.either_case | u64::from(either_case) << spelling.text.len(),
            };
            if known.len() <= MAX_SPELLINGS && !(either_case && byte.is_ascii_uppercase()) {
                known.extend(own.into_iter().flatten().map(extended));
                made += own.map_or(0, <[_]>::len);
            }
        }
        if own.is_none() || known.len() > MAX_SPELLINGS {
            spellings[target.index()] = None;
        }
    }
    made
}
