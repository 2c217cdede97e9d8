"""Proofs, sets of values and counts. MONA decides the two claims with quantifiers too, if it is installed."""

import shutil
import sys
import tempfile
from pathlib import Path

from timing import Benchmark, Result, command, plain, run

# MONA speaks of finite sets of places. Here a set stands for the number that has the digit 1 at those places.
ODD_DIGIT_SUM = """
pred odd(var2 X) = ex2 P: 0 in P & all1 p: p in P <=> ~(p in X <=> p+1 in P);
"""

NO_OVERLAP = """
pred add(var2 X, var2 Y, var2 Z) = ex2 C: 0 notin C & all1 p:
    (p+1 in C <=> (p in X & p in Y | p in X & p in C | p in Y & p in C))
    & (p in Z <=> (p in X <=> (p in Y <=> p in C)));
all2 M, N: ~empty(N) => ex2 T: (ex2 D: add(T, D, N))
    & ex2 A: add(M, T, A) & ex2 B: add(A, N, B) & ~(odd(A) <=> odd(B));
"""

# In base -2 a carry is 1 at the places of P, and -1 at those of Q. A number is positive if its highest place is even.
NO_CUBE = """
pred add(var2 X, var2 Y, var2 Z) = ex2 P, Q: 0 notin P & 0 notin Q & all1 p:
    (p+1 in P <=> p notin X & p notin Y & p in Q)
    & (p+1 in Q <=> (p in X & p in Y & p notin Q | (p in X | p in Y) & p in P))
    & (p in Z <=> (p in X <=> (p in Y <=> (p in P | p in Q))));
pred even(var1 p) = ex2 E: 0 in E & p in E & all1 q: q < p => (q in E <=> q+1 notin E);
pred positive(var2 X) = ex1 p: p in X & even(p) & all1 q: q > p => q notin X;
all2 M, N: positive(N) => ex2 T: (empty(T) | positive(T))
    & (ex2 W: add(N, N, W) & ex2 D: positive(D) & add(T, D, W))
    & ex2 A: add(M, T, A) & ex2 B: add(A, N, B) & ~(odd(A) <=> odd(B));
"""


def against_mona(title: str, line: str, formula: str) -> Benchmark:
    """A claim that both programs must prove."""

    def measure() -> Result:
        ours = run(plain(f"g(n) = digitsum(n) % 2; {line}"))
        if not ours.start.startswith("proved"):
            sys.exit(f"{title}: penney does not prove it\n{ours.start}")
        mona = shutil.which("mona")
        if mona is None:
            return Result(ours.seconds, note="MONA is not installed")
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "claim.mona")
            source.write_text(f"ws1s;{ODD_DIGIT_SUM}{formula}")
            theirs = run([mona, "-q", str(source)])
        if "Formula is valid" not in theirs.start:
            sys.exit(f"{title}: MONA does not prove it\n{theirs.start}")
        return Result(ours.seconds, "MONA", theirs.seconds)

    return Benchmark(title, measure)


BENCHMARKS: list[Benchmark] = [
    command("values len(z)", expect="0 or 1 modulo 4"),
    command("values len(x+y) - len(x) - len(y)", expect="up to 2, and 4"),
    against_mona(
        "the Thue-Morse word has no overlap",
        "base 2; prove m in 0.., n in 1..: exists t in 0..n: g(m+t) != g(m+n+t)",
        NO_OVERLAP,
    ),
    against_mona(
        "the parity of the digit sum in base -2 has no cube",
        "base -2; prove m in integers, n in 1..: exists t in 0..2n-1: g(m+t) != g(m+n+t)",
        NO_CUBE,
    ),
    command(
        "g(n) = digitsum(n) % 2; find 1..10^5: exists m: forall t in 0..2n-1: g(m+t) == g(m+n+t)",
        title="the orders of cubes in base -1+i, up to 10^5",
        expect="2\n8\n32\n",
    ),
    command("hist 0..10^1000: digitsum(n)"),
]
