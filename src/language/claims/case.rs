//! One translation of a statement.

use super::statement::{Evaluated, Statement};
use super::translation::{Gap, Locals, Parts, Product, Symbolic, Translator, Way, reduced};
use super::verdict::Extent;
use crate::language::{At, Depth, Problem, Program, Result, Value};
use crate::numeration::Number;
use crate::proof::products::ProductCase;
use crate::proof::{self, Builder, Formula, Halt, Linear, Question, Term};

/// A statement with its listed variables fixed, and in one case for its product.
pub(crate) struct Translation {
    pub(crate) builder: Builder,
    /// The variables of the domain in terms of the claim's.
    pub(crate) coordinates: Vec<Linear>,
    /// The values of those that are listed.
    pub(super) listed: Vec<Option<Value>>,
    /// What follows `where`.
    pub(crate) domain: Formula,
    body: Symbolic,
    /// Where the translation does not stand for the statement.
    pub(crate) gaps: Vec<Gap>,
    pub(super) product: Option<Product>,
    /// If not, it has points that the statement has not.
    pub(super) is_exact: bool,
    /// Whether it has a short range that may be the cause of an obstacle.
    pub(super) would_gain_by_listing: bool,
    parts: Parts,
}

impl Translation {
    pub(super) fn new(
        statement: &Statement,
        listed: Vec<Option<Value>>,
        way: Way,
        case: ProductCase,
    ) -> Result<Self> {
        let Statement {
            program, budget, ..
        } = statement;
        let base = statement.scope.base.as_system();
        let mut translator = Translator::new(program, base, way, case, budget);
        let mut coordinates = Vec::new();
        let mut symbols = Vec::new();
        for (index, value) in listed.iter().enumerate() {
            let coordinate = match value {
                Some(value) => Linear::constant(value.number(budget)?.into_owned()),
                None => match statement.extent(index) {
                    Extent::Integers(ends) => translator.integer(ends)?,
                    _ => translator.ring_element(&statement.scope.base)?,
                },
            };
            symbols.push(match value {
                Some(value) => Symbolic::Known(value.clone()),
                None => Symbolic::Number(coordinate.clone().into()),
            });
            coordinates.push(coordinate);
        }
        let locals = &Locals::new(symbols, Depth::default());
        let filter = program.filter.map(|root| &program.roots[root]);
        let domain = translator.filter(filter, 0, locals)?;
        // Where nothing passes the filter, the evaluator never sees the expression.
        let body = if domain == Formula::Constant(false) {
            Symbolic::Known(Value::Word(0))
        } else {
            translator.only_if(&domain, |translator| {
                translator.node(&program.roots[0], locals)
            })?
        };
        let Translator {
            mut builder,
            case,
            product,
            gaps,
            parts,
            has_short_range,
            ..
        } = translator;
        if let Some(product) = &product {
            builder.claim.premise = case.premise(&product.factors, &mut builder)?;
        }
        if !builder.claim.is_arithmetic() && builder.claim.variable_base.is_none() {
            Question::new(&builder.claim, &Formula::Constant(true), budget)
                .at(program.roots[0].span)?;
        }
        Ok(Self {
            would_gain_by_listing: has_short_range && builder.claim.has_places_or_quantifiers(),
            is_exact: !matches!(case, ProductCase::Approximate(_)),
            builder,
            coordinates,
            listed,
            domain,
            body,
            gaps,
            product,
            parts,
        })
    }

    pub(super) fn formula(&self, statement: &Statement) -> Result<Formula> {
        self.body.formula().at(statement.program.roots[0].span)
    }

    /// In a claim about a ring it is reduced modulo p, as the evaluator's value is.
    pub(crate) fn term(&mut self, statement: &Statement) -> Result<Term> {
        let Program { roots, ring, .. } = &statement.program;
        let term = self.body.term().at(roots[0].span)?;
        Ok(reduced(&mut self.builder, term, ring.as_ref())?)
    }

    /// The point of the domain where the claim's variables have these values.
    pub(super) fn point(&self, variables: &[Number]) -> Result<Vec<Value>> {
        let value = |(sum, listed): (&Linear, &Option<Value>)| match listed {
            Some(value) => Ok(value.clone()),
            None => Ok(sum.at(variables, &self.builder.budget)?.into()),
        };
        self.coordinates
            .iter()
            .zip(&self.listed)
            .map(value)
            .collect()
    }

    /// The values of the claim's variables at some point that meets `goal`, if there is any.
    pub(crate) fn find(&self, goal: &Formula) -> Result<Option<Vec<Number>>> {
        let found = proof::find(&self.builder.claim, goal, &self.builder.budget);
        Ok(found.map_err(|halt| self.problem(halt))?.answer)
    }

    /// With the place in the line of the part that it names.
    pub(crate) fn problem(&self, halt: Halt) -> Problem {
        self.parts.problem(halt)
    }

    /// The error at a point of a gap. Outside quantifiers, it is the evaluator's.
    pub(crate) fn error_at(
        &self,
        gap: &Gap,
        variables: &[Number],
        statement: &Statement,
    ) -> Result<Problem> {
        let point = &self.point(variables)?;
        if gap.is_error && gap.bound.is_empty() {
            match statement.evaluate(point) {
                Err(problem) => return Ok(problem),
                Ok(Evaluated::Unknown) => {}
                Ok(_) if self.is_exact => {
                    return Err(statement.fault(
                        "the prover finds an error that the evaluator does not",
                        point,
                    ));
                }
                Ok(_) => {}
            }
        }
        if !self.is_exact {
            return Ok(Problem::undecided(
                "the product leaves it open whether every point has digits",
            ));
        }
        let problem = gap.error_at(variables, statement.budget)?;
        Ok(if problem.is_obstacle() {
            problem
        } else {
            statement.region.locate(problem, point)
        })
    }
}
