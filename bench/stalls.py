#!/usr/bin/env python3
"""No ordinary instance may stall a solve: `bench/stalls.py [known] [sweep] [stops]`.

`known` needs faults/stalls/make.py in KSUB_SHARED. `sweep` solves every objective under every pair of
constraint types, and interrupts a solve after a minute; KSUB_SWEEP_SHARE=N takes every N-th of them only.
"""

import itertools
import json
import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

from large import KSUB, SHARED, header, ksub, number, row, run_parts

OBJECTIVES = "linear coverage facility cut influence entropy features sum".split()
CONSTRAINTS = "uniform partition laminar graphic linear bases knapsack label_size label_knapsack".split()
SLOWEST_SHOWN = 5
CLIENTS = 200
PATIENCE = 60


def known_instances(folder: Path) -> list[Path]:
    maker = SHARED / "faults" / "stalls" / "make.py"
    if not maker.exists():
        print("SKIPPED, as KSUB_SHARED has no faults/stalls/make.py")
        return []
    made = folder / "known"
    if not made.exists():
        made.mkdir()
        subprocess.run([sys.executable, maker], cwd=made, check=True)
    return sorted(made.glob("*.json"))


def known(folder: Path) -> None:
    header("instance", "greedy", "default", "memory", "Frank-Wolfe proves", "value", "upper bound")
    for path in known_instances(folder):
        greedy = ksub(folder / "greedy.json", "solve", path, "--algorithm", "greedy")
        solved = ksub(folder / "solved.json", "solve", path, "--json")
        report = solved.report()
        method = report.get("method_guarantee")
        row(
            path.stem,
            f"{greedy.seconds:.1f} s",
            f"{solved.seconds:.1f} s",
            f"{solved.mebibytes:.0f} MiB",
            f"{number(method, 'ratio'):.3f}" if method else "did not end",
            f"{number(report, 'value'):.0f}",
            f"{number(report, 'upper_bound'):.0f}",
        )


def generate(path: Path, objective: str, n: int, pair: tuple[str, ...]) -> bool:
    """The generator gives facility 2n clients and `bases` every basis, so those two are made smaller."""
    limits = [word for kind in pair for word in ("--constraint", kind)]
    kind, size = "linear" if objective == "facility" else objective, 1 if "bases" in pair else 20
    words = ["generate", kind, "--n", str(n), "--k", "2", "--size", str(size), *limits, "-o", str(path)]
    if subprocess.run([KSUB, *words], capture_output=True).returncode:
        return False
    if objective == "facility":
        case, generator = json.loads(path.read_text()), random.Random(1)
        rows = [[generator.choices(range(100), k=CLIENTS) for _ in range(2)] for _ in range(n)]
        path.write_text(json.dumps(case | {"objective": {"type": "facility", "similarities": rows}}))
    return True


def sweep(folder: Path) -> None:
    stride = int(os.environ.get("KSUB_SWEEP_SHARE", "1"))
    pairs = list(itertools.combinations_with_replacement(CONSTRAINTS, 2))
    header("n", "solved", "past a limit", "median", "slowest", "most memory", "least guarantee")
    for n in (1000, 10000):
        runs, refused, memory, least = [], 0, 0.0, 1.0
        for objective, pair in list(itertools.product(OBJECTIVES, pairs))[::stride]:
            if not generate(folder / "case.json", objective, n, pair):
                refused += 1
                continue
            solved = ksub(folder / "solved.json", "solve", folder / "case.json", "--json", patience=PATIENCE)
            runs.append((solved.seconds, f"{objective}, {' + '.join(pair)}"))
            memory = max(memory, solved.mebibytes)
            least = min(least, number(solved.report()["guarantee"], "ratio"))
        runs.sort(reverse=True)
        slowest = "; ".join(f"{name} {seconds:.1f} s" for seconds, name in runs[:SLOWEST_SHOWN])
        row(
            n,
            len(runs),
            refused,
            f"{runs[len(runs) // 2][0]:.1f} s",
            slowest,
            f"{memory:.0f} MiB",
            f"{least:.3f}",
        )


def interrupt_delay(path: Path, after: float) -> float:
    child = subprocess.Popen([KSUB, "solve", path, "--time-limit", "0"], stdout=subprocess.DEVNULL)
    time.sleep(after)
    sent = time.perf_counter()
    child.send_signal(signal.SIGINT)
    child.wait()
    return time.perf_counter() - sent


def stops(folder: Path) -> None:
    moments = (0.5, 1.5, 3, 5)
    header("instance", f"longest wait after Ctrl-C at {', '.join(map(str, moments))} s")
    for path in known_instances(folder):
        row(path.stem, f"{max(interrupt_delay(path, after) for after in moments):.2f} s")


def main() -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # so that children do not inherit "ignore"
    run_parts(__doc__, known, sweep, stops)


if __name__ == "__main__":
    main()
