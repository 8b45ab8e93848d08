//! The cursor, case by case. `random_programs.rs` holds it against a model.

use lexgen::{ErrorKind, lexer};
use lexgen_tests::steps::take_steps;

#[test]
fn a_parser_asks_about_kinds_and_gets_errors() {
    lexgen::lexer! {
        #[lexer(kind = Kind)]
        #[derive(Debug, PartialEq)]
        enum Token<'s> {
            skip re(r"\s+"),
            Let = "let",
            Name(&'s str) = re("[a-z]+"),
            Int(u8) = re("[0-9]+"),
            Str = '"' until('"'),
            Equals = '=',
            Plus = '+',
            Semicolon = ';',
        }
    }

    let source = "let x = 7\n  y";
    let mut cursor = Token::lexer(source).cursor();
    assert_eq!(
        (cursor.kind(), cursor.kind_at(0), cursor.kind_at(3), cursor.kind_at(5)),
        (Some(Kind::Let), Some(Kind::Let), Some(Kind::Int), None)
    );
    assert!(!cursor.eat(Kind::Semicolon) && cursor.eat(Kind::Let) && cursor.at(Kind::Name));
    assert_eq!((cursor.span(), cursor.slice(), cursor.previous_end()), (4..5, "x", 3));
    assert_eq!(cursor.next(), Some((Ok(Token::Name("x")), 4..5)));
    let mark = cursor.mark();
    assert_eq!(cursor.expect(Kind::Equals).unwrap(), 6..7);
    assert!(!cursor.follows_line_end());
    cursor.bump();
    assert!(cursor.follows_line_end());

    // What was asked for here, in the order of the enum. A failed `expect` does not move.
    assert!(!cursor.eat(Kind::Semicolon) && !cursor.at(Kind::Equals));
    let error = cursor.expect(Kind::Plus).unwrap_err();
    assert_eq!((error.span(), cursor.span()), (12..13, 12..13));
    assert_eq!(error.to_string(), "expected `=`, `+` or `;`, found Name");
    assert_eq!(
        error.report(source).to_string(),
        "2:3: expected `=`, `+` or `;`, found Name\n2 |   y\n  |   ^"
    );

    cursor.bump();
    cursor.bump();
    assert!(cursor.is_at_end() && cursor.span() == (13..13));
    assert_eq!(
        cursor.expect(Kind::Int).unwrap_err().to_string(),
        "expected Int, found the end of the input"
    );
    cursor.reset(&mark);
    assert_eq!((cursor.kind(), cursor.previous_end()), (Some(Kind::Equals), 5));
    assert_eq!(cursor.unexpected().to_string(), "unexpected `=`");

    // At an error item the lexer's own message is the better one.
    let mut cursor = Token::lexer("\"open").cursor();
    assert!(cursor.kind().is_none() && !cursor.is_at_end());
    assert!(
        cursor
            .expect(Kind::Name)
            .unwrap_err()
            .report("\"open")
            .to_string()
            .starts_with("1:1: unterminated Str")
    );

    // No payload is made until it is asked for.
    let mut cursor = Token::lexer("300").cursor();
    assert!(cursor.at(Kind::Int) && cursor.next().unwrap().0.is_err());
}

