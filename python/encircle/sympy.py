"""SymPy's root functions with its arguments and conventions, and its `CRootOf`.

SymPy itself is not changed, and `import encircle` does not import this module.

>>> from sympy.abc import x
>>> count_roots(x**5 - x - 1), nroots(x**2 - 2, n=20)
(1, [-1.4142135623730950488, 1.4142135623730950488])
"""

from __future__ import annotations

import builtins
from fractions import Fraction
from typing import Any

import mpmath
import sympy
from sympy.polys import polyerrors

from . import _crootof, _native, _polynomial, _rectangles, _regions
from ._algebraic import Algebraic
from ._answer import Search
from ._balls import Root
from ._errors import InputError
from ._isolation import SignRow, isolate
from ._native_numbers import limits
from ._regions import Box, Interval
from ._roots import Count, Roots

__all__ = ["count_roots", "from_crootof", "intervals", "nroots", "to_crootof"]

# `nroots` rounds a centre that has this many more digits.
_GUARD_DIGITS = 10


def from_crootof(root: Any) -> Algebraic:
    """The number that a `CRootOf` is, or a multiple of one, or any other algebraic constant.

    >>> from sympy.abc import x
    >>> complex(from_crootof(sympy.CRootOf(x**3 - x - 1, 2)))
    (-0.662358978622373+0.5622795120623012j)
    """
    return Algebraic(root)


def to_crootof(number: Any, x: Any = None) -> Any:
    """`CRootOf(f, k)` for the minimal polynomial f of an `Algebraic`, in the symbol `x`.

    As always, SymPy makes that a `Rational` if f is linear, and may take out an integer factor.

    >>> to_crootof(Algebraic("sqrt(2) + sqrt(3)"))
    CRootOf(x**4 - 10*x**2 + 1, 3)
    """
    if x is not None and not isinstance(x, sympy.Symbol):
        raise TypeError(f"x must be a Symbol, not of type {type(x).__name__}")
    return _crootof.to_sympy(Algebraic(number)._native, x)


def _in_one_generator(poly: Any) -> Any:
    """Constants such as sqrt(2), which SymPy makes generators, become coefficients."""
    unknowns = [generator for generator in poly.gens if generator.free_symbols]
    if poly.is_multivariate and len(unknowns) == 1:
        # A `Poly` refuses a `CRootOf` that is written in its own symbol.
        symbol = sympy.Dummy()
        poly = sympy.Poly(poly.as_expr().subs(unknowns[0], symbol), symbol)
    if poly.is_multivariate:
        raise polyerrors.MultivariatePolynomialError(f"{poly} has more than one variable")
    if poly.free_symbols_in_domain or poly.domain.characteristic():
        raise polyerrors.DomainError(f"the coefficients must be numbers, not in {poly.domain}")
    return poly


def _poly(f: Any) -> Any:
    """As `count_roots` and `nroots` read it."""
    try:
        poly = sympy.Poly(f, greedy=False)
    except polyerrors.GeneratorsNeeded:
        raise polyerrors.PolynomialError(f"{f} is not a polynomial") from None
    if not isinstance(f, sympy.Poly) and not poly.gen.is_Symbol:
        raise polyerrors.PolynomialError("generator must be a Symbol")
    return _in_one_generator(poly)


def _terms(poly: Any) -> dict[int, Any]:
    return {power: value for (power,), value in poly.terms()}


def _value(number: Any) -> Any:
    """A float becomes the fraction that SymPy takes it for."""
    value = sympy.sympify(number)
    return sympy.QQ.to_sympy(sympy.QQ.convert(value)) if value.is_Float else value


def _ends(inf: Any, sup: Any) -> tuple[Any, Any]:
    return -sympy.oo if inf is None else _value(inf), sympy.oo if sup is None else _value(sup)


def _fraction(value: Any) -> Fraction:
    value = sympy.QQ.convert(value)
    return Fraction(int(value.numerator), int(value.denominator))


def _rational(value: Fraction) -> Any:
    return sympy.Rational(value.numerator, value.denominator)


def _require_complete(answer: Search) -> None:
    if not answer.complete:
        raise InputError(str(answer.reason), "limit")


def _interval(row: SignRow) -> tuple[Any, Any]:
    """SymPy's intervals never have 0 inside them, and its `refine_root` relies on that."""
    lower, upper = row.lower, row.upper
    if lower <= 0 <= upper:
        lower, upper = (
            (lower if row.root < 0 else Fraction()),
            (upper if row.root > 0 else Fraction()),
        )
    return _rational(lower), _rational(upper)


def _real_rows(polys: list[Any], eps: Any, inf: Any, sup: Any) -> list[SignRow]:
    inf, sup = _ends(inf, sup)
    if inf > sup:
        return []
    sources = [{0: 1} if poly.is_zero else _terms(poly) for poly in polys]
    return isolate(sources, Interval(inf, sup), None if eps is None else eps / 2)


