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
