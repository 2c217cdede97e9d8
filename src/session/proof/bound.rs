//! `bound`: the least and the greatest value of an expression over a whole domain.

use num_bigint::BigInt;

use super::alphabet::Alphabet;
use super::assembly::{Objective, Summit, find, summit};
use super::claim::{Cover, Method, Setting};
use super::elimination;
use super::statement::{Statement, Translation, disagreement};
use super::translation::linear::Linear;
use super::translation::model::{Measure, Model, Quantity, Spelled};
use super::translation::term::Term;
use crate::language::syntax::tree::{Binary, Chain, Claim, Comparison, Expr, Form};
use crate::language::{At, Binding, Problem, Program, Result, Scope, Value};
use crate::numeration::Number;
use crate::proof::formula::Formula;
use crate::session::scan::tally::{Extremes, scan_extremes};
use crate::session::scan::verdict::Named;
use crate::session::task::Task;

#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub(crate) setting: Setting,
    pub(crate) method: Method,
    /// The least value and the greatest; `None` where there is no bound.
    pub(crate) ends: [Option<Attained>; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Attained {
    pub(crate) value: Number,
    pub(crate) point: Vec<Named>,
}

/// How far an expression goes in one direction.
enum Reach {
    Empty,
    Unbounded,
    /// The evaluator has confirmed this value at this point.
    At(Number, Vec<Value>),
}

/// A finite domain of at most this many points is scanned if the automaton cannot take it.
const LARGEST_SCAN: f64 = 1e9;

pub(crate) fn bound(claim: &Claim, line: &str, scope: &Scope, task: &Task) -> Result<Bounds> {
    let statement = Statement::of_claim(claim, line, scope, task)?;
    let mut states = 0;
    let mut bases = Vec::new();
    let decided = Cover::all(&statement).and_then(|mut covers| {
        bases = Cover::bases(&covers);
        for cover in &covers {
            if let Some(point) = cover.failing_point()? {
                return statement.error_at(&point).map(Err);
            }
        }
        Ok(Ok([
            reach(&statement, &mut covers, -1, &mut states)?,
            reach(&statement, &mut covers, 1, &mut states)?,
        ]))
    });
    task.budget.check()?;
    let (reaches, method) = match decided {
        Ok(reaches) => (reaches?, Method::with_states(states)),
        Err(_)
            if statement.endless.iter().all(Option::is_none)
                && statement.region.size() <= LARGEST_SCAN =>
        {
            by_scan(&statement)?
        }
        Err(obstacle) => {
            // An error at a small point says more than what the automaton makes of it.
            statement.search(&differing(&statement, claim, None)?, false)?;
            return Err(statement.undecided(&obstacle, "No bound is claimed"));
        }
    };
    let end = |reach| match reach {
        Reach::Empty => Err(statement.empty()),
        Reach::Unbounded => Ok(None),
        Reach::At(value, point) => {
            let smallest = if point.is_empty() {
                None
            } else {
                statement
                    .search(&differing(&statement, claim, Some(&value))?, false)?
                    .point
            };
            Ok(Some(Attained {
                value,
                point: Named::point(&statement.region.names, &smallest.unwrap_or(point)),
            }))
        }
    };
    let [least, greatest] = reaches.map(end);
    Ok(Bounds {
        setting: statement.setting(bases),
        method,
        ends: [least?, greatest?],
    })
}

/// The condition that the expression is not `value`, whose least counterexample attains it. Without
/// a value, it only asks that the expression be a real number.
fn differing(statement: &Statement, claim: &Claim, value: Option<&Number>) -> Result<Program> {
    // No user can have a name with a space.
    const NAME: &str = "the bound";
    let mut scope = statement.scope.clone();
    scope.bind(
        NAME.to_owned(),
        Binding::Value(value.cloned().unwrap_or(0.into()).into()),
    );
    let span = claim.body.span;
    let rest = match value {
        Some(_) => (
            Binary::Comparison(Comparison::Unequal),
            Expr {
                form: Form::Name(NAME.into()),
                span,
            },
        ),
        None => (Binary::Comparison(Comparison::AtMost), claim.body.clone()),
    };
    let condition = Expr {
        form: Form::Chain(Box::new(Chain {
            first: claim.body.clone(),
            rest: vec![rest],
        })),
        span,
    };
    statement
        .region
        .compile(&[condition], &scope, &statement.task.budget)
}

fn by_scan(statement: &Statement) -> Result<([Reach; 2], Method)> {
    let Extremes { cases, ends } =
        scan_extremes(&statement.region, &statement.program, statement.task)?;
    let reach = |end: Option<(Value, Vec<Value>)>| {
        end.map_or(Ok::<_, Problem>(Reach::Empty), |(value, point)| {
            Ok(Reach::At(
                value.number(&statement.task.budget)?.into_owned(),
                point,
            ))
        })
    };
    let [least, greatest] = ends.map(reach);
    Ok(([least?, greatest?], Method::Evaluation { cases }))
}

/// Upwards for a `sign` of 1, and downwards for −1.
fn reach(
    statement: &Statement,
    covers: &mut [Cover],
    sign: i32,
    states: &mut usize,
) -> Result<Reach> {
    let budget = &statement.task.budget;
    let signed = |value: &Number| if sign < 0 { value.neg() } else { value.clone() };
    let value_at = |point: &[Value]| -> Result<_> {
        statement
            .value_at(point)?
            .map(|value| Ok(signed(&*value.number(budget)?)))
            .transpose()
    };
    let mut best = None::<(Number, Vec<Value>)>;
    let exceeds = |value: &Number, best: &Option<(Number, _)>| {
        best.as_ref()
            .is_none_or(|(best, _)| value.listing_order(best).is_gt())
    };
    for cover in covers {
        let mut done = 0;
        'refining: loop {
            for translation in &mut cover.exact[done..] {
                let Some(summit) =
                    highest(translation, sign, states).at(statement.program.roots[0].span)?
                else {
                    continue;
                };
                let point = translation.values(&summit.variables)?;
                if value_at(&point)?.as_ref() != Some(&summit.value) {
                    return Err(disagreement());
                } else if summit.is_unbounded {
                    return Ok(Reach::Unbounded);
                } else if exceeds(&summit.value, &best) {
                    best = Some((summit.value, point));
                }
            }
            done = cover.exact.len();
            let mut summits = Vec::new();
            for (index, translation) in cover.loose.iter_mut().enumerate() {
                summits.extend(highest(translation, sign, states)?.map(|summit| (index, summit)));
            }
            // A point that attains the highest of them settles the others too.
            summits.sort_by(|(_, a), (_, b)| {
                b.is_unbounded
                    .cmp(&a.is_unbounded)
                    .then_with(|| b.value.listing_order(&a.value))
            });
            for (index, summit) in summits {
                // If the product decides no condition, its true case changes the value only by a
                // bounded amount.
                if summit.is_unbounded
                    && cover.loose[index]
                        .product
                        .as_ref()
                        .is_some_and(|product| !product.steers)
                {
                    return Ok(Reach::Unbounded);
                }
                for point in cover.points_like(index, &summit.variables)? {
                    if exceeds(&summit.value, &best)
                        && let Some(value) = value_at(&point)?.filter(|value| exceeds(value, &best))
                    {
                        best = Some((value, point));
                    }
                }
                if summit.is_unbounded || exceeds(&summit.value, &best) {
                    cover.refine(index, &summit.variables, *states)?;
                    continue 'refining;
                }
            }
            break;
        }
    }
    Ok(best.map_or(Reach::Empty, |(value, point)| {
        Reach::At(signed(&value), point)
    }))
}

