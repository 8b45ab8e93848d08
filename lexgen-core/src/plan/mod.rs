//! Decides how a DFA is run: all of it as a compact table, and its hot part as structured code. `compile` makes the
//! `Plan`, and `emit` writes it out.
//!
//! The table and the code are derived from the DFA alone. Only `splits` looks at how a pattern was written.

mod probes;
mod profile;
pub mod scanner;
pub mod splits;
pub mod tables;
mod unfinished;

pub use profile::Profile;
pub use unfinished::Unfinished;

use crate::automaton::{Automaton, blame};
use crate::diagnostic::Diagnostics;
use crate::hash::FastMap;
use crate::id::{RuleId, order_by};
use crate::limits::Budget;
use crate::spec::{Filling, Output, PayloadKind, Rule, Spec};
use probes::Probes;
use scanner::CodeGraph;
use splits::Splits;
use tables::{PackedDfa, PackedSplitDfa};

pub struct Plan {
    pub numbering: Numbering,
    pub tables: PackedDfa,
    /// The code graphs of each mode.
    pub mode_graphs: Vec<ModeGraphs>,
    pub splits: Splits,
    /// For each rule, the rule whose generated function splits its lexeme. Rules can share one.
    pub splitters: Vec<RuleId>,
    /// The DFA that the splits run, if any of them needs one.
    pub split_dfa: Option<PackedSplitDfa>,
    /// For each rule, whether its error means that more input should have come.
    pub unfinished: Vec<Unfinished>,
    /// Room for the remembered paths of the other enums in the `lexer!`, across `morph`.
    pub parked_paths: usize,
    pub profile: Profile,
}

/// A mode has code for this many of its start states, and the table serves the others.
const MAX_GRAPHS: usize = 4;

/// The plan for the generated scanner of one mode.
pub struct ModeGraphs {
    /// One graph for each distinct start state, up to `MAX_GRAPHS`.
    pub graphs: Vec<CodeGraph>,
    /// For each context, an index into `graphs`. One past their end leaves the context to the table.
    pub by_context: Vec<usize>,
    /// Where a match may start, if the lexer searches unmatched input (`_+` or `skip _`).
    pub probes: Option<Probes>,
}

/// How many paths a list may have to hold, and how many of them fit inside the lexer.
pub struct Room {
    pub inside: usize,
    pub most: usize,
}

impl Plan {
    pub fn new(spec: &Spec, automaton: &Automaton, diagnostics: &mut Diagnostics) -> Option<Plan> {
        let numbering = Numbering::new(spec);
        let tables = diagnostics.report(PackedDfa::new(spec, automaton, &numbering))?;
        let view = scanner::View::new(automaton);
        let mut budget = Budget::new(spec.options.limits);
        let scanners_of = |mode| {
            let mut starts = Vec::new();
            let index_of = |context| {
                let start = automaton.start(mode, context);
                starts.extend((!starts.contains(&start)).then_some(start));
                starts.iter().take_while(|&&other| other != start).count()
            };
            let by_context = spec.contexts.ids().map(index_of).collect();
            let graphs = starts
                .iter()
                .take(MAX_GRAPHS)
                .map(|&start| CodeGraph::new(&view, start, &mut budget));
            let probes = spec.searches().then(|| Probes::new(spec, automaton, mode));
            ModeGraphs { graphs: graphs.collect(), by_context, probes }
        };
        // The copies of a shared rule use the split of the first.
        let patterns = spec.rule_ids().zip(&spec.rules).map(|(id, rule)| match rule.fence() {
            _ if rule.original != id => None,
            Some(fence) => Some((&fence.opening, rule.captures.is_some())),
            None => Some((&rule.captures.as_ref()?.regex, false)),
        });
        let splits = Splits::new(patterns, spec.encoding(), spec.options.limits);
        let splits = diagnostics.report(splits.map_err(|blowup| blame(spec, blowup)))?;
        let parts = splits.parts.as_ref().map(|(dfa, rule)| PackedSplitDfa::new(spec, *rule, dfa));
        let parts = diagnostics.report(parts.transpose())?;
        Some(Plan {
            splitters: splitters(spec, &splits, numbering.makes_out_of_line),
            numbering,
            tables,
            mode_graphs: spec.mode_ids().map(scanners_of).collect(),
            splits,
            split_dfa: parts,
            unfinished: unfinished::rules(spec, automaton),
            parked_paths: 0,
            profile: Profile::of(spec, automaton),
        })
    }

    /// The room for three lists: doomed paths, the paths of look-aheads with one verdict (a list that is kept twice),
    /// and the paths parked by `morph`. At 14, twice 14 and 24 bytes a path, the parts inside the lexer take under 7
    /// KB.
    pub fn rooms(&self) -> [Room; 3] {
        let room = |most: usize, inside: usize| Room { inside: inside.min(most), most };
        let tables = &self.tables;
        [
            room(tables.max_doomed_paths, 256),
            room(tables.max_look_paths, 64),
            room(self.parked_paths, 64),
        ]
    }

