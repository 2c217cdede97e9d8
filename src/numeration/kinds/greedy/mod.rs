//! Greedy expansions in a quadratic base β above 1 whose conjugate is below 1 in size, such as the
//! golden ratio.
//!
//! A value is scaled into [0, 1), and then t ↦ βt − ⌊βt⌋ is repeated; each ⌊βt⌋ is a digit. Every
//! t is exact, as (x + y·β)/d. The denominator d stays, and the conjugate of t shrinks with each
//! step until it is small. From then on only finitely many t are possible, so the digits end or
//! repeat (K. Schmidt).

mod orbit;

use std::hash::BuildHasher;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rustc_hash::{FxBuildHasher, FxHashSet};

use self::orbit::{Orbit, Point};
use super::kind::{BaseKind, Direction};
use super::root::Root;
use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::ring::{Element, Ring, height_bits};
use crate::numeration::budget::Budget;
use crate::numeration::constants::constant::Constant;
use crate::numeration::constants::{guards, undecided_digit};
use crate::numeration::digits::alphabet::Alphabet;
use crate::numeration::digits::string::Digits;
use crate::numeration::error::Limit;
use crate::numeration::integer::{Divisor, multiply, power};

pub(crate) struct Greedy {
    ring: Ring,
    /// ⌊β⌋.
    largest_digit: u32,
    name: String,
    root: Root,
}

impl Greedy {
    /// Whether X² + `linear`·X + `constant` has a root above 1 and another, not 0, between −1 and 1.
    pub(crate) fn admits(linear: i64, constant: i64) -> bool {
        constant != 0 && 1 + linear + constant < 0 && 1 - linear + constant > 0
    }

    /// The larger root of a quadratic that it [admits](Self::admits), with coefficients below 2^31.
    pub(crate) fn new(linear: i64, constant: i64) -> Self {
        let surd = Constant::larger_root(linear, constant);
        let name = match (linear, constant) {
            (-1, -1) => "phi".to_owned(),
            (_, -1 | 1) => surd.to_string(),
            _ => format!("greedy({surd})"),
        };
        let ring = || Ring::new(vec![constant, linear, 1]);
        Self {
            ring: ring(),
            // The roots add up to −linear, and the smaller one has the sign of the constant.
            largest_digit: (-linear - i64::from(constant > 0)) as u32,
            name,
            root: Root::Quadratic {
                ring: ring(),
                surd: Some(surd),
            },
        }
    }

    fn is_golden(&self) -> bool {
        self.ring.coefficients() == [-1, -1, 1]
    }

    fn is_unit(&self) -> bool {
        self.ring.radix() == 1
    }

    /// The digits before the point, perhaps after some zeros, and the orbit at what is left.
    fn whole_digits<'a>(&'a self, value: Point, budget: &'a Budget) -> Result<(Orbit<'a>, Point)> {
        let mut orbit = Orbit::new(&self.ring, self.largest_digit, budget);
        let count = (orbit.bits_of(&value) as f64 / self.root.size().log2()) as usize + 1;
        budget.admit_expansion(count as u64)?;
        // 1/β is the cofactor over p₀.
        let inverse = self.ring.pow(&self.ring.cofactor(), count as u64, budget)?;
        let scale = power(&self.ring.coefficients()[0].into(), count as u64);
        let numerator = self.ring.mul(&value.numerator, &inverse, budget)?;
        let scaled = Point {
            numerator: numerator.into_iter().map(|c| c * scale.signum()).collect(),
            denominator: multiply(&value.denominator, &scale.abs()),
        };
        let rest = orbit.advance(&scaled, count)?;
        Ok((orbit, rest.with_denominator(value.denominator)))
    }

    /// The string of `codes` with a point after the first `whole`, less its leading zeros.
    fn string(&self, codes: &[u32], whole: usize) -> Digits {
        let zeros = codes[..whole - 1]
            .iter()
            .take_while(|&&code| code == 0)
            .count();
        Digits::new(self.largest_digit + 1, codes[zeros..].iter().copied())
            .with_point(codes.len() - whole)
    }

    /// The digits of an exact value to this many `places`.
    fn cut(&self, value: Point, places: usize, budget: &Budget) -> Result<Digits> {
        let (mut orbit, rest) = self.whole_digits(value, budget)?;
        let whole = orbit.codes.len();
        orbit.advance(&rest, places)?;
        Ok(self.string(&orbit.codes, whole))
    }

    /// All digits of `value`. Unless `is_period_wanted`, those that never end are an error.
    fn digits(&self, value: &Number, is_period_wanted: bool, budget: &Budget) -> Result<Digits> {
        let endless = || self.no_digits(value, "in which these digits never end");
        let (mut orbit, mut t) = self.whole_digits(Point::of(value), budget)?;
        let whole = orbit.codes.len();
        if !t.is_zero() {
            let steps = self.steps_to_settle(&t);
            budget.admit_expansion(steps as u64)?;
            t = orbit.advance(&t, steps)?;
        }
        if !is_period_wanted && !t.is_in_ring() {
            return Err(endless());
        }
        let lap = self.lap(&t, budget)?;
        // Brent's method: t is remembered after 1, 2, 4, … laps, and a period brings it back.
        let mut remembered = (t.clone(), orbit.codes.len());
        let mut patience = lap;
        while !t.is_zero() {
            t = orbit.advance(&t, lap)?;
            let period = orbit.codes.len() - remembered.1;
            if t == remembered.0 {
                if !is_period_wanted {
                    return Err(endless());
                }
                let (start, period) = orbit.codes.split_at(remembered.1);
                return Ok(self.string(start, whole).repeating(period));
            }
            if period >= patience {
                budget.admit_period(period as u64)?;
                remembered = (t.clone(), orbit.codes.len());
                patience *= 2;
            }
        }
        Ok(self.string(&orbit.codes, whole).repeating(&[0]))
    }

    /// About how many steps make the conjugate of `t` small, and surely enough for β to cancel all
    /// of the denominator that it ever will.
    fn steps_to_settle(&self, t: &Point) -> usize {
        let excess = height_bits(&t.numerator).saturating_sub(t.denominator.bits());
        let conjugate = f64::from(self.ring.radix()) / self.root.size();
        let shrinking = (excess as f64 / -conjugate.log2()) as usize;
        if self.is_unit() {
            return shrinking;
        }
        // If the conjugate of β is near 1 in size, a short numerator may be as small as any will
        // get, and waiting for it to shrink would only waste steps.
        let cancelling = 2 * (t.denominator.bits() as usize - 1);
        cancelling + if excess > 64 { shrinking } else { 0 }
    }

    /// After how many steps the numerator of `t` comes back modulo its denominator. The period is
    /// a multiple of that, so one that is too long is refused here, at once.
    ///
    /// Digits are integers, so modulo the denominator a step just multiplies by β. Shanks's method
    /// finds the order with some thousand short steps and as many long ones.
    fn lap(&self, t: &Point, budget: &Budget) -> Result<usize> {
        let stride = budget.steps.isqrt() as usize + 1;
        let divisor = Divisor::new(t.denominator.clone(), t.denominator.bits() + 64);
        let reduce = |element: Element| -> Element {
            element.iter().map(|c| divisor.div_mod_floor(c).1).collect()
        };
        let start = reduce(t.numerator.clone());
        let mut residue = start.clone();
        let mut leap = self.ring.constant(1.into());
        // Only fingerprints are kept, since the residues may be long.
        let mut passed = Vec::new();
        for steps in 1..=stride {
            budget.check()?;
            passed.push(FxBuildHasher.hash_one(&residue));
            self.ring.shift(&mut residue, 0);
            residue = reduce(residue);
            if residue == start {
                return Ok(steps);
            }
            self.ring.shift(&mut leap, 0);
            leap = reduce(leap);
        }
        let known: FxHashSet<_> = passed.iter().copied().collect();
        for leaps in 1..=stride {
            budget.check()?;
            let fingerprint = FxBuildHasher.hash_one(&residue);
            if known.contains(&fingerprint)
                && let Some(steps) = passed.iter().position(|&other| other == fingerprint)
            {
                return Ok(leaps * stride - steps);
            }
            residue = reduce(self.ring.mul(&residue, &leap, budget)?);
        }
        Err(Limit::Period.into())
    }
}

