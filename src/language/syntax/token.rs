//! Blanks, names and operators, in all the spellings that a PDF, LaTeX, Python or PARI gives them.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{one_of, satisfy};
use nom::combinator::{recognize, value, verify};
use nom::multi::many0_count;

use super::miss::{Miss, Parsed};
use super::tree::Arithmetic::*;
use super::tree::Comparison::*;
use super::tree::{Binary, Comparison, Folding};
use crate::language::catalog::KEYWORDS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Binary(Binary),
    Caret,
    Bang,
    Open,
    Close,
    OpenBrace,
    CloseBrace,
    OpenList,
    CloseList,
    Comma,
    Colon,
    Dots,
    Equals,
    In,
    Fraction,
    Root,
    Not,
    Implies,
    Iff,
    /// `≡` or `≢`, with the comparison of the remainder that it stands for.
    Congruent(Comparison),
    Quantifier(Folding),
    Infinity,
    /// LaTeX's `\pmod`.
    Modulus,
}

pub(crate) const PLUS: Symbol = Symbol::Binary(Binary::Arithmetic(Add));
pub(crate) const MINUS: Symbol = Symbol::Binary(Binary::Arithmetic(Subtract));

/// A spelling stands before any other that it starts with.
#[rustfmt::skip]
const SPELLINGS: [(Symbol, &[&str]); 38] = [
    (Symbol::Iff, &["<=>", "<==>", "⇔", "⟺", "↔", "\\iff", "\\Leftrightarrow"]),
    (Symbol::Implies, &["=>", "==>", "⇒", "⟹", "\\implies", "\\Rightarrow"]),
    (Symbol::Congruent(Equal), &["≡", "\\equiv"]),
    (Symbol::Congruent(Unequal), &["≢", "\\not\\equiv"]),
    (Symbol::Modulus, &["\\pmod"]),
    (Symbol::Not, &["¬", "\\neg", "\\lnot"]),
    (Symbol::Quantifier(Folding::Exists), &["∃", "\\exists"]),
    (Symbol::Quantifier(Folding::Forall), &["∀", "\\forall"]),
    (Symbol::Infinity, &["∞", "\\infty"]),
    (Symbol::Root, &["√", "\\sqrt"]),
    (PLUS, &["+", "＋"]),
    (MINUS, &["-", "−", "–", "‐", "‑", "‒", "—", "－"]),
    (Symbol::Caret, &["^", "**", "ˆ"]),
    (Symbol::Binary(Binary::Arithmetic(Multiply)), &["*", "×", "·", "⋅", "∙", "∗", "\\cdot", "\\times"]),
    (Symbol::Open, &["(", "\\left(", "\\bigl(", "\\Bigl(", "\\big("]),
    (Symbol::Close, &[")", "\\right)", "\\bigr)", "\\Bigr)", "\\big)"]),
    (Symbol::Comma, &[","]),
    (Symbol::Binary(Binary::Arithmetic(FloorDivide)), &["//"]),
    (Symbol::Binary(Binary::Arithmetic(Divide)), &["/", "÷", "∕", "⁄", "\\div"]),
    (Symbol::Binary(Binary::Arithmetic(Modulo)), &["%", "\\bmod"]),
    (Symbol::Binary(Binary::Comparison(Equal)), &["=="]),
    (Symbol::Binary(Binary::Comparison(Unequal)), &["!=", "<>", "≠", "\\neq", "\\ne"]),
    (Symbol::Binary(Binary::Comparison(AtMost)), &["<=", "≤", "⩽", "≦", "\\leq", "\\le"]),
    (Symbol::Binary(Binary::Comparison(AtLeast)), &[">=", "≥", "⩾", "≧", "\\geq", "\\ge"]),
    (Symbol::Binary(Binary::Comparison(Less)), &["<"]),
    (Symbol::Binary(Binary::Comparison(Greater)), &[">"]),
    (Symbol::Binary(Binary::And), &["&&", "∧", "\\land", "\\wedge"]),
    (Symbol::Binary(Binary::Or), &["||", "∨", "\\lor", "\\vee"]),
    (Symbol::Bang, &["!"]),
    (Symbol::OpenBrace, &["{", "\\{"]),
    (Symbol::CloseBrace, &["}", "\\}"]),
    (Symbol::OpenList, &["["]),
    (Symbol::CloseList, &["]"]),
    (Symbol::Colon, &[":"]),
    (Symbol::Dots, &["...", "..", "…", "\\ldots", "\\dots"]),
    (Symbol::Equals, &["="]),
    (Symbol::In, &["∈", "\\in"]),
    (Symbol::Fraction, &["\\frac", "\\dfrac", "\\tfrac"]),
];

/// Words of one letter, as LaTeX and the italics of a PDF have them. After ℓ and λ a subscript can
/// follow.
#[rustfmt::skip]
const LETTERS: [(&str, &str); 20] = [
    ("ℓ", "ℓ"), ("\\ell", "ℓ"), ("{\\rm \\ell}", "ℓ"), ("λ", "λ"), ("𝜆", "λ"), ("\\lambda", "λ"),
    ("𝑋", "X"), ("𝑥", "x"), ("𝑖", "i"), ("ⅈ", "i"), ("𝑛", "n"), ("𝑝", "p"),
    ("ℤ", "ℤ"), ("\\mathbb{Z}", "ℤ"), ("ℕ", "ℕ"), ("\\mathbb{N}", "ℕ"),
    ("\\pi", "π"), ("\\varphi", "φ"), ("\\phi", "φ"), ("ϕ", "φ"),
];

