//! Draws random enums, asks both generators whether they accept each, and writes those that both do.
//! `LEXGEN_FIRST_SEED` and `LEXGEN_MAX_LEXERS` choose the seeds.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../support/logos_enums.rs"]
mod logos_enums;

#[path = "../support/draw.rs"]
mod draw;

use std::fmt::Write;
use std::path::PathBuf;

fn main() {
    let (first, count) = (setting("LEXGEN_FIRST_SEED", 0), setting("LEXGEN_MAX_LEXERS", 250));
    let (mut modules, mut pairs, mut verdicts) = (String::new(), String::new(), String::new());
    for seed in first..first + count {
        let definition = logos_enums::lexer(seed, logos_enums::Callbacks::Some).definition;
        let tokens = || definition.parse().expect("a drawn enum is made of tokens");
        let [theirs, ours] =
            [logos_codegen::generate(tokens()), lexgen_core::derive_logos(tokens())]
                .map(|code| !code.to_string().contains("compile_error"));
        _ = writeln!(verdicts, "({definition:?}, {theirs}, {ours}),");
        if theirs && ours {
            for (side, library) in [("theirs", "::logos"), ("ours", "::ours")] {
                _ = writeln!(
                    modules,
                    "mod {side}_{seed} {{ use {library}::*; #[derive(Logos, Debug, Clone)] \
                     #[logos(crate = {library})] {definition} crate::runner!(); }}"
                );
            }
            _ = writeln!(
                pairs,
                "Pair {{ seed: {seed}, theirs: theirs_{seed}::run, ours: ours_{seed}::run }},"
            );
        }
    }
    let code = format!(
        "{modules} pub const PAIRS: &[Pair] = &[{pairs}]; \
         pub const VERDICTS: &[(&str, bool, bool)] = &[{verdicts}];"
    );
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets it"));
    std::fs::write(folder.join("drawn.rs"), code).expect("the folder is Cargo's");
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    std::env::var(name).map_or(default, |value| value.parse().expect("a number"))
}
