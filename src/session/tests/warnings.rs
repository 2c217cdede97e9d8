//! Lines with two readings get a warning, and clear lines get none.

use crate::probe::Capture;
use crate::render::Format;
use crate::session::{Run, Session, Task};

/// The output of `text`, and its warnings and errors.
fn run(text: &str) -> [String; 2] {
    let mut capture = Capture {
        format: Format::Plain,
        ..Capture::default()
    };
    let session = Session::new(crate::Base::default(), None);
    Run::new(&session, &mut capture, &Task::default()).typed(text);
    [capture.output, capture.errors].map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn a_line_with_two_readings_keeps_its_result_and_gives_the_other() {
    for (line, result, other) in [
        ("len(1000) in 10", "25", "len(1000, 10), which is 4;"),
        (
            "f(n) = len(n); f(1000) in 10",
            "25",
            "base 10; f(1000), which is 4;",
        ),
        ("print (2101)_3/2", "32", "(2101)_{3/2}"),
        ("print (11)_2^2", "9", "(11)_{2^2}, which is 5;"),
        ("print (1100)_-2+i", "-4+i", "(1100)_{-2+i}, which is 1+7i;"),
        ("print 1010(2)", "2020", "(1010)_2, which is 10;"),
        ("print (1010)2", "2020", "(1010)_2, which is 10;"),
        ("find 0..20: n == 1 mod 4", "1", "n == 1 (mod 4);"),
        ("n = 1; find 0..20: n == 1 mod 4", "1", "n == 1 (mod 4);"),
        (
            "print 5 == 1 mod 4",
            "false",
            "5 == 1 (mod 4), which is true;",
        ),
        (
            "find 0..3: n == 0 or n == 1 (mod 2)",
            "0\n1\n3",
            "write n == 0 (mod 2);",
        ),
        (
            "find 0..9: n == n//2+1 mod 4",
            "1\n2\n",
            "n == n//2+1 (mod 4);",
        ),
        (
            "prove digitsum(n,-2) = n mod 3",
            "false",
            "digitsum(n,-2) = n (mod 3);",
        ),
        (
            "check b in 3..9, n in 0..99: digitsum(n,b) = n mod b-1",
            "false",
            "= n (mod b-1);",
        ),
        ("prove len(a+bi) != 2", "proved", "write b*i;"),
        (
            "prove exists c in 0..: len(x) <= c for all x",
            "proved",
            "exists c in 0..: forall x: len(x) <= c, which is false;",
        ),
        (
            "reverse(1011) in -2",
            "111",
            "base -2; reverse(1011), which is 1101",
        ),
        (
            "print 1011 + 110 in -2",
            "10110100001",
            "(1011)_{-2} + (110)_{-2}, which is -7;",
        ),
        ("e = 5; print 2e+1", "20", "2*e+1, which is 11;"),
        ("sum e in 1..2: 2e+1", "40", "2*e+1;"),
        ("bound len(2j) + j - j", "7", "2*j;"),
        ("check Y in 1..9: len(X*Y) > 1", "holds", "X is a constant"),
        ("check j in 1..9: len(i*j) > 1", "holds", "i is a constant"),
        (
            "check x in 1..9, y in 1..2: x > 0",
            "holds",
            "never uses the variable y",
        ),
        ("x = 3; 30 in x^2+4*x+8", "11", "X^2+4X+8;"),
        (
            "add 11111, 101 in -2",
            "",
            "add (11111)_{-2}, (101)_{-2} in -2, which is 16;",
        ),
        ("print value(digits(5, 3), balanced(3))", "5", "own worth"),
        ("print value([2, 1], balanced(3))", "7", "own worth"),
        ("print 6 // X", "0", "shift(6, -1), which is -3-3i"),
        ("print re(X)", "X", "re(-1+i), which is -1"),
        ("sum 1..2000: im(n*X)", "0", "on the coefficients"),
        ("n = 1; sum n in 1..2, k in 0..n: k", "2", "in the set of k"),
    ] {
        let [output, warning] = run(line);
        assert!(output.contains(result), "{line}: {output}");
        assert!(!warning.contains("error"), "{line}: {warning}");
        assert_eq!(warning.matches(other).count(), 1, "{line}: {warning}");
    }
}

#[test]
fn a_clear_line_gets_no_warning() {
    for line in [
        "len(1000, 10) in 10; len(1) in 10; (1100)_p in 10; digits(5) in 10; len(digits(9, 3)) in 2",
        "base 10; len(1000) in 10",
        "print (101)_2 / 2 + (101)_2*(11)_2 + (0)_2*3 + (101)₂*2",
        "print 4(3-1) + 7(2) + 12(2) + 25(3+4i) + 10(100)",
        "find 0..3: n == 1 mod 4; find 0..20: n mod 4 == 5 mod 4; find 0..20: n == 5 % 4",
        "find 0..9: 1 == n mod 4; find 0..9: n == (5 mod 4); print 1 == 5 mod 4",
        "prove n in 0..: digit(n, 0, 10) = n mod 10; prove lo <= hi or len(pi) > 0",
        "prove len(bi) != 2 for all bi; print 1000 + 1 in 2; print 101 + 110 in 10",
        "prove exists t in 0..n: t == n for all n >= 0; prove (exists y: y > x) for all x",
        "prove exists y: len(y) <= len(x) for all x; find exists k: n == 2k for n in 1..9",
        "print 2e+1; e = 5; print 2e1 + 4j",
        "check x in 1..3, k in 1..3: digit(x*i, k) < 2; check q in 1..3: len(q, p) > 0",
        "check x in 1..3, y in 1..3 where x < y: x < 3",
        "x = 3; 5 in x; 5 in -x; table x in 2..3: len(9, x+2)",
        "add 12, 345; add 111, 101 in 10; add 11, 10 in 2",
        "print value([2, 1], 2) + value(digits(4, 3), balanced(3))",
        "print X^3 // X + 1 // X + 7 // (X+1)",
        "base 10; print re(X); base -1+i; print re(X^2+2X+2+i)",
    ] {
        assert_eq!(run(line)[1], "", "{line}");
    }
}

#[test]
fn the_tour_and_the_examples_of_help_are_clear() {
    let examples = crate::language::catalog::entries()
        .filter(|entry| entry.purpose != crate::language::catalog::entry::Purpose::Session)
        .map(|entry| entry.example);
    for line in examples.chain(["tour"]) {
        assert_eq!(run(line)[1], "", "{line}");
    }
}

#[test]
fn the_script_of_the_paper_is_clear() {
    use crate::language::syntax::{line, tree::Command};
    use crate::language::{Binding, Scope, doubts::doubts, parse};
    let mut scope = Scope::default();
    for text in include_str!("../../../assets/paper.penney").lines() {
        for place in line::commands(text) {
            let command = parse(text, place, &scope).unwrap();
            let warnings = doubts(&command, text, &scope, &Default::default());
            assert_eq!(warnings, Vec::<String>::new(), "{text}");
            if let Command::Define { name, definition } = command {
                scope.bind(name, Binding::Function(definition.into()));
            }
        }
    }
}
