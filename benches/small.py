"""Times small polynomials on one thread, beside NumPy and FLINT.

Usage: small.py [arrays] [single] [real]

It needs NumPy and a release build of the Python package; `real` needs python-flint and cargo. The
two sides take turns on the same inputs, and each has the least of its times. A ratio below 1 means
that encircle is faster.
"""

import ctypes
import functools
import importlib
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import encircle

# A peer's idle threads would count as its time.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
numpy = importlib.import_module("numpy")

DEGREES = (3, 5, 10, 20)
TURNS = 15

Run = Callable[[], object]


def seconds(run: Run) -> float:
    start = time.process_time()
    run()
    return time.process_time() - start


def row(name: str, own: float, peer: str, other: float) -> None:
    cells = name, f"{own * 1e6:.2f} µs", peer, f"{other * 1e6:.2f} µs", f"{own / other:.2f}"
    print("|", " | ".join(cells), "|", flush=True)


def race(name: str, own: Run, peer: str, other: Run, count: int) -> None:
    times = [(seconds(own), seconds(other)) for _ in range(TURNS)]
    row(name, min(t[0] for t in times) / count, peer, min(t[1] for t in times) / count)


def companions(rows: Any) -> Any:
    count, degree = len(rows), rows.shape[1] - 1
    matrices = numpy.zeros((count, degree, degree), rows.dtype)
    matrices[:, 1:, :-1] = numpy.eye(degree - 1)
    matrices[:, 0] = -rows[:, 1:] / rows[:, :1]
    return matrices


def stacked(name: str, rows: Any, question: Callable[..., Any], *arguments: Any) -> None:
    own = functools.partial(question, rows, *arguments, order="descending", threads=1)
    assert own().complete.all()
    peer = functools.partial(numpy.linalg.eigvals, companions(rows))
    race(f"{name}, degree {rows.shape[1] - 1}", own, "stacked `eigvals`", peer, len(rows))


def arrays() -> None:
    random = numpy.random.default_rng(1)
    roots = functools.partial(encircle.roots_array, digits=10)
    real = [random.standard_normal((50_000 // degree, degree + 1)) for degree in DEGREES]
    for rows in real:
        stacked("`roots_array`", rows, roots)
    for rows in real:
        stacked("`roots_array`, complex", rows + 1j * random.standard_normal(rows.shape), roots)
    for rows in real:
        planted = numpy.array([numpy.poly(points[1:]) for points in rows])
        stacked("`roots_array`, all roots real", planted, roots)
    quintics = real[1]
    stacked("`count_array`", quintics, encircle.count_array, encircle.HalfPlane("left"))
    check = functools.partial(encircle.check_array, digits=10)
    stacked("`check_array`", quintics, check, numpy.linalg.eigvals(companions(quintics)))


def each(solve: Callable[[Any], object], rows: list[Any]) -> Run:
    return lambda: list(map(solve, rows))


def single() -> None:
    for degree in DEGREES:
        rows = list(numpy.random.default_rng(degree).standard_normal((300, degree + 1)))
        own = each(lambda c: encircle.roots(c, order="descending").to_numpy(), rows)
        name = f"`roots(c).to_numpy()`, degree {degree}"
        race(name, own, "`numpy.roots`", each(numpy.roots, rows), len(rows))


def flint_seconds(quintics: list[list[int]]) -> float:
    """FLINT's time for each, less that of a call through ctypes with nothing to do."""
    folder = Path(str(importlib.import_module("flint").__file__)).parents[1] / "python_flint.libs"
    library = ctypes.CDLL(str(next(folder.glob("libflint*"))))
    fractions, ends, scales, exact, others = ((ctypes.c_long * 16)() for _ in range(5))
    fractions[1::2] = [1] * 8

    def made(coefficients: list[int]) -> Any:
        p = (ctypes.c_long * 3)()
        text = f"{len(coefficients)}  {' '.join(map(str, coefficients))}"
        library.fmpz_poly_set_str(p, text.encode())
        return p

    def through(function: Any) -> Run:
        return each(lambda p: function(fractions, exact, ends, scales, others, p), inputs)

    inputs = list(map(made, quintics))
    runs = through(library.fmpz_poly_isolate_real_roots), through(library.flint_get_num_threads)
    solving, calling = (min(seconds(run) for _ in range(50)) for run in runs)
    return (solving - calling) / len(inputs)


def real() -> None:
    """FLINT takes only squarefree input, so the others are left out."""
    fmpz_poly = importlib.import_module("flint").fmpz_poly
    command = ["cargo", "bench", "--quiet", "--bench", "small", "--", "-"]
    random = numpy.random.default_rng(1)
    families = {
        f"coefficients up to {most}": random.integers(-most, most + 1, (500, 6)).tolist()
        for most in (10, 1000)
    }
    planted = random.integers(-20, 21, (500, 5))
    families["five real roots"] = [[int(a) for a in numpy.poly(r)[::-1] + 1] for r in planted]
    for name, drawn in families.items():
        given = [c for c in drawn if c[5] and (p := fmpz_poly(c)).gcd(p.derivative()).degree() == 0]
        text = "".join(" ".join(map(str, c)) + "\n" for c in given).encode()
        own = functools.partial(subprocess.check_output, command, cwd=Path(__file__).parent)
        times = [(float(own(input=text)), flint_seconds(given)) for _ in range(3)]
        ours, theirs = map(min, zip(*times, strict=True))
        row(f"`real_roots` in Rust, quintics, {name}", ours, "FLINT", theirs)


if __name__ == "__main__":
    groups = {"arrays": arrays, "single": single, "real": real}
    if not set(sys.argv[1:]) <= set(groups):
        sys.exit(__doc__)
    print("| for each polynomial | encircle | against | its time | ratio |\n|---|--:|---|--:|--:|")
    for group in sys.argv[1:] or groups:
        groups[group]()
