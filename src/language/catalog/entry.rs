//! What the catalog says of a command or a function.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verb {
    Print,
    Base,
    Steps,
    Expansions,
    Add,
    Multiply,
    Info,
    Plot,
    Tile,
    Adder,
    Table,
    Hist,
    Find,
    Sum,
    Check,
    Prove,
    Bound,
    Values,
    Verify,
    Goto,
    Explore,
    History,
    Save,
    Replay,
    Export,
    Tour,
    Vars,
    Help,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    Digits,
    Division,
    Expansion,
    Approx,
    Period,
    Digit,
    Len,
    DigitSum,
    Weight,
    HasDigits,
    Shift,
    Lambda,
    Value,
    Reverse,
    /// The digit string that a list such as `[1, 1, 0]` stands for. It has no name.
    Listed,
    Trinomial,
    Balanced,
    Bijective,
    Naf,
    Greedy,
    IsCns,
    IsExpanding,
    HasPenney,
    If,
    Abs,
    Sqrt,
    Floor,
    Ceil,
    Sign,
    Min,
    Max,
    Gcd,
    Lcm,
    Re,
    Im,
    Norm,
    Conj,
}

/// What a function takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Signature {
    Values(usize),
    /// Values, and then a base or none for the current one.
    ValuesAndBase(usize),
    OneOrTwo,
    OneOrMore,
}

impl Signature {
    /// How many of `count` arguments are values, if that many can be given.
    pub(crate) fn values(self, count: usize) -> Option<usize> {
        match self {
            Self::Values(values) => (count == values).then_some(values),
            Self::ValuesAndBase(values) => {
                (count == values || count == values + 1).then_some(values)
            }
            Self::OneOrTwo => (1..=2).contains(&count).then_some(count),
            Self::OneOrMore => (count > 0).then_some(count),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Meaning {
    Command(Verb),
    Function(Builtin, Signature),
}

/// What a user may be trying to do. `help` groups the entries by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Convert,
    Measure,
    Working,
    Bases,
    Ranges,
    Claims,
    Session,
    Calculate,
}

#[cfg(feature = "cli")]
pub(crate) const PURPOSES: [(Purpose, &str); 8] = [
    (Purpose::Convert, "Convert"),
    (Purpose::Measure, "Measure"),
    (Purpose::Working, "See the working"),
    (Purpose::Bases, "Study a base"),
    (Purpose::Ranges, "Run over a range"),
    (Purpose::Claims, "Test a claim"),
    (Purpose::Session, "Keep and replay"),
    (Purpose::Calculate, "Calculate"),
];

#[derive(Debug)]
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(crate) struct Entry {
    pub(crate) meaning: Meaning,
    pub(crate) purpose: Purpose,
    /// Starts with the name.
    pub(crate) usage: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) details: &'static str,
    pub(crate) example: &'static str,
}

impl Entry {
    pub(crate) fn name(&self) -> &'static str {
        self.usage.split([' ', '(']).next().unwrap_or(self.usage)
    }

    pub(crate) fn is_command(&self) -> bool {
        matches!(self.meaning, Meaning::Command(_))
    }
}
