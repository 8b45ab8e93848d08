//! The texts to lex: real C and Rust from packages, Python's library, JavaScript, Lua and JSON from
//! folders, and texts that are made.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use grammars::package_folder;

use crate::programs;

pub const MEGABYTE: usize = 1_000_000;
/// Smaller JSON files are over too soon to time.
const MIN_JSON: u64 = 100_000;

const DEBIANS_JAVASCRIPT: &str = "/usr/share/javascript";
const DEBIANS_LUA: [&str; 2] = ["/usr/share/lua/5.1/luarocks", "/usr/share/lua/5.1/pl"];

#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub grammar: &'static str,
    /// Real text as it was published, and not a second form of another input.
    pub is_real: bool,
    /// Each is lexed by itself. They live for ever, so that trees can borrow them.
    pub texts: Vec<&'static str>,
}

pub struct Inputs {
    pub all: Vec<Input>,
    /// The files of `syn`, which the rows for single uses take.
    pub rust_files: Vec<&'static str>,
    /// Those of the packages that the benchmark depends on, as written and as Cargo publishes them.
    pub manifests: Vec<&'static str>,
    /// What could not be found, and how to supply it.
    pub missing: Vec<&'static str>,
}

pub fn read(json_folder: Option<&Path>, lua_folders: &[PathBuf]) -> io::Result<Inputs> {
    let sqlite = fs::read_to_string(package_folder("libsqlite3-sys").join("sqlite3/sqlite3.c"))?;
    let zstd = sources(&package_folder("zstd-sys").join("zstd/lib/compress"), "c")?;
    let syn = sources(&package_folder("syn").join("src"), "rs")?;
    let regex_syntax = |part| sources(&package_folder("regex-syntax").join("src").join(part), "rs");
    let whole = |name: &str, grammar, is_real, text: String| Input {
        name: name.to_owned(),
        grammar,
        is_real,
        texts: vec![text.leak()],
    };
    let by_file = |name: &str, grammar, is_real, files: &[&'static str]| Input {
        name: format!("{name}, file by file"),
        grammar,
        is_real,
        texts: files.to_vec(),
    };

    let [headers, code] = megabytes_of_c(&sqlite, [0, 5 * MEGABYTE]);
    let mut all = vec![
        whole("C: zstd", "c", true, zstd.concat()),
        whole("C: SQLite, headers", "c", true, headers),
        whole("C: SQLite, code", "c", true, code),
        whole("Rust: syn", "rust", true, syn.concat()),
        whole(
            "Rust: regex-syntax",
            "rust",
            true,
            [regex_syntax("ast")?, regex_syntax("hir")?].concat().concat(),
        ),
        by_file("C: zstd", "c", false, &zstd),
        by_file("Rust: syn", "rust", false, &syn),
        whole("Rust: non-ASCII names", "rust", false, with_foreign_names(&syn.concat())),
        whole("C: a table of numbers", "c", false, programs::c_table(MEGABYTE)),
        whole("While", "while_language", false, programs::while_language(MEGABYTE)),
        whole("SQL", "sql", false, programs::sql(MEGABYTE)),
    ];
    let mut missing = Vec::new();
    for path in json_folder.map_or(Ok(Vec::new()), |folder| files(folder, "json"))? {
        if path.metadata()?.len() >= MIN_JSON {
            let name = format!("JSON: {}", path.file_stem().unwrap_or_default().display());
            let text = fs::read_to_string(path)?;
            all.push(whole(&format!("{name}, minified"), "json", false, minified(&text)));
            all.push(whole(&name, "json", true, text));
        }
    }
    if !all.iter().any(|input| input.grammar == "json") {
        missing.push("JSON: give a folder with .json files of 100 KB or more");
    }
    match python_library() {
        Some(folder) => {
            let files: Vec<&str> = sources(&folder, "py")?.into_iter().step_by(3).collect();
            all.push(by_file("Python: standard library", "python", true, &files));
        }
        None => missing.push("Python: put python3 on the PATH"),
    }
    for (name, stem) in [("jQuery", "jquery/jquery"), ("three.js", "three/three")] {
        for (form, ending) in [("", "js"), (", minified", "min.js")] {
            match fs::read_to_string(format!("{DEBIANS_JAVASCRIPT}/{stem}.{ending}")) {
                Ok(text) => {
                    all.push(whole(&format!("JavaScript: {name}{form}"), "javascript", true, text))
                }
                Err(_) => missing.push("JavaScript: install Debian's libjs-jquery and libjs-three"),
            }
        }
    }
    missing.dedup();
    let debians = DEBIANS_LUA.map(PathBuf::from);
    for folder in if lua_folders.is_empty() { &debians } else { lua_folders } {
        if lua_folders.is_empty() && !folder.exists() {
            missing.push("Lua: install Debian's luarocks and lua-penlight, or give --lua FOLDER");
            continue;
        }
        let name = format!("Lua: {}", folder.file_name().unwrap_or_default().display());
        all.push(by_file(&name.replace(": pl", ": Penlight"), "lua", true, &lua_sources(folder)?));
    }
    all.sort_by_key(|input| !input.is_real);
    Ok(Inputs { all, rust_files: syn, manifests: manifests(), missing })
}

