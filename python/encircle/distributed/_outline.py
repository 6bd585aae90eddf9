"""A region in rational numbers, and how a tile lies to it. Nothing here is rounded."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .._questions import evaluate
from .._regions import Box, Disc, HalfPlane, Interval, RealLine, Region
from ._tile import Span, Tile, rational

_CONSTANT_DIGITS = 100
_INF = float("inf")
_HALF_PLANES = {
    "left": (-_INF, 0, -_INF, _INF),
    "right": (0, _INF, -_INF, _INF),
    "upper": (-_INF, _INF, 0, _INF),
    "lower": (-_INF, _INF, -_INF, 0),
}


@dataclass(frozen=True)
class End:
    """A number of a region as it was `given`, with low <= given <= high.

    All three are the same float if it is infinite.
    """

    given: Any
    low: Fraction | float
    high: Fraction | float

    @staticmethod
    def of(given: Fraction | float | str) -> End:
        if not isinstance(given, str):
            return End(given, given, given)
        ball = evaluate(f"x + ({given})", 0, digits=_CONSTANT_DIGITS)
        middle, radius = rational(str(ball.re)), rational(str(ball.radius))
        return End(given, middle - radius, middle + radius)


@dataclass(frozen=True)
class Circle:
    """The boundary of a disc: it has inner <= |z - (re + im*i)| <= outer, with 0 <= inner."""

    re: Fraction
    im: Fraction
    inner: Fraction
    outer: Fraction

    @staticmethod
    def of(disc: Disc) -> Circle:
        centre = disc.centre if isinstance(disc.centre, tuple) else (disc.centre, 0)
        ends = map(End.of, (*centre, disc.radius))
        re, im, radius = ((Fraction(end.low), Fraction(end.high)) for end in ends)
        error = re[1] - re[0] + im[1] - im[0]
        return Circle(re[0], im[0], max(radius[0] - error, Fraction(0)), radius[1] + error)

    def squared_distances(self, tile: Tile) -> tuple[Fraction, Fraction]:
        """From the centre to the nearest and the farthest point of the tile."""
        near = far = Fraction(0)
        for centre, (low, high) in ((self.re, tile.re), (self.im, tile.im)):
            near += max(low - centre, centre - high, Fraction(0)) ** 2
            far += max(centre - low, high - centre) ** 2
        return near, far


def _sides(region: Region | None) -> tuple[Any, ...]:
    match region:
        case Box(a, b, c, d):
            return a, b, c, d
        case Interval(a, b):
            return a, b, 0, 0
        case RealLine():
            return -_INF, _INF, 0, 0
        case HalfPlane(side):
            return _HALF_PLANES[side]
    return -_INF, _INF, -_INF, _INF


def _shared(span: Span, first: End, last: End) -> tuple[Any, Any]:
    """Ends within those of the region, that agree with them on the interior of `span`."""
    low, high = min(span[0], last.low), max(span[1], first.high)
    return low if low > first.high else first.given, high if high < last.low else last.given


class Outline:
    """The plane, or a region in the form that an answer gives it.

    `ranges` has the ends of its real and imaginary parts, or for a disc those of a box around it.
    """

    def __init__(self, region: Region | None) -> None:
        self.region = region
        self.circle = circle = Circle.of(region) if isinstance(region, Disc) else None
        if circle is None:
            sides = _sides(region)
        else:
            sides = tuple(x + k * circle.outer for x in (circle.re, circle.im) for k in (-1, 1))
        a, b, c, d = map(End.of, sides)
        self.ranges = (a, b), (c, d)

    @property
    def is_symmetric(self) -> bool:
        """Whether it is known to be its own mirror image in the real axis."""
        if isinstance(self.region, Disc):
            return not isinstance(self.region.centre, tuple)
        first, last = self.ranges[1]
        return first.low == first.high == -last.low == -last.high

    def misses(self, tile: Tile) -> bool:
        """Whether it is proved to hold no point of the tile's interior."""
        if self.circle is not None:
            return self.circle.squared_distances(tile)[0] > self.circle.outer**2
        pairs = zip((tile.re, tile.im), self.ranges, strict=True)
        return any(high <= first.low or last.high <= low for (low, high), (first, last) in pairs)

    def holds(self, tile: Tile) -> bool:
        """Whether it is proved to hold the tile."""
        if self.circle is not None:
            return self.circle.squared_distances(tile)[1] <= self.circle.inner**2
        pairs = zip((tile.re, tile.im), self.ranges, strict=True)
        return all(first.high <= low and high <= last.low for (low, high), (first, last) in pairs)

    def piece(self, tile: Tile) -> Region:
        """A part of the region, which is no disc, that agrees with it on the tile's interior."""
        re = _shared(tile.re, *self.ranges[0])
        if isinstance(self.region, Interval | RealLine):
            return Interval(*re)
        return Box(*re, *_shared(tile.im, *self.ranges[1]))
