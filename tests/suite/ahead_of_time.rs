//! Generated Rust that users commit.

use lexgen_core::generate;

/// Never generated again: it stands for the code that users have stored. That needs Rust 1.89.
#[rustversion::since(1.89)]
mod format_1 {
    include!("../frozen/format_1.rs");
}

#[rustversion::since(1.89)]
mod today {
    include!("../frozen/format_1_rules.rs");
}

#[rustversion::since(1.89)]
#[test]
fn code_of_format_1_lexes_as_todays_does() {
    let line = "if SeLeCt ſelect a_keyword_of_many_letters aβ !#% / ---> --- 'é' 1. 1.. 300 $ff $fff /* c */ \"é\"\n= head\n";
    let text = line.repeat(1000) + &"/* ".repeat(100) + "\"open";
    let expected = format!("{:?}", today::Token::lexer(&text, 0).spanned().collect::<Vec<_>>());
    assert!(expected.starts_with("[(Ok(If), 0..2), (Ok(Select), 3..9), (Ok(Select), 10..17), (Ok(Long), 18..43), (Ok(Name(\"aβ\")), 44..47)"));
    assert_eq!(
        format!("{:?}", format_1::Token::lexer(&text, 0).spanned().collect::<Vec<_>>()),
        expected
    );
    assert_eq!(format!("{:?}", format_1::Token::tokenize_parallel(&text, 2, 0)), expected);
    assert_eq!(
        format!("{:?}", Vec::from_iter(format_1::Token::lexer(&text, 0).cursor())),
        expected
    );
    let mut reader = format_1::Token::reader(text.as_bytes(), 0);
    assert!(
        std::iter::from_fn(|| reader.next_with(|_, span| span)).eq(today::Token::tokenize(
            &text, 0
        )
        .iter()
        .map(|item| item.1))
    );
    assert_eq!(
        format!("{:?}", format_1::Bytes::tokenize(b"ab\0\xFF")),
        format!("{:?}", today::Bytes::tokenize(b"ab\0\xFF"))
    );
}

/// Never generated again either.
mod format_2 {
    include!("../frozen/format_2.rs");
}

mod format_2_today {
    include!("../frozen/format_2_rules.rs");
}

/// The items of one lexer in each way of lexing, as text.
macro_rules! in_every_way {
    ($token:ty, $source:expr $(, $state:expr)?) => {{
        let mut lexer = <$token>::lexer($source $(, $state)?);
        let pulled: Vec<_> = std::iter::from_fn(|| {
            let item = (format!("{:?}", lexer.peek()), lexer.next()?);
            Some((item, lexer.span(), lexer.line_column()))
        })
        .collect();
        let bytes: &[u8] = $source.as_ref();
        let mut reader = <$token>::reader(bytes $(, $state)?);
        let read: Vec<_> =
            std::iter::from_fn(|| reader.next_with(|item, span| format!("{item:?} {span:?}")))
                .collect();
        let stored = <$token>::tokenize($source $(, $state)?);
        let in_threads = <$token>::tokenize_parallel($source, 2 $(, $state)?);
        let on_cursor = Vec::from_iter(<$token>::lexer($source $(, $state)?).cursor());
        assert_eq!(format!("{on_cursor:?}"), format!("{stored:?}"));
        assert_eq!([read.len(), stored.len(), in_threads.len()], [pulled.len(); 3]);
        [format!("{pulled:?}"), read.concat(), format!("{stored:?}"), format!("{in_threads:?}")]
    }};
}

