//! What `lexgen check` warns of, and what it leaves in peace.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Standard error of a `check` that passes.
#[track_caller]
fn check_file(file: &Path) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    let output = command.arg("check").arg(file).env("NO_COLOR", "1").output().unwrap();
    let warnings = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{warnings}");
    warnings
}

#[track_caller]
fn check(source: &str) -> String {
    let folder = tempfile::TempDir::new().unwrap();
    let file = folder.path().join("rules.rs");
    fs::write(&file, source).unwrap();
    check_file(&file)
}

/// `expected` has some words of each warning, in order.
#[track_caller]
fn warns(definition: &str, expected: &[&str]) {
    let report = check(&format!("lexer! {{ {definition} }}"));
    let found: Vec<&str> = report.lines().filter(|line| line.starts_with("warning: ")).collect();
    assert_eq!(found.len(), expected.len(), "{definition}\n{report}");
    assert!(found.iter().zip(expected).all(|(line, words)| line.contains(words)), "{report}");
}

#[test]
fn a_warning_shows_its_line() {
    let report = check(
        "\u{FEFF}lexer! { enum T {\r\nName = re(\"[a-z0-9-]+\"),\r\nInt = re(\"[+]?[0-9]+\"),\r\n} }",
    );
    for part in [
        "warning: `Int` loses its shortest matches, such as \"0\", to the broader `Name = re(\"[a-z0-9-]+\")`",
        "rules.rs:3:7\n  |\n3 | Int = re(\"[+]?[0-9]+\"),\n  |       ^^^^^^^^^^^^^^^^",
    ] {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn a_rule_below_a_broader_one() {
    warns(r#"enum T { Name = re("[a-z]+"), If = nocase("if") }"#, &["`If` loses"]);
    warns(r#"enum T { Other = any, Int = re("[0-9]+") }"#, &["`Int` loses"]);
    warns(r#"enum T { skip re(r"\s+"), End = '\n' ';'? }"#, &[r#""\n", to the broader `skip re"#]);
    warns(r#"#[lexer(bytes)] enum T { Other = any, High = b'\xFF'+ }"#, &[r#"b"\xff""#]);
    warns(
        r#"enum T { Open = '<' -> push(Tag), mode Tag { Word = re(r"\w+"), Int = re("-?[0-9]+") } }"#,
        &["`Int` loses"],
    );
}

#[test]
fn overlaps_that_are_meant() {
    for rules in [
        r#"If = "if", X = "x", Name = re("[a-z]+"), Other = any"#,
        r#"Int = re("[0-9]+"), Float = re(r"[0-9]+(\.[0-9]+)?")"#,
        r#"Number = re(r"[0-9]+(\.[0-9]+)?"), error("bad number") re("[0-9][0-9a-z]*")"#,
        r#"Name = re("[a-z]+"), Int = re("[0-9]+"), Mixed = re("[a-z0-9]+")"#,
        r#"Word = re(r"\w+"), Punctuation = re("[[:punct:]]")"#,
        r#"Call = re("[a-z]+") followed_by('('), If = "if""#,
        r#"Label = line_start re("[a-z0-9]+"), Int = re("[0-9]+")"#,
        r#"skip re(r"\s+"), skip '\n' '#'*"#,
    ] {
        warns(&format!("enum T {{ {rules} }}"), &[]);
    }
}

#[test]
fn a_dead_rule_that_is_allowed() {
    warns(
        r#"#[lexer(allow_dead_rules)] enum T { Name = re("[a-z]+"), If = "if", No = 'a' & 'b' }"#,
        &[r#"`If` can never win: `Name` takes "if""#, "`No` can never win: it matches nothing"],
    );
    warns("#[lexer(allow_dead_rules)] enum T { A = 'a', mode Apart { B = 'b' } }", &[]);
}

#[test]
fn the_examples_have_no_warnings() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    for file in [
        "small.rs",
        "while/token.rs",
        "build-script/token.rs",
        "languages/src/bin/calculator/main.rs",
        "languages/src/bin/json/parser.rs",
        "languages/src/bin/python/token.rs",
        "languages/src/bin/rust/token.rs",
    ] {
        assert_eq!(check_file(&examples.join(file)), "", "{file}");
    }
}

#[test]
fn strings_that_look_like_regexes() {
    for text in [
        "[a-z]+",
        "[0-9]",
        "0x[0-9a-fA-F_]",
        "[^\"]",
        "[ \t]+",
        "[01]{8}",
        r"\d+",
        r"\s*;",
        r"\p{L}",
        "//.*",
        "\".*\"",
        "true|false",
        "(?i)select",
        "\r?\n",
    ] {
        warns(&format!("enum T {{ A = {text:?} }}"), &[&format!("write `re({text:?})`")]);
    }
    warns(
        r#"let a = "[a-z]"; enum T { A = a '!', B = a '?' } enum U { A = a }"#,
        &["looks like a regex"],
    );
    warns(r#"#[lexer(bytes)] enum T { A = '#' until(b"[0-9]+") }"#, &[r#"`re("[0-9]+")`"#]);
}

#[test]
fn strings_that_are_tokens() {
    let tokens = r"++ [] ** ... ?. .* .+ ->* ||= |> <|> (*) [*] []? [| [[ ]] [..] [^ *.* 0..* <.*> (?: (?i)
        \d \w \section* \p \\ ^= $( ${ {} a+ c++ [INFO] [read-only] [en-us] [x] <![CDATA[ #[ /* */";
    let rules = tokens.split_whitespace().zip(0..).map(|(text, id)| format!("T{id} = {text:?},"));
    warns(&format!("enum T {{ {} }}", rules.collect::<String>()), &[]);
}

#[test]
fn a_narrowing_that_does_nothing_or_leaves_nothing() {
    warns("enum T { Tag = '<' any - '>' '>' }", &["as in `'<' (any - '>') '>'`"]);
    warns(
        "enum T { A = 'a' | 'b' & 'c' }",
        &["`&` leaves nothing of what stands before it, such as \"b\""],
    );
    warns("enum T { A = 'a'+ & any+ }", &["`&` changes nothing"]);
    warns("enum T { A = any - 'a' - 'a' }", &["`-` changes nothing"]);
    warns("enum T { Tag = '<' (any - '>') '>', A = re(\"[a-z]+\") - \"if\" }", &[]);
}

#[test]
fn a_number_payload_that_parse_cannot_read() {
    warns(r#"enum T { A(u32) = re("[0-9][0-9_]*") }"#, &["text that it refuses, such as \"0_\""]);
    warns(r#"enum T { A(char, u32) = <'0'> 'x' <re("[0-9a-f]+")> }"#, &["such as \"a\""]);
    warns(r#"enum T { A(f64) = re("[0-9]+f?") }"#, &["such as \"0f\""]);
    warns(r#"#[lexer(bytes)] enum T { Char(u8) = re("[-+*;]") }"#, &["no number at all"]);
    warns(
        r#"enum T { A(u8) = re("-?[0-9]+"), B(f32) = re(r"[0-9]+\.[0-9]*(e-?[0-9]+)?|NaN") }"#,
        &[],
    );
    warns(r#"enum T { A(u8) = re("[a-f]+") => |_| 1, B(Option<u8>) = '#' <re("[0-9]+")>? }"#, &[]);
}

#[test]
fn a_bool_that_parse_cannot_read() {
    warns(r#"enum T { A(bool) = nocase("true") | "false" }"#, &["only `true` and `false`"]);
    warns(r#"enum T { A(bool) = "true" | "false", A = "yes" => |_| true }"#, &[]);
}

#[test]
fn a_look_ahead_that_cuts_its_rule_short() {
    let int = r#"Int = re("[0-9]+") not_followed_by"#;
    warns(&format!("enum T {{ {int}('a'..='z') }}"), &[r#"takes "0" of "00a""#]);
    warns(&format!("enum T {{ {int}(eof) }}"), &[r#"takes "0" of "00""#]);
    warns(&format!("enum T {{ {int}('a'..='z' | '0'..='9') }}"), &[]);
    warns(&format!(r#"enum T {{ {int}('a'), error("unit") re("[0-9]+a") }}"#), &[]);
    warns(&format!(r#"enum T {{ {int}('.'), Whole = re("[0-9]+") }}"#), &[]);
    warns(
        r#"enum T { Float = re(r"[0-9]+\.") not_followed_by('.'), Word = re(r"[a-z]+\b") }"#,
        &[],
    );
}

#[test]
fn a_repeat_of_a_negated_character() {
    warns(r#"enum T { Str = '"' (~'"')* '"' }"#, &["write `any - c`"]);
    warns(r#"enum T { Str = '"' (~('"' | '\\') | '\\' any)+ '"' }"#, &["write `any - c`"]);
    warns(r#"enum T { Str = '"' (any - '"')* '"', Note = "/*" ~(any* "*/" any*) "*/" }"#, &[]);
}

#[test]
fn each_can_be_allowed_where_it_stands() {
    for (lint, rule) in [
        ("shadowed", "B = 'a' 'b'?"),
        ("regex_in_string", r#"B = "[a-z]+""#),
        ("idle_operator", "B = '!' - '?'"),
        ("unparsable_payload", "B(bool) = '!'"),
        ("cut_short", "B = '!'+ not_followed_by('?')"),
        ("negated_character", "B = '!' (~'!')*"),
    ] {
        let other = if lint == "shadowed" { "cut_short" } else { "shadowed" };
        let definition = |allowed: &str| {
            format!("enum T {{ A = 'a'..='z', #[lexer(allow({allowed}))] {rule} }}")
        };
        warns(&definition(other), &[&format!("`#[lexer(allow({lint}))]`")]);
        warns(&definition(&format!("{other}, {lint},")), &[]);
    }
    warns(
        r#"#[lexer(allow(regex_in_string))] let a = "[a-z]"; enum T { A = a "[0-9]" }"#,
        &["[0-9]"],
    );
}

#[test]
fn findings_are_summed_up_and_name_their_modes() {
    let folder = tempfile::TempDir::new().unwrap();
    let file = folder.path().join("rules.rs");
    let rules = r#"lexer! { enum T { pub mode Main, Type { A = "a", B = "b", C = "c", D = "d",
        Name = re("[a-z]+"), Str = '"' until('"') } mode Type { One = '1', Int = re("[0-9]+") } } }"#;
    fs::write(&file, rules).unwrap();
    let output =
        Command::new(env!("CARGO_BIN_EXE_lexgen")).arg("check").arg(file).output().unwrap();
    let expected = r#"  overlaps:
    in Main, Type: A (line 1) and 3 more, down to D (line 1), win over Name (line 2) on "a" and the like
    in Type: One (line 2) wins over Int (line 2) on "1"
  long fallbacks:
    in Main, Type: Str (line 2) can run on from "\"" and then fall back to an error
"#;
    let findings = String::from_utf8(output.stdout).unwrap();
    assert!(findings.ends_with(expected), "{findings}");
}
