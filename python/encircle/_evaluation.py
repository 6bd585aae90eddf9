"""The value of a polynomial on a number or a ball."""

from __future__ import annotations

import operator
from typing import Any

from . import _native, _regions
from ._balls import Ball, printed
from ._errors import InputError
from ._float_mode import default_float_mode
from ._kinds import is_a
from ._numbers import Exact, exact
from ._regions import Disc

_LEAST_DIGITS = 30
_MAX_DIGITS = 10_000_000


def _bits(digits: int) -> int:
    return digits * 10 // 3 + 4


def _disc(point: Any) -> tuple[Exact, Exact, int]:
    """The centre, the radius, and the bits that the centre has."""
    if isinstance(point, Ball):
        return [str(point.re), str(point.im)], str(point.radius), point._bits()
    if isinstance(point, Disc):
        return _regions.centre(point), exact(point.radius), 0
    if is_a(point, "flint.arb", "flint.acb"):
        if not point.is_finite():
            raise InputError("the ball is not finite")
        return exact(point.mid()), exact(point.rad()), point.bits()
    return exact(point), 0, 0


@default_float_mode
def value(polynomial: _native.Polynomial, point: Any, digits: int | None) -> Ball:
    """See `encircle.evaluate`."""
    if digits is not None and not 1 <= operator.index(digits) <= _MAX_DIGITS:
        raise InputError(f"digits must be from 1 to {_MAX_DIGITS}")
    if is_a(point, "encircle.Algebraic"):
        point = point.ball(digits or _LEAST_DIGITS)
    centre, radius, own = _disc(point)
    bits = max(own, _bits(_LEAST_DIGITS)) if digits is None else _bits(digits)
    return printed(polynomial.evaluate((centre, radius), bits))
