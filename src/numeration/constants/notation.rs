//! How constants are written, in a form that the language reads back.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::constant::Constant;
use super::terms::{Monomial, Terms};
use crate::numeration::algebra::number::Number;
use crate::numeration::budget::Budget;
use crate::numeration::shorten::shorten;

type Speller<'a> = &'a dyn Fn(&Number) -> String;

impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.spell(&Number::to_string))
    }
}

impl Constant {
    /// Short enough for a message.
    pub(crate) fn brief(&self) -> String {
        shorten(&self.spell(&Number::brief), 60, "…")
    }

    /// With one fraction bar, as in `(1+sqrt(5))/2`.
    fn spell(&self, number: Speller) -> String {
        let coefficients = self.above.iter().chain(self.below.iter());
        let scale = coefficients.fold(BigInt::one(), |scale, (_, c)| scale.lcm(c.denominator()));
        let scale = Number::from(scale);
        // Where that would outgrow the limit on numbers, the coefficients stay fractions.
        let clear = |terms: &Terms| terms.try_map(|c| c.mul(&scale, &Budget::default()));
        let (above, below) = match (clear(&self.above), clear(&self.below)) {
            (Ok(above), Ok(below)) => (above, below),
            _ => (self.above.clone(), self.below.clone()),
        };
        let mut numerator = spell_sum(&above, number);
        let mut denominator = spell_sum(&below, number);
        if denominator == "1" {
            return numerator;
        }
        if above.count() > 1 {
            numerator = format!("({numerator})");
        }
        if below.count() > 1 || denominator.contains('*') {
            denominator = format!("({denominator})");
        }
        format!("{numerator}/{denominator}")
    }
}

fn spell_sum(terms: &Terms, number: Speller) -> String {
    if terms.is_zero() {
        return "0".to_owned();
    }
    let mut sum = String::new();
    for (monomial, coefficient) in terms.iter() {
        let term = spell_term(monomial, coefficient, number);
        if !sum.is_empty() && !term.starts_with('-') {
            sum.push('+');
        }
        sum += &term;
    }
    sum
}

fn spell_term(monomial: &Monomial, coefficient: &Number, number: Speller) -> String {
    let mut factors = Vec::new();
    for (name, exponent) in ["pi", "e"].into_iter().zip(monomial.powers) {
        match exponent {
            0 => {}
            1 => factors.push(name.to_owned()),
            _ => factors.push(format!("{name}^{exponent}")),
        }
    }
    if !monomial.radicand.is_one() {
        factors.push(format!("sqrt({})", number(&(&monomial.radicand).into())));
    }
    let factors = factors.join("*");
    let mut coefficient = number(coefficient);
    if coefficient
        .trim_start_matches('-')
        .contains(['+', '-', '/'])
    {
        coefficient = format!("({coefficient})");
    }
    match coefficient.as_str() {
        _ if factors.is_empty() => coefficient,
        "1" => factors,
        "-1" => format!("-{factors}"),
        _ => format!("{coefficient}*{factors}"),
    }
}
