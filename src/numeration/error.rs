//! What can stop any computation, whatever it is about.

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
    #[error("the number is too large: the limit is 10,000,000 decimal digits")]
    Number,
    #[error("the expansion is too long: the limit is 2^28 digits")]
    Expansion,
    #[error(
        "the period is too long: the limit is 2^24 digits; approx(z, k) gives the first k places"
    )]
    Period,
    #[error("the degree is too large: the limit for a polynomial is 10,000")]
    Degree,
    #[error("the polynomial is too large: the limit is 2^28 bits in all its coefficients together")]
    Polynomial,
    #[error("the degree is too large: the limit for a base is 1,000")]
    BaseDegree,
    #[error("a coefficient is too large: the limit for a base is below 2^31")]
    BaseCoefficient,
}
