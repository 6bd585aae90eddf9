"""Closed regions of the complex plane. Their numbers are taken at their exact values."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from . import _native
from ._numbers import Exact, Number, exact


@dataclass(frozen=True)
class Disc:
    """|z - centre| <= radius. The centre is a number, or a pair of a real and an imaginary part."""

    centre: Number
    radius: Number


@dataclass(frozen=True)
class Box:
    """re_min <= Re z <= re_max and im_min <= Im z <= im_max. It may have no width or height."""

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
    """The real numbers from `min` to `max`."""

    min: Number
    max: Number


Region: TypeAlias = Disc | Box | HalfPlane | RealLine | Interval


def centre(disc: Disc) -> Exact:
    """The centre of a disc, as the native part takes it."""
    if isinstance(disc.centre, tuple | list):
        re, im = disc.centre
        return [exact(re), exact(im)]  # type: ignore[list-item]
    return exact(disc.centre)


def native(region: Region) -> tuple[str, list[Exact]]:
    """The name of the shape, and its numbers."""
    match region:
        case Disc():
            return "disc", [centre(region), exact(region.radius)]
        case Box(a, b, c, d):
            return "box", [exact(a), exact(b), exact(c), exact(d)]
        case HalfPlane(side):
            return f"{side} half-plane", []
        case RealLine():
            return "real", []
        case Interval(a, b):
            return "interval", [exact(a), exact(b)]
    raise TypeError(
        f"a region is a Disc, Box, HalfPlane, RealLine or Interval, not {type(region).__name__}"
    )


def from_json(stored: dict[str, Any]) -> Region:
    """The region that an answer names, with `Fraction` bounds."""

    def bounds(*keys: str) -> list[Fraction]:
        return [Fraction(*_native.ratio(stored[key])) for key in keys]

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
    return RealLine()
