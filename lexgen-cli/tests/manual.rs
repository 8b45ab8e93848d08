//! The transcripts and excerpts in the manual are what the command really prints.

use std::io::Write;
use std::process::{Command, Stdio};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/{path}")).unwrap().replace("\r\n", "\n")
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    page.split(&format!("```{language}\n"))
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap())
        .collect()
}

/// The output of `lexgen …` or `echo TEXT | lexgen …`.
fn run(line: &str) -> String {
    let words = shlex::split(line).unwrap();
    let (input, arguments) = if words[0] == "echo" {
        (format!("{}\n", words[1]), &words[4..])
    } else {
        (String::new(), &words[1..])
    };
    let mut lexgen = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    let mut child = lexgen
        .args(arguments)
        .current_dir(ROOT)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

#[test]
fn the_transcripts() {
    let transcripts = format!("\n{}", blocks(&read("docs/command.md"), "console").concat());
    let entries: Vec<_> =
        transcripts.split("\n$ ").skip(1).map(|entry| entry.split_once('\n').unwrap()).collect();
    assert!(entries.len() >= 8);
    for (line, expected) in entries {
        assert_eq!(run(line).trim_end(), expected.trim_end(), "{line}");
    }
}

#[test]
fn the_excerpts_of_the_expansion() {
    let bare = |code: &str| {
        code.split_whitespace()
            .collect::<String>()
            .replace(",)", ")")
            .replace("#[cfg_attr(not(debug_assertions),inline(always))]", "")
    };
    let (page, code) = (
        read("docs/expansion.md"),
        bare(&(read("examples/small.rs") + &run("lexgen expand examples/small.rs"))),
    );
    let excerpts = blocks(&page, "rust,ignore");
    assert!(excerpts.len() >= 8);
    for excerpt in excerpts {
        assert!(code.contains(&bare(excerpt)), "{excerpt}");
    }
}
