//! What each row of the lanes' table stands for, and where it leads. `LaneTable::new` builds the table from this.
//!
//! Only two things have to be exact. A row has [`RowMeaning::starts_match`] only on the first byte of a
//! match in some mode, and it has an outcome other than undecided only if the DFA, run from that
//! byte, says so. Which mode comes next, and what follows an error, are free to be guesses.
//!
//! Every user's release build optimises this code, and it runs once. So it has plain loops, since
//! iterator adapters would double that time.

use alloc::vec;
use alloc::vec::Vec;

use super::Grammar;
use crate::format::code;
use crate::table::{ModeId, Rule, RuleId, StateId, Transition, Unmatched};

/// A state that stays put on this many ASCII bytes is taken for the inside of a string.
const STRING_LIKE: usize = 64;
/// How many variants of [`RowMeaning`] hold a mode.
const ROWS_OF_MODE: usize = 6;

/// What a row stands for. `First` and `Later` hold a state of the DFA, and the others hold a mode.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RowMeaning {
    /// A state of the DFA, after the first byte of a match.
    First(u16),
    /// A state of the DFA, after any byte of a match but the first.
    Later(u16),
    /// After a byte that is an error by itself.
    Unmatched(u8),
    /// After a first byte that only the ordinary lexer can judge.
    Doubtful(u8),
    /// After a byte that belongs to no token but a string. The lane has probably begun inside a string, so it looks
    /// for the string's end.
    Lost(u8),
    /// After `Lost`, while looking for the end of the string.
    Seeking(u8),
    /// After what seems to start an escape in that string, so the next byte does not end it.
    Escaped(u8),
    /// Before a match.
    Between(u8),
}

impl RowMeaning {
    pub fn starts_match(self) -> bool {
        matches!(
            self,
            RowMeaning::First(_)
                | RowMeaning::Unmatched(_)
                | RowMeaning::Doubtful(_)
                | RowMeaning::Lost(_)
        )
    }
}

pub(super) struct Rows {
    grammar: Grammar,
    /// For each state of the DFA, the mode whose matches pass through it.
    state_modes: Vec<Option<ModeId>>,
    /// For each rule, the mode that it belongs to.
    pub rule_modes: Vec<ModeId>,
    /// For each mode, the state inside a string, or the dead state if the mode has no strings.
    strings: Vec<StateId>,
    /// For each mode in turn, the row after each first byte.
    firsts: Vec<RowMeaning>,
}

impl Rows {
    pub fn new(grammar: Grammar) -> Rows {
        let tables = grammar.tables;
        let mut rows = Rows {
            grammar,
            state_modes: vec![None; tables.state_count()],
            rule_modes: vec![ModeId::MAIN; tables.rules.len()],
            strings: Vec::new(),
            firsts: Vec::new(),
        };
        for mode in 0..tables.modes.len() {
            let mode = ModeId(mode as u8);
            let is_in_tokens = rows.explore(mode);
            rows.strings.push(rows.string_state(mode));
            for byte in 0..256 {
                rows.firsts.push(rows.first(mode, byte as u8, is_in_tokens[byte % 256]));
            }
        }
        rows
    }

    /// Lists every row that a lane can reach, each once.
    pub fn all(&self) -> Vec<RowMeaning> {
        let (mut rows, mut is_listed) = (Vec::new(), vec![0_u16; self.keys()]);
        for &row in &self.firsts {
            if core::mem::replace(&mut is_listed[self.key(row)], 1) == 0 {
                rows.push(row);
            }
        }
        for state in 0..self.state_modes.len() {
            if self.state_modes[state].is_some() {
                rows.push(RowMeaning::Later(state as u16));
            }
        }
        for mode in 0..self.strings.len() {
            rows.push(RowMeaning::Between(mode as u8));
            if self.strings[mode] != StateId::DEAD {
                rows.push(RowMeaning::Seeking(mode as u8));
                rows.push(RowMeaning::Escaped(mode as u8));
            }
        }
        rows
    }

