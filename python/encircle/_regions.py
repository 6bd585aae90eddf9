"""Closed regions of the complex plane. Their numbers are taken at their exact values.

A bound may be a real constant: an `Algebraic`, one of SymPy, or text such as "sqrt(2)" or "pi".
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from . import _bounds, _native
from ._bounds import Bound, bound
from ._errors import InputError
from ._kinds import is_a
from ._numbers import Exact, Number, exact

_INFINITIES = ("inf", "infinity", "oo", "∞")


@dataclass(frozen=True)
class Disc:
    """|z - centre| <= radius. The centre is a number, or a pair of a real and an imaginary part."""

    centre: Number
    radius: Number


@dataclass(frozen=True)
class Box:
    """re_min <= Re z <= re_max and im_min <= Im z <= im_max.

    It may have no width or height, and a bound may be infinite.
    """

    re_min: Number
    re_max: Number
    im_min: Number
    im_max: Number


@dataclass(frozen=True)
class HalfPlane:
    """One side of an axis, with the axis."""

    side: Literal["left", "right", "upper", "lower"]


@dataclass(frozen=True)
class RealLine:
    """Im z = 0."""


@dataclass(frozen=True)
class Interval:
    """The real numbers from `min` to `max`, either of which may be infinite."""

    min: Number
    max: Number


Region: TypeAlias = Disc | Box | HalfPlane | RealLine | Interval


def centre(disc: Disc) -> Exact:
    """The centre of a disc that must be rational, as the native part takes it."""
    if not isinstance(disc.centre, tuple | list):
        return exact(disc.centre)
    parts = list(map(exact, disc.centre))
    if len(parts) != 2 or any(isinstance(part, complex | list) for part in parts):
        raise InputError("the centre of a disc is a number, or a pair (re, im) of real numbers")
    return parts  # type: ignore[return-value]


def _infinity(text: str) -> float | None:
    sign, word = (-1, text[1:]) if text.startswith("-") else (1, text.removeprefix("+"))
    return sign * math.inf if word.lower() in _INFINITIES else None


def _ends(*values: Number) -> list[Bound]:
    return [isinstance(end, str) and _infinity(end.strip()) or bound(end) for end in values]


def _from_sympy(interval: Any) -> Region:
    ends = (interval.start, interval.left_open), (interval.end, interval.right_open)
    if any(is_open and not end.is_infinite for end, is_open in ends):
        raise InputError(
            f"regions are closed, and `{interval}` is not: pass its `.closure`, "
            'where a root at an end has the location "boundary"'
        )
    if interval.start.is_infinite and interval.end.is_infinite:
        return RealLine()
    return Interval(interval.start, interval.end)


def native(region: Region) -> tuple[str, list[Bound]]:
    """The name of the shape, and its numbers."""
    match region:
        case Disc():
            return "disc", [*_bounds.centre(region.centre), bound(region.radius)]
        case Box(a, b, c, d):
            return "box", _ends(a, b, c, d)
        case HalfPlane(side):
            return f"{side} half-plane", []
        case RealLine():
            return "real", []
        case Interval(a, b):
            return "interval", _ends(a, b)
    if is_a(region, "sympy.Interval"):
        return native(_from_sympy(region))
    raise TypeError(
        "a region is a Disc, Box, HalfPlane, RealLine, Interval or sympy.Interval, "
        f"not {type(region).__name__}"
    )


def _stored(text: str) -> Fraction | float | str:
    try:
        return _infinity(text) or Fraction(*_native.ratio(text))
    except InputError as error:
        if error.kind == "limit":
            raise
        return text


def from_json(stored: dict[str, Any]) -> Region:
    """The region that an answer names. Its bounds are `Fraction`s, infinite floats, or the text
    of constants."""

    def bounds(*keys: str) -> list[Fraction | float | str]:
        return [_stored(stored[key]) for key in keys]

    match stored["shape"]:
        case "disc":
            re, im, radius = bounds("re", "im", "radius")
            return Disc((re, im) if im else re, radius)
        case "box":
            return Box(*bounds("re_min", "re_max", "im_min", "im_max"))
        case "half-plane":
            return HalfPlane(stored["side"])
        case "interval":
            return Interval(*bounds("min", "max"))
        case "real":
            return RealLine()
    raise InputError(f"this release knows no region of the shape {stored['shape']!r}")
