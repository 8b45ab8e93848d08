//! The search for rising costs where positions are at stake: long lines, `morph` between enums that
//! differ in `line_ends`, clones, and going back.

use fastrand::Rng;
use lexgen::{Lexer, LineEnds, Locator, lexer};

use crate::linear_search::{counted, growing_costs};

lexer! {
    #[derive(Clone)]
    enum Lf { Any = any }
    #[lexer(line_ends = cr)]
    #[derive(Clone)]
    enum Cr { Any = any }
}
lexer! {
    #[lexer(line_ends = unicode)]
    #[derive(Clone)]
    enum Unicode { Any = any }
}

#[derive(Clone)]
enum Any<'s> {
    Lf(Lexer<'s, Lf>),
    Cr(Lexer<'s, Cr>),
    Unicode(Lexer<'s, Unicode>),
}

macro_rules! each {
    ($any:expr, $lexer:ident => $call:expr) => {
        match $any {
            Any::Lf($lexer) => $call,
            Any::Cr($lexer) => $call,
            Any::Unicode($lexer) => $call,
        }
    };
}

impl Any<'_> {
    fn morph(self, line_ends: LineEnds) -> Self {
        each!(self, lexer => match line_ends {
            LineEnds::Lf => Any::Lf(lexer.morph()),
            LineEnds::Cr => Any::Cr(lexer.morph()),
            _ => Any::Unicode(lexer.morph()),
        })
    }
}

#[derive(Clone, Copy, Debug)]
enum Call {
    /// To this far from the end of that line.
    Restart(usize, isize),
    Position,
    Clone,
    Morph(LineEnds),
    /// A clone is morphed, cloned and asked for its position.
    Probe(LineEnds),
}

#[derive(Debug)]
struct Case {
    /// Each has a unit, a power of the scale in thirds for its length, and an end.
    lines: Vec<(&'static str, u32, &'static str)>,
    script: Vec<Call>,
}

impl Case {
    fn random(random: &mut Rng) -> Case {
        let line = |random: &mut Rng| {
            let unit = random.choice(["a", "aé", "🦀—", "ab\r", "a\u{85}"]).unwrap();
            let end = random.choice(["\n", "\n", "\r\n", "\r", "\u{2028}"]).unwrap();
            (unit, random.choice([0, 2, 3, 3]).unwrap(), end)
        };
        let lines: Vec<_> = (0..random.u8(2..5)).map(|_| line(random)).collect();
        let first = random.usize(..lines.len() - 1);
        let call = |random: &mut Rng| {
            let ends = random.choice([LineEnds::Lf, LineEnds::Cr, LineEnds::Unicode]).unwrap();
            match random.u8(..8) {
                0..3 => {
                    Call::Restart(first + usize::from(random.u8(..4) == 0), random.i8(-9..9).into())
                }
                3 | 4 => Call::Position,
                5 => Call::Clone,
                6 => Call::Morph(ends),
                _ => Call::Probe(ends),
            }
        };
        Case { script: (0..random.u8(3..10)).map(|_| call(random)).collect(), lines }
    }

    /// The steps for each byte, byte moved over and call. `check` is given each position.
    fn cost(
        &self,
        scale: usize,
        rounds: usize,
        check: impl Fn(&str, usize, LineEnds, (usize, usize, usize)),
    ) -> f64 {
        let (mut source, mut ends) = (String::new(), Vec::new());
        for &(unit, power, end) in &self.lines {
            source += &(unit.repeat((scale as f64).powf(f64::from(power) / 3.0) as usize) + end);
            ends.push(source.len());
        }
        let ask = |any: &Any, line_ends| {
            let (offset, at) = each!(any, lexer => (lexer.span().start, lexer.line_column()));
            check(&source, offset, line_ends, (at.line, at.column, at.utf16_column));
        };
        let (steps, work) = counted(|| {
            let (mut any, mut own, mut work) = (Any::Lf(Lf::lexer(&source)), LineEnds::Lf, 0);
            for &call in self.script.iter().cycle().take(rounds * self.script.len()) {
                match call {
                    Call::Restart(line, by) => {
                        let near = ends[line].saturating_add_signed(by).min(source.len());
                        let offset = (0..=near).rfind(|&at| source.is_char_boundary(at)).unwrap();
                        work += offset.abs_diff(each!(&any, lexer => lexer.span().start));
                        each!(&mut any, lexer => lexer.restart_at(offset, []).unwrap());
                    }
                    Call::Position => ask(&any, own),
                    Call::Clone => drop(any.clone()),
                    Call::Morph(line_ends) => (any, own) = (any.morph(line_ends), line_ends),
                    Call::Probe(line_ends) => ask(&any.clone().morph(line_ends).clone(), line_ends),
                }
                work += 1;
            }
            work
        });
        (steps + 1) as f64 / (source.len() + scale + work) as f64
    }
}

fn plainly(source: &str, offset: usize, line_ends: LineEnds) -> (usize, usize, usize) {
    source[..offset].char_indices().fold((1, 1, 1), |(line, column, units), (at, char)| {
        let ends_line = match char {
            '\n' => true,
            '\r' => line_ends != LineEnds::Lf && !source[at..].starts_with("\r\n"),
            _ => line_ends == LineEnds::Unicode && "\u{85}\u{2028}\u{2029}".contains(char),
        };
        if ends_line { (line + 1, 1, 1) } else { (line, column + 1, units + char.len_utf16()) }
    })
}

#[test]
fn random_calls_give_true_positions_at_a_cost_that_does_not_rise() {
    for seed in 0..150 {
        let case = Case::random(&mut Rng::with_seed(seed));
        case.cost(1500, 3, |source, offset, line_ends, found| {
            assert_eq!(found, plainly(source, offset, line_ends), "{case:?}");
        });
        let costs = growing_costs(1500, |scale| case.cost(scale, scale / 1500, |_, _, _, _| ()));
        assert_eq!(costs, None, "{case:?}");
    }
}

#[test]
fn a_locator_goes_to_and_fro_between_long_lines() {
    let costs = growing_costs(2000, |len| {
        let source = ["a".repeat(len), "é".repeat(1500), "b".into()].join("\n");
        let (mut locator, end) = (Locator::new(source.as_str()), source.len());
        let stops = [(end, 3, 2), (end - 4, 2, 1500), (end, 3, 2), (len - 1, 1, len)];
        let (steps, ()) = counted(|| {
            for (offset, line, column) in stops.into_iter().cycle().take(len / 100) {
                let position = locator.locate(offset);
                assert_eq!((position.line, position.column), (line, column));
            }
        });
        steps as f64 / len as f64
    });
    assert_eq!(costs, None);
}

#[test]
fn a_reporter_takes_linear_time() {
    lexer! { enum Quoted { skip ' ' | '\n', Comment = "/*" until("*/") } }
    for piece in ["?\n", "? ", "/* \n"] {
        let cost = |len: usize| {
            let source = piece.repeat(len);
            let errors: Vec<_> = Quoted::lexer(&source).filter_map(Result::err).collect();
            let mut reporter = lexgen::Reporter::new(&source);
            let report_all = || errors.iter().for_each(|it| _ = reporter.report(it).to_string());
            counted(report_all).0 as f64 / len as f64
        };
        assert_eq!(growing_costs(200, cost), None, "{piece:?}");
    }
}
