//! Writes a file with our lexer for each grammar, and one with its enum for the drop-in.

use std::path::PathBuf;

use grammars::{print, variations};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    for grammar in grammars::all()
        .into_iter()
        .chain(variations::shared())
        .chain([variations::modal(), grammars::toml()])
        .chain(grammars::lua())
    {
        let text = print::lexgen(&grammar) + &print::kind(&grammar);
        std::fs::write(out.join(grammar.name).with_extension("rs"), text)?;
        let derived = print::logos(&grammar) + &print::kind(&grammar);
        std::fs::write(out.join(format!("{}_derived.rs", grammar.name)), derived)?;
    }
    Ok(())
}
