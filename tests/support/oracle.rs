//! What patterns and lexers mean, written straight from the definitions and with no automaton.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::Seen;
use crate::grammar::{Fence, Grammar, MAX_MODE_DEPTH, Pattern, Rule, Transition};

/// An input, and whether any offset in it is the start of a character.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub text: &'a str,
    pub bytes: bool,
}

/// Whether `text` is in L(`pattern`).
pub fn matches(pattern: &Pattern, text: &str, bytes: bool) -> bool {
    ends(pattern, Input { text, bytes }, 0).contains(&text.len())
}

/// Every `end` for which `input[start..end]` is in L(`pattern`). A fence stands for its opening.
pub fn ends(pattern: &Pattern, input: Input<'_>, start: usize) -> BTreeSet<usize> {
    let all = || input.offsets_from(start);
    let after = |pattern: &Pattern, starts: &BTreeSet<usize>| {
        starts.iter().flat_map(|&middle| ends(pattern, input, middle)).collect::<BTreeSet<_>>()
    };
    let one_char = |at: usize, is_member: &dyn Fn(char) -> bool| {
        input
            .text
            .get(at..)?
            .chars()
            .next()
            .filter(|&char| is_member(char))
            .map(|char| at + char.len_utf8())
    };
    match pattern {
        Pattern::Text(text) => text
            .chars()
            .try_fold(start, |at, wanted| one_char(at, &|char| char == wanted))
            .into_iter()
            .collect(),
        Pattern::NoCase(text) => text
            .chars()
            .try_fold(start, |at, wanted| {
                one_char(at, &|char| {
                    char.to_lowercase().eq(wanted.to_lowercase())
                        && (char.is_ascii() || !wanted.is_ascii())
                })
            })
            .into_iter()
            .collect(),
        Pattern::Range(low, high) => {
            one_char(start, &|char| (*low..=*high).contains(&char)).into_iter().collect()
        }
        Pattern::Except(chars) => {
            one_char(start, &|char| !chars.contains(&char)).into_iter().collect()
        }
        Pattern::Class(class) => {
            one_char(start, &|char| class.contains(char)).into_iter().collect()
        }
        Pattern::Any => all().into_iter().skip(1).take(1).collect(),
        Pattern::Until(end) => after(end, &all()).into_iter().take(1).collect(),
        Pattern::Repeat(body, min, max) => {
            let exactly = std::iter::successors(Some(BTreeSet::from([start])), |starts| {
                Some(after(body, starts)).filter(|ends| !ends.is_empty())
            });
            // More rounds than bytes find nothing new.
            exactly
                .take(max.unwrap_or(min + input.text.len() - start) + 1)
                .skip(*min)
                .flatten()
                .collect()
        }
        Pattern::Not(body) => &all() - &ends(body, input, start),
        Pattern::Then(first, second) => after(second, &ends(first, input, start)),
        Pattern::Both(first, second) => &ends(first, input, start) & &ends(second, input, start),
        Pattern::Minus(first, second) => &ends(first, input, start) - &ends(second, input, start),
        Pattern::Either(first, second) => &ends(first, input, start) | &ends(second, input, start),
        Pattern::Fence(fence) => ends(&fence.opening(), input, start),
    }
}

/// A whole fence.
pub struct Fenced {
    pub before_tag: Range<usize>,
    pub inside: Range<usize>,
    pub end: usize,
    /// It has a closer, or needs none.
    pub is_complete: bool,
}

/// The fence with this `opening`, which is split as POSIX says.
pub fn close(fence: &Fence, input: Input<'_>, opening: Range<usize>) -> Fenced {
    let later_ends = |part: &Pattern, start: usize| ends(part, input, start).into_iter().rev();
    let tags = later_ends(&fence.before, opening.start)
        .flat_map(|start| later_ends(&fence.tag, start).map(move |end| start..end));
    let tag =
        { tags }.find(|tag| ends(&fence.after, input, tag.end).contains(&opening.end)).unwrap();
    let bytes = input.text.as_bytes();
    let literals = Vec::from_iter(fence.literals.iter().map(String::as_bytes));
    let closer = literals.join(&bytes[tag.clone()]);
    let found = (opening.end..=bytes.len()).find(|&at| bytes[at..].starts_with(&closer));
    Fenced {
        before_tag: opening.start..tag.start,
        inside: opening.end..found.unwrap_or(bytes.len()),
        end: found.map_or(bytes.len(), |at| at + closer.len()),
        is_complete: found.is_some() || fence.or_eof,
    }
}

