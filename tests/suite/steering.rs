//! `push`, `pop`, `goto` and `morph` on a lexer.

use lexgen::ErrorKind;

lexgen::lexer! {
    #[lexer(state = u32, max_mode_depth = 1)]
    #[derive(Clone, Debug, PartialEq)]
    enum Token {
        skip ' ',
        skip '#' => |lex| *lex.state += 1,
        Shift = ">>",
        Less = '<',
        Number(u8) = ('0'..='9')+,
        Twice = '2' '!' => |lex| lex.emit(Token::Twice),
        Open = '[' -> push(Type),
        mode Type { skip ' ', Greater = '>', error("open type") eof },
    }
}

#[test]
fn a_peeked_item_without_effects_is_lexed_again() {
    for peeked in [">>", " >>", "999>", "?>", ""] {
        let source = format!("<{peeked}");
        let (mut peeking, mut plain) = (Token::lexer(&source, 0), Token::lexer(&source, 0));
        assert_eq!(peeking.next(), plain.next());
        peeking.peek();
        assert_eq!((peeking.push(TokenMode::Type), plain.push(TokenMode::Type)), (Ok(()), Ok(())));
        assert_eq!((peeking.span(), peeking.mode()), (0..1, TokenMode::Type));
        assert!(peeking.spanned().eq(plain.spanned()), "{source}");
    }
}

#[test]
fn a_mode_counts_as_entered_by_the_last_item() {
    let mut lexer = Token::lexer(" <>", 0);
    lexer.next();
    lexer.goto(TokenMode::Type).unwrap();
    assert_eq!(lexer.next(), Some(Ok(Token::Greater)));
    assert_eq!(lexer.next().unwrap().unwrap_err().span(), 1..3);
}

#[test]
fn a_refused_change_changes_nothing() {
    for (source, peeked) in [("#>>", Token::Shift), ("[", Token::Open), ("2!", Token::Twice)] {
        let mut lexer = Token::lexer(source, 0);
        lexer.peek();
        assert_eq!(lexer.goto(TokenMode::Type).unwrap_err().kind(), &ErrorKind::AlreadyPeeked);
        assert_eq!((lexer.mode(), lexer.next()), (TokenMode::Main, Some(Ok(peeked))));
    }
    let mut lexer = Token::lexer(">>", 0);
    assert_eq!(lexer.pop().unwrap_err().kind(), &ErrorKind::ModeUnderflow);
    lexer.push(TokenMode::Type).unwrap();
    assert_eq!(lexer.push(TokenMode::Main).unwrap_err().kind(), &ErrorKind::ModeOverflow);
    assert!(lexer.modes().eq([TokenMode::Main, TokenMode::Type]));
    assert_eq!((lexer.next(), lexer.pop()), (Some(Ok(Token::Greater)), Ok(())));
    assert!(lexer.next().unwrap().is_err());
}

#[test]
fn an_emitted_token_outlasts_a_change_of_mode() {
    let mut lexer = Token::lexer("2!>", 0);
    lexer.next();
    lexer.peek();
    lexer.push(TokenMode::Type).unwrap();
    assert_eq!(lexer.mode(), TokenMode::Type);
    assert!(lexer.take(2).eq([Ok(Token::Twice), Ok(Token::Greater)]));
}

#[test]
fn morph_keeps_the_place_and_the_state() {
    lexgen::lexer! {
        #[lexer(state = u32)]
        #[derive(Debug, PartialEq)]
        enum Raw<'s> { Line(&'s str) = until('\n') }
    }
    let mut lexer = Token::lexer("#<>> x\n>>", 0);
    lexer.next();
    lexer.peek();
    let mut raw = lexer.morph::<Raw<'_>>();
    assert_eq!((raw.span(), *raw.state()), (1..2, 1));
    assert_eq!(raw.next(), Some(Ok(Raw::Line(">> x\n"))));
    let mut lexer = raw.morph::<Token>();
    assert_eq!((lexer.next(), lexer.line_column().line), (Some(Ok(Token::Shift)), 2));
}

#[test]
#[cfg_attr(not(feature = "count-steps"), ignore = "counts steps")]
fn morphing_there_and_back_keeps_time_linear() {
    lexgen::lexer! {
        enum Odd { Comment = "/*" until("*/"), Far = '/' followed_by(any* '!'), Other = any }
        enum Even { Long = ('/' | '*' | ' ')+ '!', Other = any }
    }
    let steps = |repeats: usize| {
        let source = "/* ".repeat(repeats);
        let mut odd = Odd::lexer(&source);
        lexgen_tests::steps::take_steps();
        while let Some(item) = odd.next() {
            let mut even = odd.morph::<Even>();
            assert!(matches!((item, even.next()), (Ok(Odd::Other), Some(Ok(Even::Other)))));
            odd = even.morph();
        }
        lexgen_tests::steps::take_steps()
    };
    assert!(steps(8000) < 10 * steps(1000));
}

#[test]
fn relex_gives_what_the_cursor_gives() {
    lexgen::lexer! {
        #[derive(Clone, Debug, PartialEq)]
        enum Code {
            skip ' ',
            Slash = '/',
            Name = 'a'+,
            Twice = '!' => |lex| lex.emit(Code::Name),
            End = eof,
            pub mode Operand { Regex = '/' until('/'), skip '!', more 'a', error("never") eof },
        }
    }
    let random = &mut fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let source: String = (0..random.usize(..9))
            .filter_map(|_| random.choice(['/', '/', 'a', '!', ' ', '?']))
            .collect();
        let (mut lexer, mut cursor) = (Code::lexer(&source), Code::lexer(&source).cursor());
        while let Some(mut item) = lexer.next() {
            if !lexer.span().is_empty() && random.bool() {
                item = lexer.relex(CodeMode::Operand).unwrap();
                cursor.relex(CodeMode::Operand).unwrap();
            }
            assert_eq!(Some((item, lexer.span())), cursor.next(), "{source:?}");
            assert_eq!(lexer.mode(), CodeMode::Main);
        }
        assert!(cursor.is_at_end(), "{source:?}");
    }
}

#[test]
fn relex_takes_back_a_peek_but_no_action() {
    let mut lexer = Token::lexer("#>><2!<#<", 0);
    assert_eq!(lexer.next(), Some(Ok(Token::Shift)));
    lexer.peek();
    assert_eq!((lexer.relex(TokenMode::Type), lexer.span()), (Some(Ok(Token::Greater)), 1..2));
    assert_eq!(lexer.nth(2), Some(Ok(Token::Twice)));
    let refusal = |lexer: &mut lexgen::Lexer<Token, u32>| {
        lexer.relex(TokenMode::Type).unwrap().unwrap_err().into_kind()
    };
    assert_eq!(
        [refusal(&mut lexer.clone()), refusal(&mut lexer)],
        [ErrorKind::HadEffects, ErrorKind::HadEffects]
    );
    assert_eq!(lexer.nth(1), Some(Ok(Token::Less)));
    lexer.peek();
    assert_eq!(refusal(&mut lexer), ErrorKind::AlreadyPeeked);
    assert_eq!((lexer.next(), *lexer.state()), (Some(Ok(Token::Less)), 2));
}
