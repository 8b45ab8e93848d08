//! Reads the files, lexers and patterns that the modules of `commands` work on. The path `-` is standard input.

use std::io::Read;
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8};
use lexgen::Locator;
use lexgen_core::toolkit::{self, Lexer, Options, Pattern};
use lexgen_core::{Cfg, FaultKind};

use crate::arguments::{Reading, Settings};
use crate::failure::{Failure, note};
use crate::logos_version::LogosVersion;

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name(path: &Path) -> String {
    if is_stdin(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

pub fn bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut piped = Vec::new();
    let read = if is_stdin(path) {
        std::io::stdin().read_to_end(&mut piped).map(|_| piped)
    } else {
        std::fs::read(path)
    };
    read.map_err(|cause| unreadable(path, &cause.to_string()))
}

/// The text of a file, in the encoding of its byte order mark or else in `encoding`. A file in UTF-8 keeps its mark, as
/// it does when a program reads it. If the file does not decode, the error ends with the advice `fix`.
pub fn text(path: &Path, encoding: &'static Encoding, fix: &str) -> Result<String, Failure> {
    let (bytes, mut decoder) = (bytes(path)?, encoding.new_decoder());
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or(0));
    let (result, _) = decoder.decode_to_string_without_replacement(&bytes, &mut text, true);
    if result != DecoderResult::InputEmpty {
        let (name, position) = (decoder.encoding().name(), Locator::new(&text).locate(text.len()));
        return Err(unreadable(path, &format!("it is not {name} at {position}; {fix}")));
    }
    Ok(String::from_utf8(bytes).ok().filter(|_| decoder.encoding() == UTF_8).unwrap_or(text))
}

/// A note that may explain errors in `text`, if it looks like a file that was saved in an unusual way.
pub fn encoding_hint(text: &[u8]) -> Option<&'static str> {
    if text.contains(&0) {
        Some(
            "the file has NUL characters; if it is UTF-32, or UTF-16 without a byte order mark, save it as UTF-8",
        )
    } else if text.contains(&b'\r') && !text.contains(&b'\n') {
        Some("the file's lines end in a lone CR; if that is the cause, save it with LF or CRLF")
    } else {
        None
    }
}

fn unreadable(path: &Path, cause: &str) -> Failure {
    Failure::CannotRun(format!("cannot read {}: {cause}", name(path)))
}

pub fn rust_source(path: &Path) -> Result<String, Failure> {
    let fix = "it may be in a legacy code page, so save it as UTF-8";
    let source = text(path, UTF_8, fix)?;
    encoding_hint(source.as_bytes()).into_iter().for_each(note);
    Ok(source)
}

pub fn cfg(settings: &Settings) -> Cfg {
    let mut cfg = Cfg::default();
    if let Some(options) = &settings.cfg {
        cfg = cfg.with_options(options);
    }
    if let Some(lists) = &settings.features {
        cfg = cfg.with_features(lists.iter().flat_map(|list| list.split([',', ' '])));
    }
    cfg
}

/// The settings for the enums with `#[derive(Logos)]` in `path`, and their version of logos, if `--logos` or the
/// crate's manifest tells it.
pub fn logos_cfg(
    path: &Path,
    source: &str,
    settings: &Settings,
) -> Result<(Cfg, Option<LogosVersion>), Failure> {
    let version = match settings.logos {
        None => LogosVersion::of_crate(path, source).map_err(|names| {
            Failure::CannotRun(format!(
                "the crate of {} has several versions of logos ({}), and the file does not name just one; choose with `--logos`",
                name(path),
                names.join(", ")
            ))
        })?,
        given => given,
    };
    let is_old = version.is_some_and(|version| version <= LogosVersion::LAST_OLD);
    Ok((if is_old { cfg(settings).with_old_logos() } else { cfg(settings) }, version))
}

