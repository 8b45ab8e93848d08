//! The derivative of `r` by `c` matches each `s` for which `r` matches `c` followed by `s`.

use super::{COST_OF_MEMORY, Count, ONE, Result, Term, Terms, ZERO};
use crate::id::TermId;

impl Terms {
    pub fn derive(&mut self, term: TermId, c: u32) -> Result<TermId> {
        self.budget.spend(1)?;
        // Most terms are the rest of a literal. Looking them up would cost more than this.
        if let Term::Seq(first, rest) = self.get(term) {
            if let Term::Set(set) = self.get(*first) {
                return Ok(if set.contains(c) { *rest } else { ZERO });
            }
        }
        if let Term::Zero | Term::One | Term::Set(_) = self.get(term) {
            return self.derive_anew(term, c);
        }
        let key = (term.0 as u64) << 32 | c as u64;
        if let Some(&known) = self.derivatives.get(&key) {
            return Ok(known);
        }
        let derivative = self.derive_anew(term, c)?;
        self.budget.spend(COST_OF_MEMORY)?;
        self.derivatives.insert(key, derivative);
        Ok(derivative)
    }

    fn derive_anew(&mut self, term: TermId, c: u32) -> Result<TermId> {
        match self.get(term) {
            Term::Zero | Term::One => Ok(ZERO),
            Term::Set(set) => Ok(if set.contains(c) { ONE } else { ZERO }),
            Term::Seq(..) => self.derive_sequence(term, c),
            Term::Or(rs) => self.derive_each(&rs.clone(), c).and_then(|ds| self.or(ds)),
            Term::And(rs) => self.derive_each(&rs.clone(), c).and_then(|ds| self.and(ds)),
            &Term::Not(r) => self.derive(r, c).and_then(|d| self.not(d)),
            &Term::Star(r) => self.derive(r, c).and_then(|d| self.seq(d, term)),
            &Term::Repeat(r, count) => match self.derive(r, c)? {
                ZERO => Ok(ZERO),
                d => self.repeat(r, count.less_one()).and_then(|rest| self.seq(d, rest)),
            },
        }
    }

    /// d(r·s) = d(r)·s, or d(s) as well if `r` is nullable. A loop, since sequences can be long.
    fn derive_sequence(&mut self, mut term: TermId, c: u32) -> Result<TermId> {
        let mut choices = Vec::new();
        while let Term::Seq(r, s) = *self.get(term) {
            let d = self.derive(r, c)?;
            choices.push(self.seq(d, s)?);
            if !self.nullable(r) {
                return self.or(choices);
            }
            term = s;
        }
        choices.push(self.derive(term, c)?);
        self.or(choices)
    }

    fn derive_each(&mut self, terms: &[TermId], c: u32) -> Result<Vec<TermId>> {
        let mut derivatives = Vec::with_capacity(terms.len());
        for &term in terms {
            derivatives.push(self.derive(term, c)?);
        }
        Ok(derivatives)
    }
}

impl Count {
    /// No term has a `max` of 0.
    fn less_one(self) -> Count {
        Count { min: self.min.saturating_sub(1), max: self.max.map(|max| max - 1) }
    }
}
