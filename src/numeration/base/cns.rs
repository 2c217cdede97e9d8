//! Whether a base is a canonical number system, with the evidence.

use crate::numeration::algebra::number::Number;

/// The verdict on whether every element of Z\[X\]/(p) has digits, that is, whether p is a CNS
/// polynomial.
///
/// ```
/// use penney::{Base, Number};
///
/// assert_eq!(Base::default().cns().holds(), Some(true));
///
/// let verdict = Base::gaussian(1, 1)?.cns();
/// assert_eq!(verdict.holds(), Some(false));
/// assert_eq!(verdict.cycle(), Some(&[Number::gaussian(0, 1)][..]));
/// # Ok::<(), penney::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cns(pub(crate) Evidence);

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(crate) enum Evidence {
    /// All of Brunotte's witnesses reach 0. For p(X^k) they are those of p.
    Witnesses(usize),
    /// The same for the witnesses of another digit set.
    OtherWitnesses(usize),
    Cycle(Vec<Number>),
    NotExpanding,
    /// p(0) < 0 < p(∞) gives a positive root, where no digit string is negative. The cycle is too
    /// long to list.
    PositiveRoot,
    /// A cycle that is too long to list goes through this element.
    LongCycle(Number),
    /// The witnesses outgrew the budget, but X² + bX + c is a CNS polynomial exactly when
    /// −1 ≤ b ≤ c.
    Quadratic(bool),
    /// With the number of witnesses so far, where they were counted.
    OutOfBudget(Option<usize>),
}

impl Cns {
    /// The answer, or `None` if the search for it outgrew its budget, which is about 50 million
    /// witnesses where each fits a word.
    pub fn holds(&self) -> Option<bool> {
        match self.0 {
            Evidence::Witnesses(_) | Evidence::OtherWitnesses(_) => Some(true),
            Evidence::Quadratic(holds) => Some(holds),
            Evidence::Cycle(_)
            | Evidence::LongCycle(_)
            | Evidence::NotExpanding
            | Evidence::PositiveRoot => Some(false),
            Evidence::OutOfBudget(_) => None,
        }
    }

    /// Elements that backward division takes each to the next, and the last to the first, so that
    /// none has digits.
    pub fn cycle(&self) -> Option<&[Number]> {
        if let Evidence::Cycle(cycle) = &self.0 {
            Some(cycle)
        } else {
            None
        }
    }
}
