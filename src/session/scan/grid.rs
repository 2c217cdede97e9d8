//! The points of a domain in some order, reached by number.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::language::Value;

/// The values of one variable, in the order of a scan. There are fewer than 2^64.
#[derive(Clone)]
pub(crate) enum Track {
    /// `start`, `start + step`, … with a step of ±1.
    Line {
        start: BigInt,
        word: Option<i64>,
        step: i64,
        length: u64,
    },
    /// 0, 1, −1, 2, −2, … until one side ends, and then the rest of the other.
    Zigzag {
        below: u64,
        above: u64,
    },
    List(Arc<[Value]>),
}

impl Track {
    pub(in crate::session) fn line(start: &BigInt, step: i64, length: u64) -> Self {
        Self::Line {
            start: start.clone(),
            word: start.to_i64(),
            step,
            length,
        }
    }

    pub(in crate::session) fn length(&self) -> u64 {
        match self {
            Self::Line { length, .. } => *length,
            Self::Zigzag { below, above } => below + above + 1,
            Self::List(values) => values.len() as u64,
        }
    }

    #[inline]
    fn word(&self, index: u64) -> Option<i64> {
        // Each side of a range is counted only up to 2^62, so the casts keep the value.
        match self {
            Self::Line { word, step, .. } => (*word)?.checked_add(step * index as i64),
            Self::Zigzag { below, above } => {
                let paired = *below.min(above);
                let (size, positive) = if index <= 2 * paired {
                    (index.div_ceil(2), index % 2 == 1)
                } else {
                    (index - paired, above > below)
                };
                Some(if positive {
                    size as i64
                } else {
                    -(size as i64)
                })
            }
            Self::List(values) => {
                if let Value::Word(word) = values[index as usize] {
                    Some(word)
                } else {
                    None
                }
            }
        }
    }

    fn value(&self, index: u64) -> Value {
        match (self.word(index), self) {
            (None, Self::Line { start, step, .. }) => (start + BigInt::from(index) * step).into(),
            (None, Self::List(values)) => values[index as usize].clone(),
            (word, _) => Value::Word(word.unwrap_or_default()),
        }
    }
}

/// A box of points: a part of each track. The last variable changes fastest.
pub(in crate::session) struct Grid<'a> {
    pub(in crate::session) tracks: &'a [Track],
    pub(in crate::session) parts: Vec<Range<u64>>,
}

pub(in crate::session) struct Point<'a> {
    grid: &'a Grid<'a>,
    indices: Vec<u64>,
    words: Vec<i64>,
    is_word: Vec<bool>,
    /// How many coordinates are no words.
    others: usize,
}

impl<'a> Grid<'a> {
    pub(in crate::session) fn whole(tracks: &'a [Track]) -> Self {
        Self {
            tracks,
            parts: tracks.iter().map(|track| 0..track.length()).collect(),
        }
    }

    pub(in crate::session) fn size(&self) -> u64 {
        self.parts
            .iter()
            .fold(1, |size, part| size.saturating_mul(part.end - part.start))
    }

    pub(in crate::session) fn point(&self, mut number: u64) -> Point<'_> {
        let count = self.tracks.len();
        let mut point = Point {
            grid: self,
            indices: vec![0; count],
            words: vec![0; count],
            is_word: vec![true; count],
            others: 0,
        };
        for (axis, part) in self.parts.iter().enumerate().rev() {
            point.set(axis, part.start + number % (part.end - part.start));
            number /= part.end - part.start;
        }
        point
    }
}

impl Point<'_> {
    #[inline]
    fn set(&mut self, axis: usize, index: u64) {
        self.indices[axis] = index;
        let word = self.grid.tracks[axis].word(index);
        self.words[axis] = word.unwrap_or(0);
        self.others = self.others + usize::from(word.is_none()) - usize::from(!self.is_word[axis]);
        self.is_word[axis] = word.is_some();
    }

    /// After the last point comes the first again.
    #[inline]
    pub(in crate::session) fn advance(&mut self) {
        for (axis, part) in self.grid.parts.iter().enumerate().rev() {
            if self.indices[axis] + 1 < part.end {
                return self.set(axis, self.indices[axis] + 1);
            }
            self.set(axis, part.start);
        }
    }

    /// The coordinates, if all are machine words.
    #[inline]
    pub(in crate::session) fn words(&self) -> Option<&[i64]> {
        (self.others == 0).then_some(&self.words)
    }

    pub(in crate::session) fn values(&self) -> Vec<Value> {
        self.grid
            .tracks
            .iter()
            .zip(&self.indices)
            .map(|(track, &index)| track.value(index))
            .collect()
    }
}
