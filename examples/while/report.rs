//! Shows a lexing error with its source line and a caret.

use lexgen::{Error, Position};

/// How many characters are shown on each side of the error, so that long lines stay readable.
const CONTEXT: usize = 60;

pub struct Reporter<'a> {
    name: &'a str,
    source: &'a str,
}

impl<'a> Reporter<'a> {
    pub fn new(name: &'a str, source: &'a str) -> Self {
        Reporter { name, source }
    }

    pub fn render(&self, error: &Error, position: Position) -> String {
        let (before, after) = self.source.split_at(error.span().start);
        let before: Vec<char> =
            before.chars().rev().take_while(|&char| char != '\n').take(CONTEXT).collect();
        let before: String = before.into_iter().rev().map(printable).collect();
        let after: String =
            after.chars().take_while(|&char| char != '\n').take(CONTEXT).map(printable).collect();
        let indent: String = before.chars().map(blank).collect();
        let gutter = " ".repeat(position.line.to_string().len());
        format!(
            "error: {}\n{gutter}--> {}:{position}\n{} | {before}{after}\n{gutter} | {indent}^\n",
            self.cause(error),
            self.name,
            position.line
        )
    }

    fn cause(&self, error: &Error) -> String {
        let found = &self.source[error.span()];
        let attempt = error.attempt(self.source);
        match found {
            _ if attempt.is_some_and(|attempt| attempt.rules().eq(["Str"])) => {
                "unterminated string".to_owned()
            }
            "=" => "unexpected `=`; assignment is `:=` and comparison is `==`".to_owned(),
            _ => format!("unexpected `{}`", found.escape_debug()),
        }
    }
}

/// Keeps the input from sending commands to the terminal.
fn printable(char: char) -> char {
    if char.is_control() && char != '\t' { char::REPLACEMENT_CHARACTER } else { char }
}

/// Blanks as wide as `char` is on a terminal.
fn blank(char: char) -> &'static str {
    match unicode_width::UnicodeWidthChar::width(char) {
        _ if char == '\t' => "\t",
        Some(0) => "",
        Some(2) => "  ",
        _ => " ",
    }
}
