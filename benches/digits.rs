//! The mathematics in memory. `core.py` reads some of these results by their names.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use penney::{Base, BigInt, Number};

/// It has 1,000,000 decimal digits, and no pattern in any of the bases here.
fn million_digits() -> BigInt {
    BigInt::from(3).pow(2_095_902) + BigInt::from(7).pow(1_000_001)
}

fn integer_bases(criterion: &mut Criterion) {
    let z = million_digits();
    for (name, base) in [
        ("penney", Base::default()),
        ("minus_10", Base::integer(-10).unwrap()),
        ("minus_3", Base::integer(-3).unwrap()),
        ("plus_3", Base::integer(3).unwrap()),
        (
            "balanced_3",
            Base::integer(3).unwrap().with_digits(-1..=1, None).unwrap(),
        ),
    ] {
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| base.digits(black_box(&z)).unwrap().to_string())
        });
    }
}

fn polynomial_bases(criterion: &mut Criterion) {
    for (name, p) in [("quadratic", &[8, 4, 1][..]), ("cubic", &[5, 3, 2, 1])] {
        let base = Base::polynomial(p).unwrap();
        for exponent in [209_590, 2_095_900] {
            let z = BigInt::from(3).pow(exponent);
            criterion.bench_function(&format!("{name}_{exponent}"), |bencher| {
                bencher.iter(|| base.digits(black_box(&z)).unwrap())
            });
        }
    }
}

fn gaussian_bases(criterion: &mut Criterion) {
    let z = BigInt::from(3).pow(209_590);
    let units = [(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)].map(|(a, b)| Number::gaussian(a, b));
    for (name, base) in [
        ("minus_2_plus_i", Base::gaussian(-2, 1).unwrap()),
        (
            "units",
            Base::gaussian(2, 1)
                .unwrap()
                .with_digits(units, None)
                .unwrap(),
        ),
    ] {
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| base.digits(black_box(&z)).unwrap())
        });
    }
}

fn decimal(criterion: &mut Criterion) {
    let z = Number::from(million_digits());
    let ten = Base::integer(10).unwrap();
    let text = z.to_string();
    criterion.bench_function("print", |bencher| {
        bencher.iter(|| black_box(&z).to_string())
    });
    criterion.bench_function("read", |bencher| {
        bencher.iter(|| {
            ten.value(&ten.parse_digits(black_box(&text)).unwrap())
                .unwrap()
        })
    });
}

fn witnesses(criterion: &mut Criterion) {
    criterion.bench_function("cns_degree_8", |bencher| {
        bencher.iter(|| {
            Base::polynomial(&[2, 4, 5, 5, 5, 4, 3, 2, 1])
                .unwrap()
                .cns()
        })
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(500)).measurement_time(Duration::from_secs(2));
    targets = integer_bases, polynomial_bases, gaussian_bases, decimal, witnesses
}
criterion_main!(benches);
