//! `lexgen import`: prints each enum with `#[derive(Logos)]` as a `lexer!`, with notes on what was proved and what is
//! left to do. `commands::run` calls it.

use std::io::Write;
use std::path::Path;

use lexgen_core::toolkit::{Import, import_each};

use super::{Answer, Outcome};
use crate::arguments::Settings;
use crate::failure::{Failure, note};
use crate::input;
use crate::logos_version::LogosVersion;

pub fn run(
    file: &Path,
    wanted: Option<&str>,
    settings: &Settings,
    output: &mut dyn Write,
) -> Outcome {
    let source = input::rust_source(file)?;
    let failure = |error| Failure::in_file(input::name(file), &source, error);
    let (cfg, version) = input::logos_cfg(file, &source, settings)?;
    let import = |only| import_each(&source, &cfg, only).map_err(failure);
    let imports = import(wanted)?;
    if imports.is_empty() {
        let names: Vec<String> = import(None)?.into_iter().flatten().map(|it| it.name).collect();
        return Err(if names.is_empty() {
            Failure::CannotRun(format!(
                "there is no enum with `#[derive(Logos)]` in {}, outside of `macro_rules!` and switched on",
                input::name(file)
            ))
        } else {
            input::choice_needed(file, &names)
        });
    }
    let (mut gap, mut failures) = ("", Vec::new());
    for import in imports {
        match import {
            Ok(import) => {
                write!(output, "{}{}", std::mem::replace(&mut gap, "\n"), import.rust)?;
                output.flush()?;
                describe(&import, version);
            }
            Err(error) => failures.push(failure(error)),
        }
    }
    // The failure that is returned sets the exit status, so the gravest goes last.
    failures.sort_by_key(|failure| matches!(failure, Failure::Faults { status: 2, .. }));
    let last = failures.pop();
    failures.into_iter().for_each(|failure| _ = failure.report());
    last.map_or(Ok(Answer::Yes), Err)
}

fn describe(import: &Import, version: Option<LogosVersion>) {
    let Import { name, marks, replaced, is_for_old_logos, .. } = import;
    let newest = if *is_for_old_logos { LogosVersion::LAST_OLD } else { LogosVersion::NEWEST };
    let read_as =
        version.map(LogosVersion::nearest_known).filter(|&it| it <= newest).unwrap_or(newest);
    note(&format!(
        "proved: the rules of `{name}` give the same tokens on every input as they mean in {read_as}; \
         places marked TODO: {marks}"
    ));
    match version {
        None => note("no Cargo.toml names the version of logos; if it is another, give `--logos`"),
        Some(used) if used != used.nearest_known() => note(&format!(
            "the crate uses {used}, where priorities and so tokens may differ; test it on {read_as} first"
        )),
        Some(_) => {}
    }
    if !replaced.is_empty() {
        note(&format!("with the old `{name}`, remove these functions: {}", replaced.join(", ")));
    }
}
