//! The contents of what other programs will read: graphs, b-files and LaTeX tables.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use tempfile::TempDir;

use crate::{call, stderr, stdout};

fn graph(base: &str) -> String {
    let folder = TempDir::new().unwrap();
    call(&folder, &[&format!("adder {base}; export a.dot")], "").success();
    fs::read_to_string(folder.path().join("a.dot")).unwrap()
}

/// An edge with the label s/d from the carry c to the carry n must have c + s = d + base·n.
#[test]
fn the_graph_of_an_adder_adds() {
    for (base, carries) in [(10, vec![0, 1]), (-2, vec![-1, 0, 1]), (-7, vec![-1, 0, 1])] {
        let dot = graph(&base.to_string());
        assert!(dot.starts_with("digraph adder {\n") && dot.ends_with("\n}\n"));
        let number = |text: &str| text.trim().replace('−', "-").parse::<i32>().unwrap();
        let (edges, nodes): (Vec<_>, Vec<_>) = dot
            .lines()
            .filter_map(|line| line.trim().split_once(" [label=\""))
            .filter(|(name, _)| *name != "graph")
            .map(|(name, rest)| (name, rest.split_once('"').unwrap()))
            .partition(|(name, _)| name.contains(" -> "));
        let mut carry_of = BTreeMap::new();
        for (name, (label, style)) in nodes {
            assert_eq!(style.contains("peripheries=2"), label == "0", "{dot}");
            carry_of.insert(name, number(label));
        }
        let mut moves = BTreeSet::new();
        for (ends, (labels, _)) in edges {
            let (from, to) = ends.split_once(" -> ").unwrap();
            for label in labels.split("\\n") {
                let (sum, digit) = label.split_once('/').unwrap();
                let [sum, digit] = [sum, digit].map(number);
                assert!((0..i32::abs(base)).contains(&digit), "{dot}");
                assert_eq!(carry_of[from] + sum, digit + base * carry_of[to], "{dot}");
                assert!(moves.insert((carry_of[from], sum)), "{dot}");
            }
        }
        let sums = 0..=2 * (base.abs() - 1);
        let all = carries
            .into_iter()
            .flat_map(|carry| sums.clone().map(move |sum| (carry, sum)));
        assert_eq!(moves, all.collect());
    }
}

#[test]
fn symbols_in_a_graph_stay_text() {
    let dot = graph(r#"3 as "\&N""#);
    assert!(dot.contains(r" 0/\\ \n 1/&amp; \n 2/N "), "{dot}");
}

#[test]
fn a_b_file_warns_once_of_terms_that_the_oeis_refuses() {
    let folder = TempDir::new().unwrap();
    let warnings = |line| stderr(call(&folder, &["--format", "bfile", line], "").success());
    assert_eq!(warnings("table 990..1000: 1 - 10^n"), "");
    let text = warnings("table 990..1010: 10^n");
    assert_eq!(text.matches("1,000 digits").count(), 1, "{text}");
    assert!(text.contains("for 1000 has 1001"), "{text}");
    let text = warnings("table [1, 3]: 10^1000");
    assert!(text.contains("1,000 digits") && text.contains("consecutive"));
}

#[test]
fn latex_sets_a_digit_string_as_text_and_the_number_that_looks_like_it_as_mathematics() {
    let folder = TempDir::new().unwrap();
    let latex = |line| stdout(call(&folder, &["--format", "latex", line], "").success());
    let table = latex(r#"table [2]: digits(9n, 36), i, digits(n, 3 with -1..1 as "-0+")"#);
    assert!(table.contains("\n2 & i & $i$ & +- \\\\\n"), "{table}");
    let histogram = latex("hist [18]: digits(n, 36)");
    assert!(histogram.contains("\ni & 1 \\\\\n"), "{histogram}");
}