/// White space, and the invisible characters that come along with copied text.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' | '\u{ad}')
}

/// Skips blanks, and LaTeX's spaces and dollar signs.
pub(super) fn skip(input: &str) -> &str {
    if input
        .as_bytes()
        .first()
        .is_none_or(|&byte| byte > b'$' && byte != b'\\' && byte.is_ascii())
    {
        return input;
    }
    let latex = alt((
        recognize((tag("\\"), one_of(",;:! "))),
        tag("\\quad"),
        tag("\\qquad"),
        tag("$"),
    ));
    let skipped: Parsed<_> = many0_count(alt((take_while1(is_blank), latex))).parse(input);
    skipped.map_or(input, |(rest, _)| rest)
}

/// The next operator or bracket.
pub(super) fn any_symbol(input: &str) -> Parsed<'_, Symbol> {
    let input = skip(input);
    let first = input.bytes().next();
    // The parser asks many times at each token, so the most common answers come first.
    match first {
        None | Some(b'0'..=b'9') => return Err(nom::Err::Error(Miss::Absent)),
        Some(b'+') => return Ok((&input[1..], PLUS)),
        Some(b'-') => return Ok((&input[1..], MINUS)),
        Some(b',') => return Ok((&input[1..], Symbol::Comma)),
        Some(b'(') => return Ok((&input[1..], Symbol::Open)),
        Some(b')') => return Ok((&input[1..], Symbol::Close)),
        _ => {}
    }
    if first.is_some_and(|byte| byte.is_ascii_alphabetic()) {
        let word = |word, symbol| value(symbol, keyword(word));
        let and = Symbol::Binary(Binary::And);
        let or = Symbol::Binary(Binary::Or);
        return alt((word("and", and), word("or", or), word("in", Symbol::In))).parse(input);
    }
    // 5!==120 is a factorial and then ==.
    if input.starts_with("!==") {
        return Ok((&input[1..], Symbol::Bang));
    }
    let found = SPELLINGS.iter().find_map(|(symbol, spellings)| {
        let mut candidates = spellings
            .iter()
            .filter(|spelling| spelling.bytes().next() == first);
        candidates
            .find_map(|spelling| input.strip_prefix(spelling))
            .map(|rest| (rest, *symbol))
    });
    found.ok_or(nom::Err::Error(Miss::Absent))
}

pub(super) fn symbol<'a>(wanted: Symbol) -> impl Parser<&'a str, Output = Symbol, Error = Miss> {
    verify(any_symbol, move |found| *found == wanted)
}

pub(crate) fn is_name_start(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c, 'α'..='ω' | 'Α'..='Ω' | 'À'..='ÿ' | 'ℓ') && c.is_alphabetic()
}

pub(crate) fn is_name_part(c: char) -> bool {
    is_name_start(c) && !matches!(c, 'ℓ' | 'λ') || c.is_ascii_digit() || c == '_'
}

/// A name or a keyword.
pub(super) fn word(input: &str) -> Parsed<'_, &str> {
    let mut spelled = recognize((satisfy(is_name_start), take_while(is_name_part)));
    let input = skip(input);
    match input.bytes().next() {
        Some(b'\\' | b'{' | 128..) => {}
        Some(byte) if byte.is_ascii_alphabetic() => return spelled.parse(input),
        _ => return Err(nom::Err::Error(Miss::Absent)),
    }
    let letter = LETTERS
        .iter()
        .find_map(|(spelling, letter)| Some((input.strip_prefix(spelling)?, *letter)));
    letter.map_or_else(|| spelled.parse(input), Ok)
}

pub(super) fn keyword<'a>(
    wanted: &'static str,
) -> impl Parser<&'a str, Output = &'a str, Error = Miss> {
    verify(word, move |found: &str| found.eq_ignore_ascii_case(wanted))
}

pub(super) fn name(input: &str) -> Parsed<'_, &str> {
    verify(word, |found: &str| {
        !KEYWORDS
            .iter()
            .any(|keyword| keyword.eq_ignore_ascii_case(found))
    })
    .parse(input)
}

/// Whether a comma comes before the end of the brackets that `input` stands in.
pub(super) fn has_comma(input: &str) -> bool {
    let mut depth = 0usize;
    for byte in input.bytes() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth == 0 => return false,
            b')' | b']' | b'}' => depth -= 1,
            b',' if depth == 0 => return true,
            _ => {}
        }
    }
    false
}

/// The next symbol, if there is one.
pub(super) fn peek(input: &str) -> Option<Symbol> {
    any_symbol(input).ok().map(|(_, symbol)| symbol)
}

/// What follows `wanted`, if `input` starts with it.
pub(super) fn after(wanted: Symbol, input: &str) -> Option<&str> {
    symbol(wanted).parse(input).ok().map(|(rest, _)| rest)
}

pub(crate) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
pub(crate) const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋";

/// A signed integer in the ten digits and two signs of `alphabet`: whether it is negative, and its
/// plain digits.
pub(super) fn small_print<'a>(
    alphabet: &'static str,
    input: &'a str,
) -> Parsed<'a, (bool, String)> {
    let index = |c| alphabet.chars().position(|other| other == c);
    let (rest, sign) = nom::combinator::opt(satisfy(|c| index(c) >= Some(10))).parse(input)?;
    let (rest, digits) = take_while1(|c| index(c).is_some_and(|index| index < 10)).parse(rest)?;
    let plain = digits
        .chars()
        .filter_map(|c| "0123456789".chars().nth(index(c)?));
    Ok((rest, (sign.and_then(index) == Some(11), plain.collect())))
}
