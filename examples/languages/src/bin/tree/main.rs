//! Parses a While program as an editor would: into a lossless rowan tree, with every error.

mod parser;
mod syntax;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

fn main() -> ExitCode {
    let source = match &lexgen_languages::arguments()[..] {
        [path] => std::fs::read_to_string(path)
            .map_err(|cause| format!("cannot read {}: {cause}", path.display())),
        _ => Err("usage: tree FILE".to_owned()),
    };
    let Ok(source) = source.inspect_err(|cause| eprintln!("error: {cause}")) else {
        return ExitCode::FAILURE;
    };
    let parser::Parse { tree, errors } = parser::parse(&source);
    print!("{tree:#?}");
    let mut locator = lexgen::Locator::new(&source).skip_bom();
    for (span, message) in &errors {
        eprintln!("{}", locator.report(span.clone(), message));
    }
    ExitCode::from(u8::from(!errors.is_empty()))
}
