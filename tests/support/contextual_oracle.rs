//! What captures and context mean, written straight from the definitions.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::contextual::{Contextual, Part, Rule, Unmatched};
use crate::grammar::Class;
use crate::oracle::{Fenced, Input, close, ends};

/// By capture, its bytes if it took part.
pub type Captures = Vec<Option<Range<usize>>>;

/// The rule with its captures, or nothing for unmatched input, and the span. An unclosed fence has no captures.
pub type Found = (Option<(usize, Captures)>, Range<usize>);

/// How far a failed attempt gets depends on all that could still come, so for `long_errors` the
/// caller says where the error at an offset ends.
pub fn lex(lexer: &Contextual, text: &str, attempt_end: impl Fn(usize) -> usize) -> Vec<Found> {
    let input = Input { text, bytes: lexer.bytes };
    let best = |start: usize| {
        let candidates = lexer.rules.iter().enumerate().filter_map(|(index, rule)| {
            let is_fence = matches!(rule.part, Part::Fence(_));
            Some((is_fence, longest(lexer, rule, input, start)?, std::cmp::Reverse(index)))
        });
        candidates.max().map(|(_, end, index)| (index.0, end))
    };
    let (mut items, mut start) = (Vec::<Found>::new(), 0);
    while start < text.len() {
        let mut later = input.offsets_from(start + 1).into_iter();
        let (rule, end) = match (best(start), lexer.unmatched) {
            (Some((index, end)), _) => match &lexer.rules[index].part {
                Part::Fence(fence) => {
                    let Fenced { before_tag, inside, end, is_complete } =
                        close(fence, input, start..end);
                    let captures = is_complete.then(|| vec![Some(before_tag), Some(inside)]);
                    (Some((index, captures.unwrap_or_default())), end)
                }
                part => (Some((index, split(part, input, start..end))), end),
            },
            (None, Unmatched::Char | Unmatched::Skip) => (None, later.next().unwrap()),
            (None, Unmatched::Attempt) => (None, attempt_end(start).max(later.next().unwrap())),
            (None, Unmatched::Run) => {
                (None, later.find(|&at| best(at).is_some()).unwrap_or(text.len()))
            }
        };
        let is_skipped = rule.is_none() && lexer.unmatched == Unmatched::Skip;
        items.extend((!is_skipped).then_some((rule, start..end)));
        start = end;
    }
    items
}

fn longest(lexer: &Contextual, rule: &Rule, input: Input<'_>, start: usize) -> Option<usize> {
    let (before, after) = input.text.as_bytes().split_at(start);
    let starts_line = match before.last() {
        None | Some(b'\n') => true,
        Some(b'\r') => lexer.cr && after.first() != Some(&b'\n'),
        _ => false,
    };
    let is_preceded = rule.look_behind.as_ref().is_none_or(|(negated, class)| {
        let mut earlier = input.offsets_from(0).into_iter().filter(|&at| at < start);
        *negated != earlier.next_back().is_some_and(|at| ends(class, input, at).contains(&start))
    });
    let [opening, closing] = rule.anchors.unwrap_or(["", ""]);
    if rule.line_start && !starts_line || !is_preceded || !anchor_holds(opening, input, start) {
        return None;
    }
    part_ends(&rule.part, input, start).into_iter().rfind(|&end| {
        let is_followed = rule.look_ahead.as_ref().is_none_or(|look| {
            let follows = !ends(&look.pattern, input, end).is_empty();
            look.negated != (follows || look.eof && end == input.text.len())
        });
        is_followed && anchor_holds(closing, input, end)
    })
}

fn anchor_holds(anchor: &str, input: Input<'_>, at: usize) -> bool {
    let (before, after) = input.text.as_bytes().split_at(at);
    let (before, after) = (String::from_utf8_lossy(before), String::from_utf8_lossy(after));
    let (last, next) = (before.chars().next_back(), after.chars().next());
    let is_word = |char: Option<char>| {
        char.is_some_and(|char| Class::Word.contains(char) && (char.is_ascii() || !input.bytes))
    };
    match anchor {
        r"\b" => is_word(last) != is_word(next),
        r"\B" => is_word(last) == is_word(next),
        "^" => last.is_none(),
        "$" => next.is_none(),
        "(?m:^)" => matches!(last, None | Some('\n')),
        "(?m:$)" => matches!(next, None | Some('\n')),
        _ => true,
    }
}

