//! A [`Grammar`] as the inside of `lexer!`.

use std::fmt::{Display, Formatter, Result};

use crate::grammar::{Class, Fence, Grammar, LookAhead, MAX_MODE_DEPTH, Pattern, Rule, Transition};

impl Display for Pattern {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Pattern::Text(text) => write!(f, "{text:?}"),
            Pattern::NoCase(text) => write!(f, "nocase({text:?})"),
            Pattern::Range(low, high) => write!(f, "{low:?}..={high:?}"),
            Pattern::Except(chars) => {
                write!(f, "re({:?})", format!("(?u)[^{}]", String::from_iter(chars)))
            }
            Pattern::Class(Class::Digit) => write!(f, "'0'..='9'"),
            Pattern::Class(Class::Letter) => write!(f, "re({:?})", r"(?u)\p{L}"),
            Pattern::Class(Class::Word) => write!(f, "re({:?})", r"(?u)\w"),
            Pattern::Any => write!(f, "any"),
            Pattern::Until(end) => write!(f, "until({end})"),
            Pattern::Repeat(body, min, max) => match (min, max) {
                (0, None) => write!(f, "({body})*"),
                (1, None) => write!(f, "({body})+"),
                (0, Some(1)) => write!(f, "({body})?"),
                (min, None) => write!(f, "({body}){{{min},}}"),
                (0, Some(max)) => write!(f, "({body}){{,{max}}}"),
                (min, Some(max)) if min == max => write!(f, "({body}){{{min}}}"),
                (min, Some(max)) => write!(f, "({body}){{{min},{max}}}"),
            },
            Pattern::Not(body) => write!(f, "~({body})"),
            Pattern::Then(first, second) => write!(f, "({first} {second})"),
            Pattern::Both(first, second) => write!(f, "({first} & {second})"),
            Pattern::Minus(first, second) => write!(f, "({first} - {second})"),
            Pattern::Either(first, second) => write!(f, "({first} | {second})"),
            Pattern::Fence(fence) => f.write_str(&fence.written(false)),
        }
    }
}

impl Fence {
    /// With `captures`, it captures what is before the tag and what is inside.
    pub fn written(&self, captures: bool) -> String {
        let Fence { before, tag, after, literals, or_eof } = self;
        let closer = Vec::from_iter(literals.iter().map(|text| format!("{text:?}"))).join(" tag ");
        let rest = format!("until({closer}{})", if *or_eof { " | eof" } else { "" });
        match captures {
            true => format!("<{before}> <tag: {tag}> {after} capture_{rest}"),
            false => format!("{before} <tag: {tag}> {after} {rest}"),
        }
    }
}

/// All of a rule after its variant.
impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(
            f,
            "{}{}",
            if self.line_start { "line_start " } else { "" },
            self.pattern.as_ref().map_or("eof".to_owned(), Pattern::to_string)
        )?;
        if let Some(LookAhead { negated, eof, pattern }) = &self.look_ahead {
            write!(
                f,
                " {}followed_by({pattern}{})",
                if *negated { "not_" } else { "" },
                if *eof { " | eof" } else { "" }
            )?;
        }
        match self.transition {
            Some(Transition::Push(mode)) => write!(f, " -> push({})", mode_name(mode)),
            Some(Transition::Goto(mode)) => write!(f, " -> goto({})", mode_name(mode)),
            Some(Transition::Pop) => write!(f, " -> pop"),
            None => Ok(()),
        }
    }
}

impl Display for Grammar {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        writeln!(
            f,
            "#[lexer(allow_dead_rules, max_mode_depth = {MAX_MODE_DEPTH}{})]",
            if self.bytes { ", bytes" } else { "" }
        )?;
        writeln!(f, "#[derive(Clone, Debug)] enum Token {{")?;
        let (mut rules, mut mode) = (Vec::from_iter(self.rules.iter().enumerate()), 0);
        rules.sort_by_key(|(_, rule)| rule.mode);
        for (index, rule) in rules {
            if std::mem::replace(&mut mode, rule.mode) != rule.mode {
                let close = if rule.mode > 1 { "}" } else { "" };
                writeln!(f, "{close} mode {} {{", mode_name(rule.mode))?;
            }
            let head = if rule.is_skip { "skip".to_owned() } else { format!("R{index} =") };
            writeln!(f, "{head} {rule},")?;
        }
        writeln!(f, "{}}}", if self.modes > 1 { "}" } else { "" })
    }
}

pub fn mode_name(mode: usize) -> String {
    if mode == 0 { "Main".to_owned() } else { format!("M{mode}") }
}
