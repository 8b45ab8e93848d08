//! One interface to a real cursor and to its model.

use std::fmt::Debug;
use std::ops::Range;

use lexgen::{Cursor, HasKind, Mark, Rules, Unexpected};

use crate::grammar::Transition;
use crate::ways::{Whole, whole};

/// A cursor whose types are hidden. Modes, kinds and marks are numbers.
pub trait DrivenCursor {
    /// Each as its variant, and as messages show it.
    fn kinds(&self) -> Vec<(String, String)>;
    /// The span, the end of the item before, and whether this is the end.
    fn place(&self) -> (Range<usize>, usize, bool);
    fn mode(&self) -> usize;
    fn follows_line_end(&self) -> bool;
    fn line_column(&self) -> (usize, usize);
    fn trivia(&self) -> Vec<Whole>;
    fn error(&self) -> Option<Whole>;
    fn kind_at(&mut self, n: usize) -> Option<String>;
    fn span_at(&mut self, n: usize) -> Range<usize>;
    fn slice_at(&mut self, n: usize) -> Vec<u8>;
    fn bump(&mut self);
    fn next(&mut self) -> Option<Whole>;
    fn ask(&mut self, question: Question<'_>) -> bool;
    fn skip_until(&mut self, kinds: &[usize]) -> Range<usize>;
    fn expect(&mut self, wanted: Wanted) -> Result<Option<Whole>, Complaint>;
    fn mark(&mut self);
    fn reset(&mut self, mark: usize);
    fn drop_mark(&mut self, mark: usize);
    fn attempt(&mut self, parse: &mut dyn FnMut(&mut dyn DrivenCursor) -> Outcome) -> Outcome;
    fn steer(&mut self, steering: Steering) -> Result<(), String>;
}

/// How an attempt ends.
pub type Outcome = Result<u8, u8>;

#[derive(Clone, Copy)]
pub enum Question<'a> {
    Eat(usize),
    AtAny(&'a [usize]),
    AtText(&'a str),
    EatText(&'a str),
}

#[derive(Clone, Copy, Debug)]
pub enum Wanted {
    Token(usize),
    End,
    Label(&'static str),
    /// `unexpected`.
    Nothing,
    /// `take_unexpected`.
    FreshStart,
}

#[derive(Clone, Copy, Debug)]
pub enum Steering {
    Relex(usize),
    Change(Transition),
    ChangeAfter(Transition),
    RestartAt(usize),
}

/// The span, the kinds and labels that were asked for, the kind found, and the lexer's error.
pub type Complaint = Box<(Range<usize>, Vec<String>, Vec<String>, Option<String>, Option<Whole>)>;

type Attempt<C> = fn(&mut C, &mut dyn FnMut(&mut C) -> Outcome) -> Outcome;

pub struct RealCursor<'a, 's, T: HasKind<'s>, S> {
    pub cursor: &'a mut Cursor<'s, T, S>,
    pub modes: &'a [T::Mode],
    pub kinds: &'a [T::Kind],
    /// The two methods whose bound generic code cannot name.
    pub mark: fn(&mut Cursor<'s, T, S>) -> Mark,
    pub attempt: Attempt<Cursor<'s, T, S>>,
    pub marks: &'a mut Vec<Mark>,
}

impl<'s, T: HasKind<'s>, S> RealCursor<'_, 's, T, S> {
    fn kinds_of(&self, numbers: &[usize]) -> Vec<T::Kind> {
        numbers.iter().map(|number| self.kinds[number % self.kinds.len()]).collect()
    }
}

impl<'s, T, S> DrivenCursor for RealCursor<'_, 's, T, S>
where
    T: Rules<'s, S, Error: Clone + Debug> + HasKind<'s> + Debug,
{
    fn kinds(&self) -> Vec<(String, String)> {
        self.kinds.iter().map(|kind| (name(kind), kind.to_string())).collect()
    }

    fn place(&self) -> (Range<usize>, usize, bool) {
        (self.cursor.span(), self.cursor.previous_end(), self.cursor.is_at_end())
    }

    fn mode(&self) -> usize {
        self.modes.iter().position(|&mode| mode == self.cursor.mode()).unwrap()
    }

    fn follows_line_end(&self) -> bool {
        self.cursor.follows_line_end()
    }

    fn line_column(&self) -> (usize, usize) {
        let position = self.cursor.line_column();
        (position.line, position.column)
    }

    fn trivia(&self) -> Vec<Whole> {
        let mut all = Vec::new();
        for (kind, span) in self.cursor.trivia() {
            all.push((name(kind), span));
        }
        all
    }

    fn error(&self) -> Option<Whole> {
        Some(whole::<T, _>(Err(&self.cursor.error()?), self.cursor.span()))
    }

    fn kind_at(&mut self, n: usize) -> Option<String> {
        self.cursor.kind_at(n).map(name)
    }

    fn span_at(&mut self, n: usize) -> Range<usize> {
        self.cursor.span_at(n)
    }

    fn slice_at(&mut self, n: usize) -> Vec<u8> {
        self.cursor.slice_at(n).as_ref().to_vec()
    }

    fn bump(&mut self) {
        self.cursor.bump();
    }

    fn next(&mut self) -> Option<Whole> {
        self.cursor.next().map(|(item, span)| whole(item.as_ref(), span))
    }

    fn ask(&mut self, question: Question<'_>) -> bool {
        match question {
            Question::Eat(kind) => self.cursor.eat(self.kinds[kind % self.kinds.len()]),
            Question::AtAny(kinds) => self.cursor.at_any(&self.kinds_of(kinds)),
            Question::AtText(text) => self.cursor.at_text(text),
            Question::EatText(text) => self.cursor.eat_text(text),
        }
    }

    fn skip_until(&mut self, kinds: &[usize]) -> Range<usize> {
        self.cursor.skip_until(&self.kinds_of(kinds))
    }

    fn expect(&mut self, wanted: Wanted) -> Result<Option<Whole>, Complaint> {
        let error: Unexpected<_, _> = match wanted {
            Wanted::Token(kind) => {
                match self.cursor.expect_token(self.kinds[kind % self.kinds.len()]) {
                    Ok((token, span)) => return Ok(Some((name(token), span))),
                    Err(error) => error,
                }
            }
            Wanted::End => match self.cursor.expect_end() {
                Ok(()) => return Ok(None),
                Err(error) => error,
            },
            Wanted::Label(label) => self.cursor.expected(label),
            Wanted::Nothing => self.cursor.unexpected(),
            Wanted::FreshStart => self.cursor.take_unexpected(),
        };
        let cause = error.lexer_error().map(|cause| whole::<T, _>(Err(cause), error.span()));
        let kinds = error.expected().iter().map(name).collect();
        Err(Box::new((
            error.span(),
            kinds,
            error.labels().to_vec(),
            error.found().map(name),
            cause,
        )))
    }

    fn mark(&mut self) {
        self.marks.push((self.mark)(self.cursor));
    }

    fn reset(&mut self, mark: usize) {
        self.cursor.reset(&self.marks[mark]);
    }

    fn drop_mark(&mut self, mark: usize) {
        self.marks.remove(mark);
    }

    fn attempt(&mut self, parse: &mut dyn FnMut(&mut dyn DrivenCursor) -> Outcome) -> Outcome {
        let RealCursor { modes, kinds, mark, attempt, .. } = *self;
        attempt(self.cursor, &mut |cursor| {
            parse(&mut RealCursor { cursor, modes, kinds, mark, attempt, marks: self.marks })
        })
    }

    fn steer(&mut self, steering: Steering) -> Result<(), String> {
        let (cursor, modes) = (&mut *self.cursor, self.modes);
        let result = match steering {
            Steering::Relex(mode) => cursor.relex(modes[mode]),
            Steering::Change(Transition::Push(mode)) => cursor.push(modes[mode]),
            Steering::Change(Transition::Goto(mode)) => cursor.goto(modes[mode]),
            Steering::Change(Transition::Pop) => cursor.pop(),
            Steering::ChangeAfter(Transition::Push(mode)) => cursor.push_after(modes[mode]),
            Steering::ChangeAfter(Transition::Goto(mode)) => cursor.goto_after(modes[mode]),
            Steering::ChangeAfter(Transition::Pop) => cursor.pop_after(),
            Steering::RestartAt(offset) => cursor.restart_at(offset),
        };
        result.map_err(|error| name(error.kind()))
    }
}

pub(crate) fn name(value: impl Debug) -> String {
    format!("{value:?}")
}
