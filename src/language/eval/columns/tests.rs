//! Batches against the ordinary evaluator, point by point.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::evaluate::ColumnEvaluator;
use super::small::Small;
use crate::language::syntax::tree::Command;
use crate::language::{Binding, Evaluator, Scope, Value, compile, parse, parse_expression};
use crate::numeration::{Budget, WordColumn};

/// `shape` with its `#` replaced, one after another.
fn filled(shape: &str, parts: &[String]) -> String {
    parts
        .iter()
        .fold(shape.to_owned(), |text, part| text.replacen('#', part, 1))
}

fn expressions() -> impl Strategy<Value = String> {
    let leaves = vec![
        "x",
        "y",
        "x",
        "y",
        "x",
        "0",
        "1",
        "3",
        "8",
        "(-5)",
        "2147483648",
    ];
    let shapes = vec![
        "(# + #)",
        "(# - #)",
        "(# * #)",
        "(# // #)",
        "(# % #)",
        "(# / #)",
        "(-#)",
        "(#)^2",
        "(#)^3",
        "f(#)",
        "abs(#)",
        "sign(#)",
        "min(#, #)",
        "max(#, #, 1)",
        "if(# < #, #, 2)",
        "if(# == # or not # >= 2, x, y)",
        "if(# != 0 and 0 < # <= #, 1, x)",
        "len(#)",
        "lambda(#)",
        "digitsum(#)",
        "weight(# + #*i)",
        "weight(#, -3)",
        "digitsum(# + #*X, -4)",
        "len(# + #*X, X^2+4X+8)",
        "digitsum(# + #*X, X^2+100000X+1048576)",
        "len(# - #*X, X^2-X-4)",
        "digitsum(#, 2)",
        "len(#, -2)",
        "len(#, -8)",
        "len(#, -10)",
        "len(#, 10)",
        "len(#, 2i)",
        "len(#, X^2+3X+3)",
        "len(#, X^2+6X+18)",
        "len(#, trinomial(3))",
        "len(#, -2+i)",
        "len(#, 1+i)",
        "digitsum(#, -1000)",
        "digitsum(#, X^2-X+2000000000)",
        "len(#, balanced(3))",
        "digitsum(#, balanced(5))",
        "len(# + #*i)",
        "digitsum((# + #*i)^2)",
        "len(# + #*i, 2i)",
        "len(# - #*i, -2-i)",
        "len(# + #*i, 2+i with [0, 1, -1, i, -i])",
        "digitsum((# + #*X)^3, X^3+2X^2+3X+5)",
        "len(# + #*X, X^2-3)",
        "norm(# + #*i)",
        "im(conj(# + i)*(# - 2i))",
        "re((# + i)*X)",
        "if(# + i == # + #*i, 1, 0)",
    ];
    select(leaves)
        .prop_map(String::from)
        .prop_recursive(3, 12, 3, move |inner| {
            (select(shapes.clone()), prop::collection::vec(inner, 3))
                .prop_map(|(shape, parts)| filled(shape, &parts))
        })
}

/// Values around one centre, which may be where a word or a kernel ends.
fn columns() -> impl Strategy<Value = Vec<i64>> {
    let bits = prop_oneof![
        Just(0),
        0..12u32,
        select(vec![
            23, 28, 29, 31, 32, 46, 47, 48, 55, 56, 57, 58, 60, 61, 62, 63
        ])
    ];
    (
        bits,
        select(vec![1i64, -1]),
        select(vec![0i64, 1, 30]),
        prop::collection::vec(-3..=3i64, 70),
    )
        .prop_map(|(bits, sign, spread, steps)| {
            steps
                .iter()
                .map(|step| (sign << bits).wrapping_add(step * spread))
                .collect()
        })
}

#[test]
fn a_batch_that_succeeds_has_the_values_of_its_points() {
    let budget = Budget::default();
    let mut scope = Scope::default();
    let Ok(Command::Define { name, definition }) = parse("f(z) = 3z - 1", 0..13, &scope) else {
        panic!("f is a definition")
    };
    scope.bind(name, Binding::Function(definition.into()));
    let mut runner = TestRunner::new(crate::seeded(1));
    let mut successes = 0;
    for _ in 0..3000 {
        let (text, [xs, ys]) = (expressions(), [columns(), columns()])
            .new_tree(&mut runner)
            .unwrap()
            .current();
        let expression = parse_expression(&text, &scope).unwrap();
        let program = compile(
            &[expression],
            &["x".into(), "y".into()],
            false,
            &scope,
            &budget,
        )
        .unwrap();
        let mut exact = Evaluator::new(&program, &budget);
        let mut at = |point: usize| {
            exact
                .value(0, &[xs[point], ys[point]].map(Value::Word))
                .map(|value| value.bare())
                .ok()
        };
        // This works out what is the same at every point.
        at(0);
        let frame = [&xs, &ys].map(|values| Small::from(WordColumn::new(values.clone())));
        let Some(column) = ColumnEvaluator::new(&program).words(0, &frame) else {
            continue;
        };
        successes += 1;
        for point in (0..xs.len()).step_by(3) {
            let value = column.at(point);
            assert_eq!(
                Some(value.to_string()),
                at(point),
                "{text} at {}, {}",
                xs[point],
                ys[point]
            );
            assert!(
                (column.bounds().0..=column.bounds().1).contains(&value),
                "{text}"
            );
        }
    }
    assert!(
        successes > 1500,
        "only {successes} batches took the fast path"
    );
}
