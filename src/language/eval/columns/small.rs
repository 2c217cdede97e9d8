//! Integers, Gaussian integers and short polynomials with coefficients in columns of words.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use crate::language::eval::values::value::Value;
use crate::numeration::{Base, MAX_TERMS, WordColumn};

#[derive(Clone)]
pub(crate) struct Small {
    /// From the constant up. There is at least one, and the last of several is not known to be 0.
    terms: Vec<WordColumn>,
    /// What the terms after the first multiply.
    unit: Unit,
}

#[derive(Clone, Copy, PartialEq)]
enum Unit {
    I,
    X,
}

impl From<WordColumn> for Small {
    fn from(column: WordColumn) -> Self {
        Self {
            terms: vec![column],
            unit: Unit::X,
        }
    }
}

impl Small {
    fn new(mut terms: Vec<WordColumn>, unit: Unit) -> Option<Self> {
        while terms.len() > 1 && terms.last()?.constant() == Some(0) {
            terms.pop();
        }
        (terms.len() <= MAX_TERMS).then_some(Self { terms, unit })
    }

    pub(super) fn of(value: &Value) -> Option<Self> {
        let number = match value {
            Value::Word(word) => return Some(WordColumn::from(*word).into()),
            Value::Number(number)
                if number.denominator().is_one() && number.degree() < MAX_TERMS =>
            {
                number
            }
            _ => return None,
        };
        let word = |c: &BigInt| c.to_i64().map(WordColumn::from);
        let zero = BigInt::ZERO;
        match (number.real_numerator(), number.imaginary_numerator()) {
            (real @ [_, ..], []) => {
                Self::new(real.iter().map(word).collect::<Option<_>>()?, Unit::X)
            }
            (real @ ([] | [_]), [imaginary]) => Self::new(
                vec![word(real.first().unwrap_or(&zero))?, word(imaginary)?],
                Unit::I,
            ),
            _ => None,
        }
    }

    pub(super) fn integer(mut self) -> Option<WordColumn> {
        self.terms.pop().filter(|_| self.terms.is_empty())
    }

    pub(super) fn as_integer(&self) -> Option<&WordColumn> {
        self.terms.first().filter(|_| self.terms.len() == 1)
    }

    pub(super) fn is_constant(&self) -> bool {
        self.terms.iter().all(|term| term.constant().is_some())
    }

    /// The real and the imaginary part.
    pub(super) fn parts(self) -> Option<[WordColumn; 2]> {
        if self.terms.len() == 1 {
            return Some([self.integer()?, 0.into()]);
        }
        self.terms.try_into().ok().filter(|_| self.unit == Unit::I)
    }

    pub(super) fn conjugate(self) -> Option<Self> {
        let [real, imaginary] = self.parts()?;
        Self::new(vec![real, imaginary.negated()?], Unit::I)
    }

    /// The coefficients as a polynomial in the X of `base`.
    pub(super) fn in_base(self, base: &Base) -> Option<Vec<WordColumn>> {
        if self.terms.len() == 1 || self.unit == Unit::X {
            return Some(self.terms);
        }
        let [real, imaginary] = self.parts()?;
        base.column_element(real, imaginary)
    }

    fn unit_with(&self, other: &Self) -> Option<Unit> {
        match (self.terms.len(), other.terms.len()) {
            (1, _) => Some(other.unit),
            (_, 1) => Some(self.unit),
            _ => (self.unit == other.unit).then_some(self.unit),
        }
    }

    /// Combines the terms of each power.
    pub(super) fn termwise(
        mut self,
        other: &Self,
        combine: impl Fn(WordColumn, &WordColumn) -> Option<WordColumn>,
    ) -> Option<Self> {
        let unit = self.unit_with(other)?;
        let zero = WordColumn::from(0);
        self.terms
            .resize(self.terms.len().max(other.terms.len()), zero.clone());
        let others = other.terms.iter().chain(std::iter::repeat(&zero));
        Self::new(
            self.terms
                .into_iter()
                .zip(others)
                .map(|(a, b)| combine(a, b))
                .collect::<Option<_>>()?,
            unit,
        )
    }

    pub(super) fn times(self, other: &Self) -> Option<Self> {
        let unit = self.unit_with(other)?;
        if let [factor] = &other.terms[..] {
            return Self::new(
                self.terms
                    .into_iter()
                    .map(|term| term.times(factor))
                    .collect::<Option<_>>()?,
                unit,
            );
        }
        let mut terms = vec![WordColumn::from(0); self.terms.len() + other.terms.len() - 1];
        for (j, a) in self.terms.iter().enumerate() {
            for (k, b) in other.terms.iter().enumerate() {
                terms[j + k] = a.clone().times(b)?.plus(&terms[j + k])?;
            }
        }
        if unit == Unit::I && terms.len() == 3 {
            let square = terms.pop()?;
            terms[0] = terms[0].clone().minus(&square)?;
        }
        Self::new(terms, unit)
    }

    pub(super) fn power(self, exponent: i64) -> Option<Self> {
        match exponent {
            1 => Some(self),
            2..64 => (1..exponent).try_fold(self.clone(), |power, _| power.times(&self)),
            _ => None,
        }
    }

    /// 1 where the two are equal, and 0 elsewhere.
    pub(super) fn equals(self, other: &Self) -> Option<WordColumn> {
        let unequal = self.termwise(other, |a, b| Some(a.tested(b, |a, b| a != b)))?;
        let any = unequal
            .terms
            .into_iter()
            .reduce(|any, term| any.greatest(&term))?;
        Some(any.tested(&0.into(), |a, b| a == b))
    }
}
