//! Random enums for `#[derive(Logos)]`, each with some strings that its rules match or nearly do.

use fastrand::Rng;

use crate::draw::{Draw, wide_regex};

pub struct Lexer {
    /// All but the derive. It needs the names of logos in scope, and `skip` as `logos_skip`.
    pub definition: String,
    pub samples: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Callbacks {
    /// Priorities are then all distinct too, so that there are no ties.
    None,
    Some,
}

/// Characters of one to four bytes, some of which share their first bytes or fold to each other.
const CHARS: [char; 18] = [
    'a', 'a', 'a', 'b', 'b', 'c', 'k', 'A', '0', '_', ' ', '\n', '\r', '"', 'é', 'è', '\u{212A}',
    '😀',
];

/// Each with some of its members.
const CLASSES: [(&str, &str); 12] = [
    ("[a-c]", "abc"),
    ("[ab]", "ab"),
    ("[0-9]", "07"),
    ("[a-zA-Z_]", "akA_"),
    ("[ \\n]", " \n"),
    ("[^a]", "b é😀\n"),
    ("[^\"\\n]", "ab é"),
    ("[à-é]", "èé"),
    (".", "aé😀"),
    ("\\s", " \n\u{2028}"),
    ("(?-u:\\w)", "a0_"),
    ("\\p{Greek}", "λΩ"),
];

const LOOKS: [&str; 11] = [
    "$",
    "(?m:$)",
    "(?m:^)",
    "(?mR:$)",
    "(?mR:^)",
    "(?-u:\\b)",
    "(?-u:\\b)",
    "(?-u:\\B)",
    "(?-u:\\b{start})",
    "(?-u:\\b{end})",
    "(?-u:\\b{end-half})",
];

/// Those of variants with a length as their payload, and then those of variants without one.
const CALLBACKS: [&[&str]; 2] = [
    &[
        "|lex| lex.slice().len()",
        "|lex| Some(lex.slice().len()).filter(|len| len % 3 > 0)",
        "|lex| if lex.span().end % 4 == 0 { Err(7_usize) } else { Ok(lex.remainder().len()) }",
        "|lex| if lex.span().start % 2 == 0 { Filter::Skip } else { Filter::Emit(lex.extras) }",
    ],
    &[
        "|lex| lex.slice().len() % 2 == 1",
        "|lex| { lex.extras += 1; }",
        "|lex| { let end = lex.span().end; if Source::is_boundary(lex.source(), end + 2) { lex.bump(2) } }",
        "|_| Skip",
        "logos_skip",
    ],
];

struct Drawing {
    rng: Rng,
    callbacks: Callbacks,
    rules: usize,
    has_looks: bool,
    /// Their samples.
    subpatterns: Vec<String>,
}

pub fn lexer(seed: u64, callbacks: Callbacks) -> Lexer {
    let mut it = Drawing {
        rng: Rng::with_seed(seed),
        callbacks,
        rules: 0,
        has_looks: seed % 3 == 0,
        subpatterns: Vec::new(),
    };
    let (mut definition, mut samples) = ("#[logos(extras = usize)] ".to_owned(), Vec::new());
    definition +=
        it.pick(&["#[logos(error = usize)] ", "#[logos(error(usize, |lex| lex.span().end))] "]);
    let is_bytes = seed % 4 == 1;
    definition += if is_bytes { "#[logos(utf8 = false)] " } else { "" };
    for index in 0..it.rng.index(0..3) {
        let (regex, sample) = it.regex(1);
        definition += &format!("#[logos(subpattern s{index} = {regex:?})] ");
        it.subpatterns.push(sample);
    }
    if it.rng.bool() {
        definition +=
            it.pick(&["#[logos(skip \" +\")] ", "#[logos(skip(\"[ \\n]+\", priority = 30))] "]);
    }
    if seed % 5 != 2 {
        // With it the enum takes the lanes.
        definition += &format!("#[logos(skip({:?}, priority = 200))] ", wide_regex());
    }
    definition += "pub enum Token { ";
    for index in 0..it.rng.index(1..7) {
        let has_payload = callbacks == Callbacks::Some && it.rng.u8(..4) == 0;
        for _ in 0..it.pick(&[1, 1, 1, 2]) {
            definition += &it.rule(is_bytes, has_payload, &mut samples);
        }
        definition += &format!(" V{index}{}, ", if has_payload { "(usize)" } else { "" });
    }
    if seed % 2 == 0 {
        // The first falls back to the second, however far it has got.
        let (first, sample) = it.atom();
        let (body, _) = it.regex(1);
        let far = format!("{first}(?:{first}|{body})*!");
        definition += &format!(
            "#[regex({far:?}, priority = 51, allow_greedy = true)] #[regex({first:?}, priority = 50)] Far, "
        );
        samples.push(sample.repeat(20));
    }
    Lexer { definition: definition + "}", samples }
}

impl Lexer {
    /// Samples of the rules, some of them cut short or with a character changed, and stray text.
    pub fn damaged_input(&self, rng: &mut Rng) -> Vec<u8> {
        const STRAYS: &str = "abK0  \n\r\"?!éüλ\u{2122}😀😁";
        let (strays, mut text) = (STRAYS.chars().collect::<Vec<_>>(), String::new());
        for _ in 0..rng.index(..14) {
            let mut chars: Vec<char> = self
                .samples
                .get(rng.index(..self.samples.len().max(1)))
                .map_or("", |it| it)
                .chars()
                .collect();
            let (at, stray) = (rng.index(..=chars.len()), strays[rng.index(..strays.len())]);
            match rng.u8(..8) {
                0 => chars.truncate(at),
                1 => chars.insert(at, stray),
                2 => _ = chars.splice(at.., [stray]),
                3 => chars = vec![stray; rng.index(1..4)],
                4 => chars.push(stray),
                _ => {}
            }
            text.extend(chars);
        }
        let mut bytes = text.into_bytes();
        if self.definition.contains("utf8 = false") && rng.bool() {
            bytes.insert(rng.index(..=bytes.len()), [0xFF, 0xC3, 0x80][rng.index(..3)]);
        }
        bytes
    }

