//! `lexgen tokens`.

use std::io::{self, Write};

use lexgen::{Locator, Position};
use lexgen_core::toolkit::{Encoding, Item, ItemKind, Lexer};
use serde_json::json;

use super::{Outcome, quoted};
use crate::arguments::Tokens;
use crate::failure::{Failure, note};
use crate::input;

pub fn run(arguments: &Tokens, output: &mut dyn Write) -> Outcome {
    if input::is_stdin(&arguments.file) && input::is_stdin(&arguments.input) {
        return Err(Failure::Trouble(
            "the rules and the input cannot both be standard input".to_owned(),
        ));
    }
    let lexer = input::lexer(&arguments.file, arguments.lexer.as_deref(), &arguments.settings)?;
    let input = read_input(arguments, &lexer)?;
    let with_actions = lexer.rules().iter().filter(|rule| rule.has_action).count();
    note(&format!(
        "actions are not run and payloads are not parsed; rules with an action here: \
         {with_actions}"
    ));

    let text = std::str::from_utf8(&input).ok().filter(|_| lexer.encoding() == Encoding::Text);
    let (mut in_text, mut in_bytes) = (text.map(Locator::new), Locator::new(&input[..]));
    let mut is_clean = true;
    for item in lexer.items(&input).filter(|item| arguments.trace || item.kind != ItemKind::Skip) {
        let position = in_text.as_mut().map_or_else(
            || in_bytes.locate(item.span.start),
            |locator| locator.locate(item.span.start),
        );
        let print = if arguments.json { as_json } else { as_text };
        print(&item, &input, position, arguments.trace, output)?;
        is_clean &= !matches!(item.kind, ItemKind::Error(_));
    }
    Ok(is_clean.into())
}

fn read_input(arguments: &Tokens, lexer: &Lexer) -> Result<Vec<u8>, Failure> {
    let by_label = |label: &String| {
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            Failure::Trouble(format!(
                "unknown encoding `{label}`; try a label such as windows-1252 or shift_jis"
            ))
        })
    };
    let encoding = arguments.encoding.as_ref().map(by_label).transpose()?;
    let bytes = input::bytes(&arguments.input)?;
    if arguments.raw || lexer.encoding() == Encoding::Bytes && encoding.is_none() {
        return Ok(bytes);
    }
    let text = input::text(
        &arguments.input,
        &bytes,
        encoding,
        "if it is in a legacy code page, name that with `--encoding`",
    )?;
    if text.as_bytes() != bytes {
        note(
            "the input was read as UTF-8 with LF line ends and no byte-order mark, and offsets \
             count in that; `--raw` keeps its bytes",
        );
    }
    Ok(text.into_bytes())
}

fn as_text(
    item: &Item<'_>,
    input: &[u8],
    position: Position,
    trace: bool,
    output: &mut dyn Write,
) -> io::Result<()> {
    write!(output, "{position} {} {}", item.name, quoted(&input[item.span.clone()]))?;
    match item.kind {
        ItemKind::Error(cause) => writeln!(output, ": {}", cause.replace(char::is_control, " "))?,
        _ => writeln!(output)?,
    }
    if let (true, [(start, _), ..]) = (trace, &item.states[..]) {
        let steps = item
            .states
            .windows(2)
            .map(|pair| format!(" {} {}", quoted(&input[pair[0].1..pair[1].1]), pair[1].0.index()));
        writeln!(output, "    in {}: {}{}", item.mode, start.index(), steps.collect::<String>())?;
        if reach(item) > item.span.end {
            writeln!(
                output,
                "    fallback: gave back {}",
                quoted(&input[item.span.end..reach(item)])
            )?;
        }
    }
    Ok(())
}

fn as_json(
    item: &Item<'_>,
    input: &[u8],
    position: Position,
    trace: bool,
    output: &mut dyn Write,
) -> io::Result<()> {
    let mut object = json!({
        "name": item.name, "mode": item.mode,
        "start": item.span.start, "end": item.span.end,
        "line": position.line, "column": position.column,
    });
    let lexeme = &input[item.span.clone()];
    match std::str::from_utf8(lexeme) {
        Ok(text) => object["text"] = text.into(),
        Err(_) => object["bytes"] = lexeme.into(),
    }
    if let ItemKind::Error(cause) = item.kind {
        object["error"] = cause.into();
    }
    if trace {
        object["states"] = item.states.iter().map(|(state, _)| state.index()).collect();
        object["fallback"] = reach(item).saturating_sub(item.span.end).into();
    }
    writeln!(output, "{object}")
}

/// The offset that the attempt got to.
fn reach(item: &Item<'_>) -> usize {
    item.states.last().map_or(item.span.end, |&(_, offset)| offset)
}
