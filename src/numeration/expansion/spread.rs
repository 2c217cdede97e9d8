//! Bases of the form p(X^k) (Proposition 8).
//!
//! An element is a₀(X^k) + X·a₁(X^k) + …, and its digits are those of a₀, a₁, … in base p,
//! interleaved. For an integer all but a₀ vanish, which leaves k − 1 zeros between its digits.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;
use crate::numeration::digits::string::Digits;

/// a₀, a₁, …, without the zeros that follow the last part in use.
pub(crate) fn parts(element: &[BigInt], stride: usize) -> Vec<Element> {
    let used = (0..element.len())
        .filter(|&power| !element[power].is_zero())
        .map(|power| power % stride)
        .max();
    (0..=used.unwrap_or(0))
        .map(|part| element[part..].iter().step_by(stride).cloned().collect())
        .collect()
}

/// The element a(X^stride).
pub(crate) fn inflate(element: &[BigInt], stride: usize) -> Element {
    let spaced = |c: &BigInt| {
        std::iter::once(c.clone()).chain(std::iter::repeat_n(BigInt::zero(), stride - 1))
    };
    element.iter().flat_map(spaced).collect()
}

/// The length of [`interleave`]'s result.
pub(crate) fn length(parts: &[Digits], stride: usize) -> usize {
    let used = parts
        .iter()
        .enumerate()
        .filter(|(_, digits)| digits.at(digits.length() - 1) != 0);
    used.map(|(part, digits)| (digits.length() - 1) * stride + part + 1)
        .max()
        .unwrap_or(1)
}

pub(crate) fn interleave(radix: u32, parts: &[Digits], stride: usize) -> Digits {
    let length = length(parts, stride);
    if let [only] = parts
        && let Some(source) = only.as_bytes()
    {
        let mut characters = vec![b'0'; length];
        for (slot, &character) in characters.iter_mut().step_by(stride).zip(source) {
            *slot = character;
        }
        return Digits::from_padded(characters);
    }
    Digits::new(
        radix,
        (0..length).rev().map(|place| {
            parts
                .get(place % stride)
                .map_or(0, |part| part.at(place / stride))
        }),
    )
}

/// The same for strings with points and periods. `parts` holds all `stride` of them.
pub(crate) fn interleave_endless(radix: u32, parts: &[&Digits], budget: &Budget) -> Result<Digits> {
    let stride = parts.len() as i64;
    let most = |size: fn(&Digits) -> usize| {
        stride * parts.iter().map(|digits| size(digits)).max().unwrap_or(0) as i64
    };
    let whole = most(Digits::whole_length);
    let before = most(|digits| digits.fraction_length() - digits.period());
    let mut period = 1u64;
    for digits in parts {
        period = period.lcm(&(digits.period().max(1) as u64));
        budget.admit_period(if period > 1 {
            period * stride as u64
        } else {
            1
        })?;
    }
    budget.admit_expansion((whole + before) as u64)?;
    let at = |exponent: i64| {
        parts[exponent.rem_euclid(stride) as usize].at_power(exponent.div_euclid(stride))
    };
    let start = Digits::new(
        radix,
        (-before..whole).rev().map(at).skip_while(|&code| code == 0),
    );
    let period: Vec<_> = (-before - period as i64 * stride..-before)
        .rev()
        .map(at)
        .collect();
    Ok(start.with_point(before as usize).repeating(&period))
}
