//! From the `regex` crate's syntax and Unicode tables to [`Regex`].

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};
use regex_syntax::utf8::Utf8Sequences;

use super::{CharSet, Encoding, Regex, RegexKind};
use crate::diagnostic::{FaultKind, Problem};
use crate::limits::Budget;

const LAZY: &str = "lazy repeats do not exist, because the longest match wins; use `until(p)` to \
                    stop at the first `p`, as in `\"/*\" until(\"*/\")`";

/// Reads a regex.
pub fn parse(
    source: &str,
    encoding: Encoding,
    nocase: bool,
    budget: &mut Budget,
) -> Result<Regex, Problem> {
    let (is_text, limits) = (encoding == Encoding::Text, budget.limits());
    let ast = ast::parse::ParserBuilder::new()
        .nest_limit(limits.nesting() as u32)
        .build()
        .parse(source)
        .map_err(|error| {
            let (kind, fix) = match error.kind() {
                ast::ErrorKind::UnsupportedLookAround => (
                    FaultKind::Invalid,
                    "; end the rule with `followed_by(…)` or `not_followed_by(…)`",
                ),
                ast::ErrorKind::NestLimitExceeded(_) => {
                    (FaultKind::MaxNesting, "; flatten it or raise `max_nesting`")
                }
                _ => (FaultKind::Invalid, ""),
            };
            Problem::new(kind, invalid(source, error.span(), error.kind(), fix))
        })?;
    ast::visit(&ast, Checks { source, budget, encoding, folds: nocase })?;
    let hir = (TranslatorBuilder::new()
        .unicode(is_text)
        .utf8(is_text)
        .case_insensitive(nocase)
        .build()
        .translate(source, &ast))
    .map_err(|error| {
        let fix = match error.kind() {
            regex_syntax::hir::ErrorKind::InvalidUtf8 => "; to lex bytes, add `#[lexer(bytes)]`",
            regex_syntax::hir::ErrorKind::UnicodeNotAllowed => "; turn Unicode on with `(?u)`",
            _ => "",
        };
        invalid(source, error.span(), error.kind(), fix)
    })?;
    lower(&hir, encoding)
}

fn invalid(source: &str, span: &ast::Span, cause: &dyn std::fmt::Display, fix: &str) -> String {
    // Stable Rust cannot point inside a literal, so the message says where.
    let column = source[..span.start.offset].chars().count() + 1;
    let part: String = source[span.start.offset..span.end.offset].chars().take(24).collect();
    let part = if part.is_empty() { part } else { format!(" (`{part}`)") };
    format!("invalid regex at character {column}{part}: {cause}{fix}")
}

/// Checks repeats as written, before the translation tidies some of them away, and charges for
/// the classes, whose translation cannot be stopped once it has begun.
struct Checks<'a> {
    source: &'a str,
    budget: &'a mut Budget,
    encoding: Encoding,
    /// Case folding is on, or has been somewhere.
    folds: bool,
}

impl Checks<'_> {
    fn charge(&mut self, chars: u32) -> Result<(), Problem> {
        charge(self.budget, chars, self.folds, self.encoding)
    }
}

