//! Counts the cubics X³ + aX² + bX + c that are number systems, for |a|, |b| ≤ 2c, until the
//! time is up.
//!
//!     cargo run --example number_systems

use std::thread;
use std::time::Duration;

use penney::{Base, Budget, Error};

fn main() -> Result<(), Error> {
    // Each search gives up early, and another thread ends them all after two seconds.
    let budget = Budget::default().with_steps(1 << 18);
    let alarm = budget.clone();
    thread::spawn(move || {
        thread::sleep(Duration::from_secs(2));
        alarm.cancel();
    });
    match search(&budget) {
        Err(error) if error.is_cancelled() => Ok(()),
        other => other,
    }
}

fn search(budget: &Budget) -> Result<(), Error> {
    for c in 2..100 {
        let (mut systems, mut undecided) = (0, 0);
        for a in -2 * c..=2 * c {
            for b in -2 * c..=2 * c {
                match Base::polynomial(&[c, b, a, 1])?.cns_within(budget)?.holds() {
                    Some(true) => systems += 1,
                    Some(false) => {}
                    None => undecided += 1,
                }
            }
        }
        println!("c = {c}: {systems} number systems, {undecided} undecided");
    }
    Ok(())
}
