//! An expression over a batch of points.
//!
//! It gives up with `None` if any point might overflow, fail or have another kind of value; the
//! slower evaluators then take the batch. It may work out both sides of `and`, `or` and `if`, and
//! so gives up more often than they would, but a value that it does give is theirs.

use super::small::Small;
use crate::language::catalog::Builtin;
use crate::language::eval::program::{BuiltinCall, Depth, Node, Operation, Program, UserCall};
use crate::language::eval::values::value::Value;
use crate::language::syntax::tree::{Arithmetic, Binary, Comparison, Unary};
use crate::numeration::WordColumn;

/// The most calls of the user's functions for one batch.
const CALLS: u32 = 64;

pub(crate) struct ColumnEvaluator<'a> {
    program: &'a Program,
    calls_left: u32,
    depth: Depth,
}

impl<'a> ColumnEvaluator<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        Self {
            program,
            calls_left: CALLS,
            depth: Depth::default(),
        }
    }

    pub(crate) fn words(&mut self, root: usize, points: &[Small]) -> Option<WordColumn> {
        self.calls_left = CALLS;
        self.integer(&self.program.roots[root], points)
    }

    /// 1 where it holds, and 0 elsewhere.
    pub(crate) fn truths(&mut self, root: usize, points: &[Small]) -> Option<WordColumn> {
        self.calls_left = CALLS;
        self.condition(&self.program.roots[root], points)
            .map(WordColumn::tightened)
    }

    fn integer(&mut self, node: &Node, frame: &[Small]) -> Option<WordColumn> {
        self.value(node, frame)?.integer()
    }

    fn value(&mut self, node: &Node, frame: &[Small]) -> Option<Small> {
        match &node.operation {
            Operation::Local(index) => Some(frame[*index].clone()),
            Operation::Constant(value) | Operation::Figures(value) => Small::of(value),
            Operation::Invariant(invariant) => Small::of(invariant.kept_at(self.depth)?),
            Operation::Chain(chain) => {
                let mut value = self.value(&chain.first, frame)?;
                for (operator, operand) in &chain.rest {
                    let Binary::Arithmetic(operator) = operator else {
                        return None;
                    };
                    value = arithmetic(*operator, value, self.value(operand, frame)?)?;
                }
                Some(value)
            }
            Operation::Unary(Unary::Negate, operand) => self
                .value(operand, frame)?
                .times(&WordColumn::from(-1).into()),
            Operation::Power { base, exponent } => self
                .value(base, frame)?
                .power(self.integer(exponent, frame)?.constant()?),
            Operation::If(parts) => {
                let condition = self.condition(&parts[0], frame)?;
                match condition.constant() {
                    Some(truth) => self.value(&parts[if truth == 1 { 1 } else { 2 }], frame),
                    None => self
                        .value(&parts[1], frame)?
                        .termwise(&self.value(&parts[2], frame)?, |then, otherwise| {
                            Some(condition.choose(then, otherwise.clone()))
                        }),
                }
            }
            Operation::Builtin(call) => self.builtin(call, frame),
            Operation::Call(call) => self.call(call, frame, Self::value),
            _ => None,
        }
    }

    fn builtin(&mut self, call: &BuiltinCall, frame: &[Small]) -> Option<Small> {
        let (first, rest) = call.arguments.split_first()?;
        let z = self.value(first, frame)?;
        let base = || call.base.known();
        let mut fold = |z: Small, combine: fn(WordColumn, &WordColumn) -> WordColumn| {
            rest.iter().try_fold(z.integer()?, |value, argument| {
                Some(combine(value, &self.integer(argument, frame)?))
            })
        };
        let column = match call.builtin {
            Builtin::Len => base()?.column_lengths(z.in_base(base()?)?)?,
            Builtin::DigitSum => base()?.column_digit_sums(&z.in_base(base()?)?)?,
            // With the digits 0 and 1, the weight is the digit sum.
            Builtin::Weight if base()?.digit_count() == 2 && base()?.set().is_none() => {
                base()?.column_digit_sums(&z.in_base(base()?)?)?
            }
            Builtin::Lambda => {
                let d = i64::try_from(base()?.penney()?.d()).ok()?;
                let places = base()?
                    .column_lengths(vec![z.integer()?])?
                    .minus(&1.into())?;
                places.div_mod(&d.into())?.1.plus(&1.into())?
            }
            Builtin::Min => fold(z, WordColumn::least)?,
            Builtin::Max => fold(z, WordColumn::greatest)?,
            Builtin::Abs => {
                let z = z.integer()?;
                z.clone().negated()?.greatest(&z).tightened()
            }
            Builtin::Sign => z.integer()?.map((-1, 1), i64::signum),
            Builtin::Floor | Builtin::Ceil => z.integer()?,
            Builtin::Re => z.parts().map(|[real, _]| real)?,
            Builtin::Im => z.parts().map(|[_, imaginary]| imaginary)?,
            Builtin::Norm => z
                .clone()
                .conjugate()?
                .times(&z)?
                .parts()
                .map(|[real, _]| real)?,
            Builtin::Conj => return z.conjugate(),
            _ => return None,
        };
        Some(column.into())
    }

    fn call<T>(
        &mut self,
        call: &UserCall,
        frame: &[Small],
        body: fn(&mut Self, &Node, &[Small]) -> Option<T>,
    ) -> Option<T> {
        self.calls_left = self.calls_left.checked_sub(1)?;
        let arguments = call
            .arguments
            .iter()
            .map(|argument| self.value(argument, frame))
            .collect::<Option<Vec<_>>>()?;
        let outer = self.depth;
        self.depth = outer.plus(call.depth)?;
        let value = body(
            self,
            &self.program.functions[call.function].body,
            &arguments,
        );
        self.depth = outer;
        value
    }

    fn condition(&mut self, node: &Node, frame: &[Small]) -> Option<WordColumn> {
        let constant = |value: &Value| match value {
            Value::Truth(truth) => Some(i64::from(*truth).into()),
            _ => None,
        };
        match &node.operation {
            Operation::Chain(chain) if matches!(chain.rest[0].0, Binary::Comparison(_)) => {
                let mut left = self.value(&chain.first, frame)?;
                let mut truth = WordColumn::from(1);
                for (operator, operand) in &chain.rest {
                    let Binary::Comparison(comparison) = operator else {
                        return None;
                    };
                    let right = self.value(operand, frame)?;
                    truth = compare(*comparison, left, &right)?.least(&truth);
                    left = right;
                }
                Some(truth)
            }
            Operation::Chain(chain) => {
                let mut truth = self.condition(&chain.first, frame)?;
                for (operator, operand) in &chain.rest {
                    truth = match (operator, truth.constant()) {
                        (Binary::And, Some(0)) | (Binary::Or, Some(1)) => truth,
                        (Binary::And, _) => truth.least(&self.condition(operand, frame)?),
                        (Binary::Or, _) => truth.greatest(&self.condition(operand, frame)?),
                        _ => return None,
                    };
                }
                Some(truth)
            }
            Operation::Unary(Unary::Not, operand) => Some(
                self.condition(operand, frame)?
                    .map((0, 1), |truth| 1 - truth),
            ),
            Operation::Constant(value) => constant(value),
            Operation::Invariant(invariant) => constant(invariant.kept_at(self.depth)?),
            Operation::Call(call) => self.call(call, frame, Self::condition),
            _ => None,
        }
    }
}

