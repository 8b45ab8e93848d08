//! Random sequences of calls, for a real cursor and for its model alike.

use std::fmt::Debug;
use std::ops::Range;

use fastrand::Rng;
use lexgen::{Cursor, HasKind, Lexicon, Mark, Rules};

use crate::grammar::Transition;
use crate::ways::{Whole, whole};

/// A cursor whose types are hidden. Modes, kinds and marks are numbers.
pub trait DrivenCursor {
    fn kinds(&self) -> Vec<String>;
    /// The span, the end of the item before, and whether this is the end.
    fn place(&self) -> (Range<usize>, usize, bool);
    fn follows_line_end(&self) -> bool;
    fn line_column(&self) -> (usize, usize);
    fn kind_at(&mut self, n: usize) -> Option<String>;
    fn bump(&mut self);
    fn next(&mut self) -> Option<Whole>;
    fn eat(&mut self, kind: usize) -> bool;
    /// What was expected, what was found, and the lexer's error.
    fn unexpected(&self) -> (Vec<String>, Option<String>, Option<Whole>);
    fn mark(&mut self);
    fn reset(&mut self, mark: usize);
    fn drop_mark(&mut self, mark: usize);
    fn steer(&mut self, steering: Steering) -> Result<(), String>;
}

#[derive(Clone, Copy, Debug)]
pub enum Steering {
    Relex(usize),
    Change(Transition),
}

pub struct RealCursor<'s, T: HasKind<'s>, S, M: 'static> {
    pub cursor: Cursor<'s, T, S>,
    pub modes: &'static [M],
    pub kinds: &'static [T::Kind],
    /// `Cursor::mark`, whose bound generic code cannot name.
    pub mark: fn(&mut Cursor<'s, T, S>) -> Mark,
    pub marks: Vec<Mark>,
}

impl<'s, T, S> DrivenCursor for RealCursor<'s, T, S, <T as Lexicon<'s>>::Mode>
where
    T: Rules<'s, S, Error: Clone + Debug> + HasKind<'s> + Debug,
{
    fn kinds(&self) -> Vec<String> {
        self.kinds.iter().map(name).collect()
    }

    fn place(&self) -> (Range<usize>, usize, bool) {
        (self.cursor.span(), self.cursor.previous_end(), self.cursor.is_at_end())
    }

    fn follows_line_end(&self) -> bool {
        self.cursor.follows_line_end()
    }

    fn line_column(&self) -> (usize, usize) {
        let position = self.cursor.line_column();
        (position.line, position.column)
    }

    fn kind_at(&mut self, n: usize) -> Option<String> {
        self.cursor.kind_at(n).map(name)
    }

    fn bump(&mut self) {
        self.cursor.bump();
    }

    fn next(&mut self) -> Option<Whole> {
        self.cursor.next().map(|(item, span)| whole(item.as_ref(), span))
    }

    fn eat(&mut self, kind: usize) -> bool {
        self.cursor.eat(self.kinds[kind % self.kinds.len()])
    }

    fn unexpected(&self) -> (Vec<String>, Option<String>, Option<Whole>) {
        let error = self.cursor.unexpected();
        let cause = error.lexer_error().map(|cause| whole::<T, _>(Err(cause), error.span()));
        (error.expected().iter().map(name).collect(), error.found().map(name), cause)
    }

    fn mark(&mut self) {
        self.marks.push((self.mark)(&mut self.cursor));
    }

    fn reset(&mut self, mark: usize) {
        self.cursor.reset(&self.marks[mark]);
    }

    fn drop_mark(&mut self, mark: usize) {
        self.marks.remove(mark);
    }

    fn steer(&mut self, steering: Steering) -> Result<(), String> {
        let result = match steering {
            Steering::Relex(mode) => self.cursor.relex(self.modes[mode]),
            Steering::Change(Transition::Push(mode)) => self.cursor.push(self.modes[mode]),
            Steering::Change(Transition::Goto(mode)) => self.cursor.goto(self.modes[mode]),
            Steering::Change(Transition::Pop) => self.cursor.pop(),
        };
        result.map_err(|error| name(error.kind()))
    }
}

fn name(value: impl Debug) -> String {
    format!("{value:?}")
}

#[derive(Clone, Debug)]
pub enum CursorCall {
    Bump(usize),
    Next,
    KindAt(usize),
    Eat(usize),
    Unexpected,
    Position,
    Mark,
    /// To the mark with this number, counted from the newest and round again.
    Reset(usize),
    DropMark(usize),
    DropMarks,
    Steer(Steering),
    /// Comes back to the oldest mark, moves on so many items, and marks that place in its stead.
    Resume(usize),
    /// Comes back to the newest mark, and drops it.
    Unwind,
    /// Marks each item up to the end.
    MarkAll,
    /// The calls before this one are made only once.
    Loop,
}

/// Calls that start several branches, and then go from one to another over and over.
pub fn random_branching_script(random: &mut Rng, modes: usize) -> Vec<CursorCall> {
    use CursorCall::*;
    let steer = |random: &mut Rng| {
        let mode = random.usize(..modes);
        Steer(if random.bool() {
            Steering::Relex(mode)
        } else {
            Steering::Change(Transition::Goto(mode))
        })
    };
    let mut script = Vec::new();
    if random.bool() {
        script.extend([MarkAll, Loop, Unwind, steer(random)]);
        script.extend([Next, KindAt(2), steer(random)].into_iter().filter(|_| random.u8(..3) == 0));
        return script;
    }
    let branches = random.usize(2..5);
    for _ in 0..branches {
        script.extend([Mark, Bump(random.usize(..3)), steer(random)]);
    }
    script.push(Loop);
    for _ in 0..branches {
        script.push(Resume(random.usize(1..5)));
        script.extend([Next, KindAt(2), steer(random)].into_iter().filter(|_| random.u8(..4) == 0));
    }
    script
}

