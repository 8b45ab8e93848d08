//! The command, as a user runs it.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use tempfile::TempDir;

const RULES: &str = r#"use lexgen::lexer;
lexer! {
    pub enum Token {
        skip re("[ \n]+"),
        If = "if",
        Name = re("[a-zé]+"),
        Slash = '/',
        skip "/*" until("*/"),
        Quote = '"' -> push(Text) => |_| (),
        mode Text { Chars = re("[^\"]+"), Quote = '"' -> pop, error("unclosed") eof }
    }
}
"#;

/// A folder to run in, with `RULES` as `rules.rs`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        Folder(TempDir::new().unwrap()).with("rules.rs", RULES)
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Folder {
        fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        command
            .args(arguments)
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE")
            .env_remove("NO_COLOR");
        command
    }

    /// The exit status, standard output and standard error.
    fn run(&self, arguments: &[&str]) -> (i32, String, String) {
        let output = self.command(arguments).output().unwrap();
        (
            output.status.code().unwrap(),
            String::from_utf8(output.stdout).unwrap(),
            String::from_utf8(output.stderr).unwrap(),
        )
    }

    #[track_caller]
    fn prints(&self, arguments: &[&str], status: i32, expected: &str) {
        let found = self.run(arguments);
        assert_eq!((found.0, found.1.as_str()), (status, expected), "{}", found.2);
    }

    #[track_caller]
    fn complains(&self, arguments: &[&str], status: i32, expected: &str) {
        let found = self.run(arguments);
        assert!(found.0 == status && found.2.contains(expected), "{found:?}");
    }
}

#[test]
fn check_reports_findings() {
    let (status, report, _) = Folder::new().run(&["check", "--verify", "rules.rs"]);
    assert_eq!(status, 0);
    for line in [
        "rules: 9, modes: 2",
        "If (line 5) wins over Name (line 6) on \"if\"",
        "skip (line 8) can run on from \"/*\" and then fall back to Slash (line 7)",
        "give the same DFA",
    ] {
        assert!(report.contains(line), "{report}");
    }
}

#[test]
fn check_shows_faults_with_their_lines() {
    let folder = Folder::new()
        .with("bad.rs", RULES.replace("\"if\"", "\"\""))
        .with("huge.rs", RULES.replace("\"if\"", "'a'{999999}"))
        .with("none.rs", "fn main() {}");
    folder.complains(
        &["check", "bad.rs"],
        1,
        " --> bad.rs:5:14\n  |\n5 |         If = \"\",\n  |              ^^",
    );
    folder.complains(&["tokens", "bad.rs", "rules.rs"], 2, "matches the empty string");
    folder.complains(&["check", "huge.rs"], 2, "`If` has a count above 100000");
    folder.complains(&["check", "none.rs"], 2, "there is no `lexer!");
    folder.complains(&["check", "missing.rs"], 2, "cannot read missing.rs");
    folder.complains(&["check"], 2, "Usage");
}

#[test]
fn every_passed_limit_exits_2() {
    let modes: String = (0..256).map(|mode| format!("mode M{mode} {{ A = 'a' }}")).collect();
    let folder = Folder::new().with("modes.rs", format!("lexer! {{ enum T {{ {modes} }} }}"));
    folder.complains(&["check", "modes.rs"], 2, "at most 256 modes");
    folder.complains(&["expand", "modes.rs"], 2, "at most 256 modes");
    folder.complains(&["match", "a{3}", "a", "--max-repeat", "2"], 2, "raise `--max-repeat`");
}

