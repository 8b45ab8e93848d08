//! Gives a regex the meaning that it had in logos 0.14 and 0.15, where that differs from 0.16. `rules.rs` applies this
//! to the enums that are written for those versions.
//!
//! In those versions, a class that holds everything beyond ASCII, as `[^\n]` does, matches single bytes in the optional
//! rounds of a repeat. In text, a run of such bytes is a run of characters. In a byte lexer the class also matches what
//! is not UTF-8, and lexers for Latin-1 rely on that.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};

use super::patterns::Subpatterns;
use super::{Item, Rule};
use crate::diagnostic::{Diagnostics, Problem};
use crate::limits::Budget;

/// What rewriting one node counts for in `max_work`. A repeat with required rounds is written twice, so nested repeats
/// double at each level.
const COST_OF_NODE: usize = 1000;

impl Item {
    /// If the enum does not say whether its input is text, decides that from its byte strings, as old logos did.
    pub fn infer_source(&mut self) {
        let Item { settings, rules, .. } = &*self;
        let mut in_bytes = rules.iter().filter(|rule| rule.text.is_bytes).peekable();
        let is_implied = if settings.utf8.is_some() {
            false
        } else if settings.is_old {
            in_bytes.peek().is_some() || settings.subpatterns.iter().any(|it| it.1.is_bytes)
        } else {
            // logos 0.16 refuses a rule that can match invalid UTF-8 here, so the enum must be for an older version.
            // Faults are dropped now, and reported when the rules are checked.
            in_bytes.peek().is_some() && {
                let mut budget = Budget::new(settings.limits);
                let subpatterns = Subpatterns::new(self, &mut budget, &mut Diagnostics::default());
                in_bytes.any(|rule: &Rule| {
                    let meaning = subpatterns.meaning(rule, &mut budget).ok().flatten();
                    meaning.is_some_and(|hir| !hir.properties().is_utf8())
                })
            }
        };
        if is_implied {
            (self.settings.utf8, self.settings.is_old) = (Some(false), true);
        }
    }
}

/// What `hir` meant in a byte lexer of old logos.
pub fn in_bytes(hir: &Hir, budget: &mut Budget) -> Result<Hir, Problem> {
    widened(hir, Within::Required, budget)
}

/// What `hir` meant in a text lexer of old logos, where a class of every byte beyond ASCII matched every character
/// beyond ASCII. The recursion is safe, since the parser has limited the depth.
pub fn in_text(hir: &Hir) -> Hir {
    let parts = || hir.kind().subs().iter().map(in_text).collect();
    let is_open = |last: &ClassBytesRange| last.start() <= 0x80 && last.end() == u8::MAX;
    match hir.kind() {
        _ if hir.properties().is_utf8() => hir.clone(),
        HirKind::Class(Class::Bytes(class)) if class.ranges().last().is_some_and(is_open) => {
            let end = |byte: u8| if byte == u8::MAX { char::MAX } else { byte.into() };
            let ranges =
                class.iter().map(|it| ClassUnicodeRange::new(it.start().into(), end(it.end())));
            Hir::class(Class::Unicode(ClassUnicode::new(ranges)))
        }
        HirKind::Capture(group) => in_text(&group.sub),
        HirKind::Concat(_) => Hir::concat(parts()),
        HirKind::Alternation(_) => Hir::alternation(parts()),
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(in_text(&repeat.sub))),
        _ => hir.clone(),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Required,
    /// The node is an optional round of a repeat, or one alternative of such a round.
    Optional,
    /// The node is only a part of an optional round. A class there matches bytes only if it has a single range.
    PartOfOptional,
}

/// `hir` with classes of bytes wherever old logos matched single bytes. The recursion is safe, since the parser has
/// limited the depth.
fn widened(hir: &Hir, within: Within, budget: &mut Budget) -> Result<Hir, Problem> {
    if !has_open_class(hir) {
        return Ok(hir.clone());
    }
    budget.spend(COST_OF_NODE).map_err(|limit| {
        Problem::new(limit, format!("reading these repeats {limit}; nest fewer of them"))
    })?;
    let part = if within == Within::Required { within } else { Within::PartOfOptional };
    let whole = if within == Within::Optional { within } else { Within::Required };
    let mut all = |parts: &[Hir], within| -> Result<Vec<Hir>, Problem> {
        parts.iter().map(|part| widened(part, within, budget)).collect()
    };
    Ok(match hir.kind() {
        HirKind::Class(Class::Unicode(class))
            if within == Within::Optional
                || within == Within::PartOfOptional && class.ranges().len() == 1 =>
        {
            let byte = |char: char| u8::try_from(char).unwrap_or(u8::MAX);
            let ranges =
                class.iter().map(|it| ClassBytesRange::new(byte(it.start()), byte(it.end())));
            Hir::class(Class::Bytes(ClassBytes::new(ranges)))
        }
        HirKind::Capture(group) => widened(&group.sub, within, budget)?,
        HirKind::Concat(parts) => Hir::concat(all(parts, part)?),
        HirKind::Alternation(choices) => Hir::alternation(all(choices, whole)?),
        HirKind::Repetition(repeat) => {
            let mut rounds = |min: u32, max: Option<u32>, within| -> Result<Hir, Problem> {
                if max == Some(0) {
                    return Ok(Hir::empty());
                }
                let sub = Box::new(widened(&repeat.sub, within, budget)?);
                Ok(Hir::repetition(Repetition { min, max, greedy: true, sub }))
            };
            let required = rounds(repeat.min, Some(repeat.min), part)?;
            let optional = rounds(0, repeat.max.map(|max| max - repeat.min), Within::Optional)?;
            Hir::concat(vec![required, optional])
        }
        _ => hir.clone(),
    })
}

/// Whether a class in `hir` has a range from within ASCII to the last character.
fn has_open_class(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.ranges().last().is_some_and(|it| it.start().is_ascii() && it.end() == char::MAX)
        }
        other => other.subs().iter().any(has_open_class),
    }
}
