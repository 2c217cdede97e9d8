//! Runs a program on variables without values. Whatever does not depend on them goes to the
//! evaluator.

use super::gaps::Gap;
use super::symbolic::{Product, Symbolic};
use super::way::Way;
use crate::language::syntax::tree::{Binary, Chain, Unary};
use crate::language::{
    At, Depth, Evaluator, Function, Node, Operation, Problem, Program, Result, Span, Value,
};
use crate::numeration::{Base, Budget};
use crate::proof::products::ProductCase;
use crate::proof::{Builder, Formula, Halt, Linear, Term, too_many_cases};

/// The most nodes that are translated, and the most tests in one condition.
const MAX_STEPS: usize = 1 << 16;
const MAX_TESTS: usize = 1 << 13;

pub(crate) struct Translator<'a> {
    pub(super) program: &'a Program,
    /// The base that X stands for, if that is a number system.
    pub(super) base: Option<&'a Base>,
    pub(super) evaluator: Evaluator<'a>,
    pub(crate) builder: Builder,
    pub(super) way: Way,
    pub(crate) case: ProductCase,
    pub(crate) product: Option<Product>,
    pub(crate) gaps: Vec<Gap>,
    pub(crate) parts: Parts,
    pub(crate) has_short_range: bool,
    /// The condition under which the evaluator would get this far.
    pub(super) path: Formula,
    /// The variables of the quantifiers around this place, and the index of the first of them.
    pub(super) bound: Vec<(String, Linear)>,
    pub(super) first_bound: Option<usize>,
    /// Where the innermost of those quantifiers stands in the line, and the outermost call.
    pub(super) quantifier: Option<Span>,
    pub(super) call: Option<Span>,
    steps: usize,
}

/// Where each numbered part of a claim stands in the line.
#[derive(Default)]
pub(crate) struct Parts(Vec<Option<Span>>);

impl Parts {
    pub(super) fn add(&mut self, span: Option<Span>) -> usize {
        crate::proof::claim::index_of(&mut self.0, span)
    }

