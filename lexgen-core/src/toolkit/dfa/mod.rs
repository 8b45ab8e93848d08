//! The toolkit's public [`Dfa`] of one pattern, and the constructions on it. It wraps the generator's `dfa::Dfa`;
//! `Pattern::to_dfa` and `Nfa::to_dfa` make one.

mod marking;

use std::sync::Arc;

use super::graph::edges;
use super::{CharSet, Graph, ONLY_RULE, Options, Result, decode};
use crate::dfa::{self, Alphabet};
use crate::hash::FastMap;
use crate::id::StateId;
use crate::limits::Budget;

/// A complete deterministic automaton.
///
/// Two are `==` if they are the same state for state, as two minimal DFAs of one language are.
/// Operations on two expect the same [`Encoding`](super::Encoding), and use the first one's options.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(super) table: dfa::Dfa,
    pub(super) options: Options,
}

impl Dfa {
    /// The number of states, without the dead one.
    pub fn state_count(&self) -> usize {
        self.table.len() - 1
    }

    /// Whether it matches all of `input`.
    pub fn matches(&self, input: impl AsRef<[u8]>) -> bool {
        let chars = decode(self.options.encoding, input.as_ref());
        chars.is_some_and(|chars| {
            self.accepts(chars.fold(self.start(), |state, (char, _)| self.table.step(state, char)))
        })
    }

    /// The minimal DFA, by Hopcroft's algorithm.
    #[must_use]
    pub fn minimize(&self) -> Dfa {
        Dfa { table: self.table.minimize(), ..*self }
    }

    /// The minimal DFA by Brzozowski's method: reverse and determinise, twice.
    ///
    /// # Errors
    ///
    /// If a limit is passed; the DFA in between can be exponentially larger.
    pub fn minimize_by_reversal(&self) -> Result<Dfa> {
        self.allow_edges()?.reversed().to_dfa()?.allow_edges()?.reversed().to_dfa()
    }

    /// The minimal DFA by marking the pairs of states that some string tells apart.
    ///
    /// # Errors
    ///
    /// If `max_work` is passed; the work is at least quadratic.
    pub fn minimize_by_marking(&self) -> Result<Dfa> {
        Ok(Dfa { table: marking::minimize(&self.table, &mut self.budget())?, ..*self })
    }

    /// Matches every string that this one does not.
    #[must_use]
    pub fn complement(&self) -> Dfa {
        // The dead state now accepts, so all states move up to make room for a new one.
        let moved = |state: &StateId| StateId::new(state.index() + 1);
        let mut table = dfa::Dfa::new(self.table.alphabet.clone());
        table.starts.extend(self.table.starts.iter().map(moved));
        table.targets.extend(self.table.targets.iter().map(moved));
        table.accepts.extend(
            self.table
                .states()
                .map(|state| if self.accepts(state) { Vec::new() } else { vec![ONLY_RULE] }),
        );
        Dfa { table: table.quotient(&(0..table.len() as u32).collect::<Vec<_>>()), ..*self }
    }

    /// Matches what both match.
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn intersection(&self, other: &Dfa) -> Result<Dfa> {
        self.intersection_within(other, &mut self.budget())
    }

    /// Matches what this one matches and `other` does not.
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn difference(&self, other: &Dfa) -> Result<Dfa> {
        self.product(other, |first, second| first && !second, &mut self.budget())
    }

    /// A shortest string that it matches, if there is any.
    pub fn shortest_match(&self) -> Option<Vec<u8>> {
        self.table.shortest_match(self.start()).map(|chars| self.options.encoding.encode(&chars))
    }

    /// A shortest string that only one of the two matches; `None` if they are equivalent.
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn distinguish(&self, other: &Dfa) -> Result<Option<Vec<u8>>> {
        Ok(self
            .minimize()
            .product(&other.minimize(), |first, second| first != second, &mut self.budget())?
            .shortest_match())
    }

    /// A shortest string that this one matches and `other` does not; `None` if `other` includes it.
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn outside(&self, other: &Dfa) -> Result<Option<Vec<u8>>> {
        Ok(self.minimize().difference(&other.minimize())?.shortest_match())
    }

    /// A picture of the automaton.
    pub fn graph(&self) -> Graph {
        Graph::of_dfa(&self.table, vec![(self.start(), "start".to_owned())], |_| None)
    }

    pub(super) fn intersection_within(&self, other: &Dfa, budget: &mut Budget) -> Result<Dfa> {
        self.product(other, |first, second| first && second, budget)
    }

    /// Fails if finding the [`edges`] of every state would pass `max_work`.
    pub(super) fn allow_edges(&self) -> Result<&Dfa> {
        let steps = self.table.len().saturating_mul(self.table.alphabet.runs.len()) / 4;
        self.budget().allow_work(steps).map(|()| self)
    }

    fn budget(&self) -> Budget {
        Budget::new(self.options.limits)
    }

    pub(super) fn start(&self) -> StateId {
        self.table.starts[0]
    }

    pub(super) fn accepts(&self, state: StateId) -> bool {
        !self.table.accepts(state).is_empty()
    }

    /// The product automaton, which runs both DFAs at once. `accepts(false, false)` must be false, so that the pair of
    /// dead states is the dead state.
    fn product(
        &self,
        other: &Dfa,
        accepts: fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Result<Dfa> {
        let sets = [class_sets(&self.table.alphabet), class_sets(&other.table.alphabet)].concat();
        let alphabet = Arc::new(Alphabet::new(self.options.encoding, sets.iter(), budget)?);
        let classes: Vec<_> = alphabet
            .first_members()
            .iter()
            .map(|&char| (self.table.alphabet.class_of(char), other.table.alphabet.class_of(char)))
            .collect();
        let mut table = dfa::Dfa::new(alphabet);
        let mut pairs = vec![(StateId::DEAD, StateId::DEAD)];
        let mut ids: FastMap<_, _> = [(pairs[0], StateId::DEAD)].into_iter().collect();
        let mut id = |pair, pairs: &mut Vec<_>| {
            *ids.get_or_insert_with(pair, || {
                pairs.push(pair);
                StateId::new(pairs.len() - 1)
            })
        };
        table.starts.push(id((self.start(), other.start()), &mut pairs));
        while let Some(&(first, second)) = pairs.get(table.len()) {
            budget.allow_states(table.len())?;
            budget.spend(classes.len())?;
            table.targets.extend(classes.iter().map(|&(a, b)| {
                id((self.table.target(first, a), other.table.target(second, b)), &mut pairs)
            }));
            table.accepts.push(
                accepts(self.accepts(first), other.accepts(second))
                    .then_some(ONLY_RULE)
                    .into_iter()
                    .collect(),
            );
        }
        Ok(Dfa { table, ..*self })
    }
}

impl PartialEq for Dfa {
    fn eq(&self, other: &Dfa) -> bool {
        let (a, b) = (&self.table, &other.table);
        a.starts == b.starts
            && a.accepts == b.accepts
            && a.states().all(|state| edges(a, state) == edges(b, state))
    }
}

fn class_sets(alphabet: &Alphabet) -> Vec<CharSet> {
    let mut ranges = vec![Vec::new(); alphabet.len()];
    alphabet.runs.iter().for_each(|&(low, high, class)| ranges[class.index()].push((low, high)));
    ranges.into_iter().map(CharSet::new).collect()
}
