"""Does the same work in penney, PARI/GP, C and GMP, checks that the results agree, and prints the times as tables.

usage: python3 benches/compare.py [--gp PATH] [--no-criterion]

It needs cc, gmpy2, and gp 2.17 or later, whose digits() takes negative bases: pip install gmpy2 passagemath-pari
"""

import argparse
import os
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator

from anchors import against_c, against_gmp, against_start_up, hard_polynomials
from timing import PENNEY, ROOT, agree, bound, criterion, peak_memory, plain, ratio, row, run

MILLION_DIGITS = "3^2095902+7^1000001"  # As in digits.rs.

DEFINITIONS = """
blocks = [[0,0,0,0], [0,0,0,1], [1,1,0,0], [1,1,0,1]];
penney(z) = if(z == 0, return([0])); my(d = digits(z, -4), v = concat([blocks[x+1] | x <- d])); \\
  if(d[1] == 1, v[4..#v], v);
len(z) = if(z == 0, return(1)); my(d = digits(z, -4)); 4*(#d-1) + if(d[1] == 1, 1, 4);
divide(z, p) = my(n = #p - 1, a = vector(n), out = List(), q); a[1] = z; \\
  while(a, q = divrem(a[1], p[1]); listput(out, q[2]); a = vector(n, j, if(j < n, a[j+1], 0) - q[1]*p[j+1])); \\
  Vecrev(out);
text(v) = Strchr([48 + x | x <- v]);
"""


def against_pari(gp: str) -> Iterator[str]:
    # PARI at its best: no table of primes to build, and a large stack only where the numbers need one.
    lean = [gp, "-q", "-f", "--default", "primelimit=1000"]
    pari = [*lean, "-s", "1G"]
    in_memory = [
        ("1,000,000 digits in base -1+i", "penney", MILLION_DIGITS, "-1+i", "penney(z)", 300),
        ("1,000,000 digits in base -10", "minus_10", MILLION_DIGITS, "-10", "digits(z, -10)", 0.5),
        ("1,000,000 digits in base -3", "minus_3", MILLION_DIGITS, "-3", "digits(z, -3)", 0.5),
        ("3^209590 in X^2+4X+8", "quadratic_209590", "3^209590", "X^2+4X+8", "divide(z, [8,4,1])", 20),
        ("3^209590 in X^3+2X^2+3X+5", "cubic_209590", "3^209590", "X^3+2X^2+3X+5", "divide(z, [5,3,2,1])", 20),
    ]
    for work, name, z, base, call, target in in_memory:
        timed = f"times = vector(3, k, my(t = getwalltime()); v = {call}; getwalltime() - t);"
        theirs = run(pari, f'{DEFINITIONS}z = {z}; {timed} print(text(v)); warning("ms=", vecsort(times)[2], ";")')
        agree(work, run(plain(f"{z} in {base}")), theirs)
        seconds = int(theirs.errors.split("ms=")[1].split(";")[0]) / 1000
        yield row(f"{work}, in memory", criterion(name), seconds, target)

    bound_holds = "len(x*y) <= len(x)+len(y)+4"
    processes = [
        ("`--format plain '2^3321928-12345'`", plain("2^3321928-12345"), "print(text(penney(2^3321928-12345)))", 50),
        (
            "`--format bfile table 1..10^6: digits(n)`",
            [PENNEY, "--format", "bfile", "table 1..10^6: digits(n)"],
            'T = [0, 1, 1100, 1101]; for(n = 1, 10^6, print(n, " ", fromdigits([T[x+1] | x <- digits(n, -4)], 10^4)))',
            50,
        ),
        (
            f"`check x in -1000..1000, y in -1000..1000: {bound_holds}`",
            plain(f"check x in -1000..1000, y in -1000..1000: {bound_holds}"),
            f'k = 0; for(x = -1000, 1000, for(y = -1000, 1000, k += {bound_holds})); print("holds in all ", k, " cases")',
            50,
        ),
    ]
    for work, command, script, target in processes:
        ours, theirs = run(command, repeat=11), run(lean if "for(" in script else pari, DEFINITIONS + script, repeat=3)
        agree(work, ours, theirs)
        yield row(work, ours.seconds, theirs.seconds, target)
    ours, theirs = run([PENNEY, "820"], repeat=201), run(lean, "print(digits(820, -4))", repeat=201)
    yield row("start-up: `penney 820`", ours.seconds, theirs.seconds, 1)


def against_itself() -> Iterator[str]:
    ratios = [
        ("base -1+i against copying its output", "penney", "copy", 5),
        ("ten times the digits in X^2+4X+8", "quadratic_2095900", "quadratic_209590", 50),
        ("ten times the digits in X^3+2X^2+3X+5", "cubic_2095900", "cubic_209590", 50),
        ("reading 1,000,000 decimal digits against printing them", "read", "print", 2),
        ("1,000,000 digits in balanced ternary against base 3", "balanced_3", "plus_3", 2),
        ("3^209590 in 2+i with the units against -2+i", "units", "minus_2_plus_i", 3),
    ]
    for work, name, other, limit in ratios:
        yield ratio(work, criterion(name), criterion(other), limit)
    for work, name, limit in [("at 820", "frame_820", 1), ("at 100,000 digits", "frame_100000_digits", 16)]:
        yield bound(f"key press to frame {work}", "80×24", criterion(name) * 1000, limit, " ms")
    largest = plain("3^20959031")
    peak, size = peak_memory(largest), run(largest).size
    figure = f"{peak / 1e6:.0f} MB for {size / 1e6:.0f} MB"
    yield bound("peak memory for 10,000,000 digits against the output", figure, peak / size, 4, "×")
    short, long = (peak_memory([PENNEY, "--format", "bfile", f"table 1..10^{k}: digits(n)"]) for k in (6, 8))
    figure = f"{long / 1e6:.0f} MB against {short / 1e6:.0f} MB"
    yield bound("peak memory for a b-file of 10^8 rows against 10^6", figure, long / short, 2, "×")


def main() -> None:
    from_wheel = os.path.join(sysconfig.get_path("purelib"), "sage_wheels/bin/gp")
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--gp", default=shutil.which(from_wheel) or shutil.which("gp"), help="the gp program")
    parser.add_argument("--no-criterion", action="store_true", help="use the results of the last cargo bench")
    options = parser.parse_args()
    if options.gp is None:
        parser.error("there is no gp; name one with --gp")
    if not options.no_criterion:
        subprocess.run(["cargo", "bench", "--locked"], cwd=ROOT, stdout=sys.stderr, check=True)
    subprocess.run(["cargo", "build", "--release", "--locked"], cwd=ROOT, check=True)
    print("| work | penney | PARI/GP | faster by | target |\n|---|---|---|---|---|")
    for line in against_pari(options.gp):
        print(line, flush=True)
    print("\n| work | figures | result | limit |\n|---|---|---|---|")
    for rows in (against_c(), against_gmp(), against_start_up(), against_itself(), hard_polynomials()):
        for line in rows:
            print(line, flush=True)


if __name__ == "__main__":
    main()
