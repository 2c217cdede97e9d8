//! The points of a domain in some order, reached by number.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::language::Value;
use crate::numeration::{WordColumn, vectorized};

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
    pub(super) fn line(start: &BigInt, step: i64, length: u64) -> Self {
        Self::Line {
            start: start.clone(),
            word: start.to_i64(),
            step,
            length,
        }
    }

    pub(super) fn length(&self) -> u64 {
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
            Self::Zigzag { below, above } => Some(zigzag(*below, *above, index)),
            Self::List(values) => {
                if let Value::Word(word) = values[index as usize] {
                    Some(word)
                } else {
                    None
                }
            }
        }
    }

    /// Appends the values at `indices`, if all are words.
    fn push_words(&self, indices: Range<u64>, words: &mut Vec<i64>) -> Option<()> {
        let start = indices.start;
        let old = words.len();
        // If the first and the last value are words, then so are all between them, except in a list.
        let first = self
            .word(start)
            .filter(|_| self.word(indices.end - 1).is_some())?;
        words.resize(old + (indices.end - start) as usize, 0);
        let new = &mut words[old..];
        match *self {
            Self::Line { step, .. } => fill(new, move |offset| first + step * offset.cast_signed()),
            Self::Zigzag { below, above } => {
                fill(new, move |offset| zigzag(below, above, start + offset))
            }
            Self::List(_) => {
                for (word, index) in new.iter_mut().zip(indices) {
                    *word = self.word(index)?;
                }
            }
        }
        Some(())
    }

    fn value(&self, index: u64) -> Value {
        match (self.word(index), self) {
            (None, Self::Line { start, step, .. }) => (start + BigInt::from(index) * step).into(),
            (None, Self::List(values)) => values[index as usize].clone(),
            (word, _) => Value::Word(word.unwrap_or_default()),
        }
    }
}

#[inline(always)]
fn fill(words: &mut [i64], at_offset: impl Fn(u64) -> i64) {
    vectorized(
        #[inline(always)]
        move || {
            for (offset, word) in words.iter_mut().enumerate() {
                *word = at_offset(offset as u64);
            }
        },
    );
}

#[inline(always)]
fn zigzag(below: u64, above: u64, index: u64) -> i64 {
    let paired = below.min(above);
    let (size, positive) = if index <= 2 * paired {
        (index.div_ceil(2), index % 2 == 1)
    } else {
        (index - paired, above > below)
    };
    if positive {
        size.cast_signed()
    } else {
        -size.cast_signed()
    }
}

/// A box of points: a part of each track. The last variable changes fastest.
pub(super) struct Grid<'a> {
    pub(super) tracks: &'a [Track],
    pub(super) parts: Vec<Range<u64>>,
}

pub(super) struct Point<'a> {
    grid: &'a Grid<'a>,
    indices: Vec<u64>,
    words: Vec<i64>,
    is_word: Vec<bool>,
    /// How many coordinates are no words.
    others: usize,
}

impl<'a> Grid<'a> {
    pub(super) fn whole(tracks: &'a [Track]) -> Self {
        Self {
            tracks,
            parts: tracks.iter().map(|track| 0..track.length()).collect(),
        }
    }

    pub(super) fn size(&self) -> u64 {
        self.parts
            .iter()
            .fold(1, |size, part| size.saturating_mul(part.end - part.start))
    }

    /// Each coordinate of the points with these numbers, if all are words.
    pub(super) fn columns(&self, numbers: Range<u64>) -> Option<Vec<WordColumn>> {
        let count = (numbers.end - numbers.start) as usize;
        let mut columns = Vec::new();
        // How many points in a row share a value of this variable.
        let mut repeats = 1u64;
        for (track, part) in self.tracks.iter().zip(&self.parts).rev() {
            let side = part.end - part.start;
            let index = |number: u64| part.start + number / repeats % side;
            if numbers.start / repeats == (numbers.end - 1) / repeats {
                columns.push(track.word(index(numbers.start))?.into());
            } else {
                let mut words = Vec::with_capacity(count);
                while words.len() < count {
                    let number = numbers.start + words.len() as u64;
                    let first = index(number);
                    let left = numbers.end - number;
                    if repeats == 1 {
                        track.push_words(first..part.end.min(first + left), &mut words)?;
                    } else {
                        words.resize(
                            words.len() + left.min(repeats - number % repeats) as usize,
                            track.word(first)?,
                        );
                    }
                }
                columns.push(WordColumn::new(words));
            }
            repeats = repeats.saturating_mul(side);
        }
        columns.reverse();
        Some(columns)
    }

    pub(super) fn point(&self, mut number: u64) -> Point<'_> {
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
    pub(super) fn advance(&mut self) {
        for (axis, part) in self.grid.parts.iter().enumerate().rev() {
            if self.indices[axis] + 1 < part.end {
                return self.set(axis, self.indices[axis] + 1);
            }
            self.set(axis, part.start);
        }
    }

    /// The coordinates, if all are machine words.
    #[inline]
    pub(super) fn words(&self) -> Option<&[i64]> {
        (self.others == 0).then_some(&self.words)
    }

    pub(super) fn values(&self) -> Vec<Value> {
        self.grid
            .tracks
            .iter()
            .zip(&self.indices)
            .map(|(track, &index)| track.value(index))
            .collect()
    }
}
