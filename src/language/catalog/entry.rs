//! What the catalog says of a command or a function.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verb {
    Print,
    Base,
    Steps,
    Info,
    Table,
    Hist,
    Find,
    Check,
    Verify,
    Plot,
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
    Len,
    DigitSum,
    Lambda,
    Value,
    Reverse,
    Trinomial,
    IsCns,
    IsExpanding,
    HasPenney,
    Abs,
    Min,
    Max,
    Gcd,
    Re,
    Im,
    Norm,
    Conj,
}

/// What a function takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Signature {
    Value,
    /// A value, then a base or none for the current one.
    ValueAndBase,
    Base,
    OneOrMore,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Meaning {
    Command(Verb),
    Function(Builtin, Signature),
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) meaning: Meaning,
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
