//! An expression as it was read: its own text, with nothing left to guess.

use std::ops::Range;

use super::juxtaposition::TIMES;
use super::names::{Names, Role};
use super::token::skip;
use super::tree::{Expr, Form};
use super::walk::walk;

/// The text between two operands, unless the parser has put them together itself.
pub(crate) fn gap<'a>(left: &Expr, right: &Expr, line: &'a str) -> Option<&'a str> {
    line.get(left.span.range().end..right.span.range().start)
}

/// The factors of `expression` that stand side by side with no operator.
pub(crate) fn unwritten_products<'b>(
    expression: &'b Expr,
    line: &str,
) -> impl Iterator<Item = (&'b Expr, &'b Expr)> {
    let links = expression
        .as_chain()
        .into_iter()
        .flat_map(|chain| chain.operands().zip(&chain.rest));
    links.filter_map(move |(left, (operator, right))| {
        (*operator == TIMES && skip(gap(left, right, line)?).is_empty()).then_some((left, right))
    })
}

/// Which arguments are bases makes no difference to the text.
struct NoNames;

impl Names for NoNames {
    fn role(&self, _: &str) -> Option<Role> {
        None
    }
}

/// `expression` as it was typed in `line`, with a `*` in each product and `i` for the `j` of `4j`.
pub(crate) fn restate(expression: &Expr, line: &str) -> String {
    if let Form::Phrase { words, .. } = &expression.form {
        return words.to_string();
    }
    let mut edits = Vec::<(Range<usize>, &str)>::new();
    walk(expression, false, &NoNames, &mut |part, _| {
        if let Form::ImaginaryUnit = part.form {
            edits.push((part.span.range(), "i"));
        }
        for (left, right) in unwritten_products(part, line) {
            edits.push((left.span.range().end..right.span.range().start, "*"));
        }
    });
    // A limit that several variables share is visited once for each.
    edits.sort_by_key(|(place, _)| (place.start, place.end));
    edits.dedup();
    let Range { mut start, end } = expression.span.range();
    let mut text = String::new();
    for (place, new) in edits {
        if start <= place.start && place.end <= end {
            text += &line[start..place.start];
            text += new;
            start = place.end;
        }
    }
    text + &line[start..end]
}
