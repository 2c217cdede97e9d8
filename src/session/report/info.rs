//! What is known of a base.

use crate::language::Result;
use crate::numeration::{AnyBase, Base, Budget, Cns, Number};
use crate::proof::{ValueSet, lengths_of_integers};

#[derive(Clone)]
pub(crate) struct Info {
    pub(crate) base: AnyBase,
    /// `None` for another kind of base, which describes itself.
    pub(crate) system: Option<SystemInfo>,
}

impl Info {
    pub(crate) fn new(base: AnyBase, budget: &Budget) -> Result<Self> {
        let system = base
            .as_system()
            .map(|system| SystemInfo::new(system.clone(), budget));
        Ok(Self {
            system: system.transpose()?,
            base,
        })
    }
}

/// What takes a search to know of a number system.
#[derive(Clone)]
pub(crate) struct SystemInfo {
    pub(crate) base: Base,
    pub(crate) expanding: bool,
    pub(crate) cns: Cns,
    /// Every cycle of backward division but 0, if all are known.
    pub(crate) cycles: Option<Vec<Vec<Number>>>,
    /// The least integer without digits, if a small one has none.
    pub(crate) missing_integer: Option<i64>,
    /// The lengths that integers have, where those are found at once.
    pub(crate) lengths: Option<ValueSet>,
}

impl SystemInfo {
    fn new(base: Base, budget: &Budget) -> Result<Self> {
        let expanding = base.decide_expanding(budget)?;
        let cns = base.decide_cns(budget)?;
        let reach = if cns.holds() == Some(false) && base.coefficients().len() <= 17 {
            200
        } else {
            0
        };
        let has_none = |z: &i64| {
            base.expand(&(*z).into(), &budget.impatient())
                .is_err_and(|error| error.is_no_expansion())
        };
        let missing_integer = (1..=reach).flat_map(|size| [size, -size]).find(has_none);
        Ok(Self {
            lengths: lengths_of_integers(&base, budget),
            cycles: base.cycles(budget)?,
            base,
            expanding,
            cns,
            missing_integer,
        })
    }
}
