//! The ring Z[X]/(p) of a base.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::error::Result;
use super::growth::InnerRoot;
use super::polynomial::convolve;
use super::roots;
use crate::numeration::budget::Budget;
use crate::numeration::error::Limit;
use crate::numeration::limits::MAX_POLYNOMIAL_BITS;

/// A residue modulo p: as many coefficients as p has degree, from the constant term up.
pub(crate) type Element = Vec<BigInt>;

#[derive(Debug)]
pub(crate) struct Ring {
    /// From p₀ up to the leading 1.
    p: Vec<i64>,
    /// The powers j ≥ 1 with p_j ≠ 0, and p_j.
    terms: Vec<(usize, i64)>,
    /// While quotients stay below this, a step of division in machine words cannot overflow.
    pub(crate) word_quotient: u64,
    roots: OnceLock<Vec<Complex64>>,
    inner_root: OnceLock<Option<InnerRoot>>,
}

impl Ring {
    /// `p` is monic, with |p₀| > 1 and every coefficient below 2^31 in size.
    pub(crate) fn new(p: Vec<i64>) -> Self {
        let terms = p
            .iter()
            .copied()
            .enumerate()
            .skip(1)
            .filter(|&(_, coefficient)| coefficient != 0)
            .collect();
        let word_quotient = (1 << 61)
            / p.iter()
                .map(|coefficient| coefficient.unsigned_abs())
                .sum::<u64>();
        Self {
            p,
            terms,
            word_quotient,
            roots: OnceLock::new(),
            inner_root: OnceLock::new(),
        }
    }

    pub(crate) fn coefficients(&self) -> &[i64] {
        &self.p
    }

    pub(crate) fn terms(&self) -> &[(usize, i64)] {
        &self.terms
    }

    pub(crate) fn degree(&self) -> usize {
        self.p.len() - 1
    }

    /// The number of digits, |p₀|.
    pub(crate) fn radix(&self) -> u32 {
        // Coefficients are below 2^31 in size.
        self.p[0].unsigned_abs() as u32
    }

    /// The largest k with p = q(X^k), and the coefficients of q.
    pub(crate) fn deflated(&self) -> (usize, Vec<i64>) {
        let stride = self
            .terms
            .iter()
            .fold(0, |stride, (power, _)| power.gcd(&stride));
        (stride, self.p.iter().copied().step_by(stride).collect())
    }

    /// Approximations, for showing and for steering. No verdict rests on them.
    pub(crate) fn roots(&self) -> &[Complex64] {
        self.roots.get_or_init(|| {
            let (stride, inner) = self.deflated();
            roots::approximate(&inner, stride)
        })
    }

    pub(crate) fn inner_root(&self) -> Option<&InnerRoot> {
        self.inner_root
            .get_or_init(|| InnerRoot::certify(&self.p, self.roots()))
            .as_ref()
    }

    pub(crate) fn constant(&self, z: BigInt) -> Element {
        let mut element = vec![BigInt::zero(); self.degree()];
        element[0] = z;
        element
    }

    /// The residue of any polynomial.
    pub(crate) fn reduce(&self, mut polynomial: Vec<BigInt>, budget: &Budget) -> Result<Element> {
        while polynomial.len() > self.degree() {
            if self.degree() > 8 {
                budget.check()?;
            }
            self.drop_leading_term(&mut polynomial);
        }
        polynomial.resize(self.degree(), BigInt::zero());
        Ok(polynomial)
    }

    fn drop_leading_term(&self, polynomial: &mut Vec<BigInt>) {
        let Some(top) = polynomial.pop().filter(|top| !top.is_zero()) else {
            return;
        };
        let shift = polynomial.len() - self.degree();
        polynomial[shift] -= &top * self.p[0];
        for &(power, coefficient) in &self.terms[..self.terms.len() - 1] {
            polynomial[shift + power] -= &top * coefficient;
        }
    }

    /// Replaces `element` by `element·X + digit`.
    pub(crate) fn shift(&self, element: &mut Element, digit: i64) {
        element.insert(0, digit.into());
        self.drop_leading_term(element);
    }

    pub(crate) fn mul(&self, a: &[BigInt], b: &[BigInt], budget: &Budget) -> Result<Element> {
        let bits = |element: &[BigInt]| element.iter().map(BigInt::bits).sum::<u64>();
        if bits(a) + bits(b) > 4 * MAX_POLYNOMIAL_BITS {
            return Err(Limit::Polynomial.into());
        }
        self.reduce(convolve(a, b, budget)?, budget)
    }

    pub(crate) fn pow(
        &self,
        element: &[BigInt],
        exponent: u64,
        budget: &Budget,
    ) -> Result<Element> {
        let mut power = self.constant(BigInt::one());
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(&power, &power, budget)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, element, budget)?;
            }
        }
        Ok(power)
    }

    pub(crate) fn x(&self) -> Element {
        let mut x = self.constant(BigInt::one());
        self.shift(&mut x, 0);
        x
    }

    /// An element and an integer, other than 0, whose quotient is 1/`element`; `None` if there is
    /// none.
    pub(crate) fn invert(
        &self,
        element: &[BigInt],
        budget: &Budget,
    ) -> Result<Option<(Element, BigInt)>> {
        // The traces of the powers of X, by Newton's identities.
        let degree = self.degree();
        let mut traces = vec![BigInt::from(degree)];
        for k in 1..degree {
            let earlier: BigInt = (1..k).map(|j| &traces[k - j] * self.p[degree - j]).sum();
            traces.push(-earlier - BigInt::from(k) * self.p[degree - k]);
        }
        // Faddeev and LeVerrier's recursion ends with the adjugate, whose product with it is a
        // constant.
        let mut adjugate = self.constant(BigInt::one());
        for k in 1..degree {
            adjugate = self.mul(&adjugate, element, budget)?;
            let trace: BigInt = adjugate
                .iter()
                .zip(&traces)
                .map(|(c, trace)| c * trace)
                .sum();
            adjugate[0] -= trace / k;
        }
        let constant = self.mul(&adjugate, element, budget)?.swap_remove(0);
        Ok((!constant.is_zero()).then_some((adjugate, constant)))
    }

    /// The Y with X·Y = p₀, which stands in for 1/X.
    pub(crate) fn cofactor(&self) -> Element {
        self.p[1..]
            .iter()
            .map(|&coefficient| BigInt::from(-coefficient))
            .collect()
    }
}

pub(crate) fn height_bits(element: &[BigInt]) -> u64 {
    element.iter().map(BigInt::bits).max().unwrap_or(0)
}

pub(crate) fn add(mut a: Element, b: &[BigInt]) -> Element {
    for (a, b) in a.iter_mut().zip(b) {
        *a += b;
    }
    a
}
