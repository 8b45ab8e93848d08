//! Builds one minimal DFA for all the modes and look-aheads of a `Spec`, and runs the checks that need to know what
//! patterns match. `compile` builds the `Automaton`; `plan`, `warnings`, `emit` and the toolkit read it.

pub mod dead_rules;
mod look_aheads;
#[cfg(feature = "logos")]
mod ties;

use crate::dfa::{self, Blowup, Dfa};
use crate::diagnostic::{Diagnostic, Diagnostics, Problem};
use crate::id::{ContextId, ModeId, RuleId, StateId, TermId};
use crate::regex::{Regex, RegexKind};
use crate::spec::{Output, Rule, Spec, Trigger};
use crate::term::{Terms, ZERO};
use look_aheads::LookAheads;

pub struct Automaton {
    /// The minimal DFA. A state accepts rules with look-ahead, then at most one without.
    pub dfa: Dfa,
    /// The DFA before it was minimised. Its states accept the rules that lose too.
    pub all_matches: Dfa,
    pub successors: Vec<Vec<StateId>>,
    /// For each rule with a look-ahead, the index in `dfa.starts` where that look-ahead starts.
    look_starts: Vec<Option<usize>>,
    pub look_aheads: LookAheads,
    /// For each rule, whether it is a fence.
    is_fence: Vec<bool>,
    contexts: usize,
    token_starts: usize,
}

/// The patterns that one start state stands for, best first.
pub type Start = Vec<(RuleId, Regex)>;

