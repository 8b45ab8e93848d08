//! Generated Rust that users commit.

use lexgen_core::generate;

#[test]
fn all_but_the_calls_and_their_imports_stays() {
    let rest = |source: &str| {
        let rust = generate(&format!("{source}\nfn after() {{}} // kept\n")).unwrap();
        assert!(rust.ends_with("};\nfn after() {} // kept\n"), "{rust}");
        rust.lines()
            .skip(1)
            .take_while(|line| !line.contains("check_format"))
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_eq!(rest("use lexgen::lexer;\n\nlexer! { enum T { A = 'a' } }"), "#[rustfmt::skip]");
    assert_eq!(
        rest("use lexgen::{lexer, Lexer};\nlexer!(enum T { A = 'a' });"),
        "use lexgen::{Lexer};\n#[rustfmt::skip]"
    );
    assert_eq!(
        rest("use lexgen::{Lexer, lexer};\nlexer! { enum T { A = 'a' } }"),
        "use lexgen::{Lexer};\n#[rustfmt::skip]"
    );
}

#[test]
fn the_library_and_the_attributes_of_the_call_carry_over() {
    let rust = generate(
        "#[cfg(unix)] renamed::lexer! { enum T { A = 'a' -> push(M), mode M { B = 'b' } } }",
    )
    .unwrap();
    assert_eq!(rust.matches("#[cfg(unix)]\n").count(), 4);
    assert!(
        rust.contains("use ::renamed::__private")
            && !rust.contains("::lexgen::")
            && !rust.contains("unsafe")
    );
}

#[test]
fn faults_have_their_line_and_column() {
    let error =
        generate("\u{FEFF}// é\r\nlexer! { enum T { É = nmae, B = 'b' => |_| 1 + } }").unwrap_err();
    assert!(error.to_string().starts_with("2:23: unknown name `nmae`"), "{error}");
    assert_eq!(error.faults()[0].span, Some(33..37));
    assert!(
        generate("lexer! { enum T { B = 'b' => |_| 1 + } }")
            .unwrap_err()
            .to_string()
            .contains("not valid Rust")
    );
}

#[test]
fn only_the_import_of_the_macro_goes() {
    let before_call = |items: &str| {
        let rust = generate(&format!("{items} lexgen::lexer! {{ enum T {{ A = 'a' }} }}")).unwrap();
        rust.lines().nth(1).unwrap().trim_end_matches("#[rustfmt::skip]").trim().to_owned()
    };
    assert_eq!(before_call("#[cfg(test)] use lexgen::lexer; fn keep() {}"), "fn keep() {}");
    for kept in ["pub(crate) use lexgen::lexer; fn keep() {}", "use my_parser::lexer;"] {
        assert_eq!(before_call(kept), kept);
    }
}

#[test]
fn the_macro_goes_from_any_use_tree() {
    for (imports, name, rest, library) in [
        ("use {lexgen::lexer, std::fmt};", "lexer", "use {std::fmt};", "lexgen"),
        ("use {std::fmt, ::renamed::{lexer,},};", "lexer", "use {std::fmt,};", "renamed"),
        ("use {{lexgen::{lexer}}};", "lexer", "", "lexgen"),
        ("use lexgen::{Lexer, {lexer}, Error};", "lexer", "use lexgen::{Lexer, Error};", "lexgen"),
        (
            "use {parser::lexer, lexgen::lexer as tokens};",
            "tokens",
            "use {parser::lexer};",
            "lexgen",
        ),
        ("use lexgen::{self as lg, lexer};", "lg::lexer", "use lexgen::{self as lg};", "lexgen"),
        ("use lexgen as lg; use lg::lexer;", "lexer", "use lexgen as lg;", "lexgen"),
        ("use lexgen::*;", "lexer", "use lexgen::*;", "lexgen"),
    ] {
        let rust = generate(&format!("{imports} {name}! {{ enum T {{ A = 'a' }} }}")).unwrap();
        assert_eq!(rust.lines().nth(1).unwrap().trim_end_matches("#[rustfmt::skip]").trim(), rest);
        assert!(rust.contains(&format!("use ::{library}::__private")), "{imports}");
    }
}

#[test]
fn a_call_inside_an_action_is_replaced_and_checked() {
    let source = |pattern: &str| {
        let inner = format!("use renamed::lexer as inner; inner! {{ enum U {{ B = {pattern} }} }}");
        format!("use renamed::lexer;\nlexer! {{ enum T {{ A = 'a' => |_| {{\n{inner} }} }} }}")
    };
    let rust = generate(&source("'b'")).unwrap();
    assert!(
        rust.contains("enum U {") && !rust.contains("inner") && !rust.contains("::lexgen::"),
        "{rust}"
    );
    let error = generate(&source("nmae")).unwrap_err().to_string();
    assert!(error.starts_with("3:52: unknown name"), "{error}");
}

#[test]
fn a_shebang_stays_first_and_an_attribute_is_none() {
    let first_line = |start: &str| {
        let rust = generate(&format!("{start}\nlexer! {{ enum T {{ A = 'a' }} }}")).unwrap();
        rust.lines().next().unwrap().to_owned()
    };
    assert_eq!(first_line("#!/usr/bin/env -S run \"é"), "#!/usr/bin/env -S run \"é");
    for attribute in ["#![no_std]", "#! /* odd */\n[no_std]"] {
        assert!(first_line(attribute).starts_with("// @generated"));
    }
}
