//! The command line, which `main` parses with `clap` and `commands::run` carries out.
//!
//! The doc comments here are the help text.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};

use crate::logos_version::LogosVersion;

/// Looks inside lexers and patterns, with no compile step.
///
/// Exit status: 0 for yes, 1 for no (faults, lexing errors, no match, a difference, a stale
/// file), and 2 for wrong usage, an unreadable file or a passed limit.
#[derive(Parser)]
#[command(name = "lexgen", version)]
pub enum Command {
    /// Report a lexer's faults, or else its sizes, overlaps and long fallbacks
    Check {
        /// A Rust file with `lexer!` or `#[derive(Logos)]`
        file: PathBuf,
        /// Build the DFA through an NFA too, and compare
        #[arg(long)]
        verify: bool,
        #[command(flatten)]
        settings: Settings,
    },
    /// Run a lexer's rules, without their actions, on an input
    Tokens(Tokens),
    /// Draw a lexer's or a pattern's automaton
    Graph(Graph),
    /// Write a file with each `lexer!` replaced by Rust that needs only the run-time library
    Expand {
        /// A Rust file with `lexer!`
        file: PathBuf,
        /// Write here instead of to standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// Write nothing, and fail if the output file is stale
        #[arg(long, requires = "output")]
        check: bool,
        #[command(flatten)]
        settings: Settings,
    },
    /// Print each enum with `#[derive(Logos)]` as a `lexer!`, and prove that the tokens are the same
    Import {
        /// A Rust file with `#[derive(Logos)]`
        file: PathBuf,
        /// Only this enum
        #[arg(long, value_name = "NAME")]
        lexer: Option<String>,
        #[command(flatten)]
        settings: Settings,
    },
    /// Show a pattern's derivative after each character of a string
    Derive(Matching),
    /// Say whether a pattern matches the whole of a string
    Match(Matching),
    /// Rewrite a pattern by way of its minimal DFA
    Simplify(OnePattern),
    /// Say whether two patterns match the same strings, and if not, show one that differs
    Equiv {
        /// The first pattern
        #[arg(allow_hyphen_values = true)]
        a: String,
        /// The second pattern
        #[arg(allow_hyphen_values = true)]
        b: String,
        #[command(flatten)]
        reading: Reading,
    },
    /// Count a pattern's states by each construction, without the dead state
    States(OnePattern),
}

#[derive(Args)]
pub struct Tokens {
    /// A Rust file with `lexer!` or `#[derive(Logos)]`
    pub file: PathBuf,
    /// The text to lex; `-` is standard input
    #[arg(default_value = "-")]
    pub input: PathBuf,
    /// The enum to use, if the file has several
    #[arg(long, value_name = "NAME")]
    pub lexer: Option<String>,
    /// Print one JSON object a line
    #[arg(long)]
    pub json: bool,
    /// Also show skips, the states of each attempt, and fallbacks
    #[arg(long)]
    pub trace: bool,
    /// The input's encoding, such as windows-1252 [default: that of its byte order mark, or UTF-8]
    #[arg(long, value_name = "LABEL")]
    pub encoding: Option<String>,
    /// Do not decode the input; for a lexer of text, each byte that is not UTF-8 is an error
    #[arg(long, conflicts_with = "encoding")]
    pub raw: bool,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args)]
pub struct Graph {
    /// A Rust file with `lexer!` or `#[derive(Logos)]`
    #[arg(required_unless_present = "pattern", conflicts_with_all = ["pattern", "nfa", "Reading"])]
    pub file: Option<PathBuf>,
    /// The enum to use, if the file has several
    #[arg(long, value_name = "NAME", conflicts_with = "pattern")]
    pub lexer: Option<String>,
    /// Draw this pattern instead of a lexer
    #[arg(short, long, allow_hyphen_values = true, conflicts_with = "Settings")]
    pub pattern: Option<String>,
    /// Draw the pattern's NFA instead of its minimal DFA
    #[arg(long)]
    pub nfa: bool,
    /// The language of the picture
    #[arg(long, value_enum, default_value = "dot")]
    pub format: Format,
    #[command(flatten)]
    pub settings: Settings,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Dot,
    Mermaid,
}

#[derive(Args)]
pub struct Matching {
    #[command(flatten)]
    pub pattern: OnePattern,
    /// The string
    #[arg(allow_hyphen_values = true, required_unless_present = "input")]
    pub string: Option<String>,
    /// Take the string from a file, byte for byte; `-` is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "string")]
    pub input: Option<PathBuf>,
}

#[derive(Args)]
pub struct OnePattern {
    /// A regex, or with -l a pattern as in `lexer!`
    #[arg(allow_hyphen_values = true)]
    pub pattern: String,
    #[command(flatten)]
    pub reading: Reading,
}

/// What `#[cfg]` inside a lexer sees.
#[derive(Args)]
pub struct Settings {
    /// A setting that holds, as `name` or `name="value"`; may be repeated
    #[arg(long, value_name = "SETTING", value_parser = setting)]
    pub cfg: Option<Vec<String>>,
    /// The features that are on, with commas or spaces between them
    #[arg(long, value_name = "FEATURES")]
    pub features: Option<Vec<String>>,
    /// The version of logos that `#[derive(Logos)]` is written for [default: as in Cargo.toml, or 0.16]
    #[arg(long, value_name = "VERSION", value_parser = LogosVersion::of_flag)]
    pub logos: Option<LogosVersion>,
}

fn setting(text: &str) -> Result<String, &'static str> {
    let name = text.split('=').next().unwrap_or_default().trim();
    if name.chars().all(|char| char.is_alphanumeric() || char == '_') {
        Ok(text.to_owned())
    } else {
        Err("write `name` or `name=\"value\"`, and repeat `--cfg` for several")
    }
}

/// How patterns are read.
#[derive(Args)]
pub struct Reading {
    /// Patterns are in the language of `lexer!`, not regexes
    #[arg(short, long)]
    pub lexer_syntax: bool,
    /// Patterns match bytes, as under `#[lexer(bytes)]`
    #[arg(long)]
    pub bytes: bool,
    /// The most states of an automaton
    #[arg(long, value_name = "N")]
    pub max_states: Option<u32>,
    /// The most steps of work
    #[arg(long, value_name = "N")]
    pub max_work: Option<u32>,
    /// The greatest count in a repeat
    #[arg(long, value_name = "N")]
    pub max_repeat: Option<u32>,
    /// The greatest depth of a pattern
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    pub max_nesting: Option<u16>,
}
