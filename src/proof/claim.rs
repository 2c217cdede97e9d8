//! What can be asked. A claim is plain data, whose parts name each other by their indices.

use std::collections::BTreeSet;
use std::sync::Arc;

use num_bigint::BigInt;

use super::formula::Formula;
use super::linear::{Linear, Unknown};
use super::outcome::{Halt, Result};
use crate::numeration::Base;

/// The least and the greatest integer of an interval, where it has one.
pub(crate) type Ends = [Option<BigInt>; 2];

/// That `condition` holds at every point that meets `premise`. A point gives each variable a
/// value that meets its definition. The tests of all formulas are indices of `atoms`.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub(crate) variables: Vec<Variable>,
    pub(crate) quantities: Vec<Quantity>,
    pub(crate) atoms: Vec<Atom>,
    /// What some of the auxiliary variables stand for. Their definitions say so too; this only
    /// keeps a second variable from being made for the same quotient.
    pub(crate) quotients: Vec<Quotient>,
    pub(crate) premise: Formula,
    pub(crate) condition: Formula,
    /// The base of each [`Quantity::VariableLength`].
    pub(crate) variable_base: Option<VariableBase>,
}

/// The base b or −b, for an integer variable b.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct VariableBase {
    pub(crate) variable: usize,
    pub(crate) is_negative: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) sort: Sort,
    /// Which values it may take. Whatever the earlier variables are, some value between its `ends`
    /// must meet this. A set that may be empty belongs in a quantifier's body.
    pub(crate) definition: Formula,
    /// An interval that holds all its values that matter.
    pub(crate) ends: Ends,
    /// Whether an [`Atom::Exists`] binds it.
    pub(crate) is_bound: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Sort {
    Integer,
    /// An integer that its definition fixes in terms of earlier variables, such as a quotient.
    /// There is exactly one such value at every point.
    Auxiliary,
    /// An element of the ring of this base, which must be a number system.
    RingElement(Base),
    Power(Power),
}

/// A variable that stands for `dividend // divisor`.
#[derive(Clone, Debug)]
pub(crate) struct Quotient {
    pub(super) variable: Linear,
    pub(super) dividend: Linear,
    pub(super) divisor: BigInt,
}

/// `base` to the power of `place`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Power {
    pub(crate) base: Base,
    pub(crate) place: Place,
    /// Whether it is an integer. If not, it is an element of the ring of `base`.
    pub(crate) is_integer: bool,
}

/// `step`·(k − k₀), for the integer variable k whose least value is k₀.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub(crate) variable: usize,
    pub(crate) step: u32,
}

/// An integer that depends on the variables, but not linearly.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Quantity {
    Measure(Measure, Written),
    /// The remainder of a sum with integer coefficients.
    Residue(Linear, u32),
    /// The length of an integer form in the claim's variable base. It means nothing where b is less
    /// than 2, or where the form has no digits.
    VariableLength(Linear),
}

/// The digits of a form in a base. Its coefficients are elements of that base's ring.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Written {
    pub(crate) form: Linear,
    pub(crate) base: Base,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Measure {
    Length,
    /// What all digits are worth together.
    Sum(Worth),
    /// A value for each leading digit, by its code. The first is for the number 0.
    Leading(Arc<[i64]>),
    /// What one digit is worth: that at `offset` places above `place`, or above the units.
    Digit {
        worth: Worth,
        place: Option<Place>,
        offset: u32,
    },
}

/// The integer that a digit counts as.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Worth {
    /// Its coefficient of this power of X. For the usual digits, that of X⁰ is the digit.
    Coefficient(usize),
    /// 1, unless the digit is 0.
    NonZero,
}

/// A condition that is not made of others. Its sums have integer coefficients.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Atom {
    /// That a sum of variables lies in an interval.
    Within(Linear, Ends),
    /// For a sum of quantities. Any variables in it are read as places.
    AtLeastZero(Linear),
    /// That the digits end.
    HasDigits(Written),
    /// That some values of `variables` meet `body`, which includes their definitions.
    Exists {
        variables: Vec<usize>,
        body: Formula,
        /// The number that an obstacle inside it is reported under.
        part: usize,
    },
}

impl Default for Claim {
    fn default() -> Self {
        Self {
            variables: Vec::new(),
            quantities: Vec::new(),
            atoms: Vec::new(),
            quotients: Vec::new(),
            premise: Formula::Constant(true),
            condition: Formula::Constant(true),
            variable_base: None,
        }
    }
}

impl Claim {
    /// The bases of its measures and powers.
    pub(crate) fn bases(&self) -> Vec<Base> {
        let mut bases = Vec::new();
        for quantity in &self.quantities {
            if let Quantity::Measure(_, written) = quantity {
                index_of(&mut bases, written.base.clone());
            }
        }
        for variable in &self.variables {
            if let Sort::Power(power) = &variable.sort {
                index_of(&mut bases, power.base.clone());
            }
        }
        bases
    }