impl Automaton {
    pub fn build(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<Automaton> {
        let mut terms = Terms::new(spec.encoding(), spec.options.limits);
        let built = lower(spec, &mut terms, diagnostics)
            .and_then(|starts| Dfa::by_derivatives(&mut terms, spec.encoding(), &starts));
        let mut dfa = diagnostics.report(built.map_err(|blowup| blame(spec, blowup)))?;
        #[cfg(feature = "logos")]
        ties::check(spec, &dfa, diagnostics);
        let all_matches = dfa.clone();
        dfa.drop_losers(|rule| spec.rule(rule).look_ahead().is_none());
        let dfa = dfa.minimize();

        let mut next_start = token_start_count(spec)..;
        let look_starts = spec
            .rules
            .iter()
            .map(|rule| rule.look_ahead().and_then(|_| next_start.next()))
            .collect();
        let mut automaton = Automaton {
            successors: dfa.successors(),
            dfa,
            all_matches,
            look_starts,
            look_aheads: LookAheads::default(),
            is_fence: spec.rules.iter().map(|rule| rule.fence().is_some()).collect(),
            contexts: spec.contexts.examples.len(),
            token_starts: token_start_count(spec),
        };
        automaton.look_aheads =
            look_aheads::measure(spec, &automaton, &mut terms.budget, diagnostics)?;
        dead_rules::check(spec, &automaton, &mut terms, diagnostics);
        Some(automaton)
    }

    pub fn start(&self, mode: ModeId, context: ContextId) -> StateId {
        self.dfa.starts[self.contexts * mode.index() + context.index()]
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

    /// The fence whose opening ends in `state`.
    pub fn opened_fence(&self, state: StateId) -> Option<RuleId> {
        self.dfa.accepts(state).first().copied().filter(|rule| self.is_fence[rule.index()])
    }

    /// The states that tokens pass through, as opposed to look-aheads, nearest first.
    pub fn token_states(&self) -> Vec<StateId> {
        dfa::reachable(&self.successors, self.token_starts().iter().copied())
    }

    /// The start states of the modes.
    pub fn token_starts(&self) -> &[StateId] {
        &self.dfa.starts[..self.token_starts]
    }

    /// Whether a byte order mark at the start of a text could only be an error, and no rule singles it out. `compile`
    /// then turns `skip_bom` on.
    pub fn refuses_bom(&self, spec: &Spec) -> bool {
        const BOM: u32 = 0xFEFF;
        const UNASSIGNED: u32 = 0xFEFE;
        if spec.options.bytes || spec.catch_all.is_some() || spec.is_derived() {
            return false;
        }
        let start = self.start(ModeId::MAIN, spec.contexts.at_start);
        let after = self.dfa.step(start, BOM);
        let is_error = |&rule: &RuleId| matches!(spec.rule(rule).output, Output::Error(..));
        let states = dfa::reachable(&self.successors, std::iter::once(after));
        (after == StateId::DEAD || after == self.dfa.step(start, UNASSIGNED))
            && states.iter().all(|&state| self.dfa.accepts(state).iter().all(is_error))
    }

    /// Whether the rule has a look-ahead that can read any distance.
    pub fn looks_far(&self, rule: RuleId) -> bool {
        self.look_start(rule).is_some_and(|start| self.look_aheads.unbounded.contains(&start))
    }
}

/// How many of the [`starts`] belong to modes. They come first, before the starts of look-aheads.
pub fn token_start_count(spec: &Spec) -> usize {
    spec.modes.len() * spec.contexts.examples.len()
}

/// One start for each mode and context, then one for each look-ahead.
pub fn starts(spec: &Spec) -> Vec<Start> {
    let mut starts = vec![Vec::new(); token_start_count(spec)];
    for id in spec.rule_ids() {
        let rule = spec.rule(id);
        let first = rule.mode.index() * spec.contexts.examples.len();
        for context in spec.contexts.ids() {
            let regex = in_context(spec, rule, context);
            starts[first + context.index()].extend(regex.map(|regex| (id, regex)));
        }
        starts.extend(rule.look_ahead().map(|look| vec![(id, look.regex.clone())]));
    }
    starts[..token_start_count(spec)].iter_mut().for_each(|start| let_fences_win(spec, start));
    starts
}

/// Removes from the other rules every string that begins with the opening of a fence. If the input has an opening, the
/// longest match is then the longest opening.
fn let_fences_win(spec: &Spec, start: &mut Start) {
    let is_fence = |id: RuleId| spec.rule(id).fence().is_some();
    let openings: Vec<Regex> =
        start.iter().filter(|it| is_fence(it.0)).map(|it| it.1.clone()).collect();
    if openings.is_empty() {
        return;
    }
    let opening = Regex::new(RegexKind::Either(openings)).not_empty();
    let unopened = Regex::new(RegexKind::Sequence(vec![opening, Regex::all()])).not();
    for (_, regex) in start.iter_mut().filter(|it| !is_fence(it.0)) {
        *regex = regex.clone().and(unopened.clone());
    }
}

/// What `rule` matches in `context`, if it applies there.
fn in_context(spec: &Spec, rule: &Rule, context: ContextId) -> Option<Regex> {
    let Trigger::Pattern { behind, regex, .. } = &rule.trigger else { return None };
    behind.iter().try_fold(regex.clone(), |regex, behind| {
        let first = behind.first_after(spec.contexts.examples[context.index()])?;
        let opening = RegexKind::Sequence(vec![Regex::set(first.clone()), Regex::all()]);
        Some(if *first == spec.encoding().all() { regex } else { regex.and(Regex::new(opening)) })
    })
}

/// Lowers the patterns of [`starts`] to terms. A rule that matches the empty string is reported and left out.
fn lower(
    spec: &Spec,
    terms: &mut Terms,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Vec<(RuleId, TermId)>>, Blowup> {
    let mut is_empty = vec![false; spec.rules.len()];
    for (id, rule) in spec.rule_ids().zip(&spec.rules) {
        let Trigger::Pattern { regex, .. } = &rule.trigger else { continue };
        let term = terms.lower(regex).map_err(|limit| Blowup { limit, rule: id })?;
        if terms.nullable(term) {
            report_empty_match(rule, diagnostics);
            is_empty[id.index()] = true;
        }
    }
    let mut lowered = Vec::new();
    for (index, start) in starts(spec).into_iter().enumerate() {
        let mut live = Vec::new();
        for (id, regex) in start {
            let term = terms.lower(&regex).map_err(|limit| Blowup { limit, rule: id })?;
            let is_left_out = index < token_start_count(spec) && is_empty[id.index()];
            live.push((id, if is_left_out { ZERO } else { term }));
        }
        lowered.push(live);
    }
    Ok(lowered)
}

fn report_empty_match(rule: &Rule, diagnostics: &mut Diagnostics) {
    let fix = match rule.transition {
        Some(_) => {
            "make it need a character, or to change the mode and consume nothing, match `any` and add `=> |lex| lex.give_back(lex.span().len())`"
        }
        None => "make it need a character: `+` for `*`, or `(…) - \"\"`",
    };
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
        "the lexer {limit}, mostly for `{}`; simplify that rule or raise `#[{}({} = …)]`",
        rule.name,
        spec.attribute(),
        limit.option()
    );
    Diagnostic { place: rule.place, problem: Problem::new(limit, message) }
}
