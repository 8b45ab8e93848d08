//! Draws random enums, asks both generators whether they accept each, and writes those that both do.
//! `LEXGEN_FIRST_SEED` and `LEXGEN_MAX_LEXERS` choose the seeds.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../support/logos_enums.rs"]
mod logos_enums;

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "src/old_enums.rs"]
mod old_enums;

#[path = "../support/draw.rs"]
mod draw;

use std::fmt::Write;
use std::path::PathBuf;

use proc_macro2::TokenStream;

/// A version of logos.
struct Version {
    library: &'static str,
    generate: fn(TokenStream) -> TokenStream,
    draw: fn(u64) -> String,
    count: u64,
    /// The macro that defines `run`.
    runner: &'static str,
}

fn main() {
    let new = Version {
        library: "logos",
        generate: logos_codegen::generate,
        draw: |seed| logos_enums::lexer(seed, logos_enums::Callbacks::Some).definition,
        count: 250,
        runner: "runner",
    };
    let old = Version {
        library: "logos_015",
        generate: logos_codegen_015::generate,
        draw: old_enums::definition,
        count: 100,
        runner: "old_runner",
    };
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets it"));
    for version in [new, old] {
        let file = folder.join(format!("{}.rs", version.library));
        std::fs::write(file, pairs(&version)).expect("the folder is Cargo's");
    }
}

fn pairs(Version { library, generate, draw, count, runner }: &Version) -> String {
    let (first, count) = (setting("LEXGEN_FIRST_SEED", 0), setting("LEXGEN_MAX_LEXERS", *count));
    let (mut modules, mut pairs, mut verdicts) = (String::new(), String::new(), String::new());
    for seed in first..first + count {
        let definition = draw(seed);
        let tokens = || definition.parse().expect("a drawn enum is made of tokens");
        let [theirs, ours] = [generate(tokens()), lexgen_core::derive_logos(tokens())]
            .map(|code| !code.to_string().contains("compile_error"));
        _ = writeln!(verdicts, "({definition:?}, {theirs}, {ours}),");
        if theirs && ours {
            for (side, library) in [("theirs", *library), ("ours", "ours")] {
                _ = writeln!(
                    modules,
                    "mod {side}_{seed} {{ use ::{library}::*; #[derive(Logos, Debug, Clone)] \
                     #[logos(crate = ::{library})] {definition} crate::{runner}!(); }}"
                );
            }
            _ = writeln!(
                pairs,
                "Pair {{ seed: {seed}, theirs: theirs_{seed}::run, ours: ours_{seed}::run }},"
            );
        }
    }
    format!(
        "{modules} pub const PAIRS: &[Pair] = &[{pairs}]; \
         pub const VERDICTS: &[(&str, bool, bool)] = &[{verdicts}];"
    )
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    std::env::var(name).map_or(default, |value| value.parse().expect("a number"))
}
