//! The evaluator. It prints nothing and changes no scope.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::compile::compile;
use super::frame::Frame;
use super::functions::apply::apply;
use super::functions::huge_base::length_in_huge_base;
use super::program::{
    BaseArgument, BuiltinCall, Depth, Function, Invariant, Node, Operation, Program, UserCall,
};
use super::scope::Scope;
use super::values::value::Value;
use crate::language::catalog::Builtin;
use crate::language::problem::{At, Problem, Result, Span};
use crate::language::syntax::tree::{Arithmetic, Binary, Chain, Expr, Unary};
use crate::numeration::limits::MAX_DEPTH;
use crate::numeration::{AnyBase, Base, Budget, Number};

/// The stack that a thread needs to parse and evaluate at the limits of nesting.
pub(crate) const STACK_SIZE: usize = 32 << 20;

/// The value of an expression without variables.
pub(crate) fn value_of(expression: &Expr, scope: &Scope, budget: &Budget) -> Result<Value> {
    let program = compile(std::slice::from_ref(expression), &[], false, scope, budget)?;
    Evaluator::new(&program, budget).value(0, &[])
}

/// The base that an expression names.
pub(crate) fn base_of(expression: &Expr, scope: &Scope, budget: &Budget) -> Result<AnyBase> {
    let program = compile(std::slice::from_ref(expression), &[], true, scope, budget)?;
    Evaluator::new(&program, budget).computed_base(&program.roots[0], &Frame::of_point(&[]))
}

/// One side of a comparison that came out false.
#[derive(Clone, Debug)]
pub(crate) struct Operand {
    pub(crate) span: Span,
    pub(crate) value: Value,
    /// Of a congruence.
    pub(crate) modulus: Option<Value>,
}

pub(crate) type Sides = [Operand; 2];

