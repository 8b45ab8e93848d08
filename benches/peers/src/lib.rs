//! The lexers besides logos that ours is measured against.

use uses::{Digest, Way};

#[allow(warnings, clippy::all)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/peers.rs"));
}

pub fn ways() -> Vec<Way> {
    let run = |source| rustc(source).into();
    [generated::WAYS, &[Way { generator: uses::RUSTC, lexer: "rust", name: "next", run }]].concat()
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
