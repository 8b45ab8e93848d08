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

#[test]
fn any_rule_or_action_may_give_trivia() {
    lexgen::lexer! {
        #[lexer(kind = Kind, bytes)]
        #[derive(Clone, Debug, PartialEq)]
        enum Token<'s> {
            skip b' ',
            Name = re("[a-z]+") => |lex| if lex.slice() == b"rem" { Token::Comment(b"") } else { Token::Name },
            more "(" -> push(Inside),
            #[lexer(trivia)] Unknown = _+,
            mode Inside { #[lexer(trivia)] Comment(&'s [u8]) = ")" -> pop, more any }
        }
    }
    let mut lexer = Token::lexer(b" rem (a) ?? b rem");
    assert_eq!(lexer.peek(), Some(&Ok(Token::Comment(b""))));
    let mut cursor = lexer.cursor();
    assert!(cursor.trivia().eq([
        (Kind::Comment, 1..4),
        (Kind::Comment, 5..8),
        (Kind::Unknown, 9..11)
    ]));
    assert!(
        cursor.eat(Kind::Name)
            && cursor.is_at_end()
            && cursor.trivia().eq([(Kind::Comment, 14..17)])
    );
}

#[test]
fn an_error_has_the_kind_that_its_rule_names_and_is_never_trivia() {
    lexgen::lexer! {
        #[lexer(kind = Kind)]
        #[derive(Debug, PartialEq)]
        enum Token {
            more '(' -> push(Inside),
            mode Inside { error("unclosed", Comment) eof, #[lexer(trivia)] Comment = ')' -> pop, more any }
        }
    }
    assert!(
        Token::tokenize("()(a")
            .kinds()
            .eq([(Some(Kind::Comment), 0..2), (Some(Kind::Comment), 2..4)])
    );
    let cursor = Token::lexer("()(a").cursor();
    assert_eq!((cursor.kind(), cursor.trivia().count()), (Some(Kind::Comment), 1));
    let error = cursor.unexpected();
    assert_eq!(
        (error.found(), error.to_string()),
        (Some(Kind::Comment), "unclosed at bytes 2..4".into())
    );
}

/// Long and irregular enough for the lanes.
#[test]
fn the_cursor_and_its_trivia_give_what_the_lexer_does() {
    let (random, pieces) =
        (&mut fastrand::Rng::with_seed(1), [" ", "  \n", "#é\n", "ab", "=", "\"c\"", "\"\n"]);
    let source: String = (0..30_000).map(|_| pieces[random.usize(..pieces.len())]).collect();
    let (mut cursor, mut found) = (Token::lexer(&source).cursor(), Vec::new());
    loop {
        found.extend(cursor.trivia().map(|(kind, span)| (Some(kind), span)));
        if cursor.is_at_end() {
            break;
        }
        found.push((cursor.kind(), cursor.span()));
        cursor.bump();
    }
    assert!(Token::tokenize(&source).kinds().eq(found));
}

#[test]
fn one_space_has_the_kind_that_its_look_ahead_gives_it() {
    lexgen::lexer! {
        #[lexer(kind = Kind)]
        enum Token {
            #[lexer(trivia)] Trailing = ' '+ followed_by('\n'),
            #[lexer(trivia)] Space = ' '+,
            Other = any,
        }
    }
    for (source, kind) in [(" ", Kind::Space), (" a", Kind::Space), (" \n", Kind::Trailing)] {
        assert!(Token::lexer(source).cursor().trivia().eq([(kind, 0..1)]), "{source:?}");
    }
}
