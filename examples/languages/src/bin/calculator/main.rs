//! Feeds a lexer to chumsky, and draws the errors of both with ariadne.

use std::io::IsTerminal;
use std::ops::Range;
use std::process::ExitCode;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;

lexgen::lexer! {
    #[lexer(kind = Kind)]
    #[derive(Clone, Debug, PartialEq)]
    enum Token {
        skip re(r"\s+"),
        Number(f64) = re(r"[0-9]+(\.[0-9]+)?"),
        Plus = '+', Minus = '-', Times = '*', Divide = '/', Open = '(', Close = ')',
        /// In place of error items, so that the parser reports them with what it expected.
        Unknown = _,
    }
}

fn parser<'a, I: ValueInput<'a, Token = Token, Span = SimpleSpan>>()
-> impl Parser<'a, I, f64, extra::Err<Rich<'a, Token>>> {
    recursive(|sum| {
        let number = select! { Token::Number(value) => value }.labelled("Number");
        let atom = number.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let signed = just(Token::Minus).repeated().foldr(atom, |_, value: f64| -value);
        let factors = one_of([Token::Times, Token::Divide]).then(signed.clone()).repeated();
        let product = signed.foldl(
            factors,
            |a, (operator, b)| if operator == Token::Times { a * b } else { a / b },
        );
        let terms = one_of([Token::Plus, Token::Minus]).then(product.clone()).repeated();
        product.foldl(terms, |a, (operator, b)| if operator == Token::Plus { a + b } else { a - b })
    })
}

/// chumsky puts a token in quotes of its own, so it gets the bare literal or name.
fn describe(token: Token) -> String {
    token.kind().literal().map_or_else(|| token.kind().to_string(), str::to_owned)
}

fn evaluate(source: &str) -> Result<f64, Vec<(Range<usize>, String)>> {
    let tokens = Token::lexer(source)
        .spanned()
        .map(|(item, span)| (item.unwrap_or(Token::Unknown), SimpleSpan::from(span)));
    let input = Stream::from_iter(tokens).map((source.len()..source.len()).into(), |pair| pair);
    let described =
        |error: Rich<'_, Token>| (error.span().into_range(), error.map_token(describe).to_string());
    parser()
        .parse(input)
        .into_result()
        .map_err(|errors| errors.into_iter().map(described).collect())
}

fn main() -> std::io::Result<ExitCode> {
    let source = std::env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned())
        .collect::<Vec<_>>()
        .join(" ");
    let errors = evaluate(&source).map(|value| println!("{value}")).err().unwrap_or_default();
    for (span, message) in &errors {
        let report = Report::build(ReportKind::Error, span.clone()).with_config(
            Config::new()
                .with_color(std::io::stderr().is_terminal())
                .with_index_type(IndexType::Byte),
        );
        report
            .with_message("this is no sum")
            .with_label(Label::new(span.clone()).with_message(message))
            .finish()
            .eprint(Source::from(&source))?;
    }
    Ok(ExitCode::from(u8::from(!errors.is_empty())))
}

#[test]
fn it_agrees_with_rust() {
    assert_eq!(evaluate("1.5 + 2 * -(3 - 7) / 5"), Ok(1.5 + 2.0 * -(3.0 - 7.0) / 5.0));
    let errors = evaluate("1 + é").unwrap_err();
    assert!(
        errors[0].0 == (4..6) && errors[0].1 == "found 'Unknown' expected '-', Number, or '('",
        "{errors:?}"
    );
}