impl BaseKind for Greedy {
    fn name(&self) -> String {
        self.name.clone()
    }

    fn noun(&self) -> &'static str {
        "a greedy base"
    }

    #[cfg(feature = "cli")]
    fn rule(&self) -> String {
        match (self.largest_digit, self.ring.coefficients()[0]) {
            (1, -1) => "greedy, so 11 never occurs".to_owned(),
            (largest, -1) => format!("greedy, so a 0 follows each {largest}"),
            (largest, constant @ ..0) => format!(
                "greedy, so a digit below {} follows each {largest}",
                -constant
            ),
            _ => "greedy: each digit is as large as it can be".to_owned(),
        }
    }

    #[cfg(feature = "cli")]
    fn reach(&self) -> String {
        "every real number, a negative one with a sign; the digits end for every integer, and end \
         or repeat for every a+bX with rational a and b"
            .to_owned()
    }

    #[cfg(feature = "cli")]
    fn method(&self) -> String {
        let method = format!(
            "Let t be the value over the worth of its first place. The whole part of t is the \
             digit there, and the next t is (t−digit)·X. Here X is the base, so {} = 0.",
            self.root.polynomial()
        );
        if self.is_golden() {
            method.replace('X', "φ")
        } else {
            method
        }
    }

    fn root(&self) -> &Root {
        &self.root
    }

    fn alphabet(&self) -> Alphabet {
        Alphabet::new(0..self.largest_digit + 1, None)
    }

    fn has_signs(&self) -> bool {
        true
    }

    fn lengths_grow(&self) -> bool {
        // In base φ the integers above the Lucas number L(2k−1), up to L(2k+1), have 2k places
        // after the point. For other bases nothing is claimed.
        self.is_golden()
    }

    fn direction(&self) -> Direction {
        Direction::Downward
    }

    fn expand(&self, value: &Number, budget: &Budget) -> Result<Digits> {
        self.digits(value, false, budget)
    }

    fn expansion(&self, value: &Number, budget: &Budget) -> Result<Digits> {
        self.digits(value, true, budget)
    }

    fn true_digits(&self, value: &Constant, places: usize, budget: &Budget) -> Result<Digits> {
        if let Some(exact) = self.root.as_number(value, budget)? {
            return self.cut(
                Point::of(&self.root.reduced(&exact, budget)?),
                places,
                budget,
            );
        }
        // Greedy digits keep the order of the values, so what both ends start with is certain.
        for guard in guards(budget) {
            let bits = (places as f64 * self.root.size().log2()) as u64 + guard as u64;
            let middle = value.scaled(bits, budget)?;
            let start = |end: BigInt| {
                let point = Point {
                    numerator: vec![end.max(BigInt::zero()), BigInt::zero()],
                    denominator: BigInt::from(1) << bits,
                };
                self.cut(point, places, budget)
            };
            let digits = start(&middle - 2)?;
            if digits == start(middle + 2)? {
                return Ok(digits);
            }
        }
        Err(undecided_digit(value, &self.name))
    }
}
