//! Frees the terms that are no longer needed. `toolkit::pattern` uses it while it matches by derivatives.

use super::{ALL, Term, Terms};
use crate::hash::FastMap;
use crate::id::TermId;

impl Terms {
    /// How many terms there are, in use or not.
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// Keeps only `root` and its parts, and returns its new id. All other ids become invalid.
    pub fn keep_only(&mut self, root: TermId) -> TermId {
        // A term's parts are older than it, so one pass down finds them all. The order stays, and
        // with it that of sorted choices.
        let mut is_kept = vec![false; self.terms.len()];
        is_kept[..=ALL.index()].fill(true);
        is_kept[root.index()] = true;
        for index in (0..=root.index()).rev() {
            if is_kept[index] {
                self.terms[index].map_parts(|part| {
                    is_kept[part.index()] = true;
                    part
                });
            }
        }
        let mut new_ids = vec![root; self.terms.len()];
        let old =
            std::mem::take(&mut self.terms).into_iter().zip(std::mem::take(&mut self.nullable));
        for (index, (term, nullable)) in old.enumerate().filter(|&(index, _)| is_kept[index]) {
            new_ids[index] = TermId::new(self.terms.len());
            self.terms.push(term.map_parts(|part| new_ids[part.index()]));
            self.nullable.push(nullable);
        }
        self.ids = FastMap::default();
        self.ids.extend(self.terms.iter().cloned().zip((0..).map(TermId)));
        self.derivatives = FastMap::default();
        self.lowered = FastMap::default();
        new_ids[root.index()]
    }
}

impl Term {
    fn map_parts(&self, mut map: impl FnMut(TermId) -> TermId) -> Term {
        match self {
            Term::Zero | Term::One | Term::Set(_) => self.clone(),
            Term::Seq(r, s) => Term::Seq(map(*r), map(*s)),
            Term::Or(rs) => Term::Or(rs.iter().copied().map(map).collect()),
            Term::And(rs) => Term::And(rs.iter().copied().map(map).collect()),
            Term::Not(r) => Term::Not(map(*r)),
            Term::Star(r) => Term::Star(map(*r)),
            Term::Repeat(r, count) => Term::Repeat(map(*r), *count),
        }
    }
}
