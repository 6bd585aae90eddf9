"""The candidates that `check` is given, as one exact point for each copy of a root."""

from __future__ import annotations

import math
import numbers
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _containers, _crootof, _native
from ._algebraic import Algebraic, wrapped
from ._audit import CheckReport
from ._balls import Ball, Root
from ._errors import InputError
from ._kinds import is_a
from ._messages import each, warn
from ._numbers import PLAIN, Exact, NotExactError, Number, exact

# A constant is rounded to this many digits more than the tolerance looks at.
_GUARD_DIGITS = 40
_MAX_DIGITS = 10_000_000

# The bounds on an error have three digits, so one this near the tolerance may be a tie.
_LOG_TIE = 0.005

_COMPLEX = ("builtins.complex", "numpy.complexfloating", "mpmath.mpc")
_NEVER_PARTS = ("flint", "sympy", "encircle.Algebraic", *_COMPLEX)


def _log_size(value: Exact) -> float:
    """log10 |value|, also beyond the range of doubles."""
    square = sum(Fraction(*_native.ratio(part)) ** 2 for part in _native.spell(value))
    if not square:
        return -math.inf
    return (math.log10(square.numerator) - math.log10(square.denominator)) / 2


def _multiplicity(value: Any) -> int:
    is_whole = isinstance(value, numbers.Integral) or is_a(value, "flint.fmpz")
    if not is_whole or isinstance(value, bool) or value < 1:
        raise InputError(
            f"a multiplicity is a positive int, not {value!r}: "
            "if the values of a dict are the candidates, pass them in a list"
        )
    return int(value)


def _is_solution(item: Any) -> bool:
    """Whether `item` is a dict such as {x: 1}, as SymPy's `solve` gives them."""
    return (
        _containers.is_mapping(item) and len(item) == 1 and is_a(next(iter(item)), "sympy.Symbol")
    )


def _counted(item: Any) -> tuple[Any, int]:
    """The candidate of a list's item, and how often it stands."""
    if _is_solution(item):
        return next(iter(item.values())), 1
    if not (isinstance(item, tuple | list) or is_a(item, "sympy.Tuple")):
        return item, 1
    if len(item) == 1:
        return item[0], 1
    # A pair of parts has two real numbers of one kind.
    if len(item) == 2 and type(item[1]) is int and is_a(item[0], *_NEVER_PARTS):
        return item[0], _multiplicity(item[1])
    if len(item) != 2:
        raise TypeError(f"{item!r} is no number")
    raise TypeError(
        f"the pair {item!r} may be (re, im) or (root, multiplicity): "
        "write `complex(re, im)`, or pass `dict(pairs)` for multiplicities"
    )


def _pairs(given: Any) -> list[tuple[Any, int]]:
    if _is_solution(given):
        return [_counted(given)]
    if _containers.is_mapping(given):
        terms = list(given.items())
        return each(lambda term: (term[0], _multiplicity(term[1])), terms, "candidate")
    index = _containers.labels(given)
    if index and not _containers.are_names(index) and set(index) != set(range(len(index))):
        warn(
            "the index of the Series is not used: pass `.to_dict()` if it holds the roots and "
            "the values are multiplicities, or else `.to_numpy()`"
        )
    items = _containers.vector(given, "candidates")
    # A `Root` stands for all the roots in its disc, unless it is listed once for each.
    listed = Counter(item for item in items if isinstance(item, Root))
    return each(
        lambda item: (
            (item, item.count) if isinstance(item, Root) and listed[item] == 1 else _counted(item)
        ),
        items,
        "candidate",
    )


