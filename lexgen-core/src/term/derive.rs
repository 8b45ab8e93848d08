//! Brzozowski derivatives, from which `Dfa::by_derivatives` makes its states. The derivative of `r` by `c` matches each
//! `s` for which `r` matches `c` followed by `s`.

use super::{COST_OF_MEMORY, Count, ONE, Result, Term, Terms, ZERO};
use crate::hash::FastSet;
use crate::id::TermId;

/// How many nullable factors a sequence must start with for `derive_choice` to walk its tails. With fewer, its
/// remembered derivative is cheaper.
const LONG_START: usize = 16;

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
            Term::Seq(..) => {
                let mut choices = Vec::new();
                self.derive_sequence(term, c, &mut choices, |_| true)?;
                self.or(choices)
            }
            Term::Or(rs) => self.derive_choice(&rs.clone(), c),
            Term::And(rs) => self.derive_each(&rs.clone(), c).and_then(|ds| self.and(ds)),
            &Term::Not(r) => self.derive(r, c).and_then(|d| self.not(d)),
            &Term::Star(r) => self.derive(r, c).and_then(|d| self.seq(d, term)),
            &Term::Repeat(r, count) => match self.derive(r, c)? {
                ZERO => Ok(ZERO),
                d => self.repeat(r, count.less_one()).and_then(|rest| self.seq(d, rest)),
            },
        }
    }

    /// The derivative of a choice among `terms`. The derivatives of `a?b?a?b?…` are choices among its tails, and each
    /// tail's own derivative holds those of all the shorter ones. Here each is made once, which saves a factor of the
    /// length.
    fn derive_choice(&mut self, terms: &[TermId], c: u32) -> Result<TermId> {
        let (mut choices, mut seen) = (Vec::with_capacity(terms.len()), FastSet::default());
        for &term in terms {
            if self.has_long_nullable_start(term) {
                self.derive_sequence(term, c, &mut choices, |tail| seen.insert(tail))?;
            } else {
                choices.push(self.derive(term, c)?);
            }
        }
        self.or(choices)
    }

    fn has_long_nullable_start(&self, term: TermId) -> bool {
        let tail = |term: TermId, _: usize| match *self.get(term) {
            Term::Seq(first, rest) if self.nullable(first) => Some(rest),
            _ => None,
        };
        (0..LONG_START).try_fold(term, tail).is_some()
    }

    /// Adds the choices of a sequence's derivative to `choices`: d(r·s) = d(r)·s, and d(s) as well if `r` is nullable.
    /// It loops, since sequences can be long, and stops at a tail for which `is_new` is false.
    fn derive_sequence(
        &mut self,
        mut term: TermId,
        c: u32,
        choices: &mut Vec<TermId>,
        mut is_new: impl FnMut(TermId) -> bool,
    ) -> Result<()> {
        while let Term::Seq(r, s) = *self.get(term) {
            if !is_new(term) {
                return self.budget.spend(1);
            }
            let d = self.derive(r, c)?;
            choices.push(self.seq(d, s)?);
            if !self.nullable(r) {
                return Ok(());
            }
            term = s;
        }
        choices.push(self.derive(term, c)?);
        Ok(())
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
    /// The count that is left after one repeat. This cannot underflow, since no term has a `max` of 0.
    fn less_one(self) -> Count {
        Count { min: self.min.saturating_sub(1), max: self.max.map(|max| max - 1) }
    }
}
