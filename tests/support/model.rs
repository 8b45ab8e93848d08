//! What a [`Program`]'s lexer does, written from the manual: one plain attempt for each match, with
//! nothing remembered between them.

use std::collections::VecDeque;
use std::ops::Range;

use crate::calls::Driven;
use crate::grammar::{MAX_MODE_DEPTH, Transition};
use crate::matcher::{Matched, Matcher};
use crate::program::{Action, Gives, Move, Program, Returns};
use crate::program_text::REFUSAL;
use crate::ways::{Whole, error_text, note_action};

/// A token or nothing, or else the kind of an error, as text.
type Outcome = Result<Option<String>, String>;

type Frame = (usize, Option<usize>, Option<usize>);

#[derive(Clone)]
pub struct Model<'a> {
    pub(crate) program: &'a Program,
    matcher: &'a Matcher,
    input: &'a [u8],
    pub(crate) place: Place,
    /// The item that was peeked, and the place after it.
    peeked: Option<(Option<Whole>, Place)>,
    state: usize,
    /// Where the last match starts, after what was held.
    own_start: usize,
    /// How many modes were open before it.
    depth_before: usize,
    /// What the action that has just failed has blamed.
    blamed: Option<Range<usize>>,
    /// Only a cursor needs [`Trace::before`].
    pub(crate) traces_places: bool,
    pub(crate) trace: Trace,
}

/// How the last item came about.
#[derive(Clone, Default)]
pub(crate) struct Trace {
    /// It ran an action, or a skip before it did. This is never cleared here.
    pub any_action: bool,
    pub own_action: bool,
    pub is_emitted: bool,
    /// For a cursor: the place before its own matches.
    pub before: Option<Place>,
    /// The variant that its rule names, even if the item is an error.
    pub variant: Option<String>,
}

#[derive(Clone)]
pub(crate) struct Place {
    pub span: Range<usize>,
    /// Outermost first, each with the start of the match that entered it, and if a match pushed it, the length of that one.
    pub modes: Vec<Frame>,
    pub emitted: VecDeque<String>,
    /// The start of what `more` holds.
    held: Option<usize>,
    /// An offset, and how many matches in a row were given back to it with all that was held.
    stalls: (usize, usize),
    /// How many `more` rules in a row have given their own match back, at the end of the hold.
    held_stalls: usize,
    /// How many of the modes have seen the end of the input.
    closed: usize,
    /// The end of the input has given an error.
    has_failed: bool,
    /// The modes whose `eof` rule has run.
    ended: Vec<usize>,
    /// The modes that such a rule has entered, each with its depth. The next to end is last.
    entered: Vec<(usize, usize)>,
}

impl Place {
    fn at(offset: usize, modes: &[usize]) -> Place {
        let modes = if modes.is_empty() { &[0] } else { modes };
        let modes = modes.iter().map(|&mode| (mode, None, None)).collect();
        Place {
            span: offset..offset,
            modes,
            emitted: VecDeque::new(),
            held: None,
            stalls: (0, 0),
            held_stalls: 0,
            closed: 0,
            has_failed: false,
            ended: Vec::new(),
            entered: Vec::new(),
        }
    }

    /// A parser's change of mode at `span`, or else its jump there. Once an `eof` rule has run, none runs again.
    pub fn steer(
        &mut self,
        transition: Option<Transition>,
        span: Range<usize>,
    ) -> Result<(), String> {
        let open = self.modes.len().saturating_sub(self.closed);
        (self.span, self.held) = (span, None);
        if transition.is_none() {
            self.stalls = (0, 0);
        }
        self.change_mode(transition, false)?;
        self.closed = if self.ended.is_empty() { 0 } else { self.modes.len().saturating_sub(open) };
        Ok(())
    }

    fn change_mode(
        &mut self,
        transition: Option<Transition>,
        by_match: bool,
    ) -> Result<(), String> {
        let (depth, start) = (self.modes.len() - 1, Some(self.span.start));
        let len = by_match.then(|| self.span.len().min(254));
        match transition {
            Some(Transition::Push(_)) if depth == MAX_MODE_DEPTH => {
                return Err("ModeOverflow".into());
            }
            Some(Transition::Pop) if depth == 0 => return Err("ModeUnderflow".into()),
            Some(Transition::Push(mode)) => self.modes.push((mode, start, len)),
            Some(Transition::Pop) => self.modes.truncate(depth),
            Some(Transition::Goto(mode)) => {
                self.modes[depth] = (mode, start, self.modes[depth].2.and(len.or(Some(0))))
            }
            None => {}
        }
        Ok(())
    }
}

