//! Thompson's construction, ε-closure and the subset construction: a way to a DFA that does not use derivatives.
//! `Pattern::to_nfa` makes an [`Nfa`], and `Lexer::verify` checks the generator's DFA against one.

use std::collections::HashSet;
use std::rc::Rc;
use std::sync::Arc;

use super::graph::{self, Graph};
use super::{CharSet, Dfa, ONLY_RULE, Options, Regex, RegexKind, Result, decode};
use crate::automaton::Start;
use crate::dfa::{self, Alphabet};
use crate::hash::{FastMap, FastSet};
use crate::id::{RuleId, StateId};
use crate::limits::Budget;

/// What a state counts for in `max_work`.
const COST_OF_STATE: usize = 10;

/// A nondeterministic automaton with ε-edges.
#[derive(Clone, Debug)]
pub struct Nfa {
    states: Vec<State>,
    /// The starts, each a set of states. A pattern has one, and a lexer may have several.
    starts: Vec<Vec<StateId>>,
    options: Options,
}

#[derive(Clone, Debug, Default)]
struct State {
    free_edges: Vec<StateId>,
    edges: Vec<(Arc<CharSet>, StateId)>,
    accepts: Option<RuleId>,
}

impl Nfa {
    pub(super) fn thompson(starts: &[Start], options: Options) -> Result<Nfa> {
        Builder {
            budget: &mut Budget::new(options.limits),
            sets: &mut FastMap::default(),
            nfa: Nfa::empty(options),
        }
        .build(starts)
    }

    fn empty(options: Options) -> Nfa {
        Nfa { states: Vec::new(), starts: Vec::new(), options }
    }

