//! One small grammar for Rust, with each of the things that programs add to a lexer.

use crate::languages::{
    BLANKS, LINE_COMMENT, RUST_CHAR, RUST_INTEGER, RUST_LIFETIME, RUST_STRING, rust_literals,
};
use crate::{Gives, Grammar, Pattern};

/// Those that both generators get.
pub fn shared() -> Vec<Grammar> {
    let actions = ["name", "number", "string"].map(Gives::Action);
    let unmatched = Pattern::Own { ours: vec!["_".to_owned()], regex: r"[^\\]+|\\" };
    vec![
        plain("plain"),
        plain("one_caller"),
        tokens(Grammar::new("acting").regexes(Gives::Nothing, &[BLANKS]), actions),
        // Nearly all of any text is neither of these.
        Grammar::new("escapes").literals(r"\n \t").rule(None, unmatched, Gives::Nothing),
    ]
}

/// Only for lexgen, since logos has no modes.
pub fn modal() -> Grammar {
    Grammar { has_mode: true, ..plain("modal") }
}

/// Only for logos, which has no positions.
pub fn counting() -> Grammar {
    let blanks = Grammar::new("counting")
        .regexes(Gives::Nothing, &[r"[ \t\r]+"])
        .regexes(Gives::NewLine, &[r"\n"]);
    tokens(blanks, [Gives::Token; 3])
}

fn plain(name: &'static str) -> Grammar {
    tokens(Grammar::new(name).regexes(Gives::Nothing, &[BLANKS]), [Gives::Token; 3])
}

fn tokens(blanks: Grammar, [name, number, string]: [Gives; 3]) -> Grammar {
    rust_literals(blanks.regexes(Gives::Nothing, &[LINE_COMMENT]))
        .regexes(name, &["[A-Za-z_][A-Za-z0-9_]*"])
        .regexes(number, &[RUST_INTEGER])
        .regexes(string, &[RUST_STRING])
        .regexes(Gives::Token, &[RUST_LIFETIME, RUST_CHAR])
}
