//! Turns the strings in logos' attributes into regexes, with their subpatterns put in. `rules.rs`, `old.rs` and
//! `toolkit::import` use it.

use std::collections::BTreeMap;

use regex_syntax::hir::Hir;

use super::{Case, Item, Rule, Text};
use crate::diagnostic::{Diagnostics, FaultKind, Problem, suggestion};
use crate::limits::Budget;
use crate::regex::logos::translate;

/// The most bytes of a regex with its subpatterns put in. They are put in as text, so a few that each use the one
/// before twice would fill the memory.
const MAX_LEN: usize = 1 << 20;

/// The text that `(?&name)` stands for, by name. `None` marks a subpattern whose fault has been reported.
pub struct Subpatterns(BTreeMap<String, Option<String>>);

impl Subpatterns {
    pub fn new(item: &Item, budget: &mut Budget, diagnostics: &mut Diagnostics) -> Subpatterns {
        let mut known = Subpatterns(BTreeMap::new());
        for (name, text) in &item.settings.subpatterns {
            let read = known.read(&regex_source(text, true), text, false, budget);
            let source = read.map_err(|problem| diagnostics.error(text.token.span(), problem));
            let flag = match text.is_bytes {
                // In old logos a subpattern takes its Unicode flag from the rule that uses it.
                _ if item.settings.is_old => "",
                true => "-u",
                false => "u",
            };
            let grouped = source.ok().flatten().map(|(source, _)| format!("(?{flag}:{source})"));
            if known.0.insert(name.to_string(), grouped).is_some() {
                diagnostics.error(name.span(), format!("`{name}` is defined twice; rename one"));
            }
        }
        known
    }

    /// What `rule` matches, or `None` if it uses a subpattern that has a fault.
    pub fn meaning(&self, rule: &Rule, budget: &mut Budget) -> Result<Option<Hir>, Problem> {
        // In a byte string, `ignore(ascii_case)` folds a class before it is negated, just as `ignore(case)` does.
        let folds =
            rule.case == Case::Ignored || rule.case == Case::IgnoredInAscii && rule.text.is_bytes;
        if !rule.is_regex && !folds {
            return Ok(Some(Hir::literal(rule.text.bytes.clone())));
        }
        let source = regex_source(&rule.text, rule.is_regex);
        Ok(self.read(&source, &rule.text, folds, budget)?.map(|(_, hir)| hir))
    }

    /// Puts the subpatterns into `source`, the regex of the literal `text`. Returns the result and its meaning.
    fn read(
        &self,
        source: &str,
        text: &Text,
        folds: bool,
        budget: &mut Budget,
    ) -> Result<Option<(String, Hir)>, Problem> {
        let Some(expanded) = self.expand(source)? else { return Ok(None) };
        let mut meaning = |source: &str| translate(source, !text.is_bytes, folds, budget);
        match meaning(&expanded) {
            Ok(hir) => Ok(Some((expanded, hir))),
            // Parse again with `(?:` for `(?&`. That has the same length, so the fault's place fits the user's text.
            Err(problem) => Err(meaning(&source.replace("(?&", "(?:")).err().unwrap_or(problem)),
        }
    }

    pub fn expand(&self, source: &str) -> Result<Option<String>, Problem> {
        let mut pieces = source.split("(?&");
        let mut expanded = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let is_name = |name: &str| {
                !name.is_empty() && name.chars().all(|char| char.is_alphanumeric() || char == '_')
            };
            match piece.split_once(')').filter(|(name, _)| is_name(name)) {
                Some((name, rest)) => match self.0.get(name) {
                    Some(Some(text)) => expanded.extend([text, rest]),
                    Some(None) => return Ok(None),
                    None => return Err(self.unknown(name)),
                },
                None => expanded.extend(["(?&", piece]),
            }
            if expanded.len() > MAX_LEN {
                let cause = format!("with its subpatterns this is longer than {MAX_LEN} bytes");
                return Err(Problem::new(FaultKind::Ceiling, cause + "; use counted repeats"));
            }
        }
        Ok(Some(expanded))
    }

    fn unknown(&self, name: &str) -> Problem {
        let define = format!("define it first, with `#[logos(subpattern {name} = \"…\")]`");
        let fix = suggestion(name, self.0.keys().map(String::as_str), &define);
        format!("unknown subpattern `{name}`; {fix}").into()
    }
}

/// `text` as the source of a regex. Unless `is_regex`, it is escaped so that it matches only itself.
pub fn regex_source(text: &Text, is_regex: bool) -> String {
    let escaped =
        |plain: &str| if is_regex { plain.to_owned() } else { regex_syntax::escape(plain) };
    if !text.is_bytes {
        return escaped(&String::from_utf8_lossy(&text.bytes));
    }
    let byte = |&byte: &u8| match byte {
        0x80.. => format!("\\x{byte:02X}"),
        _ => escaped(&char::from(byte).to_string()),
    };
    text.bytes.iter().map(byte).collect()
}
