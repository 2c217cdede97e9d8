//! What only the values show of a second reading. The evaluator notes it, and `doubts` words it.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use super::values::value::Value;
use crate::language::catalog::Builtin;
use crate::numeration::{AnyBase, Budget, Number};

/// The first case of each kind in one command. Where the operands differ from point to point they
/// are not kept, since it is chance which thread of a scan comes first.
#[derive(Debug, Default)]
pub(crate) struct Notes {
    /// `re`, `im`, `conj` or `norm` has acted on coefficients, in this base; and perhaps the call.
    pub(crate) coefficients: OnceLock<(AnyBase, Option<(Builtin, Number)>)>,
    /// A number was divided by a power of X; and perhaps the number and the exponent.
    pub(crate) quotient: OnceLock<Option<(Number, usize)>>,
    /// `value` was given a digit that this base lacks.
    pub(crate) foreign_digit: OnceLock<AnyBase>,
}

impl Notes {
    pub(super) fn call(
        &self,
        builtin: Builtin,
        arguments: &[Value],
        base: &AnyBase,
        is_closed: bool,
        budget: &Budget,
    ) {
        match (builtin, arguments) {
            (Builtin::Re | Builtin::Im | Builtin::Conj | Builtin::Norm, [Value::Number(z)])
                if z.degree() > 0 && self.coefficients.get().is_none() && !is_real(base) =>
            {
                let call = is_closed.then(|| (builtin, (**z).clone()));
                self.coefficients.get_or_init(|| (base.clone(), call));
            }
            (Builtin::Value, [Value::Digits(spelling)])
                if !base.is_plain() && spelling.base != *base =>
            {
                for part in &spelling.writing.parts {
                    let codes: BTreeSet<_> = part.digits.iter().collect();
                    let digits = codes.into_iter().map(|code| part.digits.value_of(code));
                    self.foreign_digits(&digits.collect::<Vec<_>>(), base, budget);
                }
            }
            _ => {}
        }
    }

    pub(super) fn foreign_digits(&self, digits: &[Number], base: &AnyBase, budget: &Budget) {
        if base.is_plain() || self.foreign_digit.get().is_some() {
            return;
        }
        let budget = budget.glance();
        let is_digit = |digit| match base.as_system() {
            Some(system) => system
                .expand(digit, &budget)
                .is_ok_and(|digits| digits.length() == 1),
            None => base.alphabet().code_of(digit).is_some(),
        };
        if !digits.iter().all(is_digit) {
            self.foreign_digit.get_or_init(|| base.clone());
        }
    }

    pub(super) fn quotient(&self, dividend: &Value, divisor: &Value, is_closed: bool) {
        let Value::Number(divisor) = divisor else {
            return;
        };
        let exponent = divisor.degree();
        let dividend = match dividend {
            Value::Word(word) => Number::from(*word),
            Value::Number(number) if number.degree() == 0 => (**number).clone(),
            _ => return,
        };
        let power = || Number::polynomial((0..=exponent).map(|place| i64::from(place == exponent)));
        if exponent > 0 && self.quotient.get().is_none() && **divisor == power() {
            self.quotient
                .get_or_init(|| is_closed.then_some((dividend, exponent)));
        }
    }
}

/// Whether X is known to be a real number, so that its coefficients are all that is complex.
fn is_real(base: &AnyBase) -> bool {
    let Some(system) = base.as_system() else {
        return base.root_name().is_some();
    };
    match *system.coefficients() {
        [_, _] => true,
        [constant, linear, _] => linear * linear >= 4 * constant,
        _ => false,
    }
}
