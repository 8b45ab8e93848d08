//! What a cursor does, written from the manual. It keeps every item, and never looks ahead unasked.

use std::ops::Range;

use crate::cursor_calls::{DrivenCursor, Steering};
use crate::grammar::Transition;
use crate::model::{Model, Place};
use crate::ways::Whole;

pub struct CursorModel<'a> {
    model: Model<'a>,
    input: &'a [u8],
    /// The variants, in the order of the enum.
    kinds: Vec<String>,
    branches: Vec<Branch>,
    /// A branch, and an item in it.
    at: (usize, usize),
    marks: Vec<(usize, usize)>,
    asked: Vec<usize>,
}

struct Branch {
    items: Vec<Lexed>,
    after: Place,
}

#[derive(Clone)]
struct Lexed {
    /// Nothing at the end.
    item: Option<Whole>,
    kind: Option<String>,
    span: Range<usize>,
    previous_end: usize,
    own_effects: bool,
    any_effects: bool,
}

impl<'a> CursorModel<'a> {
    pub fn new(mut model: Model<'a>, input: &'a [u8], kinds: Vec<String>) -> CursorModel<'a> {
        model.acted = Some(Default::default());
        let (branches, at, marks, asked) = Default::default();
        let mut cursor = CursorModel { model, input, kinds, branches, at, marks, asked };
        let first = cursor.lex(0, false);
        cursor.branch_off(first);
        cursor
    }

    fn lex(&mut self, previous_end: usize, stops_at_end: bool) -> Lexed {
        self.model.trace.any_effects = false;
        let item = self.model.advance_until(stops_at_end);
        let trace = self.model.trace.clone();
        let name =
            item.as_ref().and_then(|item| item.0.split('(').next()).filter(|&it| it != "error");
        Lexed {
            kind: trace.variant.or(name.map(str::to_owned)),
            own_effects: trace.own_effects,
            any_effects: trace.any_effects || trace.own_effects,
            span: self.model.place.span.clone(),
            item,
            previous_end,
        }
    }

    fn branch_off(&mut self, first: Lexed) {
        self.at = (self.branches.len(), 0);
        self.branches.push(Branch { items: vec![first], after: self.model.place.clone() });
        self.asked.clear();
    }

    fn current(&self) -> &Lexed {
        &self.branches[self.at.0].items[self.at.1]
    }

    fn ahead(&mut self, n: usize) -> Option<Lexed> {
        let (branch, index) = (self.at.0, self.at.1 + n);
        while self.branches[branch].items.len() <= index {
            let previous_end = self.branches[branch].items.last()?.item.as_ref()?.1.end;
            self.model.place = self.branches[branch].after.clone();
            let lexed = self.lex(previous_end, false);
            self.branches[branch].items.push(lexed);
            self.branches[branch].after = self.model.place.clone();
        }
        Some(self.branches[branch].items[index].clone())
    }
}

impl DrivenCursor for CursorModel<'_> {
    fn kinds(&self) -> Vec<String> {
        self.kinds.clone()
    }

    fn place(&self) -> (Range<usize>, usize, bool) {
        let Lexed { span, previous_end, item, .. } = self.current();
        (span.clone(), *previous_end, item.is_none())
    }

    fn follows_line_end(&self) -> bool {
        self.input[self.current().previous_end..self.current().span.start].contains(&b'\n')
    }

    fn line_column(&self) -> (usize, usize) {
        self.model.locate(self.current().span.start)
    }

    fn kind_at(&mut self, n: usize) -> Option<String> {
        self.ahead(n)?.kind
    }

    fn bump(&mut self) {
        if self.ahead(1).is_some() {
            self.at.1 += 1;
            self.asked.clear();
        }
    }

    fn next(&mut self) -> Option<Whole> {
        let item = self.current().item.clone();
        self.bump();
        item
    }

    fn eat(&mut self, kind: usize) -> bool {
        let kind = kind % self.kinds.len();
        self.asked.push(kind);
        let fits = self.current().kind.as_ref() == Some(&self.kinds[kind]);
        if fits {
            self.bump();
        }
        fits
    }

    fn unexpected(&self) -> (Vec<String>, Option<String>, Option<Whole>) {
        let asked = (0..self.kinds.len()).filter(|kind| self.asked.contains(kind));
        let Lexed { kind, item, .. } = self.current().clone();
        (
            asked.map(|kind| self.kinds[kind].clone()).collect(),
            kind.clone(),
            item.filter(|_| kind.is_none()),
        )
    }

    fn mark(&mut self) {
        self.marks.push(self.at);
    }

    fn reset(&mut self, mark: usize) {
        self.at = self.marks[mark];
        self.asked.clear();
    }

    fn drop_mark(&mut self, mark: usize) {
        self.marks.remove(mark);
    }

    fn steer(&mut self, steering: Steering) -> Result<(), String> {
        let (current, branch) = (self.current().clone(), &self.branches[self.at.0]);
        let (transition, is_relex) = match steering {
            Steering::Relex(_) if current.item.is_none() => return Ok(()),
            Steering::Relex(mode) => (Transition::Goto(mode), true),
            Steering::Change(transition) => (transition, false),
        };
        let has_seen_effects = branch.items[self.at.1 + 1..].iter().any(|it| it.any_effects);
        if current.own_effects || has_seen_effects || !branch.after.emitted.is_empty() {
            return Err("HadEffects".to_owned());
        }
        let (mut place, modes) = (branch.after.clone(), branch.after.modes.clone());
        place.steer(transition, current.span.start)?;
        if !self.model.has_modes() {
            return Ok(());
        }
        self.model.place = place;
        let mut first = self.lex(current.previous_end, is_relex);
        if is_relex {
            self.model.place.modes = modes;
            if first.item.is_none() {
                first = self.lex(current.previous_end, false);
            }
        }
        self.branch_off(first);
        Ok(())
    }
}