fn part_ends(part: &Part, input: Input<'_>, start: usize) -> BTreeSet<usize> {
    match part {
        Part::Plain(pattern) => ends(pattern, input, start),
        Part::Capture(inner) => part_ends(inner, input, start),
        Part::Sequence(parts) => sequence_ends(parts, input, start),
        Part::Either(parts) => parts.iter().flat_map(|arm| part_ends(arm, input, start)).collect(),
        Part::Optional(inner) => &part_ends(inner, input, start) | &[start].into(),
        Part::OrEof(inner) => part_ends(inner, input, start)
            .into_iter()
            .chain((start == input.text.len()).then_some(start))
            .collect(),
        Part::CaptureUntil { or_eof: false, .. } | Part::Fence(_) => {
            ends(&part.plain(), input, start)
        }
        Part::UntilOrEof(_) | Part::CaptureUntil { .. } => {
            [ends(&part.plain(), input, start).first().map_or(input.text.len(), |&end| end)].into()
        }
    }
}

fn sequence_ends(parts: &[Part], input: Input<'_>, start: usize) -> BTreeSet<usize> {
    parts.iter().fold([start].into(), |starts, part| {
        starts.iter().flat_map(|&at| part_ends(part, input, at)).collect()
    })
}

/// The POSIX split: each part takes the most that lets the rest match, and the first arm wins.
fn split(part: &Part, input: Input<'_>, span: Range<usize>) -> Captures {
    let matches = |part: &Part| part_ends(part, input, span.start).contains(&span.end);
    let absent = |part: &Part| vec![None; part.captures().len()];
    match part {
        Part::Plain(_) | Part::UntilOrEof(_) | Part::Fence(_) => Vec::new(),
        Part::CaptureUntil { end, .. } => {
            let text = &input.text.as_bytes()[span.clone()];
            vec![Some(
                span.start..span.start + text.strip_suffix(end.as_bytes()).unwrap_or(text).len(),
            )]
        }
        Part::Capture(inner) => [vec![Some(span.clone())], split(inner, input, span)].concat(),
        Part::Optional(inner) if matches(inner) => split(inner, input, span),
        Part::Optional(inner) | Part::OrEof(inner) => absent(inner),
        Part::Either(arms) => {
            let winner = arms.iter().position(matches);
            let of_arm = |(index, arm)| {
                if Some(index) == winner { split(arm, input, span.clone()) } else { absent(arm) }
            };
            arms.iter().enumerate().flat_map(of_arm).collect()
        }
        // The end of the input counts only where `p` does not lead to this match.
        Part::Sequence(parts) if matches!(parts.last(), Some(Part::OrEof(_))) => {
            let [before @ .., Part::OrEof(last)] = &parts[..] else { unreachable!() };
            let with_last = Part::Sequence([before, &[*last.clone()]].concat());
            if matches(&with_last) {
                return split(&with_last, input, span);
            }
            [split(&Part::Sequence(before.to_vec()), input, span), absent(last)].concat()
        }
        Part::Sequence(parts) if closed(parts).as_ref().is_some_and(matches) => {
            split(&closed(parts).unwrap(), input, span)
        }
        Part::Sequence(parts) => {
            let (mut start, mut captures) = (span.start, Vec::new());
            for (index, part) in parts.iter().enumerate() {
                let lets_rest_match = |&cut: &usize| {
                    sequence_ends(&parts[index + 1..], input, cut).contains(&span.end)
                };
                let cut = part_ends(part, input, start).into_iter().rfind(lets_rest_match).unwrap();
                captures.extend(split(part, input, start..cut));
                start = cut;
            }
            captures
        }
    }
}

/// If `parts` end in `capture_until(p | eof)`, the same without `| eof`.
fn closed(parts: &[Part]) -> Option<Part> {
    let [before @ .., Part::CaptureUntil { end, or_eof: true }] = parts else { return None };
    let last = Part::CaptureUntil { end: end.clone(), or_eof: false };
    Some(Part::Sequence([before, &[last]].concat()))
}
