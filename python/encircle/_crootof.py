"""Algebraic numbers to and from SymPy's `CRootOf`, with SymPy's own index."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

from . import _native, _rectangles
from ._native_numbers import Point, limits, terms

# The releases whose bisection `_rectangles` repeats. Any other is asked for its own rectangles.
REPEATED: tuple[str, ...] = ("1.14.",)


def _polynomial(coefficients: tuple[int, ...]) -> _native.Polynomial:
    return _native.from_terms(list(coefficients[::-1]), None)


def _coefficients(poly: Any) -> tuple[int, ...]:
    return tuple(map(int, poly.all_coeffs()))


def _roots(coefficients: tuple[int, ...], only_real: bool) -> list[_native.Algebraic]:
    return [root for root, _ in _native.exact_roots(_polynomial(coefficients), only_real, limits())]


@lru_cache(maxsize=32)
def _real_roots(coefficients: tuple[int, ...]) -> list[_native.Algebraic]:
    return _roots(coefficients, True)


@lru_cache(maxsize=32)
def _other_roots(coefficients: tuple[int, ...], scale: int) -> list[_native.Algebraic]:
    """Those that are not real, in the order that SymPy gives them after division by `scale`."""
    divided = [a // scale**k for k, a in enumerate(coefficients)]
    first = _rectangles.Rectangle(*(scale * edge for edge in _rectangles.whole(divided)))
    upper = _rectangles.isolating(_roots(coefficients, False), first)
    return [each for _, root in upper for each in (root.conjugate(), root)]


def _is_repeated() -> bool:
    import sympy

    return str(sympy.__version__).startswith(REPEATED)


def _test_of_rectangle(root: Any, scale: int) -> Callable[[_native.Algebraic], bool]:
    """Whether a number is in `scale` times SymPy's own rectangle, which meets no other."""
    corners = root._get_interval().as_tuple()
    low, high = (
        [scale * Fraction(int(e.numerator), int(e.denominator)) for e in c] for c in corners
    )

    def holds(number: _native.Algebraic) -> bool:
        point = Point(number)
        return all(point.side(k, low[k]) >= 0 >= point.side(k, high[k]) for k in (0, 1))

    return holds


def from_sympy(root: Any) -> _native.Algebraic:
    """The number that a `CRootOf` is. SymPy keeps its polynomial irreducible."""
    coefficients = _coefficients(root.poly)
    reals, index = _real_roots(coefficients), int(root.index)
    if index < len(reals):
        return reals[index]
    if _is_repeated():
        return _other_roots(coefficients, 1)[index - len(reals)]
    others = (number for number in _roots(coefficients, False) if not number.is_real)
    (number,) = filter(_test_of_rectangle(root, 1), others)
    return number


def _minimal(number: _native.Algebraic, symbol: Any) -> Any:
    """Its minimal polynomial over the integers."""
    import sympy

    real, imaginary = (
        sympy.Poly.from_dict({(k,): a[part] for k, a in terms(number).items()}, symbol, domain="ZZ")
        for part in (0, 1)
    )
    _, factors = (real if imaginary.is_zero else real**2 + imaginary**2).factor_list()
    (minimal,) = (
        f for f, _ in factors if number.is_root_of(_polynomial(_coefficients(f)), limits())
    )
    return minimal


def to_sympy(number: _native.Algebraic, symbol: Any = None) -> Any:
    """`CRootOf(f, k)` for its minimal polynomial f."""
    import sympy

    minimal = _minimal(number, sympy.Symbol("x") if symbol is None else symbol)
    first = sympy.CRootOf(minimal, 0)
    if minimal.degree() == 1:
        return first
    coefficients = _coefficients(minimal)
    # SymPy takes an integer out of the roots if it can, and counts those of what is left.
    scale, reals = int(first.as_coeff_Mul()[0]), _real_roots(coefficients)
    if number.is_real or _is_repeated():
        roots = reals if number.is_real else reals + _other_roots(coefficients, scale)
        index = next(k for k, root in enumerate(roots) if number.equals(root, limits()))
        return sympy.CRootOf(minimal, index)
    others = (sympy.CRootOf(minimal, k) for k in range(len(reals), minimal.degree()))
    (root,) = (r for r in others if _test_of_rectangle(r.as_coeff_Mul()[1], scale)(number))
    return root
