//! The part of the evaluator that makes bases, and reads digit strings in them.

use std::borrow::Cow;

use super::evaluate::Evaluator;
use super::frame::Frame;
use super::program::{BaseArgument, Literal, Node};
use super::values::value::Value;
use crate::language::problem::{At, Problem, Result, Span, quote};
use crate::language::syntax::tree::{DigitChoice, Listing, Text};
use crate::numeration::{AnyBase, Error, Kind, Penney};

const KEPT_BASES: usize = 1024;

impl Evaluator<'_> {
    pub(super) fn base<'b>(
        &mut self,
        base: &'b BaseArgument,
        frame: &Frame,
    ) -> Result<Cow<'b, AnyBase>> {
        Ok(match base {
            BaseArgument::Implied(base) => Cow::Borrowed(base),
            BaseArgument::Invariant(node, kept) => Cow::Borrowed(match kept.get() {
                Some(known) => known,
                None => self
                    .computed_base(node, frame)
                    .map(|base| kept.get_or_init(|| base))?,
            }),
            BaseArgument::Varying(node) => Cow::Owned(self.computed_base(node, frame)?),
        })
    }

    pub(super) fn computed_base(&mut self, node: &Node, frame: &Frame) -> Result<AnyBase> {
        let value = self.node(node, frame)?;
        self.as_base(&value, node)
    }

    /// The base that `value`, the value of `node`, names.
    pub(super) fn as_base(&mut self, value: &Value, node: &Node) -> Result<AnyBase> {
        if let Value::Base(_) | Value::Irrational(_) | Value::Digits(_) = value {
            return value.base(self.budget).at(node.span);
        }
        let number = value.number(self.budget).at(node.span)?;
        if let Some(known) = self.bases.get(&number) {
            return Ok(known.clone());
        }
        let base = AnyBase::from_number(&number).at(node.span)?;
        if self.bases.len() == KEPT_BASES {
            self.bases.clear();
        }
        self.bases.insert(number.into_owned(), base.clone());
        Ok(base)
    }

    pub(super) fn digit_set(
        &mut self,
        choice: &DigitChoice<Node>,
        frame: &Frame,
    ) -> Result<AnyBase> {
        let base = self.computed_base(&choice.base, frame)?;
        let symbols = choice.symbols.as_deref();
        let system = || base.system("a digit set of your own");
        Ok(match &choice.digits {
            None => base.with_symbols(symbols.unwrap_or_default())?,
            Some(Listing::List(digits)) => {
                let digits = digits
                    .iter()
                    .map(|digit| self.number(digit, frame))
                    .collect::<Result<Vec<_>>>()?;
                system()?.with_digits(digits, symbols)?.into()
            }
            Some(Listing::Range { first, last }) => {
                let mut end = |end: &Node| {
                    self.node(end, frame)?
                        .integer("the end of a range", self.budget)
                        .at(end.span)
                };
                let first = end(first)?;
                let last = end(last)?;
                let digits = std::iter::successors(Some(first), |digit| Some(digit + 1));
                system()?
                    .with_digits(digits.take_while(|digit| *digit <= last), symbols)?
                    .into()
            }
        })
    }

    pub(super) fn digit_string(&mut self, literal: &Literal, frame: &Frame) -> Result<Value> {
        let base = self.base(&literal.base, frame)?;
        let writing = base
            .parse_writing(&literal.digits.text)
            .map_err(|error| misread(error, &literal.digits, &base))?;
        Ok(if literal.as_digits {
            Value::digits(writing, &base)
        } else {
            Value::spelled(
                base.evaluate_writing(&writing, self.budget)?,
                &base,
                self.budget,
            )?
        })
    }
}

/// Points at the character that is no digit, and says which are.
fn misread(error: Error, text: &Text, base: &AnyBase) -> Problem {
    let Kind::NotADigit { digit, offset, .. } = error.kind() else {
        return error.into();
    };
    let mut hint = match base.set() {
        Some(_) => format!("the digits are {}", base.digits_in_words()),
        None => format!("digits run from {}", base.digits_in_words()),
    };
    if let Some(negabase) = base.penney().map(Penney::negabase)
        && negabase
            .parse_writing(&text.text)
            .is_ok_and(|read| read.canonical().is_some())
    {
        hint += &format!(
            "; for base {0} write ({1})_{0}",
            negabase.name(),
            quote(&text.text)
        );
    } else if digit == "T" && base.is_integer() && base.alphabet().codes.end % 2 == 1 {
        hint += &format!("; T is -1 in base balanced({})", base.plain_name());
    } else if base.string([]).is_spaced() {
        hint += ", as decimal numbers with spaces between";
    }
    // The text of a numeral may have lost separators, so the place is kept within it.
    let place = text.span.range();
    let start = (place.start + offset).min(place.end);
    Problem::new(error.to_string())
        .hint(hint)
        .at(Span::new(start, (start + digit.len()).min(place.end)))
}
