//! What is particular to streams. `Subject::check` cuts the inputs of all other tests too.

use std::io::{self, Read};

use lexgen::{Next, Stream, StreamError, lexer};
use lexgen_tests::strategies::seeded;
use proptest::prelude::*;

lexer! {
    #[derive(Debug, PartialEq)]
    enum Token<'s> {
        skip re(r"\s+"),
        Word(&'s str) = re(r"[a-zé🦀]+"),
        Str = '"' until('"'),
        Stop = ';',
        Size(usize) = '#' => |lex| lex.span().start,
        Rest = '!' => |lex| lex.bump(lex.remainder().len()),
    }
}

fn drain(stream: &mut Stream<Token<'static>>) -> Vec<String> {
    std::iter::from_fn(|| match stream.next() {
        Next::Item(Ok(token), span) => Some(format!("{token:?} {span:?}")),
        Next::Item(Err(error), _) => Some(error.to_string()),
        Next::NeedInput | Next::Finished => None,
    })
    .collect()
}

fn in_chunks(input: &[u8], size: usize, limit: usize) -> Vec<String> {
    let (mut stream, mut items) = (Token::stream().with_limit(limit), Vec::new());
    for chunk in input.chunks(size) {
        stream.push(chunk);
        items.extend(drain(&mut stream));
    }
    stream.finish();
    items.extend(drain(&mut stream));
    items
}

#[test]
fn an_item_comes_as_soon_as_it_is_certain() {
    let mut stream = Token::stream();
    stream.push("ab;#c");
    assert_eq!(drain(&mut stream), ["Word(\"ab\") 0..2", "Stop 2..3", "Size(3) 3..4"]);
    assert!(matches!(stream.next(), Next::NeedInput));
    stream.finish();
    assert_eq!(drain(&mut stream), ["Word(\"c\") 4..5"]);
    assert!(matches!(stream.next(), Next::Finished));
    stream.push("late");
    assert!(matches!(stream.next(), Next::Item(Err(StreamError::Refused { offset: 5, .. }), _)));
}

#[test]
fn invalid_utf8_is_reported_with_its_offset_and_lexing_goes_on() {
    let expected = [
        "Word(\"aé\") 0..3",
        "invalid UTF-8 at bytes 3..4",
        "Word(\"b\") 4..5",
        "invalid UTF-8 at bytes 5..7",
        "Stop 7..8",
        "invalid UTF-8 at bytes 8..11",
    ];
    for size in 1..12 {
        assert_eq!(in_chunks(b"a\xC3\xA9\xFFb\xE2\x82;\xF0\x9F\xA6", size, 100), expected);
    }
}

#[test]
fn the_limit_ends_the_stream() {
    let too_long =
        "the match at byte 2 runs past the stream's limit of 8 bytes; raise it with `with_limit`";
    for size in [1, 3, 100] {
        assert_eq!(
            in_chunks(b"; \"abcdef\" ;", size, 8),
            ["Stop 0..1", "Str 2..10", "Stop 11..12"]
        );
        assert_eq!(in_chunks(b"; \"abcdefg\" ;", size, 8), ["Stop 0..1", too_long]);
        assert_eq!(in_chunks(b"; !abcdefg", size, 8), ["Stop 0..1", "Rest 2..10"]);
        assert_eq!(in_chunks(b"; !abcdefgh", size, 8), ["Stop 0..1", too_long]);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn limits_and_bad_bytes_do_not_depend_on_the_chunks(
        pieces in prop::collection::vec(prop::sample::select(vec![&b"abc"[..], b"a", b"    ", b" ", b"\"", b";", b"#", b"\xC3\xA9", b"\xF0\x9F\xA6\x80", b"\xF0\x9F", b"\xA9"]), 0..150),
        size in 2..90_usize,
        limit in 4..120_usize,
    ) {
        let input = pieces.concat();
        prop_assert_eq!(in_chunks(&input, size, limit), in_chunks(&input, 1, limit));
    }
}

#[test]
fn positions_and_attempts_outlive_the_buffer() {
    let input = "é word\n".repeat(20_000) + " \"open";
    let mut reader = Token::reader(input.as_bytes());
    let error = std::iter::from_fn(|| reader.next_with(|item, _| item.err())).flatten().next();
    let Some(StreamError::Lex(error)) = error else { panic!("{error:?}") };
    assert_eq!(
        (reader.line_column().to_string(), reader.stream().slice()),
        ("20001:2".to_owned(), "\"")
    );
    assert!(reader.stream().attempt(&error).unwrap().rules().eq(["Str"]));
}

/// Gives each answer once, and then the end of the input.
struct Script(std::vec::IntoIter<io::Result<&'static str>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or(Ok(""))?.as_bytes().read(buffer)
    }
}

