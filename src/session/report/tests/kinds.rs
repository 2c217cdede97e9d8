//! Every command and function on every kind of base, and on constants.

use clap::ValueEnum;

use crate::language::catalog::entry::Signature;
use crate::language::catalog::{Meaning, Verb, entries};
use crate::probe::{answer, run};
use crate::render::Format;

/// Each base, and the word that a refusal must have.
const KINDS: [(&str, &str); 9] = [
    ("3/2", "rational"),
    ("-5/3", "rational"),
    ("bijective(26)", "bijective"),
    ("bijective(3) as \"x+<\"", "bijective"),
    ("naf(2)", "non-adjacent"),
    ("naf(2, 4)", "non-adjacent"),
    ("naf(X^2+X+2)", "non-adjacent"),
    ("phi", "greedy"),
    ("greedy(2+sqrt(2))", "greedy"),
];

/// A line for each command that the base matters to, and whether it must work.
fn lines(verb: Verb) -> &'static [(&'static str, bool)] {
    match verb {
        Verb::Print => &[
            ("print digits(99)", true),
            ("0; -7; 99", true),
            ("1/5", false),
            ("i", false),
            ("pi", false),
        ],
        Verb::Base => &[("base", true), ("base p with [0, 1]", false)],
        Verb::Steps => &[("steps 0; steps -99; steps 10^30", true)],
        Verb::Expansions => &[("expansions 99", true)],
        Verb::Add => &[("add 3, 4", false)],
        Verb::Multiply => &[("multiply 3, 4", false)],
        Verb::Info => &[("info", true)],
        Verb::Plot => &[("plot", false)],
        Verb::Tile => &[("tile", false)],
        Verb::Adder => &[("adder", false)],
        Verb::Table => &[("table 0..9", true), ("table edges(2)", false)],
        Verb::Hist => &[("hist 0..99", true)],
        Verb::Find => &[("find 0..99: weight(n) == 1", true)],
        Verb::Sum => &[("sum 0..99: digitsum(n)", true)],
        Verb::Check => &[("check 0..99: value(digits(n)) == n", true)],
        Verb::Prove => &[
            ("prove n in 1..: len(n) < 2", false),
            ("prove z in ring: z == z", false),
        ],
        Verb::Bound => &[("bound n in 1..9: len(n)", false)],
        Verb::Values => &[("values n in 1..9: len(n)", false)],
        Verb::Goto => &[("goto 99", true)],
        _ => &[],
    }
}

#[track_caller]
fn assert_answered(base: &str, noun: &str, line: &str, must_work: bool, format: Format) {
    let output = run(format, &format!("base {base}; {line}"));
    let is_refused = output.contains("error:");
    assert!(
        !is_refused || !must_work && output.contains(noun),
        "{line} in {base}: {output}"
    );
}

#[test]
fn every_command_gives_a_result_or_names_the_kind() {
    let formats = Format::value_variants()
        .iter()
        .filter(|format| **format != Format::Bfile);
    for ((base, noun), &format) in KINDS
        .into_iter()
        .flat_map(|kind| formats.clone().map(move |format| (kind, format)))
    {
        for entry in entries() {
            let Meaning::Command(verb) = entry.meaning else {
                continue;
            };
            for &(line, must_work) in lines(verb) {
                assert_answered(base, noun, line, must_work, format);
            }
        }
    }
}

#[test]
fn every_function_of_a_base_gives_a_result_or_names_the_kind() {
    let refusing = ["lambda", "division", "is_cns", "is_expanding", "approx"];
    for (base, noun) in KINDS {
        for entry in entries() {
            let Meaning::Function(_, Signature::ValuesAndBase(count)) = entry.meaning else {
                continue;
            };
            let arguments = ["digits(99)", "2"][..count].iter().chain(&["p"]);
            let arguments: Vec<_> = arguments.copied().collect();
            let line = format!("print {}({})", entry.name(), arguments.join(", "));
            let must_work = !refusing.contains(&entry.name());
            assert_answered(base, noun, &line, must_work, Format::Text);
        }
    }
}

