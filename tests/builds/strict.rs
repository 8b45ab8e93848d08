//! A crate that makes life hard for generated code.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, unused_qualifications, unused_results, rust_2018_idioms)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

/// Everything that generated code might take for granted means something else here.
pub mod shadowed {
    #![allow(non_camel_case_types, dead_code, clippy::enum_glob_use)]

    use self::Token::*;

    struct Result;
    struct Option;
    struct u8;
    struct u16;
    struct usize;
    struct Match;
    struct Scanner;
    trait Clone {}
    mod core {}
    mod lexgen {}

    const fn scan_main() -> Token<'static> {
        Some
    }

    renamed::lexer! {
        /// Named as the prelude's variants are.
        #[derive(Debug, PartialEq, Eq)]
        pub enum Token<'a> {
            skip ' ',
            /// Some.
            Some = "some",
            /// None.
            None = "none" followed_by(eof),
            /// Ok.
            Ok(&'a str) = re("[a-z]+"),
            /// Err.
            Err(u32) = re("[0-9]+"),
            /// Error.
            Error = '!' -> push(Self_) => |_| scan_main(),
            /// Source.
            Source = _,
            /// A mode.
            mode Self_ { Error = line_start '!' -> pop, None = eof }
        }
    }

    renamed::lexer! {
        /// Generic, and with kinds.
        #[cfg_attr(not(doc), lexer(kind = Kind))]
        #[derive(Debug)]
        #[non_exhaustive]
        pub enum Third<'a, N: ::core::str::FromStr> {
            /// Shared.
            pub mode Main, Other {
                /// Some.
                #[cfg(not(doc))]
                Some(&'a str) = "some",
                /// Kind.
                Kind(N) = '1',
                /// Error.
                Error = '!' => |_| (),
            }
        }

        #[lexer(bytes)]
        enum Second { r#Mode = b'a', Größe = b'b', 名 = b'c', _1 = b'd', SELF = b'e', Single = b'f'+, Other = b'g'+ }
    }
}

/// The macro under another name.
pub use renamed::lexer as tokens;

macro_rules! keywords {
    ($(#[$meta:meta])* $visibility:vis $name:ident<$lifetime:lifetime>, $text:ty, $number:ty, $count:literal, $action:expr, $blank:expr; $($variant:ident $word:literal)*) => {
        tokens! {
            $(#[$meta])*
            $visibility enum $name<$lifetime> {
                skip $blank+,
                $(#[doc = $word] $variant = $word,)*
                /// A name.
                Name(&$lifetime $text) = re("[a-z]+"),
                /// A number.
                Number($number) = ('0'..='9'){1,$count},
                Number = '#' => $action,
            }
        }
    };
}

keywords!(#[doc = "From a macro."] #[derive(Debug, PartialEq, Eq)] pub Made<'t>, str, u8, 2, |_| 7, ' ' | '\t'; If "if" Else "else");

/// The drop-in, among the same hardships.
pub mod derived {
    #![allow(non_camel_case_types, dead_code, clippy::enum_glob_use)]

    use self::Token::*;

    struct Result;
    struct Option;
    struct u8;
    struct usize;
    mod core {}

    const fn lexgen_lexer<'a>(_: &logos::Lexer<'a, Token<'a>>) -> Token<'static> {
        Some
    }

    /// Named as the prelude's variants are.
    #[derive(logos::Logos, Clone, Copy, Debug, PartialEq, Eq)]
    #[logos(skip " +")]
    pub enum Token<'a> {
        /// A word.
        #[regex("[a-z]+")]
        Ok(&'a str),
        /// Two numbers.
        #[regex("[0-9]+", |lex| ((lex.slice().len() == 1, 0)))]
        Err((bool, u32)),
        /// A slash.
        #[token("/")]
        #[token("?", |lex| lexgen_lexer(lex))]
        Some,
        /// A comment.
        #[regex("/-[^!]*!")]
        #[token("-", logos::skip)]
        None,
    }

    /// No variant is without a payload.
    #[derive(logos::Logos, Clone, Copy, Debug)]
    pub enum Plain<'a> {
        /// Anything.
        #[regex(".")]
        Char(&'a str),
    }
}

/// logos builds where lints are forbidden, so its stand-in may allow none.
pub mod forbidding {
    #![forbid(dead_code, deprecated, unused_imports, unused_must_use, unused_mut, unused_variables)]
    #![forbid(missing_copy_implementations, single_use_lifetimes, unreachable_pub, unused_parens)]
    #![forbid(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::unused_unit)]

    /// With keywords, runs, Unicode and a look-ahead.
    #[derive(logos::Logos, Clone, Copy, Debug)]
    #[logos(skip(" +", |_| ()))]
    pub enum Token<'a> {
        /// A name.
        #[regex(r"\p{Greek}+|[a-z]+")]
        Name(&'a str),
        /// A keyword.
        #[token("if")]
        #[token("else", ignore(case))]
        #[regex("#[^!]*!$", |_| ())]
        Keyword,
        /// A length.
        #[regex("[0-9]+", |lex| lex.slice().len() + 1)]
        Length(usize),
    }
}

/// Counts the words, with a lexer inside a function.
#[must_use]
pub fn words(text: &str) -> usize {
    const fn note(words: &mut usize) {
        *words += 1;
    }
    tokens! {
        #[lexer(state = usize)]
        enum Local { skip ' ', Word = re("[^ ]+") => |lex| note(lex.state) }
    }
    let mut lexer = Local::lexer(text, 0);
    while lexer.next().is_some() {}
    lexer.into_state()
}

#[test]
fn the_lexers_work() {
    use shadowed::Token;
    let expected = [Token::Some, Token::Ok("none"), Token::Err(1), Token::Source, Token::None];
    assert!(Token::lexer("some none 1?none").eq(expected.map(Ok)));
    assert!(Made::lexer("if\tx 12#").eq([Made::If, Made::Name("x"), Made::Number(12), Made::Number(7)].map(Ok)));
    assert_eq!(words("a bc d"), 3);

    let lexer = <derived::Token<'_> as logos::Logos<'_>>::lexer("/-/-/-/-/-/-/-/- a 1?");
    let last = [derived::Token::Ok("a"), derived::Token::Err((true, 0)), derived::Token::Some];
    assert!(lexer.eq([derived::Token::Some; 8].iter().chain(&last).copied().map(Ok)));
}
