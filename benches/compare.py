"""Times encircle beside MPSolve, FLINT, PARI and NumPy, on polynomials made here.

Usage: compare.py ENCIRCLE [peers] [scale] [real] [programs]

It needs python-flint. A peer that is not installed is left out. encircle and MPSolve are timed
as whole processes, and FLINT and PARI on the solve alone. Each may use two threads. An answer
counts only if the command exits with 0, which means proved.
"""

import functools
import math
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from flint import fmpq_poly, fmpz_poly

LIMIT = 30.0
X = fmpz_poly([0, 1])
sys.set_int_max_str_digits(0)


def dense(degree: int) -> Any:
    generator = random.Random(degree)
    return fmpz_poly([generator.randint(-(2**31), 2**31) for _ in range(degree + 1)])


def with_roots(roots: Iterable[tuple[int, int]]) -> Any:
    return math.prod(denominator * X - numerator for numerator, denominator in roots)


def wilkinson(degree: int) -> Any:
    return with_roots((k, 1) for k in range(1, degree + 1))


def mandelbrot(steps: int) -> Any:
    return functools.reduce(lambda p, _: X * p * p + 1, range(steps), fmpz_poly([1]))


def nested(bits: int) -> Any:
    """Pairs of pairs, five levels deep, each level 2^-bits the size of the last."""
    offsets = (sum((path >> k & 1) << bits * k for k in range(5)) for path in range(32))
    return with_roots((3 * offset + 2 ** (4 * bits), 3 * 2 ** (4 * bits)) for offset in offsets)


def save(p: Any, folder: str) -> str:
    terms = [f"{power} {a}" for power, a in enumerate(p.coeffs()) if a]
    sparse = 4 * len(terms) < p.degree()
    header = f"Degree={p.degree()};\nMonomial;\nInteger;\nReal;\n" + "Sparse;\n" * sparse
    path = Path(folder, "input.pol")
    path.write_text(header + "\n" + "\n".join(terms if sparse else map(str, p.coeffs())) + "\n")
    return str(path)


def process(command: list[str], limit: float) -> float:
    start = time.perf_counter()
    try:
        # Waiting on a pipe is prompt, where waiting on the process alone is polled.
        subprocess.run(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, timeout=limit, check=True
        )
    except (subprocess.TimeoutExpired, subprocess.CalledProcessError):
        return math.inf
    return time.perf_counter() - start


def reported(command: list[str], script: str, limit: float) -> float:
    """The seconds that a script prints as its last word."""
    try:
        run = subprocess.run(
            command, input=script, capture_output=True, text=True, timeout=limit + 0.5
        )
        return float(run.stdout.split()[-1])
    except (subprocess.TimeoutExpired, FileNotFoundError, IndexError, ValueError):
        return math.inf


def ours(file: str, *flags: str, threads: int = 2, runs: int = 5) -> float:
    command = [sys.argv[1], "roots", file, "--format", "json", "--threads", str(threads), *flags]
    return statistics.median(process(command, 600) for _ in range(runs))


def mpsolve(file: str, digits: int, algorithm: str, limit: float) -> float:
    command = ["mpsolve", f"-a{algorithm}", "-Ga", f"-o{digits}", "-j2", file]
    return process(command, limit) if shutil.which("mpsolve") else math.inf


def pari(p: Any, digits: int, function: str, limit: float) -> float:
    script = f"default(realprecision, {digits}); p = Polrev({p.coeffs()}); t = getwalltime();"
    script += f'{function}(p); printf("%.4f", (getwalltime() - t) / 1000.)\n'
    return reported(["gp", "-q", "-s", "2G"], script, limit)


def flint(p: Any, digits: int, limit: float) -> float:
    script = f"""import flint, sys, time
sys.set_int_max_str_digits(0)
flint.ctx.dps, flint.ctx.threads = {digits}, 2
p = flint.fmpz_poly([int(a) for a in {[str(a) for a in p.coeffs()]}])
start = time.perf_counter()
p.complex_roots()
print(time.perf_counter() - start)"""
    return reported([sys.executable, "-"], script, limit)


def flint_real(p: Any, limit: float) -> float:
    """FLINT's isolation of the real roots, which python-flint does not wrap. It refines nothing."""
    script = f"""import ctypes, flint, glob, os, time
libraries = os.path.dirname(flint.__file__) + "/../python_flint.libs/libflint*"
library = ctypes.CDLL(glob.glob(libraries)[0])
p, fractions, ends, scales = ((ctypes.c_long * {2 * p.length()})() for _ in range(4))
fractions[1::2] = [1] * {p.length()}
library.fmpz_poly_set_str(p, b"{p.length()}  {" ".join(map(str, p.coeffs()))}")
exact, others = (ctypes.byref(ctypes.c_long()) for _ in range(2))
start = time.perf_counter()
library.fmpz_poly_isolate_real_roots(fractions, exact, ends, scales, others, p)
print(time.perf_counter() - start)"""
    return reported([sys.executable, "-"], script, limit)


