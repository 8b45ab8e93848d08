//! Chooses between the lanes and the generated scanner, by how the input has been so far. The
//! lanes pay for each byte, and the scanner pays for each surprise.

use super::LaneCache;
use super::table::LANES;

/// How much input the scanner takes before the choice is made again.
pub const STRETCH: usize = 16 << 10;
const MAX_STRETCHES: usize = 32;
/// The penalty that one input hands on to the next.
const MAX_CARRIED: usize = 4;
/// A stream's scanner takes half this many stretches at most before its input is sampled again.
const MAX_STREAK: usize = 16;

/// A miss costs about what the lanes save on this many items.
const MISS: usize = 6;

/// With more bytes than this to an item, the scanner's vector scans are faster.
const SPARSE: usize = 20;
/// The same where the items follow a pattern, as in data, so that its branches are predicted.
const SPARSE_IF_REGULAR: usize = 9;
/// Less input than this says too little.
pub const MIN_JUDGED: usize = 4096;
/// How many items that is judged by.
pub const SAMPLE: usize = 192;

#[derive(Default)]
pub struct Pace {
    /// The scanner has the input up to this offset.
    pub scanner_until: usize,
    /// How many stretches the lanes sit out for being wrong too often. It doubles while they are.
    penalty: usize,
    /// In a stream, it grows with each block or sample in a row that suits the scanner.
    streak: usize,
}

impl Pace {
    /// For an input from `offset` on. Where the lanes failed on the last inputs, they sit out the
    /// rest of that penalty, or each small file would pay for a try.
    pub fn resumed(cache: &LaneCache, offset: usize) -> Pace {
        Pace::with_debt(cache.debt(), offset)
    }

    /// The input ended at `offset`.
    pub fn suspend(self, cache: &LaneCache, offset: usize) {
        cache.set_debt(self.debt(offset));
    }

    /// 0 without a penalty, and else one more than the bytes of it that are left.
    fn debt(&self, offset: usize) -> usize {
        let left = self.scanner_until.saturating_sub(offset).min(2 * MAX_CARRIED * STRETCH);
        if self.penalty == 0 { 0 } else { 1 + left }
    }

    fn with_debt(debt: usize, offset: usize) -> Pace {
        let penalty = if debt == 0 { 0 } else { MAX_CARRIED };
        Pace { scanner_until: offset.saturating_add(debt.saturating_sub(1)), penalty, streak: 0 }
    }

    /// The lanes have taken `bytes` up to the offset `at`, and found items with these `rules`. They
    /// were no help `misses` times.
    pub fn after_lanes(&mut self, at: usize, bytes: usize, rules: &[u16], misses: usize) {
        let stretches = usize::from(suits_scanner(bytes, rules, SPARSE_IF_REGULAR));
        self.sit_out(at, stretches, has_failed(bytes, rules.len(), misses));
    }

    /// The same for the scanner.
    pub fn after_scanner(&mut self, at: usize, bytes: usize, rules: &[u16]) {
        if at >= self.scanner_until && suits_scanner(bytes, rules, SPARSE_IF_REGULAR) {
            self.scanner_until = at.saturating_add(STRETCH);
        }
    }

    /// [`after_lanes`](Self::after_lanes) in a stream. Its scanner stores no matches, and so is the
    /// faster on all regular input.
    pub fn after_lanes_of_stream(&mut self, at: usize, bytes: usize, rules: &[u16], misses: usize) {
        self.streak = if suits_scanner(bytes, rules, 1) { self.streak + 1 } else { 0 };
        // One such block may be a table amid code.
        self.sit_out(at, self.streak / 2, has_failed(bytes, rules.len(), misses));
    }

    /// In a stream, the `bytes` from `at` on hold items with these `rules`.
    pub fn after_sample(&mut self, at: usize, bytes: usize, rules: &[u16]) {
        let is_sparse = bytes >= MIN_JUDGED / 2 && rules.len() < bytes / SPARSE;
        let suits = is_sparse || rules.len() >= SAMPLE && is_regular(rules);
        // A sample is short, so one alone does not end a long streak.
        self.streak = if suits { (4 * self.streak).clamp(2, MAX_STREAK) } else { self.streak / 2 };
        self.scanner_until = at.saturating_add(self.streak / 2 * STRETCH);
    }

    fn sit_out(&mut self, at: usize, stretches: usize, has_failed: bool) {
        self.penalty = if has_failed { (2 * self.penalty).clamp(1, MAX_STRETCHES) } else { 0 };
        self.scanner_until = at.saturating_add(self.penalty.max(stretches) * STRETCH);
    }
}

fn has_failed(bytes: usize, items: usize, misses: usize) -> bool {
    // In a short block, the seams alone would be too many misses.
    let excused = if bytes < MIN_JUDGED { 2 * LANES } else { 0 };
    MISS * misses.saturating_sub(excused) > items
}

fn suits_scanner(bytes: usize, rules: &[u16], sparse_if_regular: usize) -> bool {
    let is_sparse = |bytes_per_item: usize| rules.len() < bytes / bytes_per_item;
    bytes >= MIN_JUDGED && (is_sparse(SPARSE) || is_sparse(sparse_if_regular) && is_regular(rules))
}

fn is_regular(rules: &[u16]) -> bool {
    let (mut followers, mut history, mut surprises) = ([u16::MAX; 256], 0_u8, 0);
    for &rule in rules.iter().take(SAMPLE) {
        surprises +=
            usize::from(core::mem::replace(&mut followers[usize::from(history)], rule) != rule);
        history = (history << 3) ^ rule as u8;
    }
    surprises < SAMPLE / 3
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_inputs_pay_off_a_penalty_and_then_get_the_lanes_back() {
        let mut pace = Pace::default();
        pace.after_lanes(0, STRETCH, &[0; 100], 100);
        let is_for_scanner = |_: &usize| {
            pace = Pace::with_debt(pace.debt(1000), 0);
            pace.scanner_until > 0
        };
        assert_eq!((0..1000).take_while(is_for_scanner).count(), STRETCH / 1000);
    }

    #[test]
    fn a_stream_is_sampled_ever_more_seldom_while_its_input_is_regular() {
        let mut pace = Pace::default();
        let mut stretches = |rules: &[u16]| {
            pace.after_sample(0, 1000, rules);
            pace.scanner_until / STRETCH
        };
        assert_eq!([(); 4].map(|()| stretches(&[1; SAMPLE])), [1, 4, 8, 8]);
        let irregular: [u16; SAMPLE] = core::array::from_fn(|rule| rule as u16);
        assert_eq!([(); 4].map(|()| stretches(&irregular)), [4, 2, 1, 0]);
    }
}
