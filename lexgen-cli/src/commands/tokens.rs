//! `lexgen tokens`: runs a lexer's rules on an input, and prints the items as text or JSON. `commands::run` calls it.

use std::io::{self, Write};

use lexgen::{LineEnds, Locator, Position};
use lexgen_core::toolkit::{self, Capture, Encoding, Item, ItemKind, Lexer};
use serde_json::{Value, json};

use super::{Outcome, labelled, quoted};
use crate::arguments::Tokens;
use crate::failure::{Failure, note};
use crate::input;

pub fn run(arguments: &Tokens, output: &mut dyn Write) -> Outcome {
    if input::is_stdin(&arguments.file) && input::is_stdin(&arguments.input) {
        return Err(Failure::CannotRun(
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
    let line_ends = match lexer.line_ends() {
        toolkit::LineEnds::Cr => LineEnds::Cr,
        toolkit::LineEnds::Unicode => LineEnds::Unicode,
        _ => LineEnds::Lf,
    };
    let mut in_text = text.map(|text| Locator::new(text).with_line_ends(line_ends));
    let mut in_bytes = Locator::new(&input[..]).with_line_ends(line_ends);
    if lexer.skips_bom() {
        (in_text, in_bytes) = (in_text.map(Locator::skip_bom), in_bytes.skip_bom());
    }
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
    output.flush()?;
    input::encoding_hint(&input).filter(|_| !is_clean && text.is_some()).into_iter().for_each(note);
    Ok(is_clean.into())
}

fn read_input(arguments: &Tokens, lexer: &Lexer) -> Result<Vec<u8>, Failure> {
    let by_label = |label: &String| {
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            Failure::CannotRun(format!(
                "unknown encoding `{label}`; try a label such as windows-1252 or shift_jis"
            ))
        })
    };
    let encoding = arguments.encoding.as_ref().map(by_label).transpose()?;
    if arguments.raw || lexer.encoding() == Encoding::Bytes && encoding.is_none() {
        return input::bytes(&arguments.input);
    }
    let fix = "if it is in a legacy code page, name that with `--encoding`";
    Ok(input::text(&arguments.input, encoding.unwrap_or(encoding_rs::UTF_8), fix)?.into_bytes())
}

fn as_text(
    item: &Item<'_>,
    input: &[u8],
    position: Position,
    trace: bool,
    output: &mut dyn Write,
) -> io::Result<()> {
    write!(output, "{position} {} {}", item.name, quoted(&input[item.span.clone()]))?;
    labelled(&item.captures, input).try_for_each(|capture| write!(output, ", {capture}"))?;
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
    add_content(&mut object, &input[item.span.clone()]);
    if !item.captures.is_empty() {
        object["captures"] = item.captures.iter().map(|it| capture_as_json(it, input)).collect();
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

fn capture_as_json(capture: &Capture, input: &[u8]) -> Value {
    let mut object = json!({ "name": capture.name });
    if let Some(span) = &capture.span {
        (object["start"], object["end"]) = (span.start.into(), span.end.into());
        add_content(&mut object, &input[span.clone()]);
    }
    object
}

fn add_content(object: &mut Value, content: &[u8]) {
    match std::str::from_utf8(content) {
        Ok(text) => object["text"] = text.into(),
        Err(_) => object["bytes"] = content.into(),
    }
}

/// The offset that the DFA had read up to when it stopped. After a fallback this is past the end of `item`.
fn reach(item: &Item<'_>) -> usize {
    item.states.last().map_or(item.span.end, |&(_, offset)| offset)
}