pub(crate) struct Evaluator<'a> {
    pub(super) program: &'a Program,
    pub(super) budget: &'a Budget,
    /// The deepest that evaluation has gone, for the invariant that is being worked out.
    deepest: Depth,
    /// Bases that depend on the point, which are slow to set up and tend to recur.
    pub(super) bases: FxHashMap<Number, AnyBase>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(program: &'a Program, budget: &'a Budget) -> Self {
        Self {
            program,
            budget,
            deepest: Depth::default(),
            bases: FxHashMap::default(),
        }
    }

    pub(crate) fn value(&mut self, root: usize, point: &[Value]) -> Result<Value> {
        self.node(&self.program.roots[root], &Frame::of_point(point))
    }

    pub(crate) fn truth(&mut self, root: usize, point: &[Value]) -> Result<bool> {
        self.condition(&self.program.roots[root], &Frame::of_point(point))
    }

    /// The value of a part of the program, in a call at this `depth` whose variables have these
    /// `values`.
    pub(crate) fn part(&mut self, node: &Node, values: &[Value], depth: Depth) -> Result<Value> {
        self.node(node, &Frame::at_depth(values, depth))
    }

    /// The same for a base, which a proof needs to be a number system.
    pub(crate) fn base_of_part(
        &mut self,
        base: &BaseArgument,
        values: &[Value],
        depth: Depth,
    ) -> Result<Base> {
        let base = self.base(base, &Frame::at_depth(values, depth))?;
        Ok(base.system("a proof")?.clone())
    }

    /// For a condition that is false at `point`, the comparisons that make it so.
    pub(crate) fn failed_comparisons(
        &mut self,
        root: usize,
        point: &[Value],
    ) -> Result<Vec<Sides>> {
        let mut failed = Vec::new();
        self.blame(
            &self.program.roots[root],
            &Frame::of_point(point),
            &mut failed,
        )?;
        Ok(failed)
    }

    fn blame(&mut self, node: &Node, frame: &Frame, failed: &mut Vec<Sides>) -> Result<()> {
        let chain = match &node.operation {
            Operation::Invariant(inner) => return self.blame(&inner.node, frame, failed),
            Operation::If(parts) => {
                let chosen = self.branch(parts, frame)?;
                return self.blame(chosen, frame, failed);
            }
            Operation::Chain(chain) => chain,
            _ => return Ok(()),
        };
        if let Binary::Comparison(_) = chain.rest[0].0 {
            let sides = match congruence(chain) {
                Some(parts) => Some(self.sides_of_congruence(parts, frame)?),
                None => self.first_false_link(chain, frame)?,
            };
            failed.extend(sides);
            return Ok(());
        }
        for operand in chain.operands() {
            if !self.condition(operand, frame)? {
                self.blame(operand, frame, failed)?;
                if chain.rest[0].0 == Binary::And {
                    break;
                }
            }
        }
        Ok(())
    }

    fn sides_of_congruence(&mut self, [a, b, m]: [&Node; 3], frame: &Frame) -> Result<Sides> {
        let modulus = Some(self.node(m, frame)?);
        let mut side = |node: &Node| {
            Ok::<_, Problem>(Operand {
                span: node.span,
                value: self.node(node, frame)?,
                modulus: modulus.clone(),
            })
        };
        Ok([side(a)?, side(b)?])
    }

    pub(super) fn condition(&mut self, node: &Node, frame: &Frame) -> Result<bool> {
        self.node(node, frame)?.truth().at(node.span)
    }

    pub(super) fn node(&mut self, node: &Node, frame: &Frame) -> Result<Value> {
        self.operation(node, frame).at(node.span)
    }

    fn reach(&mut self, depth: Depth) {
        self.deepest.calls = self.deepest.calls.max(depth.calls);
        self.deepest.nodes = self.deepest.nodes.max(depth.nodes);
    }

    fn invariant(&mut self, invariant: &Invariant, frame: &Frame) -> Result<Value> {
        if let Some((value, extra)) = invariant.kept.get() {
            self.reach(frame.depth.plus(*extra).ok_or_else(too_deep)?);
            return Ok(value.clone());
        }
        let outer = std::mem::replace(&mut self.deepest, frame.depth);
        let value = self.operation(&invariant.node, frame)?;
        let extra = Depth {
            calls: self.deepest.calls - frame.depth.calls,
            nodes: self.deepest.nodes - frame.depth.nodes,
        };
        self.reach(outer);
        Ok(invariant.kept.get_or_init(|| (value, extra)).0.clone())
    }

    fn operation(&mut self, node: &Node, frame: &Frame) -> Result<Value> {
        match &node.operation {
            Operation::Constant(value) | Operation::Figures(value) => Ok(value.clone()),
            Operation::Local(index) => Ok(frame.values[*index].clone()),
            Operation::Invariant(invariant) => self.invariant(invariant, frame),
            Operation::DigitString(literal) => self.digit_string(literal, frame),
            Operation::Unary(Unary::Not, operand) => {
                Ok(Value::Truth(!self.condition(operand, frame)?))
            }
            Operation::Unary(Unary::Negate, operand) => {
                self.node(operand, frame)?.negate(self.budget)
            }
            Operation::Unary(Unary::Factorial, operand) => {
                self.node(operand, frame)?.factorial(self.budget)
            }
            Operation::Power { base, exponent } => self
                .node(base, frame)?
                .power(&self.node(exponent, frame)?, self.budget),
            Operation::Chain(chain) => self.chain(chain, frame),
            Operation::If(parts) => {
                let chosen = self.branch(parts, frame)?;
                self.node(chosen, frame)
            }
            Operation::DigitList { digits, base } => {
                let digits = digits
                    .iter()
                    .map(|digit| self.number(digit, frame))
                    .collect::<Result<Vec<_>>>()?;
                let base = self.base(base, frame)?;
                self.program
                    .notes
                    .foreign_digits(&digits, &base, self.budget);
                Value::spelled(
                    base.evaluate_list(&digits, self.budget)?,
                    &base,
                    self.budget,
                )
            }
            Operation::DigitSet(choice) => self.digit_set(choice, frame).map(Value::Base),
            Operation::Builtin(call) => self.builtin(call, frame),
            Operation::Call(call) => self.call(call, node.span, frame),
            Operation::Fold(fold) => self.fold(fold, frame),
        }
    }

    fn chain(&mut self, chain: &Chain<Node>, frame: &Frame) -> Result<Value> {
        if let Binary::Comparison(_) = chain.rest[0].0 {
            return Ok(Value::Truth(self.first_false_link(chain, frame)?.is_none()));
        }
        let mut value = self.node(&chain.first, frame)?;
        for (operator, operand) in &chain.rest {
            value = match operator {
                Binary::Arithmetic(operator) => {
                    let other = self.node(operand, frame)?;
                    if *operator == Arithmetic::FloorDivide {
                        self.program
                            .notes
                            .quotient(&value, &other, frame.values.is_empty());
                    }
                    value
                        .arithmetic(*operator, &other, self.budget)
                        .at(chain.first.span.to(operand.span))?
                }
                _ if value.truth().at(chain.first.span)? == (*operator == Binary::Or) => break,
                _ => Value::Truth(self.condition(operand, frame)?),
            };
        }
        Ok(value)
    }

    /// The value of `node`. In a claim about a ring it is reduced modulo p, so that equal elements
    /// are equal values.
    fn element(&mut self, node: &Node, frame: &Frame) -> Result<Value> {
        let value = self.node(node, frame)?;
        match (&self.program.ring, &value) {
            (Some(base), Value::Number(_) | Value::Base(_)) => {
                let reduced = base.reduced(&*value.number(self.budget)?, self.budget);
                Ok(reduced.at(node.span)?.into())
            }
            _ => Ok(value),
        }
    }

    fn first_false_link(&mut self, chain: &Chain<Node>, frame: &Frame) -> Result<Option<Sides>> {
        let mut left = Operand {
            span: chain.first.span,
            modulus: None,
            value: self.element(&chain.first, frame)?,
        };
        for (previous, (operator, operand)) in chain.operands().zip(&chain.rest) {
            let right = Operand {
                span: operand.span,
                modulus: None,
                value: self.element(operand, frame)?,
            };
            for (digits, other, node) in [(&left, &right, operand), (&right, &left, previous)] {
                if matches!(digits.value, Value::Digits(_))
                    && !matches!(other.value, Value::Digits(_))
                    && self.is_figures(node, frame)?
                {
                    return Err(two_readings(other));
                }
            }
            if let Binary::Comparison(comparison) = operator
                && !left
                    .value
                    .compare(*comparison, &right.value, self.budget)
                    .at(left.span.to(right.span))?
            {
                return Ok(Some([left, right]));
            }
            left = right;
        }
        Ok(None)
    }

    /// Whether `node`, which has a value, is a bare numeral, perhaps chosen by `if` or handed in or
    /// out of functions.
    fn is_figures(&mut self, node: &Node, frame: &Frame) -> Result<bool> {
        match &node.operation {
            Operation::Figures(_) => Ok(true),
            Operation::Invariant(invariant) => self.is_figures(&invariant.node, frame),
            Operation::Local(index) => match frame.caller {
                Some((arguments, outer)) if *index < arguments.len() => {
                    self.is_figures(&arguments[*index], outer)
                }
                _ => Ok(false),
            },
            Operation::If(parts) => {
                let chosen = self.branch(parts, frame)?;
                self.is_figures(chosen, frame)
            }
            Operation::Call(call) => {
                let values = self.arguments(&call.arguments, frame)?;
                let inner = frame.enter(call, &values).ok_or_else(too_deep)?;
                self.is_figures(&self.program.functions[call.function].body, &inner)
            }
            _ => Ok(false),
        }
    }

    fn branch<'b>(
        &mut self,
        [condition, then, otherwise]: &'b [Node; 3],
        frame: &Frame,
    ) -> Result<&'b Node> {
        Ok(if self.condition(condition, frame)? {
            then
        } else {
            otherwise
        })
    }

    fn arguments(&mut self, arguments: &[Node], frame: &Frame) -> Result<Vec<Value>> {
        arguments
            .iter()
            .map(|argument| self.node(argument, frame))
            .collect()
    }

    fn call(&mut self, call: &UserCall, span: Span, frame: &Frame) -> Result<Value> {
        self.budget.check()?;
        let values = self.arguments(&call.arguments, frame)?;
        let inner = frame.enter(call, &values).ok_or_else(too_deep)?;
        self.reach(inner.depth);
        let Function { definition, body } = &self.program.functions[call.function];
        self.node(body, &inner)
            .map_err(|problem| problem.inside(&definition.source, span))
    }

    fn builtin(&mut self, call: &BuiltinCall, frame: &Frame) -> Result<Value> {
        self.budget.check()?;
        let is_complex = matches!(
            call.builtin,
            Builtin::Re | Builtin::Im | Builtin::Conj | Builtin::Norm | Builtin::Abs
        );
        let arguments = match &self.program.ring {
            Some(ring) if is_complex => {
                vec![self.complex_number(&call.arguments[0], ring, frame)?]
            }
            _ => self.arguments(&call.arguments, frame)?,
        };
        let base = match &call.base {
            BaseArgument::Varying(node) if call.builtin == Builtin::Len => {
                let base = self.node(node, frame)?;
                if let Some(length) = length_in_huge_base(&arguments[0], &base, self.budget)? {
                    return Ok(length);
                }
                Cow::Owned(self.as_base(&base, node)?)
            }
            base => self.base(base, frame)?,
        };
        // A polynomial that stands for a base is no element of the current one's ring.
        if !call.as_base {
            let is_closed = frame.values.is_empty();
            self.program
                .notes
                .call(call.builtin, &arguments, &base, is_closed, self.budget);
        }
        apply(call, &arguments, &base, self.budget)
    }

    /// The complex number that an element of the ring of `base` is.
    fn complex_number(&mut self, node: &Node, base: &Base, frame: &Frame) -> Result<Value> {
        match self.element(node, frame)? {
            Value::Number(number) if number.degree() > 0 => {
                let problem = Problem::new(format!(
                    "base {} does not fix X as an exact complex number, so an element of its ring \
                     has no re, im, conj, norm or abs",
                    base.brief()
                ));
                let hint = "that takes a base that is an integer or a Gaussian integer";
                Err(problem.hint(hint).at(node.span))
            }
            value => Ok(value),
        }
    }

    pub(super) fn number(&mut self, node: &Node, frame: &Frame) -> Result<Number> {
        Ok(self
            .node(node, frame)?
            .number(self.budget)
            .at(node.span)?
            .into_owned())
    }
}

