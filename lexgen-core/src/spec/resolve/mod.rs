//! Gives each pattern its meaning as a [`Regex`]. `Spec::check` runs one `Resolver` over the `let`s and rules of an
//! enum.

mod closers;
mod leaves;
mod names;
mod rule;
mod suspects;

use proc_macro2::Ident;

pub use rule::WholeRule;
use suspects::Narrowing;
pub use suspects::Suspects;

use crate::diagnostic::{Diagnostics, FaultKind, Place, Problem};
use crate::hash::FastMap;
use crate::limits::{Budget, Limits};
use crate::regex::{self, CharSet, Encoding, Regex, RegexKind};
use crate::syntax::{Allowed, Let, Lint, Pattern, PatternKind, too_deep};
use crate::tokens::unraw;

const MISPLACED_EOF: &str = "`eof` is a whole rule, or a choice last in a rule, in look-ahead or in \
                             `until`; to match only at the end of the input, end the rule with \
                             `followed_by(eof)`";

/// Resolves a pattern that uses no names.
#[cfg(feature = "toolkit")]
pub fn alone(
    pattern: &Pattern,
    owner: &Ident,
    encoding: Encoding,
    limits: Limits,
    diagnostics: &mut Diagnostics,
) -> Option<Regex> {
    let scope = Scope { owner, nocase: false, depth: 0 };
    Resolver::new(&[], encoding, limits, diagnostics).regex(pattern, scope, diagnostics)
}

pub struct Resolver<'a> {
    lets: FastMap<String, &'a Let>,
    /// The meanings of the `let`s so far, keyed by name and `nocase`. `None` stands for a fault that has been reported.
    resolved: FastMap<(String, bool), Option<Meaning>>,
    /// The names being resolved, outermost first.
    open: Vec<String>,
    /// The names of the captures so far in the rule at hand.
    captured: Vec<String>,
    /// A cache of regexes, as `sets` is of characters and ranges. Unicode classes are slow to read and to fold, and
    /// keywords repeat their letters.
    regexes: FastMap<(String, bool), Regex>,
    sets: FastMap<(u32, u32, bool), Regex>,
    encoding: Encoding,
    budget: Budget,
    /// The budget for comparing each unknown name with every `let`. Running out only ends the suggestions.
    suggestions: Budget,
    /// The warnings that the rule or `let` being resolved allows.
    pub allowed: Allowed,
    pub suspects: Suspects,
}

/// A resolved pattern. A `Regex` cannot express `eof`, so the choices that end in it are kept separately.
#[derive(Clone)]
struct Meaning {
    /// The pattern without the choices that end in `eof`.
    regex: Regex,
    /// The choices that end in `eof`, with the empty string in its place. They have the same captures as `regex`.
    at_eof: Option<Regex>,
    /// Whether `eof` by itself is a choice, and no other choice ends in it.
    or_eof: bool,
    /// Whether the pattern ends in `until(… | eof)`, so that nothing may follow it.
    takes_rest: bool,
}

impl Meaning {
    fn plain(regex: Regex) -> Meaning {
        Meaning { regex, at_eof: None, or_eof: false, takes_rest: false }
    }

    /// Drops a choice that is `eof` alone. Look-ahead and `until` handle that in their own way.
    fn without_eof(self) -> Meaning {
        Meaning { at_eof: self.at_eof.filter(|_| !self.or_eof), ..self }
    }

    /// Applies `wrap` to both `regex` and `at_eof`.
    fn inside(self, wrap: impl Fn(Regex) -> Regex) -> Meaning {
        Meaning { regex: wrap(self.regex), at_eof: self.at_eof.map(wrap), or_eof: false, ..self }
    }

    fn either(choices: Vec<Meaning>) -> Meaning {
        let nothing = || Regex::set(CharSet::default());
        let at_eof = |choice: &Meaning| match &choice.at_eof {
            Some(regex) => regex.clone(),
            None if choice.regex.has_captures() => {
                Regex::new(RegexKind::Sequence(vec![nothing(), choice.regex.clone()]))
            }
            None => nothing(),
        };
        let has_eof = choices.iter().any(|choice| choice.at_eof.is_some());
        Meaning {
            at_eof: has_eof
                .then(|| Regex::new(RegexKind::Either(choices.iter().map(at_eof).collect()))),
            or_eof: has_eof
                && choices.iter().all(|choice| choice.or_eof || choice.at_eof.is_none()),
            takes_rest: choices.iter().any(|choice| choice.takes_rest),
            regex: Regex::new(RegexKind::Either(
                choices.into_iter().map(|choice| choice.regex).collect(),
            )),
        }
    }
}

