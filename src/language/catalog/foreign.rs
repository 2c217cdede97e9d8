//! What penney calls the things that PARI, Python and Mathematica have other names for.

pub(crate) const TRANSLATIONS: &[(&str, &str)] = &[
    ("subtract sub minus", "write add A, -B"),
    ("count", "write sum DOMAIN where CONDITION: 1"),
    (
        "format bfile latex json csv png svg",
        "start penney with --format, or use export FILE; see help formats",
    ),
    (
        "from convert",
        "-9 in -2 writes digits; to read some, put them in brackets, as in (11101)_-2 in 10",
    ),
    (
        "show working",
        "for the working put steps first, as in steps -9 in -2",
    ),
    (
        "with",
        "a digit set is BASE with A..B, or BASE with [0, 1, -1]; for the working put steps first",
    ),
    (
        "as",
        "for a format see help formats; symbols go in quotes, as in 5 in balanced(3) as \"-0+\"",
    ),
    (
        "first",
        "for some places write approx, as in approx(pi, 20, -2)",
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
        "goldenratio phinary bergman",
        "the golden ratio is phi, as in 5 in phi",
    ),
    (
        "bitxor bitand bitor",
        "there are no operations on bits; digit(5, 0, 2) gives one bit",
    ),
    (
        "provided whenever given assuming suppose if such",
        "a condition on the variables goes after where, as in prove len(x) >= 9 where x > 3",
    ),
    (
        "unless except",
        "write where not, as in prove len(x) > 1 where not 0 <= x <= 1",
    ),
    (
        "only equivalent",
        "write iff or implies, as in prove x > 3 implies len(x) >= 9",
    ),
    (
        "some there exist exists",
        "a quantifier goes first and takes a colon, as in prove exists y: x < y",
    ),
    (
        "every each any always all forall",
        "write for all and the variables, as in prove len(x) >= 1 for all x",
    ),
    (
        "positive negative nonnegative nonzero natural",
        "write a comparison, as in prove len(n) >= 1 for n >= 1",
    ),
    (
        "is even odd",
        "write a comparison, as in prove len(n, -2) % 2 == 1 for n >= 0",
    ),
    (
        "divides divisible multiple",
        "for 3 divides n, write n % 3 == 0",
    ),
    (
        "congruent",
        "write a congruence as 5 ≡ 1 (mod 4), or 5 == 1 (mod 4)",
    ),
    (
        "else otherwise",
        "for a choice of two values write if(1 < 2, 3, 4)",
    ),
    ("that", "leave it out"),
    (
        "range select",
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

/// Ways to write numbers that people ask for, but whose places are not the powers of one number.
const OTHER_SYSTEMS: [(&str, &str); 5] = [
    (
        "fibonacci fib zeckendorf negafibonacci lucas",
        "a sum of Fibonacci or Lucas numbers",
    ),
    (
        "factorial factorials factoradic",
        "numbers in the factorial system",
    ),
    ("primorial mixed", "numbers in a mixed radix"),
    ("matrix", "vectors in a matrix base"),
    ("roman", "Roman numerals"),
];

/// Why `name` is no base, if it names a system that penney lacks.
pub(crate) fn other_system(name: &str) -> Option<String> {
    let has_name = |names: &str| {
        names
            .split(' ')
            .any(|known| known.eq_ignore_ascii_case(name))
    };
    let (_, system) = OTHER_SYSTEMS.iter().find(|(names, _)| has_name(names))?;
    Some(format!(
        "{name} is no base here: penney does not write {system}, since its places are always the \
         powers of one number"
    ))
}
