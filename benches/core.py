"""The benchmarks of conversion, scans, arithmetic and memory, in the groups of docs/performance.md."""

import functools
import statistics
import subprocess
import sys
import time

from timing import (
    ROOT,
    Benchmark,
    Programs,
    Result,
    against_pari,
    agree,
    command,
    criterion,
    pari,
    peak_memory,
    plain,
    run,
)

MILLION_DIGITS = "3^2095902+7^1000001"  # As in digits.rs.

DEFINITIONS = """
blocks = [[0,0,0,0], [0,0,0,1], [1,1,0,0], [1,1,0,1]];
penney(z) = if(z == 0, return([0])); my(d = digits(z, -4), v = concat([blocks[x+1] | x <- d])); \\
  if(d[1] == 1, v[4..#v], v);
divide(z, p) = my(n = #p - 1, a = vector(n), out = List(), q); a[1] = z; \\
  while(a, q = divrem(a[1], p[1]); listput(out, q[2]); a = vector(n, j, if(j < n, a[j+1], 0) - q[1]*p[j+1])); \\
  Vecrev(out);
text(v) = Strchr([48 + x | x <- v]);
"""


def conversion(z: str, base: str, call: str, title: str = "") -> Benchmark:
    """`call` gives the digits of z in gp."""
    return against_pari(f"{z} in {base}", f"{DEFINITIONS}z = {z}; print(text({call}))", title)


@functools.cache
def compiled_loops() -> str:
    (ROOT / "target").mkdir(exist_ok=True)
    program = str(ROOT / "target/loops")
    subprocess.run(["cc", "-O2", "-o", program, str(ROOT / "benches/loops.c")], check=True)
    return program


def against_c(line: str, loop: str, size: int, peer: str = "a C loop") -> Benchmark:
    def measure() -> Result:
        ours, theirs = run(plain(line)), run([compiled_loops(), loop, str(size)])
        agree(line, ours, theirs)
        return Result(ours.seconds, peer, theirs.seconds)

    return Benchmark(f"`{line}`", measure)


def against_gmp(line: str, expression: str) -> Benchmark:
    """Python's start-up is not counted against GMP."""
    timed = f"t = time.perf_counter(); print(({expression}).digits()); sys.stderr.write(str(time.perf_counter()-t))"

    def measure() -> Result:
        runs = [run([sys.executable, "-c", f"import sys, time; from gmpy2 import *; {timed}"]) for _ in range(3)]
        ours = run(plain(line))
        agree(line, ours, runs[0])
        return Result(ours.seconds, "GMP", statistics.median(float(each.errors) for each in runs))

    return Benchmark(f"`{line}`", measure)


def growth(line: str, smaller: str) -> Benchmark:
    return Benchmark(f"`{line}`", lambda: Result(run(plain(line)).seconds, f"`{smaller}`", run(plain(smaller)).seconds))


def in_memory(title: str, name: str, peer: str, other: str) -> Benchmark:
    return Benchmark(title, lambda: Result(criterion("digits", name), peer, criterion("digits", other)))


def frame(title: str, name: str) -> Benchmark:
    return Benchmark(title, lambda: Result(criterion("frames", name)))


def with_memory(line: str, form: str = "plain") -> Benchmark:
    """One run, whose output is thrown away."""

    def measure() -> Result:
        start = time.perf_counter()
        peak = peak_memory([Programs.penney, "--format", form, line])
        return Result(time.perf_counter() - start, note=f"{peak / 1e6:,.0f} MB")

    return Benchmark(f"`{line}`" if form == "plain" else f"`{line}` as a {form}", measure)


def refusal(line: str, cause: str) -> Benchmark:
    def measure() -> Result:
        # The shell turns the status of a refusal into that of a success, and anything else into a failure.
        ours = run(["sh", "-c", '"$@"; [ $? = 2 ] || exit 3', "sh", *plain(line)])
        if cause not in ours.errors:
            sys.exit(f"{line}: the error lacks {cause!r}\n{ours.errors}")
        return Result(ours.seconds)

    return Benchmark(f"refusing `{line}`, whose {cause} is too long", measure)


