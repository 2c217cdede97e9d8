//! Backward division of many small ring elements side by side, for their lengths and digit sums.
//!
//! The coefficients are integers held in floating point, which has a vector division where integers
//! have none. Nothing is rounded: they start within 2^47, and while the quotients stay within
//! 2^48/(|p₁|+…+|p_d|) they stay within 2^49. There (a + ½)/|p₀| is at least 1/(2|p₀|) from an
//! integer, twice the error of computing it.

use super::shifts;
use crate::numeration::integer::column::{WordColumn, vectorized};

const LANES: usize = 64;
/// The most coefficients of an element, and the highest degree of a base.
pub(crate) const MAX_TERMS: usize = 8;
/// A longer division is most likely in a cycle.
pub(crate) const LONGEST: u32 = 256;

type Lanes = [f64; LANES];

/// The lengths and the digit sums, with the usual digits, of the polynomials with these
/// coefficients.
pub(crate) fn measure(p: &[i64], coefficients: &[WordColumn]) -> Option<[WordColumn; 2]> {
    shifts::measure(p, coefficients, LONGEST).or_else(|| in_floating_point(p, coefficients))
}

fn in_floating_point(p: &[i64], coefficients: &[WordColumn]) -> Option<[WordColumn; 2]> {
    let terms = coefficients.len().max(p.len() - 1);
    let is_small =
        |column: &WordColumn| column.bounds().0 >= -(1 << 47) && column.bounds().1 <= 1 << 47;
    if terms > MAX_TERMS || !coefficients.iter().all(is_small) {
        return None;
    }
    let points = coefficients.iter().map(WordColumn::points).max()?;
    let mut measures = [vec![0; points], vec![0; points]];
    vectorized(
        #[inline(always)]
        || {
            for start in (0..points).step_by(LANES) {
                let part = start..points.min(start + LANES);
                let mut element = [[0.0; LANES]; MAX_TERMS + 1];
                for (lanes, column) in element.iter_mut().zip(coefficients) {
                    for (lane, point) in lanes.iter_mut().zip(part.clone()) {
                        *lane = column.at(point) as f64;
                    }
                }
                for (measure, lanes) in measures.iter_mut().zip(divide(p, &mut element[..=terms])?)
                {
                    for (value, lane) in measure[part.clone()].iter_mut().zip(lanes) {
                        *value = lane as i64;
                    }
                }
            }
            Some(())
        },
    )?;
    Some(measures.map(WordColumn::new))
}

/// The last coefficient of `element` is 0, and stays so.
#[inline(always)]
fn divide(p: &[i64], element: &mut [Lanes]) -> Option<[Lanes; 2]> {
    let radix = p[0].abs() as f64;
    let inverse = 1.0 / radix;
    let mut lengths = [1.0; LANES];
    let mut sums = [0.0; LANES];
    let mut largest = [0.0; LANES];
    let mut quotients = [0.0; LANES];
    for place in 1..=LONGEST {
        for lane in 0..LANES {
            let quotient = ((element[0][lane] + 0.5) * inverse).floor();
            let digit = element[0][lane] - quotient * radix;
            quotients[lane] = quotient;
            sums[lane] += digit;
            lengths[lane] = if digit > 0.0 {
                f64::from(place)
            } else {
                lengths[lane]
            };
            largest[lane] = if quotient.abs() > largest[lane] {
                quotient.abs()
            } else {
                largest[lane]
            };
        }
        for power in 1..element.len() {
            let factor = p.get(power).map_or(0.0, |c| (c * p[0].signum()) as f64);
            let (below, above) = element.split_at_mut(power);
            for lane in 0..LANES {
                below[power - 1][lane] = above[0][lane] - quotients[lane] * factor;
            }
        }
        if place % 2 == 0 && element.as_flattened().iter().all(|&c| c == 0.0) {
            let limit = ((1 << 48) / p[1..].iter().map(|c| c.abs()).sum::<i64>()) as f64;
            return largest
                .iter()
                .all(|&quotient| quotient <= limit)
                .then_some([lengths, sums]);
        }
    }
    None
}
