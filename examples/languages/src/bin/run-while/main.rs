//! Parses a While program with LALRPOP and runs it.

mod ast;
mod machine;
#[path = "../../../../while/token.rs"]
mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(unused_parens, clippy::all)]
    grammar,
    "/bin/run-while/grammar.rs"
);

use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use lalrpop_util::ParseError;
use machine::{Machine, Result};
use token::Token;

fn main() -> ExitCode {
    let source = match &lexgen_languages::arguments()[..] {
        [path] => std::fs::read_to_string(path)
            .map_err(|cause| format!("cannot read {}: {cause}", path.display()).into()),
        _ => Err("usage: run-while FILE".into()),
    };
    let result = source.and_then(|source| run(&source, &mut io::stdin().lock(), &mut io::stdout()));
    ExitCode::from(u8::from(result.inspect_err(|cause| eprintln!("error: {cause}")).is_err()))
}

fn run(source: &str, input: &mut dyn BufRead, output: &mut dyn Write) -> Result<()> {
    let program = parse(source)?;
    Machine { variables: Default::default(), input, output }.run(&program).map(drop)
}

fn parse(source: &str) -> std::result::Result<ast::Statement<'_>, String> {
    let tokens = Token::lexer(source)
        .spanned()
        .map(|(item, span)| item.map(|token| (span.start, token, span.end)));
    grammar::ProgramParser::new().parse(tokens).map_err(|error| {
        let (span, expected) = match error {
            ParseError::User { error } => return error.report(source).to_string(),
            ParseError::UnrecognizedToken { token, expected } => (token.0..token.2, expected),
            ParseError::UnrecognizedEof { location, expected } => (location..location, expected),
            ParseError::ExtraToken { token } => (token.0..token.2, vec!["the end".to_owned()]),
            ParseError::InvalidToken { location } => {
                (location..location, vec!["a token".to_owned()])
            }
        };
        let message = format!("expected {}", expected.join(" or "));
        lexgen::Locator::new(source).skip_bom().report(span, message).to_string()
    })
}

/// The answers are well known.
#[test]
fn the_bundled_programs() {
    let output = |source: &str, input: &str| {
        let mut output = Vec::new();
        run(source, &mut input.as_bytes(), &mut output)
            .map_or_else(|cause| cause.to_string(), |()| String::from_utf8(output).unwrap())
    };
    assert_eq!(
        output(include_str!("../../../../while/programs/fibonacci.while"), ""),
        "0\n1\n1\n2\n3\n5\n8\n13\n21\n34\n"
    );
    assert_eq!(
        output(include_str!("../../../../while/programs/collatz.while"), "27\n"),
        "111 steps"
    );
    assert_eq!(
        output(include_str!("../../../../while/programs/primes.while"), ""),
        "2 3 5 7 11 13 17 19 23 29 31 37 41 43 47 "
    );
    assert_eq!(output(include_str!("../../../../while/programs/nested_loops.while"), ""), "11");
    assert_eq!(output("x ? 1", ""), "1:3: unexpected `?`\n1 | x ? 1\n  |   ^");
    assert_eq!(output("skip;\nread ;", ""), "2:6: expected name\n2 | read ;\n  |      ^");
    assert_eq!(output("read", ""), "1:5: expected name\n1 | read\n  |     ^");
}
