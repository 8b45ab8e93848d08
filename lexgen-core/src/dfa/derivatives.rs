//! Builds a DFA whose states are lists of rules, each with its derivative so far. `automaton` builds the lexer's DFA
//! this way; `spec::class`, `plan::splits` and the toolkit build smaller ones.

use std::rc::Rc;
use std::sync::Arc;

use super::{Alphabet, Dfa};
use crate::hash::{FastMap, FastSet};
use crate::id::{RuleId, StateId, TermId};
use crate::limits::LimitPassed;
use crate::regex::Encoding;
use crate::term::{Terms, ZERO};

/// A state under construction: the rules that can still match, best first, each with its derivative.
type Live = [(RuleId, TermId)];

/// A limit that was passed, and the rule that had the most to do with it.
pub struct Blowup {
    pub limit: LimitPassed,
    pub rule: RuleId,
}

impl Dfa {
    /// Derives from each of `starts` until no new state appears. A state accepts all its
    /// nullable rules.
    pub fn by_derivatives(
        terms: &mut Terms,
        encoding: Encoding,
        starts: &[Vec<(RuleId, TermId)>],
    ) -> Result<Dfa, Blowup> {
        let (sets, budget) = terms.written_sets();
        let alphabet = Arc::new(Alphabet::new(encoding, sets, budget).map_err(|limit| {
            let longest =
                starts.iter().flatten().max_by_key(|&&(_, term)| terms.factors(term).len());
            Blowup { limit, rule: longest.map_or(RuleId(0), |&(rule, _)| rule) }
        })?);
        let dead: Rc<Live> = Rc::new([]);
        let mut builder = Builder {
            terms,
            dfa: Dfa::new(alphabet),
            ids: [(dead.clone(), StateId::DEAD)].into_iter().collect(),
            states: vec![dead],
            busy_with: RuleId(0),
        };
        match builder.explore(starts) {
            Ok(()) => Ok(builder.dfa),
            Err(limit) => Err(Blowup { limit, rule: builder.culprit() }),
        }
    }
}

struct Builder<'a> {
    terms: &'a mut Terms,
    dfa: Dfa,
    states: Vec<Rc<Live>>,
    ids: FastMap<Rc<Live>, StateId>,
    busy_with: RuleId,
}

impl Builder<'_> {
    fn explore(&mut self, starts: &[Vec<(RuleId, TermId)>]) -> Result<(), LimitPassed> {
        for start in starts {
            let live: Vec<_> = start.iter().copied().filter(|&(_, term)| term != ZERO).collect();
            let state = self.state(&live)?;
            self.dfa.starts.push(state);
        }
        let alphabet = self.dfa.alphabet.clone();
        while let Some(live) = self.states.get(self.dfa.len()).cloned() {
            self.add_row(&live, alphabet.first_members())?;
            let accepts: Vec<RuleId> = live
                .iter()
                .filter(|&&(_, term)| self.terms.nullable(term))
                .map(|&(rule, _)| rule)
                .collect();
            self.dfa.accepts.push(accepts);
        }
        Ok(())
    }

    fn add_row(&mut self, live: &Live, chars: &[u32]) -> Result<(), LimitPassed> {
        let mut next = Vec::with_capacity(live.len());
        let mut target = StateId::DEAD;
        for &char in chars {
            next.clear();
            for &(rule, term) in live {
                self.busy_with = rule;
                match self.terms.derive(term, char)? {
                    ZERO => {}
                    derivative => next.push((rule, derivative)),
                }
            }
            // Neighbouring classes often lead to the same state, and comparing beats hashing.
            if next.is_empty() {
                self.dfa.targets.push(StateId::DEAD);
                continue;
            } else if *self.states[target.index()] != *next {
                target = self.state(&next)?;
            }
            self.dfa.targets.push(target);
        }
        Ok(())
    }

    fn state(&mut self, live: &Live) -> Result<StateId, LimitPassed> {
        self.terms.budget.spend(2 + live.len())?;
        if let Some(&known) = self.ids.get(live) {
            return Ok(known);
        }
        self.terms.budget.allow_states(self.states.len())?;
        let (id, live): (_, Rc<Live>) = (StateId::new(self.states.len()), live.into());
        self.states.push(live.clone());
        self.ids.insert(live, id);
        Ok(id)
    }

    /// The rule to blame for a passed limit: the one with the most distinct derivatives. The rule that was being
    /// derived counts one more.
    fn culprit(&self) -> RuleId {
        let distinct: FastSet<(RuleId, TermId)> =
            self.states.iter().flat_map(|live| live.iter().copied()).collect();
        let rules = distinct.iter().map(|&(rule, _)| rule).chain([self.busy_with]);
        let mut counts = Vec::new();
        for rule in rules {
            counts.resize(counts.len().max(rule.index() + 1), 0_usize);
            counts[rule.index()] += 1;
        }
        (0..counts.len()).max_by_key(|&rule| counts[rule]).map_or(self.busy_with, RuleId::new)
    }
}
