//! `hist`: counts by length in closed form where there is one, else by a scan.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::domain::{Axis, Region};
use super::driver::{Driver, Harvest, Worker};
use super::grid::{Grid, Point};
use crate::language::catalog::{Builtin, Meaning};
use crate::language::syntax::tree::{Domain, Expr, Form};
use crate::language::{Problem, Result, Scope, Value, base_of, compile};
use crate::numeration::{Base, Budget, Count};
use crate::session::Task;

const MAX_BINS: usize = 1 << 22;

#[derive(Clone)]
pub(crate) struct Histogram {
    /// The expression that is counted, unless it is the length.
    pub(crate) key: Option<String>,
    /// The domain as typed.
    pub(crate) domain: String,
    pub(crate) base: Base,
    /// The largest count.
    pub(crate) peak: BigInt,
    counts: Counts,
}

#[derive(Clone)]
enum Counts {
    Formula {
        base: Base,
        first: BigInt,
        last: BigInt,
        places: Range<u64>,
    },
    Counted(Arc<[Bin]>),
}

#[derive(Clone, Debug)]
pub(crate) struct Bin {
    pub(crate) value: Value,
    pub(crate) count: BigInt,
    pub(crate) signs: Signs,
}

impl From<Count> for Bin {
    fn from(row: Count) -> Self {
        Self {
            value: row.length.into(),
            count: row.count,
            signs: Signs::of(row.negative),
        }
    }
}

/// The signs of the integers in a bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Signs {
    NonNegative,
    Negative,
    /// Both, or not known.
    Mixed,
}

impl Signs {
    pub(crate) fn of(negative: bool) -> Self {
        if negative {
            Self::Negative
        } else {
            Self::NonNegative
        }
    }

    pub(crate) fn and(self, other: Self) -> Self {
        if self == other { self } else { Self::Mixed }
    }
}

impl Histogram {
    pub(crate) fn new(
        domain: &Domain,
        key: Option<&Expr>,
        line: &str,
        scope: &Scope,
        task: &Task,
    ) -> Result<Self> {
        let domain = Region::new(domain, scope, &task.budget)?;
        if key.is_none() && domain.names.len() > 1 {
            let problem = Problem::new("with several variables, hist needs an expression to count");
            return Err(problem
                .hint("add one after a colon, such as len(x*y)")
                .at(domain.span));
        }
        let length = domain.call("len", None);
        let counted = key.unwrap_or(&length);
        let counts = match formula(&domain, counted, scope, &task.budget) {
            Some(formula) => formula,
            None => Counts::Counted(scan(&domain, counted, scope, task)?.into()),
        };
        let key = key.map(|key| line[key.span.range()].to_owned());
        let mut histogram = Self {
            key,
            domain: line[domain.span.range()].to_owned(),
            base: scope.base.clone(),
            peak: BigInt::ZERO,
            counts,
        };
        // Runs grow from place to place, so the largest count is among the last two places of each sign.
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

    /// All counted bins, or those of a closed form at its last `count` places: the widest values are among them.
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

/// The closed form, if `counted` is the length of the one variable of a range in a base that has one.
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
        .filter(|_| **name == domain.names[0])?;
    Some(Counts::Formula {
        base,
        first: first.clone(),
        last: last.clone(),
        places,
    })
}

#[derive(Default)]
struct Tally {
    words: FxHashMap<i64, (u64, Signs)>,
    /// By the text that labels the bin.
    others: FxHashMap<String, (Value, u64)>,
}

impl Harvest for Tally {}

impl Tally {
    #[inline]
    fn add_word(&mut self, word: i64, count: u64, signs: Signs) {
        let bin = self.words.entry(word).or_insert((0, signs));
        *bin = (bin.0 + count, bin.1.and(signs));
    }
}

fn scan(domain: &Region, counted: &Expr, scope: &Scope, task: &Task) -> Result<Vec<Bin>> {
    let program = domain.compile(std::slice::from_ref(counted), scope, &task.budget)?;
    let tracks: Vec<_> = domain.axes.iter().map(Axis::as_given).collect();
    let visit = |worker: &mut Worker, point: &Point, tally: &mut Tally| {
        let signs = if let Some([n]) = point.words() {
            Signs::of(*n < 0)
        } else {
            Signs::Mixed
        };
        let value = match point.words().and_then(|words| worker.fast.word(0, words)) {
            Some(word) => Value::Word(word),
            None => worker
                .exact
                .value(0, &point.values())
                .map_err(|problem| domain.locate(problem, &point.values()))?,
        };
        match value {
            Value::Word(word) => tally.add_word(word, 1, signs),
            other => tally.others.entry(other.bare()).or_insert((other, 0)).1 += 1,
        }
        Ok(())
    };
    let mut total = Tally::default();
    let mut bytes = 0;
    task.begin(domain.size(), "points");
    Driver::new(&program, task).scan(&Grid::whole(&tracks), visit, |tally: Tally| {
        for (word, (count, signs)) in tally.words {
            total.add_word(word, count, signs);
        }
        for (text, (value, count)) in tally.others {
            bytes += if total.others.contains_key(&text) {
                0
            } else {
                text.len()
            };
            total.others.entry(text).or_insert((value, 0)).1 += count;
        }
        if total.words.len() + total.others.len() > MAX_BINS || bytes > 64 * MAX_BINS {
            let problem = Problem::new(
                "too many different values: the limit for hist is 2^22 of them, in 256 MiB",
            );
            return Err(problem
                .hint("table lists values without keeping them")
                .at(counted.span));
        }
        Ok(())
    })?;
    let words = total.words.into_iter().map(|(word, (count, signs))| Bin {
        value: Value::Word(word),
        count: count.into(),
        signs,
    });
    let others = total.others.into_values().map(|(value, count)| Bin {
        value,
        count: count.into(),
        signs: Signs::Mixed,
    });
    let mut bins: Vec<_> = words.chain(others).collect();
    bins.sort_by(|a, b| a.value.listing_order(&b.value));
    Ok(bins)
}
