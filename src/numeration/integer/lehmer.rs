//! Lehmer's method: Euclid's steps on the leading 127 bits, applied to all limbs in one pass.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::limbs::from_limbs;
use super::product::multiply;
use super::quotient::div_mod_floor;

/// The gcd of two non-negative integers.
pub(super) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    if let (Some(a), Some(b)) = (a.to_u128(), b.to_u128()) {
        return a.gcd(&b).into();
    }
    let mut values = Magnitudes::new(a, b);
    values.reduce(0, &mut []);
    let [a, b] = values.integers();
    a.max(b)
}

/// Reduces two non-negative integers until one has at most `target` bits. Each row of the result
/// is a value, and the x and y for which it is x·a + y·b.
pub(super) fn reduce(a: &BigInt, b: &BigInt, target: u64) -> [[BigInt; 3]; 2] {
    let mut values = Magnitudes::new(a, b);
    let mut factors = [
        Magnitudes::new(&BigInt::one(), &BigInt::ZERO),
        Magnitudes::new(&BigInt::ZERO, &BigInt::one()),
    ];
    values.reduce(target, &mut factors);
    // Each step takes one value from the other, so the signs of the factors never change.
    let [first, second] = values.integers();
    let [[x0, x1], [y0, y1]] = factors.map(Magnitudes::integers);
    [[first, x0, -y0], [second, -x1, y1]]
}

/// Two magnitudes with equally many limbs.
struct Magnitudes([Vec<u64>; 2]);

/// The steps from (a, b) to (w·a − x·b, z·b − y·a), as [w, x, y, z].
type Steps = [u64; 4];

impl Magnitudes {
    fn new(a: &BigInt, b: &BigInt) -> Self {
        let mut limbs = [a, b].map(|z| z.magnitude().to_u64_digits());
        let length = limbs[0].len().max(limbs[1].len());
        for limbs in &mut limbs {
            limbs.resize(length, 0);
        }
        Self(limbs)
    }

    fn integers(self) -> [BigInt; 2] {
        self.0.map(|limbs| from_limbs(&limbs))
    }

    fn bits(&self) -> [u64; 2] {
        let bits = |limbs: &Vec<u64>| {
            limbs
                .iter()
                .rposition(|&limb| limb != 0)
                .map_or(0, |top| 64 * top as u64 + u64::from(limbs[top].ilog2()) + 1)
        };
        self.0.each_ref().map(bits)
    }

    fn reduce(&mut self, target: u64, factors: &mut [Self]) {
        loop {
            let [a, b] = self.bits();
            if a.min(b) <= target {
                return;
            }
            let dropped = a.max(b).saturating_sub(127);
            let floor = target.saturating_sub(dropped).min(127);
            match steps(
                self.0.each_ref().map(|limbs| leading(limbs, dropped)),
                1 << floor,
            ) {
                [_, 0, 0, _] => self.divide(factors),
                steps => {
                    self.subtract(steps);
                    for column in &mut *factors {
                        column.add(steps);
                    }
                }
            }
        }
    }

    /// One step in full, where the leading bits cannot tell its quotient.
    fn divide(&mut self, factors: &mut [Self]) {
        let mut values = self.0.each_ref().map(|limbs| from_limbs(limbs));
        let larger = usize::from(values[0] < values[1]);
        let (quotient, remainder) = div_mod_floor(&values[larger], &values[1 - larger]);
        values[larger] = remainder;
        *self = Self::new(&values[0], &values[1]);
        for column in factors {
            let mut sizes = column.0.each_ref().map(|limbs| from_limbs(limbs));
            sizes[larger] += multiply(&quotient, &sizes[1 - larger]);
            *column = Self::new(&sizes[0], &sizes[1]);
        }
    }

    fn subtract(&mut self, steps: Steps) {
        let [w, x, y, z] = steps.map(u128::from);
        let [first, second] = &mut self.0;
        let mut carries = [0i128; 2];
        for (a, b) in first.iter_mut().zip(second.iter_mut()) {
            let (old_a, old_b) = (u128::from(*a), u128::from(*b));
            carries[0] += (w * old_a).wrapping_sub(x * old_b).cast_signed();
            carries[1] += (z * old_b).wrapping_sub(y * old_a).cast_signed();
            // The casts keep the low limb.
            [*a, *b] = carries.map(|carry| carry as u64);
            carries = carries.map(|carry| carry >> 64);
        }
        while first.last() == Some(&0) && second.last() == Some(&0) {
            first.pop();
            second.pop();
        }
    }

    /// The same steps on factors, whose signs differ, so that their sizes add.
    fn add(&mut self, steps: Steps) {
        let [w, x, y, z] = steps.map(u128::from);
        let [first, second] = &mut self.0;
        let mut carries = [0u128; 2];
        for (a, b) in first.iter_mut().zip(second.iter_mut()) {
            let (old_a, old_b) = (u128::from(*a), u128::from(*b));
            carries[0] += w * old_a + x * old_b;
            carries[1] += z * old_b + y * old_a;
            // The casts keep the low limb.
            [*a, *b] = carries.map(|carry| carry as u64);
            carries = carries.map(|carry| carry >> 64);
        }
        if carries != [0, 0] {
            first.push(carries[0] as u64);
            second.push(carries[1] as u64);
        }
    }
}

/// The bits from `dropped` up, of which there are at most 127.
fn leading(limbs: &[u64], dropped: u64) -> u128 {
    let limb = |offset: usize| {
        u128::from(
            limbs
                .get((dropped / 64) as usize + offset)
                .copied()
                .unwrap_or(0),
        )
    };
    let shift = (dropped % 64) as u32;
    (limb(0) | limb(1) << 64) >> shift | limb(2).unbounded_shl(128 - shift)
}

/// Euclid's steps on the leading bits, while both values are at least `floor`, and while the lower
/// bits, whatever they are, cannot make a value negative.
fn steps([mut a, mut b]: [u128; 2], floor: u128) -> Steps {
    let [mut w, mut x, mut y, mut z] = [1, 0, 0, 1];
    while a.min(b) >= floor {
        let has_stepped = if a >= b {
            step(&mut a, b, [&mut w, &mut x], [y, z])
        } else {
            step(&mut b, a, [&mut y, &mut z], [w, x])
        };
        if !has_stepped {
            break;
        }
    }
    [w, x, y, z]
}

#[inline]
fn step(value: &mut u128, divisor: u128, [first, second]: [&mut u64; 2], other: [u64; 2]) -> bool {
    // Most quotients are small, and a long division is slow.
    let mut quotient = 1;
    let mut rest = *value - divisor;
    if rest >> 3 >= divisor {
        quotient = *value / divisor;
        rest = *value - quotient * divisor;
    }
    while rest >= divisor {
        quotient += 1;
        rest -= divisor;
    }
    let Ok(quotient) = u64::try_from(quotient) else {
        return false;
    };
    let grown = [(*first, other[0]), (*second, other[1])]
        .map(|(own, other)| u128::from(own) + u128::from(quotient) * u128::from(other));
    if grown[0].max(grown[1]) > rest.min(1 << 62) {
        return false;
    }
    *value = rest;
    // Both are at most 2^62.
    [*first, *second] = grown.map(|factor| factor as u64);
    true
}
