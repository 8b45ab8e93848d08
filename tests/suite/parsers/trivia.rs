//! Trivia, and error items that have a kind.

lexgen::lexer! {
    let inside = re(r#"[^"\r\n]*"#);
    #[lexer(kind = Kind)]
    #[derive(Debug, PartialEq)]
    enum Token {
        #[lexer(trivia)] Space = re(r"\s+"),
        #[lexer(trivia)] Comment = '#' re(r"[^\r\n]*"),
        Name = re("[a-z]+"),
        Equals = '=',
        Str = '"' inside '"',
        error("unclosed string", Str) '"' inside,
    }
}

#[test]
fn one_lexer_serves_a_compiler_and_an_editor() {
    let source = " a # b\n= \"c\n# d";
    assert_eq!((Token::lexer(source).count(), Token::tokenize(source).len()), (10, 10));
    assert_eq!(
        (Token::tokenize(source).kind(7), Token::lexer(source).cursor().count()),
        (Some(Kind::Str), 3)
    );

    // A compiler sees no trivia.
    let mut cursor = Token::lexer(source).cursor();
    assert_eq!(
        (cursor.kind(), cursor.kind_at(1), cursor.kind_at(3)),
        (Some(Kind::Name), Some(Kind::Equals), None)
    );
    cursor.bump();
    assert!(cursor.previous_end() == 2 && cursor.follows_line_end());
    assert!(cursor.trivia().eq([(Kind::Space, 2..3), (Kind::Comment, 3..6), (Kind::Space, 6..7)]));

    // The unclosed string is a string, with an error.
    cursor.bump();
    assert!(cursor.at(Kind::Str));
    assert_eq!(cursor.error().unwrap().to_string(), "unclosed string at bytes 9..11");
    assert!(cursor.expect_token(Kind::Str).is_err() && cursor.next().unwrap().0.is_err());

    // An editor loses nothing.
    let (mut cursor, mut text) = (Token::lexer(source).cursor(), String::new());
    loop {
        text.extend(cursor.trivia().map(|(_, span)| &source[span]));
        if cursor.is_at_end() {
            break;
        }
        text += cursor.slice();
        cursor.bump();
    }
    assert_eq!(text, source);
}
