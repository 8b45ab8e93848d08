//! `lexgen check`.

use std::collections::HashSet;
use std::io::Write;
use std::path::Path;

use lexgen_core::toolkit::{Lexer, LimitPassed, RuleId};

use super::{Outcome, quoted};
use crate::arguments::Settings;
use crate::failure::{self, Failure};
use crate::input;

pub fn run(file: &Path, settings: &Settings, verify: bool, output: &mut dyn Write) -> Outcome {
    let mut all_agree = true;
    // Enums share their `let`s, and the warnings about those.
    let mut shown = HashSet::new();
    let source = input::rust_source(file)?;
    for lexer in input::lexers(file, &source, settings, |_| false)? {
        let limit_passed = |task: &str, limit: LimitPassed| {
            Failure::Trouble(format!(
                "{task} `{}` {limit}; raise `#[{}({} = …)]`",
                lexer.name(),
                if lexer.is_derived() { "logos" } else { "lexer" },
                limit.option()
            ))
        };
        let rules = lexer.rules();
        let rule =
            |id: RuleId| format!("{} (line {})", rules[id.index()].name, rules[id.index()].line);
        sizes(&lexer, output)?;

        let overlaps =
            lexer.overlaps().map_err(|limit| limit_passed("finding the overlaps of", limit))?;
        let overlaps = overlaps.iter().map(|overlap| {
            format!(
                "{} wins over {} on {}",
                rule(overlap.winner),
                rule(overlap.loser),
                quoted(&overlap.example)
            )
        });
        section("overlaps", overlaps.collect(), output)?;

        let fallbacks = lexer.long_fallbacks().into_iter().map(|fallback| {
            let then = fallback.falls_back_to.map_or("an error".to_owned(), rule);
            format!(
                "{} can run on from {} and then fall back to {then}",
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
