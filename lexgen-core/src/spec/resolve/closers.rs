//! The part of `Resolver` for the `until` of a fence, and for `capture_until`. Each ends at a *row*: a plain sequence
//! of literals and captures.

use super::{Meaning, Resolver, Scope};
use crate::diagnostic::{Diagnostics, Place};
use crate::format::MAX_TAGS;
use crate::regex::{CharSet, Regex, RegexKind, row_of_sets, spelled};
use crate::spec::{Captures, Fence};
use crate::syntax::{Pattern, PatternKind};
use crate::tokens::unraw;

impl Resolver<'_> {
    /// Whether `pattern` names a capture that has come before it in the rule.
    pub(super) fn repeats_capture(&self, pattern: &Pattern) -> bool {
        match &pattern.kind {
            PatternKind::Name(name) => self.captured.contains(&unraw(name)),
            PatternKind::Sequence(parts) | PatternKind::Either(parts) => {
                parts.iter().any(|part| self.repeats_capture(part))
            }
            _ => false,
        }
    }

    /// Resolves a fence from its `opening` and `end`, the pattern inside its `until`.
    pub(super) fn fence(
        &mut self,
        opening: Regex,
        end: &Pattern,
        captures_inside: bool,
        scope: Scope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Fence> {
        let (row, or_eof) = without_eof(end);
        let (captures, mut pending) = (Captures::listed(&opening), vec![row]);
        let (mut literals, mut tags) = (vec![Vec::new()], Vec::new());
        while let Some(piece) = pending.pop() {
            match &piece.kind {
                PatternKind::Sequence(parts) => pending.extend(parts.iter().rev()),
                PatternKind::Name(name) if self.repeats_capture(piece) => {
                    let name = unraw(name);
                    if self.lets.contains_key(&name) {
                        let fault = format!(
                            "`{name}` is both a `let` and a capture of this rule; rename one"
                        );
                        return refuse(piece.place, &fault, diagnostics);
                    }
                    tags.push(captures.iter().position(|it| it.name.as_ref() == Some(&name))?);
                    literals.push(Vec::new());
                }
                _ if self.repeats_capture(piece) => {
                    return refuse(piece.place, NO_CLOSER, diagnostics);
                }
                _ => match spelled(&self.uncaptured(piece, "`until`", scope, diagnostics)?) {
                    Some(chars) => literals.last_mut()?.extend(self.encoding.encode(&chars)),
                    None => return refuse(piece.place, NO_CLOSER, diagnostics),
                },
            }
        }
        if tags.len() > MAX_TAGS {
            let fault =
                format!("a closer repeats at most {MAX_TAGS} captures; join neighbours into one");
            return refuse(end.place, &fault, diagnostics);
        }
        Some(Fence { opening, literals, tags, captures_inside, or_eof })
    }

    /// Resolves a `capture_until(end)` that is not part of a fence.
    pub(super) fn capture_until(
        &mut self,
        end: &Pattern,
        scope: Scope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Meaning> {
        let (place, (end, or_eof)) = (end.place, without_eof(end));
        let end = self.uncaptured(end, "`capture_until`", scope, diagnostics)?;
        let Some(overlaps) = row_of_sets(&end).and_then(|row| overlapping_starts(&row)) else {
            let fault = "`capture_until` ends at a row of literals and captures, and `| eof` may follow; \
                         for any other end, write `<until(…)>` and cut the end off in an action";
            return refuse(place, fault, diagnostics);
        };
        let row = |parts: &[Regex]| Regex::new(RegexKind::Sequence(parts.to_vec()));
        let without_end = row(&[Regex::all(), end.clone(), Regex::all()]).not();
        // If the captured text ended in one of `overlaps`, `end` would first match earlier, partly inside that text.
        let before = overlaps.into_iter().map(|start| row(&[Regex::all(), start]).not());
        let inside = Regex::new(RegexKind::Both(before.chain([without_end.clone()]).collect()));
        let at_eof = or_eof.then(|| without_end.captured(None));
        Some(Meaning { at_eof, ..Meaning::plain(row(&[inside.captured(None), end])) })
    }
}

const NO_CLOSER: &str = "the closer of a fence is a row of literals and captures, in one case, and `| eof` may follow; \
                         for any other end, use a mode and keep the tag in the state, as the recipe for here-documents does";

/// Strips `| eof` from `end`, and says whether it was there.
fn without_eof(end: &Pattern) -> (&Pattern, bool) {
    let is_eof = |pattern: &Pattern| matches!(pattern.kind, PatternKind::Eof);
    match &end.kind {
        PatternKind::Either(arms) if arms.len() == 2 && arms.iter().any(is_eof) => {
            (&arms[usize::from(is_eof(&arms[0]))], true)
        }
        _ => (end, false),
    }
}

/// The proper prefixes `p` of `row` for which `p` followed by `row` begins with `row`. `None` if that depends on which
/// members of the sets the text has.
fn overlapping_starts(row: &[&CharSet]) -> Option<Vec<Regex>> {
    let mut starts = Vec::new();
    for len in 1..row.len() {
        let mut unequal = row[len..].iter().zip(row).filter(|(one, other)| one != other).peekable();
        if unequal.peek().is_none() {
            let sets = row[..len].iter().map(|&set| Regex::set(set.clone()));
            starts.push(Regex::new(RegexKind::Sequence(sets.collect())));
        } else if unequal.all(|(one, other)| one.meets(other)) {
            return None;
        }
    }
    Some(starts)
}

fn refuse<T>(place: Place, fault: &str, diagnostics: &mut Diagnostics) -> Option<T> {
    diagnostics.error(place, fault);
    None
}
