//! Turns a DFA over characters into one over their UTF-8, for `PackedDfa` and `PackedSplitDfa`.
//!
//! One trie takes every character beyond ASCII to its class. Each state then gets a copy of the
//! trie with its own targets at the leaves, and equal parts of all the copies are shared. Input
//! is known to be UTF-8, so bytes that cannot occur go wherever their neighbours do.

use crate::dfa::{Alphabet, Dfa};
use crate::hash::FastMap;
use crate::id::StateId;
use crate::limits::{Budget, LimitPassed};
use crate::regex::Encoding;

/// How many values a continuation byte has.
const FAN: usize = 64;
/// How many slots of rows are read for one step of the budget. Reading one is much cheaper than a step on terms.
const SLOTS_PER_STEP: usize = 8;

pub struct ByteDfa {
    pub classes: [u8; 256],
    /// A row for each state: first the states of the DFA over characters, then those inside a character.
    pub rows: Vec<Vec<StateId>>,
}

impl ByteDfa {
    /// Converts `dfa`. An error has the state where it stopped, and the limit that was passed, or `None` if
    /// `max_states` ran out.
    pub fn new(
        dfa: &Dfa,
        max_states: usize,
        budget: &mut Budget,
    ) -> Result<ByteDfa, (StateId, Option<LimitPassed>)> {
        if dfa.len() > max_states {
            return Err((StateId::new(max_states), None));
        }
        let class_of = |byte: usize| dfa.alphabet.class_of(byte as u32).index();
        if dfa.alphabet.encoding == Encoding::Bytes {
            let rows = dfa.states().map(|state| dfa.row(state).to_vec()).collect();
            return Ok(ByteDfa { classes: std::array::from_fn(|byte| class_of(byte) as u8), rows });
        }

        // Classes: those of ASCII, then of continuation bytes, then of lead bytes.
        let trie = Trie::new(&dfa.alphabet);
        let ascii = dfa.alphabet.first_members().partition_point(|&char| char < 0x80);
        let (continuation_classes, continuations) = classes_of(
            (0..FAN)
                .map(|bits| trie.nodes.iter().map(|node| node.children[bits]).collect::<Vec<_>>()),
        );
        let (lead_classes, leads) = classes_of(trie.leads.iter());
        let classes = std::array::from_fn(|byte| match byte {
            ..0x80 => class_of(byte),
            0x80..0xC0 => ascii + continuation_classes[byte - 0x80],
            _ => ascii + continuations.len() + lead_classes[byte.clamp(0xC2, 0xF4) - 0xC2],
        } as u8);

        let lead_nodes: Vec<usize> = leads.iter().map(|&lead| trie.leads[lead]).collect();
        let mut tails = Tails {
            trie: &trie,
            continuations,
            first_id: dfa.len(),
            rows: Vec::new(),
            ids: FastMap::default(),
            copies: FastMap::default(),
            slots_read: 0,
        };
        let mut known_leads: FastMap<Vec<StateId>, Vec<StateId>> = FastMap::default();
        let mut rows = Vec::new();
        for state in dfa.states() {
            let by_char = dfa.row(state);
            let wide = trie.classes.iter().map(|&class| by_char[class as usize]).collect();
            let leads = known_leads.get_or_insert_with(wide, || {
                lead_nodes.iter().map(|&node| tails.copy(node, by_char)).collect()
            });
            rows.push(
                [&by_char[..ascii], &vec![StateId::DEAD; tails.continuations.len()], leads]
                    .concat(),
            );
            if dfa.len() + tails.rows.len() > max_states {
                return Err((state, None));
            }
            let steps = std::mem::take(&mut tails.slots_read) / SLOTS_PER_STEP;
            budget.spend(steps).map_err(|limit| (state, Some(limit)))?;
        }
        let (before, after) = (vec![StateId::DEAD; ascii], vec![StateId::DEAD; lead_nodes.len()]);
        rows.extend(tails.rows.iter().map(|row| [&before[..], row, &after].concat()));
        Ok(ByteDfa { classes, rows })
    }
}

/// Groups equal items: the group of each, and the index of each group's first.
fn classes_of<T: std::hash::Hash + Eq>(items: impl Iterator<Item = T>) -> (Vec<usize>, Vec<usize>) {
    let (mut ids, mut firsts) = (FastMap::default(), Vec::new());
    let class = |(index, item)| {
        *ids.get_or_insert_with(item, || {
            firsts.push(index);
            firsts.len() - 1
        })
    };
    (items.enumerate().map(class).collect(), firsts)
}

struct Trie {
    nodes: Vec<TrieNode>,
    /// The node after each lead byte, from C2 to F4.
    leads: Vec<usize>,
    /// The classes with a member beyond ASCII.
    classes: Vec<u32>,
    ids: FastMap<(u32, Vec<u32>), usize>,
    /// The nodes below which all characters are of one class, keyed by bytes left and that class.
    uniform: FastMap<(u32, u32), usize>,
    /// The run of the alphabet that building has reached; it goes through the characters in order.
    run: usize,
}

