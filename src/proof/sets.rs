//! Sets of rational numbers that repeat from some point on, in each direction that they go.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::outcome::{Halt, Result};
use crate::numeration::limits::{MAX_MEMBERS, figure};
use crate::numeration::{Budget, Number};

/// A set as it is found.
#[derive(Debug, Default)]
pub(crate) struct Progressions {
    /// A first value and a step, for each arithmetic progression. The step 0 is for a single value.
    pub(crate) all: Vec<(Number, Number)>,
    /// Some of the values, each with a point that has it.
    pub(crate) examples: Vec<(Number, Vec<Number>)>,
}

impl Progressions {
    pub(super) fn append(&mut self, mut other: Self) {
        self.all.append(&mut other.all);
        self.examples.append(&mut other.examples);
    }
}

/// A set in its normal form, so that equal sets look alike.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ValueSet {
    /// The members outside both tails, ascending.
    pub(crate) listed: Vec<Number>,
    pub(crate) above: Option<Tail>,
    pub(crate) below: Option<Tail>,
}

/// From the member `from` on, upwards or downwards, the set is just these residues. The modulus is
/// the least, and the tail as long as it can be. Two tails that would never end meet at 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tail {
    pub(crate) from: Number,
    pub(crate) modulus: Number,
    /// Ascending.
    pub(crate) residues: Vec<Number>,
}

/// Some residue classes of integers.
struct Classes {
    modulus: BigInt,
    residues: BTreeSet<BigInt>,
}

fn too_long() -> Halt {
    Halt::exhausted(format!(
        "the set has more than {} members before it repeats",
        figure(MAX_MEMBERS)
    ))
}

/// The members of `progressions` from `low` to `high`.
fn members(progressions: &[[BigInt; 2]], low: &BigInt, high: &BigInt) -> Result<BTreeSet<BigInt>> {
    let mut members = BTreeSet::new();
    let mut count = 0;
    for [first, step] in progressions {
        let mut member = first.clone();
        while (low..=high).contains(&&member) {
            count += 1;
            if count > 4 * MAX_MEMBERS || members.len() > MAX_MEMBERS {
                return Err(too_long());
            }
            members.insert(member.clone());
            if step.is_zero() {
                break;
            }
            member += step;
        }
    }
    Ok(members)
}

impl Classes {
    /// Those that the rising ones among `progressions` end up in, unless none rises.
    fn of_rising(progressions: &[[BigInt; 2]]) -> Result<Option<Self>> {
        let rising = || progressions.iter().filter(|[_, step]| step.is_positive());
        let Some(modulus) = rising()
            .map(|[_, step]| step.clone())
            .reduce(|a, b| a.lcm(&b))
        else {
            return Ok(None);
        };
        let reduced: Vec<_> = rising()
            .map(|[first, step]| [first.mod_floor(step), step.clone()])
            .collect();
        let residues = members(&reduced, &BigInt::ZERO, &(&modulus - 1))?;
        // A shorter period divides the modulus and the residues into as many equal parts.
        let repeats = |parts: &usize| {
            let (period, rest) = modulus.div_rem(&BigInt::from(*parts));
            residues.len().is_multiple_of(*parts)
                && rest.is_zero()
                && residues
                    .iter()
                    .all(|residue| residues.contains(&((residue + &period) % &modulus)))
        };
        let parts = (1..=residues.len()).rev().find(repeats).unwrap_or(1);
        Ok(Some(Self {
            modulus: modulus / parts,
            residues: residues
                .iter()
                .take(residues.len() / parts)
                .cloned()
                .collect(),
        }))
    }

    /// The greatest number below `z` in these classes.
    fn before(&self, z: &BigInt) -> BigInt {
        let residue = z.mod_floor(&self.modulus);
        let start = z - &residue;
        match self.residues.range(..&residue).next_back() {
            Some(lower) => start + lower,
            None => start - &self.modulus + self.residues.last().unwrap_or(&residue),
        }
    }

    /// The least of `members` from which on they are just these classes, unless all are. The last
    /// one must be in the tail.
    fn start<'a>(&self, members: &'a BTreeSet<BigInt>) -> Option<&'a BigInt> {
        let pairs = members.iter().rev().zip(members.iter().rev().skip(1));
        let mut gaps = pairs.filter(|(member, previous)| self.before(member) != **previous);
        gaps.next().map(|(member, _)| member)
    }
}

