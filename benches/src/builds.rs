//! What a lexer costs its user's build, with Cargo's default settings.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use grammars::{Grammar, print};

use crate::Result;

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
    let crates = Crate::pair(&grammars::for_build_times())?;
    let mut costs = Vec::new();
    let mut compare = |what: String,
                       unit,
                       rounds: usize,
                       crates: &[Crate; 2],
                       cost: &dyn Fn(&Crate, usize) -> Result<f64>|
     -> Result<()> {
        eprintln!("measuring: {what}");
        let mut best = [f64::MAX; 2];
        for round in 1..=rounds {
            for (best, user) in best.iter_mut().zip(crates) {
                *best = best.min(cost(user, round)?);
            }
        }
        costs.push(Cost { what, unit, lexgen: best[0], logos: best[1] });
        Ok(())
    };
    for (profile, command) in [("debug", "build"), ("release", "build --release")] {
        compare(format!("Cold build, {profile}"), "s", 2, &crates, &|user, _| {
            user.cargo("clean").and_then(|_| user.cargo(command))
        })?;
        compare(
            format!("Rebuild after changing a rule, {profile}"),
            "s",
            5,
            &crates,
            &|user, round| user.write(round).and_then(|()| user.cargo(command)),
        )?;
        compare(format!("Rebuild with the same rules, {profile}"), "s", 5, &crates, &|user, _| {
            user.write(5).and_then(|()| user.cargo(command))
        })?;
    }
    compare("Stripped release binary".to_owned(), "KB", 1, &crates, &|user, _| user.binary_size())?;

    let crates = Crate::pair(&grammars::sql())?;
    crates.iter().try_for_each(|user| user.cargo("check").map(drop))?;
    compare(
        "`cargo check` of the SQL grammar, expansion included".to_owned(),
        "s",
        2,
        &crates,
        &|user, round| user.write(round).and_then(|()| user.cargo("check")),
    )?;
    Ok(costs)
}

/// A program that counts the tokens on its standard input.
struct Crate {
    folder: PathBuf,
    lexer: String,
}

impl Crate {
    /// Ours, then logos'.
    fn pair(grammar: &Grammar) -> Result<[Crate; 2]> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        Ok([
            Crate::new(
                "lexgen",
                &format!("lexgen-dfa = {{ path = {root:?} }}"),
                print::lexgen(grammar),
            )?,
            Crate::new(
                "logos",
                "logos = \"=0.16.2\"",
                format!("use logos::Logos;\n#[derive(Logos)]\n{}", print::logos(grammar)),
            )?,
        ])
    }

    fn new(name: &str, dependency: &str, lexer: String) -> Result<Crate> {
        let user = Crate {
            folder: Path::new(env!("CARGO_MANIFEST_DIR")).join("target/builds").join(name),
            lexer,
        };
        fs::create_dir_all(user.folder.join("src"))?;
        let manifest = format!(
            "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n[profile.release]\nstrip = true\n[dependencies]\n{dependency}\n"
        );
        fs::write(user.folder.join("Cargo.toml"), manifest)?;
        user.write(0)?;
        user.cargo("fetch")?;
        Ok(user)
    }

    /// Writes the source, with one operator spelled differently in each `version`.
    fn write(&self, version: usize) -> Result<()> {
        let lexer = self.lexer.replace("\"%\"", &format!("\"%{}\"", "@".repeat(version)));
        Ok(fs::write(self.folder.join("src/main.rs"), lexer + MAIN)?)
    }

    /// Returns the seconds it took.
    fn cargo(&self, arguments: &str) -> Result<f64> {
        let start = Instant::now();
        let output = Command::new(env!("CARGO"))
            .args(arguments.split(' '))
            .current_dir(&self.folder)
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
