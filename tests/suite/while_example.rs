//! `cargo run --example while`, as a user runs it.

use std::io::Write;
use std::process::{Command, Stdio};

/// The exit status, standard output and standard error.
fn run(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["run", "--quiet", "--example", "while", "--"])
        .args(arguments)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    let mut child =
        cargo.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn tokens_come_one_a_line_with_their_positions() {
    let (status, tokens, errors) = run(&["-"], "if iffy>=007 // no\nwrite \"é\\\n\";".as_bytes());
    let expected = [
        "1:1 If",
        "1:4 Ident(\"iffy\")",
        "1:8 GreaterEqual",
        "1:10 Number(\"0\")",
        "1:11 Number(\"0\")",
        "1:12 Number(\"7\")",
        "2:1 Write",
        r#"2:7 Str("\"é\\\n\"")"#,
        "3:2 Semicolon",
    ];
    assert_eq!(
        (status, tokens.lines().collect::<Vec<_>>(), errors.as_str()),
        (0, expected.to_vec(), "")
    );
}

#[test]
fn every_error_has_its_line_and_a_caret() {
    let (status, tokens, errors) = run(&["-"], b"x = 1;\n\t\"open");
    assert_eq!((status, tokens.lines().count()), (1, 4));
    let expected = "<stdin>:1:3: unexpected `=`\n1 | x = 1;\n  |   ^\n\
                    <stdin>:2:2: unterminated Str\n2 | \t\"open\n  | \t^^^^^\n";
    assert_eq!(errors, expected);
}

#[test]
fn the_bundled_programs_have_no_errors() {
    assert_eq!(run(&[], b""), run(&["examples/while/programs/fibonacci.while"], b""));
    for name in ["fibonacci", "collatz", "primes", "nested_loops"] {
        let (status, tokens, _) = run(&[&format!("examples/while/programs/{name}.while")], b"");
        assert!(status == 0 && tokens.lines().count() > 30);
    }
}

#[test]
fn files_as_people_save_them() {
    let text = "x := 1; // é\nwrite \"a\né\"\n";
    let utf16 = |mark: &str, to_bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()
    };
    let texts = [
        format!("\u{FEFF}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.trim_end().to_owned(),
    ];
    let expected = run(&["-"], text.as_bytes());
    for file in texts
        .map(String::into_bytes)
        .into_iter()
        .chain([utf16("\u{FEFF}", u16::to_le_bytes), utf16("\u{FEFF}", u16::to_be_bytes)])
    {
        assert_eq!(run(&["-"], &file), expected);
    }
    let (status, _, message) = run(&["-"], b"x;\nwrite \"caf\xE9\"");
    assert!(
        status == 2 && message.contains("not UTF-8 at 2:11, so it may be in a legacy code page"),
        "{message}"
    );
    let (status, _, message) = run(&["-"], b"x\0;\0");
    assert!(status == 1 && message.contains("is UTF-16 or UTF-32"), "{message}");
    let (status, _, message) = run(&["missing.while"], b"");
    assert!(status == 2 && message.contains("cannot read missing.while"), "{message}");
}
