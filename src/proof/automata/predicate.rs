//! A condition on integers as a finished automaton, which then answers for any point at once.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::dfa::Dfa;
use super::encoding::Encoding;
use super::quantifiers::{Compiler, Memory};
use crate::numeration::Budget;
use crate::proof::claim::{Claim, Sort};
use crate::proof::formula::Formula;
use crate::proof::outcome::{Halt, Result};

pub(crate) struct Predicate {
    dfa: Dfa,
    /// The base that it reads.
    base: i64,
}

impl Predicate {
    /// That `goal` holds, as a condition on the first `count` variables of `claim`. They must be
    /// integers that are read by their digits. Any others that the goal leaves free may be
    /// anything.
    pub(crate) fn new(
        claim: &Claim,
        goal: &Formula,
        count: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let encoding = &Encoding::new(claim)?;
        let is_plain = |variable: usize| {
            claim.variables[variable].sort == Sort::Integer && !encoding.is_place(variable)
        };
        let Some(base) = encoding.integer.filter(|_| (0..count).all(is_plain)) else {
            return Err(Halt::undecided("a variable is not read by its digits"));
        };
        let (mut others, goal) = claim.complete(goal);
        others.retain(|&variable| variable >= count);
        let memory = &Memory::default();
        let dfa = Compiler::new(claim, encoding, memory, budget).exists(&others, &goal)?;
        Ok(Self { dfa, base })
    }

    pub(crate) fn holds(&self, point: &[BigInt]) -> bool {
        let radix = BigInt::from(self.base.abs());
        let variables = self.dfa.alphabet.variables.iter();
        let mut rests: Vec<_> = variables.map(|&variable| point[variable].clone()).collect();
        let mut state = 0;
        while !rests.iter().all(Zero::is_zero) {
            let mut letter = 0;
            for rest in rests.iter_mut().rev() {
                let code = rest.mod_floor(&radix).to_i64().unwrap_or(0);
                *rest = (&*rest - Encoding::integer_digit(self.base, code)) / self.base;
                letter = letter * self.base.abs() + code;
            }
            state = self.dfa.row(state)[letter as usize] as usize;
        }
        self.dfa.accepts[state]
    }
}
