//! Chooses between the lanes and the generated scanner, by how the input has been so far. The
//! lanes pay for each byte, and the scanner pays for each surprise.

use crate::lanes::{LANES, LaneCache};

/// How much input the scanner takes before the choice is made again.
pub const STRETCH: usize = 16 << 10;
const MAX_PENALTY: u8 = 32;
/// The scanner takes half this many stretches at most before its input is sampled again.
const MAX_STREAK: u8 = 16;

/// A miss costs about what the lanes save on this many items.
const MISS: usize = 6;

/// With more bytes than this to an item, the scanner's vector scans are faster.
const SPARSE: usize = 20;
/// The same for stored items that follow a pattern, as in data, so that its branches are predicted.
const SPARSE_IF_REGULAR: usize = 9;
/// Less input than this says too little.
pub const MIN_JUDGED: usize = 4096;
/// How many items that is judged by.
pub const SAMPLE: usize = 192;

/// What becomes of a feed's matches.
#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    /// They are stored, which the lanes do a vector at a time.
    Stored,
    /// A cursor takes them one by one, so the scanner is the faster on all regular input. Trivia
    /// counts among the skips.
    Pulled,
    /// They are taken one by one, from an input whose end is not known.
    Streamed,
}

pub struct Pace {
    /// The scanner has the input up to this offset.
    pub scanner_until: usize,
    pub reading: Reading,
    has_begun: bool,
    /// How many stretches the lanes sit out for being wrong too often. It doubles while they are.
    penalty: u8,
    /// It grows with each block or sample in a row that suits the scanner.
    streak: u8,
}

impl Pace {
    #[inline(always)]
    pub fn new(reading: Reading) -> Pace {
        Pace { scanner_until: 0, reading, has_begun: false, penalty: 0, streak: 0 }
    }

    /// Takes up at `offset` where the last input left off, or each small file would pay for a try.
    /// Returns whether this was the first call; the others do nothing.
    pub fn resume(&mut self, cache: &LaneCache, offset: usize) -> bool {
        let is_first = !core::mem::replace(&mut self.has_begun, true);
        match self.reading {
            _ if !is_first => {}
            // A stream is long, and may never need memory for a block.
            Reading::Streamed => self.streak = 2,
            Reading::Stored | Reading::Pulled => self.unpack(cache.pace(), offset),
        }
        is_first
    }

    /// Tells the next input of the pace at `end`, where this one ends.
    pub fn hand_on(&self, cache: &LaneCache, end: usize) {
        if self.reading != Reading::Streamed {
            cache.set_pace(self.packed(end));
        }
    }

    fn packed(&self, end: usize) -> usize {
        let left = self.scanner_until.saturating_sub(end);
        (left << 12) | (usize::from(self.penalty) << 6) | usize::from(self.streak)
    }

    fn unpack(&mut self, packed: usize, offset: usize) {
        self.scanner_until = offset.saturating_add(packed >> 12);
        (self.penalty, self.streak) = ((packed >> 6) as u8 & 63, packed as u8 & 63);
    }

    /// Whether the scanner has had the input for suiting it.
    pub fn wants_sample(&self) -> bool {
        self.streak > 1
    }

    /// The lanes have taken `bytes` up to the offset `at`, and found items with these `rules`. They
    /// were no help `misses` times.
    pub fn after_lanes(&mut self, at: usize, bytes: usize, rules: &[u16], misses: usize) {
        if bytes >= MIN_JUDGED {
            // One such block may be a table amid code, so the lanes sit out only after two.
            self.streak = if self.suits_scanner(bytes, rules) {
                (self.streak + 1).min(MAX_STREAK)
            } else {
                0
            };
        }
        let has_failed = has_failed(bytes, rules.len(), misses);
        self.penalty = if has_failed { (2 * self.penalty).clamp(1, MAX_PENALTY) } else { 0 };
        self.sit_out(at, self.penalty.max(self.streak / 2));
    }

    /// The `bytes` from `at` on hold items with these `rules`.
    pub fn after_sample(&mut self, at: usize, bytes: usize, rules: &[u16]) {
        // A sample is short, so one alone does not end a long streak.
        self.streak = if self.suits_scanner(bytes, rules) {
            (4 * self.streak).clamp(2, MAX_STREAK)
        } else {
            self.streak / 2
        };
        self.sit_out(at, self.streak / 2);
    }

    fn sit_out(&mut self, at: usize, stretches: u8) {
        self.scanner_until = at.saturating_add(usize::from(stretches) * STRETCH);
    }

    fn suits_scanner(&self, bytes: usize, rules: &[u16]) -> bool {
        let is_sparse = |bytes_per_item: usize| rules.len() < bytes / bytes_per_item;
        let may_be_regular = self.reading != Reading::Stored || is_sparse(SPARSE_IF_REGULAR);
        bytes >= MIN_JUDGED / 2 && is_sparse(SPARSE)
            || may_be_regular && rules.len() >= SAMPLE && is_regular(rules)
    }
}

fn has_failed(bytes: usize, items: usize, misses: usize) -> bool {
    // In a short block, the seams alone would be too many misses.
    let excused = if bytes < MIN_JUDGED { 2 * LANES } else { 0 };
    MISS * misses.saturating_sub(excused) > items
}

fn is_regular(rules: &[u16]) -> bool {
    let (mut followers, mut history, mut surprises) = ([u8::MAX; 256], 0_u8, 0);
    rules.iter().take(SAMPLE).all(|&rule| {
        let guess = core::mem::replace(&mut followers[usize::from(history)], rule as u8);
        surprises += usize::from(guess != rule as u8);
        history = (history << 3) ^ rule as u8;
        surprises < SAMPLE / 3
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_inputs_pay_off_a_penalty_and_then_get_the_lanes_back() {
        let mut pace = Pace::new(Reading::Stored);
        pace.after_lanes(0, STRETCH, &[0; 100], 100);
        let is_for_scanner = |_: &usize| {
            pace.unpack(pace.packed(1000), 0);
            pace.scanner_until > 0
        };
        assert_eq!((0..1000).take_while(is_for_scanner).count(), STRETCH / 1000);
    }

    #[test]
    fn input_is_sampled_ever_more_seldom_while_it_is_regular() {
        let mut pace = Pace::new(Reading::Pulled);
        let mut stretches = |rules: &[u16]| {
            pace.after_sample(0, 1000, rules);
            pace.scanner_until / STRETCH
        };
        assert_eq!([(); 4].map(|()| stretches(&[1; SAMPLE])), [1, 4, 8, 8]);
        let irregular: [u16; SAMPLE] = core::array::from_fn(|rule| rule as u16);
        assert_eq!([(); 4].map(|()| stretches(&irregular)), [4, 2, 1, 0]);
    }
}
