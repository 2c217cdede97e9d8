//! Penney's algorithm in the generality of Lemma 6: when it applies, and the substitution itself.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::radix::Radix;
use super::system::System;
use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::powers::integer_power;
use crate::numeration::algebra::ring::Ring;
use crate::numeration::budget::Budget;
use crate::numeration::digits::set::DigitSet;
use crate::numeration::digits::string::Digits;
use crate::numeration::expansion::division::Walk;
use crate::numeration::expansion::quaternary::ByteTable;
use crate::numeration::expansion::spread;

/// The most multiples of |p₀| that are tried for a block that is too long.
const MOST_BLOCKS_TRIED: u64 = 1 << 18;
/// The largest c whose blocks are stored.
const MOST_BLOCKS_KEPT: u32 = 1 << 16;

/// The digits of 0, 1, …, c − 1 in a base that divides X^d + c.
#[derive(Debug)]
pub(crate) struct Blocks {
    radix: u32,
    pub(crate) d: usize,
    pub(crate) blocks: Vec<Digits>,
    /// For c = d = 4.
    table: Option<Box<ByteTable<16>>>,
}

/// The condition of Lemma 6 that a base fails.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Obstacle {
    /// `searched` is the largest d that was tried, where that does not settle the matter.
    NoBinomial {
        searched: Option<usize>,
    },
    /// p is X^d + c itself. The multiples X^(md) + c^m fail too, at the digit c^m − 1.
    SameDegree,
    OtherDigits,
    NoExpansion {
        c: BigInt,
        d: usize,
        digit: BigInt,
    },
    LongBlock {
        c: BigInt,
        d: usize,
        digit: BigInt,
        length: usize,
        is_least: bool,
    },
    Undecided {
        c: BigInt,
        d: usize,
    },
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoBinomial { searched: None } => write!(f, "p divides no X^d+c with c > 0"),
            Self::NoBinomial { searched: Some(d) } => {
                write!(f, "p divides no X^d+c with c > 0 and d up to {d}")
            }
            Self::SameDegree => write!(f, "p is X^d+c itself, and d must exceed the degree of p"),
            Self::OtherDigits => write!(f, "it is stated for the usual digits only"),
            Self::NoExpansion { c, d, digit } => write!(
                f,
                "p divides X^{d}+{c}, but {digit} has no finite expansion"
            ),
            Self::LongBlock {
                c,
                d,
                digit,
                length,
                ..
            } => {
                write!(
                    f,
                    "p divides X^{d}+{c}, but {digit} takes {length} digits and d is {d}"
                )
            }
            Self::Undecided { c, d } => write!(
                f,
                "undecided: p divides X^{d}+{c}, but its blocks exceed the budget"
            ),
        }
    }
}

impl Blocks {
    /// Tests the conditions of Lemma 6. Simple roots need no test: X^d + c has no others.
    pub(crate) fn find(system: &System) -> std::result::Result<Self, Obstacle> {
        if !system.has_usual_digits() {
            return Err(Obstacle::OtherDigits);
        }
        let ring = &system.ring;
        let (d, c) = binomial(ring)?;
        if d == ring.degree() {
            return Err(Obstacle::SameDegree);
        }
        let budget = Budget::default().impatient();
        let block = |digit: BigInt, is_least| {
            let mut block = Vec::new();
            let c = || c.clone();
            match Walk::new(ring.constant(digit.clone())).finish(system, &mut block, &budget) {
                Ok(()) if block.len() <= d => Ok(block),
                Ok(()) => Err(Obstacle::LongBlock {
                    c: c(),
                    d,
                    digit,
                    length: block.len(),
                    is_least,
                }),
                Err(stuck) if stuck.is_proof() => Err(Obstacle::NoExpansion { c: c(), d, digit }),
                Err(_) => Err(Obstacle::Undecided { c: c(), d }),
            }
        };
        // Integers with the same quotient by |p₀| differ only in their last digit (Lemma 5). So only
        // the multiples of |p₀| need to be tried.
        let multiples = (0..MOST_BLOCKS_TRIED).map(|q| BigInt::from(q * u64::from(ring.radix())));
        multiples
            .take_while(|digit| *digit < c)
            .try_for_each(|digit| block(digit, true).map(drop))?;
        // Where there are too many to try, the last is the likeliest to fail.
        block(&c - 1, false)?;
        let count = c
            .to_u32()
            .filter(|&c| c <= MOST_BLOCKS_KEPT)
            .ok_or_else(|| Obstacle::Undecided { c: c.clone(), d })?;
        let blocks = (0..count).map(|digit| {
            Ok(Digits::from_division(
                ring.radix(),
                &block(digit.into(), true)?,
            ))
        });
        Ok(Self::new(
            ring.radix(),
            d,
            blocks.collect::<std::result::Result<_, _>>()?,
        ))
    }

