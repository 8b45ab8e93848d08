//! Every way of lexing, on the tests' compiled random lexers, against the oracle, the plain DFA and
//! the model of actions.

#![no_main]

use lexgen_core::toolkit::Lexer;
use lexgen_tests::compiled::{PROGRAMS, Reference};
use lexgen_tests::cursor_calls::random_cursor_script;
use lexgen_tests::grammar::{CHARS, Grammar};
use lexgen_tests::oracle;
use lexgen_tests::random::SUBJECTS;
use lexgen_tests::subject::interpret;

thread_local! {
    static TWINS: Vec<Lexer> = SUBJECTS.iter().map(|(_, subject)| { subject.warm_up(); subject.twin() }).collect();
    static REFERENCES: Vec<Reference> = PROGRAMS.iter().map(|it| { it.lexer.subject.warm_up(); Reference::new(it.seed) }).collect();
}

/// What the rules of the programs are made of.
const SYMBOLS: &str = " \n07akKé中()/*#\"'\\%!?.<=>$;{-[~^@";

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [lexer, repeats, rest @ ..] = data else { return };
    let index = usize::from(*lexer) % (SUBJECTS.len() + PROGRAMS.len());
    match index.checked_sub(SUBJECTS.len()) {
        None => check_grammar(index, text(rest, &CHARS), *repeats),
        Some(index) => {
            let text = repeated(text(rest, &Vec::from_iter(SYMBOLS.chars())), *repeats);
            REFERENCES.with(|references| {
                let (reference, lexer) = (&references[index], &PROGRAMS[index].lexer);
                lexer.subject.check_whole(text.as_bytes(), &reference.expected(text.as_bytes()));
                let seed =
                    data.iter().fold(0_u64, |seed, &byte| seed.rotate_left(7) ^ u64::from(byte));
                let modes = reference.program.grammar.modes;
                let script = random_cursor_script(&mut fastrand::Rng::with_seed(seed), modes);
                reference.check_cursor(lexer, &script, text.as_bytes(), 100 + text.len());
            });
        }
    }
});

fn check_grammar(index: usize, text: String, repeats: u8) {
    let (seed, subject) = SUBJECTS[index];
    if text.len() <= 14 {
        subject.check(&text, &oracle::lex(&Grammar::random(seed), &text));
    }
    let text = repeated(text, repeats);
    TWINS.with(|twins| subject.check(&text, &interpret(&twins[index], &text)));
}

/// A byte is one of `chars`, and how often it stands.
fn text(data: &[u8], chars: &[char]) -> String {
    let piece = |&byte: &u8| {
        let count = [1, 2, 15, 33][usize::from(byte / 32).saturating_sub(4)];
        chars[usize::from(byte % 32) % chars.len()].to_string().repeat(count)
    };
    data.iter().map(piece).collect()
}

/// Now and then, long enough for the lanes.
fn repeated(text: String, repeats: u8) -> String {
    if repeats >= 240 {
        text.repeat((usize::from(repeats) * 16).div_ceil(text.len().max(1)))
    } else {
        text
    }
}
