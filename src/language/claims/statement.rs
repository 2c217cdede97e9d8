//! An expression over a domain, and the evaluator's word on it at a point.

use num_bigint::BigInt;
use num_traits::One;

use super::decider::decide_quantifier;
use super::verdict::{Answer, Extent, Restatement, Setting, Undecided, typed};
use crate::language::eval::region::{Axis, Endless, Region};
use crate::language::syntax::tree::{Claim, Comparison, Expr, Form};
use crate::language::syntax::walk::{takes_base, walk};
use crate::language::{
    Binding, Cause, Evaluator, Problem, Program, Result, Scope, Value, is_name_part,
};
use crate::numeration::{Base, Budget};
use crate::proof::claim::index_of;

/// How much work the evaluator may spend on confirming a point of a claim with quantifiers, in
/// checks of the budget.
const CONFIRMATION: u64 = 1 << 21;

pub(crate) struct Statement<'a> {
    /// With the smallest values of each endless set of integers in its place.
    pub(crate) region: Region,
    pub(super) endless: Vec<Option<Endless>>,
    /// Its first root is the expression.
    pub(crate) program: Program,
    pub(crate) line: &'a str,
    pub(super) scope: &'a Scope,
    pub(crate) budget: &'a Budget,
}

/// What the evaluator makes of a point.
pub(super) enum Evaluated {
    Value(Value),
    Outside,
    /// It cannot follow: the numbers are too large, a search is undecided, or its share of work is
    /// spent.
    Unknown,
}

impl<'a> Statement<'a> {
    pub(crate) fn over(
        region: Region,
        body: &Expr,
        line: &'a str,
        scope: &'a Scope,
        budget: &'a Budget,
    ) -> Result<Self> {
        let mut deciding = scope.clone();
        deciding.decider = decide_quantifier;
        Ok(Self {
            program: region.compile(std::slice::from_ref(body), &deciding, budget)?,
            endless: vec![None; region.axes.len()],
            region,
            line,
            scope,
            budget,
        })
    }

    pub(super) fn new(
        claim: &Claim,
        line: &'a str,
        scope: &'a Scope,
        budget: &'a Budget,
    ) -> Result<Self> {
        let mut endless = vec![None; claim.domain.variables.len()];
        let mut ring = None;
        let region = Region::with_stand_ins(&claim.domain, scope, budget, |index, mut set| {
            if let Endless::Ring = set
                && ring.insert(scope.base.system("the set ring")?).is_integer()
            {
                set = Endless::Integers([None, None]);
            }
            match endless[index].insert(set) {
                Endless::Integers([first, last]) => {
                    let far = BigInt::one() << 61;
                    let low = || last.clone().unwrap_or_default().min(BigInt::ZERO) - &far;
                    let first = first.clone().unwrap_or_else(low);
                    let high = || first.clone().max(BigInt::ZERO) + &far;
                    let last = last.clone().unwrap_or_else(high);
                    Ok(Axis::Range(first, last))
                }
                // Filled in only when points are visited.
                Endless::Ring => Axis::listed(vec![Value::Word(0)], budget),
            }
        })?;
        let mut statement = Self::over(region, &claim.body, line, scope, budget)?;
        statement.endless = endless;
        statement.program.ring = statement.program.ring.or(ring.cloned());
        Ok(statement)
    }

    pub(super) fn is_finite(&self) -> bool {
        self.endless.iter().all(Option::is_none)
    }

    pub(super) fn extent(&self, variable: usize) -> Extent {
        match (&self.endless[variable], &self.region.axes[variable]) {
            (Some(Endless::Ring), _) => Extent::Ring,
            (Some(Endless::Integers(ends)), _) => Extent::Integers(ends.clone()),
            (None, axis) => axis.into(),
        }
    }

    /// `bases` are those that the claim measures in.
    pub(super) fn setting(&self, claim: &Claim, bases: Vec<Base>) -> Setting {
        let mut bases: Vec<_> = bases.into_iter().map(Into::into).collect();
        let is_ring = |set: &Option<Endless>| matches!(set, Some(Endless::Ring));
        let has_ring = self.endless.iter().any(is_ring);
        let named_base = if bases.is_empty() && !has_ring {
            self.named_base(claim)
        } else {
            None
        };
        // The ring is that of the current base, whatever is measured.
        if bases.is_empty() || has_ring {
            index_of(&mut bases, self.scope.base.clone());
        }
        let names = &self.region.names;
        let text = typed(&claim.body, self.line);
        let mut constants = Vec::<(String, Value)>::new();
        for word in text.split(|c| !is_name_part(c)) {
            let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
            let mut known = names.iter().chain(constants.iter().map(|(known, _)| known));
            if let Some(Binding::Value(value)) = self.scope.get(name)
                && !known.any(|known| known == name)
            {
                constants.push((name.to_owned(), value.clone()));
            }
        }
        let mut restatement = Restatement::new(&claim.domain, &claim.body, self.line, self.scope);
        if claim.is_existence {
            restatement
                .claim
                .insert_str(0, &format!("exists {}: ", names.join(", ")));
        }
        Setting {
            claim: text,
            restatement,
            is_existence: claim.is_existence,
            constants,
            variables: (names.iter().cloned())
                .zip((0..names.len()).map(|index| self.extent(index)))
                .collect(),
            filter: (claim.domain.filter.as_ref()).map(|filter| typed(filter, self.line)),
            bases,
            named_base,
        }
    }

