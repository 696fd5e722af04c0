#!/usr/bin/env python3
"""Instances past enumeration, through the command: `bench/large.py [facebook] [coverage] [facility]`.

KSUB_SHARED names the folder with data/facebook_combined.txt, and KSUB_PYTHON a Python that has the peers.
"""

import json
import os
import random
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
KSUB = Path(os.environ.get("builddir", ".")).resolve() / "ksub"
SHARED = Path(os.environ.get("KSUB_SHARED", HERE.parent.parent / "shared"))
INTERRUPTED = 130
PEERS = {"apricot": "apricot-select", "submodlib": "submodlib-py"}


@dataclass
class Run:
    output: Path
    seconds: float
    cpu_seconds: float
    mebibytes: float

    def report(self) -> Any:
        return json.loads(self.output.read_text())


def ksub(output: Path, *arguments: object, patience: float | None = None) -> Run:
    """With `patience`, a run that lasts so many seconds gets Ctrl-C, and its best answer counts."""
    with output.open("w") as stream:
        start = time.perf_counter()
        child = subprocess.Popen([KSUB, *map(str, arguments)], stdout=stream)
        alarm = threading.Timer(patience or 0, os.kill, (child.pid, signal.SIGINT))
        if patience:
            alarm.start()
        _, status, usage = os.wait4(child.pid, 0)
        alarm.cancel()
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode and not (patience and child.returncode == INTERRUPTED):
        sys.exit(f"ksub {arguments[0]} ended with status {child.returncode}")
    return Run(output, time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def number(report: Any, field: str) -> float:
    return float(Fraction(report[field]))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    print("|---" * len(cells) + "|")


def facebook(folder: Path) -> None:
    edges = SHARED / "data" / "facebook_combined.txt"
    if not edges.exists():
        print("Facebook: SKIPPED, as KSUB_SHARED has no data/facebook_combined.txt")
        return
    flags = "--quiet --undirected --k 3 --vary 0.5 --samples 100000 --rank 50".split()
    imported = ksub(folder / "facebook.json", "import", "influence", edges, *flags)
    solved = ksub(folder / "solved.json", "solve", imported.output, "--json")
    report = solved.report()
    fresh = []
    for seed in range(2, 7):
        other = ksub(folder / "fresh.json", "import", "influence", edges, *flags, "--sample-seed", seed)
        run = ksub(folder / "value.json", "eval", other.output, "--solution", solved.output, "--json")
        fresh.append(number(run.report(), "value"))
    header("Facebook, k = 3, 50 accounts", "")
    row("import", f"{imported.seconds:.1f} s")
    row("solve", f"{solved.seconds:.1f} s ({solved.cpu_seconds:.1f} s of CPU), {report['steps']} steps")
    row("peak memory", f"{max(imported.mebibytes, solved.mebibytes):.0f} MiB")
    for name, field in [
        ("lazy greedy", "greedy_value"),
        ("F(x)", "fractional_value"),
        ("rounded, before local improvement", "rounded_value"),
        ("value", "value"),
        ("upper bound on the optimum", "upper_bound"),
    ]:
        row(name, f"{number(report, field):.1f}")
    spread = f"{statistics.mean(fresh):.1f}, standard deviation {statistics.stdev(fresh):.1f}"
    row("Frank-Wolfe's own guarantee", f"{number(report['method_guarantee'], 'ratio'):.3f}")
    row(f"the solution on {len(fresh)} fresh sets of samples", spread)


def coverage(folder: Path) -> None:
    """The difference of a short and a long run leaves out reading, greedy and rounding."""
    header("coverage, k = 3, 100 items, one thread", "CPU a step", "peak memory")
    steps, memory = [], []
    for n, extra in [(10_000, 300), (100_000, 30)]:
        made = ksub(folder / "coverage.json", "generate", "coverage", "--n", n, "--k", 3, "--size", 100)
        command = ["solve", made.output, "--algorithm", "monotone", "--threads", 1, "--steps"]
        short, long = (ksub(folder / "solved.txt", *command, count) for count in (20, 20 + extra))
        steps.append((long.cpu_seconds - short.cpu_seconds) / extra)
        memory.append(long.mebibytes)
        row(f"n = {n:,}", f"{1000 * steps[-1]:.1f} ms", f"{memory[-1]:.0f} MiB")
    row("ratio", f"{steps[1] / steps[0]:.1f}", f"{memory[1] / memory[0]:.1f}")


def write_facility(path: Path, n: int, rank: int) -> None:
    """Points in clusters; similarities are whole numbers, so every program sees the same function."""
    generator = random.Random(1)
    centres = [(generator.random(), generator.random()) for _ in range(20)]
    points = [
        (generator.gauss(x, 0.06), generator.gauss(y, 0.06)) for x, y in generator.choices(centres, k=n)
    ]
    rows = [[[int(1000 / (1 + 200 * ((x - u) ** 2 + (y - v) ** 2))) for u, v in points]] for x, y in points]
    objective = {"type": "facility", "similarities": rows}
    constraints = [{"type": "uniform", "rank": rank}]
    instance = {
        "format": "ksub-instance/1",
        "n": n,
        "k": 1,
        "objective": objective,
        "constraints": constraints,
    }
    path.write_text(json.dumps(instance))


def facility(folder: Path) -> None:
    path = folder / "facility.json"
    write_facility(path, 2000, 50)
    header("facility location, k = 1, 50 of 2,000", "time", "value", "upper bound")
    for algorithm in ["greedy", "auto"]:
        run = ksub(folder / "solved.json", "solve", path, "--json", "--algorithm", algorithm)
        report = run.report()
        row(
            f"ksub, {algorithm}",
            f"{run.seconds:.2f} s",
            report["value"],
            f"{number(report, 'upper_bound'):.0f}",
        )
    python = os.environ.get("KSUB_PYTHON", sys.executable)
    for module, package in PEERS.items():
        if subprocess.run([python, "-c", f"import {module}"], capture_output=True).returncode:
            row(package, "SKIPPED: not installed", "", "")
            continue
        peer = json.loads(subprocess.check_output([python, HERE / "large_peers.py", package, path]))
        times = f"{peer['seconds'][0]:.2f} s; {peer['seconds'][1]:.2f} s again"
        row(f"{package} {peer['version']}, lazy greedy", times, peer["value"], "")


def run_parts(
    usage: str | None, *parts: Callable[[Path], None], only_if_named: int = 0, one_table: bool = False
) -> None:
    """Runs the parts that the command line names, or else all but the last `only_if_named`."""
    by_name = {part.__name__: part for part in parts}
    if not set(sys.argv[1:]) <= set(by_name):
        sys.exit(usage)
    with tempfile.TemporaryDirectory() as folder:
        for part in [by_name[name] for name in sys.argv[1:]] or parts[: len(parts) - only_if_named]:
            part(Path(folder))
            print(end="" if one_table else "\n")


def main() -> None:
    run_parts(__doc__, facebook, coverage, facility)


if __name__ == "__main__":
    main()
