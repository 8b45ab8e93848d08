//! The callers that are the same for every generator.
//!
//! They are macros so that they are compiled in the lexer's own module. The compiler inlines a
//! function that has one caller in its unit, and generic code would land in other units.
//!
//! Each expects `Token` and `kind` in scope, and takes the lexer's state if it needs one.

/// Adds an item to a digest.
#[macro_export]
macro_rules! consume {
    ($digest:expr, $item:expr, $span:expr) => {
        match $item {
            Ok(token) => $digest.add(kind(&token), $span),
            Err(_) => $digest.add($crate::Digest::ERROR, $span),
        }
    };
}

/// `next`, the plain loop.
#[macro_export]
macro_rules! one_caller {
    ($($state:expr)?) => {
        #[inline(never)]
        pub fn next(source: &str) -> $crate::Digest {
            let mut digest = $crate::Digest::default();
            for (item, span) in Token::lexer(source $(, $state)?).spanned() {
                $crate::consume!(digest, item, span);
            }
            digest
        }
    };
}

/// `next`; `next_escaped`, whose lexer has to be made in full; and `collected`, which fills a
/// compact vector that seldom has to grow, and then reads it.
#[macro_export]
macro_rules! several_callers {
    ($($state:expr)?) => {
        $crate::one_caller!($($state)?);

        #[inline(never)]
        pub fn next_escaped(source: &str) -> $crate::Digest {
            let mut digest = $crate::Digest::default();
            for (item, span) in std::hint::black_box(Token::lexer(source $(, $state)?)).spanned() {
                $crate::consume!(digest, item, span);
            }
            digest
        }

        #[inline(never)]
        pub fn collected(source: &str) -> $crate::Digest {
            let mut items = Vec::with_capacity(source.len() / 4);
            for (item, span) in Token::lexer(source $(, $state)?).spanned() {
                items.push((item.map_err(drop), span.start as u32, span.end as u32));
            }
            let mut digest = $crate::Digest::default();
            for &(item, start, end) in std::hint::black_box(&items) {
                $crate::consume!(digest, item, start as usize..end as usize);
            }
            digest
        }
    };
}

/// `clone_to_peek`, which looks at each item on a clone first.
#[macro_export]
macro_rules! cloning_caller {
    () => {
        #[inline(never)]
        pub fn clone_to_peek(source: &str) -> $crate::Digest {
            // Out of line, or the two calls would be merged.
            #[inline(never)]
            fn is_at_end<L: Iterator + Clone>(lexer: &L) -> bool {
                lexer.clone().next().is_none()
            }
            let (mut lexer, mut digest) = (Token::lexer(source), $crate::Digest::default());
            while !is_at_end(&lexer) {
                let Some(item) = lexer.next() else { break };
                $crate::consume!(digest, item, lexer.span());
            }
            digest
        }
    };
}

/// `on_remainders`, which makes a new lexer on all that is left after each 200 bytes.
#[macro_export]
macro_rules! remainder_caller {
    () => {
        #[inline(never)]
        pub fn on_remainders(mut source: &str) -> $crate::Digest {
            let mut digest = $crate::Digest::default();
            loop {
                let mut lexer = Token::lexer(source);
                while lexer.span().end < 200 {
                    let Some(item) = lexer.next() else { return digest };
                    $crate::consume!(digest, item, lexer.span());
                }
                source = lexer.remainder();
            }
        }
    };
}

/// `kind` for the lexers of quoted strings. It reads the payload.
#[macro_export]
macro_rules! quoted_kind {
    () => {
        #[inline(always)]
        fn kind(token: &Token<'_>) -> usize {
            match *token {
                Token::Mark => 0,
                Token::Word => 1,
                Token::Str(text) => 2 + std::hint::black_box(text).len(),
            }
        }
    };
}

/// `kind` for the lexers of dates. A variant of logos has one field, so there they are `nested`.
#[macro_export]
macro_rules! dated_kind {
    () => {
        $crate::dated_kind!(Token::Date(year, month, day), year, month, day);
    };
    (nested) => {
        $crate::dated_kind!(Token::Date((year, month, day)), year, month, day);
    };
    ($date:pat, $year:ident, $month:ident, $day:ident) => {
        #[inline(always)]
        fn kind(token: &Token) -> usize {
            match *token {
                Token::Word => 0,
                Token::Number => 1,
                $date => usize::from($year) + 32 * usize::from($month) + usize::from($day),
            }
        }
    };
}

/// A module with the parser in `parsers/$file.rs`, for these kinds and tokens.
#[macro_export]
macro_rules! parser {
    ($name:ident, $file:literal, $kind:ty, $token:ty) => {
        pub(crate) mod $name {
            use super::*;

            // One parser serves tokens that borrow the input and tokens that do not.
            #[allow(clippy::extra_unused_lifetimes)]
            type Kind<'s> = $kind;
            #[allow(dead_code, clippy::extra_unused_lifetimes)]
            type Full<'s> = $token;

            include!(concat!(env!("CARGO_MANIFEST_DIR"), "/../parsers/", $file, ".rs"));
        }
    };
}
