//! Replaces each file given, which holds an enum, by what `#[derive(Logos)]` makes of it.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for path in std::env::args_os().skip(1) {
        let source = std::fs::read_to_string(&path)?;
        let item = logos_codegen::strip_attributes(source.parse()?);
        std::fs::write(path, format!("{item}\n{}", logos_codegen::generate(source.parse()?)))?;
    }
    Ok(())
}
