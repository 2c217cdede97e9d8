//! From a model and a goal to a machine, and from the machine's letters back to values.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::alphabet::{Alphabet, element};
use super::translation::linear::{Linear, Unknown};
use super::translation::model::{Atom, Measure, Model, Quantity, Spelled, index_of};
use crate::language::{Cause, Problem, Result};
use crate::numeration::{Budget, Number};
use crate::proof::automata::counting;
use crate::proof::automata::counting::Tally;
use crate::proof::automata::decision::{Decided, Peak, find_peak, find_point};
use crate::proof::automata::machine::{Blueprint, MAX_MOVES, Machine, Test};
use crate::proof::automata::tracks::{DivisionTrack, Inputs, IntervalTrack};
use crate::proof::automata::weights::{Gauge, MAX_COEFFICIENT, MAX_CONSTANT, Residue, Weighted};
use crate::proof::formula::Formula;
use crate::session::task::Task;

/// How large a constant a counter follows at the first attempt, and at the second.
const REACHES: [i64; 2] = [1 << 10, 16];

/// A sum of quantities as `constant` + `unit` times a weight.
pub(crate) struct Objective {
    pub(crate) constant: Number,
    pub(crate) unit: Number,
    weight: Linear,
}

impl Objective {
    pub(crate) fn new(sum: &Linear, budget: &Budget) -> Result<Self> {
        if sum.has_variables() || !sum.has_rational_factors() {
            return Err(Problem::new(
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

/// Builds only the tracks that the goal and the objective need.
struct Assembly<'a> {
    model: &'a Model,
    alphabet: &'a Alphabet,
    parts: Blueprint<'a>,
    /// The form of each division track, and the power of X whose coefficients it adds up.
    spelled: Vec<(&'a Spelled, usize)>,
    /// The quantity of each residue.
    residues: Vec<usize>,
}

impl<'a> Assembly<'a> {
    fn machine(
        model: &'a Model,
        alphabet: &'a Alphabet,
        goal: &Formula,
        objective: Option<&Objective>,
        reach: Option<i64>,
        moves: u64,
    ) -> Result<Machine<'a>> {
        let goal = Formula::all(model.givens.iter().chain([goal]).cloned());
        let parts = Blueprint {
            letters: alphabet.letters(),
            ..Blueprint::default()
        };
        let mut assembly = Self {
            model,
            alphabet,
            parts,
            spelled: Vec::new(),
            residues: Vec::new(),
        };
        for number in goal.tests().into_iter().collect::<BTreeSet<_>>() {
            let test = assembly.test(&model.atoms[number])?;
            assembly.parts.tests.insert(number, test);
        }
        assembly.parts.objective = objective
            .map(|objective| assembly.weighted(&objective.weight))
            .transpose()?;
        Ok(Machine::new(assembly.parts, goal, reach, moves))
    }

    fn integer_inputs(&self, form: &Linear) -> Result<(Inputs, i64)> {
        let base = self
            .alphabet
            .integer
            .ok_or_else(|| Problem::new("ring variables have no order"))?;
        Ok((
            self.alphabet
                .inputs(form, &self.alphabet.base, &self.model.budget)?,
            base,
        ))
    }

    fn test(&mut self, atom: &'a Atom) -> Result<Test> {
        Ok(match atom {
            Atom::Within(form, ends) => {
                let (inputs, base) = self.integer_inputs(form)?;
                self.parts
                    .intervals
                    .push(IntervalTrack::new(inputs, base, ends.clone()));
                Test::Within(self.parts.intervals.len() - 1)
            }
            Atom::AtLeastZero(sum) => Test::AtLeastZero(self.weighted(sum)?),
            Atom::HasDigits(spelled) => Test::HasDigits(self.division(spelled, 0)?),
        })
    }

    fn division(&mut self, spelled: &'a Spelled, power: usize) -> Result<usize> {
        let track = index_of(&mut self.spelled, (spelled, power));
        if track == self.parts.divisions.len() {
            let Spelled { form, base } = spelled;
            let budget = &self.model.budget;
            let inputs = self.alphabet.inputs(form, base, budget)?;
            self.parts.divisions.push(DivisionTrack::new(
                base.system(),
                self.alphabet.steps(base)?,
                power,
                inputs,
                element(base, &form.constant, budget)?,
            ));
        }
        Ok(track)
    }

    /// A division track that guesses where its digits end.
    fn guessing(&mut self, spelled: &'a Spelled) -> Result<usize> {
        let track = self.division(spelled, 0)?;
        self.parts.divisions[track].guesses = true;
        Ok(track)
    }

    /// The quantities of a sum with integer coefficients, and its constant.
    fn weighted(&mut self, sum: &Linear) -> Result<Weighted> {
        let small = |number: &Number, limit: i64| {
            let word = number
                .as_word()
                .filter(|word| word.unsigned_abs() <= limit.unsigned_abs());
            word.ok_or_else(|| {
                Problem::new(
                    "a factor of a measure is above 2^24, or a constant beside one above 2^50",
                )
            })
        };
        let mut weighted = Weighted {
            terms: Vec::new(),
            constant: small(&sum.constant, MAX_CONSTANT)?,
        };
        for (unknown, coefficient) in &sum.terms {
            if let Unknown::Quantity(index) = unknown {
                weighted
                    .terms
                    .push((self.gauge(*index)?, small(coefficient, MAX_COEFFICIENT)?));
            }
        }
        Ok(weighted)
    }

    fn gauge(&mut self, index: usize) -> Result<Gauge> {
        match &self.model.quantities[index] {
            Quantity::Measure(Measure::DigitSum(power), spelled) => {
                Ok(Gauge::DigitSum(self.division(spelled, *power)?))
            }
            Quantity::Measure(Measure::Length, spelled) => {
                Ok(Gauge::Length(self.guessing(spelled)?))
            }
            Quantity::Measure(Measure::Head(values), spelled) => {
                Ok(Gauge::Head(self.guessing(spelled)?, values.clone()))
            }
            Quantity::Residue(sum, modulus) => {
                if !self.residues.contains(&index) {
                    let reduced = sum.map(|number| {
                        Ok(number.div_mod(&(*modulus).into(), &self.model.budget)?.1)
                    })?;
                    let form = reduced
                        .has_variables()
                        .then(|| self.integer_inputs(&reduced))
                        .transpose()?;
                    // Any residues inside it come first.
                    let weighted = self.weighted(&reduced)?;
                    self.parts.residues.push(Residue {
                        modulus: (*modulus).into(),
                        weighted,
                        form,
                    });
                }
                Ok(Gauge::Residue(index_of(&mut self.residues, index)))
            }
        }
    }
}

/// The values of the model's variables at some point that meets `goal`, if there is any.
pub(crate) fn find(model: &Model, goal: &Formula) -> Result<Decided<Option<Vec<Number>>>> {
    let alphabet = Alphabet::new(model)?;
    let attempt = |reach| {
        Ok::<_, Problem>(find_point(
            Assembly::machine(model, &alphabet, goal, None, Some(reach), MAX_MOVES)?,
            &model.budget,
        )?)
    };
    let has_large_constant = goal.tests().iter().any(|&test| match &model.atoms[test] {
        Atom::AtLeastZero(sum) => sum.constant.magnitude() > REACHES[1].into(),
        _ => false,
    });
    let Decided { answer, states } = match attempt(REACHES[0]) {
        Err(problem) if problem.cause == Cause::Input && has_large_constant => attempt(REACHES[1])?,
        decided => decided?,
    };
    Ok(Decided {
        answer: answer
            .map(|letters| alphabet.values(&letters, &model.budget))
            .transpose()?,
        states,
    })
}

/// A point of a goal with its value, and whether other points have values without bound.
pub(crate) struct Summit {
    pub(crate) value: Number,
    pub(crate) variables: Vec<Number>,
    pub(crate) is_unbounded: bool,
}

/// The greatest value of `objective` among the points that meet `goal`, if there are any.
pub(crate) fn summit(
    model: &Model,
    goal: &Formula,
    objective: &Objective,
) -> Result<Decided<Option<Summit>>> {
    /// The weight of the point that is shown to the evaluator where there is no greatest.
    const FAR: i64 = 64;
    let budget = &model.budget;
    let alphabet = Alphabet::new(model)?;
    let Decided { answer, states } = find_peak(
        Assembly::machine(model, &alphabet, goal, Some(objective), None, MAX_MOVES)?,
        FAR,
        budget,
    )?;
    let summit = |Peak {
                      weight,
                      point,
                      is_unbounded,
                  }| {
        Ok::<_, Problem>(Summit {
            value: objective.value(weight, budget)?,
            variables: alphabet.values(&point, budget)?,
            is_unbounded,
        })
    };
    Ok(Decided {
        answer: answer.map(summit).transpose()?,
        states,
    })
}

/// Tallies the weights of the points that meet `goal`. Every variable must have a size.
pub(crate) fn tally<T: Tally>(
    model: &Model,
    goal: &Formula,
    objective: &Objective,
    moves: u64,
    task: &Task,
) -> Result<T> {
    if *goal == Formula::Constant(false) {
        return Ok(T::default());
    }
    let alphabet = Alphabet::new(model)?;
    let sizes = model
        .sizes
        .iter()
        .map(|size| size.as_ref().map(BigInt::bits))
        .collect::<Option<Vec<_>>>();
    let bits = sizes
        .ok_or_else(|| Problem::new("an endless set cannot be counted"))?
        .into_iter()
        .max()
        .unwrap_or(0);
    // With k digits, either set of digits reaches every integer up to |base|^(k−2) in size.
    let places = (bits as f64 / (alphabet.digits.len() as f64).log2()) as u64 + 3;
    task.begin(places as f64, "places");
    let machine = Assembly::machine(model, &alphabet, goal, Some(objective), None, moves)?;
    Ok(counting::count(
        machine,
        places,
        &|| task.advance(1),
        &model.budget,
    )?)
}
