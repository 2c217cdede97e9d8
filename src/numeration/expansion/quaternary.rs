//! Base −4 and its substitutions by bit operations, in linear time.
//!
//! With M = 0xCC…C, the pairs of bits of (z + M) ^ M are the digits of z in base −4. A table then
//! turns each byte, four digits, into its characters.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::numeration::digits::string::Digits;

const MASK: u64 = 0xCCCC_CCCC_CCCC_CCCC;

/// The digits of `z` in base −4, 32 in a word, least significant first. The last word may be zero.
fn words(z: &BigInt) -> Vec<u64> {
    // For z < 0, M − |z| is the complement of !M + |z|, and the complement cancels against the
    // mask.
    let mask = if z.is_negative() { !MASK } else { MASK };
    let mut carry = false;
    let mut words = z.magnitude().to_u64_digits();
    words.push(0);
    for word in &mut words {
        (*word, carry) = word.carrying_add(mask, carry);
        *word ^= mask;
    }
    words
}

/// What each byte of digits becomes, when each digit becomes `WIDTH`/4 characters.
#[derive(Debug)]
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
        let spell_word = |word: &u64| {
            std::array::from_fn(|byte| self.bytes[usize::from(word.to_be_bytes()[byte])])
        };
        // An iterator of known length writes each entry straight to its place, in one vector store.
        let blocks: Vec<[_; 8]> = words(z).iter().rev().map(spell_word).collect();
        Digits::from_padded(blocks.into_flattened().into_flattened())
    }

    /// Appends the characters of `z`, unless its digits overflow a word.
    #[inline]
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
