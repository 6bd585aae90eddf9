"""Discs with exact decimal centres, and their conversion to the numbers of other libraries."""

from __future__ import annotations

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal

from . import _native
from ._errors import InputError
from ._float_mode import nearest_double
from ._numbers import Number, exact

_PRINTED = re.compile(r"\[?(\S+)(?: ([+-]) (\S+)\*i)?(?: \+/- (\S+)\])?")


def _text(value: Decimal, most: int | None = None) -> str:
    """A decimal, with "..." in place of its digits beyond `most` characters."""
    digits, mark, power = str(value).lower().partition("e")
    if most is not None and len(digits) > most and "." in digits[:most]:
        digits = digits[:most] + "..."
    return digits + mark + power.lstrip("+")


@dataclass(frozen=True, repr=False)
class Ball:
    """The closed disc |z - (re + im*i)| <= radius, in exact decimals."""

    re: Decimal
    im: Decimal
    radius: Decimal

    def __complex__(self) -> complex:
        """The centre, rounded to doubles. A part beyond their range becomes infinite or zero."""
        return complex(nearest_double(self.re), nearest_double(self.im))

    def __contains__(self, value: Number) -> bool:
        """Whether an exact number lies in the disc. Nothing is rounded."""
        given = (Fraction(*_native.ratio(part)) for part in _native.spell(exact(value)))
        own = (Fraction(*_native.ratio(str(part))) for part in (self.re, self.im, self.radius))
        (x, y), (re, im, radius) = given, own
        return (x - re) ** 2 + (y - im) ** 2 <= radius**2

    def to_mpmath(self) -> Any:
        """The centre with all its digits: an `mpf` if `im` is 0, and otherwise an `mpc`."""
        import mpmath

        with mpmath.workprec(max(mpmath.mp.prec, self._bits())):
            parts = (_native.ratio(str(part)) for part in (self.re, self.im))
            re, im = (mpmath.mpf(numerator) / denominator for numerator, denominator in parts)
            return mpmath.mpc(re, im) if im else re

    def to_acb(self) -> Any:
        """An `acb` of python-flint that still encloses the value, with all its digits."""
        import flint

        with flint.ctx.workprec(max(flint.ctx.prec, self._bits())):
            re, im = (flint.arb(f"[{part:e} +/- {self.radius:e}]") for part in (self.re, self.im))
            return flint.acb(re) if self._is_proved_real() else flint.acb(re, im)

    def _bits(self) -> int:
        """A precision whose rounding is far below the last digit and the radius."""
        parts = [part for part in (self.re, self.im) if part]
        digits = max((len(part.as_tuple().digits) for part in parts), default=0)
        if parts and self.radius:
            digits = max(digits, max(map(Decimal.adjusted, parts)) - self.radius.adjusted() + 1)
        return digits * 10 // 3 + 32

    def _is_proved_real(self) -> bool:
        return False

    def _centre(self, most: int | None = None) -> str:
        if not self.im:
            return _text(self.re, most)
        sign = "-" if self.im < 0 else "+"
        return f"{_text(self.re, most)} {sign} {_text(self.im.copy_abs(), most)}j"

    def _notes(self) -> list[str]:
        return []

    def _cells(self, most: int | None = None) -> list[str]:
        radius = f"+/- {_text(self.radius)}" if self.radius else "exact"
        return [self._centre(most), radius, ", ".join(self._notes())]

    def __str__(self) -> str:
        return " ".join(self._cells()).rstrip()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {' '.join(self._cells(60)).rstrip()}>"


@dataclass(frozen=True, repr=False)
class Root(Ball):
    """A disc that is proved to hold exactly `count` roots, with multiplicity.

    `kind` says whether they are one simple root, one multiple root, or a cluster of roots that
    may differ. `is_real` is None where that is not decided, and `location` without a region.
    """

    count: int = 1
    kind: Literal["simple", "multiple", "cluster"] = "simple"
    is_real: bool | None = None
    location: Literal["inside", "boundary", "undecided"] | None = None

    def __float__(self) -> float:
        """The centre of a root that is proved real, rounded to a double."""
        if not self.is_real:
            raise TypeError("the root is not proved real; use complex(root)")
        return nearest_double(self.re)

    def _is_proved_real(self) -> bool:
        return self.is_real is True

    def _notes(self) -> list[str]:
        notes = {
            "real": self.is_real,
            f"multiplicity {self.count}": self.kind == "multiple",
            f"cluster of {self.count}": self.kind == "cluster",
            "on the boundary": self.location == "boundary",
            "may lie outside": self.location == "undecided",
        }
        return [note for note, holds in notes.items() if holds]


def printed(text: str) -> Ball:
    """A ball as the native part writes it."""
    parts = _PRINTED.fullmatch(text)
    if parts is None:
        raise InputError("the value is past the range of 2^(2^30)", "limit")
    real, sign, imaginary, spread = parts.groups("")
    return Ball(Decimal(real), Decimal(sign + imaginary or 0), Decimal(spread or 0))


def ball(entry: dict[str, Any]) -> Ball:
    """The disc of a JSON object."""
    return Ball(Decimal(entry["re"]), Decimal(entry["im"]), Decimal(entry["radius"]))


def root(entry: dict[str, Any]) -> Root:
    """The root of a JSON object."""
    parts = Decimal(entry["re"]), Decimal(entry["im"]), Decimal(entry["radius"])
    return Root(*parts, entry["count"], entry["kind"], entry["real"], entry.get("location"))
