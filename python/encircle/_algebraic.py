"""One root of an exact polynomial, as an exact number."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any

from . import _crootof, _deadline, _native, _native_numbers, _polynomial, _sympy
from ._balls import Ball
from ._errors import InputError
from ._kinds import is_a
from ._messages import own_text
from ._native_numbers import Limits
from ._numbers import Exact, NotExactError, Number, exact
from ._polynomial import Order, Source

_FORMAT = 1


def _limits(timeout: float | None = None, digits: int = 16) -> Limits:
    return digits, None, timeout, None


def width_of(width: Number | None) -> Exact | None:
    """A width as the native part takes it."""
    value = None if width is None else exact(width)
    return None if value == math.inf else value


def _number(value: Any) -> _native.Algebraic:
    if isinstance(value, Algebraic):
        return value._native
    if isinstance(value, str):
        return _native_numbers.read(value)
    if is_a(value, "sympy.ComplexRootOf"):
        return _crootof.from_sympy(value)
    try:
        return _native.Algebraic(exact(value))
    except NotExactError:
        if not is_a(value, "sympy.Expr"):
            raise
    with own_text():
        return _native_numbers.read(_sympy.constant(value))


def _is_finite(value: Exact) -> bool:
    parts = [value.real, value.imag] if isinstance(value, complex) else value
    parts = parts if isinstance(parts, list) else [parts]
    return all(math.isfinite(part) for part in parts if isinstance(part, float))


def _operand(value: Any) -> _native.Algebraic | _native.Polynomial | float | None:
    """What `value` is compared as: a number, x minus a constant, an infinity or NaN, or nothing."""
    if isinstance(value, Algebraic) or is_a(value, "sympy.ComplexRootOf"):
        return _number(value)
    if isinstance(value, str) or hasattr(value, "__len__"):
        return None
    try:
        given = exact(int(value) if isinstance(value, int) else value)
    except NotExactError:
        is_constant = is_a(value, "sympy.Expr") and value.is_number
        return _polynomial.native([1, -value], "descending") if is_constant else None
    if _is_finite(given):
        return _native.Algebraic(given)
    return given if isinstance(given, float) else math.nan


class Algebraic:
    """An exact algebraic number, which refines itself as far as each question needs.

    `real_roots`, `algebraic_roots` and `isolate` return these. `value` is any exact number, text
    such as "sqrt(2) + cos(pi/7)" or the `str` of another, or an algebraic constant of SymPy.

    `==` is exact, and so is the order of real ones, against each other and any other number. It may
    be a coefficient of a polynomial or a bound of a region. It has no arithmetic.

    >>> root = Algebraic("sqrt(2) + sqrt(3)")
    >>> root == Algebraic("sqrt(5 + 2*sqrt(6))"), 3 < root < 3.15, float(root)
    (True, True, 3.1462643699419726)
    """

    __slots__ = ("_hash", "_native")

    _hash: int | None
    _native: _native.Algebraic

    def __init__(self, value: Any, *, timeout: float | None = None) -> None:
        if timeout is not None and not _deadline.is_limit(timeout):
            raise InputError("the timeout must be 0 or more seconds")
        with _deadline.limited(timeout):
            self._native, self._hash = _number(value), None

    @property
    def is_real(self) -> bool:
        """Whether it is real, which is always known."""
        return self._native.is_real

    @property
    def polynomial(self) -> str:
        """A polynomial in x of which it is a simple root. It need not be the minimal one.

        The coefficients are integers, or Gaussian integers in `i`.
        """
        return self._native.polynomial_text()

    def conjugate(self) -> Algebraic:
        """The complex conjugate."""
        return wrapped(self._native.conjugate())

    def sign_of(
        self, polynomial: Source, *, order: Order | None = None, timeout: float | None = None
    ) -> int:
        """The sign, -1, 0 or 1, of a real polynomial at this real number."""
        with _deadline.limited(timeout):
            return self._native.sign_of(_polynomial.native(polynomial, order), _limits(timeout))

    def is_root_of(
        self, polynomial: Source, *, order: Order | None = None, timeout: float | None = None
    ) -> bool:
        """Whether a polynomial vanishes at it."""
        with _deadline.limited(timeout):
            return self._native.is_root_of(_polynomial.native(polynomial, order), _limits(timeout))

    def interval(
        self, width: Number | None = None, *, timeout: float | None = None
    ) -> tuple[Fraction, Fraction]:
        """The ends of a closed interval that holds this real number and no other root of its
        `polynomial`. They are at most `width` apart, and are equal only if it is rational."""
        lower, upper = self._native.interval(width_of(width), _limits(timeout))
        return Fraction(*lower), Fraction(*upper)

    def ball(self, digits: int = 16, *, timeout: float | None = None) -> Ball:
        """A ball that holds it, with radius <= 10^-digits * |centre|."""
        return _native_numbers.ball(self._native, _limits(timeout, digits))

    def simplest_between(self, other: Any, *, timeout: float | None = None) -> Fraction:
        """The fraction of least denominator, and then of least size, strictly between two real
        numbers. `other` is anything that `Algebraic` takes."""
        second = Algebraic(other, timeout=timeout)._native
        return Fraction(*self._native.simplest_between(second, _limits(timeout)))

    def _require_real(self, wanted: str) -> None:
        if not self.is_real:
            raise TypeError(f"a number that is not real has no {wanted}")

    def __complex__(self) -> complex:
        """Each part as the nearest double. One beyond their range becomes infinite or zero."""
        return complex(*self._native.doubles(_limits()))

    def __float__(self) -> float:
        self._require_real("nearest float: use complex()")
        return self._native.doubles(_limits())[0]

    def __floor__(self) -> int:
        self._require_real("floor")
        return self._native.floor(_limits())

    def __ceil__(self) -> int:
        self._require_real("ceiling")
        floor = self.__floor__()
        return floor if self == floor else floor + 1

    def __bool__(self) -> bool:
        return self != 0

    def __eq__(self, other: object) -> bool:
        operand = _operand(other)
        if isinstance(operand, _native.Algebraic):
            return self._native.equals(operand, _limits())
        if isinstance(operand, _native.Polynomial):
            return self._native.is_root_of(operand, _limits())
        return NotImplemented if operand is None else False

    def _excess(self, other: Any) -> float | None:
        """Has the sign of self - other."""
        operand = _operand(other)
        if operand is None:
            return None
        self._require_real("order")
        if isinstance(operand, _native.Polynomial):
            return self._native.sign_of(operand, _limits())
        if isinstance(operand, float):
            return -operand
        wrapped(operand)._require_real("order")
        return self._native.compare(operand, _limits())

    def __lt__(self, other: Any) -> bool:
        return NotImplemented if (excess := self._excess(other)) is None else excess < 0

    def __le__(self, other: Any) -> bool:
        return NotImplemented if (excess := self._excess(other)) is None else excess <= 0

    def __gt__(self, other: Any) -> bool:
        return NotImplemented if (excess := self._excess(other)) is None else excess > 0

    def __ge__(self, other: Any) -> bool:
        return NotImplemented if (excess := self._excess(other)) is None else excess >= 0

    def __hash__(self) -> int:
        """That of the int, Fraction, float, Decimal or complex that it equals, if there is one."""
        if self._hash is None:
            fraction = _native_numbers.as_fraction(self._native) if self.is_real else None
            self._hash = hash(complex(self) if fraction is None else fraction)
        return self._hash

    def __str__(self) -> str:
        """`algebraic(POLYNOMIAL, CENTRE, RADIUS)`, which may stand for it in any expression."""
        return self._native.text()

    def __repr__(self) -> str:
        return f"Algebraic({str(self)!r})"

    def _sympy_(self) -> Any:
        """Without this, SymPy would round it through `float`."""
        import sympy

        # A `Poly` refuses a coefficient that is written in its own symbol.
        return _crootof.to_sympy(self._native, sympy.Dummy("x"))

    def __copy__(self) -> Algebraic:
        return self

    def __deepcopy__(self, memo: dict[int, Any]) -> Algebraic:
        return self

    def __getstate__(self) -> tuple[int, str]:
        return _FORMAT, str(self)

    def __setstate__(self, state: tuple[int, str]) -> None:
        if state[0] != _FORMAT:
            raise InputError(f"this release reads only algebraic numbers of format {_FORMAT}")
        self._native, self._hash = _native_numbers.read(state[1]), None


def wrapped(number: _native.Algebraic) -> Algebraic:
    """The public form of a native number."""
    result = object.__new__(Algebraic)
    result._native, result._hash = number, None
    return result
