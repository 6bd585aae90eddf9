"""SymPy's expressions, equations and polynomials, spelled out as text.

Nothing is expanded, cancelled or rounded on the way: `(x + 1)**10**9 + x` stays small, and the
reader sees every divisor.
"""

from __future__ import annotations

from typing import Any

from . import _crootof
from ._errors import InputError
from ._kinds import is_a
from ._messages import warn
from ._numbers import spelled

_CONSTANTS = {
    "Pi": "pi",
    "Exp1": "exp(1)",
    "ImaginaryUnit": "i",
    "GoldenRatio": "((1 + sqrt(5))/2)",
    "TribonacciConstant": "((1 + (19 - 3*sqrt(33))^(1/3) + (19 + 3*sqrt(33))^(1/3))/3)",
}

_BUILT_IN = "exp log sin cos tan cot sec csc sinh cosh tanh asin acos atan asinh acosh atanh"
_FUNCTIONS = {name: name + "({0})" for name in _BUILT_IN.split()} | {
    "coth": "(1/tanh({0}))",
    "sech": "(1/cosh({0}))",
    "csch": "(1/sinh({0}))",
    "acot": "atan(1/{0})",
    "asec": "acos(1/{0})",
    "acsc": "asin(1/{0})",
    "acoth": "atanh(1/{0})",
    "asech": "acosh(1/{0})",
    "acsch": "asinh(1/{0})",
}

_UNKNOWNS = ("sympy.Symbol", "sympy.Indexed", "sympy.MatrixElement", "sympy.AppliedUndef")

# Names that the reader cannot take for anything but the variable.
_PLAIN_NAMES = frozenset("abcdfghklmnpqrstuvwxyz")


def _refusal(node: Any) -> InputError:
    if is_a(node, "sympy.Order"):
        return InputError(f"`{node}` stands for unknown terms: drop it with `.removeO()`")
    if is_a(node, "sympy.Relational"):
        return InputError(f"`{node}` is no equation: pass the difference of its sides, or an `Eq`")
    if is_a(node, "sympy.Lambda"):
        return InputError(f"`{node}` is a function: pass its `.expr`")
    if not is_a(node, "sympy.Expr") or node.is_Matrix:
        return InputError(f"`{node}` is no expression in a variable")
    if is_a(node, "sympy.Derivative", "sympy.Integral", "sympy.Sum", "sympy.Product"):
        return InputError(f"`{node}` is not worked out: call `.doit()` first")
    if node.free_symbols:
        return InputError(
            f"`{node}` is no polynomial in the variable, nor a quotient of two: "
            "to solve for that part itself, put a symbol in its place with `.subs`"
        )
    if node.is_finite is False or is_a(node, "sympy.NaN"):
        return InputError(f"a coefficient is NaN or infinite: `{node}`")
    return InputError(
        f"the constant `{node}` is not built from rationals, I, pi, E, roots, CRootOf, exp, log "
        "and trigonometric or hyperbolic functions: round it with `.evalf(digits)`"
    )


def _power(node: Any, variable: str) -> str:
    base, exponent = node.args
    if exponent.is_Float and (exponent % 1).is_zero:
        exponent = exponent.floor()
    text = _text(base, variable)
    if exponent.is_Integer:
        power = f"({text}^{spelled(abs(exponent))})"
        return power if exponent >= 0 else f"(1/{power})"
    if node.free_symbols:
        raise _refusal(node)
    times = _text(exponent, variable)
    # SymPy means the principal value, whose argument is the exponent times that of the base.
    if base.is_negative and not (2 * exponent).is_Integer:
        return f"((-{text})^{times}*exp(i*pi*{times}))"
    height, unit = base.as_coeff_Mul()
    if is_a(unit, "sympy.ImaginaryUnit"):
        sign = "" if height.is_positive else "-"
        return f"(({sign}{spelled(height)})^{times}*exp({sign}i*pi*{times}/2))"
    return f"({text}^{times})"


