//! When a rule matches: its pattern, and what has to come before and after it. `Spec::check` gives each `Rule` a
//! `Trigger`, and `automaton` builds the DFA from them.

use proc_macro2::Ident;

use super::fence::Fence;
use super::look_ahead::LookAhead;
use super::look_behind::LookBehind;
use super::resolve::{Resolver, WholeRule};
use crate::diagnostic::{Diagnostics, Place, Result, fail};
use crate::regex::{Anchor, Anchored, CharSet, Encoding, Regex, RegexKind};
use crate::syntax::{self, LineEnds, Options};

#[derive(Clone)]
pub enum Trigger {
    /// A pattern matches. For a fence, `regex` is only the opening.
    Pattern {
        behind: Vec<LookBehind>,
        regex: Regex,
        look_ahead: Option<LookAhead>,
        fence: Option<Fence>,
    },
    Eof,
    /// The fence in the rule before this one has no closer.
    UnclosedFence,
    /// No other rule matches, in any mode: `skip _`.
    Unmatched,
}

/// A trigger, and its pattern as written, which holds the captures.
type Case = (Trigger, Regex);

/// Resolves `body` to its main case. If it ends in `(p | eof)`, there is a second case for when the input ends.
pub fn of_pattern(
    body: &syntax::Matching,
    owner: &Ident,
    options: &Options,
    resolver: &mut Resolver<'_>,
    diagnostics: &mut Diagnostics,
) -> Option<(Case, Option<Case>)> {
    let (encoding, place) = (resolver.encoding(), body.pattern.place);
    let whole = resolver.whole_rule(&body.pattern, owner, diagnostics);
    let look_behind = body
        .look_behind
        .as_ref()
        .map(|look| resolver.look_behind(look, owner, diagnostics).ok_or(()));
    let look_ahead = body
        .look_ahead
        .as_ref()
        .map(|look| resolver.look_ahead(look, owner, diagnostics).ok_or(()));
    let WholeRule {
        anchored: Anchored { before, regex: written, after },
        takes_rest,
        at_eof,
        fence,
    } = whole?;
    let mut look_ahead = look_ahead.transpose().ok()?;
    let mut behind: Vec<LookBehind> = look_behind.transpose().ok()?.into_iter().collect();

    if body.line_start {
        behind.push(LookBehind::line_start(options.line_ends, encoding));
    }
    behind.extend(before.into_iter().map(|anchor| opening(anchor, encoding)));
    let mut regex = written.clone();
    for anchor in after {
        diagnostics.report(closing(anchor, &mut regex, &mut look_ahead, place))?;
    }
    if let Some(look) = look_ahead.as_ref().filter(|_| takes_rest || at_eof.is_some()) {
        let ending = if takes_rest { "until(… | eof)" } else { "(… | eof)" };
        let fault = format!(
            "nothing follows the rest of the input, so a rule with `{ending}` takes no look-ahead; remove it"
        );
        diagnostics.error(look.place, fault);
        return None;
    }
    if let (Some(look), Some(_)) = (&look_ahead, &fence) {
        diagnostics.error(
            look.place,
            "a fence ends at its first closer, so it takes no look-ahead; remove it",
        );
        return None;
    }
    // The rest of the input is never empty where a match starts.
    let at_eof = at_eof.map(|written| {
        let (behind, regex) = (behind.clone(), written.clone().not_empty());
        (
            Trigger::Pattern {
                behind,
                regex,
                look_ahead: Some(or_eof(CharSet::default(), place)),
                fence: None,
            },
            written,
        )
    });
    let regex = if takes_rest { regex.not_empty() } else { regex };
    Some(((Trigger::Pattern { behind, regex, look_ahead, fence }, written), at_eof))
}

fn or_eof(next: CharSet, place: Place) -> LookAhead {
    LookAhead { negated: false, eof: true, is_boundary: false, regex: Regex::set(next), place }
}

fn opening(anchor: Anchor, encoding: Encoding) -> LookBehind {
    let before = |first: CharSet| LookBehind {
        cases: vec![(encoding.all(), first.clone())],
        at_start: first.clone(),
        after_no_char: first,
    };
    match anchor {
        Anchor::InputStart => LookBehind::one_of(CharSet::default(), true, encoding),
        Anchor::LineStart => LookBehind::line_start(LineEnds::Lf, encoding),
        Anchor::InputEnd => before(CharSet::default()),
        Anchor::LineEnd => before(CharSet::of("\n")),
        Anchor::WordBoundary { word, negated } => {
            LookBehind::word_boundary(word, negated, encoding)
        }
    }
}

fn closing(
    anchor: Anchor,
    regex: &mut Regex,
    look_ahead: &mut Option<LookAhead>,
    place: Place,
) -> Result<()> {
    let or_eof = |next: CharSet| or_eof(next, place);
    let look = match anchor {
        Anchor::InputStart | Anchor::LineStart => {
            let last = CharSet::of(if let Anchor::LineStart = anchor { "\n" } else { "" });
            let ending = Regex::new(RegexKind::Sequence(vec![Regex::all(), Regex::set(last)]));
            *regex = regex.clone().and(ending);
            return Ok(());
        }
        Anchor::InputEnd => or_eof(CharSet::default()),
        Anchor::LineEnd => or_eof(CharSet::of("\n")),
        Anchor::WordBoundary { word, negated } => {
            LookAhead { negated, eof: false, is_boundary: true, ..or_eof(word) }
        }
    };
    match look_ahead.replace(look) {
        Some(_) => fail(
            place,
            "a rule has one look-ahead, and a `$` or `\\b` at its end counts as one; say it all in \
             `followed_by(…)`",
        ),
        None => Ok(()),
    }
}
