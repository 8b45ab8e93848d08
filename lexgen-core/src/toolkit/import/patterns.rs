//! Writes the pattern of each logos rule in the language of `lexer!`, for `lines_of` in `mod.rs`.
//!
//! Several spellings are tried, starting with the nearest to what the user wrote, and the first that is proved to mean
//! the same is taken. The last resort is made from the rule's meaning, so it is always right.

use std::collections::BTreeSet;
use std::ops::Range;

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{self, Ast, Flag, GroupKind, RepetitionKind};
use regex_syntax::hir::HirKind;

use super::trim::Cut;
use super::{compiled, proof};
use crate::automaton::Automaton;
use crate::compile::Derived;
use crate::diagnostic::{Diagnostics, Problem};
use crate::id::RuleId;
use crate::limits::{Budget, LimitPassed};
use crate::logos::{self, Case, Item, Subpatterns, Text, regex_source};
use crate::regex::logos::translate;
use crate::regex::{Encoding, Regex};
use crate::spec::{LookAhead, Spec, Trigger};
use crate::toolkit::{Options, Pattern, print};

pub struct Patterns<'a> {
    item: &'a Item,
    /// A copy of the enum without its variants, in which `first_equivalent` compiles one rule at a time.
    alone: Item,
    derived: &'a Derived,
    spec: &'a Spec,
    subpatterns: Subpatterns,
    /// The names of the subpatterns that the rules so far need as `let`s.
    used: BTreeSet<String>,
}

