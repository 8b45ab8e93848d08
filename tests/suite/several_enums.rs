//! Several enums in one `lexer!`.

use lexgen_core::toolkit::Lexer;
use lexgen_tests::subject;

subject! {
    let digits = re("[0-9]+");
    let letters = re(r"\p{L}+");
    let high = b'\x80'..=b'\xFF';

    #[derive(Debug)]
    enum Token { Number = digits, Word = letters }

    #[lexer(bytes)]
    #[derive(Debug, PartialEq)]
    enum Packet { Length(u8) = digits, High = high }
}

#[test]
fn each_enum_reads_the_lets_under_its_own_options() {
    SUBJECT.expect("12é", &[("Number", "12"), ("Word", "é")]);
    assert!(Packet::lexer(b"12\xFF").eq([Packet::Length(12), Packet::High].map(Ok)));
}

#[test]
fn tools_see_every_enum() {
    let source = format!("lexer! {{ {} }}", SUBJECT.definition);
    let names: Vec<_> = Lexer::read_all(&source).unwrap().iter().map(Lexer::name).collect();
    assert_eq!(names, ["Token", "Packet"]);
    let rust = lexgen_core::generate(&source).unwrap();
    assert!(rust.contains("enum Token {") && rust.contains("enum Packet {"));
}

#[test]
fn a_fault_in_a_let_is_reported_once_used_or_not() {
    for option in ["", "#[lexer(bytes)]"] {
        for pattern in ["bad", "'a'"] {
            let source = format!(
                "lexer! {{ let bad = typo; enum A {{ X = {pattern} }} {option} enum B {{ X = {pattern} }} }}"
            );
            assert_eq!(Lexer::read_all(&source).unwrap_err().faults().len(), 1, "{source}");
        }
    }
}
