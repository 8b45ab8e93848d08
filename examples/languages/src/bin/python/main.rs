//! Compares our Python lexer with Python's `tokenize`, on files and folders or else on the
//! standard library. Needs `python3`.

mod token;

use std::error::Error;
use std::io::{BufRead, BufReader};
use std::process::{Command, ExitCode, Stdio};

use lexgen_languages::{arguments, first_difference, summary};
use token::{Layout, Token};

/// The kind, line, column and text.
type Found = (String, usize, usize, String);

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let mut python = Command::new("python3");
    python
        .args(["-W", "ignore", "-c", include_str!("reference.py")])
        .args(arguments())
        .stdout(Stdio::piped());
    let mut python = python.spawn().map_err(|cause| format!("cannot run python3: {cause}"))?;
    let (mut agreed, mut failed) = (0, 0);
    for line in BufReader::new(python.stdout.take().ok_or("python3 has no output")?).lines() {
        let (path, source, theirs): (String, String, Option<Vec<Found>>) =
            serde_json::from_str(&line?)?;
        match theirs.map(|theirs| first_difference(&comparable(ours(&source)), &comparable(theirs)))
        {
            None => println!("{path}: not compared, because `tokenize` rejects it"),
            Some(Ok(())) => agreed += 1,
            Some(Err(difference)) => {
                failed += 1;
                eprintln!("{path}: {difference}");
            }
        }
    }
    if python.wait()?.success() {
        Ok(summary(agreed, failed))
    } else {
        Err("python3 failed".into())
    }
}

fn ours(source: &str) -> Vec<Found> {
    let mut lexer = Token::lexer(source, Layout::default());
    let mut next = || {
        let kind = lexer
            .next()?
            .map_or_else(|error| error.to_string(), |token| format!("{token:?}").to_uppercase());
        let position = lexer.line_column();
        Some((kind, position.line, position.column, lexer.slice().to_owned()))
    };
    std::iter::from_fn(&mut next).collect()
}

/// Python puts the empty tokens at the end on a line after the last, so their places are left out.
fn comparable(mut tokens: Vec<Found>) -> Vec<Found> {
    tokens
        .iter_mut()
        .rev()
        .take_while(|token| token.3.is_empty())
        .for_each(|token| (token.1, token.2) = (0, 0));
    tokens
}

#[test]
fn indentation_gives_tokens() {
    let kinds =
        |source| ours(source).into_iter().map(|token| token.0).collect::<Vec<_>>().join(" ");
    assert_eq!(
        kinds("if a:\n  if (b,\nc):\n\n    # no\n    d\ne\n  f"),
        "NAME NAME OP NEWLINE INDENT NAME OP NAME OP NL NAME OP OP NEWLINE NL COMMENT NL INDENT \
         NAME NEWLINE DEDENT DEDENT NAME NEWLINE INDENT NAME NEWLINE DEDENT ENDMARKER"
    );
    assert!(
        kinds("a\n    b\n  c").contains("indented like none of the open blocks at bytes 8..10")
    );
}