#[test]
fn a_proof_is_refused_in_words_that_name_the_kind() {
    let refusal = answer("prove n in 1..: n > 99 or len(n, phi) > 0").unwrap_err();
    assert!(
        refusal.starts_with("error: base phi is a greedy base"),
        "{refusal}"
    );
}

#[test]
fn names_and_printed_digits_read_back() {
    for (base, _) in KINDS {
        let name = run(Format::Plain, &format!("base {base}; base"));
        assert_eq!(name.trim(), base);
        for value in ["0", "1", "-77", "12345678901234567890123"] {
            let digits = run(Format::Plain, &format!("print {value} in {base}"));
            assert_eq!(run(Format::Plain, &format!("print {digits}")).trim(), value);
        }
    }
}

#[test]
fn scans_agree_with_single_values() {
    for (base, _) in KINDS {
        let row = |n: &str| format!("len({n}), digitsum({n}), weight({n}), digit({n}, 1)");
        let table = run(
            Format::Plain,
            &format!("base {base}; table 0..40: {}", row("n")),
        );
        assert_eq!(table.lines().count(), 41, "{table}");
        for (n, line) in table.lines().enumerate().step_by(8) {
            let alone = format!("base {base}; table [{n}]: {}", row(&format!("digits({n})")));
            assert_eq!(run(Format::Plain, &alone).trim(), line);
        }
    }
}

#[test]
fn printed_constants_read_back() {
    for constant in [
        "pi^2/50",
        "-e",
        "phi",
        "(1+2i)*pi/(3e)",
        "1/(pi+i)",
        "sqrt(-8/3)-1",
        "2e/pi^3",
    ] {
        let printed = run(Format::Plain, &format!("print {constant}"));
        let line = format!("print {} == {constant}", printed.trim());
        assert_eq!(run(Format::Plain, &line), "true\n", "{line}");
    }
}

#[test]
fn constants_have_true_digits_and_are_refused_where_exact_values_are_needed() {
    for (line, expected) in [
        // The digit 762 of π starts six nines, where rounding would carry.
        (
            "print digit(pi, -761, 10); print digit(pi, -767, 10)",
            "4\n9\n",
        ),
        (
            "approx(-e, 3, 10); approx(pi, 31, phi)",
            "-2.718\n100.0100101010010001010101000001010\n",
        ),
        (
            "print shift(sqrt(2), 5, 10); print floor(100phi)",
            "141421\n161\n",
        ),
        (
            "sqrt(5) in phi; print (10)_{phi} == phi; print len(phi^3, phi)",
            "10.1\ntrue\n4\n",
        ),
        (
            "print digit(1/(10^30+57), -60, balanced(3)) == digit(approx(1/(10^30+57), 99, balanced(3)), -60)",
            "true\n",
        ),
        (
            "print has_digits(pi); print pi - pi; print 1 < sqrt(2) < 3/2",
            "false\n0\ntrue\n",
        ),
        ("e = 2; print e^2", "4\n"),
        // In base √2 the binary digits of π = 11.001… stand at every second place.
        ("print shift(pi, 6, sqrt(2))", "25\n"),
    ] {
        assert_eq!(run(Format::Plain, line), expected, "{line}");
    }
    assert_eq!(answer("pi in 10").unwrap()["exact"], false);
    for line in [
        "print len(pi)",
        "steps e",
        "print pi in 10",
        "add pi, 1",
        "print gcd(pi, 2)",
        "table 1..pi",
    ] {
        assert!(run(Format::Plain, line).contains("approx"), "{line}");
    }
}

#[test]
fn bases_of_other_sorts_are_refused_by_name() {
    for (base, word) in [
        ("pi", "transcendental"),
        ("fibonacci", "Fibonacci"),
        ("factorial", "factorial system"),
        ("[[1, 1], [1, 0]]", "matrix"),
        ("1/phi", "unit"),
        ("greedy(sqrt(2))", "conjugate"),
        ("naf(3)", "non-adjacent"),
        ("2/3", "above 1"),
    ] {
        let output = run(Format::Plain, &format!("print len(5, {base})"));
        assert!(
            output.starts_with("error") && output.contains(word),
            "{output}"
        );
    }
}
