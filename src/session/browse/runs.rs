//! Runs of integers with one length, in a base where lengths never fall on the way out from 0.
//! There the integers of one length and one sign form an interval, whose ends bisection finds.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::known::{Absence, Known};
use crate::language::Result;
use crate::numeration::{AnyBase, Budget};
use crate::session::scan::tally::{Bin, Bins, Signs};

pub(super) struct Runs<'a> {
    base: &'a AnyBase,
    budget: &'a Budget,
}

/// Integers on one side of 0, by their sizes. 0 itself counts as positive.
struct HalfLine {
    sign: i64,
    least: BigInt,
    /// The first size that does not belong.
    end: BigInt,
}

/// The counts of the greatest lengths in a range.
pub(super) struct Counts {
    pub(super) bins: Bins,
    /// Shorter lengths are left out.
    pub(super) has_more: bool,
    /// The integers without digits.
    pub(super) missing: BigInt,
}

/// The first integer in `low..high` that passes a test, or else `high`. Once one passes, all later
/// ones must.
fn first_that(
    mut low: BigInt,
    mut high: BigInt,
    passes: impl Fn(&BigInt) -> Result<bool>,
) -> Result<BigInt> {
    while low < high {
        let middle: BigInt = (&low + &high) >> 1;
        if passes(&middle)? {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    Ok(low)
}

impl<'a> Runs<'a> {
    pub(super) fn of(base: &'a AnyBase, budget: &'a Budget) -> Option<Self> {
        // Division by an integer with consecutive digits keeps the order of values, or reverses it.
        let is_consecutive =
            base.is_integer() && base.set().is_none_or(|set| set.as_range().is_some());
        let grows = is_consecutive || base.kind().is_some_and(|kind| kind.lengths_grow());
        grows.then_some(Self { base, budget })
    }

    /// A side of 0 has digits throughout, or nowhere.
    fn length(&self, z: &BigInt) -> Result<Known<u64>> {
        self.budget.check()?;
        match self.base.measure(&z.clone().into(), self.budget) {
            Ok(length) => Ok(Ok(length)),
            Err(error) if error.is_no_expansion() => Ok(Err(Absence::None)),
            Err(error) => Err(error.into()),
        }
    }

    /// The nearest integer in `direction`, 1 or −1, whose length is not that of `z`. Having no
    /// digits counts as a length, so there may be none.
    pub(super) fn next(&self, z: &BigInt, direction: i64) -> Result<Option<BigInt>> {
        let own = self.length(z)?;
        let at = |steps: &BigInt| z + steps * direction;
        let differs = |steps: &BigInt| Ok(self.length(&at(steps))? != own);
        // Beyond 0 the lengths rise again, so no bisection may span it.
        let mut low = BigInt::ZERO;
        if (z * direction).is_negative() {
            low = z.abs();
            if differs(&low)? {
                return Ok(Some(at(&first_that(BigInt::ZERO, low, differs)?)));
            }
        }
        if own.is_err() {
            return Ok(None);
        }
        let mut high: BigInt = &low + 1;
        while !differs(&high)? {
            low = high.clone();
            high *= 2;
        }
        Ok(Some(at(&first_that(low, high, differs)?)))
    }

    /// The first and the last integer of the run that `z` is in, if it has digits.
    pub(super) fn around(&self, z: &BigInt) -> Result<Option<[BigInt; 2]>> {
        let ends = self.next(z, -1)?.zip(self.next(z, 1)?);
        Ok(ends.map(|(before, after)| [before + 1, after - 1]))
    }

    /// The least size on this side with at least this length, or else its end.
    fn start_of(&self, side: &HalfLine, length: u64) -> Result<BigInt> {
        first_that(side.least.clone(), side.end.clone(), |size| {
            Ok(self
                .length(&(size * side.sign))?
                .is_ok_and(|found| found >= length))
        })
    }

    /// Counts the `most` greatest lengths from `first` to `last`, and the length `own` in any case.
    pub(super) fn count(
        &self,
        first: &BigInt,
        last: &BigInt,
        most: usize,
        own: Option<u64>,
    ) -> Result<Counts> {
        let mut sides = [
            HalfLine {
                sign: -1,
                least: (-last).max(BigInt::one()),
                end: 1 - first,
            },
            HalfLine {
                sign: 1,
                least: first.max(&BigInt::ZERO).clone(),
                end: last + 1,
            },
        ];
        let mut missing = BigInt::ZERO;
        for side in &mut sides {
            side.end = (&side.end).max(&side.least).clone();
            if self.longest(side)?.is_none() {
                // 0 has digits, even if it is the only one on its side.
                let end = if side.least.is_zero() {
                    BigInt::one().min(side.end.clone())
                } else {
                    side.least.clone()
                };
                missing += &side.end - &end;
                side.end = end;
            }
        }
        let mut bins = Bins::default();
        let mut take = |side: &mut HalfLine, length: u64| -> Result<()> {
            let start = self.start_of(side, length)?;
            if start < side.end {
                let signs = Signs::of(side.sign < 0);
                bins.add(Bin {
                    value: length.into(),
                    count: &side.end - &start,
                    signs,
                });
            }
            side.end = start;
            Ok(())
        };
        for _ in 0..most {
            let Some(length) = self.longest(&sides[0])?.max(self.longest(&sides[1])?) else {
                break;
            };
            for side in &mut sides {
                take(side, length)?;
            }
        }
        let has_more = sides.iter().any(|side| side.least < side.end);
        if let Some(own) = own {
            for side in &mut sides {
                side.end = self.start_of(side, own + 1)?;
                take(side, own)?;
            }
        }
        Ok(Counts {
            bins,
            has_more,
            missing,
        })
    }

    /// `None` if the side is empty, or has no digits.
    fn longest(&self, side: &HalfLine) -> Result<Option<u64>> {
        if side.least == side.end {
            return Ok(None);
        }
        Ok(self.length(&((&side.end - 1) * side.sign))?.ok())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeration::Base;

    fn bases() -> Vec<AnyBase> {
        let with = |b, first: i64| {
            let digits = first..first + i64::abs(b);
            AnyBase::from(Base::integer(b).unwrap().with_digits(digits, None).unwrap())
        };
        vec![
            AnyBase::rational(3, 2).unwrap(),
            AnyBase::rational(-5, 3).unwrap(),
            AnyBase::bijective(3).unwrap(),
            AnyBase::non_adjacent(&Base::integer(2).unwrap(), 2).unwrap(),
            AnyBase::golden(),
            with(3, -1),
            with(4, -3),
            with(-3, -2),
            with(10, -1),
        ]
    }

    #[test]
    fn bisection_agrees_with_a_scan() {
        let budget = Budget::default();
        for base in bases() {
            let runs = Runs::of(&base, &budget).expect("its lengths grow");
            let lengths: Vec<_> = (-200..=200)
                .map(|z| runs.length(&z.into()).unwrap())
                .collect();
            let length = |z: i64| lengths[(z + 200) as usize];
            for (z, direction) in (-18..=18).flat_map(|z| [(z, 1), (z, -1)]) {
                let scanned = (1..180)
                    .map(|k| z + k * direction)
                    .find(|&n| length(n) != length(z));
                let found = runs.next(&z.into(), direction).unwrap();
                assert_eq!(found, scanned.map(BigInt::from), "{base}: {z}, {direction}");
            }
            for (first, last, most) in [(-200, 150, 99), (-90, -7, 99), (0, 0, 1), (-3, 200, 2)] {
                let own = length(first / 2).ok();
                let counts = runs.count(&first.into(), &last.into(), most, own).unwrap();
                let count =
                    |wanted| BigInt::from((first..=last).filter(|&z| length(z) == wanted).count());
                assert_eq!(counts.missing, count(Err(Absence::None)), "{base}");
                let mut expected: Vec<_> =
                    (0..30).rev().filter(|&k| !count(Ok(k)).is_zero()).collect();
                assert_eq!(counts.has_more, expected.len() > most, "{base}");
                let rest = expected.split_off(most.min(expected.len()));
                expected.extend(own.filter(|own| rest.contains(own)));
                let expected: Vec<_> = expected
                    .iter()
                    .rev()
                    .map(|&k| (k.to_string(), count(Ok(k))))
                    .collect();
                let bins = counts.bins.ascending().into_iter();
                let found: Vec<_> = bins.map(|bin| (bin.value.bare(), bin.count)).collect();
                assert_eq!(found, expected, "{base}: {first}..{last}");
            }
        }
    }
}
