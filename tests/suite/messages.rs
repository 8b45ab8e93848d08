//! What errors say outside `report`.

use lexgen::lexer;
use lexgen_tests::steps::take_steps;

#[test]
fn messages_and_names() {
    lexgen::lexer! {
        #[lexer(kind = Kind)]
        enum Token {
            skip ' ',
            #[lexer(name = "string")]
            Str = '"' until('"'),
            Int = re("[0-9]+"),
        }
    }

    assert_eq!(format!("{} or {}", Kind::Str, Kind::Int), "string or Int");
    let message =
        |source| Token::lexer(source).find_map(Result::err).unwrap().message(source).to_string();
    assert_eq!(
        (message("1 @"), message("1 \"a")),
        ("unexpected `@`".into(), "unterminated string".into())
    );
    assert_eq!(
        lexgen::report("one\ntwo three", 8..13, "no such name").to_string(),
        "2:5: no such name\n2 | two three\n  |     ^^^^^"
    );
}

lexer! {
    #[derive(Debug)]
    enum Token {
        skip ' ',
        skip "/*" until("*/"),
        #[lexer(name = "string")]
        Str = '"' re(r#"([^"\\]|\\n)*"#) '"',
        Tag = "<?" followed_by("php"),
    }
}

#[test]
fn a_stream_says_what_a_report_would() {
    let first = |source: &str| {
        let errors = (0..source.len()).map(|cut| {
            let (head, tail) = source.as_bytes().split_at(cut);
            Token::reader(std::io::Read::chain(head, tail))
                .find_map(|item| item.0.err())
                .unwrap()
                .to_string()
        });
        errors
            .reduce(|first, other| if first == other { first } else { panic!("{first}, {other}") })
            .unwrap()
    };
    for source in [" \"abc", "\"a\\é\"", "🦀", "<?x"] {
        let error = Token::lexer(source).find_map(Result::err).unwrap();
        assert_eq!(first(source), format!("{} at bytes {:?}", error.message(source), error.span()));
    }
    assert_eq!(first("/* a"), "unterminated input from `/` on at bytes 0..1");
}

#[test]
#[cfg_attr(not(feature = "count-steps"), ignore = "counts steps")]
fn explaining_every_error_of_a_stream_takes_linear_time() {
    let steps = |count: usize| {
        take_steps();
        assert_eq!(Token::reader("/* ".repeat(count).as_bytes()).count(), 2 * count);
        take_steps()
    };
    assert!(steps(4000) <= 5 * steps(1000));
}
