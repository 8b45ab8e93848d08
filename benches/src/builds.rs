//! What a lexer costs its user's build, with Cargo's default settings.

use std::cell::Cell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use grammars::{Grammar, print};

use crate::Result;

/// Cargo builds a dependency from a path incrementally, and none from git or a registry.
pub const FROM_A_PATH: &str = "First debug build with lexgen from a path";
pub const WITH_UNICODE: &str = "First build with Unicode names";
pub const FIRST_BUILD: &str = "First build of a small ASCII lexer";

const PROFILES: [(&str, &str); 2] = [("debug", "build"), ("release", "build --release")];

const MAIN: &str = r#"fn main() {
    let source = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{}", Token::lexer(&source).filter(Result::is_ok).count());
}
"#;

/// One cost, where less is better.
pub struct Cost {
    pub what: String,
    pub unit: &'static str,
    pub lexgen: f64,
    pub logos: f64,
}

pub fn measure() -> Result<Vec<Cost>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").canonicalize()?;
    let from_git = format!("git = {:?}", format!("file://{}", root.display()));
    let crates = Crate::pair(&grammars::for_first_builds(), &from_git)?;
    let mut costs = Vec::new();
    for (profile, command) in PROFILES {
        let what = format!("{FIRST_BUILD}, {profile}");
        costs.push(time(&what, &crates, 4, |user| user.cold(command))?);
    }

    let from_path = format!("path = {root:?}");
    let crates = Crate::pair(&grammars::for_build_times(), &from_path)?;
    for (profile, command) in PROFILES {
        costs.push(time(&format!("{WITH_UNICODE}, {profile}"), &crates, 2, |user| {
            user.cold(command)
        })?);
        costs.push(time(
            &format!("Rebuild after changing a rule, {profile}"),
            &crates,
            2,
            |user| user.change_a_rule().and_then(|()| user.cargo(command)),
        )?);
        costs.push(time(&format!("Rebuild with the same rules, {profile}"), &crates, 2, |user| {
            user.write().and_then(|()| user.cargo(command))
        })?);
    }
    let (lexgen, logos) = (crates[0].binary_size()?, crates[1].binary_size()?);
    costs.push(Cost { what: "Stripped release binary".to_owned(), unit: "KB", lexgen, logos });

    costs.push(time(FROM_A_PATH, &crates, 2, |user| {
        user.cold("build --config profile.dev.package.\"*\".incremental=true")
    })?);

    let [_, logos] = crates;
    let crates = [logos.with_drop_in()?, logos];
    for (profile, command) in PROFILES {
        let what = format!("The drop-in: first build, {profile}");
        costs.push(time(&what, &crates, 2, |user| user.cold(command))?);
        let what = format!("The drop-in: rebuild after changing a rule, {profile}");
        costs.push(time(&what, &crates, 2, |user| {
            user.change_a_rule().and_then(|()| user.cargo(command))
        })?);
    }

    let crates = Crate::pair(&grammars::sql(500), &from_path)?;
    crates.iter().try_for_each(|user| user.cargo("check").map(drop))?;
    costs.push(time(
        "`cargo check` of SQL with 500 keywords, expansion included",
        &crates,
        2,
        |user| user.change_a_rule().and_then(|()| user.cargo("check")),
    )?);
    Ok(costs)
}

/// The sides take turns, since the machine's speed drifts, and the best round of each counts.
fn time(
    what: &str,
    crates: &[Crate; 2],
    rounds: usize,
    build: impl Fn(&Crate) -> Result<f64>,
) -> Result<Cost> {
    eprintln!("measuring: {what}");
    let mut cost = Cost { what: what.to_owned(), unit: "s", lexgen: f64::MAX, logos: f64::MAX };
    for _ in 0..rounds {
        cost.lexgen = cost.lexgen.min(build(&crates[0])?);
        cost.logos = cost.logos.min(build(&crates[1])?);
    }
    Ok(cost)
}

/// A program that counts the tokens on its standard input.
struct Crate {
    folder: PathBuf,
    lexer: String,
    version: Cell<usize>,
}

impl Crate {
    /// Ours, which takes lexgen from `source`, and then logos'.
    fn pair(grammar: &Grammar, source: &str) -> Result<[Crate; 2]> {
        Ok([
            Crate::new("lexgen", &format!("lexgen-dfa = {{ {source} }}"), print::lexgen(grammar))?,
            Crate::new(
                "logos",
                "logos = \"=0.16.2\"",
                format!("use logos::Logos;\n{}", print::logos(grammar)),
            )?,
        ])
    }

    /// The same source as this crate of logos has.
    fn with_drop_in(&self) -> Result<Crate> {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../lexgen-logos");
        let dependency = format!("logos = {{ package = \"lexgen-logos\", path = {path:?} }}");
        Crate::new("drop-in", &dependency, self.lexer.clone())
    }

    fn new(name: &str, dependency: &str, lexer: String) -> Result<Crate> {
        let user = Crate {
            folder: Path::new(env!("CARGO_MANIFEST_DIR")).join("target/builds").join(name),
            lexer,
            version: Cell::new(0),
        };
        fs::create_dir_all(user.folder.join("src"))?;
        let manifest = format!(
            "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n[profile.release]\nstrip = true\n\
             [profile.dev.package.\"*\"]\nincremental = false\n[dependencies]\n{dependency}\n"
        );
        fs::write(user.folder.join("Cargo.toml"), manifest)?;
        user.write()?;
        // A lock file from an earlier run would hold an earlier commit.
        user.cargo("generate-lockfile")?;
        user.cargo("fetch")?;
        Ok(user)
    }

    /// Spells one operator in a way that it never was.
    fn change_a_rule(&self) -> Result<()> {
        self.version.set(self.version.get() + 1);
        self.write()
    }

    fn write(&self) -> Result<()> {
        let lexer =
            self.lexer.replace("\"%\"", &format!("\"%{}\"", "@".repeat(self.version.get())));
        Ok(fs::write(self.folder.join("src/main.rs"), lexer + MAIN)?)
    }

    fn cold(&self, arguments: &str) -> Result<f64> {
        self.cargo("clean").and_then(|_| self.cargo(arguments))
    }

    /// Returns the seconds it took.
    fn cargo(&self, arguments: &str) -> Result<f64> {
        let start = Instant::now();
        let output = Command::new(env!("CARGO"))
            .args(arguments.split(' '))
            .current_dir(&self.folder)
            .env_remove("RUSTFLAGS")
            .env("CARGO_TARGET_DIR", self.folder.join("target"))
            .output()?;
        if output.status.success() {
            Ok(start.elapsed().as_secs_f64())
        } else {
            Err(String::from_utf8_lossy(&output.stderr).into())
        }
    }

    fn binary_size(&self) -> Result<f64> {
        let binary =
            self.folder.join(format!("target/release/user{}", std::env::consts::EXE_SUFFIX));
        Ok(binary.metadata()?.len() as f64 / 1000.0)
    }
}
