//! The tables of speeds, and which section of the benchmark fills each.

#[derive(Clone, Copy, PartialEq)]
pub enum Table {
    Parsers,
    ParsersWithoutAvx512,
    ParsersInDebug,
    ParsersOnLexer,
    ParsersOverTokens,
    CursorAsIterator,
    CursorWithoutAvx512,
    Pulling,
    Next,
    Streams,
    StreamsWithoutAvx512,
    Tokenize,
    Captures,
    Peers,
    PeersWithoutAvx512,
    NoAvx512,
    Debug,
    Threads,
    ThreadsAndReading,
    DropInLexers,
    DropInParsers,
}

impl Table {
    pub const ALL: [Table; 21] = [
        Table::Parsers,
        Table::ParsersWithoutAvx512,
        Table::ParsersInDebug,
        Table::ParsersOnLexer,
        Table::ParsersOverTokens,
        Table::CursorAsIterator,
        Table::CursorWithoutAvx512,
        Table::Pulling,
        Table::Next,
        Table::Streams,
        Table::StreamsWithoutAvx512,
        Table::Tokenize,
        Table::Captures,
        Table::Peers,
        Table::PeersWithoutAvx512,
        Table::NoAvx512,
        Table::Debug,
        Table::Threads,
        Table::ThreadsAndReading,
        Table::DropInLexers,
        Table::DropInParsers,
    ];

    /// The table with the same rows from a build without AVX-512.
    pub fn without_avx512(self) -> Option<Table> {
        match self {
            Table::Parsers => Some(Table::ParsersWithoutAvx512),
            Table::CursorAsIterator => Some(Table::CursorWithoutAvx512),
            Table::Peers => Some(Table::PeersWithoutAvx512),
            Table::Streams => Some(Table::StreamsWithoutAvx512),
            Table::Tokenize => Some(Table::NoAvx512),
            _ => None,
        }
    }

    /// Its name for `--only`.
    pub fn section(self) -> &'static str {
        match self {
            Table::Pulling => "pulling",
            Table::Next => "next",
            Table::Streams => "streams",
            Table::StreamsWithoutAvx512 => "no-avx512-streams",
            Table::Parsers => "parsers",
            Table::ParsersWithoutAvx512 => "no-avx512-parsers",
            Table::ParsersInDebug => "debug-parsers",
            Table::ParsersOnLexer | Table::ParsersOverTokens => "other-parsers",
            Table::CursorAsIterator => "cursor",
            Table::CursorWithoutAvx512 => "no-avx512-cursor",
            Table::Tokenize => "tokenize",
            Table::Captures => "captures",
            Table::Peers => "peers",
            Table::PeersWithoutAvx512 => "no-avx512-peers",
            Table::NoAvx512 => "no-avx512",
            Table::Debug => "debug",
            Table::Threads | Table::ThreadsAndReading => "threads",
            Table::DropInLexers | Table::DropInParsers => "drop-in",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Table::Pulling => "Ten ways to pull tokens",
            Table::Next => "`next()` with several callers",
            Table::Streams => "`reader` and `stream`",
            Table::StreamsWithoutAvx512 => "`reader` and `stream` without AVX-512",
            Table::Parsers => "Whole parsers on the cursor",
            Table::ParsersWithoutAvx512 => "Whole parsers without AVX-512",
            Table::ParsersInDebug => "Whole parsers in a debug build",
            Table::ParsersOnLexer => "Parsers on `Lexer`",
            Table::CursorAsIterator => "The cursor as an iterator",
            Table::CursorWithoutAvx512 => "The cursor as an iterator without AVX-512",
            Table::ParsersOverTokens => "Parsers over `Tokens`",
            Table::Tokenize => "`tokenize` with every item read",
            Table::Captures => "Captures, against callbacks",
            Table::Peers => "The cursor beside flex, re2c and a lexer written by hand",
            Table::PeersWithoutAvx512 => "The cursor beside those without AVX-512",
            Table::NoAvx512 => "`tokenize` without AVX-512",
            Table::Debug => "`next()` in a debug build",
            Table::Threads => "`tokenize_parallel` with no item read",
            Table::ThreadsAndReading => "`tokenize_parallel` with every item read",
            Table::DropInLexers => "The drop-in: other crates' lexers",
            Table::DropInParsers => "The drop-in: other crates' parsers",
        }
    }

    /// What is measured, and what against.
    pub fn sides(self) -> [&'static str; 2] {
        match self {
            Table::Streams | Table::StreamsWithoutAvx512 => ["lexgen", "logos on a slice"],
            Table::Tokenize | Table::NoAvx512 => ["lexgen", "logos, collected"],
            Table::Threads | Table::ThreadsAndReading => ["Two threads", "One"],
            Table::Peers | Table::PeersWithoutAvx512 => ["Our cursor", "The other"],
            _ => ["lexgen", "logos"],
        }
    }

    pub fn is_against_logos(self) -> bool {
        self.sides()[1].starts_with("logos")
    }
}
