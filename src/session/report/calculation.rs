//! A sum or a product as it is worked on paper, and the table of all carries.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::language::{Problem, Result};
use crate::numeration::addition::{Adder, Columns, add_columns, admit_rows};
use crate::numeration::{Base, Budget, Digits, Number};

#[derive(Clone)]
pub(crate) struct WrittenValue {
    pub(crate) value: Number,
    pub(crate) digits: Arc<Digits>,
}

pub(crate) struct Calculation {
    pub(crate) base: Base,
    pub(crate) operands: [WrittenValue; 2],
    /// For a product, the first operand times each digit of the second, the lowest first, without
    /// points.
    pub(crate) rows: Option<Vec<Arc<Digits>>>,
    /// What the columns give, with every zero that they write.
    pub(crate) total: Digits,
    /// The same as short as it can be.
    pub(crate) result: WrittenValue,
    carries: Vec<usize>,
    distinct: Vec<Number>,
}

impl Calculation {
    pub(crate) fn sum(base: &Base, values: [Number; 2], budget: &Budget) -> Result<Self> {
        let value = base.reduced(&values[0].add(&values[1], budget)?, budget)?;
        let operands = written(base, values, budget)?;
        admit_rows(operands[0].digits.length() + operands[1].digits.length())?;
        let point = operands[0]
            .digits
            .fraction_length()
            .max(operands[1].digits.fraction_length());
        // Only this can tell whether the carries will ever end.
        base.measure(&value, budget)?;
        let rows = operands
            .each_ref()
            .map(|operand| (&*operand.digits, point - operand.digits.fraction_length()));
        let columns = add_columns(base.system(), &rows, budget)?;
        Ok(Self::new(base, operands, None, columns, point, value))
    }

    pub(crate) fn product(base: &Base, values: [Number; 2], budget: &Budget) -> Result<Self> {
        let operands = written(base, values, budget)?;
        let [first, second] = &operands;
        admit_rows(first.digits.length().saturating_mul(second.digits.length()))?;
        let value = base.reduced(&first.value.mul(&second.value, budget)?, budget)?;
        base.measure(&value, budget)?;
        let whole = base.number(base.scaled_element(&first.value, budget)?.0);
        let mut multiples = FxHashMap::default();
        for code in second.digits.iter().collect::<BTreeSet<_>>() {
            let multiple = whole.mul(&second.digits.value_of(code), budget)?;
            multiples.insert(code, Arc::new(base.expand(&multiple, budget)?));
        }
        let rows: Vec<_> = second
            .digits
            .iter()
            .rev()
            .map(|code| multiples[&code].clone())
            .collect();
        let shifted: Vec<_> = rows.iter().map(Arc::as_ref).zip(0..).collect();
        let columns = add_columns(base.system(), &shifted, budget)?;
        let point = first.digits.fraction_length() + second.digits.fraction_length();
        Ok(Self::new(base, operands, Some(rows), columns, point, value))
    }

    fn new(
        base: &Base,
        operands: [WrittenValue; 2],
        rows: Option<Vec<Arc<Digits>>>,
        columns: Columns,
        point: usize,
        value: Number,
    ) -> Self {
        let total = Digits::from_division(base.digit_count(), &columns.codes)
            .with_point(point)
            .in_set(base.set());
        let result = WrittenValue {
            value,
            digits: Arc::new(total.clone().repeating(&[0])),
        };
        let distinct = columns
            .distinct
            .into_iter()
            .map(|carry| base.number(carry))
            .collect();
        Self {
            base: base.clone(),
            operands,
            rows,
            total,
            result,
            carries: columns.carries,
            distinct,
        }
    }

    /// The carry out of each place, the lowest first. The last is 0.
    pub(crate) fn carries(&self) -> impl ExactSizeIterator<Item = &Number> {
        self.carries.iter().map(|&number| &self.distinct[number])
    }

    pub(crate) fn carry_into(&self, place: usize) -> Option<&Number> {
        Some(&self.distinct[*self.carries.get(place.checked_sub(1)?)?])
    }
}

fn written(
    base: &Base,
    [first, second]: [Number; 2],
    budget: &Budget,
) -> Result<[WrittenValue; 2]> {
    let write = |value: Number| -> Result<WrittenValue> {
        let digits = base.expand(&value, budget).map_err(|error| {
            let is_missing = error.is_no_expansion();
            let problem = Problem::from(error);
            if is_missing {
                problem.hint("columns need digits that end and have no sign")
            } else {
                problem
            }
        })?;
        Ok(WrittenValue {
            value,
            digits: Arc::new(digits),
        })
    };
    Ok([write(first)?, write(second)?])
}

/// The automaton of addition, with its carries and sums as values.
pub(crate) struct CarryTable {
    pub(crate) base: Base,
    pub(crate) carries: Vec<Number>,
    pub(crate) sums: Vec<Number>,
    /// For each carry and each sum, the digit that is written and the index of the next carry.
    pub(crate) moves: Vec<Vec<(u32, usize)>>,
}

impl CarryTable {
    pub(crate) fn new(base: Base, budget: &Budget) -> Result<Self> {
        if !base.decide_expanding(budget)? {
            return Err(Problem::new(format!(
                "base {} has no adder: it is not expanding, so its carries can grow without bound",
                base.brief()
            )));
        }
        let adder = Adder::new(base.system(), budget)?;
        let numbers = |elements: Vec<Vec<i64>>| {
            elements
                .iter()
                .map(|element| base.small_number(element))
                .collect()
        };
        Ok(Self {
            carries: numbers(adder.carries),
            sums: numbers(adder.sums),
            moves: adder.moves,
            base,
        })
    }
}
