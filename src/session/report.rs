//! What a command gives back. A report is cheap to clone, and its rows are produced only when they are read.

use std::sync::Arc;

use super::help::Help;
use super::plot::Plot;
use super::scan::{Histogram, Rows, Verdict};
use super::steps::Working;
use super::verify::Finding;
use crate::language::{Binding, Result, Value};
use crate::numeration::{Base, Budget, Cns, Digits, Number, Penney};

#[derive(Clone)]
pub(crate) enum Report {
    Card(Card),
    Value(Value),
    Base(Base),
    Steps(Arc<Working>),
    Info(Info),
    Rows(Rows),
    Histogram(Histogram),
    Check(Verdict),
    /// `detailed` asks for the check lines too.
    Verify {
        findings: Arc<[Finding]>,
        detailed: bool,
    },
    Plot(Plot),
    Names(Vec<(String, Binding)>),
    History(Vec<String>),
    Help(Help),
    /// A line of a script, before its result.
    Echo(String),
    /// That something was done. Only a person at a terminal is told.
    Done(String),
}

impl Report {
    /// What `export` says that it has written.
    pub(super) fn noun(&self) -> &'static str {
        match self {
            Self::Card(_) => "last card",
            Self::Rows(_) => "last table",
            Self::Histogram(_) => "last histogram",
            Self::Plot(_) => "last plot",
            _ => "last result",
        }
    }
}

/// A value with its digits.
#[derive(Clone, Debug)]
pub(crate) struct Card {
    pub(crate) value: Arc<Number>,
    pub(crate) base: Base,
    pub(crate) digits: Arc<Digits>,
    /// Whether `p` names another base, because this one was asked for just once.
    pub(crate) is_elsewhere: bool,
}

/// The length d(ℓ−1)+λ of Lemma 6, and the digits in base −c that it comes from.
#[derive(Clone, Debug)]
pub(crate) struct Decomposition {
    pub(crate) c: u32,
    pub(crate) d: usize,
    pub(crate) digits: Arc<Digits>,
    pub(crate) lambda: usize,
}

impl Card {
    pub(super) fn new(value: Arc<Number>, base: &Base, digits: impl Into<Arc<Digits>>) -> Self {
        Self {
            value,
            base: base.clone(),
            digits: digits.into(),
            is_elsewhere: false,
        }
    }

    /// The lemma, if it applies to this value as it is written here.
    fn penney(&self) -> Option<&Penney> {
        let is_padded = self.digits.length() > 1 && self.digits.iter().next() == Some(0);
        self.base
            .penney()
            .filter(|_| self.value.as_integer().is_some() && !is_padded)
    }

    /// Worked out on demand, since the `plain` format has no use for it.
    pub(crate) fn decomposition(&self, budget: &Budget) -> Result<Option<Decomposition>> {
        let Some(penney) = self.penney() else {
            return Ok(None);
        };
        let digits = penney.negabase().expand(&self.value, budget)?;
        let lambda = penney.blocks()[digits.at(digits.length() - 1) as usize].length();
        Ok(Some(Decomposition {
            c: penney.c(),
            d: penney.d(),
            digits: Arc::new(digits),
            lambda,
        }))
    }
}

#[derive(Clone)]
pub(crate) struct Info {
    pub(crate) base: Base,
    pub(crate) expanding: bool,
    pub(crate) cns: Cns,
    /// The least integer without digits, if a small one has none.
    pub(crate) missing_integer: Option<i64>,
}

impl Info {
    pub(super) fn new(base: Base, budget: &Budget) -> Result<Self> {
        let (expanding, cns) = (base.decide_expanding(budget)?, base.decide_cns(budget)?);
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
            base,
            expanding,
            cns,
            missing_integer,
        })
    }
}
