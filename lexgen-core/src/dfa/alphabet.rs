//! Groups the characters that no pattern tells apart, so that one derivative serves each group. Every `Dfa` has an
//! `Alphabet`, and `spec::Contexts` uses one to group the characters before a match.

use crate::id::ClassId;
use crate::limits::{Budget, LimitPassed};
use crate::regex::{CharSet, Encoding};

/// A partition of all characters. Classes are numbered by their first member.
#[derive(Debug)]
pub struct Alphabet {
    pub encoding: Encoding,
    /// Sorted runs that cover every character: first, last, class.
    pub runs: Vec<(u32, u32, ClassId)>,
    /// The lowest character of each class.
    first_members: Vec<u32>,
    len: usize,
}

impl Alphabet {
    /// The coarsest partition in which each of `sets` is a union of classes.
    pub fn new<'a>(
        encoding: Encoding,
        sets: impl Iterator<Item = &'a CharSet>,
        budget: &mut Budget,
    ) -> Result<Alphabet, LimitPassed> {
        let all = encoding.all();
        let sets: Vec<&CharSet> = sets.collect();
        let mut cuts: Vec<u32> = sets
            .iter()
            .chain([&&all])
            .flat_map(|set| set.ranges())
            .flat_map(|&(low, high)| [low, high + 1])
            .collect();
        cuts.sort_unstable();
        cuts.dedup();

        // Each set moves the runs it holds to fresh groups, one for each group they were in.
        let mut groups = vec![0; cuts.len()];
        let mut moves = vec![(usize::MAX, 0)];
        for (set_index, set) in sets.iter().enumerate() {
            for &(low, high) in set.ranges() {
                let mut run = cuts.partition_point(|&cut| cut < low);
                while cuts[run] <= high {
                    budget.spend(1)?;
                    if moves[groups[run]].0 != set_index {
                        moves[groups[run]] = (set_index, moves.len());
                        moves.push((usize::MAX, 0));
                    }
                    groups[run] = moves[groups[run]].1;
                    run += 1;
                }
            }
        }

        let mut classes = vec![None; moves.len()];
        let (mut runs, mut first_members) = (Vec::new(), Vec::new());
        for (ends, &group) in cuts.windows(2).zip(&groups).filter(|(ends, _)| all.contains(ends[0]))
        {
            let class = *classes[group].get_or_insert_with(|| {
                first_members.push(ends[0]);
                ClassId::new(first_members.len() - 1)
            });
            runs.push((ends[0], ends[1] - 1, class));
        }
        Ok(Alphabet { encoding, runs, len: first_members.len(), first_members })
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The lowest character of each class, in the order of the classes.
    pub fn first_members(&self) -> &[u32] {
        &self.first_members
    }

    /// The class of `char`. A number that is no character, such as a surrogate, counts as the last character before it.
    pub fn class_of(&self, char: u32) -> ClassId {
        self.runs[self.run_of(char)].2
    }

    pub fn run_of(&self, char: u32) -> usize {
        self.runs.partition_point(|run| run.0 <= char) - 1
    }

    /// A member of each class for showing to people, the most readable first.
    pub fn examples(&self) -> Vec<(ClassId, u32)> {
        const LIKED: [(char, char); 5] =
            [('a', 'z'), ('0', '9'), ('A', 'Z'), ('!', '~'), (' ', ' ')];
        let liked = LIKED.into_iter().flat_map(|(low, high)| low..=high).map(u32::from);
        let mut seen = vec![false; self.len];
        let candidates =
            liked.chain(self.first_members.iter().copied()).map(|char| (self.class_of(char), char));
        candidates.filter(|(class, _)| !std::mem::replace(&mut seen[class.index()], true)).collect()
    }
}
