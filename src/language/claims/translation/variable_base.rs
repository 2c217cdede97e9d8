//! Lengths in a base that is a variable.

use super::gaps::Gap;
use super::symbolic::Symbolic;
use super::translator::{Locals, Translator};
use super::way::LONGEST_LISTED;
use crate::language::catalog::Builtin;
use crate::language::{BaseArgument, BuiltinCall, Problem, Result, Span};
use crate::proof::claim::{Quantity, Sort, VariableBase};
use crate::proof::{Formula, Linear};

impl Translator<'_> {
    /// `len(first, b)` or `len(first, -b)`.
    pub(super) fn in_variable_base(
        &mut self,
        call: &BuiltinCall,
        first: Symbolic,
        span: Span,
        locals: &Locals,
    ) -> Result<Symbolic> {
        let (Builtin::Len, BaseArgument::Varying(base)) = (call.builtin, &call.base) else {
            return Err(Problem::undecided(
                "its base depends on a variable, and there only len is decided, or what is \
                 decided in each base of a short range",
            ));
        };
        let base = self.term(base, locals)?;
        let (b, is_negative) = self.declare_base(&base.pieces())?;
        let is_base = self.builder.at_least_zero(&b.plus(-2))?;
        let is_turned = self.builder.at_least_zero(&b.neg().plus(-2))?;
        let length = self
            .builder
            .map(&first.term()?, &mut |builder, form, guard| {
                let form = builder.integer_form(form)?;
                let has_digits = if is_negative {
                    is_base.clone()
                } else {
                    is_base.and(&builder.at_least_zero(&form)?)
                };
                // From −2 down the evaluator has a base too, but one of the other sign.
                let is_wrong = has_digits.not().and(&is_turned.not());
                for (condition, is_error) in [(is_wrong, true), (is_turned.clone(), false)] {
                    let condition = Formula::all([self.path.clone(), guard.clone(), condition]);
                    if self.gaps.iter().all(|known| known.condition != condition) {
                        self.gaps.push(Gap {
                            condition,
                            form: form.clone(),
                            base: None,
                            bound: self.bound.clone(),
                            span,
                            is_error,
                        });
                    }
                }
                Ok(builder.quantity(Quantity::VariableLength(form)).into())
            })?;
        Ok(Symbolic::Number(length))
    }

    /// Makes b or −b the claim's base, and gives b and whether it is negated.
    fn declare_base(&mut self, pieces: &[&Linear]) -> Result<(Linear, bool)> {
        let claim = &mut self.builder.claim;
        let is_variable = |sum: &Linear| {
            let mut factors = sum.terms.values();
            sum.constant.is_zero() && factors.next() == Some(&1.into()) && factors.next().is_none()
        };
        if let [base] = pieces
            && let Some(variable) = base.variables().next()
            && let Some(is_negative) = [(*base).clone(), base.neg()].iter().position(is_variable)
            && claim.variables[variable].sort == Sort::Integer
        {
            // A few bases are better taken one by one, as any claim can be.
            let is_short = matches!(
                &claim.variables[variable].ends,
                [Some(first), Some(last)] if last - first < LONGEST_LISTED.into()
            );
            let is_negative = is_negative == 1;
            let own = VariableBase {
                variable,
                is_negative,
            };
            if !is_short && *claim.variable_base.get_or_insert(own) == own {
                let b = if is_negative {
                    base.neg()
                } else {
                    (*base).clone()
                };
                return Ok((b, is_negative));
            }
        }
        Err(Problem::undecided(
            "its base depends on a variable, which is decided only for one base b or -b",
        ))
    }
}
