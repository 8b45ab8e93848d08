//! Writes the `CodeGraph` of one start state as a Rust function. `Emitter::scanner` calls it for each graph.
//!
//! In the code, `start` is where the match began and `at` is the next byte. Every arm ends in a
//! `return`, `break` or `continue`, so nothing falls through.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::emit::names::{Namer, ident, upper_ident};
use crate::emit::runs::Runs;
use crate::emit::{Emitter, bytes, number};
use crate::hash::FastMap;
use crate::id::{ModeId, NodeId};
use crate::plan::scanner::{Accept, CodeGraph, Edge, Fallback, Stride, Target};
use crate::spec::Unmatched;
use crate::tokens::ticked;

/// The most bytes of a literal that one compare takes.
pub const MAX_LITERAL: usize = 16;
/// A graph with more nodes is not inlined into each way of lexing, which would slow the build.
const MAX_INLINED_NODES: usize = 200;

/// Writes the function for one start state.
pub struct Function<'a> {
    pub emitter: &'a Emitter<'a>,
    pub scanner: &'a CodeGraph,
    pub name: &'a str,
    mode: ModeId,
    runs: &'a mut Runs,
    keyword_tables: Vec<Ident>,
    /// The labels so far. The key is a node, and whether the label is of its loop rather than of the block before it.
    labels: FastMap<(NodeId, bool), TokenStream>,
    label_namer: Namer,
}

impl<'a> Function<'a> {
    pub fn new(
        emitter: &'a Emitter<'a>,
        scanner: &'a CodeGraph,
        name: &'a str,
        mode: ModeId,
        runs: &'a mut Runs,
    ) -> Self {
        let suffix =
            |index: usize| if index == 0 { String::new() } else { format!("_{}", index + 1) };
        let keyword_tables = (0..scanner.keyword_tables.len())
            .map(|index| upper_ident(&format!("{name}_keywords{}", suffix(index))))
            .collect();
        Function {
            emitter,
            scanner,
            name,
            mode,
            runs,
            keyword_tables,
            labels: FastMap::default(),
            label_namer: Namer::default(),
        }
    }

