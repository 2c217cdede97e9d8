//! An error names the real cause, and the line that it offers runs.

use crate::probe::run;
use crate::render::Format;

#[test]
fn the_line_that_a_hint_offers_gives_what_was_meant() {
    for (line, offer, value) in [
        ("0.333...", "0.(3)", "1/3"),
        ("0.1666…", "0.1\\overline{6}", "1/6"),
        ("\"1101\" in -2", "value(\"1101\", -2)", "-3"),
        ("(1T0)_balanced(3)", "(1T0)_{balanced(3)}", "6"),
        ("(10)_2i", "(10)_{2i}", "2i"),
        ("(1100)_-1+i", "(1100)_{-1+i}", "2"),
        ("print (1100)_-1+i", "(1100)_{-1+i}", "2"),
        ("5 << 2", "shift(5, 2, 2)", "20"),
        ("20 >> 1+1", "shift(20, -(1+1), 2)", "5"),
        ("sum(n=1,10,n)", "(sum n in 1..10: n)", "55"),
        ("2sum(k=1,3,k^2)", "(sum k in 1..3: k^2)", "14"),
        ("1 + sum k in 1..9: k", "1 + (sum k in 1..9: k)", "46"),
        ("1100_2", "(1100)_2", "12"),
        ("1/2i", "1/(2i)", "-i/2"),
        ("1T0T in balanced ternary", "(1TT)_{balanced(3)}", "5"),
        ("negabinary 1011", "(1011)_-2", "-9"),
        (
            "1011 in negabinary to decimal",
            "(1011)_-2 in 10",
            "(-9)_10",
        ),
        ("239 in naf", "7 in naf(2)", "(100T)_{naf(2)}"),
    ] {
        let error = run(Format::Plain, line);
        assert!(
            error.starts_with("error") && error.contains(offer),
            "{line}: {error}"
        );
        assert_eq!(run(Format::Plain, &format!("print {offer}")).trim(), value);
    }
    let offer = "table [1/3]: expansion(n)";
    assert!(run(Format::Plain, "table [1/3]").contains(offer));
    assert_eq!(run(Format::Plain, offer), "1/3\t1.(11011100)\n");
}

/// Fixed advice ends with its example, after "as in".
#[test]
fn every_example_in_the_advice_on_foreign_words_runs() {
    let mut examples = 0;
    for (_, advice) in crate::language::catalog::foreign::TRANSLATIONS {
        if let Some((_, example)) = advice.split_once("as in ") {
            let output = run(Format::Plain, example);
            assert!(!output.contains("error"), "{example}: {output}");
            examples += 1;
        }
    }
    assert!(examples >= 9);
}

#[test]
fn what_is_unclear_is_refused_by_name() {
    for (line, cause) in [
        ("prove len(x) > 0 provided x > 5", "\"provided\" is no word"),
        ("prove len(x) > 0 for all primes", "\"primes\" is no word"),
        ("prove len(x) > 0 for all positive x", "found positive"),
        ("prove x == 2y for some y", "a quantifier goes first"),
        (
            "prove exists y: x == 2y where y > 0",
            "quantifier that has ended",
        ),
        ("prove n in N: n >= 0", "write 0.. or 1.."),
        ("prove n >= 0 for all n in ℕ", "write 0.. or 1.."),
        ("prove x+y > 0 for 0 < x, y < 9", "both variables"),
        ("prove len(uv) <= len(u) + len(v)", "write u*v"),
        (
            "find n in 1..50 such that len(n) = 9",
            "\"such\" is no word",
        ),
        ("bound len(x) when x in 1..9", "1 <= z <= 9"),
        ("prove x => 5", "write >="),
        ("prove x ≡ 1", "needs its modulus"),
        ("print true iff true iff false", "ambiguous"),
        ("print 1+1 iff 2", "expected true or false"),
        ("check 1..3: n+j == 1", "unknown name j"),
        ("check len(n) < 25", "no points to run over"),
        (
            "prove len(n) > 0 for all b >= 2, n in base -b",
            "len(n, -b)",
        ),
        ("table len(n) for n=0,5", "0..5"),
        ("plot len(n) for n in 0..9", "a range goes with table"),
        ("plot -2+i", "plot in -2+i"),
        ("prove for all x, y, x < y", "adds to the domain"),
        ("prove for all x, x % 2 == 0, len(x) > 1", "found ,"),
        (
            "prove for all x there exists y such that y > x",
            "takes a colon",
        ),
        ("prove always exists y: y > 0", "always"),
        ("hist 1<2: 3", "no points to run over"),
        ("hist for f(1, b)", "no points to run over"),
        ("table for 1 < 2", "no points to run over"),
        ("f(0) = 1", "define or compare"),
        ("print exists k in 0..3: len(1/(k+1)) > 9", "at k = 2"),
    ] {
        let error = run(Format::Plain, line);
        assert!(
            error.starts_with("error") && error.contains(cause),
            "{line}: {error}"
        );
    }
}
