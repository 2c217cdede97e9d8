//! States of one width, numbered in the order in which they are met.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::machine::{MAX_STATES, too_large};
use crate::numeration::algebra::error::Result;

/// The most words in all states together.
const MAX_WORDS: usize = 1 << 25;

pub(super) struct States {
    width: usize,
    words: Vec<i64>,
    index: HashTable<u32>,
}

impl States {
    pub(super) fn new(width: usize) -> Self {
        Self {
            width,
            words: Vec::new(),
            index: HashTable::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.index.len()
    }

    pub(super) fn get(&self, number: usize) -> &[i64] {
        &self.words[number * self.width..][..self.width]
    }

    /// The number of `state`, which is added if it is new.
    #[inline]
    pub(super) fn number(&mut self, state: &[i64]) -> Result<usize> {
        let get = |number: &u32| &self.words[*number as usize * self.width..][..self.width];
        let hash = FxBuildHasher.hash_one(state);
        if let Some(&number) = self.index.find(hash, |number| get(number) == state) {
            return Ok(number as usize);
        }
        let number = self.index.len();
        if number == MAX_STATES || self.words.len() > MAX_WORDS {
            return Err(too_large());
        }
        // The limit is far below 2^32.
        self.index.insert_unique(hash, number as u32, |number| {
            FxBuildHasher.hash_one(get(number))
        });
        self.words.extend_from_slice(state);
        Ok(number)
    }
}
