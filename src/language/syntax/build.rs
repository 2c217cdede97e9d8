//! Small trees, for the forms that the parser writes in terms of others.

use super::tree::{Arithmetic, Binary, Chain, Comparison, Expr, Form, Text, Unary};
use crate::language::problem::Span;

pub(super) fn chain(first: Expr, rest: Vec<(Binary, Expr)>) -> Expr {
    match rest.last() {
        Some((_, last)) => Expr {
            span: first.span.to(last.span),
            form: Form::Chain(Box::new(Chain { first, rest })),
        },
        None => first,
    }
}

/// The operands with one operator between them, if there are any.
pub(super) fn joined(operator: Binary, operands: Vec<Expr>) -> Option<Expr> {
    let mut operands = operands.into_iter();
    let first = operands.next()?;
    Some(chain(
        first,
        operands.map(|operand| (operator, operand)).collect(),
    ))
}

pub(crate) fn compared(left: Expr, comparison: Comparison, right: Expr) -> Expr {
    chain(left, vec![(Binary::Comparison(comparison), right)])
}

pub(crate) fn computed(left: Expr, operator: Arithmetic, right: Expr) -> Expr {
    chain(left, vec![(Binary::Arithmetic(operator), right)])
}

/// It has the place of its operand.
pub(super) fn unary(operator: Unary, operand: Expr) -> Expr {
    Expr {
        span: operand.span,
        form: Form::Unary(operator, Box::new(operand)),
    }
}

pub(crate) fn word(word: i64, span: Span) -> Expr {
    Expr {
        form: Form::Word(word),
        span,
    }
}

pub(super) fn call(function: &str, argument: Expr, span: Span) -> Expr {
    let name = Text {
        text: function.into(),
        span,
    };
    Expr {
        form: Form::Call {
            name: Box::new(name),
            arguments: Box::new([argument]),
        },
        span,
    }
}

pub(super) fn phrase(meaning: Expr, words: String) -> Expr {
    Expr {
        span: meaning.span,
        form: Form::Phrase {
            meaning: Box::new(meaning),
            words: words.into(),
        },
    }
}

impl Expr {
    pub(crate) fn as_name(&self) -> Option<&str> {
        match &self.form {
            Form::Name(name) => Some(name),
            _ => None,
        }
    }

    pub(crate) fn as_chain(&self) -> Option<&Chain<Expr>> {
        match &self.form {
            Form::Chain(chain) => Some(chain),
            _ => None,
        }
    }

    /// The loosest operator, if it is a chain.
    pub(crate) fn operator(&self) -> Option<Binary> {
        self.as_chain().map(|chain| chain.rest[0].0)
    }

    /// Whether its form alone shows that it is true or false.
    pub(crate) fn is_condition(&self) -> bool {
        use super::tree::Folding::{Exists, Forall};
        match &self.form {
            Form::Chain(chain) => !matches!(chain.rest[0].0, Binary::Arithmetic(_)),
            Form::Unary(operator, _) => *operator == Unary::Not,
            Form::Fold(fold) => matches!(fold.kind, Exists | Forall),
            Form::Phrase { meaning, .. } => meaning.is_condition(),
            _ => false,
        }
    }
}
