//! The subcommands that take patterns instead of a file: `derive`, `match`, `simplify`, `equiv` and `states`.
//! `commands::run` calls them.

use std::io::Write;

use lexgen_core::toolkit::Pattern;

use super::{Answer, Outcome, labelled, quoted};
use crate::arguments::{Matching, OnePattern, Reading};
use crate::failure::Failure;
use crate::input;

pub fn derive(arguments: &Matching, output: &mut dyn Write) -> Outcome {
    let (pattern, string) = read(arguments)?;
    let reading = &arguments.pattern.reading;
    let steps: Vec<(u32, String)> = match std::str::from_utf8(&string) {
        Ok(text) if !reading.bytes => {
            text.chars().map(|char| (char.into(), format!("{char:?}"))).collect()
        }
        _ => string
            .iter()
            .map(|&byte| (byte.into(), format!("b'{}'", byte.escape_ascii())))
            .collect(),
    };
    let mut derivatives = pattern.derivatives()?;
    for step in [None].into_iter().chain(steps.iter().map(Some)) {
        if let Some(&(char, _)) = step {
            derivatives.advance(char)?;
        }
        let text = match shown(&derivatives.pattern()?, reading) {
            _ if derivatives.matches_nothing() => "∅".to_owned(),
            text if text == "()" => "ε".to_owned(),
            text => text,
        };
        let label = step.map_or("start".to_owned(), |(_, char)| format!("by {char}"));
        writeln!(
            output,
            "{label:8} {text}{}",
            if derivatives.is_nullable() { "    (nullable)" } else { "" }
        )?;
    }
    verdict(derivatives.is_nullable(), output)
}

pub fn matches(arguments: &Matching, output: &mut dyn Write) -> Outcome {
    let (pattern, string) = read(arguments)?;
    let captures = pattern.captures(&string)?;
    let answer = verdict(captures.is_some(), output)?;
    for line in labelled(&captures.unwrap_or_default(), &string) {
        writeln!(output, "{line}")?;
    }
    Ok(answer)
}

pub fn simplify(arguments: &OnePattern, output: &mut dyn Write) -> Outcome {
    let simple = input::pattern(&arguments.pattern, &arguments.reading)?.to_dfa()?.to_pattern()?;
    writeln!(output, "{}", shown(&simple, &arguments.reading))?;
    Ok(Answer::Yes)
}

pub fn equivalent(a: &str, b: &str, reading: &Reading, output: &mut dyn Write) -> Outcome {
    let (first, second) =
        (input::pattern(a, reading)?.to_dfa()?, input::pattern(b, reading)?.to_dfa()?);
    let difference = first.distinguish(&second)?;
    match &difference {
        None => writeln!(output, "equal")?,
        Some(string) => writeln!(
            output,
            "different: only the {} matches {}",
            if first.matches(string) { "first" } else { "second" },
            quoted(string)
        )?,
    }
    Ok(difference.is_none().into())
}

pub fn states(arguments: &OnePattern, output: &mut dyn Write) -> Outcome {
    let pattern = input::pattern(&arguments.pattern, &arguments.reading)?;
    let by_derivatives = pattern.to_dfa()?;
    writeln!(output, "derivatives: {}", by_derivatives.state_count())?;
    // The minimal size is worth printing even if the NFA or the subset construction passes a limit.
    let second_road = pattern.to_nfa().map_err(Failure::from).and_then(|nfa| {
        writeln!(output, "nfa: {}", nfa.state_count())?;
        Ok(writeln!(output, "subsets: {}", nfa.to_dfa()?.state_count())?)
    });
    writeln!(output, "minimal: {}", by_derivatives.minimize().state_count())?;
    second_road.map(|()| Answer::Yes)
}

fn read(arguments: &Matching) -> Result<(Pattern, Vec<u8>), Failure> {
    let OnePattern { pattern, reading } = &arguments.pattern;
    let pattern = input::pattern(pattern, reading)?;
    let string = arguments.input.as_deref().map_or_else(
        || Ok(arguments.string.clone().unwrap_or_default().into_bytes()),
        input::bytes,
    )?;
    match std::str::from_utf8(&string) {
        Err(cause) if !reading.bytes => Err(Failure::CannotRun(format!(
            "the input is not UTF-8 at byte {}; to match bytes, add `--bytes`",
            cause.valid_up_to()
        ))),
        _ => Ok((pattern, string)),
    }
}

/// `pattern` as text, in the syntax that the user chose for the command's patterns.
fn shown(pattern: &Pattern, reading: &Reading) -> String {
    if reading.lexer_syntax { pattern.to_syntax() } else { pattern.to_string() }
}

fn verdict(is_match: bool, output: &mut dyn Write) -> Outcome {
    writeln!(output, "{}", if is_match { "match" } else { "no match" })?;
    Ok(is_match.into())
}
