//! Decimal forms: whole, or only the two ends of a long number.

use std::fmt::Write;
use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::chunks;
use super::product::power;
use super::quotient::div_mod_floor;
use crate::numeration::budget::Budget;

/// Up to this many bits, num-bigint's own conversion is as fast.
const THRESHOLD: u64 = 1 << 15;
const CHUNK_DIGITS: usize = 19;

pub(crate) fn to_string(z: &BigInt) -> String {
    if z.bits() < THRESHOLD {
        return z.to_string();
    }
    let chunks = Budget::unwatched(|budget| chunks::split(z, 10u64.pow(19), budget));
    let mut chunks = chunks.iter().rev().skip_while(|&&chunk| chunk == 0);
    let mut text = format!(
        "{}{}",
        if z.is_negative() { "-" } else { "" },
        chunks.next().unwrap_or(&0)
    );
    for chunk in chunks {
        write!(text, "{chunk:0CHUNK_DIGITS$}").expect("a string takes any text");
    }
    text
}

/// The first and last `keep` digits around an ellipsis, in linear time.
pub(crate) fn abridged(z: &BigInt, keep: usize) -> String {
    let (head, dropped) = leading(z, keep + 1);
    let sign = if z.is_negative() { "-" } else { "" };
    if head.len() + dropped <= 2 * keep + 1 {
        return z.to_string();
    }
    let tail = z.magnitude() % ten_to(keep).magnitude();
    format!("{sign}{}…{tail:0keep$}", &head[..keep])
}

/// The number of decimal digits of |z|.
pub(crate) fn length(z: &BigInt) -> usize {
    let (head, dropped) = leading(z, 1);
    head.len() + dropped
}

/// At least the first `count` digits of |z|, and how many follow them.
fn leading(z: &BigInt, count: usize) -> (String, usize) {
    // Rounded down to a multiple of 64, so that neighbours share one power of ten.
    let dropped =
        ((z.bits() as f64 * std::f64::consts::LOG10_2) as usize).saturating_sub(count + 1) / 64
            * 64;
    if dropped.is_zero() {
        return (z.magnitude().to_string(), 0);
    }
    (
        div_mod_floor(&z.abs(), &ten_to(dropped)).0.to_string(),
        dropped,
    )
}

/// The last few powers are remembered, because a screen shows many numbers of one size, frame after
/// frame.
fn ten_to(exponent: usize) -> Arc<BigInt> {
    static RECENT: Mutex<Vec<(usize, Arc<BigInt>)>> = Mutex::new(Vec::new());
    let recent = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, known)) = recent().iter().find(|(known, _)| *known == exponent) {
        return known.clone();
    }
    let computed = Arc::new(power(&10.into(), exponent as u64));
    let mut recent = recent();
    recent.truncate(7);
    recent.insert(0, (exponent, computed.clone()));
    computed
}
