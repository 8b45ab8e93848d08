//! A hash map and a set that keep the order of insertion. The stages of `lexgen-core` use them in place of std's.
//!
//! The generator has some twenty kinds of map. With std, each would be a copy of the table's code for every user to
//! build; here they share one table that knows only indexes. Macros run unoptimised, where SipHash is slow, so the hash
//! is one multiplication. With std's maps a first build takes 7% longer, and `cargo check` of 500 keywords 10% longer.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::ops::Index;

#[derive(Clone)]
pub struct FastMap<K, V> {
    entries: Vec<(K, V)>,
    table: Table,
}

impl<K, V> Default for FastMap<K, V> {
    fn default() -> Self {
        FastMap { entries: Vec::new(), table: Table::default() }
    }
}

impl<K: Hash + Eq, V> FastMap<K, V> {
    /// The index of the entry for `key`, or else the hash to add one with.
    fn find<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Result<usize, u32>
    where
        K: Borrow<Q>,
    {
        let mut hasher = Multiply::default();
        key.hash(&mut hasher);
        let hash = hasher.finish() as u32;
        self.table.find(hash, &|index| self.entries[index].0.borrow() == key)
    }

    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        match self.find(key) {
            Ok(index) => Some(&self.entries[index].1),
            Err(_) => None,
        }
    }

    pub fn contains_key(&self, key: &K) -> bool {
        self.find(key).is_ok()
    }

    /// Sets the value of `key`. Returns its old value, if it had one.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok(index) => return Some(std::mem::replace(&mut self.entries[index].1, value)),
            Err(hash) => self.table.add(hash),
        }
        self.entries.push((key, value));
        None
    }

    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let index = match self.find(&key) {
            Ok(index) => index,
            Err(hash) => {
                self.entries.push((key, make()));
                self.table.add(hash);
                self.entries.len() - 1
            }
        };
        &mut self.entries[index].1
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn iter(&self) -> std::slice::Iter<'_, (K, V)> {
        self.entries.iter()
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> {
        self.entries.iter().map(|(key, _)| key)
    }

    pub fn extend(&mut self, entries: impl Iterator<Item = (K, V)>) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for FastMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = FastMap::default();
        map.extend(entries.into_iter());
        map
    }
}

impl<K: Hash + Eq, V> Index<&K> for FastMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

#[derive(Clone)]
pub struct FastSet<K>(FastMap<K, ()>);

impl<K> Default for FastSet<K> {
    fn default() -> Self {
        FastSet(FastMap::default())
    }
}

impl<K: Hash + Eq> FastSet<K> {
    /// Adds `key`. Returns whether it is new.
    pub fn insert(&mut self, key: K) -> bool {
        self.0.insert(key, ()).is_none()
    }

    pub fn contains<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.0.find(key).is_ok()
    }

    pub fn len(&self) -> usize {
        self.0.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.entries.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &K> {
        self.0.keys()
    }

    pub fn extend(&mut self, keys: impl IntoIterator<Item = K>) {
        for key in keys {
            self.insert(key);
        }
    }
}

impl<K: Hash + Eq> FromIterator<K> for FastSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set = FastSet::default();
        set.extend(keys);
        set
    }
}

/// Maps hashes to the indexes of entries, by open addressing, and is at most half full. A slot holds a hash and its
/// entry's index plus one, so that 0 marks an empty slot.
#[derive(Clone, Default)]
struct Table {
    slots: Vec<(u32, u32)>,
    len: u32,
}

impl Table {
    fn find(&self, hash: u32, is_it: &dyn Fn(usize) -> bool) -> Result<usize, u32> {
        let (slots, mut at) = (self.slots.as_slice(), hash as usize);
        while !slots.is_empty() {
            match slots[at & (slots.len() - 1)] {
                (_, 0) => break,
                (known, number) if known == hash && is_it(number as usize - 1) => {
                    return Ok(number as usize - 1);
                }
                _ => at = at.wrapping_add(1),
            }
        }
        Err(hash)
    }

    /// Records `hash` for the next entry, whose index is the number of entries so far.
    fn add(&mut self, hash: u32) {
        self.len += 1;
        if 2 * self.len as usize > self.slots.len() {
            let larger = vec![(0, 0); (2 * self.slots.len()).max(8)];
            for slot in std::mem::replace(&mut self.slots, larger) {
                if slot.1 > 0 {
                    self.place(slot);
                }
            }
        }
        self.place((hash, self.len));
    }

    fn place(&mut self, slot: (u32, u32)) {
        let slots = self.slots.as_mut_slice();
        let mut at = slot.0 as usize & (slots.len() - 1);
        while slots[at].1 > 0 {
            at = (at + 1) & (slots.len() - 1);
        }
        slots[at] = slot;
    }
}

#[derive(Default)]
struct Multiply(u64);

impl Hasher for Multiply {
    fn write(&mut self, bytes: &[u8]) {
        let mut at = 0;
        while at < bytes.len() {
            self.write_u64(bytes[at] as u64);
            at += 1;
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, value: u32) {
        self.write_u64(value as u64);
    }

    #[inline(always)]
    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }

    #[inline(always)]
    fn write_u64(&mut self, value: u64) {
        let product = (self.0 ^ value) as u128 * 0x9E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_map_of_std() {
        let (mut ours, mut theirs) = (super::FastMap::default(), std::collections::HashMap::new());
        let mut random = 1_u64;
        for step in 0..20_000 {
            random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let key = (random >> 52) << (step % 3 * 20);
            match random >> 40 & 3 {
                0 => assert_eq!(ours.insert(key, step), theirs.insert(key, step)),
                1 => assert_eq!(
                    ours.get_or_insert_with(key, || step),
                    theirs.entry(key).or_insert(step)
                ),
                _ => assert_eq!(ours.get(&key), theirs.get(&key)),
            }
        }
        assert_eq!(ours.len(), theirs.len());
    }
}
