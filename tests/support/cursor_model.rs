//! What a cursor does, written from the manual. It keeps every item, and never looks ahead unasked.
//!
//! Each item is what the plain model gives from the place after the item before. So after any calls,
//! the items are those of a plain lexer in the same modes.

use std::cell::Cell;
use std::ops::Range;

use crate::driven_cursor::{Complaint, DrivenCursor, Outcome, Question, Steering, Wanted};
use crate::grammar::Transition;
use crate::model::{Model, Place};
use crate::ways::Whole;

pub struct CursorModel<'a> {
    model: Model<'a>,
    input: &'a [u8],
    /// The variants in the order of the enum, and how messages show each.
    kinds: Vec<(String, String)>,
    /// The items that were never cut. Steering starts a new stretch, and the cursor is in the last.
    stretches: Vec<Vec<Lexed>>,
    /// The current item, within that.
    at: usize,
    marks: Vec<Mark>,
    /// The marks of the attempts under way.
    attempts: Vec<Mark>,
    asked: Vec<Wish>,
    /// Where the furthest attempt failed, and what it had asked for there.
    failure: Option<(Lexed, Vec<Wish>)>,
    /// The first error that was moved over unseen.
    passed: Option<Lexed>,
    /// The parser has been shown the current item's error.
    is_shown: Cell<bool>,
}

struct Mark {
    item: Lexed,
    passed: Option<Lexed>,
    is_shown: bool,
    /// Its stretch and its place in that, unless it has been cut.
    at: Option<(usize, usize)>,
}

#[derive(Clone, PartialEq)]
enum Wish {
    Kind(usize),
    Payload,
    Label(String),
    End,
}

#[derive(Clone)]
struct Lexed {
    /// Nothing at the end.
    item: Option<Whole>,
    kind: Option<String>,
    span: Range<usize>,
    previous_end: usize,
    /// How many items came before.
    number: usize,
    trivia: Vec<Whole>,
    is_emitted: bool,
    own_action: bool,
    /// Its own, or that of a skip before it.
    any_action: bool,
    /// The places around its own matches.
    before: Place,
    after: Place,
}

impl Lexed {
    fn error(&self) -> Option<Whole> {
        self.item.clone().filter(|item| item.0.starts_with("error("))
    }

    fn progress(&self) -> (usize, usize) {
        let is_empty = self.span.is_empty() && self.item.is_some();
        (self.span.start, if is_empty { self.number } else { usize::MAX })
    }
}

