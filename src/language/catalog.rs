//! The one table of commands and functions. The parser, completion, `help`, the manual and "did you mean" read it.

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

/// Other spellings of a name.
const ALIASES: [(&str, &str); 3] = [("exit", "quit"), ("ℓ", "len"), ("λ", "lambda")];

/// The words that join expressions. Like the names in the table, they may have any letter case.
pub(crate) const KEYWORDS: [&str; 5] = ["in", "to", "and", "or", "not"];

/// The names that always have a value.
pub(crate) const CONSTANTS: [&str; 5] = ["i", "X", "ans", "true", "false"];

pub(crate) fn find(name: &str) -> Option<&'static Entry> {
    let name = ALIASES
        .iter()
        .find(|(alias, _)| alias.eq_ignore_ascii_case(name))
        .map_or(name, |(_, name)| name);
    let is_named = |entry: &&Entry| {
        entry
            .usage
            .get(..name.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(name))
    };
    ENTRIES
        .iter()
        .filter(is_named)
        .find(|entry| entry.name().len() == name.len())
}

pub(crate) fn verb(name: &str) -> Option<Verb> {
    if let Meaning::Command(verb) = find(name)?.meaning {
        Some(verb)
    } else {
        None
    }
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn closest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let name = Some(name.to_lowercase()).filter(|name| name.len() <= 40)?;
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let shares_start = name.len().min(candidate.len()) >= 3
            && (name.starts_with(&candidate) || candidate.starts_with(&name));
        let edits = strsim::damerau_levenshtein(&name, &candidate);
        (shares_start || edits <= name.len() / 3).then_some(edits)
    };
    candidates
        .filter_map(|candidate| Some((distance(candidate)?, candidate)))
        .min()
        .map(|(_, candidate)| candidate)
}

