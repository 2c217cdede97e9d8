//! A ring with its digits: all that backward division needs.

use std::sync::Arc;

use crate::numeration::algebra::ring::Ring;
use crate::numeration::digits::set::DigitSet;

#[derive(Debug)]
pub(crate) struct System {
    pub(crate) ring: Ring,
    /// `None` where each digit is its own code.
    set: Option<Arc<DigitSet>>,
}

impl System {
    pub(crate) fn new(ring: Ring, set: Option<&Arc<DigitSet>>) -> Self {
        Self {
            ring,
            set: set.filter(|set| !set.has_usual_values()).cloned(),
        }
    }

    pub(crate) fn has_usual_digits(&self) -> bool {
        self.set.is_none()
    }

    /// The coefficients of a digit, unless it is its own code.
    #[inline]
    pub(crate) fn unusual(&self, code: u32) -> Option<&[i64]> {
        self.set.as_ref().map(|set| set.digit(code).element)
    }

    /// The coefficients of a digit.
    pub(crate) fn digit(&self, code: u32) -> Vec<i64> {
        let mut words = vec![0; self.ring.degree()];
        self.add_digit(&mut words, code);
        words
    }

    #[inline]
    pub(crate) fn add_digit(&self, words: &mut [i64], code: u32) {
        match self.unusual(code) {
            None => words[0] += i64::from(code),
            Some(digit) => {
                for (word, coefficient) in words.iter_mut().zip(digit) {
                    *word += coefficient;
                }
            }
        }
    }

    /// The codes of digits whose convex hull holds all the others: of the usual ones, the two ends.
    pub(crate) fn outermost(&self) -> Vec<u32> {
        if self.has_usual_digits() {
            vec![0, self.ring.radix() - 1]
        } else {
            (0..self.ring.radix()).collect()
        }
    }

    /// No digit is larger than this at a root of the given size.
    pub(crate) fn digit_bound(&self, root: f64) -> f64 {
        let size = |code| {
            self.digit(code)
                .iter()
                .rev()
                .fold(0.0, |sum, c| sum * root + c.abs() as f64)
        };
        self.outermost().into_iter().map(size).fold(0.0, f64::max)
    }

    /// One step of backward division, unless the words might overflow; they are then unchanged.
    ///
    /// Each word must have started below 2^61. The small quotients add less than 2^61 to it before
    /// it is used up, and the digits far less.
    #[inline]
    pub(crate) fn step(&self, words: &mut [i64]) -> Option<u32> {
        let p = self.ring.coefficients();
        let mut quotient = words[0].div_euclid(p[0]);
        // A Euclidean remainder of a coefficient below 2^31.
        let code = (words[0] - quotient * p[0]) as u32;
        let digit = self.unusual(code);
        if let Some(digit) = digit {
            quotient = (words[0] - digit[0]) / p[0];
        }
        if quotient.unsigned_abs() > self.ring.word_quotient {
            return None;
        }
        let last = words.len() - 1;
        for j in 0..last {
            words[j] = words[j + 1] - digit.map_or(0, |digit| digit[j + 1]) - quotient * p[j + 1];
        }
        words[last] = -quotient;
        Some(code)
    }
}
