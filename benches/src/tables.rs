//! The tables of speeds, and which section of the benchmark fills each.

#[derive(Clone, Copy, PartialEq)]
pub enum Table {
    Parsers,
    ParsersInDebug,
    ParsersOnLexer,
    ParsersOverTokens,
    CursorAsIterator,
    Pulling,
    Next,
    Streams,
    Tokenize,
    Captures,
    Peers,
    Searching,
    Debug,
    Threads,
    ThreadsAndReading,
    DropInOnCode,
    DropInLexers,
    DropInParsers,
}

impl Table {
    pub const ALL: [Table; 18] = [
        Table::Parsers,
        Table::ParsersInDebug,
        Table::ParsersOnLexer,
        Table::ParsersOverTokens,
        Table::CursorAsIterator,
        Table::Pulling,
        Table::Next,
        Table::Streams,
        Table::Tokenize,
        Table::Captures,
        Table::Peers,
        Table::Searching,
        Table::Debug,
        Table::Threads,
        Table::ThreadsAndReading,
        Table::DropInOnCode,
        Table::DropInLexers,
        Table::DropInParsers,
    ];

    /// Its name for `--only`.
    pub fn section(self) -> &'static str {
        match self {
            Table::Pulling => "pulling",
            Table::Next => "next",
            Table::Streams => "streams",
            Table::Parsers => "parsers",
            Table::ParsersInDebug => "debug-parsers",
            Table::ParsersOnLexer | Table::ParsersOverTokens => "other-parsers",
            Table::CursorAsIterator => "cursor",
            Table::Tokenize => "tokenize",
            Table::Captures => "captures",
            Table::Peers => "peers",
            Table::Searching => "searching",
            Table::Debug => "debug",
            Table::Threads | Table::ThreadsAndReading => "threads",
            Table::DropInOnCode => "drop-in-code",
            Table::DropInLexers | Table::DropInParsers => "drop-in",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Table::Pulling => "Other ways to pull tokens",
            Table::Next => "`next()` with several callers",
            Table::Streams => "`reader` and `stream`",
            Table::Parsers => "Whole parsers on the cursor",
            Table::ParsersInDebug => "Whole parsers in a debug build",
            Table::ParsersOnLexer => "Parsers on `Lexer`",
            Table::CursorAsIterator => "The cursor as an iterator",
            Table::ParsersOverTokens => "Parsers over `Tokens`",
            Table::Tokenize => "`tokenize` with every item read",
            Table::Captures => "Captures, against callbacks",
            Table::Peers => "The cursor beside flex, re2c and a lexer written by hand",
            Table::Searching => "Searching a log, beside the `regex` crate",
            Table::Debug => "`next()` in a debug build",
            Table::Threads => "`tokenize_parallel` with no item read",
            Table::ThreadsAndReading => "`tokenize_parallel` with every item read",
            Table::DropInOnCode => "The drop-in on source code",
            Table::DropInLexers => "The drop-in: other crates' lexers",
            Table::DropInParsers => "The drop-in: other crates' parsers",
        }
    }

    /// What is measured, and what against.
    pub fn sides(self) -> [&'static str; 2] {
        match self {
            Table::Streams => ["lexgen", "logos on a slice"],
            Table::Tokenize => ["lexgen", "logos, collected"],
            Table::Threads | Table::ThreadsAndReading => ["Two threads", "One"],
            Table::Peers => ["Our cursor", "The other"],
            Table::Searching => ["lexgen", "`regex`"],
            _ => ["lexgen", "logos"],
        }
    }

    pub fn is_against_logos(self) -> bool {
        self.sides()[1].starts_with("logos")
    }
}
