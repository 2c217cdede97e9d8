//! The set `edges(K)`.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::values::value::Value;
use crate::language::problem::{Problem, Result};
use crate::numeration::Base;
use crate::numeration::limits::MAX_EDGES_BITS;

/// The integers of at most `places` digits in base −c that are within 2 of the first one of some
/// length.
pub(crate) fn edges(base: &Base, places: &BigInt) -> Result<Vec<Value>> {
    let ruler = base.ruler().ok_or_else(|| {
        Problem::new(format!(
            "edges needs a closed form for the lengths, and base {} has none",
            base.brief()
        ))
        .hint(
            "integer bases with their usual digits have one, and so have those with Penney's \
             blocks",
        )
    })?;
    if !places.is_positive() {
        return Err(Problem::new("edges(K) is empty unless K is at least 1"));
    }
    let runs_per_place = ruler.runs_from(0).next().map_or(1, |runs| runs.len()) as f64;
    let most = (MAX_EDGES_BITS as f64
        / (2.5 * runs_per_place * f64::from(ruler.digit_count()).log2()))
    .sqrt()
    .floor();
    let places = places.to_usize().filter(|&places| places as f64 <= most);
    let places = places.ok_or_else(|| {
        Problem::new(format!(
            "K is too large: the limit for edges(K) in this base is {most}"
        ))
    })?;
    let runs: Vec<_> = ruler.runs_from(0).take(places).flatten().collect();
    let lowest = runs
        .iter()
        .map(|run| &run.first)
        .min()
        .cloned()
        .unwrap_or_default();
    let highest = runs
        .iter()
        .map(|run| &run.last)
        .max()
        .cloned()
        .unwrap_or_default();
    let starts = runs.into_iter().map(|run| {
        if run.first.is_negative() {
            run.last
        } else {
            run.first
        }
    });
    let mut points: Vec<_> = starts
        .chain([&lowest - 1, &highest + 1])
        .flat_map(|start| (-2..=2).map(move |step| &start + step))
        .collect();
    points.retain(|point| lowest <= *point && *point <= highest);
    points.sort();
    points.dedup();
    Ok(points.into_iter().map(Value::from).collect())
}
