//! Machine words at many points at once, for vector instructions.
//!
//! A column carries bounds on its values. An operation first works out the bounds of its result,
//! and gives `None` if they leave a word, so that its loop needs no test for overflow.

use std::rc::Rc;

use pulp::Arch;

#[derive(Clone, Debug)]
pub(crate) struct WordColumn {
    /// `None` if the value is the same at every point. An operation overwrites them unless another
    /// column shares them.
    values: Option<Rc<Vec<i64>>>,
    low: i64,
    high: i64,
}

/// Compiles `work` for the best instructions of this processor, where it is inlined.
#[inline(always)]
pub(crate) fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    Arch::new().dispatch(work)
}

/// Combines each value with the next of `partners`: in place, or into new memory if the values are
/// shared. That spares a copy, which would take longer than the arithmetic.
#[inline(always)]
fn rewrite<P: Iterator>(
    mut values: Rc<Vec<i64>>,
    partners: P,
    combine: impl Fn(i64, P::Item) -> i64,
) -> Rc<Vec<i64>> {
    // With `move` the compiler knows that the loops do not overwrite what `combine` has captured,
    // and can keep that in registers.
    vectorized(
        #[inline(always)]
        move || {
            if let Some(own) = Rc::get_mut(&mut values) {
                for (value, partner) in own.iter_mut().zip(partners) {
                    *value = combine(*value, partner);
                }
                return values;
            }
            let mut results = vec![0; values.len()];
            for ((result, &value), partner) in results.iter_mut().zip(&*values).zip(partners) {
                *result = combine(value, partner);
            }
            Rc::new(results)
        },
    )
}

impl From<i64> for WordColumn {
    fn from(value: i64) -> Self {
        Self {
            values: None,
            low: value,
            high: value,
        }
    }
}

impl WordColumn {
    /// There is at least one value.
    pub(crate) fn new(values: Vec<i64>) -> Self {
        Self::with_closest_bounds(Rc::new(values))
    }

    fn with_closest_bounds(values: Rc<Vec<i64>>) -> Self {
        let (low, high) = vectorized(
            #[inline(always)]
            || {
                let mut bounds = (i64::MAX, i64::MIN);
                for &value in values.iter() {
                    bounds = (bounds.0.min(value), bounds.1.max(value));
                }
                bounds
            },
        );
        let values = (low < high).then_some(values);
        Self { values, low, high }
    }

    /// The same values, with the closest bounds.
    pub(crate) fn tightened(self) -> Self {
        match self.values {
            Some(values) => Self::with_closest_bounds(values),
            None => self,
        }
    }

    /// No value lies outside them.
    pub(crate) fn bounds(&self) -> (i64, i64) {
        (self.low, self.high)
    }

