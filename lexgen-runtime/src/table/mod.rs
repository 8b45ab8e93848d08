//! The whole DFA as a compact table, [`Tables`], which generated code fills in. It is the plain twin of the
//! generated scanner: `engine` walks it for whatever the scanner leaves undecided, and `lanes` builds its own table
//! from it.

mod attempt;
mod contexts;
mod doomed;
mod fence;
mod look_ahead;
mod rule;
mod split_dfa;
#[cfg(feature = "alloc")]
mod trail;
mod unmatched;
mod walk;

pub use attempt::Attempt;
pub use contexts::Contexts;
pub(crate) use doomed::{Doomed, DoomedPath, Paths};
pub use fence::Fence;
pub(crate) use look_ahead::Verdicts;
pub use look_ahead::{Condition, LookAhead};
pub use rule::Rule;
pub(crate) use rule::{RuleKind, Transition};
pub use split_dfa::{Captured, SplitDfa, cut_after_run};
#[cfg(feature = "alloc")]
pub(crate) use trail::Trail;
pub(crate) use walk::Walk;

use crate::format::{Row, code};
use crate::lines::{Lines, at_line_start, behind_bom};
use crate::steps;

/// A rule, numbered as [`Scanner`](crate::lexicon::Scanner) describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleId(pub u16);

impl RuleId {
    /// The next match is not known yet: nobody has looked for it, the scanner has left it to the table, or the
    /// scanner has run out of input. `Driver::step` treats all three alike, and goes on from the match's start.
    pub const UNDECIDED: RuleId = RuleId(code::UNDECIDED);
    /// There is no item, because the input has run out.
    pub const END: RuleId = RuleId(code::END);
    /// The item is kept in memory, because no rule can make it again from the input.
    pub(crate) const KEPT_ITEM: RuleId = RuleId(code::KEPT_ITEM);
    /// The item is a kept token that an action emitted.
    #[cfg(feature = "alloc")]
    pub(crate) const EMITTED: RuleId = RuleId(code::EMITTED);

    /// Stands for input that no rule of `mode` matches.
    #[inline(always)]
    pub const fn unmatched(mode: ModeId) -> RuleId {
        RuleId(code::UNMATCHED + mode.0 as u16)
    }

    #[inline]
    pub(crate) fn unmatched_mode(self) -> Option<ModeId> {
        u8::try_from(self.0.wrapping_sub(code::UNMATCHED)).ok().map(ModeId)
    }
}

/// A mode; `Main` is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ModeId(pub u8);

impl ModeId {
    pub(crate) const MAIN: ModeId = ModeId(0);
}

/// A state of the DFA. State 0 is dead, and after it come the looping ones, which `walk.rs` explains.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateId(pub u16);

impl StateId {
    pub(crate) const DEAD: StateId = StateId(0);

    #[inline]
    pub(crate) fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// A rule and the bytes it matched.
///
/// `rule` lies between the two offsets. Otherwise the compiler would read them as one vector just after they were
/// written one by one, which stalls the processor.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Match {
    /// The offset of the first byte.
    pub start: usize,
    /// What matched.
    pub rule: RuleId,
    /// The offset after the last byte.
    pub end: usize,
}

impl Match {
    /// `rule` matches `start..end`.
    #[inline(always)]
    pub fn new(rule: RuleId, start: usize, end: usize) -> Match {
        Match { rule, start, end }
    }

    /// The table is to decide what matches at `start`.
    #[inline(always)]
    pub fn undecided(start: usize) -> Match {
        Match::empty(RuleId::UNDECIDED, start)
    }

    #[inline(always)]
    pub(crate) fn empty(rule: RuleId, offset: usize) -> Match {
        Match { rule, start: offset, end: offset }
    }

    /// Whether the match has a rule and an end. If not, the search goes on from its start.
    #[inline(always)]
    pub(crate) fn is_decided(self) -> bool {
        self.rule.0 != code::UNDECIDED
    }
}

/// What the first byte of a match decides in one mode, without a call of the scanner.
pub struct Shortcut {
    /// A space can be passed over by itself.
    pub skips_space: bool,
    /// For each byte, its rule if the byte alone is a cheap item or an error, and otherwise `UNDECIDED`.
    pub singles: &'static [RuleId; 256],
}

impl Shortcut {
    /// The shortcut that decides nothing.
    pub const NONE: Shortcut = Shortcut { skips_space: false, singles: &[RuleId::UNDECIDED; 256] };
}

