//! Random lexers with captures and context, as plain trees which print as `lexer!`.

use std::fmt::{Display, Formatter, Result};

use fastrand::Rng;

use crate::draw::Draw;
use crate::grammar::{self, Class, Fence, Grammar, LookAhead, Pattern, random_char};

#[derive(Clone, Debug)]
pub struct Contextual {
    pub bytes: bool,
    /// `line_ends = cr`.
    pub cr: bool,
    pub skip_bom: bool,
    pub unmatched: Unmatched,
    /// Rule `i` is the variant `Ri`, with a slice for each capture.
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unmatched {
    Char,
    /// `Rest = _+`.
    Run,
    /// `long_errors`.
    Attempt,
    /// `skip _`.
    Skip,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub line_start: bool,
    /// Whether it is negated, and the class.
    pub look_behind: Option<(bool, Pattern)>,
    pub part: Part,
    /// If there are any, the rule is one `re` with these around it, and `part` is `[a-b]+`.
    pub anchors: Option<[&'static str; 2]>,
    pub look_ahead: Option<LookAhead>,
    /// An action, rather than the generator, puts the captures in the fields.
    pub has_action: bool,
}

#[derive(Clone, Debug)]
pub enum Part {
    Plain(Pattern),
    Capture(Box<Part>),
    Sequence(Vec<Part>),
    Either(Vec<Part>),
    Optional(Box<Part>),
    UntilOrEof(Pattern),
    /// `(p | eof)`, which comes last.
    OrEof(Box<Part>),
    /// `capture_until(text)`, which with `| eof` comes last.
    CaptureUntil {
        end: String,
        or_eof: bool,
    },
    /// A whole rule, which captures what is before the tag and what is inside.
    Fence(Fence),
}

impl Contextual {
    pub fn random(seed: u64) -> Contextual {
        let random = &mut Rng::with_seed(seed);
        let bytes = seed % 5 == 4;
        let all = [Unmatched::Char, Unmatched::Run, Unmatched::Skip, Unmatched::Attempt];
        let unmatched = all[(seed ^ (seed / 4)) as usize % all.len()];
        let rules = (0..random.index(2..6)).map(|_| Rule::random(random, bytes)).collect();
        Contextual { bytes, cr: random.bool(), skip_bom: seed % 2 == 0, unmatched, rules }
    }

    /// Rules that match the same strings with their look-aheads, to draw inputs from.
    pub fn for_inputs(&self) -> Grammar {
        let with_look_ahead = |rule: &Rule| match &rule.look_ahead {
            Some(look) => Pattern::Then(rule.part.plain().into(), look.pattern.clone().into()),
            None => rule.part.plain(),
        };
        let looks = self.rules.iter().flat_map(|rule| &rule.look_ahead);
        let patterns = self.rules.iter().map(with_look_ahead);
        let patterns = patterns.chain(looks.map(|look| look.pattern.clone()));
        let patterns = patterns.chain([Pattern::Either(text("\r").into(), text("\r\n").into())]);
        let random = &mut Rng::with_seed(0);
        let rules = patterns.map(|pattern| grammar::Rule::random(random, pattern, 0, None));
        Grammar { bytes: self.bytes, modes: 1, rules: rules.collect() }
    }
}

fn text(text: &str) -> Pattern {
    Pattern::Text(text.to_owned())
}

impl Rule {
    fn random(random: &mut Rng, bytes: bool) -> Rule {
        let mut parts: Vec<Part> =
            (0..random.index(..4)).map(|_| Part::random(random, 2)).collect();
        // One part that is never empty keeps the whole from being so.
        parts.insert(random.index(..=parts.len()), Part::Plain(Pattern::random(random, 0)));
        let mut rule = Rule {
            line_start: random.u8(..8) == 0,
            look_behind: (random.u8(..4) == 0).then(|| (random.bool(), class(random, bytes))),
            part: Part::Plain(text("")),
            anchors: None,
            look_ahead: None,
            has_action: random.u8(..4) == 0,
        };
        match random.u8(..10) {
            8 => return Rule { part: Part::Fence(Fence::random(random)), ..rule },
            9 => {
                let end = (0..random.index(1..4)).map(|_| random_char(random)).collect();
                let or_eof = random.bool();
                let index = if or_eof { parts.len() } else { random.index(..=parts.len()) };
                parts.insert(index, Part::CaptureUntil { end, or_eof });
            }
            0 => {
                let rest = Part::UntilOrEof(Pattern::random(random, 0));
                parts.push(if random.bool() { Part::Capture(rest.into()) } else { rest });
            }
            1 | 2 => {
                let mut anchor = |all: [&'static str; 7]| all[random.index(..7)];
                let opening = anchor(["", r"\b", r"\b", r"\B", "^", "(?m:^)", "(?m:$)"]);
                rule.anchors =
                    Some([opening, anchor(["", r"\b", r"\b", r"\B", "$", "(?m:$)", "(?m:^)"])]);
                let (a, b) = (random_char(random), random_char(random));
                let range = Pattern::Range(a.min(b), a.max(b));
                parts = vec![Part::Plain(Pattern::Repeat(range.into(), 1, None))];
            }
            3..6 => {
                let way = Pattern::Repeat(Pattern::random(random, 1).into(), 0, None);
                let pattern = Pattern::Then(way.into(), Pattern::random(random, 0).into());
                rule.look_ahead =
                    Some(LookAhead { negated: random.bool(), eof: random.bool(), pattern });
            }
            6 => parts.push(Part::OrEof(Part::random(random, 1).into())),
            _ => {}
        }
        Rule { part: Part::Sequence(parts), ..rule }
    }
}

fn class(random: &mut Rng, bytes: bool) -> Pattern {
    let mut char =
        || std::iter::repeat_with(|| random_char(random)).find(|char| !bytes || char.is_ascii());
    let (a, b) = (char().unwrap(), char().unwrap());
    match random.u8(..3) {
        0 => Pattern::Range(a.min(b), a.max(b)),
        1 if !bytes => {
            Pattern::Minus(Pattern::Class(Class::Letter).into(), text(&a.to_string()).into())
        }
        _ => Pattern::Either(text(&a.to_string()).into(), text(&b.to_string()).into()),
    }
}

impl Part {
    fn random(random: &mut Rng, depth: usize) -> Part {
        let parts = |random: &mut Rng| {
            (0..random.index(2..4)).map(|_| Part::random(random, depth - 1)).collect()
        };
        let plain = |random: &mut Rng| match random.u8(..3) {
            0 => Pattern::Repeat(Pattern::random(random, 0).into(), random.index(..2), None),
            depth => Pattern::random(random, depth.into()),
        };
        match random.u8(..if depth == 0 { 4 } else { 8 }) {
            0 => Part::Plain(plain(random)),
            1..4 => Part::Capture(Part::Plain(plain(random)).into()),
            4 => Part::Capture(Part::random(random, depth - 1).into()),
            5 => Part::Sequence(parts(random)),
            6 => Part::Either(parts(random)),
            _ => Part::Optional(Part::random(random, depth - 1).into()),
        }
    }

    /// The same without captures. For `until(p | eof)` it leaves out the matches without a `p`.
    pub fn plain(&self) -> Pattern {
        let joined = |parts: &[Part], join: fn(Box<Pattern>, Box<Pattern>) -> Pattern| {
            parts.iter().map(Part::plain).reduce(|a, b| join(a.into(), b.into())).unwrap()
        };
        match self {
            Part::Plain(pattern) => pattern.clone(),
            Part::Capture(inner) | Part::OrEof(inner) => inner.plain(),
            Part::Sequence(parts) => joined(parts, Pattern::Then),
            Part::Either(parts) => joined(parts, Pattern::Either),
            Part::Optional(inner) => Pattern::Repeat(inner.plain().into(), 0, Some(1)),
            Part::UntilOrEof(end) => Pattern::Until(end.clone().into()),
            Part::CaptureUntil { end, .. } => Pattern::Until(text(end).into()),
            Part::Fence(fence) => Pattern::Fence(fence.clone().into()),
        }
    }

    /// For each capture, whether it is optional.
    pub fn captures(&self) -> Vec<bool> {
        match self {
            Part::Plain(_) | Part::UntilOrEof(_) => Vec::new(),
            Part::CaptureUntil { .. } => vec![false],
            Part::Fence(_) => vec![false; 2],
            Part::Capture(inner) => [vec![false], inner.captures()].concat(),
            Part::Sequence(parts) => parts.iter().flat_map(Part::captures).collect(),
            Part::Either(parts) => parts.iter().flat_map(Part::captures).map(|_| true).collect(),
            Part::Optional(inner) | Part::OrEof(inner) => vec![true; inner.captures().len()],
        }
    }
}

impl Display for Part {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let joined =
            |parts: &[Part], by| parts.iter().map(Part::to_string).collect::<Vec<_>>().join(by);
        match self {
            Part::Plain(pattern) => write!(f, "({pattern})"),
            Part::Capture(inner) => write!(f, "<{inner}>"),
            Part::Sequence(parts) => write!(f, "({})", joined(parts, " ")),
            Part::Either(parts) => write!(f, "({})", joined(parts, " | ")),
            Part::Optional(inner) => write!(f, "({inner})?"),
            Part::OrEof(inner) => write!(f, "({inner} | eof)"),
            Part::UntilOrEof(end) => write!(f, "until({end} | eof)"),
            Part::CaptureUntil { end, or_eof } => {
                write!(f, "capture_until({end:?}{})", if *or_eof { " | eof" } else { "" })
            }
            Part::Fence(fence) => f.write_str(&fence.written(true)),
        }
    }
}

/// All of a rule between its variant and its action.
impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let not = |negated: bool| if negated { "not_" } else { "" };
        f.write_str(if self.line_start { "line_start " } else { "" })?;
        if let Some((negated, class)) = &self.look_behind {
            write!(f, "{}preceded_by({class}) ", not(*negated))?;
        }
        match (self.anchors, self.part.plain()) {
            (Some([opening, closing]), Pattern::Repeat(class, ..)) => {
                let Pattern::Range(low, high) = *class else { unreachable!() };
                write!(f, "re({:?})", format!("{opening}(?u:[{low}-{high}])+{closing}"))?;
            }
            _ => self.part.fmt(f)?,
        }
        self.look_ahead.iter().try_for_each(|LookAhead { negated, eof, pattern }| {
            write!(
                f,
                " {}followed_by({pattern}{})",
                not(*negated),
                if *eof { " | eof" } else { "" }
            )
        })
    }
}

