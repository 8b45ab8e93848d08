//! Takes the anchors and word boundaries off the ends of a regex. `spec::trigger` turns them into a rule's look-behind
//! and look-ahead.

use regex_syntax::hir::{Hir, HirKind, Look};

use crate::diagnostic::Problem;
use crate::limits::Budget;
use crate::regex::{CharSet, Encoding, Regex, RegexKind, hir};

#[derive(Clone)]
pub enum Anchor {
    /// `^` or `\A`.
    InputStart,
    /// `$` or `\z`.
    InputEnd,
    /// `^` under `(?m)`.
    LineStart,
    /// `$` under `(?m)`.
    LineEnd,
    /// `\b`, or `\B` if negated.
    WordBoundary { word: CharSet, negated: bool },
}

pub struct Anchored {
    pub before: Vec<Anchor>,
    pub regex: Regex,
    pub after: Vec<Anchor>,
}

/// Reads a regex that is all of a rule's pattern.
pub fn parse(
    source: &str,
    encoding: Encoding,
    nocase: bool,
    budget: &mut Budget,
) -> Result<Anchored, Problem> {
    let whole = hir::translate(source, encoding, nocase, budget)?;
    let (before, rest) = peeled(&whole, End::First);
    let (after, rest) = peeled(&rest, End::Last);
    let mut anchors = |looks: Vec<Look>| {
        looks.into_iter().map(|look| anchor(look, encoding, budget)).collect::<Result<_, _>>()
    };
    let (before, after) = (anchors(before)?, anchors(after)?);
    Ok(Anchored { before, regex: hir::lower(&rest, encoding, budget)?, after })
}

#[derive(Clone, Copy)]
enum End {
    First,
    Last,
}

/// The anchors at one end of `hir`, inside groups too, and what is left. Recursion is safe: the parser has limited the
/// depth.
fn peeled(hir: &Hir, end: End) -> (Vec<Look>, Hir) {
    match hir.kind() {
        _ if hir.properties().look_set().is_empty() => (Vec::new(), hir.clone()),
        HirKind::Look(look) => (vec![*look], Hir::empty()),
        HirKind::Capture(group) => {
            let (looks, rest) = peeled(&group.sub, end);
            (looks, Hir::capture(regex_syntax::hir::Capture { sub: rest.into(), ..group.clone() }))
        }
        HirKind::Concat(parts) => {
            let (mut looks, mut parts) = (Vec::new(), parts.clone());
            for step in 0..parts.len() {
                let index = if let End::First = end { step } else { parts.len() - 1 - step };
                let (found, rest) = peeled(&parts[index], end);
                looks.extend(found);
                parts[index] = rest;
                if parts[index].properties().maximum_len() != Some(0) {
                    break;
                }
            }
            (looks, Hir::concat(parts))
        }
        _ => (Vec::new(), hir.clone()),
    }
}

fn anchor(look: Look, encoding: Encoding, budget: &mut Budget) -> Result<Anchor, Problem> {
    let word_source = match look {
        Look::Start => return Ok(Anchor::InputStart),
        Look::End => return Ok(Anchor::InputEnd),
        Look::StartLF => return Ok(Anchor::LineStart),
        Look::EndLF => return Ok(Anchor::LineEnd),
        Look::WordAscii | Look::WordAsciiNegate => r"(?-u:\w)",
        Look::WordUnicode | Look::WordUnicodeNegate if encoding == Encoding::Text => r"\w",
        Look::WordUnicode | Look::WordUnicodeNegate => {
            return Err("a byte lexer looks at one byte, so its word boundaries are those of \
                        ASCII; write `(?-u:\\b)`"
                .into());
        }
        Look::StartCRLF | Look::EndCRLF => {
            return Err("anchors under `(?R)` do not exist here; use `line_start` with \
                        `#[lexer(line_ends = cr)]`, or `followed_by('\\r' | '\\n' | eof)`"
                .into());
        }
        _ => return Err("of the word boundaries, only `\\b` and `\\B` exist here".into()),
    };
    let word = match hir::parse(word_source, encoding, false, budget)?.kind() {
        RegexKind::Set(word) => word.clone(),
        _ => CharSet::default(),
    };
    let negated = matches!(look, Look::WordAsciiNegate | Look::WordUnicodeNegate);
    Ok(Anchor::WordBoundary { word, negated })
}