/// The a, b and m of `a ≡ b (mod m)`. The parser has made that `(a - b) % m == 0`, where both sides
/// have the place of the whole.
fn congruence(comparison: &Chain<Node>) -> Option<[&Node; 3]> {
    fn operands(node: &Node) -> Option<[&Node; 2]> {
        match &node.operation {
            Operation::Invariant(invariant) => operands(&invariant.node),
            Operation::Chain(chain) => Some([&chain.first, &chain.rest[0].1]),
            _ => None,
        }
    }
    if comparison.first.span != comparison.rest[0].1.span {
        return None;
    }
    let [difference, m] = operands(&comparison.first)?;
    let [a, b] = operands(difference)?;
    Some([a, b, m])
}

fn too_deep() -> Problem {
    Problem::new(format!(
        "calls are nested too deep: the limit is {MAX_DEPTH}"
    ))
    .hint("a function that calls itself must stop, as in f(n) = n == 0 or f(n-1)")
}

/// `digits(n) == 1101` could ask for that spelling or for that number.
fn two_readings(figures: &Operand) -> Problem {
    let text = figures.value.brief();
    Problem::new(format!(
        "{text} is ambiguous beside a digit string: it may be digits or a number"
    ))
    .hint(format!(
        "write digits({text}, 10) for these digits, or digits({text}) for the number"
    ))
    .at(figures.span)
}
