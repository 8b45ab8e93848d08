//! Turns an interned term back into a [`Regex`] tree that can be printed, the reverse of `Terms::lower`.
//! `Derivatives::pattern` and `arden.rs` use it.

use crate::hash::FastMap;
use crate::id::TermId;
use crate::limits::{Budget, LimitPassed};
use crate::term::{ALL, Count, ONE, Term, Terms};
use crate::toolkit::{CharSet, Options, Pattern, Regex, RegexKind, Result, print};

/// What one printed operator counts for in `max_work`. Terms share their parts and text cannot, so a small term can
/// have a huge text.
const COST_OF_TEXT: usize = 20;

pub fn raise(terms: &Terms, term: TermId, options: Options) -> Result<Pattern> {
    let mut raiser =
        Raiser { terms, options, budget: Budget::new(options.limits), known: FastMap::default() };
    Ok(Pattern { regex: raiser.raise(term, 0)?.0, options })
}

struct Raiser<'a> {
    terms: &'a Terms,
    options: Options,
    budget: Budget,
    /// The terms that have been raised, each with its tree and the cost of its text.
    known: FastMap<TermId, (Regex, usize)>,
}

impl Raiser<'_> {
    fn raise(&mut self, term: TermId, depth: usize) -> Result<(Regex, usize)> {
        let known = self.known.get(&term).cloned();
        let nesting = self.options.limits.nesting();
        if depth + known.as_ref().map_or(0, |(regex, _)| regex.depth()) > nesting {
            return Err(LimitPassed::Nesting(nesting));
        }
        if let Some((regex, size)) = known {
            return self.budget.spend(size).map(|()| (regex, size));
        }
        let children = match self.terms.get(term) {
            Term::Zero | Term::One | Term::Set(_) => Vec::new(),
            Term::Seq(..) => self.terms.factors(term),
            Term::Or(parts) | Term::And(parts) => {
                parts.iter().copied().filter(|&part| part != ONE).collect()
            }
            &Term::Not(body) | &Term::Star(body) | &Term::Repeat(body, _) => vec![body],
        };
        let own_size = match self.terms.get(term) {
            Term::Set(set) => COST_OF_TEXT.max(set.ranges().len()),
            _ => COST_OF_TEXT,
        };
        let (mut parts, mut size) = (Vec::new(), own_size);
        for child in children {
            let (part, part_size) = self.raise(child, depth + 1)?;
            parts.push(part);
            size += part_size;
        }
        self.budget.spend(own_size)?;
        let regex = self.operator(term, parts);
        self.known.insert(term, (regex.clone(), size));
        Ok((regex, size))
    }

    fn operator(&self, term: TermId, mut parts: Vec<Regex>) -> Regex {
        match self.terms.get(term) {
            _ if term == ALL => Regex::set(self.options.encoding.all()).repeat(0, None),
            Term::Zero => Regex::set(CharSet::default()),
            Term::Set(set) => Regex::set(CharSet::clone(set)),
            Term::One | Term::Seq(..) => Regex::new(RegexKind::Sequence(parts)),
            Term::Or(choices) if choices.contains(&ONE) => {
                Regex::new(RegexKind::Either(in_order(parts))).repeat(0, Some(1))
            }
            Term::Or(_) => Regex::new(RegexKind::Either(in_order(parts))),
            Term::And(_) => Regex::new(RegexKind::Both(parts)),
            Term::Not(_) => parts.remove(0).not(),
            Term::Star(_) => parts.remove(0).repeat(0, None),
            // The `ll` of `null` reads better than `l{2}`.
            Term::Repeat(_, Count { min: 2, max: Some(2) })
                if print::only_char(&parts[0]).is_some() =>
            {
                Regex::new(RegexKind::Sequence(vec![parts.remove(0); 2]))
            }
            Term::Repeat(_, count) => parts.remove(0).repeat(count.min, count.max),
        }
    }
}

/// Sorts `choices` by their first characters. Terms are sorted by age, which means nothing to a reader.
fn in_order(mut choices: Vec<Regex>) -> Vec<Regex> {
    choices.sort_by_key(|choice| {
        let leftmost =
            std::iter::successors(Some(choice), |regex| regex.kind().parts().first()).last();
        match leftmost.map(Regex::kind) {
            Some(RegexKind::Set(set)) => set.ranges().first().copied(),
            _ => None,
        }
    });
    choices
}
