"""Times whole processes, reads criterion's results, and words a row of a table."""

import hashlib
import json
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PENNEY = str(ROOT / "target/release/penney")


@dataclass
class Run:
    seconds: float
    digest: str
    size: int
    errors: str


def run(command: list[str], script: str = "", repeat: int = 1) -> Run:
    """The median time of a whole process that writes to a file."""
    times = []
    for _ in range(repeat):
        with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as sink:
            source.write(script.encode())
            source.seek(0)
            start = time.perf_counter()
            done = subprocess.run(command, stdin=source, stdout=sink, stderr=subprocess.PIPE, check=True, text=True)
            times.append(time.perf_counter() - start)
            sink.seek(0)
            output = sink.read()
    return Run(statistics.median(times), hashlib.sha256(output).hexdigest(), len(output), done.stderr)


def peak_memory(command: list[str]) -> int:
    """In bytes. A child starts with its parent's peak, so a small Python of its own is the parent."""
    probe = "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True);"
    probe += "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    peak = int(subprocess.check_output([sys.executable, "-S", "-c", probe, *command]))
    return peak if sys.platform == "darwin" else 1024 * peak


def criterion(name: str) -> float:
    estimates = json.loads((ROOT / "target/criterion" / name / "new/estimates.json").read_text())
    return float(estimates["median"]["point_estimate"]) / 1e9


def plain(line: str) -> list[str]:
    return [PENNEY, "--format", "plain", line]


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def row(work: str, ours: float, theirs: float, target: float) -> str:
    verdict = "met" if theirs / ours >= target else "missed"
    return f"| {work} | {duration(ours)} | {duration(theirs)} | {theirs / ours:,.1f}× | {target:g}×, {verdict} |"


def bound(work: str, figure: str, value: float, limit: float, unit: str) -> str:
    return f"| {work} | {figure} | {value:.2g}{unit} | {limit:g}{unit}, {'met' if value <= limit else 'missed'} |"


def agree(work: str, ours: Run, theirs: Run) -> None:
    if ours.digest != theirs.digest:
        sys.exit(f"{work}: the results differ\n{theirs.errors}")


def ratio(work: str, ours: float, theirs: float, limit: float) -> str:
    return bound(work, f"{duration(ours)} against {duration(theirs)}", ours / theirs, limit, "×")