fn manifests() -> Vec<&'static str> {
    let both =
        |(_, folder): (_, PathBuf)| ["Cargo.toml.orig", "Cargo.toml"].map(|it| folder.join(it));
    let paths = grammars::packages().into_iter().flat_map(both);
    paths.filter_map(|path| Some(&*fs::read_to_string(path).ok()?.leak())).collect()
}

/// The files in and below `folder`. It names those that it leaves out.
fn lua_sources(folder: &Path) -> io::Result<Vec<&'static str>> {
    let mut texts = Vec::new();
    for path in files(folder, "lua")? {
        match String::from_utf8(fs::read(&path)?).map(|text| &*text.leak()) {
            Ok(text) if ours::is_lua(text) => texts.push(text),
            _ => eprintln!("not measured: {}, which the parser does not take", path.display()),
        }
    }
    for inner in entries(folder)?.iter().filter(|path| path.is_dir()) {
        texts.extend(lua_sources(inner)?);
    }
    Ok(texts)
}

fn python_library() -> Option<PathBuf> {
    let program = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let output = Command::new("python3").args(["-c", program]).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
}

/// About a megabyte of `text` after each of `starts`, cut between tokens.
fn megabytes_of_c(text: &str, starts: [usize; 2]) -> [String; 2] {
    let spans = ours::c_spans(text);
    let cut = |offset: usize| {
        spans.iter().map(|span| span.start).find(|&start| start >= offset).unwrap_or(text.len())
    };
    starts.map(|start| text[cut(start)..cut(start + MEGABYTE)].to_owned())
}

fn minified(json: &str) -> String {
    ours::json_spans(json).into_iter().map(|span| &json[span]).collect()
}

/// Rust source with its names and comments in Cyrillic, Greek and Chinese letters. Short words,
/// which most keywords are, stay.
fn with_foreign_names(source: &str) -> String {
    let translate = |word: &str| {
        let letters = word.bytes().filter(u8::is_ascii_alphabetic).count();
        let foreign = |char: char| {
            if !char.is_ascii_alphabetic() {
                return char;
            }
            let letter = u32::from(char.to_ascii_lowercase()) - u32::from('a');
            let code = [0x430 + letter, 0x3B1 + letter % 25, 0x4E00 + letter * 797][letters % 3];
            char::from_u32(code).unwrap_or(char)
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

pub fn sources(folder: &Path, extension: &str) -> io::Result<Vec<&'static str>> {
    files(folder, extension)?.iter().map(|path| Ok(&*fs::read_to_string(path)?.leak())).collect()
}

fn files(folder: &Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    let mut paths = entries(folder)?;
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    Ok(paths)
}

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)
        .map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", folder.display())))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}
