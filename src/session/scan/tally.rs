//! The values of an expression over a domain, counted or added up point by point.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use super::domain::{Axis, Region};
use super::driver::{Driver, Harvest};
use super::grid::{Grid, Point};
use super::worker::{Bulk, TakeBulk, Worker};
use crate::language::{At, Problem, Program, Result, Value};
use crate::numeration::integer::tree_sum::TreeSum;
use crate::numeration::limits::{MAX_BINS, figure};
use crate::numeration::{Budget, Count, Number, WordColumn};
use crate::session::task::Task;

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
    /// Both, or the points are no integers.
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

    fn of_point(point: &Point) -> Self {
        match point.words() {
            Some([n]) => Self::of(*n < 0),
            Some(_) => Self::Mixed,
            None => match &point.values()[..] {
                [Value::Number(n)] => n
                    .as_integer()
                    .map_or(Self::Mixed, |n| Self::of(n.is_negative())),
                _ => Self::Mixed,
            },
        }
    }
}

/// Bins by their values, so that equal values meet.
#[derive(Default)]
pub(crate) struct Bins {
    words: FxHashMap<i64, (u64, Signs)>,
    /// By the text that labels the bin.
    others: FxHashMap<String, Bin>,
    bytes: usize,
}

impl Harvest for Bins {}

impl Bins {
    #[inline]
    pub(super) fn add_word(&mut self, word: i64, count: u64, signs: Signs) {
        let bin = self.words.entry(word).or_insert((0, signs));
        *bin = (bin.0 + count, bin.1.and(signs));
    }

    pub(crate) fn add(&mut self, bin: Bin) {
        let known = self
            .others
            .entry(bin.value.bare())
            .or_insert_with_key(|label| {
                self.bytes += label.len();
                Bin {
                    count: BigInt::ZERO,
                    ..bin.clone()
                }
            });
        known.count += bin.count;
        known.signs = known.signs.and(bin.signs);
    }

    pub(crate) fn admit(&self) -> Result<()> {
        if self.words.len() + self.others.len() > MAX_BINS || self.bytes > 64 * MAX_BINS {
            let problem = Problem::new(format!(
                "too many different values: the limit for hist is {} of them, in 256 MiB",
                figure(MAX_BINS)
            ));
            return Err(problem.hint("table lists values without keeping them"));
        }
        Ok(())
    }

    pub(crate) fn ascending(self) -> Vec<Bin> {
        let words = self.words.into_iter().map(|(word, (count, signs))| Bin {
            value: Value::Word(word),
            count: count.into(),
            signs,
        });
        let mut bins: Vec<_> = words.chain(self.others.into_values()).collect();
        bins.sort_by(|a, b| a.value.listing_order(&b.value));
        bins
    }
}

/// Gives `add` the value of the program's first root at each point that is wanted.
fn scan<T: Harvest>(
    region: &Region,
    program: &Program,
    task: &Task,
    bulk: Option<TakeBulk<T>>,
    add: impl Fn(&mut T, Value, &Point) -> Result<()> + Sync,
    take: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    let tracks: Vec<_> = region.axes.iter().map(Axis::as_given).collect();
    let visit = |worker: &mut Worker, point: &Point, harvest: &mut T| {
        let mut add = || {
            if worker.is_wanted(point)? {
                add(harvest, worker.value(0, point)?, point)
            } else {
                Ok(())
            }
        };
        add().map_err(|problem| region.locate(problem, &point.values()))
    };
    task.begin(region.size(), "points");
    Driver::new(program, task).scan(&Grid::whole(&tracks), bulk, visit, take)
}

fn count_bulk(bulk: &mut Bulk, bins: &mut Bins) -> Option<()> {
    let words = bulk.words()?;
    let signs = match bulk.variable.as_ref().map(WordColumn::bounds) {
        None => Signs::Mixed,
        Some((low, high)) if (low < 0) == (high < 0) => Signs::of(low < 0),
        Some(_) => return None,
    };
    let (low, high) = words.bounds();
    if high.abs_diff(low) >= bulk.size as u64 {
        for point in bulk.wanted_points() {
            bins.add_word(words.at(point), 1, signs);
        }
        return Some(());
    }
    let mut counts = vec![0; (high - low) as usize + 1];
    for point in bulk.wanted_points() {
        counts[(words.at(point) - low) as usize] += 1;
    }
    for (word, count) in (low..=high).zip(counts).filter(|&(_, count)| count > 0) {
        bins.add_word(word, count, signs);
    }
    Some(())
}

