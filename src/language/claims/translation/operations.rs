//! The operators, on values that depend on variables.

use num_traits::One;

use super::symbolic::{Product, Symbolic};
use super::translator::Translator;
use crate::language::syntax::tree::{Arithmetic, Comparison};
use crate::language::{Problem, Result, Value};
use crate::numeration::{Base, Number};
use crate::proof::products::ProductCase;
use crate::proof::{self, Builder, Formula, Linear, Term, too_many_cases};

pub(super) fn constant(value: i64) -> Term {
    Linear::constant(value).into()
}

/// In a claim about a `ring`, each coefficient modulo p.
pub(crate) fn reduced(
    builder: &mut Builder,
    term: Term,
    ring: Option<&Base>,
) -> proof::Result<Term> {
    let has_x = |sum: &Linear| sum.numbers().any(|number| number.degree() > 0);
    let Some(base) = ring.filter(|_| term.pieces().into_iter().any(has_x)) else {
        return Ok(term);
    };
    builder.map(&term, &mut |builder, sum, _| {
        Ok(sum
            .map(|number| base.reduced(number, &builder.budget))?
            .into())
    })
}

fn is_fixed(term: &Term) -> bool {
    term.pieces().iter().all(|sum| sum.as_constant().is_some())
}

impl Translator<'_> {
    pub(super) fn arithmetic(
        &mut self,
        a: &Symbolic,
        operator: Arithmetic,
        b: &Symbolic,
    ) -> Result<Symbolic> {
        if let (Symbolic::Known(a), Symbolic::Known(b)) = (a, b) {
            return a
                .arithmetic(operator, b, &self.builder.budget)
                .map(Symbolic::Known)
                .map_err(Problem::into_obstacle);
        }
        let a = a.term()?;
        let b = b.term()?;
        let builder = &mut self.builder;
        let divisor = || match &b {
            Term::Linear(sum)
                if let Some(divisor) =
                    sum.as_constant().filter(|divisor| divisor.degree() == 0) =>
            {
                Ok(divisor.clone())
            }
            _ => Err(Problem::undecided(
                "the divisor must be a constant without X",
            )),
        };
        Ok(Symbolic::Number(match operator {
            Arithmetic::Add => builder.add(&a, &b)?,
            Arithmetic::Subtract => builder.add(&a, &b.neg()?)?,
            Arithmetic::Multiply if is_fixed(&a) || is_fixed(&b) => {
                let (fixed, other) = if is_fixed(&a) { (&a, &b) } else { (&b, &a) };
                if fixed.pieces().len() > 1 {
                    self.note_condition();
                }
                self.builder.map(fixed, &mut |builder, factor, _| {
                    builder.scale(other, &factor.constant)
                })?
            }
            Arithmetic::Multiply => return self.multiply(&a, &b),
            Arithmetic::Divide => {
                builder.scale(&a, &Number::from(1).div(&divisor()?, &builder.budget)?)?
            }
            Arithmetic::FloorDivide | Arithmetic::Modulo => {
                self.divide(&a, &divisor()?, operator == Arithmetic::FloorDivide)?
            }
        }))
    }

    pub(super) fn divide(&mut self, term: &Term, divisor: &Number, quotient: bool) -> Result<Term> {
        Ok(self.builder.map(term, &mut |builder, sum, _| {
            Ok(builder.divide(sum, divisor, quotient)?.into())
        })?)
    }

    fn multiply(&mut self, a: &Term, b: &Term) -> Result<Symbolic> {
        let not_linear = || Problem::undecided("a product of variables is not linear");
        let (Term::Linear(a), Term::Linear(b), false) =
            (a, b, matches!(self.case, ProductCase::Refused))
        else {
            return Err(not_linear());
        };
        let [a, b] = [a, b].map(|factor| match self.builder.integer_form(factor) {
            Err(halt) if !halt.is_final() => Err(not_linear()),
            form => Ok(form?),
        });
        let (a, b) = (a?, b?);
        let mut variables = a.variables().chain(b.variables());
        if self
            .first_bound
            .is_some_and(|first| variables.any(|index| index >= first))
        {
            return Err(not_linear());
        }
        drop(variables);
        let known = &self
            .product
            .get_or_insert_with(|| Product {
                factors: [a.clone(), b.clone()],
                bases: Vec::new(),
                decides_a_condition: false,
            })
            .factors;
        if *known != [a.clone(), b.clone()] && *known != [b, a] {
            return Err(Problem::undecided(
                "only one product of variables can be decided, and this is a second",
            ));
        }
        Ok(Symbolic::Product)
    }

    pub(super) fn power(&mut self, base: &Symbolic, exponent: &Symbolic) -> Result<Symbolic> {
        match (base, exponent) {
            (Symbolic::Known(base), Symbolic::Known(exponent)) => base
                .power(exponent, &self.builder.budget)
                .map(Symbolic::Known)
                .map_err(Problem::into_obstacle),
            (_, Symbolic::Known(Value::Word(1))) => base.term().map(Symbolic::Number),
            (_, Symbolic::Known(Value::Word(2))) => {
                self.arithmetic(base, Arithmetic::Multiply, base)
            }
            (Symbolic::Known(Value::Word(-1)), _) => {
                let exponent = exponent.term()?;
                if exponent
                    .pieces()
                    .iter()
                    .any(|sum| !sum.denominator().is_one())
                {
                    return Err(Problem::undecided("the exponent need not be an integer"));
                }
                let parity = self.divide(&exponent, &2.into(), false)?;
                let is_even = self.builder.at_least(&constant(0), &parity)?;
                self.note_condition();
                Ok(Symbolic::Number(Term::choice(
                    is_even,
                    constant(1),
                    constant(-1),
                )))
            }
            (Symbolic::Known(raised @ (Value::Word(_) | Value::Number(_))), _) => {
                let raised = &*raised.number(&self.builder.budget)?;
                let base = self.base_of_power(raised)?;
                let power = self
                    .builder
                    .map(&exponent.term()?, &mut |builder, exponent, _| {
                        Ok(builder.power(raised, &base, exponent)?.into())
                    })?;
                Ok(Symbolic::Number(power))
            }
            _ => Err(Problem::undecided("a power is not linear")),
        }
    }

    /// The base whose powers those of `raised` are.
    fn base_of_power(&self, raised: &Number) -> Result<Base> {
        let base = match raised.degree() {
            0 if raised.denominator().is_one() => Base::from_number(raised).ok(),
            1 if *raised == Number::polynomial([0, 1]) => self.base.cloned(),
            _ => None,
        };
        base.ok_or_else(|| {
            Problem::undecided(
                "only X, or a number that can be a base, can have a variable exponent",
            )
        })
    }

    pub(super) fn compare(
        &mut self,
        a: &Symbolic,
        comparison: Comparison,
        b: &Symbolic,
    ) -> Result<Formula> {
        let is_equation = matches!(comparison, Comparison::Equal | Comparison::Unequal);
        match (a, b) {
            (Symbolic::Known(Value::Digits(_)), _) | (_, Symbolic::Known(Value::Digits(_))) => Err(
                Problem::undecided("digit strings are decided only through len and digitsum"),
            ),
            (Symbolic::Known(a), Symbolic::Known(b))
                if self.program.ring.is_none() || matches!(a, Value::Truth(_)) =>
            {
                let holds = a.compare(comparison, b, &self.builder.budget);
                holds.map(Formula::Constant).map_err(Problem::into_obstacle)
            }
            _ if is_equation && a.is_truth() => {
                let other = b.formula()?;
                let same = a.formula()?.choose(&other, &other.not());
                Ok(if comparison == Comparison::Equal {
                    same
                } else {
                    same.not()
                })
            }
            (Symbolic::Product, Symbolic::Known(Value::Word(0))) => self
                .sign_of_product()
                .and_then(|sign| self.compare_terms(&sign, comparison, &constant(0))),
            (Symbolic::Known(Value::Word(0)), Symbolic::Product) => self
                .sign_of_product()
                .and_then(|sign| self.compare_terms(&constant(0), comparison, &sign)),
            _ => {
                let ring = self.program.ring.as_ref();
                let a = reduced(&mut self.builder, a.term()?, ring)?;
                let b = reduced(&mut self.builder, b.term()?, ring)?;
                self.compare_terms(&a, comparison, &b)
            }
        }
    }

    fn compare_terms(&mut self, a: &Term, comparison: Comparison, b: &Term) -> Result<Formula> {
        Ok(match comparison {
            Comparison::AtLeast => self.builder.at_least(a, b)?,
            Comparison::Less => self.builder.at_least(a, b)?.not(),
            Comparison::AtMost => self.builder.at_least(b, a)?,
            Comparison::Greater => self.builder.at_least(b, a)?.not(),
            Comparison::Equal => self.builder.equal(a, b)?,
            Comparison::Unequal => self.builder.equal(a, b)?.not(),
        })
    }

    pub(super) fn sign(&mut self, term: &Term) -> Result<Term> {
        let [positive, negative] = [Comparison::Greater, Comparison::Less]
            .map(|comparison| self.compare_terms(term, comparison, &constant(0)));
        self.note_condition();
        Ok(Term::choice(
            positive?,
            constant(1),
            Term::choice(negative?, constant(-1), constant(0)),
        ))
    }

    fn sign_of_product(&mut self) -> Result<Term> {
        let factors = self
            .product
            .as_ref()
            .map(|product| product.factors.clone())
            .ok_or_else(too_many_cases)?;
        let [first, second] = factors.map(|factor| self.sign(&factor.into()).map(Symbolic::Number));
        self.arithmetic(&first?, Arithmetic::Multiply, &second?)?
            .term()
    }
}
