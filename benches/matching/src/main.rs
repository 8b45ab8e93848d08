//! Matching by derivatives on patterns that break backtracking, beside `regex` and Python's `re`.

use std::error::Error;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use lexgen_core::toolkit::{Options, Pattern};

/// Prints the seconds and the answer, unless the alarm ends it first.
const PYTHON: &str = "import re, signal, sys, time
text = sys.stdin.read()
signal.alarm(10)
start = time.perf_counter()
found = re.fullmatch(sys.argv[1], text)
print(time.perf_counter() - start, found is not None)";

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let mut options = Options::default();
    options.limits.max_repeat = u32::MAX;
    let optionals = [1100, 11_000].map(|n| ("(a?){n}a{n}", n, "a", true));
    let stars = [600_000, 6_000_000].map(|n| ("(a*)*b", n, "a", false));
    let words = [10_000, 100_000].map(|n| ("(abcdef){n}", n, "abcdef", true));
    println!("| Pattern | n | Derivatives | `regex` | Python |\n|---|--:|--:|--:|--:|");
    for (template, n, unit, expected) in [optionals, stars, words].concat() {
        let (pattern, text) = (template.replace('n', &n.to_string()), unit.repeat(n));
        let ours =
            seconds(expected, || Ok(Pattern::from_regex(&pattern, options)?.matches(&text)?))?;
        let regex = seconds(expected, || {
            Ok(regex::RegexBuilder::new(&format!("^(?:{pattern})$"))
                .size_limit(usize::MAX)
                .build()?
                .is_match(&text))
        })?;
        println!(
            "| `{template}` | {n} | {ours:.4} | {regex:.4} | {} |",
            python(&pattern, &text, expected)?
        );
    }
    Ok(())
}

/// The best of three.
fn seconds(expected: bool, matches: impl Fn() -> Result<bool>) -> Result<f64> {
    (0..3).try_fold(f64::MAX, |best, _| {
        let start = Instant::now();
        if matches()? == expected {
            Ok(best.min(start.elapsed().as_secs_f64()))
        } else {
            Err("wrong answer".into())
        }
    })
}

fn python(pattern: &str, text: &str, expected: bool) -> Result<String> {
    let mut python = Command::new("python3");
    let python = python.args(["-c", PYTHON, pattern]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = python.spawn().map_err(|cause| format!("cannot run python3: {cause}"))?;
    child.stdin.take().ok_or("python3 takes no input")?.write_all(text.as_bytes())?;
    let output = child.wait_with_output()?;
    match String::from_utf8(output.stdout)?.trim().split_once(' ') {
        Some((seconds, answer)) if (answer == "True") == expected => {
            Ok(format!("{:.4}", seconds.parse::<f64>()?))
        }
        None if output.status.code().is_none() => Ok("over 10".to_owned()),
        _ => Err("python3 failed or gave the wrong answer".into()),
    }
}
