//! Conditions. Whatever way they are said, their trees have only `not`, `and`, `or`, comparisons
//! and quantifiers.

use nom::Parser as _;

use super::build::{chain, compared, computed, joined, unary, word};
use super::miss::{Miss, Parsed, fail};
use super::parser::{Context, Parser, is_list, starts_value};
use super::token::{self, Symbol, keyword};
use super::tree::{Arithmetic, Binary, Comparison, Expr, Fold, Folding, Form, Unary};
use crate::language::problem::{Problem, quote};
use crate::numeration::limits::MAX_DEPTH;

/// The same condition, in a form that refuses a number. `==` alone would take one.
fn as_truth(operand: Expr) -> Expr {
    if operand.is_condition() {
        operand
    } else {
        unary(Unary::Not, unary(Unary::Not, operand))
    }
}

impl<'a> Parser<'a> {
    /// `A iff B` is `(A) == (B)`.
    pub(super) fn condition(&self, input: &'a str) -> Parsed<'a, Expr> {
        let iff =
            |rest| token::after(Symbol::Iff, rest).or_else(|| self.operator_word("iff", rest));
        let (rest, left) = self.implication(input)?;
        let Some(after) = iff(rest) else {
            return Ok((rest, left));
        };
        let (rest, right) = self.implication(after)?;
        if iff(rest).is_some() {
            let problem = Problem::new("A iff B iff C is ambiguous");
            let hint = "write (A iff B) and (B iff C), or (A iff B) iff C";
            return fail(problem.hint(hint).at(self.next_token(rest)));
        }
        let both = compared(as_truth(left), Comparison::Equal, as_truth(right));
        Ok((rest, both))
    }

    /// `A implies B implies C` groups from the right, and so is `not A or not B or C`.
    fn implication(&self, input: &'a str) -> Parsed<'a, Expr> {
        let (mut input, mut last) = self.disjunction(input)?;
        let mut terms = Vec::new();
        while let Some(after) =
            token::after(Symbol::Implies, input).or_else(|| self.operator_word("implies", input))
        {
            let (rest, next) = self.disjunction(after)?;
            if next.as_typed().is_some() && token::skip(input).starts_with("=>") {
                let problem = Problem::new("=> means implies, and a number is no condition");
                return fail(
                    problem
                        .hint("for at least, write >=")
                        .at(self.next_token(input)),
                );
            }
            terms.push(unary(Unary::Not, last));
            (input, last) = (rest, next);
        }
        terms.push(last);
        Ok((input, joined(Binary::Or, terms).expect("there is a last")))
    }

    /// `A xor B` is `(A) != (B)`. It and `or` go from the left.
    fn disjunction(&self, input: &'a str) -> Parsed<'a, Expr> {
        let conjunction =
            |input| self.operands(input, |operator| operator == Binary::And, Self::negation);
        let (mut input, mut first) = conjunction(input)?;
        let mut rest = Vec::new();
        loop {
            while let Some(after) = token::after(Symbol::Binary(Binary::Or), input) {
                let next;
                (input, next) = conjunction(after)?;
                rest.push((Binary::Or, next));
            }
            let left = chain(first, std::mem::take(&mut rest));
            let Some(after) = self.operator_word("xor", input) else {
                return Ok((input, left));
            };
            let (end, right) = conjunction(after)?;
            if let Err(problem) = self.admit_xor(&right) {
                return fail(problem.at(self.next_token(input)));
            }
            first = compared(as_truth(left), Comparison::Unequal, as_truth(right));
            input = end;
        }
    }

    fn admit_xor(&self, right: &Expr) -> Result<(), Problem> {
        if right.as_typed().is_some() {
            return Err(
                Problem::new("xor joins two conditions, and a number is none")
                    .hint("there are no operations on bits; digit(5, 0, 2) gives one bit"),
            );
        }
        // Each puts all that came before it one level down.
        self.xors.update(|count| count + 1);
        if self.xors.get() > MAX_DEPTH {
            let message = format!("xor is nested too deep: the limit is {MAX_DEPTH}");
            return Err(Problem::new(message));
        }
        Ok(())
    }

    pub(super) fn negation(&self, input: &'a str) -> Parsed<'a, Expr> {
        let not = keyword("not").parse(input).ok().map(|(rest, _)| rest);
        match not.or_else(|| token::after(Symbol::Not, input)) {
            Some(rest) => self.prefixed(Unary::Not, input, rest, Self::negation),
            None => self.comparison(input),
        }
    }

    fn comparison(&self, start: &'a str) -> Parsed<'a, Expr> {
        let (mut input, first) = self.sum(start)?;
        let mut rest = Vec::new();
        let mut needs_modulus = false;
        while let Ok((after, symbol)) = token::any_symbol(input) {
            let comparison = match symbol {
                Symbol::Binary(Binary::Comparison(comparison)) => comparison,
                Symbol::Equals => Comparison::Equal,
                Symbol::Congruent(comparison) => {
                    needs_modulus = true;
                    comparison
                }
                _ => break,
            };
            self.refuse_shift(rest.last().map_or(&first, |(_, last)| last), input)?;
            let context = Context {
                is_residue: needs_modulus,
                ..self.context.get()
            };
            let next;
            (input, next) = self.within(context, || self.sum(after))?;
            rest.push((Binary::Comparison(comparison), next));
        }
        let has_modulus = self.starts_modulus(input)
            || needs_modulus && self.operator_word("mod", input).is_some();
        if has_modulus {
            self.congruence(first, rest, start, input)
        } else if needs_modulus {
            let problem = Problem::new("a congruence needs its modulus here");
            let hint = "write n ≡ 1 (mod 4), and join several with or";
            fail(problem.hint(hint).at(self.next_token(input)))
        } else {
            Ok((input, chain(first, rest)))
        }
    }

    /// Whether the modulus of a congruence starts here.
    pub(super) fn starts_modulus(&self, input: &'a str) -> bool {
        match token::any_symbol(input) {
            Ok((_, Symbol::Modulus)) => true,
            Ok((inside, Symbol::Open)) => self.operator_word("mod", inside).is_some_and(|after| {
                // `f(mod - 1)` may be a call on a name that the user will define; `(mod -5)` is not.
                match token::any_symbol(after) {
                    Ok((operand, token::PLUS | token::MINUS)) => {
                        after.starts_with(token::is_blank) && !operand.starts_with(token::is_blank)
                    }
                    _ => true,
                }
            }),
            _ => self.context.get().is_residue && self.operator_word("mod", input).is_some(),
        }
    }

    /// `a ≡ b (mod m)` is `(a - b) % m == 0`. The modulus starts at `input`.
    fn congruence(
        &self,
        left: Expr,
        mut others: Vec<(Binary, Expr)>,
        start: &'a str,
        input: &'a str,
    ) -> Parsed<'a, Expr> {
        let (rest, modulus) = match token::any_symbol(input) {
            Ok((after, Symbol::Modulus)) => self.nested(input, || self.sum(after))?,
            Ok((inside, open)) => {
                let (after, _) = keyword("mod").parse(inside)?;
                let (rest, modulus) = self.in_brackets(input, || self.sum(after))?;
                (self.close(open, input, rest)?.0, modulus)
            }
            Err(_) => self.nested(input, || self.sum(keyword("mod").parse(input)?.0))?,
        };
        let span = self.span(start, rest);
        let (comparison, right) = match others.pop() {
            Some((
                Binary::Comparison(equal @ (Comparison::Equal | Comparison::Unequal)),
                right,
            )) if others.is_empty() => (equal, right),
            _ => {
                let [left, modulus] = [&left, &modulus].map(|part| quote(self.typed(part.span)));
                let problem = Problem::new("a modulus in brackets belongs to one == or ≡");
                let hint = format!("for the remainder write ({left}) % ({modulus})");
                return fail(problem.hint(hint).at(self.span(input, rest)));
            }
        };
        let difference = computed(left, Arithmetic::Subtract, right);
        let remainder = Expr {
            span,
            ..computed(difference, Arithmetic::Modulo, modulus)
        };
        Ok((rest, compared(remainder, comparison, word(0, span))))
    }

    /// What follows `exists`, `there exists`, `forall`, `for all` or one of their symbols.
    pub(super) fn quantifier_word(&self, input: &'a str) -> Option<(&'a str, Folding)> {
        if let Ok((after, Symbol::Quantifier(kind))) = token::any_symbol(input) {
            return Some((after, kind));
        }
        token::name(input).ok()?;
        let after_there = self.free_word("there", input).unwrap_or(input);
        if let Some(after) = self.operator_word("exists", after_there) {
            return Some((after, Folding::Exists));
        }
        let for_all = || {
            let after = self.free_word("all", self.free_word("for", input)?)?;
            (starts_value(after) && self.has_colon(after)).then_some(after)
        };
        let after = self.operator_word("forall", input).or_else(for_all)?;
        Some((after, Folding::Forall))
    }

    /// The quantifier that follows, after any comma. In `∀x ∃y: C` it needs no colon before it.
    pub(super) fn next_quantifier(&self, input: &'a str) -> Option<&'a str> {
        let rest = token::after(Symbol::Comma, input).unwrap_or(input);
        self.quantifier_word(rest).map(|_| rest)
    }

    /// `exists x: C`, which reaches as far right as it can.
    pub(super) fn quantifier(&self, input: &'a str) -> Parsed<'a, Expr> {
        let Some((after, kind)) = self.quantifier_word(input) else {
            return Err(nom::Err::Error(Miss::Absent));
        };
        self.fold(kind, input, || {
            let (rest, domain) = self.declarations(after)?;
            let rest = match self.next_quantifier(rest) {
                Some(rest) => rest,
                None => {
                    self.expect(Symbol::Colon, "a colon and a condition", rest)?
                        .0
                }
            };
            let (rest, body) = self.condition(rest)?;
            Ok((rest, (domain, body)))
        })
    }

    /// A quantifier or a sum that starts at `input`. Its variables end with it.
    pub(super) fn fold(
        &self,
        kind: Folding,
        input: &'a str,
        parse: impl FnOnce() -> Parsed<'a, (super::tree::Domain, Expr)>,
    ) -> Parsed<'a, Expr> {
        let (rest, (domain, body)) = self.nested(input, || self.enclosed(parse))?;
        let form = Form::Fold(Box::new(Fold { kind, domain, body }));
        let span = self.span(input, rest);
        Ok((rest, Expr { form, span }))
    }

    /// The B of `if B then`. With a list after it, `if` is the function.
    pub(super) fn premise(&self, input: &'a str) -> Parsed<'a, Expr> {
        let Some(after) = self
            .free_word("if", input)
            .filter(|after| starts_value(after) && !is_list(after) && self.has_then(after))
        else {
            return Err(nom::Err::Error(Miss::Absent));
        };
        let context = Context {
            is_premise: true,
            ..self.context.get()
        };
        self.within(context, || {
            let (rest, premise) = self.nested(input, || self.condition(after))?;
            let rest = token::after(Symbol::Comma, rest).unwrap_or(rest);
            match self.operator_word("then", rest) {
                Some(rest) => Ok((rest, premise)),
                None => fail(self.unexpected(rest, "then and a condition")),
            }
        })
    }

    /// `if B then C` is `B implies C`.
    pub(super) fn conditional(&self, input: &'a str) -> Parsed<'a, Expr> {
        let (rest, premise) = self.premise(input)?;
        let (rest, conclusion) = self.nested(input, || self.condition(rest))?;
        if self.free_word("else", rest).is_some() {
            return fail(self.unexpected(rest, "the end of the condition"));
        }
        let either = chain(unary(Unary::Not, premise), vec![(Binary::Or, conclusion)]);
        let span = self.span(input, rest);
        Ok((rest, Expr { span, ..either }))
    }
}