    /// `dfa` with its edges turned round, and its start and accepting states swapped.
    fn reversal_of(dfa: &Dfa) -> Nfa {
        let table = &dfa.table;
        let mut states = vec![State::default(); table.len()];
        for source in table.states() {
            graph::edges(table, source)
                .into_iter()
                .for_each(|(set, target)| states[target.index()].edges.push((set.into(), source)));
        }
        states[dfa.start().index()].accepts = Some(ONLY_RULE);
        Nfa {
            states,
            starts: vec![table.states().filter(|&state| dfa.accepts(state)).collect()],
            options: dfa.options,
        }
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The states that the automaton starts in, before any ε-edge.
    pub fn start(&self) -> &[StateId] {
        &self.starts[0]
    }

    /// The states that ε-edges lead to from `states`, those included, in order. An id of another
    /// automaton that this one lacks is left out.
    pub fn closure(&self, states: &[StateId]) -> Vec<StateId> {
        let mut seen = FastMap::default();
        let mut pending: Vec<StateId> =
            states.iter().copied().filter(|state| state.index() < self.states.len()).collect();
        while let Some(state) = pending.pop() {
            if seen.insert(state, ()).is_none() {
                pending.extend(&self.states[state.index()].free_edges);
            }
        }
        let mut closure: Vec<StateId> = seen.keys().copied().collect();
        closure.sort_unstable();
        closure
    }

    /// Whether it matches all of `input`, by following every path at once, breadth first.
    pub fn matches(&self, input: impl AsRef<[u8]>) -> bool {
        let Some(chars) = decode(self.options.encoding, input.as_ref()) else { return false };
        let reached = chars.fold(self.closure(self.start()), |states, (char, _)| {
            self.closure(&self.step(&states, char))
        });
        reached.iter().any(|state| self.states[state.index()].accepts.is_some())
    }

    /// The subset construction.
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn to_dfa(&self) -> Result<Dfa> {
        self.determinize(&|_| true, &mut Budget::new(self.options.limits))
    }

    /// A picture of the automaton.
    pub fn graph(&self) -> Graph {
        let mut graph = Graph {
            starts: self.start().iter().map(|&state| (state, "start".to_owned())).collect(),
            ..Graph::default()
        };
        for (index, state) in self.states.iter().enumerate() {
            let id = StateId::new(index);
            graph.states.push((id, vec![index.to_string()], state.accepts.is_some()));
            graph.edges.extend(state.free_edges.iter().map(|&target| (id, target, "ε".to_owned())));
            graph.edges.extend(
                state
                    .edges
                    .iter()
                    .map(|(set, target)| (id, *target, graph::label(set, self.options.encoding))),
            );
        }
        graph
    }

    fn step(&self, states: &[StateId], char: u32) -> Vec<StateId> {
        let edges = states.iter().flat_map(|state| &self.states[state.index()].edges);
        edges.filter(|(set, _)| set.contains(char)).map(|&(_, target)| target).collect()
    }

    /// The subset construction. Each subset accepts its rules in order, up to the first for which `is_final` holds.
    pub(super) fn determinize(
        &self,
        is_final: &dyn Fn(RuleId) -> bool,
        budget: &mut Budget,
    ) -> Result<Dfa> {
        // The copies of a repeat share one set, which is then hashed only once.
        let mut addresses = FastSet::default();
        let sets = self.states.iter().flat_map(|state| &state.edges).map(|(set, _)| set);
        let sets: HashSet<&CharSet> =
            sets.filter(|set| addresses.insert(Arc::as_ptr(set))).map(|set| &**set).collect();
        let alphabet = Arc::new(Alphabet::new(self.options.encoding, sets.into_iter(), budget)?);
        let mut table = dfa::Dfa::new(alphabet.clone());
        let mut subsets = Subsets { all: vec![Rc::new([])], ids: FastMap::default(), budget };
        for start in &self.starts {
            table.starts.push(subsets.id(self.closure(start))?);
        }
        while let Some(subset) = subsets.all.get(table.len()).cloned() {
            let edges: usize =
                subset.iter().map(|state| self.states[state.index()].edges.len()).sum();
            for &char in alphabet.first_members() {
                subsets.budget.spend(1 + subset.len().max(edges) / 8)?;
                table.targets.push(subsets.id(self.closure(&self.step(&subset, char)))?);
            }
            let mut rules: Vec<RuleId> =
                subset.iter().filter_map(|state| self.states[state.index()].accepts).collect();
            rules.sort();
            rules.truncate(
                rules.iter().position(|&rule| is_final(rule)).map_or(usize::MAX, |last| last + 1),
            );
            table.accepts.push(rules);
        }
        Ok(Dfa { table, options: self.options })
    }
}

struct Subsets<'a> {
    all: Vec<Rc<[StateId]>>,
    ids: FastMap<Rc<[StateId]>, StateId>,
    budget: &'a mut Budget,
}

impl Subsets<'_> {
    fn id(&mut self, subset: Vec<StateId>) -> Result<StateId> {
        self.budget.spend(subset.len())?;
        if let Some(&known) = self.ids.get(&*subset).or(subset.is_empty().then_some(&StateId::DEAD))
        {
            return Ok(known);
        }
        self.budget.allow_states(self.all.len())?;
        let (id, subset): (_, Rc<[StateId]>) = (StateId::new(self.all.len()), subset.into());
        self.all.push(subset.clone());
        self.ids.insert(subset, id);
        Ok(id)
    }
}

struct Builder<'a> {
    nfa: Nfa,
    budget: &'a mut Budget,
    /// The character sets so far, keyed by [`Regex::identity`], so that the copies of a repeat share them.
    sets: &'a mut FastMap<usize, Arc<CharSet>>,
}

