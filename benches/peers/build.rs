//! Writes a module for each peer and grammar, and the list of them all.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use grammars::{Grammar, print_c, print_peers};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let has_re2c = is_installed("re2rust");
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
    let [lua, ..] = grammars::lua();
    for (tool, flags, name, text) in [
        ("flex", &["-Cf"][..], "lua_by_flex", print_c::flex(&lua, "lua_by_flex")),
        ("re2c", &[], "lua_by_re2c", print_c::re2c(&lua, "lua_by_re2c")),
    ] {
        if is_installed(tool) {
            compile_c(tool, flags, &text, &out.join(name))?;
            modules += &format!(
                "unsafe extern \"C\" {{ fn {name}(text: *mut u8, len: usize) -> uses::Digest; }}\n"
            );
            list += &format!(
                "uses::Way {{ generator: {tool:?}, lexer: \"lua\", name: \"in_c\", run: |source| super::in_c({name}, source).into() }},\n"
            );
        }
    }
    Ok(fs::write(
        out.join("peers.rs"),
        format!("{modules}pub const WAYS: &[uses::Way] = &[{list}];"),
    )?)
}

fn is_installed(tool: &str) -> bool {
    Command::new(tool).arg("--version").output().is_ok()
}

/// Has `tool` turn `text` into C, and links that. The files are named like `stem`.
fn compile_c(tool: &str, flags: &[&str], text: &str, stem: &Path) -> Result<(), Box<dyn Error>> {
    let (rules, code) = (stem.with_extension("in"), stem.with_extension("c"));
    fs::write(&rules, text)?;
    let output = Command::new(tool).args(flags).arg("-o").args([&code, &rules]).output()?;
    if !output.status.success() {
        return Err(format!("{tool}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    let library = stem.file_name().unwrap_or_default().to_string_lossy();
    Ok(cc::Build::new().file(code).opt_level(3).warnings(false).try_compile(&library)?)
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
