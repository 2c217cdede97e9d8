//! The fast path for one point of a scan: evaluation in machine words.
//!
//! Every function here gives up with `None` at an overflow, an error or any other kind of value,
//! and the evaluator then takes the point.

use num_integer::Integer;

use super::program::{BaseArgument, BuiltinCall, Depth, Node, Operation, Program, UserCall};
use super::values::operators::{word_arithmetic, word_power};
use super::values::value::Value;
use crate::language::catalog::Builtin;
use crate::language::syntax::tree::{Binary, Unary};
use crate::numeration::expansion::division::short_weight;
use crate::numeration::lengths::lanes::LONGEST;

/// The most calls of the user's functions at one point. Recursion is left to the evaluator, which
/// can be interrupted.
const CALLS: u32 = 64;
const MAX_ARGUMENTS: usize = 4;

/// What [`WordEvaluator::push_text`] has appended.
pub(crate) enum Written {
    /// An integer, or digits from 0 to 9, which are set alike in every format.
    Figures,
    /// Digits among which there may be letters.
    Digits,
}

pub(crate) struct WordEvaluator<'a> {
    program: &'a Program,
    calls_left: u32,
    depth: Depth,
    scratch: Vec<u8>,
}

impl<'a> WordEvaluator<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        Self {
            program,
            calls_left: CALLS,
            depth: Depth::default(),
            scratch: Vec::new(),
        }
    }

    fn root(&mut self, root: usize) -> &'a Node {
        self.calls_left = CALLS;
        &self.program.roots[root]
    }

    pub(crate) fn word(&mut self, root: usize, point: &[i64]) -> Option<i64> {
        let root = self.root(root);
        self.integer(root, point)
    }

    pub(crate) fn truth(&mut self, root: usize, point: &[i64]) -> Option<bool> {
        let root = self.root(root);
        self.condition(root, point)
    }

    /// Appends the text of an integer or of a call of `digits`.
    #[inline]
    pub(crate) fn push_text(
        &mut self,
        root: usize,
        point: &[i64],
        text: &mut Vec<u8>,
    ) -> Option<Written> {
        let root = self.root(root);
        if let Operation::Builtin(call) = &root.operation
            && call.builtin == Builtin::Digits
        {
            let base = call.base.known()?;
            let z = self.integer(&call.arguments[0], point)?;
            if !base.push_word(z, text) {
                return None;
            }
            let has_letters = base.digit_count() > 10;
            return Some(if has_letters {
                Written::Digits
            } else {
                Written::Figures
            });
        }
        let z = self.integer(root, point)?;
        text.extend_from_slice(itoa::Buffer::new().format(z).as_bytes());
        Some(Written::Figures)
    }

    /// Leaves are most of a tree, so they are read without a call.
    #[inline(always)]
    fn integer(&mut self, node: &Node, frame: &[i64]) -> Option<i64> {
        match &node.operation {
            Operation::Local(index) => Some(frame[*index]),
            Operation::Constant(Value::Word(word)) | Operation::Figures(Value::Word(word)) => {
                Some(*word)
            }
            _ => self.compound(node, frame),
        }
    }

    fn compound(&mut self, node: &Node, frame: &[i64]) -> Option<i64> {
        match &node.operation {
            Operation::Chain(chain) => {
                let mut value = self.integer(&chain.first, frame)?;
                for (operator, operand) in &chain.rest {
                    let Binary::Arithmetic(operator) = operator else {
                        return None;
                    };
                    value = word_arithmetic(*operator, value, self.integer(operand, frame)?)?;
                }
                Some(value)
            }
            Operation::Builtin(call) if call.builtin == Builtin::Len => {
                match (&call.arguments[0].operation, &call.base) {
                    (Operation::Builtin(inner), BaseArgument::Implied(_))
                        if inner.builtin == Builtin::Division =>
                    {
                        inner
                            .base
                            .known()?
                            .word_steps(self.integer(&inner.arguments[0], frame)?)
                    }
                    _ => call
                        .base
                        .known()?
                        .word_length(self.integer(&call.arguments[0], frame)?),
                }
            }
            Operation::Builtin(call) => self.builtin(call, frame),
            Operation::Invariant(invariant) => {
                if let Value::Word(word) = invariant.kept_at(self.depth)? {
                    Some(*word)
                } else {
                    None
                }
            }
            Operation::If(parts) => {
                let chosen = if self.condition(&parts[0], frame)? {
                    1
                } else {
                    2
                };
                self.integer(&parts[chosen], frame)
            }
            Operation::Unary(Unary::Negate, operand) => self.integer(operand, frame)?.checked_neg(),
            Operation::Power { base, exponent } => {
                word_power(self.integer(base, frame)?, self.integer(exponent, frame)?)
            }
            Operation::Call(call) => self.call(call, frame, Self::integer),
            _ => None,
        }
    }

    #[inline(never)]
    fn builtin(&mut self, call: &BuiltinCall, frame: &[i64]) -> Option<i64> {
        let (first, rest) = call.arguments.split_first()?;
        let z = self.integer(first, frame)?;
        let mut fold = |combine: fn(i64, i64) -> Option<i64>| {
            rest.iter().try_fold(combine(z, z)?, |value, argument| {
                combine(value, self.integer(argument, frame)?)
            })
        };
        match call.builtin {
            Builtin::Min => fold(|a, b| Some(a.min(b))),
            Builtin::Max => fold(|a, b| Some(a.max(b))),
            Builtin::Gcd => fold(|a, b| Some(a.checked_abs()?.gcd(&b.checked_abs()?))),
            Builtin::Abs => z.checked_abs(),
            Builtin::Sign => Some(z.signum()),
            Builtin::Floor | Builtin::Ceil => Some(z),
            Builtin::Lambda => {
                let base = call.base.known()?;
                Some((base.word_length(z)? - 1) % i64::try_from(base.penney()?.d()).ok()? + 1)
            }
            Builtin::Weight => short_weight(call.base.known()?.system(), z, LONGEST).map(i64::from),
            Builtin::DigitSum => {
                self.scratch.clear();
                if !call.base.known()?.push_word(z, &mut self.scratch) {
                    return None;
                }
                self.scratch
                    .iter()
                    .map(|&character| char::from(character).to_digit(36).map(i64::from))
                    .sum()
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn call<T>(
        &mut self,
        call: &UserCall,
        frame: &[i64],
        body: fn(&mut Self, &Node, &[i64]) -> Option<T>,
    ) -> Option<T> {
        self.calls_left = self.calls_left.checked_sub(1)?;
        let mut values = [0; MAX_ARGUMENTS];
        for (value, argument) in values
            .get_mut(..call.arguments.len())?
            .iter_mut()
            .zip(&call.arguments)
        {
            *value = self.integer(argument, frame)?;
        }
        let outer = self.depth;
        self.depth = outer.plus(call.depth)?;
        let value = body(self, &self.program.functions[call.function].body, &values);
        self.depth = outer;
        value
    }

    fn condition(&mut self, node: &Node, frame: &[i64]) -> Option<bool> {
        match &node.operation {
            Operation::Chain(chain) if matches!(chain.rest[0].0, Binary::Comparison(_)) => {
                let mut left = self.integer(&chain.first, frame)?;
                for (operator, operand) in &chain.rest {
                    let Binary::Comparison(comparison) = operator else {
                        return None;
                    };
                    let right = self.integer(operand, frame)?;
                    if !comparison.accepts(left.cmp(&right)) {
                        return Some(false);
                    }
                    left = right;
                }
                Some(true)
            }
            Operation::Chain(chain) if matches!(chain.rest[0].0, Binary::And | Binary::Or) => {
                let mut truth = self.condition(&chain.first, frame)?;
                for (operator, operand) in &chain.rest {
                    truth = match (operator, truth) {
                        (Binary::And, false) | (Binary::Or, true) => truth,
                        (Binary::And | Binary::Or, _) => self.condition(operand, frame)?,
                        _ => return None,
                    };
                }
                Some(truth)
            }
            Operation::Unary(Unary::Not, operand) => {
                self.condition(operand, frame).map(|truth| !truth)
            }
            Operation::Constant(Value::Truth(truth)) => Some(*truth),
            Operation::Invariant(invariant) => {
                if let Value::Truth(truth) = invariant.kept_at(self.depth)? {
                    Some(*truth)
                } else {
                    None
                }
            }
            Operation::Call(call) => self.call(call, frame, Self::condition),
            _ => None,
        }
    }
}