struct TrieNode {
    bytes_left: u32,
    /// For each value of the next byte, a class if that byte is the character's last, and otherwise a node.
    children: Vec<u32>,
    /// The classes of all characters below this node.
    classes: Vec<u32>,
}

impl Trie {
    fn new(alphabet: &Alphabet) -> Trie {
        let mut trie = Trie {
            nodes: Vec::new(),
            leads: Vec::new(),
            classes: Vec::new(),
            ids: FastMap::default(),
            uniform: FastMap::default(),
            run: 0,
        };
        for lead in 0xC2..=0xF4_u32 {
            let (bytes_left, least) = match lead {
                ..0xE0 => (1, 0x80),
                0xE0..0xF0 => (2, 0x800),
                _ => (3, 0x1_0000),
            };
            let node = trie.node(
                alphabet,
                (lead & (0x3F >> bytes_left)) << (6 * bytes_left),
                bytes_left,
                least,
            );
            trie.leads.push(node as usize);
        }
        trie.classes = sorted_set(
            trie.leads.iter().flat_map(|&node| trie.nodes[node].classes.iter().copied()).collect(),
        );
        trie
    }

    /// The node for the characters from `first` on, or their class if no bytes are left. Characters below `least` would
    /// be overlong encodings.
    fn node(&mut self, alphabet: &Alphabet, first: u32, bytes_left: u32, least: u32) -> u32 {
        let runs: &[_] = &alphabet.runs;
        while self.run + 1 < runs.len()
            && (runs[self.run + 1].0 <= first || runs[self.run + 1].0 <= least)
        {
            self.run += 1;
        }
        let class = runs[self.run].2.0;
        if bytes_left == 0 {
            return class;
        }
        let is_uniform =
            runs.get(self.run + 1).is_none_or(|next| next.0 >= first + (1 << (6 * bytes_left)));
        if let (true, Some(&known)) = (is_uniform, self.uniform.get(&(bytes_left, class))) {
            return known as u32;
        }
        let child = |bits: u32| {
            self.node(alphabet, first + (bits << (6 * (bytes_left - 1))), bytes_left - 1, least)
        };
        let children: Vec<u32> = (0..FAN as u32).map(child).collect();
        let id = *self.ids.get_or_insert_with((bytes_left, children.clone()), || {
            let below = match bytes_left {
                1 => children.clone(),
                _ => children
                    .iter()
                    .flat_map(|&child| self.nodes[child as usize].classes.iter().copied())
                    .collect(),
            };
            self.nodes.push(TrieNode { bytes_left, children, classes: sorted_set(below) });
            self.nodes.len() - 1
        });
        if is_uniform {
            self.uniform.insert((bytes_left, class), id);
        }
        id as u32
    }
}

fn sorted_set(mut classes: Vec<u32>) -> Vec<u32> {
    classes.dedup();
    classes.sort_unstable();
    classes.dedup();
    classes
}

/// Builds the states that lie inside a character.
struct Tails<'a> {
    trie: &'a Trie,
    /// The low bits of one continuation byte of each class.
    continuations: Vec<usize>,
    first_id: usize,
    rows: Vec<Vec<StateId>>,
    ids: FastMap<Vec<StateId>, StateId>,
    /// The states made so far, keyed by trie node and the targets of the classes below it.
    copies: FastMap<(usize, Vec<StateId>), StateId>,
    /// The work that has not been charged yet.
    slots_read: usize,
}

impl Tails<'_> {
    /// The state for a trie node, on the way out of the state whose row is `by_char`.
    fn copy(&mut self, node_id: usize, by_char: &[StateId]) -> StateId {
        let node = &self.trie.nodes[node_id];
        let key = (
            node_id,
            node.classes.iter().map(|&class| by_char[class as usize]).collect::<Vec<_>>(),
        );
        self.slots_read += key.1.len();
        if key.1.iter().all(|&target| target == StateId::DEAD) {
            return StateId::DEAD;
        }
        // Where all characters lead to one state, only the number of bytes left tells nodes apart.
        let is_uniform = key.1.iter().all(|&target| target == key.1[0]);
        let key =
            if is_uniform { (usize::MAX - node.bytes_left as usize, vec![key.1[0]]) } else { key };
        if let Some(&known) = self.copies.get(&key) {
            return known;
        }
        self.slots_read += self.continuations.len();
        let mut row = Vec::with_capacity(self.continuations.len());
        let mut last = (usize::MAX, StateId::DEAD);
        for class in 0..self.continuations.len() {
            let child = node.children[self.continuations[class]] as usize;
            if child != last.0 {
                last = (
                    child,
                    if node.bytes_left == 1 { by_char[child] } else { self.copy(child, by_char) },
                );
            }
            row.push(last.1);
        }
        let id = *self.ids.get_or_insert_with(row.clone(), || {
            self.rows.push(row);
            StateId::new(self.first_id + self.rows.len() - 1)
        });
        self.copies.insert(key, id);
        id
    }
}
