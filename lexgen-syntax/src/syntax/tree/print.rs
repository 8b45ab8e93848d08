//! Prints rules and patterns as one would write them. `spec` keeps the text of each rule, for messages and for the docs
//! in generated code.

use std::fmt::{Display, Formatter, Result, Write};

use super::{Body, Cause, Head, LookAround, Pattern, PatternKind, Rule, Transition};

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.head {
            Head::Variant { name, .. } => write!(f, "{name} =")?,
            Head::Skip(word) => word.fmt(f)?,
            Head::Error(_, Cause { text, value }, kind) => {
                let cause = if value.is_some() { text.clone() } else { format!("{text:?}") };
                let kind = kind.as_ref().map_or(String::new(), |kind| format!(", {kind}"));
                write!(f, "error({cause}{kind})")?;
            }
        }
        if let Body::Pattern(body) = &self.body {
            let look_around = |f: &mut Formatter<'_>, word: &str, look: &Option<LookAround>| {
                look.iter().try_for_each(|LookAround { negated, pattern }| {
                    write!(f, " {}{word}({pattern})", if *negated { "not_" } else { "" })
                })
            };
            f.write_str(if body.line_start { " line_start" } else { "" })?;
            look_around(f, "preceded_by", &body.look_behind)?;
            write!(f, " {}", body.pattern)?;
            look_around(f, "followed_by", &body.look_ahead)?;
        }
        match &self.transition {
            Some(Transition::Push(mode)) => write!(f, " -> push({mode})"),
            Some(Transition::Goto(mode)) => write!(f, " -> goto({mode})"),
            Some(Transition::Pop) => f.write_str(" -> pop"),
            None => Ok(()),
        }
    }
}

impl Display for Pattern {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.kind {
            PatternKind::Literal(text) => text.token.fmt(f),
            PatternKind::Range(low, high) => write!(f, "{}..={}", low.token, high.token),
            PatternKind::Regex(token, _) => write!(f, "re({token})"),
            PatternKind::Any => f.write_str("any"),
            PatternKind::Eof => f.write_str("eof"),
            PatternKind::Name(name) => name.fmt(f),
            PatternKind::NoCase(inner) => write!(f, "nocase({inner})"),
            PatternKind::Until { end, captures: false } => write!(f, "until({end})"),
            PatternKind::Until { end, captures: true } => write!(f, "capture_until({end})"),
            PatternKind::Capture(Some(name), inner) => write!(f, "<{name}: {inner}>"),
            PatternKind::Capture(None, inner) => write!(f, "<{inner}>"),
            PatternKind::Repeat { body, min, max } => {
                self.operand(f, "", body)?;
                write_counts(f, *min, *max)
            }
            PatternKind::Not(inner) => self.operand(f, "~", inner),
            PatternKind::Sequence(parts) => self.operands(f, " ", parts),
            PatternKind::Both(first, others) => {
                self.operand(f, "", first)?;
                others.iter().try_for_each(|(is_wanted, other)| {
                    self.operand(f, if *is_wanted { " & " } else { " - " }, other)
                })
            }
            PatternKind::Either(choices) => self.operands(f, " | ", choices),
        }
    }
}

impl Pattern {
    fn operands(&self, f: &mut Formatter<'_>, separator: &str, operands: &[Pattern]) -> Result {
        operands.iter().enumerate().try_for_each(|(index, operand)| {
            self.operand(f, if index == 0 { "" } else { separator }, operand)
        })
    }

    fn operand(&self, f: &mut Formatter<'_>, before: &str, operand: &Pattern) -> Result {
        if operand.looseness() >= self.looseness() {
            write!(f, "{before}({operand})")
        } else {
            write!(f, "{before}{operand}")
        }
    }

    fn looseness(&self) -> u8 {
        match self.kind {
            PatternKind::Either(_) => 5,
            PatternKind::Both(..) => 4,
            PatternKind::Sequence(_) => 3,
            PatternKind::Not(_) => 2,
            PatternKind::Repeat { .. } => 1,
            _ => 0,
        }
    }
}

/// The postfix operator for a repeat, the same in regexes and in patterns.
pub fn write_counts(f: &mut impl Write, min: u64, max: Option<u64>) -> Result {
    match (min, max) {
        (0, None) => f.write_str("*"),
        (1, None) => f.write_str("+"),
        (0, Some(1)) => f.write_str("?"),
        (min, None) => write!(f, "{{{min},}}"),
        (min, Some(max)) if min == max => write!(f, "{{{min}}}"),
        (min, Some(max)) => write!(f, "{{{min},{max}}}"),
    }
}
