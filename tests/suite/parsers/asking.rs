//! What a parser asks of a cursor, and the errors that it gets.

lexgen::lexer! {
    #[lexer(kind = Kind)]
    #[derive(Debug, PartialEq)]
    enum Token<'s> {
        skip re(r"\s+"),
        Name(&'s str) = re("[a-z]+"),
        Int(u8) = re("[0-9]+"),
        Str = '"' until('"'),
        Equals = '=', Plus = '+', Open = '(', Close = ')', Semicolon = ';',
    }
}

#[test]
fn texts_labels_payloads_and_the_end() {
    let mut cursor = Token::lexer("async x = 7 300").cursor();
    assert_eq!(
        (cursor.span_at(2), cursor.slice_at(1), cursor.span_at(9), cursor.slice_at(9)),
        (8..9, "x", 15..15, "")
    );
    assert!(!cursor.eat_text("await") && cursor.at_text("async") && cursor.eat_text("async"));
    assert_eq!(cursor.expect_token(Kind::Name).unwrap(), (Token::Name("x"), 6..7));

    // Kinds in the enum's order, then texts and labels as asked, then the end.
    assert!(!cursor.at_any(&[Kind::Semicolon, Kind::Plus]) && !cursor.at_text("in"));
    let error = cursor.expect_end().unwrap_err();
    assert_eq!(error.to_string(), "expected `+`, `;`, `in` or the end of the input, found `=`");
    assert_eq!(error.expected(), [Kind::Plus, Kind::Semicolon]);
    assert_eq!(cursor.take_unexpected(), error);
    assert!(!cursor.at(Kind::Close));
    assert_eq!(
        cursor.expected("an expression").to_string(),
        "expected `)` or an expression, found `=`"
    );

    // A payload that cannot be made is an error, and the cursor stays.
    cursor.bump();
    assert!(cursor.error().is_none());
    assert_eq!(cursor.expect_token(Kind::Int).unwrap().0, Token::Int(7));
    let error = cursor.expect_token(Kind::Int).unwrap_err();
    assert_eq!((error.lexer_error(), cursor.span()), (cursor.error().as_ref(), 12..15));
    assert!(error.lexer_error().is_some());
    cursor.bump();
    assert!(cursor.expect_end().is_ok());

    // Recovery passes over error items too.
    let mut cursor = Token::lexer("a ? b ; c").cursor();
    assert_eq!(
        (cursor.skip_until(&[Kind::Semicolon]), cursor.skip_until(&[Kind::Semicolon])),
        (0..5, 6..6)
    );
    assert_eq!(cursor.unexpected().to_string(), "unexpected `;`");
    assert!(cursor.skip_until(&[Kind::Open]) == (6..9) && cursor.is_at_end());

    // A prompt asks for another line only if the input ended too soon.
    for (source, is_incomplete) in
        [("( a\n", true), ("( a \"b\n", true), ("( a ;\n", false), ("( a ?", false)]
    {
        let mut cursor = Token::lexer(source).cursor();
        assert!(cursor.eat(Kind::Open) && cursor.eat(Kind::Name));
        let error = cursor.expect(Kind::Close).unwrap_err();
        assert_eq!(error.is_incomplete(source), is_incomplete, "{source:?}");
        assert!(error.report(source).to_string().contains(&error.message(source).to_string()));
    }
}

#[test]
fn nothing_is_listed_twice_and_texts_stay_on_one_line() {
    lexgen::lexer! {
        #[lexer(kind = Kind, bytes)]
        enum Token { In = "in", #[lexer(name = "string")] Single = '\'', #[lexer(name = "string")] Double = '"' }
    }
    let mut cursor = Token::lexer(b"in").cursor();
    assert!(cursor.at_text(b"in") && cursor.at_any(&Kind::ALL) && !cursor.at_text(b"\n\xFF"));
    assert!(!cursor.at_text(String::from("é")) && cursor.expect_end().is_err());
    cursor.expected("string");
    let error = cursor.expected("the end of the input");
    assert_eq!(error.labels(), ["`\\n\\xff`", "`é`", "the end of the input"]);
    let message = "expected `in`, string, `\\n\\xff`, `é` or the end of the input, found `in`";
    assert_eq!(error.to_string(), message);
}

#[test]
fn a_payload_that_fails_is_no_catch_all_to_expect_token() {
    lexgen::lexer! {
        #[lexer(kind = Kind)]
        #[derive(Debug, PartialEq)]
        enum Token { Int(u8) = re("[0-9]+"), Unknown = _ }
    }
    let mut cursor = Token::lexer("?300").cursor();
    assert_eq!(cursor.unexpected().to_string(), "unexpected Unknown");
    assert_eq!(cursor.expect_token(Kind::Unknown), Ok((Token::Unknown, 0..1)));
    assert!(cursor.expect_token(Kind::Int).unwrap_err().lexer_error().is_some());
    assert_eq!((cursor.error(), cursor.next()), (None, Some((Ok(Token::Unknown), 1..4))));
}

#[test]
fn the_input_is_incomplete_only_where_more_of_it_could_help() {
    lexgen::lexer! {
        #[lexer(kind = Kind)]
        #[expect(dead_code)]
        enum Token {
            skip re("[ \n]"),
            error("reserved") "goto",
            Name = re("[a-z]+"),
            Int(u8) = re("[0-9]+"),
            Assign = ":=",
            Str = '"' re("[^\"\n]*") '"',
            error("unclosed string", Str) '"' re("[^\"\n]*"),
            error("tab") '\t' ' '*,
            skip "/*" until("*/"),
            error("unclosed comment") "/*",
            Long = '`' re(r"([^`\\]|\\(?s:.))*") '`',
            error("unclosed string") '`' re(r"([^`\\]|\\(?s:.))*"),
            skip '(' -> push(Comment),
            more '<',
            mode Comment { skip ')' -> pop, skip any, error("unclosed comment") eof }
        }
    }
    let is_incomplete =
        |source: &str| Token::lexer(source).find_map(Result::err).unwrap().is_incomplete(source);
    for source in ["a :", "\"a b", "( a\n", "<", "/* a\n", "`a", "`a\\"] {
        assert!(is_incomplete(source), "{source:?}");
    }
    for source in ["goto", "300", "a :\n", "\"a b\n", "\t", "?"] {
        assert!(!is_incomplete(source), "{source:?}");
    }
}
