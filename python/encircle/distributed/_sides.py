"""On which side of a tile's edges, or of a circle, each disc of a table lies.

Doubles that are rounded outward decide nearly all. The others are decided from their decimals.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from .._float_mode import default_float_mode
from ._columns import Table, down, up
from ._outline import Circle
from ._tile import Tile, rational

INSIDE, BOUNDARY, UNDECIDED, OUTSIDE = range(4)
LOCATIONS: list[str | None] = ["inside", "boundary", "undecided", None]


def _around(value: Fraction) -> tuple[Any, Any]:
    """A double below it, and one above."""
    try:
        nearest = float(value)
    except OverflowError:
        nearest = math.inf if value > 0 else -math.inf
    return down(nearest), up(nearest)


def _squares(table: Table) -> list[tuple[Any, Any]]:
    """Bounds on the real and the imaginary parts in each disc. A NaN among them decides nothing."""
    radius = table["radius_double"].to_numpy()
    parts = (table[name].to_numpy() for name in ("re_double", "im_double"))
    return [(down(part - radius), up(part + radius)) for part in parts]


def _settled(table: Table, inside: Any, outside: Any, exactly: Callable[..., int]) -> Any:
    sides = np.select([inside, outside], [INSIDE, OUTSIDE], UNDECIDED)
    rest = np.flatnonzero(sides == UNDECIDED)
    texts = (table[name].take(rest).to_pylist() for name in ("re", "im", "radius"))
    sides[rest] = [exactly(*map(rational, disc)) for disc in zip(*texts, strict=True)]
    return sides


def _side_of_tile(tile: Tile, re: Fraction, im: Fraction, radius: Fraction) -> int:
    depth = min(re - tile.re[0], tile.re[1] - re, im - tile.im[0], tile.im[1] - im)
    return INSIDE if depth > radius else OUTSIDE if depth <= -radius else UNDECIDED


@default_float_mode
def of_tile(table: Table, tile: Tile) -> Any:
    """INSIDE for a disc in the interior of the tile, OUTSIDE for one that misses the interior."""
    inside, outside = np.ones(len(table), bool), np.zeros(len(table), bool)
    with np.errstate(all="ignore"):
        for (least, most), span in zip(_squares(table), (tile.re, tile.im), strict=True):
            low, high = map(_around, span)
            inside &= (low[1] < least) & (most < high[0])
            outside |= (most < low[0]) | (high[1] < least)
    return _settled(table, inside, outside, partial(_side_of_tile, tile))


def _side_of_circle(circle: Circle, re: Fraction, im: Fraction, radius: Fraction) -> int:
    square = (re - circle.re) ** 2 + (im - circle.im) ** 2
    if radius < circle.inner and square < (circle.inner - radius) ** 2:
        return INSIDE
    if square > (circle.outer + radius) ** 2:
        return OUTSIDE
    return BOUNDARY if radius == 0 and circle.inner == circle.outer else UNDECIDED


@default_float_mode
def of_circle(table: Table, circle: Circle) -> Any:
    """BOUNDARY is for a disc that is one point of the circle."""
    near = far = np.zeros(len(table))
    with np.errstate(all="ignore"):
        for (least, most), centre in zip(_squares(table), (circle.re, circle.im), strict=True):
            low, high = _around(centre)
            gap = np.maximum(down(np.maximum(least - high, low - most)), 0)
            reach = up(np.maximum(most - low, high - least))
            near, far = down(near + down(gap * gap)), up(far + up(reach * reach))
        inside, outside = far < _around(circle.inner**2)[0], near > _around(circle.outer**2)[1]
    return _settled(table, inside, outside, partial(_side_of_circle, circle))
