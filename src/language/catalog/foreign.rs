//! What penney calls the things that PARI, Python and Mathematica have other names for.

const TRANSLATIONS: [(&str, &str); 23] = [
    ("subtract sub minus", "write add A, -B"),
    ("count", "write sum DOMAIN where CONDITION: 1"),
    (
        "format bfile",
        "start penney with --format, or use export FILE; see help formats",
    ),
    (
        "from convert",
        "digits go in brackets with their base, as in (11101)_-2 in 10",
    ),
    (
        "sumdigits digit_sum digitsums sum_digits",
        "write digitsum(z, base)",
    ),
    (
        "popcount hammingweight bit_count digitcount",
        "for the number of digits that are not 0 write weight(z, base)",
    ),
    ("fromdigits int strtoi", "write value(digits, base)"),
    (
        "integerdigits realdigits integerstring baseform base_repr todigits str",
        "write digits(z, base), or z in BASE",
    ),
    ("bin oct", "write z in 2 or z in 8"),
    (
        "integerlength bit_length bitlength logint ndigits length",
        "the number of digits is len(z, base)",
    ),
    ("vecrev reversed integerreverse", "write reverse(digits)"),
    ("real", "write re(z)"),
    ("imag", "write im(z)"),
    ("conjugate", "write conj(z)"),
    ("factorial", "write n!"),
    ("pow power", "write a^b"),
    (
        "quotient divrem divmod div",
        "write a // b for the quotient, and a % b for the remainder",
    ),
    ("mod modulo rem", "write a mod b, or a % b"),
    ("ceiling", "write ceil(z)"),
    (
        "phi goldenratio phinary",
        "the golden ratio is a unit, and penney has no beta expansions",
    ),
    (
        "xor bitxor",
        "for conditions write (A) != (B); there are no operations on bits",
    ),
    ("iff", "write (A) == (B)"),
    (
        "range for select",
        "run over a range with table, find or check, as in find 1..99: len(n) == 9",
    ),
];

/// Advice for someone who has typed another system's `name`.
pub(crate) fn translation(name: &str) -> Option<&'static str> {
    let has_name = |names: &str| {
        names
            .split(' ')
            .any(|known| known.eq_ignore_ascii_case(name))
    };
    TRANSLATIONS
        .iter()
        .find(|(names, _)| has_name(names))
        .map(|(_, advice)| *advice)
}