    /// A distinct number for each row, below [`keys`](Self::keys), to index arrays with. Sorts or maps would take a
    /// good part of the library's build time.
    pub fn key(&self, row: RowMeaning) -> usize {
        let of_mode = |mode: u8, kind: usize| {
            2 * self.state_modes.len() + ROWS_OF_MODE * usize::from(mode) + kind
        };
        match row {
            RowMeaning::First(state) => 2 * usize::from(state),
            RowMeaning::Later(state) => 2 * usize::from(state) + 1,
            RowMeaning::Unmatched(mode) => of_mode(mode, 0),
            RowMeaning::Doubtful(mode) => of_mode(mode, 1),
            RowMeaning::Lost(mode) => of_mode(mode, 2),
            RowMeaning::Seeking(mode) => of_mode(mode, 3),
            RowMeaning::Escaped(mode) => of_mode(mode, 4),
            RowMeaning::Between(mode) => of_mode(mode, 5),
        }
    }

    pub fn keys(&self) -> usize {
        2 * self.state_modes.len() + ROWS_OF_MODE * self.strings.len()
    }

    /// The code of a match that ends in `row`: a rule, an error, a plain skip or undecided.
    pub fn outcome(&self, row: RowMeaning) -> u16 {
        let Grammar { tables, items_end, skips_end, .. } = self.grammar;
        let rule = match (row, tables.unmatched) {
            (RowMeaning::First(state) | RowMeaning::Later(state), _) => {
                tables.accept_code(StateId(state))
            }
            (RowMeaning::Unmatched(_), Unmatched::Skip(rule)) if rule.0 < skips_end => rule.0,
            (RowMeaning::Unmatched(_), Unmatched::Skip(_)) => return code::UNDECIDED,
            (RowMeaning::Unmatched(mode), _) => return RuleId::unmatched(ModeId(mode)).0,
            _ => return code::UNDECIDED,
        };
        match tables.rule(RuleId(rule)) {
            None | Some(Rule { fence: Some(_), .. }) => code::UNDECIDED,
            _ if (items_end..skips_end).contains(&rule) => code::SKIP,
            _ => rule,
        }
    }

    /// Whether a match that ends in `row` only gives an item, and that is trivia.
    pub fn is_trivia(&self, row: RowMeaning) -> bool {
        let Grammar { items_end, trivia, .. } = self.grammar;
        let rule = self.outcome(row);
        rule < items_end && trivia.get(usize::from(rule)).is_some_and(Option::is_some)
    }

    /// The row that `byte` leads to from `row`. If `byte` starts a new match, that is in the mode `next`.
    pub fn target(&self, row: RowMeaning, byte: u8, next: ModeId) -> RowMeaning {
        let going_on = match row {
            RowMeaning::First(state) | RowMeaning::Later(state) => {
                match self.step(StateId(state), byte) {
                    StateId::DEAD => None,
                    next => Some(RowMeaning::Later(next.0)),
                }
            }
            RowMeaning::Lost(mode) | RowMeaning::Seeking(mode) => self.seek(mode, byte),
            RowMeaning::Escaped(mode) => Some(RowMeaning::Seeking(mode)),
            RowMeaning::Unmatched(_) | RowMeaning::Doubtful(_) | RowMeaning::Between(_) => None,
        };
        going_on.unwrap_or(self.firsts[256 * usize::from(next.0) + usize::from(byte)])
    }

    #[inline(never)]
    fn step(&self, state: StateId, byte: u8) -> StateId {
        self.grammar.tables.step(state, byte)
    }

    /// How many ASCII bytes lead from `state` to `target`.
    fn count_edges(&self, state: StateId, target: StateId) -> usize {
        let mut count = 0;
        for byte in 0..0x80 {
            count += usize::from(self.step(state, byte) == target);
        }
        count
    }

    /// Notes the states and rules of `mode`. Rules belong to one mode, so live states do too.
    /// Returns which bytes can stand inside a token that is not like a string.
    fn explore(&mut self, mode: ModeId) -> [bool; 256] {
        let (tables, mut is_in_tokens) = (self.grammar.tables, [false; 256]);
        let (mut pending, mut context) = (Vec::new(), 0);
        while let Some(start) = tables.nth_start(mode, context) {
            pending.push(start);
            context += 1;
        }
        while let Some(state) = pending.pop() {
            if state == StateId::DEAD || self.state_modes[state.index()].replace(mode).is_some() {
                continue;
            }
            if let Some(rule_mode) = self.rule_modes.get_mut(usize::from(tables.accept_code(state)))
            {
                *rule_mode = mode;
            }
            let is_narrow = 0x80 - self.count_edges(state, StateId::DEAD) < STRING_LIKE;
            for byte in 0..256 {
                let next = self.step(state, byte as u8);
                if next != StateId::DEAD {
                    is_in_tokens[byte % 256] |= is_narrow && byte < 0x80;
                    if self.state_modes[next.index()].is_none() && pending.last() != Some(&next) {
                        pending.push(next);
                    }
                }
            }
        }
        is_in_tokens
    }

