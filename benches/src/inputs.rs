//! The texts to lex: real C and Rust from packages, JSON from a folder, and generated programs.

use std::path::{Path, PathBuf};
use std::{fs, io};

use grammars::package_folder;

use crate::{ours, programs};

const MEGABYTE: usize = 1_000_000;
/// Smaller JSON files are over too soon to time.
const MIN_JSON: u64 = 100_000;

pub struct Input {
    pub name: String,
    pub grammar: &'static str,
    /// Real C, Rust or JSON, as opposed to generated.
    pub is_real: bool,
    pub text: String,
}

pub fn all(json_folder: Option<&Path>) -> io::Result<Vec<Input>> {
    let input = |name: &str, grammar, is_real, text| Input {
        name: name.to_owned(),
        grammar,
        is_real,
        text,
    };
    let sqlite = fs::read_to_string(package_folder("libsqlite3-sys").join("sqlite3/sqlite3.c"))?;
    let syn = sources(&package_folder("syn").join("src"), "rs")?;
    let regex_syntax = package_folder("regex-syntax").join("src");
    let mut inputs = vec![
        input(
            "C: zstd",
            "c",
            true,
            sources(&package_folder("zstd-sys").join("zstd/lib/compress"), "c")?,
        ),
        input("C: SQLite, headers", "c", true, whole_items(&sqlite, "c", 0)),
        input("C: SQLite, code", "c", true, whole_items(&sqlite, "c", 5 * MEGABYTE)),
        input("Rust: syn", "rust", true, syn.clone()),
        input(
            "Rust: regex-syntax",
            "rust",
            true,
            sources(&regex_syntax.join("ast"), "rs")? + &sources(&regex_syntax.join("hir"), "rs")?,
        ),
    ];
    for path in json_folder.map_or(Ok(Vec::new()), |folder| files(folder, "json"))? {
        if path.metadata()?.len() >= MIN_JSON {
            let name = format!("JSON: {}", path.file_stem().unwrap_or_default().display());
            inputs.push(input(&name, "json", true, fs::read_to_string(path)?));
        }
    }
    inputs.push(input("Rust: non-ASCII names", "rust", false, with_foreign_names(&syn)));
    inputs.push(input("While", "while_language", false, programs::while_language(MEGABYTE)));
    inputs.push(input("SQL, 500 keywords", "sql", false, programs::sql(MEGABYTE)));
    Ok(inputs)
}

impl Input {
    /// The text in pieces of about a kilobyte, cut between tokens. Lexing one piece over and over
    /// would teach it to the branch predictor.
    pub fn pieces(&self) -> Vec<&str> {
        let (mut pieces, mut start) = (Vec::new(), 0);
        for span in (ours::lexer(self.grammar).spans)(&self.text) {
            if span.end - start >= 1000 {
                pieces.push(&self.text[std::mem::replace(&mut start, span.end)..span.end]);
            }
        }
        pieces
    }

    /// The text repeated to 100 MB. It is far too long for the branch predictor to learn.
    pub fn repeated(&self) -> String {
        (self.text.clone() + "\n").repeat((100 * MEGABYTE).div_ceil(self.text.len()))
    }
}

/// About a megabyte of `text` after `from`, cut between tokens.
fn whole_items(text: &str, grammar: &str, from: usize) -> String {
    let spans = (ours::lexer(grammar).spans)(text);
    let cut = |offset: usize| {
        spans.iter().map(|span| span.start).find(|&start| start >= offset).unwrap_or(text.len())
    };
    text[cut(from)..cut(from + MEGABYTE)].to_owned()
}

/// Rust source with its names and comments in Cyrillic, Greek and Chinese letters. Short words,
/// which most keywords are, stay.
fn with_foreign_names(source: &str) -> String {
    let translate = |word: &str| {
        let letters = word.bytes().filter(u8::is_ascii_alphabetic).count();
        let foreign = |char: char| {
            let letter = u32::from(char.to_ascii_lowercase()).wrapping_sub('a'.into());
            let code = [0x430 + letter, 0x3B1 + letter % 25, 0x4E00 + letter.wrapping_mul(797)]
                [letters % 3];
            char::from_u32(code).filter(|_| char.is_ascii_alphabetic()).unwrap_or(char)
        };
        if letters > 4 { word.chars().map(foreign).collect() } else { word.to_owned() }
    };
    // Escapes and lifetimes stay too, so that the result has no errors, whose spans differ in logos.
    let words = source
        .split_inclusive(|char: char| !char.is_ascii_alphanumeric() && !"_'\\".contains(char));
    words
        .map(|word| {
            if word.contains(['\'', '\\']) || word.starts_with(|char: char| char.is_ascii_digit()) {
                word.to_owned()
            } else {
                translate(word)
            }
        })
        .collect()
}

fn sources(folder: &Path, extension: &str) -> io::Result<String> {
    files(folder, extension)?.iter().map(fs::read_to_string).collect()
}

fn files(folder: &Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)
        .map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", folder.display())))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    Ok(paths)
}
