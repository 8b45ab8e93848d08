//! Hopcroft's minimisation, for `automaton` and most other builders of a `Dfa`. States that accept different rules stay
//! distinct, and all states that cannot reach a match merge with the dead state.
//!
//! The loops index slices by hand, which is several times faster than iterators when unoptimised.

use super::Dfa;
use crate::hash::FastMap;
use crate::id::{RuleId, StateId, order_by};

impl Dfa {
    pub fn minimize(&self) -> Dfa {
        let mut partition = Partition::by_accepts(self);
        let incoming = Incoming::new(self);
        // Splitting by all blocks but one is enough. Leaving out the dead state's spares the walk
        // over its incoming edges, which are most of the edges.
        let mut pending: Vec<usize> = (1..partition.blocks.len()).collect();
        let mut sources: Vec<Vec<u32>> = vec![Vec::new(); self.alphabet.len()];
        let mut classes = Vec::new();
        while let Some(splitter) = pending.pop() {
            let Block { start, end, .. } = partition.blocks[splitter];
            for &target in &partition.states[start..end] {
                incoming.collect(target as usize, &mut sources, &mut classes);
            }
            for class in classes.drain(..) {
                partition.split(&sources[class], &mut pending);
                sources[class].clear();
            }
        }
        self.quotient(&partition.block_of)
    }

    /// Merges the states of each block. The result is numbered breadth first in the order of the
    /// characters, so equal minimal DFAs are equal as data.
    pub fn quotient(&self, block_of: &[u32]) -> Dfa {
        let mut result = Dfa::new(self.alphabet.clone());
        let mut ids = vec![u32::MAX; self.len()];
        let ids: &mut [u32] = &mut ids;
        ids[block_of[0] as usize] = 0;
        let mut members = vec![StateId::DEAD];
        let mut map_all =
            |states: &[StateId], members: &mut Vec<StateId>, mapped: &mut Vec<StateId>| {
                let mut index = 0;
                while index < states.len() {
                    let id = &mut ids[block_of[states[index].index()] as usize];
                    if *id == u32::MAX {
                        *id = members.len() as u32;
                        members.push(states[index]);
                    }
                    mapped.push(StateId(*id));
                    index += 1;
                }
            };
        map_all(&self.starts, &mut members, &mut result.starts);
        while let Some(&member) = members.get(result.len()) {
            map_all(self.row(member), &mut members, &mut result.targets);
            result.accepts.push(self.accepts(member).to_vec());
        }
        result
    }
}

/// The edges into each state but the dead one, as source and class.
struct Incoming {
    starts: Vec<usize>,
    edges: Vec<(u32, u32)>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Incoming {
        let (targets, width): (&[StateId], _) = (&dfa.targets, dfa.alphabet.len());
        let mut starts = vec![0; dfa.len() + 1];
        let ends: &mut [usize] = &mut starts;
        let mut edge = 0;
        while edge < targets.len() {
            ends[targets[edge].index()] += 1;
            edge += 1;
        }
        ends[0] = 0;
        (1..ends.len()).for_each(|state| ends[state] += ends[state - 1]);
        let mut edges = vec![(0, 0); ends[dfa.len()]];
        let slots: &mut [(u32, u32)] = &mut edges;
        while edge > 0 {
            edge -= 1;
            let target = targets[edge].index();
            if target != 0 {
                ends[target] -= 1;
                slots[ends[target]] = ((edge / width) as u32, (edge % width) as u32);
            }
        }
        Incoming { starts, edges }
    }

    /// Adds the source of each edge into `target` to `sources`, under the edge's class. A class is added to `classes`
    /// when it gets its first source.
    fn collect(&self, target: usize, sources: &mut [Vec<u32>], classes: &mut Vec<usize>) {
        let edges = &self.edges[self.starts[target]..self.starts[target + 1]];
        let mut index = 0;
        while index < edges.len() {
            let (source, class) = edges[index];
            if sources[class as usize].is_empty() {
                classes.push(class as usize);
            }
            sources[class as usize].push(source);
            index += 1;
        }
    }
}

/// A partition of the states into blocks. Each block is a stretch of `states`, with its marked states at the front.
struct Partition {
    states: Vec<u32>,
    position: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked_end: usize,
    end: usize,
}

impl Partition {
    /// Groups the states by the rules that they accept. Block 0 holds the dead state, now and after every split.
    fn by_accepts(dfa: &Dfa) -> Partition {
        let mut ids: FastMap<&[RuleId], u32> = FastMap::default();
        let mut block = |state| {
            let fresh = ids.len() as u32;
            *ids.get_or_insert_with(dfa.accepts(state), || fresh)
        };
        let block_of: Vec<u32> = dfa.states().map(&mut block).collect();
        let states = order_by(dfa.len(), &|state| block_of[state]);
        let (mut position, mut blocks) = (vec![0; dfa.len()], Vec::new());
        for (at, &state) in states.iter().enumerate() {
            position[state as usize] = at as u32;
            if blocks.len() == block_of[state as usize] as usize {
                blocks.push(Block { start: at, marked_end: at, end: at });
            }
            blocks[block_of[state as usize] as usize].end += 1;
        }
        Partition { states, position, block_of, blocks }
    }

    /// Splits every block that lies partly in `marked`, which has no repeats.
    fn split(&mut self, marked: &[u32], pending: &mut Vec<usize>) {
        let (states, position, block_of): (&mut [u32], &mut [u32], &mut [u32]) =
            (&mut self.states, &mut self.position, &mut self.block_of);
        let blocks: &mut [Block] = &mut self.blocks;
        let (mut touched, mut index) = (Vec::new(), 0);
        while index < marked.len() {
            let state = marked[index] as usize;
            let block = &mut blocks[block_of[state] as usize];
            if block.marked_end == block.start {
                touched.push(block_of[state] as usize);
            }
            let displaced = states[block.marked_end];
            (states[position[state] as usize], position[displaced as usize]) =
                (displaced, position[state]);
            (states[block.marked_end], position[state]) = (state as u32, block.marked_end as u32);
            block.marked_end += 1;
            index += 1;
        }
        for old in touched {
            let Block { start, marked_end, end } = self.blocks[old];
            let (front, back) = (
                Block { start, marked_end: start, end: marked_end },
                Block { start: marked_end, marked_end, end },
            );
            // The new block is always queued, so it should be the smaller part. But the dead
            // state, which is never marked, has to stay in the one block that is never queued.
            let (kept, new) =
                if marked_end == end || old != 0 && marked_end - start > end - marked_end {
                    (front, back)
                } else {
                    (back, front)
                };
            self.blocks[old] = kept;
            if new.start < new.end {
                states[new.start..new.end]
                    .iter()
                    .for_each(|&state| block_of[state as usize] = self.blocks.len() as u32);
                pending.push(self.blocks.len());
                self.blocks.push(new);
            }
        }
    }
}
