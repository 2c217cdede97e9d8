//! The working behind a card.

use std::collections::VecDeque;
use std::sync::Arc;

use num_bigint::BigInt;

use super::calculation::Calculation;
use super::card::{Card, Component, Decomposition};
use super::conversion::{Conversion, Excerpt, KEPT, LONGEST};
use super::trace::Trace;
use crate::language::{Problem, Result};
use crate::numeration::{AnyBase, Base, Budget, Number, place_contents};

/// Following s_k takes quadratic time, so beyond this many bits only its start is shown.
const LONGEST_SEQUENCE: u64 = 1 << 16;
/// Beyond this many digits, the last steps for a+bi are not written out in columns.
const LONGEST_COLUMNS: usize = 1 << 16;

pub(crate) struct Working {
    pub(crate) value: Number,
    pub(crate) base: AnyBase,
    /// In a number system: one, or one for each part of a+bi.
    pub(crate) conversions: Vec<Conversion>,
    /// In another kind of base.
    pub(crate) trace: Option<Trace>,
    /// `None` if there are no digits.
    pub(crate) card: Option<Card>,
    pub(crate) decomposition: Option<Decomposition>,
    pub(crate) sequence: Option<Sequence>,
    /// In Penney's way to a+bi: b times i, and then a plus that.
    pub(crate) assembly: Option<[Calculation; 2]>,
}

/// The sequence s_k of Theorem 1(ix).
pub(crate) struct Sequence {
    pub(crate) terms: Excerpt<BigInt>,
    /// K and s_K, if the sequence was followed to its end.
    pub(crate) settled: Option<(usize, BigInt)>,
}

impl Working {
    /// The working as far as it goes, and the reason if it ends without digits.
    pub(crate) fn new(
        value: Number,
        base: AnyBase,
        budget: &Budget,
    ) -> Result<(Self, Option<Problem>)> {
        let mut working = Self {
            value,
            base,
            conversions: Vec::new(),
            trace: None,
            card: None,
            decomposition: None,
            sequence: None,
            assembly: None,
        };
        let card = Card::of(Arc::new(working.value.clone()), &working.base, budget);
        match (card, working.base.as_system().cloned()) {
            (Ok(card), Some(system)) => working.fill(card, &system, budget)?,
            (Ok(card), None) => {
                working.trace = Trace::new(&card, budget)?;
                working.card = Some(card);
            }
            (Err(error), Some(system)) if error.is_no_expansion() || error.is_undecided() => {
                let conversion = Conversion::without_end(working.value.clone(), &system, budget);
                working
                    .conversions
                    .push(conversion.map_err(|_| error.clone())?);
                return Ok((working, Some(error.into())));
            }
            (Err(error), _) => return Err(error.into()),
        }
        Ok((working, None))
    }

    fn fill(&mut self, card: Card, base: &Base, budget: &Budget) -> Result<()> {
        self.decomposition = card.decomposition(budget)?;
        let mut components = card.components(budget)?;
        components.extend(self.decomposition.iter().map(|outer| Component {
            name: "",
            value: self.value.clone(),
            outer: outer.digits.clone(),
        }));
        if let [a, b] = &components[..]
            && card
                .finite()
                .is_some_and(|digits| digits.length() < LONGEST_COLUMNS)
        {
            let turned =
                Calculation::product(base, [b.value.clone(), Number::gaussian(0, 1)], budget)?;
            let sum =
                Calculation::sum(base, [a.value.clone(), turned.result.value.clone()], budget)?;
            self.assembly = Some([turned, sum]);
        }
        match base.penney().filter(|_| !components.is_empty()) {
            Some(penney) => {
                let convert = |part: Component| {
                    Conversion::new(part.name, part.value, penney.negabase(), part.outer, budget)
                };
                self.conversions = components.into_iter().map(convert).collect::<Result<_>>()?;
            }
            None if let Some(digits) = card.writing().canonical() => {
                self.conversions.push(Conversion::new(
                    "",
                    self.value.clone(),
                    base,
                    digits.clone(),
                    budget,
                )?);
            }
            None => {
                for part in &card.writing().parts {
                    let name = card.writing().name_of(part);
                    self.conversions.push(Conversion::new(
                        name,
                        base.evaluate(&part.digits, budget)?,
                        base,
                        part.digits.clone(),
                        budget,
                    )?);
                }
            }
        }
        if let Some(z) = self.value.as_integer()
            && self.decomposition.is_some()
            && base.coefficients() == Base::default().coefficients()
        {
            self.sequence = Some(follow_sequence(z, budget)?);
        }
        self.card = Some(card);
        Ok(())
    }
}

fn follow_sequence(z: &BigInt, budget: &Budget) -> Result<Sequence> {
    let mut sequence = place_contents(z);
    let mut head: Vec<_> = sequence.by_ref().take(KEPT).collect();
    if z.bits() > LONGEST_SEQUENCE {
        return Ok(Sequence {
            terms: Excerpt::whole(head),
            settled: None,
        });
    }
    let mut tail = VecDeque::new();
    let mut count = head.len();
    for term in sequence {
        budget.check()?;
        count += 1;
        tail.push_back(term);
        if count > LONGEST {
            tail.drain(..tail.len() - KEPT);
        }
    }
    let mut tail = Vec::from(tail);
    let omitted = count - head.len() - tail.len();
    let settled = tail
        .last()
        .or(head.last())
        .map(|last| (count - 3, last.clone()));
    if omitted == 0 {
        head.append(&mut tail);
    }
    Ok(Sequence {
        terms: Excerpt {
            head,
            omitted,
            tail,
        },
        settled,
    })
}
