//! Makes the nodes of a `CodeGraph` from states, copying states so that every cycle has one way in, as a Rust `loop`
//! has.
//!
//! A cycle that can be entered at several states is copied for each. Budgets keep the code small
//! and shallow; what is past them goes to the table.

use super::keywords::Keywords;
use super::view::{View, Wide};
use super::{Accept, ByteSet, COST_OF_CODE, Edge, Node, Stride, Target};
use crate::hash::{FastMap, FastSet};
use crate::id::{NodeId, StateId};
use crate::limits::Budget;

const MAX_STATES: usize = 400;
const MAX_EDGES: usize = 1200;
/// The most nodes in a graph that are second or later copies of a state.
const MAX_COPIES: usize = 32;
/// The deepest nesting of the code. A node with one edge is written without nesting, so it counts as one, and any other
/// as [`DEPTH_OF_CHOICE`].
const MAX_DEPTH: usize = 24 * DEPTH_OF_CHOICE;
const DEPTH_OF_CHOICE: usize = 3;

const WIDE_BYTES: std::ops::RangeInclusive<u8> = 0x80..=0xFF;

pub fn nodes(
    view: &View<'_>,
    keywords: &Keywords,
    start: StateId,
    budget: &mut Budget,
) -> Vec<Node> {
    // The states nearest the start are taken to be the hot ones.
    let mut exits: FastMap<StateId, Vec<Exit>> = FastMap::default();
    let mut pending = std::collections::VecDeque::from([start]);
    let (mut edges, mut is_affordable) = (0, true);
    while let Some(state) = pending
        .pop_front()
        .filter(|_| is_affordable && exits.len() < MAX_STATES && edges < MAX_EDGES)
    {
        exits.get_or_insert_with(state, || {
            let own = exits_of(view, keywords, state);
            pending.extend(own.iter().filter_map(|exit| exit.target));
            edges += own.len();
            is_affordable = budget.spend(COST_OF_CODE * (1 + own.len())).is_ok();
            own
        });
    }
    let everything =
        Region { members: exits.keys().copied().collect(), placed: FastMap::default(), outer: 0 };
    let mut unfolder = Unfolder {
        view,
        keywords,
        exits: &exits,
        regions: vec![everything],
        nodes: Vec::new(),
        written: FastSet::default(),
    };
    unfolder.add(start, 0, 0);
    unfolder.nodes
}

/// An edge between states. One without a target goes to the table.
struct Exit {
    bytes: ByteSet,
    stride: Stride,
    target: Option<StateId>,
}

fn exits_of(view: &View<'_>, keywords: &Keywords, state: StateId) -> Vec<Exit> {
    let mut exits: Vec<Exit> = Vec::new();
    // Look-aheads of unbounded length are left to the table. Only it remembers their paths, which keeps them linear.
    let is_plain = |target: &StateId| {
        !view.dfa.accepts(*target).iter().any(|&rule| view.automaton.looks_far(rule))
    };
    let mut add = |(low, high), stride, target: Option<StateId>| {
        let target = target.filter(is_plain);
        let index = exits
            .iter()
            .position(|exit| (exit.stride, exit.target) == (stride, target))
            .unwrap_or_else(|| {
                exits.push(Exit { bytes: ByteSet::default(), stride, target });
                exits.len() - 1
            });
        exits[index].bytes.push(low, high);
    };
    for &(low, high, class) in &view.narrow_runs {
        match view.dfa.target(state, class) {
            StateId::DEAD => {}
            target => add((low, high), Stride::Byte, Some(keywords.stand_in(target))),
        }
    }
    let wide = match view.wide(state) {
        Wide::Nowhere => None,
        // A target that scans all wide bytes takes the rest of the character by itself.
        Wide::AllTo(target) if view.wide(target) == Wide::AllTo(target) => {
            Some((Stride::Byte, Some(target)))
        }
        Wide::AllTo(target) => Some((Stride::Char, Some(target))),
        Wide::MostlyTo(target) => Some((Stride::CheckedChar(state, target), Some(target))),
    };
    let doubtful = keywords.loops.get(&state).map_or(&[][..], |(_, leads)| leads);
    for byte in WIDE_BYTES {
        match wide {
            _ if doubtful.contains(&byte) => add((byte, byte), Stride::Byte, None),
            Some((stride, target)) => add((byte, byte), stride, target),
            None => {}
        }
    }
    exits
}

