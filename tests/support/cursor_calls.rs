//! Random sequences of calls, for a real cursor and for its model alike.

use std::ops::Range;

use fastrand::Rng;

use crate::driven_cursor::{DrivenCursor, Question, Steering, Wanted, name};
use crate::grammar::Transition;

#[derive(Clone, Debug)]
pub enum CursorCall {
    Bump(usize),
    Next,
    KindAt(usize),
    SpanAt(usize),
    Eat(usize),
    AtAny(Vec<usize>),
    AtText(&'static str),
    /// The current item's own text, if that is plain enough to be quoted as it is.
    EatText,
    SkipUntil(Vec<usize>),
    Expect(Wanted),
    /// `expect_token` with the current item's own kind.
    Take,
    Trivia,
    /// With whether it fails.
    Attempt(Vec<CursorCall>, bool),
    /// So far from the start of the current item, or else from its end.
    Restart(isize, bool),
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

/// Calls that steer under several marks, and then go from one mark to another over and over.
pub fn random_steering_script(random: &mut Rng, modes: usize) -> Vec<CursorCall> {
    use CursorCall::*;
    let steer = |random: &mut Rng| {
        let mode = random.usize(..modes);
        match random.u8(..6) {
            0 | 1 => Steer(Steering::Relex(mode)),
            2 | 3 => Steer(Steering::Change(Transition::Goto(mode))),
            4 => Steer(Steering::ChangeAfter(Transition::Goto(mode))),
            _ => Restart(random.isize(0..2), random.bool()),
        }
    };
    let mut script = Vec::new();
    if random.bool() {
        script.extend([MarkAll, Loop, Unwind, steer(random)]);
        script.extend([Next, KindAt(2), steer(random)].into_iter().filter(|_| random.u8(..3) == 0));
        return script;
    }
    let marks = random.usize(2..5);
    for _ in 0..marks {
        script.extend([Mark, Bump(random.usize(..3)), steer(random)]);
    }
    script.push(Loop);
    for _ in 0..marks {
        script.push(Resume(random.usize(1..5)));
        script.extend([Next, KindAt(2), steer(random)].into_iter().filter(|_| random.u8(..4) == 0));
    }
    script
}

/// Calls to make over and over.
pub fn random_cursor_script(random: &mut Rng, modes: usize) -> Vec<CursorCall> {
    if modes > 1 && random.u8(..3) == 0 {
        return random_steering_script(random, modes);
    }
    let most = [4, 8, 40][random.usize(..3)];
    let calls = (0..random.usize(1..most)).map(|_| random_call(random, modes, 2));
    calls.chain([CursorCall::Next]).collect()
}

/// Attempts nest at most `depth` deep in it.
fn random_call(random: &mut Rng, modes: usize, depth: usize) -> CursorCall {
    use CursorCall::*;
    let kinds =
        |random: &mut Rng, most| (0..random.usize(..most)).map(|_| random.usize(..60)).collect();
    let distance = [0, 1, 1, 2, 7, 30][random.usize(..6)];
    let text = ["a", "(", "the end of the input"][random.usize(..3)];
    let (mode, is_after) = (random.usize(..modes), random.bool());
    let change =
        |it| Steer(if is_after { Steering::ChangeAfter(it) } else { Steering::Change(it) });
    match random.u8(..38) {
        0..3 => Bump([1, 2, 5, 40][random.usize(..4)]),
        3 | 4 => Next,
        5 | 6 => KindAt(distance),
        7 => SpanAt(if random.u8(..20) == 0 { usize::MAX } else { distance }),
        8 => Eat(random.usize(..60)),
        9 => AtAny(kinds(random, 4)),
        10 | 11 => [AtText(text), EatText, Take][random.usize(..3)].clone(),
        12 => SkipUntil(kinds(random, 30)),
        13 => Expect([Wanted::Token(random.usize(..60)), Wanted::End][random.usize(..2)]),
        36 => Expect(Wanted::End),
        14 | 15 => {
            Expect([Wanted::Label(text), Wanted::Nothing, Wanted::FreshStart][random.usize(..3)])
        }
        16 => Position,
        17..20 => Mark,
        20 | 21 => Reset([random.usize(..4), random.usize(..100)][random.usize(..2)]),
        22 => DropMark(random.usize(..3)),
        23 => DropMarks,
        24 | 25 => Steer(Steering::Relex(mode)),
        26 | 27 if modes > 1 => change(Transition::Push(mode)),
        28 | 29 => change(Transition::Goto(mode)),
        26..31 => change(Transition::Pop),
        31 | 32 => Restart([0, 0, 1, 1, 3, 50, -1, isize::MAX][random.usize(..8)], is_after),
        33..36 if depth > 0 => {
            let (len, fails) = (random.usize(..5), random.u8(..4) > 0);
            Attempt((0..len).map(|_| random_call(random, modes, depth - 1)).collect(), fails)
        }
        _ => Trivia,
    }
}

/// What came of a script.
#[derive(Default)]
pub struct CursorRun {
    /// The result of each call, and the span after it.
    pub answers: Vec<(String, Range<usize>)>,
    /// The items moved over, the calls, and the bytes that steering, trivia and positions went over.
    pub work: usize,
    marks: usize,
    /// The input up to here has been counted.
    reached: usize,
    located: usize,
    /// From then on, coming back may lex text again.
    has_steered: bool,
}

impl CursorRun {
    /// Makes at most `calls` calls, and stops soon after the end.
    pub fn of(script: &[CursorCall], cursor: &mut dyn DrivenCursor, calls: usize) -> CursorRun {
        let (mut run, mut calls_at_end) = (CursorRun::default(), 0);
        let once = script.iter().position(|call| matches!(call, CursorCall::Loop)).unwrap_or(0);
        for call in script[..once].iter().chain(script[once..].iter().cycle()).take(calls) {
            calls_at_end += usize::from(cursor.place().2);
            if calls_at_end > 2 * script.len()
                || matches!(call, CursorCall::Unwind) && run.marks == 0
            {
                break;
            }
            run.make(call, cursor);
        }
        run
    }

    fn make(&mut self, call: &CursorCall, cursor: &mut dyn DrivenCursor) {
        let answer = self.answer(call, cursor);
        let place = cursor.place();
        if self.has_steered {
            self.reached = self.reached.min(place.0.end);
        }
        self.work += 1 + place.0.end.saturating_sub(self.reached);
        self.reached = self.reached.max(place.0.end);
        self.answers.push((format!("{answer} {place:?} in {}", cursor.mode()), place.0));
    }

    fn answer(&mut self, call: &CursorCall, cursor: &mut dyn DrivenCursor) -> String {
        let (span, previous_end, _) = cursor.place();
        match *call {
            CursorCall::Bump(times) => self.bump(cursor, times),
            CursorCall::Next => return name((cursor.error(), cursor.next())),
            CursorCall::KindAt(n) => return name(cursor.kind_at(n)),
            CursorCall::SpanAt(n) => {
                let far = cursor.span_at(n);
                self.work += far.end.saturating_sub(self.reached);
                return name((far, cursor.slice_at(n).first()));
            }
            CursorCall::Eat(kind) => return ask(cursor, Question::Eat(kind)),
            CursorCall::AtAny(ref kinds) => return ask(cursor, Question::AtAny(kinds)),
            CursorCall::AtText(text) => return ask(cursor, Question::AtText(text)),
            CursorCall::EatText => {
                let own = Some(cursor.slice_at(0)).filter(|it| it.iter().all(u8::is_ascii_graphic));
                let own = String::from_utf8(own.unwrap_or_default()).unwrap();
                return ask(cursor, Question::EatText(&own));
            }
            CursorCall::SkipUntil(ref kinds) => {
                let passed = cursor.skip_until(kinds);
                self.work += passed.len();
                return name(passed);
            }
            CursorCall::Expect(wanted) => return name(cursor.expect(wanted)),
            CursorCall::Take => {
                let own = cursor.kind_at(0);
                let kind = cursor.kinds().iter().position(|kind| Some(&kind.0) == own.as_ref());
                return name(cursor.expect(Wanted::Token(kind.unwrap_or(0))));
            }
            CursorCall::Trivia => {
                self.work += span.start - previous_end;
                return name(cursor.trivia());
            }
            CursorCall::Position => {
                self.work += span.start.abs_diff(std::mem::replace(&mut self.located, span.start));
                return name((cursor.line_column(), cursor.follows_line_end()));
            }
            CursorCall::Attempt(ref calls, fails) => {
                let outcome = cursor.attempt(&mut |cursor| {
                    calls.iter().for_each(|call| self.make(call, cursor));
                    if fails { Err(1) } else { Ok(2) }
                });
                return name((outcome, cursor.expect(Wanted::Nothing)));
            }
            CursorCall::Steer(steering) => return self.steer(cursor, steering),
            CursorCall::Restart(distance, is_from_end) => {
                let offset = if is_from_end { span.end } else { span.start };
                return self
                    .steer(cursor, Steering::RestartAt(offset.wrapping_add_signed(distance)));
            }
            CursorCall::Mark => self.mark(cursor),
            CursorCall::MarkAll => {
                while !cursor.place().2 {
                    self.mark(cursor);
                    self.bump(cursor, 1);
                }
            }
            CursorCall::Loop => {}
            _ if self.marks == 0 => {}
            CursorCall::Resume(times) => {
                cursor.reset(0);
                self.reached = cursor.place().0.end;
                self.bump(cursor, times);
                cursor.mark();
                cursor.drop_mark(0);
            }
            CursorCall::Unwind => {
                self.marks -= 1;
                cursor.reset(self.marks);
                cursor.drop_mark(self.marks);
            }
            CursorCall::Reset(mark) => cursor.reset(self.marks - 1 - mark % self.marks),
            CursorCall::DropMark(mark) => {
                cursor.drop_mark(self.marks - 1 - mark % self.marks);
                self.marks -= 1;
            }
            CursorCall::DropMarks => {
                (0..std::mem::take(&mut self.marks)).rev().for_each(|mark| cursor.drop_mark(mark));
            }
        }
        self.look(cursor)
    }

    /// The kind, and the trivia unless there is much of it.
    fn look(&mut self, cursor: &mut dyn DrivenCursor) -> String {
        let (span, previous_end, _) = cursor.place();
        name((cursor.kind_at(0), (span.start - previous_end < 50).then(|| cursor.trivia())))
    }

    fn bump(&mut self, cursor: &mut dyn DrivenCursor, times: usize) {
        self.work += times;
        (0..times).for_each(|_| cursor.bump());
    }

    fn mark(&mut self, cursor: &mut dyn DrivenCursor) {
        (self.marks, self.work) = (self.marks + 1, self.work + 1);
        cursor.mark();
    }

    fn steer(&mut self, cursor: &mut dyn DrivenCursor, steering: Steering) -> String {
        let span = cursor.place().0;
        (self.work, self.reached, self.has_steered) = (self.work + span.len(), span.start, true);
        name((cursor.steer(steering), self.look(cursor)))
    }
}

fn ask(cursor: &mut dyn DrivenCursor, question: Question<'_>) -> String {
    name((cursor.ask(question), cursor.expect(Wanted::Nothing)))
}
