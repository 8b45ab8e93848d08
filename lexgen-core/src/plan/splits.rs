//! Decides how a lexeme is split among its captures. `Plan::new` plans the splits, and `emit::splits` writes them as
//! functions.
//!
//! The lexeme is known to match, so the pattern is followed from the top down, each part with the
//! stretch that it matches. A sequence gives its first part the most that lets the rest match, and
//! a choice takes its first arm that matches the stretch: that is the POSIX split. A cut is found
//! in the cheapest way that is exact:
//!
//! - If the part, or the rest, always has the same length, there is only one possible cut.
//! - If no character of the part can start the rest, the cut is at the first other character.
//! - Otherwise the run-time library searches, in time linear in the stretch.

use super::scanner::ByteSet;
use crate::dfa::{self, Blowup, Dfa};
use crate::id::{RuleId, StateId};
use crate::limits::{LimitPassed, Limits};
use crate::regex::{Encoding, Regex, RegexKind};
use crate::term::Terms;

pub struct Splits {
    /// For each rule, the step that splits its whole pattern.
    pub steps: Vec<Step>,
    /// For each rule whose pattern is only the opening of its lexeme (a fence), the part that finds the opening's end.
    pub openings: Vec<Option<PartId>>,
    /// The DFA of the parts that are matched at run time, if there are any, and a rule to blame if it is too large.
    pub parts: Option<(Dfa, RuleId)>,
}

/// What to do with the stretch that a pattern matches.
#[derive(PartialEq, Eq, Hash)]
pub enum Step {
    Nothing,
    /// Record the stretch as the capture with this index, and go on inside it.
    Capture(usize, Box<Step>),
    /// Cut the stretch into parts. Each starts where the one before it ends.
    Sequence(Vec<(Cut, Step)>),
    /// Follow the first arm whose test holds.
    Choice(Vec<(Test, Step)>),
}

/// Where a part of a sequence ends, in the stretch that is left.
#[derive(PartialEq, Eq, Hash)]
pub enum Cut {
    /// This many bytes after the start.
    After(usize),
    /// This many bytes before the end.
    Before(usize),
    /// At the first byte that is not one of these.
    Run(ByteSet),
    Search {
        part: PartId,
        rest: PartId,
    },
}

#[derive(PartialEq, Eq, Hash)]
pub enum Test {
    Always,
    NotEmpty,
    Matches(PartId),
}

/// A part of a pattern that is matched at run time, as an index into the starts of the DFA in [`Splits::parts`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PartId(pub usize);

impl Splits {
    /// Plans the splits. `patterns` has one entry for each rule, which is `None` if there is nothing to split. The flag
    /// says that the pattern is a fence's opening, whose end has to be found in the lexeme.
    pub fn new<'a>(
        patterns: impl Iterator<Item = Option<(&'a Regex, bool)>>,
        encoding: Encoding,
        limits: Limits,
    ) -> Result<Splits, Blowup> {
        let mut planner = Planner {
            terms: Terms::new(encoding, limits),
            encoding,
            rule: RuleId(0),
            next_capture: 0,
            parts: Vec::new(),
        };
        let (mut steps, mut openings) = (Vec::new(), Vec::new());
        for (rule, pattern) in (0..).map(RuleId::new).zip(patterns) {
            (planner.rule, planner.next_capture) = (rule, 0);
            let step = pattern.map_or(Ok(Step::Nothing), |(regex, _)| planner.step(regex));
            openings.push(pattern.filter(|it| it.1).map(|(regex, _)| planner.part(regex)));
            steps.push(step.map_err(|limit| Blowup { limit, rule })?);
        }
        let parts = std::mem::take(&mut planner.parts);
        let parts = parts.last().map(|&(rule, _)| planner.dfa(&parts).map(|dfa| (dfa, rule)));
        Ok(Splits { steps, openings, parts: parts.transpose()? })
    }
}

struct Planner {
    terms: Terms,
    encoding: Encoding,
    rule: RuleId,
    next_capture: usize,
    parts: Vec<(RuleId, Regex)>,
}

/// What is known of the strings of one part. A character beyond ASCII stands for all such bytes.
struct PartSummary {
    len: Option<usize>,
    may_be_empty: bool,
    first_bytes: [bool; 256],
    bytes: [bool; 256],
}

type Planned<T> = Result<T, LimitPassed>;

impl Planner {
    fn step(&mut self, regex: &Regex) -> Planned<Step> {
        let index = self.next_capture;
        self.next_capture += usize::from(regex.capture().is_some());
        Ok(match regex.kind() {
            _ if !regex.has_captures() => Step::Nothing,
            RegexKind::Sequence(parts) if regex.capture().is_some() => {
                Step::Capture(index, self.step(&parts[0])?.into())
            }
            RegexKind::Sequence(parts) => self.sequence(parts)?,
            RegexKind::Either(arms) => {
                let mut tested = Vec::new();
                for (index, arm) in arms[..with_captures(arms)].iter().enumerate() {
                    let is_last = index + 1 == arms.len();
                    let test = if is_last { Test::Always } else { Test::Matches(self.part(arm)) };
                    tested.push((test, self.step(arm)?));
                }
                Step::Choice(tested)
            }
            // The only other operator that can hold a capture is `?`.
            other => {
                let body = &other.parts()[0];
                let term = self.terms.lower(body)?;
                let test = if self.terms.nullable(term) { Test::Always } else { Test::NotEmpty };
                Step::Choice(vec![(test, self.step(body)?)])
            }
        })
    }

