//! From the atoms and quantities of a claim to the tracks of a machine. Only those are built that
//! the goal and the objective need, and each once.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::alphabet::{Alphabet, element};
use super::dfa::Dfa;
use super::encoding::Encoding;
use super::marks::{DigitTrack, PlaceTrack};
use super::parts::{DfaTrack, Parts, Test};
use super::tracks::{DivisionTrack, Inputs, IntervalTrack};
use super::weights::{Residue, Summand, Weighted};
use crate::numeration::limits::{MAX_COEFFICIENT, MAX_CONSTANT, figure};
use crate::numeration::{Budget, Number};
use crate::proof::claim::{Atom, Claim, Measure, Quantity, Worth, Written, index_of};
use crate::proof::formula::Formula;
use crate::proof::linear::{Linear, Unknown};
use crate::proof::outcome::{Halt, Result};

pub(super) struct Assembly<'a, 'b> {
    claim: &'a Claim,
    encoding: &'b Encoding,
    alphabet: &'b Alphabet,
    budget: &'b Budget,
    pub(super) parts: Parts<'a>,
    /// What each division track follows.
    divisions: Vec<(&'a Written, Worth)>,
    /// The variable of each place track, and the quantity of each residue and digit track.
    places: Vec<usize>,
    residues: Vec<usize>,
    digits: Vec<usize>,
}

impl<'a: 'b, 'b> Assembly<'a, 'b> {
    pub(super) fn new(
        claim: &'a Claim,
        encoding: &'b Encoding,
        alphabet: &'b Alphabet,
        budget: &'b Budget,
    ) -> Self {
        let mut parts = Parts {
            letters: alphabet.letters,
            ..Parts::default()
        };
        let mut places = Vec::new();
        for &variable in &alphabet.variables {
            if let Some(rate) = encoding.rates[variable] {
                let symbols = alphabet.symbols(variable);
                parts.places.push(PlaceTrack { rate, symbols });
                places.push(variable);
            }
        }
        Self {
            claim,
            encoding,
            alphabet,
            budget,
            parts,
            divisions: Vec::new(),
            places,
            residues: Vec::new(),
            digits: Vec::new(),
        }
    }

    /// A formula on the claim's atoms, as one on the machine's tests. `automaton` gives that of an
    /// atom with a quantifier.
    pub(super) fn goal(
        &mut self,
        goal: &Formula,
        mut automaton: impl FnMut(usize) -> Result<Dfa>,
    ) -> Result<Formula> {
        let mut meanings = vec![Formula::Constant(false); self.claim.atoms.len()];
        for atom in BTreeSet::from_iter(goal.tests()) {
            meanings[atom] = self.atom(atom, &mut automaton)?;
        }
        Ok(goal.with_tests(&meanings))
    }

    pub(super) fn all_have_digits(&mut self) -> Formula {
        let tracks = 0..self.parts.divisions.len();
        Formula::all(tracks.map(|track| self.test(Test::HasDigits(track))))
    }

    fn test(&mut self, test: Test) -> Formula {
        self.parts.tests.push(test);
        Formula::Test(self.parts.tests.len() - 1, true)
    }

    fn at_least_zero(&mut self, sum: &Linear) -> Result<Formula> {
        let weighted = self.weighted(sum)?;
        Ok(self.test(Test::AtLeastZero(weighted)))
    }

    fn atom(
        &mut self,
        index: usize,
        automaton: impl FnOnce(usize) -> Result<Dfa>,
    ) -> Result<Formula> {
        Ok(match &self.claim.atoms[index] {
            Atom::Within(sum, [low, high])
                if sum
                    .variables()
                    .any(|variable| self.encoding.is_place(variable)) =>
            {
                let above = low.iter().map(|low| sum.plus(-low));
                let below = high.iter().map(|high| sum.neg().plus(high.clone()));
                let sides = above.chain(below).map(|side| self.at_least_zero(&side));
                Formula::all(sides.collect::<Result<Vec<_>>>()?)
            }
            Atom::Within(form, ends) => {
                let (inputs, base) = self.integer_inputs(form)?;
                let track = IntervalTrack::new(inputs, base, ends)?;
                self.parts.intervals.push(track);
                self.test(Test::Within(self.parts.intervals.len() - 1))
            }
            Atom::AtLeastZero(sum) => self.at_least_zero(sum)?,
            Atom::HasDigits(written) => {
                let track = self.division(written, Worth::Coefficient(0))?;
                self.test(Test::HasDigits(track))
            }
            Atom::Exists { .. } => {
                let dfa = automaton(index)?;
                self.parts.automata.push(DfaTrack::new(dfa, self.alphabet));
                self.test(Test::Accepts(self.parts.automata.len() - 1))
            }
        })
    }