impl Display for Contextual {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let options = [
            (self.bytes, ", bytes"),
            (self.cr, ", line_ends = cr"),
            (self.skip_bom, ", skip_bom"),
            (self.unmatched == Unmatched::Attempt, ", long_errors"),
        ];
        let options: String = options.iter().filter(|it| it.0).map(|it| it.1).collect();
        let slice = if self.bytes { "&'s [u8]" } else { "&'s str" };
        writeln!(f, "#[lexer(allow_dead_rules{options})]")?;
        writeln!(f, "#[derive(Clone, Debug)] #[allow(dead_code)] enum Token<'s> {{")?;
        for (index, rule) in self.rules.iter().enumerate() {
            let field = |&is_optional: &bool| {
                if is_optional { format!("Option<{slice}>") } else { slice.to_owned() }
            };
            let fields: Vec<String> = rule.part.captures().iter().map(field).collect();
            let values: String = (0..fields.len()).map(|index| format!("c{index}, ")).collect();
            match fields.join(", ") {
                none if none.is_empty() => writeln!(f, "R{index} = {rule},")?,
                fields if rule.has_action => writeln!(
                    f,
                    "R{index}({fields}) = {rule} => |_, {values}| Token::R{index}({values}),"
                )?,
                fields => writeln!(f, "R{index}({fields}) = {rule},")?,
            }
        }
        let rest = match self.unmatched {
            Unmatched::Run => " = _+",
            Unmatched::Skip => ", skip _",
            Unmatched::Char | Unmatched::Attempt => "",
        };
        writeln!(f, "Rest({slice}){rest} }}")
    }
}
