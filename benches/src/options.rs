//! The command line.

use std::path::PathBuf;

use crate::tables::Table;

const USAGE: &str =
    "usage: cargo run --release --manifest-path benches/Cargo.toml -- [JSON_FOLDER] [OPTIONS]

  JSON_FOLDER   also lex each .json file of 100 KB or more in it
  --lua FOLDER  parse the .lua files below it, in place of Debian's; may be repeated
  --only LIST   only these sections; `section:text` is its rows whose names have that text.
                Example: --only next:json,pulling:peek,parsers
                In this build: parsers, other-parsers, cursor, pulling, next, streams, tokenize,
                captures, peers, searching, threads, drop-in-code
                In other builds, which take minutes: debug-parsers, debug, drop-in, builds
  --no-avx512   measure a build that leaves AVX-512 out, as most processors do
  --rounds N    time each side N times, instead of for a second and a half a row
  --raw         print the rows as JSON
  --write       measure everything without AVX-512, and put it into the docs and the README";

pub const BUILDS: &str = "builds";

#[derive(Default)]
pub struct Options {
    pub json_folder: Option<PathBuf>,
    pub lua_folders: Vec<PathBuf>,
    /// Sections, each with a part of a row's name in lower case.
    only: Vec<(&'static str, String)>,
    pub rounds: Option<usize>,
    pub avoids_avx512: bool,
    pub is_raw: bool,
    pub writes: bool,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Options, &'static str> {
        let sections = || Table::ALL.into_iter().map(Table::section).chain([BUILDS]);
        let mut options = Options::default();
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--only" => {
                    for part in arguments.next().ok_or(USAGE)?.split(',') {
                        let (name, filter) = part.split_once(':').unwrap_or((part, ""));
                        let section = sections().find(|section| *section == name).ok_or(USAGE)?;
                        options.only.push((section, filter.to_lowercase()));
                    }
                }
                "--rounds" => {
                    let rounds = arguments.next().and_then(|rounds| rounds.parse().ok());
                    options.rounds = Some(rounds.filter(|&rounds| rounds > 0).ok_or(USAGE)?);
                }
                "--lua" => options.lua_folders.push(arguments.next().ok_or(USAGE)?.into()),
                "--raw" => options.is_raw = true,
                "--no-avx512" => options.avoids_avx512 = true,
                "--write" => (options.writes, options.avoids_avx512) = (true, true),
                _ if argument.starts_with('-') || options.json_folder.is_some() => {
                    return Err(USAGE);
                }
                _ => options.json_folder = Some(argument.into()),
            }
        }
        let is_special_build = cfg!(any(debug_assertions, feature = "state-machine"));
        if options.writes && (!options.only.is_empty() || options.is_raw || is_special_build) {
            return Err(
                "--write needs --release and logos' default back end, and goes with neither --only nor --raw",
            );
        }
        if options.only.is_empty() {
            options.only = sections().map(|section| (section, String::new())).collect();
        }
        Ok(options)
    }

    pub fn filters(&self, section: &str) -> impl Iterator<Item = &str> {
        self.only.iter().filter(move |only| only.0 == section).map(|only| only.1.as_str())
    }

    pub fn wants(&self, section: &str) -> bool {
        self.filters(section).next().is_some()
    }

    pub fn wants_row(&self, section: &str, name: &str) -> bool {
        self.filters(section).any(|filter| name.to_lowercase().contains(filter))
    }
}
