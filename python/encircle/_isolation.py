"""Roots as exact numbers, and the signs of several polynomials at them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from . import _containers, _deadline, _native, _polynomial, _regions
from ._algebraic import Algebraic, width_of, wrapped
from ._errors import InputError
from ._messages import each
from ._native_numbers import Limits
from ._numbers import Number
from ._polynomial import Order, Source
from ._regions import Interval, RealLine


@dataclass(frozen=True)
class SignRow:
    """One distinct real root, with its multiplicity in each polynomial and the sign of each at it.

    [lower, upper] holds it, and meets the interval of no other row. The ends are equal only if the
    root is rational.
    """

    root: Algebraic
    lower: Fraction
    upper: Fraction
    multiplicities: tuple[int, ...]
    signs: tuple[int, ...]


def _exact_roots(
    polynomial: Source, only_real: bool, order: Order | None, limits: Limits
) -> list[tuple[Algebraic, int]]:
    with _deadline.limited(limits[2]):
        native = _polynomial.native(polynomial, order, not only_real)
    return [(wrapped(root), k) for root, k in _native.exact_roots(native, only_real, limits)]


def real_roots(
    polynomial: Source,
    *,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> list[tuple[Algebraic, int]]:
    """The distinct real roots as exact numbers, in increasing order, with their multiplicities.

    The coefficients must be exact or algebraic. The list is never partial: past `timeout` seconds
    this raises `TimeoutError`.

    >>> [(float(root), count) for root, count in real_roots("(x^2 - 2)*(x - 1)^3")]
    [(-1.4142135623730951, 1), (1.0, 3), (1.4142135623730951, 1)]
    """
    return _exact_roots(polynomial, True, order, (16, threads, timeout, max_bits))


def algebraic_roots(
    polynomial: Source,
    *,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> list[tuple[Algebraic, int]]:
    """All the distinct roots, as `real_roots` gives the real ones.

    The real roots come first. The others follow in order of Re z + pi * 2^-100 * |Im z|, which is
    that of their real parts unless those nearly agree. Of two conjugates, the lower one is first.

    >>> [root for root, _ in algebraic_roots("x^4 - 1")] == [-1, 1, -1j, 1j]
    True
    """
    return _exact_roots(polynomial, False, order, (16, threads, timeout, max_bits))


def isolate(
    polynomials: Iterable[Source],
    interval: Interval | RealLine | tuple[Number, Number] | None = None,
    width: Number | None = None,
    *,
    order: Order | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_bits: int | None = None,
) -> list[SignRow]:
    """A row for each distinct real root of any of the polynomials, in increasing order.

    The coefficients must be real, and exact or algebraic. `interval` is closed, and no row's own is
    wider than `width`. Past `timeout` seconds this raises `TimeoutError`.

    >>> [row.signs for row in isolate(["x^2 - 2", "x - 1"])]
    [(0, -1), (-1, 0), (0, 1)]
    """
    if _containers.is_set(polynomials):
        raise TypeError("a set has no order, so the signs would have none: pass a list")
    if isinstance(interval, tuple | list):
        if len(interval) != 2:
            raise InputError("an interval is an `Interval`, or a pair of its ends")
        interval = Interval(*interval)
    sources = _containers.items(polynomials, "polynomials")
    with _deadline.limited(timeout):
        natives = each(lambda one: _polynomial.native(one, order), sources, "polynomial")
        place = _regions.native(RealLine() if interval is None else interval)
    rows = _native.isolate(natives, place, width_of(width), (16, threads, timeout, max_bits))
    return [
        SignRow(wrapped(root), Fraction(*lower), Fraction(*upper), tuple(counts), tuple(signs))
        for root, lower, upper, counts, signs in rows
    ]
