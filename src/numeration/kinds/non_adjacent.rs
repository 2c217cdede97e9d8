//! Non-adjacent forms: signed digits, of which at most one in any w places is not 0.
//!
//! They come from backward division that looks w places ahead: where a is odd, take the digit that
//! makes a divisible by X^w. Done on a itself that would take quadratic time. So the value is first
//! written with the digits 0 and 1, and one pass with a small carry then recodes those.

use std::sync::Arc;

use super::kind::{BaseKind, shared_by_both_ends};
use super::root::Root;
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::ring::Ring;
use crate::numeration::base::definition::Base;
use crate::numeration::budget::Budget;
use crate::numeration::constants::constant::Constant;
use crate::numeration::digits::alphabet::Alphabet;
use crate::numeration::digits::set::{DigitSet, usual_symbol};
use crate::numeration::digits::string::Digits;

const MAX_WIDTH: u32 = 16;

pub(crate) struct NonAdjacent {
    /// The same places with the digits 0 and 1.
    plain: Base,
    width: u32,
    root: Root,
}

/// The codes 0, 1, 2, 3, 4, … stand for the digits 0, 1, −1, 3, −3, ….
fn code_of(digit: i64) -> u32 {
    // A digit is below 2^15 in size.
    digit.unsigned_abs() as u32 + u32::from(digit < 0)
}

fn digit_of(code: u32) -> i64 {
    match i64::from(code) {
        0 => 0,
        odd if odd % 2 == 1 => odd,
        even => 1 - even,
    }
}

impl NonAdjacent {
    pub(crate) fn new(base: &Base, width: u32) -> Result<Self> {
        let (root, widest) = match (base.coefficients(), base.set()) {
            ([-2, 1], None) => (Root::integer(2), MAX_WIDTH),
            (p @ [2, -1 | 1, 1], None) => {
                let ring = Ring::new(p.to_vec());
                (Root::Quadratic { ring, surd: None }, 2)
            }
            _ => {
                return Err(Error::invalid(format!(
                    "base {} has no non-adjacent form here: naf takes 2, X^2-X+2 or X^2+X+2",
                    base.brief()
                )));
            }
        };
        if !(2..=widest).contains(&width) {
            return Err(Error::invalid(format!(
                "the width of a non-adjacent form is at least 2, and the limit in base {} is \
                 {widest}",
                base.brief()
            )));
        }
        Ok(Self {
            plain: base.clone(),
            width,
            root,
        })
    }

    /// The number of digits: 0, and the odd ones below 2^(w−1) in size.
    fn digit_count(&self) -> u32 {
        (1 << (self.width - 1)) + 1
    }

    /// The digits in base 2 of `sign` times what `bits` spell, the last one first.
    fn recode_binary(&self, bits: &Digits, sign: i64) -> Vec<u32> {
        let width = self.width as usize;
        let mut codes = Vec::with_capacity(bits.length() + width);
        let mut carry = 0;
        while codes.len() < bits.length() || carry != 0 {
            let place = codes.len();
            // An even sum writes 0, and passes on the carry that came in.
            if i64::from(bits.at(place)) == carry {
                codes.push(0);
                continue;
            }
            let window = (0..width).map(|ahead| i64::from(bits.at(place + ahead)) << ahead);
            let sum = carry + window.sum::<i64>();
            carry = sum >> (width - 1);
            codes.push(code_of(sign * (sum - (carry << width))));
            codes.resize(place + width, 0);
        }
        codes
    }

    /// Solinas's digits in the base with X² = `trace`·X − 2, the last one first.
    fn recode_quadratic(bits: &Digits, trace: i64) -> Vec<u32> {
        let mut codes = Vec::with_capacity(bits.length() + 8);
        // The carry is constant + linear·X.
        let (mut constant, mut linear) = (0, 0);
        while codes.len() < bits.length() || (constant, linear) != (0, 0) {
            constant += i64::from(bits.at(codes.len()));
            let next = linear + i64::from(bits.at(codes.len() + 1));
            // Modulo X², X is −2, and 4 is 0.
            let digit = match (constant - 2 * next).rem_euclid(4) {
                1 => 1,
                3 => -1,
                _ => 0,
            };
            codes.push(code_of(digit));
            // 2/X is trace − X.
            let half = (constant - digit) / 2;
            (constant, linear) = (linear + trace * half, -half);
        }
        codes
    }
}

impl BaseKind for NonAdjacent {
    fn name(&self) -> String {
        match self.width {
            2 => format!("naf({})", self.plain.name()),
            width => format!("naf({}, {width})", self.plain.name()),
        }
    }

    fn noun(&self) -> &'static str {
        "a non-adjacent form"
    }

    #[cfg(feature = "cli")]
    fn rule(&self) -> String {
        match self.width {
            2 => "of two adjacent digits, one is always 0".to_owned(),
            width => format!("of any {width} adjacent digits, at most one is not 0"),
        }
    }

    #[cfg(feature = "cli")]
    fn reach(&self) -> String {
        let values = if self.plain.is_integer() {
            "every integer"
        } else {
            "every a+bX with integers a and b"
        };
        format!("{values}, with no sign; and these over a power of 2, with a radix point")
    }

    #[cfg(feature = "cli")]
    fn method(&self) -> String {
        let (base, modulus) = if self.plain.is_integer() {
            ("2", (1 << self.width).to_string())
        } else {
            ("X", "X^2".to_owned())
        };
        format!(
            "If {base} divides a, the digit is 0. If not, it is the one that leaves a multiple of \
             {modulus}. The last digit comes first, and the next a is (a−digit)/{base}."
        )
    }

    fn root(&self) -> &Root {
        &self.root
    }

    fn alphabet(&self) -> Alphabet {
        let codes = 0..self.digit_count();
        let set = || DigitSet::of_integers(codes.clone().map(digit_of).collect(), 0);
        Alphabet {
            set: Some(Arc::new(set())),
            compact: (self.width > 2).then(|| Arc::new(set().spelled(usual_symbol))),
            codes,
        }
    }

    fn has_signs(&self) -> bool {
        false
    }

    fn lengths_grow(&self) -> bool {
        self.plain.is_integer() && self.width == 2
    }

    fn expand(&self, value: &Number, budget: &Budget) -> Result<Digits> {
        let is_negative =
            self.plain.is_integer() && value.compare(&0.into()).is_some_and(|order| order.is_lt());
        let size = if is_negative {
            value.neg()
        } else {
            value.clone()
        };
        let bits = self.plain.expand(&size, budget).map_err(|error| {
            if !error.is_no_expansion() {
                return error;
            }
            let reason = format!("and {}; approx(z, k) gives k places", error.reason());
            self.no_digits(value, &reason)
        })?;
        let codes = match *self.plain.coefficients() {
            [_, linear, 1] => Self::recode_quadratic(&bits, -linear),
            _ => self.recode_binary(&bits, if is_negative { -1 } else { 1 }),
        };
        Ok(Digits::from_division(self.digit_count(), &codes).with_point(bits.fraction_length()))
    }

    fn true_digits(&self, value: &Constant, places: usize, budget: &Budget) -> Result<Digits> {
        // Only the narrowest binary form keeps the order of the integers.
        if !self.lengths_grow() {
            return Err(self.lacks_endless_digits(value));
        }
        shared_by_both_ends(self, value, places, &1.into(), budget)
    }
}
