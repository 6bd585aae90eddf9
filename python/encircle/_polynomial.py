"""From whatever holds a polynomial to the native one."""

from __future__ import annotations

import copy
import operator
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Literal, TypeAlias

from . import _containers, _deadline, _evaluation, _expressions, _native, _scipy, _sympy
from ._balls import Ball
from ._deadline import seconds_to_read as _seconds_to_read
from ._errors import InputError
from ._float_mode import default_float_mode
from ._kinds import is_a
from ._matrices import Matrix
from ._messages import own_text, warn
from ._numbers import NotExactError, Number, exact

Order: TypeAlias = Literal["ascending", "descending"]

Source: TypeAlias = Any
"""Anything that `Polynomial` takes."""

_FLINT_POLYNOMIALS = ("flint.fmpz_poly", "flint.fmpq_poly", "flint.arb_poly", "flint.acb_poly")
_FLINT_RESIDUES = ("flint.nmod_poly", "flint.fmpz_mod_poly", "flint.fq_default_poly")
_SYMPY_RINGS = ("sympy.PolyElement", "sympy.FracElement")


class Polynomial:
    """A polynomial that is read once, for many questions. Every function also takes its source.

    The source is one of:

    - text: an expression, a program, or the contents of a `.pol` or `.ccl` file;
    - the `pathlib.Path` of such a file, or the open file;
    - coefficients in a list or a NumPy array, with `order="ascending"` or `"descending"`;
    - a dict from powers to coefficients;
    - a series of `numpy.polynomial`, or a `numpy.poly1d`;
    - a `BPoly` of SciPy that has one piece;
    - a SymPy expression, equation or `Poly`, which may have quotients;
    - an `fmpz_poly`, `fmpq_poly`, `arb_poly` or `acb_poly` of python-flint.

    Every number is taken at its exact value: `0.1` is the nearest double, and `"0.1"` is 1/10.
    With `relative_error`, answers hold whenever each coefficient is off by at most that fraction.
    It pickles as its source, and so a file as its path.
    """

    __slots__ = ("_arguments", "_native")

    def __init__(
        self, source: Source, order: Order | None = None, relative_error: Number | None = None
    ) -> None:
        source, order = _kept(source, order)
        self._arguments = (source, order, relative_error)
        self._native = native(source, order)
        if relative_error is not None:
            self._native = self._native.with_relative_error(exact(relative_error))

    @staticmethod
    def characteristic(matrix: Any, *, threads: int | None = None) -> Polynomial:
        """The exact polynomial det(xI - A) of a square matrix A. Its roots are the eigenvalues.

        `matrix` is a list of rows; an array, a `DataFrame` or a sparse matrix of SciPy; a matrix
        of SymPy, mpmath or python-flint; or the text, `Path` or open file of rows, nested lists
        or Matrix Market. Every entry is taken at its exact value.

        >>> count(Polynomial.characteristic([[0, 1], [-2, -3]]), HalfPlane("left")).inside
        2
        """
        return Polynomial(Matrix(matrix, threads))

    @property
    def degree(self) -> int:
        """The degree."""
        return self._native.degree

    def evaluate(self, point: Any, *, digits: int | None = None) -> Ball:
        """A ball that holds the value at `point`. See `encircle.evaluate`."""
        return _evaluation.value(self._native, point, digits)

    def __reduce__(self) -> tuple[Callable[..., Polynomial], tuple[Any, ...]]:
        if isinstance(source := self._arguments[0], Matrix):
            return Polynomial.characteristic, (source.kept,)
        return Polynomial, self._arguments

    def __repr__(self) -> str:
        return f"<Polynomial of degree {self.degree}>"


