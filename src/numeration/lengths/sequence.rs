//! The sequence s_k of Theorem 1(ix), in its corrected form.
//!
//! In base −1+i, 2 is 1100: what a place holds beyond its digit is halved and carried two and three
//! places up. So s_k is the content of place k, and its parity is the digit.

use num_bigint::BigInt;
use num_integer::Integer;

/// s₀ = z, s₁ = 0, s₂ = ⌊z/2⌋ and s(k+1) = ⌊s(k−1)/2⌋ + ⌊s(k−2)/2⌋, up to the third of three equal
/// even terms.
pub(crate) fn place_contents(z: &BigInt) -> impl Iterator<Item = BigInt> + use<> {
    let mut window = [z.clone(), BigInt::ZERO, z >> 1];
    let mut settled_terms = 0;
    std::iter::from_fn(move || {
        let [a, b, c] = &window;
        // Three equal odd terms go on falling.
        settled_terms += usize::from(a == b && b == c && a.is_even());
        let next = (a >> 1) + (b >> 1);
        window.rotate_left(1);
        (settled_terms <= 3).then(|| std::mem::replace(&mut window[2], next))
    })
}