#[test]
fn code_of_format_2_lexes_as_todays_does() {
    use format_2_today as today;

    let line = "if else SeLeCt ſelect a_keyword_of_many_letters f  (aβ !#% / ---> --- 'é' --all \
                --n=7 [ab1] [] 1^ ^ 1. 1.. 300 $ff $fff 1+2 ? ~ /* c */ \"é\" // d\n\r= head\n,... \0\n";
    let text = line.repeat(1000) + &"/* ".repeat(100) + "\"open";
    let kinds: Vec<_> = format_2::Token::lexer(line, 0)
        .map(|item| item.map_or("error".to_owned(), |token| format!("{:?}", token.kind())))
        .collect();
    assert_eq!(
        kinds.join(" "),
        "If Else Select Select Long Call Open Name Odd Slash Arrow error error error Char Flag Flag \
         Pair Pair Int Suffix error Float Int Odd error Int error Sum Counted Quote Chars Quote \
         Heading If Odd error"
    );

    assert!(in_every_way!(format_2::Token, &text, 0) == in_every_way!(today::Token, &text, 0));
    assert!(in_every_way!(format_2::Mark, &text) == in_every_way!(today::Mark, &text));
    assert!(in_every_way!(format_2::Plain<u8>, &text) == in_every_way!(today::Plain<u8>, &text));
    let bytes = [text.as_bytes(), b"\xFF\xFE"].concat();
    assert!(in_every_way!(format_2::Bytes, &bytes) == in_every_way!(today::Bytes, &bytes));
    let owned = [format_2::Owned::Word("a"), format_2::Owned::Other("É".to_owned())];
    assert!(format_2::Owned::lexer("aÉ").eq(owned.map(Ok)));
}

#[test]
fn a_cursor_on_code_of_format_2_names_the_kinds_that_were_asked_for() {
    use format_2::Kind;
    let mut cursor = format_2::Token::lexer("if else", 0).cursor();
    assert!(!cursor.at(Kind::Name) && cursor.eat(Kind::If) && !cursor.eat(Kind::Int));
    assert_eq!(cursor.expect(Kind::If).unwrap_err().expected(), [Kind::If, Kind::Int]);
}

