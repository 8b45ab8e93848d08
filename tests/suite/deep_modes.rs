//! Stacks of modes that reach the heap.

use fastrand::Rng;
use lexgen::{ErrorKind, lexer};

lexer! {
    #[lexer(kind = Kind)]
    #[derive(Clone, Debug, PartialEq)]
    enum Token {
        mode Main, Square {
            Round = '(' -> push(Main),
            Square = '[' -> push(Square),
            Close(usize) = ')' -> pop => |lex| lex.opened_at().unwrap(),
            skip '!' => |lex| if lex.opened_at().is_some() { lex.pop(); lex.give_back(1) },
        }
    }
}

#[test]
fn the_limit_is_ten_thousand() {
    let source = "(".repeat(10_001) + &")".repeat(10_000);
    let errors = Token::lexer(&source).filter_map(Result::err);
    assert!(
        errors
            .map(|it| (it.span(), it.into_kind()))
            .eq([(10_000..10_001, ErrorKind::ModeOverflow)])
    );
}

#[test]
fn an_action_can_empty_any_stack() {
    let source = "([".repeat(2_000) + "!";
    assert!(Token::lexer(&source).all(|item| item.is_ok()));
}

#[test]
fn clones_peeks_and_marks_see_what_a_plain_stack_has() {
    for seed in 0..20 {
        let mut random = Rng::with_seed(seed);
        let (mut source, mut stack, mut stacks, mut tokens) =
            (String::new(), vec![], vec![], vec![]);
        for _ in 0..40 {
            let closes = random.u8(..5) < 2;
            for _ in 0..random.usize(..70) {
                let (char, token) = match closes.then(|| stack.pop()).flatten() {
                    Some((_, opened_at)) => (')', Token::Close(opened_at)),
                    None if random.bool() => ('(', Token::Round),
                    None => ('[', Token::Square),
                };
                let mode = if char == '(' { TokenMode::Main } else { TokenMode::Square };
                stack.extend((char != ')').then_some((mode, source.len())));
                source.push(char);
                tokens.push(token);
                stacks.push(stack.clone());
            }
        }
        let modes_after =
            |at: usize| [TokenMode::Main].into_iter().chain(stacks[at].iter().map(|it| it.0));
        let (mut lexers, mut cursor) =
            (vec![(0, Token::lexer(&source))], Token::lexer(&source).cursor());
        let mut marks = vec![cursor.mark()];
        for _ in 0..30 {
            let index = random.usize(..lexers.len());
            let (mut at, mut lexer) = lexers[index].clone();
            cursor.reset(&marks[index]);
            if random.bool() {
                cursor.restart_at(cursor.span().start).unwrap();
            }
            for token in tokens[at..].iter().take(random.usize(..400)) {
                assert_eq!(lexer.next().unwrap().as_ref(), Ok(token));
                assert_eq!(cursor.next().unwrap().0.as_ref(), Ok(token));
                lexer.peek();
                assert!(lexer.modes().eq(modes_after(at)));
                at += 1;
            }
            if at < tokens.len() {
                lexers.push((at, lexer));
                marks.push(cursor.mark());
            }
        }
    }
}