/// Calls to make over and over.
pub fn random_cursor_script(random: &mut Rng, modes: usize) -> Vec<CursorCall> {
    use CursorCall::*;
    if modes > 1 && random.u8(..3) == 0 {
        return random_branching_script(random, modes);
    }
    let call = |random: &mut Rng| match (random.u8(..20), random.usize(..modes)) {
        (0..3, _) => Bump([1, 2, 5, 40][random.usize(..4)]),
        (3..5, _) => Next,
        (5..7, _) => KindAt([0, 1, 1, 2, 7, 30][random.usize(..6)]),
        (7, _) => Eat(random.usize(..60)),
        (8, _) => [Unexpected, Position][random.usize(..2)].clone(),
        (9..12, _) => Mark,
        (12 | 13, _) => Reset([random.usize(..4), random.usize(..100)][random.usize(..2)]),
        (14, _) => DropMark(random.usize(..3)),
        (15, _) => DropMarks,
        (16, mode) => Steer(Steering::Relex(mode)),
        (17, mode) if modes > 1 => Steer(Steering::Change(Transition::Push(mode))),
        (18, mode) => Steer(Steering::Change(Transition::Goto(mode))),
        _ => Steer(Steering::Change(Transition::Pop)),
    };
    let most = [4, 8, 40][random.usize(..3)];
    (0..random.usize(1..most)).map(|_| call(random)).chain([Next]).collect()
}

/// What came of a script.
#[derive(Default)]
pub struct CursorRun {
    /// The result of each call, and the span after it.
    pub answers: Vec<(String, Range<usize>)>,
    /// The items moved over, the calls, and the bytes that changes of mode and positions went over.
    pub work: usize,
}

impl CursorRun {
    /// Makes at most `calls` calls, and stops soon after the end.
    pub fn of(script: &[CursorCall], cursor: &mut dyn DrivenCursor, calls: usize) -> CursorRun {
        let (mut run, mut marks, mut reached, mut located) = (CursorRun::default(), 0, 0, 0);
        let mut calls_at_end = 0;
        let once = script.iter().position(|call| matches!(call, CursorCall::Loop)).unwrap_or(0);
        for call in script[..once].iter().chain(script[once..].iter().cycle()).take(calls) {
            let (span, _, is_at_end) = cursor.place();
            calls_at_end += usize::from(is_at_end);
            if calls_at_end > 2 * script.len() {
                break;
            }
            let answer = match *call {
                CursorCall::Bump(times) => {
                    run.work += times;
                    (0..times).for_each(|_| cursor.bump());
                    name(cursor.kind_at(0))
                }
                CursorCall::Next => name(cursor.next()),
                CursorCall::KindAt(n) => name(cursor.kind_at(n)),
                CursorCall::Eat(kind) => name((cursor.eat(kind), cursor.unexpected())),
                CursorCall::Unexpected => name(cursor.unexpected()),
                CursorCall::Position => {
                    run.work += span.start.abs_diff(std::mem::replace(&mut located, span.start));
                    name((cursor.line_column(), cursor.follows_line_end()))
                }
                CursorCall::Mark => {
                    cursor.mark();
                    marks += 1;
                    String::new()
                }
                CursorCall::MarkAll => {
                    while !cursor.place().2 {
                        cursor.mark();
                        cursor.bump();
                        (marks, run.work) = (marks + 1, run.work + 2);
                    }
                    String::new()
                }
                CursorCall::Unwind if marks == 0 => break,
                CursorCall::Loop => String::new(),
                CursorCall::Reset(_) | CursorCall::DropMark(_) | CursorCall::Resume(_)
                    if marks == 0 =>
                {
                    String::new()
                }
                CursorCall::Resume(times) => {
                    cursor.reset(0);
                    reached = cursor.place().0.end;
                    run.work += times;
                    (0..times).for_each(|_| cursor.bump());
                    cursor.mark();
                    cursor.drop_mark(0);
                    name(cursor.kind_at(0))
                }
                CursorCall::Unwind => {
                    marks -= 1;
                    cursor.reset(marks);
                    cursor.drop_mark(marks);
                    name(cursor.kind_at(0))
                }
                CursorCall::Reset(mark) => {
                    cursor.reset(marks - 1 - mark % marks);
                    name(cursor.kind_at(0))
                }
                CursorCall::DropMark(mark) => {
                    cursor.drop_mark(marks - 1 - mark % marks);
                    marks -= 1;
                    String::new()
                }
                CursorCall::DropMarks => {
                    (0..std::mem::take(&mut marks)).rev().for_each(|mark| cursor.drop_mark(mark));
                    String::new()
                }
                CursorCall::Steer(steering) => {
                    run.work += span.len();
                    reached = span.start;
                    name(cursor.steer(steering))
                }
            };
            let place = cursor.place();
            run.work += 1 + place.0.end.saturating_sub(reached);
            reached = reached.max(place.0.end);
            run.answers.push((format!("{call:?}: {answer} {place:?}"), place.0));
        }
        run
    }
}
