//! Works out the loops, blocks and fallbacks that a `CodeGraph` is written with. `emit/scanner/function.rs` follows the
//! `Layout` of each node.
//!
//! The method is Ramsey's ("Beyond Relooper", 2022): a node that an edge comes back to is a
//! `loop`, and a node with several ways in follows a labelled block inside its dominator.

use super::{Accept, CodeGraph, Node, Stride};
use crate::format::MAX_FALLBACK;
use crate::id::NodeId;

#[derive(Clone, Default)]
pub struct Layout {
    /// The node's position in reverse postorder. An edge that does not lead to a later position is a `continue`.
    pub order: usize,
    pub is_loop: bool,
    /// Whether several forward edges lead to the node. Each is then a `break`.
    pub is_join: bool,
    /// The joins that this node dominates, in the order they are written.
    pub joins: Vec<NodeId>,
    /// The last match and how many bytes ago it ended, if that is the same on every way in.
    pub fallback: Option<(Fallback, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fallback {
    Match(Accept),
    /// Nothing has matched, so the first byte, which is a whole character, is an error.
    Unmatched,
}

pub fn layouts(nodes: &[Node]) -> Vec<Layout> {
    let order = reverse_postorder(nodes);
    let mut layouts = vec![Layout::default(); nodes.len()];
    order.iter().enumerate().for_each(|(position, id)| layouts[id.index()].order = position);

    let mut ways_in: Vec<Vec<(NodeId, bool)>> = vec![Vec::new(); nodes.len()];
    for &source in &order {
        for (edge, target) in nodes[source.index()].successors() {
            if layouts[target.index()].order <= layouts[source.index()].order {
                layouts[target.index()].is_loop = true;
            } else {
                ways_in[target.index()].push((source, edge.stride != Stride::Byte));
            }
        }
    }

    let mut dominators = vec![CodeGraph::ENTRY; nodes.len()];
    for &id in &order[1..] {
        let (node, ways) = (&nodes[id.index()], &ways_in[id.index()]);
        let common = |mut a: NodeId, mut b: NodeId| {
            while a != b {
                let later = if layouts[a.index()].order > layouts[b.index()].order {
                    &mut a
                } else {
                    &mut b
                };
                *later = dominators[later.index()];
            }
            a
        };
        dominators[id.index()] =
            ways.iter().map(|way| way.0).reduce(common).unwrap_or(CodeGraph::ENTRY);
        if ways.len() > 1 && node.as_leaf().is_none() {
            layouts[id.index()].is_join = true;
            layouts[dominators[id.index()].index()].joins.push(id);
        }
        if node.run.is_empty() && !layouts[id.index()].is_loop {
            let mut fallbacks = ways.iter().map(|&(source, is_wide)| {
                if source == CodeGraph::ENTRY {
                    return (!is_wide).then_some((Fallback::Unmatched, 0));
                }
                fallback_after(&nodes[source.index()], &layouts[source.index()])
                    .filter(|_| !is_wide)
            });
            let agreed =
                |one: (Fallback, usize), other: Option<(Fallback, usize)>| match (one, other?) {
                    // An error ends after the first byte, however far the attempt came.
                    ((Fallback::Unmatched, _), (Fallback::Unmatched, far)) => {
                        Some((one.0, one.1.max(far)))
                    }
                    (_, other) => (one == other).then_some(one),
                };
            let first = fallbacks.next().flatten();
            layouts[id.index()].fallback =
                first.and_then(|first| fallbacks.try_fold(first, agreed));
        }
    }
    layouts
}

/// The fallback one byte after `node`.
fn fallback_after(node: &Node, layout: &Layout) -> Option<(Fallback, usize)> {
    let (accept, distance) =
        node.accept.map(|accept| (Fallback::Match(accept), 0)).or(layout.fallback)?;
    (node.conditions.is_empty() && distance < MAX_FALLBACK).then_some((accept, distance + 1))
}

fn reverse_postorder(nodes: &[Node]) -> Vec<NodeId> {
    let mut seen = vec![false; nodes.len()];
    let (mut order, mut stack) = (Vec::new(), vec![(CodeGraph::ENTRY, nodes[0].successors())]);
    while let Some((id, successors)) = stack.last_mut() {
        match successors.find(|(_, next)| !std::mem::replace(&mut seen[next.index()], true)) {
            Some((_, next)) => stack.push((next, nodes[next.index()].successors())),
            None => {
                order.push(*id);
                stack.pop();
            }
        }
    }
    order.reverse();
    order
}
