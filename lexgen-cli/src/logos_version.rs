//! Finds which version of logos a file is written for, from `Cargo.toml` and `Cargo.lock`. `input::logos_cfg` asks,
//! since 0.14 and 0.15 read some rules differently from 0.16.

use std::fmt;
use std::path::Path;

use lexgen_core::toolkit::logos_crates;
use toml::{Table, Value};

/// A dependency on logos: its name in the manifest, and its version if that is known.
type Dependency = (String, Option<LogosVersion>);

/// A version `0.N` of logos, held as `N`.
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

    /// The version that `source`, the text of `file`, is written for. Fails with the names of the crate's
    /// dependencies on logos if they differ, and the file's derives do not name just one.
    pub fn of_crate(file: &Path, source: &str) -> Result<Option<LogosVersion>, Vec<String>> {
        let Some(named) = logos_crates(source) else { return Ok(None) };
        let mut all = LogosVersion::by_dependency(file).unwrap_or_default();
        let is_named = |(name, _): &Dependency| named.contains(&name.replace('-', "_"));
        if all.iter().any(is_named) {
            all.retain(is_named);
        }
        match &all[..] {
            [(_, first), others @ ..] if others.iter().all(|it| it.1 == *first) => Ok(*first),
            [] => Ok(None),
            _ => Err(all.into_iter().map(|it| it.0).collect()),
        }
    }

    /// The dependencies on logos of the crate that holds `file`. Each has the version that the manifest asks for, or
    /// else the one in the lock file.
    fn by_dependency(file: &Path) -> Option<Vec<Dependency>> {
        let file = file.canonicalize().ok()?;
        let with = |key: &str, from: &Path| {
            let manifests =
                from.ancestors().filter_map(|it| Some((it, read(&it.join("Cargo.toml"))?)));
            manifests.map(|(folder, it)| (folder.to_owned(), it)).find(|it| it.1.contains_key(key))
        };
        let (folder, manifest) = with("package", &file)?;
        let path = manifest["package"].get("workspace").and_then(Value::as_str).unwrap_or(".");
        let root = with("workspace", &folder.join(path).canonicalize().ok()?);
        let lock = read(&root.as_ref().map_or(&folder, |root| &root.0).join("Cargo.lock"));
        let of_entry = |(name, entry): (&String, &Value)| {
            let shared = || root.as_ref()?.1["workspace"].get("dependencies")?.get(name);
            let entry = if entry.get("workspace").is_some() { shared()? } else { entry };
            let wanted = entry.get("version").unwrap_or(entry).as_str();
            let version = match entry.get("package").and_then(Value::as_str).unwrap_or(name) {
                "lexgen-logos" => Some(LogosVersion::NEWEST),
                package @ ("logos" | "logos-derive") => wanted
                    .and_then(LogosVersion::of_text)
                    .or_else(|| locked(lock.as_ref()?, manifest["package"].get("name")?, package)),
                _ => return None,
            };
            Some((name.clone(), version))
        };
        Some(dependencies(&manifest).filter_map(of_entry).collect())
    }

    /// Reads a version or a requirement such as `^0.15`. `None` if it leaves `N` open, as `>=0.14` does.
    fn of_text(text: &str) -> Option<LogosVersion> {
        let rest = text.trim_start_matches(['^', '~', '=', ' ']).strip_prefix("0.")?;
        rest.split(|char: char| !char.is_ascii_digit()).next()?.parse().ok().map(LogosVersion)
    }

    /// The nearest version whose meaning lexgen knows.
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

/// The dependencies in `manifest`, of every kind and for every target.
fn dependencies<'a>(manifest: &'a Table) -> impl Iterator<Item = (&'a String, &'a Value)> {
    let targets = manifest.get("target").and_then(Value::as_table).into_iter().flatten();
    let targets = targets.filter_map(|it| it.1.as_table());
    let kinds = ["dependencies", "dev-dependencies", "build-dependencies"];
    let lists =
        move |section: &'a Table| kinds.into_iter().filter_map(|it| section.get(it)?.as_table());
    std::iter::once(manifest).chain(targets).flat_map(lists).flatten()
}

/// The version of `package` that the crate `user` depends on in `lock`, or `None` unless it depends on exactly one. A
/// lock file writes the version beside a dependency only if it holds several versions of that package.
fn locked(lock: &Table, user: &Value, package: &str) -> Option<LogosVersion> {
    let find =
        |name| lock.get("package")?.as_array()?.iter().find(|it| it.get("name") == Some(name));
    let used = find(user)?.get("dependencies")?.as_array()?.iter().filter_map(Value::as_str);
    let mut versions = used.filter_map(|it| it.strip_prefix(package)?.strip_prefix(' '));
    let (named, None) = (versions.next(), versions.next()) else { return None };
    let package = Value::from(package);
    LogosVersion::of_text(named.or_else(|| find(&package)?.get("version")?.as_str())?)
}
