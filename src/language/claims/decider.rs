//! A quantifier that the evaluator meets, and whose points it cannot visit.
//!
//! It is decided as a claim of its own, with the values of the variables around it as constants. If
//! a scan comes by again and again, one automaton is built that reads those variables too.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

use num_bigint::BigInt;

use super::translation::{Locals, Symbolic, Translator, Way};
use crate::language::eval::program::Fold;
use crate::language::{Depth, Program, Result, Value};
use crate::numeration::Budget;
use crate::proof::products::ProductCase;
use crate::proof::{self, Formula, Predicate};

/// After how many points one automaton for all is tried, and how much work that may take, in checks
/// of the budget.
const POINTS_BEFORE_AUTOMATON: u32 = 16;
const AUTOMATON_WORK: u64 = 1 << 18;
/// What it costs to set up a proof, in the same unit.
const SETUP_WORK: u32 = 256;

/// What is kept with a quantifier from one point to the next.
#[derive(Default)]
struct Kept {
    points: AtomicU32,
    /// Where some value settles the quantifier, and where some value has no digits.
    automata: OnceLock<Option<[Predicate; 2]>>,
}

/// Whether the quantifier holds, in a call at this `depth` whose variables have these `values`.
pub(crate) fn decide_quantifier(
    program: &Program,
    fold: &Fold,
    values: &[Value],
    depth: Depth,
    budget: &Budget,
) -> Result<bool> {
    let is_settled = match by_kept_automaton(program, fold, values, depth, budget) {
        Some(is_settled) => Ok(is_settled),
        None => at_one_point(program, fold, values, depth, budget),
    };
    match is_settled {
        Ok(is_settled) => Ok(is_settled == fold.is_existence()),
        Err(obstacle) if obstacle.is_obstacle() && !obstacle.message.starts_with("undecided") => {
            let hint = "over a range with two ends any condition can be tried, and help proofs \
                        says what can be decided";
            let problem = obstacle.prefixed("undecided: ");
            Err(if problem.hint.is_none() {
                problem.hint(hint)
            } else {
                problem
            })
        }
        Err(problem) => Err(problem),
    }
}

fn at_one_point(
    program: &Program,
    fold: &Fold,
    values: &[Value],
    depth: Depth,
    budget: &Budget,
) -> Result<bool> {
    (0..SETUP_WORK).try_for_each(|_| budget.check())?;
    let locals = Locals::new(values.iter().cloned().map(Symbolic::Known).collect(), depth);
    Way::first_that_works(program, |way| {
        let mut translator = Translator::new(
            program,
            fold.base.as_system(),
            way,
            ProductCase::Refused,
            budget,
        );
        let settles = translator.settling_point(fold, &locals)?;
        let (claim, parts) = (&translator.builder.claim, &translator.parts);
        let find = |goal| proof::find(claim, goal, budget).map_err(|halt| parts.problem(halt));
        for gap in &translator.gaps {
            if let Some(variables) = find(&gap.condition)?.answer {
                return Err(gap.error_at(&variables, budget)?);
            }
        }
        Ok(find(&settles)?.answer.is_some())
    })
}

/// `None` unless there is an automaton for all points, and it finds no error at this one.
fn by_kept_automaton(
    program: &Program,
    fold: &Fold,
    values: &[Value],
    depth: Depth,
    budget: &Budget,
) -> Option<bool> {
    let kept: &Kept = fold
        .kept
        .get_or_init(|| Box::new(Kept::default()))
        .downcast_ref()?;
    let integer = |value: &Value| match value {
        Value::Word(word) => Some(BigInt::from(*word)),
        Value::Number(number) => number.as_integer().cloned(),
        _ => None,
    };
    let point = values.iter().map(integer).collect::<Option<Vec<_>>>()?;
    // A search of the prover's own has too little work to spare, and must not depend on the past.
    if !budget.is_full()
        || kept.automata.get().is_none()
            && kept.points.fetch_add(1, Ordering::Relaxed) < POINTS_BEFORE_AUTOMATON
    {
        return None;
    }
    // Whatever stops the attempt is met again at the point itself, if it matters there.
    let build = || automata(program, fold, depth, &budget.metered(AUTOMATON_WORK)).ok();
    let [settles, fails] = kept.automata.get_or_init(build).as_ref()?;
    (!fails.holds(&point)).then(|| settles.holds(&point))
}

fn automata(
    program: &Program,
    fold: &Fold,
    depth: Depth,
    budget: &Budget,
) -> Result<[Predicate; 2]> {
    let mut translator = Translator::new(
        program,
        fold.base.as_system(),
        Way::PLAIN,
        ProductCase::Refused,
        budget,
    );
    let count = fold.first_local;
    let variable = |_| {
        Ok(Symbolic::Number(
            translator.builder.integer([None, None])?.into(),
        ))
    };
    let locals = Locals::new((0..count).map(variable).collect::<Result<_>>()?, depth);
    let settles = translator.settling_point(fold, &locals)?;
    let fails = Formula::any(translator.gaps.iter().map(|gap| gap.condition.clone()));
    let predicate = |goal| Predicate::new(&translator.builder.claim, goal, count, budget);
    Ok([predicate(&settles)?, predicate(&fails)?])
}
