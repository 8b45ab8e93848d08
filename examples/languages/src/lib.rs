//! What the examples share: comparing two implementations on files.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Runs `compare` on each file with `extension` in or below `roots`, and reports the differences.
pub fn compare_files(
    roots: &[PathBuf],
    extension: &str,
    compare: fn(&str) -> Result<(), String>,
) -> ExitCode {
    let (mut agreed, mut failed) = (0, 0);
    let is_wanted = |path: &Path, depth| {
        path.is_file() && (depth == 0 || path.extension().is_some_and(|found| found == extension))
    };
    for entry in roots.iter().flat_map(walkdir::WalkDir::new) {
        let result = match entry {
            Ok(entry) if !is_wanted(entry.path(), entry.depth()) => continue,
            Ok(entry) => {
                let text = std::fs::read_to_string(entry.path()).map_err(|cause| cause.to_string());
                text.and_then(|text| compare(&text))
                    .map_err(|cause| format!("{}: {cause}", entry.path().display()))
            }
            Err(cause) => Err(cause.to_string()),
        };
        *if result.inspect_err(|message| eprintln!("{message}")).is_ok() {
            &mut agreed
        } else {
            &mut failed
        } += 1;
    }
    summary(agreed, failed)
}

/// Success if there were files and all agreed.
pub fn summary(agreed: usize, failed: usize) -> ExitCode {
    println!("{agreed} files agree, {failed} do not");
    if agreed == 0 && failed == 0 {
        eprintln!("give files or folders to compare on");
    }
    ExitCode::from(u8::from(agreed == 0 || failed > 0))
}

/// The first place where two lists differ.
pub fn first_difference<T: PartialEq + std::fmt::Debug>(
    ours: &[T],
    theirs: &[T],
) -> Result<(), String> {
    match (0..ours.len().max(theirs.len())).find(|&at| ours.get(at) != theirs.get(at)) {
        Some(at) => Err(format!("we find {:?} and they find {:?}", ours.get(at), theirs.get(at))),
        None => Ok(()),
    }
}

/// The program's arguments as paths.
pub fn arguments() -> Vec<PathBuf> {
    std::env::args_os().skip(1).map(PathBuf::from).collect()
}

#[test]
fn the_recipes_for_parsers_are_parts_of_these_programs() {
    let programs = [include_str!("bin/run-while/main.rs"), include_str!("bin/calculator/main.rs")];
    let blocks = include_str!("../../../docs/recipes.md").split("```rust,ignore").skip(1);
    let blocks: Vec<&str> = blocks.filter_map(|rest| rest.split("```").next()).collect();
    assert_eq!(blocks.len(), programs.len());
    for (block, program) in blocks.into_iter().zip(programs) {
        assert!(program.contains(block), "{block}");
    }
}
