//! The sets that a variable runs over, and the sets of digits.

use nom::Parser as _;

use super::miss::{Parsed, fail};
use super::parser::{Parser, is_list};
use super::token::{self, MINUS, PLUS, Symbol, keyword, skip};
use super::tree::{Binary, Expr, Listing, Set};
use crate::language::problem::Problem;

pub(super) const SET_NAMES: [&str; 6] = ["integers", "ring", "Z", "ℤ", "N", "ℕ"];

impl<'a> Parser<'a> {
    /// Whether nothing of a set can follow here.
    pub(super) fn ends_set(&self, input: &'a str) -> bool {
        skip(input).is_empty()
            || matches!(
                token::peek(input),
                Some(Symbol::Comma | Symbol::Colon | Symbol::Close | Symbol::Binary(Binary::And))
            )
            || self.starts_base(input)
            || self.after_where(input).is_some()
            || self.operator_word("for", input).is_some()
            || self.quantifier_word(input).is_some()
    }

    pub(super) fn set(&self, input: &'a str) -> Parsed<'a, Set> {
        // Alone, a name of the user's would be no set, so these words take nothing from anyone.
        if let Ok((rest, name)) = token::name(input) {
            let refuse = |message: &str, hint: &str| {
                fail(Problem::new(message).hint(hint).at(self.span(input, rest)))
            };
            match name {
                "Z" | "ℤ" if rest.starts_with('[') => {
                    let hint = "write ring; in base -1+i that is the Gaussian integers";
                    return refuse("the only ring here is that of the base", hint);
                }
                _ if !self.ends_set(rest) => {}
                "N" | "ℕ" => {
                    let message = format!("{name} is ambiguous: it may start at 0 or at 1");
                    return refuse(&message, "write 0.. or 1..");
                }
                "Z" | "ℤ" => return Ok((rest, Set::between(None, None))),
                _ if name.eq_ignore_ascii_case("integers") => {
                    return Ok((rest, Set::between(None, None)));
                }
                _ if name.eq_ignore_ascii_case("ring") => return Ok((rest, Set::Ring)),
                _ => {}
            }
        }
        if let Ok((after, _)) = keyword("edges").parse(input)
            && matches!(token::peek(after), Some(Symbol::Open | Symbol::OpenBrace))
        {
            let (rest, places) = self.bracketed(after)?;
            return Ok((rest, Set::Edges(places)));
        }
        let listed = |input| {
            let (rest, items) = self.bracketed_list(input)?;
            Ok((rest, Set::Listed(Listing::List(items))))
        };
        match token::peek(input) {
            Some(Symbol::OpenList) => listed(input),
            Some(Symbol::OpenBrace) => self.either(input, |input| self.range(input), listed),
            _ => self.range(input),
        }
    }

    fn range(&self, input: &'a str) -> Parsed<'a, Set> {
        let (rest, first) = if token::peek(input) == Some(Symbol::Dots) {
            (input, None)
        } else {
            self.end_of_range(token::after(MINUS, input), input)?
        };
        let (after, _) = self.expect(Symbol::Dots, "the two dots of a range A..B", rest)?;
        if self.ends_set(after) && rest.len() < input.len() {
            return Ok((after, Set::between(first, None)));
        }
        let unsigned = token::after(PLUS, after).unwrap_or(after);
        let (rest, last) = self.end_of_range(Some(unsigned), after)?;
        Ok((rest, Set::between(first, last)))
    }

    /// None for infinity. `unsigned` follows the sign that it must have at this end.
    fn end_of_range(&self, unsigned: Option<&'a str>, input: &'a str) -> Parsed<'a, Option<Expr>> {
        let infinity = |input| {
            let word = |word| self.free_word(word, input);
            token::after(Symbol::Infinity, input)
                .or_else(|| ["inf", "infinity", "oo"].into_iter().find_map(word))
        };
        match unsigned.and_then(infinity) {
            Some(rest) => Ok((rest, None)),
            None => {
                let (rest, end) = self.sum(input)?;
                self.refuse_english(&end, rest)?;
                Ok((rest, Some(end)))
            }
        }
    }

    fn bracketed_list(&self, input: &'a str) -> Parsed<'a, Vec<Expr>> {
        self.list(token::any_symbol(input)?.1, input)
    }

    /// What follows `with`: a range, or a list in any brackets or in none.
    pub(super) fn digits_of_set(&self, input: &'a str) -> Parsed<'a, Listing<Expr>> {
        let listed = |input| {
            let (rest, items) = self.bracketed_list(input)?;
            Ok((rest, Listing::List(items)))
        };
        let bare = |input| {
            let (mut rest, first) = self.listing(true, || self.sum(input))?;
            if token::peek(rest) != Some(Symbol::Comma) {
                let (after, _) = self.expect(Symbol::Dots, "a comma or two dots", rest)?;
                let (rest, last) = self.sum(after)?;
                return Ok((rest, Listing::Range { first, last }));
            }
            let mut items = vec![first];
            while let Some(after) = token::after(Symbol::Comma, rest) {
                let item;
                (rest, item) = self.listing(true, || self.sum(after))?;
                items.push(item);
            }
            Ok((rest, Listing::List(items)))
        };
        if token::peek(input) == Some(Symbol::OpenList) || is_list(input) {
            listed(input)
        } else {
            bare(input)
        }
    }
}
