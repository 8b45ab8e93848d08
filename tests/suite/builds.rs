//! Builds the crates in `builds/` as their owners would.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

fn cargo(arguments: &str) -> (bool, String) {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(arguments.split(' ')).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/builds"));
    let output = cargo
        .env("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/builds"))
        .env("CARGO_TERM_COLOR", "never")
        .output()
        .unwrap();
    (output.status.success(), String::from_utf8([output.stderr, output.stdout].concat()).unwrap())
}

fn test_editions(features: &str) {
    let (passed, log) = cargo(&format!(
        "test --lib -p edition_2018 -p edition_2021 -p edition_2024 --features={features}"
    ));
    assert!(passed && log.matches("1 passed").count() == 3, "{log}");
}

fn run_names(features: &str) {
    let (passed, log) = cargo(&format!("run --package names --features={features}"));
    assert!(passed && !log.contains("warning"), "{log}");
}

#[test]
fn strict_crates_of_every_edition_without_features() {
    test_editions("");
}

#[test]
fn no_name_of_the_users_collides_with_a_generated_one() {
    run_names("");
}

#[test]
#[ignore = "builds the generator and the library again; `.ci/run` runs it"]
fn the_same_with_other_features_and_ahead_of_time() {
    ["renamed/alloc", "renamed/std,renamed/forbid-unsafe"].into_iter().for_each(test_editions);
    run_names("ahead");
}

/// The wording and the place of every compile error. `LEXGEN_OVERWRITE=1` updates the files.
#[test]
fn compile_errors() {
    let (_, log) = cargo("check --package ui --examples --keep-going --message-format json");
    let messages: Vec<Value> = log.lines().flat_map(serde_json::from_str).collect();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("builds/ui/examples");
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let examples: Vec<_> = files.filter(|path| path.extension().unwrap() == "rs").collect();
    assert!(examples.len() > 10);
    for example in examples {
        let is_of_example = |it: &&Value| {
            it["target"]["name"].as_str() == example.file_stem().unwrap().to_str()
                && it["message"]["spans"][0].is_object()
        };
        let texts = messages.iter().filter(is_of_example).map(|it| &it["message"]["rendered"]);
        let found = texts.map(|text| text.as_str().unwrap()).collect::<String>();
        let found = found.replace("ui\\examples\\", "").replace("ui/examples/", "");
        let (found, file) = (found.trim_end().to_owned() + "\n", example.with_extension("stderr"));
        if std::env::var_os("LEXGEN_OVERWRITE").is_some() {
            std::fs::write(&file, &found).unwrap();
        }
        let expected = std::fs::read_to_string(&file).unwrap().replace("\r\n", "\n");
        assert!(found == expected && found.contains("error"), "{file:?} differs from:\n{found}");
    }
}

#[test]
fn every_lint_of_the_compiler_may_be_forbidden() {
    let help = Command::new("rustc").args(["-W", "help"]).output().unwrap().stdout;
    let help = String::from_utf8(help).unwrap();
    let lints =
        help.lines().filter_map(|line| match line.split_whitespace().collect::<Vec<_>>()[..] {
            // Those that only nightly has are unknown.
            ["unknown-lints" | "warnings", ..] => None,
            [name, "allow" | "warn" | "deny", ..] => Some(format!(" -F {name}")),
            _ => None,
        });
    let flags: String = lints.collect();
    let check = |features| {
        cargo(&format!("rustc -p forbidding --profile check --features={features} --{flags}"))
    };
    let (passed, log) = check("");
    assert!(passed && !log.contains("forbidding.rs"), "{log}");
    assert!(check("planted").1.contains("missing documentation"));
}

/// The example of `type_errors` called `name` has one error on each of `lines`, with `fix` in it.
#[track_caller]
fn names_the_fix(name: &str, lines: &[usize], fix: &str) {
    let (_, log) = cargo(&format!("check -p type_errors --example {name} --message-format short"));
    let file = format!("{name}.rs:");
    let errors: Vec<&str> =
        log.lines().filter_map(|line| Some(line.split_once(&file)?.1)).collect();
    assert_eq!(errors.len(), lines.len(), "{log}");
    for line in lines {
        let is_it = |error: &&str| error.starts_with(&format!("{line}:")) && error.contains(fix);
        assert!(errors.iter().any(is_it), "line {line}: {log}");
    }
}

#[test]
fn a_lexer_type_that_lacks_its_state() {
    names_the_fix("state", &[9, 10, 12, 16], "as in `Lexer<'s, Token, State>`");
}

#[test]
fn an_actions_failure_without_display() {
    names_the_fix("failures", &[7, 8, 9, 10], "add `#[lexer(error = Fault)]` to the enum");
}

#[test]
fn a_tuple_for_several_fields_and_a_morph_to_another_state() {
    let (_, log) = cargo("check -p type_errors --example advice --message-format short");
    let errors: Vec<&str> = log.lines().filter(|line| line.contains("advice.rs:")).collect();
    assert!(
        matches!(errors[..], [tuple, morph] if tuple.contains("with captures") && morph.contains("same `state`")),
        "{log}"
    );
}

#[test]
fn a_callback_of_the_wrong_type() {
    names_the_fix("callbacks", &[2, 4], "cannot return `");
}

/// The compiler's wording changes between releases, so this checks places and our own words.
#[test]
fn type_errors_point_at_the_users_code() {
    let (_, log) = cargo("check --package type_errors --message-format short");
    let errors: Vec<&str> = log
        .lines()
        .filter_map(|line| line.split_once("main.rs:"))
        .map(|(_, error)| error)
        .collect();
    let expected = [
        ("9:18:", "`Opaque: FromStr`"),
        ("10:28:", "returns `&str`, but its rule needs `u8`"),
        ("11:48:", "length"),
        ("12:30:", "ParseIntError"),
    ];
    let is = |error: &str, (place, words): (&str, &str)| {
        error.starts_with(place) && error.contains(words)
    };
    assert!(expected.iter().all(|&wanted| errors.iter().any(|error| is(error, wanted))), "{log}");
    assert!(
        errors.iter().all(|error| expected.iter().any(|(place, _)| error.starts_with(place))),
        "{log}"
    );
}