    /// The base of its ring variables, if it has any.
    pub(crate) fn ring(&self) -> Option<&Base> {
        self.variables
            .iter()
            .find_map(|variable| match &variable.sort {
                Sort::RingElement(base) => Some(base),
                _ => None,
            })
    }

    /// Whether it speaks of integers alone, and not of their digits.
    pub(crate) fn is_arithmetic(&self) -> bool {
        self.ring().is_none() && self.bases().is_empty() && self.variable_base.is_none()
    }

    pub(crate) fn has_quantifiers(&self, formula: &Formula) -> bool {
        let mut tests = formula.tests().into_iter();
        tests.any(|test| matches!(self.atoms[test], Atom::Exists { .. }))
    }

    pub(crate) fn has_places_or_quantifiers(&self) -> bool {
        let is_power = |variable: &Variable| matches!(variable.sort, Sort::Power(_));
        let is_placed = |quantity: &Quantity| {
            matches!(
                quantity,
                Quantity::Measure(Measure::Digit { place: Some(_), .. }, _)
            )
        };
        self.variables.iter().any(is_power)
            || self.quantities.iter().any(is_placed)
            || self.atoms.iter().any(|atom| match atom {
                Atom::AtLeastZero(sum) => sum.has_variables(),
                Atom::Exists { .. } => true,
                Atom::Within(..) | Atom::HasDigits(_) => false,
            })
    }

    /// The least value of a variable that is read as a place.
    pub(super) fn least_place(&self, variable: usize) -> Result<&BigInt> {
        self.variables[variable].ends[0].as_ref().ok_or_else(|| {
            Halt::undecided(
                "a variable that is a place, or is set against a measure, needs a least value",
            )
            .hint("give it one, as in k in 0..")
        })
    }

    /// The free variables of a formula. For a power that is the variable in its exponent.
    pub(crate) fn free_variables(&self, formula: &Formula) -> BTreeSet<usize> {
        let mut found = BTreeSet::new();
        for test in BTreeSet::from_iter(formula.tests()) {
            match &self.atoms[test] {
                Atom::Within(sum, _) | Atom::AtLeastZero(sum) => self.collect(sum, &mut found),
                Atom::HasDigits(written) => self.collect(&written.form, &mut found),
                Atom::Exists {
                    variables, body, ..
                } => {
                    let inner = self.free_variables(body).into_iter();
                    found.extend(inner.filter(|variable| !variables.contains(variable)));
                }
            }
        }
        found
    }

    fn collect(&self, sum: &Linear, found: &mut BTreeSet<usize>) {
        for &unknown in sum.terms.keys() {
            match unknown {
                Unknown::Variable(index) => {
                    found.insert(match &self.variables[index].sort {
                        Sort::Power(power) => power.place.variable,
                        _ => index,
                    });
                }
                Unknown::Quantity(index) => match &self.quantities[index] {
                    Quantity::Residue(sum, _) => self.collect(sum, found),
                    Quantity::VariableLength(form) => {
                        self.collect(form, found);
                        found.extend(self.variable_base.map(|base| base.variable));
                    }
                    Quantity::Measure(measure, written) => {
                        self.collect(&written.form, found);
                        if let Measure::Digit { place, .. } = measure {
                            found.extend(place.map(|place| place.variable));
                        }
                    }
                },
            }
        }
    }

    /// The variables that a point has when `goal` is asked for, and all that such a point must
    /// meet. A goal may name a bound variable, which is then looked for like the others. Its
    /// definition is demanded of every point, also of one that meets the goal by a part without
    /// that variable. This loses no point, because every definition can be met.
    pub(super) fn complete(&self, goal: &Formula) -> (Vec<usize>, Formula) {
        let mut parts = vec![goal.clone(), self.premise.clone()];
        let mut needed = self.free_variables(goal);
        let mut variables = Vec::new();
        // A definition names only earlier variables.
        for (index, variable) in self.variables.iter().enumerate().rev() {
            let is_power = matches!(variable.sort, Sort::Power(_));
            if !is_power && (!variable.is_bound || needed.contains(&index)) {
                needed.extend(self.free_variables(&variable.definition));
                parts.push(variable.definition.clone());
                variables.push(index);
            }
        }
        variables.reverse();
        parts.reverse();
        (variables, Formula::all(parts))
    }
}

/// The index of `item`, which is added if it is new.
pub(crate) fn index_of<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    if let Some(index) = known.iter().position(|other| *other == item) {
        return index;
    }
    known.push(item);
    known.len() - 1
}
