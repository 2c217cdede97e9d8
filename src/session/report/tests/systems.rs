//! What the commands show for fractions and for arithmetic, against the plain expansions.

use proptest::prelude::*;
use proptest::sample::select;

use crate::probe::{answer, run};
use crate::render::Format;

const SYSTEMS: [&str; 9] = [
    "-1+i",
    "-4",
    "-2-i",
    "2i",
    "X^2+X+2",
    "X^3+2X^2+3X+5",
    "balanced(3)",
    "5 with -2..2 as \"=-012\"",
    "2+i with [0, 1, -1, i, -i]",
];

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn carries_give_the_plain_expansion(
        base in select(&SYSTEMS[..]),
        a in any::<i32>(),
        b in -999..999,
        linear in -9..9,
        places in [0..4, 0..4],
    ) {
        // Only a root that is a number can be divided by.
        let root = if base.contains('X') {
            "1"
        } else {
            base.split(" with")
                .next()
                .unwrap()
                .trim_start_matches("balanced")
        };
        let setting = format!("base {base}; r = {root}");
        let operands = format!(
            "u = {a}*(1 + {linear}*X)/r^{}; v = {b}/r^{}",
            places[0], places[1]
        );
        for (command, operator) in [("add", "+"), ("multiply", "*")] {
            let shown = answer(&format!("{setting}; {operands}; {command} u, v")).unwrap();
            let plain = run(
                Format::Plain,
                &format!("{setting}; {operands}; table [0]: division(u {operator} v)"),
            );
            prop_assert_eq!(
                shown["digits"].as_str(),
                plain.trim_end().rsplit('\t').next()
            );
        }
    }

    #[test]
    fn what_is_printed_reads_back(
        base in select([&SYSTEMS[..], &["10", "2", "-100"]].concat()),
        a in -99..99,
        b in -9..9,
        denominator in 1..30,
    ) {
        let unit = if base.contains('X') || base.contains('5') || base.contains('3') {
            "1"
        } else {
            "i"
        };
        let value = format!("({a} + {b}*{unit})/{denominator}");
        let printed = answer(&format!("base {base}; print expansion({value})")).unwrap();
        let difference = answer(&format!(
            "print {} - {value}",
            printed["value"].as_str().unwrap()
        ));
        prop_assert_eq!(&difference.unwrap()["value"], "0", "{}", printed);
    }
}
