//! The hot part of a DFA, as a graph that structured code can express. `Plan::new` makes a `CodeGraph` for each start
//! state, and `emit::scanner` writes it as a function.
//!
//! Any edge may lead to [`Target::Table`], which starts the match again in the table. That is
//! always right, so whatever is cold, huge or awkward is simply left out. So is what lies past
//! `max_work`, which is charged here for writing the code too.

mod keywords;
mod perfect_hash;
mod structure;
mod unfold;
mod view;

pub use keywords::KeywordTable;
pub use perfect_hash::Keyword;
pub use structure::{Fallback, Layout};
pub use view::View;

use crate::id::{NodeId, RuleId, StateId};
use crate::limits::Budget;

/// The steps that it takes to write an edge or a keyword as code.
const COST_OF_CODE: usize = 200;

pub struct CodeGraph {
    /// Node 0 reads the first byte, and no edge leads back to it.
    pub nodes: Vec<Node>,
    /// For each node, how it is placed in the code.
    pub layouts: Vec<Layout>,
    pub keyword_tables: Vec<KeywordTable>,
    /// The rule of a run of blanks, if a space can be matched by itself; see [`View::blanks`].
    pub blanks: Option<RuleId>,
}

pub struct Node {
    /// The bytes that lead back here, which one scan passes over.
    pub run: ByteSet,
    pub edges: Vec<Edge>,
    /// Rules with look-ahead that match here, best first.
    pub conditions: Vec<RuleId>,
    /// What matches here if none of `conditions` holds.
    pub accept: Option<Accept>,
    /// A rule that matches here or soon after, to name things by.
    pub topic: Option<RuleId>,
}

pub struct Edge {
    pub bytes: ByteSet,
    pub stride: Stride,
    pub target: Target,
}

/// What an edge takes of the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stride {
    Byte,
    /// The whole character that the byte starts.
    Char,
    /// The whole character, if the table takes it from the first state to the second; if not, the table decides the
    /// match. This keeps Unicode classes out of the code.
    CheckedChar(StateId, StateId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Node(NodeId),
    Table,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Accept {
    pub rule: RuleId,
    /// An index into [`CodeGraph::keyword_tables`], for the lexemes that other rules take.
    pub keywords: Option<usize>,
}

/// Sorted ranges of bytes, both ends included.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet(pub Vec<(u8, u8)>);

impl CodeGraph {
    pub const ENTRY: NodeId = NodeId(0);

    pub fn new(view: &View<'_>, start: StateId, budget: &mut Budget) -> CodeGraph {
        let keywords = keywords::find(view, start, budget).unwrap_or_default();
        let nodes = unfold::nodes(view, &keywords, start, budget);
        let (layouts, blanks) = (structure::layouts(&nodes), view.blanks(start));
        CodeGraph { layouts, nodes, keyword_tables: keywords.tables, blanks }
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    pub fn layout(&self, id: NodeId) -> &Layout {
        &self.layouts[id.index()]
    }
}

impl Node {
    /// What matches, if the match is certain and ends on arrival. Such a node is one line of
    /// code, which is repeated rather than jumped to.
    pub fn as_leaf(&self) -> Option<Accept> {
        self.accept
            .filter(|_| self.run.is_empty() && self.edges.is_empty() && self.conditions.is_empty())
    }

    fn successors(&self) -> impl Iterator<Item = (&Edge, NodeId)> {
        self.edges.iter().filter_map(|edge| match edge.target {
            Target::Node(id) => Some((edge, id)),
            Target::Table => None,
        })
    }
}

impl ByteSet {
    /// Adds a range that lies above all others.
    fn push(&mut self, low: u8, high: u8) {
        match self.0.last_mut() {
            Some(last) if last.1 + 1 == low => last.1 = high,
            _ => self.0.push((low, high)),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0.iter().any(|&(low, high)| low <= byte && byte <= high)
    }

    pub fn as_single(&self) -> Option<u8> {
        match self.0[..] {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    pub fn complement(&self) -> ByteSet {
        (0..=255).filter(|&byte| !self.contains(byte)).collect()
    }
}

/// Collects bytes, which have to come in ascending order.
impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> ByteSet {
        let mut set = ByteSet::default();
        bytes.into_iter().for_each(|byte| set.push(byte, byte));
        set
    }
}
