//! How values are written: in a form that the language reads back, whole or shortened in the
//! middle.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::number::Number;
use crate::numeration::budget::Budget;
use crate::numeration::integer::{decimal, div_mod_floor, gcd};
use crate::numeration::shorten::shorten;

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.spell(&decimal::to_string))
    }
}

impl Number {
    /// At most `width` characters. No more decimal digits are computed than that.
    pub(crate) fn abridged(&self, width: usize) -> String {
        shorten(
            &self.spell(&|z| decimal::abridged(z, width.div_ceil(2))),
            width,
            "…",
        )
    }

    /// Short enough for a message.
    pub(crate) fn brief(&self) -> String {
        self.abridged(60)
    }

    fn spell(&self, integer: &dyn Fn(&BigInt) -> String) -> String {
        if let Some((above, below)) = self.as_fraction() {
            return if below.is_one() {
                integer(above)
            } else {
                format!("{}/{}", integer(above), integer(below))
            };
        }
        let (real, imaginary, denominator) = self.parts();
        let mut text = String::new();
        for power in (0..=self.degree()).rev() {
            let x = match power {
                0 => String::new(),
                1 => "X".to_owned(),
                _ => format!("X^{power}"),
            };
            let ix = if power == 0 {
                "i".to_owned()
            } else {
                format!("i*{x}")
            };
            for (numerator, unit) in [
                (real.coefficient(power), x),
                (imaginary.coefficient(power), ix),
            ] {
                if !numerator.is_zero() {
                    push_term(&mut text, numerator, &unit, denominator, integer);
                }
            }
        }
        text
    }
}

/// Appends a term such as `-5i/8`. The unit stands above the bar, because `5/8i` is ambiguous.
fn push_term(
    text: &mut String,
    numerator: &BigInt,
    unit: &str,
    denominator: &BigInt,
    integer: &dyn Fn(&BigInt) -> String,
) {
    let common = Budget::unwatched(|budget| gcd(numerator, denominator, budget));
    let [above, below] = [&numerator.abs(), denominator].map(|z| div_mod_floor(z, &common).0);
    if numerator.is_negative() {
        text.push('-');
    } else if !text.is_empty() {
        text.push('+');
    }
    if unit.is_empty() || !above.is_one() {
        text.push_str(&integer(&above));
    }
    text.push_str(unit);
    if !below.is_one() {
        text.push('/');
        text.push_str(&integer(&below));
    }
}
