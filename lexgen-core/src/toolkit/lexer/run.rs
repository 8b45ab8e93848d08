//! [`Lexer::items`], which lexes by walking the DFA, with no generated code. `lexgen tokens` prints the items.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::{Lexer, fences};
use crate::compile::Compiled;
use crate::format::NO_CHAR;
use crate::id::ModeId;
use crate::spec::{Output, Transition, Unmatched};
use crate::toolkit::split::Splitter;
use crate::toolkit::{Capture, Encoding, RuleId, StateId};

const BOM: &[u8] = "\u{feff}".as_bytes();
const UNCLOSED: &str = "unclosed: the input ends before the closer";

/// One match or error of [`Lexer::items`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item<'a> {
    /// Whether the item is a token, a skip or an error.
    pub kind: ItemKind<'a>,
    /// The variant, `skip`, `more` or `error`.
    pub name: &'a str,
    /// The rule that matched, if one did.
    pub rule: Option<RuleId>,
    /// The item's bytes in the input.
    pub span: Range<usize>,
    /// What the rule's captures matched.
    pub captures: Vec<Capture>,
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
    /// The match of a `skip` rule, or of a `more` rule, which the next item then covers too.
    Skip,
    /// An error item, with its cause.
    Error(&'a str),
}

/// The iterator of [`Lexer::items`].
#[derive(Debug)]
pub struct Items<'a> {
    lexer: &'a Lexer,
    input: &'a [u8],
    /// Where the input starts, after a byte order mark that is skipped.
    first: usize,
    at: usize,
    /// The start of what `more` rules hold.
    held_from: Option<usize>,
    /// The stack of modes. The current mode is last.
    modes: Vec<ModeId>,
    /// At the end of the input: the depth and id of the innermost unclosed mode, until an error has been given.
    unclosed: Option<(usize, ModeId)>,
    /// At the end of the input: the `eof` rules that have yet to run. The next one is last.
    pending_eof_rules: Vec<PendingEofRule>,
    /// At the end of the input: the modes whose `eof` rules have been put in `pending_eof_rules`, so that each runs only once.
    modes_queued: Vec<ModeId>,
    /// The states and offsets from which nothing matches. Remembering them keeps the run linear (Reps, 1998).
    failed: HashSet<Visit>,
    /// Whether a look-ahead matches from each state and offset that one has visited, so that none is walked twice.
    look_ahead_memo: HashMap<Visit, bool>,
}

#[derive(Debug)]
struct PendingEofRule {
    rule: RuleId,
    /// The stack of modes that the rule runs on.
    modes: Vec<ModeId>,
    /// The depth of the rule's mode, if the input left it open. `None` if another `eof` rule entered it.
    depth: Option<usize>,
}

impl Lexer {
    /// The items of `input`, skips included. Changes of mode happen, but actions do not run and
    /// payloads are not parsed. In a text lexer, each byte that is not UTF-8 is an error.
    pub fn items<'a>(&'a self, input: &'a [u8]) -> Items<'a> {
        let first = if self.skips_bom() && input.starts_with(BOM) { BOM.len() } else { 0 };
        Items {
            lexer: self,
            input,
            first,
            at: first,
            held_from: None,
            modes: vec![ModeId::MAIN],
            unclosed: None,
            pending_eof_rules: Vec::new(),
            modes_queued: Vec::new(),
            failed: HashSet::new(),
            look_ahead_memo: HashMap::new(),
        }
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Item<'a>;

    fn next(&mut self) -> Option<Item<'a>> {
        let start = self.at;
        if start == self.input.len() {
            return self.item_at_end();
        }
        let mode = *self.modes.last()?;
        let (states, best) = self.attempt(mode, start);
        self.at = best.map_or_else(|| self.unmatched_end(mode, &states), |(_, end)| end);
        let is_at_bom = self.input[start..].starts_with(BOM);
        let cause =
            if is_at_bom { "no rule matches this byte order mark" } else { "no rule matches" };
        let (rule, captures) = match (best, self.lexer.compiled.spec.unmatched) {
            (Some((rule, _)), _) => self.complete(rule, start),
            (None, Unmatched::Skip(rule)) => (rule, Vec::new()),
            (None, _) => return Some(self.item(Err(cause), mode, start, states)),
        };
        Some(Item { captures, ..self.item(Ok(rule), mode, start, states) })
    }
}

/// A state, and the offset at which the DFA is in it.
type Visit = (StateId, usize);

