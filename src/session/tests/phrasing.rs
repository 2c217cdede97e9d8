//! Each way to say a thing gives what the plain way gives.

use proptest::prelude::*;

use crate::probe::run;
use crate::render::Format;
use crate::seeded;

#[track_caller]
fn assert_alike(cases: &[(&str, &str)]) {
    for (said, plain) in cases {
        let [found, expected] = [said, plain].map(|line| {
            let output = run(Format::Plain, line);
            // The end of a verdict words the domain as it was typed.
            let verdict = output.split("  the claim was about").next().unwrap();
            verdict.split("  over all").next().unwrap().to_owned()
        });
        assert!(!expected.contains("error"), "{plain}: {expected}");
        assert_eq!(found, expected, "{said}");
    }
}

#[test]
fn a_domain_may_come_last() {
    assert_alike(&[
        ("table len(n), n^2 for n in 0..4", "table 0..4: len(n), n^2"),
        ("table a(a+1) for 1 <= a < 4", "table a in 1..3: a*(a+1)"),
        ("table k for -1/2 < k <= 5/2", "table k in 0..2: k"),
        (
            "hist digitsum(n) for 0..99 where n > 5",
            "hist 6..99: digitsum(n)",
        ),
        ("sum x*y for all x, y in 1..3", "print 36"),
        ("sum x-y where x > y for x in 1..3 for y in 1..3", "print 4"),
        (
            "check len(n) < 25 for all n in 1..999",
            "check 1..999: len(n) < 25",
        ),
        ("find n in 1..30 where n % 7 = 0", "find 1..30: n % 7 == 0"),
        ("find {3, 1, 2}: n > 1", "find 2..3: true or n > 0"),
        (
            "table n in 1..2, k in n..2n",
            "table n in 1..2, k in 1..4 where n <= k <= 2n",
        ),
        (
            "check n in 1..5, k in 0..n where 6/(n-k+1) > 0: k <= n",
            "check 1..20: n > 0",
        ),
    ]);
}

#[test]
fn a_claim_may_name_its_variables_anywhere() {
    let plain = "prove x in 4..: len(x) >= 12";
    assert_alike(&[
        ("prove len(x) >= 12 for x >= 4", plain),
        ("prove len(x) >= 12 for all integers x > 3", plain),
        ("x = 1; prove len(x) >= 12 for 3 < x", plain),
        ("prove for all x in 4..inf: len(x) >= 12", plain),
        ("prove for all x >= 4, len(x) >= 12", plain),
        (
            "prove for all integers x, x > 3, len(x) >= 12 and true",
            plain,
        ),
        ("prove for all x, if x > 3 then len(x) >= 12", plain),
        ("prove ∀x ∈ 4..∞: len(x) >= 12", plain),
        ("prove len(x) >= 12 where x > 3", plain),
        ("prove len(x) >= 12 when x > 3", plain),
        ("prove if x > 3 then len(x) >= 12", plain),
        ("prove x > 3 => len(x) >= 12", plain),
        ("prove x in ℤ: x > 3 ⇒ len(x) >= 12", plain),
        (
            "prove x < y for x, y >= 1",
            "prove x in 1.., y in 1..: x < y",
        ),
        ("bound len(x) where 0 < x < 100", "bound x in 1..99: len(x)"),
    ]);
}

#[test]
fn quantifiers_in_a_row_need_no_colons() {
    let plain = "prove n in 1..: exists m: forall k in 0..3: len(m+k) < len(n)";
    assert_alike(&[
        ("prove ∀n >= 1 ∃m ∀k in 0..3: len(m+k) < len(n)", plain),
        (
            "prove for all n in 1.., exists m, for all k in 0..3: len(m+k) < len(n)",
            plain,
        ),
        (
            "prove for all n >= 1 there exists m forall k in 0..3: len(m+k) < len(n)",
            plain,
        ),
        (
            "prove for all x, there exists y: len(y) > len(x)",
            "prove x in Z: exists y: len(y) > len(x)",
        ),
        (
            "prove there exists c in 0..9: for all x: len(2x) <= len(x) + c",
            "prove exists c in 0..9: forall x: len(2x) <= len(x) + c",
        ),
    ]);
}

#[test]
fn a_modulus_may_be_negative_and_a_base_may_be_named_in_words() {
    assert_alike(&[
        ("find 0..9: n == 3 (mod -5)", "find 0..9: n % 5 == 3"),
        ("5 in golden ratio base", "5 in phi"),
        ("702 in bijective base 26", "702 in bijective(26)"),
    ]);
}

#[test]
fn conditions() {
    assert_alike(&[
        ("find -9..9: n ≡ -1 (mod 4)", "find -9..9: n % 4 == 3"),
        ("find -9..9: n ≡ 2+1 mod 4", "find -9..9: n % 4 == 3"),
        (
            "k = 3; find -9..9: n == k (mod 4)",
            "find -9..9: n % 4 == 3",
        ),
        (
            "find -9..9: n \\not\\equiv 1 \\pmod{4}",
            "find -9..9: n % 4 != 1",
        ),
        ("find 0..9: n > 2 iff n < 6", "find 3..5: n > 0"),
        (
            "find 0..9: n > 2 => n > 4 <=> n > 6",
            "find [3, 4, 7, 8, 9]: n > 0",
        ),
        (
            "find 0..9: n < 4 xor n < 2 or n = 9",
            "find [2, 3, 9]: n > 0",
        ),
        ("find 0..9: n = 9 or n > 7 xor n > 5", "find [6, 7]: n > 0"),
        (
            "find 1..30: exists k in 1..n: k^2 = n",
            "find [1, 4, 9, 16, 25]: n > 0",
        ),
        (
            "find 2..9: for all d in 2..n-1: n % d != 0",
            "find [2, 3, 5, 7]: n > 0",
        ),
        ("print not exists k in 2..1: true", "print true"),
        (
            "f(n) = exists n in 0..n: n == 3; print f(2); print f(3)",
            "print false; print true",
        ),
    ]);
}

