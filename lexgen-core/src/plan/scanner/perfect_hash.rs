//! Finds a perfect hash for a table of `keywords`, by hash and displace: one product gives a bucket and a slot, and
//! each bucket has a number that moves its keys to free slots.

use crate::format::{self, KeyShape};
use crate::id::{RuleId, order_by};

const MAX_KEYWORDS: usize = 4096;
const TRIES_PER_SIZE: usize = 64;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Keyword {
    /// The keyword's rule. `None` marks the start of a keyword too long for the lookup, which is left to the DFA's
    /// table.
    pub rule: Option<RuleId>,
    pub text: Vec<u8>,
    /// Bit `i` says that byte `i` of `text`, a lower-case letter, matches in upper case too.
    pub either_case: u64,
}

pub struct PerfectHash {
    pub multiplier: u64,
    pub slots: usize,
    /// For each bucket, the number that is XORed into the slots of its keys.
    pub displacements: Vec<u16>,
}

impl PerfectHash {
    /// Searches for a hash. It fails if there are too many keywords, if no multiplier that is tried fits, or if two
    /// keywords have the same key, as `self` and `Self` do beside a `nocase` one.
    pub fn find(keywords: &[Keyword]) -> Option<PerfectHash> {
        let mut keys = keys(keywords);
        keys.sort_unstable();
        if keys.len() > MAX_KEYWORDS || keys.windows(2).any(|pair| pair[0] == pair[1]) {
            return None;
        }
        let least_slots = (keys.len() + keys.len() / 8).next_power_of_two().max(2);
        // A fixed sequence (Knuth's MMIX generator), so that the output is the same on every run.
        let next = |seed: &u64| {
            Some(
                seed.wrapping_mul(6_364_136_223_846_793_005)
                    .wrapping_add(1_442_695_040_888_963_407),
            )
        };
        let multipliers = std::iter::successors(Some(0x9E37_79B9_7F4A_7C15), next)
            .map(|seed| seed | 1)
            .take(TRIES_PER_SIZE);
        // With one bucket the displacement is a constant, which saves a load.
        let sizes = [
            (least_slots, 1),
            (2 * least_slots, 1),
            (least_slots, least_slots / 2),
            (2 * least_slots, least_slots),
        ];
        let mut sizes = sizes.into_iter().filter(|&(_, buckets)| buckets > 1 || keys.len() <= 32);
        sizes.find_map(|(slots, buckets)| {
            multipliers
                .clone()
                .find_map(|multiplier| PerfectHash::place(&keys, multiplier, slots, buckets))
        })
    }

    fn place(keys: &[u64], multiplier: u64, slots: usize, buckets: usize) -> Option<PerfectHash> {
        let mut members = vec![Vec::new(); buckets];
        for key in keys {
            let (bucket, slot) = format::hash(*key, multiplier, slots.ilog2(), buckets.ilog2());
            if members[bucket].contains(&slot) {
                return None;
            }
            members[bucket].push(slot);
        }
        let fullest_first = order_by(buckets, &|bucket| !(members[bucket].len() as u32));
        let (mut taken, mut displacements) = (vec![false; slots], vec![0; buckets]);
        for bucket in fullest_first {
            let bucket = bucket as usize;
            let displacement = (0..slots).find(|displacement| {
                members[bucket].iter().all(|slot| !taken[slot ^ displacement])
            })?;
            members[bucket].iter().for_each(|slot| taken[slot ^ displacement] = true);
            displacements[bucket] = displacement as u16;
        }
        Some(PerfectHash { multiplier, slots, displacements })
    }
}

fn keys(keywords: &[Keyword]) -> Vec<u64> {
    let shape = KeyShape {
        two_words: keywords.iter().any(|keyword| keyword.text.len() > 8),
        folds: keywords.iter().any(|keyword| keyword.either_case != 0),
    };
    let key = |Keyword { text, .. }: &Keyword| {
        let word = |from: usize| {
            text.iter().skip(from).take(8).rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
        };
        shape.key([word(0), word(8)], text.len())
    };
    keywords.iter().map(key).collect()
}
