//! The prover: it decides claims about the digits of infinitely many numbers.
//!
//! It takes a [`Claim`](claim::Claim), which is plain data, and a budget, and gives an [`Outcome`].
//! It knows nothing of text, and no result depends on a clock. `language::claims` makes a claim of
//! what a user has typed, and has the ordinary evaluator confirm the outcome.
//!
//! # The idea
//!
//! To add two numbers one reads their digits from the right, and remembers nothing but a carry.
//! Any *form*, such as x + y or 3x − 1, can be worked out so: add what the next digits of the
//! variables contribute to the carry, write the one digit that makes the rest divisible by the
//! base, and divide. In an expanding base only finitely many carries occur. So a finite automaton
//! can read the digits of the variables, and know the digits of the form as they go by.
//!
//! A length or a digit sum is not bounded, and so cannot be kept in a state. But it grows by a
//! known amount at each step, which becomes the *weight* of that transition. Then every point is a
//! path, and the weight of the path is the value of, say, len(x + y) − len(x) − len(y) at that
//! point. To ask whether this ever exceeds 4 is to ask for a longest path in a finite graph.
//!
//! # An example
//!
//! In base −2, with s the digit sum, is s(x + 1) ≤ s(x) + 2 for all integers x?
//!
//! The form x + 1 starts with the carry 1. On reading a digit d of x with the carry c, it writes
//! e = (c + d) mod 2 and goes on with (c + d − e)/(−2). The weight is e − d. When x has no more
//! digits, the carry's own digits remain to be written, and their sum is the last weight.
//!
//! | carry | on 0                  | on 1                    | at the end            |
//! |-------|-----------------------|-------------------------|-----------------------|
//! | 1     | write 1, weight 1, → 0 | write 0, weight −1, → −1 | weight 1              |
//! | −1    | write 1, weight 1, → 1 | write 0, weight −1, → 0  | weight 2, as −1 is 11 |
//! | 0     | write 0, weight 0, → 0 | write 1, weight 0, → 0   | weight 0              |
//!
//! The cycle 1 → −1 → 1 weighs −1 + 1 = 0, and so does each loop at 0, so going round gains
//! nothing. The heaviest path from the carry 1 weighs 1. That proves the claim, and even with 1 in
//! place of 2. Had a cycle weighed more than 0, enough turns of it would have spelled a
//! counterexample.
//!
//! A length needs one thing more. A 0 that a form writes counts only if another digit follows, and
//! the automaton cannot know that yet. So it *guesses*, whenever a form writes a digit other than
//! 0, whether that was its last. Until then each digit weighs 1. A path that guesses too early dies
//! at the next such digit, and one that never guesses cannot end with the carry 0. So exactly one
//! path survives for each point.
//!
//! That is all there is to len(x + y) ≤ len(x) + len(y) + 4 in base −1+i. Here x and y are
//! ordinary integers. As X⁴ = −4, they are read in base −4, and each form writes four digits a
//! step. (A variable over the whole ring would be read in base −1+i itself.) A state is three
//! carries and three guesses, and a few dozen states can be reached. A counterexample is a point
//! where len(x + y) − len(x) − len(y) − 5 ≥ 0. The constant is put on the edges that lead into the
//! first states, so the proof is that the longest path weighs less than 0.
//!
//! # Why "proved" is true
//!
//! A claim is proved when no point meets its negation, so what matters is that no point is lost.
//!
//! 1. *The claim says what was typed.* [`Builder`] is exact or refuses. The one exception is the
//!    product of two variables, which `products` replaces by cases that allow more points.
//! 2. *Every point has a word.* Variables are read in a base in which all their values have
//!    digits (`automata::encoding`). An auxiliary variable has exactly one value at every point,
//!    and a variable of a quantifier has at least one, even where its set is empty.
//! 3. *Every word has exactly one path that can end,* and its tests and weights are the true ones,
//!    however many zeros follow the point's digits (`automata::machine`). Where a form has no
//!    digits its measures mean nothing, so `language::claims` first shows that none is used there
//!    (`demand_values`).
//! 4. *No state is skipped.* A state is dropped only if the goal fails whatever follows it. At a
//!    limit the work stops with a [`Halt`], which is never an answer.
//! 5. *All arithmetic is exact,* in integers that cannot overflow within the limits.
//!
//! # Words
//!
//! - A base here is a [`Base`](crate::numeration::Base): it has one digit for each remainder. It is
//!   called a *number system* only if every element of its ring has digits, as in −2 but not in 2.
//! - A *point* gives each variable a value. A *goal* is a condition whose points are looked for.
//! - A *form* is a sum of variables times constants, plus a constant.
//! - A *measure* is a length, a digit sum, a leading digit or a single digit of a form. A
//!   *quantity* is a measure or a remainder.
//! - A *place* is a variable that stands for a position among the digits, like k in 2^k.
//! - A *letter* has one digit of each variable, and a *word* spells a point, from the lowest place.
//! - A *track* is the part of the automaton that follows one form, place or remainder.
//! - A *counter* follows a sum of measures in the state, where that takes finitely many states. Any
//!   other such sum is a *column* of weights.
//!
//! # Where things are
//!
//! `claim` and `outcome` say what can be asked and answered, and `building` writes claims.
//! `points`, `extremes` and `values` pick the method: `automata`, `inequalities` for a claim that
//! does not speak of digits, or `every_base` for one whose base is a variable. `sets` brings a set
//! of values to its normal form, and `counts` serves `hist` and `sum`.

mod automata;
mod building;
pub(crate) mod claim;
#[cfg(feature = "cli")]
mod counts;
mod every_base;
mod extremes;
mod formula;
mod inequalities;
mod linear;
mod outcome;
mod points;
pub(crate) mod products;
#[cfg(feature = "cli")]
mod sets;
#[cfg(test)]
mod tests;
#[cfg(feature = "cli")]
mod values;

#[cfg(test)]
pub(crate) use automata::fault;
pub(crate) use automata::{Predicate, Question, can_read_integers};
pub(crate) use building::{Builder, Term, too_many_cases};
#[cfg(feature = "cli")]
pub(crate) use counts::Counter;
pub(crate) use extremes::maximum;
pub(crate) use formula::Formula;
pub(crate) use linear::Linear;
pub(crate) use outcome::{Halt, Maximum, Outcome, Result};
pub(crate) use points::{decide, find};
#[cfg(feature = "cli")]
pub(crate) use sets::{Tail, ValueSet};
#[cfg(feature = "cli")]
pub(crate) use values::{lengths_of_integers, values};
