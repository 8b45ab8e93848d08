//! The benchmark grammars, written once and printed for each generator, so that all get the same
//! rules.

mod languages;
pub mod print;

use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;

pub use languages::{all, for_build_times, sql, sql_keywords};

pub struct Grammar {
    /// A module name.
    pub name: &'static str,
    /// The first rule wins a tie.
    pub rules: Vec<Rule>,
}

pub struct Rule {
    pub pattern: Pattern,
    pub gives: Gives,
}

pub enum Pattern {
    Literal(String),
    NoCase(String),
    Regex(&'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Gives {
    Nothing,
    Token,
    /// A token with the lexeme as its payload.
    Lexeme,
}

/// What a lexer found, in a form that is cheap to add to and the same for every generator.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Digest {
    pub items: usize,
    pub hash: u64,
}

impl Digest {
    /// The kind of an error item.
    pub const ERROR: usize = 0xFFFF;

    /// `kind` is the rule's index among those that give a token, plus the length of any payload.
    #[inline(always)]
    pub fn add(&mut self, kind: usize, span: std::ops::Range<usize>) {
        self.items += 1;
        self.hash = self.hash.rotate_left(5)
            ^ (kind as u64 + ((span.start as u64) << 16) + ((span.end as u64) << 36));
    }
}

/// One generator's lexer for one grammar.
#[derive(Clone, Copy)]
pub struct Contender {
    pub grammar: &'static str,
    pub generator: &'static str,
    /// Calls `next()` to the end.
    pub iterate: fn(&str) -> Digest,
    /// Collects all items and spans into a new vector, and returns its length.
    pub collect: Option<fn(&str) -> usize>,
}

/// The folder of a package that the benchmarks depend on.
pub fn package_folder(name: &str) -> PathBuf {
    static METADATA: OnceLock<serde_json::Value> = OnceLock::new();
    let metadata = METADATA.get_or_init(|| {
        let output = Command::new(env!("CARGO"))
            .args(["metadata", "--format-version=1"])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .output()
            .expect("cargo runs");
        assert!(
            output.status.success(),
            "cargo metadata: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        serde_json::from_slice(&output.stdout).expect("cargo writes JSON")
    });
    // Packages are sorted, so the last is the newest.
    let package = metadata["packages"]
        .as_array()
        .and_then(|packages| packages.iter().rfind(|package| package["name"] == name));
    let manifest = package
        .and_then(|package| package["manifest_path"].as_str())
        .unwrap_or_else(|| panic!("{name} is a dependency"));
    PathBuf::from(manifest).with_file_name("")
}