#[test]
fn all_but_the_calls_and_their_imports_stays() {
    let rest = |source: &str| {
        let rust = generate(&format!("{source}\nfn after() {{}} // kept\n")).unwrap();
        assert!(rust.ends_with("};\nfn after() {} // kept\n"), "{rust}");
        rust.lines()
            .skip(1)
            .take_while(|line| !line.contains("enum T"))
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_eq!(rest("use lexgen::lexer;\n\nlexer! { enum T { A = 'a' } }"), "#[rustfmt::skip]");
    assert_eq!(
        rest("use lexgen::{lexer, Lexer};\nlexer!(enum T { A = 'a' });"),
        "use lexgen::{Lexer};\n#[rustfmt::skip]"
    );
    assert_eq!(
        rest("use lexgen::{Lexer, lexer};\nlexer! { enum T { A = 'a' } }"),
        "use lexgen::{Lexer};\n#[rustfmt::skip]"
    );
}

#[test]
fn the_library_and_the_attributes_of_the_call_carry_over() {
    let rust = generate(
        "#[cfg(unix)] renamed::lexer! { enum T { A = 'a' -> push(M), mode M { B = 'b' } } }",
    )
    .unwrap();
    assert_eq!(rust.matches("#[cfg(unix)]\n").count(), 3);
    assert!(
        rust.contains("use ::renamed::__private")
            && !rust.contains("::lexgen::")
            && !rust.contains("unsafe")
    );
}

#[test]
fn faults_have_their_line_and_column() {
    let error =
        generate("\u{FEFF}// é\r\nlexer! { enum T { É = nmae, B = 'b' => |_| 1 + } }").unwrap_err();
    assert!(error.to_string().starts_with("2:23: unknown name `nmae`"), "{error}");
    assert_eq!(error.faults()[0].span, Some(33..37));
    assert!(
        generate("lexer! { enum T { B = 'b' => |_| 1 + } }")
            .unwrap_err()
            .to_string()
            .contains("not valid Rust")
    );
}

#[test]
fn only_the_import_of_the_macro_goes() {
    let before_call = |items: &str| {
        let rust = generate(&format!("{items} lexgen::lexer! {{ enum T {{ A = 'a' }} }}")).unwrap();
        rust.lines().nth(1).unwrap().trim_end_matches("#[rustfmt::skip]").trim().to_owned()
    };
    assert_eq!(before_call("#[cfg(test)] use lexgen::lexer; fn keep() {}"), "fn keep() {}");
    for kept in ["pub(crate) use lexgen::lexer; fn keep() {}", "use my_parser::lexer;"] {
        assert_eq!(before_call(kept), kept);
    }
}

#[test]
fn the_macro_goes_from_any_use_tree() {
    for (imports, name, rest, library) in [
        ("use {lexgen::lexer, std::fmt};", "lexer", "use {std::fmt};", "lexgen"),
        ("use {std::fmt, ::renamed::{lexer,},};", "lexer", "use {std::fmt,};", "renamed"),
        ("use {{lexgen::{lexer}}};", "lexer", "", "lexgen"),
        ("use lexgen::{Lexer, {lexer}, Error};", "lexer", "use lexgen::{Lexer, Error};", "lexgen"),
        (
            "use {parser::lexer, lexgen::lexer as tokens};",
            "tokens",
            "use {parser::lexer};",
            "lexgen",
        ),
        ("use lexgen::{self as lg, lexer};", "lg::lexer", "use lexgen::{self as lg};", "lexgen"),
        ("use lexgen as lg; use lg::lexer;", "lexer", "use lexgen as lg;", "lexgen"),
        ("use lexgen::*;", "lexer", "use lexgen::*;", "lexgen"),
    ] {
        let rust = generate(&format!("{imports} {name}! {{ enum T {{ A = 'a' }} }}")).unwrap();
        assert_eq!(rust.lines().nth(1).unwrap().trim_end_matches("#[rustfmt::skip]").trim(), rest);
        assert!(rust.contains(&format!("use ::{library}::__private")), "{imports}");
    }
}

#[test]
fn a_call_inside_an_action_is_replaced_and_checked() {
    let source = |pattern: &str| {
        let inner = format!("use renamed::lexer as inner; inner! {{ enum U {{ B = {pattern} }} }}");
        format!("use renamed::lexer;\nlexer! {{ enum T {{ A = 'a' => |_| {{\n{inner} }} }} }}")
    };
    let rust = generate(&source("'b'")).unwrap();
    assert!(
        rust.contains("enum U {") && !rust.contains("inner") && !rust.contains("::lexgen::"),
        "{rust}"
    );
    let error = generate(&source("nmae")).unwrap_err().to_string();
    assert!(error.starts_with("3:52: unknown name"), "{error}");
}

#[test]
fn a_shebang_stays_first_and_an_attribute_is_none() {
    let first_line = |start: &str| {
        let rust = generate(&format!("{start}\nlexer! {{ enum T {{ A = 'a' }} }}")).unwrap();
        rust.lines().next().unwrap().to_owned()
    };
    assert_eq!(first_line("#!/usr/bin/env -S run \"é"), "#!/usr/bin/env -S run \"é");
    for attribute in ["#![no_std]", "#! /* odd */\n[no_std]"] {
        assert!(first_line(attribute).starts_with("// @generated"));
    }
}

/// Never generated again either.
mod additions {
    include!("../frozen/format_2_additions.rs");
}

mod additions_today {
    include!("../frozen/format_2_additions_rules.rs");
}

#[test]
fn code_with_the_additions_to_format_2_lexes_as_todays_does() {
    use additions::Token::*;

    let line = "@(7) @[é] ab a!\"b?c\"\n";
    let tokens =
        [Int(7), Place(6, 2), Bytes(b"ab".into()), Bytes(vec![0]), Late, Column(16), Str("c\"")];
    assert!(additions::Token::lexer(line).eq(tokens.map(Ok)));
    let text = line.repeat(500) + &"x".repeat(1000) + "(8";
    assert!(in_every_way!(additions::Token, &text) == in_every_way!(additions_today::Token, &text));
}

/// Never generated again either.
mod trivia {
    include!("../frozen/format_2_trivia.rs");
}

mod trivia_today {
    include!("../frozen/format_2_trivia_rules.rs");
}

#[test]
fn code_with_trivia_and_error_kinds_parses_as_todays_does() {
    macro_rules! seen {
        ($module:ident, $source:expr) => {{
            let (mut cursor, mut seen) = ($module::Token::lexer($source).cursor(), String::new());
            while !cursor.is_at_end() {
                let is_incomplete = cursor.error().map(|error| error.is_incomplete($source));
                seen += &format!(
                    "{:?} {:?} {is_incomplete:?}; ",
                    Vec::from_iter(cursor.trivia()),
                    cursor.kind()
                );
                cursor.bump();
            }
            seen
        }};
    }
    assert_eq!(
        seen!(trivia, "rem(a)\"b"),
        "[(Comment, 0..3), (Comment, 3..6)] Some(Str) Some(true); "
    );
    let text = "a rem (b) \"c\" \"d\n".repeat(2000) + "(e";
    assert!(seen!(trivia, &text) == seen!(trivia_today, &text));
}

/// Never generated again either.
mod ends {
    include!("../frozen/format_2_ends.rs");
}

mod ends_today {
    include!("../frozen/format_2_ends_rules.rs");
}

#[test]
fn code_with_a_byte_order_mark_and_modes_at_the_end_lexes_as_todays_does() {
    let source = "\u{feff}# A1,2 Z3,400 } /* \"a";
    macro_rules! seen {
        ($module:ident) => {
            $module::Token::lexer(source).map(|item| match item {
                Ok(token) => format!("{token:?}"),
                Err(error) => format!("{error}, {}", error.is_incomplete(source)),
            })
        };
    }
    let expected = [
        "Heading",
        "Pair(1, 2)",
        "invalid Pair: number too large to fit in target type at bytes 10..16, false",
        "stray `}`: nothing is open for it to close at bytes 17..18, false",
        "unclosed comment at bytes 19..21, true",
        "Text",
        "Unclosed",
        "End",
    ];
    assert_eq!(seen!(ends).collect::<Vec<_>>(), expected);
    assert!(seen!(ends).eq(seen!(ends_today)));
}

#[test]
fn code_of_format_2_works_with_what_a_parser_needs() {
    use format_2::{Kind, Token, TokenMode};
    let source = "if else 300 \"é";
    let mut cursor = Token::lexer(source, 0).cursor();
    assert!(cursor.at_any(&[Kind::Else, Kind::If]) && cursor.trivia().next().is_none());
    assert!(
        cursor.attempt(|it| it.expect_token(Kind::If).and_then(|_| it.expect(Kind::Int))).is_err()
    );
    assert!(cursor.eat_text("if") && cursor.slice_at(1) == "300" && cursor.expect_end().is_err());
    assert_eq!(
        cursor.take_unexpected().to_string(),
        "expected Int or the end of the input, found `else`"
    );
    assert!(cursor.skip_until(&[Kind::Int]) == (3..7) && cursor.error().is_some());
    cursor.push_after(TokenMode::Main).unwrap();
    cursor.restart_at(9).unwrap();
    assert!(cursor.eat(Kind::Int) && cursor.eat(Kind::Quote) && cursor.eat(Kind::Chars));
    assert!(cursor.error().unwrap().is_incomplete(source));
}

#[rustversion::since(1.89)]
#[test]
fn code_of_format_1_works_with_all_that_needs_no_kinds() {
    let source = "if 300 \"é";
    let mut cursor = format_1::Token::lexer(source, 0).cursor();
    assert!(cursor.attempt(|it| it.nth(9).ok_or(())).is_err() && cursor.slice() == "if");
    cursor.restart_at(4).unwrap();
    cursor.goto_after(format_1::TokenMode::Main).unwrap();
    assert_eq!((cursor.slice(), cursor.error(), cursor.span_at(1)), ("00", None, 7..8));
    assert!(cursor.find_map(|it| it.0.err()).unwrap().is_incomplete(source));
}
