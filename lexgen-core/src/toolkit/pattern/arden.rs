//! Turns a DFA back into a regex: [`Dfa::to_pattern`], which `lexgen simplify` and `import` use.
//!
//! Each state has an equation, X = a·Y | b·Z | …, with | 1 if it accepts. Arden's lemma solves
//! X = A·X | B as X = A*·B, and the solution is put into the other equations. Taking the states
//! with the fewest neighbours first, and a few laws on the way, keep the result readable.

use std::collections::{BTreeMap, BTreeSet};

use super::{Pattern, raise};
use crate::id::{StateId, TermId};
use crate::term::{Count, ONE, Term, Terms, ZERO};
use crate::toolkit::graph::edges;
use crate::toolkit::{Dfa, Regex, Result};

/// No live equation mentions the dead state, so its id serves for the constant 1 on the right,
/// and for the answer on the left.
const END: StateId = StateId::DEAD;

impl Dfa {
    /// A pattern for the same language, without `~` or `&`, by Arden's lemma.
    ///
    /// # Errors
    ///
    /// If a limit is passed; the pattern can be exponentially larger than the DFA.
    pub fn to_pattern(&self) -> Result<Pattern> {
        // Solve the reversed language too, and keep the shorter: `[ab]*abb` has a tangled DFA, but backwards it is a
        // line.
        let backwards = self
            .minimize()
            .allow_edges()?
            .reversed()
            .to_dfa()
            .and_then(|dfa| solve(&dfa))
            .map(|pattern| pattern.reversed());
        let length = |pattern: &Result<Pattern>| {
            pattern.as_ref().map_or(usize::MAX, |pattern| pattern.to_string().len())
        };
        std::cmp::min_by_key(solve(self), backwards, length)
    }
}

fn solve(dfa: &Dfa) -> Result<Pattern> {
    let minimal = dfa.minimize();
    let states = minimal.allow_edges()?.table.len();
    let mut system = System {
        terms: Terms::new(dfa.options.encoding, dfa.options.limits),
        equations: vec![BTreeMap::new(); states],
        users: vec![BTreeSet::new(); states],
    };
    for state in minimal.table.states().skip(1) {
        for (set, target) in edges(&minimal.table, state) {
            let coefficient = system.terms.lower(&Regex::set(set))?;
            system.add(state, coefficient, target)?;
        }
        system.add(state, if minimal.accepts(state) { ONE } else { ZERO }, END)?;
    }
    system.add(END, if minimal.start() == StateId::DEAD { ZERO } else { ONE }, minimal.start())?;

    let mut queue: BTreeSet<_> =
        minimal.table.states().skip(1).map(|state| system.rank(state)).collect();
    while let Some((_, std::cmp::Reverse(state))) = queue.pop_first() {
        let mut neighbours = system.users[state.index()].clone();
        neighbours.extend(system.equations[state.index()].keys());
        neighbours.retain(|&other| other != END && queue.remove(&system.rank(other)));
        system.eliminate(state)?;
        queue.extend(neighbours.into_iter().map(|other| system.rank(other)));
    }
    raise(
        &system.terms,
        system.equations[END.index()].get(&END).copied().unwrap_or(ZERO),
        dfa.options,
    )
}

struct System {
    terms: Terms,
    /// For each state, its equation: the coefficient of each unknown.
    equations: Vec<BTreeMap<StateId, TermId>>,
    /// For each state, the equations that mention it.
    users: Vec<BTreeSet<StateId>>,
}

impl System {
    /// The key that orders the eliminations: how many terms eliminating `state` makes. In a tie the later state goes
    /// first, since sequences grow cheaply from their end.
    fn rank(&self, state: StateId) -> (usize, std::cmp::Reverse<StateId>) {
        let loops = usize::from(self.users[state.index()].contains(&state));
        (
            (self.users[state.index()].len() - loops)
                * (self.equations[state.index()].len() - loops),
            std::cmp::Reverse(state),
        )
    }

