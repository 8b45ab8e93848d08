//! `lexgen import`.

use std::io::Write;
use std::path::Path;

use super::{Answer, Outcome};
use crate::arguments::Settings;
use crate::failure::{Failure, note};
use crate::input;

pub fn run(
    file: &Path,
    wanted: Option<&str>,
    settings: &Settings,
    output: &mut dyn Write,
) -> Outcome {
    let source = input::rust_source(file)?;
    let mut imports = lexgen_core::toolkit::import(&source, &input::cfg(settings))
        .map_err(|error| Failure::in_file(input::name(file), &source, error))?;
    if imports.is_empty() {
        return Err(Failure::Trouble(format!(
            "there is no enum with `#[derive(Logos)]` in {}, outside of `macro_rules!` and switched on",
            input::name(file)
        )));
    }
    let names: Vec<String> = imports.iter().map(|import| import.name.clone()).collect();
    imports.retain(|import| wanted.is_none_or(|wanted| import.name == wanted));
    if imports.is_empty() {
        return Err(input::choice_needed(file, &names));
    }
    let calls: Vec<&str> = imports.iter().map(|import| import.rust.as_str()).collect();
    output.write_all(calls.join("\n").as_bytes())?;
    output.flush()?;
    for import in &imports {
        note(&format!(
            "proved: the rules of `{}` give the same tokens on every input; places marked TODO: {}",
            import.name, import.marks
        ));
    }
    Ok(Answer::Yes)
}
