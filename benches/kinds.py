"""The other kinds of base against a loop in PARI/GP that finds a digit at a time, and the digits of pi."""

from timing import Benchmark, Result, against_pari, command, plain, run

# 100,000 decimal digits, and ten times as many.
NUMBER = "3^209590"
LONGER = "3^2095900"

# Each loop leaves the characters of the digits of z in the list v, the last one first.
LOOPS = {
    "3/2": "while(z, d = divrem(z, 3); listput(v, 48 + d[2]); z = 2 * d[1])",
    "bijective(26)": "while(z, d = divrem(z - 1, 26); listput(v, 65 + d[2]); z = d[1])",
    "naf(2)": "while(z, d = if(z % 2, 2 - z % 4, 0); listput(v, if(d < 0, 84, 48 + d)); z = (z - d) >> 1)",
    "naf(X^2-X+2)": (
        "y = 0; while(z || y, d = if(z % 2, 2 - (z % 4 - 2 * (y % 2)) % 4, 0); listput(v, if(d < 0, 84, 48 + d)); "
        "h = (z - d) >> 1; z = y + h; y = -h)"
    ),
    # The digits of z are those of z*F(n) as a sum of Fibonacci numbers, for a large n, moved by n places.
    "phi": (
        "m = floor(log(z) / log((1 + sqrt(5)) / 2)); n = m + 6; z *= fibonacci(n); k = n + m; a = fibonacci(k); "
        "b = fibonacci(k - 1); while(z, if(k == n - 1, listput(v, 46)); d = z >= a; listput(v, 48 + d); "
        "if(d, z -= a); c = a - b; a = b; b = c; k--); v = Vecrev(v)"
    ),
}


def conversion(base: str) -> Benchmark:
    script = f"z = {NUMBER}; v = List(); {LOOPS[base]}; print(Strchr(Vecrev(v)))"
    return against_pari(f"{NUMBER} in {base}", script, f"100,000 decimal digits in base {base}")


def growth(base: str) -> Benchmark:
    """Both ways, with ten times the digits."""

    def measure() -> Result:
        short, long = (run(plain(f"print value(digits({z}, {base}), {base}) == {z}")) for z in (NUMBER, LONGER))
        if (short.start, long.start) != ("true\n", "true\n"):
            raise SystemExit(f"the digits in base {base} do not read back")
        return Result(long.seconds, note=f"{long.seconds / short.seconds:.0f} times the time of 100,000")

    return Benchmark(f"1,000,000 decimal digits to base {base} and back", measure)


BENCHMARKS: list[Benchmark] = [
    *map(conversion, LOOPS),
    *map(growth, LOOPS),
    against_pari(
        "approx(pi, 10^6, 10)",
        'default(realprecision, 1000030)\nd = digits(round(Pi * 10^10^6), 10^10^6); print(d[1], ".", d[2])',
        "1,000,000 decimals of pi",
    ),
    command("table 1..20000: digit(pi, -n, balanced(3))", expect="1\t0\n2\t1\n3\t1\n4\t-1\n"),
]