    pub(crate) fn new(radix: u32, d: usize, blocks: Vec<Digits>) -> Self {
        let table = (blocks.len() == 4 && d == 4).then(|| {
            let padded: String = blocks.iter().map(|block| format!("{block:0>4}")).collect();
            padded
                .as_bytes()
                .try_into()
                .ok()
                .map(|padded| Box::new(ByteTable::new(padded)))
        });
        Self {
            radix,
            d,
            blocks,
            table: table.flatten(),
        }
    }

    /// The same blocks with other symbols.
    pub(crate) fn in_set(self, set: Option<&Arc<DigitSet>>) -> Self {
        Self {
            blocks: self
                .blocks
                .into_iter()
                .map(|block| block.in_set(set))
                .collect(),
            ..self
        }
    }

    /// Puts the blocks in for the digits of base −c, after the point and in the period too.
    pub(crate) fn substitute(&self, outer: &Digits) -> Digits {
        let block = |place: usize| {
            (0..self.d)
                .rev()
                .map(move |inner| self.blocks[outer.at(place) as usize].at(inner))
        };
        let start = (outer.period()..outer.length())
            .rev()
            .flat_map(block)
            .skip_while(|&code| code == 0);
        let mut period: Vec<_> = (0..outer.period()).rev().flat_map(block).collect();
        if period.is_empty() {
            period.push(0);
        }
        let point = self.d * (outer.fraction_length() - outer.period());
        Digits::new(self.radix, start)
            .with_point(point)
            .repeating(&period)
            .in_set(self.blocks[0].set())
    }

    /// The lemma for p(X^stride) from the lemma for p: it holds for both or for neither
    /// (Proposition 8).
    pub(crate) fn spread(
        lemma: std::result::Result<&Self, &Obstacle>,
        stride: usize,
    ) -> std::result::Result<Self, Obstacle> {
        let penney = lemma.map_err(|obstacle| {
            let mut obstacle = obstacle.clone();
            match &mut obstacle {
                Obstacle::LongBlock { d, length, .. } => {
                    *d *= stride;
                    *length = (*length - 1) * stride + 1;
                }
                Obstacle::NoExpansion { d, .. } | Obstacle::Undecided { d, .. } => *d *= stride,
                Obstacle::NoBinomial { searched } => *searched = searched.map(|d| d * stride),
                Obstacle::SameDegree | Obstacle::OtherDigits => {}
            }
            obstacle
        })?;
        let blocks = penney
            .blocks
            .iter()
            .map(|block| spread::interleave(penney.radix, std::slice::from_ref(block), stride));
        Ok(Self::new(penney.radix, penney.d * stride, blocks.collect()))
    }

    pub(crate) fn digits(&self, z: &BigInt, budget: &Budget) -> Result<Digits> {
        if let Some(table) = &self.table {
            budget.admit_expansion(2 * z.bits())?;
            return Ok(table.spell(z));
        }
        let outer = Radix::new(self.blocks.len() as u32, true).digits(z, budget)?;
        budget.admit_expansion((outer.length() as u64 - 1) * self.d as u64)?;
        Ok(self.substitute(&outer))
    }

    /// Appends the characters of `z`, unless it takes the general way.
    #[inline]
    #[cfg(feature = "cli")]
    pub(crate) fn push_word(&self, z: i64, characters: &mut Vec<u8>) -> bool {
        self.table
            .as_ref()
            .is_some_and(|table| table.push_word(z, characters))
    }
}

/// The least d, and its c > 0, with X^d = −c in the ring.
fn binomial(ring: &Ring) -> std::result::Result<(usize, BigInt), Obstacle> {
    match integer_power(ring) {
        Ok((d, power)) if power.is_negative() => Ok((d, -power)),
        Ok(_) => Err(Obstacle::NoBinomial { searched: None }),
        Err(searched) => Err(Obstacle::NoBinomial { searched }),
    }
}
