//! The lexers besides logos that ours is measured against.

use std::sync::Mutex;

use uses::{Digest, Way};

#[allow(warnings, clippy::all)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/peers.rs"));
}

pub fn ways() -> Vec<Way> {
    let way = |generator, lexer, run| Way { generator, lexer, name: "next", run };
    let by_hand = [
        way(uses::RUSTC, "rust", |source| rustc(source).into()),
        way("`toml_parser`", "toml", |source| toml(source).into()),
    ];
    let searches = uses::ways!("`regex`", fields: [find_all], alarms: [find_all],);
    [generated::WAYS, &by_hand, &searches].concat()
}

/// A module that finds all matches of the patterns with the `regex` crate.
macro_rules! searching {
    ($module:ident: $($pattern:literal),*) => {
        mod $module {
            static REGEX: std::sync::LazyLock<regex::Regex> =
                std::sync::LazyLock::new(|| regex::Regex::new(&[$($pattern),*].join("|")).expect("it is valid"));

            pub fn find_all(log: &str) -> uses::Digest {
                REGEX.find_iter(log).map(|found| found.range()).collect()
            }
        }
    };
}

uses::each_search!(searching);

/// Runs a function of `grammars::print_c`. Such lexers need a sentinel, so they get a copy of the text.
#[allow(dead_code, reason = "neither generator may be installed")]
fn in_c(lex: unsafe extern "C" fn(*mut u8, usize) -> Digest, source: &str) -> Digest {
    static BUFFER: Mutex<Vec<u8>> = Mutex::new(Vec::new());
    let mut buffer = BUFFER.lock().expect("no lexer panics");
    buffer.clear();
    buffer.extend_from_slice(source.as_bytes());
    buffer.extend([0, 0]);
    // SAFETY: the function stays within the text and the two zeros, and the lock guards flex's globals.
    unsafe { lex(buffer.as_mut_ptr(), source.len()) }
}

fn toml(source: &str) -> Digest {
    use toml_parser::lexer::TokenKind::*;
    /// Our number for each of its kinds. A table costs it the least.
    const NUMBERS: [u8; 128] = {
        #[rustfmt::skip]
        let in_our_order = [
            Dot, Equals, Comma, LeftSquareBracket, RightSquareBracket, LeftCurlyBracket, RightCurlyBracket,
            Whitespace, Comment, Newline, LiteralString, BasicString, MlLiteralString, MlBasicString, Atom,
        ];
        let (mut numbers, mut index) = ([0; 128], 0);
        while index < in_our_order.len() {
            numbers[in_our_order[index] as usize] = index as u8;
            index += 1;
        }
        numbers
    };
    let mut digest = Digest::default();
    for token in toml_parser::Source::new(source).lex().take_while(|token| token.kind() != Eof) {
        digest.add(NUMBERS[token.kind() as usize].into(), token.span().start()..token.span().end());
    }
    digest
}

fn rustc(source: &str) -> Digest {
    use rustc_lexer::TokenKind::{BlockComment, Ident, LineComment, Whitespace};
    let (mut digest, mut start) = (Digest::default(), 0);
    for token in rustc_lexer::tokenize(source, rustc_lexer::FrontmatterAllowed::No) {
        let end = start + token.len as usize;
        if !matches!(token.kind, Whitespace | LineComment { .. } | BlockComment { .. }) {
            digest.add(usize::from(token.kind == Ident), start..end);
        }
        start = end;
    }
    digest
}
