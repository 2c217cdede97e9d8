//! What can stop any computation, whatever it is about.

use crate::numeration::limits::{
    MAX_BASE_DEGREE, MAX_DECIMAL_DIGITS, MAX_DEGREE, MAX_EXPANSION, MAX_POLYNOMIAL_BITS, MAX_STEPS,
    figure,
};

pub(crate) type Result<T> = std::result::Result<T, Fault>;

#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("interrupted")]
    Interrupted,
    #[error(transparent)]
    Limit(#[from] Limit),
}

#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(crate) enum Limit {
    #[error(
        "the number is too large: the limit is {} decimal digits",
        figure(MAX_DECIMAL_DIGITS)
    )]
    Number,
    #[error(
        "the expansion is too long: the limit is {} digits",
        figure(MAX_EXPANSION)
    )]
    Expansion,
    #[error(
        "the period is too long: the limit is {} digits; approx(z, k) gives the first k places",
        figure(MAX_STEPS)
    )]
    Period,
    #[error(
        "the degree is too large: the limit for a polynomial is {}",
        figure(MAX_DEGREE)
    )]
    Degree,
    #[error(
        "the polynomial is too large: the limit is {} bits in all its coefficients together",
        figure(MAX_POLYNOMIAL_BITS)
    )]
    Polynomial,
    #[error(
        "the degree is too large: the limit for a base is {}",
        figure(MAX_BASE_DEGREE)
    )]
    BaseDegree,
    #[error("a coefficient is too large: the limit for a base is below 2^31")]
    BaseCoefficient,
}
