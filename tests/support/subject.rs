//! A compiled lexer behind function pointers, so that one check serves every lexer.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::ops::Range;

use lexgen_core::toolkit::{ItemKind, Lexer};

use crate::Seen;
use crate::ways::{Acted, Way, Whole, take_actions};

/// Defines `Token` with `lexer!`, and `SUBJECT` for it. `@state [value]` goes before a definition
/// that has a state.
#[macro_export]
macro_rules! subject {
    (@state [$($state:expr)?] $($definition:tt)*) => {
        $crate::lexgen::lexer! { $($definition)* }

        pub static SUBJECT: $crate::subject::Subject = {
            use ::std::option::Option::{None, Some};
            use $crate::subject::{FromBytes, seen};
            #[allow(unused_imports, reason = "each lexer needs one of the traits")]
            use $crate::ways::{self, IsClone as _, IsNotClone as _, Way};

            fn stream(chunks: &mut dyn Iterator<Item = &[u8]>) -> Vec<ways::Whole> {
                let (mut stream, mut items) = (Token::stream($($state)?), Vec::new());
                loop {
                    match stream.next() {
                        $crate::lexgen::Next::Item(item, span) => items.push(ways::streamed(item, span)),
                        $crate::lexgen::Next::Finished => return items,
                        $crate::lexgen::Next::NeedInput => match chunks.next() {
                            Some(chunk) => stream.push(chunk),
                            None => stream.finish(),
                        },
                    }
                }
            }

            $crate::subject::Subject {
                definition: stringify!($($definition)*),
                iterate: |input| Token::lexer(FromBytes::from_bytes(input) $(, $state)?).spanned().map(|(item, span)| seen(item.ok(), span)).collect(),
                tokenize: |input, threads| {
                    let tokens = Token::tokenize_parallel(FromBytes::from_bytes(input), threads $(, $state)?);
                    let by_index = ways::wholes((0..).map_while(|index| tokens.get(index)));
                    assert_eq!((tokens.len(), tokens.iter().len()), (by_index.len(), by_index.len()));
                    assert!(ways::wholes(tokens.iter()) == by_index);
                    by_index.into_iter().map($crate::subject::named).collect()
                },
                stream: |chunks| stream(chunks).into_iter().map($crate::subject::named).collect(),
                count: |input, threads| Token::tokenize_parallel(FromBytes::from_bytes(input), threads $(, $state)?).len(),
                make_lane_table: $crate::lexgen::__private::make_lane_table::<<Token as $crate::lexgen::Lexicon>::Scanner>,
                whole: |input, way| {
                    let mut lexer = Token::lexer(FromBytes::from_bytes(input) $(, $state)?);
                    Some(match way {
                        Way::Next => ways::wholes(lexer.spanned()),
                        Way::PeekThenNext => ways::peek_then_next(lexer),
                        Way::Clones => (&ways::Cloning(lexer)).items()?,
                        Way::Cursor(taken) => {
                            let mut items: Vec<_> = (0..taken).map_while(|_| ways::next(&mut lexer)).collect();
                            if taken > 0 {
                                lexer.peek();
                            }
                            items.extend(ways::wholes(lexer.cursor()));
                            items
                        }
                        Way::CursorGoingBack => ways::going_back(lexer.cursor(), $crate::lexgen::Cursor::mark),
                        Way::Tokenize => ways::wholes(Token::tokenize(lexer.source() $(, $state)?).into_iter()),
                        Way::TokenizeIn => {
                            let mut items: Vec<_> = (0..2).map_while(|_| ways::next(&mut lexer)).collect();
                            lexer.peek();
                            ways::with_used_storage(|storage| {
                                let tokens = lexer.tokenize_in(storage);
                                items.extend(ways::wholes(tokens.iter()));
                                tokens.into_storage()
                            });
                            items
                        }
                        Way::Threads(threads) => ways::wholes(lexer.tokenize_parallel(threads).iter()),
                        Way::Stream(sizes) => stream(&mut ways::chunks(input, sizes)),
                        Way::Reader(size) => {
                            let mut reader = Token::reader(ways::ShortReads(input, size) $(, $state)?);
                            ::std::iter::from_fn(|| reader.next_with(|item, span| ways::streamed(item, span))).collect()
                        }
                    })
                },
            }
        };
    };
    ($($definition:tt)*) => { $crate::subject! { @state [] $($definition)* } };
}

type Chunks<'a, 'b> = &'a mut dyn Iterator<Item = &'b [u8]>;

