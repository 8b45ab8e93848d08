fn main() -> Result<(), Box<dyn std::error::Error>> {
    #[cfg(feature = "ahead")]
    lexgen_core::generate_file("rules.rs", std::env::var("OUT_DIR")? + "/rules.rs")?;
    Ok(())
}
