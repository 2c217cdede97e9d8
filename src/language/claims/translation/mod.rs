//! From a compiled expression to a claim: the program is run on variables that have no values.
//!
//! What does not depend on them goes to the evaluator. For the rest, each operation is either
//! mirrored exactly or refused.

mod functions;
mod gaps;
mod operations;
mod quantifiers;
mod symbolic;
mod translator;
mod variable_base;

pub(super) use symbolic::Symbolic;
pub(super) use translator::{Locals, Translator};

use gaps::Gap;
use operations::Product;
use translator::Parts;

use super::statement::Statement;
use super::verdict::Extent;
use crate::language::{At, Depth, Problem, Program, Result, Value};
use crate::numeration::Number;
use crate::proof::products::ProductCase;
use crate::proof::{self, Builder, Formula, Halt, Linear, Question, Term, can_read_integers};

/// The most values of a range that are ever listed.
const LONGEST_LISTED: u32 = 256;

/// The choices that a translation has.
#[derive(Clone, Copy)]
pub(super) struct Way {
    /// Whether a ring variable is read by its own digits, and not by its coefficients.
    by_digits: bool,
    /// A range of at most this many values is taken one value at a time. Its variable can then
    /// stand anywhere, in a base too.
    pub(super) longest_listed: u32,
}

impl Way {
    /// What `attempt` gives in the first way in which it meets no obstacle.
    pub(super) fn first_that_works<T>(
        program: &Program,
        mut attempt: impl FnMut(Self) -> Result<T>,
    ) -> Result<T> {
        let mut obstacles = Vec::new();
        for longest_listed in [1, LONGEST_LISTED] {
            for by_digits in [true, false] {
                if by_digits && program.ring.is_none() {
                    continue;
                }
                match attempt(Self {
                    by_digits,
                    longest_listed,
                }) {
                    Err(obstacle) if obstacle.is_obstacle() => obstacles.push(obstacle),
                    answer => return answer,
                }
            }
        }
        // Coefficients can do more than digits, wherever they can be read at all.
        let by_coefficients = program.ring.as_ref().is_some_and(can_read_integers);
        Err(obstacles.swap_remove(usize::from(by_coefficients)))
    }
}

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
        Ok(operations::reduced(&mut self.builder, term, ring.as_ref())?)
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
}

impl From<Halt> for Problem {
    fn from(halt: Halt) -> Self {
        let (problem, obstacle) = match halt {
            Halt::Interrupted => return Self::interrupted(),
            Halt::Fault(what) => return Self::fault(what),
            Halt::Undecided(obstacle) => (Self::undecided(&obstacle.reason), obstacle),
            Halt::Exhausted(obstacle) => (Self::limit(&obstacle.reason), obstacle),
        };
        match obstacle.hint {
            Some(hint) => problem.hint(hint),
            None => problem,
        }
    }
}
