//! A compiled lexer behind function pointers, so that one check serves every lexer.

use std::fmt::Debug;
use std::ops::Range;

use lexgen_core::toolkit::{ItemKind, Lexer};

use crate::Seen;

/// Defines `Token` with `lexer!`, and `SUBJECT` for it.
#[macro_export]
macro_rules! subject {
    ($($definition:tt)*) => {
        $crate::lexgen::lexer! { $($definition)* }

        pub static SUBJECT: $crate::subject::Subject = {
            use $crate::subject::{FromBytes, seen};
            $crate::subject::Subject {
                definition: stringify!($($definition)*),
                iterate: |input| Token::lexer(FromBytes::from_bytes(input)).spanned().map(|(item, span)| seen(item.ok(), span)).collect(),
                tokenize: |input, threads| {
                    let tokens = Token::tokenize_parallel(FromBytes::from_bytes(input), threads);
                    let by_index: Vec<_> = (0..).map_while(|index| tokens.get(index)).map(|(item, span)| seen(item.ok(), span)).collect();
                    assert_eq!((tokens.len(), tokens.iter().len()), (by_index.len(), by_index.len()));
                    assert!(tokens.iter().map(|(_, span)| span).eq(by_index.iter().map(|item| item.1.clone())));
                    by_index
                },
                stream: |chunks| {
                    let (mut stream, mut items) = (Token::stream(), Vec::new());
                    loop {
                        match stream.next() {
                            $crate::lexgen::Next::Item(item, span) => items.push(seen(item.ok(), span)),
                            $crate::lexgen::Next::Finished => return items,
                            $crate::lexgen::Next::NeedInput => match chunks.next() {
                                ::std::option::Option::Some(chunk) => stream.push(chunk),
                                ::std::option::Option::None => stream.finish(),
                            },
                        }
                    }
                },
            }
        };
    };
}

type Chunks<'a, 'b> = &'a mut dyn Iterator<Item = &'b [u8]>;

pub struct Subject {
    pub definition: &'static str,
    pub iterate: fn(&[u8]) -> Vec<Seen>,
    /// On this many threads.
    pub tokenize: fn(&[u8], usize) -> Vec<Seen>,
    pub stream: fn(Chunks<'_, '_>) -> Vec<Seen>,
}

impl Subject {
    /// Checks that every way of lexing gives `expected`.
    #[track_caller]
    pub fn check(&self, input: impl AsRef<[u8]>, expected: &[Seen]) {
        let input = input.as_ref();
        let compare = |way: &str, found: Vec<Seen>| {
            if let Some(at) =
                (0..found.len().max(expected.len())).find(|&at| found.get(at) != expected.get(at))
            {
                let start = expected.get(at).or(found.get(at)).map_or(0, |item| item.1.start);
                let near = String::from_utf8_lossy(
                    &input[start.saturating_sub(40)..input.len().min(start + 40)],
                );
                panic!(
                    "{way} gives {:?}, not {:?}, near {near:?} with\n{}",
                    found.get(at),
                    expected.get(at),
                    self.definition
                );
            }
        };
        compare("next", (self.iterate)(input));
        compare("tokenize", (self.tokenize)(input, 1));
        for size in [1, 7, 100, input.len().max(1)] {
            compare(
                &format!("a stream in chunks of {size}"),
                (self.stream)(&mut input.chunks(size)),
            );
        }
        for cut in (0..input.len()).filter(|_| input.len() < 24) {
            compare(
                &format!("a stream cut at {cut}"),
                (self.stream)(&mut [&input[..cut], &input[cut..]].into_iter()),
            );
        }
    }

    /// Checks the names and the text of the items, in every way of lexing.
    #[track_caller]
    pub fn expect(&self, input: &str, expected: &[(&str, &str)]) {
        let items = (self.iterate)(input.as_bytes());
        assert_eq!(
            items
                .iter()
                .map(|(name, span)| (name.as_str(), &input[span.clone()]))
                .collect::<Vec<_>>(),
            expected
        );
        self.check(input, &items);
    }

    /// The same rules, read without the compiler.
    pub fn twin(&self) -> Lexer {
        read(self.definition)
    }

    /// Lexes enough for `tokenize` to make its lane table, which it then uses on small inputs too.
    pub fn warm_up(&self) {
        let bytes = self.twin().sizes().table_states * 400 + 1000;
        (self.tokenize)(&vec![b' '; bytes], 1);
    }
}

pub fn read(definition: &str) -> Lexer {
    Lexer::read_all(&format!("lexer! {{ {definition} }}")).unwrap().remove(0)
}

/// What the plain DFA finds, with no tables, scans, hashes or lanes.
pub fn interpret(lexer: &Lexer, input: impl AsRef<[u8]>) -> Vec<Seen> {
    lexer
        .items(input.as_ref())
        .filter(|item| item.kind != ItemKind::Skip)
        .map(|item| (item.name.to_owned(), item.span))
        .collect()
}

pub fn seen(token: Option<impl Debug>, span: Range<usize>) -> Seen {
    let text = token.map_or("error".to_owned(), |token| format!("{token:?}"));
    (text.split('(').next().unwrap().to_owned(), span)
}

pub trait FromBytes<'a> {
    fn from_bytes(bytes: &'a [u8]) -> Self;
}

impl<'a> FromBytes<'a> for &'a str {
    fn from_bytes(bytes: &'a [u8]) -> Self {
        std::str::from_utf8(bytes).unwrap()
    }
}

impl<'a> FromBytes<'a> for &'a [u8] {
    fn from_bytes(bytes: &'a [u8]) -> Self {
        bytes
    }
}