impl ast::Visitor for Checks<'_> {
    type Output = ();
    type Err = Problem;

    fn finish(self) -> Result<(), Problem> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Problem> {
        use ast::RepetitionRange::{AtLeast, Bounded, Exactly};
        let folds = |flags: &ast::Flags| flags.flag_state(ast::Flag::CaseInsensitive) == Some(true);
        let max_repeat = self.budget.limits().max_repeat;
        match ast {
            Ast::Flags(set) => self.folds |= folds(&set.flags),
            Ast::Group(group) => self.folds |= group.flags().is_some_and(folds),
            Ast::ClassUnicode(_) => self.charge(char::MAX.into())?,
            Ast::ClassPerl(_) => self.charge(PERL_CLASS_CHARS)?,
            Ast::Repetition(repeat) if !repeat.greedy => return Err(LAZY.into()),
            Ast::Repetition(repeat) => {
                if let ast::RepetitionKind::Range(
                    Exactly(count) | AtLeast(count) | Bounded(_, count),
                ) = repeat.op.kind
                    && count > max_repeat
                {
                    let cause = format!("the count is above {max_repeat}");
                    return Err(Problem::new(
                        FaultKind::MaxRepeat,
                        invalid(
                            self.source,
                            &repeat.op.span,
                            &cause,
                            "; lower it or raise `max_repeat`",
                        ),
                    ));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<(), Problem> {
        match item {
            ast::ClassSetItem::Range(range) => {
                self.charge(u32::from(range.end.c).abs_diff(range.start.c.into()))
            }
            ast::ClassSetItem::Perl(_) => self.charge(PERL_CLASS_CHARS),
            ast::ClassSetItem::Unicode(_) | ast::ClassSetItem::Bracketed(_) => {
                self.charge(char::MAX.into())
            }
            _ => Ok(()),
        }
    }
}

/// About as many as `\w` has.
const PERL_CLASS_CHARS: u32 = 150_000;

/// Charges for a class of up to this many characters. Folding visits each of them, and in a byte
/// lexer each range becomes a tree.
pub fn charge(
    budget: &mut Budget,
    chars: u32,
    folds: bool,
    encoding: Encoding,
) -> Result<(), Problem> {
    let ranges = chars.min(PERL_CLASS_CHARS) / if encoding == Encoding::Bytes { 8 } else { 64 };
    let work = ranges + if folds { chars / 6 } else { 0 };
    budget.spend(work as usize).map_err(|limit| {
        let fix = "name those that repeat with `let`, or raise `max_work`";
        Problem::new(limit, format!("reading the classes {limit}; {fix}"))
    })
}

fn lower(hir: &Hir, encoding: Encoding) -> Result<Regex, Problem> {
    let lower_all = |parts: &[Hir]| {
        parts.iter().map(|part| lower(part, encoding)).collect::<Result<Vec<_>, _>>()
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
        HirKind::Class(Class::Unicode(class)) => unicode_class(class, encoding),
        HirKind::Class(Class::Bytes(class)) => Regex::set(CharSet::new(
            class.iter().map(|range| (range.start().into(), range.end().into())),
        )),
        HirKind::Look(look) => return Err(no_anchor(*look).into()),
        HirKind::Repetition(repeat) if !repeat.greedy => return Err(LAZY.into()),
        HirKind::Repetition(repeat) => lower(&repeat.sub, encoding)?.repeat(repeat.min, repeat.max),
        HirKind::Capture(group) if group.name.is_some() => {
            return Err("a named group captures nothing here; remove the name, and take the \
                        lexeme apart in an action"
                .into());
        }
        HirKind::Capture(group) => lower(&group.sub, encoding)?,
        HirKind::Concat(parts) => Regex::new(RegexKind::Sequence(lower_all(parts)?)),
        HirKind::Alternation(choices) => Regex::new(RegexKind::Either(lower_all(choices)?)),
    })
}

fn no_anchor(look: Look) -> &'static str {
    match look {
        Look::Start | Look::StartLF | Look::StartCRLF => {
            "a regex takes no anchor here, since every match starts where the last one ended; for \
             the start of a line, begin the rule with `line_start`"
        }
        Look::End | Look::EndLF | Look::EndCRLF => {
            "a regex takes no anchor here; end the rule with `followed_by(eof)`, or with \
             `followed_by('\\n' | eof)` for the end of a line"
        }
        _ => {
            "a regex takes no word boundary here; the longest match already keeps `if` out of \
             `iffy`, and a rule can end with `not_followed_by(re(r\"\\w\"))`"
        }
    }
}

/// One character from `low` to `high`, or one that folds to such a character if `nocase`.
pub fn text_set(low: char, high: char, nocase: bool, encoding: Encoding) -> Regex {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(low, high)]);
    if nocase {
        class.case_fold_simple();
    }
    unicode_class(&class, encoding)
}

/// A byte lexer matches the UTF-8 of the class's members.
fn unicode_class(class: &ClassUnicode, encoding: Encoding) -> Regex {
    if encoding == Encoding::Text || class.is_ascii() {
        return Regex::set(CharSet::new(
            class.iter().map(|range| (range.start().into(), range.end().into())),
        ));
    }
    let byte_set = |bytes: &regex_syntax::utf8::Utf8Range| {
        Regex::set(CharSet::new([(bytes.start.into(), bytes.end.into())]))
    };
    let sequences = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
    let choices = sequences.map(|sequence| {
        Regex::new(RegexKind::Sequence(sequence.as_slice().iter().map(byte_set).collect()))
    });
    Regex::new(RegexKind::Either(choices.collect()))
}
