//! Factors side by side, and the readings that they could have.

use super::parser::Parser;
use super::tree::{Arithmetic, Binary, Expr, Form};
use crate::language::catalog;
use crate::language::problem::{Problem, Span, quote};

pub(super) const TIMES: Binary = Binary::Arithmetic(Arithmetic::Multiply);

impl Parser<'_> {
    /// Two factors side by side multiply, unless a reader could take them another way.
    pub(super) fn check_juxtaposition(
        &self,
        first: &Expr,
        rest: &[(Binary, Expr)],
        next: &Expr,
    ) -> Result<(), Problem> {
        let (operator, previous) = rest
            .last()
            .map_or((TIMES, first), |(operator, previous)| (*operator, previous));
        let text = |span: Span| quote(&self.line[span.range()]);
        let is_number = self.line[next.span.range()].starts_with(|c: char| c.is_ascii_digit())
            && !self.line[previous.span.range()].ends_with([')', '}']);
        if operator == TIMES && !is_number {
            return Ok(());
        }
        let left = text(previous.span);
        let right = text(next.span);
        if is_number {
            let span = previous.span.to(next.span);
            if let Form::Name(name) = &previous.form
                && !rest.is_empty()
                && name.len() > 1
                && !self.has_value(name)
            {
                let hint =
                    catalog::translation(name).unwrap_or("help expressions lists the operators");
                return Err(Problem::new(format!("there is no operator {left}"))
                    .hint(hint)
                    .at(previous.span));
            }
            if let Form::Name(name) = &previous.form
                && name.len() > 1
                && !self.has_value(name)
            {
                let hint = match catalog::find(name) {
                    Some(entry) if entry.is_command() => format!(
                        "{name} is a command, which must come first; ans then holds its value"
                    ),
                    Some(entry) => format!("the form is: {}", entry.usage),
                    None if let Some(base) = catalog::named_base(name) => {
                        format!("write {right} in {name}, or for digits ({right})_{base}")
                    }
                    None => catalog::translation(name).map_or_else(
                        || format!("help lists the commands; for a product write {left}*{right}"),
                        String::from,
                    ),
                };
                return Err(Problem::new("an operator is missing").hint(hint).at(span));
            }
            if !left.ends_with(|c: char| c.is_ascii_digit()) {
                return Err(Problem::new("an operator is missing")
                    .hint(format!("for a product write {left}*{right}"))
                    .at(span));
            }
            let problem = Problem::new(format!(
                "{} is ambiguous: the space may separate digits or stand for an operator",
                text(span)
            ));
            let apart = if self.in_list.get() {
                format!(", or as two values {left}, {right}")
            } else {
                String::new()
            };
            return Err(problem
                .hint(format!("write {left}{right} or {left}*{right}{apart}"))
                .at(span));
        }
        let before = rest
            .len()
            .checked_sub(2)
            .map_or(first, |index| &rest[index].1);
        let dividend = quote(&self.line[before.span.range().start..previous.span.range().start]);
        let span = before.span.to(next.span);
        let readings = format!("write ({dividend}{left}){right} or {dividend}({left}{right})");
        Err(Problem::new(format!("{} is ambiguous", text(span)))
            .hint(readings)
            .at(span))
    }
}