def b_file() -> Result:
    script = 'T = [0, 1, 1100, 1101]; for(n = 1, 10^6, print(n, " ", fromdigits([T[x+1] | x <- digits(n, -4)], 10^4)))'
    ours = run([Programs.penney, "--format", "bfile", "table 1..10^6: digits(n)"])
    theirs = run(pari("8M"), script)
    agree("the b-file", ours, theirs)
    return Result(ours.seconds, "PARI/GP", theirs.seconds)


def start_up() -> Result:
    return Result(run([Programs.penney, "820"]).seconds, "PARI/GP", run(pari("8M"), "print(digits(820, -4))").seconds)


GROUPS = {
    "headline": [
        conversion("2^3321928-12345", "-1+i", "penney(z)", "a million decimal digits in base −1+i: `2^3321928-12345`"),
        Benchmark("a b-file of a million terms: `table 1..10^6: digits(n)`", b_file),
        against_c("check x in -5000..5000, y in -5000..5000: len(x*y) <= len(x)+len(y)+4", "products", 5000),
        command("prove len(x+y) <= len(x)+len(y)+4", expect="proved"),
        frame("the explorer at 820, from a key press to its frame", "frame_820"),
    ],
    "conversion": [
        Benchmark("start-up: `penney 820`", start_up),
        conversion(MILLION_DIGITS, "-10", "digits(z, -10)"),
        conversion(MILLION_DIGITS, "-3", "digits(z, -3)"),
        conversion("3^100000", "X^2+4X+8", "divide(z, [8,4,1])"),
        conversion("3^100000", "X^3+2X^2+3X+5", "divide(z, [5,3,2,1])"),
        command("1/1000171 in 10", expect="0.(000000999829"),
        refusal("1/(10^1000000+7) in 10", "period"),
        against_gmp("print 3^20900000", "mpz(3)**20900000"),
        against_gmp("print gcd(3^209590+1, 7^118000+1)", "gcd(mpz(3)**209590+1, mpz(7)**118000+1)"),
        in_memory("a million decimal digits in balanced ternary, in memory", "balanced_3", "base 3", "plus_3"),
        in_memory("reading a million decimal digits, in memory", "read", "printing them", "print"),
        in_memory("3^209590 in base 2+i with the units as digits, in memory", "units", "base −2+i", "minus_2_plus_i"),
        frame("the explorer at 100,000 digits, from a key press to its frame", "frame_100000_digits"),
    ],
    "ranges": [
        against_c(
            "check x in -1000..1000, y in -1000..1000: digitsum((x+y*i)^2) >= 0", "squares", 1000, "C, by division"
        ),
        against_c(
            "check x in -3000..3000, y in -3000..3000: digitsum((x+y*i)^2) >= 0", "table", 3000, "C, with a table"
        ),
        against_c("base -2+i; hist 0..10^7", "lengths", 10**7),
        command("hist -10^1000..10^1000"),
        command("sum 0..10^1000: digitsum(n)"),
        command("hist 0..10^1000: digitsum(n)"),
        command("sum x in -10^15..10^15, y in -10^15..10^15: digitsum(x+y*i)"),
    ],
    "growth": [
        growth("3^2095900 in X^2+4X+8", "3^209590 in X^2+4X+8"),
        growth("3^2095900 in X^3+2X^2+3X+5", "3^209590 in X^3+2X^2+3X+5"),
        growth("sum 1..10^5: 1/n", "sum 1..10^4: 1/n"),
        growth("print period(1/(2^100000-1))", "print period(1/(2^10000-1))"),
    ],
    "memory": [
        with_memory("3^20959031"),
        with_memory("table 1..10^8: digits(n)", "bfile"),
        with_memory("5 in balanced(1048575)"),
        with_memory("print is_cns(X^8+2X^7+3X^6+4X^5+5X^4+5X^3+5X^2+4X+2)"),
        with_memory("print is_cns(X^10+X^9+2X^8+X^7+2X^6+X^5+2X^4+X^3+2X^2+X+2)"),
        with_memory("print is_cns(X^11+2X^10+3X^9+4X^8+5X^7+6X^6+6X^5+6X^4+5X^3+4X^2+3X+2)"),
    ],
}
