//! Writes a module for each peer and grammar, and the list of them all.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use grammars::{Grammar, print_peers};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let has_re2c = Command::new("re2rust").arg("--version").output().is_ok();
    println!("cargo::rerun-if-changed=build.rs");
    let (mut modules, mut list) = (String::new(), String::new());
    for grammar in &grammars::all() {
        let mut add = |module: &str, generator: &str, body: String| {
            let (lexer, module) = (grammar.name, format!("{}_{module}", grammar.name));
            modules += &format!("mod {module} {{ {body} }}\n");
            list += &format!(
                "uses::Way {{ generator: {generator:?}, lexer: {lexer:?}, name: \"next\", run: |source| {module}::iterate(source).into() }},\n"
            );
        };
        if has_re2c {
            add("re2c", "re2c", re2c(grammar, &out)?);
        }
        add("lexgen", "`lexgen` of crates.io", print_peers::other_lexgen(grammar));
    }
    Ok(fs::write(
        out.join("peers.rs"),
        format!("{modules}pub const WAYS: &[uses::Way] = &[{list}];"),
    )?)
}

fn re2c(grammar: &Grammar, out: &Path) -> Result<String, Box<dyn Error>> {
    let file = out.join("lexer.re");
    fs::write(&file, print_peers::re2c(grammar))?;
    let output = Command::new("re2rust").args(["--utf8", "--no-unsafe"]).arg(file).output()?;
    if !output.status.success() {
        return Err(format!("re2rust: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
