"""The rows of compare.py that hold penney to C, to GMP, to its own start-up, and to the clock."""

import subprocess
import sys
import time
from collections.abc import Iterator

from timing import PENNEY, ROOT, agree, bound, peak_memory, plain, ratio, run

# The hardest of degree 10 and 11 in ELTE's census of binary number systems.
HARD_POLYNOMIALS = [
    "X^10+X^9+2X^8+X^7+2X^6+X^5+2X^4+X^3+2X^2+X+2",
    "X^10+2X^9+3X^8+4X^7+4X^6+4X^5+4X^4+4X^3+4X^2+3X+2",
    "X^10+2X^9+3X^8+3X^7+3X^6+3X^5+3X^4+3X^3+3X^2+3X+2",
    "X^11+2X^10+3X^9+4X^8+5X^7+6X^6+6X^5+6X^4+5X^3+4X^2+3X+2",
]


def against_c() -> Iterator[str]:
    loops = str(ROOT / "target/loops")
    subprocess.run(["cc", "-O2", "-o", loops, str(ROOT / "benches/loops.c")], check=True)

    line = "check x in -5000..5000, y in -5000..5000: len(x*y) <= len(x)+len(y)+4"
    ours, products = run(plain(line), repeat=9), run([loops, "products", "5000"], repeat=9)
    agree(line, ours, products)
    yield ratio(f"`{line}` against C", ours.seconds, products.seconds, 1.5)

    line = "check x in -1000..1000, y in -1000..1000: digitsum((x+y*i)^2) >= 0"
    ours = run(plain(line), repeat=9)
    agree(line, ours, run([loops, "products", "1000"]))
    same_points = products.seconds * (2001 / 10001) ** 2
    yield ratio(f"`{line}` against as many points of that loop", ours.seconds, same_points, 20)

    line = "base -2+i; hist 0..10^7"
    ours, theirs = run(plain(line), repeat=5), run([loops, "lengths", "10000000"], repeat=5)
    agree(line, ours, theirs)
    yield ratio(f"`{line}` against C", ours.seconds, theirs.seconds, 1.5)


def against_gmp() -> Iterator[str]:
    """Python's start-up is not counted against GMP."""
    for line, expression, limit in [
        ("print 3^20900000", "mpz(3)**20900000", 1.5),
        ("print gcd(3^209590+1, 7^118000+1)", "gcd(mpz(3)**209590+1, mpz(7)**118000+1)", 3),
    ]:
        timed = f"t = time.perf_counter(); print(({expression}).digits()); sys.stderr.write(str(time.perf_counter()-t))"
        runs = [run([sys.executable, "-c", f"import sys, time; from gmpy2 import *; {timed}"]) for _ in range(5)]
        ours = run(plain(line), repeat=5)
        agree(line, ours, runs[0])
        yield ratio(f"`{line}` against GMP", ours.seconds, sorted(float(each.errors) for each in runs)[2], limit)


def against_start_up() -> Iterator[str]:
    start_up = run([PENNEY, "820"], repeat=101).seconds
    for line, times in [
        ("prove len(x+y) <= len(x)+len(y)+4", 5),
        ("bound len(x+y) - len(x) - len(y)", 5),
        ("sum x in -10^15..10^15, y in -10^15..10^15: digitsum(x+y*i)", 10),
    ]:
        yield ratio(f"`{line}` against start-up", run([PENNEY, line], repeat=101).seconds, start_up, times)
    for line, limit in [
        ("sum 0..10^1000: digitsum(n)", 0.2),
        ("hist 0..10^300: digitsum(n)", 1),
        ("1/1000171 in 10", 1),
        ("verify", 1.5),
    ]:
        yield bound(f"`{line}`", "the whole process", run(plain(line), repeat=5).seconds, limit, " s")


def hard_polynomials() -> Iterator[str]:
    for polynomial in HARD_POLYNOMIALS:
        start = time.perf_counter()
        peak = peak_memory(plain(f"print is_cns({polynomial})"))
        seconds = time.perf_counter() - start
        yield bound(f"`is_cns({polynomial})`", f"in {peak / 1e6:.0f} MB", seconds, 60, " s")
