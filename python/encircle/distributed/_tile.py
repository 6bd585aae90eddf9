"""Boxes with rational edges, and what is proved of them. See `proofs/tiles.md`."""

from __future__ import annotations

import hashlib
import json
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from .. import _native
from .._regions import Box

Span: TypeAlias = tuple[Fraction, Fraction]


def rational(text: str) -> Fraction:
    """A decimal or a fraction, whatever its length."""
    return Fraction(*_native.ratio(text))


def _text(value: Fraction) -> str:
    return _native.spell((value.numerator, value.denominator))[0]


@dataclass(frozen=True)
class Tile:
    """A box that is proved to have `count` roots in its interior, and none on its edges.

    One that `is_mirrored` lies above the real axis, and also stands for its mirror image. One that
    `is_final` is not to be cut, whatever its count.
    """

    re: Span
    im: Span
    count: int
    is_mirrored: bool = False
    is_final: bool = False

    @property
    def box(self) -> Box:
        return Box(*self.re, *self.im)

    @property
    def total(self) -> int:
        """The roots that it stands for."""
        return self.count * (2 if self.is_mirrored else 1)

    @property
    def name(self) -> str:
        """The name of its files. Stored folders depend on it."""
        return hashlib.sha256(json.dumps(self.to_json()).encode()).hexdigest()[:32]

    def to_json(self) -> dict[str, Any]:
        return {
            "box": list(map(_text, self.re + self.im)),
            "count": self.count,
            "mirrored": self.is_mirrored,
            "final": self.is_final,
        }

    @staticmethod
    def from_json(stored: dict[str, Any]) -> Tile:
        a, b, c, d = map(rational, stored["box"])
        return Tile((a, b), (c, d), stored["count"], stored["mirrored"], stored["final"])

    def __str__(self) -> str:
        edges = (Decimal(_text(edge)) for edge in self.re + self.im)  # They are dyadic.
        return "the tile [{:.20g}, {:.20g}] x [{:.20g}, {:.20g}]".format(*edges)


@dataclass(frozen=True)
class Listed:
    """What the rows of a solved tile hold.

    They are `discs` rows, and `found` of their roots are proved to lie in the region. Unless there
    is a `reason`, those are all that the tile shares with the region, and they have their digits.
    """

    discs: int
    found: int
    reason: str | None


@dataclass(frozen=True)
class Unsettled:
    """Work that ended with nothing to keep."""

    reason: str