/// The greatest value of `sign` times the expression in one translation.
fn highest(translation: &mut Translation, sign: i32, states: &mut usize) -> Result<Option<Summit>> {
    let term = if sign < 0 {
        translation.body.term()?.neg()?
    } else {
        translation.body.term()?
    };
    highest_of(&mut translation.model, &translation.domain, &term, states)
}

fn highest_of(
    model: &mut Model,
    goal: &Formula,
    term: &Term,
    states: &mut usize,
) -> Result<Option<Summit>> {
    let mut best = None::<Summit>;
    let mut offer = |summit: Option<Summit>| {
        let is_higher = |new: &Summit| {
            best.as_ref().is_none_or(|old| {
                new.is_unbounded
                    .cmp(&old.is_unbounded)
                    .then_with(|| new.value.listing_order(&old.value))
                    .is_gt()
            })
        };
        if let Some(summit) = summit.filter(is_higher) {
            best = Some(summit);
        }
    };
    for (guard, sum) in model.cases(term)? {
        model.demand_real(&sum)?;
        let goal = goal.and(&guard);
        let eliminated = model
            .is_arithmetic()
            .then(|| elimination::summit(model, &goal, &sum));
        offer(match eliminated {
            Some(Ok(summit)) => summit,
            Some(Err(obstacle)) => highest_sum(model, &goal, &sum, states).map_err(|_| obstacle)?,
            None => highest_sum(model, &goal, &sum, states)?,
        });
    }
    Ok(best)
}

/// By the automaton.
fn highest_sum(
    model: &mut Model,
    goal: &Formula,
    sum: &Linear,
    states: &mut usize,
) -> Result<Option<Summit>> {
    if sum.has_variables() {
        return highest_form(model, goal, sum, states);
    }
    let decided = summit(model, goal, &Objective::new(sum, &model.budget)?)?;
    *states += decided.states;
    Ok(decided.answer)
}

/// A form has a bound if its positive values have a longest. Below that, halving finds the
/// greatest.
fn highest_form(
    model: &mut Model,
    goal: &Formula,
    sum: &Linear,
    states: &mut usize,
) -> Result<Option<Summit>> {
    let budget = &model.budget.clone();
    let sum = model.without_residues(sum)?;
    let (_, form) = sum.primitive(budget)?;
    let base = Alphabet::new(model)?.base;
    let length = model.quantity(Quantity::Measure(
        Measure::Length,
        Spelled {
            form: form.clone(),
            base: base.clone(),
        },
    ));
    let positive = goal.and(&model.at_least_zero(&form.plus(-1))?);
    let longest = summit(model, &positive, &Objective::new(&length, budget)?)?;
    *states += longest.states;
    let (mut variables, mut high) = match longest.answer {
        Some(Summit {
            variables,
            is_unbounded: true,
            ..
        }) => {
            return Ok(Some(Summit {
                value: sum.at(&variables, budget)?,
                variables,
                is_unbounded: true,
            }));
        }
        Some(Summit {
            value, variables, ..
        }) => (
            variables,
            Number::from(base.digit_count())
                .pow(&value.magnitude(), budget)?
                .magnitude(),
        ),
        None if let Some(variables) = find(model, goal)?.answer => (variables, BigInt::ZERO),
        None => return Ok(None),
    };
    loop {
        let low = form
            .at(&variables, budget)?
            .as_integer()
            .cloned()
            .ok_or_else(disagreement)?;
        if low >= high {
            return Ok(Some(Summit {
                value: sum.at(&variables, budget)?,
                variables,
                is_unbounded: false,
            }));
        }
        let middle: BigInt = (low + &high + 1) >> 1;
        let above = goal.and(&model.at_least_zero(&form.plus(-&middle))?);
        match find(model, &above)?.answer {
            Some(higher) => variables = higher,
            None => high = middle - 1,
        }
    }
}
