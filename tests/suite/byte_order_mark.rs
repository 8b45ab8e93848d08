//! `skip_bom`, and the error without it.

use lexgen::{Locator, Next, lexer};
use lexgen_tests::subject;

subject! {
    #[lexer(skip_bom, kind = Kind)]
    #[derive(Clone, Debug, PartialEq)]
    enum Token {
        skip re(r"\s+"),
        Heading = line_start '#',
        First = re(r"\A!"),
        Name = re("[a-z]+"),
        Column(usize) = '@' => |lex| lex.line_column().column,
    }
}

#[test]
fn the_input_starts_after_the_mark() {
    SUBJECT.expect("\u{feff}# a #", &[("Heading", "#"), ("Name", "a"), ("error", "#")]);
    SUBJECT.expect("\u{feff}!!", &[("First", "!"), ("error", "!")]);
    SUBJECT.expect("\u{feff}", &[]);

    let source = "\u{feff}# a ?\n?";
    let mut lexer = Token::lexer(source);
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Heading)), 3..4));
    assert_eq!(lexer.line_column().to_string(), "1:1");
    let reports: Vec<_> =
        lexer.by_ref().filter_map(Result::err).map(|it| it.report(source).to_string()).collect();
    assert_eq!(
        reports,
        ["1:5: unexpected `?`\n1 | # a ?\n  |     ^", "2:1: unexpected `?`\n2 | ?\n  | ^"]
    );
    assert_eq!([0, 3, 5].map(|offset| lexer.locate(offset).utf16_column), [1, 1, 3]);
    lexer.restart_at(0, []).unwrap();
    assert_eq!(lexer.next(), Some(Ok(Token::Heading)));

    let mut cursor = Token::lexer(source).cursor();
    assert_eq!((cursor.previous_end(), cursor.line_column().column), (3, 1));
    let error = cursor.expect(Kind::Name).unwrap_err();
    assert_eq!(error.report(source).to_string(), "1:1: expected Name, found `#`\n1 | # a ?\n  | ^");
    assert_eq!(Locator::new(source).skip_bom().locate(5).column, 3);
}

#[test]
fn only_the_first_character_can_be_the_mark() {
    let mark = "\u{feff}";
    SUBJECT.expect("\u{feff}\u{feff}#", &[("error", mark), ("error", "#")]);
    // A stream that has dropped input may have one at the start of its buffer.
    for len in 1..12 {
        let name = "a".repeat(len);
        let source = format!("{name}{mark}#{mark}{mark}!");
        let errors = [mark, "#", mark, mark, "!"].map(|text| ("error", text));
        SUBJECT.expect(&source, &[&[("Name", &*name)], &errors[..]].concat());
    }
}

#[test]
fn columns_leave_it_out_in_any_chunks_of_text_or_bytes() {
    lexer! {
        #[lexer(skip_bom, bytes)]
        #[derive(Debug, PartialEq)]
        enum Bytes { Column(usize) = '@' => |lex| lex.line_column().column }
    }
    let source = format!("\u{feff}{}", "@".repeat(20));
    macro_rules! check {
        ($token:ident, $source:expr) => {
            let expected: Vec<_> = (1..=20).map($token::Column).collect();
            assert_eq!($token::lexer($source).flatten().collect::<Vec<_>>(), expected);
            for size in 1..6 {
                let (mut stream, mut found) = ($token::stream(), Vec::new());
                let mut chunks = source.as_bytes().chunks(size);
                loop {
                    match stream.next() {
                        Next::Item(item, _) => {
                            found.push(item.unwrap());
                            assert_eq!(stream.line_column().column, found.len());
                        }
                        Next::NeedInput => match chunks.next() {
                            Some(chunk) => stream.push(chunk),
                            None => stream.finish(),
                        },
                        Next::Finished => break,
                    }
                }
                assert_eq!(found, expected, "chunks of {size}");
            }
        };
    }
    check!(Token, &source);
    check!(Bytes, source.as_bytes());

    // A part of a mark is input like any other.
    let mut stream = Bytes::stream();
    stream.push(b"\xEF\xBB");
    assert!(matches!(stream.next(), Next::NeedInput));
    stream.finish();
    assert!(matches!(stream.next(), Next::Item(Err(_), span) if span == (0..1)));
}

#[test]
fn after_the_start_the_error_names_the_mark() {
    lexer! {
        #[derive(Debug)]
        enum Strict { Name = re("[a-z]+") }
    }
    let source = "a\u{feff}a";
    let error = Strict::lexer(source).nth(1).unwrap().unwrap_err();
    assert_eq!(error.message(source).to_string(), "unexpected byte order mark");
    let error = Strict::reader(source.as_bytes()).nth(1).unwrap().0.unwrap_err();
    assert_eq!(error.to_string(), "unexpected byte order mark at bytes 1..4");
}