pub struct Subject {
    pub definition: &'static str,
    pub iterate: fn(&[u8]) -> Vec<Seen>,
    /// On this many threads.
    pub tokenize: fn(&[u8], usize) -> Vec<Seen>,
    pub stream: fn(Chunks<'_, '_>) -> Vec<Seen>,
    /// `tokenize` without reading the items.
    pub count: fn(&[u8], usize) -> usize,
    pub make_lane_table: fn() -> bool,
    /// Nothing only for the clones of a lexer that is not `Clone`.
    pub whole: fn(&[u8], Way<'_>) -> Option<Vec<Whole>>,
}

/// What lexing an input has to come to.
#[derive(Default)]
pub struct Expected {
    pub items: Vec<Whole>,
    /// The indexes of those that a cursor passes over.
    pub trivia: BTreeSet<usize>,
    pub actions: Vec<Acted>,
    /// A stream may try an action again, as it does one that has no state and reads on.
    pub allows_retries: bool,
}

impl Subject {
    /// Checks that every way of lexing gives `expected`, and that all give the same whole items.
    #[track_caller]
    pub fn check(&self, input: impl AsRef<[u8]>, expected: &[Seen]) {
        let input = input.as_ref();
        self.compare("next", input, &(self.iterate)(input), expected, |item| item.1.start);
        self.compare("tokenize", input, &(self.tokenize)(input, 1), expected, |item| item.1.start);
        take_actions();
        let items = (self.whole)(input, Way::Next).expect("every lexer iterates");
        self.check_whole(input, &Expected { items, actions: take_actions(), ..Default::default() });
    }

    #[track_caller]
    pub fn check_whole(&self, input: &[u8], expected: &Expected) {
        let pulling = [Way::Next, Way::PeekThenNext, Way::Clones, Way::Tokenize, Way::TokenizeIn];
        let cursors = [Way::Cursor(0), Way::Cursor(2), Way::CursorGoingBack];
        let streams = [&[1][..], &[7], &[100], &[5000, 0, 3, 9000], &[usize::MAX]].map(Way::Stream);
        let cuts: Vec<_> =
            (0..input.len()).filter(|_| input.len() < 24).map(|cut| [cut, 24]).collect();
        let ways = pulling
            .into_iter()
            .chain(cursors)
            .chain(streams)
            .chain([Way::Reader(61), Way::Reader(usize::MAX)]);
        for way in ways.chain(cuts.iter().map(|sizes| Way::Stream(sizes))) {
            self.check_way(way, input, expected);
        }
    }

    #[track_caller]
    pub fn check_way(&self, way: Way<'_>, input: &[u8], expected: &Expected) {
        take_actions();
        let Some(items) = (self.whole)(input, way) else { return };
        let (mut actions, mut expected_actions) = (take_actions(), expected.actions.clone());
        if expected.allows_retries && matches!(way, Way::Stream(_) | Way::Reader(_)) {
            actions.dedup();
            expected_actions.dedup();
        }
        let pulled = match way {
            Way::Cursor(taken) => taken,
            Way::CursorGoingBack => 0,
            _ => usize::MAX,
        };
        let is_seen = |(index, _): &(usize, _)| *index < pulled || !expected.trivia.contains(index);
        let seen: Vec<_> =
            expected.items.iter().cloned().enumerate().filter(is_seen).map(|it| it.1).collect();
        self.compare(&format!("{way:?}"), input, &items, &seen, |item| item.1.start);
        let what = format!("the order of actions in {way:?}");
        self.compare(&what, input, &actions, &expected_actions, |acted| acted.1.start);
    }

    /// Shows the first difference, with the input around its `offset`.
    #[track_caller]
    pub fn compare<T: Debug + PartialEq>(
        &self,
        what: &str,
        input: &[u8],
        found: &[T],
        expected: &[T],
        offset: fn(&T) -> usize,
    ) {
        let differs = |&at: &usize| found.get(at) != expected.get(at);
        if let Some(at) = (0..found.len().max(expected.len())).find(differs) {
            let start = expected.get(at).or(found.get(at)).map_or(0, offset).min(input.len());
            let near = String::from_utf8_lossy(
                &input[start.saturating_sub(40)..input.len().min(start + 40)],
            );
            let (found, expected) = (found.get(at), expected.get(at));
            panic!(
                "{what} gives {found:?}, not {expected:?}, near {near:?} with\n{}",
                self.definition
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

    /// Makes the lanes' table, so that small inputs go through the lanes too.
    pub fn warm_up(&self) {
        assert!((self.make_lane_table)(), "too many states for the lanes: {}", self.definition);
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
    named((token.map_or("error".to_owned(), |token| format!("{token:?}")), span))
}

pub fn named((text, span): Whole) -> Seen {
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
