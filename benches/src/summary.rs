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
    /// It goes into the README.
    pub is_headline: bool,
}

/// Which rows of a table count, and what they are set against.
#[derive(Clone, Copy, PartialEq)]
enum Over {
    AllRows,
    RealInputs,
    OwnCollected,
    /// Those whose names start so.
    Only(&'static str),
    AllBut(&'static str),
}

/// With whether each is a headline.
#[rustfmt::skip]
const USES: [(&str, Table, Over, bool); 36] = [
    ("Whole parsers on the cursor", Table::Parsers, Over::AllRows, true),
    ("Of those, Lua", Table::Parsers, Over::Only("Lua:"), true),
    ("Of those, Lua, looking ahead", Table::Parsers, Over::Only("Lua, looking"), false),
    ("Of those, Lua with a mark at each statement", Table::Parsers, Over::Only("Lua, a mark"), true),
    ("Of those, Lua with `relex` at each operand", Table::Parsers, Over::Only("Lua, `relex`"), false),
    ("Of those, Lua with trivia that it never asks for", Table::Parsers, Over::Only("Lua, trivia"), false),
    ("Of those, Lua, reading all trivia", Table::Parsers, Over::Only("Lua, reading"), false),
    ("Of those, Lua with payloads and interned names", Table::Parsers, Over::Only("Lua with"), false),
    ("Of those, JSON into one vector", Table::Parsers, Over::Only("JSON into one"), false),
    ("Of those, JSON into a tree", Table::Parsers, Over::Only("JSON into a tree"), false),
    ("Whole parsers without AVX-512", Table::ParsersWithoutAvx512, Over::AllRows, false),
    ("The Lua parser without AVX-512", Table::ParsersWithoutAvx512, Over::Only("Lua:"), false),
    ("The same, looking ahead", Table::ParsersWithoutAvx512, Over::Only("Lua, looking"), false),
    ("The same with a mark at each statement", Table::ParsersWithoutAvx512, Over::Only("Lua, a mark"), false),
    ("The same with `relex` at each operand", Table::ParsersWithoutAvx512, Over::Only("Lua, `relex`"), false),
    ("Whole parsers in a debug build", Table::ParsersInDebug, Over::AllRows, false),
    ("Parsers on `Lexer`", Table::ParsersOnLexer, Over::AllRows, true),
    ("Parsers over `Tokens`", Table::ParsersOverTokens, Over::AllRows, false),
    ("The cursor as an iterator, source code", Table::CursorAsIterator, Over::AllBut("JSON"), true),
    ("The cursor as an iterator, JSON", Table::CursorAsIterator, Over::Only("JSON"), false),
    ("Real use: ten ways to pull tokens", Table::Pulling, Over::AllRows, false),
    ("`next()`, real inputs", Table::Next, Over::RealInputs, false),
    ("`next()`, all inputs", Table::Next, Over::AllRows, true),
    ("`reader` and `stream`", Table::Streams, Over::AllRows, false),
    ("`tokenize`, real inputs", Table::Tokenize, Over::RealInputs, false),
    ("`tokenize`, all inputs", Table::Tokenize, Over::AllRows, true),
    ("`tokenize`, against our `next()` collected", Table::Tokenize, Over::OwnCollected, false),
    ("`tokenize` without AVX-512, real inputs", Table::NoAvx512, Over::RealInputs, false),
    ("`tokenize` without AVX-512, all inputs", Table::NoAvx512, Over::AllRows, false),
    ("`tokenize` without AVX-512, against our `next()` collected", Table::NoAvx512, Over::OwnCollected, false),
    ("Captures, against callbacks", Table::Captures, Over::AllRows, false),
    ("`next()` in a debug build", Table::Debug, Over::AllRows, false),
    ("Two threads against one", Table::Threads, Over::AllRows, false),
    ("Two threads against one, with every item then read", Table::ThreadsAndReading, Over::AllRows, false),
    ("The drop-in: other crates' lexers", Table::DropInLexers, Over::AllRows, true),
    ("The drop-in: other crates' parsers", Table::DropInParsers, Over::AllRows, false),
];

/// A use none of whose rows was measured has no line.
pub fn of(rows: &[Row]) -> Vec<Line> {
    let line = |(usage, table, over, is_headline): (_, Table, _, _)| {
        let ratio = |row: &Row| match over {
            Over::AllRows => Some(row.ratio()),
            Over::RealInputs => row.is_real.then(|| row.ratio()),
            Over::Only(start) => row.name.starts_with(start).then(|| row.ratio()),
            Over::AllBut(start) => (!row.name.starts_with(start)).then(|| row.ratio()),
            Over::OwnCollected => row.other(OWN_COLLECTED).map(|own| row.ours / own),
        };
        let rows = rows.iter().filter(|row| row.table == table);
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
                && !matches!(table, Table::Threads | Table::ThreadsAndReading),
            is_headline,
        })
    };
    USES.into_iter().filter_map(line).collect()
}
