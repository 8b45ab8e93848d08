//! Lexers that pick a few tokens out of a log. The `regex` crate searches for the same patterns.

/// A module with a lexer that has `_+`, and one that has `skip _`.
macro_rules! searching {
    ($module:ident: $($pattern:literal),*) => {
        pub mod $module {
            use uses::Digest;

            lexgen::lexer! {
                enum Covering { $(Found = re($pattern),)* Other = _+ }
                enum Skipping { $(Found = re($pattern),)* skip _ }
            }

            pub fn covering(log: &str) -> Digest {
                let found = Covering::lexer(log).spanned().filter(|it| matches!(it.0, Ok(Covering::Found)));
                found.map(|(_, span)| span).collect()
            }

            pub fn skipping(log: &str) -> Digest {
                Skipping::lexer(log).spanned().map(|(_, span)| span).collect()
            }
        }
    };
}

uses::each_search!(searching);