    fn add(&mut self, equation: StateId, coefficient: TermId, unknown: StateId) -> Result<()> {
        if coefficient != ZERO {
            let known = self.equations[equation.index()].get(&unknown).copied();
            let sum = known.map_or(Ok(coefficient), |known| self.either(known, coefficient))?;
            self.equations[equation.index()].insert(unknown, sum);
            self.users[unknown.index()].insert(equation);
        }
        Ok(())
    }

    fn eliminate(&mut self, state: StateId) -> Result<()> {
        let mut solution = std::mem::take(&mut self.equations[state.index()]);
        solution.keys().for_each(|unknown| _ = self.users[unknown.index()].remove(&state));
        let star = self
            .terms
            .repeat(solution.remove(&state).unwrap_or(ZERO), Count { min: 0, max: None })?;
        for user in std::mem::take(&mut self.users[state.index()]) {
            let before = self.equations[user.index()].remove(&state).unwrap_or(ZERO);
            let before = self.then(before, star)?;
            for (&unknown, &after) in &solution {
                let coefficient = self.then(before, after)?;
                self.add(user, coefficient, unknown)?;
            }
        }
        Ok(())
    }

    /// The sequence first·second, simplified by r{a,b}·r{c,d} = r{a+c,b+d} where the two meet.
    fn then(&mut self, first: TermId, second: TermId) -> Result<TermId> {
        let mut front = self.terms.factors(first);
        let (head, tail) = if let Term::Seq(head, tail) = *self.terms.get(second) {
            (head, tail)
        } else {
            (second, ONE)
        };
        let (body, count) = self.as_repeat(head);
        let unit = self.terms.factors(body);
        self.terms.budget.spend((front.len() + unit.len()) / 4)?;
        let (taken, other) = match front.last().map(|&last| self.as_repeat(last)) {
            Some((same, other)) if same == body => (1, other),
            _ if front.ends_with(&unit) => (unit.len(), Count { min: 1, max: Some(1) }),
            _ => return self.terms.seq(first, second),
        };
        let sum =
            Count { min: count.min + other.min, max: count.max.zip(other.max).map(|(a, b)| a + b) };
        front.truncate(front.len() - taken);
        front.extend([self.terms.repeat(body, sum)?, tail]);
        self.sequence(&front)
    }

    /// The choice first | second, with their common prefix and suffix factored out, and r | 1 written as r?.
    fn either(&mut self, first: TermId, second: TermId) -> Result<TermId> {
        let (a, b) = (self.terms.factors(first), self.terms.factors(second));
        self.terms.budget.spend(a.len() + b.len())?;
        let prefix = a.iter().zip(&b).take_while(|(x, y)| x == y).count();
        let suffix = a[prefix..]
            .iter()
            .rev()
            .zip(b[prefix..].iter().rev())
            .take_while(|(x, y)| x == y)
            .count();
        let middle = match (
            self.sequence(&a[prefix..a.len() - suffix])?,
            self.sequence(&b[prefix..b.len() - suffix])?,
        ) {
            (ONE, other) | (other, ONE) => match self.as_repeat(other) {
                (body, Count { min: 0 | 1, max }) => {
                    self.terms.repeat(body, Count { min: 0, max })?
                }
                _ => self.terms.repeat(other, Count { min: 0, max: Some(1) })?,
            },
            (x, y) => self.terms.or(vec![x, y])?,
        };
        let (before, after) =
            (self.sequence(&a[..prefix])?, self.sequence(&a[a.len() - suffix..])?);
        self.then(before, middle).and_then(|start| self.then(start, after))
    }

    fn sequence(&mut self, factors: &[TermId]) -> Result<TermId> {
        factors.iter().try_rfold(ONE, |rest, &factor| self.terms.seq(factor, rest))
    }

    fn as_repeat(&self, term: TermId) -> (TermId, Count) {
        match *self.terms.get(term) {
            Term::Star(body) => (body, Count { min: 0, max: None }),
            Term::Repeat(body, count) => (body, count),
            _ => (term, Count { min: 1, max: Some(1) }),
        }
    }
}
