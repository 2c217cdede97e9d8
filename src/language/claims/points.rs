//! The values of each variable, from the smallest in size, in the order in which `check` takes
//! them.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use rustc_hash::FxHashSet;

use super::statement::Statement;
use crate::language::eval::region::{Axis, Endless, Region, count};
use crate::language::{Result, Value};
use crate::numeration::Base;

pub(super) enum Outwards {
    /// From `start` in steps of ±1.
    Line {
        start: BigInt,
        step: i64,
    },
    /// 0, 1, −1, 2, −2, … until one side ends, and then the rest of the other.
    Zigzag {
        below: u64,
        above: u64,
    },
    List(Vec<Value>),
}

/// How many values an axis has. No search gets past 2^62.
pub(super) fn length(axis: &Axis) -> u64 {
    match axis {
        Axis::Range(first, last) => count(last - first + 1),
        Axis::List(values) => values.len() as u64,
    }
}

impl Outwards {
    pub(super) fn new(axis: &Axis) -> Self {
        let line = |start: &BigInt, step| Self::Line {
            start: start.clone(),
            step,
        };
        match axis {
            Axis::Range(first, _) if !first.is_negative() => line(first, 1),
            Axis::Range(_, last) if !last.is_positive() => line(last, -1),
            Axis::Range(first, last) => Self::Zigzag {
                below: count(-first),
                above: count(last.clone()),
            },
            Axis::List(values) => {
                let mut sorted: Vec<_> = values.iter().collect();
                sorted.sort_by_key(|(_, size)| size);
                Self::List(sorted.into_iter().map(|(value, _)| value.clone()).collect())
            }
        }
    }

    pub(super) fn value(&self, index: u64) -> Value {
        match self {
            Self::Line { start, step } => {
                let offset = step * index.cast_signed();
                let word = start.to_i64().and_then(|start| start.checked_add(offset));
                word.map_or_else(|| (start + offset).into(), Value::Word)
            }
            Self::Zigzag { below, above } => {
                let paired = *below.min(above);
                let (size, is_positive) = if index <= 2 * paired {
                    (index.div_ceil(2), index % 2 == 1)
                } else {
                    (index - paired, above > below)
                };
                Value::Word(size.cast_signed() * if is_positive { 1 } else { -1 })
            }
            Self::List(values) => values[index as usize].clone(),
        }
    }
}

/// The points of a box, which has some of the indices of each axis. The last changes fastest.
pub(super) struct BoxOfPoints<'a> {
    pub(super) axes: &'a [Outwards],
    pub(super) parts: &'a [std::ops::Range<u64>],
}

impl BoxOfPoints<'_> {
    pub(super) fn volume(&self) -> u64 {
        (self.parts.iter()).fold(1, |volume, part| {
            volume.saturating_mul(part.end - part.start)
        })
    }

    /// Puts the point with this number into `point`.
    pub(super) fn fill(&self, mut number: u64, point: &mut Vec<Value>) {
        point.clear();
        for (axis, part) in self.axes.iter().zip(self.parts).rev() {
            let side = part.end - part.start;
            point.push(axis.value(part.start + number % side));
            number /= side;
        }
        point.reverse();
    }
}

impl Statement<'_> {
    /// The region, with the smallest `count` elements in the place of each ring.
    pub(super) fn region_with_rings(&self, count: usize) -> Result<Region> {
        let mut region = self.region.clone();
        for (axis, set) in region.axes.iter_mut().zip(&self.endless) {
            if let (Some(Endless::Ring), Some(base)) = (set, &self.program.ring) {
                *axis = Axis::listed(smallest_elements(base, count), self.budget)?;
            }
        }
        Ok(region)
    }

    /// Hands over the smallest points, all of a finite domain if `most` allows that, until `take`
    /// says false.
    pub(super) fn visit_smallest(
        &self,
        most: u64,
        mut take: impl FnMut(&[Value]) -> Result<bool>,
    ) -> Result<()> {
        let variables = self.region.axes.len().max(1) as f64;
        let region = self.region_with_rings((most as f64).powf(1.0 / variables) as usize + 2)?;
        let lengths: Vec<_> = region.axes.iter().map(length).collect();
        let axes: Vec<_> = region.axes.iter().map(Outwards::new).collect();
        // The box starts as one point, and grows by a layer on one side after another.
        let mut sides = vec![1; axes.len()];
        let mut parts = vec![0..1; axes.len()];
        let mut point = Vec::new();
        let mut left = most;
        loop {
            let layer = BoxOfPoints {
                axes: &axes,
                parts: &parts,
            };
            for number in 0..layer.volume() {
                layer.fill(number, &mut point);
                if left == 0 || !take(&point)? {
                    return Ok(());
                }
                left -= 1;
            }
            let growing = (0..axes.len()).filter(|&axis| sides[axis] < lengths[axis]);
            let Some(axis) = growing.min_by_key(|&axis| sides[axis]) else {
                return Ok(());
            };
            for (part, &side) in parts.iter_mut().zip(&sides) {
                *part = 0..side;
            }
            parts[axis] = sides[axis]..sides[axis] + 1;
            sides[axis] += 1;
        }
    }
}

/// About `count` elements of the ring, from 0 outwards.
fn smallest_elements(base: &Base, count: usize) -> Vec<Value> {
    let degree = base.coefficients().len() - 1;
    let mut elements = vec![vec![0; degree]];
    let mut seen = FxHashSet::from_iter(elements.clone());
    // In a Gaussian base the steps are along the axes of the plane, as far as the ring allows.
    let slant = base.root().map_or(0, |(real, _)| real);
    let mut next = 0;
    while elements.len() < count.min((1 << 21) / degree) {
        for (index, step) in (0..degree).flat_map(|index| [(index, 1), (index, -1)]) {
            let mut element = elements[next].clone();
            element[index] += step;
            if index == 1 {
                element[0] -= slant * step;
            }
            if seen.insert(element.clone()) {
                elements.push(element);
            }
        }
        next += 1;
    }
    let value = |element: &Vec<i64>| base.small_number(element).into();
    elements.iter().map(value).collect()
}
