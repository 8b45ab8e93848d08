//! The benchmark grammars, written once and printed for each generator, so that all get the same
//! rules.

mod languages;
pub mod print;
pub mod print_c;
pub mod print_peers;
pub mod python;
pub mod variations;

use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;

pub use languages::{
    FEW_KEYWORDS, all, for_build_times, for_first_builds, lua, sql, sql_keywords, toml,
};

pub struct Grammar {
    /// A module name.
    pub name: &'static str,
    /// The first rule wins a tie.
    pub rules: Vec<Rule>,
    /// Our lexer also gets a mode for nested comments, which no input enters.
    pub has_mode: bool,
    /// A variant, and a regex that gives it too where a parser expects an operand.
    pub operand: Option<(&'static str, &'static str)>,
    /// Parsers read it, so our lexer gets an enum of kinds.
    pub has_kinds: bool,
    /// The type that actions are methods of.
    pub state: &'static str,
}

pub struct Rule {
    /// Its name, if code has to tell it from the others.
    pub variant: Option<&'static str>,
    pub pattern: Pattern,
    pub gives: Gives,
}

pub enum Pattern {
    Literal(String),
    NoCase(String),
    Regex(&'static str),
    /// Our lexer has a rule for each of `ours`, as its users would write them, and all others have the regex.
    Own {
        ours: Vec<String>,
        regex: &'static str,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Gives {
    Nothing,
    Token,
    /// A token that parsers pass over.
    Trivia,
    /// A token with the lexeme as its payload.
    Lexeme,
    /// A token with the payload that this method of the state makes of the lexeme.
    Action(&'static str),
    /// Nothing, but logos counts a line.
    NewLine,
}

impl Grammar {
    fn new(name: &'static str) -> Grammar {
        Grammar {
            name,
            rules: Vec::new(),
            has_mode: false,
            operand: None,
            has_kinds: false,
            state: "uses::Symbols",
        }
    }

    fn for_parsers(name: &'static str) -> Grammar {
        Grammar { has_kinds: true, ..Grammar::new(name) }
    }

    fn rule(mut self, variant: Option<&'static str>, pattern: Pattern, gives: Gives) -> Grammar {
        self.rules.push(Rule { variant, pattern, gives });
        self
    }

    fn literals(self, words: &str) -> Grammar {
        words.split_whitespace().fold(self, |grammar, word| {
            grammar.rule(None, Pattern::Literal(word.to_owned()), Gives::Token)
        })
    }

    /// `pairs` has each variant followed by its literal.
    fn named_literals(self, pairs: &'static str) -> Grammar {
        pairs.split_whitespace().collect::<Vec<_>>().chunks(2).fold(self, |grammar, pair| {
            grammar.rule(Some(pair[0]), Pattern::Literal(pair[1].to_owned()), Gives::Token)
        })
    }

    fn regexes(self, gives: Gives, regexes: &[&'static str]) -> Grammar {
        regexes.iter().fold(self, |grammar, regex| grammar.rule(None, Pattern::Regex(regex), gives))
    }

    fn named_regexes(self, gives: Gives, pairs: &[(&'static str, &'static str)]) -> Grammar {
        pairs.iter().fold(self, |grammar, &(variant, regex)| {
            grammar.rule(Some(variant), Pattern::Regex(regex), gives)
        })
    }
}

/// The folder of a package that the benchmarks depend on.
pub fn package_folder(name: &str) -> PathBuf {
    // Packages are sorted, so the last is the newest.
    let found = packages().into_iter().rfind(|package| package.0 == name);
    found.unwrap_or_else(|| panic!("{name} is a dependency")).1
}

/// The name and the folder of each package that the benchmarks take from the registry.
pub fn packages() -> Vec<(&'static str, PathBuf)> {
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
    let name_and_folder = |package: &'static serde_json::Value| {
        let manifest = package["source"].as_str().and(package["manifest_path"].as_str())?;
        Some((package["name"].as_str()?, PathBuf::from(manifest).with_file_name("")))
    };
    metadata["packages"].as_array().into_iter().flatten().filter_map(name_and_folder).collect()
}
