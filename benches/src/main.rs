//! Measures lexgen beside logos and other lexers. See `docs/performance.md` for the method.

mod builds;
mod chart;
mod inputs;
mod ours;
mod programs;
mod report;
mod speed;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use report::Row;

const USAGE: &str = "usage: cargo run --release --manifest-path benches/Cargo.toml -- [JSON_FOLDER] [--quick | --write]

  JSON_FOLDER  also lex each .json file of 100 KB or more in it
  --quick      only the inputs of about 1 MB
  --write      put the tables and the chart into the docs and the README";

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<()> {
    let (flags, folders): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|argument| argument.starts_with('-'));
    let (is_quick, writes) = (flags == ["--quick"], flags == ["--write"]);
    if folders.len() > 1 || !(flags.is_empty() || is_quick || writes) || cfg!(debug_assertions) {
        return Err(USAGE.into());
    }
    let json = folders.first().map(PathBuf::from);
    let inputs = inputs::all(json.as_deref())?;
    let has_json = inputs.iter().any(|input| input.grammar == "json");
    let has_re2c = peers::contenders().iter().any(|peer| peer.generator == "re2c");
    for (is_there, missing) in [
        (has_json, "JSON: give a folder with .json files of 100 KB or more"),
        (has_re2c, "re2c: put re2rust on the PATH"),
    ] {
        match (is_there, writes) {
            (true, _) => {}
            (false, true) => return Err(format!("the docs need {missing}").into()),
            (false, false) => eprintln!("not measured: {missing}"),
        }
    }

    let mut rows = Vec::new();
    for input in inputs {
        eprintln!("lexing {}", input.name);
        let measure = |texts: &[&str], with_others| {
            speed::measure(input.grammar, texts, with_others)
                .map_err(|cause| format!("{}: {cause}", input.name))
        };
        let medium = measure(&[&input.text], true)?;
        let small_and_large = if is_quick {
            None
        } else {
            Some([measure(&input.pieces(), false)?, measure(&[&input.repeated()], false)?])
        };
        rows.push(Row { input, medium, small_and_large });
    }
    let builds = if is_quick { Vec::new() } else { builds::measure()? };
    let tables = report::tables(&rows, &builds);
    println!("{tables}");
    if writes {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        report::splice(&root.join("docs/performance.md"), &tables)?;
        report::splice(&root.join("README.md"), &report::headline(&rows, &builds))?;
        std::fs::write(root.join("docs/performance.svg"), chart::svg(&rows))?;
    }
    Ok(())
}
