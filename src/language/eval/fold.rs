//! Quantifiers, and sums inside expressions: a loop over the points, or a call of the prover.

use std::cmp::Ordering;
use std::collections::HashSet;

use num_bigint::BigInt;

use super::edges::edges;
use super::evaluate::Evaluator;
use super::frame::Frame;
use super::program::{Fold, Node};
use super::values::value::Value;
use crate::language::problem::{At, Cause, Problem, Result, quote};
use crate::language::syntax::tree::{Arithmetic, Folding, Listing, Set};
use crate::numeration::integer::tree_sum::TreeSum;
use crate::numeration::limits::MAX_ENDS;

/// A quantifier over a longer range is offered to the prover before any point is visited.
const LONG_RANGE: u32 = 1 << 16;

/// A fold that is under way.
struct Progress<'b> {
    fold: &'b Fold,
    outer: &'b Frame<'b>,
    /// The variables around the fold, and then those of its own that have a value.
    values: Vec<Value>,
    result: Option<Value>,
    /// Of a sum. Added in a tree, fractions stay short for longer.
    terms: TreeSum<Value>,
    /// Whether no further point can change the result.
    is_settled: bool,
    may_ask_prover: bool,
    points_left: u64,
}

impl Progress<'_> {
    fn frame(&self) -> Frame<'_> {
        Frame {
            values: &self.values,
            ..*self.outer
        }
    }

    /// Says at which point a problem arose.
    fn locate(&self, problem: Problem) -> Problem {
        let own = &self.values[self.fold.first_local..];
        let coordinates: Vec<_> = (self.fold.variables.iter().zip(own))
            .map(|(bound, value)| format!("{} = {}", quote(&bound.name), value.brief()))
            .collect();
        problem.prefixed(&format!("at {}: ", coordinates.join(", ")))
    }
}

impl Evaluator<'_> {
    pub(super) fn fold(&mut self, fold: &Fold, frame: &Frame) -> Result<Value> {
        let is_quantifier = matches!(fold.kind, Folding::Exists | Folding::Forall);
        // One that is the same at every point may be given no frame, as it reads nothing there.
        let mut values = frame.values.to_vec();
        values.resize(fold.first_local, Value::Word(0));
        let mut progress = Progress {
            fold,
            outer: frame,
            values,
            result: None,
            terms: TreeSum::default(),
            is_settled: false,
            may_ask_prover: is_quantifier && self.budget.is_full(),
            points_left: match fold.kind {
                _ if !self.budget.is_full() => self.budget.steps,
                Folding::Least | Folding::Greatest => MAX_ENDS,
                _ => u64::MAX,
            },
        };
        if let Some(endless) = fold.variables.iter().find(|bound| !bound.set.is_finite()) {
            if is_quantifier {
                return self.ask_prover(&progress).map(Value::Truth);
            }
            let problem = Problem::new("this set has no end, so its terms cannot be added up");
            return Err(problem
                .hint("give it both ends, as in 0..1000")
                .at(endless.span));
        }
        self.visit(&mut progress)?;
        match (progress.result, fold.kind) {
            (Some(result), _) => Ok(result),
            (None, Folding::Exists) => Ok(Value::Truth(false)),
            (None, Folding::Forall) => Ok(Value::Truth(true)),
            (None, _) => progress
                .terms
                .total(Value::Word(0), |a, b| self.add(a, b))
                .at(fold.body.span),
        }
    }

    fn add(&self, a: &Value, b: &Value) -> Result<Value> {
        a.arithmetic(Arithmetic::Add, b, self.budget)
    }

    fn ask_prover(&self, progress: &Progress) -> Result<bool> {
        let Progress { fold, outer, .. } = progress;
        let around = &progress.values[..fold.first_local];
        (self.program.decider)(self.program, fold, around, outer.depth, self.budget)
    }

    /// Gives the next variable each of its values in turn.
    fn visit(&mut self, progress: &mut Progress) -> Result<()> {
        let fold = progress.fold;
        let Some(bound) = fold.variables.get(progress.values.len() - fold.first_local) else {
            return self
                .take_point(progress)
                .map_err(|problem| progress.locate(problem));
        };
        for value in self.members(&bound.set, progress).at(bound.span)? {
            if progress.is_settled {
                break;
            }
            self.budget.check()?;
            progress.points_left = progress.points_left.checked_sub(1).ok_or_else(|| {
                Problem::new(format!(
                    "the end of this range depends on too many points: the limit is {MAX_ENDS}"
                ))
                .hint("give the range fixed ends, and say the rest after where")
            })?;
            progress.values.push(value);
            self.visit(progress)?;
            progress.values.pop();
        }
        Ok(())
    }

    fn integer(&mut self, node: &Node, role: &str, frame: &Frame) -> Result<BigInt> {
        self.node(node, frame)?
            .integer(role, self.budget)
            .at(node.span)
    }

    fn members(
        &mut self,
        set: &Set<Node>,
        progress: &mut Progress,
    ) -> Result<Box<dyn Iterator<Item = Value>>> {
        let frame = &progress.frame();
        let (first, last) = match set {
            Set::Listed(Listing::Range { first, last }) => (
                self.integer(first, "the start of a range", frame)?,
                self.integer(last, "the end of a range", frame)?,
            ),
            Set::Edges(places) => {
                let places = self.integer(places, "the K of edges(K)", frame)?;
                return Ok(Box::new(
                    edges(progress.fold.base.system("edges")?, &places)?.into_iter(),
                ));
            }
            listed => {
                let items = listed
                    .parts()
                    .into_iter()
                    .map(|item| self.node(item, frame));
                let mut values = items.collect::<Result<Vec<_>>>()?;
                let mut seen = HashSet::new();
                values.retain(|value| seen.insert(value.source()));
                return Ok(Box::new(values.into_iter()));
            }
        };
        if &last - &first > LONG_RANGE.into() && std::mem::take(&mut progress.may_ask_prover) {
            match self.ask_prover(progress) {
                Ok(holds) => {
                    progress.result = Some(Value::Truth(holds));
                    progress.is_settled = true;
                }
                Err(problem) if problem.cause == Cause::Interrupted => return Err(problem),
                // The loop can do what the prover cannot, and meets any error by itself.
                Err(_) => {}
            }
        }
        if let (Ok(first), Ok(last)) = (i64::try_from(&first), i64::try_from(&last)) {
            return Ok(Box::new((first..=last).map(Value::Word)));
        }
        let integers = std::iter::successors(Some(first), |integer| Some(integer + 1));
        Ok(Box::new(
            integers
                .take_while(move |integer| *integer <= last)
                .map(Value::from),
        ))
    }

    fn take_point(&mut self, progress: &mut Progress) -> Result<()> {
        let (fold, frame) = (progress.fold, &progress.frame());
        if let Some(filter) = &fold.filter
            && !self.condition(filter, frame)?
        {
            return Ok(());
        }
        let value = self.node(&fold.body, frame)?;
        let span = fold.body.span;
        let better = match fold.kind {
            Folding::Exists | Folding::Forall => {
                progress.is_settled = value.truth().at(span)? == (fold.kind == Folding::Exists);
                progress.result = Some(value);
                return Ok(());
            }
            Folding::Sum => {
                return progress.terms.push(value, |a, b| self.add(a, b)).at(span);
            }
            Folding::Least => Ordering::Less,
            Folding::Greatest => Ordering::Greater,
        };
        match &progress.result {
            Some(best) if value.order(best, self.budget).at(span)? != better => {}
            _ => progress.result = Some(value),
        }
        Ok(())
    }
}
