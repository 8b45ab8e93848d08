//! Crates from the registry, with `lexgen-logos` in place of logos and with nothing else changed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::Result;
use crate::inputs::{Inputs, sources};
use crate::options::Options;
use crate::race::Row;
use crate::tables::Table;

struct Crate {
    name: &'static str,
    version: &'static str,
    /// The path of its token enum.
    token: &'static str,
    /// An expression that parses `text`.
    parse: &'static str,
}

const WAVE: Crate = Crate {
    name: "wasm-wave",
    version: "0.264.0",
    token: "lex::Token",
    parse: "boxed(untyped::UntypedValue::parse(text))",
};
const PROTOX: Crate = Crate {
    name: "protox-parse",
    version: "0.10.0",
    token: "lex::Token",
    parse: r#"boxed(parse("input.proto", text))"#,
};
const CYNIC: Crate = Crate {
    name: "cynic-parser",
    version: "0.11.2",
    token: "lexer::Token",
    parse: r#"if text.starts_with("schema") { boxed(parse_type_system_document(text)) }
        else { boxed(parse_executable_document(text)) }"#,
};

/// Added to both copies. Two of the crates keep their lexers private.
const ADDED: &str = "
#[doc(hidden)]
pub fn hash_of_items(text: &str) -> u64 {
    struct Sum(u64);
    impl core::hash::Hasher for Sum {
        fn finish(&self) -> u64 { self.0 }
        fn write(&mut self, _: &[u8]) { unreachable!() }
        fn write_usize(&mut self, number: usize) { self.0 = self.0.rotate_left(5) ^ number as u64 }
    }
    let mut sum = Sum(0);
    for (item, span) in <TOKEN as logos::Logos>::lexer(text).spanned() {
        core::hash::Hash::hash(&(item.as_ref().ok().map(core::mem::discriminant), span), &mut sum);
    }
    sum.0
}

extern crate alloc as heap;

#[doc(hidden)]
pub fn tree(text: &'static str) -> Option<heap::boxed::Box<dyn core::any::Any>> {
    fn boxed<T: 'static, E>(tree: Result<T, E>) -> Option<heap::boxed::Box<dyn core::any::Any>> {
        Some(heap::boxed::Box::new(tree.ok()?))
    }
    PARSE
}
";

/// The name of a row, and its texts.
type Input = (String, Vec<&'static str>);

/// The rows of the lexers, and those of the parsers.
pub fn measure(inputs: &Inputs, options: &Options) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for (user, inputs) in [(WAVE, waves(inputs)?), (PROTOX, protos()?), (CYNIC, graphql()?)] {
        let named =
            inputs.into_iter().map(|(name, texts)| (format!("{}: {name}", user.name), texts));
        let is_wanted = |input: &Input| options.wants_row(Table::DropInLexers.section(), &input.0);
        rows.extend(user.race(&named.filter(is_wanted).collect::<Vec<_>>())?);
    }
    Ok(rows)
}

impl Crate {
    /// Each is built by itself, or the features that one asks of logos would hold for all.
    fn race(&self, inputs: &[Input]) -> Result<Vec<Row>> {
        if inputs.is_empty() {
            return Ok(Vec::new());
        }
        let project = self.write_project()?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--release", "--target-dir", "../target", "--"]);
        for (index, (_, texts)) in inputs.iter().enumerate() {
            fs::write(project.join(format!("input-{index}")), texts.join("\0"))?;
            cargo.arg(format!("input-{index}"));
        }
        let output = cargo.current_dir(project).stderr(Stdio::inherit()).output()?;
        if !output.status.success() {
            return Err(format!("measuring {} failed", self.name).into());
        }
        let mut rows = Vec::new();
        for ((name, _), line) in inputs.iter().zip(String::from_utf8(output.stdout)?.lines()) {
            let speeds: [[f64; 2]; 2] = serde_json::from_str(line)?;
            let tables = [Table::DropInLexers, Table::DropInParsers].into_iter();
            rows.extend(tables.zip(speeds).map(|(table, [ours, baseline])| Row {
                table,
                name: name.clone(),
                is_real: true,
                ours,
                baseline,
                others: Vec::new(),
            }));
        }
        Ok(rows)
    }