/// The lexers in `source`, which is the text of `path`. Those of `lexer!` come first. The enums with `#[derive(Logos)]`
/// are read only if `suffice` returns false for the first group.
pub fn lexers(
    path: &Path,
    source: &str,
    settings: &Settings,
    suffice: impl Fn(&[Lexer]) -> bool,
) -> Result<Vec<Lexer>, Failure> {
    let in_file = |error| Failure::in_file(name(path), source, error);
    let (mut lexers, has_calls) = match Lexer::read_all_with(source, &cfg(settings)) {
        Err(error) if error.faults()[0].kind == FaultKind::NoLexer => (Vec::new(), false),
        other => (other.map_err(in_file)?, true),
    };
    if !suffice(&lexers) {
        lexers.extend(
            Lexer::read_derived(source, &logos_cfg(path, source, settings)?.0).map_err(in_file)?,
        );
    }
    let (name, switch) = (name(path), "with `--features` or `--cfg`");
    match (lexers.is_empty(), has_calls) {
        (false, _) => Ok(lexers),
        (true, true) => Err(Failure::CannotRun(format!(
            "`#[cfg]` switches off every lexer in {name}; switch one on {switch}"
        ))),
        (true, false) => Err(Failure::CannotRun(format!(
            "there is no `lexer! {{ … }}` and no `#[derive(Logos)]` in {name}, outside of \
             `macro_rules!`; if `#[cfg]` switches one off, switch it on {switch}"
        ))),
    }
}

/// The lexer whose enum is called `wanted`, or without a name the file's only lexer outside actions. If a `lexer!`
/// fits, enums with `#[derive(Logos)]` are not considered.
pub fn lexer(path: &Path, wanted: Option<&str>, settings: &Settings) -> Result<Lexer, Failure> {
    let is_wanted = |it: &Lexer| wanted.map_or(!it.is_nested(), |wanted| it.name() == wanted);
    let lexers = lexers(path, &rust_source(path)?, settings, |found| found.iter().any(is_wanted));
    let mut lexers = lexers.map_err(Failure::into_trouble)?;
    let names: Vec<String> = lexers.iter().map(Lexer::name).collect();
    lexers.retain(is_wanted);
    let only = <[Lexer; 1]>::try_from(lexers);
    only.map(|[lexer]| lexer).map_err(|_| choice_needed(path, &names))
}

pub fn choice_needed(path: &Path, names: &[String]) -> Failure {
    let (file, names) = (name(path), names.join(", "));
    Failure::CannotRun(format!("choose one of the lexers in {file} with `--lexer`: {names}"))
}

pub fn pattern(source: &str, reading: &Reading) -> Result<Pattern, Failure> {
    let mut options = Options::default();
    let limits = &mut options.limits;
    limits.max_states = reading.max_states.map_or(limits.max_states, |limit| limit as usize);
    limits.max_work = reading.max_work.map_or(limits.max_work, |limit| limit as usize);
    limits.max_repeat = reading.max_repeat.unwrap_or(limits.max_repeat);
    limits.max_nesting = reading.max_nesting.map_or(limits.max_nesting, usize::from);
    if reading.bytes {
        options.encoding = toolkit::Encoding::Bytes;
    }
    let read = if reading.lexer_syntax { Pattern::from_syntax } else { Pattern::from_regex };
    read(source, options).map_err(|error| {
        let is_invalid = error.faults().iter().all(|fault| fault.kind == FaultKind::Invalid);
        Failure::in_pattern(source, error, is_invalid && is_rule(source, reading))
    })
}

/// Whether `source` is valid as a whole rule. A rule may have anchors, look-ahead and context, and a pattern may not.
fn is_rule(source: &str, reading: &Reading) -> bool {
    let rule = if reading.lexer_syntax { source.to_owned() } else { format!("re({source:?})") };
    let options = if reading.bytes { "#[lexer(bytes)]" } else { "" };
    Lexer::read_all(&format!("lexer! {{ {options} enum Token {{ Only = {rule}\n}} }}")).is_ok()
}
