//! The results as Markdown.

use std::path::Path;

use crate::Result;
use crate::builds::Cost;
use crate::inputs::Input;
use crate::speed::Speeds;

const BEGIN: &str = "<!-- figures: written by the benchmark -->\n";
const END: &str = "<!-- end of figures -->";

pub struct Row {
    pub input: Input,
    pub medium: Speeds,
    pub small_and_large: Option<[Speeds; 2]>,
}

impl Speeds {
    pub fn next_ratio(&self) -> f64 {
        self.next / self.logos_next
    }

    pub fn tokenize_ratio(&self) -> f64 {
        self.tokenize / self.logos_collect
    }
}

/// A heading, what the column holds, and whether that is a ratio rather than MB/s.
type Column<'a> = (&'a str, &'a dyn Fn(&Row) -> Option<f64>, bool);

pub fn tables(rows: &[Row], builds: &[Cost]) -> String {
    let other = |name: &'static str| {
        move |row: &Row| row.medium.others.iter().find(|other| other.0 == name).map(|other| other.1)
    };
    let mut text =
        format!("Measured on {}.\n\n### Iterating with `next()`, in MB/s\n\n", machine());
    text += &table(
        rows,
        &[
            ("lexgen", &|row| Some(row.medium.next), false),
            ("logos", &|row| Some(row.medium.logos_next), false),
            ("lexgen ÷ logos", &|row| Some(row.medium.next_ratio()), true),
            ("re2c", &other("re2c"), false),
            ("`lexgen` of crates.io", &other("lexgen (crates.io)"), false),
            ("rustc", &other(peers::RUSTC), false),
        ],
    );
    text += "\n### The whole input at once, in MB/s\n\n";
    text += &table(
        rows,
        &[
            ("`tokenize`", &|row| Some(row.medium.tokenize), false),
            ("logos, collected", &|row| Some(row.medium.logos_collect), false),
            ("lexgen ÷ logos", &|row| Some(row.medium.tokenize_ratio()), true),
            (
                "`tokenize`, then reading every item",
                &|row| Some(row.medium.tokenize_and_read),
                false,
            ),
        ],
    );
    if !builds.is_empty() {
        let at = |size: usize, ratio: fn(&Speeds) -> f64| {
            move |row: &Row| row.small_and_large.as_ref().map(|sizes| ratio(&sizes[size]))
        };
        text += "\n### Small and large inputs, as lexgen ÷ logos\n\n";
        text += &table(
            rows,
            &[
                ("`next()`, 1 KB", &at(0, Speeds::next_ratio), true),
                ("`next()`, 100 MB", &at(1, Speeds::next_ratio), true),
                ("`tokenize`, 1 KB", &at(0, Speeds::tokenize_ratio), true),
                ("`tokenize`, 100 MB", &at(1, Speeds::tokenize_ratio), true),
                ("two threads ÷ one, 100 MB", &at(1, |speeds| speeds.thread_gain), true),
            ],
        );
        text += "\n### Builds\n\n| Cost | lexgen | logos | lexgen ÷ logos |\n|---|--:|--:|--:|\n";
        for Cost { what, unit, lexgen, logos } in builds {
            let digits = if *unit == "s" { 2 } else { 0 };
            text += &format!(
                "| {what} | {lexgen:.digits$} {unit} | {logos:.digits$} {unit} | {:.2} |\n",
                lexgen / logos
            );
        }
    }
    text
}

fn table(rows: &[Row], columns: &[Column<'_>]) -> String {
    let line = |first: &str, cell: &dyn Fn(&Column<'_>) -> String| {
        format!("| {first} | {} |\n", columns.iter().map(cell).collect::<Vec<_>>().join(" | "))
    };
    let mut text =
        line("Input", &|column| column.0.to_owned()) + &line("---", &|_| "--:".to_owned());
    for row in rows {
        let cell = |&(_, value, is_ratio): &Column<'_>| {
            value(row).map_or("–".to_owned(), |value| {
                format!("{value:.*}", if is_ratio { 2 } else { 0 })
            })
        };
        text += &line(&row.input.name.replace('|', "\\|"), &cell);
    }
    text + &line("**Real inputs, geometric mean**", &|&(_, value, is_ratio)| {
        if is_ratio { format!("**{:.2}**", mean(rows, value)) } else { String::new() }
    })
}

fn mean(rows: &[Row], value: &dyn Fn(&Row) -> Option<f64>) -> f64 {
    let logarithms: Vec<f64> =
        rows.iter().filter(|row| row.input.is_real).filter_map(value).map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

pub fn headline(rows: &[Row], builds: &[Cost]) -> String {
    let speed = |ratio: fn(&Speeds) -> f64| {
        let least = rows.iter().map(|row| ratio(&row.medium)).fold(f64::MAX, f64::min);
        format!(
            "{:.1} times as fast ({least:.1} at worst)",
            mean(rows, &|row| Some(ratio(&row.medium)))
        )
    };
    let time = |what: &str| {
        builds
            .iter()
            .filter(|cost| cost.what.starts_with(what))
            .map(|cost| format!("{:.2}", cost.lexgen / cost.logos))
            .collect::<Vec<_>>()
            .join(" and ")
    };
    format!(
        "| Beside logos 0.16 | lexgen |\n|---|---|\n| `next()` | {} |\n| `tokenize`, against collecting into a vector | {} |\n\
         | Rebuild after changing a rule, debug and release | {} of the time |\n| Cold build, debug and release | {} of the time |\n",
        speed(Speeds::next_ratio),
        speed(Speeds::tokenize_ratio),
        time("Rebuild after"),
        time("Cold"),
    )
}

fn machine() -> String {
    let cpu_info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        cpu_info
            .lines()
            .find(|line| line.starts_with(name))
            .and_then(|line| line.split(": ").nth(1))
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let vectors = if field("flags").is_some_and(|flags| flags.contains("avx512_vbmi2")) {
        " with AVX-512"
    } else {
        ""
    };
    let version = |tool: &str| {
        std::process::Command::new(tool).arg("--version").output().map(|output| {
            String::from_utf8_lossy(&output.stdout)
                .split_whitespace()
                .take(2)
                .collect::<Vec<_>>()
                .join(" ")
        })
    };
    let tools: Vec<String> =
        ["rustc", "re2rust"].into_iter().filter_map(|tool| version(tool).ok()).collect();
    format!(
        "{cores} cores of {}{vectors}; {}",
        field("model name").unwrap_or(std::env::consts::ARCH),
        tools.join(", ")
    )
}

/// Replaces what stands between the two markers in `file`.
pub fn splice(file: &Path, figures: &str) -> Result<()> {
    let text = std::fs::read_to_string(file)?;
    let (before, (_, after)) = text
        .split_once(BEGIN)
        .zip(text.split_once(END))
        .map(|((before, _), end)| (before, end))
        .ok_or("the markers for the figures are missing")?;
    Ok(std::fs::write(file, format!("{before}{BEGIN}{figures}{END}{after}"))?)
}
