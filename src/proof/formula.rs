//! Conditions made of numbered tests. "Not" stands only at the tests themselves.

use std::collections::BTreeSet;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formula {
    Constant(bool),
    /// That the test with this number comes out so.
    Test(usize, bool),
    All(Arc<[Formula]>),
    Any(Arc<[Formula]>),
}

/// Tests with their outcomes, which hold together.
pub(crate) type Conjunction = BTreeSet<(usize, bool)>;

impl Formula {
    pub(crate) fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(parts, true)
    }

    pub(crate) fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(parts, false)
    }

    /// `neutral` is the constant that changes nothing: true for "all", false for "any".
    fn joined(parts: impl IntoIterator<Item = Self>, neutral: bool) -> Self {
        let mut kept = Vec::new();
        for part in parts {
            match (part, neutral) {
                (Self::Constant(truth), _) if truth == neutral => {}
                (decided @ Self::Constant(_), _) => return decided,
                (Self::All(inner), true) | (Self::Any(inner), false) => {
                    kept.extend_from_slice(&inner)
                }
                (part, _) => kept.push(part),
            }
        }
        match kept.len() {
            0 => Self::Constant(neutral),
            1 => kept.swap_remove(0),
            _ if neutral => Self::All(kept.into()),
            _ => Self::Any(kept.into()),
        }
    }

    pub(crate) fn and(&self, other: &Self) -> Self {
        Self::all([self.clone(), other.clone()])
    }

    pub(crate) fn not(&self) -> Self {
        match self {
            Self::Constant(truth) => Self::Constant(!truth),
            Self::Test(test, outcome) => Self::Test(*test, !outcome),
            Self::All(parts) => Self::Any(parts.iter().map(Self::not).collect()),
            Self::Any(parts) => Self::All(parts.iter().map(Self::not).collect()),
        }
    }

    /// `then` where this holds, and `otherwise` elsewhere.
    pub(crate) fn choose(&self, then: &Self, otherwise: &Self) -> Self {
        Self::any([self.and(then), self.not().and(otherwise)])
    }

    /// The tests that it names, each as often as it does.
    pub(crate) fn tests(&self) -> Vec<usize> {
        match self {
            Self::Constant(_) => Vec::new(),
            Self::Test(test, _) => vec![*test],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::tests).collect(),
        }
    }

    /// With each test replaced by the formula of its number.
    pub(crate) fn with_tests(&self, meanings: &[Self]) -> Self {
        match self {
            Self::Constant(_) => self.clone(),
            Self::Test(test, true) => meanings[*test].clone(),
            Self::Test(test, false) => meanings[*test].not(),
            Self::All(parts) => Self::all(parts.iter().map(|part| part.with_tests(meanings))),
            Self::Any(parts) => Self::any(parts.iter().map(|part| part.with_tests(meanings))),
        }
    }

    /// The parts that must all hold.
    pub(crate) fn conjuncts(&self) -> &[Self] {
        match self {
            Self::All(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// Outcomes of tests without which it fails.
    pub(crate) fn forced(&self) -> Conjunction {
        match self {
            Self::Test(test, outcome) => [(*test, *outcome)].into(),
            Self::All(parts) => parts.iter().flat_map(Self::forced).collect(),
            Self::Constant(_) | Self::Any(_) => Conjunction::new(),
        }
    }

    /// If it fails with these outcomes, a test that it wants to come out the other way. A constant
    /// has none.
    pub(crate) fn culprit(&self, outcome: &impl Fn(usize) -> bool) -> Option<usize> {
        match self {
            Self::Constant(_) => None,
            Self::Test(test, wanted) => (outcome(*test) != *wanted).then_some(*test),
            Self::All(parts) => parts.iter().find_map(|part| part.culprit(outcome)),
            Self::Any(parts) => {
                let culprits: Option<Vec<_>> =
                    parts.iter().map(|part| part.culprit(outcome)).collect();
                culprits?.first().copied()
            }
        }
    }

    /// What is left once the outcomes that `known` gives are put in.
    pub(crate) fn given(&self, known: &impl Fn(usize) -> Option<bool>) -> Self {
        match self {
            Self::Test(test, wanted) if let Some(outcome) = known(*test) => {
                Self::Constant(outcome == *wanted)
            }
            Self::All(parts) => Self::all(parts.iter().map(|part| part.given(known))),
            Self::Any(parts) => Self::any(parts.iter().map(|part| part.given(known))),
            other => other.clone(),
        }
    }

    /// Whether it can still hold with the outcomes that `known` gives.
    pub(crate) fn is_possible(&self, known: &impl Fn(usize) -> Option<bool>) -> bool {
        match self {
            Self::Constant(truth) => *truth,
            Self::Test(test, wanted) => known(*test).is_none_or(|outcome| outcome == *wanted),
            Self::All(parts) => parts.iter().all(|part| part.is_possible(known)),
            Self::Any(parts) => parts.iter().any(|part| part.is_possible(known)),
        }
    }

    /// The ways in which it can hold, unless there are more than `most`.
    pub(crate) fn conjunctions(&self, most: usize) -> Option<BTreeSet<Conjunction>> {
        let mut ways = BTreeSet::new();
        match self {
            Self::Constant(false) => {}
            Self::Constant(true) | Self::Test(..) => {
                ways.insert(self.forced());
            }
            Self::Any(parts) => {
                for part in parts.iter() {
                    ways.extend(part.conjunctions(most)?);
                }
            }
            Self::All(parts) => {
                ways.insert(Conjunction::new());
                for part in parts.iter() {
                    let others = part.conjunctions(most)?;
                    let both = ways
                        .iter()
                        .flat_map(|way: &Conjunction| others.iter().map(move |other| way | other));
                    ways = both
                        .filter(|way| {
                            way.iter()
                                .all(|&(test, outcome)| !way.contains(&(test, !outcome)))
                        })
                        .collect();
                    if ways.len() > most {
                        return None;
                    }
                }
            }
        }
        (ways.len() <= most).then_some(ways)
    }
}
