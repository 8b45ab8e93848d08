//! Writes lexers for the tests to compile: seeded random ones, the reported cases, and those of the tutorial and the recipes.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "support/contextual.rs"]
mod contextual;
#[path = "support/draw.rs"]
mod draw;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "support/grammar.rs"]
mod grammar;
#[path = "support/grammar_text.rs"]
mod grammar_text;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "support/logos_enums.rs"]
mod logos_enums;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "support/program.rs"]
mod program;
#[path = "support/program_text.rs"]
mod program_text;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use program::Program;
use serde_json::Value;

const TUTORIAL: &str = "../docs/tutorial.md";
const RECIPES: &str = "../docs/recipes.md";
const IS_LONG: bool = cfg!(feature = "long");
const RANDOM_LEXERS: u64 = if IS_LONG { 60 } else { 4 };
const CONTEXTUAL_LEXERS: u64 = if IS_LONG { 30 } else { 3 };
const DERIVED_LEXERS: u64 = if IS_LONG { 24 } else { 6 };
const PROGRAMS: u64 = if IS_LONG { 32 } else { 4 };
const TANGLED_PROGRAMS: u64 = if IS_LONG { 4 } else { 1 };
const PROGRAMS_WITH_IDLE_RULE: usize = if IS_LONG { 4 } else { 1 };

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=reported.jsonl");
    println!("cargo::rerun-if-changed={TUTORIAL}");
    println!("cargo::rerun-if-changed={RECIPES}");
    println!("cargo::rerun-if-env-changed=LEXGEN_FIRST_SEED");
    println!("cargo::rerun-if-env-changed=LEXGEN_MAX_LEXERS");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let first_seed = env::var("LEXGEN_FIRST_SEED").map_or(Ok(0), |seed| seed.parse())?;
    let most = env::var("LEXGEN_MAX_LEXERS").map_or(Ok(u64::MAX), |count| count.parse())?;
    let seeds = |count: u64| first_seed..first_seed + count.min(most);
    let plain = |seed| grammar::Grammar::random(seed).to_string();
    write_lexers(&out, "random", "SUBJECTS", seeds(RANDOM_LEXERS), plain)?;
    let contextual = |seed| contextual::Contextual::random(seed).to_string();
    write_lexers(&out, "contextual", "CONTEXTUAL", seeds(CONTEXTUAL_LEXERS), contextual)?;
    let tangled = seeds(TANGLED_PROGRAMS).map(|seed| program::TANGLED + seed);
    write_programs(&out, seeds(PROGRAMS).chain(tangled))?;
    write_derived(&out, seeds(DERIVED_LEXERS))?;

    write_tutorial(&out)?;
    write_recipes(&out)?;

    let mut reported = String::new();
    for (line, text) in (1..).zip(fs::read_to_string("reported.jsonl")?.lines()) {
        let case: Value = serde_json::from_str(text)?;
        let list = |key: &str| {
            case[key]
                .as_array()
                .into_iter()
                .flatten()
                .filter_map(Value::as_str)
                .collect::<Vec<_>>()
                .join(", ")
        };
        let definition = format!(
            "#[lexer({})] #[derive(Debug)] enum Token {{ {} }}",
            list("options"),
            list("rules")
        );
        reported += &match case.get("compile_error") {
            Some(_) => {
                format!("#[test] fn line_{line}() {{ check_error({text:?}, {definition:?}) }}\n")
            }
            None => format!(
                "#[test] fn line_{line}() {{ reported! {{ {definition} }} check_tokens({text:?}, check) }}\n"
            ),
        };
    }
    Ok(fs::write(out.join("reported.rs"), reported)?)
}

/// Its blocks are one program.
fn write_tutorial(out: &Path) -> io::Result<()> {
    // It lies outside the package, whose library has to build without it. Its test then does not.
    let page = fs::read_to_string(TUTORIAL).unwrap_or_default();
    let blocks = page.split("```rust").skip(1).filter_map(|rest| rest.split("```").next());
    fs::write(out.join("tutorial.rs"), blocks.collect::<String>())
}

/// A test for each block of the recipes that has an `enum Token`, with that lexer as its `SUBJECT`.
fn write_recipes(out: &Path) -> io::Result<()> {
    let (page, mut tests) = (fs::read_to_string(RECIPES).unwrap_or_default(), String::new());
    let blocks = page.split("```rust\n").skip(1).filter_map(|rest| rest.split("```").next());
    for (index, block) in blocks.enumerate().filter(|(_, block)| block.contains("enum Token")) {
        let state = if block.contains("state =") { "Default::default()" } else { "" };
        let mut code = block.replace("lexgen::lexer! {", "lexer! {").replace(", lexer}", "}");
        code = code.replacen("lexer! {", &format!("subject! {{ @state [{state}]"), 1);
        for derive in ["Debug, PartialEq", "Debug", "Clone, Copy, Debug, PartialEq"] {
            code = code.replace(&format!("#[derive({derive})]"), "");
        }
        let copy = if block.contains("Copy") { "Copy, " } else { "" };
        code = code.replace("enum ", &format!("#[derive(Clone, {copy}Debug, PartialEq)] enum "));
        tests += &format!("#[test] fn block_{index}() {{ {code} check(&SUBJECT, {block:?}) }}\n");
    }
    fs::write(out.join("recipes.rs"), tests)
}