/// Where in a pattern the resolver is.
#[derive(Clone, Copy)]
struct Scope<'a> {
    owner: &'a Ident,
    nocase: bool,
    depth: usize,
}

impl<'a> Resolver<'a> {
    pub fn new(
        lets: &'a [Let],
        encoding: Encoding,
        limits: Limits,
        diagnostics: &mut Diagnostics,
    ) -> Resolver<'a> {
        let mut resolver = Resolver {
            lets: FastMap::default(),
            resolved: FastMap::default(),
            open: Vec::new(),
            captured: Vec::new(),
            regexes: FastMap::default(),
            sets: FastMap::default(),
            encoding,
            budget: Budget::new(limits),
            suggestions: Budget::new(limits),
            allowed: Allowed::default(),
            suspects: Suspects::default(),
        };
        for binding in lets {
            if resolver.lets.insert(unraw(&binding.name), binding).is_some() {
                diagnostics.error(
                    binding.name.span(),
                    format!("`{}` is defined twice; rename one", binding.name),
                );
            }
        }
        resolver
    }

    /// Checks every `let`, used or not.
    pub fn check(&mut self, lets: &[Let], diagnostics: &mut Diagnostics) {
        for binding in lets {
            self.name(
                &binding.name,
                Scope { owner: &binding.name, nocase: false, depth: 0 },
                diagnostics,
            );
        }
    }

    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// Resolves a pattern that others may follow, so it may not end in `eof`.
    fn regex(
        &mut self,
        pattern: &Pattern,
        scope: Scope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Regex> {
        let meaning = self.meaning(pattern, scope, diagnostics)?;
        followable(meaning, pattern.place, diagnostics)
    }

    /// Resolves an operand of `operator`, in which captures are forbidden because the operator defines no split.
    fn uncaptured(
        &mut self,
        pattern: &Pattern,
        operator: &str,
        scope: Scope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Regex> {
        let regex = self.regex(pattern, scope, diagnostics)?;
        forbid_captures(&regex, operator, pattern.place, diagnostics).map(|()| regex)
    }

    fn meaning(
        &mut self,
        pattern: &Pattern,
        outer: Scope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Meaning> {
        let scope = Scope { depth: outer.depth + 1, ..outer };
        self.check_depth(outer.depth, pattern.place, scope, diagnostics)?;
        let meaning = match &pattern.kind {
            PatternKind::Eof => Meaning {
                at_eof: Some(Regex::new(RegexKind::Sequence(Vec::new()))),
                or_eof: true,
                ..Meaning::plain(Regex::set(CharSet::default()))
            },
            PatternKind::Name(name) => self.name(name, scope, diagnostics)?,
            PatternKind::NoCase(inner) => {
                self.meaning(inner, Scope { nocase: true, ..scope }, diagnostics)?
            }
            PatternKind::Either(choices) => Meaning::either(all(choices
                .iter()
                .map(|choice| self.meaning(choice, scope, diagnostics)))?),
            _ => self.ending(pattern, scope, diagnostics)?,
        };
        // A name that is already resolved adds its depth without any recursion.
        self.check_depth(meaning.regex.depth(), pattern.place, scope, diagnostics)?;
        Some(meaning)
    }

    /// Resolves the kinds of pattern that may end in `(… | eof)` or `until(… | eof)`, and leaves the rest to
    /// `operator`.
    fn ending(
        &mut self,
        pattern: &Pattern,
        scope: Scope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Meaning> {
        Some(match &pattern.kind {
            PatternKind::Until { end, captures: true } => {
                self.capture_until(end, scope, diagnostics)?
            }
            PatternKind::Until { end: inner, .. } => {
                let meaning = self.meaning(inner, scope, diagnostics)?;
                let until = if meaning.or_eof { Regex::until_or_rest } else { Regex::until };
                let (takes_rest, end) =
                    (meaning.or_eof, followable(meaning.without_eof(), inner.place, diagnostics)?);
                forbid_captures(&end, "`until`", inner.place, diagnostics)?;
                Meaning { takes_rest, ..Meaning::plain(until(end, self.encoding)) }
            }
            PatternKind::Capture(name, inner) => {
                let name = name.as_deref().map(unraw);
                let meaning = self.meaning(inner, scope, diagnostics);
                self.captured.extend(name.clone());
                meaning?.inside(|regex| regex.captured(name.clone()))
            }
            PatternKind::Repeat { body, min: 0, max: Some(1) } => {
                let body = self.meaning(body, scope, diagnostics)?;
                self.check_count(1, pattern.place, scope, diagnostics)?;
                body.inside(|regex| regex.repeat(0, Some(1)))
            }
            PatternKind::Sequence(parts) => {
                let (last, others) = parts.split_last()?;
                let parts = all(others.iter().map(|part| self.regex(part, scope, diagnostics)));
                self.sequence(parts, last, scope, diagnostics)?
            }
            _ => Meaning::plain(self.operator(pattern, scope, diagnostics)?),
        })
    }

    /// Resolves `last` and appends it to `parts`. `parts` is `None` after a fault; `last` is still checked then.
    fn sequence(
        &mut self,
        parts: Option<Vec<Regex>>,
        last: &Pattern,
        scope: Scope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Meaning> {
        if let PatternKind::Eof = last.kind {
            diagnostics.error(last.place, MISPLACED_EOF);
            return None;
        }
        let (last, parts) = (self.meaning(last, scope, diagnostics)?, parts?);
        Some(last.inside(|last| Regex::new(RegexKind::Sequence([&parts[..], &[last]].concat()))))
    }

    /// Resolves the kinds of pattern that `eof` cannot be part of.
    fn operator(
        &mut self,
        pattern: &Pattern,
        scope: Scope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Regex> {
        Some(match &pattern.kind {
            PatternKind::Not(inner) => self.uncaptured(inner, "`~`", scope, diagnostics)?.not(),
            PatternKind::Repeat { body, min, max } => {
                let body = self.regex(body, scope, diagnostics);
                self.check_count(max.unwrap_or(*min), pattern.place, scope, diagnostics)?;
                if body.as_ref()?.has_captures() {
                    diagnostics.error(pattern.place, regex::REPEATED_CAPTURE);
                    return None;
                }
                if max.is_none() && !self.allowed.has(Lint::NegatedCharacter) {
                    self.suspects.repeated.push((pattern.place, body.clone()?));
                }
                body?.repeat(*min as u32, max.map(|max| max as u32))
            }
            PatternKind::Both(first, others) => {
                let parts = [(true, &**first)]
                    .into_iter()
                    .chain(others.iter().map(|(is_wanted, other)| (*is_wanted, other)));
                let signed = |(is_wanted, part): (bool, &Pattern)| {
                    self.uncaptured(part, "`&` or `-`", scope, diagnostics)
                        .map(|regex| if is_wanted { regex } else { regex.not() })
                };
                let parts = all(parts.map(signed))?;
                if !self.allowed.has(Lint::IdleOperator) {
                    self.suspects.narrowings.push(Narrowing::new(first, others, &parts));
                }
                Regex::new(RegexKind::Both(parts))
            }
            leaf => self
                .leaf(leaf, scope)
                .map_err(|problem| diagnostics.error(pattern.place, problem))
                .ok()?,
        })
    }

    fn check_depth(
        &self,
        depth: usize,
        place: Place,
        scope: Scope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        if depth > self.budget.limits().nesting() {
            diagnostics
                .error(place, too_deep(&scope.owner.to_string(), self.budget.limits().nesting()));
            return None;
        }
        Some(())
    }

    fn check_count(
        &self,
        count: u64,
        place: Place,
        scope: Scope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        if count > self.budget.limits().max_repeat.into() {
            diagnostics.error(
                place,
                Problem::new(
                    FaultKind::MaxRepeat,
                    format!(
                        "`{}` has a count above {}; lower it or raise `max_repeat`",
                        scope.owner,
                        self.budget.limits().max_repeat
                    ),
                ),
            );
            return None;
        }
        Some(())
    }
}

fn owned_by(owner: &Ident, Problem { kind, message }: Problem) -> Problem {
    Problem::new(kind, format!("in `{owner}`: {message}"))
}

fn followable(meaning: Meaning, place: Place, diagnostics: &mut Diagnostics) -> Option<Regex> {
    if meaning.takes_rest {
        let fault = "`until(… | eof)` may take the rest of the input, so it stands only at the end \
                     of a rule; remove the `eof`, or what follows";
        diagnostics.error(place, fault);
        return None;
    } else if meaning.at_eof.is_some() {
        diagnostics.error(place, MISPLACED_EOF);
        return None;
    }
    Some(meaning.regex)
}

fn forbid_captures(
    regex: &Regex,
    container: &str,
    place: Place,
    diagnostics: &mut Diagnostics,
) -> Option<()> {
    if regex.has_captures() {
        let fix = "put the capture around it, in the rule";
        diagnostics.error(place, format!("a capture cannot stand in {container}; {fix}"));
        return None;
    }
    Some(())
}

/// Runs every step, so that each reports its faults, and then fails if one did.
fn all<T>(steps: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    steps.collect::<Vec<_>>().into_iter().collect()
}
