//! The methods of `Lexer`, and positions.

use lexgen::{ErrorKind, Locator, lexer};
use lexgen_tests::strategies::{seeded, text};
use proptest::prelude::*;

lexer! {
    #[lexer(state = usize)]
    #[derive(Clone, Debug, PartialEq)]
    enum Token<'s> {
        skip re(r"\s+"),
        Word(&'s str) = re(r"[^\s;]+"),
        Stop = ';' => |lex| { *lex.state += 1; lex.emit(Token::Stop) },
    }
}

#[test]
fn peek_changes_nothing_and_runs_an_action_once() {
    let mut lexer = Token::lexer("a ; b", 0);
    lexer.next();
    for _ in 0..2 {
        assert_eq!(lexer.peek(), Some(&Ok(Token::Stop)));
        assert_eq!(
            (lexer.span(), lexer.slice(), lexer.remainder(), *lexer.state()),
            (0..1, "a", " ; b", 1)
        );
    }
    assert_eq!((lexer.peek_span(), lexer.locate(2).column), (Some(2..3), 3));
    assert_eq!(lexer.bump(1).unwrap_err().kind(), &ErrorKind::AlreadyPeeked);
    let rest = [(Ok(Token::Stop), 2..3), (Ok(Token::Stop), 3..3), (Ok(Token::Word("b")), 4..5)];
    assert!(lexer.clone().spanned().eq(rest.clone()));
    assert!(lexer.clone().tokenize().into_iter().eq(rest));
    assert_eq!(lexer.by_ref().count(), 3);
    assert_eq!(
        (lexer.peek().cloned(), lexer.next(), lexer.next(), *lexer.state()),
        (None, None, None, 1)
    );
}

#[test]
fn bump_and_restart_refuse_bad_offsets() {
    let mut lexer = Token::lexer("a é b", 0);
    lexer.next();
    for bytes in [2, 6, usize::MAX] {
        assert_eq!(lexer.bump(bytes).unwrap_err().kind(), &ErrorKind::BadOffset);
        assert_eq!(
            lexer.restart_at(bytes.saturating_add(1), []).unwrap_err().kind(),
            &ErrorKind::BadOffset
        );
    }
    lexer.bump(3).unwrap();
    assert_eq!((lexer.slice(), lexer.next()), ("a é", Some(Ok(Token::Word("b")))));
    lexer.restart_at(2, []).unwrap();
    assert_eq!(lexer.next(), Some(Ok(Token::Word("é"))));
}

#[test]
fn positions_count_characters_or_utf16_units() {
    let mut lexer = Token::lexer("a\r\n🦀 é b\nc", 0);
    let positions: Vec<_> = std::iter::from_fn(|| lexer.next().map(|_| lexer.line_column()))
        .map(|at| (at.line, at.column, at.utf16_column))
        .collect();
    assert_eq!(positions, [(1, 1, 1), (2, 1, 1), (2, 3, 4), (2, 5, 6), (3, 1, 1)]);
    assert_eq!(Locator::new("é\né".as_bytes()).locate(5).to_string(), "2:3");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_locator_moves_both_ways(source in text(600), offsets in prop::collection::vec(0..700_usize, 1..20)) {
        let mut locator = Locator::new(source.as_str());
        for offset in offsets {
            let before = &source[..(0..=offset).rfind(|&at| source.is_char_boundary(at)).unwrap()];
            let line = before.rsplit('\n').next().unwrap();
            let found = locator.locate(offset);
            prop_assert_eq!((found.line, found.column, found.utf16_column), (before.split('\n').count(), line.chars().count() + 1, line.encode_utf16().count() + 1));
        }
    }
}