impl<'a> Patterns<'a> {
    pub fn new(derived: &'a Derived) -> Patterns<'a> {
        let (item, spec) = (&derived.item, &derived.compiled.spec);
        let mut budget = Budget::new(item.settings.limits);
        let subpatterns = Subpatterns::new(item, &mut budget, &mut Diagnostics::default());
        let alone = Item { variants: Vec::new(), ..item.clone() };
        Patterns { item, alone, derived, spec, subpatterns, used: BTreeSet::new() }
    }

    pub fn lets(&self) -> Vec<String> {
        self.lets_for(&mut self.used.clone())
    }

    /// The patterns that together stand for the rule `id`.
    pub fn of(&mut self, id: RuleId) -> Result<Vec<String>, Problem> {
        let rule = self.derived.written(id);
        if !rule.is_regex && !rule.text.is_bytes && rule.case == Case::Matters {
            return Ok(vec![rule.text.token.to_string()]);
        }
        let source = regex_source(&rule.text, rule.is_regex);
        let expanded = self.subpatterns.expand(&source)?.unwrap_or_default();
        let mut spellings = Vec::new();
        if !rule.is_regex {
            let bytes = format!("b\"{}\"", rule.text.bytes.escape_ascii());
            spellings.extend(
                [rule.text.token.to_string(), bytes].map(|it| (folded(rule, it), BTreeSet::new())),
            );
        }
        for source in [&source, &expanded] {
            for flags in ["", self.flags_of(&rule.text)] {
                let mut used = BTreeSet::new();
                spellings.extend(
                    self.spelled(source, flags, &mut used).map(|it| (folded(rule, it), used)),
                );
            }
        }
        // Unlike `nocase`, logos takes a long s and a Kelvin sign for their letters.
        let flags = format!("{}(?i)", self.flags_of(&rule.text));
        let in_any_case = self.spelled(&expanded, &flags, &mut BTreeSet::new());
        spellings.extend(in_any_case.map(|it| (it, BTreeSet::new())));
        if let Some(pattern) = self.first_equivalent(rule, spellings, "")? {
            return Ok(vec![pattern]);
        }
        self.by_meaning(id).map_err(|limit| Problem::new(limit, format!("writing a rule {limit}")))
    }

    /// The pattern of the rule `id`, with a capture of all but the first `start` and the last `end` bytes. `None`
    /// unless the parts outside the capture have fixed lengths, so that a match splits in only one way.
    pub fn captured(&mut self, id: RuleId, (start, end): Cut) -> Option<String> {
        let rule = self.derived.written(id);
        let source = regex_source(&rule.text, rule.is_regex);
        let Ast::Concat(concat) = &parse(&source)? else { return None };
        let bounds: Vec<usize> = concat.asts.iter().map(|part| part.span().start.offset).collect();
        let bounds = || bounds.iter().copied().chain([source.len()]);
        let meaning = |part: &str| {
            let (is_text, folds) = (!rule.text.is_bytes, rule.case == Case::Ignored);
            let budget = &mut Budget::new(self.item.settings.limits);
            translate(&self.subpatterns.expand(part).ok()??, is_text, folds, budget).ok()
        };
        let has_len = |part: &str, len: usize| {
            let lens = meaning(part)
                .map(|it| [it.properties().minimum_len(), it.properties().maximum_len()]);
            lens == Some([Some(len); 2])
        };
        // Nearly every part matches at least one byte, so only the first and last few bounds are tried.
        let from = bounds().take(2 * start + 1).find(|&at| has_len(&source[..at], start))?;
        let to = bounds().rev().take(2 * end + 1).find(|&at| has_len(&source[at..], end));
        let to = to.filter(|&to| from < to)?;
        let spelling = |flags: &str| {
            let mut used = BTreeSet::new();
            let mut spell = |part: &str| match meaning(part)?.kind() {
                HirKind::Empty => Some(String::new()),
                HirKind::Literal(text) if text.0.is_ascii() && !part.contains("(?&") => {
                    Some(format!("{:?}", String::from_utf8_lossy(&text.0)))
                }
                _ => self.spelled(part, flags, &mut used),
            };
            let [before, inside, after] =
                [&source[..from], &source[from..to], &source[to..]].map(&mut spell);
            let pattern = format!("{} <{}> {}", before?, inside?, after?);
            Some((folded(rule, pattern.trim().to_owned()), used))
        };
        let spellings = ["", self.flags_of(&rule.text)].into_iter().filter_map(spelling).collect();
        self.first_equivalent(rule, spellings, " => |_, _| ()").ok()?
    }

    /// The first of `spellings` that is proved to mean what `rule` does. Each comes with the subpatterns that it uses,
    /// and is compiled with `action` after it.
    fn first_equivalent(
        &mut self,
        rule: &logos::Rule,
        spellings: Vec<(String, BTreeSet<String>)>,
        action: &str,
    ) -> Result<Option<String>, Problem> {
        let mut faults = Diagnostics::default();
        self.alone.rules = vec![logos::Rule { variant: None, callback: None, ..rule.clone() }];
        let (spec, _) = logos::check(&self.alone, true, &mut faults);
        let automaton = Automaton::build(&spec, &mut faults).ok_or("a rule passes a limit")?;
        for (pattern, mut used) in spellings {
            if self.means_the_same(&(pattern.clone() + action), &mut used, (&spec, &automaton)) {
                self.used.append(&mut used);
                return Ok(Some(pattern));
            }
        }
        Ok(None)
    }

    fn means_the_same(
        &self,
        pattern: &str,
        used: &mut BTreeSet<String>,
        rule: proof::Side<'_>,
    ) -> bool {
        let lets = self.lets_for(used).concat();
        let options = if self.spec.options.bytes { "#[lexer(bytes)]" } else { "" };
        let definition = format!("{lets} {options} enum Token {{ Only = {pattern} }}");
        compiled(&definition, &Default::default()).is_ok_and(|lexer| {
            let difference = proof::difference(rule, (&lexer.spec, &lexer.automaton), &|_, _| true);
            matches!(difference, Ok(None))
        })
    }

    /// The `let`s for the subpatterns in `used` and for those that they use in turn, which are added to `used`.
    fn lets_for(&self, used: &mut BTreeSet<String>) -> Vec<String> {
        let mut lets = Vec::new();
        for (name, text) in self.item.settings.subpatterns.iter().rev() {
            if used.contains(&name.to_string()) {
                let pattern = self.spelled(&regex_source(text, true), self.flags_of(text), used);
                lets.insert(0, format!("let {name} = {};", pattern.unwrap_or_default()));
            }
        }
        lets
    }

    /// The logos regex `source` as a pattern of `lexer!`. Its subpatterns become names, and are added to `used`.
    fn spelled(&self, source: &str, flags: &str, used: &mut BTreeSet<String>) -> Option<String> {
        let (mut plain, mut edits) = (source.to_owned(), Vec::new());
        let mut spells_dots = !self.spec.options.bytes;
        find_edits(&parse(source)?, &mut spells_dots, &mut edits);
        edits.sort_by_key(|edit| (edit.0.start, edit.0.end));
        edits.into_iter().rev().for_each(|(range, text)| plain.replace_range(range, text));
        let ast = parse(&plain)?;
        Some(Speller { source: &plain, flags, used }.pattern(&ast, Binding::Choice))
    }

    /// The flag that keeps the meaning of `text`. In logos the kind of literal decides whether a regex is over Unicode
    /// or bytes, but in `lexer!` the lexer's `bytes` option does.
    fn flags_of(&self, text: &Text) -> &'static str {
        match (self.spec.options.bytes, text.is_bytes) {
            (true, false) => "(?u)",
            (false, true) => "(?-u)",
            _ => "",
        }
    }