#[test]
fn tokens_as_text_as_json_and_traced() {
    let folder = Folder::new().with("in", "if é\n\"a").with("short", "/*a");
    folder.prints(&["tokens", "rules.rs", "in"], 1, "1:1 If \"if\"\n1:4 Name \"é\"\n2:1 Quote \"\\\"\"\n2:2 Chars \"a\"\n2:3 error \"\": unclosed\n");
    folder.complains(&["tokens", "rules.rs", "in"], 1, "actions are not run");
    let (_, lines, _) = folder.run(&["tokens", "--json", "rules.rs", "in"]);
    let quote: serde_json::Value = serde_json::from_str(lines.lines().nth(2).unwrap()).unwrap();
    assert_eq!(
        quote,
        serde_json::json!({ "name": "Quote", "start": 6, "end": 7, "line": 2, "column": 1, "mode": "Main", "text": "\"" })
    );
    assert!(
        folder
            .run(&["tokens", "--trace", "rules.rs", "short"])
            .1
            .contains("fallback: gave back \"*a\"")
    );
}

#[test]
fn tokens_of_files_as_people_save_them() {
    let text = "if \"a\né\"\n";
    let utf16: Vec<u8> =
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    let tokens = |file: &[u8], options: &[&str]| {
        Folder::new().with("in", file).run(&[&["tokens", "rules.rs", "in"], options].concat())
    };
    let expected = tokens(text.as_bytes(), &[]).1;
    let marked = format!("\u{FEFF}{text}");
    for file in [marked.as_bytes(), text.trim_end().as_bytes(), &utf16] {
        assert_eq!(tokens(file, &[]).1, expected);
    }
    assert_eq!(tokens(b"if \"a\n\xE9\"\n", &["--encoding", "latin1"]).1, expected);
    let (status, _, message) = tokens(b"if \"a\n\xE9\"\n", &[]);
    assert!(status == 2 && message.contains("not UTF-8 at 2:1"), "{message}");
    assert_eq!(tokens(&utf16[2..], &["--encoding", "utf-16be"]).1, expected);
    assert!(tokens(b"if\xE9", &["--raw"]).1.contains("1:3 error b\"\\xe9\""));
}

