//! `lexgen check`: reports the faults of each lexer in a file, or else its sizes, overlaps, long fallbacks and
//! warnings. `commands::run` calls it.

use std::collections::{BTreeMap, HashSet};
use std::io::Write;
use std::path::Path;

use lexgen_core::toolkit::{Lexer, LimitPassed, Overlap, Rule, RuleId};

use super::{Outcome, quoted};
use crate::arguments::Settings;
use crate::failure::{self, Failure};
use crate::input;

/// When at least this many rules win over the same rule, they share one line.
const MANY: usize = 3;

pub fn run(file: &Path, settings: &Settings, verify: bool, output: &mut dyn Write) -> Outcome {
    let mut all_agree = true;
    // The enums of one `lexer!` share their `let`s, so a warning about a `let` would come once for each enum.
    let mut shown = HashSet::new();
    let source = input::rust_source(file)?;
    for lexer in input::lexers(file, &source, settings, |_| false)? {
        let limit_passed = |task: &str, limit: LimitPassed| {
            Failure::CannotRun(format!(
                "{task} `{}` {limit}; raise `#[{}({} = …)]`",
                lexer.name(),
                if lexer.is_derived() { "logos" } else { "lexer" },
                limit.option()
            ))
        };
        let rules = lexer.rules();
        let has_modes = rules.iter().any(|rule| rule.mode != "Main");
        let rule = |id: RuleId| named(&rules[id.index()]);
        sizes(&lexer, output)?;

        let overlaps =
            lexer.overlaps().map_err(|limit| limit_passed("finding the overlaps of", limit))?;
        section("overlaps", overlap_lines(&overlaps, &rules, has_modes), output)?;

        let fallbacks = lexer.long_fallbacks().into_iter().map(|fallback| {
            let then = fallback.falls_back_to.map_or("an error".to_owned(), rule);
            format!(
                "{}{} can run on from {} and then fall back to {then}",
                modes_of(&[fallback.rule], &rules, has_modes),
                rule(fallback.rule),
                quoted(&fallback.example)
            )
        });
        section("long fallbacks", fallbacks.collect(), output)?;

        if verify {
            let agree = lexer
                .verify()
                .map_err(|limit| limit_passed("the subset construction of", limit))?;
            writeln!(
                output,
                "  verify: derivatives and the subset construction give {}",
                if agree { "the same DFA" } else { "DIFFERENT DFAs" }
            )?;
            all_agree &= agree;
        }

        // On a terminal the warnings come last, where they are seen.
        output.flush()?;
        for warning in lexer.warnings().into_iter().filter(|warning| shown.insert(warning.clone()))
        {
            failure::warn(&input::name(file), &source, warning);
        }
    }
    Ok(all_agree.into())
}

fn named(rule: &Rule<'_>) -> String {
    format!("{} (line {})", rule.name, rule.line)
}

/// The prefix `in A, B: `, which names the modes that have all the rules `ids`. Empty unless `has_modes`.
fn modes_of(ids: &[RuleId], rules: &[Rule<'_>], has_modes: bool) -> String {
    if !has_modes {
        return String::new();
    }
    let modes = |id: &RuleId| {
        let original = rules[id.index()].original;
        rules[original.index()..]
            .iter()
            .take_while(move |rule| rule.original == original)
            .map(|rule| rule.mode)
    };
    let mut seen = HashSet::new();
    let common: Vec<_> = modes(&ids[0])
        .filter(|&mode| seen.insert(mode) && ids.iter().all(|id| modes(id).any(|it| it == mode)))
        .collect();
    format!("in {}: ", common.join(", "))
}

/// One line for each overlap, except that [`MANY`] or more winners over the same rule share a line.
fn overlap_lines(overlaps: &[Overlap], rules: &[Rule<'_>], has_modes: bool) -> Vec<String> {
    let mut by_loser: BTreeMap<_, Vec<&Overlap>> = BTreeMap::new();
    for overlap in overlaps {
        let modes = modes_of(&[overlap.winner, overlap.loser], rules, has_modes);
        by_loser.entry((rules[overlap.loser.index()].original, modes)).or_default().push(overlap);
    }
    let rule = |id: RuleId| named(&rules[id.index()]);
    let mut lines = Vec::new();
    for ((loser, modes), group) in by_loser {
        let loser = rule(loser);
        let line = |first: &Overlap, others: &str| {
            format!(
                "{modes}{} {others} over {loser} on {}",
                rule(first.winner),
                quoted(&first.example)
            )
        };
        match group[..] {
            [first, .., last] if group.len() >= MANY => {
                let others =
                    format!("and {} more, down to {}, win", group.len() - 1, rule(last.winner));
                lines.push((first.winner, line(first, &others) + " and the like"));
            }
            _ => lines.extend(group.iter().map(|it| (it.winner, line(it, "wins")))),
        }
    }
    lines.sort_by_key(|line| line.0);
    lines.into_iter().map(|line| line.1).collect()
}

fn sizes(lexer: &Lexer, output: &mut dyn Write) -> std::io::Result<()> {
    let sizes = lexer.sizes();
    writeln!(output, "{}: no faults", lexer.name())?;
    writeln!(output, "  rules: {}, modes: {}", sizes.rules, sizes.modes)?;
    writeln!(
        output,
        "  minimal DFA: {} states, {} classes of characters",
        sizes.states, sizes.classes
    )?;
    writeln!(output, "  table: {} states, {} bytes", sizes.table_states, sizes.table_bytes)?;
    writeln!(
        output,
        "  code: {} states, {} keywords by perfect hash",
        sizes.code_states, sizes.hashed_keywords
    )
}

fn section(title: &str, lines: Vec<String>, output: &mut dyn Write) -> std::io::Result<()> {
    writeln!(output, "  {title}:{}", if lines.is_empty() { " none" } else { "" })?;
    lines.iter().try_for_each(|line| writeln!(output, "    {line}"))
}
