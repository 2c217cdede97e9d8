use proptest::prelude::*;

use super::syntax::line;
use super::*;
use crate::numeration::{Base, Budget, Number};
use crate::seeded;

fn evaluate(text: &str) -> Result<Value> {
    let scope = Scope::default();
    value_of(&parse_expression(text, &scope)?, &scope, &Budget::default())
}

#[track_caller]
fn assert_values(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(
            evaluate(text)
                .map(|value| value.source())
                .map_err(|problem| problem.message.clone())
                .as_deref(),
            Ok(*expected),
            "{text}"
        );
    }
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_values(&[
        ("-2^2", "-4"),
        ("2^-2", "1/4"),
        ("2^3^2", "512"),
        ("2^3!", "64"),
        ("-3!", "-6"),
        ("3!==6", "true"),
        ("3!=6", "true"),
        ("-7//2", "-4"),
        ("7%-4", "-1"),
        ("(7/2)%1", "1/2"),
        ("2X(X+1)^2", "2X^3+4X^2+2X"),
        ("(1+2)3", "9"),
        ("5i/8-1/4", "-1/4+5i/8"),
        ("1 <= 1 < 2 != 3", "true"),
        ("not 1 > 2 and 2 > 1 or 1/0 == 1", "true"),
        ("false and 1/0 == 1", "false"),
        ("(X^4+4)/p", "X^2-2X+2"),
        ("X^3 % (2X+1)", "-1/8"),
        ("(1+i)^-2", "-i/2"),
        ("i^(10^30+1)", "i"),
        ("(-1)^(10^30+1)", "-1"),
        ("0^0", "1"),
        ("-9223372036854775808 // -1", "9223372036854775808"),
        ("-(-9223372036854775807-1)", "9223372036854775808"),
    ]);
}

#[test]
fn digits_can_be_counted_moved_and_listed() {
    assert_values(&[
        ("weight(64, balanced(3))", "4"),
        ("weight(0)", "0"),
        ("has_digits(2, 1+i)", "false"),
        ("has_digits(1/2)", "true"),
        ("shift(1234, -2, 10)", "12"),
        ("shift(-1234, -2, 10)", "-12"),
        ("shift(1/7, 7, hexadecimal)", "38347922"),
        ("shift(5, -10^30)", "0"),
        ("shift(3+4i, -2) == (11111)_p", "true"),
        ("reverse([1, 1, 0])", "(011)_{X^2+2X+2}"),
        ("(+0-)_{balanced(3)}", "8"),
        ("value(\"-0.+\", balanced(3))", "-8/3"),
        ("digits(i, quater_imaginary)", "(10.2)_{X^2+4}"),
        ("digit(1/(10^30+57), -5, 10)", "0"),
        ("digit(1/(10^30+57), -60, 10)", "3"),
        ("digit(-1/7, -10^20, 10)", "8"),
    ]);
}

#[test]
fn literals() {
    assert_values(&[
        ("0xFF + 0b11 + 0o7 + 1_000", "1265"),
        ("0.75 + .25 + 1.", "2"),
        ("2.5e-1", "1/4"),
        ("0e999999999999999999999", "0"),
        ("(10.2)_{2i}", "i"),
        ("(1 99 0 0 0)_-100", "1000000"),
        ("(1 . 50)_100", "3/2"),
        ("(1DF8)_-16", "-1000"),
        ("(10)_{X^3+2}", "X"),
        ("(11)_{-1-i}", "-i"),
        ("reverse((0011)_p)", "(1100)_{X^2+2X+2}"),
        ("value(1101, -1+i)", "3"),
        ("digits(2) == (1100)_p", "true"),
        ("digits(4, -4) == digits(130, 10)", "true"),
    ]);
}

