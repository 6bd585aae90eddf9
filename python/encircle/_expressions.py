"""Series, and coefficients that are constants or balls, spelled out as text with no rounding."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from . import _sympy
from ._containers import vector
from ._errors import InputError
from ._kinds import is_a
from ._messages import placed
from ._numbers import NotExactError, spelled

_BASES = ("Polynomial", "Chebyshev", "Legendre", "Laguerre", "Hermite", "HermiteE")


def _ball(value: Any) -> str:
    if not value.is_finite():
        raise InputError("the ball is not finite")
    error = "" if value.is_exact() else f" + {spelled(value.rad())}*[0 +/- 1]"
    return f"({spelled(value.mid())}{error})"


def _constant(value: Any) -> str:
    """A number, an `Algebraic`, a constant of SymPy, or a ball of python-flint."""
    try:
        return spelled(value)
    except NotExactError:
        if is_a(value, "encircle.Algebraic"):
            return str(value)
        if is_a(value, "sympy.Expr"):
            return _sympy.constant(value)
        if is_a(value, "flint.arb"):
            return _ball(value)
        if is_a(value, "flint.acb"):
            real = value.imag.is_zero()
            return _ball(value.real) if real else f"({_ball(value.real)} + {_ball(value.imag)}*i)"
        raise


def from_terms(terms: Iterable[tuple[int, Any]]) -> str:
    """The sum of a*x^k over the pairs (k, a)."""
    texts = []
    for power, value in terms:
        try:
            texts.append(f"{_constant(value)}*x^{power}")
        except (InputError, TypeError) as error:
            raise placed(error, f"the coefficient of x^{power}") from None
    return " + ".join(texts)


def is_plain(series: Any) -> bool:
    """Whether a series of `numpy.polynomial` is in powers of the variable itself."""
    domain, window = series.domain.tolist(), series.window.tolist()
    return is_a(series, "numpy.Polynomial") and domain == window and domain[0] != domain[1]


def from_series(series: Any) -> str:
    """A series of `numpy.polynomial`, with its domain and window, in the form of its `repr`."""
    name = next((name for name in _BASES if is_a(series, f"numpy.{name}")), None)
    if name is None:
        raise TypeError(
            f"the basis of {type(series).__name__} is not known: "
            "pass `.convert(kind=numpy.polynomial.Polynomial)`"
        )
    d0, d1, w0, w1 = map(_constant, vector(series.domain, "ends") + vector(series.window, "ends"))
    if d0 == d1:
        raise InputError("the domain of the series has no width")
    coefficients = ", ".join(map(_constant, vector(series.coef, "coefficients")))
    return f"{name}([{coefficients}], domain=[{d0}, {d1}], window=[{w0}, {w1}])"
