//! What the places of a digit string are worth, and what each digit gives there.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::numeration::{AnyBase, Budget, Number};

/// Further from the point than this, a place is always written as a power.
const FARTHEST: i64 = 48;
/// And so is one whose value has more characters than this.
const WIDEST: usize = 8;

#[derive(Clone)]
pub(crate) struct Worths {
    base: AnyBase,
    /// The values that are short enough to be written out, by their exponents.
    short: BTreeMap<i64, Number>,
    /// The base, where it is an irrational real number. Decimals then say more than surds.
    irrational: Option<f64>,
}

impl Worths {
    pub(super) fn new(base: &AnyBase, exponents: Range<i64>, budget: &Budget) -> Self {
        let is_irrational = base.root_number().is_none() && base.root_name().is_some();
        let mut short = BTreeMap::from([(0, 1.into())]);
        let up: Vec<_> = (1..exponents.end.min(FARTHEST)).collect();
        let down = (exponents.start.max(-FARTHEST)..0).rev().collect();
        for side in [up, down].into_iter().filter(|_| !is_irrational) {
            short.extend(side.into_iter().map_while(|exponent| {
                let worth = base.place_worth(exponent, budget).ok()?;
                (worth.abridged(2 * WIDEST).len() <= WIDEST).then_some((exponent, worth))
            }));
        }
        Self {
            base: base.clone(),
            short,
            irrational: is_irrational.then(|| base.size()),
        }
    }

    /// Whether what the digits give is rounded.
    pub(crate) fn is_rounded(&self) -> bool {
        self.irrational.is_some()
    }

    /// `100`, or far out `10^12`.
    pub(crate) fn worth(&self, exponent: i64) -> String {
        match self.short.get(&exponent) {
            Some(worth) => worth.to_string(),
            None if exponent == 1 => self.base.power_name(),
            None => format!("{}^{exponent}", self.base.power_name()),
        }
    }

    /// What `digit` gives at the place with this exponent: `700`, or far out `7·10^12`.
    pub(crate) fn share(&self, digit: &Number, exponent: i64) -> String {
        let budget = &Budget::default();
        let exact = |worth| {
            self.base
                .reduced(&digit.mul(worth, budget).ok()?, budget)
                .ok()
        };
        if let Some(share) = self.short.get(&exponent).and_then(exact) {
            return share.to_string();
        }
        match (digit.as_word(), self.irrational) {
            (Some(0), _) => "0".to_owned(),
            (Some(digit), Some(root))
                if let Some(text) = decimals(digit as f64 * root.powf(exponent as f64)) =>
            {
                text
            }
            (Some(1), _) => self.worth(exponent),
            _ => as_power(&self.base, digit, exponent),
        }
    }
}

/// Three or four figures, unless the size calls for more.
fn decimals(value: f64) -> Option<String> {
    match value.abs() {
        0.001..10.0 => Some(format!("{value:.3}")),
        10.0..1e5 => Some(format!("{value:.1}")),
        _ => None,
    }
}

/// `3·(-4)^5`.
pub(crate) fn as_power(base: &AnyBase, digit: &Number, exponent: i64) -> String {
    let mut digit = digit.to_string();
    if digit[1..].contains(['+', '-']) {
        digit = format!("({digit})");
    }
    format!("{digit}·{}^{exponent}", base.power_name())
}
