//! Many steps of t ↦ βt − ⌊βt⌋ at once, in quasi-linear time.
//!
//! The next k digits of t depend only on the first k places or so of its size, however long its
//! coefficients are. So t is rounded up to a fraction with just enough bits, and the digits of that
//! are found, half of them at a time in the same way. They spell a number h, and βᵏt − h is what is
//! left of the true t. If that is negative, the rounding has crossed into the next string of digits,
//! and the string before it is the right one. For the golden ratio the coefficients of βᵏ are
//! Fibonacci numbers, so this splits at those.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::ring::{Element, Ring};
use crate::numeration::algebra::square_roots::floor_root;
use crate::numeration::budget::Budget;
use crate::numeration::integer::{div_mod_floor, multiply};

/// (x + y·β)/d, with a positive d.
#[derive(Clone, PartialEq)]
pub(super) struct Point {
    pub(super) numerator: Element,
    pub(super) denominator: BigInt,
}

impl Point {
    /// From a real value of degree 0 or 1.
    pub(super) fn of(value: &Number) -> Self {
        let (real, _, denominator) = value.parts();
        Self {
            numerator: vec![real.coefficient(0).clone(), real.coefficient(1).clone()],
            denominator: denominator.clone(),
        }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.numerator.iter().all(Zero::is_zero)
    }

    pub(super) fn is_in_ring(&self) -> bool {
        let is_multiple = |c: &BigInt| div_mod_floor(c, &self.denominator).1.is_zero();
        self.numerator.iter().all(is_multiple)
    }

    /// The same value over a divisor of its denominator, which must be enough for it.
    pub(super) fn with_denominator(self, denominator: BigInt) -> Self {
        let factor = div_mod_floor(&self.denominator, &denominator).0;
        Self {
            numerator: self
                .numerator
                .iter()
                .map(|c| div_mod_floor(c, &factor).0)
                .collect(),
            denominator,
        }
    }
}

/// The digits so far, and what finding more of them can use again.
pub(super) struct Orbit<'a> {
    pub(super) codes: Vec<u32>,
    ring: &'a Ring,
    largest_digit: u32,
    /// β is (trace + √discriminant)/2, and β² is trace·β − norm.
    trace: i64,
    norm: i64,
    discriminant: i64,
    bits_per_digit: f64,
    /// ⌊√discriminant·2^precision⌋, and that precision.
    root: (BigInt, u64),
    powers: FxHashMap<usize, Element>,
    budget: &'a Budget,
}

impl<'a> Orbit<'a> {
    pub(super) fn new(ring: &'a Ring, largest_digit: u32, budget: &'a Budget) -> Self {
        let (norm, trace) = (ring.coefficients()[0], -ring.coefficients()[1]);
        let discriminant = trace * trace - 4 * norm;
        Self {
            codes: Vec::new(),
            ring,
            largest_digit,
            trace,
            norm,
            discriminant,
            bits_per_digit: ((trace as f64 + (discriminant as f64).sqrt()) / 2.0).log2(),
            root: (discriminant.isqrt().into(), 0),
            powers: FxHashMap::default(),
            budget,
        }
    }

    /// A number of bits with `t` < 2^bits, for a `t` that is not negative.
    pub(super) fn bits_of(&mut self, t: &Point) -> u64 {
        self.rounded_up(t, 0).bits()
    }

    /// Appends the next `steps` digits of `t`, which lies in [0, 1), and returns what is left. That
    /// has the same denominator.
    pub(super) fn advance(&mut self, t: &Point, steps: usize) -> Result<Point> {
        self.budget.check()?;
        let written = self.codes.len();
        if let Some(rest) = self.advance_in_words(t, steps)? {
            return Ok(rest);
        }
        self.codes.truncate(written);
        match steps {
            0 => return Ok(t.clone()),
            1 => return Ok(self.step(t)),
            _ => {}
        }
        // Each string of `steps` digits starts an interval wider than 2^−bits, so the rounding
        // passes at most one end. Just below 1 it stops short, within the last interval.
        let bits = ((steps + 1) as f64 * self.bits_per_digit) as u64 + 8;
        let denominator = BigInt::one() << bits;
        let rounded = self.rounded_up(t, bits).min(&denominator - 1);
        let short = Point {
            numerator: vec![rounded.clone(), BigInt::ZERO],
            denominator,
        };
        let rest = match self.advance_in_words(&short, steps)? {
            Some(rest) => rest,
            None => {
                self.codes.truncate(written);
                let halfway = self.advance(&short, steps / 2)?;
                self.advance(&halfway, steps - steps / 2)?
            }
        };
        let power = self.power(steps)?;
        let mut numerator = self.ring.mul(&t.numerator, &power, self.budget)?;
        for ((c, power), rest) in numerator.iter_mut().zip(&power).zip(&rest.numerator) {
            let spelled = (multiply(power, &rounded) - rest) >> bits;
            *c -= multiply(&spelled, &t.denominator);
        }
        let mut rest = Point {
            numerator,
            denominator: t.denominator.clone(),
        };
        while self.is_negative(&rest.numerator) {
            self.step_back(&mut rest);
        }
        Ok(rest)
    }

    fn power(&mut self, exponent: usize) -> Result<Element> {
        if let Some(known) = self.powers.get(&exponent) {
            return Ok(known.clone());
        }
        let power = self
            .ring
            .pow(&self.ring.x(), exponent as u64, self.budget)?;
        self.powers.insert(exponent, power.clone());
        Ok(power)
    }

