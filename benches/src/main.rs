//! Measures lexgen beside logos and other lexers. See `docs/performance.md` for the method.

mod builds;
mod chart;
mod contests;
mod drop_in;
mod headline;
mod inputs;
mod options;
mod other_builds;
mod programs;
mod race;
mod report;
mod summary;
mod tables;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use inputs::Inputs;
use options::{BUILDS, Options};
use race::Row;
use tables::Table;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<()> {
    let options = Options::parse(std::env::args().skip(1))?;
    if options.avoids_avx512 && other_builds::uses_avx512() {
        return other_builds::run_without_avx512();
    }
    let inputs = inputs::read(options.json_folder.as_deref(), &options.lua_folders)?;
    report_missing(&inputs, &options)?;
    let mut rows = Vec::new();
    for table in Table::ALL.into_iter().filter(|table| options.wants(table.section())) {
        rows.extend(measure(table, &inputs, &options)?);
    }
    if options.is_raw {
        println!("{}", other_builds::to_json(rows)?);
        return Ok(());
    }
    let builds = if options.wants(BUILDS) { builds::measure()? } else { Vec::new() };
    let summary = summary::of(&rows);
    let (overview, all_rows) = (report::overview(&summary, &builds), report::all_rows(&rows));
    let machine = report::measured_on();
    println!("{machine}{overview}{all_rows}");
    if options.writes {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let headline = headline::table(&rows, &builds);
        report::splice(&root.join("docs/performance.md"), &format!("{machine}\n{headline}"))?;
        report::splice(&root.join("docs/measurements.md"), &(overview + &all_rows))?;
        report::splice(&root.join("README.md"), &headline)?;
        std::fs::write(root.join("docs/performance.svg"), chart::svg(&summary))?;
    }
    Ok(())
}

/// The docs need every input. They do without flex and re2c, which no other mean depends on.
fn report_missing(inputs: &Inputs, options: &Options) -> Result<()> {
    for missing in &inputs.missing {
        if options.writes {
            return Err(format!("the docs need {missing}").into());
        }
        eprintln!("not measured: {missing}");
    }
    for (generator, way, program) in
        [("re2c", "next", "re2rust"), ("re2c", "in_c", "re2c"), ("flex", "in_c", "flex")]
    {
        let is_built = |it: &uses::Way| (it.generator, it.name) == (generator, way);
        if cfg!(feature = "peers") && !contests::peer_ways().iter().any(is_built) {
            eprintln!(
                "not measured: {program}: put it on the PATH, and `cargo clean --release -p peers`"
            );
        }
    }
    Ok(())
}

fn measure(table: Table, inputs: &Inputs, options: &Options) -> Result<Vec<Row>> {
    if !options.is_raw {
        eprintln!("measuring: {}", table.title());
    }
    match table {
        Table::ParsersInDebug => return other_builds::debug(Table::Parsers, table, options),
        Table::Debug => return other_builds::debug(Table::Next, table, options),
        // One run gives both of its tables.
        Table::DropInLexers => return drop_in::measure(inputs, options),
        Table::DropInParsers => return Ok(Vec::new()),
        _ => {}
    }
    let mut contests = contests::of(table, inputs);
    contests.retain(|contest| options.wants_row(table.section(), &contest.input.name));
    if contests.is_empty() {
        return Err(format!("`--only` names no row of {}", table.section()).into());
    }
    contests.into_iter().map(|contest| Ok(race::run(table, contest, options.rounds)?)).collect()
}