    pub fn write(mut self, about: &TokenStream) -> TokenStream {
        let (jump, jump_tables) = self.first_byte();
        let body = self.with_joins(CodeGraph::ENTRY, jump);
        let function = ident(&format!("scan_{}", self.name));
        let inline = (self.scanner.nodes.len() <= MAX_INLINED_NODES)
            .then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
        let keyword_tables = self
            .keyword_tables
            .iter()
            .zip(&self.scanner.keyword_tables)
            .map(|(name, table)| self.emitter.keyword_table(name, table));
        quote! {
            #about
            #inline
            fn #function(input: &[u8], start: usize) -> Match {
                let Some(first) = byte_at(input, start) else { return Match::undecided(start) };
                let mut at = start + 1;
                #body
            }

            #jump_tables
            #(#keyword_tables)*
        }
    }

    /// The code of a node, with that of all the nodes it dominates.
    fn node(&mut self, id: NodeId) -> TokenStream {
        let node = self.scanner.node(id);
        let run = (!node.run.is_empty()).then(|| {
            let (topic, rule) = self.topic(id);
            let helper = self.runs.helper(&node.run, topic, &rule);
            quote!(at = #helper(input, at);)
        });
        let branch = self.branch(id);
        let body = self.with_joins(id, quote!(#run #branch));
        if self.scanner.layout(id).is_loop {
            let label = self.label(id, true);
            quote!(#label: loop { #body })
        } else {
            body
        }
    }

    fn with_joins(&mut self, id: NodeId, mut code: TokenStream) -> TokenStream {
        for &join in &self.scanner.layout(id).joins {
            let (label, after) = (self.label(join, false), self.node(join));
            code = quote!(#label: { #code } #after);
        }
        code
    }

    /// The code that takes a node's edge for the next byte, or else ends the match.
    fn branch(&mut self, id: NodeId) -> TokenStream {
        let (edges, stop) = (&self.scanner.node(id).edges, self.stop(id));
        if let Some((text, source, target)) = self.literal(id) {
            let (len, text, onward) =
                (number(text.len()), Literal::byte_string(&text), self.go_to(source, target));
            return quote!(if rt::starts_with(input, at, #text) { at += #len; #onward } #stop);
        }
        let stop_is_table =
            self.outcome(id).is_none() && self.scanner.node(id).conditions.is_empty();
        let edges = edges.iter().filter(|edge| !(stop_is_table && edge.target == Target::Table));
        let edges: Vec<&Edge> = edges.collect();
        if let [only @ &Edge { target: Target::Node(target), .. }] = edges[..] {
            let (pattern, advance) = (bytes::pattern(&only.bytes), self.advance(only, &quote!(at)));
            let onward = self.go_to(id, target);
            return quote!(let Some(#pattern) = byte_at(input, at) else { #stop }; #advance #onward);
        }
        let arms: Vec<TokenStream> = edges.iter().map(|edge| self.arm(id, edge)).collect();
        if arms.is_empty() {
            stop
        } else {
            quote!(match byte_at(input, at) { #(#arms)* _ => { #stop } })
        }
    }

    fn arm(&mut self, source: NodeId, edge: &Edge) -> TokenStream {
        let pattern = bytes::pattern(&edge.bytes);
        let Target::Node(target) = edge.target else {
            return quote!(Some(#pattern) => return Match::undecided(start),);
        };
        let advance = self.advance(edge, &quote!(at));
        let onward = self.go_to(source, target);
        quote!(Some(#pattern) => { #advance #onward })
    }

    /// The code that moves `at` past what `edge` takes at the offset `from`.
    pub fn advance(&self, edge: &Edge, from: &TokenStream) -> TokenStream {
        match edge.stride {
            Stride::Byte => quote!(at += 1;),
            Stride::Char => quote!(at = rt::after_char(input, #from);),
            Stride::CheckedChar(source, target) => {
                let (source, target) = (self.emitter.state(source), self.emitter.state(target));
                quote! {
                    let Some(after) = TABLES.follow(#source, #target, input, #from) else {
                        return Match::undecided(start)
                    };
                    at = after;
                }
            }
        }
    }

    /// If the only way on from a node is a fixed string of several bytes: the string, and the source and target of its
    /// last edge.
    fn literal(&self, id: NodeId) -> Option<(Vec<u8>, NodeId, NodeId)> {
        let only_edge = |id: NodeId| match &self.scanner.node(id).edges[..] {
            [Edge { bytes, stride: Stride::Byte, target: Target::Node(target) }] => {
                Some((bytes.as_single()?, *target))
            }
            _ => None,
        };
        let is_passed_through = |id: NodeId| {
            let (node, layout) = (self.scanner.node(id), self.scanner.layout(id));
            node.accept.is_none()
                && node.conditions.is_empty()
                && node.run.is_empty()
                && !layout.is_join
                && !layout.is_loop
        };
        let (byte, mut target) = only_edge(id)?;
        let (mut text, mut source) = (vec![byte], id);
        while let Some((byte, next)) =
            only_edge(target).filter(|_| is_passed_through(target) && text.len() < MAX_LITERAL)
        {
            text.push(byte);
            (source, target) = (target, next);
        }
        (text.len() > 1).then_some((text, source, target))
    }

    pub fn go_to(&mut self, source: NodeId, target: NodeId) -> TokenStream {
        let layout = self.scanner.layout(target);
        if layout.order <= self.scanner.layout(source).order {
            let label = self.label(target, true);
            quote!(continue #label;)
        } else if layout.is_join {
            let label = self.label(target, false);
            quote!(break #label;)
        } else {
            self.node(target)
        }
    }

    /// What matches, and how many bytes back it ends, when no edge and no look-ahead applies.
    fn outcome(&self, id: NodeId) -> Option<(Fallback, usize)> {
        let accept = self.scanner.node(id).accept;
        let errors_are_short = self.emitter.spec.unmatched != Unmatched::Attempt;
        let fallback = self.scanner.layout(id).fallback;
        let fallback = fallback.filter(|known| known.0 != Fallback::Unmatched || errors_are_short);
        accept.map(|accept| (Fallback::Match(accept), 0)).or(fallback)
    }

    /// The code that ends the match at a node when no edge applies.
    fn stop(&self, id: NodeId) -> TokenStream {
        let conditions = self.scanner.node(id).conditions.iter().map(|&rule| {
            let (look_ahead, accept) = (
                self.emitter.look_ahead_name(rule),
                self.accept(Accept { rule, keywords: None }, 0),
            );
            if self.emitter.spec.rule(rule).look_ahead().is_some_and(|look| look.is_boundary) {
                quote!(if TABLES.is_boundary(#look_ahead, input, at) { #accept })
            } else {
                quote!(if TABLES.holds(#look_ahead, input, at) { #accept })
            }
        });
        let otherwise = match self.outcome(id) {
            Some((Fallback::Match(accept), back)) => self.accept(accept, back),
            Some((Fallback::Unmatched, _)) => {
                let unmatched = self.unmatched();
                quote!(return Match::new(#unmatched, start, start + 1);)
            }
            None => quote!(return Match::undecided(start);),
        };
        quote!(#(#conditions)* #otherwise)
    }

    fn accept(&self, accept: Accept, back: usize) -> TokenStream {
        let (rule, distance) = (self.emitter.rule_path(accept.rule), number(back));
        let end = if back == 0 { quote!(at) } else { quote!(at - #distance) };
        match accept.keywords.map(|index| &self.keyword_tables[index]) {
            Some(keywords) => {
                quote!(return Match::new(#keywords.find(input, start, #end, #rule), start, #end);)
            }
            None if self.emitter.spec.rule(accept.rule).fence().is_some() => {
                let fence = self.emitter.fence_name(accept.rule);
                quote!(return #fence.close(input, Match::new(#rule, start, #end));)
            }
            None => quote!(return Match::new(#rule, start, #end);),
        }
    }

    /// The rule id that stands for input which no rule of this mode matches.
    pub fn unmatched(&self) -> TokenStream {
        let mode = number(self.mode.0);
        quote!(rt::RuleId::unmatched(rt::ModeId(#mode)))
    }

    fn label(&mut self, id: NodeId, is_loop: bool) -> TokenStream {
        let wish = format!("{}_{}", if is_loop { "in" } else { "to" }, self.topic(id).0);
        self.labels
            .get_or_insert_with((id, is_loop), || ticked(&ident(&self.label_namer.fresh(&wish))))
            .clone()
    }

    /// The name and the text of the rule that a node is about.
    pub fn topic(&self, id: NodeId) -> (&'a str, String) {
        self.scanner.node(id).topic.map_or(("match", "a match".to_owned()), |rule| {
            (self.emitter.names.of(rule), self.emitter.rule_text(rule))
        })
    }
}
