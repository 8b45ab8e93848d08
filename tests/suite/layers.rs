//! The order of modules that the architecture page states.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::iter::Peekable;
use std::path::Path;

lexgen::lexer! {
    #[derive(Clone, Copy, PartialEq)]
    enum Token<'s> {
        skip re(r"\s+") | "//" re("[^\n]*"),
        skip re(r#"(?s)"([^"\\]|\\.)*"|'([^'\\]|\\[^']*|\\')'"#) | "r#\"" until("\"#"),
        // A macro's path is resolved in the user's crate.
        skip "$crate",
        skip re(r"as\s+\w+"),
        Word(&'s str) = re(r"\w+"),
        Colons = "::",
        Open = '{',
        Close = '}',
        Other = any,
    }
}

/// The names of a path from the root of the crate.
type Names = Vec<String>;
/// The text of each file, by its module.
type Modules = BTreeMap<Names, String>;
/// A folder, and two modules in it of which the first uses the second.
type Use = (Names, String, String);

fn read(folder: &Path, path: &Names, modules: &mut Modules) {
    for entry in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = entry.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = [&path[..], std::slice::from_ref(&name)].concat();
        if entry.is_dir() {
            read(&entry, &own, modules);
        } else {
            let module = if name == "mod" || name == "lib" { path.clone() } else { own };
            // Tests inside a file start with `use super::*`, which is that file.
            let text = fs::read_to_string(entry).unwrap();
            modules.insert(module, text.split("\nmod tests {").next().unwrap().to_owned());
        }
    }
}

/// Every path in `text`, with those in braces spelled out.
fn paths(text: &str) -> Vec<Names> {
    fn tree<'s>(
        tokens: &mut Peekable<impl Iterator<Item = Token<'s>>>,
        mut path: Names,
        found: &mut Vec<Names>,
    ) {
        while let Some(Token::Word(name)) = tokens.next() {
            path.push(name.to_owned());
            if tokens.next_if_eq(&Token::Colons).is_none() {
                break;
            } else if tokens.next_if_eq(&Token::Open).is_some() {
                while tokens.peek().is_some() && tokens.next_if_eq(&Token::Close).is_none() {
                    tree(tokens, path.clone(), found);
                }
                return;
            }
        }
        found.push(path);
    }
    let (mut tokens, mut found) = (Token::lexer(text).flatten().peekable(), Vec::new());
    while tokens.peek().is_some() {
        tree(&mut tokens, Vec::new(), &mut found);
    }
    found.retain(|path| path.len() > 1);
    found
}

fn uses(modules: &Modules) -> BTreeSet<Use> {
    let paths: BTreeMap<_, _> = modules.iter().map(|(name, text)| (name, paths(text))).collect();
    let is_child = |parent: &[String], name: &String| {
        modules.contains_key(&[parent, std::slice::from_ref(name)].concat())
    };
    let mut uses = BTreeSet::new();
    for (&user, own) in &paths {
        for path in own {
            let ups = path.iter().take_while(|name| *name == "super").count();
            let target = match &*path[0] {
                "crate" => path[1..].to_vec(),
                "super" => [&user[..user.len().saturating_sub(ups)], &path[ups..]].concat(),
                _ => continue,
            };
            let shared = user.iter().zip(&target).take_while(|(a, b)| a == b).count();
            let (Some(from), Some(name)) = (user.get(shared), target.get(shared)) else { continue };
            // A name that a folder takes from one of its files counts as that file.
            let folder = user[..shared].to_vec();
            let home = paths[&folder]
                .iter()
                .find(|it| it.last() == Some(name) && is_child(&folder, &it[0]));
            let to = home.filter(|_| !is_child(&folder, name)).map_or(name, |home| &home[0]);
            if to != from && (folder.is_empty() || is_child(&folder, to)) && !to.starts_with("__") {
                uses.insert((folder, from.clone(), to.clone()));
            }
        }
    }
    uses
}

/// The modules in the first column of the table under `heading`.
fn order(heading: &str) -> Vec<&'static str> {
    let (_, section) = include_str!("../../docs/architecture.md").split_once(heading).unwrap();
    let rows = section.lines().skip_while(|line| !line.starts_with('|'));
    let cells = rows.map_while(|row| row.split('|').nth(1));
    cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect()
}

fn faults(modules: &Modules, order: &[&str]) -> Vec<String> {
    let (uses, mut faults) = (uses(modules), Vec::new());
    let place = |name: &String| order.iter().position(|listed| listed == name);
    let tops = BTreeSet::from_iter(modules.keys().filter_map(|path| path.first()));
    let unlisted = tops.iter().filter(|name| place(name).is_none());
    faults.extend(unlisted.map(|name| format!("the page lacks {name}")));
    let gone = order.iter().filter(|name| !tops.contains(&name.to_string()));
    faults.extend(gone.map(|name| format!("there is no {name}")));
    for (folder, from, to) in &uses {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![to]);
        while let Some(name) = pending.pop() {
            let onward = uses.iter().filter(|it| (&it.0, &it.1) == (folder, name));
            pending.extend(onward.map(|it| &it.2).filter(|&next| reached.insert(next)));
        }
        if folder.is_empty() && place(to).is_none_or(|to| Some(to) > place(from)) {
            faults.push(format!("{from} uses {to}, which is not above it"));
        } else if !folder.is_empty() && reached.contains(from) {
            faults.push(format!("in {}, {from} and {to} use each other", folder.join("/")));
        }
    }
    faults
}

fn check(packages: &[&str], heading: &str) {
    let mut modules = Modules::new();
    for package in packages {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src");
        read(&folder, &Names::new(), &mut modules);
    }
    assert_eq!(faults(&modules, &order(heading)), [""; 0]);
}

#[test]
fn the_generator_is_in_the_order_of_the_page() {
    check(&["lexgen-syntax", "lexgen-core"], "\n## The generator\n");
}

#[test]
fn the_library_is_in_the_order_of_the_page() {
    check(&["lexgen-runtime"], "\n## The run-time library\n");
}

#[test]
fn each_kind_of_fault_is_found() {
    let files = [
        ("", "pub use high::High;"),
        ("low", "use crate::{high::{self, Part}}; // crate::new::Part"),
        ("middle", "fn make() { crate::High::new(\"crate::new\"); super::low::call() }"),
        ("high", "use one::One;"),
        ("high/one", "use super::two::Two;"),
        ("high/two", "use super::{One, Two};"),
        ("new", ""),
    ];
    let module = |path: &str| path.split_terminator('/').map(str::to_owned).collect();
    let modules = files.map(|(path, text)| (module(path), text.to_owned())).into();
    let expected = [
        "the page lacks new",
        "there is no old",
        "low uses high, which is not above it",
        "middle uses high, which is not above it",
        "in high, one and two use each other",
        "in high, two and one use each other",
    ];
    assert_eq!(faults(&modules, &["low", "middle", "high", "old"]), expected);
}
