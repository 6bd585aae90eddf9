"""Decides a system of polynomial inequalities in one variable.

    python examples/inequalities.py

The roots of all the polynomials cut the line into points and open intervals, on each of which every
polynomial has one sign. `isolate` gives the signs at the points, and one fraction gives those on an
interval.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

import encircle
from encircle import Algebraic

RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}


def between(low: Algebraic | None, high: Algebraic | None) -> Fraction:
    """A simple fraction in an open interval. None is an infinite end."""
    if low is None:
        return Fraction(0 if high is None else math.ceil(high) - 1)
    return Fraction(math.floor(low) + 1) if high is None else low.simplest_between(high)


def cells(texts: Sequence[str]) -> Iterator[tuple[str, Sequence[int]]]:
    """Each cell of the line from left to right, with the sign of each polynomial on it."""
    polynomials = [encircle.Polynomial(text) for text in texts]
    rows = encircle.isolate(polynomials)
    ends = pairwise([None, *(row.root for row in rows), None])
    for (low, high), row in zip(ends, [*rows, None], strict=True):
        sample = between(low, high)
        left = "-inf" if low is None else f"{float(low):.6g}"
        right = "inf" if high is None else f"{float(high):.6g}"
        signs = [Algebraic(sample).sign_of(p) for p in polynomials]
        yield f"{left} < x < {right}, such as {sample}", signs
        if row is not None:
            yield f"x = {row.root}", row.signs


def solutions(system: Sequence[tuple[str, str]]) -> list[str]:
    """The cells on which each polynomial has its relation to 0."""
    tests = [RELATIONS[relation] for _, relation in system]
    return [
        cell
        for cell, signs in cells([text for text, _ in system])
        if all(holds(sign, 0) for holds, sign in zip(tests, signs, strict=True))
    ]


def main() -> None:
    for system in (
        [("x^3 - 3x + 1", ">"), ("x^2 - 2", "<="), ("x + 1", "!=")],
        # One point satisfies this, and no double is that point.
        [("x^2 - 2", "<="), ("x^3 - 2x", ">="), ("x", ">")],
        # Here that point fails, by a margin of 10^-100.
        [("x^2 - 2", "<="), ("x^3 - 2x - 1e-100", ">="), ("x", ">")],
    ):
        print(" and ".join(f"{text} {relation} 0" for text, relation in system))
        for cell in solutions(system) or ["no solution"]:
            print("   ", cell)


if __name__ == "__main__":
    main()