impl Input<'_> {
    pub fn offsets_from(self, start: usize) -> BTreeSet<usize> {
        (start..=self.text.len())
            .filter(|&end| self.bytes || self.text.is_char_boundary(end))
            .collect()
    }
}

/// A fence before any other rule, then the longest match, then the first rule, or else an error of one character.
pub fn lex(grammar: &Grammar, text: &str) -> Vec<Seen> {
    let input = Input { text, bytes: grammar.bytes };
    let rules_of =
        |mode: usize| grammar.rules.iter().enumerate().filter(move |(_, rule)| rule.mode == mode);
    let (mut items, mut modes, mut start) = (Vec::new(), vec![0], 0);
    while start < text.len() {
        let candidates = rules_of(modes[modes.len() - 1]).filter_map(|(index, rule)| {
            let is_fence = matches!(rule.pattern, Some(Pattern::Fence(_)));
            Some((is_fence, longest(rule, input, start)?, std::cmp::Reverse(index)))
        });
        let (name, end) = match candidates.max() {
            Some((_, mut end, std::cmp::Reverse(index))) => {
                let (rule, mut is_complete) = (&grammar.rules[index], true);
                if let Some(Pattern::Fence(fence)) = &rule.pattern {
                    Fenced { end, is_complete, .. } = close(fence, input, start..end);
                }
                match is_complete && change_mode(&mut modes, rule.transition) {
                    true => ((!rule.is_skip).then(|| format!("R{index}")), end),
                    false => (Some("error".to_owned()), end),
                }
            }
            None => (Some("error".to_owned()), *input.offsets_from(start + 1).first().unwrap()),
        };
        items.extend(name.map(|name| (name, start..end)));
        start = end;
    }
    // Each mode's `eof` rule runs once, on the stack in which the mode was first seen.
    let (mut seen, mut due) = (BTreeSet::new(), Vec::new());
    // A pushed mode without one is unclosed. Its error comes before an outer mode's token, or else last.
    let eof_rule = |mode| rules_of(mode).find(|(_, rule)| rule.pattern.is_none());
    let unclosed = (1..modes.len()).rfind(|&depth| eof_rule(modes[depth]).is_none());
    let mut outer = unclosed.map(|depth| modes[..depth].to_vec());
    loop {
        due.extend(modes.iter().filter(|&&mode| seen.insert(mode)).map(|&it| (it, modes.clone())));
        let Some((mode, stack)) = due.pop() else { break };
        if let Some((index, rule)) = eof_rule(mode) {
            if outer.take_if(|outer| !rule.is_skip && outer.contains(&mode)).is_some() {
                items.push(("error".into(), start..start));
            }
            modes = stack;
            let has_changed = change_mode(&mut modes, rule.transition);
            outer = outer.filter(|_| has_changed);
            let name = if has_changed { format!("R{index}") } else { "error".into() };
            items.extend((!has_changed || !rule.is_skip).then_some((name, start..start)));
        }
    }
    items.extend(outer.map(|_| ("error".into(), start..start)));
    items
}

fn longest(rule: &Rule, input: Input<'_>, start: usize) -> Option<usize> {
    if rule.line_start && start > 0 && input.text.as_bytes()[start - 1] != b'\n' {
        return None;
    }
    ends(rule.pattern.as_ref()?, input, start).into_iter().rfind(|&end| {
        rule.look_ahead.as_ref().is_none_or(|look| {
            look.negated
                != (look.eof && end == input.text.len()
                    || !ends(&look.pattern, input, end).is_empty())
        })
    })
}

/// Returns whether the change was possible.
fn change_mode(modes: &mut Vec<usize>, transition: Option<Transition>) -> bool {
    match transition {
        Some(Transition::Push(_)) if modes.len() > MAX_MODE_DEPTH => return false,
        Some(Transition::Pop) if modes.len() == 1 => return false,
        Some(Transition::Push(mode)) => modes.push(mode),
        Some(Transition::Pop) => _ = modes.pop(),
        Some(Transition::Goto(mode)) => *modes.last_mut().unwrap() = mode,
        None => {}
    }
    true
}
