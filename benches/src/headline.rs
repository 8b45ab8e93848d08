//! The README's table: the few figures that a newcomer decides by.

use crate::builds::{Cost, FIRST_BUILD, FROM_A_PATH, WITH_UNICODE};
use crate::race::Row;
use crate::summary::{self, Line, Over};
use crate::tables::Table;

const EACH_LINE: &str = "A parser for each line";

/// Each job, the way of lexing that is measured for it, and its rows.
#[rustfmt::skip]
const JOBS: [(&str, &str, &[Table], Over); 11] = [
    ("Parse source code", "The cursor", &[Table::Parsers], Over::AllBut(&["JSON", EACH_LINE])),
    ("Parse JSON", "The cursor", &[Table::Parsers], Over::Only("JSON")),
    ("Parse single lines", "`next()`", &[Table::ParsersOnLexer], Over::Only(EACH_LINE)),
    ("Parse any of those from stored tokens", "`tokenize`", &[Table::ParsersOverTokens], Over::AllRows),
    ("Loop over tokens", "`next()`", &[Table::Next, Table::Pulling], Over::AllRows),
    ("Loop over tokens", "The cursor", &[Table::CursorAsIterator], Over::AllRows),
    ("Keep all tokens of a file", "`tokenize`", &[Table::Tokenize], Over::AllRows),
    ("Lex input that comes in pieces", "`reader`, `stream`", &[Table::Streams], Over::AllRows),
    ("Lex or parse in a debug build", "`next()`, the cursor", &[Table::Debug, Table::ParsersInDebug], Over::AllRows),
    ("Run other crates' logos lexers", "The drop-in", &[Table::DropInLexers], Over::AllRows),
    ("Run their whole parsers", "The drop-in", &[Table::DropInParsers], Over::AllRows),
];

/// Each kind of build, and how the names of its costs start.
const BUILDS: [(&str, &[&str]); 2] = [
    ("Build for the first time", &[FIRST_BUILD, WITH_UNICODE, FROM_A_PATH]),
    ("Build after changing a rule", &["Rebuild after changing a rule"]),
];

pub fn table(rows: &[Row], builds: &[Cost]) -> String {
    let mut text = "| Job | With | Speed, where logos 0.16 has 1.0 | At worst |\n".to_owned();
    text += "|---|---|--:|---|\n";
    let mut add = |job: &str, way: &str, mean: f64, worst: f64, worst_row: &str| {
        text += &format!("| {job} | {way} | {mean:.1} | {worst:.1} ({worst_row}) |\n");
    };
    for (job, way, tables, over) in JOBS {
        // Few users have AVX-512, so the rows without it count where there are both.
        let is_measured = |table: &Table| rows.iter().any(|row| row.table == *table);
        let modest = |table: &Table| table.without_avx512().filter(is_measured).unwrap_or(*table);
        let tables: Vec<Table> = tables.iter().map(modest).collect();
        if let Some(Line { mean, worst, worst_row, .. }) = summary::line(job, rows, &tables, over) {
            add(job, way, mean, worst, &worst_row);
        }
    }
    for (job, starts) in BUILDS {
        let costs = builds.iter().filter(|cost| starts.iter().any(|it| cost.what.starts_with(it)));
        let speeds: Vec<_> = costs.map(|cost| (cost.logos / cost.lexgen, &cost.what)).collect();
        let mean = speeds.iter().map(|speed| speed.0.ln()).sum::<f64>() / speeds.len() as f64;
        if let Some(&(worst, what)) = speeds.iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
            add(job, "`lexer!`", mean.exp(), worst, what);
        }
    }
    text
}