def _text(node: Any, variable: str) -> str:
    """The text is one operand, which needs no more brackets."""
    name = type(node).__name__
    is_sympys = is_a(node, f"sympy.{name}")
    if node.is_Symbol:
        return variable
    if node.is_Rational or node.is_Float:
        return spelled(node)
    if node.is_Matrix:
        raise _refusal(node)
    if node.is_Add or node.is_Mul:
        parts = [_text(part, variable) for part in node.args]
        return "(" + (" + " if node.is_Add else "*").join(parts) + ")"
    if node.is_Pow:
        return _power(node, variable)
    if is_sympys and name in _CONSTANTS:
        return _CONSTANTS[name]
    if is_sympys and name in _FUNCTIONS and not node.free_symbols:
        first, *base = (_FUNCTIONS[name].format(_text(part, variable)) for part in node.args)
        return f"({first}/{base[0]})" if base else first
    if node.is_Poly:
        return _from_poly(node, variable)
    if is_a(node, "sympy.ComplexRootOf"):
        return _crootof.from_sympy(node).text()
    if is_a(node, "sympy.AlgebraicNumber"):
        return _text(node.as_expr(), variable)
    if is_a(node, "sympy.UnevaluatedExpr"):
        return _text(node.args[0], variable)
    raise _refusal(node)


def _check_domain(domain: Any) -> None:
    if domain.characteristic():
        raise InputError(
            f"a polynomial over {domain} has no complex roots: "
            "pass `.as_expr()` to take its coefficients as integers"
        )


def _from_poly(poly: Any, variable: str) -> str:
    """Its generators may be any expressions, such as 1/x or sqrt(2)."""
    _check_domain(poly.domain)
    generators = [_text(generator, variable) for generator in poly.gens]

    def term(powers: tuple[int, ...], value: Any) -> str:
        factors = (f"{base}^{k}" for base, k in zip(generators, powers, strict=True) if k)
        return "*".join([_text(value, variable), *factors])

    return "(" + " + ".join(term(*each) for each in poly.terms()) + ")"


def constant(value: Any) -> str:
    """An expression that holds no variable."""
    if value.free_symbols:
        raise InputError(f"`{value}` holds a variable")
    return _text(value, "x")


def expression_of(source: Any) -> Any:
    """A member of a `ring` or a `field` as an expression. Anything else stays as it is."""
    if not is_a(source, "sympy.PolyElement", "sympy.FracElement"):
        return source
    _check_domain(source.parent().domain)
    return source.as_expr()


def variables(source: Any) -> set[Any]:
    """The symbols of `source`, and those that a `Poly` is declared to be in."""
    declared = source.gens if source.is_Poly else ()
    return set(source.free_symbols).union(*(generator.free_symbols for generator in declared))


def coefficients(source: Any) -> dict[int, Any] | None:
    """The terms by their powers, if `source` is a `Poly` in one unknown: x, a[0] or f(t)."""
    if not (source.is_Poly and len(source.gens) == 1 and is_a(source.gen, *_UNKNOWNS)):
        return None
    _check_domain(source.domain)
    return {power: value for (power,), value in source.terms()}


def text(source: Any) -> str:
    """An expression or a `Poly` in one symbol, or an equation between two."""
    names = sorted(map(str, variables(source)))
    if len(names) > 1:
        raise InputError(f"the expression has more than one variable: {', '.join(names)}")
    if source.is_Poly and not all(generator.is_Symbol for generator in source.gens) and not names:
        raise InputError(f"`{source}` is in a constant: put a symbol in its place with `.subs`")
    variable = names[0] if names and names[0] in _PLAIN_NAMES else "x"
    if is_a(source, "sympy.Equality"):
        return f"{_text(source.lhs, variable)} - {_text(source.rhs, variable)}"
    return _text(source, variable)


def warn_of_assumptions(source: Any) -> None:
    """For a question about the whole plane, whose answer SymPy's `solve` would narrow."""
    for symbol in variables(source):
        narrow = ("positive", "negative", "nonnegative", "nonpositive", "integer", "nonzero")
        for name in (*narrow, "real", "imaginary"):
            if getattr(symbol, f"is_{name}"):
                warn(
                    f"that {symbol} is {name} is not used, and all complex roots are sought: "
                    "pass a region such as `RealLine()` to narrow them"
                )
                return