#[test]
fn a_parser_steers_actions_and_modes() {
    lexgen::lexer! {
        #[lexer(kind = Kind, state = Vec<String>)]
        #[derive(Clone, Debug, PartialEq)]
        enum Token {
            skip ' ',
            Typedef = "typedef",
            Semicolon = ';',
            Slash = '/',
            Name = re("[a-z]+") => |lex| if lex.state.iter().any(|known| known == lex.slice()) { Token::Type } else { Token::Name },
            Type,
            pub mode Operand { Regex = '/' until('/') }
        }
    }

    // The parser tells the lexer of types. However far matches are found ahead, an action waits for the cursor.
    let source = "a t; ".repeat(5_000) + "typedef t; " + &"a t; ".repeat(5_000);
    let (mut cursor, mut types) = (Token::lexer(&source, Vec::new()).cursor(), 0);
    while !cursor.is_at_end() {
        if cursor.eat(Kind::Typedef) {
            let name = cursor.slice().to_owned();
            cursor.state_mut().push(name);
        }
        types += usize::from(cursor.at(Kind::Type));
        cursor.bump();
    }
    assert_eq!(types, 5_000);

    // A slash where an operand belongs starts a regex. Lexing then goes on in the mode as it was.
    let source = "a / b; /x;y/ / c;".repeat(3_000);
    let (mut cursor, mut wants_operand, mut kinds) =
        (Token::lexer(&source, Vec::new()).cursor(), true, Vec::new());
    while let Some(kind) = cursor.kind() {
        if wants_operand && kind == Kind::Slash {
            cursor.relex(TokenMode::Operand).unwrap();
        }
        wants_operand = matches!(cursor.kind(), Some(Kind::Slash | Kind::Semicolon));
        kinds.extend(cursor.kind());
        cursor.bump();
    }
    use Kind::*;
    assert_eq!(kinds, [Name, Slash, Name, Semicolon, Regex, Slash, Name, Semicolon].repeat(3_000));
}

lexer! {
    #[lexer(kind = TypedKind, state = Vec<usize>)]
    #[derive(Clone, Debug, PartialEq)]
    enum Typed {
        Shift = ">>",
        pub mode Main, Type {
            skip ' ' => |lex| lex.state.push(lex.span().start),
            Name(usize) = 'a'..='z' => |lex| { lex.state.push(lex.span().start); lex.state.len() },
            Less = '<',
            Greater = '>',
        }
    }
}

#[test]
fn a_reset_takes_back_a_change_of_mode_and_lexes_that_text_again() {
    let mut cursor = Typed::lexer("<a >>b", Vec::new()).cursor();
    let before = cursor.mark();
    cursor.push(TypedMode::Type).unwrap();
    let within = cursor.mark();
    let mut from = |mark| {
        cursor.reset(mark);
        cursor.by_ref().map(|(item, _)| item.unwrap()).collect::<Vec<_>>()
    };
    use Typed::*;
    assert_eq!(from(&within), [Less, Name(1), Greater, Greater, Name(3)]);
    assert_eq!(from(&before), [Less, Name(4), Shift, Name(6)]);
    assert_eq!(from(&before), [Less, Name(4), Shift, Name(6)]);
    assert_eq!(from(&within), [Less, Name(7), Greater, Greater, Name(9)]);
    assert_eq!(cursor.into_state(), [1, 2, 5].repeat(3));
}

#[test]
fn only_actions_from_the_current_item_on_keep_the_mode_from_changing() {
    let mut cursor = Typed::lexer("a >> >>", Vec::new()).cursor();
    let error = cursor.relex(TypedMode::Type).unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::HadEffects, 0..1));
    cursor.bump();
    assert_eq!(cursor.pop().unwrap_err().kind(), &ErrorKind::ModeUnderflow);
    assert!(cursor.pop().unwrap_err().to_string().starts_with("`pop` has no mode to go back to"));
    cursor.relex(TypedMode::Type).unwrap();
    assert_eq!((cursor.span(), cursor.kind_at(2)), (2..3, Some(TypedKind::Shift)));
    assert_eq!(cursor.goto(TypedMode::Type).unwrap_err().kind(), &ErrorKind::HadEffects);
    assert_eq!(cursor.into_state(), [0, 1, 4]);
}

#[test]
fn a_mark_of_another_cursor_changes_nothing() {
    let [mut first, mut second] = [(); 2].map(|()| Typed::lexer("<>", Vec::new()).cursor());
    let (foreign, _own) = (first.mark(), second.mark());
    second.bump();
    second.reset(&foreign);
    assert_eq!(second.span(), 1..2);
}