/// Everything about a lexer that is data. Numbers in byte strings are little-endian.
pub struct Tables {
    /// The input is UTF-8.
    pub is_text: bool,
    /// Where lines start and end.
    pub lines: Lines,
    /// How far an item goes when no rule matches.
    pub unmatched: Unmatched,
    /// The tables for look-behind, if rules ask more of the character before them than whether it is a line feed.
    pub contexts: Option<&'static Contexts>,
    /// The rules, indexed by [`RuleId`].
    pub rules: &'static [Rule],
    /// The modes, indexed by [`ModeId`].
    pub modes: &'static [Mode],
    /// The choices that look-ahead makes.
    pub conditions: &'static [Condition],
    /// The most bytes that the generated scanner reads past a match that it decides.
    pub margin: usize,
    /// The first state after the looping ones.
    pub looping_end: u16,
    /// The class of each byte.
    pub classes: &'static [u8; 256],
    /// For each state, a `Row` of `format.rs`, which says where its edges are.
    pub rows: &'static [u8],
    /// The target state of each edge, in two bytes.
    pub edges: &'static [u8],
    /// For each state, what it accepts, in two bytes: a rule, the number of rules plus the index of a condition, or
    /// `code::NOTHING`.
    pub accepts: &'static [u8],
    /// Sorted pairs of a state that may fail to accept and a rule that can still match from it.
    pub under_way: &'static [u8],
}

/// Where a mode's matches start, and what the end of the input means in it.
pub struct Mode {
    /// The start state within a line.
    pub start: StateId,
    /// The start state at the start of a line.
    pub line_start: StateId,
    /// The mode's `eof` rule.
    pub eof: Option<RuleId>,
    /// Under `_+` and `skip _`, a function of the input and an offset. It finds the first offset from there on
    /// where a match may start.
    pub next_candidate: Option<fn(&[u8], usize) -> usize>,
}

/// How much input that no rule matches goes into one item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unmatched {
    /// One character.
    Char,
    /// All up to the next match, for `_+`.
    Run,
    /// There is no item, for `skip _`. This rule takes all up to where a match may start.
    Skip(RuleId),
    /// Each character that the failed attempt read a byte of, for `long_errors` and as in logos.
    Attempt,
}

/// What comes after the bytes at hand.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "only streams end in other ways"))]
pub(crate) enum Ending {
    EndOfInput,
    /// Bytes that are not UTF-8, which no rule matches.
    Invalid,
    /// More input may arrive.
    Unknown,
}

/// The bytes at hand.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub bytes: &'a [u8],
    /// The offset of `bytes` in the whole input.
    pub base: usize,
    pub ending: Ending,
}

impl<'a> Input<'a> {
    #[inline]
    fn between(self, start: usize, end: usize) -> &'a [u8] {
        &self.bytes[start - self.base..end - self.base]
    }
}

/// The answer depends on input that has not arrived.
pub(crate) struct NeedInput;

impl Tables {
    /// Supplies the fields that `SplitDfa`, a DFA without rules, has no need of.
    pub(crate) const EMPTY: Tables = Tables {
        is_text: false,
        lines: Lines::DEFAULT,
        unmatched: Unmatched::Char,
        contexts: None,
        rules: &[],
        modes: &[],
        conditions: &[],
        margin: 0,
        looping_end: 0,
        classes: &[0; 256],
        rows: &[],
        edges: &[],
        accepts: &[],
        under_way: &[],
    };

    /// If the character beyond ASCII at `at` leads from `source` to `target`, the offset after it and after any
    /// further such characters that stay in `target`.
    #[inline(never)]
    pub fn follow(
        &self,
        source: StateId,
        target: StateId,
        input: &[u8],
        at: usize,
    ) -> Option<usize> {
        let (mut state, mut end) = (source, at);
        while let Some(&[lead @ 0xC0..=0xFF, second, ref rest @ ..]) = input.get(end..) {
            let (mut next, mut len) = (self.step_inside(self.step(state, lead), second), 2);
            if let (0xE0.., [third, rest @ ..]) = (lead, rest) {
                (next, len) = (self.step_inside(next, *third), 3);
                if let (0xF0.., [fourth, ..]) = (lead, rest) {
                    (next, len) = (self.step_inside(next, *fourth), 4);
                }
            }
            if next != target {
                break;
            }
            (state, end) = (target, end + len);
        }
        (end > at).then_some(end)
    }

    #[inline]
    pub(crate) fn rule(&self, rule: RuleId) -> Option<&Rule> {
        self.rules.get(usize::from(rule.0))
    }

    #[inline]
    pub(crate) fn mode(&self, mode: ModeId) -> &Mode {
        &self.modes[usize::from(mode.0)]
    }

    /// The start state for a match at the index `at` of `input`.
    #[inline]
    pub(crate) fn start(&self, mode: ModeId, input: &[u8], at: usize) -> StateId {
        let at = if self.lines.skips_bom { behind_bom(input, at) } else { at };
        match self.contexts {
            Some(contexts) => contexts.start(mode, contexts.at(input, at)),
            None if at_line_start(input, at) => self.mode(mode).line_start,
            None => self.mode(mode).start,
        }
    }