    /// The base that every function of digits in `claim` names, as it was typed.
    fn named_base(&self, claim: &Claim) -> Option<String> {
        let mut bases = Vec::new();
        for expression in claim.domain.parts().chain([&claim.body]) {
            walk(expression, false, self.scope, &mut |part, _| {
                let Form::Call { name, arguments } = &part.form else {
                    return;
                };
                if let Some((_, values)) = takes_base(part, self.scope) {
                    bases.push(arguments.get(values).map(|base| typed(base, self.line)));
                } else if self.scope.get(&name.text).is_some() {
                    bases.push(None);
                }
            });
        }
        bases.dedup();
        bases.pop().filter(|_| bases.is_empty())?
    }

    fn contains(&self, point: &[Value]) -> Result<bool> {
        for ((axis, endless), value) in self.region.axes.iter().zip(&self.endless).zip(point) {
            let [first, last] = match (endless, axis) {
                (Some(Endless::Integers(ends)), _) => ends.each_ref().map(Option::as_ref),
                (None, Axis::Range(first, last)) => [Some(first), Some(last)],
                _ => continue,
            };
            let z = value.integer("a variable", self.budget)?;
            if first.is_some_and(|first| z < *first) || last.is_some_and(|last| z > *last) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The value at a point of the sets, unless `where` leaves it out.
    pub(super) fn value_by(
        &self,
        evaluator: &mut Evaluator,
        point: &[Value],
    ) -> Result<Option<Value>> {
        if let Some(filter) = self.program.filter
            && !evaluator.truth(filter, point)?
        {
            return Ok(None);
        }
        Ok(Some(
            match (evaluator.value(0, point)?, &self.program.ring) {
                (Value::Number(number), Some(ring)) => ring.reduced(&number, self.budget)?.into(),
                (value, _) => value,
            },
        ))
    }

    /// Whether a problem says no more than that the evaluator cannot follow.
    pub(super) fn is_beyond_reach(&self, problem: &Problem) -> bool {
        problem.is_obstacle() || problem.cause == Cause::Interrupted && !self.budget.is_stopped()
    }

    /// An error is the user's, and names the point.
    pub(super) fn evaluate_by(
        &self,
        evaluator: &mut Evaluator,
        point: &[Value],
    ) -> Result<Evaluated> {
        match self.value_by(evaluator, point) {
            Ok(value) => Ok(value.map_or(Evaluated::Outside, Evaluated::Value)),
            Err(problem) if self.is_beyond_reach(&problem) => Ok(Evaluated::Unknown),
            Err(problem) => Err(self.region.locate(problem, point)),
        }
    }

    /// The budget for one point. A loop over a range may take for ever where the prover does not.
    pub(super) fn budget_for_a_point(&self) -> Budget {
        if self.program.has_folds() {
            self.budget.metered(CONFIRMATION)
        } else {
            self.budget.clone()
        }
    }

    /// For any point that the prover has come up with.
    pub(super) fn evaluate(&self, point: &[Value]) -> Result<Evaluated> {
        if !self.contains(point)? {
            return Ok(Evaluated::Outside);
        }
        self.evaluate_by(
            &mut Evaluator::new(&self.program, &self.budget_for_a_point()),
            point,
        )
    }

    /// Has the evaluator confirm that the expression has `expected` at a point of the domain. Only
    /// a quantifier can excuse it from that.
    pub(super) fn confirm(&self, point: &[Value], expected: &Value) -> Result<()> {
        match self.evaluate(point)? {
            Evaluated::Value(value) if self.are_equal(&value, expected)? => Ok(()),
            Evaluated::Unknown if self.program.has_folds() => Ok(()),
            Evaluated::Unknown => Err(Problem::undecided(
                "the automaton has found a point that is too large for the evaluator to confirm",
            )),
            _ => Err(self.fault(
                "the evaluator does not confirm what the prover has found",
                point,
            )),
        }
    }

    pub(super) fn are_equal(&self, a: &Value, b: &Value) -> Result<bool> {
        a.compare(Comparison::Equal, b, self.budget)
    }

    pub(super) fn fault(&self, what: &str, point: &[Value]) -> Problem {
        let problem = Problem::fault(what).at(self.program.roots[0].span);
        self.region.locate(problem, point)
    }

    pub(super) fn empty(&self) -> Problem {
        let problem = Problem::new(
            "the domain is empty: no point satisfies what follows where, so there is nothing to \
             decide",
        );
        let filter = self.region.filter.as_ref();
        problem.at(filter.map_or(self.region.span, |filter| filter.span))
    }

    /// Says what the prover could not do, and what a search has found in its place.
    pub(super) fn undecided<T>(
        &self,
        setting: Setting,
        obstacle: &Problem,
        finding: &str,
    ) -> Answer<T> {
        let advice = "check tries it on a range, and help proofs says what can be decided";
        let hint = match &obstacle.hint {
            Some(own) => format!("{own}; {advice}"),
            None => advice.to_owned(),
        };
        let reason = format!(
            "{}. {finding}",
            obstacle.message.trim_start_matches("undecided: ")
        );
        let span = obstacle.span.unwrap_or(self.program.roots[0].span);
        Answer::Undecided(Box::new(Undecided {
            problem: Problem::undecided(format!("undecided: {reason}"))
                .hint(hint)
                .at(span),
            setting,
            reason,
        }))
    }
}
