"""Numbers of any library, at their exact values. No library is imported here."""

from __future__ import annotations

import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from . import _native
from ._errors import InputError
from ._float_mode import default_float_mode

Number: TypeAlias = Any
"""An int, float, complex, Fraction, Decimal, a string such as "0.1" or "1/3", or a number of
NumPy, SymPy, mpmath, gmpy2 or python-flint."""

Real: TypeAlias = int | float | str | tuple[int, int]
"""A real number as the native part takes it. A tuple is a numerator and a denominator."""

Exact: TypeAlias = Real | complex | list[Real]
"""A list is a real and an imaginary part."""

_PLAIN = frozenset({int, float, complex, str})

# About 10^(10^7), the limit on a written number.
_MAX_BINARY_EXPONENT = 34_000_000


class NotExactError(TypeError):
    """The value is no rational number, though it may be a constant such as sqrt(2), or a ball."""


def library(value: object) -> str:
    """The top-level package that defines the type of `value`."""
    return type(value).__module__.partition(".")[0]


def dyadic(mantissa: int, exponent: int) -> Real:
    """mantissa * 2^exponent."""
    if abs(exponent) > _MAX_BINARY_EXPONENT:
        raise InputError(f"a binary exponent is past the limit of {_MAX_BINARY_EXPONENT}", "limit")
    return mantissa << exponent if exponent >= 0 else (mantissa, 1 << -exponent)


@default_float_mode
def _real(value: Any) -> Real:
    if isinstance(value, float):
        return float(value)
    if isinstance(value, Decimal):
        return str(value) if value.is_finite() else float("nan")
    if isinstance(value, str):
        return str(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    source, name = library(value), type(value).__name__
    if source == "flint" and name == "arb" and value.is_exact() and value.is_finite():
        return dyadic(*map(int, value.man_exp()))
    if source == "flint" and name == "fmpz":
        return int(value)
    if (
        source == "flint"
        and name == "fmpq"
        or source == "sympy"
        and getattr(value, "is_Rational", False)
    ):
        return int(value.p), int(value.q)
    if isinstance(value, numbers.Rational):
        return int(value.numerator), int(value.denominator)
    # SymPy's pi and flint's balls offer `_mpf_` too, but rounded.
    if (source, name) == ("sympy", "Float") or source == "mpmath" and name == "mpf":
        negative, mantissa, exponent, _ = value._mpf_
        if not mantissa and exponent:
            return float("nan")
        return dyadic(-int(mantissa) if negative else int(mantissa), int(exponent))
    if source != "mpmath" and hasattr(value, "as_integer_ratio"):
        try:
            numerator, denominator = value.as_integer_ratio()
        except (OverflowError, ValueError):
            return float("nan")
        return int(numerator), int(denominator)
    raise NotExactError(f"a value of type {name} cannot be taken as an exact number")


def exact(value: Number) -> Exact:
    """`value` in a form that the native part takes, with nothing rounded."""
    if type(value) in _PLAIN:
        return value  # type: ignore[no-any-return]
    if isinstance(value, Fraction):
        return value.numerator, value.denominator
    try:
        return _real(value)
    except NotExactError:
        if library(value) == "sympy" and getattr(value, "is_number", False):
            re, im = value.as_real_imag()
        elif hasattr(value, "imag") and not hasattr(value, "__len__"):
            re, im = value.real, value.imag
        else:
            raise
    return [_real(re), _real(im)]


def spelled(value: Number) -> str:
    """The exact value of a number as text, in brackets."""
    re, im = _native.spell(exact(value))
    return f"({re})" if im == "0" else f"({re} + ({im})*i)"
