//! Writes a file with logos' lexer for each grammar.

use std::path::PathBuf;

use grammars::{print, python, variations};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let own = [variations::counting()].into_iter().chain(python::modes()).chain(grammars::lua());
    for mut grammar in grammars::all().into_iter().chain(variations::shared()).chain(own) {
        // Clippy is here for the callers, and logos takes minutes over the real patterns.
        for (index, rule) in grammar.rules.iter_mut().enumerate().filter(|_| cfg!(clippy)) {
            rule.pattern = grammars::Pattern::Literal(format!("{index}"));
        }
        let text = print::logos(&grammar) + &print::kind(&grammar);
        std::fs::write(out.join(grammar.name).with_extension("rs"), text)?;
    }
    Ok(())
}
