"""Numbers of any library, at their exact values. No library is imported here."""

from __future__ import annotations

import math
import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from . import _native
from ._errors import InputError
from ._float_mode import default_float_mode
from ._kinds import is_a
from ._messages import warn

Number: TypeAlias = Any
"""An int, float, complex, Fraction, Decimal, a string such as "0.1" or "1/3", or a number of
NumPy, SymPy, mpmath, gmpy2 or python-flint."""

Real: TypeAlias = int | float | str | tuple[int, int]
"""A real number as the native part takes it. A tuple is a numerator and a denominator."""

Exact: TypeAlias = Real | complex | list[Real]
"""A list is a real and an imaginary part."""

PLAIN = frozenset({int, float, complex, str})

# About 10^(10^7), the limit on a written number.
_MAX_BINARY_EXPONENT = 34_000_000

_MISSING = ("builtins.NoneType", "numpy.MaskedConstant", "pandas.NAType")
_RESIDUES = ("flint.nmod", "flint.fmpz_mod", "flint.fq_default", "sympy.ModularInteger")


class NotExactError(TypeError):
    """The value is no rational number, though it may be a constant such as sqrt(2), or a ball."""

    # Most of these are caught, and a long constant is slow to print.
    def __str__(self) -> str:
        (value,) = self.args
        if is_a(value, *_MISSING):
            return f"a number is missing ({value!r}): write 0 if zero is meant"
        if is_a(value, *_RESIDUES):
            return "a member of a finite ring is no complex number: lift it to an int"
        if is_a(value, "encircle.Algebraic"):
            return (
                "an Algebraic is not taken here, and is never rounded: "
                "pass its `.ball(digits)`, or an end of its `.interval(width)`"
            )
        if is_a(value, "sympy.Expr", "flint.arb", "flint.acb"):
            return f"`{value}` is no rational number: write a fraction or a decimal"
        return f"a value of type {type(value).__name__} cannot be taken as an exact number"


def dyadic(mantissa: int, exponent: int) -> Real:
    """mantissa * 2^exponent."""
    if abs(exponent) > _MAX_BINARY_EXPONENT:
        raise InputError(f"a binary exponent is past the limit of {_MAX_BINARY_EXPONENT}", "limit")
    return mantissa << exponent if exponent >= 0 else (mantissa, 1 << -exponent)


def _from_mpf(value: Any) -> Real:
    negative, mantissa, exponent, _ = value._mpf_
    if not mantissa and exponent:
        return float(value)
    return dyadic(-int(mantissa) if negative else int(mantissa), int(exponent))


@default_float_mode
def _real(value: Any) -> Real:
    if isinstance(value, float):
        return float(value)
    if isinstance(value, Decimal):
        return str(value) if value.is_finite() else math.nan if value.is_nan() else float(value)
    if isinstance(value, str):
        return str(value)
    if is_a(value, "builtins.bool", "numpy.bool", "numpy.bool_"):
        warn("True and False are read as the numbers 1 and 0; convert them to int if that is meant")
        return int(value)
    if is_a(value, "numpy.timedelta64"):
        raise NotExactError(value)
    if isinstance(value, numbers.Integral) or is_a(value, "flint.fmpz"):
        return int(value)
    if is_a(value, "flint.arb") and value.is_exact():
        return dyadic(*map(int, value.man_exp())) if value.is_finite() else float(value)
    if is_a(value, "flint.fmpq", "sympy.Rational"):
        return int(value.p), int(value.q)
    if isinstance(value, numbers.Rational):
        return int(value.numerator), int(value.denominator)
    # SymPy's and mpmath's pi and flint's balls offer `_mpf_` too, but rounded.
    if is_a(value, "sympy.Float", "mpmath.mpf"):
        return _from_mpf(value)
    if is_a(value, "sympy.Infinity", "sympy.NegativeInfinity"):
        return float(value)
    if is_a(value, "sympy.NaN", "sympy.ComplexInfinity"):
        return math.nan
    if not is_a(value, "mpmath") and hasattr(value, "as_integer_ratio"):
        try:
            numerator, denominator = value.as_integer_ratio()
        except (OverflowError, ValueError):
            return float(value)
        return int(numerator), int(denominator)
    raise NotExactError(value)


def _is_gaussian(node: Any) -> bool:
    """Whether SymPy splits it exactly and soon. It rounds Floats, and may not end on radicals."""
    if node.is_Pow:
        return bool(node.exp.is_Integer and abs(node.exp) <= 10_000) and _is_gaussian(node.base)
    if node.is_Add or node.is_Mul:
        return all(map(_is_gaussian, node.args))
    return bool(node.is_Rational) or is_a(node, "sympy.ImaginaryUnit")


def _parts(value: Any) -> tuple[Any, Any]:
    if is_a(value, "sympy.Expr") and value.is_number:
        re, rest = value.as_coeff_Add()
        im, unit = rest.as_coeff_Mul()
        if is_a(unit, "sympy.ImaginaryUnit"):
            return re, im
        if _is_gaussian(value):
            re, im = value.as_real_imag()
            return re, im
    elif hasattr(value, "imag") and not hasattr(value, "__len__"):
        return value.real, value.imag
    raise NotExactError(value)


def exact(value: Number) -> Exact:
    """`value` in a form that the native part takes, with nothing rounded."""
    if type(value) in PLAIN:
        return value  # type: ignore[no-any-return]
    if isinstance(value, float):
        return float(value)
    if isinstance(value, complex):
        return complex(value)
    if isinstance(value, Fraction):
        return value.numerator, value.denominator
    try:
        return _real(value)
    except NotExactError:
        pass
    try:
        return list(map(_real, _parts(value)))
    except NotExactError:
        raise NotExactError(value) from None


def spelled(value: Number) -> str:
    """The exact value of a number as text, in brackets."""
    re, im = _native.spell(exact(value))
    return f"({re})" if im == "0" else f"({re} + ({im})*i)"