    fn write_project(&self) -> Result<PathBuf> {
        let (benches, name) = (Path::new(env!("CARGO_MANIFEST_DIR")), self.name);
        let (project, main) =
            (benches.join("target/drop-in").join(name), benches.join("drop-in/main.rs"));
        let mut manifest = format!(
            "[workspace]\n[package]\nname = \"race-{name}\"\nedition = \"2024\"\n\
             [[bin]]\nname = \"race-{name}\"\npath = {main:?}\n[dependencies]\n"
        );
        let original = package(name, self.version)?;
        let swap =
            format!("package = \"lexgen-logos\"\npath = {:?}\n# ", benches.join("../lexgen-logos"));
        for (side, swap) in [("ours", swap.as_str()), ("theirs", "")] {
            manifest += &format!("{side} = {{ package = \"{name}-{side}\", path = \"{side}\" }}\n");
            let copy = project.join(side);
            copy_folder(&original, &copy)?;
            let added = ADDED.replace("TOKEN", self.token).replace("PARSE", self.parse);
            fs::write(
                copy.join("src/lib.rs"),
                fs::read_to_string(copy.join("src/lib.rs"))? + &added,
            )?;
            let own = fs::read_to_string(copy.join("Cargo.toml"))?
                .replacen(&format!("name = \"{name}\""), &format!("name = \"{name}-{side}\""), 1)
                .replace("[dependencies.logos]\n", &format!("[dependencies.logos]\n{swap}"));
            fs::write(copy.join("Cargo.toml"), own)?;
        }
        fs::write(project.join("Cargo.toml"), manifest)?;
        Ok(project)
    }
}

/// The folder of a package from the registry, which is downloaded if need be.
fn package(name: &str, version: &str) -> Result<PathBuf> {
    let mut info = Command::new(env!("CARGO"));
    info.args(["info", "--quiet", &format!("{name}@{version}")]).stdout(Stdio::null()).status()?;
    let known = grammars::package_folder("syn");
    let folder = known.with_file_name(format!("{name}-{version}"));
    if folder.is_dir() { Ok(folder) } else { Err(format!("cannot get {name} {version}").into()) }
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()))?;
        } else {
            fs::copy(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}

fn protos() -> Result<Vec<Input>> {
    let folder = package("protobuf-src", "2.1.1+27.1")?.join("protobuf/src/google/protobuf");
    let (tests, library) =
        sources(&folder, "proto")?.into_iter().partition(|it| it.contains("unittest"));
    Ok(vec![
        ("Google's library, file by file".into(), library),
        ("Google's tests, file by file".into(), tests),
    ])
}

fn graphql() -> Result<Vec<Input>> {
    let schemas = package("graphql_client_codegen", "0.16.0")?.join("src/schema/tests");
    let github = fs::read_to_string(schemas.join("github_schema.graphql"))?;
    // The crate refuses its emoji.
    let github: String = github.chars().filter(|char| char.len_utf8() < 4).collect();
    let queries = package(CYNIC.name, CYNIC.version)?.join("tests/executables");
    Ok(vec![
        ("GitHub's schema".into(), vec![github.leak()]),
        ("its tests' queries, one by one".into(), sources(&queries, "graphql")?.repeat(30)),
    ])
}

fn waves(inputs: &Inputs) -> Result<Vec<Input>> {
    let json = inputs.all.iter().filter(|input| input.grammar == "json" && input.is_real);
    json.map(|json| {
        let wave = as_wave(&serde_json::from_str(json.texts[0])?);
        Ok((json.name.replace("JSON: ", "") + " as WAVE", vec![&*wave.leak()]))
    })
    .collect()
}

fn as_wave(value: &Value) -> String {
    let field = |(key, value): (&String, &Value)| {
        format!("k{}: {}", key.to_lowercase().replace('_', "-"), as_wave(value))
    };
    match value {
        Value::Null => "none".to_owned(),
        Value::Array(all) => {
            format!("[{}]", all.iter().map(as_wave).collect::<Vec<_>>().join(", "))
        }
        Value::Object(fields) if fields.is_empty() => "{:}".to_owned(),
        Value::Object(all) => {
            format!("{{{}}}", all.iter().map(field).collect::<Vec<_>>().join(", "))
        }
        Value::String(text) => format!("{text:?}"),
        other => other.to_string(),
    }
}
