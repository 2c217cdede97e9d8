"""What a benchmark is, and the ways to measure one: whole processes, their memory, and criterion's results."""

import hashlib
import json
import shutil
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# A command is repeated until it has taken this long in all, or has run this often.
ENOUGH_SECONDS = 1.0
ENOUGH_RUNS = 101


class Programs:
    """The two programs that compare.py lets its user name."""

    penney = str(ROOT / "target/release/penney")
    gp = shutil.which(Path(sysconfig.get_path("purelib")) / "sage_wheels/bin/gp") or "gp"


@dataclass
class Result:
    seconds: float
    peer: str = ""
    peer_seconds: float | None = None
    note: str = ""


@dataclass
class Benchmark:
    title: str
    measure: Callable[[], Result]


@dataclass
class Run:
    seconds: float
    digest: str
    size: int
    errors: str
    # The first few thousand characters of the output.
    start: str


def run(arguments: list[str], script: str = "") -> Run:
    """The median wall time of a whole process that writes to a file. The status 1 is a false claim, and no failure."""
    times: list[float] = []
    while sum(times) < ENOUGH_SECONDS and len(times) < ENOUGH_RUNS:
        with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as sink:
            source.write(script.encode())
            source.seek(0)
            start = time.perf_counter()
            done = subprocess.run(arguments, stdin=source, stdout=sink, stderr=subprocess.PIPE, check=False, text=True)
            times.append(time.perf_counter() - start)
            if done.returncode not in (0, 1):
                sys.exit(f"{arguments} ended with the status {done.returncode}\n{done.stderr}")
            sink.seek(0)
            output = sink.read()
    digest = hashlib.sha256(output).hexdigest()
    return Run(statistics.median(times), digest, len(output), done.stderr, output[:4000].decode(errors="replace"))


def peak_memory(arguments: list[str]) -> int:
    """In bytes. A child starts with its parent's peak, so a small Python of its own is the parent."""
    probe = "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True);"
    probe += "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    peak = int(subprocess.check_output([sys.executable, "-S", "-c", probe, *arguments]))
    return peak if sys.platform == "darwin" else 1024 * peak


def criterion(bench: str, name: str) -> float:
    """The median time of one function in benches/BENCH.rs."""
    brief = ["--sample-size", "10", "--warm-up-time", "0.5", "--measurement-time", "1.5"]
    cargo = ["cargo", "bench", "--locked", "--quiet", "--bench", bench, "--", "--exact", name, *brief]
    subprocess.run(cargo, cwd=ROOT, stdout=subprocess.DEVNULL, check=True)
    estimates = json.loads((ROOT / "target/criterion" / name / "new/estimates.json").read_text())
    return float(estimates["median"]["point_estimate"]) / 1e9


def plain(line: str) -> list[str]:
    return [Programs.penney, "--format", "plain", line]


def pari(stack: str = "1G") -> list[str]:
    """PARI at its best: it builds no table of primes, and has a large stack only where the numbers need one."""
    return [Programs.gp, "-q", "-f", "--default", "primelimit=1000", "-s", stack]


def agree(title: str, ours: Run, theirs: Run) -> None:
    if ours.digest != theirs.digest:
        sys.exit(f"{title}: the results differ\n{ours.start[:200]}\n{theirs.start[:200]}\n{theirs.errors}")


def command(line: str, title: str = "", expect: str = "") -> Benchmark:
    """A line of penney with no peer. The start of its output must hold `expect`."""

    def measure() -> Result:
        ours = run(plain(line))
        if expect not in ours.start:
            sys.exit(f"{line}: the output lacks {expect!r}\n{ours.start}")
        return Result(ours.seconds)

    return Benchmark(title or f"`{line}`", measure)


def against_pari(line: str, script: str, title: str = "") -> Benchmark:
    """A line of penney, and a script for gp that prints the same text."""

    def measure() -> Result:
        ours, theirs = run(plain(line)), run(pari(), script)
        agree(line, ours, theirs)
        return Result(ours.seconds, "PARI/GP", theirs.seconds)

    return Benchmark(title or f"`{line}`", measure)