def _kept(source: Source, order: Order | None) -> tuple[Source, Order | None]:
    """The same question, in a form that pickles and that the caller can no longer change."""
    check_order(order)
    if isinstance(source, str):
        return source, order
    if isinstance(source, list | tuple):
        return list(source), order
    if _containers.is_plain_array(source):
        return _containers.vector(source, "coefficients"), order
    if (text := _containers.text(source)) is not None:
        return text, order
    if is_a(source, "numpy.poly1d"):
        return _coefficients_of_poly1d(source, order), "descending"
    if is_a(source, *_SYMPY_RINGS):
        return _sympy.expression_of(source), order
    if _containers.is_mapping(source):
        return dict(source.items()), order
    if _containers.is_collection(source):
        return _coefficients(source, order), order
    if is_a(source, "numpy.ABCPolyBase", "scipy.BPoly"):
        return copy.deepcopy(source), order
    if is_a(source, *_FLINT_POLYNOMIALS):
        _unused(order, source, "ascending")
        if is_a(source, "flint.fmpz_poly", "flint.fmpq_poly"):
            return source.coeffs(), "ascending"
        # Balls do not pickle.
        return _expressions.from_terms(enumerate(source.coeffs())) or "0", None
    return source, order


def check_order(order: Order | None, needed_by: str | None = None) -> None:
    """Refuses a bad order, and a missing one if it is `needed_by` some holder of coefficients."""
    if order is None and needed_by is not None:
        raise InputError(
            f'{needed_by} of coefficients needs order="ascending" (the constant first) or '
            'order="descending" (as for numpy.roots); it is never guessed'
        )
    if order not in (None, "ascending", "descending"):
        raise InputError(f'the order must be "ascending" or "descending", not {order!r}')


def _unused(order: Order | None, source: Source, own: Order | None = None) -> None:
    """Warns of an order that was given for a source that states its powers, unless they agree."""
    if order is not None and order != own:
        states = f"is always {own}" if own else "states its own powers"
        warn(f'order="{order}" is not used: a {type(source).__name__} {states}')


def _from_text(text: bytes | Path, order: Order | None = None) -> _native.Polynomial:
    if isinstance(text, Path):
        size = text.stat().st_size  # Raises Python's own exception, such as FileNotFoundError.
        polynomial, notes = _native.read_file(text, order, _seconds_to_read(size))
    else:
        polynomial, notes = _native.read(text, order, _seconds_to_read(len(text)))
    for note in notes:
        warn(note)
    return polynomial


def _names_a_file(text: str) -> bool:
    """Whether text that is one long name of a variable is also that of a file."""
    return len(text) > 1 and text.isidentifier() and os.path.isfile(text)


def _from_own_text(text: str) -> _native.Polynomial:
    with own_text():
        return _from_text(text.encode())


def _from_terms(values: Sequence[Any], powers: list[int] | None = None) -> _native.Polynomial:
    """Without `powers`, the constant is first."""
    try:
        return _native.from_terms(list(map(exact, values)), powers)
    except NotExactError:
        terms = zip(powers or range(len(values)), values, strict=True)
    return _from_own_text(_expressions.from_terms(terms))


def _from_list(values: Sequence[Any], order: Order | None) -> _native.Polynomial:
    check_order(order, needed_by="a list")
    return _from_terms(values if order == "ascending" else values[::-1])


def _check_labels(index: list[Any], order: Order | None) -> None:
    """The index of a Series may hold powers, and then they must be those that `order` gives."""
    if order == "descending" and index == list(reversed(range(len(index)))):
        return
    if not _containers.are_names(index):
        raise InputError(
            "the index of the Series does not count up by one from 0: pass `.to_dict()` if it "
            "holds the powers, or `.to_numpy()` to read the values in their order"
        )
    warn("the index of the Series is not used; pass `.to_numpy()` to read the values in order")


def _coefficients(source: Any, order: Order | None) -> list[Any]:
    """The items of a collection that does not say which of its ends is the constant."""
    if _containers.is_set(source):
        raise TypeError(
            f"a {type(source).__name__} has no order and no repeats: "
            "pass the coefficients in a list, or in a dict from powers to coefficients"
        )
    if (index := _containers.labels(source)) is not None:
        _check_labels(index, order)
    return _containers.vector(source, "coefficients")


def _coefficients_of_poly1d(source: Any, order: Order | None) -> list[Any]:
    _unused(order, source, "descending")
    if not source.variable.isidentifier():
        warn(f"the roots are values of `{source.variable}`, which is read as a variable's name")
    return _containers.vector(source.coef, "coefficients")


def _power(key: Any) -> int:
    try:
        power = operator.index(key)
    except TypeError:
        raise TypeError(f"the keys of a dict are powers, which are ints, not {key!r}") from None
    if isinstance(key, bool):
        exact(key)  # For its warning.
    if power < 0:
        raise InputError(
            "the powers of a polynomial must not be negative: "
            'write an equation with negative powers as text, such as "1 - 4*z^-2"'
        )
    return power


