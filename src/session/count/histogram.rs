//! How many points of a domain have each value.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;

use super::automaton;
use super::planner::by_automaton;
use crate::language::catalog::{Builtin, Meaning};
use crate::language::claims::Statement;
use crate::language::syntax::tree::{Domain, Expr, Form};
use crate::language::{Problem, Result, Scope, base_of, compile};
use crate::numeration::{AnyBase, Budget};
use crate::session::scan::domain::{Axis, Region};
use crate::session::scan::tally::{Bin, scan_bins};
use crate::session::task::Task;

#[derive(Clone)]
pub(crate) struct Histogram {
    /// The expression that is counted, unless it is the length.
    pub(crate) key: Option<String>,
    /// The domain as typed.
    pub(crate) domain: String,
    pub(crate) base: AnyBase,
    /// The largest count.
    pub(crate) peak: BigInt,
    counts: Counts,
}

#[derive(Clone)]
enum Counts {
    Formula {
        base: AnyBase,
        first: BigInt,
        last: BigInt,
        places: Range<u64>,
    },
    Counted(Arc<[Bin]>),
}

impl Histogram {
    pub(crate) fn new(
        domain: &Domain,
        key: Option<&Expr>,
        line: &str,
        scope: &Scope,
        task: &Task,
        warn: &mut dyn FnMut(&str),
    ) -> Result<Self> {
        let domain = Region::new(domain, scope, &task.budget)?;
        if key.is_none() && domain.names.len() > 1 {
            let problem = Problem::new("with several variables, hist needs an expression to count");
            return Err(problem
                .hint("add one after a colon, such as len(x*y)")
                .at(domain.span));
        }
        let typed = line[domain.span.range()].to_owned();
        let length = domain.call("len", None);
        let counted = key.unwrap_or(&length);
        let counts = match formula(&domain, counted, scope, &task.budget) {
            Some(formula) => formula,
            None => {
                let statement = Statement::over(domain, counted, line, scope, &task.budget)?;
                let bins = match by_automaton(&statement, task, warn, automaton::bins)? {
                    Some(bins) => bins,
                    None => scan_bins(&statement.region, &statement.program, task)?,
                };
                Counts::Counted(bins.into())
            }
        };
        let key = key.map(|key| line[key.span.range()].to_owned());
        let mut histogram = Self {
            key,
            domain: typed,
            base: scope.base.clone(),
            peak: BigInt::ZERO,
            counts,
        };
        // Runs grow from place to place, so the largest count is among the last two places of each
        // sign.
        histogram.peak = histogram
            .last_bins(4)
            .map(|bin| bin.count)
            .max()
            .unwrap_or_default();
        Ok(histogram)
    }

    /// Ascending. Those of a closed form are computed as they are read.
    pub(crate) fn bins(&self) -> impl Iterator<Item = Bin> + '_ {
        self.last_bins(u64::MAX)
    }

    /// All counted bins, or those of a closed form at its last `count` places: the widest values
    /// are among them.
    pub(crate) fn last_bins(&self, count: u64) -> Box<dyn Iterator<Item = Bin> + '_> {
        match &self.counts {
            Counts::Counted(bins) => Box::new(bins.iter().cloned()),
            Counts::Formula {
                base,
                first,
                last,
                places,
            } => {
                let places = places.start.max(places.end.saturating_sub(count))..places.end;
                let counts = base
                    .ruler()
                    .into_iter()
                    .flat_map(move |ruler| ruler.counts(first, last, places.clone()));
                Box::new(counts.map(Bin::from))
            }
        }
    }
}

/// The closed form, if `counted` is the length of the one variable of a range in a base that has
/// one.
fn formula(domain: &Region, counted: &Expr, scope: &Scope, budget: &Budget) -> Option<Counts> {
    let ([Axis::Range(first, last)], Form::Call { name, arguments }) =
        (&domain.axes[..], &counted.form)
    else {
        return None;
    };
    let (
        Meaning::Function(Builtin::Len, _),
        [
            Expr {
                form: Form::Name(name),
                ..
            },
            rest @ ..,
        ],
    ) = (scope.builtin(&name.text)?.meaning, &arguments[..])
    else {
        return None;
    };
    let base = match rest {
        [] => scope.base.clone(),
        [base]
            if !compile(rest, &domain.names, true, scope, budget)
                .ok()?
                .varies() =>
        {
            base_of(base, scope, budget).ok()?
        }
        _ => return None,
    };
    let places = base
        .ruler()?
        .places(first, last)
        .filter(|_| **name == domain.names[0] && domain.filter.is_none())?;
    Some(Counts::Formula {
        base,
        first: first.clone(),
        last: last.clone(),
        places,
    })
}
