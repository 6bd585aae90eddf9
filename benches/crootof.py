"""Times a CRootOf of degree 12 that is not real, to 100 digits, in SymPy and through encircle.

Usage: crootof.py

It needs the Python package, SymPy and python-flint. Each side runs in a fresh process, and is timed
from the making of the CRootOf. If SymPy passes the time limit, the ratio is a lower bound.
"""

import statistics
import sys

from compare import LIMIT, dense, reported, row

CASES = {
    "x^12 - 3x^5 + x + 7": [1, 0, 0, 0, 0, 0, 0, -3, 0, 0, 0, 1, 7],
    "random 12": [int(a) for a in dense(12).coeffs()],
}


def seconds(coefficients: list[int], value: str) -> float:
    script = f"""import sympy, time
from encircle.sympy import from_crootof
start = time.perf_counter()
root = sympy.CRootOf(sympy.Poly({coefficients}, sympy.Symbol("x")), 11)
value = {value}
elapsed = time.perf_counter() - start
assert sympy.im(value) > 0
print(elapsed)"""
    # The limit of the process leaves time for the imports.
    return reported([sys.executable, "-"], script, LIMIT + 5)


if __name__ == "__main__":
    print("| input | encircle | against | its time | ratio |\n|---|--:|---|--:|--:|")
    for name, coefficients in CASES.items():
        ours = "from_crootof(root).ball(100).to_mpmath()"
        own = statistics.median(seconds(coefficients, ours) for _ in range(3))
        theirs = seconds(coefficients, "root.evalf(100)")
        row(name, own, "SymPy" if theirs < LIMIT else "SymPy, stopped", min(theirs, LIMIT))
