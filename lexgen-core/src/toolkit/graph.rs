//! Draws automata as DOT and Mermaid. The `graph` methods of `Dfa`, `Nfa` and `Lexer` make a [`Graph`], and
//! `lexgen graph` prints it.

use super::{CharSet, Encoding, StateId, print};
use crate::dfa::Dfa;
use crate::hash::FastMap;
use crate::id::RuleId;

/// An edge's label is cut if it has more characters than this, so that a Unicode class does not fill the picture.
const MAX_LABEL: usize = 40;

/// A picture of an automaton. The dead state is left out, and accepting states have two rings.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// For each state: its number, the lines of its label, and whether it accepts.
    pub(super) states: Vec<(StateId, Vec<String>, bool)>,
    pub(super) edges: Vec<(StateId, StateId, String)>,
    /// The start states, each with a caption.
    pub(super) starts: Vec<(StateId, String)>,
}

impl Graph {
    pub(super) fn of_dfa(
        dfa: &Dfa,
        starts: Vec<(StateId, String)>,
        name: impl Fn(RuleId) -> Option<String>,
    ) -> Graph {
        let mut graph = Graph::default();
        let mut states =
            crate::dfa::reachable(&dfa.successors(), starts.iter().map(|start| start.0));
        states.sort();
        for state in states {
            let names = dfa.accepts(state).iter().filter_map(|&rule| name(rule));
            graph.states.push((
                state,
                [state.index().to_string()].into_iter().chain(names).collect(),
                !dfa.accepts(state).is_empty(),
            ));
            graph.edges.extend(
                edges(dfa, state)
                    .into_iter()
                    .map(|(set, target)| (state, target, label(&set, dfa.alphabet.encoding))),
            );
        }
        Graph { starts, ..graph }
    }

    /// The picture in Graphviz's DOT language.
    pub fn to_dot(&self) -> String {
        // Graphviz also reads HTML entities in plain labels.
        let quoted =
            |text: &str| text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
        let mut dot =
            "digraph {\n    rankdir=LR;\n    node [shape=circle, fontname=monospace];\n    edge \
             [fontname=monospace];\n"
                .to_owned();
        for (index, (state, caption)) in self.starts.iter().enumerate() {
            dot += &format!(
                "    start{index} [shape=plaintext, label=\"{}\"];\n    start{index} -> s{};\n",
                quoted(caption),
                state.index()
            );
        }
        for (state, lines, accepts) in &self.states {
            let label = lines.iter().map(|line| quoted(line)).collect::<Vec<_>>().join(r"\n");
            let shape = if lines.len() > 1 { ", shape=box, style=rounded" } else { "" };
            dot += &format!(
                "    s{} [label=\"{label}\"{shape}{}];\n",
                state.index(),
                if *accepts { ", peripheries=2" } else { "" }
            );
        }
        for (from, to, label) in &self.edges {
            dot += &format!(
                "    s{} -> s{} [label=\"{}\"];\n",
                from.index(),
                to.index(),
                quoted(label)
            );
        }
        dot + "}\n"
    }

    /// The picture as a Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        // Mermaid reads HTML, Markdown and its own syntax in labels, but leaves entities be.
        let entity = |char: char| {
            if char.is_ascii_punctuation() {
                format!("#{};", u32::from(char))
            } else {
                char.to_string()
            }
        };
        let quoted = |text: &str| text.chars().map(entity).collect::<String>();
        let mut chart = "flowchart LR\n".to_owned();
        for (index, (state, caption)) in self.starts.iter().enumerate() {
            chart += &format!("    start{index}[\"{}\"] --> s{}\n", quoted(caption), state.index());
        }
        for (state, lines, accepts) in &self.states {
            let label = lines.iter().map(|line| quoted(line)).collect::<Vec<_>>().join("<br>");
            let (open, close) = if *accepts { ("(((", ")))") } else { ("((", "))") };
            chart += &format!("    s{}{open}\"{label}\"{close}\n", state.index());
        }
        for (from, to, label) in &self.edges {
            chart += &format!("    s{} -->|\"{}\"| s{}\n", from.index(), quoted(label), to.index());
        }
        chart
    }
}

pub(super) fn label(set: &CharSet, encoding: Encoding) -> String {
    let text = print::class(set, encoding);
    match text.as_str() {
        " " => "[ ]".to_owned(),
        "(?s:.)" => "any".to_owned(),
        "." => r"[^\n]".to_owned(),
        _ if text.chars().count() > MAX_LABEL => format!(
            "{}…] ({} ranges)",
            text.chars().take(MAX_LABEL / 2).collect::<String>(),
            set.ranges().len()
        ),
        _ => text,
    }
}

/// Each live successor of `state` with the characters that lead to it, sorted by the first of those characters.
pub(super) fn edges(dfa: &Dfa, state: StateId) -> Vec<(CharSet, StateId)> {
    let mut by_target: FastMap<StateId, Vec<(u32, u32)>> = FastMap::default();
    for &(low, high, class) in
        dfa.alphabet.runs.iter().filter(|run| dfa.target(state, run.2) != StateId::DEAD)
    {
        by_target.get_or_insert_with(dfa.target(state, class), Vec::new).push((low, high));
    }
    let mut edges: Vec<_> =
        by_target.iter().cloned().map(|(target, ranges)| (CharSet::new(ranges), target)).collect();
    edges.sort_by_key(|(set, _)| set.ranges()[0]);
    edges
}