#[test]
fn pasted_forms() {
    assert_values(&[
        ("7 – 2 × 3 ÷ 2 · 1", "4"),
        ("2⁻² + 10¹²", "4000000000001/4"),
        ("2^{10}", "1024"),
        (r"$\frac{4}{5}\left(4^{5}+1\right) \cdot 1$", "820"),
        (r"1\,000 + 1{,}000", "2000"),
        ("1\u{a0}234\u{2009}567 ≠ 1,234,567", "false"),
        ("max(1,234)", "234"),
        ("1 000 000", "1000000"),
        ("1,234.5", "2469/2"),
        ("abs((1,234,567))", "1234567"),
        ("ℓ₋₄(820) + ℓ_p(820) + λ(820) + \\ell_{-4}(1)", "34"),
        ("(1101)ₚ + 101₂ + 13_-4", "7"),
        ("LEN(820) == 25 AND True", "true"),
        ("4j == 4*I", "true"),
        ("𝜆(3) + 2𝑖𝑋²", "2i*X^2+4"),
        ("\u{feff}5\u{200b}", "5"),
    ]);
}

#[test]
fn functions() {
    assert_values(&[
        ("gcd(12, -18, 0)", "6"),
        ("gcd(1/2, 1/3)", "1/6"),
        ("gcd(5, 3+i)", "1+2i"),
        ("gcd(X^4+4, 2X^3+4X^2+4X)", "X^2+2X+2"),
        ("abs(3/5+4i/5)", "1"),
        ("min(2, 1/2, 3)", "1/2"),
        ("len(0)", "1"),
        ("len(1/2)", "3"),
        ("len(digits(820, -4))", "7"),
        ("len(digits(820, -4), p)", "25"),
        ("len(56, x^2+4*x+8)", "7"),
        ("lambda(3, trinomial(2))", "7"),
        ("has_penney(-4)", "false"),
    ]);
}

#[test]
fn nesting_stops_exactly_at_the_limit() {
    let check = || {
        for (open, close) in [("(", ")"), ("-", ""), ("1^", ""), ("abs(", ")")] {
            let nested =
                |depth| evaluate(&format!("{}1{}", open.repeat(depth), close.repeat(depth)));
            assert_eq!(nested(256).unwrap().source(), "1");
            assert!(nested(257).unwrap_err().message.contains("limit is 256"));
        }
        assert_eq!(
            evaluate(&format!("max({})", vec!["100"; 200_000].join(",")))
                .unwrap()
                .source(),
            "100"
        );
        assert_eq!(
            evaluate(&vec!["1"; 200_000].join("+")).unwrap().source(),
            "200000"
        );
    };
    std::thread::Builder::new()
        .stack_size(STACK_SIZE)
        .spawn(check)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn lines_split_into_commands() {
    let commands = |text: &'static str| {
        line::commands(text)
            .into_iter()
            .map(|place| &text[place])
            .collect::<Vec<_>>()
    };
    assert_eq!(commands("penney> a = 1; ; b # c; d"), ["a = 1", "b"]);
    assert_eq!(
        commands("save \"a; b\"; replay run#1.txt # c"),
        ["save \"a; b\"", "replay run#1.txt"]
    );
    assert_eq!(commands(r"1 \; + 2#3"), [r"1 \; + 2"]);
    assert!(commands("  # nothing").is_empty());
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn printed_values_read_back(
        parts in prop::array::uniform2(prop::collection::vec(-3..4i64, 0..4)),
        denominator in 1..9,
        base in prop::sample::select(vec![(-1, 1), (-1, -1), (-4, 0), (-6, 1), (-100, 0)]),
    ) {
        let budget = Budget::default();
        let [real, imaginary] = parts.map(Number::polynomial);
        let number = real
            .add(&imaginary.mul(&Number::gaussian(0, 1), &budget)?, &budget)?
            .over(denominator)?;
        let read = |text: &str| {
            evaluate(text)
                .unwrap()
                .number(&budget)
                .unwrap()
                .into_owned()
        };
        prop_assert_eq!(&read(&number.to_string()), &number);
        let base = Base::gaussian(base.0, base.1)?;
        if let Ok(digits) = base.digits(number) {
            prop_assert_eq!(
                read(&Value::digits(digits.clone(), &base.clone().into()).source()),
                base.value(&digits)?
            );
        }
    }
}
