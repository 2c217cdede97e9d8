//! Base −4 and its substitutions by bit operations, in linear time.
//!
//! With M = 0xCC…C, the pairs of bits of (z + M) ^ M are the digits of z in base −4. A table then
//! turns each byte, four digits, into its characters.

use std::io::{self, Write};

use num_bigint::BigInt;
use num_traits::Signed;

use crate::numeration::digits::deferred::Compact;
use crate::numeration::digits::string::Digits;

const MASK: u64 = 0xCCCC_CCCC_CCCC_CCCC;
/// The words that are spelled at a time. Their characters stay in the cache.
const PIECE: usize = 1 << 9;

/// The digits of `z` in base −4, 32 in a word, least significant first. The last is zero only for 0.
fn words(z: &BigInt) -> Vec<u64> {
    // For z < 0, M − |z| is the complement of !M + |z|, and the complement cancels against the
    // mask.
    let mask = if z.is_negative() { !MASK } else { MASK };
    let mut carry = false;
    let mut words = Vec::with_capacity(z.iter_u64_digits().len() + 1);
    words.extend(z.iter_u64_digits().chain([0]).map(|limb| {
        let sum;
        (sum, carry) = limb.carrying_add(mask, carry);
        sum ^ mask
    }));
    if words.len() > 1 {
        words.pop_if(|word| *word == 0);
    }
    words
}

/// What each byte of digits becomes, when each digit becomes `WIDTH`/4 characters.
#[derive(Clone, Debug)]
pub(crate) struct ByteTable<const WIDTH: usize> {
    bytes: [[u8; WIDTH]; 256],
}

/// The digits as themselves.
pub(crate) static PLAIN: ByteTable<4> = ByteTable::new(b"0123");

impl<const WIDTH: usize> ByteTable<WIDTH> {
    /// `blocks` holds the characters for the digits 0, 1, 2 and 3, each padded with zeros in front.
    pub(crate) const fn new(blocks: &[u8; WIDTH]) -> Self {
        let block = WIDTH / 4;
        let mut bytes = [[0; WIDTH]; 256];
        let mut index = 0;
        while index < 256 * WIDTH {
            let byte = index / WIDTH;
            let column = index % WIDTH;
            let digit = byte >> (6 - 2 * (column / block)) & 3;
            bytes[byte][column] = blocks[digit * block + column % block];
            index += 1;
        }
        Self { bytes }
    }

    pub(crate) fn spell(&self, z: &BigInt) -> Digits {
        let words = words(z);
        if words.len() > PIECE {
            let table = self.clone();
            return Digits::deferred(Unspelled { table, words });
        }
        let mut blocks = Vec::new();
        self.spell_words(&words, &mut blocks);
        Digits::from_padded(blocks.into_flattened().into_flattened())
    }

    /// Replaces `blocks` by the characters of `words`, most significant first.
    fn spell_words(&self, words: &[u64], blocks: &mut Vec<[[u8; WIDTH]; 8]>) {
        let spell_word = |word: &u64| {
            std::array::from_fn(|byte| self.bytes[usize::from(word.to_be_bytes()[byte])])
        };
        blocks.clear();
        // An iterator of known length writes each entry straight to its place, in one vector store.
        blocks.extend(words.iter().rev().map(spell_word));
    }

    /// Appends the characters of `z`, unless its digits overflow a word.
    #[inline]
    #[cfg(feature = "cli")]
    pub(crate) fn push_word(&self, z: i64, characters: &mut Vec<u8>) -> bool {
        let Some(word) = MASK.checked_add_signed(z).map(|sum| sum ^ MASK) else {
            return false;
        };
        let top = (word | 1).ilog2() / 8;
        let entry = |byte: u32| &self.bytes[usize::from(word.to_le_bytes()[byte as usize])];
        let zeros = entry(top)[..WIDTH - 1]
            .iter()
            .take_while(|&&character| character == b'0')
            .count();
        characters.extend_from_slice(&entry(top)[zeros..]);
        for byte in (0..top).rev() {
            characters.extend_from_slice(entry(byte));
        }
        true
    }
}

/// A long string, as its digits in base −4. The last word is not zero.
#[derive(Debug)]
struct Unspelled<const WIDTH: usize> {
    table: ByteTable<WIDTH>,
    words: Vec<u64>,
}

impl<const WIDTH: usize> Unspelled<WIDTH> {
    /// The zeros in front of the characters of the leading word.
    fn padding(&self) -> usize {
        let top = self.words[self.words.len() - 1].to_be_bytes();
        let characters = top
            .iter()
            .flat_map(|&byte| self.table.bytes[usize::from(byte)]);
        characters
            .take_while(|&character| character == b'0')
            .count()
    }
}

impl<const WIDTH: usize> Compact for Unspelled<WIDTH> {
    fn length(&self) -> usize {
        8 * WIDTH * self.words.len() - self.padding()
    }

    fn write_to(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut padding = self.padding();
        let mut blocks = Vec::new();
        for piece in self.words.rchunks(PIECE) {
            self.table.spell_words(piece, &mut blocks);
            out.write_all(&blocks.as_flattened().as_flattened()[padding..])?;
            padding = 0;
        }
        Ok(())
    }
}

#[test]
fn a_long_string_is_the_same_whether_it_is_deferred_or_not() {
    let table = ByteTable::new(b"0000000111001101");
    let long = BigInt::from(3).pow(50_001);
    let full = (BigInt::from(1) << (64 * PIECE)) - 1;
    for z in [-&long, long, -&full, full] {
        let mut rest = z.clone();
        let mut blocks = Vec::new();
        while rest != BigInt::ZERO {
            let digit = usize::from(rest.bit(0)) + 2 * usize::from(rest.bit(1));
            blocks.push(["0000", "0001", "1100", "1101"][digit]);
            rest = -(rest >> 2u8);
        }
        blocks.reverse();
        let text = blocks.concat().trim_start_matches('0').to_owned();
        let digits = table.spell(&z);
        assert_eq!(digits.length(), text.len());
        assert!(digits.to_string() == text);
        assert_eq!(digits.sum(), text.matches('1').count() as u64);
        assert!(digits.reversed().to_string().chars().eq(text.chars().rev()));
        assert!(digits.with_point(3).to_string().replace('.', "") == text);
    }
}