    /// Patterns made from the meaning of the rule `id`, one for each case of what may follow a match. They are made
    /// from minimal DFAs, unless the rule is one shallow regex without look-ahead.
    fn by_meaning(&self, id: RuleId) -> Result<Vec<String>, LimitPassed> {
        let options = Options { encoding: self.spec.encoding(), limits: self.spec.options.limits };
        let (mut patterns, mut anywhere) = (Vec::new(), None);
        for copy in self.spec.copies(id) {
            let Trigger::Pattern { regex, look_ahead, .. } = &self.spec.rule(copy).trigger else {
                continue;
            };
            if self.spec.copies(id).count() == 1 && look_ahead.is_none() && regex.depth() < 8 {
                return Ok(vec![print::as_syntax(regex, options.encoding)]);
            }
            let rest =
                anywhere.clone().map_or(regex.clone(), |it: Regex| regex.clone().and(it.not()));
            let dfa = Pattern { regex: rest, options }.to_dfa()?.minimize();
            if dfa.shortest_match().is_some() {
                let context = look_ahead.iter().map(|look| followed_by(look, options.encoding));
                patterns.push(dfa.to_pattern()?.to_syntax() + &context.collect::<String>());
            }
            anywhere = anywhere.or(look_ahead.is_none().then(|| regex.clone()));
        }
        Ok(patterns)
    }
}

fn folded(rule: &logos::Rule, pattern: String) -> String {
    if rule.case == Case::Matters { pattern } else { format!("nocase({pattern})") }
}

/// Parses a logos regex. `(?&name)` is read as `(?:name)`, which has the same length, so spans fit `source`.
fn parse(source: &str) -> Option<Ast> {
    Parser::new().parse(&source.replace("(?&", "(?:")).ok()
}

fn followed_by(look: &LookAhead, encoding: Encoding) -> String {
    let has_chars =
        !matches!(look.regex.kind(), crate::regex::RegexKind::Set(it) if it.ranges().is_empty());
    let chars = has_chars.then(|| print::as_syntax(&look.regex, encoding));
    let choices: Vec<String> =
        chars.into_iter().chain(look.eof.then(|| "eof".to_owned())).collect();
    format!(" followed_by({})", choices.join(" | "))
}

