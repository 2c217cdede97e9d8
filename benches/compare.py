"""Does the same work in penney and in PARI/GP, C or GMP, checks that the results agree, and prints the times.

It needs cc, gmpy2, and gp 2.17 or later, whose digits() takes negative bases: pip install gmpy2 passagemath-pari
"""

import argparse
import importlib
import re
import subprocess
import sys
from pathlib import Path

from core import GROUPS
from timing import ROOT, Benchmark, Programs, Result

PAGE = ROOT / "docs/performance.md"
HEADER = "| work | penney | compared with |\n|---|---|---|\n"


def all_groups() -> dict[str, list[Benchmark]]:
    """Any other file here that defines BENCHMARKS is a group of its name. A title that comes again is left out."""
    groups = dict(GROUPS)
    for path in sorted(Path(__file__).parent.glob("*.py")):
        groups[path.stem] = getattr(importlib.import_module(path.stem), "BENCHMARKS", [])
    seen: set[str] = set()
    for name, benchmarks in groups.items():
        groups[name] = [benchmark for benchmark in benchmarks if benchmark.title not in seen]
        seen.update(benchmark.title for benchmark in benchmarks)
    return groups


def figure(value: float) -> str:
    """Two significant figures, which is all that a shared machine repeats."""
    return f"{float(f'{value:.2g}'):,g}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 0.995 else f"{figure(seconds * 1000)} ms"


def first_cell(benchmark: Benchmark) -> str:
    return "| " + benchmark.title.replace("|", "\\|") + " | "


def row(benchmark: Benchmark, result: Result) -> str:
    ours = duration(result.seconds) + (f", {result.note}" if result.note else "")
    theirs = result.peer
    if result.peer_seconds is not None:
        ratio = result.peer_seconds / result.seconds
        comparison = f"{figure(ratio)}× as long" if ratio >= 0.95 else f"{figure(1 / ratio)}× as fast"
        theirs += f": {duration(result.peer_seconds)}, {comparison}"
    return f"{first_cell(benchmark)}{ours} | {theirs} |\n"


def write_table(group: str, benchmarks: list[Benchmark], new_rows: list[str]) -> None:
    """Renews the table below the line `<!-- GROUP -->` of the page. Rows that were not run keep their figures."""
    page = PAGE.read_text()
    table = re.search(rf"<!-- {group} -->\n\n((?:\|.*\n)*)", page)
    if table is None:
        sys.exit(f"{PAGE.name} has no line <!-- {group} --> with an empty line after it")
    rows = new_rows + table[1].splitlines(keepends=True)
    kept = [next((row for row in rows if row.startswith(first_cell(benchmark))), "") for benchmark in benchmarks]
    PAGE.write_text(page[: table.start(1)] + HEADER + "".join(kept) + page[table.end(1) :])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("filter", nargs="?", default="", help="a regular expression to find in 'GROUP: TITLE'")
    parser.add_argument("--binary", help="the penney to time as a process, in place of a new release build")
    parser.add_argument("--gp", default=Programs.gp, help="the gp program")
    parser.add_argument("--list", action="store_true", help="name the rows, and run none")
    parser.add_argument("--write", action="store_true", help="put the figures into docs/performance.md")
    options = parser.parse_args()
    Programs.gp = options.gp
    chosen = {
        group: (benchmarks, rows)
        for group, benchmarks in all_groups().items()
        if (rows := [each for each in benchmarks if re.search(options.filter, f"{group}: {each.title}")])
    }
    if not chosen:
        parser.error("no row fits the filter; --list names them")
    if options.list:
        print("\n".join(f"{group}: {each.title}" for group, (_, rows) in chosen.items() for each in rows))
        return
    if options.binary:
        Programs.penney = options.binary
    else:
        subprocess.run(["cargo", "build", "--release", "--locked"], cwd=ROOT, check=True)
    for group, (benchmarks, rows) in chosen.items():
        print(f"\n{group}\n\n{HEADER}", end="")
        for benchmark in rows:
            line = row(benchmark, benchmark.measure())
            print(line, end="", flush=True)
            if options.write:
                write_table(group, benchmarks, [line])


if __name__ == "__main__":
    main()
