//! The evaluators against a model in big integers, which shares no arithmetic with them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use proptest::prelude::*;

use super::compile::compile;
use super::evaluate::Evaluator;
use super::scope::{Binding, Scope};
use super::values::value::Value;
use super::words::WordEvaluator;
use crate::language::syntax::tree::Command;
use crate::language::syntax::{parse, parse_expression};
use crate::numeration::{Base, Budget};

#[derive(Clone, Debug)]
enum Reference {
    Variable(usize),
    Constant(i64),
    Unary(&'static str, Box<Reference>),
    Binary(&'static str, Box<Reference>, Box<Reference>),
    Measure(&'static str, &'static [i64], Box<Reference>),
}

impl Reference {
    fn text(&self) -> String {
        match self {
            Self::Variable(index) => ["x", "y"][*index].to_owned(),
            Self::Constant(z) => z.to_string(),
            Self::Unary("square", a) => format!("({})^2", a.text()),
            Self::Unary(name, a) => format!("{name}({})", a.text()),
            Self::Binary(name @ ("min" | "max" | "gcd"), a, b) => {
                format!("{name}({}, {})", a.text(), b.text())
            }
            Self::Binary(operator, a, b) => format!("({} {operator} {})", a.text(), b.text()),
            Self::Measure(name, p, a) => {
                format!("{name}({}, {})", a.text(), Base::polynomial(p).unwrap())
            }
        }
    }

    /// The value, if it is an integer throughout. `bits` gets the size of the largest on the way.
    fn value(&self, point: &[i64], bits: &mut u64) -> Option<BigInt> {
        let value = match self {
            Self::Variable(index) => point[*index].into(),
            Self::Constant(z) => (*z).into(),
            Self::Unary(name, a) => {
                let a = a.value(point, bits)?;
                match *name {
                    "square" => &a * &a,
                    "abs" => a.abs(),
                    "f" => 3 * a - 1,
                    _ => -a,
                }
            }
            Self::Binary(name, a, b) => {
                let a = a.value(point, bits)?;
                let b = b.value(point, bits)?;
                match *name {
                    "+" => a + b,
                    "-" => a - b,
                    "*" => a * b,
                    "min" => a.min(b),
                    "max" => a.max(b),
                    "gcd" => a.gcd(&b),
                    _ if b.is_zero() => return None,
                    "%" => a.mod_floor(&b),
                    "//" => a.div_floor(&b),
                    _ => a.is_multiple_of(&b).then(|| a / b)?,
                }
            }
            Self::Measure(name, p, a) => {
                let base = Base::polynomial(p).unwrap();
                let digits = base
                    .expand_plainly(&a.value(point, bits)?.into(), &Budget::default())
                    .ok()?;
                match *name {
                    "len" => digits.length().into(),
                    "digitsum" => digits.sum().into(),
                    _ => ((digits.length() - 1) % base.penney()?.d() + 1).into(),
                }
            }
        };
        *bits = value.bits().max(*bits);
        Some(value)
    }
}

fn models() -> impl Strategy<Value = Reference> {
    use prop::sample::select;
    let constants = select(vec![0, 2, 7, 1 << 31, i64::MAX]).prop_map(Reference::Constant);
    let leaf = prop_oneof![3 => (0..2usize).prop_map(Reference::Variable), 1 => constants];
    leaf.prop_recursive(4, 24, 2, |inner| {
        let inner = || inner.clone().prop_map(Box::new);
        let measures: Vec<(_, &[i64])> = vec![
            ("len", &[2, 2, 1]),
            ("len", &[-10, 1]),
            ("len", &[8, 4, 1]),
            ("len", &[2, -2, 1]),
            ("len", &[5, 3, 2, 1]),
            ("digitsum", &[2, 2, 1]),
            ("digitsum", &[36, 1]),
            ("digitsum", &[4, 1]),
            ("lambda", &[2, 2, 1]),
            ("lambda", &[2, 0, 2, 0, 1]),
        ];
        let operators = vec!["+", "-", "*", "/", "//", "%", "min", "max", "gcd"];
        prop_oneof![
            1 => (select(vec!["square", "abs", "f", "-"]), inner())
                .prop_map(|(name, a)| Reference::Unary(name, a)),
            3 => (select(operators), inner(), inner())
                .prop_map(|(name, a, b)| Reference::Binary(name, a, b)),
            1 => (select(measures), inner())
                .prop_map(|((name, p), a)| Reference::Measure(name, p, a)),
        ]
    })
}

fn coordinates() -> impl Strategy<Value = i64> {
    let edges = (
        prop::sample::select(vec![0, 31, 32, 62, 63]),
        -2..3i64,
        any::<bool>(),
    )
        .prop_map(|(bits, step, negative)| {
            (if negative { -1i64 } else { 1 } << bits).wrapping_add(step)
        });
    prop_oneof![3 => -900..900i64, 1 => any::<i64>(), 1 => edges]
}

proptest! {
    #![proptest_config(crate::seeded(2500))]

    #[test]
    fn words_agree_with_big_integers(
        a in models(),
        b in models(),
        point in [coordinates(), coordinates()],
    ) {
        let mut scope = Scope::default();
        let budget = Budget::default();
        let Ok(Command::Define { name, definition }) = parse("f(z) = 3z - 1", 0..13, &scope) else {
            panic!("f is a definition")
        };
        scope.bind(name, Binding::Function(definition.into()));
        let texts = [
            a.text(),
            format!(
                "{0} < {1} <= 7 or not {1} == 0 and x != y",
                a.text(),
                b.text()
            ),
        ];
        let expressions = texts
            .each_ref()
            .map(|text| parse_expression(text, &scope).unwrap());
        let program = compile(
            &expressions,
            &["x".into(), "y".into()],
            false,
            &scope,
            &budget,
        )
        .unwrap();

        let mut bits = 0;
        let left = a.value(&point, &mut bits);
        let right = b.value(&point, &mut bits);
        let truth = left
            .as_ref()
            .zip(right.as_ref())
            .map(|(a, b)| a < b && *b <= 7.into() || !b.is_zero() && point[0] != point[1]);
        // The evaluator goes first, since it works out what is the same at every point.
        let mut exact = Evaluator::new(&program, &budget);
        let [value, condition] = [0, 1].map(|root| exact.value(root, &point.map(Value::Word)).ok());
        let mut fast = WordEvaluator::new(&program);
        let word = fast.word(0, &point);
        if let Some(left) = &left {
            prop_assert_eq!(
                value.map(|value| value.bare()),
                Some(left.to_string()),
                "{}",
                texts[0]
            );
        }
        prop_assert!(
            word.is_none() || word.map(BigInt::from) == left,
            "{}",
            texts[0]
        );
        if truth.is_some() {
            prop_assert_eq!(
                condition.and_then(|value| value.truth().ok()),
                truth,
                "{}",
                texts[1]
            );
            prop_assert!(
                fast.truth(1, &point)
                    .is_none_or(|found| Some(found) == truth),
                "{}",
                texts[1]
            );
            if bits <= 50 {
                prop_assert!(
                    word.is_some() && fast.truth(1, &point).is_some(),
                    "no fast path for {}",
                    texts[1]
                );
            }
        }
    }
}
