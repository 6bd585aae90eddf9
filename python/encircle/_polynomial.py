"""From whatever holds a polynomial to the native one."""

from __future__ import annotations

import copy
import operator
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence, Set
from pathlib import Path
from typing import Any, Literal, TypeAlias

from . import _expressions, _native
from ._errors import InputError, InputWarning
from ._float_mode import default_float_mode
from ._numbers import NotExactError, Number, exact, library

Order: TypeAlias = Literal["ascending", "descending"]

Source: TypeAlias = Any
"""Anything that `Polynomial` takes."""

_FLINT_POLYNOMIALS = frozenset({"fmpz_poly", "fmpq_poly", "arb_poly", "acb_poly"})


class Polynomial:
    """A polynomial that is read once, for many questions. Every function also takes its source.

    The source is one of:

    - text: an expression, a program, or the contents of a `.pol` or `.ccl` file;
    - the `pathlib.Path` of such a file;
    - coefficients in a list or a NumPy array, with `order="ascending"` or `"descending"`;
    - a dict from powers to coefficients;
    - a series of `numpy.polynomial`, or a `numpy.poly1d`;
    - a SymPy expression, equation or `Poly`;
    - an `fmpz_poly`, `fmpq_poly`, `arb_poly` or `acb_poly` of python-flint.

    Every number is taken at its exact value: `0.1` is the nearest double, and `"0.1"` is 1/10.
    With `relative_error`, answers hold whenever each coefficient is off by at most that fraction.
    It pickles as its source, and so a file as its path.
    """

    __slots__ = ("_arguments", "_native")

    def __init__(
        self, source: Source, order: Order | None = None, relative_error: Number | None = None
    ) -> None:
        # What is kept for pickling must not change with the caller's list.
        if isinstance(source, Mapping):
            source = dict(source)
        elif _is_list(source):
            source = listed(source, "coefficients")
        elif hasattr(source, "coef") or library(source) == "flint":
            source = copy.copy(source)
        self._arguments = (source, order, relative_error)
        self._native = native(source, order)
        if relative_error is not None:
            self._native = self._native.with_relative_error(exact(relative_error))

    @property
    def degree(self) -> int:
        """The degree."""
        return self._native.degree

    def __reduce__(self) -> tuple[type[Polynomial], tuple[Any, ...]]:
        return Polynomial, self._arguments

    def __repr__(self) -> str:
        return f"<Polynomial of degree {self.degree}>"


@default_float_mode
def listed(values: Iterable[Any], what: str) -> list[Any]:
    """The items of a list, an iterator or a one-dimensional array."""
    if getattr(values, "ndim", 1) != 1:
        raise InputError(f"the {what} must be in an array of one dimension")
    if hasattr(values, "ndim") and hasattr(values, "tolist"):
        return list(values.tolist())
    return list(values)


def _is_list(source: Any) -> bool:
    """Whether `source` is coefficients that do not say which of their ends is the constant."""
    if isinstance(source, str | bytes | bytearray | Set | Mapping) or library(source) == "flint":
        return False
    return isinstance(source, Iterable) and not hasattr(source, "coef")


def _from_text(text: str | bytes | Path, order: Order | None = None) -> _native.Polynomial:
    if isinstance(text, Path):
        text.stat()  # For Python's own exception, such as FileNotFoundError.
        polynomial, notes = _native.read_file(text, order)
    else:
        polynomial, notes = _native.read(text.encode() if isinstance(text, str) else text, order)
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=4)
    return polynomial


def _from_own_text(text: str) -> _native.Polynomial:
    """The caller never saw this text, so a place in it would tell them nothing."""
    try:
        return _from_text(text)
    except InputError as error:
        cause = str(error).partition("\n")[0]
        raise InputError(cause.partition(": ")[2] if error.line else cause, error.kind) from None


def _from_terms(values: Sequence[Any], powers: list[int] | None = None) -> _native.Polynomial:
    """Without `powers`, the constant is first."""
    try:
        return _native.from_terms(list(map(exact, values)), powers)
    except NotExactError:
        terms = zip(powers or range(len(values)), values, strict=True)
    return _from_own_text(_expressions.from_terms(terms))


def _from_list(values: list[Any], order: Order | None) -> _native.Polynomial:
    if order is None:
        raise InputError(
            'a list of coefficients needs order="ascending" (the constant first) or '
            'order="descending" (as for numpy.roots); it is never guessed'
        )
    return _from_terms(values if order == "ascending" else values[::-1])


def _from_mapping(terms: Mapping[Any, Any]) -> _native.Polynomial:
    powers = list(map(operator.index, terms))
    if min(powers, default=0) < 0:
        raise InputError("the powers of a polynomial must not be negative")
    if max(powers, default=0) > 1_000_000:
        return _from_own_text(_expressions.from_terms(zip(powers, terms.values(), strict=True)))
    return _from_terms(list(terms.values()), powers)


def _from_sympy(source: Any) -> _native.Polynomial:
    if not getattr(source, "is_Poly", False):
        return _from_own_text(_expressions.from_sympy(source))
    if len(source.gens) > 1:
        raise InputError(f"the polynomial has more than one variable: {source.gens}")
    if source.domain.is_FiniteField:
        raise InputError(f"a polynomial over {source.domain} has no complex roots")
    return _from_mapping({power: value for (power,), value in source.terms()})


@default_float_mode
def native(source: Source, order: Order | None) -> _native.Polynomial:
    """Reads any source of a `Polynomial`."""
    if order not in (None, "ascending", "descending"):
        raise InputError(f'the order must be "ascending" or "descending", not {order!r}')
    if isinstance(source, list | tuple):
        return _from_list(list(source), order)
    if isinstance(source, Polynomial):
        return source._native
    if isinstance(source, str | bytes):
        return _from_text(source, order)
    if isinstance(source, os.PathLike):
        return _from_text(Path(source), order)
    if isinstance(source, Mapping):
        return _from_mapping(source)
    if _is_list(source):
        return _from_list(listed(source, "coefficients"), order)
    origin, name = library(source), type(source).__name__
    if origin == "sympy":
        return _from_sympy(source)
    if origin == "flint" and name in _FLINT_POLYNOMIALS:
        return _from_terms(source.coeffs())
    if (origin, name) == ("numpy", "poly1d"):
        return _from_list(source.coef.tolist(), "descending")
    if hasattr(source, "coef") and hasattr(source, "window"):
        if name == "Polynomial" and source.domain.tolist() == source.window.tolist():
            return _from_terms(source.coef.tolist())
        return _from_own_text(_expressions.from_series(source))
    raise TypeError(f"a value of type {name} cannot be read as a polynomial")
