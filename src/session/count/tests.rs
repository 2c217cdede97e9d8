//! The automaton's counts against a scan.

use proptest::prelude::*;
use proptest::sample::select;

use super::automaton;
use crate::language::claims::Statement;
use crate::language::syntax::tree::Command;
use crate::language::{Problem, Scope, base_of, parse, parse_expression};
use crate::probe::answer;
use crate::session::scan::domain::Region;
use crate::session::scan::tally::{Bin, scan_bins, scan_total};
use crate::session::task::Task;

/// Both sides of 0, and the integers where a length changes in one of the bases.
fn ranges() -> impl Strategy<Value = String> {
    let ends = select(vec![
        0i64,
        1,
        -1,
        3,
        -12,
        13,
        51,
        -204,
        819,
        820,
        -3276,
        64,
        4096,
        -90,
        909,
        121,
        1 << 40,
    ]);
    (ends, 0..40i64, 0..40i64)
        .prop_map(|(end, below, above)| format!("{}..{}", end - below * (below % 2), end + above))
}

fn terms() -> impl Strategy<Value = String> {
    let forms = select(vec![
        "x", "y", "x+y", "3x-1", "2y-x", "-x", "x//3", "x%4+y", "f(y)", "x+y*X",
    ]);
    let measure = (
        select(vec!["", "", "-", "2", "-3", "i*"]),
        select(vec!["len", "digitsum"]),
        forms,
    )
        .prop_map(|(factor, name, form)| format!("({factor}{name}({form}))"));
    prop::collection::vec(measure, 1..3).prop_map(|measures| measures.join(" + "))
}

proptest! {
    #![proptest_config(crate::seeded(250))]

    #[test]
    fn the_automaton_counts_what_a_scan_counts(
        base in select(vec![
            "-1+i", "-2", "-3", "2", "2i", "balanced(3)", "X^2+3", "-2 with [0, -1]",
            "-1+i with [0, i]", "2i with [0, 1, -2+2i, -1+2i]", "X^2+3 with [0, 1, X-1]",
        ]),
        [xs, ys] in [ranges(), ranges()],
        filter in select(vec!["", "", " where x < y", " where x%3 == 1 or y > 2", " where len(x) == len(y)"]),
        term in terms(),
    ) {
        let task = Task::default();
        let mut scope = Scope::default();
        scope.base = base_of(
            &parse_expression(base, &scope).unwrap(),
            &scope,
            &task.budget,
        )
        .unwrap();
        let Ok(Command::Define { name, definition }) = parse("f(z) = 2z + 5", 0..13, &scope) else {
            panic!("f is a definition")
        };
        scope.bind(name, crate::language::Binding::Function(definition.into()));
        let line = format!("sum x in {xs}, y in {ys}{filter}: {term}");
        let Ok(Command::Sum { domain, term }) = parse(&line, 0..line.len(), &scope) else {
            panic!("{line}")
        };
        let statement = Statement::over(
            Region::new(&domain, &scope, &task.budget).unwrap(),
            &term,
            &line,
            &scope,
            &task.budget,
        )
        .unwrap();
        let total = automaton::sum(&statement, u64::MAX, &task);
        prop_assert!(!total.as_ref().is_err_and(Problem::is_obstacle), "{}", line);
        prop_assert_eq!(
            total.ok(),
            scan_total(&statement.region, &statement.program, &task).ok(),
            "{} in {}",
            line,
            base
        );
        let rows = |bins: Vec<Bin>| {
            bins.iter()
                .map(|bin| (bin.value.bare(), bin.count.clone()))
                .collect::<Vec<_>>()
        };
        let bins = automaton::bins(&statement, u64::MAX, &task);
        prop_assert!(!bins.as_ref().is_err_and(Problem::is_obstacle), "{}", line);
        prop_assert_eq!(
            bins.ok().map(rows),
            scan_bins(&statement.region, &statement.program, &task)
                .ok()
                .map(rows),
            "{} in {}",
            line,
            base
        );
    }
}

#[test]
fn complex_digits_are_summed_without_a_scan() {
    let line = "base 2+i with [0, 1, -1, i, -i]; prove z in ring: digitsum(i*z) == i*digitsum(z)";
    let proof = answer(line).unwrap();
    assert!(proof["holds"] == true && proof["method"] == "automaton");
    // With the digits 0 and i, i·x is written as x is with 0 and 1.
    let turned = answer("base -1+i with [0, i]; sum x in -10^20..10^20: digitsum(i*x)").unwrap();
    let usual = answer("sum x in -10^20..10^20: i*digitsum(x)").unwrap();
    assert_eq!(turned["value"], usual["value"]);
}

#[test]
fn project_euler_508_has_the_value_that_its_text_gives() {
    assert_eq!(
        answer("sum x in -500..500, y in -500..500: digitsum(x+y*i)").unwrap()["value"],
        "10795060"
    );
}

#[test]
fn a_length_as_a_place_is_counted_without_a_scan() {
    let sum = |line: &str| answer(line).unwrap()["value"].clone();
    // 2^99 < 10^30 < 2^100.
    assert_eq!(sum("sum n in 1..10^30 where n+1 == 2^len(n): 1 in 2"), "99");
    // A product keeps the second sum from the automaton.
    for base in ["-2", "-1+i", "balanced(3)"] {
        let [counted, scanned] = ["0", "n*n - n^2"].map(|zero| {
            sum(&format!(
                "base {base}; sum -10^5..10^5 where digit(n, len(n)-2) == {zero}: len(n)"
            ))
        });
        assert_eq!(counted, scanned, "{base}");
    }
}
