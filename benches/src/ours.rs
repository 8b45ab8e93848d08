//! Our lexer for each grammar.

#![allow(clippy::match_single_binding, reason = "printed for grammars with and without payloads")]

use std::ops::Range;

use grammars::Digest;

pub struct Ours {
    grammar: &'static str,
    pub iterate: fn(&str) -> Digest,
    /// Fills new arrays on this many threads, and returns their length.
    pub tokenize: fn(&str, usize) -> usize,
    /// The same, and then makes every item.
    pub tokenize_and_read: fn(&str, usize) -> Digest,
    pub spans: fn(&str) -> Vec<Range<usize>>,
}

include!(concat!(env!("OUT_DIR"), "/ours.rs"));

pub fn lexer(grammar: &str) -> &'static Ours {
    LEXERS.iter().find(|lexer| lexer.grammar == grammar).expect("every input has a grammar")
}
