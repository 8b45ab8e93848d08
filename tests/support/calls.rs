//! Random sequences of calls, for a real lexer and for its model alike.

use std::fmt::Debug;
use std::ops::Range;

use fastrand::Rng;
use lexgen::{Lexer, Rules};

use crate::grammar::MAX_MODE_DEPTH;
use crate::ways::{self, Whole};

/// A lexer whose types are hidden. Modes are numbers, and a call that fails gives `false`.
pub trait Driven {
    fn next(&mut self) -> Option<Whole>;
    fn peek(&mut self) -> Option<Whole>;
    fn span(&self) -> Range<usize>;
    fn bump(&mut self, bytes: usize) -> bool;
    fn restart_at(&mut self, offset: usize, modes: &[usize]) -> bool;
    fn modes(&self) -> Vec<usize>;
    fn line_column(&self) -> (usize, usize);
    fn fork(&self) -> Box<dyn Driven + '_>;
}

/// A lexer, and its modes in the order of their numbers.
pub struct Real<L, M: 'static>(pub L, pub &'static [M]);

impl<'s, T: Rules<'s, S, Error: Debug> + Debug, S> Driven for Real<Lexer<'s, T, S>, T::Mode>
where
    Lexer<'s, T, S>: Clone,
{
    fn next(&mut self) -> Option<Whole> {
        ways::next(&mut self.0)
    }

    fn peek(&mut self) -> Option<Whole> {
        ways::peek(&mut self.0)
    }

    fn span(&self) -> Range<usize> {
        self.0.span()
    }

    fn bump(&mut self, bytes: usize) -> bool {
        self.0.bump(bytes).is_ok()
    }

    fn restart_at(&mut self, offset: usize, modes: &[usize]) -> bool {
        self.0.restart_at(offset, modes.iter().map(|&mode| self.1[mode])).is_ok()
    }

    fn modes(&self) -> Vec<usize> {
        self.0.modes().map(|open| self.1.iter().position(|&mode| mode == open).unwrap()).collect()
    }

    fn line_column(&self) -> (usize, usize) {
        let position = self.0.line_column();
        (position.line, position.column)
    }

    fn fork(&self) -> Box<dyn Driven + '_> {
        Box::new(Real(self.0.clone(), self.1))
    }
}

/// Steers and morphs a lexer between its items, and holds it against a twin that is cloned for each
/// call. A clone starts on the scanner, so the twin never meets the lanes.
pub fn steer_at_random<'s, T: Rules<'s, S, Error: Debug> + Debug, S>(
    mut lexer: Lexer<'s, T, S>,
    modes: &[T::Mode],
    morph: fn(Lexer<'s, T, S>) -> Lexer<'s, T, S>,
    random: &mut Rng,
) where
    Lexer<'s, T, S>: Clone,
{
    let (mut twin, rarity) = (lexer.clone(), [8, 40, 400][random.usize(..3)]);
    for count in 1..8000 {
        let (choice, mode) = (random.usize(..rarity), modes[random.usize(..modes.len())]);
        let call = |lexer: &mut Lexer<'s, T, S>| {
            let answer = match choice {
                0 => format!("{:?}", lexer.push(mode)),
                1 => format!("{:?}", lexer.pop()),
                2 => format!("{:?}", lexer.goto(mode)),
                4 => format!("{:?}", lexer.relex(mode)),
                _ if choice % 4 == 3 => format!("{:?}", ways::peek(lexer)),
                _ => format!("{:?}", ways::next(lexer)),
            };
            (answer, lexer.span(), lexer.modes().count())
        };
        twin = twin.clone();
        assert_eq!(call(&mut lexer), call(&mut twin), "at call {count}");
        if count == 3000 {
            (lexer, twin) = (morph(lexer), morph(twin));
        }
    }
}

#[derive(Clone, Debug)]
pub enum Call {
    Next,
    Peek,
    Position,
    Bump(usize),
    /// In the same modes, this many bytes on. 0 is in place.
    RestartAhead(usize),
    /// This many bytes back, once the lexer is that far past where it last went back.
    RestartBack(usize),
    RestartInModes(Vec<usize>),
    /// A clone takes this many items and is asked for its position. Then the lexer takes them too.
    LookAhead(usize),
}

