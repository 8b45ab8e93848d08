//! Lexers as plain trees, which print as `lexer!` and which the oracle reads directly. So the
//! oracle shares nothing with the generator, not even its parser.

use fastrand::Rng;

use crate::draw::Draw;
/// What random patterns and inputs are made of: characters of every length in UTF-8, and the
/// three that fold to `k`.
pub const CHARS: [char; 12] =
    ['a', 'b', 'c', 'k', 'K', ' ', '\n', '"', 'é', '\u{212A}', '中', '🦀'];

#[derive(Clone, Debug)]
pub enum Pattern {
    Text(String),
    NoCase(String),
    Range(char, char),
    /// A regex class of all but these.
    Except(Vec<char>),
    Class(Class),
    Any,
    Until(Box<Pattern>),
    Repeat(Box<Pattern>, usize, Option<usize>),
    Not(Box<Pattern>),
    Then(Box<Pattern>, Box<Pattern>),
    Both(Box<Pattern>, Box<Pattern>),
    Minus(Box<Pattern>, Box<Pattern>),
    Either(Box<Pattern>, Box<Pattern>),
    /// Only as the whole pattern of a rule.
    Fence(Box<Fence>),
}

/// `before <tag: …> after until(… tag …)`.
#[derive(Clone, Debug)]
pub struct Fence {
    pub before: Pattern,
    pub tag: Pattern,
    pub after: Pattern,
    /// The closer has the tag between each two of these.
    pub literals: Vec<String>,
    pub or_eof: bool,
}

impl Fence {
    /// Its tags often overlap themselves and what is around them.
    pub fn random(random: &mut Rng) -> Fence {
        let (before, letter) = (Pattern::leaf(random), Pattern::leaf(random));
        let tag = Pattern::Repeat(letter.into(), random.index(..2), random.bool().then_some(3));
        let after = Pattern::Repeat(Pattern::leaf(random).into(), random.index(..2), Some(1));
        let count = [2, 2, 3][random.index(..3)];
        let literal = |_| (0..random.index(..3)).map(|_| random_char(random)).collect();
        Fence {
            before,
            tag,
            after,
            literals: (0..count).map(literal).collect(),
            or_eof: random.u8(..3) == 0,
        }
    }

    /// `open <tag: '='*> open until(close tag close)`.
    pub fn like_lua(open: &str, close: &str, or_eof: bool) -> Fence {
        let (bracket, tag) = (Pattern::Text(open.into()), Pattern::Text("=".into()));
        let tag = Pattern::Repeat(tag.into(), 0, None);
        Fence {
            before: bracket.clone(),
            tag,
            after: bracket,
            literals: vec![close.into(); 2],
            or_eof,
        }
    }

    pub fn opening(&self) -> Pattern {
        let rest = Pattern::Then(self.tag.clone().into(), self.after.clone().into());
        Pattern::Then(self.before.clone().into(), rest.into())
    }

