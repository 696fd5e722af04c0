"""Print the seconds that NumPy takes for F in float64 at k = 3: item by item, then by halves.

Usage: numpy_contraction.py N
"""

import sys
import time
from collections.abc import Callable
from functools import reduce

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
RADIX = 4
SECONDS = 1.0


def first_item_first(table: Array, rows: Array) -> float:
    for row in rows:
        table = row @ table.reshape(RADIX, -1)
    return float(table[0])


def last_item_first(table: Array, rows: Array) -> float:
    for row in rows[::-1]:
        table = table.reshape(-1, RADIX) @ row
    return float(table[0])


def product_weights(rows: Array) -> Array:
    weights: Array = reduce(lambda a, b: np.outer(a, b).ravel(), rows)
    return weights


def by_halves(table: Array, rows: Array) -> float:
    half = len(rows) // 2
    first, last = product_weights(rows[:half]), product_weights(rows[half:])
    return float(first @ (table.reshape(len(first), -1) @ last))


def shortest(method: Callable[[Array, Array], float], table: Array, rows: Array) -> float:
    times: list[float] = []
    while sum(times) < SECONDS:
        start = time.process_time()
        method(table, rows)
        times.append(time.process_time() - start)
    return min(times)


def main() -> None:
    n = int(sys.argv[1])
    generator = np.random.default_rng(1)
    table = generator.integers(2**17, size=RADIX**n).astype(np.float64)
    rows = generator.dirichlet(np.ones(RADIX), size=n)
    methods = (first_item_first, last_item_first, by_halves)
    if not np.allclose([method(table, rows) for method in methods], by_halves(table, rows)):
        sys.exit("the three contractions differ")
    forwards, backwards, halves = (shortest(method, table, rows) for method in methods)
    print(min(forwards, backwards))
    print(halves)


if __name__ == "__main__":
    main()
