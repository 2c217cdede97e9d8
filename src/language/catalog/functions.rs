//! The table of functions.

use super::entry::{Builtin, Entry, Meaning, Signature};

pub(super) static FUNCTIONS: &[Entry] = &[
    Entry {
        meaning: Meaning::Function(Builtin::Digits, Signature::ValueAndBase),
        usage: "digits(z [, base])",
        summary: "the digit string",
        details: "Two digit strings are equal if they are spelled alike. In arithmetic a digit \
            string counts as its value.",
        example: "print digits(820, -4)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Division, Signature::ValueAndBase),
        usage: "division(z [, base])",
        summary: "the digits by plain backward division",
        details: "The same result as digits, with no shortcut: use it to test a formula against \
            something independent.",
        example: "print division(820) == digits(820)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Len, Signature::ValueAndBase),
        usage: "len(z [, base])",
        summary: "the number of digits",
        details: "Digits after a radix point count too, and len(0) is 1. It may be written ℓ.",
        example: "print len(820, -4)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::DigitSum, Signature::ValueAndBase),
        usage: "digitsum(z [, base])",
        summary: "the sum of the digits",
        details: "Like len, it also takes a digit string.",
        example: "print digitsum(820)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Lambda, Signature::ValueAndBase),
        usage: "lambda(z [, base])",
        summary: "the length of the leading block",
        details: "The paper's λ, and it may be written so. It needs an integer, and a base to \
            which Lemma 6 applies.",
        example: "print lambda(819)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Value, Signature::ValueAndBase),
        usage: "value(digits [, base])",
        summary: "the number that digits spell in a base",
        details: "The digits may come from any base. A plain numeral is read as digits of the \
            base itself.",
        example: "print value(digits(4), 2)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Reverse, Signature::Value),
        usage: "reverse(digits)",
        summary: "the digit string backwards",
        details: "Zeros that come to lead are kept.",
        example: "print reverse(digits(2))",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Trinomial, Signature::Value),
        usage: "trinomial(m)",
        summary: "X^(2m)+2X^m+2",
        details: "The bases of Corollary 2.",
        example: "820 in trinomial(3)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::IsCns, Signature::Base),
        usage: "is_cns(base)",
        summary: "whether every ring element has digits",
        details: "Decided by Brunotte's witness set; an error says \"undecided\" if that \
            outgrows its budget.",
        example: "print is_cns(X^2-2X+2)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::IsExpanding, Signature::Base),
        usage: "is_expanding(base)",
        summary: "whether all roots exceed 1 in size",
        details: "Decided in exact arithmetic.",
        example: "print is_expanding(X^2+5X+2)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::HasPenney, Signature::Base),
        usage: "has_penney(base)",
        summary: "whether Lemma 6 applies",
        details: "If it does not, info tells why.",
        example: "print has_penney(X^2+4X+8)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Abs, Signature::Value),
        usage: "abs(z)",
        summary: "the absolute value",
        details: "For a complex number it must be rational; norm gives its square.",
        example: "print abs(3+4i)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Min, Signature::OneOrMore),
        usage: "min(a, ...)",
        summary: "the least",
        details: "Of rational numbers.",
        example: "print min(3, 1/2)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Max, Signature::OneOrMore),
        usage: "max(a, ...)",
        summary: "the greatest",
        details: "Of rational numbers.",
        example: "print max(3, 1/2)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Gcd, Signature::OneOrMore),
        usage: "gcd(a, ...)",
        summary: "the greatest common divisor",
        details: "Of rational or Gaussian numbers, or of real polynomials, for which it is \
            monic.",
        example: "print gcd(820, 205)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Re, Signature::Value),
        usage: "re(z)",
        summary: "the real part",
        details: "X counts as real.",
        example: "print re((-1+i)^3)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Im, Signature::Value),
        usage: "im(z)",
        summary: "the imaginary part",
        details: "X counts as real.",
        example: "print im((-1+i)^3)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Norm, Signature::Value),
        usage: "norm(z)",
        summary: "z times its conjugate",
        details: "The square of abs.",
        example: "print norm(-1+i)",
    },
    Entry {
        meaning: Meaning::Function(Builtin::Conj, Signature::Value),
        usage: "conj(z)",
        summary: "the complex conjugate",
        details: "It turns i into -i.",
        example: "print conj(-1+i)",
    },
];