    /// About 30 KB, which is enough for the lanes: whole samples, with a damaged input now and then.
    pub fn long_input(&self, rng: &mut Rng) -> Vec<u8> {
        let mut bytes = Vec::new();
        while bytes.len() < 30_000 {
            match self.samples.get(rng.index(..self.samples.len().max(1))) {
                Some(sample) if rng.u8(..40) > 0 => bytes.extend(sample.bytes().chain([b' '])),
                _ => bytes.extend(self.damaged_input(rng)),
            }
        }
        bytes
    }
}

impl Drawing {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.index(..choices.len())]
    }

    fn rule(&mut self, is_bytes: bool, has_payload: bool, samples: &mut Vec<String>) -> String {
        let mut rule = if self.rng.u8(..3) == 0 {
            let text: String = (0..self.rng.index(1..5)).map(|_| self.pick(&CHARS)).collect();
            samples.push(text.clone());
            format!("#[token({text:?}")
        } else if is_bytes && self.rng.u8(..4) == 0 {
            let regex = self.pick(&[r"a\xFF+", r"[\x80-\xC3]+", r"k[^a]b", r"\xC3"]);
            format!("#[regex(b\"{regex}\"")
        } else {
            // It begins with a character, or logos would refuse most.
            let ((first, begun), (rest, sample)) = (self.atom(), self.regex(3));
            samples.push(begun + &sample);
            format!("#[regex({:?}, allow_greedy = true", format!("{first}(?:{rest})"))
        };
        self.rules += 1;
        if self.callbacks == Callbacks::None {
            return rule + &format!(", priority = {})]", 100 + self.rules * 7 % 13);
        } else if has_payload || self.rng.u8(..3) == 0 {
            rule += &format!(", callback = {}", self.pick(CALLBACKS[usize::from(!has_payload)]));
        }
        if self.rng.u8(..3) == 0 {
            rule += &format!(", priority = {}", self.rng.u8(..14));
        }
        rule + if self.rng.u8(..8) == 0 { ", ignore(case))]" } else { ")]" }
    }

    fn atom(&mut self) -> (String, String) {
        if self.rng.u8(..5) < 3 {
            let char = self.pick(&CHARS).to_string();
            return (char.clone(), char);
        }
        let (class, members) = self.pick(&CLASSES);
        (class.to_owned(), self.pick(&members.chars().collect::<Vec<_>>()).to_string())
    }

    /// A regex, and a string that it matches if its anchors and boundaries allow.
    fn regex(&mut self, depth: usize) -> (String, String) {
        match self.rng.u8(..if depth == 0 { 3 } else { 10 }) {
            0 if self.has_looks => (self.pick(&LOOKS).to_owned(), String::new()),
            1 if !self.subpatterns.is_empty() => {
                let index = self.rng.index(..self.subpatterns.len());
                (format!("(?&s{index})"), self.subpatterns[index].clone())
            }
            0..3 => self.atom(),
            3..6 => (0..self.rng.index(2..4)).map(|_| self.regex(depth - 1)).unzip(),
            6 | 7 => {
                let [(a, first), (b, second)] = [(); 2].map(|()| self.regex(depth - 1));
                let group = self.pick(&["", "?:", "?:", "?i:", "?s:"]);
                (format!("({group}{a}|{b})"), if self.rng.bool() { first } else { second })
            }
            _ => {
                let (body, sample) = self.regex(depth - 1);
                let repeats = [
                    ("*", 12),
                    ("+", 3),
                    ("?", 1),
                    ("*?", 2),
                    ("+?", 9),
                    ("{2}", 2),
                    ("{1,3}", 2),
                    ("{2,}", 14),
                ];
                let (operator, count) = self.pick(&repeats);
                (format!("(?:{body}){operator}"), sample.repeat(count))
            }
        }
    }
}
