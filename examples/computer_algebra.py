"""Proved eigenvalues of an exact matrix, from SymPy to python-flint and mpmath, and back.

    python examples/computer_algebra.py

Wilkinson's matrix W21+ has two eigenvalues that agree to 14 digits.
"""

from __future__ import annotations

import sympy

import encircle
from encircle.sympy import to_crootof


def main() -> None:
    matrix = sympy.Matrix(21, 21, lambda i, j: abs(i - 10) if i == j else int(abs(i - j) == 1))
    polynomial = encircle.Polynomial(matrix.charpoly())

    # A count needs no roots, and is exact.
    negative = encircle.count(polynomial, encircle.HalfPlane("left"))
    print(f"Negative eigenvalues: {negative.inside}; zero eigenvalues: {negative.boundary}")

    # However close two roots are, each gets a disc of its own.
    largest = encircle.roots(polynomial, encircle.Interval(10, 11))
    print(largest)

    # The balls of python-flint carry the proof on into further arithmetic.
    sharp = encircle.refine(polynomial, largest, digits=60)
    lower, upper = sharp.to_acb()
    print("Their gap is", (upper - lower).real)
    print("As a SymPy number, the largest is", sympy.Float(sharp[1].to_mpmath(), 60))

    # As exact numbers, they can be ordered, signed and handed back to SymPy.
    *_, (second, _), (first, _) = encircle.real_roots(polynomial)
    print("The simplest fraction between them is", second.simplest_between(first))
    print("The slope at the largest has the sign", first.sign_of(matrix.charpoly().diff()))
    print("SymPy calls it", to_crootof(first))

    # The pair as one quadratic factor, whose coefficients are well conditioned.
    (pair,) = encircle.factor(polynomial, encircle.Disc("10.75", "0.5"), digits=25)
    print("Their factor has the coefficients", *pair.coefficients, sep="\n  ")

    # A stored answer can be proved again by anyone, without the solver.
    print(encircle.verify(polynomial, largest.to_json()))


if __name__ == "__main__":
    main()
