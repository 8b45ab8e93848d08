//! Random byte lexers in the spellings of logos 0.15.
//!
//! That version does not go back after a failed attempt, so no rule here needs it to: each begins
//! with a letter of its own, and one byte decides each repeat.

use fastrand::Rng;

/// None takes `;`, which ends each of them in a rule.
const BODIES: [&str; 13] = [
    "[^;]",
    "[^;\\n]",
    "[^;é]",
    "[^\\x00-;]",
    "[k-m]",
    "[^;[:^ascii:]]",
    "([^;])",
    "[^;l]",
    "(?:[^;q]|q[^\\x00-;])",
    "(?:q[^\\x00-;])",
    "(?:q[^\\x00-;]{2})",
    "(?&rest)",
    "(?&bytes)",
];
const REPEATS: [&str; 9] = ["", "{2}", "*", "*", "+", "?", "{1,3}", "{0,2}", "{2,}"];
const CASES: [&str; 5] = ["", "", "", ", ignore(case)", ", ignore(ascii_case)"];
const FIRSTS: &[u8] = b"abcde";

/// All but the derive.
pub fn definition(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let mut text = r#"#[logos(extras = usize, subpattern rest = "[^;]")]
        #[logos(subpattern bytes = b"[^;l]")] "#
        .to_owned();
    text +=
        ["#[logos(source = [u8])] pub enum Token {", r#"pub enum Token { #[token(b"\xFE")] Fe,"#]
            [rng.usize(..2)];
    for &first in &FIRSTS[..rng.usize(1..=FIRSTS.len())] {
        let mut regex = char::from(first).to_string();
        for index in 0..rng.usize(1..4) {
            regex += if index > 0 { ";" } else { "" };
            let body = BODIES[rng.usize(..BODIES.len())];
            // A round that may be left out would have to go back from the middle of a character.
            let repeats = if body.is_ascii() { &REPEATS[..] } else { &REPEATS[..2] };
            regex = regex + body + repeats[rng.usize(..repeats.len())];
        }
        let prefix = if regex.is_ascii() && rng.u8(..5) == 0 { "b" } else { "" };
        let case = CASES[rng.usize(..CASES.len())];
        text += &format!(" #[regex({prefix}{regex:?}{case})] V{first},");
    }
    text + [
        "}",
        r#"#[regex(" *")] Blank }"#,
        // Each version gives another of these the higher priority.
        r#"#[token("üü", ignore(case))] Short, #[regex("ü[üö]", priority = 6)] Long }"#,
        r#"#[token("üü", ignore(ascii_case))] Short, #[regex("ü[üö]", priority = 6)] Long }"#,
    ][rng.usize(..4)]
}

/// The start of a rule, and then text, Latin-1 and parts of characters.
pub fn input(rng: &mut Rng) -> Vec<u8> {
    const PIECES: [&[u8]; 19] = [
        b";",
        b";",
        b";",
        b"k",
        b"k",
        b"K",
        b"l",
        b"L",
        b"7",
        b"q\xE9\xE9",
        b"qll",
        b"\n",
        b" ",
        b"\xE9",
        b"\xFF",
        b"\x80",
        "é".as_bytes(),
        "\u{212A}".as_bytes(),
        "üü".as_bytes(),
    ];
    let mut bytes: Vec<u8> = b"abcdeAB".get(rng.usize(..8)).into_iter().copied().collect();
    (0..rng.usize(..9)).for_each(|_| bytes.extend(PIECES[rng.usize(..PIECES.len())]));
    // Near the end of the input, logos 0.15 may stop without an item.
    bytes.extend([b';'; 16]);
    bytes
}
