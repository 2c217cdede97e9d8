//! Runs a program on variables without values. Whatever does not depend on them goes to the
//! evaluator.

use super::model::Model;
use super::product::{Product, ProductCase};
use super::symbolic::Symbolic;
use super::term::{Term, too_many_cases};
use crate::language::syntax::tree::{Binary, Chain, Unary};
use crate::language::{
    At, Depth, Evaluator, Function, Node, Operation, Problem, Program, Result, Value,
};
use crate::numeration::Budget;
use crate::proof::formula::Formula;

/// The most nodes that are translated, and the most tests in one condition.
const MAX_STEPS: usize = 1 << 16;
const MAX_TESTS: usize = 1 << 13;

pub(crate) struct Translator<'a> {
    program: &'a Program,
    pub(crate) evaluator: Evaluator<'a>,
    pub(crate) model: Model,
    pub(crate) case: ProductCase,
    pub(crate) product: Option<Product>,
    /// The condition under which the evaluator would get this far.
    pub(crate) path: Formula,
    /// The conditions under which it would fail, for want of digits.
    pub(crate) errors: Vec<Formula>,

    steps: usize,
}

/// The variables of a call.
pub(crate) struct Locals {
    symbols: Vec<Symbolic>,
    /// Those that are known, with 0 for the others.
    pub(crate) values: Vec<Value>,
    pub(crate) depth: Depth,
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

    pub(crate) fn is_open(&self, index: usize) -> bool {
        !matches!(self.symbols[index], Symbolic::Known(_))
    }
}

impl<'a> Translator<'a> {
    pub(crate) fn new(
        program: &'a Program,
        model: Model,
        case: ProductCase,
        budget: &'a Budget,
    ) -> Self {
        Self {
            program,
            evaluator: Evaluator::new(program, budget),
            model,
            case,
            product: None,
            path: Formula::Constant(true),
            errors: Vec::new(),
            steps: 0,
        }
    }

    pub(crate) fn node(&mut self, node: &Node, locals: &Locals) -> Result<Symbolic> {
        self.model.budget.check()?;
        self.steps += 1;
        if self.steps > MAX_STEPS {
            return Err(too_many_cases().at(node.span));
        }
        if !node.uses(&|index| locals.is_open(index)) {
            return self
                .evaluator
                .part(node, &locals.values, locals.depth)
                .map(Symbolic::Known);
        }
        match self.operation(node, locals).at(node.span)? {
            Symbolic::Truth(formula) if formula.tests().len() > MAX_TESTS => {
                Err(too_many_cases().at(node.span))
            }
            symbolic => Ok(symbolic),
        }
    }

    pub(crate) fn term(&mut self, node: &Node, locals: &Locals) -> Result<Term> {
        self.node(node, locals)?.term().at(node.span)
    }

    fn condition(&mut self, node: &Node, locals: &Locals) -> Result<Formula> {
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
            Operation::Builtin(call) => self.builtin(call, locals)?,
            Operation::Call(call) => {
                let arguments = call
                    .arguments
                    .iter()
                    .map(|argument| self.node(argument, locals))
                    .collect::<Result<_>>()?;
                let depth = locals.depth.plus(call.depth).ok_or_else(|| {
                    Problem::new("a function that calls itself on a variable has no end here")
                })?;
                let Function { definition, body } = &self.program.functions[call.function];
                self.body(body, arguments, depth)
                    .map_err(|problem| problem.inside(&definition.source, node.span))?
            }
            _ => return Err(Problem::new("this is not linear in the variables")),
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
        let Some((index, condition, pair)) = chosen.filter(|_| self.model.is_arithmetic()) else {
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

    /// A measure of the product may reach a condition through a variable, so any taken so far
    /// counts.
    pub(crate) fn note_condition(&mut self) {
        if let Some(product) = &mut self.product {
            product.steers |= !product.bases.is_empty();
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