def row(name: str, own: float, other_name: str, other: float) -> None:
    cells = name, f"{own * 1e3:.4g} ms", other_name, f"{other * 1e3:.4g} ms", f"{other / own:.3g}"
    print("|", " | ".join(cells), "|", flush=True)


def peers(folder: str) -> None:
    cases = [(f"random {degree}", dense(degree), 16) for degree in (300, 1000)]
    cases += [
        ("Chebyshev 320", fmpz_poly.chebyshev_t(320), 16),
        ("Wilkinson 320", wilkinson(320), 16),
        ("Mandelbrot 511", mandelbrot(9), 16),
        ("Euler 300", fmpq_poly.euler_poly(300).numer(), 16),
        ("Mignotte 200", X**200 - 2 * (2**14 * X - 1) ** 2, 16),
        ("clusters five deep, 2^-40", nested(40), 16),
        ("clusters five deep, 2^-300", nested(300), 16),
        ("random 200, 1000 digits", dense(200), 1000),
        ("random 50, 10000 digits", dense(50), 10000),
    ]
    for name, p, digits in cases:
        file = save(p, folder)
        rivals: dict[str, Callable[[float], float]] = {
            "MPSolve -as": functools.partial(mpsolve, file, digits, "s"),
            "MPSolve -au": functools.partial(mpsolve, file, digits, "u"),
            "PARI": functools.partial(pari, p, digits, "polroots"),
            "FLINT": functools.partial(flint, p, digits),
        }
        best = (LIMIT, "none finished")
        for rival, run in rivals.items():
            best = min(best, (run(best[0]), rival))
        row(name, ours(file, "--digits", str(digits)), best[1], best[0])


def scale(folder: str) -> None:
    file = save(dense(10**6), folder)
    for digits in ("10", "16"):
        both, alone = (ours(file, "--digits", digits, threads=n, runs=1) for n in (2, 1))
        row(f"random 1000000, {digits} digits", both, "one thread", alone)
    trinomial = ours(save(X.left_shift(999999) - 3 * X**7 + 1, folder), "--digits", "10", runs=1)
    row("x^1000000 - 3x^7 + 1", trinomial, "random 1000000", both)


def real(folder: str) -> None:
    cases = {
        "Chebyshev 500": fmpz_poly.chebyshev_t(500),
        "Wilkinson 300": wilkinson(300),
        "Wilkinson 300, times x^2 + 1": wilkinson(300) * (X**2 + 1),
        "Wilkinson 300, plus 1": wilkinson(300) + 1,
        "Mandelbrot 1023": mandelbrot(10),
        "random 2000": dense(2000),
        "Wilkinson 60, plus 1, times random 5000": (wilkinson(60) + 1) * dense(5000),
        "f^2 - 1 for a random f, 512": (dense(256) * 2**200 + dense(255)) ** 2 - 1,
    }
    for name, p in cases.items():
        own = ours(save(p, folder), "--real")
        row(f"{name}, real", own, "PARI", pari(p, 16, "polrootsreal", 10))
        row(f"{name}, real", own, "FLINT", flint_real(p, 10))


def programs(_folder: str) -> None:
    """Each program beside a smaller one of its family, on one thread."""
    families = {
        "Mandelbrot": ("p = 1; repeat {} {{ p = x*p^2 + 1 }}; p", 16, 20),
        "Runnels": ("a = 1; b = x; repeat {} {{ c = b^2 + x*a^4; a = b; b = c }}; b", 10, 14),
        "cycles of x^2 + i": ("p = x; repeat {} {{ p = p^2 + i }}; p - x", 14, 18),
        "preimages under x^2 - 1": ("p = x; repeat {} {{ p = p^2 - 1 }}; p", 12, 16),
        "Misiurewicz": ("p = x; repeat {} {{ p = p^2 + x }}; p - (x^2 + x)^2 - x", 14, 18),
        "hidden double roots": (
            "p = 1; q = 1; repeat {} {{ p = x*p^2 + pi; q = (x*q + 1)*q - q + pi }}; p*q",
            10,
            14,
        ),
    }
    for name, (text, few, many) in families.items():
        short, long = (ours("-p" + text.format(n), threads=1, runs=3) for n in (few, many))
        row(f"{name}, {few} steps", short, f"{many} steps", long)


if __name__ == "__main__":
    groups = {"peers": peers, "scale": scale, "real": real, "programs": programs}
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(groups):
        sys.exit(__doc__)
    print("| input | encircle | against | its time | ratio |\n|---|--:|---|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        for group in sys.argv[2:] or ["peers"]:
            groups[group](scratch)
