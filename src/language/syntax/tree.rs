//! The syntax tree.

use crate::language::problem::{Result, Span};

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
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
    Values(Claim),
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
    /// A command that runs as if `base` were the current base.
    InBase {
        command: Box<Command>,
        base: Expr,
    },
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

impl Subject {
    pub(super) fn in_base(value: Expr, base: Expr) -> Self {
        let base = Some(base);
        Self { value, base }
    }
}

impl Operands {
    pub(super) fn in_base(values: [Expr; 2], base: Expr) -> Self {
        let base = Some(base);
        Self { values, base }
    }
}

/// What `prove`, `bound` and `values` are given.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    /// All its variables, those that were not declared too.
    pub(crate) domain: Domain,
    pub(crate) body: Expr,
    /// Whether it says that the body holds at some point, and not at all of them.
    pub(crate) is_existence: bool,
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

#[derive(Clone, Debug, Default)]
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
pub(crate) enum Set<T = Expr> {
    Listed(Listing<T>),
    Edges(T),
    /// `integers`, `A..` or `..B`.
    Endless {
        first: Option<T>,
        last: Option<T>,
    },
    Ring,
}

impl<T> Set<T> {
    /// The integers from `first` to `last`, where a missing end is no end.
    pub(crate) fn between(first: Option<T>, last: Option<T>) -> Self {
        match (first, last) {
            (Some(first), Some(last)) => Self::Listed(Listing::Range { first, last }),
            (first, last) => Self::Endless { first, last },
        }
    }

    /// The ends of a set of consecutive integers.
    pub(crate) fn ends(&self) -> Option<[Option<&T>; 2]> {
        match self {
            Self::Listed(Listing::Range { first, last }) => Some([Some(first), Some(last)]),
            Self::Endless { first, last } => Some([first.as_ref(), last.as_ref()]),
            _ => None,
        }
    }

    pub(crate) fn is_finite(&self) -> bool {
        matches!(self, Self::Listed(_) | Self::Edges(_))
    }

    /// The expressions in it.
    pub(crate) fn parts(&self) -> Vec<&T> {
        match self {
            Self::Listed(listing) => listing.parts(),
            Self::Edges(places) => vec![places],
            Self::Endless { first, last } => first.iter().chain(last).collect(),
            Self::Ring => Vec::new(),
        }
    }

    pub(crate) fn try_map<U>(&self, mut convert: impl FnMut(&T) -> Result<U>) -> Result<Set<U>> {
        Ok(match self {
            Self::Listed(listing) => Set::Listed(listing.try_map(convert)?),
            Self::Edges(places) => Set::Edges(convert(places)?),
            Self::Endless { first, last } => Set::Endless {
                first: first.as_ref().map(&mut convert).transpose()?,
                last: last.as_ref().map(&mut convert).transpose()?,
            },
            Self::Ring => Set::Ring,
        })
    }
}

/// One value from the points of a domain: a quantifier, or a sum inside an expression.
#[derive(Clone, Debug)]
pub(crate) struct Fold {
    pub(crate) kind: Folding,
    /// Its sets may use the variables around it, and its own earlier ones.
    pub(crate) domain: Domain,
    pub(crate) body: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Folding {
    Exists,
    Forall,
    Sum,
    /// These two cannot be typed. They find fixed ends for a range whose ends vary.
    Least,
    Greatest,
}

#[derive(Clone, Debug)]
pub(crate) enum Listing<T> {
    Range { first: T, last: T },
    List(Vec<T>),
}

impl<T> Listing<T> {
    pub(crate) fn parts(&self) -> Vec<&T> {
        match self {
            Self::Range { first, last } => vec![first, last],
            Self::List(items) => items.iter().collect(),
        }
    }

    fn try_map<U>(&self, mut convert: impl FnMut(&T) -> Result<U>) -> Result<Listing<U>> {
        Ok(match self {
            Self::Range { first, last } => Listing::Range {
                first: convert(first)?,
                last: convert(last)?,
            },
            Self::List(items) => Listing::List(items.iter().map(convert).collect::<Result<_>>()?),
        })
    }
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
            Some(digits) => Some(digits.try_map(convert)?),
            None => None,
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
    Fold(Box<Fold>),
    /// An expression that the parser has put together from several places of the line, and the
    /// words that say it.
    Phrase {
        meaning: Box<Expr>,
        words: Box<str>,
    },
    /// The digits of a value in the current base. Unlike a call, no name of the user's can hide it.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    Written(Box<Expr>),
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
