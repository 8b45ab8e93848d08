//! Packs the rows of a DFA, for `PackedDfa` and `PackedSplitDfa`. A row keeps only the stretch of classes in which it
//! differs from its *template*: the dead state's row, or a looping state's. The row of a keyword's prefix, say, is that
//! of a name but for one letter.

use std::ops::Range;

use crate::format::Row;
use crate::id::StateId;

/// The `rows` and `edges` of the run-time table, with the states in `order`.
pub fn pack(rows: &[Vec<StateId>], order: &[StateId], numbers: &[u16]) -> (Vec<u8>, Vec<u8>) {
    let loops: Vec<bool> =
        rows.iter().enumerate().map(|(state, row)| row.contains(&StateId::new(state))).collect();
    let (mut headers, mut edges) = (Vec::new(), Vec::new());
    for &state in order {
        let row = &rows[state.index()];
        // A template has no template of its own, so a step reads at most two rows.
        let candidate =
            if loops[state.index()] { StateId::DEAD } else { commonest_loop(row, &loops) };
        let against = |template: StateId| (template, difference(row, &rows[template.index()]));
        let (template, own) =
            std::cmp::min_by_key(against(StateId::DEAD), against(candidate), |(_, own)| own.len());

        let header = Row {
            first_edge: edges.len() as u32 / 2,
            first_class: own.start as u8,
            classes: own.len() as u16,
            template: numbers[template.index()],
        };
        headers.extend(header.to_bytes());
        for target in &row[own] {
            edges.extend_from_slice(&numbers[target.index()].to_le_bytes());
        }
    }
    (headers, edges)
}

/// The looping target that has a majority, if one has (Boyer and Moore's vote).
fn commonest_loop(row: &[StateId], loops: &[bool]) -> StateId {
    let (mut leader, mut lead, mut class) = (StateId::DEAD, 0, 0);
    while class < row.len() {
        let target = row[class];
        if target.0 != 0 && loops[target.index()] {
            leader = if lead == 0 { target } else { leader };
            lead += if leader.0 == target.0 { 1 } else { -1 };
        }
        class += 1;
    }
    leader
}

fn difference(row: &[StateId], template: &[StateId]) -> Range<usize> {
    let (mut start, mut end) = (0, row.len());
    while end > 0 && row[end - 1].0 == template[end - 1].0 {
        end -= 1;
    }
    while start < end && row[start].0 == template[start].0 {
        start += 1;
    }
    start..end
}
