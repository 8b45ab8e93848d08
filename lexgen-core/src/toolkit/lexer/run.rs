//! Runs a lexer's DFA as it is, with no generated code.

use std::collections::HashSet;
use std::ops::Range;

use super::Lexer;
use crate::id::ModeId;
use crate::spec::{Output, Transition};
use crate::toolkit::{Encoding, RuleId, StateId};

/// One match or error of [`Lexer::items`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item<'a> {
    /// What it is.
    pub kind: ItemKind<'a>,
    /// The variant, `skip` or `error`.
    pub name: &'a str,
    /// The rule that matched, if one did.
    pub rule: Option<RuleId>,
    /// Its bytes.
    pub span: Range<usize>,
    /// The mode it was found in.
    pub mode: &'a str,
    /// The states that the attempt went through, each with the offset it had reached. Those past
    /// the end of `span` were given up in a fallback.
    pub states: Vec<(StateId, usize)>,
}

/// What an [`Item`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ItemKind<'a> {
    /// A variant.
    Token,
    /// The match of a `skip` rule.
    Skip,
    /// An error item, with its cause.
    Error(&'a str),
}

/// The iterator of [`Lexer::items`].
#[derive(Debug)]
pub struct Items<'a> {
    lexer: &'a Lexer,
    input: &'a [u8],
    at: usize,
    /// The current one is last.
    modes: Vec<ModeId>,
    /// States and offsets from which nothing matches, which keep the run linear (Reps, 1998).
    failed: HashSet<(StateId, usize)>,
}

impl Lexer {
    /// The items of `input`, skips included. Changes of mode happen, but actions do not run and
    /// payloads are not parsed. In a text lexer, each byte that is not UTF-8 is an error.
    pub fn items<'a>(&'a self, input: &'a [u8]) -> Items<'a> {
        Items { lexer: self, input, at: 0, modes: vec![ModeId::MAIN], failed: HashSet::new() }
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Item<'a>;

    fn next(&mut self) -> Option<Item<'a>> {
        let (spec, start) = (&self.lexer.compiled.spec, self.at);
        while start == self.input.len() {
            let mode = self.modes.pop()?;
            if let Some(rule) = spec.eof_rule(mode).filter(|_| !self.modes.contains(&mode)) {
                return Some(self.item(Some(rule), mode, start, Vec::new()));
            }
        }
        let mode = *self.modes.last()?;
        let states = self.attempt(mode);
        let best = states
            .iter()
            .enumerate()
            .skip(1)
            .rev()
            .find_map(|(index, &(state, end))| Some((index, self.winner(state, end)?, end)));
        self.failed.extend(&states[best.map_or(1, |(index, ..)| index + 1)..]);
        self.at = best
            .map_or_else(|| start + self.char_at(start).map_or(1, |(_, len)| len), |(.., end)| end);
        Some(self.item(best.map(|(_, rule, _)| rule), mode, start, states))
    }
}

impl<'a> Items<'a> {
    fn attempt(&self, mode: ModeId) -> Vec<(StateId, usize)> {
        let automaton = &self.lexer.compiled.automaton;
        let start = automaton.start(mode, self.at == 0 || self.input[self.at - 1] == b'\n');
        self.path(start, self.at)
            .take_while(|step| step.1 == self.at || !self.failed.contains(step))
            .collect()
    }

    /// `state` and `at`, then each live state that the input leads to.
    fn path(&self, state: StateId, at: usize) -> impl Iterator<Item = (StateId, usize)> {
        std::iter::successors(Some((state, at)), |&(state, at)| {
            let (char, len) = self.char_at(at)?;
            Some((self.lexer.compiled.automaton.dfa.step(state, char), at + len))
                .filter(|step| step.0 != StateId::DEAD)
        })
    }

    fn char_at(&self, at: usize) -> Option<(u32, usize)> {
        let rest = &self.input[at..self.input.len().min(at + 4)];
        match self.lexer.encoding() {
            Encoding::Bytes => Some(((*rest.first()?).into(), 1)),
            Encoding::Text => rest
                .utf8_chunks()
                .next()?
                .valid()
                .chars()
                .next()
                .map(|char| (char.into(), char.len_utf8())),
        }
    }

    fn winner(&self, state: StateId, end: usize) -> Option<RuleId> {
        let (spec, automaton) = (&self.lexer.compiled.spec, &self.lexer.compiled.automaton);
        automaton.dfa.accepts(state).iter().copied().find(|&rule| {
            let (Some(look), Some(start)) =
                (spec.rule(rule).look_ahead(), automaton.look_start(rule))
            else {
                return true;
            };
            let follows = look.eof && end == self.input.len()
                || self.path(start, end).any(|(state, _)| !automaton.dfa.accepts(state).is_empty());
            follows != look.negated
        })
    }

    /// Carries out `rule`, which ends at `self.at`.
    fn item(
        &mut self,
        rule: Option<RuleId>,
        mode: ModeId,
        start: usize,
        states: Vec<(StateId, usize)>,
    ) -> Item<'a> {
        let lexer = self.lexer;
        let kind = rule.map_or(ItemKind::Error("no rule matches"), |rule| {
            let rule = lexer.compiled.spec.rule(rule);
            match (self.change_mode(rule.transition), &rule.output) {
                (Err(cause), _) => ItemKind::Error(cause),
                (_, Output::Error(message)) => ItemKind::Error(message),
                (_, Output::Skip) => ItemKind::Skip,
                (_, Output::Variant(_)) => ItemKind::Token,
            }
        });
        let (kind, name) = match (kind, &lexer.catch_all, rule) {
            (ItemKind::Error(_), Some(catch_all), _) => (ItemKind::Token, catch_all.as_str()),
            (ItemKind::Error(_), ..) | (.., None) => (kind, "error"),
            (.., Some(rule)) => (kind, lexer.names[rule.index()].as_str()),
        };
        Item { kind, name, rule, span: start..self.at, mode: &lexer.modes[mode.index()], states }
    }

    fn change_mode(&mut self, transition: Option<Transition>) -> Result<(), &'static str> {
        let depth = self.modes.len().saturating_sub(1);
        match transition {
            Some(Transition::Push(_))
                if depth == self.lexer.compiled.spec.options.max_mode_depth =>
            {
                return Err("modes nest deeper than `max_mode_depth`");
            }
            Some(Transition::Pop) if depth == 0 => return Err("`pop` has no mode to go back to"),
            Some(Transition::Push(mode)) => self.modes.push(mode),
            Some(Transition::Pop) => self.modes.truncate(depth),
            Some(Transition::Goto(mode)) => self.modes[depth] = mode,
            None => {}
        }
        Ok(())
    }
}
