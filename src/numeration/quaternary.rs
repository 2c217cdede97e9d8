//! Base −4 and its substitutions by bit operations, in linear time.
//!
//! With M = 0xCC…C, the pairs of bits of (z + M) ^ M are the digits of z in base −4. A table then turns each byte,
//! four digits, into its characters.

use num_bigint::BigInt;
use num_traits::Signed;

const MASK: u64 = 0xCCCC_CCCC_CCCC_CCCC;

/// The digits of `z` in base −4, 32 in a word, least significant first. Only zero has a zero as its last word.
fn words(z: &BigInt) -> Vec<u64> {
    // For z < 0, M − |z| is the complement of !M + |z|, and the complement cancels against the mask.
    let mask = if z.is_negative() { !MASK } else { MASK };
    let mut carry = false;
    let limbs = z.iter_u64_digits().chain([0]);
    let mut words: Vec<_> = limbs
        .map(|limb| {
            let sum;
            (sum, carry) = limb.carrying_add(mask, carry);
            sum ^ mask
        })
        .collect();
    while words.len() > 1 && words.pop_if(|word| *word == 0).is_some() {}
    words
}

/// What each byte of digits becomes, when each digit becomes `WIDTH`/4 characters.
#[derive(Debug)]
pub(super) struct Table<const WIDTH: usize> {
    bytes: [[u8; WIDTH]; 256],
}

/// The digits as themselves.
pub(super) static PLAIN: Table<4> = Table::new(b"0123");

impl<const WIDTH: usize> Table<WIDTH> {
    /// `blocks` holds the characters for the digits 0, 1, 2 and 3, each padded with zeros in front.
    pub(super) const fn new(blocks: &[u8; WIDTH]) -> Self {
        let block = WIDTH / 4;
        let mut bytes = [[0; WIDTH]; 256];
        let mut index = 0;
        while index < 256 * WIDTH {
            let (byte, column) = (index / WIDTH, index % WIDTH);
            let digit = byte >> (6 - 2 * (column / block)) & 3;
            bytes[byte][column] = blocks[digit * block + column % block];
            index += 1;
        }
        Self { bytes }
    }

    /// The characters of `z`, without leading zeros.
    pub(super) fn spell(&self, z: &BigInt) -> Vec<u8> {
        let words = words(z);
        let mut characters = Vec::with_capacity(words.len() * 8 * WIDTH);
        let mut words = words.into_iter().rev();
        self.push_leading(words.next().unwrap_or(0), &mut characters);
        for word in words {
            characters.extend_from_slice(word.to_be_bytes().map(|byte| self.bytes[usize::from(byte)]).as_flattened());
        }
        characters
    }

    /// Appends the characters of `z`, unless its digits overflow a word.
    #[inline]
    pub(super) fn push_word(&self, z: i64, characters: &mut Vec<u8>) -> bool {
        MASK.checked_add_signed(z).map(|sum| self.push_leading(sum ^ MASK, characters)).is_some()
    }

    #[inline]
    fn push_leading(&self, word: u64, characters: &mut Vec<u8>) {
        let top = (word | 1).ilog2() / 8;
        let entry = |byte: u32| &self.bytes[usize::from(word.to_le_bytes()[byte as usize])];
        let zeros = entry(top)[..WIDTH - 1].iter().take_while(|&&character| character == b'0').count();
        characters.extend_from_slice(&entry(top)[zeros..]);
        (0..top).rev().for_each(|byte| characters.extend_from_slice(entry(byte)));
    }
}
