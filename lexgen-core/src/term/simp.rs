//! The constructors of terms, which simplify by the algebraic laws as they build. `Terms::lower` and `Terms::derive`
//! make every term through them.

use super::{ALL, Count, ONE, Result, Term, Terms, ZERO};
use crate::id::TermId;
use crate::regex::CharSet;

/// The shortest run of equal factors that `join_runs` joins. A shorter one costs little, and reads best as it was
/// written.
const MIN_RUN: usize = 4;

impl Terms {
    pub(super) fn set(&mut self, set: CharSet) -> Result<TermId> {
        self.budget.spend(set.ranges().len())?;
        if set.ranges().is_empty() { Ok(ZERO) } else { self.intern(Term::Set(set.into())) }
    }

    /// 0·r = r·0 = 0, 1·r = r·1 = r, (r·s)·t = r·(s·t).
    pub fn seq(&mut self, first: TermId, second: TermId) -> Result<TermId> {
        match (first, second) {
            (ZERO, _) | (_, ZERO) => Ok(ZERO),
            (ONE, r) | (r, ONE) => Ok(r),
            _ => self
                .factors(first)
                .into_iter()
                .try_rfold(second, |rest, factor| self.intern(Term::Seq(factor, rest))),
        }
    }

    /// r{a,b}·r{c,d} = r{a+c,b+d}, for the runs in `parts` that can split a string in many ways.
    pub(super) fn join_runs(&mut self, parts: Vec<TermId>) -> Result<Vec<TermId>> {
        let as_repeat = |&part: &TermId| match *self.get(part) {
            Term::Repeat(body, count) => (body, count, part),
            Term::Star(body) => (body, Count { min: 0, max: None }, part),
            _ => (part, Count::ONCE, part),
        };
        let (repeats, mut joined): (Vec<_>, _) =
            (parts.iter().map(as_repeat).collect(), Vec::new());
        for run in repeats.chunk_by(|first, second| first.0 == second.0) {
            let body = run[0].0;
            let is_ambiguous =
                self.nullable(body) || run.iter().any(|it| it.1.max != Some(it.1.min));
            let sum = run[1..].iter().try_fold(run[0].1, |sum, it| sum.plus(it.1));
            match sum.filter(|_| run.len() >= MIN_RUN && is_ambiguous) {
                Some(count) => joined.push(self.repeat(body, count)?),
                None => joined.extend(run.iter().map(|it| it.2)),
            }
        }
        Ok(joined)
    }

    /// The parts of a sequence, in order.
    pub fn factors(&self, mut term: TermId) -> Vec<TermId> {
        let mut factors = Vec::new();
        while let Term::Seq(first, rest) = *self.get(term) {
            factors.push(first);
            term = rest;
        }
        factors.push(term);
        factors
    }

    /// `|` is associative, commutative and idempotent, with unit 0 and zero ~0. Sets join.
    pub fn or(&mut self, choices: Vec<TermId>) -> Result<TermId> {
        let mut flat = Vec::new();
        for choice in choices {
            match (choice, self.get(choice)) {
                (ZERO, _) => {}
                (ALL, _) => return self.budget.spend(flat.len()).map(|()| ALL),
                (_, Term::Or(inner)) => self.flatten(inner, &mut flat)?,
                _ => flat.push(choice),
            }
        }
        if flat.len() > 1 {
            self.join_sets(&mut flat)?;
            self.join_counts(&mut flat)?;
        }
        self.unordered(flat, ZERO, Term::Or)
    }

    /// `&` is associative, commutative and idempotent, with unit ~0 and zero 0.
    pub fn and(&mut self, parts: Vec<TermId>) -> Result<TermId> {
        let mut flat = Vec::new();
        for part in parts {
            match (part, self.get(part)) {
                (ALL, _) => {}
                (ZERO, _) => return self.budget.spend(flat.len()).map(|()| ZERO),
                (_, Term::And(inner)) => self.flatten(inner, &mut flat)?,
                _ => flat.push(part),
            }
        }
        if flat.contains(&ONE) {
            self.budget.spend(flat.len())?;
            return Ok(if flat.iter().all(|&part| self.nullable(part)) { ONE } else { ZERO });
        }
        self.unordered(flat, ALL, Term::And)
    }

    /// ~~r = r.
    pub fn not(&mut self, term: TermId) -> Result<TermId> {
        match *self.get(term) {
            Term::Not(inner) => Ok(inner),
            _ => self.intern(Term::Not(term)),
        }
    }

