//! Counts and sums by the automaton of carries.

use num_traits::{One, Signed};

use crate::language::claims::{Statement, Translation, with_cases};
use crate::language::{At, Result};
use crate::numeration::Number;
use crate::proof::{self, Builder, Counter, Formula, Linear};
use crate::session::scan::domain::Axis;
use crate::session::scan::tally::{Bin, Bins, Signs};
use crate::session::task::Task;

/// The automaton may try this many `moves`. An error that is an obstacle says why it cannot count.
pub(super) fn bins(statement: &Statement, moves: u64, task: &Task) -> Result<Vec<Bin>> {
    let bins: Bins = each_piece(statement, moves, task, true, |piece, bins| {
        piece.count(bins)
    })?;
    bins.admit()?;
    Ok(bins.ascending())
}

pub(super) fn sum(statement: &Statement, moves: u64, task: &Task) -> Result<Number> {
    let totals: Vec<_> = each_piece(
        statement,
        moves,
        task,
        false,
        |piece, totals: &mut Vec<_>| {
            totals.push(piece.with_counter(|counter| counter.total(piece.sum))?);
            Ok(())
        },
    )?;
    let add = |sum: Number, total| sum.add(total, statement.budget);
    Ok(totals.iter().try_fold(0.into(), add)?)
}

/// The points that meet a goal, at which the expression is one linear sum.
pub(super) struct Piece<'a> {
    pub(super) builder: &'a Builder,
    pub(super) goal: Formula,
    pub(super) sum: &'a Linear,
    pub(super) signs: Signs,
    pub(super) moves: u64,
    pub(super) task: &'a Task,
}

impl Piece<'_> {
    fn with_counter<T>(&self, work: impl FnOnce(&Counter) -> proof::Result<T>) -> proof::Result<T> {
        work(&Counter {
            claim: &self.builder.claim,
            goal: &self.goal,
            moves: self.moves,
            progress: &|done, total| match done {
                0 => self.task.begin(total as f64, "places"),
                _ => self.task.advance(1),
            },
            budget: &self.builder.budget,
        })
    }

    /// Adds each value to `bins`, as often as it is taken.
    pub(super) fn count(&self, bins: &mut Bins) -> proof::Result<()> {
        for (value, count) in self.with_counter(|counter| counter.histogram(self.sum))? {
            bins.add(Bin {
                value: value.into(),
                count: count.into(),
                signs: self.signs,
            });
        }
        Ok(())
    }
}

/// The conditions that split the points by the sign of `value`, if it has one.
pub(super) fn sign_parts(builder: &mut Builder, value: &Linear) -> Result<Vec<(Formula, Signs)>> {
    if !builder.is_real(value) {
        return Ok(vec![(Formula::Constant(true), Signs::Mixed)]);
    }
    if builder.range(value)?[0]
        .as_ref()
        .is_some_and(|least| !least.is_negative())
    {
        return Ok(vec![(Formula::Constant(true), Signs::NonNegative)]);
    }
    let positive = builder.at_least_zero(value)?;
    Ok(vec![
        (positive.not(), Signs::Negative),
        (positive, Signs::NonNegative),
    ])
}

/// Gathers what `take` makes of each piece of the expression. With `by_signs`, the negative values
/// of a single variable are a piece of their own.
fn each_piece<T: Default>(
    statement: &Statement,
    moves: u64,
    task: &Task,
    by_signs: bool,
    take: impl Fn(&Piece, &mut T) -> proof::Result<()>,
) -> Result<T> {
    with_cases(statement, false, |all| {
        let moves = moves / all.len() as u64;
        for translation in all.iter_mut().flat_map(|cases| &mut cases.exact) {
            demand_values(translation, statement)?;
        }
        let mut gathered = T::default();
        for translation in all.iter_mut().flat_map(|cases| &mut cases.exact) {
            let term = translation.term(statement)?;
            let builder = &mut translation.builder;
            // A scan would work out a power or decide a quantifier at every point, which is slow.
            let moves = if builder.claim.has_places_or_quantifiers() {
                u64::MAX
            } else {
                moves
            };
            let cases = builder.cases(&term)?;
            let parts = match &translation.coordinates[..] {
                [n] if by_signs && n.denominator().is_one() => sign_parts(builder, n)?,
                _ => vec![(Formula::Constant(true), Signs::Mixed)],
            };
            for (guard, sum) in &cases {
                for (part, signs) in &parts {
                    let piece = Piece {
                        builder: &translation.builder,
                        goal: Formula::all([
                            translation.domain.clone(),
                            guard.clone(),
                            part.clone(),
                        ]),
                        sum,
                        signs: *signs,
                        moves,
                        task,
                    };
                    let taken =
                        take(&piece, &mut gathered).map_err(|halt| translation.problem(halt));
                    taken.at(statement.program.roots[0].span)?;
                }
            }
        }
        Ok(gathered)
    })
}

/// Fails as a scan would, at its first point without a value. That point is found by halving the
/// range of one variable after another.
fn demand_values(translation: &mut Translation, statement: &Statement) -> Result<()> {
    let mut failing = Vec::new();
    for gap in &translation.gaps {
        if translation.find(&gap.condition)?.is_some() {
            failing.push(gap.condition.clone());
        }
    }
    if failing.is_empty() {
        return Ok(());
    }
    let failing = Formula::any(failing);
    let mut first_point = Formula::Constant(true);
    for (variable, axis) in translation
        .coordinates
        .clone()
        .iter()
        .zip(&statement.region.axes)
    {
        let Axis::Range(first, last) = axis else {
            continue;
        };
        let (mut low, mut high) = (first.clone(), last.clone());
        while low < high {
            // The first point is tried first, since that is where most errors are.
            let middle = if low == *first {
                low.clone()
            } else {
                (&low + &high) >> 1
            };
            let below = translation
                .builder
                .within(variable, [None, Some(middle.clone())])?;
            if translation
                .find(&failing.and(&first_point).and(&below))?
                .is_some()
            {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        first_point = first_point.and(&translation.builder.within(variable, [None, Some(high)])?);
    }
    for gap in &translation.gaps {
        if let Some(variables) = translation.find(&gap.condition.and(&first_point))? {
            return Err(translation.error_at(gap, &variables, statement)?);
        }
    }
    Err(proof::Halt::Fault("a point without digits is lost").into())
}