impl<'a> Items<'a> {
    /// The next item at the end of the input: that of an `eof` rule, or an error for what is unclosed. Each `eof` rule
    /// runs once, if its mode is open or another `eof` rule enters it.
    fn item_at_end(&mut self) -> Option<Item<'a>> {
        let spec = &self.lexer.compiled.spec;
        if self.modes_queued.is_empty() {
            let is_unclosed = |&depth: &usize| spec.eof_rule(self.modes[depth]).is_none();
            self.unclosed = (1..self.modes.len()).rfind(is_unclosed).map(|it| (it, self.modes[it]));
        }
        let is_first = self.modes_queued.is_empty();
        for (depth, &mode) in self.modes.iter().enumerate() {
            if !self.modes_queued.contains(&mode) {
                self.modes_queued.push(mode);
                let pending_eof_rules = |rule| PendingEofRule {
                    rule,
                    modes: self.modes.clone(),
                    depth: is_first.then_some(depth),
                };
                self.pending_eof_rules.extend(spec.eof_rule(mode).map(pending_eof_rules));
            }
        }
        // The error for an unclosed mode comes after the `eof` rules, but before a token from an outer mode's rule.
        let goes_first = |&mut (depth, _): &mut (usize, ModeId)| {
            self.pending_eof_rules.last().is_none_or(|next| {
                next.depth.is_some_and(|outer| outer < depth)
                    && matches!(spec.rule(next.rule).output, Output::Variant(_))
            })
        };
        if let Some((_, mode)) =
            self.held_from.is_none().then(|| self.unclosed.take_if(goes_first)).flatten()
        {
            return Some(self.item(Err(UNCLOSED), mode, self.at, Vec::new()));
        }
        let item = match self.pending_eof_rules.pop() {
            Some(PendingEofRule { rule, modes, .. }) => {
                self.modes = modes;
                self.item(Ok(rule), spec.rule(rule).mode, self.at, Vec::new())
            }
            None if self.held_from.is_some() => {
                self.item(Err("the input ends inside a token"), ModeId::MAIN, self.at, Vec::new())
            }
            None => return None,
        };
        if item.rule.is_none() || matches!(item.kind, ItemKind::Error(_)) {
            self.unclosed = None;
        }
        Some(item)
    }

    /// Runs the DFA from `start`. Returns the states that it visits, and the winning rule with the end of its match.
    fn attempt(&mut self, mode: ModeId, start: usize) -> (Vec<Visit>, Option<(RuleId, usize)>) {
        let Compiled { spec, automaton, .. } = &self.lexer.compiled;
        let state = automaton.start(mode, spec.contexts.after(self.char_before(start)));
        let path = self.path(state, start);
        let states: Vec<Visit> =
            path.take_while(|visit| visit.1 == start || !self.failed.contains(visit)).collect();
        let best =
            (1..states.len()).rev().find_map(|index| Some((index, self.winner(states[index])?)));
        self.failed.extend(&states[best.map_or(1, |(index, _)| index + 1)..]);
        let best = best.map(|(index, rule)| (rule, states[index].1));
        (states, best)
    }

    /// The end of the item for an attempt that went through `states` and matched nothing.
    fn unmatched_end(&mut self, mode: ModeId, states: &[Visit]) -> usize {
        let after_char = |items: &Self, at: usize| at + items.char_at(at).map_or(1, |(_, len)| len);
        let ((state, start), mut end) = (states[0], after_char(self, states[0].1));
        match self.lexer.compiled.spec.unmatched {
            Unmatched::Char | Unmatched::Skip(_) => {}
            Unmatched::Attempt => {
                let (state, at) = self.path(state, start).last().unwrap_or((state, start));
                end = end.max(if self.reads_into_char(state, at) {
                    after_char(self, at)
                } else {
                    at
                });
            }
            Unmatched::Run => {
                while end < self.input.len() && self.attempt(mode, end).1.is_none() {
                    end = after_char(self, end);
                }
            }
        }
        end
    }

    /// Whether `state` takes some character that has the same first byte as the one at `at`.
    fn reads_into_char(&self, state: StateId, at: usize) -> bool {
        let dfa = &self.lexer.compiled.automaton.dfa;
        let lead = |char: u32| Encoding::Text.encode(&[char]).first().copied();
        let mut taken =
            dfa.alphabet.runs.iter().filter(|run| dfa.target(state, run.2) != StateId::DEAD);
        self.char_at(at).is_some_and(|(char, len)| {
            len > 1 && taken.any(|&(low, high, _)| (lead(low)..=lead(high)).contains(&lead(char)))
        })
    }

    /// The character that ends at `at`, or `None` at the start of the input. A byte that is not UTF-8 gives `NO_CHAR`,
    /// which is in no class, as in a stream.
    fn char_before(&self, at: usize) -> Option<u32> {
        let ends_here = |len: usize| self.char_at(at - len).filter(|found| found.1 == len);
        (at > self.first)
            .then(|| (1..=at.min(4)).find_map(ends_here).map_or(NO_CHAR, |(char, _)| char))
    }

    /// `state` and `at`, then each live state that the input leads to.
    fn path(&self, state: StateId, at: usize) -> impl Iterator<Item = Visit> {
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

    fn winner(&mut self, (state, end): Visit) -> Option<RuleId> {
        let Compiled { spec, automaton, .. } = &self.lexer.compiled;
        automaton.dfa.accepts(state).iter().copied().find(|&rule| {
            let (Some(look), Some(start)) =
                (spec.rule(rule).look_ahead(), automaton.look_start(rule))
            else {
                return true;
            };
            let follows = look.eof && end == self.input.len() || self.leads_to_match(start, end);
            let is_turned = look.is_boundary
                && self.char_before(end).is_some_and(|last| {
                    !automaton.dfa.accepts(automaton.dfa.step(start, last)).is_empty()
                });
            follows ^ look.negated ^ is_turned
        })
    }

    fn leads_to_match(&mut self, state: StateId, at: usize) -> bool {
        let dfa = &self.lexer.compiled.automaton.dfa;
        let mut undecided = Vec::new();
        let verdict = self.path(state, at).find_map(|visit| {
            undecided.push(visit);
            self.look_ahead_memo
                .get(&visit)
                .copied()
                .or((!dfa.accepts(visit.0).is_empty()).then_some(true))
        });
        let verdict = verdict.unwrap_or(false);
        self.look_ahead_memo.extend(undecided.into_iter().map(|visit| (visit, verdict)));
        verdict
    }

    /// Carries out `rule`, whose match ends at `self.at`, and returns its item. An `Err` gives an error with that
    /// cause.
    fn item(
        &mut self,
        rule: Result<RuleId, &'static str>,
        mode: ModeId,
        start: usize,
        states: Vec<(StateId, usize)>,
    ) -> Item<'a> {
        let lexer = self.lexer;
        let kind = rule.map_or_else(ItemKind::Error, |rule| {
            let rule = lexer.compiled.spec.rule(rule);
            match (self.change_mode(rule.transition), &rule.output) {
                (Err(cause), _) => ItemKind::Error(cause),
                (_, Output::Error(cause, _)) => ItemKind::Error(&cause.text),
                (_, Output::Skip) => ItemKind::Skip,
                (_, Output::Variant(_)) => ItemKind::Token,
            }
        });
        let rule = rule.ok();
        let (kind, name) = match (kind, &lexer.catch_all, rule) {
            (ItemKind::Error(_), Some(catch_all), _) => (ItemKind::Token, catch_all.as_str()),
            (ItemKind::Error(_), ..) | (.., None) => (kind, "error"),
            (.., Some(rule)) => (kind, lexer.names[rule.index()].as_str()),
        };
        let mode = &lexer.modes[mode.index()];
        let holds = kind == ItemKind::Skip
            && rule.is_some_and(|rule| lexer.compiled.spec.rule(rule).is_more);
        let joined_start = self.held_from.unwrap_or(start);
        self.held_from = holds.then_some(joined_start);
        Item {
            kind,
            name,
            rule,
            span: if holds { start } else { joined_start }..self.at,
            captures: Vec::new(),
            mode,
            states,
        }
    }

    /// The final rule and the captures for a match of the rule `id`. For a fence the DFA has matched only the opening,
    /// so this moves `self.at` on to the fence's end, and may return the rule for an unclosed fence.
    fn complete(&mut self, id: RuleId, start: usize) -> (RuleId, Vec<Capture>) {
        let Compiled { spec, plan, .. } = &self.lexer.compiled;
        let (rule, parts) = (spec.rule(id), plan.splits.parts.as_ref().map(|parts| &parts.0));
        let splitter = Splitter { input: self.input, encoding: spec.encoding(), parts };
        let step = &plan.splits.steps[rule.original.index()];
        let split = |regex| splitter.captures(regex, step, start..self.at);
        let Some(fence) = rule.fence() else {
            return (id, rule.captures.as_ref().map_or(Vec::new(), |it| split(&it.regex)));
        };
        let char_from = |at: usize| self.char_at(at).map(|(_, len)| at..at + len);
        let rest = std::iter::successors(char_from(self.at), |last| char_from(last.end));
        let fenced =
            fences::close(fence, self.input, &split(&fence.opening), self.at, rest.flatten());
        self.at = fenced.end;
        if fenced.is_closed || fence.or_eof {
            (id, fenced.captures)
        } else {
            (spec.unclosed_rule(id), Vec::new())
        }
    }

    fn change_mode(&mut self, transition: Option<Transition>) -> Result<(), &'static str> {
        let depth = self.modes.len().saturating_sub(1);
        match transition {
            Some(Transition::Push(_))
                if depth == self.lexer.compiled.spec.options.max_mode_depth =>
            {
                return Err("modes nest deeper than `max_mode_depth`");
            }
            Some(Transition::Pop) if depth == 0 => return Err("nothing is open for it to close"),
            Some(Transition::Push(mode)) => self.modes.push(mode),
            Some(Transition::Pop) => self.modes.truncate(depth),
            Some(Transition::Goto(mode)) => self.modes[depth] = mode,
            None => {}
        }
        Ok(())
    }
}
