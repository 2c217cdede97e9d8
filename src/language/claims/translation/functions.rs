//! The built-in functions, on values that depend on variables.

use super::gaps::Gap;
use super::operations::{constant, reduced};
use super::symbolic::Symbolic;
use super::translator::{Locals, Translator};
use crate::language::catalog::Builtin;
use crate::language::{BaseArgument, BuiltinCall, Problem, Result, Span};
use crate::numeration::{Base, Number, Penney};
use crate::proof::claim::index_of;
use crate::proof::products::{ProductCase, common_negabase};
use crate::proof::{self, Builder, Formula, Halt, Linear, Term, too_many_cases};

/// A measure of a form, and the condition that the form has digits.
type Measured = proof::Result<(Term, Formula)>;

fn blocks(base: &Base) -> proof::Result<&Penney> {
    (base.penney()).ok_or_else(|| Halt::undecided("lambda needs a base with Penney's blocks"))
}

impl Translator<'_> {
    pub(super) fn builtin(
        &mut self,
        call: &BuiltinCall,
        span: Span,
        locals: &Locals,
    ) -> Result<Symbolic> {
        let first = self.node(&call.arguments[0], locals)?;
        Ok(Symbolic::Number(match call.builtin {
            Builtin::Len
            | Builtin::DigitSum
            | Builtin::Weight
            | Builtin::Lambda
            | Builtin::Digit
            | Builtin::Digits
            | Builtin::Division
            | Builtin::HasDigits => return self.of_digits(call, first, span, locals),
            Builtin::Abs => {
                let term = self.complex_number(&first)?;
                self.builder.extreme([term.clone(), term.neg()?], true)?
            }
            Builtin::Min | Builtin::Max => {
                let mut best = first.term()?;
                for sum in best.pieces() {
                    self.builder.demand_real(sum)?;
                }
                for argument in &call.arguments[1..] {
                    let next = self.term(argument, locals)?;
                    best = self
                        .builder
                        .extreme([best, next], call.builtin == Builtin::Max)?;
                }
                best
            }
            Builtin::Sign => self.sign(&first.term()?)?,
            Builtin::Floor => self.divide(&first.term()?, &1.into(), true)?,
            Builtin::Ceil => self.divide(&first.term()?.neg()?, &1.into(), true)?.neg()?,
            Builtin::Re | Builtin::Im | Builtin::Conj => {
                let term = self.complex_number(&first)?;
                let budget = &self.builder.budget.clone();
                let part = |number: &Number| match call.builtin {
                    Builtin::Re => number.real_part(budget),
                    Builtin::Im => number.imaginary_part(budget),
                    _ => Ok(number.conjugate()),
                };
                self.builder
                    .map(&term, &mut |_, sum, _| Ok(sum.map(part)?.into()))?
            }
            _ => {
                return Err(Problem::undecided(
                    "the automaton does not know this function",
                ));
            }
        }))
    }

    /// A value whose unknowns are real, so that `re`, `im` and `conj` act on its coefficients. In a
    /// claim about a ring, X must be a known number for that.
    fn complex_number(&mut self, value: &Symbolic) -> Result<Term> {
        let ring = self.program.ring.as_ref();
        let term = reduced(&mut self.builder, value.term()?, ring)?;
        let is_complex = |sum: &Linear| {
            self.builder.ring_of(sum).is_none()
                && (ring.is_none() || sum.numbers().all(|number| number.degree() == 0))
        };
        if !term.pieces().into_iter().all(is_complex) {
            return Err(Problem::undecided(
                "the parts of a ring variable are decided only where the base is a Gaussian \
                 integer, and some power of it an integer",
            ));
        }
        Ok(term)
    }

    fn of_digits(
        &mut self,
        call: &BuiltinCall,
        first: Symbolic,
        span: Span,
        locals: &Locals,
    ) -> Result<Symbolic> {
        if call.base.uses(&|index| locals.is_open(index)) {
            return self.in_variable_base(call, first, self.call.unwrap_or(span), locals);
        }
        let base = self
            .evaluator
            .base_of_part(&call.base, &locals.values, locals.depth);
        let base = base.map_err(|problem| match &call.base {
            // The base is sound, so it is of a kind that is no number system.
            BaseArgument::Implied(_) => problem.into_refusal(),
            BaseArgument::Invariant(_, base) if base.get().is_some() => problem.into_refusal(),
            _ => problem.into_obstacle(),
        })?;
        let span = self.call.unwrap_or(span);
        let builtin = call.builtin;
        let takes_strings = matches!(
            builtin,
            Builtin::Len | Builtin::DigitSum | Builtin::Weight | Builtin::Digit
        );
        let (term, base) = match (first, &call.base) {
            (Symbolic::Product, _) => {
                return self
                    .measure_product(builtin, base, span)
                    .map(Symbolic::Number);
            }
            (Symbolic::Digits(term, own), BaseArgument::Implied(_)) if takes_strings => (term, own),
            (Symbolic::Digits(..), _) => {
                return Err(Problem::undecided(
                    "digit strings are measured only in their own base",
                ));
            }
            (other, _) => (other.term()?, base),
        };
        Ok(match builtin {
            Builtin::Digits | Builtin::Division => {
                // They fail where a length would.
                self.measure(Builtin::Len, &term, &base, span)?;
                Symbolic::Digits(term, base)
            }
            Builtin::HasDigits => {
                let mut cases = Vec::new();
                for (guard, form) in self.builder.cases(&term)? {
                    cases.push(guard.and(&self.builder.weight(&form, &base)?.1));
                }
                Symbolic::Truth(Formula::any(cases))
            }
            Builtin::Digit => {
                let position = self.term(&call.arguments[1], locals)?;
                Symbolic::Number(self.digit(term, &position, &base, span)?)
            }
            _ => Symbolic::Number(self.measure(builtin, &term, &base, span)?),
        })
    }

    fn digit(&mut self, mut term: Term, position: &Term, base: &Base, span: Span) -> Result<Term> {
        // In a positive base a negative number is written with a sign, which `digit` passes over.
        let is_real = term
            .pieces()
            .into_iter()
            .all(|sum| self.builder.is_real(sum));
        if is_real
            && base.is_integer()
            && base.coefficients()[0] < 0
            && base.system().has_usual_digits()
        {
            term = self.builder.extreme([term.clone(), term.neg()?], true)?;
        }
        self.each_piece(&term, base, span, false, &|builder, form| {
            let mut has_digits = Formula::Constant(true);
            let digit = builder.map(position, &mut |builder, position, _| {
                let digit;
                (digit, has_digits) = builder.digit(form, position, base)?;
                Ok(digit)
            })?;
            Ok((digit, has_digits))
        })
    }

    fn measure(&mut self, builtin: Builtin, term: &Term, base: &Base, span: Span) -> Result<Term> {
        self.each_piece(term, base, span, true, &|builder, form| match builtin {
            Builtin::Len => builder.length(form, base),
            Builtin::DigitSum => builder.digit_sum(form, base),
            Builtin::Weight => builder.weight(form, base),
            Builtin::Lambda => Ok((
                builder.lambda(form, blocks(base)?)?.into(),
                Formula::Constant(true),
            )),
            _ => Err(Halt::Fault("a function is taken for a measure")),
        })
    }

    /// Applies `measure` to each piece of a term, and notes where one has no digits.
    fn each_piece(
        &mut self,
        term: &Term,
        base: &Base,
        span: Span,
        is_error: bool,
        measure: &dyn Fn(&mut Builder, &Linear) -> Measured,
    ) -> Result<Term> {
        Ok(self.builder.map(term, &mut |builder, form, guard| {
            let (measured, has_digits) = measure(builder, form)?;
            let condition = Formula::all([self.path.clone(), guard.clone(), has_digits.not()]);
            if condition != Formula::Constant(false)
                && self.gaps.iter().all(|known| known.condition != condition)
            {
                self.gaps.push(Gap {
                    condition,
                    form: builder.without_residues(form)?,
                    base: Some(base.clone()),
                    bound: self.bound.clone(),
                    span,
                    is_error,
                });
            }
            Ok(measured)
        })?)
    }

    fn measure_product(&mut self, builtin: Builtin, base: Base, span: Span) -> Result<Term> {
        let (Some(product), Builtin::Len | Builtin::Lambda) = (&mut self.product, builtin) else {
            return Err(Problem::undecided(match builtin {
                Builtin::DigitSum => "the digit sum of a product is beyond any automaton",
                _ => "of a product of variables, only len and lambda are decided",
            }));
        };
        index_of(&mut product.bases, base.clone());
        common_negabase(&product.bases)?;
        match &self.case {
            ProductCase::Exact(fixed) => {
                let other = &product.factors[1 - fixed.factor];
                let form = other.times(&Number::from(&fixed.value), &self.builder.budget)?;
                self.measure(builtin, &form.into(), &base, span)
            }
            // This translation will be thrown away, and the cases made anew with this base.
            ProductCase::Approximate(case) if !case.knows(&base) => Ok(constant(1)),
            ProductCase::Approximate(case) if builtin == Builtin::Len => Ok(case
                .length(&product.factors, &base, &mut self.builder)?
                .into()),
            ProductCase::Approximate(case) => Ok(constant(case.lambda(blocks(&base)?))),
            ProductCase::Refused => Err(too_many_cases().into()),
        }
    }
}