pub(crate) fn scan_bins(region: &Region, program: &Program, task: &Task) -> Result<Vec<Bin>> {
    let add = |bins: &mut Bins, value, point: &Point| {
        match value {
            Value::Word(word) => bins.add_word(word, 1, Signs::of_point(point)),
            value => bins.add(Bin {
                value,
                count: BigInt::one(),
                signs: Signs::of_point(point),
            }),
        }
        Ok(())
    };
    let mut total = Bins::default();
    scan(
        region,
        program,
        task,
        Some(count_bulk),
        add,
        |bins: Bins| {
            for (word, (count, signs)) in bins.words {
                total.add_word(word, count, signs);
            }
            for bin in bins.others.into_values() {
                total.add(bin);
            }
            total.admit().at(program.roots[0].span)
        },
    )?;
    Ok(total.ascending())
}

/// The sum over one chunk, which has far too few points to overflow 128 bits with words.
#[derive(Default)]
struct Subtotal {
    words: i128,
    others: TreeSum<Number>,
}

impl Harvest for Subtotal {}

pub(crate) fn scan_total(region: &Region, program: &Program, task: &Task) -> Result<Number> {
    let budget = &task.budget;
    let plus = |a: &Number, b: &Number| a.add(b, budget);
    let add = |sum: &mut Subtotal, value: Value, _: &Point| {
        if let Value::Word(word) = value {
            sum.words += i128::from(word);
            return Ok(());
        }
        let term = value
            .number(budget)
            .map_err(|problem| match value {
                Value::Truth(_) => problem.hint(
                    "to count the points where a condition holds: sum DOMAIN where CONDITION: 1",
                ),
                _ => problem,
            })
            .at(program.roots[0].span)?;
        Ok(sum.others.push(term.into_owned(), plus)?)
    };
    let mut words = BigInt::ZERO;
    let mut others = TreeSum::default();
    let add_bulk: TakeBulk<Subtotal> = |bulk, sum| {
        let words = bulk.words()?;
        sum.words += bulk
            .wanted_points()
            .map(|point| i128::from(words.at(point)))
            .sum::<i128>();
        Some(())
    };
    scan(
        region,
        program,
        task,
        Some(add_bulk),
        add,
        |sum: Subtotal| {
            words += sum.words;
            Ok(others.append(sum.others, plus)?)
        },
    )?;
    Ok(others.total(Number::from(0), plus)?.plus(&words))
}

/// The least and the greatest value, each with a point that attains it.
#[derive(Default)]
pub(crate) struct Extremes {
    pub(crate) cases: u64,
    pub(crate) ends: [Option<(Value, Vec<Value>)>; 2],
}

impl Harvest for Extremes {}

impl Extremes {
    fn offer(
        &mut self,
        value: &Value,
        point: impl Fn() -> Vec<Value>,
        budget: &Budget,
    ) -> Result<()> {
        for (end, wanted) in self
            .ends
            .iter_mut()
            .zip([Ordering::Less, Ordering::Greater])
        {
            // The first value is compared with itself, so that one without an order, such as i, is
            // refused even if it is the only one.
            if value.order(end.as_ref().map_or(value, |(known, _)| known), budget)? == wanted
                || end.is_none()
            {
                *end = Some((value.clone(), point()));
            }
        }
        Ok(())
    }
}

pub(crate) fn scan_extremes(region: &Region, program: &Program, task: &Task) -> Result<Extremes> {
    let add = |extremes: &mut Extremes, value: Value, point: &Point| {
        extremes.cases += 1;
        extremes
            .offer(&value, || point.values(), &task.budget)
            .at(program.roots[0].span)
    };
    let mut all = Extremes::default();
    scan(region, program, task, None, add, |part: Extremes| {
        all.cases += part.cases;
        part.ends
            .iter()
            .flatten()
            .try_for_each(|(value, point)| all.offer(value, || point.clone(), &task.budget))
    })?;
    Ok(all)
}
