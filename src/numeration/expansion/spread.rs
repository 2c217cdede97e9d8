//! Bases of the form p(X^k) (Proposition 8).
//!
//! An element is a₀(X^k) + X·a₁(X^k) + …, and its digits are those of a₀, a₁, … in base p, interleaved. For an integer
//! all but a₀ vanish, which leaves k − 1 zeros between its digits.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::numeration::algebra::ring::Element;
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
        return Digits::from_characters(characters);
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