def _from_mapping(terms: Any) -> _native.Polynomial:
    pairs = list(terms.items())
    powers, values = [_power(key) for key, _ in pairs], [value for _, value in pairs]
    if max(powers, default=0) > 1_000_000:
        return _from_own_text(_expressions.from_terms(zip(powers, values, strict=True)))
    return _from_terms(values, powers)


def _from_sympy(source: Any, is_everywhere: bool) -> _native.Polynomial:
    terms = _sympy.coefficients(source)
    polynomial = _from_own_text(_sympy.text(source)) if terms is None else _from_mapping(terms)
    if is_everywhere:
        _sympy.warn_of_assumptions(source)
    return polynomial


def _refusal(source: Any) -> TypeError:
    advice = ""
    if is_a(source, "builtins.bool", "sympy.BooleanAtom"):
        advice = ": write an equation as `sympy.Eq(left, right, evaluate=False)`, not with `==`"
    elif is_a(source, *_FLINT_RESIDUES):
        advice = ": over a finite ring it has no complex roots; lift its coefficients to ints"
    elif is_a(source, "scipy.PPoly"):
        advice = ": pass one piece of `scipy.interpolate.BPoly.from_power_basis(...)`"
    elif is_a(source, "flint.flint_series"):
        advice = ': its higher terms are unknown; pass `.coeffs()` with order="ascending"'
    return TypeError(
        f"a value of type {type(source).__name__} cannot be read as a polynomial{advice}"
    )


@default_float_mode
def native(source: Source, order: Order | None, is_everywhere: bool = False) -> _native.Polynomial:
    """Reads any source of a `Polynomial`. `is_everywhere` tells that there is no region."""
    check_order(order)
    if isinstance(source, list | tuple):
        return _from_list(source, order)
    if _containers.is_plain_array(source):
        values = source.tolist()
        if order is None or source.dtype.char in "gG":
            return _from_list(values, order)
        # Only a `longdouble` does not become a plain number.
        return _native.from_terms(values if order == "ascending" else values[::-1], None)
    if isinstance(source, Polynomial):
        _unused(order, source, source._arguments[1])
        return source._native
    if isinstance(source, Matrix):
        return source.characteristic(_seconds_to_read(0))
    if isinstance(source, str) and _names_a_file(source):
        warn(f"`{source}` is read as a variable: pass a `pathlib.Path` for the file of that name")
    if (text := _containers.text(source)) is not None:
        return _from_text(text, order)
    if isinstance(source, os.PathLike):
        return _from_text(Path(source), order)
    if is_a(source, "numpy.poly1d"):
        return _from_list(_coefficients_of_poly1d(source, order), "descending")
    if is_a(source, "numpy.ABCPolyBase"):
        _unused(order, source, "ascending")
        if _expressions.is_plain(source):
            return _from_terms(_containers.vector(source.coef, "coefficients"))
        return _from_own_text(_expressions.from_series(source))
    if is_a(source, "scipy.BPoly"):
        _unused(order, source, "ascending")
        return _scipy.from_bernstein(source)
    if is_a(source, *_FLINT_POLYNOMIALS):
        _unused(order, source, "ascending")
        return _from_terms(source.coeffs())
    source = _sympy.expression_of(source)
    if _containers.is_mapping(source):
        _unused(order, source)
        return _from_mapping(source)
    if _containers.is_collection(source):
        return _from_list(_coefficients(source, order), order)
    if is_a(source, "sympy.Expr", "sympy.Poly", "sympy.Relational"):
        _unused(order, source)
        return _from_sympy(source, is_everywhere)
    raise _refusal(source)


def within(
    timeout: float | None, source: Source, order: Order | None, is_everywhere: bool = False
) -> _native.Polynomial | None:
    """`native`, or None if the time limit passes first. The search refuses a limit that is bad."""
    if timeout is None or not _deadline.is_limit(timeout):
        return native(source, order, is_everywhere)
    try:
        with _deadline.limited(timeout):
            return native(source, order, is_everywhere)
    except TimeoutError:
        return None
