//! π, e and square roots, and what the four operations make of them.
//!
//! A constant is kept exactly, as a quotient of two sums of terms such as (3/2)·π²·e·√5. So
//! `sqrt(2)^2` is 2 and `pi - pi` is 0, with no arithmetic on approximations. Only a question about
//! its size, such as a sign or a digit, encloses it between two fractions. The precision is then
//! raised until every point of the enclosure gives the same answer, or up to a limit, after which
//! the answer is "undecided".

mod ball;
pub(crate) mod constant;
mod enclosure;
mod notation;
mod series;
mod terms;

pub(crate) use enclosure::{admit_places, guards, undecided_digit};