fn arithmetic(operator: Arithmetic, a: Small, b: Small) -> Option<Small> {
    match operator {
        // The first operand gives its memory to the result, and a constant has none.
        Arithmetic::Add | Arithmetic::Multiply if a.is_constant() && !b.is_constant() => {
            arithmetic(operator, b, a)
        }
        Arithmetic::Add => a.termwise(&b, WordColumn::plus),
        Arithmetic::Subtract => a.termwise(&b, WordColumn::minus),
        Arithmetic::Multiply => a.times(&b),
        Arithmetic::Divide | Arithmetic::FloorDivide | Arithmetic::Modulo => {
            let (quotient, remainder) = a.integer()?.div_mod(&b.integer()?)?;
            match operator {
                Arithmetic::Modulo => Some(remainder.into()),
                Arithmetic::Divide if remainder.constant() != Some(0) => None,
                _ => Some(quotient.into()),
            }
        }
    }
}

fn compare(comparison: Comparison, a: Small, b: &Small) -> Option<WordColumn> {
    Some(match comparison {
        Comparison::Equal => a.equals(b)?,
        Comparison::Unequal => a.equals(b)?.map((0, 1), |truth| 1 - truth),
        Comparison::Less => a.integer()?.tested(b.as_integer()?, |a, b| a < b),
        Comparison::AtMost => a.integer()?.tested(b.as_integer()?, |a, b| a <= b),
        Comparison::Greater => a.integer()?.tested(b.as_integer()?, |a, b| a > b),
        Comparison::AtLeast => a.integer()?.tested(b.as_integer()?, |a, b| a >= b),
    })
}
