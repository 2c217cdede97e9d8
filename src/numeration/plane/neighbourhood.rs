//! The digits of values near one whose digits are known. A small difference changes only the digits
//! that its carry reaches. Bases of other kinds have no such carry, and expand each value afresh.

use std::sync::Arc;

use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::number::Number;
use crate::numeration::any_base::definition::AnyBase;
use crate::numeration::budget::Budget;
use crate::numeration::digits::string::Digits;
use crate::numeration::expansion::division::Walk;

/// With fewer digits than this at the centre, its neighbours are expanded afresh.
const THRESHOLD: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Neighbourhood {
    pub(crate) base: AnyBase,
    pub(crate) centre: Number,
    /// The digits of the centre, or why it has none.
    pub(crate) digits: Result<Arc<Digits>>,
}

/// The digits of a neighbour: `low`, least significant first, and above them those of `rest`.
pub(crate) struct Neighbour {
    low: Vec<u32>,
    rest: Arc<Digits>,
    length: usize,
}

impl Neighbourhood {
    /// `near` saves most of the work if it is a neighbourhood in the same base.
    pub(crate) fn new(
        base: &(impl Clone + Into<AnyBase>),
        centre: &Number,
        near: Option<&Self>,
        budget: &Budget,
    ) -> Self {
        let base: AnyBase = base.clone().into();
        let by_carry = near
            .filter(|near| near.base == base && base.penney().is_none())
            .and_then(|near| {
                let offset = centre
                    .sub(&near.centre, budget)
                    .ok()
                    .filter(|offset| offset.magnitude().bits() < 64)?;
                let neighbour = near.by_carry(&offset, budget)?.ok()?;
                Some(base.string((0..neighbour.length).rev().map(|place| neighbour.at(place))))
            });
        let digits = by_carry
            .map_or_else(|| base.expand(centre, budget), Ok)
            .map(Arc::new);
        Self {
            base,
            centre: centre.clone(),
            digits,
        }
    }

    /// The digits of `centre + offset`.
    pub(crate) fn at(&self, offset: &Number, budget: &Budget) -> Result<Neighbour> {
        self.by_carry(offset, budget).unwrap_or_else(|| {
            let digits = self
                .base
                .expand(&self.centre.add(offset, budget)?, budget)?;
            Ok(Neighbour {
                low: Vec::new(),
                length: digits.length(),
                rest: Arc::new(digits),
            })
        })
    }

    fn by_carry(&self, offset: &Number, budget: &Budget) -> Option<Result<Neighbour>> {
        let base = self.base.as_system()?;
        let rest = self
            .digits
            .as_ref()
            .ok()
            .filter(|digits| digits.length() >= THRESHOLD && digits.fraction_length() == 0)?;
        let (element, 0) = base.scaled_element(offset, budget).ok()? else {
            return None;
        };
        let system = base.system();
        let mut carry = Walk::new(element);
        let mut low = Vec::new();
        while low.len() < rest.length() {
            if carry.is_zero() {
                return Some(Ok(Neighbour {
                    low,
                    rest: rest.clone(),
                    length: rest.length(),
                }));
            }
            carry.add_digit(system, rest.at(low.len()));
            low.push(carry.step(system));
        }
        if let Err(stuck) = carry.finish(system, &mut low, budget) {
            return Some(
                self.centre
                    .add(offset, budget)
                    .and_then(|value| Err(base.explain(stuck, &value))),
            );
        }
        let length = low
            .iter()
            .rposition(|&digit| digit != 0)
            .map_or(1, |last| last + 1);
        Some(Ok(Neighbour {
            low,
            rest: rest.clone(),
            length,
        }))
    }
}

impl Neighbour {
    pub(crate) fn length(&self) -> usize {
        self.length
    }

    pub(crate) fn fraction_length(&self) -> usize {
        self.rest.fraction_length()
    }

    /// The digit `place` positions from the right end.
    pub(crate) fn at(&self, place: usize) -> u32 {
        self.low
            .get(place)
            .copied()
            .unwrap_or_else(|| self.rest.at(place))
    }

    /// The digit that is worth the base to this power, unless the string has no such place.
    pub(crate) fn at_power(&self, exponent: i64) -> Option<u32> {
        let place = usize::try_from(exponent + self.fraction_length() as i64).ok()?;
        (place < self.length).then(|| self.at(place))
    }

    /// At most `width` characters, from the two ends.
    pub(crate) fn abridged(&self, width: usize) -> String {
        self.rest
            .abridged_as(self.length, width, |place| self.at(place))
    }
}