def _complex_rows(poly: Any, eps: Any, inf: Any, sup: Any) -> list[tuple[tuple[Any, Any], int]]:
    if not (poly.domain.is_ZZ or poly.domain.is_QQ):
        raise polyerrors.DomainError(f"rectangles need rational coefficients, not {poly.domain}")
    if poly.degree() <= 0:
        return []
    first = _rectangles.whole(list(map(int, poly.sqf_part().clear_denoms()[1].all_coeffs())))
    west, east = (
        edge if end.is_infinite else _fraction(end)
        for edge, end in zip((first.west, first.east), _ends(inf, sup), strict=True)
    )
    if east <= west:
        raise InputError("not a valid complex isolation rectangle")
    counts = dict(_native.exact_roots(_polynomial.native(_terms(poly), None), False, limits()))
    rows = []
    for cell, root in _rectangles.isolating(counts, first._replace(west=west, east=east), eps):
        u, v, s, t = map(_rational, cell)
        for south, north in ((-t, -v), (v, t)):
            rows.append(((u + sympy.I * south, s + sympy.I * north), counts[root]))
    return rows


def intervals(
    F: Any,
    all: bool = False,
    eps: Any = None,
    inf: Any = None,
    sup: Any = None,
    strict: bool = False,
    fast: bool = False,
    sqf: bool = False,
) -> Any:
    """Isolating intervals, as from `sympy.intervals`.

    A polynomial gives `[((s, t), multiplicity), ...]`, or `[(s, t), ...]` with `sqf`. With `all`
    it gives that list and a second, of SymPy's own rectangles around the roots that are not real.
    A list of polynomials gives `[((s, t), {index: multiplicity}), ...]`.

    The ends of the intervals are not SymPy's. No two intervals meet, so `strict` changes nothing,
    and neither does `fast`.

    >>> from sympy.abc import x
    >>> [counts for _, counts in intervals([x**2 - 2, (x - 1)**2 * (x**4 - 4)], inf=0)]
    [{1: 2}, {0: 1, 1: 1}]
    """
    eps = None if eps is None else _fraction(eps)
    if eps is not None and eps <= 0:
        raise InputError("'eps' must be a positive rational")
    if hasattr(F, "__iter__") and not isinstance(F, str):
        polys = [_in_one_generator(p) for p in sympy.parallel_poly_from_expr(list(F))[0]]
        return [
            (_interval(row), {index: k for index, k in enumerate(row.multiplicities) if k})
            for row in _real_rows([poly.to_exact() for poly in polys], eps, inf, sup)
        ]
    try:
        poly = _in_one_generator(sympy.Poly(F)).to_exact()
    except polyerrors.GeneratorsNeeded:
        return []
    parts = [[(_interval(row), row.multiplicities[0]) for row in _real_rows([poly], eps, inf, sup)]]
    if all:
        parts.append(_complex_rows(poly, eps, inf, sup))
    lists = tuple([row[0] if sqf else row for row in part] for part in parts)
    return lists if all else lists[0]


def _corner(end: Any) -> list[Any]:
    return [end, end] if end.is_infinite else list(map(_value, end.as_real_imag()))


def count_roots(f: Any, inf: Any = None, sup: Any = None) -> Any:
    """The number of roots, as from `sympy.count_roots`.

    With real ends, it counts the distinct real roots in the closed interval between them. If an end
    is not real, it counts the roots with their multiplicities in the closed rectangle from the
    south-west corner `inf` to the north-east corner `sup`.

    >>> from sympy.abc import x
    >>> count_roots(x**4 - 4, -3, 3), count_roots(x**4 - 4, 0, 1 + 3*sympy.I)
    (2, 1)
    """
    poly, ends = _poly(f).to_exact(), _ends(inf, sup)
    if poly.degree() <= 0:
        return sympy.Integer(0)
    if builtins.all(end.is_extended_real for end in ends):
        return sympy.Integer(len(_real_rows([poly], None, *sorted(ends))))
    (west, south), (east, north) = map(_corner, ends)
    place = _regions.native(Box(west, east, south, north))
    count = Count(_native.count(_polynomial.native(_terms(poly), None), place, limits()))
    _require_complete(count)
    return sympy.Integer(count.inside + count.boundary)


def _rounded(root: Root, cleanup: bool) -> Any:
    centre = root.to_mpmath()
    parts = zip((root.re, root.im), (centre.real, centre.imag), strict=True)
    return mpmath.mpc(*(0 if cleanup and e.copy_abs() <= root.radius else +x for e, x in parts))


def nroots(f: Any, n: int = 15, maxsteps: int = 50, cleanup: bool = True) -> list[Any]:
    """All roots to `n` digits, each as often as its multiplicity, as from `sympy.nroots`.

    The real roots come first. The others follow by real part and then by the size of the imaginary
    part, with the lower of two conjugates first. `maxsteps` is not used. `cleanup` drops a part
    only if a proved disc of `n` + 10 digits cannot tell it from 0, so a small root is kept.

    >>> from sympy.abc import x
    >>> nroots((x - 1)**2 * (x**2 + 3), n=5)
    [1.0000, 1.0000, -1.732*I, 1.732*I]
    """
    poly = _poly(f)
    if n < 1:
        raise InputError("n must be 1 or more digits")
    if poly.degree() <= 0:
        return []
    native = _polynomial.native(_terms(poly), None)
    roots = Roots(_native.roots(native, None, None, limits(n + _GUARD_DIGITS)))
    _require_complete(roots)
    with mpmath.workdps(n):
        values = [value for root in roots for value in [_rounded(root, cleanup)] * root.count]
        values.sort(key=lambda z: (z.imag != 0, z.real, abs(z.imag), z.imag))
        return [sympy.sympify(z if z.imag else z.real) for z in values]
