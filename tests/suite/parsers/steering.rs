//! Changes of mode that are taken back or come after an item, and jumps.

lexgen::lexer! {
    #[lexer(kind = Kind)]
    #[derive(Clone, Debug, PartialEq)]
    enum Token {
        skip ' ',
        skip "/*" -> push(Comment),
        Name = re("[a-z]+"),
        Int(usize) = re("[0-9]+") => |lex| lex.slice().parse(),
        Less = '<', Greater = '>', Shift = ">>", Colon = ':',
        mode Comment { skip "*/" -> pop, skip any }
        pub mode Markup { Text = re("[^<]+"), Less = '<' }
        pub mode Type { Greater = '>', Digit = '0'..='9' }
    }
}

#[test]
fn markup_generics_and_raw_data() -> Result<(), Box<dyn std::error::Error>> {
    // Text after a tag keeps its first space, which `Main` would skip.
    let mut cursor = Token::lexer("<p> a b<").cursor();
    assert!(
        cursor.eat(Kind::Less) && cursor.eat(Kind::Name) && cursor.kind_at(2) == Some(Kind::Name)
    );
    cursor.push_after(TokenMode::Markup)?;
    cursor.expect(Kind::Greater)?;
    assert_eq!((cursor.kind(), cursor.slice()), (Some(Kind::Text), " a b"));
    cursor.pop_after()?;
    cursor.bump();
    assert!(cursor.eat(Kind::Less) && cursor.pop_after().is_err());

    // Neither a change of mode that was looked over, nor an action without state, is an obstacle.
    let mut cursor = Token::lexer(">> /* c */ 12").cursor();
    assert_eq!(cursor.kind_at(1), Some(Kind::Int));
    cursor.relex(TokenMode::Type)?;
    assert_eq!(cursor.span(), 0..1);
    cursor.bump();
    assert!(cursor.eat(Kind::Greater) && cursor.at(Kind::Int));
    cursor.relex(TokenMode::Type)?;
    assert!(cursor.eat(Kind::Digit) && cursor.next() == Some((Ok(Token::Int(2)), 12..13)));

    // Raw data of a given length, and one `>` off `>>`.
    let mut cursor = Token::lexer("4:é/* >>x").cursor();
    let (Token::Int(length), _) = cursor.expect_token(Kind::Int)? else { panic!() };
    let start = cursor.span().end;
    assert!(
        cursor.restart_at(start + 1).is_err()
            && cursor.restart_at(0).is_err()
            && cursor.at(Kind::Colon)
    );
    cursor.restart_at(start + length)?;
    assert_eq!((cursor.kind(), cursor.previous_end()), (Some(Kind::Shift), 6));
    cursor.restart_at(cursor.span().start + 1)?;
    assert!(cursor.eat(Kind::Greater) && cursor.eat(Kind::Name) && cursor.is_at_end());
    Ok(())
}

lexgen::lexer! {
    #[lexer(kind = CountingKind, state = usize)]
    #[derive(Clone, Debug, PartialEq)]
    enum Counting {
        Open = "<<" => |lex| { *lex.state += 1; lex.push(CountingMode::Inner); lex.emit(Counting::Extra) },
        Less = '<',
        Extra,
        pub mode Inner { Close = '<' -> pop }
    }
}

#[test]
fn with_state_only_an_action_that_would_be_dropped_is_an_obstacle() {
    use CountingKind::*;
    let kinds = |cursor: &mut lexgen::Cursor<Counting, usize>| [0, 1, 2].map(|n| cursor.kind_at(n));
    let mut cursor = Counting::lexer("<<<<<", 0).cursor();
    assert_eq!(
        cursor.goto(CountingMode::Inner).unwrap_err().kind(),
        &lexgen::ErrorKind::HadEffects
    );
    assert_eq!(kinds(&mut cursor), [Some(Open), Some(Extra), Some(Close)]);

    // The emitted token stays, and the `pop` that was looked over is taken back.
    let mark = cursor.mark();
    cursor.push_after(CountingMode::Inner).unwrap();
    assert_eq!(
        cursor.by_ref().flat_map(|it| it.0).map(|it| it.kind()).collect::<Vec<_>>(),
        [Open, Extra, Close, Close, Less]
    );

    // Cutting the item takes back its action's change of mode, but not the action.
    cursor.reset(&mark);
    cursor.restart_at(1).unwrap();
    assert_eq!((cursor.kind(), cursor.span(), *cursor.state()), (Some(Open), 1..3, 2));
    assert_eq!(cursor.kind_at(3), Some(Less));
    cursor.reset(&mark);
    assert_eq!(cursor.kind_at(3), Some(Open));
    assert_eq!(cursor.restart_at(2).unwrap_err().kind(), &lexgen::ErrorKind::HadEffects);
    assert_eq!(cursor.restart_at(usize::MAX).unwrap_err().kind(), &lexgen::ErrorKind::BadOffset);
    assert_eq!(kinds(&mut cursor), [Some(Open), Some(Extra), Some(Close)]);
}

#[test]
fn what_a_peek_did_before_there_was_a_cursor_stands() {
    let mut lexer = Token::lexer("12>>");
    lexer.peek();
    let mut cursor = lexer.cursor();
    assert_eq!(cursor.relex(TokenMode::Type).unwrap_err().kind(), &lexgen::ErrorKind::HadEffects);
    cursor.push_after(TokenMode::Type).unwrap();
    assert!(cursor.eat(Kind::Int) && cursor.at(Kind::Greater));
}

#[test]
fn steering_after_an_item_counts_in_a_lexer_whose_rules_have_no_effects() {
    lexgen::lexer! {
        #[lexer(kind = Kind)]
        enum Token { A = 'a', Shift = ">>", Greater = '>', pub mode Other { X = 'a', Y = '>' } }
    }
    let mut cursor = Token::lexer("a").cursor();
    cursor.push_after(TokenMode::Other).unwrap();
    cursor.bump();
    assert!(cursor.pop().is_ok() && cursor.pop().is_err());

    // To lex the item again takes that change back, wherever the new item ends.
    for (source, mode, ahead) in [(">a", TokenMode::Main, 1), (">>a", TokenMode::Other, 2)] {
        let mut cursor = Token::lexer(source).cursor();
        cursor.push_after(TokenMode::Other).unwrap();
        cursor.relex(mode).unwrap();
        assert_eq!(cursor.kind_at(ahead), Some(Kind::A), "{source}");
    }
}
