//! Lays the whole DFA out as the run-time library's `Tables`, where the format is documented. `Plan::new` makes the
//! `PackedDfa`, and `emit::tables` writes it.

mod overruns;
mod rows;
mod split_dfa;
mod utf8;

use super::Numbering;
use crate::automaton::{Automaton, blame};
use crate::dfa::{self, Blowup};
use crate::diagnostic::{Diagnostic, FaultKind, Problem, Result, fail};
use crate::format::code;
use crate::hash::FastMap;
use crate::id::{RuleId, StateId, order_by};
use crate::limits::{Budget, LimitPassed};
use crate::spec::Spec;
use overruns::{Overruns, SPARE_PATHS};
pub use split_dfa::PackedSplitDfa;
use utf8::ByteDfa;

/// States are sixteen bits at run time.
const MAX_STATES: usize = u16::MAX as usize;

pub struct PackedDfa {
    pub classes: [u8; 256],
    pub rows: Vec<u8>,
    pub edges: Vec<u8>,
    pub accepts: Vec<u8>,
    pub under_way: Vec<u8>,
    /// Pairs of a rule with look-ahead and the accept code that applies if the look-ahead fails.
    pub conditions: Vec<(RuleId, u16)>,
    /// The first state number after the looping states, which are numbered right after the dead one.
    pub looping_end: usize,
    /// How many doomed paths a lexer needs room for.
    pub max_doomed_paths: usize,
    /// How many paths of look-aheads with one verdict a lexer needs room for: those at one offset, and those left
    /// ahead.
    pub max_look_paths: usize,
    /// The run-time number of each state of the `ByteDfa`, whose first states are those of the DFA over characters.
    numbers: Vec<u16>,
}

impl PackedDfa {
    pub fn new(spec: &Spec, automaton: &Automaton, numbering: &Numbering) -> Result<PackedDfa> {
        let mut budget = Budget::new(spec.options.limits);
        let under_way = under_way(spec, automaton, &mut budget)?;
        let bytes =
            ByteDfa::new(&automaton.dfa, MAX_STATES, &mut budget).map_err(|(state, limit)| {
                let accepted = automaton.dfa.accepts(state).first();
                too_large(
                    spec,
                    *accepted.or(under_way[state.index()].first()).unwrap_or(&RuleId(0)),
                    limit,
                )
            })?;

        let Overruns { looping, max_paths } = Overruns::new(spec, automaton);
        let looks = &automaton.look_aheads;
        let mut ranks = vec![2; bytes.rows.len()];
        ranks[StateId::DEAD.index()] = 0;
        looping.iter().chain(looks.looping.iter()).for_each(|state| ranks[state.index()] = 1);
        let order: Vec<StateId> =
            order_by(ranks.len(), &|state| ranks[state]).into_iter().map(StateId).collect();
        let mut numbers = vec![0; order.len()];
        order.iter().enumerate().for_each(|(number, state)| numbers[state.index()] = number as u16);

        let (rows, edges) = rows::pack(&bytes.rows, &order, &numbers);
        let mut tables = PackedDfa {
            classes: bytes.classes,
            rows,
            edges,
            accepts: Vec::new(),
            under_way: Vec::new(),
            conditions: Vec::new(),
            looping_end: ranks.iter().filter(|&&rank| rank <= 1).count(),
            max_doomed_paths: max_paths,
            max_look_paths: match looks.undecided.len() {
                0 => 0,
                states => 2 * states + SPARE_PATHS,
            },
            numbers,
        };
        let mut condition_codes = FastMap::default();
        for (&state, number) in order.iter().zip(0_u16..=u16::MAX) {
            let rules = automaton.dfa.accepts.get(state.index()).map_or(&[][..], Vec::as_slice);
            let code = tables.accept_code(spec, numbering, rules, &mut condition_codes)?;
            tables.accepts.extend(code.to_le_bytes());
            for &rule in under_way.get(state.index()).into_iter().flatten() {
                tables.under_way.extend(
                    [number.to_le_bytes(), numbering.code(rule).to_le_bytes()].as_flattened(),
                );
            }
        }
        Ok(tables)
    }

    /// The run-time id of a state.
    pub fn number(&self, state: StateId) -> u16 {
        self.numbers[state.index()]
    }

    fn accept_code(
        &mut self,
        spec: &Spec,
        numbering: &Numbering,
        rules: &[RuleId],
        known: &mut FastMap<(RuleId, u16), usize>,
    ) -> Result<u16> {
        let mut code = code::NOTHING;
        for &rule in rules.iter().rev() {
            if spec.rule(rule).look_ahead().is_none() {
                code = numbering.code(rule);
                continue;
            }
            let condition = *known.get_or_insert_with((rule, code), || {
                self.conditions.push((rule, code));
                spec.rules.len() + self.conditions.len() - 1
            });
            if condition >= usize::from(code::UNMATCHED) {
                return fail(
                    spec.rule(rule).place,
                    Problem::new(
                        FaultKind::Ceiling,
                        format!(
                            "too many rules with look-ahead overlap `{}`; make their patterns distinct",
                            spec.rule(rule).name
                        ),
                    ),
                );
            }
            code = condition as u16;
        }
        Ok(code)
    }
}

/// The error for a table that ran out of states in `rule`, or for `limit` if that was passed first.
fn too_large(spec: &Spec, rule: RuleId, limit: Option<LimitPassed>) -> Diagnostic {
    if let Some(limit) = limit {
        return blame(spec, Blowup { limit, rule });
    }
    let rule = spec.rule(rule);
    let message = format!(
        "the lexer's table needs more than {MAX_STATES} states, those inside UTF-8 characters \
         included; it ran out in `{}`, so simplify that rule",
        rule.name
    );
    Diagnostic { place: rule.place, problem: Problem::new(FaultKind::Ceiling, message) }
}

/// For each state that may fail to accept, a rule of each name that can still match from it.
fn under_way(spec: &Spec, automaton: &Automaton, budget: &mut Budget) -> Result<Vec<Vec<RuleId>>> {
    let mut first_of_name = FastMap::default();
    let namesakes: Vec<RuleId> = spec
        .rule_ids()
        .map(|id| *first_of_name.get_or_insert_with(spec.shown_name(spec.rule(id)), || id))
        .collect();
    let mut accepting = vec![Vec::new(); namesakes.len()];
    for state in automaton.dfa.states() {
        automaton
            .dfa
            .accepts(state)
            .iter()
            .for_each(|rule| accepting[namesakes[rule.index()].index()].push(state));
    }
    let predecessors = dfa::reversed(&automaton.successors);
    let mut under_way = vec![Vec::new(); automaton.dfa.len()];
    for (rule, states) in spec.rule_ids().zip(accepting).filter(|(_, states)| !states.is_empty()) {
        let sources = dfa::reachable(&predecessors, states);
        let cost = dfa::cost_of_search(&predecessors, &sources);
        budget.spend(cost).map_err(|limit| blame(spec, Blowup { limit, rule }))?;
        let may_fail = sources.into_iter().filter(|&state| automaton.final_rule(state).is_none());
        may_fail.for_each(|state| under_way[state.index()].push(rule));
    }
    Ok(under_way)
}