/// Collects edits for what `lexer!` would refuse or read differently: the `?` of a lazy repeat, the name of a group,
/// the `+` of `a++`, and `.` unless `(?s)` or `(?R)` has turned `spells_dots` off.
fn find_edits(ast: &Ast, spells_dots: &mut bool, edits: &mut Vec<(Range<usize>, &str)>) {
    let sets_dot = |flags: &ast::Flags| {
        [Flag::DotMatchesNewLine, Flag::CRLF].iter().any(|&it| flags.flag_state(it) == Some(true))
    };
    let bytes = |span: &ast::Span| span.start.offset..span.end.offset;
    match ast {
        Ast::Dot(span) if *spells_dots => edits.push((bytes(span), r"[^\n]")),
        Ast::Flags(set) => *spells_dots &= !sets_dot(&set.flags),
        Ast::Repetition(repeat) => {
            let (Range { start, end }, first) = (bytes(&repeat.op.span), repeat.span.start.offset);
            if repeat.op.kind == RepetitionKind::OneOrMore
                && matches!(*repeat.ast, Ast::Repetition(_))
            {
                edits.extend([(first..first, "("), (start..start, ")")]);
            }
            edits.extend((!repeat.greedy).then(|| (end - 1..end, "")));
            find_edits(&repeat.ast, spells_dots, edits);
        }
        Ast::Group(group) => {
            if let GroupKind::CaptureName { name, .. } = &group.kind {
                edits.push((group.span.start.offset + 1..name.span.end.offset + 1, ""));
            }
            find_edits(
                &group.ast,
                &mut (*spells_dots && !group.flags().is_some_and(sets_dot)),
                edits,
            );
        }
        Ast::Concat(row) => row.asts.iter().for_each(|it| find_edits(it, spells_dots, edits)),
        Ast::Alternation(arms) => {
            arms.asts.iter().for_each(|it| find_edits(it, spells_dots, edits))
        }
        _ => {}
    }
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Repeat,
    Atom,
}

struct Speller<'a> {
    source: &'a str,
    flags: &'a str,
    used: &'a mut BTreeSet<String>,
}

impl<'a> Speller<'a> {
    /// `ast` as a pattern, in parentheses if it would bind less tightly than `least`.
    fn pattern(&mut self, ast: &Ast, least: Binding) -> String {
        let text = self.text(ast.span(), ast.span());
        let (binding, pattern) = match ast {
            _ if !self.has_names(ast) => return self.regex(text),
            Ast::Group(_) if text.starts_with("(?&") => {
                let name = &text[3..text.len() - 1];
                self.used.insert(name.to_owned());
                return name.to_owned();
            }
            Ast::Group(group) => return self.pattern(&group.ast, least),
            Ast::Repetition(repeat) => {
                let operator = self.text(&repeat.op.span, &repeat.op.span);
                (Binding::Repeat, self.pattern(&repeat.ast, Binding::Atom) + operator)
            }
            Ast::Alternation(choice) => {
                let choices = choice.asts.iter().map(|it| self.pattern(it, Binding::Sequence));
                (Binding::Choice, choices.collect::<Vec<_>>().join(" | "))
            }
            Ast::Concat(concat) => {
                let is_plain = |a: &Ast, b: &Ast| !self.has_names(a) && !self.has_names(b);
                let runs: Vec<&[Ast]> = concat.asts.chunk_by(is_plain).collect();
                let parts = runs.into_iter().map(|run| match run {
                    [first, .., last] => self.regex(self.text(first.span(), last.span())),
                    _ => self.pattern(&run[0], Binding::Sequence),
                });
                (Binding::Sequence, parts.collect::<Vec<_>>().join(" "))
            }
            _ => return self.regex(text),
        };
        if binding < least { format!("({pattern})") } else { pattern }
    }

    fn text(&self, first: &ast::Span, last: &ast::Span) -> &'a str {
        &self.source[first.start.offset..last.end.offset]
    }

    fn has_names(&self, ast: &Ast) -> bool {
        self.text(ast.span(), ast.span()).contains("(?&")
    }

    fn regex(&self, text: &str) -> String {
        let text = format!("{}{text}", self.flags);
        let is_visible = |char: char| "\\\"'".contains(char) || char.escape_debug().len() == 1;
        if !text.chars().all(is_visible) || !text.contains(['\\', '"']) || text.contains("\"#") {
            format!("re({text:?})")
        } else if text.contains('"') {
            format!("re(r#\"{text}\"#)")
        } else {
            format!("re(r\"{text}\")")
        }
    }
}