/// Calls to make over and over. The last is `Next`, so that the input comes to an end.
pub fn random_script(random: &mut Rng, modes: usize) -> Vec<Call> {
    let call = |random: &mut Rng| match random.u8(..10) {
        0 => Call::Next,
        1 | 2 => Call::Peek,
        3 => Call::Position,
        4 => Call::Bump(random.usize(..4)),
        5 => Call::RestartAhead(random.usize(1..50)),
        6 => Call::RestartBack([1, 6, 50, 300, usize::MAX][random.usize(..5)]),
        7 => Call::LookAhead(random.usize(1..4)),
        8 if modes > 1 => {
            let depth = random.usize(..=MAX_MODE_DEPTH + 2);
            Call::RestartInModes((0..depth).map(|_| random.usize(..modes)).collect())
        }
        _ => Call::RestartAhead(0),
    };
    (0..random.usize(1..5)).map(|_| call(random)).chain([Call::Next]).collect()
}

/// What came of a script.
#[derive(Default)]
pub struct Run {
    /// The result of each call, and the span and the modes after it.
    pub answers: Vec<(String, Range<usize>, Vec<usize>)>,
    pub calls: usize,
    pub bytes_gone_back: usize,
    /// The end of the last item taken or peeked.
    reached: usize,
    went_back_at: usize,
}

impl Run {
    pub fn of(script: &[Call], lexer: &mut dyn Driven, input_len: usize) -> Run {
        let mut run = Run::default();
        // At the end, a restart would run the `eof` rules again and again.
        let mut calls = script.iter().cycle();
        loop {
            // So would one after each match that is given back whole.
            let is_stuck =
                |end| run.answers.iter().rev().take(50).filter(|it| it.1.end == end).count() == 50;
            let call = calls
                .next()
                .filter(|_| lexer.span().end < input_len && !is_stuck(lexer.span().end));
            let Some(answer) = run.call(call.unwrap_or(&Call::Next), lexer, input_len) else {
                return run;
            };
            run.answers.push((answer, lexer.span(), lexer.modes()));
            run.reached = run.reached.max(lexer.span().end);
            run.calls += 1;
        }
    }

    /// Gives nothing once the items have run out.
    fn call(&mut self, call: &Call, lexer: &mut dyn Driven, input_len: usize) -> Option<String> {
        let (end, open_modes) = (lexer.span().end, lexer.modes());
        Some(match *call {
            Call::Next => lexer.next()?.0,
            Call::Peek => {
                let item = lexer.peek();
                self.reached = item.as_ref().map_or(input_len, |item| item.1.end);
                format!("{item:?}")
            }
            Call::Position => format!("{:?}", lexer.line_column()),
            Call::Bump(bytes) => lexer.bump(bytes).to_string(),
            Call::RestartAhead(bytes) => self.restart(lexer, end + bytes, &open_modes),
            Call::RestartInModes(ref modes) => self.restart(lexer, end, modes),
            Call::RestartBack(bytes) => {
                let bytes = bytes.min(end / 2);
                if end <= self.went_back_at + bytes {
                    return Some("too soon".to_owned());
                }
                self.went_back_at = end;
                self.restart(lexer, end - bytes, &open_modes)
            }
            Call::LookAhead(count) => {
                let mut ahead = lexer.fork();
                let seen: Vec<_> = (0..count).map_while(|_| ahead.next()).collect();
                let position = (seen.len() == count).then(|| ahead.line_column());
                drop(ahead);
                let taken: Vec<_> = (0..count).map_while(|_| lexer.next()).collect();
                assert_eq!(seen, taken, "a clone saw other items");
                self.calls += 2 * count;
                format!("{seen:?} {:?}", position?)
            }
        })
    }

    fn restart(&mut self, lexer: &mut dyn Driven, offset: usize, modes: &[usize]) -> String {
        let is_done = lexer.restart_at(offset, modes);
        if is_done {
            self.bytes_gone_back += self.reached.saturating_sub(offset);
            self.reached = offset;
        }
        is_done.to_string()
    }
}