impl<'a> CursorModel<'a> {
    pub fn new(
        mut model: Model<'a>,
        input: &'a [u8],
        kinds: Vec<(String, String)>,
    ) -> CursorModel<'a> {
        model.traces_places = true;
        let (stretches, at, marks, attempts, asked, failure, passed, is_shown) = Default::default();
        let mut cursor = CursorModel {
            model,
            input,
            kinds,
            stretches,
            at,
            marks,
            attempts,
            asked,
            failure,
            passed,
            is_shown,
        };
        let first = cursor.lex(0, 0, false);
        cursor.stretches.push(vec![first]);
        cursor
    }

    /// The next item that is no trivia.
    fn lex(&mut self, previous_end: usize, number: usize, stops_at_end: bool) -> Lexed {
        self.model.trace.any_action = false;
        let mut trivia = Vec::new();
        loop {
            let item = self.model.advance_until(stops_at_end);
            let (trace, after) = (self.model.trace.clone(), self.model.place.clone());
            let (kind, span) =
                (item.as_ref().and_then(|it| self.model.kind(it)), after.span.clone());
            if item.as_ref().is_some_and(|item| self.model.is_trivia(item)) {
                trivia.extend(kind.map(|kind| (kind, span)));
                continue;
            }
            return Lexed {
                before: trace.before.filter(|_| item.is_some()).unwrap_or(after.clone()),
                own_action: trace.own_action && item.is_some(),
                any_action: trace.any_action,
                is_emitted: trace.is_emitted,
                item,
                kind,
                span,
                previous_end,
                number,
                trivia,
                after,
            };
        }
    }

    fn stretch(&self) -> &[Lexed] {
        self.stretches.last().unwrap()
    }

    fn current(&self) -> &Lexed {
        &self.stretch()[self.at]
    }

    fn ahead(&mut self, n: usize) -> Option<&Lexed> {
        let index = self.at.saturating_add(n);
        while self.stretch().len() <= index {
            let last = self.stretch().last().filter(|last| last.item.is_some())?;
            let (end, number) = (last.span.end, last.number);
            self.model.place = last.after.clone();
            let lexed = self.lex(end, number + 1, false);
            self.stretches.last_mut()?.push(lexed);
        }
        Some(&self.stretch()[index])
    }

    fn is_any(&self, kinds: &[usize]) -> bool {
        let own = self.current().kind.as_ref();
        kinds.iter().any(|kind| own == Some(&self.kinds[kind % self.kinds.len()].0))
    }

    fn ask_for(&mut self, kinds: &[usize]) -> bool {
        self.asked.extend(kinds.iter().map(|kind| Wish::Kind(kind % self.kinds.len())));
        self.is_any(kinds)
    }

    /// The furthest failure, if the cursor's own place counts as one.
    fn furthest(&self, may_be_elsewhere: bool) -> (Lexed, Vec<Wish>) {
        let own = self.current().progress();
        match self.failure.clone() {
            Some(failure) if failure.0.progress() > own && may_be_elsewhere => failure,
            Some((at, asked)) if at.progress() == own => {
                (self.current().clone(), [asked, self.asked.clone()].concat())
            }
            _ => (self.current().clone(), self.asked.clone()),
        }
    }

    fn complaint(&self, may_be_elsewhere: bool) -> Complaint {
        let (at, asked) = self.furthest(may_be_elsewhere);
        self.is_shown.set(self.is_shown.get() || at.progress() == self.current().progress());
        let kinds = (0..self.kinds.len()).filter(|&kind| asked.contains(&Wish::Kind(kind)));
        let (kinds, mut shown): (Vec<_>, Vec<_>) = kinds.map(|it| self.kinds[it].clone()).unzip();
        let labels =
            asked.iter().filter_map(|it| if let Wish::Label(it) = it { Some(&**it) } else { None });
        for label in labels.chain(asked.contains(&Wish::End).then_some("the end of the input")) {
            shown.extend(Some(label.to_owned()).filter(|label| !shown.contains(label)));
        }
        let is_payload = at.kind.as_ref().is_some_and(|kind| kind != "Faulty");
        let error = at.error().filter(|_| !is_payload || asked.contains(&Wish::Payload));
        let labels = shown.split_off(kinds.len());
        Box::new((at.span, kinds, labels, at.kind, error))
    }

    fn mark_here(&self) -> Mark {
        Mark {
            item: self.current().clone(),
            passed: self.passed.clone(),
            is_shown: self.is_shown.get(),
            at: Some((self.stretches.len() - 1, self.at)),
        }
    }

    fn come_back(&mut self, mark: impl Fn(&mut Self) -> &mut Mark) {
        let own = self.current().progress();
        self.failure.take_if(|failure| failure.0.progress() < own);
        if mark(self).at.is_none() {
            let item = mark(self).item.clone();
            mark(self).at = Some((self.stretches.len(), 0));
            self.stretches.push(vec![item]);
        }
        let (stretch, index) = mark(self).at.unwrap();
        self.cut_after(stretch, usize::MAX - 1);
        (self.at, self.asked) = (index, Vec::new());
        (self.passed, self.is_shown) = (mark(self).passed.clone(), mark(self).is_shown.into());
    }

    fn cut_after(&mut self, stretch: usize, index: usize) {
        self.stretches.truncate(stretch + 1);
        self.stretches[stretch].truncate(index + 1);
        for mark in self.marks.iter_mut().chain(&mut self.attempts) {
            mark.at.take_if(|at| *at > (stretch, index));
        }
    }

    /// The current item once more, from the place that the model has.
    fn lex_again(&mut self, old: Lexed, is_relex: bool) -> Lexed {
        let mut new = self.lex(old.previous_end, old.number, is_relex);
        if is_relex {
            // What `more` still holds at the end began in the place that the trace has.
            let places = [&mut self.model.place, &mut new.before, &mut new.after];
            for place in places.into_iter().chain(&mut self.model.trace.before) {
                place.modes.clone_from(&old.before.modes);
            }
            if new.item.is_none() {
                let trivia = new.trivia;
                new = self.lex(old.previous_end, old.number, false);
                new.trivia.splice(..0, trivia);
            }
        }
        new.trivia.splice(..0, old.trivia);
        new
    }
}

