//! Every way of lexing, on the tests' compiled random lexers, against the oracle and the plain DFA.

#![no_main]

use lexgen_core::toolkit::Lexer;
use lexgen_tests::grammar::{CHARS, Grammar};
use lexgen_tests::oracle;
use lexgen_tests::random::SUBJECTS;
use lexgen_tests::subject::interpret;

thread_local! {
    static TWINS: Vec<Lexer> = SUBJECTS.iter().map(|(_, subject)| { subject.warm_up(); subject.twin() }).collect();
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [lexer, repeats, rest @ ..] = data else { return };
    let index = usize::from(*lexer) % SUBJECTS.len();
    let (seed, subject) = SUBJECTS[index];
    // A byte is one of the lexers' characters, and how often it stands.
    let piece = |&byte: &u8| {
        CHARS[usize::from(byte % 16) % CHARS.len()]
            .to_string()
            .repeat([1, 2, 15, 33][usize::from(byte / 16).saturating_sub(12)])
    };
    let text: String = rest.iter().map(piece).collect();
    if text.len() <= 14 {
        subject.check(&text, &oracle::lex(&Grammar::random(seed), &text));
    }
    // Now and then, long enough for the lanes.
    let text = if *repeats >= 240 {
        text.repeat((usize::from(*repeats) * 16).div_ceil(text.len().max(1)))
    } else {
        text
    };
    TWINS.with(|twins| subject.check(&text, &interpret(&twins[index], &text)));
});
