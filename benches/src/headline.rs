//! The table in the README and on the page on performance: the few figures that a newcomer decides by.

use crate::builds::{Cost, FIRST_BUILD, FROM_A_PATH, WITH_UNICODE};
use crate::race::Row;
use crate::summary::{self, Line, Over};
use crate::tables::Table;

/// Each job, and its rows.
#[rustfmt::skip]
const JOBS: [(&str, &[Table], Over); 6] = [
    ("Loop over the tokens of source code", &[Table::Next], Over::AllBut(&["JSON"])),
    ("Loop over the tokens of JSON", &[Table::Next], Over::Only("JSON")),
    ("Run a whole parser", &[Table::Parsers, Table::ParsersOnLexer, Table::ParsersOverTokens], Over::AllRows),
    ("Peek, clone, stream or keep tokens", &[Table::Pulling, Table::Streams, Table::Tokenize], Over::AllRows),
    ("Swap logos for the drop-in", &[Table::DropInOnCode, Table::DropInLexers, Table::DropInParsers], Over::AllRows),
    ("Lex or parse in a debug build", &[Table::Debug, Table::ParsersInDebug], Over::AllRows),
];

pub fn table(rows: &[Row], builds: &[Cost]) -> String {
    let mut text =
        "| Job | Speed, where logos 0.16 has 1.0 | At worst |\n|---|--:|---|\n".to_owned();
    let mut add = |job: &str, mean: f64, worst: f64, worst_row: &str| {
        text += &format!("| {job} | {mean:.1} | {worst:.1} ({worst_row}) |\n");
    };
    for (job, tables, over) in JOBS {
        if let Some(Line { mean, worst, worst_row, .. }) = summary::line(job, rows, tables, over) {
            add(job, mean, worst, &worst_row);
        }
    }
    let is_first = |cost: &&Cost| {
        [FIRST_BUILD, WITH_UNICODE, FROM_A_PATH].iter().any(|it| cost.what.starts_with(it))
    };
    let speeds: Vec<_> =
        builds.iter().filter(is_first).map(|cost| (cost.logos / cost.lexgen, &cost.what)).collect();
    let mean = speeds.iter().map(|speed| speed.0.ln()).sum::<f64>() / speeds.len() as f64;
    if let Some(&(worst, what)) = speeds.iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
        add("Build for the first time", mean.exp(), worst, what);
    }
    text
}
