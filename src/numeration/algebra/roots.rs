//! Approximate roots, by the Aberth-Ehrlich iteration.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::repeated::simple_factors;

const ROUNDS: usize = 200;

/// The roots of q(X^stride), the smallest first. `q` is monic and q(0) is not zero.
pub(crate) fn approximate(q: &[i64], stride: usize) -> Vec<Complex64> {
    let k = stride as f64;
    let floats = |factor: Vec<i128>| factor.into_iter().map(|c| c as f64).collect::<Vec<_>>();
    let mut roots: Vec<_> = simple_factors(q)
        .into_iter()
        .flat_map(|factor| aberth(&floats(factor)))
        .map(Complex64::to_polar)
        .flat_map(|(r, angle)| {
            (0..stride)
                .map(move |j| Complex64::from_polar(r.powf(1.0 / k), (angle + TAU * j as f64) / k))
        })
        .collect();
    // Rounded, so that conjugates and roots of one circle keep a fixed order.
    let key = |z: &Complex64| [z.norm(), -z.re, -z.im].map(|part| (part * 1e6).round() as i64);
    roots.sort_by_key(key);
    roots
}

fn aberth(q: &[f64]) -> Vec<Complex64> {
    let n = q.len() - 1;
    let radius = q[0].abs().powf(1.0 / n as f64);
    // The odd angle keeps the starting points off every axis of symmetry.
    let mut roots: Vec<_> = (0..n)
        .map(|j| Complex64::from_polar(radius, (TAU * j as f64 + 0.7) / n as f64))
        .collect();
    let mut settled = vec![false; n];
    for _ in 0..ROUNDS {
        for j in 0..n {
            if settled[j] {
                continue;
            }
            let z = roots[j];
            let repulsion: Complex64 = roots
                .iter()
                .filter(|&&other| other != z)
                .map(|other| (z - other).inv())
                .sum();
            let step = (logarithmic_derivative(q, z) - repulsion).inv();
            settled[j] = !step.is_finite() || step.norm() <= 1e-15 * z.norm();
            if step.is_finite() {
                roots[j] -= step;
            }
        }
    }
    roots
}

/// q′(z)/q(z). Outside the unit circle it is found from the reversed polynomial, whose values
/// cannot overflow.
fn logarithmic_derivative(q: &[f64], z: Complex64) -> Complex64 {
    let horner = |coefficients: &mut dyn Iterator<Item = &f64>, z: Complex64| {
        let zero = Complex64::default();
        let (value, slope) = coefficients.fold((zero, zero), |(value, slope), c| {
            (value * z + c, slope * z + value)
        });
        slope.fdiv(value)
    };
    if z.norm_sqr() <= 1.0 {
        return horner(&mut q.iter().rev(), z);
    }
    let w = z.inv();
    w * ((q.len() - 1) as f64 - w * horner(&mut q.iter(), w))
}

/// Four decimals, without a part that rounds to zero.
pub(crate) fn format_root(z: Complex64) -> String {
    let part = |x: f64| {
        format!("{:.4}", x.abs())
            .trim_end_matches('0')
            .trim_end_matches('.')
            .to_owned()
    };
    let real = part(z.re);
    let imaginary = part(z.im);
    let mut text = String::new();
    if real != "0" || imaginary == "0" {
        text = format!("{}{real}", if z.re < 0.0 && real != "0" { "-" } else { "" });
    }
    if imaginary != "0" {
        let sign = if z.im < 0.0 {
            "-"
        } else if text.is_empty() {
            ""
        } else {
            "+"
        };
        text = format!(
            "{text}{sign}{}i",
            if imaginary == "1" { "" } else { &imaginary }
        );
    }
    text
}
