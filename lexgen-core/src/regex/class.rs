//! Works out the members of a Unicode class for `prepare`, and folds case for `hir`.
//!
//! `regex-syntax` can do that too, but its negation is wrong for a set that holds both neighbours
//! of the surrogates, its folding visits every member, and it cannot be stopped. So it only gives
//! the tables and the operations on two sets, and each use of those is charged.

use std::sync::LazyLock;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::problems::{charge, untranslatable};
use crate::diagnostic::Problem;
use crate::limits::Budget;

type Result<T> = std::result::Result<T, Problem>;

const COST_OF_RANGE: usize = 3;
const COST_OF_FOLDED_CHAR: usize = 8;
/// The steps that `\p{Age=…}` is charged. It joins a table for each version of Unicode.
const COST_OF_AGE: usize = 30_000;

/// The characters that case folding can change. It leaves all others alone.
static CASED: LazyLock<ClassUnicode> = LazyLock::new(|| {
    regex_syntax::parse(r"\p{Changes_When_Casemapped}").map_or_else(|_| everything(), members)
});

/// Which other characters a letter stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Matters,
    /// `nocase`: like `Folded`, but an ASCII letter stands only for ASCII letters.
    FoldedWithinAscii,
    /// `(?i)`: simple case folding.
    Folded,
}

impl Case {
    pub fn of_flag(is_set: bool) -> Case {
        if is_set { Case::Folded } else { Case::Matters }
    }

    pub fn of_nocase(nocase: bool) -> Case {
        if nocase { Case::FoldedWithinAscii } else { Case::Matters }
    }
}

pub struct Classes<'a> {
    pub source: &'a str,
    pub budget: &'a mut Budget,
    pub case: Case,
}

impl Classes<'_> {
    /// The members of `item`. Only tables and written characters are folded, since a set made of folded sets is already
    /// folded.
    pub fn of_item(&mut self, item: &ClassSetItem) -> Result<ClassUnicode> {
        let (class, is_negated) = match item {
            ClassSetItem::Bracketed(class) => (self.of_set(&class.kind)?, class.negated),
            ClassSetItem::Union(union) => (self.of_union(&union.items)?, false),
            ClassSetItem::Ascii(class) => (self.of_ascii(class)?, class.negated),
            ClassSetItem::Unicode(class) => (self.of_property(class)?, class.is_negated()),
            ClassSetItem::Perl(class) => (self.of_perl(class)?, class.negated),
            _ => (self.of_union(std::slice::from_ref(item))?, false),
        };
        if is_negated {
            self.combined(everything(), ClassSetBinaryOpKind::Difference, &class)
        } else {
            Ok(class)
        }
    }

    fn of_set(&mut self, set: &ClassSet) -> Result<ClassUnicode> {
        match set {
            ClassSet::Item(item) => self.of_item(item),
            ClassSet::BinaryOp(operation) => {
                let (left, right) = (self.of_set(&operation.lhs)?, self.of_set(&operation.rhs)?);
                self.combined(left, operation.kind, &right)
            }
        }
    }

    fn of_union(&mut self, items: &[ClassSetItem]) -> Result<ClassUnicode> {
        let (mut written, mut ranges) = (Vec::new(), Vec::new());
        for item in items {
            match item {
                ClassSetItem::Empty(_) => {}
                ClassSetItem::Literal(one) => written.push(ClassUnicodeRange::new(one.c, one.c)),
                ClassSetItem::Range(range) => {
                    written.push(ClassUnicodeRange::new(range.start.c, range.end.c))
                }
                _ => ranges.extend_from_slice(self.of_item(item)?.ranges()),
            }
        }
        ranges.extend_from_slice(self.folded(ClassUnicode::new(written))?.ranges());
        charge(self.budget, COST_OF_RANGE * ranges.len())?;
        Ok(ClassUnicode::new(ranges))
    }

    fn of_ascii(&mut self, class: &ast::ClassAscii) -> Result<ClassUnicode> {
        let item = ClassSetItem::Ascii(ast::ClassAscii { negated: false, ..class.clone() });
        let kind = ClassSet::Item(item);
        let brackets = ast::ClassBracketed { span: class.span, negated: false, kind };
        self.table(&Ast::class_bracketed(brackets)).and_then(|table| self.folded(table))
    }

    fn of_property(&mut self, class: &ast::ClassUnicode) -> Result<ClassUnicode> {
        let mut class = ast::ClassUnicode { negated: false, ..class.clone() };
        if let ast::ClassUnicodeKind::NamedValue { op, name, .. } = &mut class.kind {
            *op = ast::ClassUnicodeOpKind::Equal;
            let letters: String = name.chars().filter(char::is_ascii_alphabetic).collect();
            if letters.to_ascii_lowercase().ends_with("age") {
                charge(self.budget, COST_OF_AGE)?;
            }
        }
        self.table(&Ast::class_unicode(class)).and_then(|table| self.folded(table))
    }

    /// The members of `\d`, `\s` or `\w`, which need no folding.
    fn of_perl(&mut self, class: &ast::ClassPerl) -> Result<ClassUnicode> {
        self.table(&Ast::class_perl(ast::ClassPerl { negated: false, ..class.clone() }))
    }

    fn table(&mut self, class: &Ast) -> Result<ClassUnicode> {
        let hir = Translator::new().translate(self.source, class);
        let table = members(hir.map_err(|error| untranslatable(self.source, &error))?);
        charge(self.budget, COST_OF_RANGE * table.ranges().len()).map(|()| table)
    }

    fn combined(
        &mut self,
        mut left: ClassUnicode,
        operator: ClassSetBinaryOpKind,
        right: &ClassUnicode,
    ) -> Result<ClassUnicode> {
        charge(self.budget, COST_OF_RANGE * (left.ranges().len() + right.ranges().len()))?;
        match operator {
            ClassSetBinaryOpKind::Intersection => left.intersect(right),
            ClassSetBinaryOpKind::Difference => left.difference(right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(right),
        }
        Ok(left)
    }

    fn folded(&mut self, class: ClassUnicode) -> Result<ClassUnicode> {
        fold(class, self.case, self.budget)
    }
}

