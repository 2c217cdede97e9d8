//! What the places of a digit string are worth, and what each digit gives there.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::numeration::{Base, Budget, Number};

/// Further from the point than this, a place is always written as a power.
const FARTHEST: i64 = 48;
/// And so is one whose value has more characters than this.
const WIDEST: usize = 8;

#[derive(Clone)]
pub(crate) struct Worths {
    base: Base,
    /// The values that are short enough to be written out, by their exponents.
    short: BTreeMap<i64, Number>,
}

impl Worths {
    pub(super) fn new(base: &Base, exponents: Range<i64>, budget: &Budget) -> Self {
        let mut short = BTreeMap::new();
        let up: Vec<_> = (0..exponents.end.min(FARTHEST)).collect();
        let down = (exponents.start.max(-FARTHEST)..0).rev().collect();
        for side in [up, down] {
            short.extend(side.into_iter().map_while(|exponent| {
                let worth = place_worth(base, exponent, budget)?;
                (worth.abridged(2 * WIDEST).len() <= WIDEST).then_some((exponent, worth))
            }));
        }
        Self {
            base: base.clone(),
            short,
        }
    }

    /// What `digit` gives at the place with this exponent: `700`, or far out `7·10^12`.
    pub(crate) fn times(&self, digit: &Number, exponent: i64) -> String {
        let product = self
            .short
            .get(&exponent)
            .and_then(|worth| digit.mul(worth, &Budget::default()).ok());
        match product {
            Some(product) => product.to_string(),
            None if digit.is_zero() => "0".to_owned(),
            None if exponent > 0 && digit.as_word() == Some(1) => {
                format!("{}^{exponent}", power_name(&self.base))
            }
            None => as_power(&self.base, digit, exponent),
        }
    }
}

/// `3·(-4)^5`, or after the point `3/(-4)^5`.
pub(crate) fn as_power(base: &Base, digit: &Number, exponent: i64) -> String {
    let mut digit = digit.to_string();
    if digit[1..].contains(['+', '-']) {
        digit = format!("({digit})");
    }
    let sign = if exponent < 0 { '/' } else { '·' };
    format!("{digit}{sign}{}^{}", power_name(base), exponent.abs())
}

fn power_name(base: &Base) -> String {
    match base.root_number() {
        Some(root) if root.as_word().is_some_and(|root| root > 0) => root.to_string(),
        Some(root) => format!("({root})"),
        None => "X".to_owned(),
    }
}

fn place_worth(base: &Base, exponent: i64, budget: &Budget) -> Option<Number> {
    let root = base.root_number()?;
    let power = (0..exponent.abs())
        .try_fold(Number::from(1), |p, _| p.mul(&root, budget))
        .ok()?;
    if exponent < 0 {
        Number::from(1).div(&power, budget).ok()
    } else {
        Some(power)
    }
}
