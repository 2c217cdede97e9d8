//! Sets of witnesses that remember the order in which they were found.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

pub(super) trait WitnessSet {
    fn count(&self) -> usize;
    /// Adds `z`, and says whether it is new; `None` if it is too large for this set.
    fn insert(&mut self, z: &[i32]) -> Option<bool>;
    fn read(&self, number: usize, z: &mut [i32]);
}

/// Marks an empty slot; no witness packs to this word. It is not 0, because the system hands out
/// zeroed memory lazily, and each page would then cost two faults: one to read it, one to write.
const FREE: u64 = u64::MAX;

/// Each witness is one word, with an equal share of the bits for each coordinate.
pub(super) struct Packed {
    bits: usize,
    in_order: Vec<u64>,
    /// A hash table with linear probing. A look-up costs one cache miss, and two in a `HashSet`.
    slots: Vec<u64>,
}

impl Packed {
    pub(super) fn new(degree: usize) -> Option<Self> {
        let bits = (64 / degree).min(32);
        (bits >= 4).then(|| Self {
            bits,
            in_order: Vec::new(),
            slots: vec![FREE; 128],
        })
    }

    /// What is added to a coordinate to make its field non-negative, and so also the largest size
    /// of one. No field then has all its bits set, which keeps [`FREE`] apart.
    fn bias(&self) -> i64 {
        (1 << (self.bits - 1)) - 1
    }

    /// The slot that holds `word`, or the free one where it belongs.
    fn slot(&mut self, word: u64) -> &mut u64 {
        const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;
        let mixed = word.wrapping_mul(GOLDEN);
        // The index is the top bits of the hash, so a table that doubles is refilled in order.
        let mut index = ((mixed ^ mixed >> 32).wrapping_mul(GOLDEN)
            >> (64 - self.slots.len().ilog2())) as usize;
        while self.slots[index] != FREE && self.slots[index] != word {
            index = (index + 1) & (self.slots.len() - 1);
        }
        &mut self.slots[index]
    }
}

impl WitnessSet for Packed {
    fn count(&self) -> usize {
        self.in_order.len()
    }

    fn insert(&mut self, z: &[i32]) -> Option<bool> {
        let mut word = 0;
        for &coordinate in z.iter().rev() {
            if i64::from(coordinate).abs() > self.bias() {
                return None;
            }
            word = word << self.bits | (i64::from(coordinate) + self.bias()).cast_unsigned();
        }
        if std::mem::replace(self.slot(word), word) == word {
            return Some(false);
        }
        self.in_order.push(word);
        // A small table is kept emptier and grows faster, which saves probes and costs little
        // memory.
        let is_small = self.slots.len() < 1 << 16;
        let quarters = if is_small { 1 } else { 3 };
        if self.in_order.len() > self.slots.len() / 4 * quarters {
            let larger = vec![FREE; if is_small { 4 } else { 2 } * self.slots.len()];
            for word in std::mem::replace(&mut self.slots, larger)
                .into_iter()
                .filter(|&word| word != FREE)
            {
                *self.slot(word) = word;
            }
        }
        Some(true)
    }

    fn read(&self, number: usize, z: &mut [i32]) {
        for (index, coordinate) in z.iter_mut().enumerate() {
            let field = self.in_order[number] >> (index * self.bits) & ((1 << self.bits) - 1);
            // A field has at most 32 bits.
            *coordinate = (field.cast_signed() - self.bias()) as i32;
        }
    }
}

#[derive(Default)]
pub(super) struct Wide {
    /// The witnesses one after another.
    coordinates: Vec<i32>,
    numbers: HashTable<u32>,
}

impl WitnessSet for Wide {
    fn count(&self) -> usize {
        self.numbers.len()
    }

    fn insert(&mut self, z: &[i32]) -> Option<bool> {
        let member = |number: &u32| &self.coordinates[*number as usize * z.len()..][..z.len()];
        let hash = FxBuildHasher.hash_one(z);
        if self
            .numbers
            .find(hash, |number| member(number) == z)
            .is_some()
        {
            return Some(false);
        }
        // The budget is far below 2^32.
        self.numbers
            .insert_unique(hash, self.numbers.len() as u32, |number| {
                FxBuildHasher.hash_one(member(number))
            });
        self.coordinates.extend_from_slice(z);
        Some(true)
    }

    fn read(&self, number: usize, z: &mut [i32]) {
        z.copy_from_slice(&self.coordinates[number * z.len()..][..z.len()]);
    }
}
