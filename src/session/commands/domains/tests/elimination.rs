//! Claims without measures, which elimination decides.

use proptest::prelude::*;
use proptest::sample::select;

use super::verdicts::{DEFINITIONS, forms};
use super::{answer, comparisons};
use crate::probe::run;
use crate::render::Format;

/// Forms with divisors that are too large for an automaton.
fn quotients() -> impl Strategy<Value = String> {
    let leaves = select(vec!["x", "y", "x+y", "3x-7", "101y-97x"]).prop_map(String::from);
    leaves.prop_recursive(2, 4, 2, |inner| {
        let divisors = select(vec![2, 7, -12, 60, 997, 3600]);
        (0..5, inner.clone(), inner, divisors).prop_map(|(shape, a, b, m)| match shape {
            0 => format!("({a}) // {m}"),
            1 => format!("({a}) % {m}"),
            2 => format!("({a}) % {m} - ({b})"),
            3 => format!("min({a}, {b})"),
            _ => format!("abs({a})"),
        })
    })
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn elimination_agrees_with_a_scan(
        [x, y] in [-4000..4000, -40..40],
        [term, left, right] in [quotients(), quotients(), quotients()],
        sign in comparisons(),
    ) {
        let domain = format!(
            "x in {x}..{}, y in {y}..{} where {left} {sign} {right}",
            x + 150,
            y + 12
        );
        let rows = run(Format::Plain, &format!("table {domain}: {term}"));
        let values = || {
            rows.lines()
                .filter_map(|row| row.rsplit_once('\t')?.1.parse::<i64>().ok())
        };
        let bounds = answer(&format!("bound {domain}: {term}"));
        let (Some(least), Some(greatest)) = (values().min(), values().max()) else {
            prop_assert!(bounds.unwrap_err().contains("empty"), "{}", domain);
            return Ok(());
        };
        let bounds = bounds.unwrap();
        prop_assert_eq!(&bounds["method"], "elimination", "{}: {}", domain, term);
        prop_assert_eq!(&bounds["least"], &least.to_string(), "{}: {}", domain, term);
        prop_assert_eq!(
            &bounds["greatest"],
            &greatest.to_string(),
            "{}: {}",
            domain,
            term
        );
    }

    /// A length that changes nothing sends the same expression to the automaton.
    #[test]
    fn elimination_and_the_automaton_find_the_same_bounds(
        [a, b, c, d] in [forms(), forms(), forms(), forms()],
        sign in comparisons(),
        offset in -9..9,
    ) {
        let claim =
            format!("bound x in -3.., y in integers where {a} {sign} {b} + {offset}: {c} - ({d})");
        let ends = |line: &str, method: &str| {
            let bounds = match answer(&format!("{DEFINITIONS}; {line}")) {
                Err(error) if error.contains("the domain is empty") => return None,
                bounds => bounds.unwrap(),
            };
            assert_eq!(bounds["method"], method, "{line}");
            Some([bounds["least"].clone(), bounds["greatest"].clone()])
        };
        prop_assert_eq!(
            ends(&claim, "elimination"),
            ends(&format!("{claim} + 0*len(x)"), "automaton"),
            "{}",
            claim
        );
    }
}

#[test]
fn large_divisors_and_many_variables_are_decided() {
    for claim in [
        "(x//60)//60 == x//3600",
        "(x//60 + 7)//60 == (x+420)//3600",
        "x//7+(x+1)//7+(x+2)//7+(x+3)//7+(x+4)//7+(x+5)//7+(x+6)//7 == x",
        "(x%10 + x//10%10 + x//100%10 + x//1000%10 + x//10^4) % 9 == x%9",
        "x%23 == 0 and x%29 == 0 implies x%667 == 0",
        "(x+y)%10^30 == (x%10^30 + y%10^30)%10^30",
        "a+b+c+d+e+f+g+h <= 8*max(a,b,c,d,e,f,g,h)",
        "x in 0.., y in 0..: 10007x + 10009y != 10007*10009 - 10007 - 10009",
    ] {
        assert_eq!(
            answer(&format!("prove {claim}")).unwrap()["holds"],
            true,
            "{claim}"
        );
    }
    let residues = answer("bound x in 1.. where x%1000003 == 1 and x%999983 == 0: x").unwrap();
    let least: u64 = residues["least"].as_str().unwrap().parse().unwrap();
    assert!(least < 1_000_003 * 999_983 && least % 1_000_003 == 1 && least.is_multiple_of(999_983));
    assert!(residues["greatest"].is_null());
}

#[test]
fn claims_that_come_close_to_identities_are_refuted() {
    for claim in [
        "prove (x//60 + 7)//60 == (x+419)//3600",
        "prove (7x-3)//7 == x",
        "prove (-x)//5 == -(x//5)",
        "base balanced(3); prove digitsum(x) == 9 implies digitsum(x+1) <= 9",
        "prove digitsum(x) > 60 implies len(x) > 81",
    ] {
        assert_eq!(answer(claim).unwrap()["holds"], false, "{claim}");
    }
}

#[test]
fn a_function_by_cases_can_be_nested() {
    let collatz = "T(n) = if(n%2 == 0, n//2, (3n+1)//2); prove n in 2.. where";
    let holds = |residue| {
        answer(&format!(
            "{collatz} n%32 == {residue}: T(T(T(T(T(n))))) < n"
        ))
        .unwrap()["holds"]
            .clone()
    };
    assert_eq!([11, 23, 27].map(holds), [true, true, false]);
}
