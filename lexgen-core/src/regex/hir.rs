//! Reads the syntax of the `regex` crate into a [`Regex`], by way of the `Hir` of `regex-syntax`. `spec::resolve` uses
//! it for `re("…")`, and for the characters of literals and ranges.

use regex_syntax::ast::Ast;
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::class::Case;
use super::prepare::{Flags, Preparer};
use super::problems::{REPEATED_CAPTURE, charge, no_anchor, unparsable, untranslatable};
use super::{CharSet, Encoding, Regex, RegexKind, class, groups};
use crate::diagnostic::Problem;
use crate::limits::Budget;

/// The steps charged for each UTF-8 sequence of a class in a byte lexer, where each becomes a tree.
const COST_OF_SEQUENCE: usize = 16;

/// Reads a regex that has no anchors.
pub fn parse(
    source: &str,
    encoding: Encoding,
    nocase: bool,
    budget: &mut Budget,
) -> Result<Regex, Problem> {
    lower(&translate(source, encoding, nocase, budget)?, encoding, budget)
}

pub fn translate(
    source: &str,
    encoding: Encoding,
    nocase: bool,
    budget: &mut Budget,
) -> Result<Hir, Problem> {
    let is_text = encoding == Encoding::Text;
    let mut parser = ParserBuilder::new().nest_limit(budget.limits().nesting() as u32).build();
    let ast = parser.parse(source).map_err(|error| unparsable(source, &error))?;
    of_ast(
        source,
        ast,
        Flags {
            unicode: is_text,
            case: Case::of_nocase(nocase),
            is_of_logos: false,
            swaps_greed: false,
        },
        is_text,
        budget,
    )
}

pub fn of_ast(
    source: &str,
    mut ast: Ast,
    flags: Flags,
    is_utf8: bool,
    budget: &mut Budget,
) -> Result<Hir, Problem> {
    Preparer { source, budget, flags, is_text: is_utf8 }.prepare(&mut ast)?;
    groups::keep_shape(&mut ast);
    let mut builder = TranslatorBuilder::new();
    builder.unicode(flags.unicode).utf8(is_utf8).case_insensitive(flags.case != Case::Matters);
    builder.build().translate(source, &ast).map_err(|error| untranslatable(source, &error))
}

pub fn lower(hir: &Hir, encoding: Encoding, budget: &mut Budget) -> Result<Regex, Problem> {
    let mut lower_all = |parts: &[Hir]| {
        parts.iter().map(|part| lower(part, encoding, budget)).collect::<Result<Vec<_>, _>>()
    };
    let one = |char: u32| Regex::set(CharSet::new([(char, char)]));
    Ok(match hir.kind() {
        HirKind::Empty => Regex::new(RegexKind::Sequence(Vec::new())),
        HirKind::Literal(literal) => Regex::new(RegexKind::Sequence(match encoding {
            Encoding::Text => {
                String::from_utf8_lossy(&literal.0).chars().map(|char| one(char.into())).collect()
            }
            Encoding::Bytes => literal.0.iter().map(|&byte| one(byte.into())).collect(),
        })),
        HirKind::Class(Class::Unicode(class)) => unicode_class(class, encoding, budget)?,
        HirKind::Class(Class::Bytes(class)) => Regex::set(CharSet::new(
            class.iter().map(|range| (range.start().into(), range.end().into())),
        )),
        HirKind::Look(look) => return Err(no_anchor(*look).into()),
        HirKind::Repetition(repeat) => match lower(&repeat.sub, encoding, budget)? {
            body if body.has_captures() && (repeat.min, repeat.max) != (0, Some(1)) => {
                return Err(REPEATED_CAPTURE.into());
            }
            body => body.repeat(repeat.min, repeat.max),
        },
        HirKind::Capture(group) => match (lower(&group.sub, encoding, budget)?, &group.name) {
            (inner, Some(name)) => inner.captured(Some(name.to_string())),
            (inner, None) => inner,
        },
        HirKind::Concat(parts) => Regex::new(RegexKind::Sequence(lower_all(parts)?)),
        HirKind::Alternation(choices) => Regex::new(RegexKind::Either(lower_all(choices)?)),
    })
}

/// One character from `low` to `high`, or one that folds to such a character if `nocase`.
pub fn text_set(
    low: char,
    high: char,
    nocase: bool,
    encoding: Encoding,
    budget: &mut Budget,
) -> Result<Regex, Problem> {
    let class = ClassUnicode::new([ClassUnicodeRange::new(low, high)]);
    let class = class::fold(class, Case::of_nocase(nocase), budget)?;
    unicode_class(&class, encoding, budget)
}

/// A regex for one member of `class`. In a byte lexer, it matches the member's UTF-8.
fn unicode_class(
    class: &ClassUnicode,
    encoding: Encoding,
    budget: &mut Budget,
) -> Result<Regex, Problem> {
    if encoding == Encoding::Text || class.is_ascii() {
        let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
        return Ok(Regex::set(CharSet::new(ranges)));
    }
    let byte_set =
        |bytes: &Utf8Range| Regex::set(CharSet::new([(bytes.start.into(), bytes.end.into())]));
    let mut choices = Vec::new();
    for sequence in class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())) {
        let bytes = sequence.as_slice().iter().map(byte_set).collect();
        choices.push(Regex::new(RegexKind::Sequence(bytes)));
    }
    charge(budget, COST_OF_SEQUENCE * choices.len())?;
    Ok(Regex::new(RegexKind::Either(choices)))
}
