//! One longest match, from any offset and in any mode, by the plain DFA. The oracle would take
//! too long on inputs of kilobytes.

use lexgen_core::toolkit::Lexer;

use crate::grammar::{Grammar, Rule};
use crate::subject::read;

#[derive(Clone, Copy)]
pub enum Matched {
    Rule(usize),
    UnclosedFence,
    Nothing,
}

pub struct Matcher {
    /// For each mode, a lexer for inside a line and one for its start, each with its rules' numbers.
    lexers: Vec<[(Lexer, Vec<usize>); 2]>,
}

impl Matcher {
    pub fn new(grammar: &Grammar) -> Matcher {
        let lexer = |mode: usize, at_line_start: bool| {
            let applies = |rule: &Rule| {
                rule.mode == mode && rule.pattern.is_some() && (at_line_start || !rule.line_start)
            };
            let bare =
                |rule: &Rule| Rule { mode: 0, is_skip: false, transition: None, ..rule.clone() };
            let rules = grammar.rules.iter().enumerate().filter(|(_, rule)| applies(rule));
            let (numbers, rules) = rules.map(|(number, rule)| (number, bare(rule))).unzip();
            (read(&Grammar { bytes: grammar.bytes, modes: 1, rules }.to_string()), numbers)
        };
        let both = |mode| [lexer(mode, false), lexer(mode, true)];
        Matcher { lexers: (0..grammar.modes).map(both).collect() }
    }

    /// What matches, and the end of the match or of the unmatched character.
    pub fn longest(&self, mode: usize, input: &[u8], start: usize) -> (Matched, usize) {
        let at_line_start = start == 0 || input[start - 1] == b'\n';
        let (lexer, numbers) = &self.lexers[mode][usize::from(at_line_start)];
        let item = lexer.items(&input[start..]).next().expect("there is input left");
        let matched = match item.name.strip_prefix('R') {
            Some(index) => Matched::Rule(numbers[index.parse::<usize>().unwrap()]),
            None if item.rule.is_some() => Matched::UnclosedFence,
            None => Matched::Nothing,
        };
        (matched, start + item.span.end)
    }
}