#[test]
fn any_command_may_end_with_a_base() {
    assert_alike(&[
        (
            "table 0..4: len(n) in -2; base",
            "base -2; table 0..4: len(n); base -1+i; base",
        ),
        ("table 0..4: n^2 in -2", "table 0..4: digits(n^2, -2)"),
        (
            "table 0..4: len(digits(n, 3)) in 2",
            "table 0..4: digits(len(n, 3), 2)",
        ),
        (
            "f(z) = len(z); table 0..4: f(n), n in 2",
            "table 0..4: len(n, 2), n",
        ),
        ("sum n for n in 1..100 in -2", "print 5050 in -2"),
        ("sum digitsum(n) for n in 1..100 in 10", "print 901"),
        (
            "prove len(n) < 4 for all n in -2",
            "base -2; prove len(n) < 4",
        ),
        ("info in -2", "info -2"),
        ("add(3, 1) in -2", "add 3, 1 in -2"),
    ]);
}

#[test]
fn values_and_bases() {
    assert_alike(&[
        ("5 in 3 with {-1, 0, 1}", "5 in balanced(3)"),
        ("5 in 3 with (-1, 0, 1)", "5 in balanced ternary"),
        ("print len(5, 3 with -1,0,1)", "print 3"),
        ("5 in 3 with (-1)..1", "5 in balanced(3)"),
        ("5 in i√2; 5 in quater-imaginary", "5 in sqrt(-2); 5 in 2i"),
        ("print 3+j; print 1+j20", "print 3+i; print 1+20i"),
        ("j = 2; print 3+j", "print 5"),
        ("print 1 + (sum k^2 for k in 1..10)", "print 386"),
        (
            "f(n) = (sum k in 1..n: (sum m in 1..k: m)); print f(3)",
            "print 10",
        ),
        (
            "check 1..9: n^2 == sum k in 1..n: 2k-1",
            "check 1..9: n > 0",
        ),
    ]);
}

#[test]
fn new_words_give_way_to_names() {
    for word in [
        "for", "all", "when", "then", "iff", "xor", "exists", "forall", "values", "inf",
    ] {
        let said = [
            format!("{word} = 3; table 1..{word}: 2 {word} + n"),
            format!("f(x) = 2 {word} + x; {word} = 3; table 1..3: f(n)"),
            format!("table {word} in 1..3: {word} + 6"),
        ];
        for said in said {
            assert_alike(&[(&said, "table 1..3: n + 6")]);
        }
        let free = run(Format::Plain, &format!("prove {word} + 1 > {word}"));
        assert!(free.starts_with("proved"), "{word}: {free}");
    }
}

#[test]
fn retries_do_not_multiply() {
    let deep = |open: &str, close: &str| format!("print {}1{}", open.repeat(60), close.repeat(60));
    let check = || {
        assert_eq!(run(Format::Plain, &deep("(sum k in 1..1: ", ")")), "1\n");
        for (open, close) in [
            ("(sum ", " for k in 1..1)"),
            ("(sum ", ":)"),
            ("(sum {", "..1: 1)"),
        ] {
            let output = run(Format::Plain, &deep(open, close));
            assert!(output.starts_with("error"), "{output}");
        }
    };
    let thread = std::thread::Builder::new().stack_size(crate::language::STACK_SIZE);
    std::thread::scope(|scope| thread.spawn_scoped(scope, check).unwrap().join().unwrap());
}

const ENGLISH: &str = "for all every each any some where when whenever if then else iff provided \
                       given unless except such that is are be holds always never only also and or \
                       not in to with as of the an integer integers positive even odd exists there \
                       implies xor where let we have so thus please";

/// Claims with a space wherever a word may go. None has a variable of two letters.
const CLAIMS: [&str; 5] = [
    "len(x) < 5",
    "len(x+y) <= len(x) + len(y) + 4",
    "x > 3 implies len(x) >= 9",
    "len(x) >= 9 for all x where x > 3",
    "x in 0.. : 2 x >= x",
];

proptest! {
    #![proptest_config(seeded(400))]

    /// An English word never becomes a variable, and never changes a verdict unless it is a word
    /// of the grammar in its right place.
    #[test]
    fn english_words_give_the_meant_claim_or_an_error(
        claim in prop::sample::select(&CLAIMS[..]),
        words in prop::collection::vec(
            prop::sample::select(ENGLISH.split_whitespace().collect::<Vec<_>>()), 1..3),
        place: prop::sample::Index,
    ) {
        let mut parts: Vec<_> = claim.split(' ').collect();
        let phrase = words.join(" ");
        parts.insert(place.index(parts.len() + 1), &phrase);
        let said = run(Format::Text, &format!("prove {}", parts.join(" ")));
        if !said.contains("error") {
            let variables = said.split("all integers ").nth(1).unwrap_or_default();
            let mut names = variables.split([' ', '\n']).take_while(|name| name.ends_with(','));
            let last = variables.split([' ', '\n']).find(|name| !name.ends_with(','));
            prop_assert!(names.all(|name| name.len() == 2), "{said}");
            prop_assert_eq!(last.map(str::len), Some(1), "{}", said);
            if !words.contains(&"not") {
                let meant = run(Format::Text, &format!("prove {claim}"));
                prop_assert_eq!(said.starts_with("proved"), meant.starts_with("proved"), "{}", said);
            }
        }
    }
}