    /// The start state after a byte that is not UTF-8, if the rules can tell that from a character.
    #[cfg(feature = "alloc")]
    pub(crate) fn start_after_invalid(&self, mode: ModeId) -> Option<StateId> {
        self.contexts.map(|contexts| contexts.start(mode, contexts.after_invalid()))
    }

    /// The `n`th start state of `mode`, counting through every context, or nothing after the last.
    #[cfg(feature = "alloc")]
    pub(crate) fn nth_start(&self, mode: ModeId, n: usize) -> Option<StateId> {
        match (n, self.contexts) {
            (0, _) => Some(self.mode(mode).start),
            (1, _) => Some(self.mode(mode).line_start),
            (_, Some(it)) if n - 2 < usize::from(it.count) => Some(it.start(mode, (n - 2) as u8)),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: StateId, byte: u8) -> StateId {
        steps::count(1);
        let class = self.classes[usize::from(byte)];
        match self.own_edge(state, class) {
            Ok(next) => next,
            Err(template) => self.own_edge(template, class).unwrap_or(StateId::DEAD),
        }
    }

    #[inline]
    fn run(&self, state: StateId, bytes: &[u8]) -> StateId {
        bytes.iter().fold(state, |state, &byte| self.step(state, byte))
    }

    /// The rule and the end of a match that is known to need neither fallback nor look-ahead. A byte that
    /// starts none has no rule.
    #[cfg(feature = "alloc")]
    #[cold]
    #[inline]
    pub(crate) fn plain_match(&self, mode: ModeId, input: &[u8], start: usize) -> (RuleId, usize) {
        let (mut state, mut end) = (self.start(mode, input, start), start);
        while let Some(&byte) = input.get(end) {
            match self.step(state, byte) {
                StateId::DEAD => break,
                next => (state, end) = (next, end + 1),
            }
        }
        (RuleId(self.accept_code(state)), end.max(start + 1))
    }

    /// How many of `bytes`, from the first, leave `state` as it is. No step waits for the one before.
    #[inline]
    fn stay(&self, state: StateId, bytes: &[u8]) -> usize {
        let row = Row::from_bytes(record(self.rows, state.index()));
        let edges = &self.edges[2 * row.first_edge as usize..][..2 * usize::from(row.classes)];
        let leaves = |&byte: &u8| {
            let index =
                2 * usize::from(self.classes[usize::from(byte)].wrapping_sub(row.first_class));
            edges.get(index..index + 2) != Some(&state.0.to_le_bytes())
        };
        let len = bytes.iter().position(leaves).unwrap_or(bytes.len());
        steps::count(len);
        len
    }

    /// Whether `state`, which must not be the dead one, is looping in the sense of `walk.rs`.
    #[inline]
    fn is_looping(&self, state: StateId) -> bool {
        state.0 < self.looping_end
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn state_count(&self) -> usize {
        self.rows.len() / Row::BYTES
    }

    /// [`step`](Self::step) for a state inside a character, which has no template.
    #[inline(always)]
    fn step_inside(&self, state: StateId, byte: u8) -> StateId {
        steps::count(1);
        self.own_edge(state, self.classes[usize::from(byte)]).unwrap_or(StateId::DEAD)
    }

    /// The target of the state's own edge for `class`. If it has none, the error is its template: the state from
    /// which it takes its other edges.
    #[inline(always)]
    fn own_edge(&self, state: StateId, class: u8) -> Result<StateId, StateId> {
        let row = Row::from_bytes(record(self.rows, state.index()));
        let index = usize::from(class).wrapping_sub(usize::from(row.first_class));
        if index < usize::from(row.classes) {
            Ok(StateId(u16::from_le_bytes(record(self.edges, row.first_edge as usize + index))))
        } else {
            Err(StateId(row.template))
        }
    }

    fn has_edges(&self, state: StateId) -> bool {
        let row = Row::from_bytes(record(self.rows, state.index()));
        row.classes > 0 || StateId(row.template) != StateId::DEAD
    }

    /// What `state` accepts: a rule, a condition or [`code::NOTHING`].
    #[inline]
    pub(crate) fn accept_code(&self, state: StateId) -> u16 {
        u16::from_le_bytes(record(self.accepts, state.index()))
    }
}

/// An element of a byte string that holds records of `N` bytes.
#[inline(always)]
fn record<const N: usize>(records: &[u8], index: usize) -> [u8; N] {
    let mut record = [0; N];
    record.copy_from_slice(&records[index * N..index * N + N]);
    record
}
