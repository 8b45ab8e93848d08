//! `skip _`, errors with a value, `blame` and `depth`, in every way of lexing.

use lexgen::{ErrorKind, lexer};
use lexgen_core::toolkit::Lexer;
use lexgen_tests::subject;
use lexgen_tests::subject::interpret;

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    Escape,
    Tab(u8),
    Open,
}

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

mod searching {
    super::subject! {
        #[derive(Debug, PartialEq)]
        pub enum Token {
            skip _,
            Alarm = "ERROR" | "FATAL",
            Letter = 'x',
            Open = '[' -> push(Inner),
            mode Inner { Byte(u8) = re("[0-9]+"), Close = ']' -> pop }
        }
    }
}

subject! {
    #[lexer(error = Fault, kind = Kind)]
    #[derive(Clone, Debug, PartialEq)]
    enum Token {
        error(Fault::Tab(1 + 1), Str) '\t',
        Str = '"' until('"') => |lex| match lex.slice().find(r"\q") {
            Some(at) => {
                lex.blame(lex.span().start + at..lex.span().start + at + 2);
                Err(Fault::Escape)
            }
            None => {
                lex.blame(0..0);
                Ok(())
            }
        },
        Open(usize) = '{' -> push(Main) => |lex| lex.depth(),
        Close = '}' -> pop,
        Angle = '<' -> push(Angle),
        mode Angle {
            skip 'a',
            skip eof => |lex| {
                lex.blame(1..2);
                Err::<(), _>(Fault::Open)
            },
        }
    }
}

#[test]
fn unmatched_input_is_skipped_in_every_mode() {
    let expected = [
        ("Alarm", "ERROR"),
        ("Letter", "x"),
        ("Open", "["),
        ("Byte", "1"),
        ("error", "256"),
        ("Close", "]"),
    ];
    searching::SUBJECT.expect("an EERROR, éx [1 x 256] FATA", &expected);
    let long = "an EERROR, éx [1 x] FATA".repeat(300);
    searching::SUBJECT.warm_up();
    searching::SUBJECT.check(&long, &interpret(&searching::SUBJECT.twin(), &long));
}

#[test]
fn a_stream_holds_none_of_what_is_unmatched() {
    let input = "no alarm ".repeat(10_000) + "FATAL";
    let mut reader = searching::Token::reader(input.as_bytes()).with_limit(100);
    assert_eq!(reader.next_with(|item, span| (item.is_ok(), span)), Some((true, 90_000..90_005)));
}

#[test]
fn an_error_rule_gives_its_value_and_its_kind() {
    SUBJECT.expect("\t\"\"", &[("error", "\t"), ("Str", "\"\"")]);
    assert_eq!(
        Token::lexer("\t").next().unwrap().unwrap_err().kind(),
        &ErrorKind::Custom(Fault::Tab(2))
    );
    assert_eq!(Token::lexer("\t").cursor().kind(), Some(Kind::Str));
    let mut lexer = Token::lexer("\t");
    lexer.peek();
    assert_eq!(lexer.cursor().kind(), Some(Kind::Str));
}

#[test]
fn a_value_at_the_end_can_be_read_again() {
    lexer! {
        #[lexer(error = Fault, kind = Kind)]
        #[derive(Clone, Debug)]
        enum Quoted { Quote = '"' -> push(Text), mode Text { skip 'a', error(Fault::Open, Quote) eof } }
    }
    let error = Quoted::tokenize("\"aa").get(1).unwrap().0.unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::Custom(Fault::Open), 0..3));
    assert_eq!(Quoted::lexer("\"aa").cursor().kind_at(1), Some(Kind::Quote));
}

#[test]
fn blame_moves_the_error_and_not_the_item() {
    let source = r#""""ab\qc"<aa"#;
    SUBJECT
        .expect(source, &[("Str", "\"\""), ("error", r#""ab\qc""#), ("Angle", "<"), ("error", "")]);
    let errors: Vec<_> = Token::lexer(source).filter_map(Result::err).collect();
    assert_eq!([errors[0].underline(source), errors[1].underline(source)], [5..7, 1..2]);
    assert_eq!(
        errors[0].report(source).to_string(),
        format!("1:6: Escape\n1 | {source}\n  |      ^^")
    );
}

#[test]
fn any_span_can_be_blamed() {
    lexer! {
        #[lexer(state = (usize, usize))]
        enum Blaming {
            Word = re("[aé\n]+") => |lex| {
                lex.blame(lex.state.0..lex.state.1);
                Err::<(), _>("wrong")
            },
        }
    }
    let offsets = [0, 1, 2, 3, 4, 5, 99, usize::MAX];
    for span in offsets.iter().flat_map(|&start| offsets.map(|end| (start, end))) {
        let error = Blaming::lexer("aé\n", span).find_map(Result::err).unwrap();
        assert!(error.report("aé\n").to_string().contains("wrong"));
    }
}

#[test]
fn depth_counts_the_modes_around() {
    assert!(
        Token::lexer("{{}}")
            .eq([Token::Open(1), Token::Open(2), Token::Close, Token::Close].map(Ok))
    );
    let deep = "{".repeat(100);
    assert_eq!(Token::lexer(&deep).nth(99), Some(Ok(Token::Open(100))));
}

#[test]
fn misuse_names_the_fix() {
    for (rules, fix) in [
        ("A(bool) = 'a' => true", "write `|_| true`"),
        ("A(u8) = 'a' => 7", "write `|_| 7`"),
        ("A = 'a', error(Fault::Tab) 'b'", "put `#[lexer(error = Type)]`"),
        ("skip _, Other = _", "keep one"),
        ("A = 'a', more _", "write `any`"),
        ("A = 'a', skip _ => |_| ()", "write `any`"),
    ] {
        let error = Lexer::read_all(&format!("lexer! {{ enum T {{ {rules} }} }}")).unwrap_err();
        assert!(error.faults()[0].message.contains(fix), "{error}");
    }
}
