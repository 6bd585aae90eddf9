"""The numbers of a region, which may be constants such as sqrt(2), pi or an `Algebraic`."""

from __future__ import annotations

import contextlib
import re
from typing import Any, TypeAlias

from . import _crootof, _native, _sympy
from ._errors import InputError
from ._kinds import is_a
from ._messages import own_text
from ._native_numbers import read
from ._numbers import Exact, NotExactError, Number, exact

Bound: TypeAlias = Exact | _native.Algebraic
"""A string may be any constant here."""

_IMAGINARY_UNIT = re.compile(r"(?<![A-Za-z])[iI](?![A-Za-z])")


def bound(value: Number) -> Bound:
    """`value` in a form that the native part takes in a region, with nothing rounded."""
    if is_a(value, "encircle.Algebraic"):
        return value._native  # type: ignore[no-any-return]
    if is_a(value, "sympy.ComplexRootOf"):
        return _crootof.from_sympy(value)
    try:
        return exact(value)
    except NotExactError:
        if not is_a(value, "sympy.Expr"):
            raise
    return _sympy.constant(value)


def _parts_of_constant(value: Any) -> list[Any] | None:
    """The real a and b of SymPy's a + b*I, if it has that form."""
    import sympy

    real, rest = value.as_independent(sympy.I, as_Add=True)
    parts = [real, rest.as_coefficient(sympy.I) or (rest / sympy.I).expand()]
    return parts if all(part.is_real for part in parts) else None


def centre(value: Any) -> list[Bound]:
    """The centre of a disc, or its real and imaginary parts."""
    if isinstance(value, tuple | list):
        parts = list(map(bound, value))
        if len(parts) != 2 or any(isinstance(part, complex | list) for part in parts):
            raise InputError("the centre of a disc is a number, or a pair (re, im) of real numbers")
        return parts
    whole = bound(value)
    if isinstance(whole, str) and is_a(value, "sympy.Expr") and not value.is_real:
        if (given := _parts_of_constant(value)) is not None:
            return list(map(bound, given))
        with own_text():
            whole = read(whole)
    elif isinstance(value, str) and _IMAGINARY_UNIT.search(value):
        try:
            _native.spell(value)
        except InputError:
            with contextlib.suppress(InputError):
                whole = read(value)
    if isinstance(whole, _native.Algebraic) and not whole.is_real:
        z, mirrored = whole.text(), whole.conjugate().text()
        return [read(f"({z} + {mirrored})/2"), read(f"({z} - {mirrored})/(2*i)")]
    return [whole]
