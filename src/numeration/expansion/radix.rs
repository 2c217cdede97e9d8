//! The integer bases b and −b.
//!
//! Base −b costs what base b costs: add M = (b−1, 0, …, b−1, 0) in base b and complement the digits
//! at odd places.

use num_bigint::BigInt;
use num_traits::Signed;

use super::quaternary;
use crate::numeration::algebra::error::Result;
use crate::numeration::budget::Budget;
use crate::numeration::digits::set::ALPHABET;
use crate::numeration::digits::string::Digits;
use crate::numeration::integer::{chunks, join_if, size};

/// Fewer chunks than this are spelled by one thread.
const PARALLEL_CHUNKS: usize = 1 << 12;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Radix {
    /// b, at least 2.
    size: u32,
    negative: bool,
    /// An even number of digits that fit a word together.
    chunk_digits: usize,
}

impl Radix {
    pub(crate) fn new(size: u32, negative: bool) -> Self {
        Self {
            size,
            negative,
            chunk_digits: u64::MAX.ilog(size.into()) as usize & !1,
        }
    }

    pub(crate) fn size(self) -> u32 {
        self.size
    }

    pub(crate) fn is_negative(self) -> bool {
        self.negative
    }

    /// b or −b.
    pub(crate) fn signed(self) -> i64 {
        if self.negative {
            -i64::from(self.size)
        } else {
            self.size.into()
        }
    }

    /// A positive base has no digits for a negative number.
    pub(crate) fn reaches(self, z: &BigInt) -> bool {
        self.negative || !z.is_negative()
    }

    fn chunk_radix(self) -> u64 {
        // At most 62 digits fit a word.
        u64::from(self.size).pow(self.chunk_digits as u32)
    }

    /// The digits of a `z` that this base [reaches](Self::reaches).
    pub(crate) fn digits(self, z: &BigInt, budget: &Budget) -> Result<Digits> {
        budget.admit_expansion(z.bits() / u64::from(self.size.ilog2() + 1))?;
        if self.signed() == -4 {
            return Ok(quaternary::PLAIN.spell(z));
        }
        let mut chunks = chunks::split(z, self.chunk_radix(), budget)?;
        if self.negative {
            self.add_mask(&mut chunks, z.is_negative());
        }
        if self.size as usize > ALPHABET.len() {
            return Ok(Digits::new(
                self.size,
                self.spell(&chunks, |digit| digit)
                    .into_iter()
                    .skip_while(|&digit| digit == 0),
            ));
        }
        Ok(Digits::from_padded(
            self.spell(&chunks, |digit| ALPHABET[digit as usize]),
        ))
    }

    /// Turns the chunks of |z| into those of z + M.
    fn add_mask(self, chunks: &mut Vec<u64>, negative: bool) {
        let b = i128::from(self.size);
        let radix = i128::from(self.chunk_radix());
        let mask = (radix - 1) / (b + 1) * b;
        let mut carry = 0;
        chunks.push(0);
        for chunk in chunks {
            let sum = mask
                + carry
                + if negative {
                    -i128::from(*chunk)
                } else {
                    i128::from(*chunk)
                };
            carry = i128::from(sum >= radix) - i128::from(sum < 0);
            // The carry brings the sum back between 0 and the radix.
            *chunk = (sum - carry * radix) as u64;
        }
    }

    /// The digits, most significant first, with the leading zeros of whole chunks.
    fn spell<T: Copy + Send + Sync>(
        self,
        chunks: &[u64],
        encode: impl Fn(u32) -> T + Sync,
    ) -> Vec<T> {
        let mut digits = vec![encode(0); chunks.len() * self.chunk_digits];
        self.spell_into(&mut digits, chunks, &encode);
        digits
    }

    fn spell_into<T: Send>(
        self,
        digits: &mut [T],
        chunks: &[u64],
        encode: &(impl Fn(u32) -> T + Sync),
    ) {
        if chunks.len() >= PARALLEL_CHUNKS {
            let (low, high) = chunks.split_at(chunks.len() / 2);
            let (front, back) = digits.split_at_mut(high.len() * self.chunk_digits);
            join_if(
                true,
                || self.spell_into(front, high, encode),
                || self.spell_into(back, low, encode),
            );
            return;
        }
        let b = u64::from(self.size);
        for (digits, &chunk) in digits.rchunks_mut(self.chunk_digits).zip(chunks) {
            let mut rest = chunk;
            for pair in digits.rchunks_exact_mut(2) {
                let two = rest % (b * b);
                rest /= b * b;
                let odd = if self.negative {
                    b - 1 - two / b
                } else {
                    two / b
                };
                // Both are below b.
                (pair[0], pair[1]) = (encode(odd as u32), encode((two % b) as u32));
            }
        }
    }

    /// Appends the characters of `z`, unless it takes the general way.
    #[cfg(feature = "cli")]
    pub(crate) fn push_word(self, z: i64, characters: &mut Vec<u8>) -> bool {
        if self.signed() == -4 {
            return quaternary::PLAIN.push_word(z, characters);
        }
        if self.size as usize > ALPHABET.len() || z < 0 && !self.negative {
            return false;
        }
        let start = characters.len();
        let mut rest = z;
        while rest != 0 || characters.len() == start {
            // A Euclidean remainder is not negative.
            characters.push(ALPHABET[rest.rem_euclid(self.signed()) as usize]);
            rest = rest.div_euclid(self.signed());
        }
        characters[start..].reverse();
        true
    }

    /// The value of the `length` digits that `at` gives by place. A digit may exceed those of the
    /// base.
    pub(crate) fn value(
        self,
        length: usize,
        at: impl Fn(usize) -> i64,
        budget: &Budget,
    ) -> Result<BigInt> {
        let zeros = (0..length)
            .rev()
            .take_while(|&place| at(place) == 0)
            .count();
        size::admit_logarithm(
            ((length - zeros) as f64 - 3.0) * f64::from(self.size).log10(),
            budget,
        )?;
        let chunk = |start: usize| {
            let places = (start..length.min(start + self.chunk_digits)).rev();
            places.fold(0, |sum, place| {
                sum * i128::from(self.signed()) + i128::from(at(place))
            })
        };
        let chunks: Vec<_> = (0..length).step_by(self.chunk_digits).map(chunk).collect();
        let value = chunks::join(&chunks, self.chunk_radix(), budget)?;
        size::admit(&value, budget)?;
        Ok(value)
    }
}