#[test]
fn tokens_shows_what_a_program_would_see() {
    let tokens =
        |file: &str| Folder::new().with("in", file).run(&["tokens", "rules.rs", "in", "--json"]);
    let (status, items, _) = tokens("if\r\n");
    assert!(status == 1 && items.contains(r#""text":"\r""#), "{items}");
    assert!(tokens("\u{feff}if").1.contains(r#""start":3"#));
    let (status, items, notes) = tokens("src\0lib\0doc\0a\0b\0");
    assert!(
        status == 1 && items.contains(r#""text":"lib""#) && notes.contains("UTF-16"),
        "{items}"
    );
    assert!(tokens("if\rif\r").2.contains("lone CR"));
}

#[test]
fn a_lone_cr_does_not_end_a_comment_in_rust() {
    let rules = "lexer! { enum T {\n // no\r B = 'a',\n A = 'a' } }";
    Folder::new().with("cr.rs", rules).with("in", "a").prints(
        &["tokens", "cr.rs", "in"],
        0,
        "1:1 A \"a\"\n",
    );
}

#[test]
fn tokens_reports_an_unclosed_mode() {
    let rules = "lexer! { enum T { End = eof, skip '#' -> push(C), mode C { skip any } } }";
    let lines = "1:3 error \"\": unclosed: the input ends before the closer\n1:3 End \"\"\n";
    Folder::new().with("open.rs", rules).with("in", "#a").prints(
        &["tokens", "open.rs", "in"],
        1,
        lines,
    );
}

#[test]
fn tokens_and_match_show_captures() {
    let rules =
        "lexer! { enum T { Flag(char, Option<u8>) = '-' <key: 'a'..='z'> ('=' <'0'..='9'>)? } }";
    let folder = Folder::new().with("flags.rs", rules).with("in", "-a-b=1");
    let lines =
        "1:1 Flag \"-a\", key = \"a\", 2 = none\n1:3 Flag \"-b=1\", key = \"b\", 2 = \"1\"\n";
    folder.prints(&["tokens", "flags.rs", "in"], 0, lines);
    let objects = folder.run(&["tokens", "flags.rs", "in", "--json"]).1;
    let first: serde_json::Value = serde_json::from_str(objects.lines().next().unwrap()).unwrap();
    let captures =
        serde_json::json!([{ "name": "key", "start": 1, "end": 2, "text": "a" }, { "name": null }]);
    assert_eq!(first["captures"], captures);
    let note = "takes a pattern, not a rule";
    folder.complains(&["match", r"\ba", "a"], 2, note);
    folder.complains(&["match", "--bytes", "a$", "a"], 2, note);
    folder.complains(&["match", "--lexer-syntax", "'a' followed_by('b')", "a"], 2, note);
    assert!(!folder.run(&["match", "(a rule", "a"]).2.contains(note));
    assert!(
        folder.run(&["match", "(?<a>x+)(?<b>x+)", "xxx"]).1.ends_with("\na = \"xx\"\nb = \"x\"\n")
    );
}

#[test]
fn tokens_counts_lines_as_the_lexer_declares() {
    let rules = |option: &str| {
        format!("lexer! {{ {option} enum T {{ First = line_start 'a', skip any }} }}")
    };
    let folder = Folder::new()
        .with("plain.rs", rules(""))
        .with("unicode.rs", rules("#[lexer(line_ends = unicode)]"))
        .with("in", "\ra\r\na\u{2028}a");
    let lines = "2:1 First \"a\"\n3:1 First \"a\"\n4:1 First \"a\"\n";
    folder.prints(&["tokens", "unicode.rs", "in"], 0, lines);
    assert!(folder.run(&["tokens", "unicode.rs", "in", "--json"]).1.contains("\"start\":8"));
    folder.prints(&["tokens", "plain.rs", "in"], 0, "2:1 First \"a\"\n");
}

#[test]
fn several_lexers_need_a_choice() {
    let folder = Folder::new()
        .with("two.rs", format!("{RULES} fn f() {{ lexer! {{ enum Other {{ A = 'a' }} }} }}"))
        .with("in", "a");
    folder.complains(&["tokens", "two.rs", "in"], 2, "with `--lexer`: Token, Other");
    folder.prints(&["tokens", "two.rs", "in", "--lexer", "Other"], 0, "1:1 A \"a\"\n");
}

#[test]
fn expand_is_the_same_in_every_process_and_notices_stale_files() {
    let folder = Folder::new();
    folder.prints(&["expand", "rules.rs", "-o", "out.rs"], 0, "");
    folder.prints(
        &["expand", "rules.rs"],
        0,
        &fs::read_to_string(folder.0.path().join("out.rs")).unwrap(),
    );
    folder.prints(&["expand", "rules.rs", "-o", "out.rs", "--check"], 0, "");
    folder.complains(
        &["expand", "rules.rs", "-o", "./rules.rs"],
        2,
        "rules.rs was not generated by lexgen",
    );
    let folder = folder.with("rules.rs", RULES.replace("\"if\"", "\"of\""));
    folder.complains(&["expand", "rules.rs", "-o", "out.rs", "--check"], 1, "out.rs is stale");
}

#[test]
fn a_script_with_a_lexer_inside_an_action() {
    let inner = RULES.replace("|_| ()", "|_| { lexer! { enum Inner { A = 'a' } } }");
    let folder =
        Folder::new().with("script.rs", format!("#!/bin/run it's /*\n{inner}")).with("in", "a");
    for _ in 0..2 {
        folder.prints(&["expand", "script.rs", "-o", "out.rs"], 0, "");
    }
    folder.complains(&["expand", "script.rs", "-o", "script.rs"], 2, "was not generated");
    folder.prints(&["tokens", "script.rs", "in"], 0, "1:1 Name \"a\"\n");
    folder.prints(&["tokens", "script.rs", "in", "--lexer", "Inner"], 0, "1:1 A \"a\"\n");
}

#[test]
fn graphs() {
    let folder = Folder::new();
    folder.prints(&["graph", "-p", "[a-c]", "--format", "mermaid"], 0, "flowchart LR\n    start0[\"start\"] --> s1\n    s1((\"1\"))\n    s2(((\"2\")))\n    s1 -->|\"#91;a#45;c#93;\"| s2\n");
    assert!(folder.run(&["graph", "-p", "a*", "--nfa"]).1.contains("[label=\"ε\"]"));
    assert!(folder.run(&["graph", "rules.rs"]).1.contains("\\nSlash\""));
    folder.complains(&["graph", "a*"], 2, "--pattern");
}

#[test]
fn patterns() {
    let folder = Folder::new().with("many", "a".repeat(100_000));
    folder.prints(
        &["derive", "(ab|b)*", "ac"],
        1,
        "start    (ab|b)*    (nullable)\nby 'a'   b(ab|b)*\nby 'c'   ∅\nno match\n",
    );
    folder.prints(&["match", "-?[0-9]+", "-12"], 0, "match\n");
    folder.prints(&["match", "(a*)*b", "--input", "many"], 1, "no match\n");
    folder.prints(&["match", "-l", "~\"a\" & any", "é"], 0, "match\n");
    folder.prints(&["simplify", "ca|cb"], 0, "c[ab]\n");
    folder.prints(&["simplify", "-l", "'a'+ - \"a\""], 0, "\"a\"{2,}\n");
    folder.prints(&["equiv", "c(a|b)", "ca|cb"], 0, "equal\n");
    folder.prints(&["equiv", "a|bc", "(a|b)(a|c)"], 1, "different: only the first matches \"a\"\n");
    folder.prints(&["states", "(a|b)*abb"], 0, "derivatives: 4\nnfa: 7\nsubsets: 5\nminimal: 4\n");
    folder.complains(
        &["states", "[01]*1[01]{24}", "--max-states", "99"],
        2,
        "more than 99 states; simplify it or raise `--max-states`",
    );
    folder.complains(&["match", "a(", "a"], 2, "unclosed group");
}

#[test]
fn colour_follows_the_environment() {
    let folder = Folder::new();
    let has_colour = |variables: &[(&str, &str)]| {
        folder
            .command(&["check", "missing.rs"])
            .envs(variables.iter().copied())
            .output()
            .unwrap()
            .stderr
            .contains(&0x1B)
    };
    assert_eq!(
        [
            has_colour(&[]),
            has_colour(&[("CLICOLOR_FORCE", "1")]),
            has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")])
        ],
        [false, true, false]
    );
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_answer() {
    for (pattern, status) in [("a*", 0), ("a*b", 1)] {
        let folder = Folder::new();
        let mut child = folder
            .command(&["derive", pattern, "--input", "-"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(&[b'a'; 5000]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(status), Vec::new()));
    }
}

#[test]
fn of_two_versions_of_logos_the_derive_names_one() {
    let workspace = "[workspace.dependencies]\nold-logos = { package = 'logos', version = '0.14' }";
    let manifest = "[package]\nname = 'user'\nworkspace = 'root'\n\
                    [dependencies]\nlogos = '0.16'\nold-logos.workspace = true";
    let import = |head: &str| {
        let folder = Folder::new().with("Cargo.toml", manifest);
        fs::create_dir(folder.0.path().join("root")).unwrap();
        let source = format!("{head} enum Token {{ #[token(\"a\")] A }}");
        folder.with("root/Cargo.toml", workspace).with("a.rs", source).run(&["import", "a.rs"]).2
    };
    assert!(import("#[derive(old_logos::Logos)]").contains("in logos 0.14;"));
    assert!(import("use old_logos::{Lexer, Logos}; #[derive(Logos)]").contains("in logos 0.14;"));
    assert!(import("use logos::Logos; #[derive(Logos)]").contains("in logos 0.16;"));
    assert!(import("use super::*; #[derive(Logos)]").contains("choose with `--logos`"));
}

#[test]
fn cfg_and_features_choose_the_rules() {
    let rules = r#"lexgen::lexer! { enum Token {
        #[cfg(feature = "a")] A = 'x', #[cfg(all(os = "b", not(feature = "a")))] B = 'x', C = any
    } }"#;
    let folder = Folder::new().with("gated.rs", rules).with("input", "x");
    let tokens = |flags: &[&'static str]| [&["tokens", "gated.rs", "input"], flags].concat();
    folder.prints(&tokens(&[]), 0, "1:1 C \"x\"\n");
    folder.prints(&tokens(&["--features", "z,a"]), 0, "1:1 A \"x\"\n");
    folder.prints(&tokens(&["--cfg", "os=\"b\""]), 0, "1:1 B \"x\"\n");
    folder.complains(&tokens(&["--cfg", "not(a)"]), 2, "repeat `--cfg`");
    let copies = |flags: &[&str]| {
        folder.run(&[&["expand", "gated.rs"], flags].concat()).1.matches("enum Token").count()
    };
    assert_eq!(copies(&[]), 3);
    assert_eq!(copies(&["--features", ""]), 2);
    assert_eq!(copies(&["--features", "", "--cfg", ""]), 1);
}

const DERIVED: &str = r#"use logos::Logos;
#[derive(Debug, Logos)]
#[logos(skip "[ \n]+")]
enum Old {
    #[regex("[a-z]+", |lex| lex.slice().len())]
    Name(usize),
    #[token("if")]
    If,
    #[cfg(feature = "dots")]
    #[token("...")]
    Dots,
    #[token("no", priority = 1)]
    Never,
}
"#;

#[test]
fn enums_of_logos_are_checked_run_and_drawn() {
    let folder = Folder::new().with("old.rs", DERIVED).with("in", "if iffy ..?");
    let (status, report, warnings) = folder.run(&["check", "--verify", "old.rs"]);
    assert!(status == 0 && report.contains("If (line 7) wins over Name (line 5)"), "{report}");
    assert!(warnings.contains("give it a higher `priority` than `Name`"), "{warnings}");
    let items = "1:1 If \"if\"\n1:4 Name \"iffy\"\n1:9 error \"..\": no rule matches\n\
                 1:11 error \"?\": no rule matches\n";
    folder.prints(&["tokens", "old.rs", "in", "--features", "dots"], 1, items);
    assert!(folder.run(&["graph", "old.rs"]).1.contains("Name"));

    let folder = folder.with("tie.rs", DERIVED.replace("priority = 1", "priority = 2"));
    folder.complains(&["check", "tie.rs"], 1, "both match \"no\", with the same priority of 2");
    folder.complains(&["import", "tie.rs"], 1, " --> tie.rs:12:13");
}

#[test]
fn a_call_of_lexer_goes_before_an_enum_of_logos() {
    let folder = Folder::new().with("both.rs", DERIVED.to_owned() + RULES).with("in", "/");
    folder.prints(&["tokens", "both.rs", "in"], 0, "1:1 Slash \"/\"\n");
    assert_eq!(folder.run(&["tokens", "both.rs", "in", "--lexer", "Old"]).0, 1);
    assert_eq!(folder.run(&["check", "both.rs"]).1.matches("no faults").count(), 2);
}

#[test]
fn import_prints_a_lexer_that_the_command_reads() {
    let folder = Folder::new().with("old.rs", DERIVED).with("in", "if iffy ..?");
    let (status, rust, notes) = folder.run(&["import", "old.rs", "--features", "dots"]);
    assert!(status == 0 && notes.contains("proved") && notes.contains("TODO: 0"), "{notes}");
    assert!(rust.contains("Name = re(\"[a-z]+\") => |lex| lex.slice().len(),"), "{rust}");
    let folder = folder.with("new.rs", rust);
    let items = |file| folder.run(&["tokens", file, "in", "--features", "dots"]).1;
    assert_eq!(items("new.rs"), items("old.rs"));
    folder.complains(&["import", "rules.rs"], 2, "there is no enum with `#[derive(Logos)]`");
    folder.complains(&["import", "old.rs", "--lexer", "New"], 2, "with `--lexer`: Old");
}

#[test]
fn an_enum_that_cannot_be_imported_does_not_stop_the_others() {
    let source = r#"
        #[derive(Logos)] enum Empty { A }
        #[derive(Logos)] enum Tied { #[token("a")] A, #[token("a")] B }
        #[derive(Logos)] enum Fine { #[token("a", count)] A(usize) }
        fn count(lex: &mut Lexer<Fine>) -> usize { lex.span().end }"#;
    let folder = Folder::new().with("old.rs", source);
    let (status, rust, notes) = folder.run(&["import", "old.rs"]);
    assert!(status == 1 && rust.contains("A = \"a\" => count,"), "{rust}");
    for note in ["cannot import `Empty`", "same priority", "remove these functions: count"] {
        assert!(notes.contains(note), "{notes}");
    }
    assert_eq!(folder.run(&["import", "old.rs", "--lexer", "Fine"]).0, 0);
}

#[test]
fn the_version_of_logos_comes_from_the_manifest_or_a_flag() {
    // Before 0.16, any byte string made the input bytes.
    let source = r#"#[derive(Logos)] enum Token { #[token(b"a")] A }"#;
    let package = |rest: &str| format!("[package]\nname = 'user'\n{rest}");
    let lock = "[[package]]\nname = 'user'\ndependencies = ['logos 0.15.1', 'logos-derive 0.16.0']";
    for (manifest, flag, version) in [
        (package("[dependencies]\nlogos = '0.15.1'"), None, "0.15"),
        (package("[dependencies]\nlogos = '0.15.1'"), Some("0.16"), "0.16"),
        (package("[dependencies.lex]\npackage = 'logos'\nversion = '=0.14.4'"), None, "0.14"),
        (package("[target.'cfg(unix)'.dev-dependencies]\nlogos = '^0.16'"), None, "0.16"),
        (package("[dependencies]\nlogos = '>=0.14'"), None, "0.15"),
        (package("[dependencies]\nlogos = '0.13'"), None, "0.14"),
        (package("[dependencies]\nlogos = { package = 'lexgen-logos', path = '.' }"), None, "0.16"),
        (
            package(
                "[dependencies]\nlogos.workspace = true\n[workspace.dependencies]\nlogos = '0.14'",
            ),
            None,
            "0.14",
        ),
        ("not a manifest".to_owned(), None, "0.16"),
        (package(""), Some("0.15"), "0.15"),
    ] {
        let folder = Folder::new().with("old.rs", source).with("Cargo.lock", lock);
        let folder = folder.with("Cargo.toml", &manifest);
        let flag = flag.into_iter().flat_map(|version| ["--logos", version]);
        let arguments: Vec<_> = ["import", "old.rs"].into_iter().chain(flag).collect();
        let (status, rust, notes) = folder.run(&arguments);
        assert!(
            status == 0 && notes.contains(&format!("in logos {version};")),
            "{manifest}: {notes}"
        );
        assert_eq!(rust.contains("bytes"), version != "0.16", "{manifest}: {rust}");
        assert_eq!(notes.contains("uses logos 0.13"), manifest.contains("0.13"), "{notes}");
        assert_eq!(notes.contains("`--logos`"), manifest.starts_with("not"), "{notes}");
    }
    Folder::new().complains(
        &["import", "rules.rs", "--logos", "0.12"],
        2,
        "write 0.14, 0.15 or 0.16",
    );
}

#[test]
fn a_function_named_skip_hides_that_of_a_glob() {
    let source = r#"
        use logos::*;
        #[derive(Logos)] enum Token { #[token("a", skip)] A(usize), #[token("b", |lex| skip(lex))] B(usize) }
        fn skip(lex: &mut Lexer<Token>) -> usize { lex.span().end }"#;
    let (status, rust, _) = Folder::new().with("old.rs", source).run(&["import", "old.rs"]);
    let expected = ["A = \"a\" => skip,", "B = \"b\" => |lex| skip(lex),", "\nfn skip("];
    assert!(status == 0 && expected.iter().all(|line| rust.contains(line)), "{rust}");
}
