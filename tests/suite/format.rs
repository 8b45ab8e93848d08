//! The format of generated code.

#[test]
fn the_generator_and_the_library_have_the_same_definition() {
    assert!(
        include_str!("../../lexgen-runtime/src/format.rs")
            == include_str!("../../lexgen-core/src/format.rs"),
        "the two `format.rs` differ"
    );
}
