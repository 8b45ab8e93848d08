//! The rows that need this program built in another way. It runs itself for them.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::Result;
use crate::options::Options;
use crate::race::Row;
use crate::tables::Table;

type PlainRow = (String, bool, f64, f64, Vec<(String, f64)>);

/// What `--raw` prints.
pub fn to_json(rows: Vec<Row>) -> Result<String> {
    let plain = |row: Row| (row.name, row.is_real, row.ours, row.baseline, row.others);
    Ok(serde_json::to_string(&rows.into_iter().map(plain).collect::<Vec<PlainRow>>())?)
}

pub fn uses_avx512() -> bool {
    #[cfg(all(target_arch = "x86_64", not(lexgen_no_avx512)))]
    return is_x86_feature_detected!("avx512vbmi2");
    #[cfg(not(all(target_arch = "x86_64", not(lexgen_no_avx512))))]
    false
}

/// Runs with the same arguments. The builds that it starts inherit the flag.
pub fn run_without_avx512() -> Result<()> {
    let mut cargo = cargo_run();
    // With a target named, the flag leaves macros and build scripts as they are built already, and
    // the output goes beside this program instead of over it.
    cargo.args(["--release", "--target", &host()?]).env("RUSTFLAGS", "--cfg lexgen_no_avx512");
    cargo.args(cfg!(feature = "peers").then_some("--features=peers"));
    let status = cargo.arg("--").args(std::env::args_os().skip(1)).status()?;
    if status.success() { Ok(()) } else { Err("the run without AVX-512 failed".into()) }
}

fn cargo_run() -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--no-default-features", "--manifest-path"]);
    cargo.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.toml"));
    if cfg!(feature = "state-machine") {
        cargo.arg("--features=state-machine");
    }
    cargo
}

/// Has a debug build measure the table `there`, which is the table `here` of this one.
pub fn debug(there: Table, here: Table, options: &Options) -> Result<Vec<Row>> {
    let mut cargo = cargo_run();
    let filters = options.filters(here.section());
    let only: Vec<String> = filters.map(|filter| format!("{}:{filter}", there.section())).collect();
    cargo.args(["--", "--raw", "--only", &only.join(",")]).args(&options.json_folder);
    options.lua_folders.iter().for_each(|folder| _ = cargo.arg("--lua").arg(folder));
    if let Some(rounds) = options.rounds {
        cargo.args(["--rounds", &rounds.to_string()]);
    }
    let output = cargo.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(format!("the build for `{}` failed", here.section()).into());
    }
    let row = |(name, is_real, ours, baseline, others)| Row {
        table: here,
        name,
        is_real,
        ours,
        baseline,
        others,
    };
    Ok(serde_json::from_slice::<Vec<PlainRow>>(&output.stdout)?.into_iter().map(row).collect())
}

fn host() -> Result<String> {
    let version = String::from_utf8(Command::new(env!("CARGO")).arg("-vV").output()?.stdout)?;
    let host = version.lines().find_map(|line| line.strip_prefix("host: "));
    Ok(host.ok_or("cargo does not name its host")?.to_owned())
}