    /// How many paths a lexer may remember in all.
    pub fn own_paths(&self) -> usize {
        self.tables.max_doomed_paths + 2 * self.tables.max_look_paths
    }
}

/// For each rule, the rule whose function splits its lexeme. The copies of a rule share one function. With `is_shared`,
/// so do all rules that are split alike, except fences.
fn splitters(spec: &Spec, splits: &Splits, is_shared: bool) -> Vec<RuleId> {
    let mut firsts = FastMap::default();
    let of_rule = |rule @ Rule { original, captures, .. }: &Rule| {
        let shared = captures.as_ref().filter(|_| is_shared && rule.fence().is_none());
        let Some(captures) = shared else { return *original };
        let key = (&splits.steps[original.index()], captures.list.len());
        firsts.get(&key).copied().unwrap_or_else(|| {
            firsts.insert(key, *original);
            *original
        })
    };
    spec.rules.iter().map(of_rule).collect()
}

/// How much work a match of a rule takes at run time, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    /// A variant without a payload.
    Unit,
    /// A variant whose payload is the lexeme, or parts of it, as they are.
    Cheap,
    /// Any other item that is made from the lexeme alone.
    Item,
    Skip,
    Effects,
}

impl Effort {
    pub fn of(spec: &Spec, rule: &Rule) -> Effort {
        let is_slice = |filling: &Filling| match PayloadKind::of(&filling.field) {
            PayloadKind::Bytes => true,
            PayloadKind::Text => !spec.options.bytes,
            PayloadKind::Static | PayloadKind::Converted => false,
        };
        match rule.output {
            _ if rule.has_effects() => Effort::Effects,
            Output::Skip => Effort::Skip,
            Output::Variant(_) if rule.fillings.is_empty() => Effort::Unit,
            Output::Variant(_) if rule.fillings.iter().all(is_slice) => Effort::Cheap,
            Output::Variant(_) => Effort::Item,
            Output::Error(..) => Effort::Item,
        }
    }
}

/// The rules' run-time ids. They are sorted by [`Effort`], so that one compare tells what a match
/// needs; priority is already part of the DFA.
pub struct Numbering {
    pub rules: Vec<(Effort, RuleId)>,
    codes: Vec<u16>,
    /// Whether there are too many captures and conversions to write each inline; see `emit/out_of_line.rs`.
    pub makes_out_of_line: bool,
}

/// The optimiser's time grows faster than a function does. With more captures and conversions than this,
/// tokens are made in functions of their own, which share all that they can.
const MAX_INLINE_CONVERSIONS: usize = 48;

impl Numbering {
    fn new(spec: &Spec) -> Numbering {
        // Tokens that a `more` rule emitted are due when a skip drops the held input, so then skips have effects.
        let sees_skips = spec
            .rules
            .iter()
            .any(|it| it.is_more && it.action.as_ref().is_some_and(|it| it.may_emit));
        let parts = |rule: &Rule| {
            let is_converted = |it: &&Filling| PayloadKind::of(&it.field) == PayloadKind::Converted;
            let captures = rule.captures.as_ref().map_or(0, |captures| captures.list.len());
            captures.max(rule.fillings.iter().filter(is_converted).count())
        };
        let makes_out_of_line =
            spec.rules.iter().map(parts).sum::<usize>() > MAX_INLINE_CONVERSIONS;
        let effort = |id: RuleId| match Effort::of(spec, spec.rule(id)) {
            Effort::Skip if sees_skips => Effort::Effects,
            Effort::Cheap if makes_out_of_line && spec.rule(id).captures.is_some() => Effort::Item,
            effort => effort,
        };
        let order = order_by(spec.rules.len(), &|index| effort(RuleId::new(index)) as u32);
        let rules: Vec<_> =
            order.iter().map(|&index| (effort(RuleId(index)), RuleId(index))).collect();
        let mut codes = vec![0; rules.len()];
        rules.iter().zip(0..).for_each(|((_, id), code)| codes[id.index()] = code);
        Numbering { rules, codes, makes_out_of_line }
    }

    pub fn code(&self, rule: RuleId) -> u16 {
        self.codes[rule.index()]
    }

    pub fn effort(&self, rule: RuleId) -> Effort {
        self.rules[usize::from(self.code(rule))].0
    }

    /// The first run-time id after the rules of this effort or less.
    pub fn end_of(&self, effort: Effort) -> u16 {
        self.rules.partition_point(|rule| rule.0 <= effort) as u16
    }
}
