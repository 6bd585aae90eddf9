"""Series, and coefficients that are constants or balls, spelled out as text with no rounding."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from . import _sympy
from ._containers import vector
from ._errors import InputError
from ._kinds import is_a
from ._messages import placed
from ._numbers import NotExactError, spelled

# (a, b, c) in P[k+1] = (a*t + b)*P[k] - c*P[k-1], with P[0] = 1.
_RECURRENCES: dict[str, Callable[[int], tuple[str, str, str]]] = {
    "Polynomial": lambda k: ("1", "0", "0"),
    "Chebyshev": lambda k: ("2" if k else "1", "0", "1"),
    "Legendre": lambda k: (f"{2 * k + 1}/{k + 1}", "0", f"{k}/{k + 1}"),
    "Laguerre": lambda k: (f"-1/{k + 1}", f"{2 * k + 1}/{k + 1}", f"{k}/{k + 1}"),
    "Hermite": lambda k: ("2", "0", f"{2 * k}"),
    "HermiteE": lambda k: ("1", "0", f"{k}"),
}


def _ball(value: Any) -> str:
    if not value.is_finite():
        raise InputError("the ball is not finite")
    blur = "" if value.is_exact() else f" + {spelled(value.rad())}*[0 +/- 1]"
    return f"({spelled(value.mid())}{blur})"


def _constant(value: Any) -> str:
    """A number, a constant of SymPy, or a ball of python-flint."""
    try:
        return spelled(value)
    except NotExactError:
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
    """A series of `numpy.polynomial`, by Clenshaw's recurrence, with its domain and window."""
    name = next((name for name in _RECURRENCES if is_a(series, f"numpy.{name}")), None)
    if name is None:
        raise TypeError(
            f"the basis of {type(series).__name__} is not known: "
            "pass `.convert(kind=numpy.polynomial.Polynomial)`"
        )
    d0, d1, w0, w1 = map(_constant, vector(series.domain, "ends") + vector(series.window, "ends"))
    if d0 == d1:
        raise InputError("the domain of the series has no width")
    recurrence = _RECURRENCES[name]
    lower = list(map(_constant, vector(series.coef, "coefficients")))
    while len(lower) > 1 and lower[-1] == "(0)":
        lower.pop()
    steps = [f"t = {w0} + (x - {d0})*({w1} - {w0})/({d1} - {d0})", f"u = {lower.pop()}"]
    for k in reversed(range(len(lower))):
        (a, b, _), (_, _, c) = recurrence(k), recurrence(k + 1)
        older = f" - ({c})*v" if k + 1 < len(lower) else ""
        steps += [f"w = {lower[k]} + (({a})*t + {b})*u{older}", "v = u", "u = w"]
    return "\n".join([*steps, "u"])
