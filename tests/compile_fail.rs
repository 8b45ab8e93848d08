//! The wording and the place of every compile error. `TRYBUILD=overwrite` updates the files.

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
