//! The mean and the worst case of each use.

use crate::contests::OWN_COLLECTED;
use crate::race::Row;
use crate::tables::Table;

pub struct Line {
    pub usage: &'static str,
    pub rows: usize,
    /// Geometric.
    pub mean: f64,
    pub worst: f64,
    pub worst_row: String,
    pub is_against_logos: bool,
}

/// Which rows of a table count, and what they are set against.
#[derive(Clone, Copy, PartialEq)]
pub enum Over {
    AllRows,
    RealInputs,
    OwnCollected,
    /// Those whose names start so.
    Only(&'static str),
    AllBut(&'static [&'static str]),
}

#[rustfmt::skip]
const USES: &[(&str, Table, Over)] = &[
    ("`next()`, source code", Table::Next, Over::AllBut(&["JSON"])),
    ("Of those, C", Table::Next, Over::Only("C:")),
    ("Of those, Rust", Table::Next, Over::Only("Rust:")),
    ("Of those, Lua", Table::Next, Over::Only("Lua:")),
    ("Of those, JavaScript", Table::Next, Over::Only("JavaScript:")),
    ("Of those, Python", Table::Next, Over::Only("Python:")),
    ("`next()`, JSON", Table::Next, Over::Only("JSON")),
    ("Other ways to pull tokens", Table::Pulling, Over::AllRows),
    ("Whole parsers on the cursor", Table::Parsers, Over::AllRows),
    ("Of those, Lua", Table::Parsers, Over::Only("Lua:")),
    ("Of those, Lua, looking ahead", Table::Parsers, Over::Only("Lua, looking")),
    ("Of those, Lua with a mark at each statement", Table::Parsers, Over::Only("Lua, a mark")),
    ("Of those, Lua with `relex` at each operand", Table::Parsers, Over::Only("Lua, `relex`")),
    ("Of those, Lua with trivia that it never asks for", Table::Parsers, Over::Only("Lua, trivia")),
    ("Of those, Lua, reading all trivia", Table::Parsers, Over::Only("Lua, reading")),
    ("Of those, Lua with payloads and interned names", Table::Parsers, Over::Only("Lua with")),
    ("Of those, JSON into one vector", Table::Parsers, Over::Only("JSON into one")),
    ("Of those, JSON into a tree", Table::Parsers, Over::Only("JSON into a tree")),
    ("Whole parsers in a debug build", Table::ParsersInDebug, Over::AllRows),
    ("Parsers on `Lexer`", Table::ParsersOnLexer, Over::AllRows),
    ("Parsers over `Tokens`", Table::ParsersOverTokens, Over::AllRows),
    ("The cursor as an iterator, source code", Table::CursorAsIterator, Over::AllBut(&["JSON"])),
    ("The cursor as an iterator, JSON", Table::CursorAsIterator, Over::Only("JSON")),
    ("`reader` and `stream`", Table::Streams, Over::AllRows),
    ("`tokenize`, real inputs", Table::Tokenize, Over::RealInputs),
    ("`tokenize`, all inputs", Table::Tokenize, Over::AllRows),
    ("`tokenize`, against our `next()` collected", Table::Tokenize, Over::OwnCollected),
    ("Captures, against callbacks", Table::Captures, Over::AllRows),
    ("The cursor, against `flex -Cf`", Table::Peers, Over::Only("flex")),
    ("The cursor, against re2c's C", Table::Peers, Over::Only("re2c")),
    ("The cursor, against `toml_parser`", Table::Peers, Over::Only("`toml_parser`")),
    ("Searching a log for fields, against `regex`", Table::Searching, Over::Only("Addresses")),
    ("Searching a log for three words, against `regex`", Table::Searching, Over::Only("Three")),
    ("`next()` in a debug build", Table::Debug, Over::AllRows),
    ("Two threads against one", Table::Threads, Over::AllRows),
    ("Two threads against one, with every item then read", Table::ThreadsAndReading, Over::AllRows),
    ("The drop-in on source code", Table::DropInOnCode, Over::AllRows),
    ("The drop-in: other crates' lexers", Table::DropInLexers, Over::AllRows),
    ("The drop-in: other crates' parsers", Table::DropInParsers, Over::AllRows),
];

/// A use none of whose rows was measured has no line.
pub fn of(rows: &[Row]) -> Vec<Line> {
    USES.iter().filter_map(|&(usage, table, over)| line(usage, rows, &[table], over)).collect()
}

/// The line for those rows of `tables` that count, if there are any.
pub fn line(usage: &'static str, rows: &[Row], tables: &[Table], over: Over) -> Option<Line> {
    let ratio = |row: &Row| match over {
        Over::AllRows => Some(row.ratio()),
        Over::RealInputs => row.is_real.then(|| row.ratio()),
        Over::Only(start) => row.name.starts_with(start).then(|| row.ratio()),
        Over::AllBut(starts) => {
            starts.iter().all(|start| !row.name.starts_with(start)).then(|| row.ratio())
        }
        Over::OwnCollected => row.other(OWN_COLLECTED).map(|own| row.ours / own),
    };
    let rows = rows.iter().filter(|row| tables.contains(&row.table));
    let ratios: Vec<(f64, &Row)> = rows.filter_map(|row| Some((ratio(row)?, row))).collect();
    let &(worst, worst_row) = ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
    let logarithms: f64 = ratios.iter().map(|(ratio, _)| ratio.ln()).sum();
    Some(Line {
        usage,
        rows: ratios.len(),
        mean: (logarithms / ratios.len() as f64).exp(),
        worst,
        worst_row: worst_row.name.replace('|', "\\|"),
        is_against_logos: over != Over::OwnCollected
            && tables.iter().all(|table| table.is_against_logos()),
    })
}