    pub fn repeat(&mut self, body: TermId, count: Count) -> Result<TermId> {
        let min = if self.nullable(body) { 0 } else { count.min };
        match (self.get(body), min, count.max) {
            (_, _, Some(0)) | (Term::One, ..) | (Term::Zero, 0, _) => Ok(ONE),
            (Term::Zero, ..) => Ok(ZERO),
            (_, 1, Some(1)) | (Term::Star(_), ..) => Ok(body),
            (_, _, Some(1)) if self.nullable(body) => Ok(body),
            (Term::Set(set), 0, None) if **set == self.any => Ok(ALL),
            (&Term::Repeat(inner, Count { min: 0 | 1, .. }), 0, None) => {
                self.repeat(inner, Count { min: 0, max: None })
            }
            _ if body == ALL => Ok(ALL),
            (_, 0, None) => self.intern(Term::Star(body)),
            (_, min, max) => self.intern(Term::Repeat(body, Count { min, max })),
        }
    }

    /// Appends `inner` to `flat`. Many parts can name one long list, so the length is checked against the budget after
    /// each copy.
    fn flatten(&self, inner: &[TermId], flat: &mut Vec<TermId>) -> Result<()> {
        flat.extend_from_slice(inner);
        self.budget.allow_work(flat.len())
    }

    fn unordered(
        &mut self,
        mut terms: Vec<TermId>,
        unit: TermId,
        make: fn(std::rc::Rc<[TermId]>) -> Term,
    ) -> Result<TermId> {
        if terms.len() > 1 {
            self.budget.spend(2 * terms.len())?;
            terms.sort_unstable();
            terms.dedup();
        }
        match terms[..] {
            [] => Ok(unit),
            [only] => Ok(only),
            _ => self.intern(make(terms.into())),
        }
    }

    /// [a] | [b] = [ab].
    fn join_sets(&mut self, choices: &mut Vec<TermId>) -> Result<()> {
        let is_set = |choice: &TermId| matches!(self.get(*choice), Term::Set(_));
        if choices.iter().filter(|choice| is_set(choice)).nth(1).is_none() {
            return Ok(());
        }
        let mut ranges = Vec::new();
        for choice in std::mem::take(choices) {
            match &self.terms[choice.index()] {
                Term::Set(set) => {
                    self.budget.spend(4 * set.ranges().len())?;
                    ranges.extend_from_slice(set.ranges());
                }
                _ => choices.push(choice),
            }
        }
        choices.push(self.set(CharSet::new(ranges))?);
        Ok(())
    }

    /// r{a,b}·t | r{c,d}·t = r{a,d}·t if the intervals touch. Without this, the derivatives of
    /// `(a?){n}a{n}` hold up to n choices each.
    fn join_counts(&mut self, choices: &mut Vec<TermId>) -> Result<()> {
        let mut counted = Vec::new();
        choices.retain(|&choice| {
            let (head, tail) = if let Term::Seq(head, tail) = *self.get(choice) {
                (head, tail)
            } else {
                (choice, ONE)
            };
            let Term::Repeat(body, count) = *self.get(head) else { return true };
            counted.push((body, tail, count, choice));
            false
        });
        let before = choices.len() + counted.len();
        counted.sort_unstable();
        let mut counted = counted.into_iter().peekable();
        while let Some((body, tail, first, choice)) = counted.next() {
            let mut count = first;
            while let Some((.., next, _)) = counted
                .next_if(|next| (next.0, next.1) == (body, tail) && count.reaches(next.2.min))
            {
                count.max = count.max.zip(next.max).map(|(a, b)| a.max(b));
            }
            let joined = if count == first {
                choice
            } else {
                self.repeat(body, count).and_then(|head| self.seq(head, tail))?
            };
            choices.push(joined);
        }
        // Only the choices that were joined away are charged here. The others are charged when they are sorted again.
        self.budget.spend(before - choices.len())
    }
}

impl Count {
    const ONCE: Count = Count { min: 1, max: Some(1) };

    fn plus(self, other: Count) -> Option<Count> {
        let max = match self.max.zip(other.max) {
            Some((first, second)) => Some(first.checked_add(second)?),
            None => None,
        };
        Some(Count { min: self.min.checked_add(other.min)?, max })
    }

    fn reaches(self, min: u32) -> bool {
        self.max.is_none_or(|max| min <= max.saturating_add(1))
    }
}
