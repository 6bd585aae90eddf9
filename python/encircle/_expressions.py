"""Polynomials of SymPy, NumPy and python-flint that are no plain list, spelled out as text.

Nothing is expanded or rounded on the way, so `(x + 1)**10**9 + x` stays small.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from ._errors import InputError
from ._numbers import NotExactError, library, spelled

# (a, b, c) in P[k+1] = (a*t + b)*P[k] - c*P[k-1], with P[0] = 1.
_RECURRENCES: dict[str, Callable[[int], tuple[str, str, str]]] = {
    "Polynomial": lambda k: ("1", "0", "0"),
    "Chebyshev": lambda k: ("2" if k else "1", "0", "1"),
    "Legendre": lambda k: (f"{2 * k + 1}/{k + 1}", "0", f"{k}/{k + 1}"),
    "Laguerre": lambda k: (f"-1/{k + 1}", f"{2 * k + 1}/{k + 1}", f"{k}/{k + 1}"),
    "Hermite": lambda k: ("2", "0", f"{2 * k}"),
    "HermiteE": lambda k: ("1", "0", f"{k}"),
}

_CONSTANTS = {"Pi": "pi", "Exp1": "exp(1)", "ImaginaryUnit": "i", "GoldenRatio": "((1+sqrt(5))/2)"}


def _sympy(node: Any) -> str:
    name = type(node).__name__
    if node.is_Symbol:
        return "x"
    if name in _CONSTANTS:
        return _CONSTANTS[name]
    if node.is_Rational or node.is_Float:
        return spelled(node)
    if node.is_Add or node.is_Mul:
        return "(" + (" + " if node.is_Add else "*").join(map(_sympy, node.args)) + ")"
    if node.is_Pow and node.exp.is_Rational and node.exp.q.bit_count() == 1:
        text = _sympy(node.base)
        for _ in range(node.exp.q.bit_length() - 1):
            text = f"sqrt({text})"
        power = f"({text})^{spelled(abs(node.exp.p))}"
        return f"({power})" if node.exp.p >= 0 else f"(1/({power}))"
    if name == "exp":
        return f"exp({_sympy(node.args[0])})"
    raise InputError(
        f"`{node}` is not built from one variable, rationals, I, pi, E, sqrt, exp and whole powers"
    )


def from_sympy(expression: Any) -> str:
    """An expression in one symbol, or an equation between two."""
    if len(expression.free_symbols) > 1:
        names = ", ".join(sorted(map(str, expression.free_symbols)))
        raise InputError(f"the expression has more than one variable: {names}")
    if getattr(expression, "is_Equality", False):
        return f"{_sympy(expression.lhs)} - {_sympy(expression.rhs)}"
    return _sympy(expression)


def _ball(value: Any) -> str:
    if not value.is_finite():
        raise InputError("a coefficient is a ball that is not finite")
    blur = "" if value.is_exact() else f" + {spelled(value.rad())}*[0 +/- 1]"
    return f"({spelled(value.mid())}{blur})"


def constant(value: Any) -> str:
    """A number, a constant of SymPy, or a ball of python-flint."""
    try:
        return spelled(value)
    except NotExactError:
        source, name = library(value), type(value).__name__
        if source == "sympy" and value.free_symbols:
            raise InputError(f"the coefficient `{value}` holds a variable") from None
        if source == "sympy":
            return _sympy(value)
        if (source, name) == ("flint", "arb"):
            return _ball(value)
        if (source, name) == ("flint", "acb"):
            real = value.imag.is_zero()
            return _ball(value.real) if real else f"({_ball(value.real)} + {_ball(value.imag)}*i)"
        raise


def from_terms(terms: Iterable[tuple[int, Any]]) -> str:
    """The sum of a*x^k over the pairs (k, a)."""
    return " + ".join(f"{constant(value)}*x^{power}" for power, value in terms)


def from_series(series: Any) -> str:
    """A series of `numpy.polynomial`, by Clenshaw's recurrence, with its domain and window."""
    names = (kind.__name__ for kind in type(series).__mro__)
    recurrence = next((_RECURRENCES[name] for name in names if name in _RECURRENCES), None)
    if recurrence is None:
        raise TypeError(f"the basis of {type(series).__name__} is not known")
    d0, d1, w0, w1 = map(constant, [*series.domain.tolist(), *series.window.tolist()])
    *lower, leading = series.trim().coef.tolist()
    steps = [f"t = {w0} + (x - {d0})*({w1} - {w0})/({d1} - {d0})", f"u = {constant(leading)}"]
    for k in reversed(range(len(lower))):
        (a, b, _), (_, _, c) = recurrence(k), recurrence(k + 1)
        older = f" - ({c})*v" if k + 1 < len(lower) else ""
        steps += [f"w = {constant(lower[k])} + (({a})*t + {b})*u{older}", "v = u", "u = w"]
    return "\n".join([*steps, "u"])