impl<'a> Model<'a> {
    pub fn new(program: &'a Program, matcher: &'a Matcher, input: &'a [u8]) -> Model<'a> {
        Model {
            program,
            matcher,
            input,
            place: Place::at(0, &[]),
            peeked: None,
            state: 0,
            own_start: 0,
            depth_before: 1,
            blamed: None,
            traces_places: false,
            trace: Trace::default(),
        }
    }

    fn advance(&mut self) -> Option<Whole> {
        self.advance_until(false)
    }

    /// The next item. If `stops_at_end`, none comes from an `eof` rule.
    pub(crate) fn advance_until(&mut self, stops_at_end: bool) -> Option<Whole> {
        loop {
            let start = self.place.span.end;
            let waits = !self.place.emitted.is_empty();
            self.trace.variant = None;
            self.trace.is_emitted = waits && self.place.held.is_none();
            if !self.place.held.is_some_and(|held| held < start || waits) {
                self.trace.own_action = false;
                self.trace.before = self.traces_places.then(|| self.place.clone());
            }
            let held = self.place.held.take();
            self.place.span = held.unwrap_or(start)..start;
            let (mut blamed_from, mut matched) = (self.place.span.start, Matched::Nothing);
            let emitted = if held.is_none() { self.place.emitted.pop_front() } else { None };
            (self.own_start, self.depth_before) = (start, self.place.modes.len());
            let outcome = if let Some(token) = emitted {
                Ok(Some(token))
            } else if start == self.input.len() && stops_at_end {
                self.place.held = held;
                return None;
            } else if start == self.input.len() {
                let left_open = self.place.modes.clone();
                let unclosed = self.unclosed().filter(|_| self.place.span.is_empty());
                let next = unclosed.or_else(|| self.enter_mode()).or_else(|| self.close_mode());
                let outcome = match next {
                    Some((mode, opened_at, len)) => {
                        blamed_from = opened_at.map_or(blamed_from, |at| at.min(blamed_from));
                        if unclosed.is_some() {
                            Err(format!("Unclosed {{ opener_len: {} }}", len.unwrap()))
                        } else {
                            self.end_mode(mode, left_open)
                        }
                    }
                    None => {
                        held.filter(|&held| held < start).map(|_| Err("Unterminated".to_owned()))?
                    }
                };
                self.place.has_failed |= outcome.is_err();
                outcome
            } else {
                let mode = self.place.modes[self.place.modes.len() - 1].0;
                (matched, self.place.span.end) = self.matcher.longest(mode, self.input, start);
                match matched {
                    Matched::Rule(rule) => self.apply(rule),
                    Matched::UnclosedFence => Err("Unterminated".to_owned()),
                    Matched::Nothing if self.program.skips_unmatched => Ok(None),
                    Matched::Nothing => Err("NoMatch".to_owned()),
                }
            };
            let is_joined = held.is_some_and(|held| held < start);
            let has_stalled = is_joined && self.place.span.end == start;
            self.place.held_stalls =
                if has_stalled { self.place.held_stalls + self.stall() } else { 0 };
            if outcome == Ok(None)
                && matches!(matched, Matched::Rule(rule) if self.program.more.contains(&rule))
            {
                self.place.held = Some(self.place.span.start);
            }
            let span = self.span();
            match outcome {
                Ok(None) => {}
                Ok(Some(token)) => return Some((token, span)),
                Err(kind) => {
                    let blamed = self.blamed.take().unwrap_or(blamed_from..span.end);
                    return Some((error_text(&kind, blamed), span));
                }
            }
        }
    }

    fn eof_rule(&self, mode: usize) -> Option<usize> {
        let mut rules = self.program.grammar.rules.iter();
        rules.position(|rule| rule.mode == mode && rule.pattern.is_none())
    }

    /// What the last match counts for if it was given back. Closing a mode is progress.
    fn stall(&self) -> usize {
        usize::from(self.place.modes.len() >= self.depth_before)
    }

    /// The innermost pushed mode without an `eof` rule, if its error comes next: before the token of an
    /// outer mode's rule, or else last.
    fn unclosed(&self) -> Option<Frame> {
        let Place { modes, has_failed, entered, .. } = &self.place;
        let depth =
            modes.iter().rposition(|open| open.2.is_some() && self.eof_rule(open.0).is_none())?;
        let mut later = self.clone();
        let is_due = later.close_mode().is_none_or(|next| {
            let rule = self.eof_rule(next.0).unwrap();
            let is_token = !self.program.grammar.rules[rule].is_skip
                && !matches!(self.program.gives[rule], Gives::Rejection);
            is_token && modes.len() - later.place.closed < depth
        });
        (is_due && !has_failed && entered.is_empty()).then_some(modes[depth])
    }

    /// The next open mode whose `eof` rule is to run, and where it was entered.
    fn close_mode(&mut self) -> Option<Frame> {
        loop {
            let depth = self.place.modes.len().checked_sub(self.place.closed + 1)?;
            self.place.closed += 1;
            let (outer, frame) = (&self.place.modes[..depth], self.place.modes[depth]);
            if self.eof_rule(frame.0).is_some() && outer.iter().all(|outer| outer.0 != frame.0) {
                return Some(frame);
            }
        }
    }

    /// The same for the modes that `eof` rules have entered.
    fn enter_mode(&mut self) -> Option<Frame> {
        let (mode, depth) = self.place.entered.pop()?;
        let frame = (mode, Some(self.input.len()), None);
        self.place.modes.truncate(depth);
        self.place.modes.resize(depth + 1, frame);
        Some(frame)
    }

    /// Runs the `eof` rule of `mode`, and goes back to the modes that the input has left open.
    fn end_mode(&mut self, mode: usize, left_open: Vec<Frame>) -> Outcome {
        self.place.ended.push(mode);
        let outcome = self.apply(self.eof_rule(mode).unwrap());
        let after = std::mem::replace(&mut self.place.modes, left_open);
        for (depth, frame) in after.into_iter().enumerate() {
            let Place { modes, closed, ended, entered, .. } = &self.place;
            let still_open = modes.iter().rev().skip(*closed).map(|open| open.0);
            let mut known = still_open.chain(ended.clone()).chain(entered.iter().map(|it| it.0));
            let is_new = modes.get(depth) != Some(&frame) && !known.any(|mode| mode == frame.0);
            if is_new && self.eof_rule(frame.0).is_some() {
                self.place.entered.push((frame.0, depth));
            }
        }
        outcome
    }

    fn apply(&mut self, index: usize) -> Outcome {
        let index = self.program.original(index);
        let rule = &self.program.grammar.rules[index];
        self.place.change_mode(rule.transition, true)?;
        if matches!(self.program.gives[index], Gives::Byte | Gives::Char) && rule.pattern.is_some()
        {
            self.trace.variant = Some(format!("R{index}"));
        }
        if self.program.names_kind(index) {
            self.trace.variant = Some("Faulty".to_owned());
        }
        let invalid = |cause: &dyn std::fmt::Display| format!("Invalid({cause})");
        let text = std::str::from_utf8(&self.input[self.span()]).map_err(|_| invalid(&"not UTF-8"));
        let payload = match self.program.gives[index] {
            Gives::Action(action) => return self.act(index, action),
            Gives::Rejection if self.program.rejects_by_value(index) => {
                return Err(format!("Custom({REFUSAL:?})"));
            }
            Gives::Rejection => return Err(format!("Rejected({REFUSAL:?})")),
            Gives::Plain => return Ok((!rule.is_skip).then(|| format!("R{index}"))),
            Gives::Lexeme => self.slice(),
            Gives::Byte => text?.parse::<u8>().map_err(|cause| invalid(&cause))?.to_string(),
            Gives::Char => format!("{:?}", text?.parse::<char>().map_err(|cause| invalid(&cause))?),
        };
        Ok(Some(format!("R{index}({payload})")))
    }

    fn act(&mut self, index: usize, action: Action) -> Outcome {
        (self.trace.own_action, self.trace.any_action) = (true, true);
        let Range { start, end } = self.span();
        let all = if self.place.stalls.0 == start { self.place.stalls.1 } else { 0 };
        let own = if start < self.own_start { self.place.held_stalls } else { 0 };
        note_action(index, start..end);
        self.state += usize::from(self.program.has_state);
        let (mode, opened_at, _) = self.place.modes[self.place.modes.len() - 1];
        let of_modes = if action.reads_mode {
            mode + self.place.modes.len() - 1 + opened_at.map_or(0, |at| at + 1)
        } else {
            0
        };
        let number = end - start + self.state + of_modes;
        let floor = if self.program.more.contains(&index) { self.own_start } else { start };
        let wanted = match action.moves {
            None => end,
            Some(Move::BumpOne) => end + 1,
            Some(Move::GiveBackOne) => (end - 1).max(start + 1),
            Some(Move::GiveBackHalf) => end - (end - start) / 2,
            Some(Move::GiveBackShort) => {
                if end - start <= 2 {
                    start
                } else {
                    end
                }
            }
        };
        let moved = wanted >= floor && self.move_end(wanted);
        if action.emits && number % 2 == 1 {
            self.place.emitted.extend([number, 0].map(|number| format!("Emitted({number})")));
        }
        let is_due = !action.reads_mode || number % 3 > 0;
        let changed = self.place.change_mode(action.transition.filter(|_| is_due), true);
        if self.place.span.end == floor && self.own_start < self.input.len() {
            let stalls = self.stall() + if floor == start { all } else { own };
            if floor == start {
                self.place.stalls = (start, stalls);
            }
            if stalls >= self.program.grammar.modes + MAX_MODE_DEPTH {
                self.place.span.end = (floor + 1..).find(|&end| self.is_boundary(end)).unwrap();
                return Err("NoProgress".to_owned());
            }
        }
        if !moved {
            return Err("BadOffset".to_owned());
        }
        changed?;
        let blames = action.returns == Returns::NumberOrError && number % 10 == 4;
        self.blamed = blames.then(|| self.span());
        match action.returns {
            Returns::Unit if self.program.grammar.rules[index].is_skip => Ok(None),
            Returns::Unit => Ok(Some(format!("R{index}"))),
            Returns::Slice => Ok(Some(format!("R{index}({})", self.slice()))),
            Returns::NumberOrError if number % 5 == 4 => Err(match self.program.has_error_type {
                true => format!("Custom({REFUSAL:?})"),
                false => format!("Invalid({REFUSAL})"),
            }),
            Returns::Number | Returns::NumberOrError => Ok(Some(format!("R{index}({number})"))),
            Returns::OtherTokenOrSkip => Ok((number % 3 != 2).then(|| format!("Other({number})"))),
        }
    }

    fn move_end(&mut self, end: usize) -> bool {
        let is_possible = self.is_boundary(end);
        if is_possible {
            self.place.span.end = end;
        }
        is_possible
    }

    pub(crate) fn is_boundary(&self, offset: usize) -> bool {
        let starts_char = |&byte: &u8| self.program.grammar.bytes || byte & 0xC0 != 0x80;
        offset == self.input.len() || self.input.get(offset).is_some_and(starts_char)
    }

    /// That of the last item.
    pub(crate) fn kind(&self, item: &Whole) -> Option<String> {
        let name = item.0.split('(').next().filter(|&name| name != "error");
        self.trace.variant.clone().or(name.map(str::to_owned))
    }

    pub(crate) fn is_trivia(&self, item: &Whole) -> bool {
        self.kind(item).is_some_and(|kind| self.program.trivia.contains(&kind))
    }

    pub(crate) fn has_modes(&self) -> bool {
        let grammar = &self.program.grammar;
        grammar.modes > 1 || grammar.rules.iter().any(|rule| rule.transition.is_some())
    }

    pub(crate) fn locate(&self, offset: usize) -> (usize, usize) {
        let line_ends = (0..offset).filter(|&at| self.input[at] == b'\n');
        let line_start = line_ends.clone().next_back().map_or(0, |at| at + 1);
        (line_ends.count() + 1, (line_start..=offset).filter(|&at| self.is_boundary(at)).count())
    }

    fn slice(&self) -> String {
        match &self.input[self.span()] {
            bytes if self.program.grammar.bytes => format!("{bytes:?}"),
            bytes => format!("{:?}", String::from_utf8_lossy(bytes)),
        }
    }
}

impl Driven for Model<'_> {
    fn next(&mut self) -> Option<Whole> {
        let Some((item, after)) = self.peeked.take() else { return self.advance() };
        self.place = after;
        item
    }

    fn peek(&mut self) -> Option<Whole> {
        let before = self.place.clone();
        let item = self.next();
        self.peeked = Some((item.clone(), std::mem::replace(&mut self.place, before)));
        item
    }

    fn span(&self) -> Range<usize> {
        self.place.span.clone()
    }

    fn bump(&mut self, bytes: usize) -> bool {
        self.peeked.is_none() && self.move_end(self.place.span.end + bytes)
    }

    fn restart_at(&mut self, offset: usize, modes: &[usize]) -> bool {
        let is_possible = self.is_boundary(offset) && modes.len() <= MAX_MODE_DEPTH + 1;
        if is_possible {
            (self.place, self.peeked) = (Place::at(offset, modes), None);
        }
        is_possible
    }

    fn modes(&self) -> Vec<usize> {
        self.place.modes.iter().map(|open| open.0).collect()
    }

    fn line_column(&self) -> (usize, usize) {
        self.locate(self.place.span.start)
    }

    fn fork(&self) -> Box<dyn Driven + '_> {
        Box::new(self.clone())
    }
}