impl DrivenCursor for CursorModel<'_> {
    fn kinds(&self) -> Vec<(String, String)> {
        self.kinds.clone()
    }

    fn place(&self) -> (Range<usize>, usize, bool) {
        let Lexed { span, previous_end, item, .. } = self.current();
        (span.clone(), *previous_end, item.is_none())
    }

    fn mode(&self) -> usize {
        self.current().before.modes.last().unwrap().0
    }

    fn follows_line_end(&self) -> bool {
        self.input[self.current().previous_end..self.current().span.start].contains(&b'\n')
    }

    fn line_column(&self) -> (usize, usize) {
        self.model.locate(self.current().span.start)
    }

    fn trivia(&self) -> Vec<Whole> {
        self.current().trivia.clone()
    }

    fn error(&self) -> Option<Whole> {
        self.is_shown.set(true);
        self.current().error()
    }

    fn kind_at(&mut self, n: usize) -> Option<String> {
        self.ahead(n)?.kind.clone()
    }

    fn span_at(&mut self, n: usize) -> Range<usize> {
        let len = self.input.len();
        self.ahead(n).map_or(len..len, |lexed| lexed.span.clone())
    }

    fn slice_at(&mut self, n: usize) -> Vec<u8> {
        self.input[self.span_at(n)].to_vec()
    }

    fn bump(&mut self) {
        if !self.is_shown.take() && self.passed.is_none() && self.current().error().is_some() {
            self.passed = Some(self.current().clone());
        }
        if self.ahead(1).is_some() {
            self.at += 1;
            self.asked.clear();
        }
    }

    fn next(&mut self) -> Option<Whole> {
        let item = self.current().item.clone();
        self.is_shown.set(true);
        self.bump();
        item
    }

    fn ask(&mut self, question: Question<'_>) -> bool {
        let fits = match question {
            Question::Eat(kind) => self.ask_for(&[kind]),
            Question::AtAny(kinds) => self.ask_for(kinds),
            Question::AtText(text) | Question::EatText(text) => {
                self.asked.push(Wish::Label(format!("`{text}`")));
                self.current().kind.is_some() && self.slice_at(0) == text.as_bytes()
            }
        };
        if fits && matches!(question, Question::Eat(_) | Question::EatText(_)) {
            self.bump();
        }
        fits
    }

    fn skip_until(&mut self, kinds: &[usize]) -> Range<usize> {
        let mut passed = self.current().span.start..self.current().span.start;
        while !self.is_any(kinds) {
            let Some((_, span)) = &self.current().item else { break };
            passed.end = span.end;
            self.bump();
        }
        passed
    }

    fn expect(&mut self, wanted: Wanted) -> Result<Option<Whole>, Complaint> {
        match wanted {
            Wanted::Token(kind) if !self.ask_for(&[kind]) => {}
            Wanted::Token(_) if self.error().is_none() => return Ok(self.next()),
            Wanted::Token(_) => {
                self.asked.push(Wish::Payload);
                return Err(self.complaint(false));
            }
            Wanted::End if self.passed.is_some() => {
                let at = self.passed.clone().unwrap();
                self.passed = Some(at.clone()).filter(|_| self.current().item.is_some());
                return Err(Box::new((
                    at.span.clone(),
                    vec![],
                    vec![],
                    at.kind.clone(),
                    at.error(),
                )));
            }
            Wanted::End if self.current().item.is_none() => return Ok(None),
            Wanted::End => self.asked.push(Wish::End),
            Wanted::Label(label) => self.asked.push(Wish::Label(label.to_owned())),
            Wanted::Nothing | Wanted::FreshStart => {}
        }
        let complaint = self.complaint(true);
        if let Wanted::FreshStart = wanted {
            (self.asked, self.failure) = (Vec::new(), None);
        }
        Err(complaint)
    }

    fn mark(&mut self) {
        self.marks.push(self.mark_here());
    }

    fn reset(&mut self, mark: usize) {
        self.come_back(|model| &mut model.marks[mark]);
    }

    fn drop_mark(&mut self, mark: usize) {
        self.marks.remove(mark);
    }

    fn attempt(&mut self, parse: &mut dyn FnMut(&mut dyn DrivenCursor) -> Outcome) -> Outcome {
        let asked = self.asked.clone();
        self.attempts.push(self.mark_here());
        let outcome = parse(self).inspect_err(|_| {
            let (furthest, wishes) = self.furthest(true);
            // Of two items at one place, the first attempt's is shown.
            let first = self.failure.take().filter(|it| it.0.progress() == furthest.progress());
            self.failure = Some((first.map_or(furthest, |it| it.0), wishes));
            self.come_back(|model| model.attempts.last_mut().unwrap());
            self.asked = asked;
        });
        self.attempts.pop();
        outcome
    }

    fn steer(&mut self, steering: Steering) -> Result<(), String> {
        let mut current = self.current().clone();
        let (Range { start, end }, stays) = (current.span.clone(), current.is_emitted);
        let (transition, mut place, span, is_again) = match steering {
            Steering::Relex(_) if current.item.is_none() || stays => return Ok(()),
            Steering::Relex(mode) => {
                (Some(Transition::Goto(mode)), current.before.clone(), start..start, true)
            }
            Steering::Change(it) if !stays => {
                (Some(it), current.before.clone(), start..start, true)
            }
            Steering::Change(it) | Steering::ChangeAfter(it) => {
                (Some(it), current.after.clone(), start..end, false)
            }
            Steering::RestartAt(at) if at < start || !self.model.is_boundary(at) => {
                return Err("BadOffset".to_owned());
            }
            Steering::RestartAt(at) if at < end => (None, current.before.clone(), at..at, false),
            Steering::RestartAt(at) => (None, current.after.clone(), at..at, false),
        };
        if transition.is_some() && !self.model.has_modes() {
            return place.steer(transition, span);
        }
        let dropped = &self.stretch()[self.at + 1..];
        let drops_action = is_again && current.own_action || dropped.iter().any(|it| it.any_action);
        if drops_action && self.model.program.has_state {
            return Err("HadEffects".to_owned());
        }
        place.steer(transition, span.clone())?;
        self.model.place = place.clone();
        if is_again {
            current = self.lex_again(current, matches!(steering, Steering::Relex(_)));
        } else if transition.is_none() {
            current = self.lex(span.end, current.number + 1, false);
        } else {
            current.after = place;
        }
        if is_again || transition.is_none() {
            self.asked.clear();
            self.is_shown.set(false);
        }
        self.cut_after(self.stretches.len() - 1, self.at);
        self.stretches.push(vec![current]);
        self.at = 0;
        Ok(())
    }
}
