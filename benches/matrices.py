"""Times `encircle.eigenvalues` beside FLINT's `acb_mat.eig`, on matrices made here.

Usage: matrices.py [SIZE]

It needs python-flint and the Python package. Each side may use two threads, and is timed on the
call alone. encircle proves 16 digits. FLINT has the faster of its two methods, at the least of
53, 106 and 212 bits at which it isolates the eigenvalues, however wide its balls are then.
"""

import math
import random
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import flint
from compare import row

import encircle

Rows = list[list[Any]]


def matrices(size: int) -> dict[str, Rows]:
    generator = random.Random(size)

    def filled(entry: Callable[[], complex]) -> Rows:
        return [[entry() for _ in range(size)] for _ in range(size)]

    def normal() -> float:
        return generator.gauss(0, 1)

    def symmetric(a: Rows) -> Rows:
        return [[a[min(i, j)][max(i, j)] for j in range(size)] for i in range(size)]

    integers, doubles = filled(lambda: generator.randint(-9, 9)), filled(normal)
    return {
        "integers from -9 to 9": integers,
        "the same, symmetric": symmetric(integers),
        "normal doubles": doubles,
        "the same doubles, symmetric": symmetric(doubles),
        "complex doubles": filled(lambda: complex(normal(), normal())),
    }


def ours(rows: Rows) -> float:
    start = time.perf_counter()
    if not encircle.eigenvalues(rows, threads=2).complete:
        sys.exit("an answer is incomplete")
    return time.perf_counter() - start


def theirs(rows: Rows, algorithm: str) -> tuple[float, int]:
    for bits in (53, 106, 212):
        flint.ctx.prec, flint.ctx.threads = bits, 2
        matrix, start = flint.acb_mat(rows), time.perf_counter()
        try:
            matrix.eig(algorithm=algorithm)
        except ValueError:
            continue
        return time.perf_counter() - start, bits
    return math.inf, bits


if __name__ == "__main__":
    if len(sys.argv) > 2 or not all(map(str.isdigit, sys.argv[1:])):
        sys.exit(__doc__)
    size = int(sys.argv[1]) if sys.argv[1:] else 100
    print(f"| {size} by {size} | encircle | against | its time | ratio |\n|---|--:|---|--:|--:|")
    for name, rows in matrices(size).items():
        seconds, bits = min(theirs(rows, method) for method in ("vdhoeven_mourrain", "rump"))
        own = statistics.median(ours(rows) for _ in range(5))
        row(name, own, f"`acb_mat.eig`, {bits} bits", seconds)
