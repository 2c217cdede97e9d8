//! The warnings for what the evaluator has noted.

use super::outline::{Trial, quote_long};
use crate::language::catalog::Builtin;
use crate::language::eval::notes::Notes;
use crate::language::eval::scope::Scope;
use crate::numeration::{AnyBase, Budget, Number};

pub(crate) fn noted(notes: &Notes, scope: &Scope, budget: &Budget) -> Vec<String> {
    let trial = || Trial::new(scope, budget);
    let mut warnings = Vec::new();
    if let Some((base, call)) = notes.coefficients.get() {
        warnings.extend(coefficients(base, call.as_ref(), &trial()));
    }
    if let Some(operands) = notes.quotient.get() {
        warnings.extend(quotient(operands.as_ref(), &trial()));
    }
    if let Some(base) = notes.foreign_digit.get() {
        warnings.push(format!(
            "value was given a digit that base {} lacks, and counted it at its own worth. To \
             write the same number in that base, use digits(z, base) or z in BASE",
            base.brief()
        ));
    }
    warnings
}

fn coefficients(base: &AnyBase, call: Option<&(Builtin, Number)>, trial: &Trial) -> Option<String> {
    let advice = match base.root_number() {
        Some(root) => format!("For the complex number write ({root}) in place of X"),
        None => format!(
            "Base {} does not fix X as an exact complex number",
            base.brief()
        ),
    };
    let Some((builtin, z)) = call else {
        return Some(format!(
            "re, im, conj or norm acted on the coefficients, as if X were real. {advice}"
        ));
    };
    let function = match builtin {
        Builtin::Re => "re",
        Builtin::Im => "im",
        Builtin::Conj => "conj",
        _ => "norm",
    };
    let done = format!(
        "{function} acted on the coefficients of {}, as if X were real",
        z.brief()
    );
    let reduced = |z: &Number| base.reduced(z, &trial.budget).ok();
    let Some(number) = reduced(z).filter(|number| number.degree() == 0) else {
        return Some(format!("{done}. {advice}"));
    };
    let other = format!("{function}({number})");
    let own = trial.read(&format!("{function}({z})"));
    let own = own.and_then(|own| Some(reduced(&*own.number(&trial.budget).ok()?)?.into()));
    let value = trial.difference(own, trial.read(&other))?;
    Some(format!(
        "{done}. For the complex number write {}{value}",
        quote_long(&other)
    ))
}

fn quotient(operands: Option<&(Number, usize)>, trial: &Trial) -> Option<String> {
    let done = "// divides by X as by a polynomial, so a number gives 0";
    let Some((z, places)) = operands else {
        return Some(format!(
            "{done}. To drop the last digit of z write shift(z, -1)"
        ));
    };
    let other = format!("shift({z}, -{places})");
    let value = trial.difference(Some(Number::from(0).into()), trial.read(&other))?;
    Some(format!(
        "{done}. To drop digits write {}{value}",
        quote_long(&other)
    ))
}
