//! Backward division side by side where it takes no division: in a base of degree 1 or 2 whose
//! |p₀| is a power of 2, such as −1+i, 2i and −4. The coefficients are 32-bit integers, of which a
//! vector holds twice as many as of doubles.

use crate::numeration::integer::column::{WordColumn, vectorized};

const LANES: usize = 32;
/// The coefficients start within this size, and each step is checked to add no more to them.
const HALF_RANGE: i64 = 1 << 29;
/// The steps between two looks at whether all lanes have reached 0.
const ROUND: u32 = 4;

type Lanes = [i32; LANES];

/// One step takes a + bX to (b − q·linear) − q·quadratic·X, with q = a >> shift.
#[derive(Clone, Copy)]
struct Step {
    shift: u32,
    linear: i32,
    quadratic: i32,
}

/// The lengths and the digit sums, unless the base or the values do not suit this way, or some
/// division has more than `longest` steps.
pub(super) fn measure(
    p: &[i64],
    coefficients: &[WordColumn],
    longest: u32,
) -> Option<[WordColumn; 2]> {
    let radix = p[0].unsigned_abs();
    let is_small = |column: &WordColumn| {
        let (low, high) = column.bounds();
        -HALF_RANGE <= low && high <= HALF_RANGE
    };
    let suits = p.len() <= 3
        && coefficients.len() <= 2
        && radix.is_power_of_two()
        && radix * u64::from(longest) < 1 << 31
        && coefficients.iter().all(is_small);
    if !suits {
        return None;
    }
    // A coefficient of a base is below 2^31 in size.
    let factor = |power: usize| p.get(power).map_or(0, |c| (c * p[0].signum()) as i32);
    let step = Step {
        shift: radix.ilog2(),
        linear: factor(1),
        quadratic: factor(2),
    };
    let largest_quotient = HALF_RANGE / i64::from(step.linear.abs().max(1));
    let points = coefficients.iter().map(WordColumn::points).max()?;
    let mut measures = [(); 2].map(|()| Vec::with_capacity(points));
    vectorized(
        #[inline(always)]
        || {
            for start in (0..points).step_by(LANES) {
                let mut element = [[0; LANES]; 2];
                for (lanes, column) in element.iter_mut().zip(coefficients) {
                    column.narrow_into(start, lanes);
                }
                let results = divide(element, step, largest_quotient, longest)?;
                for (measure, lanes) in measures.iter_mut().zip(&results) {
                    let used = &lanes[..LANES.min(points - start)];
                    measure.extend(used.iter().map(|&lane| i64::from(lane)));
                }
            }
            Some(())
        },
    )?;
    Some(measures.map(WordColumn::new))
}

/// The arithmetic may wrap around, but then an earlier quotient was too large, and nothing is
/// returned.
#[inline(always)]
fn divide(
    [mut a, mut b]: [Lanes; 2],
    step: Step,
    largest_quotient: i64,
    longest: u32,
) -> Option<[Lanes; 2]> {
    let mask = (1 << step.shift) - 1;
    let mut lengths = [0; LANES];
    let mut sums = [0; LANES];
    let mut largest = [0; LANES];
    for _ in 0..longest / ROUND {
        let mut left = 0;
        for lane in 0..LANES {
            for _ in 0..ROUND {
                lengths[lane] += i32::from(a[lane] | b[lane] != 0);
                sums[lane] += a[lane] & mask;
                let quotient = a[lane] >> step.shift;
                largest[lane] = quotient.wrapping_abs().max(largest[lane]);
                a[lane] = b[lane].wrapping_sub(quotient.wrapping_mul(step.linear));
                b[lane] = quotient.wrapping_mul(step.quadratic.wrapping_neg());
            }
            left |= a[lane] | b[lane];
        }
        if left == 0 {
            let fits = i64::from(largest.into_iter().max()?) <= largest_quotient;
            return fits.then_some([lengths.map(|length| length.max(1)), sums]);
        }
    }
    None
}
