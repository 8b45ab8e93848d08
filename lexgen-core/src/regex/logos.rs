//! Reads regexes as logos does, and works out their default priorities. The `logos` stage and the toolkit's importer
//! use it.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, GroupKind};
use regex_syntax::hir::{Hir, HirKind};

use super::class::Case;
use super::prepare::Flags;
use super::{CharSet, Regex, RegexKind, groups, hir, problems};
use crate::diagnostic::Problem;
use crate::limits::{Budget, Limits};

/// Parses a regex of logos. Lazy repeats become greedy, since the longest match wins, and groups lose their names.
pub fn parse(source: &str, limits: Limits) -> Result<Ast, Problem> {
    fn without_swap(flags: &mut ast::Flags) {
        flags.items.retain(|item| item.kind != ast::FlagsItemKind::Flag(ast::Flag::SwapGreed));
    }
    fn simplify(ast: &mut Ast) {
        match ast {
            Ast::Repetition(repeat) => repeat.greedy = true,
            Ast::Flags(set) => without_swap(&mut set.flags),
            Ast::Group(group) => match (group.capture_index(), &mut group.kind) {
                (Some(index), kind) => *kind = GroupKind::CaptureIndex(index),
                (None, GroupKind::NonCapturing(flags)) => without_swap(flags),
                (None, _) => {}
            },
            _ => {}
        }
        groups::parts(ast).iter_mut().for_each(simplify);
    }
    let mut parser = ParserBuilder::new().nest_limit(limits.nesting() as u32).build();
    let mut ast = parser.parse(source).map_err(|error| match error.kind() {
        ast::ErrorKind::UnsupportedLookAround => {
            let fix = "; look at `lex.remainder()` in a callback";
            problems::invalid(source, error.span(), error.kind(), fix).into()
        }
        _ => problems::unparsable(source, &error),
    })?;
    simplify(&mut ast);
    Ok(ast)
}

/// Parses and translates a regex of logos. The result may match bytes that are not UTF-8.
pub fn translate(
    source: &str,
    unicode: bool,
    folds: bool,
    budget: &mut Budget,
) -> Result<Hir, Problem> {
    let ast = parse(source, budget.limits())?;
    hir::of_ast(
        source,
        ast,
        Flags { unicode, case: Case::of_flag(folds), is_of_logos: true, swaps_greed: false },
        false,
        budget,
    )
}

/// The default priority: 2 for each character of a shortest match. With `counts_bytes`, literals count 2 for each byte.
pub fn priority(hir: &Hir, counts_bytes: bool) -> u64 {
    let parts = hir.kind().subs().iter().map(|part| priority(part, counts_bytes));
    match hir.kind() {
        HirKind::Literal(literal) => {
            let text = std::str::from_utf8(&literal.0).ok().filter(|_| !counts_bytes);
            2 * text.map_or(literal.0.len(), |text| text.chars().count()) as u64
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repeat) => parts.fold(repeat.min.into(), u64::saturating_mul),
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        _ => parts.fold(0, u64::saturating_add),
    }
}

/// `regex` with the letters of ASCII in either case. `regex` may have only the operators that [`hir::lower`] makes.
pub fn with_ascii_cases(regex: &Regex) -> Regex {
    let mut parts: Vec<Regex> = regex.kind().parts().iter().map(with_ascii_cases).collect();
    match *regex.kind() {
        RegexKind::Set(ref set) => {
            let letters = (b'A'..=b'z').filter(u8::is_ascii_alphabetic).map(u32::from);
            let others = letters.filter(|&letter| set.contains(letter ^ 0x20));
            let others = others.map(|letter| (letter, letter));
            Regex::set(CharSet::new(set.ranges().iter().copied().chain(others)))
        }
        RegexKind::Repeat { min, max, .. } => parts.remove(0).repeat(min, max),
        RegexKind::Either(_) => Regex::new(RegexKind::Either(parts)),
        _ => Regex::new(RegexKind::Sequence(parts)),
    }
}
