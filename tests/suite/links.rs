//! Every link in the project's Markdown leads to a file, and to a heading of it if it names one.

use std::fs;
use std::path::{Path, PathBuf};

lexgen::lexer! {
    enum Markup<'s> {
        skip <ticks: '`'+> until(ticks),
        Link(&'s str) = "](" capture_until(')'),
        Link = line_start re(r"\[[^\]\n]+\]: ") <re(r"\S+")>,
        Heading(&'s str) = line_start '#'+ ' ' <re(".*")>,
        skip _,
    }
}

fn markup(text: &str) -> impl Iterator<Item = Markup<'_>> {
    Markup::lexer(text).map(Result::unwrap)
}

/// As GitHub makes it of a heading.
fn anchor(heading: &str) -> String {
    let is_kept = |char: &char| char.is_alphanumeric() || " -_".contains(*char);
    heading.to_lowercase().chars().filter(is_kept).collect::<String>().replace(' ', "-")
}

/// The links of `text` that lead nowhere if it is the file `page`, or out of `folder`.
fn dead_links<'s>(page: &Path, text: &'s str, folder: &Path) -> Vec<&'s str> {
    let is_alive = |link: &str| {
        let (path, wanted) = link.split_once('#').unwrap_or((link, ""));
        let file = if path.is_empty() { page.to_owned() } else { page.with_file_name(path) };
        let target = fs::read_to_string(&file).unwrap_or_default();
        let is_wanted = |it| matches!(it, Markup::Heading(heading) if anchor(heading) == wanted);
        file.canonicalize().is_ok_and(|file| file.starts_with(folder))
            && (wanted.is_empty() || markup(&target).any(is_wanted))
    };
    let links =
        markup(text).filter_map(|it| if let Markup::Link(link) = it { Some(link) } else { None });
    links.filter(|link| !link.starts_with("https://") && !is_alive(link)).collect()
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").canonicalize().unwrap()
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    folder.read_dir().unwrap().map(|entry| entry.unwrap().path())
}

#[test]
fn those_of_the_manual() {
    let folders = ["", "docs", "src", "lexgen-logos/src"].map(|folder| root().join(folder));
    let files = folders.iter().flat_map(|folder| entries(folder));
    let pages: Vec<_> =
        files.filter(|file| file.extension().is_some_and(|it| it == "md")).collect();
    assert!(pages.len() > 10);
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        assert_eq!(dead_links(&page, &text, &root()), [""; 0], "in {page:?}");
    }
}

#[test]
fn each_package_has_a_readme_that_stays_inside_it() {
    let is_package =
        |path: &PathBuf| path.file_name().unwrap().to_string_lossy().starts_with("lexgen-");
    let packages: Vec<_> = entries(&root()).filter(is_package).collect();
    assert!(packages.len() > 5);
    for package in packages {
        let page = package.join("README.md");
        assert_eq!(
            dead_links(&page, &fs::read_to_string(&page).unwrap(), &package),
            [""; 0],
            "in {page:?}"
        );
    }
}

#[test]
fn each_kind_of_dead_link_is_found() {
    let text = "[a](language.md#modes) [b](gone.md) `[c](code)` [d](#gone) [e](../README.md)\n[f]: lexing.md#gone";
    let dead = dead_links(&root().join("docs/lexing.md"), text, &root().join("docs"));
    assert_eq!(dead, ["gone.md", "#gone", "../README.md", "lexing.md#gone"]);
}