#[test]
fn read_errors_have_their_offset() {
    lexer! { #[derive(Debug)] enum Owned { skip ' ', Int(u32) = re("[0-9]+") } }
    let script = vec![
        Ok("1 2"),
        Err(io::ErrorKind::Interrupted.into()),
        Ok("3 4"),
        Err(io::ErrorKind::WouldBlock.into()),
        Ok("5 6"),
        Err(io::Error::other("disk on fire")),
        Ok("7"),
    ];
    let items = Owned::reader(Script(script.into_iter())).map(|(item, _)| {
        item.map_or_else(|error| error.to_string(), |Owned::Int(value)| value.to_string())
    });
    assert_eq!(
        items.collect::<Vec<_>>(),
        [
            "1",
            "23",
            "reading failed at byte 6: operation would block",
            "45",
            "reading failed at byte 9: disk on fire"
        ]
    );
}

#[test]
fn a_stateless_action_waits_only_if_it_reads_on() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            Len(usize) = 'a'+ => len,
            Counted = '0'..='9' -> push(Main) => |r#lex| { lex.emit(Token::Stop); lex.bump(usize::from(lex.slice().as_bytes()[0] - b'0')) },
            Stop = ';' -> pop,
        }
    }
    fn len(lex: &mut lexgen::Context<Token>) -> usize {
        lex.slice().len()
    }
    let mut stream = Token::stream().with_limit(8);
    stream.push("aa2x");
    assert!(matches!(stream.next(), Next::Item(Ok(Token::Len(2)), _)));
    assert!(matches!(stream.next(), Next::NeedInput));
    stream.push("y;;9abcdefghi");
    let mut next = || match stream.next() {
        Next::Item(item, span) => {
            item.map_or_else(|error| error.to_string(), |token| format!("{token:?} {span:?}"))
        }
        other => format!("{other:?}"),
    };
    assert_eq!(
        [next(), next(), next(), next()],
        [
            "Counted 2..5",
            "Stop 5..5",
            "Stop 5..6",
            "stray `;`: nothing is open for it to close at bytes 6..7"
        ]
    );
    assert!(next().starts_with("the match at byte 7 runs past the stream's limit"));
    assert_eq!(next(), "Finished");
}

