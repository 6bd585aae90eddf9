"""Opens what holds several values or a text, and refuses what would lose a part of its meaning."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import islice
from pathlib import Path
from typing import Any

from ._errors import InputError
from ._float_mode import default_float_mode
from ._kinds import is_a
from ._messages import warn

MAX_ITEMS = 10_000_001
"""The coefficients of the highest degree."""

_POLYNOMIALS = (
    "numpy.poly1d",
    "numpy.ABCPolyBase",
    "sympy.PolyElement",
    "flint.flint_poly",
    "flint.flint_mpoly",
    "flint.flint_series",
)
MATRICES = ("sympy.MatrixBase", "mpmath._matrix", "flint.flint_mat")


def text(given: Any) -> bytes | None:
    """The bytes of a string, of a buffer of characters or of an open file."""
    if isinstance(given, io.IOBase):
        given = given.read()
        if not given:
            warn("the file gave nothing: it may have been read to its end before")
    if isinstance(given, str):
        return given.encode()
    is_view = isinstance(given, memoryview) and given.format in "Bc"
    if isinstance(given, bytes | bytearray) or is_view and not hasattr(given.obj, "tolist"):
        return bytes(given)
    return None


def contents(given: Any) -> bytes | None:
    """Like `text`, and a path gives its file."""
    return Path(given).read_bytes() if isinstance(given, os.PathLike) else text(given)


def is_mapping(value: Any) -> bool:
    """Whether iterating would give keys, and lose their values."""
    if isinstance(value, Mapping):
        return not hasattr(value, "shape")  # A sparse array of SciPy may derive from dict.
    return is_a(value, "sympy.Dict")


def is_set(value: Any) -> bool:
    """Whether the items have no order, and no repeats."""
    return isinstance(value, Set) or is_a(value, "sympy.Set")


def is_collection(value: Any) -> bool:
    """Whether `value` holds items. Text does not, and neither does a polynomial."""
    if isinstance(value, str | bytes | bytearray) or is_a(value, *_POLYNOMIALS):
        return False
    return isinstance(value, Iterable) or is_a(value, *MATRICES)


def is_plain_array(value: Any) -> bool:
    """Whether `value` is an `ndarray` of numbers in one dimension, and of no subclass."""
    return type(value).__name__ == "ndarray" and value.ndim == 1 and value.dtype.kind in "iufc"


def shape_of(values: Any) -> tuple[int, ...] | None:
    """The lengths of an array or a matrix in each dimension."""
    if is_a(values, "mpmath._matrix"):
        return values.rows, values.cols
    if is_a(values, "flint.flint_mat"):
        return values.nrows(), values.ncols()
    return tuple(map(int, values.shape)) if hasattr(values, "shape") else None


@default_float_mode
def _from_array(values: Any, what: str) -> list[Any]:
    if is_a(values, "galois.FieldArray"):
        raise InputError(f"the {what} are members of a finite field, not complex numbers")
    dtype = getattr(values, "dtype", None)
    if getattr(dtype, "kind", None) in ("m", "M"):
        raise TypeError(f"the {what} are of type {dtype}, which holds times and not numbers")
    return list(values.tolist())


@default_float_mode
def _first(values: Iterable[Any]) -> list[Any]:
    """Enough items to tell that an endless iterator is past the limit."""
    return list(islice(values, MAX_ITEMS + 1))


def items(values: Any, what: str) -> list[Any]:
    """The items of a list, a set or an iterator, or the rows of an array."""
    if is_mapping(values):
        raise TypeError(f"the {what} are in a dict: pass a list of its keys or of its values")
    if is_a(values, "pandas.DataFrame"):
        raise InputError(f"the {what} are in a DataFrame: pass a column, or `.to_numpy()` for rows")
    if is_a(values, "sympy.Set") and not is_a(values, "sympy.FiniteSet", "sympy.EmptySet"):
        raise TypeError(f"the {what} must be listed, which those of `{values}` are not")
    if not is_collection(values):
        raise TypeError(f"the {what} must be in a list, not of type {type(values).__name__}")
    if is_a(values, *MATRICES):
        rows: list[list[Any]] = values.tolist()
        is_vector = len(rows) == 1 or all(len(row) == 1 for row in rows)
        return [item for row in rows for item in row] if is_vector else rows
    if hasattr(values, "ndim") and hasattr(values, "tolist"):
        return _from_array(values, what)
    found = _first(values)
    if len(found) > MAX_ITEMS:
        raise InputError(f"the {what} are past the limit of {MAX_ITEMS}", "limit")
    if not found and isinstance(values, Iterator):
        warn(f"the iterator gave no {what}: it may have been used up before")
    return found


def vector(values: Any, what: str) -> list[Any]:
    """Like `items`, for what has one dimension, or is a matrix of one row or one column."""
    if is_plain_array(values):
        # Only the widening of singles is arithmetic, which depends on the floating-point mode.
        return _from_array(values, what) if values.dtype.char in "fF" else values.tolist()
    shape = shape_of(values)
    if shape is None or len(shape) == 1 or is_a(values, *MATRICES) and min(shape) <= 1:
        return items(values, what)
    advice = "pass one row or one column"
    if sum(length > 1 for length in shape) == 1:
        advice = "flatten it, as `.squeeze()` does"
    elif 2 in shape and what == "candidates":
        advice = "for real and imaginary parts, pass `re + 1j*im`"
    elif len(shape) == 2 and shape[0] == shape[1] and what == "coefficients":
        advice += ", or call `eigenvalues` or `Polynomial.characteristic`"
    raise InputError(f"the {what} must have one dimension, not the shape {shape}: {advice}")


def labels(values: Any) -> list[Any] | None:
    """The index of a `pandas.Series`, unless it just counts the values from 0."""
    if not is_a(values, "pandas.Series"):
        return None
    index: list[Any] = values.index.tolist()
    return None if index == list(range(len(index))) else index


def are_names(index: list[Any]) -> bool:
    """Whether the labels are words, and so cannot be powers or roots."""
    return all(isinstance(label, str) and label.isidentifier() for label in index)
