//! Lines that a person may have meant otherwise.
//!
//! Such a line keeps the one reading that the grammar gives it, and gets a warning: what was done,
//! how to write the other reading and what its value is, and how to write this one beyond doubt.
//! Each kind of warning comes once a command, and not where the two readings are seen to agree.
//!
//! Most kinds show in the syntax tree. The others show only in the values, so the evaluator
//! leaves [`Notes`](super::eval::notes::Notes) of them.

mod bases;
mod claims;
mod congruences;
mod numerals;
mod outline;
#[cfg(feature = "cli")]
mod values;

#[cfg(feature = "cli")]
pub(crate) use bases::depends_on_base;
pub(crate) use claims::look_alikes;
use outline::Outline;
#[cfg(feature = "cli")]
pub(crate) use values::noted;

use super::eval::scope::Scope;
use super::syntax::tree::Command;
use crate::numeration::Budget;

/// The warnings for `command`, which was parsed from `line`.
pub(crate) fn doubts(command: &Command, line: &str, scope: &Scope, budget: &Budget) -> Vec<String> {
    let outline = Outline::new(command, line, scope, budget);
    let kinds = [
        numerals::subscript_without_braces,
        numerals::base_in_brackets,
        numerals::exponent_or_variable,
        numerals::decimal_operands,
        numerals::decimal_arithmetic,
        bases::measured_elsewhere,
        bases::x_has_a_value,
        congruences::remainder_or_congruence,
        congruences::modulus_of_the_last,
        claims::constant_among_variables,
        claims::glued_unit,
        claims::order_of_quantifiers,
        claims::unused_variables,
        claims::hidden_variable,
    ];
    kinds.iter().filter_map(|kind| kind(&outline)).collect()
}
