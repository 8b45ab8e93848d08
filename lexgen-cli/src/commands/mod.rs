//! The subcommands. `main` calls [`run`], which hands each to a function of its own.

mod check;
mod expand;
mod import;
mod patterns;
mod tokens;

use std::io::Write;

use lexgen_core::toolkit::Capture;

use crate::arguments::{Command, Format, Graph};
use crate::failure::Failure;
use crate::input;

/// The result of a command that could do its work: exit status 0 for `Yes`, and 1 for `No`.
pub enum Answer {
    Yes,
    No,
}

type Outcome = Result<Answer, Failure>;

pub fn run(command: Command, output: &mut dyn Write) -> Outcome {
    match command {
        Command::Check { file, verify, settings } => check::run(&file, &settings, verify, output),
        Command::Tokens(arguments) => tokens::run(&arguments, output),
        Command::Graph(arguments) => graph(&arguments, output),
        Command::Expand { file, output: target, check, settings } => {
            expand::run(&file, &settings, target.as_deref(), check, output)
        }
        Command::Import { file, lexer, settings } => {
            import::run(&file, lexer.as_deref(), &settings, output)
        }
        Command::Derive(arguments) => patterns::derive(&arguments, output),
        Command::Match(arguments) => patterns::matches(&arguments, output),
        Command::Simplify(arguments) => patterns::simplify(&arguments, output),
        Command::Equiv { a, b, reading } => patterns::equivalent(&a, &b, &reading, output),
        Command::States(arguments) => patterns::states(&arguments, output),
    }
}

fn graph(arguments: &Graph, output: &mut dyn Write) -> Outcome {
    let pattern =
        || input::pattern(arguments.pattern.as_deref().unwrap_or_default(), &arguments.reading);
    let graph = match &arguments.file {
        Some(file) if !input::is_stdin(file) && !file.exists() => {
            return Err(Failure::CannotRun(format!(
                "there is no file {}; to draw a pattern, give it with `--pattern`",
                file.display()
            )));
        }
        Some(file) => input::lexer(file, arguments.lexer.as_deref(), &arguments.settings)?.graph(),
        None if arguments.nfa => pattern()?.to_nfa()?.graph(),
        None => pattern()?.to_dfa()?.minimize().graph(),
    };
    let text = match arguments.format {
        Format::Dot => graph.to_dot(),
        Format::Mermaid => graph.to_mermaid(),
    };
    output.write_all(text.as_bytes())?;
    Ok(Answer::Yes)
}

impl From<bool> for Answer {
    fn from(is_yes: bool) -> Answer {
        if is_yes { Answer::Yes } else { Answer::No }
    }
}

/// `input` as a Rust literal, so that it cannot be mistaken for our own output or send control codes to the terminal.
fn quoted(input: &[u8]) -> String {
    std::str::from_utf8(input)
        .map_or_else(|_| format!("b\"{}\"", input.escape_ascii()), |text| format!("{text:?}"))
}

/// Each capture as `name = "text"`. A capture without a name is labelled with its number, from 1.
fn labelled<'a>(captures: &'a [Capture], input: &'a [u8]) -> impl Iterator<Item = String> {
    captures.iter().zip(1..).map(|(capture, number)| {
        let label = capture.name.clone().unwrap_or_else(|| format!("{number}"));
        let text = capture.span.clone().map_or("none".to_owned(), |span| quoted(&input[span]));
        format!("{label} = {text}")
    })
}
