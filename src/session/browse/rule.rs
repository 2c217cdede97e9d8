//! Which lengths the integers have in a base.

use crate::numeration::{AnyBase, Budget, Number};
use crate::proof::lengths_of_integers;

/// The lengths that occur are those that are listed, and from some length on, all with certain
/// residues.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) listed: Vec<i64>,
    /// `None` where the residues hold from 1 on.
    pub(crate) from: Option<i64>,
    pub(crate) modulus: i64,
    pub(crate) residues: Vec<i64>,
}

impl Rule {
    /// `None` unless it is quick to prove.
    pub(crate) fn find(base: &AnyBase, budget: &Budget) -> Option<Self> {
        let set = lengths_of_integers(base.as_system()?, budget)?;
        let words = |numbers: &[Number]| {
            numbers
                .iter()
                .map(Number::as_word)
                .collect::<Option<Vec<_>>>()
        };
        let tail = set.above.as_ref()?;
        let (from, modulus) = (tail.from.as_word()?, tail.modulus.as_word()?);
        let (listed, residues) = (words(&set.listed)?, words(&tail.residues)?);
        let has_exceptions =
            !listed.is_empty() || (1..from).any(|length| residues.contains(&(length % modulus)));
        Some(Self {
            listed,
            from: has_exceptions.then_some(from),
            modulus,
            residues,
        })
    }
}
