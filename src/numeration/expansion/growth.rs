//! How long the digits of an element must at least be.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{ToPrimitive, Zero};

use super::system::System;
use crate::numeration::algebra::ring::height_bits;

/// An estimate from below of the length of `element`: L digits are worth less than
/// D·|ρ|^L/(|ρ| − 1) at a root ρ, if none is larger than D there.
pub(crate) fn least_length(system: &System, element: &[BigInt]) -> f64 {
    let dropped = height_bits(element).saturating_sub(64);
    let leading: Vec<_> = element
        .iter()
        .map(|c| (c >> dropped).to_f64().unwrap_or(0.0))
        .collect();
    let at_root = |root: &Complex64| {
        let value = leading
            .iter()
            .rev()
            .fold(Complex64::zero(), |sum, c| sum * root + c)
            .norm();
        let noise = leading
            .iter()
            .rev()
            .fold(0.0, |sum, c| sum * root.norm() + c.abs() + 1.0)
            * 1e-9;
        let room = (value * (root.norm() - 1.0) / (system.digit_bound(root.norm()) + 1.0)).log2()
            + dropped as f64;
        (value.is_finite() && value > noise).then(|| room / root.norm().log2())
    };
    system
        .ring
        .roots()
        .iter()
        .filter(|root| root.norm() > 1.0 + 1e-12)
        .filter_map(at_root)
        .fold(0.0, f64::max)
}
