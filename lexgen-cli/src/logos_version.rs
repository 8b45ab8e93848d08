//! Which version of logos a file is written for.

use std::fmt;
use std::path::Path;

use toml::{Table, Value};

/// The `N` of `0.N`.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct LogosVersion(u32);

impl LogosVersion {
    pub const OLDEST: LogosVersion = LogosVersion(14);
    pub const LAST_OLD: LogosVersion = LogosVersion(15);
    pub const NEWEST: LogosVersion = LogosVersion(16);

    pub fn of_flag(text: &str) -> Result<LogosVersion, &'static str> {
        let known = LogosVersion::OLDEST..=LogosVersion::NEWEST;
        LogosVersion::of_text(text)
            .filter(|it| known.contains(it))
            .ok_or("write 0.14, 0.15 or 0.16")
    }

    /// What the manifest of the crate that holds `file` asks for, or else what its lock file has.
    pub fn of_crate(file: &Path) -> Option<LogosVersion> {
        let file = file.canonicalize().ok()?;
        let above =
            |name: &'static str| file.ancestors().filter_map(move |it| read(&it.join(name)));
        let manifest = above("Cargo.toml").find(|it| it.contains_key("package"))?;
        let workspace = above("Cargo.toml").find_map(|mut it| it.remove("workspace"));
        let (package, entry) = dependencies(&manifest).find_map(|(name, entry)| {
            let shared = || workspace.as_ref()?.get("dependencies")?.get(name);
            let entry = if entry.get("workspace").is_some() { shared()? } else { entry };
            let package = entry.get("package").and_then(Value::as_str).unwrap_or(name);
            ["logos", "logos-derive", "lexgen-logos"].contains(&package).then_some((package, entry))
        })?;
        if package == "lexgen-logos" {
            return Some(LogosVersion::NEWEST);
        }
        let wanted = entry.get("version").unwrap_or(entry).as_str();
        let name = manifest["package"].get("name");
        let locked = || locked(&above("Cargo.lock").next()?, name?, package);
        wanted.and_then(LogosVersion::of_text).or_else(locked)
    }

    /// Nothing for a requirement that leaves `N` open, as `>=0.14` does.
    fn of_text(text: &str) -> Option<LogosVersion> {
        let rest = text.trim_start_matches(['^', '~', '=', ' ']).strip_prefix("0.")?;
        rest.split(|char: char| !char.is_ascii_digit()).next()?.parse().ok().map(LogosVersion)
    }

    /// The nearest one whose meaning is known.
    pub fn nearest_known(self) -> LogosVersion {
        LogosVersion(self.0.clamp(LogosVersion::OLDEST.0, LogosVersion::NEWEST.0))
    }
}

impl fmt::Display for LogosVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "logos 0.{}", self.0)
    }
}

fn read(path: &Path) -> Option<Table> {
    std::fs::read_to_string(path).ok()?.trim_start_matches('\u{feff}').parse().ok()
}

/// Of every kind and for every target.
fn dependencies<'a>(manifest: &'a Table) -> impl Iterator<Item = (&'a String, &'a Value)> {
    let targets = manifest.get("target").and_then(Value::as_table).into_iter().flatten();
    let targets = targets.filter_map(|it| it.1.as_table());
    let kinds = ["dependencies", "dev-dependencies", "build-dependencies"];
    let lists =
        move |section: &'a Table| kinds.into_iter().filter_map(|it| section.get(it)?.as_table());
    std::iter::once(manifest).chain(targets).flat_map(lists).flatten()
}

/// The version of `package` that `user` has in `lock`. It is named there only if there are several.
fn locked(lock: &Table, user: &Value, package: &str) -> Option<LogosVersion> {
    let find =
        |name| lock.get("package")?.as_array()?.iter().find(|it| it.get("name") == Some(name));
    let mut used = find(user)?.get("dependencies")?.as_array()?.iter().filter_map(Value::as_str);
    let named = used.find_map(|it| it.strip_prefix(package)?.strip_prefix(' '));
    let package = Value::from(package);
    LogosVersion::of_text(named.or_else(|| find(&package)?.get("version")?.as_str())?)
}
