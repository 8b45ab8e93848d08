//! The mode stack and the end of the input.

use lexgen::ErrorKind;
use lexgen_tests::subject;

subject! {
    #[lexer(max_mode_depth = 4)]
    #[derive(Clone, Debug, PartialEq)]
    enum Token {
        skip ' ',
        Name = re("[a-z]+"),
        Quote = '"' -> push(Text),
        Close = '}' -> pop,
        skip "/*" -> push(Comment),

        mode Text {
            Chars = re(r#"[^"{]+"#),
            Open = '{' -> push(Main),
            Quote = '"' -> pop,
            error("unclosed string") eof,
        }
        mode Comment {
            skip "/*" -> push(Comment),
            skip "*/" -> pop,
            skip any,
            skip eof => |lex| lex.opened_at().map_or(Ok(()), |_| Err("unclosed comment")),
        }
    }
}

#[test]
fn interpolation_and_nested_comments() {
    let expected = [
        ("Quote", "\""),
        ("Chars", "a "),
        ("Open", "{"),
        ("Name", "b"),
        ("Quote", "\""),
        ("Quote", "\""),
        ("Close", "}"),
        ("Quote", "\""),
        ("Name", "c"),
    ];
    SUBJECT.expect(r#""a {b /* } /* " */ */ ""}" c"#, &expected);
}

#[test]
fn what_is_left_open_is_reported_where_it_opened_innermost_first() {
    let source = "a \"b{ /* /* */";
    let errors: Vec<_> = Token::lexer(source)
        .spanned()
        .filter_map(|(item, span)| Some((item.err()?.to_string(), span)))
        .collect();
    assert_eq!(
        errors,
        [
            ("unclosed comment at bytes 6..14".to_owned(), 14..14),
            ("unclosed string at bytes 2..14".to_owned(), 14..14)
        ]
    );
    assert!(Token::tokenize(source).iter().eq(Token::lexer(source).spanned()));
}

#[test]
fn the_stack_has_a_bottom_and_a_top() {
    let kinds = |source| {
        Token::lexer(source)
            .filter_map(Result::err)
            .map(|error| (error.span(), error.into_kind()))
            .collect::<Vec<_>>()
    };
    assert_eq!(kinds("a}b"), [(1..2, ErrorKind::ModeUnderflow)]);
    assert_eq!(kinds("/*/*/*/*/**/*/*/*/"), [(8..10, ErrorKind::ModeOverflow)]);
}

#[test]
fn a_lexer_restarts_after_any_token_from_its_modes() {
    let source = r#"a "b {c "d" } e" f"#;
    let mut lexer = Token::lexer(source).spanned();
    while lexer.next().is_some() {
        let mut fresh = Token::lexer(source).spanned();
        fresh.restart_at(lexer.span().end, lexer.modes()).unwrap();
        assert!(fresh.eq(lexer.clone()));
    }
    assert_eq!(
        lexer.restart_at(0, [TokenMode::Text; 6]).unwrap_err().kind(),
        &ErrorKind::ModeOverflow
    );
}

#[test]
fn peeking_leaves_the_modes_alone() {
    let mut lexer = Token::lexer("\"a");
    assert_eq!(lexer.peek(), Some(&Ok(Token::Quote)));
    assert_eq!(lexer.mode(), TokenMode::Main);
    lexer.next();
    assert!(lexer.modes().eq([TokenMode::Main, TokenMode::Text]));
    assert_eq!(lexer.by_ref().count(), 2);
    assert_eq!((lexer.next(), lexer.mode()), (None, TokenMode::Text));
}

#[test]
fn a_mode_that_is_open_twice_ends_once() {
    subject! { #[derive(Debug)] enum Token { Open = '{' -> push(Main), End = eof } }
    SUBJECT.expect("{{", &[("Open", "{"), ("Open", "{"), ("End", "")]);
    let errors: Vec<_> =
        self::Token::lexer("a /* /* b").filter_map(Result::err).map(|error| error.span()).collect();
    assert_eq!((errors.len(), &errors[0]), (1, &(2..9)));
}

#[test]
fn a_mode_that_an_action_enters_at_the_end_sees_the_end_too() {
    subject! {
        #[derive(Clone, Debug)]
        enum Token {
            skip '"' -> goto(Quoted),
            End = eof,
            mode Quoted { Text = re("[a-z]+"), Unclosed = eof => |lex| lex.goto(TokenMode::Main) }
        }
    }
    SUBJECT.expect("\"a", &[("Text", "a"), ("Unclosed", ""), ("End", "")]);
    SUBJECT.expect("", &[("End", "")]);
}

#[test]
fn modes_that_enter_each_other_at_the_end_each_end_once() {
    subject! {
        #[derive(Clone, Debug)]
        enum Token {
            skip '(' -> push(Second),
            First = eof -> push(Second),
            mode Second { skip eof -> goto(Third) }
            mode Third { Third = eof -> pop }
            pub mode Fourth { Fourth = eof -> goto(Main) }
        }
    }
    SUBJECT.expect("", &[("First", ""), ("Third", "")]);
    SUBJECT.expect("(", &[("Third", ""), ("First", "")]);

    let mut lexer = Token::lexer("");
    lexer.goto(TokenMode::Fourth).unwrap();
    let items = format!("{:?}", lexer.by_ref().collect::<Vec<_>>());
    // The modes stay as the input left them.
    assert_eq!((&*items, lexer.mode()), ("[Ok(Fourth), Ok(First), Ok(Third)]", TokenMode::Fourth));
}
