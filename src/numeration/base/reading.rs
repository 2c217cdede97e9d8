//! From text to digits, and from digits to their value.

use super::facts::{Base, Shape};
use crate::numeration::algebra::error::{Error, Kind, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::point;
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;
use crate::numeration::digits::string::{ALPHABET, Digits};
use crate::numeration::expansion::horner;
use crate::numeration::shorten::shorten;

impl Base {
    /// Reads digits as [`Digits`] prints them. In a base of up to 36 digits, case and white space do not matter.
    ///
    /// ```
    /// use penney::{Base, Number};
    ///
    /// let base = Base::integer(-4)?;
    /// assert_eq!(base.value(&base.parse_digits("130 3030")?)?, Number::from(820));
    /// assert!(base.parse_digits("14").is_err());
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text has no digit, two radix points, or something that is no digit of this base.
    pub fn parse_digits(&self, text: &str) -> Result<Digits> {
        let radix = self.digit_count();
        let spaced = radix as usize > ALPHABET.len();
        let mut digits = Vec::new();
        let mut point = None;
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let word = || {
                rest.find(|c: char| c.is_whitespace() || c == '.')
                    .unwrap_or(rest.len())
            };
            let (symbol, after) = rest.split_at(if spaced && first != '.' {
                word()
            } else {
                first.len_utf8()
            });
            let digit = if spaced {
                symbol.parse().ok()
            } else {
                first.to_digit(36)
            };
            match digit.filter(|&digit| digit < radix) {
                Some(digit) => digits.push(digit),
                None if first == '.' && point.is_none() => point = Some(digits.len()),
                None => {
                    let digit = shorten(symbol, 60, "…");
                    let base = self.brief();
                    return Err(Kind::NotADigit {
                        digit,
                        base,
                        offset: text.len() - rest.len(),
                    }
                    .into());
                }
            }
            rest = after.trim_start();
        }
        if digits.is_empty() {
            return Err(Error::invalid("there are no digits"));
        }
        let fraction_length = point.map_or(0, |point| digits.len() - point);
        Ok(Digits::new(radix, digits).with_point(fraction_length))
    }

    /// The value that `digits` spell in this base: a Gaussian number where X is one, else a polynomial in X.
    ///
    /// The digits may come from another base, and may be larger than those of this one.
    ///
    /// # Errors
    ///
    /// If the value has more than 10,000,000 decimal digits.
    pub fn value(&self, digits: &Digits) -> Result<Number> {
        self.evaluate(digits, &Budget::default())
    }

    pub(crate) fn evaluate(&self, digits: &Digits, budget: &Budget) -> Result<Number> {
        let element = match self.shape() {
            Shape::Radix(radix) => {
                vec![radix.value(digits.length(), |place| digits.at(place), budget)?]
            }
            _ => horner::evaluate(self.ring(), digits, budget)?,
        };
        let (numerator, denominator) =
            point::shift_right(self.ring(), element, digits.fraction_length(), budget)?;
        let numerator = self.number(numerator);
        let (real, imaginary, _) = numerator.parts();
        Number::reduced(real.clone(), imaginary.clone(), denominator, budget)
    }

    /// A ring element as people write it.
    pub(crate) fn number(&self, element: Element) -> Number {
        match (self.root(), &element[..]) {
            (Some((a, b)), [constant, linear]) => {
                Number::gaussian(constant + linear * a, linear * b)
            }
            _ => Number::polynomial(element),
        }
    }
}