    fn string_state(&self, mode: ModeId) -> StateId {
        let tables = self.grammar.tables;
        for byte in 0..0x80 {
            let state = self.step(tables.mode(mode).start, byte);
            let is_inside = state != StateId::DEAD && tables.accept_code(state) == code::NOTHING;
            if is_inside && self.count_edges(state, state) >= STRING_LIKE {
                return state;
            }
        }
        StateId::DEAD
    }

    /// The row after `byte`, as the first byte of a match in `mode`.
    fn first(&self, mode: ModeId, byte: u8, is_in_tokens: bool) -> RowMeaning {
        let tables = self.grammar.tables;
        let (within, mut context) = (self.step(tables.mode(mode).start, byte), 1);
        while let Some(start) = tables.nth_start(mode, context) {
            if self.step(start, byte) != within {
                return RowMeaning::Doubtful(mode.0);
            }
            context += 1;
        }
        let is_expected = is_in_tokens || matches!(tables.unmatched, Unmatched::Skip(_));
        if within != StateId::DEAD {
            RowMeaning::First(within.0)
        } else if self.strings[usize::from(mode.0)] != StateId::DEAD && !is_expected {
            RowMeaning::Lost(mode.0)
        } else if (byte.is_ascii() || !tables.is_text) && tables.unmatched != Unmatched::Run {
            RowMeaning::Unmatched(mode.0)
        } else {
            RowMeaning::Doubtful(mode.0)
        }
    }

    /// The row after `byte` in the search for the end of a string, or nothing if the search gives up. It gives up
    /// at the end of the line, in case there is no string.
    fn seek(&self, mode: u8, byte: u8) -> Option<RowMeaning> {
        let (tables, string) = (self.grammar.tables, self.strings[usize::from(mode)]);
        match self.step(string, byte) {
            _ if byte == b'\n' => None,
            next if next == string || !byte.is_ascii() => Some(RowMeaning::Seeking(mode)),
            StateId::DEAD => None,
            next if tables.accept_code(next) == code::NOTHING => Some(RowMeaning::Escaped(mode)),
            _ => Some(RowMeaning::Between(mode)),
        }
    }

    /// The likely mode after a match that ends in `row`.
    pub fn mode_after(&self, row: RowMeaning) -> ModeId {
        let tables = self.grammar.tables;
        let state = match row {
            RowMeaning::First(state) | RowMeaning::Later(state) => StateId(state),
            RowMeaning::Unmatched(mode)
            | RowMeaning::Doubtful(mode)
            | RowMeaning::Lost(mode)
            | RowMeaning::Seeking(mode)
            | RowMeaning::Escaped(mode)
            | RowMeaning::Between(mode) => return ModeId(mode),
        };
        let mode = self.state_modes[state.index()].unwrap_or(ModeId::MAIN);
        match tables.rule(RuleId(tables.accept_code(state))).map(|rule| rule.transition) {
            Some(Transition::Goto(next) | Transition::Push(next)) => next,
            Some(Transition::Pop) => self.likely_outer(mode),
            Some(Transition::Stay) | None => mode,
        }
    }

    /// Guesses the mode that a `pop` from `mode` returns to. `Main` mostly nests in itself, if it can, and any
    /// other mode in a different one that pushes it.
    fn likely_outer(&self, mode: ModeId) -> ModeId {
        let mut outer = None;
        for (index, rule) in self.grammar.tables.rules.iter().enumerate() {
            if matches!(rule.transition, Transition::Push(next) if next == mode) {
                let from = self.rule_modes[index];
                if (from == mode) == (mode == ModeId::MAIN) {
                    return from;
                }
                outer = outer.or(Some(from));
            }
        }
        outer.unwrap_or(ModeId::MAIN)
    }
}
