//! From a state for each byte to an entry for each item, in portable code.

use super::table::{LaneState, LaneTable, SKIP, UNDECIDED};

/// How far past the items that they keep these functions may read and write.
pub const SLACK: usize = 40;

/// The matches that the lanes found in a block.
#[derive(Default)]
pub struct Matches {
    /// How many start in the block.
    pub len: usize,
    /// The offset in the block at which each starts.
    pub starts: alloc::vec::Vec<u16>,
    /// For each, the outcome of the match that ends where it starts.
    pub outcomes_before: alloc::vec::Vec<u16>,
}

/// Space for entries.
pub struct Room<'a> {
    pub spans: &'a mut [[u32; 2]],
    pub rules: &'a mut [u16],
}

/// Lists the matches. `states` holds the state before the block and the one after each of its
/// bytes, whose number is a multiple of 32.
pub fn find_matches(table: &LaneTable, states: &[LaneState], matches: &mut Matches) {
    let (mut count, mut offsets) = (0, [0_u16; 8]);
    for chunk in states[1..].chunks_exact(32) {
        let (room, mut added) = (&mut matches.starts[count..count + 32 + 8], 0);
        for mask in below(chunk, table.dead()).to_le_bytes().map(usize::from) {
            let starts: [u16; 8] =
                core::array::from_fn(|index| POSITIONS[mask][index].wrapping_add(offsets[index]));
            room[added % 32..][..8].copy_from_slice(&starts);
            added += usize::from(COUNTS[mask]);
            offsets = offsets.map(|offset| offset.wrapping_add(8));
        }
        count += added;
    }
    matches.len = count;
    for (outcome, &start) in matches.outcomes_before.iter_mut().zip(&matches.starts[..count]) {
        *outcome = table.outcome(states[usize::from(start)]);
    }
}

/// Writes the items from match `first` on, up to the first match that is undecided or is `last`.
/// Returns that match and the number of items. The block is at offset `base`.
pub fn copy_items(
    matches: &Matches,
    first: usize,
    last: usize,
    base: u32,
    room: Room<'_>,
) -> (usize, usize) {
    let ends =
        matches.starts[first + 1..=last].iter().zip(&matches.outcomes_before[first + 1..=last]);
    let (spans, rules) = (&mut room.spans[..room.rules.len()], room.rules);
    let (mut start, mut count) = (base + u32::from(matches.starts[first]), 0);
    for (index, (&end, &rule)) in ends.enumerate() {
        let end = base + u32::from(end);
        if rule == UNDECIDED {
            return (first + index, count);
        }
        // A skip is written too, and then overwritten.
        (spans[count], rules[count]) = ([start, end], rule);
        count += usize::from(rule < SKIP);
        start = end;
    }
    (last, count)
}

/// A bit for each state that is below `bound`.
#[inline(always)]
fn below(states: &[LaneState], bound: LaneState) -> u32 {
    // The compiler makes vector compares of this, and the product gathers eight flags' low bits.
    let mut flags = [0; 32];
    for (flag, &state) in flags.iter_mut().zip(states) {
        *flag = u8::from(state < bound);
    }
    let gather = |flags: &[u8; 8]| {
        (u64::from_le_bytes(*flags).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
    };
    u32::from_le_bytes(core::array::from_fn(|index| {
        gather(&core::array::from_fn(|at| flags[8 * index + at]))
    }))
}

/// For each mask, the positions of its set bits.
static POSITIONS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut mask = 0;
    while mask < 256 {
        let (mut rest, mut count) = (mask, 0);
        while rest != 0 {
            table[mask][count] = rest.trailing_zeros() as u16;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        mask += 1;
    }
    table
};

/// The baseline of x86-64 has no instruction that counts bits.
static COUNTS: [u8; 256] = {
    let mut table = [0; 256];
    let mut mask = 0;
    while mask < 256 {
        table[mask] = mask.count_ones() as u8;
        mask += 1;
    }
    table
};
