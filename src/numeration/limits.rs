//! The limits that a user can meet. The checks, their messages and `help limits` all read them here.
//!
//! A limit that only chooses between two methods, or that no input reaches before one of these, stays
//! beside its code.

/// Of any number, on the way too.
pub(crate) const MAX_DECIMAL_DIGITS: u64 = 10_000_000;
/// The digits of an expansion.
pub(crate) const MAX_EXPANSION: u64 = 1 << 28;
/// The steps of a search that may never end, and the digits of a period.
pub(crate) const MAX_STEPS: u64 = 1 << 24;
pub(crate) const MAX_BASE_DEGREE: usize = 1_000;
/// Of a polynomial as a value.
pub(crate) const MAX_DEGREE: usize = 10_000;
/// In all its coefficients together.
pub(crate) const MAX_POLYNOMIAL_BITS: u64 = 1 << 28;
/// Of one fraction.
pub(crate) const MAX_EXPANSIONS: usize = 1 << 12;
/// Of a digit set, and the coefficients of all its digits together.
pub(crate) const MAX_SET_DIGITS: usize = 1 << 20;
pub(crate) const MAX_SET_COEFFICIENTS: usize = 1 << 22;
/// After the point, and how many more are worked out to make a digit certain.
pub(crate) const MAX_CONSTANT_PLACES: usize = 1_000_000;
pub(crate) const MAX_GUARD_PLACES: usize = 1 << 20;
/// In all rows of `add` or `multiply`.
#[cfg(feature = "cli")]
pub(crate) const MAX_WORKING_DIGITS: usize = 1 << 22;
#[cfg(feature = "cli")]
pub(crate) const MAX_ADDER_TRANSITIONS: usize = 1 << 18;
/// The different values of a histogram.
#[cfg(feature = "cli")]
pub(crate) const MAX_BINS: usize = 1 << 22;
/// In all numbers of `edges(K)`.
#[cfg(feature = "language")]
pub(crate) const MAX_EDGES_BITS: u64 = 1 << 31;
/// The points at which the end of a range is worked out, where it depends on other variables.
#[cfg(feature = "language")]
pub(crate) const MAX_ENDS: u64 = 1 << 20;
/// In bytes.
#[cfg(feature = "cli")]
pub(crate) const MAX_LINE: usize = 16 << 20;
/// The nesting of brackets, operators and calls.
#[cfg(feature = "language")]
pub(crate) const MAX_DEPTH: usize = 256;
/// The nesting of scripts that replay scripts.
#[cfg(feature = "cli")]
pub(crate) const MAX_SCRIPTS: usize = 16;
/// Of an automaton; the transitions that are tried; and the memory for its carries.
#[cfg(feature = "language")]
pub(crate) const MAX_STATES: usize = 1 << 21;
#[cfg(feature = "language")]
pub(crate) const MAX_MOVES: u64 = 1 << 26;
#[cfg(feature = "language")]
pub(crate) const MAX_CARRY_BYTES: usize = 1 << 29;
/// The choices for one digit of each variable.
#[cfg(feature = "language")]
pub(crate) const MAX_LETTERS: usize = 1 << 20;
/// The transitions of an automaton that keeps a full table of them, as that of a quantifier does.
#[cfg(feature = "language")]
pub(crate) const MAX_TABLE: usize = 1 << 24;
/// Factors and constants beside measures stay below these, so that no sum along a path overflows.
#[cfg(feature = "language")]
pub(crate) const MAX_COEFFICIENT: i64 = 1 << 24;
#[cfg(feature = "language")]
pub(crate) const MAX_CONSTANT: i64 = 1 << 50;
/// A constant beside a measure or a place under a quantifier, which is counted up to in the states.
#[cfg(feature = "language")]
pub(crate) const MAX_QUANTIFIED: i64 = 1 << 16;
/// Of one attempt at elimination.
#[cfg(feature = "language")]
pub(crate) const MAX_OPERATIONS: u64 = 1 << 23;
/// For a claim about every base, in operations of about a microsecond.
#[cfg(feature = "language")]
pub(crate) const MAX_EVERY_BASE_WORK: u64 = 1 << 22;
/// Of a set of values, before it repeats.
#[cfg(feature = "language")]
pub(crate) const MAX_MEMBERS: usize = 1 << 20;
/// Of the listed values of a claim's variables.
#[cfg(feature = "language")]
pub(crate) const MAX_COMBINATIONS: usize = 1 << 12;
/// The values of factors that a proof about a product takes one by one.
#[cfg(feature = "language")]
pub(crate) const MAX_SPLITS: usize = 48;

/// `2^20` for a large power of two, and `10,000` for any other number.
pub(crate) fn figure(limit: impl TryInto<u64>) -> String {
    let limit = limit.try_into().unwrap_or(u64::MAX);
    if limit.is_power_of_two() && limit > 4096 {
        return format!("2^{}", limit.ilog2());
    }
    let mut text = limit.to_string();
    for place in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(place, ',');
    }
    text
}

#[cfg(feature = "language")]
pub(crate) fn mebibytes(bytes: usize) -> String {
    format!("{} MiB", bytes >> 20)
}

/// `page` with the figure of each limit in the place of its name in braces.
#[cfg(feature = "cli")]
pub(crate) fn fill_in(page: &str) -> String {
    macro_rules! table {
        ($($write:ident: $($name:ident)*;)*) => {
            [$($((concat!("{", stringify!($name), "}"), $write($name)),)*)*]
        };
    }
    let table = table! {
        figure: MAX_DECIMAL_DIGITS MAX_EXPANSION MAX_STEPS MAX_BASE_DEGREE MAX_DEGREE
            MAX_POLYNOMIAL_BITS MAX_EXPANSIONS MAX_SET_DIGITS MAX_SET_COEFFICIENTS
            MAX_CONSTANT_PLACES MAX_GUARD_PLACES MAX_WORKING_DIGITS MAX_ADDER_TRANSITIONS
            MAX_BINS MAX_EDGES_BITS MAX_ENDS MAX_DEPTH MAX_SCRIPTS MAX_STATES MAX_MOVES
            MAX_LETTERS MAX_TABLE MAX_COEFFICIENT MAX_CONSTANT MAX_QUANTIFIED MAX_OPERATIONS
            MAX_EVERY_BASE_WORK MAX_MEMBERS MAX_COMBINATIONS MAX_SPLITS;
        mebibytes: MAX_LINE MAX_CARRY_BYTES;
    };
    let mut page = page.to_owned();
    for (name, figure) in table {
        page = page.replace(name, &figure);
    }
    page
}