    pub(crate) fn constant(&self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    #[inline]
    pub(crate) fn at(&self, point: usize) -> i64 {
        self.values
            .as_ref()
            .map_or(self.low, |values| values[point])
    }

    /// Writes the values from the point `start` on, as far as there are any. They must fit.
    #[inline(always)]
    pub(crate) fn narrow_into(&self, start: usize, lanes: &mut [i32]) {
        let Some(values) = &self.values else {
            return lanes.fill(self.low as i32);
        };
        for (lane, &value) in lanes.iter_mut().zip(&values[start..]) {
            *lane = value as i32;
        }
    }

    /// The number of points, or 1 for a constant.
    pub(crate) fn points(&self) -> usize {
        self.values.as_ref().map_or(1, |values| values.len())
    }

    /// `bounds` must hold for the results.
    #[inline(always)]
    pub(crate) fn map(self, (low, high): (i64, i64), change: impl Fn(i64) -> i64) -> Self {
        let Some(values) = self.values else {
            return change(self.low).into();
        };
        // A range as the partner lets the compiler count the loop, and so use vectors.
        let values = rewrite(values, 0..usize::MAX, move |value, _| change(value));
        Self {
            values: Some(values),
            low,
            high,
        }
    }

    /// A function that reads tables, which vector instructions do no faster.
    #[inline(always)]
    pub(crate) fn looked_up(self, change: impl Fn(i64) -> i64) -> Self {
        match &self.values {
            Some(values) => Self::new(values.iter().map(|&value| change(value)).collect()),
            None => change(self.low).into(),
        }
    }

    #[inline(always)]
    fn zip(self, other: &Self, (low, high): (i64, i64), combine: impl Fn(i64, i64) -> i64) -> Self {
        let (a, b) = (self.low, other.low);
        let Some(others) = other.values.as_ref().filter(|_| other.constant().is_none()) else {
            return self.map((low, high), move |a| combine(a, b));
        };
        let Some(values) = self.values else {
            return other.clone().map((low, high), move |b| combine(a, b));
        };
        let values = rewrite(values, others.iter(), move |a, &b| combine(a, b));
        Self {
            values: Some(values),
            low,
            high,
        }
    }

    pub(crate) fn plus(self, other: &Self) -> Option<Self> {
        let bounds = (
            self.low.checked_add(other.low)?,
            self.high.checked_add(other.high)?,
        );
        Some(if other.constant() == Some(0) {
            self
        } else {
            self.zip(other, bounds, |a, b| a + b)
        })
    }

    pub(crate) fn minus(self, other: &Self) -> Option<Self> {
        let bounds = (
            self.low.checked_sub(other.high)?,
            self.high.checked_sub(other.low)?,
        );
        Some(self.zip(other, bounds, |a, b| a - b))
    }

    pub(crate) fn times(self, other: &Self) -> Option<Self> {
        let mut bounds = (i64::MAX, i64::MIN);
        for a in [self.low, self.high] {
            for b in [other.low, other.high] {
                let corner = a.checked_mul(b)?;
                bounds = (bounds.0.min(corner), bounds.1.max(corner));
            }
        }
        Some(match (self.constant(), other.constant()) {
            _ if bounds == (0, 0) => 0.into(),
            (_, Some(1)) => self,
            _ => self.zip(other, bounds, |a, b| a * b),
        })
    }

    pub(crate) fn negated(self) -> Option<Self> {
        self.times(&(-1).into())
    }

    pub(crate) fn least(self, other: &Self) -> Self {
        if self.high <= other.low {
            return self;
        }
        let bounds = (self.low.min(other.low), self.high.min(other.high));
        self.zip(other, bounds, i64::min)
    }

    pub(crate) fn greatest(self, other: &Self) -> Self {
        let bounds = (self.low.max(other.low), self.high.max(other.high));
        self.zip(other, bounds, i64::max)
    }

    /// The quotient, rounded down, and the remainder. The divisor must keep one sign.
    pub(crate) fn div_mod(self, divisor: &Self) -> Option<(Self, Self)> {
        if (divisor.low..=divisor.high).contains(&0) || self.low == i64::MIN {
            return None;
        }
        if divisor.constant() == Some(1) {
            return Some((self, 0.into()));
        }
        let any = (i64::MIN, i64::MAX);
        let quotient = match divisor.constant() {
            Some(b) if b > 0 && b.count_ones() == 1 => {
                self.clone().map(any, move |a| a >> b.trailing_zeros())
            }
            _ => self.clone().zip(divisor, any, |a, b| {
                a / b - i64::from(a % b != 0 && (a < 0) != (b < 0))
            }),
        };
        // The product may wrap around, but the remainder fits.
        let product = quotient.clone().zip(divisor, any, i64::wrapping_mul);
        Some((
            quotient.tightened(),
            self.zip(&product, any, i64::wrapping_sub).tightened(),
        ))
    }

    /// 1 where `test` holds, and 0 elsewhere.
    #[inline(always)]
    pub(crate) fn tested(self, other: &Self, test: impl Fn(i64, i64) -> bool) -> Self {
        self.zip(other, (0, 1), |a, b| i64::from(test(a, b)))
            .tightened()
    }

    /// `then` where this is 1, and `otherwise` where it is 0.
    pub(crate) fn choose(&self, then: Self, otherwise: Self) -> Self {
        let bounds = (then.low.min(otherwise.low), then.high.max(otherwise.high));
        let any = (i64::MIN, i64::MAX);
        let rest = otherwise.zip(self, any, |value, chosen| value & (chosen - 1));
        then.zip(self, any, |value, chosen| value & -chosen)
            .zip(&rest, bounds, |a, b| a | b)
    }
}
