//! Minimisation by marking the pairs of states that differ: slow, and plainly right. It is the algorithm of
//! `Dfa::minimize_by_marking`.

use crate::dfa::Dfa;
use crate::id::StateId;
use crate::limits::Budget;
use crate::toolkit::Result;

pub fn minimize(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa> {
    let pairs = || dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q)));
    let index = |p: StateId, q: StateId| p.index() * dfa.len() + q.index();
    budget.spend(dfa.len() * dfa.len())?;
    let mut marked: Vec<bool> = pairs().map(|(p, q)| dfa.accepts(p) != dfa.accepts(q)).collect();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        budget.spend(marked.len().saturating_mul(1 + dfa.alphabet.len() / 8))?;
        for (p, q) in pairs() {
            if !marked[index(p, q)]
                && dfa.row(p).iter().zip(dfa.row(q)).any(|(&p, &q)| marked[index(p, q)])
            {
                (marked[index(p, q)], has_changed) = (true, true);
            }
        }
    }
    let first_equal = |p: StateId| dfa.states().find(|&q| !marked[index(p, q)]).unwrap_or(p).0;
    Ok(dfa.quotient(&dfa.states().map(first_equal).collect::<Vec<_>>()))
}