impl Builder<'_> {
    fn build(mut self, starts: &[Start]) -> Result<Nfa> {
        for start in starts {
            let mut entries = Vec::new();
            for &(rule, ref regex) in start {
                let entry = self.state()?;
                let exit = self.add(regex, entry)?;
                self.nfa.states[exit.index()].accepts = Some(rule);
                entries.push(entry);
            }
            self.nfa.starts.push(entries);
        }
        Ok(self.nfa)
    }

    /// Adds the fragment for `regex` and returns its exit. No edge leads back into `entry`, and
    /// none out of the exit.
    fn add(&mut self, regex: &Regex, entry: StateId) -> Result<StateId> {
        self.budget.spend(1)?;
        match regex.kind() {
            RegexKind::Set(set) => {
                let (exit, set) = (
                    self.state()?,
                    self.sets.get_or_insert_with(regex.identity(), || set.clone().into()).clone(),
                );
                self.nfa.states[entry.index()].edges.push((set, exit));
                Ok(exit)
            }
            RegexKind::Sequence(parts) => {
                parts.iter().try_fold(entry, |at, part| self.add(part, at))
            }
            RegexKind::Either(choices) => {
                let exits = choices
                    .iter()
                    .map(|choice| self.branch(entry, choice).map(|(_, exit)| exit))
                    .collect::<Result<Vec<_>>>()?;
                self.join(&exits)
            }
            &RegexKind::Repeat { ref body, min, max } => self.repeat(body, min, max, entry),
            RegexKind::Not(body) => {
                self.dfa(body).and_then(|dfa| self.embed(&dfa.complement(), entry))
            }
            RegexKind::Both(parts) => {
                let mut both = self.dfa(&parts[0])?;
                for part in &parts[1..] {
                    let part = self.dfa(part)?;
                    both = both.intersection_within(&part, self.budget)?.minimize();
                }
                self.embed(&both, entry)
            }
        }
    }

    fn repeat(
        &mut self,
        body: &Regex,
        min: u32,
        max: Option<u32>,
        entry: StateId,
    ) -> Result<StateId> {
        let mut at = (0..min).try_fold(entry, |at, _| self.add(body, at))?;
        let mut exits = vec![at];
        for _ in min..max.unwrap_or(min.saturating_add(1)) {
            let (body_entry, body_exit) = self.branch(at, body)?;
            self.nfa.states[body_exit.index()]
                .free_edges
                .extend(max.is_none().then_some(body_entry));
            at = body_exit;
            exits.push(at);
        }
        self.join(&exits)
    }

    /// Adds a fragment for `regex` behind an ε-edge from `from`. Returns its entry and its exit.
    fn branch(&mut self, from: StateId, regex: &Regex) -> Result<(StateId, StateId)> {
        let entry = self.join(&[from])?;
        Ok((entry, self.add(regex, entry)?))
    }

    /// A new state that each of `sources` has an ε-edge to.
    fn join(&mut self, sources: &[StateId]) -> Result<StateId> {
        let state = self.state()?;
        sources.iter().for_each(|source| self.nfa.states[source.index()].free_edges.push(state));
        Ok(state)
    }

    fn dfa(&mut self, regex: &Regex) -> Result<Dfa> {
        let nfa =
            Builder { nfa: Nfa::empty(self.nfa.options), budget: self.budget, sets: self.sets }
                .build(&[vec![(ONLY_RULE, regex.clone())]])?;
        Ok(nfa.determinize(&|_| true, self.budget)?.minimize())
    }

    fn embed(&mut self, dfa: &Dfa, entry: StateId) -> Result<StateId> {
        let copies = dfa.table.states().map(|_| self.state()).collect::<Result<Vec<_>>>()?;
        self.nfa.states[entry.index()].free_edges.push(copies[dfa.start().index()]);
        for (state, copy) in dfa.table.states().zip(&copies) {
            self.budget.spend(dfa.table.alphabet.runs.len())?;
            let edges = graph::edges(&dfa.table, state).into_iter();
            self.nfa.states[copy.index()].edges =
                edges.map(|(set, target)| (set.into(), copies[target.index()])).collect();
        }
        self.join(
            &dfa.table
                .states()
                .filter(|&state| dfa.accepts(state))
                .map(|state| copies[state.index()])
                .collect::<Vec<_>>(),
        )
    }

    fn state(&mut self) -> Result<StateId> {
        self.budget.spend(COST_OF_STATE)?;
        self.nfa.states.push(State::default());
        Ok(StateId::new(self.nfa.states.len() - 1))
    }
}

impl Dfa {
    /// An automaton for each of this one's strings backwards.
    pub fn reversed(&self) -> Nfa {
        Nfa::reversal_of(self)
    }
}