    pub(crate) fn problem(&self, halt: Halt) -> Problem {
        let span = match &halt {
            Halt::Undecided(obstacle) | Halt::Exhausted(obstacle) => {
                obstacle.part.and_then(|part| self.0[part])
            }
            _ => None,
        };
        span.into_iter().fold(halt.into(), Problem::at)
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

/// The variables of a call.
pub(crate) struct Locals {
    symbols: Vec<Symbolic>,
    /// Those that are known, with 0 for the others.
    pub(super) values: Vec<Value>,
    pub(super) depth: Depth,
}

impl Locals {
    pub(crate) fn new(symbols: Vec<Symbolic>, depth: Depth) -> Self {
        let value = |symbol: &Symbolic| {
            if let Symbolic::Known(value) = symbol {
                value.clone()
            } else {
                Value::Word(0)
            }
        };
        Self {
            values: symbols.iter().map(value).collect(),
            symbols,
            depth,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.symbols.len()
    }

    /// Just the first `count` of them.
    pub(super) fn first(&self, count: usize) -> Self {
        Self::new(self.symbols[..count].to_vec(), self.depth)
    }

    /// These and one more.
    pub(super) fn with(&self, symbol: Symbolic) -> Self {
        Self::new([&self.symbols[..], &[symbol]].concat(), self.depth)
    }

    pub(super) fn is_open(&self, index: usize) -> bool {
        !matches!(self.symbols[index], Symbolic::Known(_))
    }
}

impl<'a> Translator<'a> {
    pub(crate) fn new(
        program: &'a Program,
        base: Option<&'a Base>,
        way: Way,
        case: ProductCase,
        budget: &'a Budget,
    ) -> Self {
        Self {
            program,
            base,
            evaluator: Evaluator::new(program, budget),
            builder: Builder::new(budget),
            way,
            case,
            product: None,
            gaps: Vec::new(),
            parts: Parts::default(),
            has_short_range: false,
            path: Formula::Constant(true),
            bound: Vec::new(),
            first_bound: None,
            quantifier: None,
            call: None,
            steps: 0,
        }
    }

    pub(crate) fn node(&mut self, node: &Node, locals: &Locals) -> Result<Symbolic> {
        self.builder.budget.check()?;
        self.steps += 1;
        if self.steps > MAX_STEPS {
            return Err(Problem::from(too_many_cases()).at(node.span));
        }
        if !node.uses(&|index| locals.is_open(index)) {
            return self
                .evaluator
                .part(node, &locals.values, locals.depth)
                .map(Symbolic::Known)
                .map_err(Problem::into_obstacle);
        }
        match self.operation(node, locals).at(node.span)? {
            Symbolic::Truth(formula) if formula.tests().len() > MAX_TESTS => {
                Err(Problem::from(too_many_cases()).at(node.span))
            }
            symbolic => Ok(symbolic),
        }
    }

    pub(super) fn term(&mut self, node: &Node, locals: &Locals) -> Result<Term> {
        self.node(node, locals)?.term().at(node.span)
    }

    pub(super) fn condition(&mut self, node: &Node, locals: &Locals) -> Result<Formula> {
        self.node(node, locals)?.formula().at(node.span)
    }

    /// Translates what the evaluator reaches only where `guard` holds.
    pub(crate) fn only_if<T>(
        &mut self,
        guard: &Formula,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let inner = self.path.and(guard);
        let outer = std::mem::replace(&mut self.path, inner);
        let result = work(self);
        self.path = outer;
        result
    }

    fn operation(&mut self, node: &Node, locals: &Locals) -> Result<Symbolic> {
        Ok(match &node.operation {
            Operation::Local(index) => locals.symbols[*index].clone(),
            Operation::Unary(Unary::Not, operand) => {
                Symbolic::Truth(self.condition(operand, locals)?.not())
            }
            Operation::Unary(Unary::Negate, operand) => {
                Symbolic::Number(self.term(operand, locals)?.neg()?)
            }
            Operation::Power { base, exponent } => {
                let base = self.node(base, locals)?;
                let exponent = self.node(exponent, locals)?;
                self.power(&base, &exponent)?
            }
            Operation::Chain(chain) => match chain.rest[0].0 {
                Binary::Arithmetic(_) => self.sum_or_product(chain, locals)?,
                Binary::Comparison(_) => Symbolic::Truth(self.comparisons(chain, locals)?),
                Binary::And | Binary::Or => Symbolic::Truth(self.connective(chain, locals)?),
            },
            Operation::If(parts) => self.choice(parts, locals)?,
            Operation::Builtin(call) => self.builtin(call, node.span, locals)?,
            Operation::Fold(fold) => self.fold(fold, node.span, locals)?,
            Operation::Call(call) => {
                let arguments = call
                    .arguments
                    .iter()
                    .map(|argument| self.node(argument, locals))
                    .collect::<Result<_>>()?;
                let depth = locals.depth.plus(call.depth).ok_or_else(|| {
                    Problem::undecided("a function that calls itself on a variable has no end here")
                })?;
                let Function { definition, body } = &self.program.functions[call.function];
                let outer = self.call;
                self.call.get_or_insert(node.span);
                let value = self.body(body, arguments, depth);
                self.call = outer;
                value.map_err(|problem| problem.inside(&definition.source, node.span))?
            }
            _ => return Err(Problem::undecided("this is not linear in the variables")),
        })
    }

    /// A function's body. An argument that `if` has chosen is followed down each branch, since
    /// otherwise every use of it would repeat the condition. With measures that would multiply
    /// the tests on weights.
    fn body(
        &mut self,
        body: &Node,
        mut arguments: Vec<Symbolic>,
        depth: Depth,
    ) -> Result<Symbolic> {
        let chosen = arguments
            .iter()
            .enumerate()
            .find_map(|(index, argument)| match argument {
                Symbolic::Number(Term::If(condition, pair)) => {
                    Some((index, condition.clone(), pair.clone()))
                }
                _ => None,
            });
        let Some((index, condition, pair)) = chosen.filter(|_| self.builder.claim.is_arithmetic())
        else {
            return self.node(body, &Locals::new(arguments, depth));
        };
        self.either(condition, |this, side| {
            arguments[index] = Symbolic::Number(pair[side].clone());
            this.body(body, arguments.clone(), depth)
        })
    }

    fn sum_or_product(&mut self, chain: &Chain<Node>, locals: &Locals) -> Result<Symbolic> {
        let mut value = self.node(&chain.first, locals)?;
        for (operator, operand) in &chain.rest {
            if let Binary::Arithmetic(operator) = operator {
                let next = self.node(operand, locals)?;
                value = self
                    .arithmetic(&value, *operator, &next)
                    .at(chain.first.span.to(operand.span))?;
            }
        }
        Ok(value)
    }

    fn comparisons(&mut self, chain: &Chain<Node>, locals: &Locals) -> Result<Formula> {
        let mut so_far = Formula::Constant(true);
        let mut left = self.node(&chain.first, locals)?;
        for (previous, (operator, operand)) in chain.operands().zip(&chain.rest) {
            let Binary::Comparison(comparison) = operator else {
                continue;
            };
            if so_far == Formula::Constant(false) {
                break;
            }
            let right = self.only_if(&so_far, |this| this.node(operand, locals))?;
            so_far = so_far.and(
                &self
                    .compare(&left, *comparison, &right)
                    .at(previous.span.to(operand.span))?,
            );
            left = right;
        }

        self.note_condition();
        Ok(so_far)
    }

    /// Says that a condition has been made. A function's parameter may have brought a measure of
    /// the product into it, so every measure that has been taken so far is counted as part of it.
    pub(super) fn note_condition(&mut self) {
        if let Some(product) = &mut self.product {
            product.decides_a_condition |= !product.bases.is_empty();
        }
    }

    fn connective(&mut self, chain: &Chain<Node>, locals: &Locals) -> Result<Formula> {
        let is_and = chain.rest[0].0 == Binary::And;
        // Where the evaluator goes on to the next operand.
        let mut open = Formula::Constant(true);
        for operand in chain.operands() {
            if open == Formula::Constant(false) {
                break;
            }
            let truth = self.only_if(&open, |this| this.condition(operand, locals))?;
            open = open.and(&if is_and { truth } else { truth.not() });
        }
        Ok(if is_and { open } else { open.not() })
    }

    fn choice(
        &mut self,
        [condition, branches @ ..]: &[Node; 3],
        locals: &Locals,
    ) -> Result<Symbolic> {
        let condition = self.condition(condition, locals)?;
        self.either(condition, |this, side| this.node(&branches[side], locals))
    }

    /// What `branch` gives for 0 where `condition` holds, and for 1 elsewhere.
    fn either(
        &mut self,
        condition: Formula,
        mut branch: impl FnMut(&mut Self, usize) -> Result<Symbolic>,
    ) -> Result<Symbolic> {
        if let Formula::Constant(truth) = condition {
            return branch(self, if truth { 0 } else { 1 });
        }
        let then = self.only_if(&condition, |this| branch(this, 0))?;
        let otherwise = self.only_if(&condition.not(), |this| branch(this, 1))?;
        Ok(match (then, otherwise) {
            (Symbolic::Digits(then, base), Symbolic::Digits(otherwise, other)) if base == other => {
                Symbolic::Digits(Term::choice(condition, then, otherwise).admitted()?, base)
            }
            (then, otherwise) if then.is_truth() => {
                Symbolic::Truth(condition.choose(&then.formula()?, &otherwise.formula()?))
            }
            (then, otherwise) => Symbolic::Number(
                Term::choice(condition, then.term()?, otherwise.term()?).admitted()?,
            ),
        })
    }
}
