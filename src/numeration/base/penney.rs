//! Penney's substitution as the library shows it.

use num_bigint::BigInt;

use super::definition::{Base, Penney};
use crate::numeration::digits::string::Digits;

impl Penney {
    /// The c of X^d + c.
    pub fn c(&self) -> u32 {
        self.negabase.digit_count()
    }

    /// The least d for which p divides X^d + c.
    pub fn d(&self) -> usize {
        self.blocks.d
    }

    /// The digits of 0, 1, …, c − 1 in base p, without leading zeros.
    pub fn blocks(&self) -> &[Digits] {
        &self.blocks.blocks
    }

    /// Base −c.
    pub fn negabase(&self) -> &Base {
        &self.negabase
    }

    /// The digits in base p for digits of base −c, with any point and period.
    #[cfg(feature = "cli")]
    pub(crate) fn substitute(&self, outer: &Digits) -> Digits {
        self.blocks.substitute(outer)
    }

    /// λ(z): the length of the block for the leading digit of `z` in base −c.
    ///
    /// With ℓ digits in base −c, `z` has d(ℓ − 1) + λ digits in base p.
    pub fn lambda(&self, z: &BigInt) -> usize {
        let digit = self
            .negabase
            .ruler()
            .and_then(|ruler| ruler.leading_digit(z));
        self.blocks.blocks[digit.expect("a negative base has digits for every integer") as usize]
            .length()
    }
}
