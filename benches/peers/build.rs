//! Writes a module for each peer and grammar, and the list of them all.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use grammars::{Grammar, print};

const COLLECT: &str = "use logos::Logos;
    pub fn collect(source: &str) -> usize { std::hint::black_box(Token::lexer(source).spanned().collect::<Vec<_>>()).len() }";

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let has_re2c = Command::new("re2rust").arg("--version").output().is_ok();
    println!("cargo::rerun-if-changed={}", if has_re2c { "build.rs" } else { "re2c-is-missing" });
    let (mut modules, mut list) = (String::new(), String::new());
    for grammar in grammars::all() {
        let mut add = |module: &str, generator: &str, body: String| {
            let module = format!("{}_{module}", grammar.name);
            let collect = if body.contains(COLLECT) {
                format!("Some({module}::collect)")
            } else {
                "None".to_owned()
            };
            modules += &format!("mod {module} {{ {body} }}\n");
            list += &format!(
                "grammars::Contender {{ grammar: {:?}, generator: {generator:?}, iterate: {module}::iterate, collect: {collect} }},\n",
                grammar.name
            );
        };
        let drivers = print::iterate(&grammar) + COLLECT;
        add(
            "tail_calls",
            "logos (tail calls)",
            format!("#[derive(Logos)] {}{drivers}", print::logos(&grammar)),
        );
        // For 500 keywords these write one huge function. rustc had not finished logos' after
        // ten minutes.
        if grammar.name != "sql" {
            add(
                "state_machine",
                "logos (state machine)",
                state_machine(&grammar, &out)? + &drivers,
            );
            add("lexgen", "lexgen (crates.io)", print::other_lexgen(&grammar));
            if has_re2c {
                add("re2c", "re2c", re2c(&grammar, &out)?);
            }
        }
    }
    Ok(fs::write(
        out.join("peers.rs"),
        format!("{modules}pub const CONTENDERS: &[grammars::Contender] = &[{list}];"),
    )?)
}

fn state_machine(grammar: &Grammar, out: &Path) -> Result<String, Box<dyn Error>> {
    let file = out.join("logos.rs");
    fs::write(&file, print::logos(grammar))?;
    let mut cargo = Command::new(std::env::var("CARGO")?);
    cargo.args([
        "run",
        "--quiet",
        "--manifest-path=../logos-state-machine/Cargo.toml",
        "--target-dir=../logos-state-machine/target",
    ]);
    run(cargo.arg(&file).env_remove("RUSTC_WORKSPACE_WRAPPER"))?;
    Ok(fs::read_to_string(file)?)
}

fn re2c(grammar: &Grammar, out: &Path) -> Result<String, Box<dyn Error>> {
    let file = out.join("lexer.re");
    fs::write(&file, print::re2c(grammar))?;
    run(Command::new("re2rust").args(["--utf8", "--no-unsafe"]).arg(file))
}

fn run(command: &mut Command) -> Result<String, Box<dyn Error>> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
