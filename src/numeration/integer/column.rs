//! Machine words at many points at once, for vector instructions.
//!
//! A column carries bounds on its values. An operation first works out the bounds of its result,
//! and gives `None` if they leave a word, so that its loop needs no test for overflow.

use pulp::Arch;

#[derive(Clone, Debug)]
pub(crate) struct WordColumn {
    /// Empty if the value is the same at every point.
    values: Vec<i64>,
    low: i64,
    high: i64,
}

/// Compiles `work` for the best instructions of this processor, where it is inlined.
#[inline(always)]
pub(crate) fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    Arch::new().dispatch(work)
}

impl From<i64> for WordColumn {
    fn from(value: i64) -> Self {
        Self {
            values: Vec::new(),
            low: value,
            high: value,
        }
    }
}

impl WordColumn {
    /// There is at least one value.
    pub(crate) fn new(values: Vec<i64>) -> Self {
        let (low, high) = vectorized(
            #[inline(always)]
            || {
                let mut bounds = (i64::MAX, i64::MIN);
                for &value in &values {
                    bounds = (bounds.0.min(value), bounds.1.max(value));
                }
                bounds
            },
        );
        if low == high {
            low.into()
        } else {
            Self { values, low, high }
        }
    }

    /// The same values, with the closest bounds.
    pub(crate) fn tightened(self) -> Self {
        if self.values.is_empty() {
            self
        } else {
            Self::new(self.values)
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
        self.values.get(point).copied().unwrap_or(self.low)
    }

    /// The number of points, or 1 for a constant.
    pub(crate) fn points(&self) -> usize {
        self.values.len().max(1)
    }

    /// `bounds` must hold for the results.
    #[inline(always)]
    pub(crate) fn map(mut self, (low, high): (i64, i64), change: impl Fn(i64) -> i64) -> Self {
        if self.values.is_empty() {
            return change(self.low).into();
        }
        let values = &mut self.values[..];
        // Captured by value, what `change` reads cannot alias what it writes.
        vectorized(
            #[inline(always)]
            move || {
                for value in values {
                    *value = change(*value);
                }
            },
        );
        Self { low, high, ..self }
    }

    /// A function that reads tables, which vector instructions do no faster.
    #[inline(always)]
    pub(crate) fn looked_up(mut self, change: impl Fn(i64) -> i64) -> Self {
        if let Some(value) = self.constant() {
            return change(value).into();
        }
        for value in &mut self.values {
            *value = change(*value);
        }
        Self::new(self.values)
    }

    #[inline(always)]
    fn zip(
        mut self,
        other: &Self,
        (low, high): (i64, i64),
        combine: impl Fn(i64, i64) -> i64,
    ) -> Self {
        if let Some(b) = other.constant() {
            return self.map((low, high), move |a| combine(a, b));
        }
        if let Some(a) = self.constant() {
            return other.clone().map((low, high), move |b| combine(a, b));
        }
        let own = &mut self.values[..];
        let others = &other.values[..];
        vectorized(
            #[inline(always)]
            move || {
                for (a, &b) in own.iter_mut().zip(others) {
                    *a = combine(*a, b);
                }
            },
        );
        Self { low, high, ..self }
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
