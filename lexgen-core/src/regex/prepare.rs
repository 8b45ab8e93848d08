//! Makes a regex safe to translate: checks its repeats as written, before the translation tidies some away, spells its
//! Unicode classes out, and charges for what the translation will do. `hir::of_ast` runs it before `regex-syntax`
//! translates the tree to a `Hir`.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag, FlagsItemKind, Span};
use regex_syntax::hir::ClassUnicodeRange;

use super::class::{Case, Classes};
use super::problems::{LAZY, charge, count_too_high, possessive};
use crate::diagnostic::Problem;
use crate::limits::Budget;

/// The most items in a class that is spelled out. The translation checks a whole class again for each item that it
/// adds, so long ones are nested.
const ITEMS_PER_CLASS: usize = 16;
/// The most characters that fold to each other.
const MAX_CASES: usize = 4;

#[derive(Clone, Copy)]
pub struct Flags {
    pub unicode: bool,
    pub case: Case,
    /// Whether the regex is one of logos, where `.` takes a CR and `a++` is a repeat of a repeat.
    pub is_of_logos: bool,
    /// `(?U)`, under which `a+` is lazy and `a+?` greedy.
    pub swaps_greed: bool,
}

pub struct Preparer<'a> {
    pub source: &'a str,
    pub budget: &'a mut Budget,
    pub flags: Flags,
    pub is_text: bool,
}

impl Preparer<'_> {
    /// Checks and rewrites `ast` in place. Returns the number of ranges if `ast` may become one class, and otherwise 0.
    /// Recursion is safe: the parser has limited the depth.
    pub fn prepare(&mut self, ast: &mut Ast) -> Result<usize, Problem> {
        match ast {
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                Ok(0)
            }
            Ast::Group(group) => {
                let outer = self.flags;
                group.flags().into_iter().for_each(|flags| self.flags.apply(flags));
                self.prepare(&mut group.ast).inspect(|_| self.flags = outer)
            }
            Ast::Repetition(repeat) => {
                self.check_repeat(repeat).and_then(|()| self.prepare(&mut repeat.ast))
            }
            Ast::Concat(concat) => self.sequence(&mut concat.asts),
            Ast::Alternation(alternation) => self.choices(&mut alternation.asts),
            Ast::Dot(_) if self.is_text && !self.flags.is_of_logos => {
                *ast = with_flags(ast.clone(), [FlagsItemKind::Flag(Flag::CRLF)]);
                Ok(1)
            }
            Ast::Literal(letter)
                if self.flags.case == Case::FoldedWithinAscii && letter.c.is_ascii() =>
            {
                *ast = with_flags(
                    ast.clone(),
                    [FlagsItemKind::Negation, FlagsItemKind::Flag(Flag::Unicode)],
                );
                Ok(MAX_CASES)
            }
            Ast::Literal(_) if self.flags.case != Case::Matters => Ok(MAX_CASES),
            Ast::Literal(_) | Ast::Empty(_) | Ast::Assertion(_) => Ok(0),
            _ => self.class(ast),
        }
    }

    fn sequence(&mut self, parts: &mut [Ast]) -> Result<usize, Problem> {
        let mut ranges = 0;
        for part in parts.iter_mut() {
            ranges += self.prepare(part)?;
        }
        let is_one = parts.iter().filter(|part| !matches!(part, Ast::Flags(_))).count() == 1;
        Ok(if is_one { ranges } else { 0 })
    }

    /// Prepares the arms of a `|`, and charges for joining them: the translation joins the leading arms that are
    /// classes, sorting again for each.
    fn choices(&mut self, choices: &mut [Ast]) -> Result<usize, Problem> {
        let mut joined = Some(0);
        for choice in choices {
            let ranges = self.prepare(choice)?;
            joined = joined.filter(|_| ranges > 0).map(|joined| joined + ranges);
            charge(self.budget, joined.unwrap_or(0))?;
        }
        Ok(joined.unwrap_or(0))
    }

    fn class(&mut self, ast: &mut Ast) -> Result<usize, Problem> {
        let item = match ast {
            // A class of bytes is small, and its negation is right.
            _ if !self.flags.unicode => return Ok(1),
            Ast::ClassBracketed(class) => ClassSetItem::Bracketed(class.clone()),
            Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
            Ast::ClassPerl(class) => ClassSetItem::Perl((**class).clone()),
            _ => return Ok(1),
        };
        let case = self.flags.case;
        let class = Classes { source: self.source, budget: self.budget, case }.of_item(&item)?;
        let is_plain_table = match &item {
            ClassSetItem::Unicode(class) => {
                case == Case::Matters && !class.negated && !class.is_negated()
            }
            other => matches!(other, ClassSetItem::Perl(_)),
        };
        if !is_plain_table {
            let members = Ast::class_bracketed(spelled_out(class.ranges(), *item.span()));
            *ast = with_flags(
                members,
                [FlagsItemKind::Negation, FlagsItemKind::Flag(Flag::CaseInsensitive)],
            );
        }
        Ok(class.ranges().len())
    }

    fn check_repeat(&self, repeat: &ast::Repetition) -> Result<(), Problem> {
        use ast::RepetitionRange::{AtLeast, Bounded, Exactly};
        let max_repeat = self.budget.limits().max_repeat;
        match repeat.op.kind {
            _ if repeat.greedy == self.flags.swaps_greed => Err(LAZY.into()),
            ast::RepetitionKind::OneOrMore
                if matches!(*repeat.ast, Ast::Repetition(_)) && !self.flags.is_of_logos =>
            {
                Err(possessive(self.source, &repeat.op.span))
            }
            ast::RepetitionKind::Range(Exactly(count) | AtLeast(count) | Bounded(_, count))
                if count > max_repeat =>
            {
                Err(count_too_high(self.source, &repeat.op.span, max_repeat))
            }
            _ => Ok(()),
        }
    }
}

impl Flags {
    fn apply(&mut self, flags: &ast::Flags) {
        self.unicode = flags.flag_state(Flag::Unicode).unwrap_or(self.unicode);
        self.case = flags.flag_state(Flag::CaseInsensitive).map_or(self.case, Case::of_flag);
        self.swaps_greed = flags.flag_state(Flag::SwapGreed).unwrap_or(self.swaps_greed);
    }
}

/// `ranges` as a class in brackets: `[a-bc-d…]`.
fn spelled_out(ranges: &[ClassUnicodeRange], span: Span) -> ast::ClassBracketed {
    let end = |c| ast::Literal { span, kind: ast::LiteralKind::Verbatim, c };
    let item = |part: &[ClassUnicodeRange]| match part {
        [range] => ClassSetItem::Range(ast::ClassSetRange {
            span,
            start: end(range.start()),
            end: end(range.end()),
        }),
        _ => ClassSetItem::Bracketed(spelled_out(part, span).into()),
    };
    let items = ranges.chunks(ranges.len().div_ceil(ITEMS_PER_CLASS).max(1)).map(item).collect();
    let kind = ClassSet::union(ast::ClassSetUnion { span, items });
    ast::ClassBracketed { span, negated: false, kind }
}

/// Wraps `ast` in a group with flags: `(?items:ast)`.
fn with_flags<const N: usize>(ast: Ast, items: [FlagsItemKind; N]) -> Ast {
    let span = *ast.span();
    let flags = ast::Flags { span, items: items.map(|kind| ast::FlagsItem { span, kind }).into() };
    Ast::group(ast::Group { span, kind: ast::GroupKind::NonCapturing(flags), ast: ast.into() })
}
