//! Input that ends in a mode that a match has pushed.

use lexgen::{ErrorKind, lexer};

lexer! {
    #[lexer(kind = Kind)]
    #[derive(Clone, Debug, PartialEq)]
    enum Token {
        skip ' ',
        Name = re("[a-z]+"),
        skip "(*" -> push(Comment),
        skip "<!" -> push(Lenient),
        Quote = '"' -> push(Text),
        Arrow = '>' -> goto(Digits),
        mode Comment { skip "*)" -> pop, skip "(*" -> push(Comment), skip any }
        mode Lenient { skip any, skip eof }
        mode Text { Name = '{' -> push(Main), error("unclosed string") eof }
        mode Digits { Digit = '0'..='9' }
    }

    #[derive(Debug, PartialEq)]
    enum Ended { End = eof, skip '#' -> push(Comment), mode Comment { skip any } }
}

/// The message and the span of each error, which every way of lexing has to agree on.
fn errors(source: &str) -> Vec<String> {
    let items: Vec<_> = Token::lexer(source).spanned().collect();
    assert!(Token::lexer(source).cursor().eq(items.clone()));
    assert!(Token::tokenize(source).iter().eq(items.clone()));
    let streamed =
        Token::reader(source.as_bytes()).map(|it| (it.0.map_err(|it| it.to_string()), it.1));
    assert!(streamed.eq(items.iter().cloned().map(|it| (it.0.map_err(|it| it.to_string()), it.1))));
    let errors = items.into_iter().filter_map(|it| it.0.err());
    let errors = errors.inspect(|error| assert!(error.is_incomplete(source)));
    errors.map(|error| format!("{} {:?}", error.message(source), error.span())).collect()
}

#[test]
fn the_innermost_one_is_an_error() {
    assert_eq!(errors("keep (* lose all this"), ["unclosed `(*` 5..21"]);
    assert_eq!(errors("(* a (* b (* c *)"), ["unclosed `(*` 5..17"]);
    assert_eq!(errors("(* a *)"), [""; 0]);
}

#[test]
fn an_eof_rule_speaks_for_its_mode() {
    assert_eq!(errors("a <! b"), [""; 0]);
    assert_eq!(errors("\"{a"), ["unclosed string 0..3"]);
}

#[test]
fn goto_and_the_callers_push_open_nothing() {
    assert_eq!(errors(">1"), [""; 0]);
    let mut lexer = Token::lexer("1");
    lexer.push(TokenMode::Digits).unwrap();
    assert!(lexer.eq([Ok(Token::Digit)]));
}

#[test]
fn the_error_comes_before_a_token_for_the_end() {
    let items = Vec::from_iter(Ended::lexer("# a").map(|item| item.map_err(|it| it.into_kind())));
    assert!(matches!(items[..], [Err(ErrorKind::Unclosed { .. }), Ok(Ended::End)]));
}

#[test]
fn a_parser_that_has_seen_the_error_can_still_close_the_mode() {
    lexer! {
        #[lexer(kind = Kind)]
        #[derive(Clone, Debug, PartialEq)]
        enum Opened { Open = '(' -> push(Main) }
    }
    let mut lexer = Opened::lexer("(");
    assert!(lexer.next().unwrap().is_ok() && lexer.peek().unwrap().is_err());
    lexer.pop().unwrap();
    assert_eq!(lexer.next(), None);

    let mut cursor = Opened::lexer("(").cursor();
    assert!(cursor.eat(Kind::Open) && cursor.error().is_some());
    cursor.pop().unwrap();
    assert_eq!(cursor.expect_end(), Ok(()));
}
