//! The results as Markdown.

use std::path::Path;

use crate::Result;
use crate::builds::Cost;
use crate::other_builds::uses_avx512;
use crate::race::Row;
use crate::summary::Line;
use crate::tables::Table;

const BEGIN: &str = "<!-- figures: written by the benchmark -->\n";
const END: &str = "<!-- end of figures -->";

pub fn measured_on() -> String {
    format!("Measured on {}.\n", machine())
}

/// The mean of each use, and the costs of builds.
pub fn overview(summary: &[Line], builds: &[Cost]) -> String {
    let mut text = String::new();
    if !summary.is_empty() {
        text += "\n## Means\n\nSpeed as a multiple of logos', unless the row names another. \
                 Means are geometric.\n\n| Use | Rows | Mean | Worst | Worst row |\n|---|--:|--:|--:|---|\n";
        for Line { usage, rows, mean, worst, worst_row, .. } in summary {
            text += &format!("| {usage} | {rows} | {mean:.2} | {worst:.2} | {worst_row} |\n");
        }
    }
    if !builds.is_empty() {
        text += "\n## Builds\n\n| Cost | lexgen | logos | Ratio |\n|---|--:|--:|--:|\n";
        for Cost { what, unit, lexgen, logos } in builds {
            let (digits, ratio) = (if *unit == "s" { 2 } else { 0 }, lexgen / logos);
            text += &format!(
                "| {what} | {lexgen:.digits$} {unit} | {logos:.digits$} {unit} | {ratio:.2} |\n"
            );
        }
    }
    text
}

/// A table for each use.
pub fn all_rows(rows: &[Row]) -> String {
    let of_table = |table: Table| {
        let rows: Vec<&Row> = rows.iter().filter(|row| row.table == table).collect();
        (!rows.is_empty()).then(|| speeds(table, &rows))
    };
    Table::ALL.into_iter().filter_map(of_table).collect()
}

fn speeds(table: Table, rows: &[&Row]) -> String {
    let mut others: Vec<&str> = Vec::new();
    for (name, _) in rows.iter().flat_map(|row| &row.others) {
        if !others.contains(&name.as_str()) {
            others.push(name);
        }
    }
    let line = |cells: &[&str]| format!("| {} |\n", cells.join(" | "));
    let mut text = format!("\n## {}, in MB/s\n\n", table.title());
    text += &line(&[&["Row"], &table.sides()[..], &["Ratio"], &others].concat());
    text += &format!("|---|{}\n", "--:|".repeat(others.len() + 3));
    for row in rows {
        let mut cells = vec![
            row.name.replace('|', "\\|"),
            format!("{:.0}", row.ours),
            format!("{:.0}", row.baseline),
            format!("{:.2}", row.ratio()),
        ];
        let speed = |name| row.other(name).map_or("–".to_owned(), |speed| format!("{speed:.0}"));
        cells.extend(others.iter().copied().map(speed));
        text += &line(&cells.iter().map(String::as_str).collect::<Vec<_>>());
    }
    text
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
    let vectors = if uses_avx512() { ", with AVX-512" } else { ", without AVX-512" };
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
        ["rustc", "re2c", "flex"].into_iter().filter_map(|tool| version(tool).ok()).collect();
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