    fn integer_inputs(&self, form: &Linear) -> Result<(Inputs, i64)> {
        let Encoding { base, integer, .. } = self.encoding;
        let integer = integer.ok_or_else(|| Halt::undecided("ring variables have no order"))?;
        let context = (self.claim, self.encoding);
        Ok((
            self.alphabet.inputs(form, base, context, self.budget)?,
            integer,
        ))
    }

    fn division(&mut self, written: &'a Written, worth: Worth) -> Result<usize> {
        let track = index_of(&mut self.divisions, (written, worth));
        if track == self.parts.divisions.len() {
            let Written { form, base } = written;
            let context = (self.claim, self.encoding);
            self.parts.divisions.push(DivisionTrack::new(
                base.system(),
                self.encoding.steps(base)?,
                worth,
                self.alphabet.inputs(form, base, context, self.budget)?,
                &element(base, &form.constant, self.budget)?,
            )?);
        }
        Ok(track)
    }

    /// A division track that guesses where its digits end.
    fn guessing(&mut self, written: &'a Written) -> Result<usize> {
        let track = self.division(written, Worth::Coefficient(0))?;
        self.parts.divisions[track].guesses = true;
        Ok(track)
    }

    fn place(&self, variable: usize) -> Result<usize> {
        let track = self.places.iter().position(|&known| known == variable);
        track.ok_or_else(|| {
            Halt::undecided("only lengths, digit sums, lambda and residues are counted")
        })
    }

    /// For a sum of quantities and places, with integer coefficients.
    pub(super) fn weighted(&mut self, sum: &Linear) -> Result<Weighted> {
        let small = |number: &Number, limit: i64| {
            let word = number
                .as_word()
                .filter(|word| word.unsigned_abs() <= limit.unsigned_abs());
            word.ok_or_else(|| {
                Halt::exhausted(format!(
                    "a factor of a measure is above {}, or a constant beside one above {}",
                    figure(MAX_COEFFICIENT),
                    figure(MAX_CONSTANT)
                ))
            })
        };
        let mut terms = Vec::new();
        let mut constant = sum.constant.clone();
        for (&unknown, coefficient) in &sum.terms {
            let factor = small(coefficient, MAX_COEFFICIENT)?;
            let summand = match unknown {
                Unknown::Quantity(index) => self.summand(index)?,
                Unknown::Variable(index) => {
                    let track = self.place(index)?;
                    constant = constant.plus(&(self.claim.least_place(index)? * factor));
                    Summand::Place(track)
                }
            };
            terms.push((summand, factor));
        }
        Ok(Weighted {
            terms,
            constant: small(&constant, MAX_CONSTANT)?,
        })
    }

    fn summand(&mut self, index: usize) -> Result<Summand> {
        let (measure, written) = match &self.claim.quantities[index] {
            Quantity::Measure(measure, written) => (measure, written),
            Quantity::VariableLength(_) => return Err(Halt::Fault("a base is no variable here")),
            Quantity::Residue(sum, modulus) => {
                if !self.residues.contains(&index) {
                    // Any residues inside it come first.
                    let residue = self.residue(sum, *modulus)?;
                    self.parts.residues.push(residue);
                }
                return Ok(Summand::Residue(index_of(&mut self.residues, index)));
            }
        };
        Ok(match measure {
            Measure::Sum(worth) => Summand::DigitSum(self.division(written, *worth)?),
            Measure::Length => Summand::Length(self.guessing(written)?),
            Measure::Leading(values) => Summand::Leading(self.guessing(written)?, values.clone()),
            Measure::Digit {
                worth,
                place,
                offset,
            } => {
                let track = index_of(&mut self.digits, index);
                if track == self.parts.digits.len() {
                    let division = self.division(written, *worth)?;
                    self.parts.divisions[division].keeps_digits = true;
                    let mut mark = None;
                    if let Some(place) = place {
                        let own = self.place(place.variable)?;
                        let width = i64::from(place.step) / self.parts.places[own].rate.letters;
                        mark = Some((own, width));
                    }
                    self.parts.digits.push(DigitTrack {
                        division,
                        mark,
                        offset: (*offset).into(),
                    });
                }
                Summand::Digit(track)
            }
        })
    }

    fn residue(&mut self, sum: &Linear, modulus: u32) -> Result<Residue> {
        let divisor = Number::from(modulus);
        let mut rest = sum.map(|number| Ok(number.div_mod(&divisor, self.budget)?.1))?;
        let is_form = |unknown: &Unknown, _: &mut Number| match unknown {
            Unknown::Variable(index) => !self.encoding.is_place(*index),
            Unknown::Quantity(_) => false,
        };
        let form = Linear {
            constant: BigInt::ZERO.into(),
            terms: rest.terms.extract_if(.., is_form).collect(),
        };
        let form = if form.has_variables() {
            Some(self.integer_inputs(&form)?)
        } else {
            None
        };
        Ok(Residue::new(modulus.into(), self.weighted(&rest)?, form))
    }
}
