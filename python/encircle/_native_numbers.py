"""What is worked out in Python about an algebraic number of the native part."""

from __future__ import annotations

import json
import re
from fractions import Fraction
from typing import TypeAlias

from . import _deadline, _native
from ._balls import Ball, printed
from ._errors import InputError
from ._numbers import Exact

Limits: TypeAlias = tuple[int, int | None, float | None, int | None]

_TERM = re.compile(
    r"(?:^| )(?P<sign>[+-]?) ?"
    r"(?:\((?P<re>\S+) (?P<im>[+-] \S+)\*i\)|(?P<size>[\d.]+(?:e\d+)?)?\*?(?P<unit>i)?)"
    r"\*?(?P<x>x(?:\^(?P<power>\d+))?)?(?= [+-] |$)"
)


def limits(digits: int = 16) -> Limits:
    """Those of a step in reading the input of a question."""
    return digits, None, _deadline.seconds_to_read(0), None


def read(text: str) -> _native.Algebraic:
    """The number that an expression with no variable stands for."""
    return _native.Algebraic.read(text.encode(), _deadline.seconds_to_read(len(text)))


def fraction(text: object) -> Fraction:
    """The value of a decimal, whatever its length."""
    return Fraction(*_native.ratio(str(text)))


def terms(number: _native.Algebraic) -> dict[int, tuple[int, int]]:
    """The real and imaginary parts of the coefficients of its polynomial, by their powers."""
    text, found = number.polynomial_text(), {}
    matches = list(_TERM.finditer(text))
    if "".join(term[0] for term in matches) != text:
        raise RuntimeError("a polynomial cannot be read back, which is a bug in encircle")
    for term in matches:
        size = term["size"] or "1"
        parts = ("0", size) if term["unit"] else (size, "0")
        if term["re"]:
            parts = term["re"], term["im"].replace(" ", "")
        real, imaginary = (int(fraction(part)) * int(term["sign"] + "1") for part in parts)
        found[int(term["power"] or bool(term["x"]))] = real, imaginary
    return found


def as_fraction(number: _native.Algebraic) -> Fraction | None:
    """A real number, if it is rational. Its denominator then divides that of every root."""
    real, imaginary = max(terms(number).items())[1]
    scale = real**2 + imaginary**2 if imaginary else abs(real)
    _, (top, bottom) = number.interval((1, 2 * scale), limits())
    guess = top * scale // bottom, scale
    return Fraction(*guess) if number.equals(_native.Algebraic(guess), limits()) else None


def ball(number: _native.Algebraic, within: Limits) -> Ball:
    """A ball that holds it, to the digits of the limits."""
    return printed(number.ball(within))


def _count(number: _native.Algebraic, ranges: list[tuple[Fraction, Fraction]]) -> int:
    """How many roots its polynomial has in a closed box."""
    bounds: list[Exact | _native.Algebraic] = [e.as_integer_ratio() for r in ranges for e in r]
    count = json.loads(_native.count(number.polynomial(), ("box", bounds), limits()))
    if count.get("stop") == "timeout":
        raise TimeoutError(count["reason"])
    if not count["complete"]:
        raise InputError(count["reason"], "limit")
    return int(count["inside"] + count["boundary"])


class Point:
    """A number whose real and imaginary parts are compared with fractions, exactly."""

    def __init__(self, number: _native.Algebraic) -> None:
        self.number = number
        self._enclose(16)

    def _enclose(self, digits: int) -> None:
        disc = ball(self.number, limits(digits))
        centre, radius = map(fraction, (disc.re, disc.im)), fraction(disc.radius)
        self._digits, self._square = digits, [(part - radius, part + radius) for part in centre]

    def side(self, axis: int, line: Fraction) -> int:
        """The sign of its real part minus `line`, or of its imaginary part for the `axis` 1."""
        while True:
            low, high = self._square[axis]
            if not low <= line <= high:
                return 1 if line < low else -1
            segment = [(line, line) if k == axis else self._square[k] for k in (0, 1)]
            # A root on the segment is this one if the square around both holds no other.
            if low == high or _count(self.number, segment) == 1 == _count(
                self.number, self._square
            ):
                return 0
            self._enclose(2 * self._digits)
