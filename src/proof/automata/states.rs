//! The table that numbers states, in the order in which they are met.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::limits::{MAX_WORDS, too_large};
use crate::numeration::limits::MAX_STATES;
use crate::proof::outcome::Result;

/// A state is any list of words: a carry, the states of several tracks, or a set of states.
pub(in crate::proof) struct States<T> {
    words: Vec<T>,
    /// Where each state starts among the words, and where the last one ends.
    starts: Vec<u32>,
    index: HashTable<u32>,
}

impl<T: Clone + Eq + Hash> States<T> {
    pub(in crate::proof) fn new() -> Self {
        Self {
            words: Vec::new(),
            starts: vec![0],
            index: HashTable::new(),
        }
    }

    pub(in crate::proof) fn len(&self) -> usize {
        self.index.len()
    }

    #[inline]
    pub(in crate::proof) fn get(&self, number: usize) -> &[T] {
        &self.words[self.starts[number] as usize..self.starts[number + 1] as usize]
    }

    /// The number of `state`, which is added if it is new.
    #[inline]
    pub(in crate::proof) fn number(&mut self, state: &[T]) -> Result<u32> {
        let (words, starts) = (&self.words, &self.starts);
        let get = |&number: &u32| {
            &words[starts[number as usize] as usize..starts[number as usize + 1] as usize]
        };
        let hash = FxBuildHasher.hash_one(state);
        if let Some(&number) = self.index.find(hash, |number| get(number) == state) {
            return Ok(number);
        }
        if self.index.len() == MAX_STATES || words.len() + state.len() > MAX_WORDS {
            return Err(too_large());
        }
        // Both limits are far below 2^32.
        let number = self.index.len() as u32;
        self.index
            .insert_unique(hash, number, |number| FxBuildHasher.hash_one(get(number)));
        self.words.extend_from_slice(state);
        self.starts.push(self.words.len() as u32);
        Ok(number)
    }
}