const fn command(verb: Verb, [usage, summary, details, example]: [&'static str; 4]) -> Entry {
    Entry {
        meaning: Meaning::Command(verb),
        usage,
        summary,
        details,
        example,
    }
}

const fn function(
    builtin: Builtin,
    signature: Signature,
    [usage, summary, details, example]: [&'static str; 4],
) -> Entry {
    Entry {
        meaning: Meaning::Function(builtin, signature),
        usage,
        summary,
        details,
        example,
    }
}

#[rustfmt::skip]
pub(crate) static ENTRIES: [Entry; 39] = [
    command(Verb::Print, ["print EXPR", "show the value alone",
        "What it prints can be typed back in. An expression without print gives its card of digits.",
        "print (4^6-1)/5"]),
    command(Verb::Base, ["base [BASE]", "show or set the base",
        "A base is an integer, a Gaussian integer or a monic polynomial; see help bases.",
        "base X^2+4X+8"]),
    command(Verb::Steps, ["steps EXPR [in BASE]", "show the working",
        "Under Lemma 6: the division by -c, the blocks and, for -1+i, the sequence of Theorem 1(ix). Otherwise: \
         backward division. The middle of a long working is left out.",
        "steps 820"]),
    command(Verb::Info, ["info [BASE]", "say what kind of base this is",
        "Gives the roots, whether the base is expanding, whether it is a canonical number system (CNS) and why, and \
         the blocks of Lemma 6 or the condition that fails.",
        "info X^3+4X^2-2X+6"]),
    command(Verb::Table, ["table DOMAIN [: EXPR, ...]", "list a row for each point",
        "Without expressions the columns are the digits and lengths of n. See help domains, and help formats for b-files.",
        "table 815..825"]),
    command(Verb::Hist, ["hist DOMAIN [: EXPR]", "count the points by length, or by EXPR",
        "Lengths over a range come from a closed form in integer bases and under Lemma 6, so the range can be huge.",
        "hist -500..500"]),
    command(Verb::Find, ["find DOMAIN: CONDITION", "list the points where it holds",
        "Points come in ascending order, the first variable changing slowest.",
        "find 0..300: digits(n) == reverse(digits(n))"]),
    command(Verb::Check, ["check DOMAIN: CONDITION", "test a conjecture",
        "Small values go first, so a least counterexample turns up early. The exit status is 1 if there is one.",
        "check x in -50..50, y in -50..50: len(x+y) <= len(x)+len(y)+4"]),
    command(Verb::Verify, ["verify [STATEMENT]", "check the claims of the paper",
        "With a statement, such as Theorem 1(viii) or just 1 viii, it also shows the check lines, to change and run again.",
        "verify Remark 9"]),
    command(Verb::Plot, ["plot [K]", "draw the numbers of at most K digits",
        "In base -1+i they fill a twindragon. Any quadratic with complex roots will do. Follow it with export FILE.svg \
         for a picture.",
        "plot 10"]),
    command(Verb::Goto, ["goto EXPR", "move the explorer's cursor",
        "Outside the explorer it shows the card, and the explorer opens there later.",
        "goto 10^6"]),
    command(Verb::Explore, ["explore [EXPR]", "open the explorer",
        "It needs a terminal. The base and the variables go along, and come back.",
        "explore 820"]),
    command(Verb::History, ["history", "list the commands of this session",
        "These are the commands that save would write.",
        "history"]),
    command(Verb::Save, ["save FILE", "write this session as a script",
        "Failed commands are left out. Only save! replaces a file that exists.",
        "save work.txt"]),
    command(Verb::Replay, ["replay [--step] [FILE]", "run a script, or the previous session",
        "replay -2 runs the session before that, and so on. With --step the explorer plays it, one command for each \
         key press.",
        "replay work.txt"]),
    command(Verb::Export, ["export FILE", "write the last result to a file",
        "The ending picks the format: .txt, .json, .csv, .tex, or .svg after plot and hist. A name like b066321.txt \
         gives an OEIS b-file. Only export! replaces a file.",
        "export result.json"]),
    command(Verb::Tour, ["tour", "walk through the paper",
        "On a terminal the explorer plays it step by step. Your base and variables are left as they were.",
        "tour"]),
    command(Verb::Vars, ["vars", "list the variables and functions",
        "Define them as a = 5 and f(x, y) = x*y.",
        "vars"]),
    command(Verb::Help, ["help [TOPIC]", "explain a command, function or topic",
        "Without a topic it lists them all.",
        "help hist"]),
    command(Verb::Quit, ["quit", "leave; exit does the same",
        "In a script it ends the script.",
        "quit"]),

    function(Builtin::Digits, Signature::ValueAndBase, ["digits(z [, base])", "the digit string",
        "Two digit strings are equal if they are spelled alike. In arithmetic a digit string counts as its value.",
        "print digits(820, -4)"]),
    function(Builtin::Division, Signature::ValueAndBase, ["division(z [, base])", "the digits by plain backward division",
        "The same result as digits, with no shortcut: use it to test a formula against something independent.",
        "print division(820) == digits(820)"]),
    function(Builtin::Len, Signature::ValueAndBase, ["len(z [, base])", "the number of digits",
        "Digits after a radix point count too, and len(0) is 1. It may be written ℓ.",
        "print len(820, -4)"]),
    function(Builtin::DigitSum, Signature::ValueAndBase, ["digitsum(z [, base])", "the sum of the digits",
        "Like len, it also takes a digit string.",
        "print digitsum(820)"]),
    function(Builtin::Lambda, Signature::ValueAndBase, ["lambda(z [, base])", "the length of the leading block",
        "The paper's λ, and it may be written so. It needs an integer, and a base to which Lemma 6 applies.",
        "print lambda(819)"]),
    function(Builtin::Value, Signature::ValueAndBase, ["value(digits [, base])", "the number that digits spell in a base",
        "The digits may come from any base. A plain numeral is read as digits of the base itself.",
        "print value(digits(4), 2)"]),
    function(Builtin::Reverse, Signature::Value, ["reverse(digits)", "the digit string backwards",
        "Zeros that come to lead are kept.",
        "print reverse(digits(2))"]),
    function(Builtin::Trinomial, Signature::Value, ["trinomial(m)", "X^(2m)+2X^m+2",
        "The bases of Corollary 2.",
        "820 in trinomial(3)"]),
    function(Builtin::IsCns, Signature::Base, ["is_cns(base)", "whether every ring element has digits",
        "Decided by Brunotte's witness set; an error says \"undecided\" if that outgrows its budget.",
        "print is_cns(X^2-2X+2)"]),
    function(Builtin::IsExpanding, Signature::Base, ["is_expanding(base)", "whether all roots exceed 1 in size",
        "Decided in exact arithmetic.",
        "print is_expanding(X^2+5X+2)"]),
    function(Builtin::HasPenney, Signature::Base, ["has_penney(base)", "whether Lemma 6 applies",
        "If it does not, info tells why.",
        "print has_penney(X^2+4X+8)"]),
    function(Builtin::Abs, Signature::Value, ["abs(z)", "the absolute value",
        "For a complex number it must be rational; norm gives its square.",
        "print abs(3+4i)"]),
    function(Builtin::Min, Signature::OneOrMore, ["min(a, ...)", "the least", "Of rational numbers.", "print min(3, 1/2)"]),
    function(Builtin::Max, Signature::OneOrMore, ["max(a, ...)", "the greatest", "Of rational numbers.", "print max(3, 1/2)"]),
    function(Builtin::Gcd, Signature::OneOrMore, ["gcd(a, ...)", "the greatest common divisor",
        "Of rational or Gaussian numbers, or of real polynomials, for which it is monic.",
        "print gcd(820, 205)"]),
    function(Builtin::Re, Signature::Value, ["re(z)", "the real part", "X counts as real.", "print re((-1+i)^3)"]),
    function(Builtin::Im, Signature::Value, ["im(z)", "the imaginary part", "X counts as real.", "print im((-1+i)^3)"]),
    function(Builtin::Norm, Signature::Value, ["norm(z)", "z times its conjugate", "The square of abs.", "print norm(-1+i)"]),
    function(Builtin::Conj, Signature::Value, ["conj(z)", "the complex conjugate", "It turns i into -i.", "print conj(-1+i)"]),
];