class Candidates:
    """The points, and what was lost in making them."""

    def __init__(self, given: Any, digits: int | None, tolerance: Number | None) -> None:
        self._digits = 16 if digits is None and tolerance is None else digits
        self._tolerance = 0 if tolerance is None else exact(tolerance)
        self._is_set = self._has_wide_ball = self._has_constant = False
        if _containers.is_plain_array(given):
            given = _containers.vector(given, "candidates")
        if isinstance(given, list) and PLAIN.issuperset(map(type, given)):
            self.values: list[Exact] = given
            return
        self._is_set = _containers.is_set(given)
        pairs = _pairs(given)
        if sum(count for _, count in pairs) >= _containers.MAX_ITEMS:
            limit = _containers.MAX_ITEMS - 1
            raise InputError(f"the candidates are past the limit of {limit}", "limit")
        points = each(self._point, [value for value, _ in pairs], "candidate")
        self.values = [p for p, (_, count) in zip(points, pairs, strict=True) for _ in range(count)]

    def _log_allowed(self, log_size: float) -> float:
        """log10 of the error that passes at a root of this size."""
        relative = -math.inf if self._digits is None else log_size - self._digits
        return max(relative, _log_size(self._tolerance))

    def _note_ball(self, centre: Exact, radius: Number) -> Exact:
        if radius != 0 and not self._has_wide_ball:
            self._has_wide_ball = _log_size(exact(radius)) > self._log_allowed(_log_size(centre))
        return centre

    def _enough_digits(self, value: Any, rough: Exact) -> int:
        """The digits to which a constant near `rough` is rounded."""
        log_size = _log_size(rough)
        wanted = log_size - self._log_allowed(log_size)
        if wanted == math.inf:
            raise InputError(f"`{value}` has no exact digits: the tolerance must be above 0")
        if wanted > _MAX_DIGITS:
            raise InputError(f"the tolerance is past the limit of {_MAX_DIGITS} digits", "limit")
        return _GUARD_DIGITS + (math.ceil(wanted) if wanted > 0 else 0)

    def _algebraic(self, value: Algebraic) -> Exact:
        ball = value.ball()
        if ball.radius:
            self._has_constant = True
            ball = value.ball(self._enough_digits(value, [str(ball.re), str(ball.im)]))
        return [str(ball.re), str(ball.im)]

    def _constant(self, value: Any) -> Exact:
        """SymPy's value of a constant, if it is the same at two precisions."""
        if value.free_symbols:
            raise InputError(f"`{value}` holds a variable")
        digits = self._enough_digits(value, exact(value.evalf(15)))
        rough, fine = (value.evalf(n, maxn=4 * n) for n in (digits, digits + 20))
        if _log_size(exact(fine - rough)) <= _log_size(exact(fine)) + 5 - digits:
            self._has_constant = True
            return exact(fine)
        if value.equals(0):
            return 0
        raise InputError(f"SymPy cannot evaluate `{value}` to {digits} digits: simplify it first")

    def _point(self, value: Any) -> Exact:
        if is_a(value, "sympy.ComplexRootOf"):
            value = wrapped(_crootof.from_sympy(value))
        if isinstance(value, Algebraic):
            return self._algebraic(value)
        if isinstance(value, Ball):
            return self._note_ball([str(value.re), str(value.im)], value.radius)
        if is_a(value, "flint.arb", "flint.acb"):
            is_finite = value.is_finite()
            return self._note_ball(exact(value.mid()), value.rad()) if is_finite else math.nan
        try:
            return exact(value)
        except NotExactError:
            if not is_a(value, "sympy.Expr"):
                raise
        return self._constant(value)

    def _is_tie(self, error: tuple[Decimal, Decimal], root: Root) -> bool:
        lower, upper = (_log_size(str(bound)) for bound in error)
        allowed = self._log_allowed(_log_size([str(root.re), str(root.im)]))
        return lower - _LOG_TIE <= allowed <= upper + _LOG_TIE

    def warn_of_doubts(self, report: CheckReport) -> None:
        """Warns where the verdict on the points need not be one on what they were made from."""
        if self._has_wide_ball:
            warn("a candidate is a ball wider than the tolerance, and only its centre is judged")
        if self._is_set and any(missing.root.count > 1 for missing in report.missing):
            warn("a set lists a multiple root only once: pass a dict from roots to multiplicities")
        if self._has_constant and any(
            one.error and one.root and self._is_tie(one.error, one.root)
            for one in report.candidates
        ):
            warn("an error is at the tolerance, where the rounding of a constant may decide")