/// Writes a lexer for each seed to `stem.rs` with a `list` of them, and their tests beside it.
fn write_lexers(
    out: &Path,
    stem: &str,
    list: &str,
    seeds: Range<u64>,
    definition: fn(u64) -> String,
) -> io::Result<()> {
    let (mut lexers, mut entries, mut tests) = (String::new(), String::new(), String::new());
    for (index, seed) in seeds.enumerate() {
        lexers += &format!("mod {stem}_{seed} {{ crate::subject! {{ {} }} }}\n", definition(seed));
        entries += &format!("({seed}, &{stem}_{seed}::SUBJECT),");
        tests += &format!("#[test] fn seed_{seed}() {{ check({list}[{index}]) }}\n");
    }
    lexers += &format!("pub static {list}: &[(u64, &Subject)] = &[{entries}];");
    fs::write(out.join(format!("{stem}.rs")), lexers)?;
    fs::write(out.join(format!("{stem}_tests.rs")), tests)
}

fn write_derived(out: &Path, seeds: Range<u64>) -> io::Result<()> {
    let (mut modules, mut list) = (String::new(), String::new());
    for seed in seeds {
        let definition = logos_enums::lexer(seed, logos_enums::Callbacks::None).definition;
        modules += &format!("mod seed_{seed} {{ #[derive(logos::Logos, Debug)] {definition} }}\n");
        list += &format!("({seed}, |a, b, c| run::<seed_{seed}::Token>(a, b, c)),");
    }
    fs::write(out.join("derived.rs"), format!("{modules}const DERIVED: &[(u64, Run)] = &[{list}];"))
}

fn write_programs(out: &Path, seeds: impl Iterator<Item = u64>) -> io::Result<()> {
    let (mut modules, mut list, mut tests) = (String::new(), String::new(), String::new());
    for (index, seed) in seeds.enumerate() {
        let program = Program::random(seed);
        modules += &module(&format!("seed_{seed}"), &program);
        let twin = if index < PROGRAMS_WITH_IDLE_RULE {
            modules += &module(&format!("idle_{seed}"), &program.with_idle_rule());
            format!("Some(idle_{seed}::LEXER)")
        } else {
            "None".to_owned()
        };
        list += &format!(
            "CompiledProgram {{ seed: {seed}, lexer: seed_{seed}::LEXER, with_idle_rule: {twin} }},"
        );
        tests += &format!("#[test] fn seed_{seed}() {{ check(&PROGRAMS[{index}]) }}\n");
    }
    fs::write(
        out.join("programs.rs"),
        format!("{modules}pub static PROGRAMS: &[CompiledProgram] = &[{list}];"),
    )?;
    fs::write(out.join("program_tests.rs"), tests)
}

fn module(name: &str, program: &Program) -> String {
    let state = if program.has_state { "0" } else { "" };
    let modes = program.mode_values();
    format!(
        "mod {name} {{
            crate::subject! {{ @state [{state}] {program} }}
            pub const LEXER: super::Compiled = super::Compiled {{
                subject: &SUBJECT,
                driven: |input| {{
                    let lexer = Token::lexer(crate::subject::FromBytes::from_bytes(input), {state});
                    Box::new(crate::calls::Real(lexer, &[{modes}]))
                }},
                steer_at_random: |input, random| {{
                    let lexer = Token::lexer(crate::subject::FromBytes::from_bytes(input), {state});
                    crate::calls::steer_at_random(lexer, &[{modes}], lexgen::Lexer::morph, random)
                }},
                loops_take_lanes: matches!(
                    <<Token as lexgen::Lexicon>::Scanner as lexgen::__private::Scanner>::PROFILE,
                    lexgen::__private::Profile::Code
                ),
                cursor: |input, run| run(&mut crate::driven_cursor::RealCursor {{
                    cursor: &mut Token::lexer(crate::subject::FromBytes::from_bytes(input), {state}).cursor(),
                    modes: &[{modes}],
                    kinds: &Kind::ALL,
                    mark: lexgen::Cursor::mark,
                    attempt: |cursor, parse| cursor.attempt(parse),
                    marks: &mut Vec::new(),
                }}),
            }};
        }}\n"
    )
}