impl ValueSet {
    /// The union of arithmetic progressions of rational numbers, each a first value and a step.
    pub(crate) fn new(progressions: &[(Number, Number)], budget: &Budget) -> Result<Self> {
        // All is done in integers, as multiples of 1/denominator. What holds for the tail below is
        // what holds for the tail above in the mirrored set.
        let numbers = progressions.iter().flat_map(|(first, step)| [first, step]);
        let denominator = numbers.fold(BigInt::one(), |common, z| common.lcm(z.denominator()));
        let scaled = |z: &Number| -> Result<_> {
            budget.check()?;
            let (above, below) = z.as_fraction().ok_or(Halt::Fault("a value is not real"))?;
            Ok(above * (&denominator / below))
        };
        let plain = progressions
            .iter()
            .map(|(first, step)| Ok([scaled(first)?, scaled(step)?]));
        let plain = plain.collect::<Result<Vec<_>>>()?;
        let mirrored: Vec<_> = plain.iter().map(|[first, step]| [-first, -step]).collect();
        let classes = [Classes::of_rising(&plain)?, Classes::of_rising(&mirrored)?];
        // Beyond the first values, one common period shows all that there is to see.
        let moduli = classes.iter().flatten().map(|classes| &classes.modulus);
        let margin = moduli.fold(BigInt::one(), |common, modulus| common.lcm(modulus)) * 2;
        let firsts = || plain.iter().map(|[first, _]| first);
        let low = firsts().min().cloned().unwrap_or_default() - &margin;
        let high = firsts().max().cloned().unwrap_or_default() + &margin;
        let members = members(&plain, &low, &high)?;
        let mirror: BTreeSet<_> = members.iter().map(|member| -member).collect();

        let number = |z: BigInt| Ok::<_, Halt>(Number::from(z).over(denominator.clone())?);
        let mut tails = [None, None];
        let mut listed = members.clone();
        for (side, (members, sign)) in [(&members, 1_i32), (&mirror, -1)].into_iter().enumerate() {
            let Some(own) = &classes[side] else { continue };
            let from = match (own.start(members), &classes[1 - side], members.first()) {
                (Some(from), ..) | (None, None, Some(from)) => from.clone(),
                // The set is these classes throughout. The tail above takes 0, if that is a member.
                _ => {
                    let mut positive = own
                        .residues
                        .iter()
                        .filter(|residue| side == 0 || !residue.is_zero());
                    positive.next().unwrap_or(&own.modulus).clone()
                }
            };
            let is_whole = classes[1 - side].is_some() && own.start(members).is_none();
            listed.retain(|member| !is_whole && member * sign < from);
            let residues = own
                .residues
                .iter()
                .map(|residue| (residue * sign).mod_floor(&own.modulus));
            tails[side] = Some(Tail {
                from: number(from * sign)?,
                modulus: number(own.modulus.clone())?,
                residues: BTreeSet::from_iter(residues)
                    .into_iter()
                    .map(number)
                    .collect::<Result<_>>()?,
            });
        }
        let [above, below] = tails;
        Ok(Self {
            listed: listed.into_iter().map(number).collect::<Result<_>>()?,
            above,
            below,
        })
    }

    /// A tail whose residues are the whole set, if there is one.
    pub(crate) fn as_residues(&self) -> Option<&Tail> {
        let (above, below) = (self.above.as_ref()?, self.below.as_ref()?);
        let are_alike = (&above.modulus, &above.residues) == (&below.modulus, &below.residues);
        let have_no_gap = above.members(2, true).last() == Some(&below.from);
        (self.listed.is_empty() && are_alike && have_no_gap).then_some(above)
    }

    pub(crate) fn contains(&self, value: &Number) -> bool {
        let budget = &Budget::default();
        let is_in = |tail: &Option<Tail>, wrong_side| {
            tail.as_ref().is_some_and(|tail| {
                value
                    .compare(&tail.from)
                    .is_some_and(|order| order != wrong_side)
                    && value
                        .div_mod(&tail.modulus, budget)
                        .is_ok_and(|(_, rest)| is_among(&rest, &tail.residues))
            })
        };
        is_among(value, &self.listed)
            || is_in(&self.above, std::cmp::Ordering::Less)
            || is_in(&self.below, std::cmp::Ordering::Greater)
    }

    /// Up to `count` members, from the side where the set is bounded. Of a set that has no bound
    /// they are those from its tail below upwards.
    pub(crate) fn first_members(&self, count: usize) -> Vec<Number> {
        let listed = self.listed.iter().cloned();
        match (&self.below, &self.above) {
            (Some(below), None) => listed
                .rev()
                .chain(below.members(count, true))
                .take(count)
                .collect(),
            (below, above) => (below.iter().map(|below| below.from.clone()))
                .chain(listed)
                .chain(above.iter().flat_map(|above| above.members(count, false)))
                .take(count)
                .collect(),
        }
    }
}

fn is_among(value: &Number, ascending: &[Number]) -> bool {
    ascending
        .binary_search_by(|known| known.listing_order(value))
        .is_ok()
}

impl Tail {
    pub(crate) fn is_integral(&self) -> bool {
        let mut numbers = self.residues.iter().chain([&self.modulus]);
        numbers.all(|number| number.as_integer().is_some())
    }

    pub(crate) fn is_every_integer(&self) -> bool {
        self.is_integral() && self.modulus == 1.into()
    }

    /// Its first `count` members.
    pub(crate) fn members(&self, count: usize, is_falling: bool) -> Vec<Number> {
        let budget = &Budget::default();
        let laps = self.from.div_mod(&self.modulus, budget).ok();
        let member = |index: i64| {
            let (lap, own) = laps.as_ref()?;
            let start = self.residues.iter().position(|residue| residue == own)? as i64;
            let position = if is_falling {
                start - index
            } else {
                start + index
            };
            let (more, residue) = position.div_mod_floor(&(self.residues.len() as i64));
            let whole = lap.plus(&more.into()).mul(&self.modulus, budget).ok()?;
            whole.add(&self.residues[residue as usize], budget).ok()
        };
        (0..count as i64).map_while(member).collect()
    }
}
