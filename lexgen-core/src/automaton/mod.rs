//! A checked lexer to one minimal DFA for all its modes and look-aheads, and the checks that need
//! to know what patterns match.

mod dead_rules;

use crate::dfa::{self, Blowup, Dfa};
use crate::diagnostic::{Diagnostic, Diagnostics, Problem};
use crate::hash::FastMap;
use crate::id::{ModeId, RuleId, StateId, TermId};
use crate::limits::{Budget, LimitPassed};
use crate::regex::Regex;
use crate::spec::{Rule, Spec, Trigger};
use crate::term::{Terms, ZERO};

pub struct Automaton {
    /// A state accepts rules with look-ahead, then at most one without.
    pub dfa: Dfa,
    pub successors: Vec<Vec<StateId>>,
    /// By rule, which of the DFA's starts is its look-ahead.
    look_starts: Vec<Option<usize>>,
    /// The most characters that a look-ahead reads.
    pub look_len: usize,
}

/// The patterns that one start state stands for, best first.
pub type Start<'a> = Vec<(RuleId, &'a Regex)>;

impl Automaton {
    pub fn build(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<Automaton> {
        let mut terms = Terms::new(spec.encoding(), spec.options.limits);
        let is_final = |rule| spec.rule(rule).look_ahead().is_none();
        let built = lower(spec, &mut terms, diagnostics).and_then(|starts| {
            Dfa::by_derivatives(&mut terms, spec.encoding(), &starts, &is_final)
        });
        let dfa = diagnostics.report(built.map_err(|blowup| blame(spec, blowup)))?.minimize();

        let mut next_start = 2 * spec.modes.len()..;
        let look_starts = spec
            .rules
            .iter()
            .map(|rule| rule.look_ahead().and_then(|_| next_start.next()))
            .collect();
        let mut automaton =
            Automaton { successors: dfa.successors(), dfa, look_starts, look_len: 0 };
        automaton.measure_look_aheads(spec, &mut terms.budget, diagnostics)?;
        dead_rules::check(spec, &automaton, &mut terms, diagnostics);
        Some(automaton)
    }

    pub fn start(&self, mode: ModeId, at_line_start: bool) -> StateId {
        self.dfa.starts[2 * mode.index() + usize::from(at_line_start)]
    }

    pub fn look_start(&self, rule: RuleId) -> Option<StateId> {
        Some(self.dfa.starts[self.look_starts[rule.index()]?])
    }

    /// The rule that wins in `state` if no look-ahead holds.
    pub fn final_rule(&self, state: StateId) -> Option<RuleId> {
        self.dfa
            .accepts(state)
            .last()
            .copied()
            .filter(|rule| self.look_starts[rule.index()].is_none())
    }

    /// The states that tokens pass through, as opposed to look-aheads, nearest first.
    pub fn token_states(&self, spec: &Spec) -> Vec<StateId> {
        dfa::reachable(&self.successors, self.dfa.starts[..2 * spec.modes.len()].iter().copied())
    }

    fn measure_look_aheads(
        &mut self,
        spec: &Spec,
        budget: &mut Budget,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        let (mut is_sound, mut lengths) = (true, FastMap::default());
        for id in spec.rule_ids() {
            let (Some(look), Some(start)) = (spec.rule(id).look_ahead(), self.look_start(id))
            else {
                continue;
            };
            let length = lengths.entry(start).or_insert_with(|| self.longest_from(start, budget));
            let length = length.map_err(|limit| blame(spec, Blowup { limit, rule: id }));
            let fault = match diagnostics.report(length)? {
                None => {
                    "has no bounded length; look only at its first characters, or give each repeat \
                     a greatest count"
                }
                Some(_) if !self.dfa.accepts(start).is_empty() => {
                    "matches the empty string, which follows everything; make it need a character"
                }
                Some(_) if start == StateId::DEAD && !look.eof => {
                    "matches nothing; correct it or remove it"
                }
                Some(len) => {
                    self.look_len = self.look_len.max(len).max(1);
                    continue;
                }
            };
            diagnostics
                .error(look.place, format!("the look-ahead of `{}` {fault}", spec.rule(id).name));
            is_sound = false;
        }
        is_sound.then_some(())
    }

    /// The length of the longest string that keeps `start` alive, if there is one.
    fn longest_from(
        &self,
        start: StateId,
        budget: &mut Budget,
    ) -> Result<Option<usize>, LimitPassed> {
        let states = dfa::reachable(&self.successors, [start]);
        budget.spend(dfa::cost_of_search(&self.successors, &states))?;
        Ok(dfa::longest_path(&self.successors, &states))
    }
}

/// Two starts for each mode (within a line, then at its start), then one for each look-ahead.
pub fn starts(spec: &Spec) -> Vec<Start<'_>> {
    let mut starts = vec![Vec::new(); 2 * spec.modes.len()];
    for id in spec.rule_ids() {
        let rule = spec.rule(id);
        let Trigger::Pattern { line_start, regex, look_ahead } = &rule.trigger else { continue };
        let first = 2 * rule.mode.index();
        starts[first + usize::from(*line_start)..first + 2]
            .iter_mut()
            .for_each(|start| start.push((id, regex)));
        starts.extend(look_ahead.iter().map(|look| vec![(id, &look.regex)]));
    }
    starts
}

/// The terms of [`starts`], without the rules that match the empty string.
pub fn lower(
    spec: &Spec,
    terms: &mut Terms,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Vec<(RuleId, TermId)>>, Blowup> {
    let mut lowered = Vec::new();
    for (index, start) in starts(spec).into_iter().enumerate() {
        let mut live = Vec::new();
        for (id, regex) in start {
            let mut term = terms.lower(regex).map_err(|limit| Blowup { limit, rule: id })?;
            if index < 2 * spec.modes.len() && terms.nullable(term) {
                term = ZERO;
                // Every rule is in its mode's second start.
                if index % 2 == 1 {
                    report_empty_match(spec.rule(id), diagnostics);
                }
            }
            live.push((id, term));
        }
        lowered.push(live);
    }
    Ok(lowered)
}

fn report_empty_match(rule: &Rule, diagnostics: &mut Diagnostics) {
    let fix = "make it need a character: `+` for `*`, or `(…) - \"\"`";
    diagnostics.error(
        rule.place,
        format!(
            "`{}` matches the empty string, so the lexer would never move on; {fix}",
            rule.name
        ),
    );
}

pub fn blame(spec: &Spec, Blowup { limit, rule }: Blowup) -> Diagnostic {
    let rule = spec.rule(rule);
    let message = format!(
        "the lexer {limit}, mostly for `{}`; simplify that rule or raise `#[lexer({} = …)]`",
        rule.name,
        limit.option()
    );
    Diagnostic { place: rule.place, problem: Problem::new(limit, message) }
}
