//! What the automata answer about a claim: a point, a maximum, the set of values, and counts.

use super::alphabet::Alphabet;
use super::assembly::Assembly;
#[cfg(feature = "cli")]
use super::counting;
#[cfg(feature = "cli")]
use super::counting::Tally;
use super::decision::{find_heaviest, find_point};
use super::encoding::Encoding;
#[cfg(feature = "cli")]
use super::graph::Graph;
use super::machine::Machine;
use super::quantifiers::{Compiler, Memory};
#[cfg(feature = "cli")]
use super::spectrum::spectrum;
use crate::numeration::limits::MAX_MOVES;
use crate::numeration::{Budget, Number};
use crate::proof::claim::{Atom, Claim};
use crate::proof::formula::Formula;
use crate::proof::linear::Linear;
#[cfg(feature = "cli")]
use crate::proof::linear::Unknown;
use crate::proof::outcome::{Counted, Halt, Maximum, Result};
#[cfg(feature = "cli")]
use crate::proof::sets::Progressions;

/// How large a constant a counter follows at the first attempt, and at the second.
const REACHES: [i64; 2] = [1 << 10, 16];

/// A sum of quantities and places, as `constant` + `unit` times the weight of a path.
pub(crate) struct Objective {
    pub(crate) constant: Number,
    pub(crate) unit: Number,
    weight: Linear,
}

impl Objective {
    pub(crate) fn new(sum: &Linear, budget: &Budget) -> Result<Self> {
        if !sum.has_rational_factors() {
            return Err(Halt::undecided(
                "only lengths, digit sums, lambda and residues are counted",
            ));
        }
        let (unit, weight) = sum.primitive(budget)?;
        Ok(Self {
            constant: sum.constant.clone(),
            unit,
            weight,
        })
    }

    pub(crate) fn value(&self, weight: i64, budget: &Budget) -> Result<Number> {
        Ok(self
            .unit
            .mul(&weight.into(), budget)?
            .add(&self.constant, budget)?)
    }
}

/// The points of a claim that meet a goal, as words.
pub(crate) struct Question<'a> {
    claim: &'a Claim,
    pub(crate) encoding: Encoding,
    alphabet: Alphabet,
    /// With the premise and the definitions of the variables.
    goal: Formula,
    memory: Option<&'a Memory>,
    budget: &'a Budget,
}

impl<'a> Question<'a> {
    /// Fails unless the claim's variables can be read at all.
    pub(crate) fn new(claim: &'a Claim, goal: &Formula, budget: &'a Budget) -> Result<Self> {
        if claim.variable_base.is_some() {
            return Err(Halt::undecided(
                "only prove takes a base that is a variable",
            ));
        }
        let encoding = Encoding::new(claim)?;
        let (variables, goal) = claim.complete(goal);
        Ok(Self {
            claim,
            alphabet: Alphabet::new(&encoding, variables)?,
            encoding,
            goal,
            memory: None,
            budget,
        })
    }

    /// Shares the automata of quantifiers with other questions on the same claim.
    pub(crate) fn remembering(self, memory: &'a Memory) -> Self {
        Self {
            memory: Some(memory),
            ..self
        }
    }

    /// The machine, and the states that its quantifiers took.
    fn machine(
        &self,
        objective: Option<&Objective>,
        reach: Option<i64>,
    ) -> Result<(Machine<'a>, usize)> {
        let mut assembly = Assembly::new(self.claim, &self.encoding, &self.alphabet, self.budget);
        let own = &Memory::default();
        let mut compiler = Compiler::new(
            self.claim,
            &self.encoding,
            self.memory.unwrap_or(own),
            self.budget,
        );
        let goal = assembly.goal(&self.goal, |atom| compiler.atom(atom))?;
        if let Some(objective) = objective {
            assembly.parts.objective = Some(assembly.weighted(&objective.weight)?);
        }
        let states = compiler.states;
        Ok((Machine::new(assembly.parts, goal, reach, MAX_MOVES), states))
    }

    fn point(&self, word: &[u32]) -> Result<Vec<Number>> {
        self.alphabet
            .values(word, (self.claim, &self.encoding), self.budget)
    }