    fn sequence(&mut self, parts: &[Regex]) -> Planned<Step> {
        let starts: Vec<_> = parts.iter().map(|part| (self.rule, part.clone())).collect();
        let dfa = self.dfa(&starts).map_err(|blowup| blowup.limit)?;
        let successors = dfa.successors();
        self.terms
            .budget
            .spend(parts.len() * (parts.len() + dfa.len() + dfa.alphabet.runs.len()))?;
        let outlines: Vec<PartSummary> =
            dfa.starts.iter().map(|&start| PartSummary::new(&dfa, &successors, start)).collect();
        let mut steps = Vec::new();
        for (index, part) in parts[..with_captures(parts)].iter().enumerate() {
            let (own, rest) = (&outlines[index], &outlines[index + 1..]);
            let may_be_first = 1 + rest.iter().take_while(|next| next.may_be_empty).count();
            let is_disjoint = rest.iter().take(may_be_first).all(|next| {
                own.bytes
                    .iter()
                    .zip(next.first_bytes)
                    .all(|(&is_own, is_next)| !(is_own && is_next))
            });
            let cut = match (own.len, rest.iter().map(|next| next.len).sum()) {
                (_, Some(len)) => Cut::Before(len),
                (Some(len), _) => Cut::After(len),
                _ if is_disjoint => {
                    Cut::Run((0..=255).filter(|&byte| own.bytes[usize::from(byte)]).collect())
                }
                _ => Cut::Search {
                    part: self.part(part),
                    rest: self.part(&Regex::new(RegexKind::Sequence(parts[index + 1..].into()))),
                },
            };
            steps.push((cut, self.step(part)?));
        }
        Ok(Step::Sequence(steps))
    }

    fn part(&mut self, regex: &Regex) -> PartId {
        self.parts.push((self.rule, regex.clone()));
        PartId(self.parts.len() - 1)
    }

    fn dfa(&mut self, parts: &[(RuleId, Regex)]) -> Result<Dfa, Blowup> {
        let mut starts = Vec::new();
        for &(rule, ref regex) in parts {
            let term = self.terms.lower(regex).map_err(|limit| Blowup { limit, rule })?;
            starts.push(vec![(rule, term)]);
        }
        Ok(Dfa::by_derivatives(&mut self.terms, self.encoding, &starts)?.minimize())
    }
}

/// How many of `parts` there are up to the last with a capture.
fn with_captures(parts: &[Regex]) -> usize {
    parts.iter().rposition(Regex::has_captures).map_or(0, |last| last + 1)
}

impl PartSummary {
    fn new(dfa: &Dfa, successors: &[Vec<StateId>], start: StateId) -> PartSummary {
        let states = dfa::reachable(successors, [start]);
        let bytes_out_of = |states: &[StateId]| {
            let mut is_used = vec![false; dfa.alphabet.len()];
            for &state in states {
                let targets = is_used.iter_mut().zip(dfa.row(state));
                targets.for_each(|(is_used, &target)| *is_used |= target != StateId::DEAD);
            }
            let mut bytes = [false; 256];
            for &(low, high, _) in dfa.alphabet.runs.iter().filter(|run| is_used[run.2.index()]) {
                let is_wide = dfa.alphabet.encoding == Encoding::Text && high > 0x7F;
                let (low, high) = if is_wide { (low.min(0x80), 0xFF) } else { (low, high) };
                bytes[low as usize..=high as usize].fill(true);
            }
            bytes
        };
        PartSummary {
            len: only_length(dfa, &states),
            may_be_empty: !dfa.accepts(start).is_empty(),
            first_bytes: bytes_out_of(&[start]),
            bytes: bytes_out_of(&states),
        }
    }
}

/// The length in bytes that every match has, if they all have one. `states` are nearest first.
fn only_length(dfa: &Dfa, states: &[StateId]) -> Option<usize> {
    let width = |char: u32| dfa.alphabet.encoding.encode(&[char]).len();
    let mut widths = vec![(usize::MAX, 0); dfa.alphabet.len()];
    for &(low, high, class) in &dfa.alphabet.runs {
        let (least, most) = &mut widths[class.index()];
        (*least, *most) = ((*least).min(width(low)), (*most).max(width(high)));
    }
    let (mut depths, mut length) = (vec![None; dfa.len()], None);
    for &state in states {
        let depth = *depths[state.index()].get_or_insert(0);
        if !dfa.accepts(state).is_empty() && *length.get_or_insert(depth) != depth {
            return None;
        }
        for (&target, &(least, most)) in dfa.row(state).iter().zip(&widths) {
            let is_live = target != StateId::DEAD;
            if is_live
                && (least != most
                    || *depths[target.index()].get_or_insert(depth + most) != depth + most)
            {
                return None;
            }
        }
    }
    length
}