/// The body of one copy of a cycle. The cycle's head is in `placed`, but not in `members`.
struct Region {
    members: FastSet<StateId>,
    placed: FastMap<StateId, NodeId>,
    outer: usize,
}

struct Unfolder<'a> {
    view: &'a View<'a>,
    keywords: &'a Keywords,
    exits: &'a FastMap<StateId, Vec<Exit>>,
    regions: Vec<Region>,
    nodes: Vec<Node>,
    /// The states that have a node.
    written: FastSet<StateId>,
}

impl Unfolder<'_> {
    /// Where an edge to `state` goes from inside `region`.
    fn target(&mut self, state: StateId, mut region: usize, depth: usize) -> Target {
        loop {
            let Region { members, placed, outer } = &self.regions[region];
            match placed.get(&state) {
                Some(&node) => return Target::Node(node),
                None if members.contains(&state) => break,
                None if region == 0 => return Target::Table,
                None => region = *outer,
            }
        }
        let copies = self.nodes.len() - self.written.len();
        if depth > MAX_DEPTH || copies >= MAX_COPIES && self.written.contains(&state) {
            return Target::Table;
        }
        let node = NodeId::new(self.nodes.len());
        self.regions[region].placed.insert(state, node);
        let members = self.cycle_through(state, region);
        if !members.is_empty() {
            self.regions.push(Region {
                members,
                placed: [(state, node)].into_iter().collect(),
                outer: region,
            });
            region = self.regions.len() - 1;
        }
        self.add(state, region, depth);
        Target::Node(node)
    }

    fn add(&mut self, state: StateId, region: usize, depth: usize) {
        let keywords = self.keywords.loops.get(&state).map(|&(table, _)| table);
        let accept = self.view.automaton.final_rule(state).map(|rule| Accept { rule, keywords });
        let rules = self.view.dfa.accepts(state);
        let conditions = rules[..rules.len() - usize::from(accept.is_some())].to_vec();
        let index = self.nodes.len();
        self.written.insert(state);
        self.nodes.push(Node {
            run: ByteSet::default(),
            edges: Vec::new(),
            conditions,
            accept,
            topic: self.view.topic(state),
        });
        let inner_depth = depth + if self.exits[&state].len() == 1 { 1 } else { DEPTH_OF_CHOICE };
        for exit in &self.exits[&state] {
            if exit.target == Some(state) && exit.stride == Stride::Byte && depth > 0 {
                self.nodes[index].run = exit.bytes.clone();
            } else {
                let target = exit
                    .target
                    .map_or(Target::Table, |target| self.target(target, region, inner_depth));
                self.nodes[index].edges.push(Edge {
                    bytes: exit.bytes.clone(),
                    stride: exit.stride,
                    target,
                });
            }
        }
    }

    /// The other members of `region` that lie on a cycle through `head`.
    fn cycle_through(&self, head: StateId, region: usize) -> FastSet<StateId> {
        let targets = |state: StateId| self.exits[&state].iter().filter_map(|exit| exit.target);
        let mut reached = vec![head];
        let mut sources: FastMap<StateId, Vec<StateId>> = FastMap::default();
        let mut next = 0;
        while let Some(&state) = reached.get(next) {
            for target in
                targets(state).filter(|target| self.regions[region].members.contains(target))
            {
                let known = sources.get_or_insert_with(target, Default::default);
                reached.extend((known.is_empty() && target != head).then_some(target));
                known.push(state);
            }
            next += 1;
        }
        let (mut cycle, mut pending) =
            (FastSet::default(), sources.get(&head).cloned().unwrap_or_default());
        while let Some(state) = pending.pop() {
            if let Some(before) =
                sources.get(&state).filter(|_| state != head && cycle.insert(state))
            {
                pending.extend(before);
            }
        }
        cycle
    }
}