#[test]
fn an_action_with_state_runs_once() {
    lexer! { #[lexer(state = usize)] enum Token { Rest = '!' => |lex| { *lex.state += 1; lex.bump(lex.remainder().len()) } } }
    let mut reader = Token::reader(Script(vec![Ok("!a"), Ok("b")].into_iter()), 0);
    assert!(reader.by_ref().map(|(_, span)| span.end).eq([3]));
    assert_eq!(reader.into_parts().0.into_state(), 1);
}

#[test]
fn an_action_with_a_state_of_no_size_runs_once() {
    thread_local!(static CALLS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
    struct Handle;
    fn count(rest: &str) -> usize {
        CALLS.set(CALLS.get() + 1);
        rest.len()
    }
    lexer! { #[lexer(state = Handle)] enum Handled { skip 'a' => |lex| _ = count(lex.remainder()) } }
    lexer! { #[lexer(state = ())] enum Unit { skip 'a' => |lex| _ = count(lex.remainder()) } }
    assert_eq!((Handled::reader(&b"aaa"[..], Handle).count(), CALLS.take()), (0, 3));
    assert_eq!((Unit::reader(&b"aaa"[..], ()).count(), CALLS.take()), (0, 3));
}

/// The items that are certain after `pieces`, on a connection that stays open.
macro_rules! so_far {
    ($stream:expr, $pieces:expr) => {{
        let (mut stream, mut items) = ($stream, Vec::new());
        for piece in $pieces {
            stream.push(piece);
            while let Next::Item(item, _) = stream.next() {
                items.push(item.map_err(|error| error.to_string()));
            }
        }
        items
    }};
}

#[test]
fn with_state_only_an_action_that_says_so_waits() {
    lexer! {
        #[lexer(state = usize)]
        #[derive(Clone, Debug, PartialEq)]
        enum Token {
            skip ' ',
            Count = '#' => count,
            Unmarked(usize) = 'u' => rest,
            Greedy = '!' => greedy,
            #[lexer(reads_on)] Marked(usize) = 'm' => rest,
        }
    }
    fn count(lex: &mut lexgen::Context<Token, usize>) {
        *lex.state += 1;
    }
    fn rest(lex: &mut lexgen::Context<Token, usize>) -> usize {
        lex.remainder().len()
    }
    fn greedy(lex: &mut lexgen::Context<Token, usize>) {
        lex.bump(1);
    }
    let source = "#u! m ";
    for cut in 0..source.len() {
        let items = so_far!(Token::stream(0), [&source[..cut], &source[cut..]]);
        let [Ok(Token::Count), Err(first), Err(second)] = &items[..] else { panic!("{items:?}") };
        assert!(first.ends_with("`#[lexer(reads_on)]` on its rule at bytes 1..2"), "{first}");
        assert!(second.ends_with("`#[lexer(reads_on)]` on its rule at bytes 2..3"), "{second}");
    }
    assert!(Token::reader(&b"m "[..], 0).map(|it| it.0.unwrap()).eq([Token::Marked(1)]));
    let whole = [Token::Count, Token::Unmarked(4), Token::Greedy, Token::Marked(1)];
    assert!(Token::lexer(source, 0).eq(whole.map(Ok)));
}

#[test]
fn a_bump_waits_only_for_its_bytes() {
    macro_rules! check {
        ($($option:ident = $ty:ty: $state:expr)?) => {{
            lexer! {
                #[lexer(bytes $(, $option = $ty)?)]
                #[derive(Debug, PartialEq)]
                enum Packet {
                    End = ';',
                    Blob(Vec<u8>) = '{' => |lex| {
                        lex.bump(1);
                        lex.bump(lex.slice().get(1).map_or(0, |digit| usize::from(digit - b'0')));
                        lex.slice().to_vec()
                    },
                }
            }
            let (source, blob) = (b"{5abcde;", || Ok(Packet::Blob(b"{5abcde".to_vec())));
            assert_eq!(so_far!(Packet::stream($($state)?), source[..6].chunks(1)), []);
            assert_eq!(so_far!(Packet::stream($($state)?), source[..7].chunks(1)), [blob()]);
            assert_eq!(so_far!(Packet::stream($($state)?), source.chunks(4)), [blob(), Ok(Packet::End)]);
        }};
    }
    check!();
    check!(state = u8: 0);
}

lexer! {
    #[lexer(state = u8)]
    #[derive(Clone, Debug, PartialEq)]
    enum Held {
        skip ' ',
        Word(String) = re("[a-zé]+") => held_word,
        Str(String) = '"' until('"') not_followed_by(';'),
        Quote = '"',
        Stop = ';',
    }
}

fn held_word(lex: &mut lexgen::Context<Held, u8>) -> String {
    lex.slice().to_owned()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_limit_that_changes_gives_the_right_items_or_too_long(
        pieces in prop::collection::vec(prop::sample::select(vec!["abcdefg", "é", " ", "\"", ";"]), 0..40),
        changes in prop::collection::vec((1..30_usize, 4..70_usize), 1..9),
    ) {
        let input = pieces.concat();
        let (mut stream, mut rest) = (Held::stream(0), input.as_bytes());
        let (mut expected, mut changes) = (Held::lexer(&input, 0).spanned(), changes.iter().cycle());
        loop {
            match stream.next() {
                Next::Item(Err(StreamError::TooLong { .. }), _) => break,
                Next::Item(item, span) => prop_assert_eq!(Some((Ok(item.unwrap()), span)), expected.next()),
                Next::Finished => break prop_assert_eq!(expected.next(), None),
                Next::NeedInput => {
                    let &(size, limit) = changes.next().unwrap();
                    let (chunk, later) = rest.split_at(size.min(rest.len()));
                    if chunk.is_empty() { stream.finish() } else { stream.push(chunk) }
                    (stream, rest) = (stream.with_limit(limit), later);
                }
            }
        }
    }
}

#[test]
fn a_byte_that_is_not_utf8_is_in_no_class_behind_a_match() {
    lexgen::lexer! {
        #[derive(Debug, PartialEq)]
        enum Behind {
            skip '\x1A' | ' ',
            Control = preceded_by(re(r"\p{Cc}")) 'a'+,
            Any = preceded_by(any) ('a' | 'b'),
            First = re(r"\Aa"),
            NoControl = not_preceded_by(re(r"\p{Cc}")) "cc",
            Other = 'a'+ | 'b',
        }
    }
    use Behind::*;
    let input = b"a\xFFaa\x1Aa a\xE2\x80b\xFFcc\xFFa";
    for cut in 0..input.len() {
        let reader = Behind::reader(std::io::Read::chain(&input[..cut], &input[cut..]));
        let tokens: Vec<_> = reader.filter_map(|(item, _)| item.ok()).collect();
        assert_eq!(tokens, [First, Other, Control, Any, Other, NoControl, Other]);
    }
}

#[test]
fn asking_for_its_position_does_not_hold_an_action_back() {
    lexgen::lexer! {
        #[lexer(state = u8)]
        enum Placed { At(usize) = 'a' => |lex| lex.line_column().column }
    }
    let mut stream = Placed::stream(0);
    stream.push("aa");
    assert!(matches!(stream.next(), lexgen::Next::Item(Ok(Placed::At(1)), _)));
}
