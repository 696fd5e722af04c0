"""`large_peers.py PACKAGE INSTANCE` runs a library's lazy greedy on a symmetric facility instance, twice.

The times leave out importing the library and reading the file.
"""

import json
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy

Solver = Callable[[Any, int], list[int]]


def load_apricot() -> Solver:
    from apricot import FacilityLocationSelection

    def solve(similarities: Any, rank: int) -> list[int]:
        selection = FacilityLocationSelection(rank, metric="precomputed", optimizer="lazy")
        return list(selection.fit(similarities).ranking)

    return solve


def load_submodlib() -> Solver:
    from submodlib import FacilityLocationFunction

    def solve(similarities: Any, rank: int) -> list[int]:
        f = FacilityLocationFunction(n=len(similarities), mode="dense", sijs=similarities, separate_rep=False)
        return [item for item, _ in f.maximize(budget=rank, optimizer="LazyGreedy", show_progress=False)]

    return solve


def main() -> None:
    package, path = sys.argv[1:]
    solve = {"apricot-select": load_apricot, "submodlib-py": load_submodlib}[package]()
    instance = json.loads(Path(path).read_text())
    similarities = numpy.array(instance["objective"]["similarities"], dtype=float)[:, 0, :]
    seconds = []
    for _ in range(2):
        start = time.perf_counter()
        chosen = solve(similarities, instance["constraints"][0]["rank"])
        seconds.append(time.perf_counter() - start)
    value = int(similarities[chosen].max(axis=0).sum())
    print(json.dumps({"version": version(package), "seconds": seconds, "value": value}))


if __name__ == "__main__":
    main()
