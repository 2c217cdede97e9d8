//! The operators and the built-in functions on values that depend on variables.

use num_traits::One;

use super::linear::Linear;
use super::model::index_of;
use super::product::{Product, ProductCase};
use super::symbolic::Symbolic;
use super::term::{Term, too_many_cases};
use super::translator::{Locals, Translator};
use crate::language::catalog::entry::Builtin;
use crate::language::syntax::tree::{Arithmetic, Comparison};
use crate::language::{BaseArgument, BuiltinCall, Problem, Result, Value};
use crate::numeration::{Base, Number};
use crate::proof::formula::Formula;

fn constant(value: i64) -> Term {
    Linear::constant(value).into()
}

fn is_fixed(term: &Term) -> bool {
    term.pieces().iter().all(|sum| sum.as_constant().is_some())
}

impl Translator<'_> {
    pub(crate) fn arithmetic(
        &mut self,
        a: &Symbolic,
        operator: Arithmetic,
        b: &Symbolic,
    ) -> Result<Symbolic> {
        if let (Symbolic::Known(a), Symbolic::Known(b)) = (a, b) {
            return a
                .arithmetic(operator, b, &self.model.budget)
                .map(Symbolic::Known);
        }
        let a = a.term()?;
        let b = b.term()?;
        let model = &mut self.model;
        let divisor = || match &b {
            Term::Linear(sum)
                if let Some(divisor) =
                    sum.as_constant().filter(|divisor| divisor.degree() == 0) =>
            {
                Ok(divisor.clone())
            }
            _ => Err(Problem::new("the divisor must be a constant without X")),
        };
        Ok(Symbolic::Number(match operator {
            Arithmetic::Add => model.add(&a, &b)?,
            Arithmetic::Subtract => model.add(&a, &b.neg()?)?,
            Arithmetic::Multiply if is_fixed(&a) || is_fixed(&b) => {
                let (fixed, other) = if is_fixed(&a) { (&a, &b) } else { (&b, &a) };
                if fixed.pieces().len() > 1 {
                    self.note_condition();
                }
                self.model.map(fixed, &mut |model, factor, _| {
                    model.scale(other, &factor.constant)
                })?
            }
            Arithmetic::Multiply => return self.multiply(&a, &b),
            Arithmetic::Divide => {
                model.scale(&a, &Number::from(1).div(&divisor()?, &model.budget)?)?
            }
            Arithmetic::FloorDivide | Arithmetic::Modulo => {
                self.divide(&a, &divisor()?, operator == Arithmetic::FloorDivide)?
            }
        }))
    }

    fn divide(&mut self, term: &Term, divisor: &Number, quotient: bool) -> Result<Term> {
        self.model.map(term, &mut |model, sum, _| {
            Ok(model.divide(sum, divisor, quotient)?.into())
        })
    }

    fn multiply(&mut self, a: &Term, b: &Term) -> Result<Symbolic> {
        let not_linear = || Problem::new("a product of variables is not linear");
        let (Term::Linear(a), Term::Linear(b), false) =
            (a, b, matches!(self.case, ProductCase::Refused))
        else {
            return Err(not_linear());
        };
        let [Ok(a), Ok(b)] = [a, b].map(|factor| self.model.integer_form(factor)) else {
            return Err(not_linear());
        };
        let known = &self
            .product
            .get_or_insert_with(|| Product {
                factors: [a.clone(), b.clone()],
                bases: Vec::new(),
                steers: false,
            })
            .factors;
        if *known != [a.clone(), b.clone()] && *known != [b, a] {
            return Err(Problem::new(
                "only one product of variables can be decided, and this is a second",
            ));
        }
        Ok(Symbolic::Product)
    }

    pub(crate) fn power(&mut self, base: &Symbolic, exponent: &Symbolic) -> Result<Symbolic> {
        match (base, exponent) {
            (Symbolic::Known(base), Symbolic::Known(exponent)) => base
                .power(exponent, &self.model.budget)
                .map(Symbolic::Known),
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
                    return Err(Problem::new("the exponent need not be an integer"));
                }
                let parity = self.divide(&exponent, &2.into(), false)?;
                let is_even = self
                    .model
                    .compare(&parity, Comparison::AtMost, &constant(0))?;
                self.note_condition();
                Ok(Symbolic::Number(Term::choice(
                    is_even,
                    constant(1),
                    constant(-1),
                )))
            }
            _ => Err(Problem::new("a power is not linear")),
        }
    }

    pub(crate) fn compare(
        &mut self,
        a: &Symbolic,
        comparison: Comparison,
        b: &Symbolic,
    ) -> Result<Formula> {
        let is_equation = matches!(comparison, Comparison::Equal | Comparison::Unequal);
        match (a, b) {
            (Symbolic::Known(Value::Digits(_)), _) | (_, Symbolic::Known(Value::Digits(_))) => Err(
                Problem::new("digit strings are decided only through len and digitsum"),
            ),
            (Symbolic::Known(a), Symbolic::Known(b)) => a
                .compare(comparison, b, &self.model.budget)
                .map(Formula::Constant),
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
                .and_then(|sign| self.model.compare(&sign, comparison, &constant(0))),
            (Symbolic::Known(Value::Word(0)), Symbolic::Product) => self
                .sign_of_product()
                .and_then(|sign| self.model.compare(&constant(0), comparison, &sign)),
            _ => self.model.compare(&a.term()?, comparison, &b.term()?),
        }
    }

    fn sign(&mut self, term: &Term) -> Result<Term> {
        let [positive, negative] = [Comparison::Greater, Comparison::Less]
            .map(|comparison| self.model.compare(term, comparison, &constant(0)));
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

    pub(crate) fn builtin(&mut self, call: &BuiltinCall, locals: &Locals) -> Result<Symbolic> {
        if call.base.uses(&|index| locals.is_open(index)) {
            return Err(Problem::new("its base depends on a variable"));
        }
        let base = self
            .evaluator
            .base_of_part(&call.base, &locals.values, locals.depth)?;
        let first = self.node(&call.arguments[0], locals)?;
        let budget = &self.model.budget.clone();
        Ok(Symbolic::Number(match call.builtin {
            Builtin::Len | Builtin::DigitSum | Builtin::Lambda => match (first, &call.base) {
                (Symbolic::Product, _) => self.measure_product(call.builtin, base)?,
                (Symbolic::Digits(term, own), BaseArgument::Implied(_))
                    if call.builtin != Builtin::Lambda =>
                {
                    self.measure(call.builtin, &term, &own)?
                }
                (Symbolic::Digits(..), _) => {
                    return Err(Problem::new(
                        "digit strings are measured only in their own base",
                    ));
                }
                (other, _) => self.measure(call.builtin, &other.term()?, &base)?,
            },
            Builtin::Digits | Builtin::Division => {
                // They fail where a length would.
                self.measure(Builtin::Len, &first.term()?, &base)?;
                return Ok(Symbolic::Digits(first.term()?, base));
            }
            Builtin::Abs => self
                .model
                .extreme([first.term()?, first.term()?.neg()?], true)?,
            Builtin::Min | Builtin::Max => {
                let start = first.term()?;
                for sum in start.pieces() {
                    self.model.demand_real(sum)?;
                }
                call.arguments[1..]
                    .iter()
                    .try_fold(start, |best, argument| {
                        let next = self.term(argument, locals)?;
                        self.model
                            .extreme([best, next], call.builtin == Builtin::Max)
                    })?
            }
            Builtin::Sign => self.sign(&first.term()?)?,
            Builtin::Floor => self.divide(&first.term()?, &1.into(), true)?,
            Builtin::Ceil => self.divide(&first.term()?.neg()?, &1.into(), true)?.neg()?,
            // A variable over a ring is itself no real number.
            Builtin::Re | Builtin::Im | Builtin::Conj
                if self.model.ring.is_none()
                    || !first.term()?.pieces().iter().any(|sum| sum.has_variables()) =>
            {
                let part = |number: &Number| match call.builtin {
                    Builtin::Re => number.real_part(budget),
                    Builtin::Im => number.imaginary_part(budget),
                    _ => Ok(number.conjugate()),
                };
                self.model
                    .map(&first.term()?, &mut |_, sum, _| Ok(sum.map(part)?.into()))?
            }
            Builtin::Re | Builtin::Im | Builtin::Conj => {
                return Err(Problem::new(
                    "the parts of a ring variable are decided only where some power of the base is an integer",
                ));
            }
            _ => return Err(Problem::new("the automaton does not know this function")),
        }))
    }

    fn measure(&mut self, builtin: Builtin, term: &Term, base: &Base) -> Result<Term> {
        let mut missing = Vec::new();
        let measured = self.model.map(term, &mut |model, form, guard| {
            let (term, has_digits) = match builtin {
                Builtin::Lambda => {
                    let penney = base.penney().ok_or_else(no_blocks)?;
                    return Ok(model.lambda(form, penney)?.into());
                }
                Builtin::Len => model.length(form, base)?,
                _ => model.digit_sum(form, base)?,
            };
            missing.push(guard.and(&has_digits.not()));
            Ok(term)
        })?;
        self.errors.push(self.path.and(&Formula::any(missing)));
        Ok(measured)
    }

    fn measure_product(&mut self, builtin: Builtin, base: Base) -> Result<Term> {
        let Some(product) = self
            .product
            .as_mut()
            .filter(|_| builtin != Builtin::DigitSum)
        else {
            return Err(Problem::new(
                "the digit sum of a product is beyond any automaton",
            ));
        };
        index_of(&mut product.bases, base.clone());
        product.negabase()?;
        match (&self.case, builtin) {
            (ProductCase::Exact(pin), _) => {
                let form = product.factors[1 - pin.factor]
                    .times(&Number::from(&pin.value), &self.model.budget)?;
                self.measure(builtin, &form.into(), &base)
            }
            (ProductCase::Loose { shift, leading, .. }, Builtin::Len) => Ok(product
                .loose_length(&base, *shift, *leading.start(), &mut self.model)?
                .into()),
            (ProductCase::Loose { leading, .. }, _) => Ok(constant(
                base.penney().ok_or_else(no_blocks)?.blocks()[*leading.start() as usize].length()
                    as i64,
            )),
            (ProductCase::Refused, _) => Err(too_many_cases()),
        }
    }
}

fn no_blocks() -> Problem {
    Problem::new("lambda needs a base with Penney's blocks")
}
