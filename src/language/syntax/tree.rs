//! The syntax tree.

use crate::language::problem::{Result, Span};

#[derive(Clone, Debug)]
pub(crate) enum Command {
    /// An expression on its own.
    Show(Subject),
    Print(Subject),
    Steps(Subject),
    Expansions(Subject),
    Add(Operands),
    Multiply(Operands),
    Tile(Option<Expr>),
    Adder(Option<Expr>),
    Sum {
        domain: Domain,
        term: Expr,
    },
    Prove(Claim),
    Bound(Claim),
    Assign {
        name: String,
        value: Expr,
    },
    Define {
        name: String,
        definition: Definition,
    },
    Base(Option<Expr>),
    Info(Option<Expr>),
    Table {
        domain: Domain,
        columns: Vec<Expr>,
    },
    Hist {
        domain: Domain,
        key: Option<Expr>,
    },
    Find {
        domain: Domain,
        condition: Expr,
    },
    Check {
        domain: Domain,
        condition: Expr,
    },
    Verify(Option<Text>),
    Plot(Option<Expr>),
    Goto(Expr),
    Explore(Option<Expr>),
    History,
    Save {
        file: Text,
        replace: bool,
    },
    Export {
        file: Text,
        replace: bool,
    },
    Replay {
        file: Option<Text>,
        step: bool,
    },
    Tour,
    Vars,
    Help(Option<Text>),
    Quit,
}

/// `value`, or `value in base`.
#[derive(Clone, Debug)]
pub(crate) struct Subject {
    pub(crate) value: Expr,
    pub(crate) base: Option<Expr>,
}

/// `first, second`, or `first, second in base`.
#[derive(Clone, Debug)]
pub(crate) struct Operands {
    pub(crate) values: [Expr; 2],
    pub(crate) base: Option<Expr>,
}

/// Without a domain, the names that have no meaning range over all integers.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub(crate) domain: Option<Domain>,
    pub(crate) body: Expr,
}

/// An argument that is taken as typed.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub(crate) text: String,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) parameters: Vec<String>,
    pub(crate) body: Expr,
    /// The whole definition as typed.
    pub(crate) source: String,
    /// The words in it that were read as operators, but that the user may yet define.
    pub(crate) operator_words: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Domain {
    /// The outermost first.
    pub(crate) variables: Vec<Variable>,
    /// What follows `where`.
    pub(crate) filter: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) name: String,
    pub(crate) set: Set,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Set {
    Listed(Listing<Expr>),
    Edges(Expr),
    /// `integers`, `A..` or `..B`.
    Endless {
        first: Option<Expr>,
        last: Option<Expr>,
    },
    Ring,
}

#[derive(Clone, Debug)]
pub(crate) enum Listing<T> {
    Range { first: T, last: T },
    List(Vec<T>),
}

/// `base with digits as "symbols"`, where one of the two may be missing.
#[derive(Clone, Debug)]
pub(crate) struct DigitChoice<T> {
    pub(crate) base: T,
    pub(crate) digits: Option<Listing<T>>,
    pub(crate) symbols: Option<String>,
}

impl<T> DigitChoice<T> {
    pub(crate) fn try_map<U>(
        &self,
        mut convert: impl FnMut(&T) -> Result<U>,
    ) -> Result<DigitChoice<U>> {
        let base = convert(&self.base)?;
        let digits = match &self.digits {
            None => None,
            Some(Listing::Range { first, last }) => Some(Listing::Range {
                first: convert(first)?,
                last: convert(last)?,
            }),
            Some(Listing::List(items)) => Some(Listing::List(
                items.iter().map(convert).collect::<Result<_>>()?,
            )),
        };
        Ok(DigitChoice {
            base,
            digits,
            symbols: self.symbols.clone(),
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) form: Form,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    /// A decimal integer that fits a machine word, and has no leading zero.
    Word(i64),
    Numeral(Box<Numeral>),
    /// `(digits)_base`.
    DigitString {
        digits: Box<Text>,
        base: Box<Expr>,
    },
    /// The subscript `p`.
    CurrentBase,
    /// The `j` of Python's `4j`.
    ImaginaryUnit,
    Name(Box<str>),
    /// In quotation marks.
    Text(Box<Text>),
    List(Box<[Expr]>),
    DigitSet(Box<DigitChoice<Expr>>),
    Call {
        name: Box<Text>,
        arguments: Box<[Expr]>,
    },
    Unary(Unary, Box<Expr>),
    Power {
        base: Box<Expr>,
        exponent: Box<Expr>,
    },
    /// Operators of one precedence, left to right. A long sum is flat, not deep.
    Chain(Box<Chain<Expr>>),
}

#[derive(Clone, Debug)]
pub(crate) struct Chain<T> {
    pub(crate) first: T,
    pub(crate) rest: Vec<(Binary, T)>,
}

impl<T> Chain<T> {
    pub(crate) fn operands(&self) -> impl Iterator<Item = &T> {
        std::iter::once(&self.first).chain(self.rest.iter().map(|(_, operand)| operand))
    }
}

/// digits·10^exponent, without separators or a point.
#[derive(Clone, Debug)]
pub(crate) struct Numeral {
    pub(crate) digits: String,
    pub(crate) radix: u32,
    pub(crate) exponent: i64,
    /// Decimal digits that follow the others, and repeat for ever.
    pub(crate) period: String,
    /// Whether it has neither a prefix nor an `e`, so that it could be the digits of any base.
    pub(crate) is_bare: bool,
}

impl Expr {
    /// A text, or a bare numeral with its point and its leading zeros: what can be read as digits.
    pub(crate) fn as_typed(&self) -> Option<Text> {
        let text = match &self.form {
            Form::Text(text) => return Some((**text).clone()),
            Form::Word(word) => word.to_string(),
            Form::Numeral(numeral) if numeral.is_bare => {
                let mut text = numeral.digits.clone();
                if numeral.exponent < 0 || !numeral.period.is_empty() {
                    text.insert(text.len() - usize::try_from(-numeral.exponent).ok()?, '.');
                }
                if numeral.period.is_empty() {
                    text
                } else {
                    format!("{text}({})", numeral.period)
                }
            }
            _ => return None,
        };
        Some(Text {
            text,
            span: self.span,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unary {
    Negate,
    Factorial,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Arithmetic(Arithmetic),
    Comparison(Comparison),
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    #[inline]
    pub(crate) fn accepts(self, order: std::cmp::Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}