    /// Turns the digits into the string before them, and adds the difference to `rest`.
    ///
    /// The last digit that is not 0 loses 1, and the largest digits that can follow it do: those of
    /// the values just below 1. With a = ⌊β⌋ they are a, −norm − 1 over and over if the norm is
    /// negative, and else a and then a − norm for ever. They fall short of 1 by 1 or by β − a units
    /// of their last place.
    fn step_back(&mut self, rest: &mut Point) {
        let largest = i64::from(self.largest_digit);
        let zeros = self
            .codes
            .iter()
            .rev()
            .take_while(|&&code| code == 0)
            .count();
        let first = self.codes.len() - zeros;
        self.codes[first - 1] -= 1;
        for (index, code) in self.codes[first..].iter_mut().enumerate() {
            // Each of these is a digit.
            *code = if self.norm < 0 && index % 2 == 1 {
                -self.norm - 1
            } else if self.norm > 0 && index > 0 {
                largest - self.norm
            } else {
                largest
            } as u32;
        }
        if zeros == 0 || self.norm < 0 && zeros % 2 == 0 {
            rest.numerator[0] += &rest.denominator;
        } else {
            rest.numerator[0] -= &rest.denominator * largest;
            rest.numerator[1] += &rest.denominator;
        }
    }

    /// 2·(x + y·β) is this plus y·√discriminant.
    fn rational_part(&self, element: &[BigInt]) -> BigInt {
        &element[0] * 2 + &element[1] * self.trace
    }

    fn is_negative(&self, element: &[BigInt]) -> bool {
        let (a, y) = (self.rational_part(element), &element[1]);
        if a.is_negative() == y.is_negative() {
            return a.is_negative();
        }
        let a_prevails = multiply(&a, &a) > multiply(y, y) * self.discriminant;
        if a_prevails {
            a.is_negative()
        } else {
            y.is_negative()
        }
    }

    /// An integer that is at least `t`·2^`bits`, and less than 2 above it.
    fn rounded_up(&mut self, t: &Point, bits: u64) -> BigInt {
        let y = &t.numerator[1];
        let precision = bits + (y.bits() + 2).saturating_sub(t.denominator.bits());
        let mut above = self.rational_part(&t.numerator) << precision;
        if !y.is_zero() {
            if self.root.1 < precision {
                let precision = precision + precision / 16 + 64;
                let square = BigInt::from(self.discriminant) << (2 * precision);
                self.root = (floor_root(&square), precision);
            }
            let root = &self.root.0 >> (self.root.1 - precision);
            above += multiply(y, &(root + u8::from(y.is_positive())));
        }
        // Rounding the negative down rounds up. Most denominators here are powers of 2.
        let twos = t.denominator.trailing_zeros().unwrap_or(0);
        let shifted = -above >> (precision - bits + 1 + twos);
        -div_mod_floor(&shifted, &(&t.denominator >> twos)).0
    }

    /// One step, with integers of any size.
    fn step(&mut self, t: &Point) -> Point {
        let mut numerator = t.numerator.clone();
        self.ring.shift(&mut numerator, 0);
        let y = &numerator[1];
        let root = floor_root(&(multiply(y, y) * self.discriminant));
        let irrational_part = if y.is_negative() { -root - 1 } else { root };
        let twice = self.rational_part(&numerator) + irrational_part;
        let digit = twice.div_floor(&(&t.denominator * 2));
        numerator[0] -= &digit * &t.denominator;
        self.codes
            .push(digit.to_u32().expect("βt lies between 0 and β"));
        Point {
            numerator,
            denominator: t.denominator.clone(),
        }
    }

    /// The same steps in machine words, unless a number outgrows them. Some digits may then have
    /// been appended.
    fn advance_in_words(&mut self, t: &Point, steps: usize) -> Result<Option<Point>> {
        let parts = [&t.numerator[0], &t.numerator[1], &t.denominator].map(BigInt::to_i64);
        let [Some(mut x), Some(mut y), Some(denominator)] = parts else {
            return Ok(None);
        };
        for step in 1..=steps {
            if step % (1 << 16) == 0 {
                self.budget.check()?;
            }
            let Some((digit, next)) = self.word_step(x, y, denominator) else {
                return Ok(None);
            };
            self.codes.push(digit);
            (x, y) = next;
        }
        Ok(Some(Point {
            numerator: vec![x.into(), y.into()],
            denominator: denominator.into(),
        }))
    }

    fn word_step(&self, x: i64, y: i64, denominator: i64) -> Option<(u32, (i64, i64))> {
        let next_y = x.checked_add(y.checked_mul(self.trace)?)?;
        let next_x = y.checked_mul(-self.norm)?;
        let [x, y, d] = [next_x, next_y, denominator].map(i128::from);
        // The digit is the largest n with n·d ≤ x + y·β, that is, with a(n) + y·√discriminant ≥ 0.
        let square = (y * y).checked_mul(self.discriminant.into())?;
        let fits = |n: i128| {
            let a = 2 * (x - n * d) + y * i128::from(self.trace);
            Some(match (a >= 0, y >= 0) {
                (true, true) => true,
                (false, false) => false,
                (true, false) => a.checked_mul(a)? > square,
                (false, true) => a.checked_mul(a)? < square,
            })
        };
        let (mut low, mut high) = (0, self.largest_digit);
        while low < high {
            let middle = high - (high - low) / 2;
            if fits(middle.into())? {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        let next_x = next_x.checked_sub(denominator.checked_mul(low.into())?)?;
        Some((low, (next_x, next_y)))
    }
}
