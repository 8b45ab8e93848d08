//! The program in `docs/tutorial.md`.

include!(concat!(env!("OUT_DIR"), "/tutorial.rs"));

#[test]
fn its_assertions_hold() {
    main();
}