    /// It has a false closer inside.
    fn sample(&self, random: &mut Rng) -> String {
        let [before, tag, after, other_tag] =
            [&self.before, &self.tag, &self.after, &self.tag].map(|part| part.sample(random));
        let text = random_char(random).to_string().repeat(random.index(..30));
        let [false_closer, closer] = [&other_tag, &tag].map(|tag| self.literals.join(tag));
        [before, tag, after, text, false_closer, closer].concat()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Class {
    Digit,
    Letter,
    Word,
}

impl Class {
    /// Exact on the characters that inputs are made of.
    pub fn contains(self, char: char) -> bool {
        match self {
            Class::Digit => char.is_ascii_digit(),
            Class::Letter => char.is_alphabetic(),
            Class::Word => char.is_alphanumeric() || char == '_',
        }
    }
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub bytes: bool,
    /// `Main` is 0.
    pub modes: usize,
    /// In the order of their modes. Rule `i` is the variant `Ri`, unless it is a skip.
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub mode: usize,
    pub is_skip: bool,
    pub line_start: bool,
    /// Nothing for `eof`.
    pub pattern: Option<Pattern>,
    pub look_ahead: Option<LookAhead>,
    pub transition: Option<Transition>,
}

#[derive(Clone, Debug)]
pub struct LookAhead {
    pub negated: bool,
    pub eof: bool,
    pub pattern: Pattern,
}

#[derive(Clone, Copy, Debug)]
pub enum Transition {
    Push(usize),
    Pop,
    Goto(usize),
}

impl Transition {
    /// For an `eof` rule.
    pub fn at_end(random: &mut Rng, modes: usize) -> Option<Transition> {
        let target = random.index(..modes);
        let all = [Transition::Push(target), Transition::Pop, Transition::Goto(target)];
        all.get(random.index(..4)).copied()
    }
}

pub const MAX_MODE_DEPTH: usize = 3;

impl Grammar {
    /// A third of the seeds give modes and look-ahead, a third give names with keywords, and a quarter a fence.
    pub fn random(seed: u64) -> Grammar {
        let random = &mut Rng::with_seed(seed);
        let family = seed % 3;
        let has_features = family == 0;
        let modes = if has_features { random.index(1..=3) } else { 1 };
        let mut rules = Vec::new();
        for mode in 0..modes {
            let mut patterns: Vec<Pattern> = (0..random.index(2..6))
                .map(|_| Pattern::random(random, 3).without_empty())
                .collect();
            if family == 1 {
                patterns.truncate(2);
                patterns.splice(0..0, names_and_keywords(random));
            }
            rules.extend(
                patterns.into_iter().map(|pattern| {
                    Rule::random(random, pattern, mode, has_features.then_some(modes))
                }),
            );
            if has_features && random.u8(..4) > 0 {
                rules.push(Rule {
                    mode,
                    is_skip: false,
                    line_start: false,
                    pattern: None,
                    look_ahead: None,
                    transition: Transition::at_end(random, modes),
                });
            }
        }
        if seed % 4 == 1 {
            let fence = Pattern::Fence(Fence::random(random).into());
            let rule = Rule::random(random, fence, modes - 1, has_features.then_some(modes));
            rules.push(Rule { look_ahead: None, ..rule });
        }
        rules[0].is_skip = false;
        Grammar { bytes: seed % 5 == 4, modes, rules }
    }
}

fn names_and_keywords(random: &mut Rng) -> Vec<Pattern> {
    let keyword = |random: &mut Rng| {
        let len = [1, 2, 2, 3, 4, 8, 9, 16, 17, 20][random.index(..10)];
        let word = (0..len).map(|_| CHARS[random.index(..4)]).collect();
        if random.u8(..3) == 0 { Pattern::NoCase(word) } else { Pattern::Text(word) }
    };
    let letter = match random.u8(..3) {
        0 => Pattern::Range('A', 'z'),
        1 => {
            Pattern::Either(Pattern::Range('A', 'z').into(), Pattern::Range('é', '\u{212A}').into())
        }
        _ => Pattern::Except(vec![' ', '\n', '"']),
    };
    (0..random.index(1..9))
        .map(|_| keyword(random))
        .chain([Pattern::Repeat(letter.into(), 1, None)])
        .collect()
}

impl Rule {
    pub fn random(random: &mut Rng, pattern: Pattern, mode: usize, modes: Option<usize>) -> Rule {
        let mut rule = Rule {
            mode,
            is_skip: random.u8(..5) == 0,
            line_start: false,
            pattern: Some(pattern),
            look_ahead: None,
            transition: None,
        };
        let Some(modes) = modes else { return rule };
        rule.line_start = random.u8(..6) == 0;
        if random.u8(..3) == 0 {
            let pattern = Pattern::Then(
                Pattern::leaf(random).into(),
                Pattern::Repeat(Pattern::leaf(random).into(), random.index(..2), Some(1)).into(),
            );
            rule.look_ahead =
                Some(LookAhead { negated: random.bool(), eof: random.bool(), pattern });
        }
        let target = random.index(..modes);
        rule.transition = [Transition::Push(target), Transition::Pop, Transition::Goto(target)]
            .get(random.index(..7))
            .copied()
            .filter(|_| modes > 1);
        rule
    }
}

impl Pattern {
    pub fn random(random: &mut Rng, depth: usize) -> Pattern {
        if depth == 0 {
            return Pattern::leaf(random);
        }
        let (choice, min) = (random.u8(..16), random.index(..3));
        let mut part = || Box::new(Pattern::random(random, depth - 1));
        match choice {
            0..5 => Pattern::Then(part(), part()),
            5..7 => Pattern::Either(part(), part()),
            7..10 => Pattern::Repeat(part(), min, None),
            10 => Pattern::Repeat(part(), min, Some(2)),
            11 => Pattern::Then(part(), Pattern::Until(Pattern::leaf(random).into()).into()),
            12 => Pattern::Both(part(), Pattern::Not(part()).into()),
            13 => Pattern::Minus(part(), part()),
            _ => Pattern::leaf(random),
        }
    }

    fn leaf(random: &mut Rng) -> Pattern {
        let (first, second) = (random_char(random), random_char(random));
        match random.u8(..12) {
            0 => Pattern::Any,
            1 => Pattern::Except(vec![first, second]),
            2 | 3 => Pattern::Range(first.min(second), first.max(second)),
            4 => Pattern::NoCase(first.into()),
            5 | 6 => Pattern::Text([first, second, first][..random.index(2..4)].iter().collect()),
            _ => Pattern::Text(first.into()),
        }
    }

    pub fn without_empty(self) -> Pattern {
        Pattern::Minus(self.into(), Pattern::Text(String::new()).into())
    }

    /// A string that the pattern is likely to match.
    pub fn sample(&self, random: &mut Rng) -> String {
        match self {
            Pattern::Text(text) => text.clone(),
            Pattern::NoCase(text) => text
                .chars()
                .map(|char| {
                    [char, char.to_ascii_uppercase(), if char == 'k' { '\u{212A}' } else { char }]
                        [random.index(..3)]
                })
                .collect(),
            Pattern::Range(low, high) => CHARS
                .iter()
                .cycle()
                .skip(random.index(..12))
                .find(|char| (low..=high).contains(char))
                .into_iter()
                .collect(),
            Pattern::Except(_) | Pattern::Any | Pattern::Not(_) => random_char(random).into(),
            Pattern::Class(Class::Digit) => random.digit(10).into(),
            Pattern::Class(class) => std::iter::repeat_with(|| random_char(random))
                .filter(|&char| class.contains(char))
                .take(1)
                .collect(),
            Pattern::Until(end) => {
                random_char(random).to_string().repeat(random.index(..40)) + &end.sample(random)
            }
            Pattern::Repeat(body, min, max) => {
                let max = max.unwrap_or(if random.u8(..8) == 0 { 24 } else { min + 2 });
                (0..random.index(*min..=max)).map(|_| body.sample(random)).collect()
            }
            Pattern::Then(first, second) => first.sample(random) + &second.sample(random),
            Pattern::Both(first, _) | Pattern::Minus(first, _) => first.sample(random),
            Pattern::Either(first, second) => {
                if random.bool() { first } else { second }.sample(random)
            }
            Pattern::Fence(fence) => fence.sample(random),
        }
    }
}

/// The first few are the most likely, so that patterns overlap.
pub fn random_char(random: &mut Rng) -> char {
    let among = if random.bool() { 3 } else { CHARS.len() };
    CHARS[random.index(..among)]
}
