//! `lexgen expand`.

use std::fs;
use std::io::Write;
use std::path::Path;

use super::{Answer, Outcome};
use crate::failure::{Failure, note};
use crate::input;

pub fn run(file: &Path, target: Option<&Path>, check: bool, output: &mut dyn Write) -> Outcome {
    let source = input::rust_source(file)?;
    let rust = lexgen_core::generate(&source)
        .map_err(|error| Failure::in_file(input::name(file), &source, error))?;
    let Some(target) = target else {
        output.write_all(rust.as_bytes())?;
        return Ok(Answer::Yes);
    };
    if fs::canonicalize(target)
        .is_ok_and(|target| fs::canonicalize(file).is_ok_and(|file| file == target))
    {
        return Err(Failure::Trouble(format!(
            "the output would replace the rules in {}; choose another file",
            file.display()
        )));
    }
    if check {
        let is_fresh = input::rust_source(target)? == rust;
        if !is_fresh {
            note(&format!(
                "{} is stale; run `lexgen expand {} -o {0}`",
                target.display(),
                file.display()
            ));
        }
        return Ok(is_fresh.into());
    }
    fs::write(target, rust)
        .map_err(|cause| Failure::Trouble(format!("cannot write {}: {cause}", target.display())))?;
    Ok(Answer::Yes)
}
