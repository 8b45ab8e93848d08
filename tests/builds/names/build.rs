fn main() -> Result<(), lexgen_core::Error> {
    let folder = std::env::var("OUT_DIR").unwrap_or_default();
    lexgen_core::generate_file("rules.rs", format!("{folder}/rules.rs"))
}
