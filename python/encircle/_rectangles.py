"""The rectangles in which SymPy isolates roots that are not real, and so its order of them.

`dup_isolate_complex_roots_sqf` starts from [-B, B] x [0, B], where B is twice the largest
coefficient over the leading one. It halves a rectangle across its longer side, and across its
height if it is square, until each holds one root. A half has its north and west edges, and not the
other two. The rectangles are then sorted by their south-west corners. Only the places of the roots
enter into this, so the same steps are taken here with exact comparisons for its winding numbers.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from . import _native
from ._native_numbers import Point


class Rectangle(NamedTuple):
    """The points with west <= Re z < east and south < Im z <= north."""

    west: Fraction
    south: Fraction
    east: Fraction
    north: Fraction


def whole(coefficients: list[int]) -> Rectangle:
    """The first rectangle, given the coefficients with the leading one first."""
    bound = Fraction(2 * max(map(abs, coefficients)), abs(coefficients[0]))
    return Rectangle(-bound, Fraction(0), bound, bound)


def _halves(cell: Rectangle, points: list[Point]) -> list[tuple[Rectangle, list[Point]]]:
    if cell.east - cell.west > cell.north - cell.south:
        line = (cell.west + cell.east) / 2
        halves = cell._replace(east=line), cell._replace(west=line)
        places = [point.side(0, line) >= 0 for point in points]
    else:
        line = (cell.south + cell.north) / 2
        halves = cell._replace(north=line), cell._replace(south=line)
        places = [point.side(1, line) > 0 for point in points]
    return [
        (half, [point for point, place in zip(points, places, strict=True) if place == k])
        for k, half in enumerate(halves)
    ]


def isolating(
    roots: Iterable[_native.Algebraic], first: Rectangle, width: Fraction | None = None
) -> list[tuple[Rectangle, _native.Algebraic]]:
    """Those of the distinct `roots` of a polynomial that are in `first`, in SymPy's order.

    Each comes with its rectangle, whose sides are shorter than `width`.
    """
    inside = [
        point
        for point in (Point(root) for root in roots if not root.is_real)
        if point.side(1, first.south) > 0
        and point.side(0, first.west) >= 0 > point.side(0, first.east)
    ]
    found, waiting = [], _halves(first, inside)
    while waiting:
        cell, points = waiting.pop()
        is_small = width is None or max(cell.east - cell.west, cell.north - cell.south) < width
        if len(points) == 1 and is_small:
            found.append((cell, points[0].number))
        elif points:
            waiting += _halves(cell, points)
    return sorted(found, key=lambda pair: pair[0])