/// `class` with all that folds to a member of it.
pub fn fold(mut class: ClassUnicode, case: Case, budget: &mut Budget) -> Result<ClassUnicode> {
    if case == Case::Matters {
        return Ok(class);
    }
    let mut cased = ClassUnicode::new(class.iter().copied());
    if !cased.is_ascii() {
        charge(budget, CASED.ranges().len())?;
        cased.intersect(&CASED);
    }
    charge(budget, COST_OF_FOLDED_CHAR * cased.iter().map(ClassUnicodeRange::len).sum::<usize>())?;
    cased.case_fold_simple();
    if case == Case::FoldedWithinAscii {
        // These are the only characters beyond ASCII that fold to it. A class that had one of them keeps it.
        let long_s_and_kelvin =
            ['\u{17F}', '\u{212A}'].map(|char| ClassUnicodeRange::new(char, char));
        cased.difference(&ClassUnicode::new(long_s_and_kelvin));
    }
    class.union(&cased);
    Ok(class)
}

fn everything() -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)])
}

/// The members of a translated class. `regex-syntax` turns a class with one member into a literal, and an empty one
/// into a class of bytes.
fn members(class: Hir) -> ClassUnicode {
    match class.into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        HirKind::Literal(literal) => {
            let text = String::from_utf8_lossy(&literal.0);
            ClassUnicode::new(text.chars().map(|char| ClassUnicodeRange::new(char, char)))
        }
        _ => ClassUnicode::empty(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_changes_only_cased_characters() {
        let mut others = everything();
        others.difference(&CASED);
        let others = others.iter().flat_map(|range| range.start()..=range.end());
        // No script beyond the first two planes has case.
        for char in others.take_while(|&char| char < '\u{20000}') {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(char, char)]);
            class.case_fold_simple();
            assert_eq!(class.ranges(), [ClassUnicodeRange::new(char, char)]);
        }
    }
}
