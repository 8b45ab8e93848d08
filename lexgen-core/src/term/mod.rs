//! Interned, simplified regexes and their Brzozowski derivatives. `automaton` lowers each `Regex` to a term, and `dfa`
//! derives its states from those.
//!
//! Terms are made only by the constructors in `simp`, so two that the laws there make equal have
//! the same id. That is what makes the set of a term's derivatives finite.

#[cfg(feature = "toolkit")]
mod compact;
mod derive;
mod simp;

use std::rc::Rc;

use crate::hash::FastMap;
use crate::id::TermId;
use crate::limits::{Budget, LimitPassed, Limits};
use crate::regex::{CharSet, Encoding, Regex, RegexKind};

pub type Result<T> = std::result::Result<T, LimitPassed>;

/// 0, which matches nothing.
pub const ZERO: TermId = TermId(0);
/// 1, which matches the empty string.
pub const ONE: TermId = TermId(1);
/// ~0, which matches everything.
pub const ALL: TermId = TermId(2);

/// The steps charged for storing a new term or derivative, on top of those for looking one up.
const COST_OF_MEMORY: usize = 8;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Zero,
    One,
    Set(Rc<CharSet>),
    /// A sequence. Its first part is never itself a sequence.
    Seq(TermId, TermId),
    /// A choice. Its parts are sorted, distinct, and not themselves choices.
    Or(Rc<[TermId]>),
    /// An intersection. Its parts are sorted, distinct, and not themselves intersections.
    And(Rc<[TermId]>),
    Not(TermId),
    Star(TermId),
    /// Plus, option and the counted repeats. `min` is 0 if the body is nullable.
    Repeat(TermId, Count),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count {
    pub min: u32,
    pub max: Option<u32>,
}

pub struct Terms {
    terms: Vec<Term>,
    nullable: Vec<bool>,
    ids: FastMap<Term, TermId>,
    derivatives: FastMap<u64, TermId>,
    /// The term of each regex lowered so far, keyed by [`Regex::identity`]. Holding the regex keeps its address from
    /// being used again.
    lowered: FastMap<usize, (Regex, TermId)>,
    /// The sets that regexes were written with; all others are unions of these.
    written_sets: Vec<Rc<CharSet>>,
    any: CharSet,
    pub budget: Budget,
}

impl Terms {
    pub fn new(encoding: Encoding, limits: Limits) -> Terms {
        let terms = vec![Term::Zero, Term::One, Term::Not(ZERO)];
        Terms {
            ids: terms.iter().cloned().zip([ZERO, ONE, ALL]).collect(),
            terms,
            nullable: vec![false, true, true],
            derivatives: FastMap::default(),
            lowered: FastMap::default(),
            written_sets: Vec::new(),
            any: encoding.all(),
            budget: Budget::new(limits),
        }
    }

    #[inline(always)]
    pub fn get(&self, id: TermId) -> &Term {
        &self.terms[id.index()]
    }

    /// Whether the term matches the empty string.
    #[inline(always)]
    pub fn nullable(&self, id: TermId) -> bool {
        self.nullable[id.index()]
    }

    /// The sets that regexes were written with, from which an `Alphabet` is made. The budget comes with them, since
    /// both borrow `self`.
    pub fn written_sets(&mut self) -> (impl Iterator<Item = &CharSet>, &mut Budget) {
        (self.written_sets.iter().map(|set| &**set), &mut self.budget)
    }

    /// The simplified term for `regex`.
    pub fn lower(&mut self, regex: &Regex) -> Result<TermId> {
        if let Some(&(_, id)) = self.lowered.get(&regex.identity()) {
            return Ok(id);
        }
        let mut parts = Vec::new();
        for part in regex.kind().parts() {
            parts.push(self.lower(part)?);
        }
        let id = match regex.kind() {
            RegexKind::Set(set) => self.written_set(set)?,
            RegexKind::Sequence(_) => self
                .join_runs(parts)?
                .into_iter()
                .try_rfold(ONE, |rest, part| self.seq(part, rest))?,
            RegexKind::Either(_) => self.or(parts)?,
            RegexKind::Both(_) => self.and(parts)?,
            RegexKind::Not(_) => self.not(parts[0])?,
            &RegexKind::Repeat { min, max, .. } => self.repeat(parts[0], Count { min, max })?,
        };
        self.lowered.insert(regex.identity(), (regex.clone(), id));
        Ok(id)
    }

    fn written_set(&mut self, set: &CharSet) -> Result<TermId> {
        let known = self.terms.len();
        let id = self.set(set.clone())?;
        if let (true, Term::Set(set)) = (id.index() >= known, self.get(id)) {
            self.written_sets.push(set.clone());
        }
        Ok(id)
    }

    fn intern(&mut self, term: Term) -> Result<TermId> {
        self.budget.spend(2)?;
        if let Some(&id) = self.ids.get(&term) {
            return Ok(id);
        }
        self.budget.spend(COST_OF_MEMORY)?;
        let id = TermId::new(self.terms.len());
        self.nullable.push(self.is_nullable(&term));
        self.terms.push(term.clone());
        self.ids.insert(term, id);
        Ok(id)
    }

    fn is_nullable(&self, term: &Term) -> bool {
        match term {
            Term::Zero => false,
            Term::One => true,
            Term::Set(_) => false,
            Term::Seq(r, s) => self.nullable(*r) && self.nullable(*s),
            Term::Or(rs) => rs.iter().any(|&r| self.nullable(r)),
            Term::And(rs) => rs.iter().all(|&r| self.nullable(r)),
            Term::Not(r) => !self.nullable(*r),
            Term::Star(_) => true,
            Term::Repeat(r, count) => count.min == 0 || self.nullable(*r),
        }
    }
}
