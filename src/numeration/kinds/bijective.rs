//! Bijective bases: the digits 1 to b and no 0, as in the names of a spreadsheet's columns.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::kind::BaseKind;
use super::root::Root;
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::budget::Budget;
use crate::numeration::digits::alphabet::Alphabet;
use crate::numeration::digits::set::DigitSet;
use crate::numeration::digits::string::Digits;
use crate::numeration::error::Limit;
use crate::numeration::expansion::radix::Radix;

pub(crate) struct Bijective {
    b: u32,
    root: Root,
}

impl Bijective {
    pub(crate) fn new(b: &BigInt) -> Result<Self> {
        let b = b.to_i32().filter(|&b| b >= 1).ok_or_else(|| {
            Error::invalid(format!(
                "a bijective base is an integer from 1 to 2^31-1, but this is {}",
                Number::from(b).brief()
            ))
        })?;
        Ok(Self {
            b: b.unsigned_abs(),
            root: Root::integer(b.unsigned_abs()),
        })
    }
}

impl BaseKind for Bijective {
    fn name(&self) -> String {
        format!("bijective({})", self.b)
    }

    fn noun(&self) -> &'static str {
        "a bijective base"
    }

    #[cfg(feature = "cli")]
    fn rule(&self) -> String {
        format!("the digits are 1 to {}, with no 0", self.b)
    }

    #[cfg(feature = "cli")]
    fn reach(&self) -> String {
        "every integer, a negative one with a sign; 0 is the empty string".to_owned()
    }

    #[cfg(feature = "cli")]
    fn method(&self) -> String {
        format!(
            "Divide a by {0}, but take the remainder from 1 to {0}. It is a digit, the last one \
             first, and the next a is the quotient.",
            self.b
        )
    }

    fn root(&self) -> &Root {
        &self.root
    }

    fn alphabet(&self) -> Alphabet {
        let letters = || {
            let letter = |value: i64| ('A'..='Z').nth(usize::try_from(value - 1).ok()?);
            Arc::new(DigitSet::of_integers((0..=26).collect(), 1).spelled(letter))
        };
        Alphabet::new(1..self.b + 1, (self.b == 26).then(letters))
    }

    fn has_signs(&self) -> bool {
        true
    }

    fn has_point(&self) -> bool {
        false
    }

    fn lengths_grow(&self) -> bool {
        true
    }

    fn expand(&self, value: &Number, budget: &Budget) -> Result<Digits> {
        let Some(n) = value.as_integer() else {
            return Err(self.no_digits(value, "which has digits only for integers"));
        };
        if n.is_zero() {
            return Ok(Digits::empty());
        }
        if self.b == 1 {
            let count = n.to_usize().ok_or(Limit::Expansion)?;
            budget.admit_expansion(count as u64)?;
            return Ok(Digits::new(2, std::iter::repeat_n(1, count)));
        }
        // In the usual digits, each 0 below the top borrows from the next place and becomes b.
        let usual = Radix::new(self.b, false).digits(n, budget)?;
        let mut codes = Vec::with_capacity(usual.length());
        let mut borrow = 0;
        for (place, digit) in usual.iter().rev().enumerate() {
            if digit > borrow || place + 1 == usual.length() {
                codes.push(digit - borrow);
                borrow = 0;
            } else {
                codes.push(digit + self.b - borrow);
                borrow = 1;
            }
        }
        Ok(Digits::from_division(self.b + 1, &codes))
    }
}
