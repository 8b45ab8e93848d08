fn main() -> Result<(), Box<dyn std::error::Error>> {
    let output = std::path::Path::new(&std::env::var("OUT_DIR")?).join("token.rs");
    Ok(lexgen_core::generate_file("token.rs", output)?)
}
