//! The lexers that ours is measured against.

use grammars::{Contender, Digest};

#[allow(warnings, clippy::all)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/peers.rs"));
}

/// The name of rustc's hand-written lexer. It has rules of its own, so its tokens differ.
pub const RUSTC: &str = "rustc";

pub fn contenders() -> Vec<Contender> {
    let rustc = Contender { grammar: "rust", generator: RUSTC, iterate: rustc, collect: None };
    generated::CONTENDERS.iter().copied().chain([rustc]).collect()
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