    /// The values of the claim's variables at some point, or `None` if there is none at all.
    pub(crate) fn find(&self) -> Result<Counted<Option<Vec<Number>>>> {
        let attempt = |reach| {
            let (machine, states) = self.machine(None, Some(reach))?;
            let found = find_point(machine, self.budget)?;
            Ok(Counted {
                answer: found.answer.map(|word| self.point(&word)).transpose()?,
                states: states + found.states,
            })
        };
        let has_large_constant = |&test: &usize| match &self.claim.atoms[test] {
            Atom::AtLeastZero(sum) => sum.constant.magnitude() > REACHES[1].into(),
            _ => false,
        };
        match attempt(REACHES[0]) {
            Err(Halt::Exhausted(obstacle))
                if obstacle.part.is_none() && self.goal.tests().iter().any(has_large_constant) =>
            {
                attempt(REACHES[1])
            }
            found => found,
        }
    }

    /// The greatest value of `objective`, unless there is no point.
    pub(crate) fn maximum(&self, objective: &Objective) -> Result<Counted<Option<Maximum>>> {
        /// The weight of the point that is shown to the evaluator where there is no greatest.
        const FAR: i64 = 64;
        let (machine, states) = self.machine(Some(objective), None)?;
        let found = find_heaviest(machine, FAR, self.budget)?;
        let mut answer = None;
        if let Some(heaviest) = found.answer {
            answer = Some(Maximum {
                value: objective.value(heaviest.weight, self.budget)?,
                point: self.point(&heaviest.word)?,
                is_unbounded: heaviest.is_unbounded,
            });
        }
        Ok(Counted {
            answer,
            states: states + found.states,
        })
    }

    /// All values of `objective`, unless they are unbounded on both sides.
    #[cfg(feature = "cli")]
    pub(crate) fn values(&self, objective: &Objective) -> Result<Counted<Option<Progressions>>> {
        let budget = self.budget;
        let (mut machine, states) = self.machine(Some(objective), None)?;
        let graph = Graph::explore(&mut machine, false, budget)?;
        let states = states + graph.states();
        let Some(spectrum) = spectrum(&graph, budget)? else {
            return Ok(Counted {
                answer: None,
                states,
            });
        };
        let mut found = Progressions::default();
        for (index, &weight) in spectrum.weights.iter().enumerate() {
            let value = objective.value(weight, budget)?;
            if let Some(word) = spectrum.examples.get(index) {
                found.examples.push((value.clone(), self.point(word)?));
            }
            let step = match spectrum.period {
                Some((start, step)) if index >= start => step,
                _ => 0,
            };
            found
                .all
                .push((value, objective.unit.mul(&step.into(), budget)?));
        }
        Ok(Counted {
            answer: Some(found),
            states,
        })
    }

    /// Whether the states of a machine can decide `condition`, with no help from weights.
    #[cfg(feature = "cli")]
    pub(crate) fn takes_finitely_many_states(&self, condition: &Formula) -> Result<bool> {
        let mut assembly = Assembly::new(self.claim, &self.encoding, &self.alphabet, self.budget);
        let goal = assembly.goal(condition, |_| {
            Err(Halt::Fault("a comparison has a quantifier"))
        })?;
        Ok(Machine::new(assembly.parts, goal, Some(REACHES[0]), 0).columns() == 0)
    }

    /// Enough letters to write `variable` at every point, if it has a least and a greatest value.
    #[cfg(feature = "cli")]
    fn letters_for(&self, variable: usize) -> Result<Option<u64>> {
        let high = match &self.claim.variables[variable].ends {
            [Some(_), Some(high)] => high.clone(),
            // A length that serves as a place has no last value written down, but it has one.
            [Some(_), None] if self.encoding.is_place(variable) => {
                let place = Linear::from(Unknown::Variable(variable));
                match self.maximum(&Objective::new(&place, self.budget)?)?.answer {
                    Some(greatest) if greatest.is_unbounded => return Ok(None),
                    Some(greatest) => greatest.value.magnitude(),
                    None => return Ok(Some(0)),
                }
            }
            _ => return Ok(None),
        };
        let low = self.claim.variables[variable].ends[0].as_ref();
        Ok(low.and_then(|low| self.encoding.letters_for(variable, low, &high)))
    }

    /// Tallies the weights of all points, in at most `moves` transitions. `progress` gets the
    /// letters that have been read, and how many there are.
    #[cfg(feature = "cli")]
    pub(crate) fn tally<T: Tally>(
        &self,
        objective: &Objective,
        moves: u64,
        progress: &dyn Fn(u64, u64),
    ) -> Result<T> {
        let mut length = 0;
        for &variable in &self.alphabet.variables {
            let letters = self.letters_for(variable)?;
            let endless = || Halt::undecided("an endless set cannot be counted");
            length = length.max(letters.ok_or_else(endless)?);
        }
        let (mut machine, _) = self.machine(Some(objective), None)?;
        machine.allowance = moves;
        counting::count(machine, length, &|read| progress(read, length), self.budget)
    }
}
