//! Lays out the DFA that `plan::splits` needs at run time. `emit::splits` writes it as `SPLIT_DFA`.

use super::utf8::ByteDfa;
use super::{MAX_STATES, rows, too_large};
use crate::dfa::{self, Dfa};
use crate::diagnostic::Result;
use crate::format::code;
use crate::id::{RuleId, StateId};
use crate::limits::Budget;
use crate::spec::Spec;

/// The data of the library's `SplitDfa`. Unlike in `PackedDfa`, states keep their numbers.
pub struct PackedSplitDfa {
    pub classes: [u8; 256],
    pub rows: Vec<u8>,
    pub edges: Vec<u8>,
    pub accepts: Vec<u8>,
    /// For each part, its start state and the number of states that it can be in between characters.
    pub starts: Vec<(StateId, usize)>,
}

impl PackedSplitDfa {
    /// Packs `dfa`. `rule` is blamed if the table is too large.
    pub fn new(spec: &Spec, rule: RuleId, dfa: &Dfa) -> Result<PackedSplitDfa> {
        let bytes = ByteDfa::new(dfa, MAX_STATES, &mut Budget::new(spec.options.limits))
            .map_err(|(_, limit)| too_large(spec, rule, limit))?;
        let order: Vec<StateId> = (0..bytes.rows.len()).map(StateId::new).collect();
        let numbers: Vec<u16> = (0..=u16::MAX).take(order.len()).collect();
        let (rows, edges) = rows::pack(&bytes.rows, &order, &numbers);
        let accept_code = |state: &StateId| match dfa.accepts.get(state.index()) {
            Some(rules) if !rules.is_empty() => 0,
            _ => code::NOTHING,
        };
        let successors = dfa.successors();
        let sized = |&start: &StateId| (start, dfa::reachable(&successors, [start]).len());
        Ok(PackedSplitDfa {
            classes: bytes.classes,
            rows,
            edges,
            accepts: order.iter().map(accept_code).flat_map(u16::to_le_bytes).collect(),
            starts: dfa.starts.iter().map(sized).collect(),
        })
    }
}