#[test]
#[cfg_attr(not(feature = "count-steps"), ignore = "counts steps")]
fn coming_back_reads_no_byte_again() {
    lexer! { enum Token { Run = 'a'+, skip ' '+ } }
    let source = ["a", " ", "a"].map(|piece| piece.repeat(100_000)).concat();
    let mut cursor = Token::lexer(&source).cursor();
    let start = cursor.mark();
    assert_eq!(cursor.by_ref().count(), 2);
    take_steps();
    for _ in 0..100 {
        cursor.reset(&start);
        assert_eq!(cursor.by_ref().count(), 2);
    }
    assert!(take_steps() < 2000);
}

#[test]
fn kinds_are_named_in_the_order_of_the_enum_however_many_there_are() {
    macro_rules! many {
        ($($name:ident)*) => { lexer! {
            #[lexer(kind = Kind)]
            #[allow(dead_code)]
            enum Token { Last = 900, Last = 'l', Early = 1, $($name,)* Late = 'x', ALL = 'a' }
        } };
    }
    many!(
        A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 A10 A11 A12 A13 A14 A15 A16 A17 A18 A19 A20 A21
        B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 B10 B11 B12 B13 B14 B15 B16 B17 B18 B19 B20 B21
        C0 C1 C2 C3 C4 C5 C6 C7 C8 C9 C10 C11 C12 C13 C14 C15 C16 C17 C18 C19 C20 C21
        D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 D10 D11 D12 D13 D14 D15 D16 D17 D18 D19 D20 D21
        E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 E10 E11 E12 E13 E14 E15 E16 E17 E18 E19 E20 E21
        F0 F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 F13 F14 F15 F16 F17 F18 F19 F20 F21
    );
    let mut cursor = Token::lexer("ll").cursor();
    for kind in [Kind::ALL, Kind::Early, Kind::Late, Kind::F20, Kind::Late, Kind::Last] {
        assert_eq!(cursor.at(kind), kind == Kind::Last);
    }
    let expected = [Kind::Last, Kind::Early, Kind::F20, Kind::Late, Kind::ALL];
    assert_eq!(cursor.unexpected().expected(), expected);
    cursor.bump();
    assert_eq!(cursor.expect(Kind::F21).unwrap_err().expected(), [Kind::F21]);

    let mut cursor = Token::lexer("lxa").cursor();
    assert_eq!(cursor.skip_until(&[Kind::Early, Kind::Late]), 0..1);
    assert!(!cursor.at_any(&[Kind::A0]) && cursor.at_any(&[Kind::Late, Kind::F20]));
    assert!(cursor.attempt(|it| it.expect(Kind::F19)).is_err());
    assert_eq!(cursor.unexpected().expected(), [Kind::A0, Kind::F19, Kind::F20, Kind::Late]);
}

#[test]
fn the_error_is_one_pointer_wide_and_the_cursor_can_be_sent() {
    fn is_send(_: impl Send) {}
    is_send(Typed::lexer("", Vec::new()).cursor());
    assert_eq!(size_of::<Result<(), lexgen::Unexpected<TypedKind>>>(), size_of::<usize>());
    let error: Box<dyn std::error::Error + Send + Sync> =
        Typed::lexer("", Vec::new()).cursor().unexpected().into();
    assert_eq!(error.to_string(), "unexpected end of the input");
}

#[test]
#[cfg(target_pointer_width = "64")]
#[ignore = "needs 4 GiB of addresses; `.ci/run` runs it"]
fn offsets_go_past_four_gibibytes() {
    const GAP: usize = (4 << 30) - 50_000;
    lexer! { #[lexer(bytes)] enum Token { skip b' ', Word = re("[a-z]+"), Mark = re("[0-9,;]"), skip b'>' => |lex| lex.bump(GAP) } }
    let mut random = fastrand::Rng::with_seed(1);
    let mut source = vec![0; GAP + 200_000];
    source[0] = b'>';
    source[GAP + 1..].fill_with(|| b"abc  1,"[random.usize(..7)]);
    assert!(
        Token::lexer(&source)
            .cursor()
            .map(|it| it.1)
            .eq(Token::lexer(&source).spanned().map(|it| it.1))
    );
    assert!(Token::lexer(&source).cursor().last().unwrap().1.start > 4 << 30);
}
