//! Splits a match among its captures, for `Pattern::captures` and `Lexer::items`. It follows the generator's own plan
//! from `plan::splits`, but on the DFA over characters.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{Encoding, Regex, StateId, decode};
use crate::dfa::Dfa;
use crate::plan::splits::{Cut, PartId, Step, Test};
use crate::spec::Captures;

/// What one `<…>` or named group took of a match.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Capture {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// Its bytes in the input, if it took part.
    pub span: Option<Range<usize>>,
}

pub(super) struct Splitter<'a> {
    pub input: &'a [u8],
    pub encoding: Encoding,
    pub parts: Option<&'a Dfa>,
}

impl Splitter<'_> {
    /// The captures of `regex`, which has the plan `step` and matches `span`.
    pub fn captures(&self, regex: &Regex, step: &Step, span: Range<usize>) -> Vec<Capture> {
        let listed = Captures::listed(regex).into_iter();
        let mut captures: Vec<_> =
            listed.map(|capture| Capture { name: capture.name, span: None }).collect();
        self.follow(step, span, &mut captures);
        captures
    }

    fn follow(&self, step: &Step, mut span: Range<usize>, captures: &mut [Capture]) {
        match step {
            Step::Nothing => {}
            Step::Capture(index, inner) => {
                captures[*index].span = Some(span.clone());
                self.follow(inner, span, captures);
            }
            Step::Sequence(parts) => {
                for (cut, inner) in parts {
                    let cut = self.cut(cut, span.clone());
                    self.follow(inner, span.start..cut, captures);
                    span.start = cut;
                }
            }
            Step::Choice(arms) => {
                let holds = |(test, _): &&(Test, Step)| match *test {
                    Test::Always => true,
                    Test::NotEmpty => !span.is_empty(),
                    Test::Matches(part) => {
                        self.last_cut(part, None, span.clone()) == Some(span.end)
                    }
                };
                if let Some((_, inner)) = arms.iter().find(holds) {
                    self.follow(inner, span, captures);
                }
            }
        }
    }

    fn cut(&self, cut: &Cut, span: Range<usize>) -> usize {
        match *cut {
            Cut::After(len) => span.start + len,
            Cut::Before(len) => span.end - len,
            Cut::Run(ref run) => {
                span.clone().find(|&at| !run.contains(self.input[at])).unwrap_or(span.end)
            }
            Cut::Search { part, rest } => {
                self.last_cut(part, Some(rest), span.clone()).unwrap_or(span.end)
            }
        }
    }

    /// The last offset in `span` that has a match of `part` before it and a match of `rest` after it. Without `rest`,
    /// `part` has to match all of `span`.
    fn last_cut(&self, part: PartId, rest: Option<PartId>, span: Range<usize>) -> Option<usize> {
        let dfa = self.parts?;
        let accepts = |state: StateId| !dfa.accepts(state).is_empty();
        let mut chars = decode(self.encoding, &self.input[span.clone()])?;
        let (mut state, mut at, mut threads) = (dfa.starts[part.0], span.start, BTreeMap::new());
        loop {
            threads.extend(rest.filter(|_| accepts(state)).map(|rest| (dfa.starts[rest.0], at)));
            let Some((char, len)) = chars.next() else { break };
            for (from, cut) in std::mem::take(&mut threads) {
                let latest = threads.entry(dfa.step(from, char)).or_insert(cut);
                *latest = cut.max(*latest);
            }
            state = dfa.step(state, char);
            at += len;
        }
        let cuts = threads.into_iter().filter(|thread| accepts(thread.0)).map(|thread| thread.1);
        if rest.is_some() { cuts.max() } else { accepts(state).then_some(at) }
    }
}
