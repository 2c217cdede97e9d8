//! From text to a value, for users of the library who have not built the language.
//!
//! ```text
//! sum     = [sign] product {sign product}
//! product = factor {["*" | "/"] factor}
//! factor  = atom ["^" ["-"] digits]
//! atom    = digits ["." digits] | "i" | "X" | "(" sum ")"
//! ```

use std::str::FromStr;

use num_bigint::BigInt;

use super::error::{Error, Result};
use super::number::Number;
use crate::numeration::budget::Budget;

const MAX_DEPTH: usize = 64;

/// Reads all that a value prints as, and other sums, products, quotients and powers of decimal
/// numerals, `i` and `X`.
///
/// ```
/// use penney::Number;
///
/// assert_eq!("(3+4i)/2".parse::<Number>()?, Number::gaussian(3, 4).over(2)?);
/// assert_eq!("2X^2 - 0.5".parse::<Number>()?.to_string(), "2X^2-1/2");
/// assert!("1/2i".parse::<Number>().is_err());
/// # Ok::<(), penney::Error>(())
/// ```
impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut reader = Reader {
            text,
            rest: text,
            depth: 0,
            budget: Budget::default(),
        };
        let value = reader.sum()?;
        match reader.peek() {
            None => Ok(value),
            Some(_) => Err(reader.expected("an operator")),
        }
    }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
    budget: Budget,
}

impl<'a> Reader<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    /// Passes over the next character if it is `wanted`.
    fn take(&mut self, wanted: char) -> bool {
        let is_there = self.peek() == Some(wanted);
        if is_there {
            self.rest = &self.rest[wanted.len_utf8()..];
        }
        is_there
    }

    fn expected(&self, what: &str) -> Error {
        let column = self.text.chars().count() - self.rest.chars().count() + 1;
        Error::invalid(format!("expected {what} at character {column}"))
    }

    fn digits(&mut self) -> Result<&'a str> {
        let after = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &self.rest[..self.rest.len() - after.len()];
        if digits.is_empty() {
            return Err(self.expected("a number"));
        }
        self.rest = after;
        Ok(digits)
    }

    fn integer(&self, digits: &str) -> Result<BigInt> {
        digits.parse().map_err(|_| self.expected("a number"))
    }

    fn sum(&mut self) -> Result<Number> {
        let mut sum = match self.peek() {
            Some('+' | '-') => 0.into(),
            _ => self.product()?,
        };
        loop {
            if self.take('+') {
                sum = sum.add(&self.product()?, &self.budget)?;
            } else if self.take('-') {
                sum = sum.sub(&self.product()?, &self.budget)?;
            } else {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<Number> {
        let mut product = self.factor()?;
        loop {
            if self.take('/') {
                product = product.div(&self.factor()?, &self.budget)?;
                // The i of 1/2i could stand above or below the bar.
                if matches!(self.peek(), Some('i' | 'X' | '(')) {
                    return Err(self.expected("* or / after a divisor"));
                }
            } else if self.take('*') || matches!(self.peek(), Some('i' | 'X' | '(')) {
                product = product.mul(&self.factor()?, &self.budget)?;
            } else {
                return Ok(product);
            }
        }
    }

    fn factor(&mut self) -> Result<Number> {
        let atom = self.atom()?;
        if !self.take('^') {
            return Ok(atom);
        }
        let sign = if self.take('-') { -1 } else { 1 };
        let digits = self.digits()?;
        atom.pow(&(self.integer(digits)? * sign), &self.budget)
    }

    fn atom(&mut self) -> Result<Number> {
        if self.take('i') {
            return Ok(Number::gaussian(0, 1));
        }
        if self.take('X') {
            return Ok(Number::polynomial([0, 1]));
        }
        if self.take('(') {
            return self.bracketed();
        }
        let whole = self.digits()?;
        let mut fraction = "";
        if let Some(after) = self.rest.strip_prefix('.') {
            self.rest = after;
            fraction = self.digits()?;
        }
        let scale = Number::from(10).pow(&fraction.len().into(), &self.budget)?;
        Number::from(self.integer(&[whole, fraction].concat())?).div(&scale, &self.budget)
    }

    fn bracketed(&mut self) -> Result<Number> {
        if self.depth == MAX_DEPTH {
            return Err(Error::invalid(format!(
                "brackets are nested too deep: the limit is {MAX_DEPTH}"
            )));
        }
        self.depth += 1;
        let inner = self.sum()?;
        self.depth -= 1;
        if self.take(')') {
            Ok(inner)
        } else {
            Err(self.expected(")"))
        }
    }
}
